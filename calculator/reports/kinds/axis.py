from itertools import accumulate, pairwise
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.reports import kinds
from calculator.reports.chart import Axis, Level, Series, line_chart
from calculator.reports.exhibits import Column, Figure, Row, Table
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.screw.facts import motor_facts


def live_figures(data: dict[str, Any], result: AxisResult | None) -> list[Figure]:
    figures = []
    for kind in ("rail", "screw"):
        part = data.get(kind)
        drawn = kinds.get(kind).live_figures(part if isinstance(part, dict) else {}, getattr(result, kind, None))
        figures += [figure.under(f"{kind}.") for figure in drawn]
    return figures


def charts(result: AxisResult) -> list[Figure]:
    selected = result.screw.selected
    if selected is None:
        return []
    spans = pairwise(accumulate((step.q_percent for step in selected.steps), initial=0.0))
    points = [(time, step.motor_torque_nm) for step, span in zip(selected.steps, spans, strict=True) for time in span]
    title = _("Motor torque over the cycle")
    svg = line_chart(
        title,
        Axis(_("Time [%]")),
        Axis("M [N·m]"),
        [Series("", points, emphasis=True)],
        levels=[Level(selected.motor.rms_torque_nm, _("RMS"))],
    )
    return [Figure("torque", title, svg, _("Above zero the motor drives; below, it brakes or holds."))]


def tables(result: AxisResult) -> list[Table]:
    if result.motor is None:
        return []
    group = motor_facts(result.motor)
    columns = [Column(_("At the motor's shaft"), numeric=False), Column(_("Value"))]
    return [Table(group.title, columns, [Row([fact.label, fact.text]) for fact in group.facts])]


PRESENTATION = kinds.Presentation(
    live_figures=live_figures, charts=charts, tables=tables, heading=gettext_lazy("Motor")
)
