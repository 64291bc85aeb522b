"""Judging changed copies of a sheet, as far as advice needs: the verdicts, without the words."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from calculator.sizing.core.ranking import Ranking
from calculator.sizing.core.tips import first_tip
from calculator.sizing.errors import SheetError
from calculator.sizing.guide import sizer
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.judging import Guide, Judgement, guess, judge
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.paths import Changes, with_changes
from calculator.sizing.result import Tip
from calculator.sizing.validation import validate_section

# Tips guess at a sheet some sixty times, and search it some forty. With more work for each, they take seconds.
MOST_WORK, MOST_SEARCH_WORK = 150_000, 100_000


def shown_carriage(guide: Guide[Any], result: GuideResult) -> Carriages:
    """The selected one, or else the nearest, if there is any."""
    named, designation = guide.named(result.sheet), result.shown and result.shown.designation
    return Carriages(
        [named] if named else [c for c in guide.candidates(result.sheet) if c.designation == designation][:1]
    )


class Variations:
    def __init__(self, guide: Guide[Any], result: GuideResult) -> None:
        self.guide, self.result, self.sheet = guide, result, result.sheet
        self.conditions, self.candidates = guide.conditions(self.sheet), guide.candidates(self.sheet)
        self._data = self.sheet.data()
        self.shown = shown_carriage(guide, result)

    def size(self, sheet: GuideSheet) -> GuideResult:
        return sizer.size(self.guide, sheet)

    def first_tip(self, code: str, settings: Iterable[tuple[str, Changes]]) -> Iterator[Tip]:
        return first_tip(self.result, code, settings, size=self.size)

    def candidate(self, designation: object) -> Carriage | None:
        return next((each for each in self.candidates if each.designation == designation), None)

    def judge(self, sheet: GuideSheet, carriages: Carriages) -> Ranking[Carriage]:
        return judge(self.guide, self.guide.conditions(sheet), carriages).ranking

    def guess(self, sheet: GuideSheet, carriages: Carriages) -> Ranking[Carriage]:
        """Without the search for the worst schedule, which is taken to cost as much life as it does now."""
        return guess(self.guide, self.guide.conditions(sheet), carriages, life_margin=self._cost_of_search).ranking

    @property
    def is_quick(self) -> bool:
        loading, search_work = self.conditions.loading, self._hopeful.solver.search_work if self.shown else 0
        # Blocks that carry moments each have loads of their own.
        return loading.work * (4 if loading.moment_axes else 1) <= MOST_WORK and search_work <= MOST_SEARCH_WORK

    def changed(self, changes: Changes) -> GuideSheet | None:
        """None where the changes make the sheet invalid."""
        sections = {path.partition(".")[0] for path in changes}
        data = self._data | with_changes({name: self._data.get(name, {}) for name in sections}, changes)
        try:
            return validate_section(type(self.sheet), data)
        except SheetError:
            return None

    @cached_property
    def _hopeful(self) -> Judgement:
        return guess(self.guide, self.conditions, self.shown)

    @cached_property
    def _cost_of_search(self) -> float:
        life_km = self.result.shown and self.result.shown.life_km
        if not (self.conditions.loading.needs_search and self.shown and life_km):
            return 1.0
        return min(self._hopeful.ranking.column("L")[0] / life_km, 8.0)
