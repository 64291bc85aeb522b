from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.kinds import Kind
from calculator.sizing.bushing import bending, bushings, supply, tips
from calculator.sizing.bushing.result import BushingResult, BushingSelected
from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.guide import advice, findings, sizer
from calculator.sizing.guide.choice import Choice
from calculator.sizing.guide.judging import Conditions, Judgement, judge
from calculator.sizing.guide.labels import CODE_LABELS
from calculator.sizing.guide.notices import notice
from calculator.sizing.guide.selection import Supply
from calculator.sizing.guide.trials import Trials
from calculator.sizing.guide.units import Lineup, Unit
from calculator.sizing.result import Notice
from catalog.models import Bushing


class Bushings(sizer.Range[BushingSheet]):
    result, selected = BushingResult, BushingSelected

    def candidates(self, sheet: BushingSheet) -> Lineup:
        series, continuous = bushings.series_of(sheet, self.catalogue), sheet.shaft.support == "continuous"
        return self.catalogue.derived(bushings.lineups)[series, continuous, sheet.requirements.block_kind]

    def named(self, sheet: BushingSheet) -> Unit | None:
        return bushings.named_unit(sheet, self.catalogue)

    def supply(self, sheet: BushingSheet, choice: Choice) -> Supply:
        return supply.supply_of(sheet, choice)

    def judge(self, sheet: BushingSheet, conditions: Conditions, lineup: Lineup) -> Judgement:
        return bending.with_shaft_rules(sheet, judge(conditions, lineup))

    def assumptions(self, sheet: BushingSheet, choice: Choice | None) -> Iterator[Notice]:
        yield notice("direction", _("NBS gives the direction factor fB only as a graph, never below 1: 1 is taken."))
        if choice and choice.unit.lift_off_ratio == bushings.OPEN_LIFT_OFF_RATIO:
            message = _(
                "Pulled towards its opening, an open bushing carries 0.44 of its rating: the least that Nippon "
                "Bearing publishes for like ones."
            )
            yield notice("open", message)
        if choice and choice.unit.hardness_factor < 1:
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
            if choice and not bending.self_aligning(choice.unit):
                message = _(
                    "NBS limits the slope only for self-aligning bushings. A rigid one takes no more than their 30′."
                )
                yield notice("slope_limit", message)
            if sheet.shaft.max_deflection_mm is None:
                yield notice("deflection_limit", _("No largest deflection was given: 1/1000 of the span is taken."))


KIND = Kind(
    label=gettext_lazy("Ball bushing"),
    title=gettext_lazy("Calculation for NBS ball bushings"),
    product=gettext_lazy("Bushing"),
    catalogue=(Bushing,),
    sheet=BushingSheet,
    result=BushingResult,
    size=lambda sheet: sizer.size(Bushings(), sheet),
    findings=lambda result: findings.findings(Trials(Bushings(), result)),
    advise=lambda result: advice.advise(Trials(Bushings(), result), tips.bushing_levers),
    code_labels=CODE_LABELS,
)
