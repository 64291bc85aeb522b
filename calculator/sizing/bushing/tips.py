"""The adjustments of a bushing guide."""

from collections.abc import Iterator
from math import inf

from django.utils.translation import gettext as _

from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.guide import adjustments


def bushing_adjustments(sheet: BushingSheet) -> Iterator[adjustments.Adjustment]:
    span_mm = inf if sheet.shaft.support == "continuous" else sheet.shaft.span_mm or inf
    yield from adjustments.spread(sheet, most_l1_mm=span_mm - sheet.motion.stroke_mm)
    yield adjustments.one_more(sheet, _("Put %(count)s bushings on each shaft, over L1 = %(l1)s mm"))
    if span_mm < inf:
        yield adjustments.longer_span(span_mm, frozenset({"shaft_deflection", "shaft_slope"}))
    if sheet.shaft.support == "ends":
        yield adjustments.Adjustment(
            "clamp", [{"shaft.support": "clamped_ends"}], lambda _changes: _("Clamp the shafts' ends")
        )
    yield adjustments.gentler_ramps(sheet)
    yield adjustments.drive_to_centre(sheet)
