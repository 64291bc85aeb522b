"""Sizing changed copies of a sheet, as far as advice needs: the verdicts, without the words."""

from collections.abc import Mapping
from typing import Any

from calculator.sizing.errors import SheetError
from calculator.sizing.guide.judging import Judgement, conditions_of
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.guide.sizer import Range
from calculator.sizing.guide.units import Lineup, Unit
from calculator.sizing.paths import with_changes
from calculator.sizing.validation import validate_section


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
