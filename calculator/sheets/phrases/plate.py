"""Spacings proposed from the size of the plate that the blocks are bolted to."""

from decimal import ROUND_FLOOR

from django.utils.translation import gettext as _

from calculator.sheets.phrases.quantities import rounded, text_at
from calculator.sheets.steps import Data, ParsedValue
from calculator.sizing.guide.plate import plate_sides_mm

# What each side keeps for the size of a block, which is not known yet.
_KEPT_SHARE, _MOST_KEPT_MM = 0.4, 150


def along(layout: Data) -> ParsedValue | None:
    """Return the proposed L1. Moving rails get none: they are as long as the stroke needs."""
    return None if layout.get("blocks_per_rail") == 1 or layout.get("moving") == "rails" else _spacing(layout, 0)


def across(layout: Data) -> ParsedValue | None:
    """Return the proposed L2, unless there is one rail."""
    return None if layout.get("rails") == 1 else _spacing(layout, 1)


def _spacing(layout: Data, side: int) -> ParsedValue | None:
    sides_mm = plate_sides_mm(text_at(layout, "plate"))
    if sides_mm is None:
        return None
    spacing_mm = sides_mm[side] - min(_KEPT_SHARE * sides_mm[side], _MOST_KEPT_MM)
    round_mm = 5 * int(spacing_mm / 5 + 1e-9) if spacing_mm >= 50 else rounded(spacing_mm, ROUND_FLOOR, 2)
    return ParsedValue(round_mm, _("proposed from the plate"))
