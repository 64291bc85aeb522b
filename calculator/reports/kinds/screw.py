from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculator.reports.exhibits import CandidateColumn, Figure, Table
from calculator.reports.kinds import Presentation
from calculator.reports.motor import MOTOR_COLUMNS
from calculator.reports.screw.cycle import cycle_figure, cycle_table, motor_charts
from calculator.reports.screw.drawing import screw_figure
from calculator.reports.screw.limits import limit_figures
from calculator.reports.screw.machining import machining_of
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing.screw.kind import KIND
from calculator.sizing.screw.result import ScrewResult


class ScrewPresentation(Presentation):
    heading = _("Limits and cycle")
    candidate_columns = (*MOTOR_COLUMNS, CandidateColumn("support", _("Fixed end")))
    is_machined = True

    def live_figures(self, data: Mapping[str, Any], result: ScrewResult | None) -> list[Figure]:
        # In an assembly, the result's sheet also holds what was handed over to it.
        known, shown = (result.sheet.data(), result.shown) if result else (dict(data), None)
        return [screw_figure(known, shown), cycle_figure(known, shown)]

    def charts(self, result: ScrewResult) -> list[Figure]:
        limits = limit_figures(result.sheet, result.shown, result.lengths_mm[1]) if result.shown else []
        # An assembly shows the motor in a section of its own.
        has_motor = result.selected and any(group.key == "motor" for group in result.selected.facts)
        return limits + (motor_charts(result) if has_motor else [])

    def tables(self, result: ScrewResult) -> list[Table]:
        return [cycle_table(result.shown)] if result.shown else []

    def machining(self, result: ScrewResult) -> WorkshopDrawing | None:
        return machining_of(result)


PRESENTATION = ScrewPresentation(KIND)
