"""Sheets of every kind with any number of loads and steps, and with the options that make the most work."""

import random
from functools import partial

from benchmarks.sheets import SheetData


def _loads(count: int, scale: float, *, part_time: int, some_stand_still: bool = True) -> SheetData:
    """Return a third each of masses, forces and moments. The `part_time` ones have their own q, and no timing."""
    r = random.Random(1)

    def amount(most: float) -> float:
        return round(scale * most * r.uniform(-1, 1) * 30 / count, 4)

    def place() -> SheetData:
        return {key: round(r.uniform(-100, 100), 1) for key in ("x_mm", "y_mm", "z_mm")}

    def share(number: int) -> SheetData:
        return {"q_percent": round(r.uniform(5, 95), 1)} if number < part_time else {}

    masses, forces, moments = [], [], []
    for row in range(count // 3):
        stands_still = {"fixed_to": "base"} if some_stand_still and row % 2 else {}
        masses.append({"kg": abs(amount(1)) + 0.001, **place()})
        forces.append({"axis": "xyz"[row % 3], "n": amount(10), **place(), **share(2 * row), **stands_still})
        moments.append({"axis": "xyz"[row % 3], "nm": amount(1), **share(2 * row + 1)})
    return {"masses": masses, "forces": forces, "moments": moments}


def _limits(stroke_mm: float, speed_m_s: float) -> SheetData:
    return {"stroke_mm": stroke_mm, "speed_m_s": speed_m_s, "accel_time_s": 0.1, "decel_time_s": 0.1}


def _motion(steps: int, stroke_mm: float, speed_m_s: float) -> SheetData:
    """Return moves with an S-curve, which the solver cuts into 11 phases each."""
    r = random.Random(2)
    moves = [
        {"to_mm": round(r.uniform(0, stroke_mm), 1), "speed_m_s": round(speed_m_s * r.uniform(0.3, 1), 3)}
        for _step in range(steps)
    ]
    return _limits(stroke_mm, speed_m_s) | {"s_curve_percent": 50, "steps": moves}


def _machine(loads: int, steps: int, layout: SheetData) -> SheetData:
    r, rows = random.Random(3), _loads(loads, 10, part_time=0)
    axes = []
    for index, (name, travel, side) in enumerate((("X", "+x", "+z"), ("Y", "+y", "+x"), ("Z", "-z", "+x"))):
        axes.append(
            {
                "name": name,
                "travel": travel,
                "table_side": side,
                "centre_mm": [0, 0, 200 * index],
                "layout": layout,
                "motion": _limits(600, 0.5) | {"s_curve_percent": 50},
                "masses": rows["masses"][index::3][:16],
                "requirements": {"life_h": 20_000, "preload": "P1"},
                "driven_by": "screw",
            }
        )
    moves = [{"to_mm": {name: round(r.uniform(0, 600), 1) for name in "XYZ"}} for _step in range(steps)]
    return {"axes": axes, "forces": rows["forces"], "moments": rows["moments"], "steps": moves}


def screw(steps: int) -> SheetData:
    """Return a screw sheet with diameter and lead open, so that every nut is ranked."""
    cycle = [
        {"load_n": 300 + 37 * (step * 7 % 100), "speed_m_min": 1 + step * 13 % 19, "q_percent": 100 / steps}
        for step in range(steps)
    ]
    return {
        "kind": "screw",
        "screw": {"total_length_mm": 1200},
        "mounting": {"ends": "fixed-supported", "free_length_mm": 1050},
        "cycle": cycle,
        "requirements": {"life_h": 20_000, "max_static_load_n": 6000, "preload": "P2", "max_speed_rpm": 3000},
    }


def of_every_kind(
    *, loads: int, steps: int, part_time: int = 100, rails: int = 2, blocks_per_rail: int = 2
) -> dict[str, SheetData]:
    """Return a sheet for each kind, by its name. No product is named, so that all are ranked."""
    layout = {"rails": rails, "blocks_per_rail": blocks_per_rail, "l1_mm": 600, "l2_mm": 500, "moving": "rails"}
    rows = partial(_loads, loads, part_time=part_time)
    life = {"requirements": {"life_h": 20_000}}
    rail = rows(30) | {
        "layout": layout,
        "motion": _motion(steps, 700, 0.8),
        "requirements": {"life_km": 50_000, "preload": "P1"},
        "tool_point": {"y_mm": 100},
    }
    overhung = life | {"layout": {"l1_mm": 150}, "shaft": {"support": "overhung", "span_mm": 200}}
    on_ends = life | {"layout": layout, "shaft": {"support": "ends", "span_mm": 1200}}
    sheets = {
        "rail": rail,
        "bushing": rows(5) | on_ends | {"motion": _motion(steps, 450, 0.4)},
        "spline": rows(2) | overhung | {"motion": _motion(steps, 100, 0.4)},
        # A rotary bushing's sheet has no steps.
        "rotary_bushing": rows(0.5, some_stand_still=False) | overhung | {"motion": _limits(30, 0.2)},
        "slide": rows(1) | life | {"motion": _motion(steps, 40, 0.1)},
        "actuator": rows(1) | life | {"motion": _motion(steps, 280, 0.4)},
        "slide_screw": rows(1) | life | {"motion": _motion(steps, 500, 0.2)},
        "screw": screw(steps),
        "axis": {"rail": rail},
        "machine": _machine(loads, steps, layout),
    }
    return {kind: {"format": 1, "kind": kind, **sheet} for kind, sheet in sheets.items()}


def ten_times_usual() -> dict[str, SheetData]:
    """Return sheets with 30 loads and 20 steps, by kind."""
    return of_every_kind(loads=30, steps=20)


def largest(*, steps: int, part_time: int) -> dict[str, SheetData]:
    """Return sheets with as many loads and blocks as the format allows, by kind."""
    return of_every_kind(loads=150, steps=steps, part_time=part_time, rails=4, blocks_per_rail=5)
