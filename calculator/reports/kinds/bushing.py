"""How a bushing sheet is shown."""

from calculator.reports.guide.scene import Scene
from calculator.reports.kinds import Presentation
from calculator.sizing.bushing.kind import KIND
from calculator.sizing.bushing.result import BushingResult
from calculator.sizing.paths import SheetData


class BushingPresentation(Presentation[BushingResult]):
    shafts = True

    def scene(self, data: SheetData, result: BushingResult | None) -> Scene:
        return super().scene(data, result).measured_from(0)


PRESENTATION = BushingPresentation(KIND)
