from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.reports import kinds
from calculator.reports.exhibits import Column, Figure, Row, Table
from calculator.reports.screw.cycle import motor_charts
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.motor.words import motor_facts


def live_figures(data: dict[str, Any], result: AxisResult | None) -> list[Figure]:
    figures = []
    for kind in ("rail", "screw"):
        part = data.get(kind)
        drawn = kinds.get(kind).live_figures(part if isinstance(part, dict) else {}, getattr(result, kind, None))
        figures += [figure.under(f"{kind}.") for figure in drawn]
    return figures


def tables(result: AxisResult) -> list[Table]:
    if result.motor is None:
        return []
    group = motor_facts(result.motor)
    columns = [Column(_("At the motor's shaft"), numeric=False), Column(_("Value"))]
    return [Table(group.title, columns, [Row([fact.label, fact.text]) for fact in group.facts])]


PRESENTATION = kinds.Presentation(
    live_figures=live_figures,
    charts=lambda result: motor_charts(result.screw),
    tables=tables,
    heading=gettext_lazy("Motor"),
)
