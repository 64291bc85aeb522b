"""The levers of a bushing guide."""

from collections.abc import Iterator
from math import inf

from django.utils.translation import gettext as _

from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.guide import levers


def bushing_levers(sheet: BushingSheet) -> Iterator[levers.Lever]:
    span_mm = inf if sheet.shaft.support == "continuous" else sheet.shaft.span_mm or inf
    yield from levers.spread(sheet, most_l1_mm=span_mm - sheet.motion.stroke_mm)
    yield levers.one_more(sheet, _("Put %(count)s bushings on each shaft, over L1 = %(l1)s mm"))
    if sheet.shaft.support == "ends":
        yield levers.Lever("clamp", [{"shaft.support": "clamped_ends"}], lambda _changes: _("Clamp the shafts' ends"))
    yield levers.gentler_ramps(sheet)
    yield levers.drive_to_centre(sheet)
