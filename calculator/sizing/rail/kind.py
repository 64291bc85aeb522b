"""The kind "rail": NBS's profile rails with their blocks."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Self, cast

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop
from django_stubs_ext import StrOrPromise

from calculator.engine.guide import Loading
from calculator.sizing.core.duty import Default
from calculator.sizing.core.notices import PRELOAD_HIGH, WarningType, assumption
from calculator.sizing.core.symbols import Limit
from calculator.sizing.guide import adjustments, notices, rules, stops
from calculator.sizing.guide.advice import sized_by
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import loading_of
from calculator.sizing.guide.loads import GuideCase, GuideRanking
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.guide.selection import Order
from calculator.sizing.kinds import Kind
from calculator.sizing.rail import accessories, blocks, bolts, deflection, length, limits, order
from calculator.sizing.rail.preferences import PREFERENCES
from calculator.sizing.rail.result import RailResult
from calculator.sizing.rail.sheet import PROTECTIONS, USUAL_OVERRUN_MM, RailSheet
from calculator.sizing.result import Notice
from calculator.sizing.schema import is_given
from catalog.models import Block
from common.formats import exact

SIZE_UNUSED = WarningType("min_size_unused", gettext_noop("Smallest size not used"))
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
        rules.SPEED_RULE,
        *limits.RULES,
        deflection.RULE,
        bolts.RULE,
        stops.STOP_RULE,
        stops.PUSH_RULE,
    )
    preferences = PREFERENCES

    def defaults(self) -> Iterator[Default]:
        yield from super().defaults()
        classes = self.typed.requirements.precision_classes()
        if self.duty:
            yield Default("requirements.preload", self.duty.rail_preload)
            yield Default("order.overrun_mm", USUAL_OVERRUN_MM)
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
        sheet, block, loaded = self.sheet, case.carriage, cast("length.LoadedBlocks", case.loaded)
        found = order.order_of(sheet, case, self.catalogue)
        unchecked = list(limits.unchecked(sheet.requirements, block, found.rail_length_mm))
        if sheet.requirements.max_deflection_um and self.drive_type:
            unchecked.append(_("the drive's share of the deflection, such as a belt's stretch"))
        if sheet.layout.side_fixing == "bolts" and block.bolt_grip_n is None:
            unchecked.append(_("whether the bolts slip, as they are not known"))
        warnings = [
            *found.warnings,
            *order.overrun_warnings(sheet, case, found.rail_length_mm),
            *bolts.warnings(loaded, case),
            *notices.beyond_usual_limits(case, most_m_s=notices.FAST_M_S),
        ]
        bolted = {
            "side_load_n": loaded.once(bolts.side_load_n, reads_loads=False),
            "bolt_grip_n": block.bolt_grip_n,
            "needs_shoulders": bolts.needs_shoulders(loaded, case),
        }
        found = replace(found, warnings=warnings, unchecked=unchecked, more={**found.more, **bolted})
        return deflection.with_deflection(found, self, case)

    def describe(self, case: GuideCase, *, is_selected: bool) -> tuple[GuideSelected, list[Notice]]:
        """Return a block and its warnings. A duty's preload is there for rigidity, so it draws none."""
        shown, warnings = super().describe(case, is_selected=is_selected)
        if not is_given(self.typed, "requirements.preload"):
            warnings = [each for each in warnings if each.code != PRELOAD_HIGH.code]
        return shown, warnings

    def avoidable_warnings(self, ranking: GuideRanking, index: int) -> set[str]:
        """Return the one warning that a larger block cures. Others need shoulders, more rail or less preload."""
        asked = self.sheet.requirements
        is_unlisted = asked.preload in ranking.products[index].unlisted_preloads and asked.min_size is None
        return {order.PRELOAD_NOT_LISTED.code} if is_unlisted else set()

    def limits_asked(self) -> dict[str, Limit]:
        every = limits.ROOM | {
            "max_rail_length_mm": limits.RAIL_LENGTH,
            "max_deflection_um": deflection.LIMIT,
            "max_push_n": stops.PUSH_LIMIT,
        }
        return {f"requirements.{key}": limit for key, limit in every.items() if vars(self.typed.requirements)[key]}

    def sheet_warnings(self) -> Iterator[Notice]:
        yield from super().sheet_warnings()
        if self.sheet.requirements.min_size and not self.duty:
            yield SIZE_UNUSED(_("The smallest size to prefer counts only once you choose the sort of machine."))

    @cached_property
    def height_offset_mm(self) -> float:
        """What is added to every height. With no block named, that of the recommended block or more."""
        if self.sheet.layout.heights_from == "blocks":
            return 0.0
        named, rails_move = self.named(), self.sheet.layout.moving == "rails"
        offered = Carriages([named]) if named else self.candidates()
        offsets_mm = [blocks.height_offset_mm(block, rails_move=rails_move) or 0.0 for block in offered]
        offset_mm = min(offsets_mm, default=0.0)
        while offset_mm < max(offsets_mm, default=0.0):
            trial = self.with_sheet(self.sheet)
            trial.height_offset_mm = offset_mm
            own_mm = offsets_mm[trial.choose(offered).best_or_nearest()]
            if own_mm <= offset_mm:
                break
            offset_mm = own_mm
        return offset_mm

    @cached_property
    def loading(self) -> Loading:
        """The forces and moments on each block, with the heights counted from the ball rows."""
        return loading_of(
            self.sheet, travel=float(self.sheet.layout.moving == "rails"), raised_mm=self.height_offset_mm
        )

    def for_candidates(self) -> Self:
        """Return the sizer of the open sheet, where the block that it recommends is taller than the named one."""
        if self.sheet.block and self.sheet.layout.heights_from == "table":
            unnamed = self.with_sheet(self.sheet.model_copy(update={"block": None}))
            if unnamed.height_offset_mm > self.height_offset_mm:
                return unnamed
        return self

    def varied(self, sheet: RailSheet) -> Self:
        trial = self.with_sheet(sheet)
        trial.height_offset_mm = self.height_offset_mm
        return trial

    def result_keys(self, ranking: GuideRanking | None, case: GuideCase | None) -> dict[str, object]:
        return super().result_keys(ranking, case) | {"height_offset_mm": self.height_offset_mm}

    def own_assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        if case and self.sheet.order and isinstance(case.carriage.product, Block):
            yield from accessories.assumptions(self.sheet.order, case.carriage.product.rail)
        yield from deflection.assumptions(self.sheet, case)
        if self.height_offset_mm:
            message = _(
                "Heights are given from the table's face, so %(offset)s mm is added to every y and to h1. The ball "
                "rows are taken at half the rail's height."
            )
            yield assumption("heights", message, offset=exact(self.height_offset_mm))
        if case and not case.carriage.product:
            message = _("The drive force is without the friction of the seals, as the block is given by its ratings.")
            yield assumption("seal_friction", message)
        elif case and not isinstance(case.carriage.product, Block):
            yield assumption("seal_friction", _("The friction of the seals is that of NBS's next size."))
        if case and case["Fpr"] and not isinstance(case.carriage.product, Block):
            yield assumption("preload_class", _("The preload is NBS's share of C for this class, not the maker's own."))

    def adjustments(self) -> Iterator[adjustments.Adjustment]:
        sheet = self.sheet
        yield from adjustments.spread(sheet)
        yield adjustments.one_more(sheet, _("Put %(count)s blocks on each rail, over L1 = %(l1)s mm"))
        yield adjustments.Adjustment(
            "preload",
            [{"requirements.preload": name} for name in _LIGHTER_PRELOADS.get(self.typed.requirements.preload, ())],
            lambda changes: _("Lower the preload to %(preload)s") % {"preload": changes["requirements.preload"]},
        )
        if sheet.layout.side_fixing == "bolts":
            clamped = _("Clamp rails and blocks against shoulders")
            yield adjustments.Adjustment("shoulders", [{"layout.side_fixing": "shoulders"}], lambda _changes: clamped)
        if sheet.duty != "manual":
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
