"""The deflection at the tool point, and what a stiffer choice would give."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop

from calculator.engine.arrays import Floats
from calculator.engine.deflection import largest_shift_um
from calculator.engine.guide import Loading
from calculator.engine.stiffness import ElasticBlock
from calculator.sizing.core.notices import WarningType, assumption
from calculator.sizing.core.rule import OURS, Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.facts import finite
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.result import Shift, StiffnessOption
from calculator.sizing.guide.selection import Order
from calculator.sizing.rail.length import LoadedBlocks
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.result import Notice
from catalog.models import Block
from common.formats import ceiled, exact

_NEXT_PRELOAD = {"P0": "P1", "P1": "P2", "P2": "P3"}
DEFLECTION_HIGH = WarningType("deflection_high", gettext_noop("High deflection"))
DEFLECTION_NOT_ESTIMATED = WarningType("deflection_not_estimated", gettext_noop("Deflection not estimated"))


def with_deflection(order: Order, guide: Guide[RailSheet], case: GuideCase) -> Order:
    """Return the order with the deflection at the tool point, if the sheet gives one."""
    sheet = guide.sheet
    if sheet.tool_point is None:
        return order
    if reason := _why_not(sheet, case.carriage, case["P max"]):
        unchecked = [*order.unchecked, *([_("the deflection")] if sheet.requirements.max_deflection_um else [])]
        return replace(order, warnings=[*order.warnings, DEFLECTION_NOT_ESTIMATED(reason)], unchecked=unchecked)
    options = [_option(sheet, each) for each in (case, *_stiffer(guide, case))]
    more = {**order.more, "deflection_um": options[0].deflection_um, "stiffness_options": options}
    return replace(order, more=more, warnings=[*order.warnings, *_above_usual(guide, options[0].deflection_um)])


def _above_usual(guide: Guide[RailSheet], shift_um: Shift) -> Iterator[Notice]:
    usual_um = guide.duty.rail_deflection_um if guide.duty else None
    top_um = 2 * max(shift_um.x, shift_um.y, shift_um.z)
    if usual_um and top_um > usual_um and guide.sheet.requirements.max_deflection_um is None:
        message = _(
            "The tool point may deflect by up to %(top)s µm, where %(usual)s µm is usual for this sort of machine. "
            "Give the largest deflection that you allow, and the block is chosen for it."
        )
        yield DEFLECTION_HIGH(message, top=ceiled(top_um), usual=exact(usual_um))


def assumptions(sheet: RailSheet, case: GuideCase | None) -> Iterator[Notice]:
    """Yield what the estimate rests on, where one is made."""
    if sheet.tool_point and case and not _why_not(sheet, case.carriage, case["P max"]):
        message = _(
            "The deflection is our own estimate, without fw. NBS prints no stiffness, so the model of the balls is "
            "fitted to another maker's radial figures; sideways and under moments it is untested."
        )
        yield assumption("deflection", message)


def _why_not(sheet: RailSheet, block: Carriage, peak_load_n: float) -> str:
    if not isinstance(block.product, Block):
        return _("The deflection at the tool point is estimated only for NBS's blocks.")
    if sheet.requirements.preload == "PN":
        return _(
            "Blocks of class PN have play, so the deflection at the tool point is not estimated. Choose P1 or more."
        )
    if peak_load_n > block.static_n:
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


def _option(sheet: RailSheet, case: GuideCase) -> StiffnessOption:
    x, y, z = _shift_um(sheet, case.conditions.loading, _elastic(case.carriage, case["Fpr"]))
    return StiffnessOption(
        designation=case.carriage.designation,
        preload=case.conditions.sheet.requirements.preload,
        deflection_um=Shift(x=x, y=y, z=z),
        rough=not case["Fpr"] or bool(case.conditions.loading.moment_axes),
        life_km=finite(case["L"]),
        fails=case.fails,
    )


def _elastic(block: Carriage, preload_n: float) -> ElasticBlock:
    row = block.product
    return ElasticBlock(row.size, row.body_length_mm, row.static_rating_n, row.m0x_nm, preload_n)


def _shift_um(sheet: RailSheet, loading: Loading, block: ElasticBlock) -> Floats:
    point = sheet.tool_point
    assert point
    # Where heights are from the table's face, the point is raised as the drive was.
    y_mm = point.y_mm + loading.geometry.h1_mm - sheet.layout.h1_mm
    travel = (sheet.layout.moving == "rails") - (point.fixed_to == "base")
    return largest_shift_um(loading, block, point_mm=(point.x_mm, y_mm, point.z_mm), travel=travel).round(3)


def _estimates_um(data: LoadedBlocks) -> Floats:
    """The largest of x, y and z for each block; NaN where there is no estimate."""
    found: dict[ElasticBlock, float] = {}  # many blocks differ only in their flange
    estimates_um = []
    for block, preload_n, peak_n in zip(data.carriages, data.solver.preload_n, data.loads.peak_n.max(1), strict=True):
        if _why_not(data.sheet, block, peak_n):
            estimates_um.append(np.nan)
            continue
        if (elastic := _elastic(block, float(preload_n))) not in found:
            found[elastic] = _shift_um(data.sheet, data.conditions.loading, elastic).max()
        estimates_um.append(found[elastic])
    return np.array(estimates_um)


_ESTIMATE = Input[LoadedBlocks]("δ", "estimated deflection", "µm", lambda d: d.once(_estimates_um, reads_loads=False))
_LIKELY_TOP = Symbol("δ2", "top of its likely range", "µm")
LIMIT = _LIKELY_TOP.at_most(
    Input[LoadedBlocks]("δ max", "deflection allowed", "µm", lambda data: data.sheet.requirements.max_deflection_um)
)
RULE = Rule[LoadedBlocks](
    "deflection",
    gettext_lazy("Deflection at the tool point"),
    label=gettext_lazy("Deflection"),
    source=OURS,
    inputs=[_ESTIMATE],
    working=[_LIKELY_TOP.equals("2·δ", show=ceiled)],
    limits=[LIMIT],
    legend=gettext_lazy("δ: the largest estimate along x, y or z. Twice that is the top of its likely range."),
    is_asked=lambda data: data.sheet.requirements.max_deflection_um,
)
