"""The catalogue's search, with every table loaded."""

from functools import partial
from urllib.parse import urlencode

from benchmarks.client import Client
from benchmarks.measuring import against_health, benchmark
from tests.processes.site import Site
from tests.processes.visitors import Visitor

_QUERIES = {
    "a trade name": "lme20uu",
    "an order code": "SNA 25 2 P0 N L1120",
    "an unknown name": "MSA25A",
    "100 matches": "sm",
}


@benchmark
def search(site: Site) -> None:
    """Time each sort of query."""
    client = Client(Visitor(site))
    for what, query in _QUERIES.items():
        against_health(site, f"Search, {what}", partial(client.ask, f"/catalogue/?{urlencode({'q': query})}"), most=10)
