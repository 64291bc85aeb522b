"""What goes with a bushing: its shaft, the supports, and how the shaft bends."""

from collections.abc import Iterator
from math import ceil

from django.utils.translation import gettext as _

from calculator.sizing.bushing import bending
from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.checks import fact, notice
from calculator.sizing.core.notes import is_aside
from calculator.sizing.guide.judging import Case, Order
from calculator.sizing.result import FactGroup, Notice, Part
from catalog.codes import BushingCode, ShaftCode
from catalog.models import Product, ShaftSupport
from common.formats import ceiled, exact

ADVISED_DEFLECTION_MM = 0.01


def order_of(sheet: BushingSheet, case: Case) -> Order:
    carriage, layout, continuous = case.carriage, sheet.layout, sheet.shaft.support == "continuous"
    deflection_mm, slope_arcmin = case["f"], case["φ"]
    support = carriage.support
    # The span is between the supports' centres.
    needed_mm = case.travel_room_mm if continuous else (sheet.shaft.span_mm or 0) + carriage.support_length_mm
    length_mm = float(ceil(needed_mm)) if needed_mm else None
    code = carriage.product and BushingCode.of(carriage.product)

    parts = []
    if code:
        parts.append(_part(_("Ball bushing"), str(code), layout.rails * layout.blocks_per_rail, carriage.product))
    if carriage.shaft and length_mm:
        parts.append(
            _part(_("Shaft"), str(ShaftCode(carriage.shaft.designation, length_mm)), layout.rails, carriage.shaft)
        )
    if support and not continuous:
        parts.append(_part(_("End support"), support.designation, 2 * layout.rails, support))
    elif support and length_mm:
        description = _("Support rail, %(length)s mm long") % {"length": exact(length_mm)}
        parts.append(_part(description, support.designation, layout.rails, support))

    facts = [
        fact("shaft", _("Shaft"), carriage.shaft and carriage.shaft.designation),
        fact("shaft_length_mm", _("Shaft length"), length_mm, "mm"),
        fact("hardness_hrc", _("Minimum hardness"), carriage.shaft and carriage.shaft.hardness_min_hrc, "HRC"),
        fact("support", _("Shaft support"), support.designation if support else None),
        fact("centre_height_mm", _("Centre height"), support.centre_height_mm if support else None, "mm"),
    ]
    if not continuous:
        facts.append(fact("shaft_deflection_mm", _("Shaft deflection"), deflection_mm, "mm", ceiled))
        facts.append(fact("shaft_slope_arcmin", _("Shaft slope"), slope_arcmin, "′", ceiled))
    return Order(
        order_code=str(code) if code else None,
        order_words=", ".join(code.meanings()) if code else "",
        rail_length_mm=length_mm,
        parts=parts,
        facts=[FactGroup(key="shaft", title=_("Shaft and supports"), facts=facts)],
        warnings=list(_warnings(sheet, case, support, deflection_mm, length_mm or 0.0)),
        more={
            "shaft": carriage.shaft and carriage.shaft.designation,
            "shaft_deflection_mm": deflection_mm,
            "shaft_slope_arcmin": slope_arcmin,
        },
    )


def _part(description: str, code: str, quantity: int, product: Product) -> Part:
    return Part(
        description=description,
        order_code=code,
        quantity=quantity,
        family=product.family,
        designation=product.designation,
        note=product.note_text,
        note_is_aside=is_aside(product.note),
    )


def _warnings(
    sheet: BushingSheet, case: Case, support: ShaftSupport | None, deflection_mm: float, length_mm: float
) -> Iterator[Notice]:
    carriage = case.carriage
    if deflection_mm >= ADVISED_DEFLECTION_MM and not bending.self_aligning(carriage):
        message = _(
            "The shaft bends by %(deflection)s mm. From 0.01 mm on NBS advises a larger bushing; "
            "a self-aligning one or a supported shaft helps too."
        )
        yield notice("shaft_deflection", message, deflection=ceiled(deflection_mm))
    if support is None:
        yield notice("support_not_listed", _("NBS lists no such support for this shaft. Ask the technical office."))
    longest_mm = min(filter(None, (row.max_length_mm for row in (carriage.shaft, support) if row)), default=None)
    if longest_mm and length_mm > longest_mm:
        message = _("One piece of the shaft or its support is at most %(longest)s mm long. Ask the technical office.")
        yield notice("shaft_too_long", message, longest=exact(longest_mm))
    if sheet.requirements.preload not in ("PN", "P0") or sheet.requirements.precision != "N":
        yield notice("preload_ignored", _("Bushings have no preload or precision classes, so these were not used."))
