"""The result of a whole axis. It selects nothing itself: `rail` and `screw` each do."""

from typing import Literal

from calculator.sizing.axis import screw_link
from calculator.sizing.axis.screw import as_asked
from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.core.assembly import Assembly
from calculator.sizing.guide.result import Shift
from calculator.sizing.motor.result import Motor
from calculator.sizing.motor.tips import with_fastest_move
from calculator.sizing.paths import Changes
from calculator.sizing.rail.result import RailResult
from calculator.sizing.result import Advice, Result
from calculator.sizing.screw.result import ScrewResult


class AxisResult(Assembly):
    kind: Literal["axis"] = "axis"
    rail: RailResult
    screw: ScrewResult
    motor: Motor | None  # None while no nut is selected, unless the motor is the limit
    riser_mm: float | None = None  # how far the table must be raised, or the base relieved, for the nut
    deflection_um: Shift | None = None  # of the tool point, with the screw's
    outdated: list[str]  # the groups of `sheet.link` that the rail sheet has changed since
    sheet: AxisSheet

    @property
    def is_in_step(self) -> bool:
        return not self.outdated

    @property
    def understood(self) -> AxisSheet:
        return self.sheet.model_copy(update={"rail": self.rail.understood, "screw": self.screw.understood})

    def components(self) -> list[tuple[str, Result]]:
        return [("rail.", self.rail), ("screw.", self.screw)]

    def as_asked(self) -> list[tuple[str, Result]]:
        return [("rail.", self.rail), ("screw.", as_asked(self.screw, self.sheet.screw))]

    def advice_on(self, prefix: str, part: Result) -> Advice:
        advice = super().advice_on(prefix, part)
        return with_fastest_move(advice, self.screw, self.rail.sheet.motion) if prefix == "rail." else advice

    def followed(self, changes: Changes) -> Changes:
        return screw_link.with_screw_following(self.sheet, self.rail, changes)
