from typing import Literal

from calculator.sizing.guide.result import GuideResult
from calculator.sizing.one_shaft.result import OneShaftSelected
from calculator.sizing.rotary_bushing.sheet import RotaryBushingSheet


class RotaryBushingResult(GuideResult):
    kind: Literal["rotary_bushing"] = "rotary_bushing"
    selected: OneShaftSelected | None
    nearest: OneShaftSelected | None
    sheet: RotaryBushingSheet
