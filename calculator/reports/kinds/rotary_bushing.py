"""How a rotary bushing sheet is shown."""

from calculator.reports.guide.hardware import Hardware
from calculator.reports.guide.one_shaft import shaft_hardware
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData
from calculator.sizing.rotary_bushing.kind import KIND
from calculator.sizing.rotary_bushing.result import RotaryBushingResult


class RotaryBushingPresentation(Presentation[RotaryBushingResult]):
    def hardware(self, data: SheetData, result: RotaryBushingResult | None) -> Hardware:
        return shaft_hardware(data, result.shown if result else None, grooved=False)


PRESENTATION = RotaryBushingPresentation(KIND)
