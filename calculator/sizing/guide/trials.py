"""Sizing changed copies of a sheet, as far as advice needs: mostly the verdicts, without the words."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from calculator.sizing.errors import SheetError
from calculator.sizing.guide.judging import Judgement, conditions_of
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.guide.sizer import Range, size
from calculator.sizing.guide.units import Lineup, Unit
from calculator.sizing.paths import with_changes
from calculator.sizing.validation import validate_section

# Tips guess at a sheet some sixty times, and search it some forty. With more work for each, they take seconds.
MOST_WORK, MOST_SEARCH_WORK = 150_000, 100_000


class Trials:
    def __init__(self, products: Range[Any], result: GuideResult) -> None:
        self.products, self.result, self.sheet = products, result, result.sheet
        self.conditions = conditions_of(self.sheet)
        self.candidates = products.candidates(self.sheet).units
        self._data = self.sheet.data()

    def shown(self) -> Lineup | None:
        """The selected unit, or else the nearest."""
        unit = self.products.named(self.sheet) or self.candidate(self.result.shown and self.result.shown.designation)
        return Lineup([unit]) if unit else None

    def candidate(self, designation: object) -> Unit | None:
        return next((unit for unit in self.candidates if unit.designation == designation), None)

    def judge(self, sheet: GuideSheet, lineup: Lineup) -> Judgement:
        return self.products.judge(sheet, conditions_of(sheet), lineup)

    def guess(self, sheet: GuideSheet, lineup: Lineup) -> Judgement:
        """Without the search for the worst schedule, which is taken to cost as much life as it does now."""
        hopeful = self.products.judge(sheet, conditions_of(sheet, hopeful=True), lineup)
        return hopeful.with_rules(life=hopeful.usage["life"] * self._search_factor)

    @cached_property
    def hopeful(self) -> Judgement | None:
        """Of the shown unit on the sheet as it is."""
        lineup = self.shown()
        return self.products.judge(self.sheet, conditions_of(self.sheet, hopeful=True), lineup) if lineup else None

    @property
    def is_quick(self) -> bool:
        table, search_work = self.conditions.table, self.hopeful.solver.search_work if self.hopeful else 0
        # Blocks that carry moments each have loads of their own.
        return table.work * (4 if table.moment_axes else 1) <= MOST_WORK and search_work <= MOST_SEARCH_WORK

    @cached_property
    def _search_factor(self) -> float:
        life_km = self.result.shown and self.result.shown.life_km
        if not (self.conditions.table.needs_search and self.hopeful and life_km):
            return 1.0
        return min(float(self.hopeful.life_km[0] / life_km) ** (1 / 3), 2.0)

    def size_changed(self, changes: Mapping[str, Any]) -> GuideResult | None:
        """What the customer would see after making the changes."""
        sheet = self.changed(changes)
        return size(self.products, sheet) if sheet else None

    def changed(self, changes: Mapping[str, Any]) -> GuideSheet | None:
        """None where the changes make the sheet invalid."""
        sections = {path.partition(".")[0] for path in changes}
        data = self._data | with_changes({name: self._data.get(name, {}) for name in sections}, changes)
        try:
            return validate_section(type(self.sheet), data)
        except SheetError:
            return None

    def judge_changed(self, changes: Mapping[str, Any], lineup: Lineup) -> Judgement | None:
        sheet = self.changed(changes)
        return self.judge(sheet, lineup) if sheet else None
