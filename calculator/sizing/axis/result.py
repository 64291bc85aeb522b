"""The result of a whole axis. It selects nothing itself: `rail` and `screw` each do."""

from typing import Literal

from pydantic import computed_field

from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.motor.result import Motor
from calculator.sizing.rail.result import RailResult
from calculator.sizing.result import Part, Result
from calculator.sizing.screw.result import ScrewResult


class AxisResult(Result):
    kind: Literal["axis"] = "axis"
    rail: RailResult
    screw: ScrewResult
    motor: Motor | None  # None while no nut is selected
    outdated: list[str]  # the groups of `sheet.link` that the rail sheet has changed since
    sheet: AxisSheet

    @computed_field  # type: ignore[prop-decorator]
    @property
    def passes(self) -> bool:
        """Never while the screw is sized for loads that the rails no longer have."""
        return super().passes and not self.outdated

    @computed_field  # type: ignore[prop-decorator]
    @property
    def parts(self) -> list[Part]:
        return super().parts

    @property
    def understood(self) -> AxisSheet:
        return self.sheet.model_copy(update={"screw": self.screw.sheet})

    def components(self) -> list[tuple[str, Result]]:
        return [("rail.", self.rail), ("screw.", self.screw)]
