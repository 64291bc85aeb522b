"""The kind "bushing": its candidates, its rules and what to order."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from calculator.sizing.bushing import bending, bushings, nippon, order
from calculator.sizing.bushing.result import BushingResult, BushingSelected
from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.core.notices import assumption
from calculator.sizing.core.symbols import Limit
from calculator.sizing.guide import adjustments, rules, stops
from calculator.sizing.guide.advice import sized_by
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.loads import GuideCase, GuideRanking
from calculator.sizing.guide.selection import Order
from calculator.sizing.kinds import Kind
from calculator.sizing.paths import Changes
from calculator.sizing.result import Notice
from catalog.models import Bushing, OtherBushing
from common.formats import floored

# A soft shaft dents sooner too, as NBS has it for screws (chapter 4, §2.5.1).
_STATIC_SAFETY = replace(
    rules.STATIC_SAFETY_RULE,
    inputs=[*rules.STATIC_SAFETY_RULE.inputs, rules.HARDNESS],
    working=[rules.SAFETY.equals("fH·fc·C0 / P max", show=floored)],
)


class Bushings(Guide[BushingSheet]):
    result, selected = BushingResult, BushingSelected
    rules = (
        rules.LIFE_RULE,
        _STATIC_SAFETY,
        rules.HALF_RATING_RULE,
        rules.SPACING_RULE,
        rules.TEMPERATURE_RULE,
        *bending.RULES,
        rules.SPEED_RULE,
        stops.SOFT_SHAFT_STOP_RULE,
        stops.PUSH_RULE,
    )

    def named(self) -> Carriage | None:
        return bushings.named(self.sheet, self.catalogue)

    def candidates(self) -> Carriages:
        return bushings.candidates(self.sheet, self.catalogue)

    def reason_for_best(self, ranking: GuideRanking) -> str:
        """Return what the candidates are sorted by."""
        return _("Of all that pass, it has the thinnest shaft, and the lowest load rating on that shaft.")

    def unmet_choices(self, carriage: Carriage) -> list[StrOrPromise]:
        """Return what the sheet asks for, and this product is not."""
        return self.sheet.requirements.unmet_kind(is_flanged=carriage.product.kind == "flanged bushing")

    def order(self, case: GuideCase) -> Order:
        found, stops_given = order.order_of(self.sheet, case, self.catalogue), self.sheet.stops
        if stops_given and stops_given.is_given and self.sheet.shaft.support != "continuous":
            return replace(found, unchecked=[*found.unchecked, _("the bending of the shafts in a stop")])
        return found

    def limits_asked(self) -> dict[str, Limit]:
        return {"requirements.max_push_n": stops.PUSH_LIMIT} if self.typed.requirements.max_push_n else {}

    def as_mounted(self, carriages: Carriages) -> tuple[Carriages, Conditions]:
        return carriages, nippon.conditions_for(self.conditions, carriages)

    def adjustments(self) -> Iterator[adjustments.Adjustment]:
        sheet = self.sheet
        span_mm = inf if sheet.shaft.support == "continuous" else sheet.shaft.span_mm or inf
        yield from adjustments.spread(sheet, most_l1_mm=span_mm - sheet.motion.stroke_mm)
        yield adjustments.one_more(sheet, _("Put %(count)s bushings on each shaft, over L1 = %(l1)s mm"))
        if span_mm < inf:
            yield adjustments.longer_span(span_mm, frozenset({"shaft_deflection", "shaft_slope"}))
        if sheet.shaft.support == "ends":
            clamped: Changes = {"shaft.support": "clamped_ends"}
            yield adjustments.Adjustment("clamp", [clamped], lambda _changes: _("Clamp the shafts' ends"))
        if sheet.duty != "manual":
            yield adjustments.gentler_ramps(sheet)
        yield adjustments.drive_to_centre(sheet)

    def own_assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        sheet = self.sheet
        yield assumption(
            "direction", _("NBS gives the direction factor fB only as a graph, never below 1: 1 is taken.")
        )
        yield from nippon.assumptions(case) if case else ()
        row = case.carriage.product if case else None
        is_printed = isinstance(row, OtherBushing) and row.lift_off_rating_ratio
        if case and case.carriage.lift_off_ratio == bushings.OPEN_LIFT_OFF_RATIO and not is_printed:
            message = _(
                "Pulled towards its opening, an open bushing carries 0.44 of its rating: the least that Nippon "
                "Bearing publishes for like ones."
            )
            yield assumption("open", message)
        if case and case.carriage.hardness_factor < 1:
            message = _(
                "The shaft is softer than 58 HRC. fH is interpolated between our own points; it lowers the life "
                "and the static safety."
            )
            yield assumption("hardness", message)
        if sheet.shaft.support != "continuous":
            message = _(
                "The stroke is centred in the span, and all peak loads bend the shaft at once and the same way as "
                "its weight."
            )
            yield assumption("bending", message)
            if case and not bending.self_aligning(case.carriage):
                message = _(
                    "NBS limits the slope only for self-aligning bushings. A rigid one takes no more than their 30′."
                )
                yield assumption("slope_limit", message)
            if sheet.shaft.max_deflection_mm is None:
                yield assumption("deflection_limit", _("No maximum deflection was given: 1/1000 of the span is taken."))


KIND = Kind(
    label=gettext_lazy("Ball bushing"),
    title=gettext_lazy("Calculation for NBS ball bushings"),
    product=gettext_lazy("Bushing"),
    catalogue=(Bushing, OtherBushing),
    sheet=BushingSheet,
    result=BushingResult,
    **sized_by(Bushings),
)
