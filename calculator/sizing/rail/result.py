from typing import Literal

from calculator.sizing.guide.result import GuideResult
from calculator.sizing.rail.sheet import RailSheet


class RailResult(GuideResult):
    kind: Literal["rail"] = "rail"
    sheet: RailSheet
