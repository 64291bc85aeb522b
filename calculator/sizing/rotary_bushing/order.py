"""What to order, and what the report says of a stroke or rotary bushing."""

from collections.abc import Iterator
from math import isnan

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import CRITICAL_SPEED, WarningType, assumption
from calculator.sizing.facts import fact
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.selection import Order
from calculator.sizing.guide.unit import part, unchecked_cold
from calculator.sizing.one_shaft import order
from calculator.sizing.result import Notice, Part
from calculator.sizing.rotary_bushing.sheet import RotaryBushingSheet
from catalog.codes import RotaryBushingCode
from catalog.models import OtherShaft, RotaryBushing
from catalog.snapshot import Snapshot
from catalog.text import plain
from common.formats import exact, floored

HARDNESS_HRC = 58.0
ROTATION_NOT_RATED = WarningType("rotation_not_rated", gettext_noop("Rotation not rated"))


def order_of(sheet: RotaryBushingSheet, case: GuideCase, catalogue: Snapshot) -> Order:
    """Return what to order, with the facts of the shaft."""
    row, count, length_mm = case.carriage.product, sheet.layout.blocks_per_rail, order.shaft_length_mm(case)
    code = RotaryBushingCode.of(row, length_mm)
    parts = [order.part(case, _("Rotary bushing"), str(code), count), _shaft(row, length_mm, catalogue)]
    shaft = [
        fact("shaft_tolerance", _("Shaft tolerance"), row.shaft_tolerance.replace(";", " / ")),
        fact("hardness_hrc", _("Minimum hardness"), HARDNESS_HRC, "HRC"),
    ]
    if row.comes_with_shaft:
        second = order.part(case, _("Second bushing, to be fitted to the same shaft"), row.designation)
        parts, shaft = [order.part(case, _("Rotary bushing, with its shaft"), str(code)), second][:count], []
    rating = _("Dynamic rating C, for a million turns")
    if not case["turns"]:
        rating = _("Dynamic rating C, for %(distance)s km") % {"distance": 50}
    ratings = [
        fact("dynamic_rating_n", rating, row.dynamic_rating_n, "N"),
        fact("static_rating_n", _("Static rating C0"), row.static_rating_n, "N"),
    ]
    return Order(
        order_code=str(code),
        order_words=", ".join(code.meanings()) if code.length_mm else "",
        rail_length_mm=length_mm,
        parts=parts,
        ratings=[*ratings, *order.moment_facts(case)],
        facts=[order.shaft_facts(case, *shaft)],
        warnings=[*order.warnings(sheet, case), *_warnings(sheet, case)],
        unchecked=[*unchecked_cold(case["T"]), *(_unchecked(case) if sheet.motion.rotation_rpm else ())],
        more=order.selected_keys(case),
    )


def _shaft(bushing: RotaryBushing, length_mm: float, catalogue: Snapshot) -> Part:
    """The maker's plain shaft, where one has the tolerance, hardness and length. Otherwise its specification."""
    tolerances, length = bushing.shaft_tolerance.split(";"), exact(length_mm)
    for shaft in catalogue.active(OtherShaft):
        is_plain = (shaft.maker, shaft.series, shaft.diameter_mm) == (bushing.maker, "SN", bushing.shaft_diameter_mm)
        suits = is_plain and shaft.tolerance_class in tolerances and shaft.hardness_min_hrc >= HARDNESS_HRC
        if suits and (shaft.min_length_mm or 0) <= length_mm <= (shaft.max_length_mm or 0):
            return part(_("Shaft, %(length)s mm long") % {"length": length}, shaft.designation, shaft)
    words = _("Shaft to this specification: solid steel, ground, at least %(hardness)s HRC. Add any machined ends")
    size = f"Ø{plain(bushing.shaft_diameter_mm)} {'/'.join(tolerances)}".strip()
    return Part(
        description=words % {"hardness": exact(HARDNESS_HRC)}, order_code=f"{size} × {plain(length_mm)}", quantity=1
    )


def _unchecked(case: GuideCase) -> Iterator[str]:
    if isnan(case["N max"]):
        yield _("the rotation speed, for which no limit is listed")


def _warnings(sheet: RotaryBushingSheet, case: GuideCase) -> Iterator[Notice]:
    if not sheet.motion.rotation_rpm:
        return
    if case["N"] > case["Nc max"]:
        message = _(
            "The shaft may turn at %(speed)s rpm at most, or it whirls. If it is the part that turns, choose a "
            "larger or shorter one."
        )
        yield CRITICAL_SPEED(message, speed=floored(case["Nc max"]))
    if not case["turns"]:
        message = _(
            "This bushing is rated by distance only, so its life counts each turn as distance on the shaft. That is "
            "our rule: ask the technical office, or choose one that is rated in turns."
        )
        yield ROTATION_NOT_RATED(message)
    if not case.carriage.product.max_speed_rpm:
        message = _("No top rotation speed is listed for this size. Have the technical office confirm yours.")
        yield ROTATION_NOT_RATED(message)


def assumptions(sheet: RotaryBushingSheet, case: GuideCase | None) -> Iterator[Notice]:
    """Yield what the method assumes."""
    yield from order.assumptions(sheet, case)
    message = _(
        "The shaft is solid steel of at least 58 HRC, held to the stress limits of a spline shaft. The drive holds the "
        "torque, which loads the shaft but not the bushings."
    )
    yield assumption("round_shaft", message)
    if case and case["turns"]:
        message = _(
            "Nippon Bearing's two formulas for ne, with and without rotation, do not meet: the slowest rotation "
            "divides the life by π. Both are used as printed. If the shaft turns at all, give its speed."
        )
        yield assumption("two_formulas", message)
