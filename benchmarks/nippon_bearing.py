"""Each of Nippon Bearing's kinds, with every candidate ranked."""

from benchmarks.client import sizing
from benchmarks.measuring import against_health, benchmark
from calculator.sheets.kinds import form_of
from calculator.sizing import kinds
from tests.processes.site import Site


@benchmark
def nippon_bearing(site: Site) -> None:
    """Time the example of each kind."""
    for kind in (kind for kind in kinds.every() if kind.maker == "NB"):
        sheet = form_of(kind.name).sheet(form_of(kind.name).example)
        against_health(site, f"API, {str(kind.label).lower()}: its example", sizing(site, sheet), most=5, runs=100)
