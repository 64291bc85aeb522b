"""Spacings proposed from the size of the plate that the blocks are bolted to."""

import re
from collections.abc import Iterator
from decimal import ROUND_FLOOR

from django.utils.translation import gettext as _

from calculator.sheets.phrases.quantities import amount, rounded, text_at
from calculator.sheets.steps import Data, Doubt, Meant
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.result import Result
from common.formats import ceiled
from common.numbers import NumberError

# What each side keeps for the size of a block, which is not known yet.
_KEPT_SHARE, _MOST_KEPT_MM = 0.4, 150
_BY = re.compile(r"\s*(?:[x×*]|\b(?:by|per|por)\b)\s*", re.IGNORECASE)
_UNIT = re.compile(r"[^\d.,' ]*$")


def along(layout: Data) -> Meant | None:
    """Moving rails are as long as the stroke needs, so their plate says nothing of L1."""
    return None if layout.get("blocks_per_rail") == 1 or layout.get("moving") == "rails" else _spacing(layout, 0)


def across(layout: Data) -> Meant | None:
    return None if layout.get("rails") == 1 else _spacing(layout, 1)


def unread(data: Data) -> Iterator[Doubt]:
    layout = data.get("layout") or {}
    if layout.get("plate") and not _sides_mm(text_at(layout, "plate")):
        yield Doubt("layout.plate", _("This size was not understood. Type it as “1200 × 800 mm” or “1.2 × 0.8 m”."))


def overhangs(result: Result) -> Iterator[Doubt]:
    for prefix, part in result.components():
        if not isinstance(part, GuideResult) or part.shown is None or part.sheet.layout.moving == "rails":
            continue
        layout, block = part.sheet.layout, part.shown
        needed_mm = layout.length_mm + (block.length_mm or 0), layout.width_mm + (block.width_mm or 0)
        sides_mm = _sides_mm(layout.plate)
        if sides_mm and any(needed > side for needed, side in zip(needed_mm, sides_mm, strict=True)):
            message = _("At these spacings %(name)s takes up %(length)s × %(width)s mm, and stands out of the plate.")
            figures = {"name": block.designation, "length": ceiled(needed_mm[0], 4), "width": ceiled(needed_mm[1], 4)}
            yield Doubt(f"{prefix}layout.plate", message % figures)


def _spacing(layout: Data, side: int) -> Meant | None:
    sides_mm = _sides_mm(text_at(layout, "plate"))
    if sides_mm is None:
        return None
    spacing_mm = sides_mm[side] - min(_KEPT_SHARE * sides_mm[side], _MOST_KEPT_MM)
    round_mm = 5 * int(spacing_mm / 5 + 1e-9) if spacing_mm >= 50 else rounded(spacing_mm, ROUND_FLOOR, 2)
    return Meant(round_mm, _("proposed from the plate"))


def _sides_mm(text: str) -> tuple[float, float] | None:
    """A third figure is the thickness. A figure without a unit has the next one's."""
    parts, unit, sides_mm = _BY.split(text.strip()), "", []
    try:
        for part in reversed(parts):
            own = (_UNIT.search(part) or [""])[0]
            unit = own or unit
            sides_mm.append(amount(part if own else f"{part} {unit}", "mm", text))
    except NumberError:
        return None
    return (sides_mm[-1], sides_mm[-2]) if len(parts) in (2, 3) else None
