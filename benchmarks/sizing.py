"""Sizing a sheet through the API and the command."""

import json
import subprocess
import sys

from benchmarks import large_sheets, sheets
from benchmarks.client import sizing
from benchmarks.measuring import against_health, benchmark, medians_ms, ms, peak_mb, ratio_row, restart, row
from tests.processes.site import Site


@benchmark
def api(site: Site) -> None:
    """Time the smallest sheet and the full paper sheet."""
    against_health(site, "API, a sheet with two loads", sizing(site, sheets.two_loads()), most=2.5, runs=300)
    against_health(site, "API, the full paper sheet", sizing(site, sheets.paper()), most=4, runs=200)


@benchmark
def deflection(site: Site) -> None:
    """Time the full paper sheet with a tool point."""
    sheet = sheets.paper() | {"tool_point": {"x_mm": 100, "y_mm": 250}}
    against_health(site, "API, the full paper sheet with a tool point", sizing(site, sheet), most=None, runs=20)


@benchmark
def motor(site: Site) -> None:
    """Time a belt axis with a stepper's curve, whose result has the fastest move."""
    work = "API, a belt with a motor's curve and its fastest move"
    against_health(site, work, sizing(site, sheets.with_a_curve()), most=6, runs=200)


@benchmark
def screws(site: Site) -> None:
    """Time a screw with the longest cycle."""
    against_health(
        site, "API, a screw with 100 steps, all nuts ranked", sizing(site, large_sheets.screw(100)), most=None
    )


@benchmark
def many_loads(site: Site) -> None:
    """Time 150 loads on the paper's cycle."""
    restart(site)
    largest, many, paper = medians_ms(
        *(sizing(site, sheet) for sheet in (sheets.largest(), sheets.many_rows(), sheets.paper())), runs=9
    )
    memory_mb = peak_mb(site)
    work, met = "API, 150 loads on 20 blocks, moving rails", largest <= 1000 and memory_mb <= 300
    row(work, "≤ 1 s, ≤ 300 MB", f"{ms(largest)}, {memory_mb:.0f} MB", "", met=met)
    # The part-time rule has a slice for each row and a row in each slice.
    ratio_row("API, 150 loads on 4 blocks", many, paper, most=round((150 / 18) ** 2), base="18 loads")


@benchmark
def cold_start(site: Site) -> None:
    """Time the `size` command from its start, beside the import of its libraries."""
    body, libraries = json.dumps(sheets.paper()), "import django.db.models, numpy, psycopg, pydantic.main"
    size, imports = medians_ms(
        lambda: site.manage("size", "-", "--json", input=body),
        lambda: subprocess.run([sys.executable, "-c", libraries], check=True),
        runs=7,
        warm_up=1,
    )
    row("`manage.py size`, cold", "≤ 1.5 s", ms(size), f"importing the libraries {ms(imports)}", met=size <= 1500)
