"""How a slide sheet is shown."""

from calculator.reports.figures_and_tables import Figure
from calculator.reports.guide.drawing import four_views
from calculator.reports.guide.slide import SlideHardware
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData
from calculator.sizing.slide.kind import KIND
from calculator.sizing.slide.result import SlideResult


class SlidePresentation(Presentation[SlideResult]):
    def live_figures(self, data: SheetData, result: SlideResult | None) -> list[Figure]:
        hardware = SlideHardware(self.scene(data, result), data, result.shown if result else None)
        return four_views(hardware.scene, hardware)


PRESENTATION = SlidePresentation(KIND)
