"""The processor time and the memory that the report of the largest sheets takes."""

import json
import os
from pathlib import Path

from benchmarks import large_sheets
from benchmarks.large_sheets import Sheet


def with_longest_texts(sheet: Sheet) -> Sheet:
    """Return a copy in which every load and step has the longest name, and each mass acts in many steps."""
    copy: Sheet = json.loads(json.dumps(sheet))
    guide = copy.get("rail", copy)
    steps = guide.get("steps") or guide.get("motion", {}).get("steps") or guide.get("cycle") or []
    for number, step in enumerate(steps):
        step["name"] = str(number).ljust(60, "W")
    masses = [mass for part in guide.get("axes", [guide]) for mass in part.get("masses", [])]
    for load in [*masses, *guide.get("forces", []), *guide.get("moments", [])]:
        load["name"] = "W" * 200
    for mass in masses if steps else []:
        mass["during"] = [step["name"] for step in steps[::2]]
    return copy
