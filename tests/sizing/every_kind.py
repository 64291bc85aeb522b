"""Seeded sheets of every kind, with the product left open."""

import json
import random
from pathlib import Path

from tests.sizing import nb_units, one_shaft_sheets, random_sheets, test_bushing_properties, test_screw_properties

MACHINE = json.loads((Path(__file__).parents[2] / "docs" / "examples" / "machine.json").read_text())


def _machine(seed):
    sheet = json.loads(json.dumps(MACHINE))
    for axis in sheet["axes"]:
        for mass in axis.get("masses", []):
            mass["kg"] *= random.Random(seed).uniform(0.3, 3)
    return sheet


_MAKERS = {
    "rail": lambda seed: random_sheets.random_sheet(seed, shares=(40, 100), timed=True),
    "bushing": test_bushing_properties.random_sheet,
    "screw": lambda seed: test_screw_properties.random_screw(seed)[1],
    "axis": lambda seed: test_screw_properties.random_axis(seed)[1],
    "machine": _machine,
    "spline": lambda seed: one_shaft_sheets.random_sheet(2 * seed),
    "rotary_bushing": lambda seed: one_shaft_sheets.random_sheet(2 * seed + 1),
    "slide": lambda seed: nb_units.random_sheet("slide", seed),
    "actuator": lambda seed: nb_units.random_sheet("actuator", seed),
    "slide_screw": lambda seed: nb_units.random_sheet("slide_screw", seed),
}


def random_sheet(kind, seed):
    return {key: value for key, value in _MAKERS[kind](seed).items() if key not in ("block", "bushing", "nut")}
