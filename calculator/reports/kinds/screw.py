from typing import Any

from django.utils.translation import gettext_lazy as _

from calculator.reports.exhibits import Figure
from calculator.reports.kinds import Presentation
from calculator.reports.screw.cycle import cycle_figure, cycle_table, motor_charts
from calculator.reports.screw.drawing import screw_figure
from calculator.reports.screw.limits import limit_figures
from calculator.reports.screw.machining import machining_of
from calculator.sizing.screw.result import ScrewResult


def live_figures(data: dict[str, Any], result: ScrewResult | None) -> list[Figure]:
    # In an axis, the result's sheet also holds what the rails worked out.
    known, shown = (result.sheet.data(), result.shown) if result else (data, None)
    return [screw_figure(known, shown), cycle_figure(known, shown)]


def charts(result: ScrewResult) -> list[Figure]:
    limits = limit_figures(result.sheet, result.shown, result.lengths_mm[1]) if result.shown else []
    # An axis shows the motor in a section of its own.
    has_motor = result.selected and any(group.key == "motor" for group in result.selected.facts)
    return limits + (motor_charts(result) if has_motor else [])


PRESENTATION = Presentation(
    live_figures=live_figures,
    machining=machining_of,
    product=_("Nut"),
    family="nuts",
    drawings=lambda result: live_figures({}, result),
    charts=charts,
    tables=lambda result: [cycle_table(result.shown)] if result.shown else [],
    heading=_("Limits and cycle"),
)
