"""The kind "rail": NBS's profile rails with their blocks."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from calculator.sizing.core.duty import Default
from calculator.sizing.core.notices import assumption
from calculator.sizing.guide import adjustments, rules
from calculator.sizing.guide.advice import sized_by
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.loads import GuideCase, GuideRanking
from calculator.sizing.guide.selection import Order
from calculator.sizing.kinds import Kind
from calculator.sizing.rail import accessories, blocks, deflection, length, order
from calculator.sizing.rail.result import RailResult
from calculator.sizing.rail.sheet import PROTECTIONS, RailSheet
from calculator.sizing.result import Notice
from catalog.models import Block

_LIGHTER_PRELOADS = {"P3": ("P2", "P1", "P0"), "P2": ("P1", "P0"), "P1": ("P0",)}
_SPACING = replace(
    rules.SPACING_RULE,
    limits=[rules.GAP_ALONG.at_least(length.BLOCK_WITH_TANK), rules.GAP_ACROSS.at_least(rules.ROOM_ACROSS)],
)


class Rails(Guide[RailSheet]):
    result = RailResult
    rules = (
        rules.LIFE_RULE,
        rules.STATIC_SAFETY_RULE,
        rules.HALF_RATING_RULE,
        _SPACING,
        rules.TEMPERATURE_RULE,
        *length.RULES,
    )

    def defaults(self) -> Iterator[Default]:
        yield from super().defaults()
        classes = self.typed.requirements.precision_classes()
        if self.duty:
            yield Default("requirements.preload", self.duty.rail_preload)
            yield Default(
                "requirements.precision", self.duty.rail_precision if self.duty.rail_precision in classes else None
            )
        if self.duty or classes[0] != "N":
            yield Default("requirements.precision", classes[0], "limits")
        for name in PROTECTIONS.get(self.typed.environment, ()):
            yield Default(f"order.{name}", True, "environment")

    def named(self) -> Carriage | None:
        return blocks.named(self.sheet, self.catalogue)

    def candidates(self) -> Carriages:
        return self.catalogue.derived(blocks.offers)[self.sheet.requirements.block_kind]

    def reason_for_best(self, ranking: GuideRanking) -> str:
        """Return what the candidates are sorted by."""
        return _("Of all that pass, it has the smallest size, and the lowest load rating in that size.")

    def unmet_choices(self, carriage: Carriage) -> list[StrOrPromise]:
        """Return what the sheet asks for, and this product is not."""
        return self.sheet.requirements.unmet_kind(is_flanged=carriage.product.flanged)

    def order(self, case: GuideCase) -> Order:
        return deflection.with_deflection(order.order_of(self.sheet, case, self.catalogue), self, case)

    def own_assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        if case and self.sheet.order and isinstance(case.carriage.product, Block):
            yield from accessories.assumptions(self.sheet.order, case.carriage.product.rail)
        yield from deflection.assumptions(self.sheet, case)
        if case and case["Fpr"] and not isinstance(case.carriage.product, Block):
            yield assumption("preload_class", _("The preload is NBS's share of C for this class, not the maker's own."))

    def adjustments(self) -> Iterator[adjustments.Adjustment]:
        sheet = self.sheet
        yield from adjustments.spread(sheet)
        yield adjustments.one_more(sheet, _("Put %(count)s blocks on each rail, over L1 = %(l1)s mm"))
        yield adjustments.Adjustment(
            "preload",
            [{"requirements.preload": name} for name in _LIGHTER_PRELOADS.get(sheet.requirements.preload, ())],
            lambda changes: _("Lower the preload to %(preload)s") % {"preload": changes["requirements.preload"]},
        )
        yield adjustments.gentler_ramps(sheet)
        yield adjustments.drive_to_centre(sheet)


KIND = Kind(
    label=gettext_lazy("Linear rail"),
    title=gettext_lazy("Calculation for NBS linear rail system"),
    product=gettext_lazy("Block"),
    catalogue=(Block, *blocks.OTHER_BLOCKS),
    sheet=RailSheet,
    result=RailResult,
    **sized_by(Rails),
)
