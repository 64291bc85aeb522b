from calculator.reports.kinds import Presentation
from calculator.sizing.bushing.kind import KIND


class BushingPresentation(Presentation):
    shafts = True


PRESENTATION = BushingPresentation(KIND)
