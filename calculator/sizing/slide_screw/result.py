from typing import Literal

from calculator.sizing.result import Output, Result, Selected
from calculator.sizing.slide_screw.sheet import SlideScrewSheet


class ThrustPhase(Output):
    name: str
    label: str
    distance_mm: float
    time_s: float
    friction_n: float
    thrust_n: float  # the phase's peak, unsigned


class SlideScrewSelected(Selected):
    thrust_n: float
    life_mrev: float | None
    mean_speed_rpm: float  # with the pauses
    top_speed_rpm: float
    critical_speed_rpm: float
    permitted_speed_rpm: float
    permitted_speed_m_s: float


class SlideScrewResult(Result):
    has_static_safety = False

    kind: Literal["slide_screw"] = "slide_screw"
    selected: SlideScrewSelected | None
    nearest: SlideScrewSelected | None
    phases: list[ThrustPhase]
    sheet: SlideScrewSheet

    @property
    def shown(self) -> SlideScrewSelected | None:
        return self.selected or self.nearest
