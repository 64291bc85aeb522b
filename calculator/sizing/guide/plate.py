"""The size of the plate that the blocks are bolted to, read from text such as "1200 × 800 mm"."""

import re
from math import inf

from calculator.sizing.guide.sheet import Layout
from common import numbers

_BY = re.compile(r"\s*(?:[x×*]|\b(?:by|per|por)\b)\s*", re.IGNORECASE)
_UNIT = re.compile(r"[^\d.,' ]*$")


def plate_sides_mm(text: str) -> tuple[float, float] | None:
    """Return the plate's length and width, or None if the text is not understood.

    A third figure is the thickness. A figure without a unit has the unit of the next one.
    """
    parts = _BY.split(text.strip())
    if len(parts) not in (2, 3) or len(text) > numbers.MAX_CHARACTERS:
        return None
    unit = ""
    sides_mm: list[float] = []
    for part in reversed(parts):
        own_unit = (_UNIT.search(part) or [""])[0]
        unit = own_unit or unit
        try:
            sides_mm.insert(0, numbers.read(part if own_unit else f"{part} {unit}", "mm"))
        except numbers.NumberError:
            return None
    return (sides_mm[0], sides_mm[1]) if all(1e-9 < side < 1e9 for side in sides_mm) else None


def overhang_mm(layout: Layout, length_mm: float | None, width_mm: float | None) -> tuple[float, float]:
    """Return how far blocks of this size stand out of the plate, along and across; 0 if they fit, or none is given.

    Moving rails are as long as the stroke needs, so their plate says nothing of L1.
    """
    along_mm, across_mm = (plate_sides_mm(layout.plate) if layout.plate else None) or (inf, inf)
    over_along_mm = 0.0 if layout.moving == "rails" else layout.length_mm + (length_mm or 0) - along_mm
    return max(over_along_mm, 0.0), max(layout.width_mm + (width_mm or 0) - across_mm, 0.0)
