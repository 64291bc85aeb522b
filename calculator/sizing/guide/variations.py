"""Ranking changed copies of a sheet, as far as advice needs: the verdicts, without the words."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from calculator.sizing.core.sizer import size
from calculator.sizing.core.tips import first_tip
from calculator.sizing.errors import SheetError
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.loads import GuideRanking
from calculator.sizing.guide.plate import overhang_mm
from calculator.sizing.guide.result import GuideResult, GuideSelected
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.paths import Changes, with_changes
from calculator.sizing.result import Result, Selected, Tip
from calculator.sizing.sheet import Sheet
from calculator.sizing.validation import validate_section

# Tips estimate a sheet some sixty times, and search it some forty. With more work for each, they take seconds.
MOST_WORK, MOST_SEARCH_WORK = 150_000, 300_000
# Findings estimate it some thirty times, and search it up to ten.
MOST_SEARCH_WORK_TO_VARY = 2_400_000


def shown_carriage(guide: Guide[GuideSheet], result: GuideResult) -> Carriages:
    """Return the selected carriage, or else the nearest, or none."""
    if named := guide.named():
        return Carriages([named])
    designation = result.shown and result.shown.designation
    return Carriages([each for each in guide.candidates() if each.designation == designation][:1])


class Variations:
    def __init__(self, guide: Guide[GuideSheet], result: GuideResult) -> None:
        self.guide, self.result, self.sheet = guide, result, result.sheet
        self.candidates, self._data = guide.candidates(), self.sheet.data()
        self.shown = shown_carriage(guide, result)

    def size(self, sheet: Sheet) -> Result:
        """Return the whole result of a changed sheet."""
        return size(self.guide.with_sheet(sheet))

    def first_tip(
        self, code: str, settings: Iterable[tuple[str, Changes]], helps: Callable[[Selected], bool] = bool
    ) -> Iterator[Tip]:
        """Yield a tip for the first of the settings with which the sheet passes, and its blocks suit the plate."""
        return first_tip(self.result, code, settings, size=self._size_on_plate, helps=helps)

    def is_a_gain(self, after: Selected) -> bool:
        """Return whether a changed sheet selects a smaller size than is recommended now, or the sheet fails now."""
        now, then = self.candidate(self.result.recommended), self.candidate(after.designation)
        return not (self.result.passes and now and then and then.size >= now.size)

    def suits_plate(self, sheet: GuideSheet, block: Carriage | GuideSelected) -> bool:
        """Return whether a changed sheet keeps the blocks on the plate.

        On a side where they stand out already, it is enough that it leaves the spacing alone and is no worse.
        """
        old, new, shown = self.sheet.layout, sheet.layout, self.result.shown
        after_mm = overhang_mm(new, block.length_mm, block.width_mm)
        if not (any(after_mm) and shown):
            return not any(after_mm)
        before_mm = overhang_mm(old, shown.length_mm, shown.width_mm)
        is_kept = new.length_mm == old.length_mm, new.width_mm == old.width_mm
        return all(mm <= (was if kept else 0) for mm, was, kept in zip(after_mm, before_mm, is_kept, strict=True))

    def _size_on_plate(self, sheet: Sheet) -> Result:
        result = self.size(sheet)
        if isinstance(result, GuideResult) and result.selected and not self.suits_plate(result.sheet, result.selected):
            raise SheetError  # such a change is refused, like one that makes the sheet invalid
        return result

    def candidate(self, designation: object) -> Carriage | None:
        """Return the candidate of this designation, if there is one."""
        return next((each for each in self.candidates if each.designation == designation), None)

    def rank(self, sheet: GuideSheet, carriages: Carriages) -> GuideRanking:
        """Return the carriages' ranking on a changed sheet."""
        return self.guide.varied(sheet).rank(carriages)

    def estimate(self, sheet: GuideSheet, carriages: Carriages) -> GuideRanking:
        """Return it without the search for the worst schedule, which is taken to cost as much life as it does now."""
        return self.guide.varied(sheet).estimate(carriages, life_margin=self._cost_of_search)

    @property
    def conditions(self) -> Conditions:
        """What the unchanged sheet sets for every carriage."""
        return self.guide.conditions

    @property
    def can_vary(self) -> bool:
        """Whether the sheet is small enough for the findings that rank changed copies of it."""
        # In this order: a stored result's sheet may be beyond the limit on work, and then has no loading.
        return not self.result.is_large and self._search_work <= MOST_SEARCH_WORK_TO_VARY

    @property
    def is_quick(self) -> bool:
        """Whether the sheet is small enough for tips."""
        if not self.can_vary:
            return False
        loading = self.conditions.loading
        # Blocks that carry moments each have loads of their own.
        return loading.work * (4 if loading.moment_axes else 1) <= MOST_WORK and self._search_work <= MOST_SEARCH_WORK

    @property
    def _search_work(self) -> int:
        loading = self.conditions.loading
        return loading.search_effort.work if loading.needs_search else 0

    def changed(self, changes: Changes) -> GuideSheet | None:
        """Return the sheet with the changes, or None where they make it invalid."""
        sections = {path.partition(".")[0] for path in changes}
        data = self._data | with_changes({name: self._data.get(name, {}) for name in sections}, changes)
        try:
            return validate_section(type(self.sheet), data)
        except SheetError:
            return None

    @cached_property
    def _cost_of_search(self) -> float:
        life_km = self.result.shown and self.result.shown.life_km
        if not (self.conditions.loading.needs_search and self.shown and life_km):
            return 1.0
        return min(self.guide.estimate(self.shown).column("L")[0] / life_km, 8.0)
