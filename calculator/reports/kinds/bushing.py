"""How a bushing sheet is shown."""

from calculator.reports.kinds import Presentation
from calculator.sizing.bushing.kind import KIND
from calculator.sizing.bushing.result import BushingResult


class BushingPresentation(Presentation[BushingResult]):
    shafts = True


PRESENTATION = BushingPresentation(KIND)
