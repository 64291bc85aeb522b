from calculator.reports.exhibits import Figure
from calculator.reports.guide.drawing import views_of
from calculator.reports.guide.slide import SlideMachine
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData
from calculator.sizing.slide.kind import KIND
from calculator.sizing.slide.result import SlideResult


class SlidePresentation(Presentation):
    def live_figures(self, data: SheetData, result: SlideResult | None) -> list[Figure]:
        machine = SlideMachine(self.scene(data, result), data, result.shown if result else None)
        return views_of(machine.scene, machine)


PRESENTATION = SlidePresentation(KIND)
