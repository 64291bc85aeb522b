"""What to order, and what the report says of a spline."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.sizing.core.notices import SHAFT_TOO_LONG, assumption
from calculator.sizing.facts import fact
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.selection import Order
from calculator.sizing.guide.unit import unchecked_cold
from calculator.sizing.one_shaft import order
from calculator.sizing.result import Fact, Notice
from calculator.sizing.spline.sheet import SplineSheet
from catalog.codes import SplineCode
from catalog.models import Spline
from common.formats import exact

_GROOVE_TWIST_UM = {"high": 13.0, "P": 6.0}


def order_of(sheet: SplineSheet, case: GuideCase) -> Order:
    """Return what to order, with the facts of the shaft."""
    row, asked, length_mm = case.carriage.product, sheet.requirements, order.shaft_length_mm(case)
    code = SplineCode(row.designation, sheet.layout.blocks_per_rail, asked.preload, length_mm, asked.precision)
    warnings, unchecked = list(order.warnings(sheet, case)), unchecked_cold(case["T"])
    if length_mm > row.max_shaft_length_mm:
        message = _("The longest shaft listed is %(longest)s mm. Ask the technical office.")
        warnings.append(SHAFT_TOO_LONG(message, longest=exact(row.max_shaft_length_mm)))
        unchecked.append(_("whether a shaft this long can be made"))
    facts = (
        fact("groove_twist_um", _("Twist of the grooves in 100 mm, at most"), _GROOVE_TWIST_UM[asked.precision], "µm"),
        fact("machined_ends", _("Machined ends"), _("add their length, /CU and a drawing")),
    )
    is_made = "class" not in case.fails
    return Order(
        order_code=str(code) if is_made else None,
        order_words=", ".join(code.meanings()) if is_made else "",
        rail_length_mm=length_mm,
        parts=[order.part(case, _("Ball spline, with its shaft"), str(code))] if is_made else [],
        ratings=[*_ratings(row), *order.moment_facts(case)],
        facts=[order.shaft_facts(case, *facts)],
        warnings=warnings,
        unchecked=unchecked,
        more=order.selected_keys(case),
    )


def _ratings(row: Spline) -> Iterator[Fact]:
    yield fact(
        "dynamic_rating_n", _("Dynamic rating C, for %(distance)s km") % {"distance": 50}, row.dynamic_rating_n, "N"
    )
    for name, unit in (
        ("static_rating_n", "N"),
        ("dynamic_torque_nm", "N·m"),
        ("static_torque_nm", "N·m"),
        ("bearing_dynamic_rating_n", "N"),
        ("bearing_static_rating_n", "N"),
    ):
        if value := getattr(row, name):
            yield fact(name, str(row.columns()[name].verbose_name), value, unit)


def assumptions(sheet: SplineSheet, case: GuideCase | None) -> Iterator[Notice]:
    """Yield what the method assumes."""
    yield from order.assumptions(sheet, case)
    if case is None:
        return
    row = case.carriage.product
    if case["Mt"]:
        message = _(
            "Nippon Bearing rates torque only by itself. Here the nuts share it equally, and it is added to their load "
            "by the ratio of the load and torque ratings. That ratio differs for life and for static safety, so the "
            "mean load can be above the peak."
        )
        yield assumption("torque", message)
    if row.kind == "rotary":
        message = _(
            "Nippon Bearing rates the crossed rollers but gives no formula for them. They carry no force along x here, "
            "as the drive takes that, and the nut's outer diameter is inferred without the drawing."
        )
        yield assumption("rollers", message)
    if not row.shaft_i_mm4:
        yield assumption("section", _("No section is listed for this shaft: that of the SSP of its diameter is taken."))
    if not (case["spaced"] or row.moment_factor_single_per_mm):
        yield assumption("moment_factor", _("No moment factor is listed: E is taken as C0 over the permitted moment."))
    if sheet.requirements.preload != "standard":
        yield assumption(
            "preload", _("Nippon Bearing gives the preload as a clearance, so it does not change the life here.")
        )
