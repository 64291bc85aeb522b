from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.kinds import Kind
from calculator.sizing.bushing import bending, bushings, nippon, order, tips
from calculator.sizing.bushing.result import BushingResult, BushingSelected
from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.core.formula import Figures
from calculator.sizing.facts import notice
from calculator.sizing.guide import rules
from calculator.sizing.guide.adjustments import Adjustment
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.judging import Guide, GuideCase, Judgement, Order
from calculator.sizing.guide.kind import sized_by
from calculator.sizing.guide.labels import CODE_LABELS
from calculator.sizing.result import Notice
from catalog.models import Bushing, OtherBushing


class Bushings(Guide[BushingSheet]):
    result, selected = BushingResult, BushingSelected
    rules = (*rules.RULES, *bending.RULES, nippon.SPEED)

    def candidates(self, sheet: BushingSheet) -> Carriages:
        return bushings.candidates(sheet, self.catalogue)

    def named(self, sheet: BushingSheet) -> Carriage | None:
        return bushings.named(sheet, self.catalogue)

    def order(self, sheet: BushingSheet, case: GuideCase) -> Order:
        return order.order_of(sheet, case, self.catalogue)

    def figures(self, sheet: BushingSheet, judgement: Judgement) -> Figures:
        return {**bending.figures(sheet, judgement), **nippon.figures(judgement)}

    def conditions_for(self, conditions: Conditions, carriages: Carriages) -> Conditions:
        return nippon.conditions_for(conditions, carriages)

    def adjustments(self, sheet: BushingSheet) -> Iterator[Adjustment]:
        return tips.bushing_adjustments(sheet)

    def assumptions(self, sheet: BushingSheet, case: GuideCase | None) -> Iterator[Notice]:
        yield notice("direction", _("NBS gives the direction factor fB only as a graph, never below 1: 1 is taken."))
        yield from nippon.assumptions(case) if case else ()
        is_printed = case and getattr(case.carriage.product, "lift_off_rating_ratio", None)
        if case and case.carriage.lift_off_ratio == bushings.OPEN_LIFT_OFF_RATIO and not is_printed:
            message = _(
                "Pulled towards its opening, an open bushing carries 0.44 of its rating: the least that Nippon "
                "Bearing publishes for like ones."
            )
            yield notice("open", message)
        if case and case.carriage.hardness_factor < 1:
            message = _(
                "The shaft is softer than 58 HRC. fH is interpolated between our own points; it lowers the life, "
                "not the static safety."
            )
            yield notice("hardness", message)
        if sheet.shaft.support != "continuous":
            message = _(
                "The stroke is centred in the span, and all peak loads bend the shaft at once and the same way as "
                "its weight."
            )
            yield notice("bending", message)
            if case and not bending.self_aligning(case.carriage):
                message = _(
                    "NBS limits the slope only for self-aligning bushings. A rigid one takes no more than their 30′."
                )
                yield notice("slope_limit", message)
            if sheet.shaft.max_deflection_mm is None:
                yield notice("deflection_limit", _("No maximum deflection was given: 1/1000 of the span is taken."))


KIND = Kind(
    label=gettext_lazy("Ball bushing"),
    title=gettext_lazy("Calculation for NBS ball bushings"),
    product=gettext_lazy("Bushing"),
    catalogue=(Bushing, OtherBushing),
    sheet=BushingSheet,
    result=BushingResult,
    **sized_by(Bushings),
    code_labels=CODE_LABELS,
)
