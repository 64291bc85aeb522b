"""Long work cycles, and a machine."""

import json
from pathlib import Path

from benchmarks.client import sizing
from benchmarks.measuring import against_health, benchmark, medians_ms, ms, peak_mb, ratio_row, restart, row
from benchmarks.sheets import SheetData
from tests.processes.site import Site

GANTRY = Path(__file__).parents[1] / "docs" / "examples" / "machine.json"


def machine_sheet() -> SheetData:
    """Return a machine with three axes and 20 steps, with no drive but the force."""
    sheet: SheetData = json.loads(GANTRY.read_text())
    axes = [{key: value for key, value in axis.items() if key not in ("screw", "drive")} for axis in sheet["axes"]]
    return sheet | {"axes": axes, "steps": (sheet["steps"] * 3)[:20]}


def milling(steps: int) -> SheetData:
    """Return a rail sheet with rapid moves and cuts under a cutter that stands still."""
    moves = [
        {"name": "cut" if i % 2 else "rapid", "to_mm": 37 * i % 800, "speed_m_s": 0.05 if i % 2 else 0.4}
        for i in range(steps)
    ]
    return {
        "kind": "rail",
        "layout": {"l1_mm": 400, "l2_mm": 400},
        "masses": [{"kg": 400, "y_mm": 100}],
        "forces": [{"axis": "z", "n": 1800, "y_mm": 200, "during": ["cut"], "fixed_to": "base"}],
        "motion": {"speed_m_s": 0.4, "accel_time_s": 0.125, "decel_time_s": 0.125, "stroke_mm": 800, "steps": moves},
        "requirements": {"life_h": 20000, "preload": "P1"},
    }


@benchmark
def machine(site: Site) -> None:
    """Time a machine of three axes, without screws and with them."""
    against_health(site, "API, three axes and 20 steps, all blocks ranked", sizing(site, machine_sheet()), most=30)
    driven = machine_sheet() | {"axes": [axis | {"screw": {}} for axis in machine_sheet()["axes"]]}
    against_health(site, "The same with three screws, all nuts ranked", sizing(site, driven), most=None, runs=20)


@benchmark
def long_cycle(site: Site) -> None:
    """Time 100 steps against 10, and measure the memory that they take."""
    restart(site)
    long, short = medians_ms(sizing(site, milling(100)), sizing(site, milling(10)), runs=15)
    ratio_row("API, 100 steps on one axis", long, short, most=12, base="10 steps")
    row(
        "A worker's peak memory for those 100 steps",
        "≤ 300 MB",
        f"{(memory_mb := peak_mb(site)):.0f} MB",
        ms(long),
        met=memory_mb <= 300,
    )
