"""How a slide sheet is shown."""

from calculator.reports.guide.hardware import Hardware
from calculator.reports.guide.slide import SlideHardware
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData
from calculator.sizing.slide.kind import KIND
from calculator.sizing.slide.result import SlideResult


class SlidePresentation(Presentation[SlideResult]):
    def hardware(self, data: SheetData, result: SlideResult | None) -> Hardware:
        return SlideHardware(self.scene(data, result), data, result.shown if result else None)


PRESENTATION = SlidePresentation(KIND)
