"""The adjustments of a bushing guide."""

from collections.abc import Iterator
from math import inf

from django.utils.translation import gettext as _

from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.core.tips import Changes
from calculator.sizing.guide import adjustments
from common.formats import exact

# More than the longest bushing and its support take.
_MOST_ROOM_MM = 400


def bushing_adjustments(sheet: BushingSheet) -> Iterator[adjustments.Adjustment]:
    span_mm = inf if sheet.shaft.support == "continuous" else sheet.shaft.span_mm or inf
    yield from adjustments.spread(sheet, most_l1_mm=span_mm - sheet.motion.stroke_mm)
    yield adjustments.one_more(sheet, _("Put %(count)s bushings on each shaft, over L1 = %(l1)s mm"))
    if span_mm < inf:
        yield _longer_span(span_mm)
    if sheet.shaft.support == "ends":
        yield adjustments.Adjustment(
            "clamp", [{"shaft.support": "clamped_ends"}], lambda _changes: _("Clamp the shafts' ends")
        )
    yield adjustments.gentler_ramps(sheet)
    yield adjustments.drive_to_centre(sheet)


def _longer_span(span_mm: float) -> adjustments.Adjustment:
    def wording(changes: Changes) -> str:
        message = _("Lengthen the span from %(old)s to %(new)s mm")
        return message % {"old": exact(span_mm), "new": exact(changes["shaft.span_mm"])}

    settings = [{"shaft.span_mm": mm} for mm in adjustments.larger_mm(span_mm, span_mm + _MOST_ROOM_MM)]
    return adjustments.Adjustment("span", settings, wording, frozenset({"shaft_deflection", "shaft_slope"}))
