"""How an axis sheet is shown."""

from collections.abc import Mapping

from calculator.reports.kinds import AssemblyPresentation
from calculator.sizing.axis.kind import KIND
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.paths import SheetData


class AxisPresentation(AssemblyPresentation[AxisResult]):
    def parts(self, data: SheetData) -> Mapping[str, str]:
        return {"rail.": "rail", "screw.": "screw"}


PRESENTATION = AxisPresentation(KIND)
