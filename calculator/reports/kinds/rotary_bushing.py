"""How a rotary bushing sheet is shown."""

from calculator.reports.figures_and_tables import Figure
from calculator.reports.guide.one_shaft import shaft_views
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData
from calculator.sizing.rotary_bushing.kind import KIND
from calculator.sizing.rotary_bushing.result import RotaryBushingResult


class RotaryBushingPresentation(Presentation[RotaryBushingResult]):
    def live_figures(self, data: SheetData, result: RotaryBushingResult | None) -> list[Figure]:
        return shaft_views(data, result.shown if result else None, grooved=False)


PRESENTATION = RotaryBushingPresentation(KIND)
