from typing import Literal

from calculator.sizing.actuator.sheet import ActuatorSheet
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.guide.unit import UnitResult
from calculator.sizing.paths import Changes
from calculator.sizing.result import Output


class ActuatorPart(Output):
    life_km: float | None
    static_safety: float | None
    mean_load_n: float
    peak_load_n: float


class ActuatorSelected(GuideSelected):
    """Life and static safety are those of the weakest part."""

    guide: ActuatorPart  # one block
    screw: ActuatorPart
    bearing: ActuatorPart
    cover: bool
    max_stroke_mm: float  # the limit applied
    permitted_speed_m_s: float


class ActuatorResult(UnitResult):
    kind: Literal["actuator"] = "actuator"
    selected: ActuatorSelected | None
    nearest: ActuatorSelected | None
    sheet: ActuatorSheet

    @property
    def shown(self) -> ActuatorSelected | None:
        return self.selected or self.nearest

    def kept_for_another_product(self) -> Changes:
        if self.sheet.actuator is None or not (self.selected and self.selected.product):
            return {}
        cover = {"requirements.cover": True} if self.selected.cover else {}
        return {"requirements.precision": self.selected.product.row["grade"]} | cover
