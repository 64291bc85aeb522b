from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.reports.exhibits import Column, Figure, Row, Table
from calculator.reports.kinds import AssemblyPresentation
from calculator.reports.screw.cycle import motor_charts
from calculator.sizing.axis.kind import KIND
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.motor.words import motor_facts


class AxisPresentation(AssemblyPresentation):
    heading = gettext_lazy("Motor")

    def parts(self, data: Mapping[str, Any]) -> Mapping[str, str]:
        return {"rail.": "rail", "screw.": "screw"}

    def charts(self, result: AxisResult) -> list[Figure]:
        return motor_charts(result.screw)

    def tables(self, result: AxisResult) -> list[Table]:
        if result.motor is None:
            return []
        group = motor_facts(result.motor)
        columns = [Column(_("At the motor's shaft"), numeric=False), Column(_("Value"))]
        return [Table(group.title, columns, [Row([fact.label, fact.text]) for fact in group.facts])]


PRESENTATION = AxisPresentation(KIND)
