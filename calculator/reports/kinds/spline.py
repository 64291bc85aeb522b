from typing import Any

from django.utils.translation import gettext_lazy as _

from calculator.reports.figures_and_tables import CandidateColumn, Figure
from calculator.reports.guide.one_shaft import shaft_views
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData
from calculator.sizing.spline.kind import KIND
from common.formats import floored


class SplinePresentation(Presentation):
    candidate_columns = (CandidateColumn("bearing_life_h", _("Life of the crossed rollers"), "h", floored),)

    def live_figures(self, data: SheetData, result: Any) -> list[Figure]:
        return shaft_views(data, result.shown if result else None, grooved=True)


PRESENTATION = SplinePresentation(KIND)
