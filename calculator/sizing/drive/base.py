"""What every drive is, and what a guide hands over to one."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Protocol

import numpy as np

from calculator.engine.arrays import Floats
from calculator.sizing.core.rule import Rule
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.motor.sheet import Transmission
from calculator.sizing.motor.torque import DriveCycle, Torques
from calculator.sizing.result import FactGroup, Notice, Part


class Drive(ABC):
    """A screw, a belt or a rack, for every candidate at once."""

    @property
    @abstractmethod
    def lead_mm(self) -> Floats:
        """The travel for one turn of the screw or the pulley."""

    @property
    @abstractmethod
    def top_speed_rpm(self) -> Floats:
        """The highest speed of the screw or the pulley."""

    @property
    @abstractmethod
    def torques(self) -> Torques:
        """What the motor must give through the cycle."""


class Driven(Protocol):
    """The data that a drive's rules and the motor's read."""

    @property
    def drive(self) -> Drive: ...


@dataclass(frozen=True)
class GuideCycle(DriveCycle):
    """What a guide hands over to one drive. Its forces have a row for each carriage, as each has its own friction."""

    speed_mm_s: Floats  # the mean of each step
    top_speed_mm_s: float
    own_weight_n: Floats  # of each carriage's moving parts, along the travel
    max_motor_rpm: float | None
    step_top_mm_s: Floats  # the highest speed of each step
    peak_force_n: Floats  # of each carriage: unsigned, with the loads of q = 0
    stroke_mm: float
    shortest_ramp_s: float
    is_vertical: bool
    has_stops: bool  # the sheet gives an emergency stop or a buffer
    drives: int  # 2: twin drives, of which this is the worse


@dataclass(frozen=True)
class DriveDescription:
    """What a drive adds to the result of its guide."""

    keys: Mapping[str, object] = field(default_factory=dict)  # of `selected`
    facts: Sequence[FactGroup] = ()
    parts: Sequence[Part] = ()
    unchecked: Sequence[str] = ()


@dataclass(frozen=True)
class GuideDrive(Drive):
    """A drive that is sized with its guide, since it has no product of its own to choose. List it in `Guide.drives`."""

    rules: ClassVar[Iterable[Rule[Driven]]]
    has_motor: ClassVar[bool] = True

    cycle: GuideCycle
    transmission: Transmission
    carriages: Carriages

    @classmethod
    @abstractmethod
    def is_chosen(cls, transmission: Transmission) -> bool:
        """Return whether a sheet's `drive` section describes this drive."""

    def assumptions(self) -> Iterable[Notice]:
        """Return what its method assumes."""
        return ()

    def warnings(self, figures: Mapping[str, float]) -> Iterable[Notice]:
        """Return its warnings, besides the motor's. `figures` has one carriage's value of every symbol."""
        return ()

    def describe(self, figures: Mapping[str, float]) -> DriveDescription:
        """Return what the result says of it with one carriage, besides the motor."""
        return DriveDescription()

    @cached_property
    def top_speed_rpm(self) -> Floats:
        """The highest speed of the screw or the pulley."""
        return 60 * self.cycle.top_speed_mm_s / self.lead_mm

    def torques_with(
        self, *, back_efficiency: float, shaft_kg_m2: Floats | float = 0.0, drag_nm: Floats | float = 0.0
    ) -> Torques:
        """Return the motor's duty with this drive's losses and inertia."""
        zeros = np.zeros(len(self.carriages))
        return Torques(
            cycle=self.cycle,
            drive=self.transmission,
            lead_mm=self.lead_mm,
            speed_rpm=60 * self.cycle.speed_mm_s / self.lead_mm[:, None],
            top_speed_rpm=self.top_speed_rpm,
            max_motor_rpm=self.cycle.max_motor_rpm,
            shaft_kg_m2=zeros + shaft_kg_m2,
            preload_drag_nm=zeros,
            back_efficiency=back_efficiency,
            own_drag_nm=drag_nm,
            own_weight_n=self.cycle.own_weight_n,
        )
