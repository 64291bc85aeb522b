"""The deflection at the tool point, and what a stiffer choice would give. It decides no verdict."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.engine.deflection import largest_shift_um
from calculator.engine.stiffness import ElasticBlock
from calculator.sizing.core.notices import WarningType, assumption
from calculator.sizing.facts import finite
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.result import Shift, StiffnessOption
from calculator.sizing.guide.selection import Order
from calculator.sizing.rail.sheet import RailSheet, ToolPoint
from calculator.sizing.result import Notice
from catalog.models import Block

_NEXT_PRELOAD = {"P0": "P1", "P1": "P2", "P2": "P3"}
DEFLECTION_NOT_ESTIMATED = WarningType("deflection_not_estimated", gettext_noop("Deflection not estimated"))


def with_deflection(order: Order, guide: Guide[RailSheet], case: GuideCase) -> Order:
    """Return the order with the deflection at the tool point, if the sheet gives one."""
    sheet = guide.sheet
    if sheet.tool_point is None:
        return order
    if reason := _why_not(sheet, case):
        return replace(order, warnings=[*order.warnings, DEFLECTION_NOT_ESTIMATED(reason)])
    options = [_option(sheet.tool_point, each) for each in (case, *_stiffer(guide, case))]
    more = {**order.more, "deflection_um": options[0].deflection_um, "stiffness_options": options}
    return replace(order, more=more)


def assumptions(sheet: RailSheet, case: GuideCase | None) -> Iterator[Notice]:
    """Yield what the estimate rests on, where one is made."""
    if sheet.tool_point and case and not _why_not(sheet, case):
        message = _(
            "The deflection is our own estimate, without fw. NBS prints no stiffness, so the model of the balls is "
            "fitted to another maker's radial figures; sideways and under moments it is untested."
        )
        yield assumption("deflection", message)


def _why_not(sheet: RailSheet, case: GuideCase) -> str:
    if not isinstance(case.carriage.product, Block):
        return _("The deflection at the tool point is estimated only for NBS's blocks.")
    if sheet.requirements.preload == "PN":
        return _(
            "Blocks of class PN have play, so the deflection at the tool point is not estimated. Choose P1 or more."
        )
    if case["P max"] > case.carriage.static_n:
        return _(
            "The peak load is above C0 and dents the raceways, so the deflection at the tool point is not estimated."
        )
    return ""


def _stiffer(guide: Guide[RailSheet], case: GuideCase) -> Iterator[GuideCase]:
    """These are checked too: more preload costs life, and a larger block may not fit."""
    sheet = guide.sheet
    if preload := _NEXT_PRELOAD.get(sheet.requirements.preload):
        requirements = sheet.requirements.model_copy(update={"preload": preload})
        preloaded = guide.with_sheet(sheet.model_copy(update={"requirements": requirements}))
        preloaded.loading = guide.loading
        yield GuideCase(preloaded.rank([case.carriage]), 0)
    if larger := _next_size(case.carriage.product, guide.candidates()):
        yield GuideCase(guide.rank([larger]), 0)


def _next_size(block: Block, blocks: Carriages) -> Carriage | None:
    """Of the same series. Where that ends, the most like it that is rated higher."""

    def unlikeness(other: Carriage) -> tuple[bool, float, bool, bool]:
        its = other.product
        return its.series != block.series, its.size, its.flanged != block.flanged, its.body != block.body

    larger = (each for each in blocks if each.size > block.size and each.dynamic_n > block.dynamic_rating_n)
    return min(larger, key=unlikeness, default=None)


def _option(point: ToolPoint, case: GuideCase) -> StiffnessOption:
    sheet, loading, block = case.conditions.sheet, case.conditions.loading, case.carriage.product
    x, y, z = largest_shift_um(
        loading,
        ElasticBlock(block.size, block.body_length_mm, block.static_rating_n, block.m0x_nm, case["Fpr"]),
        point_mm=(point.x_mm, point.y_mm, point.z_mm),
        travel=(sheet.layout.moving == "rails") - (point.fixed_to == "base"),
    ).round(3)
    return StiffnessOption(
        designation=block.designation,
        preload=sheet.requirements.preload,
        deflection_um=Shift(x=x, y=y, z=z),
        rough=not case["Fpr"] or bool(loading.moment_axes),
        life_km=finite(case["L"]),
        fails=case.fails,
    )
