"""What goes with a bushing: its shaft, the supports, and how the shaft bends."""

from collections.abc import Iterator
from math import ceil

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.bushing import bending, fits, nippon, parts, shafts
from calculator.sizing.bushing.bushings import MAX_SPEED_M_S
from calculator.sizing.bushing.shafts import AnySupport
from calculator.sizing.bushing.sheet import BushingOrder, BushingSheet
from calculator.sizing.core.notices import (
    OPTION_NOT_LISTED,
    SHAFT_DEFLECTION,
    SHAFT_TOO_LONG,
    SUPPORT_NOT_LISTED,
    WarningType,
)
from calculator.sizing.facts import fact
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.notices import beyond_usual_limits
from calculator.sizing.guide.replacements import replacement_facts
from calculator.sizing.guide.selection import Order
from calculator.sizing.result import FactGroup, Notice
from catalog.models import Bushing, OtherShaft
from catalog.snapshot import Snapshot
from common.formats import ceiled, exact

ADVISED_DEFLECTION_MM = 0.01
_STANDARD = BushingOrder()
PRELOAD_IGNORED = WarningType("preload_ignored", gettext_noop("No preload"))


def order_of(sheet: BushingSheet, case: GuideCase, catalogue: Snapshot) -> Order:
    """Return what to order with a bushing, and the facts of its shaft."""
    carriage, asked, continuous = case.carriage, sheet.order or _STANDARD, sheet.shaft.support == "continuous"
    deflection_mm, slope_arcmin = case["f"], case["φ"]
    support = parts.support_of(asked, carriage, catalogue)
    # The span is between the supports' centres.
    needed_mm = case.travel_room_mm if continuous else (sheet.shaft.span_mm or 0) + carriage.support_length_mm
    length_mm = float(ceil(needed_mm)) if needed_mm else None
    code = parts.code_of(asked, carriage.product) if isinstance(carriage.product, Bushing) else None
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
        parts=list(parts.parts(sheet, asked, carriage, support, length_mm)),
        facts=[
            FactGroup(key="shaft", title=_("Shaft and supports"), facts=facts),
            *fits.facts(asked, case),
            *replacement_facts(catalogue, carriage.product, carriage.shaft, support),
        ],
        warnings=[
            *_warnings(sheet, case, support, deflection_mm, length_mm or 0.0),
            *beyond_usual_limits(case, most_m_s=MAX_SPEED_M_S),
            *nippon.warnings(case),
            *fits.warnings(asked, case),
            *parts.warnings(asked, carriage, support),
        ],
        more={
            "shaft": carriage.shaft and carriage.shaft.designation,
            "shaft_deflection_mm": deflection_mm,
            "shaft_slope_arcmin": slope_arcmin,
        },
    )


def _warnings(
    sheet: BushingSheet, case: GuideCase, support: AnySupport | None, deflection_mm: float, length_mm: float
) -> Iterator[Notice]:
    carriage = case.carriage
    if deflection_mm >= ADVISED_DEFLECTION_MM and not bending.self_aligning(carriage):
        message = _(
            "The shaft bends by %(deflection)s mm. From 0.01 mm on NBS advises a larger bushing; "
            "a self-aligning one or a supported shaft helps too."
        )
        yield SHAFT_DEFLECTION(message, deflection=ceiled(deflection_mm))
    bushing = carriage.product
    if support is None and not (bushing and bushing.maker != "NBS" and bushing.open):
        yield SUPPORT_NOT_LISTED(_("NBS lists no such support for this shaft. Ask the technical office."))
    elif support is None or (bushing and shafts.is_rail(support) and bushing.maker != support.maker):
        message = _(
            "It is not known whether this bushing clears another maker's support rail. "
            "Name a rail of its own maker, or ask the technical office."
        )
        yield SUPPORT_NOT_LISTED(message)
    shortest_mm = carriage.shaft.min_length_mm if isinstance(carriage.shaft, OtherShaft) else None
    if shortest_mm and length_mm < shortest_mm:
        message = _("The maker's shortest piece of this shaft is %(shortest)s mm long. Ask for a shorter one.")
        yield OPTION_NOT_LISTED(message, shortest=exact(shortest_mm))
    whole = (carriage.shaft, None if support and parts.piece_length_mm(support) else support)
    longest_mm = min(filter(None, (row.max_length_mm for row in whole if row)), default=None)
    if longest_mm and length_mm > longest_mm:
        message = _("One piece of the shaft or its support is at most %(longest)s mm long. Ask the technical office.")
        yield SHAFT_TOO_LONG(message, longest=exact(longest_mm))
    if sheet.requirements.preload not in ("PN", "P0") or sheet.requirements.precision != "N":
        yield PRELOAD_IGNORED(_("Bushings have no preload or precision classes, so these were not used."))
