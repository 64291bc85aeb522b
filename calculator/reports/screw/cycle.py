"""The working cycle: load and speed over time as bars, and step by step as a table."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np
from django.utils.translation import gettext as _

from calculator.reports.chart import linear_scale
from calculator.reports.draft_values import amount, rows
from calculator.reports.figures_and_tables import Figure, Table, TableColumn, TableRow
from calculator.reports.motor import motor_figures
from calculator.sizing.motor.result import StepResult
from calculator.sizing.paths import SheetData
from calculator.sizing.screw.result import ScrewResult, ScrewSelected
from calculator.sizing.screw.sheet import ScrewSheet
from common.drawing.canvas import WIDTH, Canvas, text_width
from common.formats import ceiled, exact, figure
from common.svg import ACCENT, INK, MUTED, RULE

_LEFT, _RIGHT, _PANEL = 52, WIDTH - 14, 76
_LOAD_BASE, _SPEED_BASE = 98, 212
_MOST_WEARING = 16
_BAR = "#9dbfe3"
_NUMBERED = re.compile(r"\d+ .+, ")  # as a phase of a guide's step is: "2 cut, braking"


def cycle_figure(data: SheetData, shown: ScrewSelected | None) -> Figure:
    """Return the bar chart of load and speed, from sheet data that may be unfinished."""
    steps = rows(data, "cycle")
    cycle_s = amount(data, "drive.cycle_time_s") or sum(amount(row, "time_s") for row in steps) or 1
    shares = [amount(row, "q_percent") or 100 * amount(row, "time_s") / cycle_s for row in steps]
    whole = max(sum(shares), 100)
    edges = [_LEFT + (_RIGHT - _LEFT) * share / whole for share in accumulate(shares, initial=0.0)]
    canvas = Canvas()
    for percent in range(0, 101, 25):
        canvas.text(complex(_LEFT + (_RIGHT - _LEFT) * percent / whole, _SPEED_BASE + 12), exact(percent), colour=MUTED)
    canvas.text(complex((_LEFT + _RIGHT) / 2, canvas.height - 9), _("Time [%]"), colour=MUTED)
    for index, (start, end) in enumerate(pairwise(edges)):
        if end - start >= text_width(str(index + 1)):
            with canvas.field(f"cycle.{index}"):
                canvas.text(complex((start + end) / 2, _LOAD_BASE + 10), str(index + 1))
    loads_n = [amount(row, "load_n") for row in steps]
    _panel(canvas, "F [N]", _LOAD_BASE, edges, loads_n, ("Pm", shown.mean_load_n) if shown else None)
    if shown:
        speeds = [step.speed_rpm for step in shown.steps]
        _panel(canvas, "n [rpm]", _SPEED_BASE, edges, speeds, ("nm", shown.mean_speed_rpm))
    else:
        # Without a nut, the two kinds of speed have no common scale.
        turning = any(amount(row, "speed_rpm") for row in steps)
        key, label = ("speed_rpm", "n [rpm]") if turning else ("speed_m_min", "v [m/min]")
        _panel(canvas, label, _SPEED_BASE, edges, [amount(row, key) for row in steps], None)
    title = _("Working cycle")
    return Figure("cycle", title, canvas.svg(title), _("Each bar is a step."), in_pdf=False)


def _panel(
    canvas: Canvas,
    label: str,
    base: float,
    edges: Sequence[float],
    values: Sequence[float],
    mean: tuple[str, float] | None,
) -> None:
    scale = linear_scale(values, steps=4)

    def height(value: float) -> float:
        return base - _PANEL * scale.share(value)

    canvas.text(complex(text_width(label) / 2 + 2, base - _PANEL - 13), label, colour=MUTED)
    for tick in scale.ticks if any(values) else [0.0]:
        canvas.line(
            complex(_LEFT, height(tick)), complex(_RIGHT, height(tick)), faint=True, stroke=RULE, stroke_width=0.6
        )
        text = figure(tick)
        canvas.text(
            complex(max(_LEFT - 4 - text_width(text) / 2, text_width(text) / 2), height(tick)), text, colour=MUTED
        )
    for index, ((start, end), value) in enumerate(zip(pairwise(edges), values, strict=False)):
        with canvas.field(f"cycle.{index}"):
            corners = [
                complex(start, base),
                complex(start, height(value)),
                complex(end, height(value)),
                complex(end, base),
            ]
            canvas.polygons([corners], fill=_BAR, stroke=ACCENT, stroke_width=0.7)
    canvas.line(complex(_LEFT, base - _PANEL), complex(_LEFT, base), complex(_RIGHT, base), stroke=MUTED)
    if mean and mean[1]:
        symbol, value = mean
        canvas.line(complex(_LEFT, height(value)), complex(_RIGHT, height(value)), stroke=INK, stroke_dasharray="6 3")
        text = f"{symbol} = {figure(value, 4)}"
        canvas.label(complex(_RIGHT - text_width(text, bold=True) / 2, height(value)), text, towards=-1j, bold=True)


def motor_charts(result: ScrewResult) -> list[Figure]:
    """Return the charts of the motor of the selected nut, or of the one that only the motor stops."""
    sheet, selected = result.sheet, result.shown if result.driven else None
    if selected is None:
        return []
    return motor_figures(selected.motor, selected.steps, drive=sheet.drive, cycle_s=sheet.cycle_time_s)


def cycle_table(sheet: ScrewSheet, shown: ScrewSelected) -> Table:
    """Return the table of the steps. It has all their inputs, so the report needs no second table of them."""
    steps, given = shown.steps, sheet.cycle
    sign = [-1 if step.load_acts == "drives" else 1 for step in given] + [1] * (len(steps) - len(given))
    figures: dict[TableColumn, list[float | None]] = {
        TableColumn("F", "N"): [way * step.load_n for way, step in zip(sign, steps, strict=True)],
        TableColumn("n", "rpm"): [step.speed_rpm for step in steps],
        TableColumn("v", "m/min"): [step.speed_m_min for step in steps],
        TableColumn("a", "m/s²"): [step.acceleration_m_s2 or None for step in steps],
        TableColumn("t", "s"): [step.time_s for step in given] + [None] * (len(steps) - len(given)),
        TableColumn("q", "%"): [step.q_percent for step in steps],
        TableColumn(_("Wear"), "%"): [round(step.wear_percent, 1) for step in steps],
    }
    figures = {column: values for column, values in figures.items() if any(each is not None for each in values)}
    deciding, lines = _deciding_steps(steps), []
    for index, step in enumerate(steps):
        name = step.name if _NUMBERED.match(step.name) else f"{index + 1} {step.name}".strip()
        cells = ["–" if (value := values[index]) is None else figure(value, 4) for values in figures.values()]
        # Rounded as the peak torque is, which is one of them.
        torque = "−" * (step.motor_torque_nm < 0) + ceiled(abs(step.motor_torque_nm))
        lines.append(TableRow([name, *cells, torque], is_minor=index not in deciding))
    note = _("Wear is the step's share of Σ F³·n·q. At a negative torque the motor brakes or holds.")
    if -1 in sign:
        note += " " + _("A negative F drives the screw.")
    columns = [TableColumn(_("Step"), numeric=False), *figures, TableColumn(_("Motor torque"), "N·m")]
    return Table(_("Working cycle"), columns, lines, note)


def _deciding_steps(steps: Sequence[StepResult]) -> set[int]:
    """The steps that wear most, and those with the peak load, speed and torque."""
    amounts = np.abs([(step.wear_percent, step.load_n, step.speed_rpm, step.motor_torque_nm) for step in steps])
    return {*np.argsort(-amounts[:, 0], kind="stable")[:_MOST_WEARING].tolist(), *amounts.argmax(axis=0).tolist()}
