"""How a rail sheet is shown."""

from calculator.reports.guide.holes import HolePatterns, find_hole_patterns
from calculator.reports.kinds import Presentation
from calculator.sizing.rail.kind import KIND
from calculator.sizing.rail.result import RailResult


class RailPresentation(Presentation[RailResult]):
    def hole_patterns(self, result: RailResult) -> HolePatterns | None:
        return find_hole_patterns(result, rails_move=result.sheet.layout.moving == "rails")


PRESENTATION = RailPresentation(KIND)
