from collections.abc import Iterator

from django.utils.translation import gettext, gettext_lazy

from calculator.kinds import Kind
from calculator.sizing.core.formula import Figures
from calculator.sizing.facts import notice
from calculator.sizing.guide import rules
from calculator.sizing.guide.adjustments import Adjustment
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.judging import Guide, GuideCase, Judgement, Order
from calculator.sizing.guide.kind import sized_by
from calculator.sizing.guide.labels import CODE_LABELS
from calculator.sizing.rail import accessories, blocks, deflection, length, order, tips
from calculator.sizing.rail.result import RailResult
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.result import Notice
from catalog.models import Block


class Rails(Guide[RailSheet]):
    result = RailResult
    rules = (*rules.RULES, *length.RULES)

    def candidates(self, sheet: RailSheet) -> Carriages:
        return self.catalogue.derived(blocks.offers)[sheet.requirements.block_kind]

    def named(self, sheet: RailSheet) -> Carriage | None:
        return blocks.named(sheet, self.catalogue)

    def order(self, sheet: RailSheet, case: GuideCase) -> Order:
        return deflection.with_deflection(
            order.order_of(sheet, case, self.catalogue), sheet, case, self.candidates(sheet)
        )

    def figures(self, sheet: RailSheet, judgement: Judgement) -> Figures:
        return length.figures(sheet.order, judgement.carriages)

    def adjustments(self, sheet: RailSheet) -> Iterator[Adjustment]:
        return tips.rail_adjustments(sheet)

    def assumptions(self, sheet: RailSheet, case: GuideCase | None) -> Iterator[Notice]:
        if case and sheet.order and isinstance(case.carriage.product, Block):
            yield from accessories.assumptions(sheet.order, case.carriage.product.rail)
        yield from deflection.assumptions(sheet, case)
        if case and case["Fpr"] and not isinstance(case.carriage.product, Block):
            yield notice(
                "preload_class", gettext("The preload is NBS's share of C for this class, not the maker's own.")
            )


KIND = Kind(
    label=gettext_lazy("Linear rail"),
    title=gettext_lazy("Calculation for NBS linear rail system"),
    product=gettext_lazy("Block"),
    catalogue=(Block, *blocks.OTHER_BLOCKS),
    sheet=RailSheet,
    result=RailResult,
    **sized_by(Rails),
    code_labels=CODE_LABELS,
)
