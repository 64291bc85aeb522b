"""How a rail sheet is shown."""

from calculator.reports.guide.holes import HolePatterns, find_hole_patterns
from calculator.reports.guide.scene import BALL_ROWS, Scene
from calculator.reports.kinds import Presentation
from calculator.sizing.paths import SheetData, value_at
from calculator.sizing.rail.kind import KIND
from calculator.sizing.rail.result import RailResult


class RailPresentation(Presentation[RailResult]):
    def scene(self, data: SheetData, result: RailResult | None) -> Scene:
        scene = super().scene(data, result)
        face_mm = scene.body.height * (BALL_ROWS if scene.rails_move else 1 - BALL_ROWS)
        return scene.measured_from(face_mm if value_at(data, "layout.heights_from") == "table" else 0)

    def hole_patterns(self, result: RailResult) -> HolePatterns | None:
        return find_hole_patterns(result, rails_move=result.sheet.layout.moving == "rails")


PRESENTATION = RailPresentation(KIND)
