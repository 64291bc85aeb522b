from typing import Literal

from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.guide.result import GuideResult, GuideSelected


class BushingSelected(GuideSelected):
    shaft: str | None
    shaft_deflection_mm: float  # 0 on a continuous support
    shaft_slope_arcmin: float


class BushingResult(GuideResult):
    kind: Literal["bushing"] = "bushing"
    selected: BushingSelected | None
    nearest: BushingSelected | None
    sheet: BushingSheet
