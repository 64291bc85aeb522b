from typing import Any

from calculator.reports.figures_and_tables import Figure
from calculator.reports.guide.one_shaft import shaft_views
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData
from calculator.sizing.rotary_bushing.kind import KIND


class RotaryBushingPresentation(Presentation):
    def live_figures(self, data: SheetData, result: Any) -> list[Figure]:
        return shaft_views(data, result.shown if result else None, grooved=False)


PRESENTATION = RotaryBushingPresentation(KIND)
