"""The size of the plate that the blocks are bolted to, read from text such as "1200 × 800 mm"."""

import re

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
