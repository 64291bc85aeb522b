from collections.abc import Iterator

from django.utils.translation import gettext, gettext_lazy

from calculator.kinds import Kind
from calculator.sizing.guide import advice, findings, sizer
from calculator.sizing.guide.choice import Choice
from calculator.sizing.guide.labels import CODE_LABELS
from calculator.sizing.guide.notices import notice
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.guide.selection import Supply
from calculator.sizing.guide.trials import Trials
from calculator.sizing.guide.units import Lineup, Unit
from calculator.sizing.rail import blocks, supply, tips
from calculator.sizing.rail.result import RailResult
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.result import Notice
from catalog.models import Block, OtherBlock


class Rails(sizer.Range[RailSheet]):
    result, selected = RailResult, GuideSelected

    def candidates(self, sheet: RailSheet) -> Lineup:
        return self.catalogue.derived(blocks.lineups)[sheet.requirements.block_kind]

    def named(self, sheet: RailSheet) -> Unit | None:
        return blocks.named_unit(sheet, self.catalogue)

    def supply(self, sheet: RailSheet, choice: Choice) -> Supply:
        return supply.supply_of(sheet, choice, self.catalogue)

    def assumptions(self, sheet: RailSheet, choice: Choice | None) -> Iterator[Notice]:
        if choice and choice.preload_n and not isinstance(choice.unit.product, Block):
            yield notice(
                "preload_class", gettext("The preload is NBS's share of C for this class, not the maker's own.")
            )


KIND = Kind(
    label=gettext_lazy("Linear rail"),
    title=gettext_lazy("Calculation for NBS linear rail system"),
    product=gettext_lazy("Block"),
    catalogue=(Block, OtherBlock),
    sheet=RailSheet,
    result=RailResult,
    size=lambda sheet: sizer.size(Rails(), sheet),
    findings=lambda result: findings.findings(Trials(Rails(), result)),
    advise=lambda result: advice.advise(Trials(Rails(), result), tips.rail_levers),
    code_labels=CODE_LABELS,
)
