"""A cycle as data: any number of phases, each of one steady acceleration."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import copysign, sqrt
from typing import Literal, NamedTuple

import numpy as np

from calculator.engine.arrays import Floats

Stage = Literal["accel", "constant", "decel", "pause"]


class Phase(NamedTuple):
    move: str  # the name of the move or the pause that it is part of
    stage: Stage
    direction: float  # +1 along +x, −1 back, 0 at rest
    distance_mm: float
    time_s: float
    acceleration_m_s2: float  # along +x
    start_mm: float  # from mid-stroke
    top_speed_m_s: float

    @property
    def name(self) -> str:
        return f"{self.move}_{self.stage}"


@dataclass(frozen=True)
class Cycle:
    """Arrays have one value for each phase."""

    phases: Sequence[Phase]

    @cached_property
    def direction(self) -> Floats:
        return np.array([phase.direction for phase in self.phases])

    @cached_property
    def acceleration_m_s2(self) -> Floats:
        return np.array([phase.acceleration_m_s2 for phase in self.phases])

    @cached_property
    def ends_mm(self) -> Floats:
        """Where each phase starts and where it ends, from mid-stroke: (2, phase)."""
        return np.array([(p.start_mm, p.start_mm + p.direction * p.distance_mm) for p in self.phases]).T

    @cached_property
    def distance_mm(self) -> float:
        return sum(phase.distance_mm for phase in self.phases)

    @cached_property
    def shares(self) -> Floats:
        """Of the cycle's distance."""
        return np.array([phase.distance_mm / (self.distance_mm or 1) for phase in self.phases])

    @cached_property
    def top_speed_m_s(self) -> float:
        return max(phase.top_speed_m_s for phase in self.phases)

    @property
    def most_per_min(self) -> float:
        return 60 / sum(phase.time_s for phase in self.phases)


def move(
    name: str, *, from_mm: float, to_mm: float, speed_m_s: float, accel_time_s: float, decel_time_s: float
) -> list[Phase]:
    """From rest to rest. If the ramps are longer than the move, the accelerations hold and the top speed is lower.

    >>> ramps = {"speed_m_s": 2.0, "accel_time_s": 0.25, "decel_time_s": 0.5}
    >>> [phase.distance_mm for phase in move("out", from_mm=-500, to_mm=500, **ramps)]
    [250.0, 250.0, 500.0]
    >>> move("back", from_mm=187.5, to_mm=0, **ramps)[0].top_speed_m_s
    1.0
    """
    way, length_mm = copysign(1, to_mm - from_mm), abs(to_mm - from_mm)
    ramps_mm = 500 * speed_m_s * (accel_time_s + decel_time_s)
    reached = 1.0 if ramps_mm <= length_mm * (1 + 1e-12) else sqrt(length_mm / ramps_mm)
    top_m_s, up_s, down_s = speed_m_s * reached, accel_time_s * reached, decel_time_s * reached
    up_mm, steady_mm, down_mm = 500 * top_m_s * up_s, max(length_mm - ramps_mm, 0.0), 500 * top_m_s * down_s
    steady_from_mm, down_from_mm = from_mm + way * up_mm, from_mm + way * (up_mm + steady_mm)
    return [
        Phase(name, "accel", way, up_mm, up_s, way * speed_m_s / accel_time_s, from_mm, top_m_s),
        Phase(name, "constant", way, steady_mm, steady_mm / 1000 / top_m_s, 0.0, steady_from_mm, top_m_s),
        Phase(name, "decel", way, down_mm, down_s, -way * speed_m_s / decel_time_s, down_from_mm, top_m_s),
    ]


def pause(name: str, *, at_mm: float, time_s: float) -> Phase:
    return Phase(name, "pause", 0.0, 0.0, time_s, 0.0, at_mm, 0.0)


def out_and_back(*, stroke_mm: float, **ramps: float) -> Cycle:
    """The paper's cycle."""
    end_mm = stroke_mm / 2
    return Cycle(
        move("forward", from_mm=-end_mm, to_mm=end_mm, **ramps) + move("return", from_mm=end_mm, to_mm=-end_mm, **ramps)
    )
