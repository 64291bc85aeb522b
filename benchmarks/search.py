"""The catalogue's search and its list of parts, with every table loaded."""

import csv
import json
from functools import partial
from pathlib import Path
from urllib.parse import urlencode

from benchmarks.client import Client
from benchmarks.measuring import against_health, benchmark
from tests.processes.site import Site
from tests.processes.visitors import Visitor

_PART_LINES = Path(__file__).parent.parent / "tests/catalog/part-lines.csv"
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


@benchmark
def parts(site: Site) -> None:
    """Time a list of 100 lines from public bills of materials."""
    with _PART_LINES.open(encoding="utf-8") as file:
        lines = [row["line"] for row in csv.DictReader(file)]
    ask = partial(Client(Visitor(site)).ask, "/api/v1/parts", json.dumps({"lines": (lines * 3)[:100]}))
    against_health(site, "A list of 100 parts", ask, most=30)
