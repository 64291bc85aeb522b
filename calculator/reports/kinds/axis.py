"""How an axis sheet is shown."""

from collections.abc import Mapping

from calculator.reports.figures_and_tables import Figure
from calculator.reports.guide.picture import axis_picture
from calculator.reports.kinds import AssemblyPresentation, presentation_of
from calculator.sizing.axis.kind import KIND
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.paths import SheetData


class AxisPresentation(AssemblyPresentation[AxisResult]):
    def parts(self, data: SheetData) -> Mapping[str, str]:
        return {"rail.": "rail", "screw.": "screw"}

    def picture(self, result: AxisResult) -> Figure:
        screw = result.screw.shown
        drive = {"driven_by": "screw", "drive": {"nominal_diameter_mm": screw and screw.nominal_diameter_mm}}
        hardware = presentation_of("rail").hardware({**result.rail.sheet.data(), **drive}, result.rail)
        return axis_picture(hardware, result.rail.shown, screw)


PRESENTATION = AxisPresentation(KIND)
