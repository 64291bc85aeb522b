"""How a spline sheet is shown."""

from django.utils.translation import gettext as _

from calculator.reports.figures_and_tables import CandidateColumn
from calculator.reports.guide.hardware import Hardware
from calculator.reports.guide.one_shaft import shaft_hardware
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData
from calculator.sizing.spline.kind import KIND
from calculator.sizing.spline.result import SplineResult
from common.formats import floored


class SplinePresentation(Presentation[SplineResult]):
    def candidate_columns(self, result: SplineResult) -> list[CandidateColumn]:
        lives = CandidateColumn(_("Life of the crossed rollers"), "h", {})
        for each in result.candidates:
            lives.add(each.designation, each.bearing_life_h, floored)
        return [lives]

    def hardware(self, data: SheetData, result: SplineResult | None) -> Hardware:
        return shaft_hardware(data, result.shown if result else None, grooved=True)


PRESENTATION = SplinePresentation(KIND)
