"""The adjustments of a rail system."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.sizing.guide import adjustments
from calculator.sizing.rail.sheet import RailSheet

LIGHTER = {"P3": ("P2", "P1", "P0"), "P2": ("P1", "P0"), "P1": ("P0",)}


def rail_adjustments(sheet: RailSheet) -> Iterator[adjustments.Adjustment]:
    yield from adjustments.spread(sheet)
    yield adjustments.one_more(sheet, _("Put %(count)s blocks on each rail, over L1 = %(l1)s mm"))
    yield adjustments.Adjustment(
        "preload",
        [{"requirements.preload": name} for name in LIGHTER.get(sheet.requirements.preload, ())],
        lambda changes: _("Lower the preload to %(preload)s") % {"preload": changes["requirements.preload"]},
    )
    yield adjustments.gentler_ramps(sheet)
    yield adjustments.drive_to_centre(sheet)
