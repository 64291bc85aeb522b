"""A cycle as data: any number of phases, each of one steady acceleration.

A ramp with an S-curve is several such phases under one name. `Cycle.named` puts them together again.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate, groupby
from math import copysign, sqrt
from typing import Literal, NamedTuple

import numpy as np

from calculator.engine.arrays import Floats

Stage = Literal["accel", "constant", "decel", "pause"]
REACH = "reach"  # the move of those phases of a machine that stand for the corners of its reach
REST = "rest"  # the pause that a given cycle rate leaves
# Radau's three levels from 0 to the peak, with their shares: they have the mean, the RMS and the cubic mean of a slope.
_STAIRS = (((4 - sqrt(6)) / 10, (16 - sqrt(6)) / 36), ((4 + sqrt(6)) / 10, (16 + sqrt(6)) / 36))


class Phase(NamedTuple):
    """A stretch of the cycle with one acceleration."""

    move: str  # the name of the move or the pause that it is part of
    stage: Stage
    direction: float  # +1 along +x, −1 back, 0 at rest
    distance_mm: float
    time_s: float
    acceleration_m_s2: float  # along +x
    start_mm: float  # from mid-stroke
    top_speed_m_s: float
    step: str = ""  # what the sheet calls the move or the pause

    @property
    def name(self) -> str:
        """The phase's key in a result, such as `forward_accel`."""
        return f"{self.move}_{self.stage}"


@dataclass(frozen=True)
class Cycle:
    """The phases of one cycle, in order. Its arrays have one value for each phase."""

    phases: Sequence[Phase]
    falls_short: bool = False  # no move is long enough to reach the highest speed asked for

    @cached_property
    def direction(self) -> Floats:
        """+1 along +x, −1 back, and 0 at rest."""
        return np.array([phase.direction for phase in self.phases])

    @cached_property
    def acceleration_m_s2(self) -> Floats:
        """The acceleration along +x."""
        return np.array([phase.acceleration_m_s2 for phase in self.phases])

    @cached_property
    def ends_mm(self) -> Floats:
        """Where each phase starts and where it ends, from mid-stroke: (2, phase)."""
        return np.array([(p.start_mm, p.start_mm + p.direction * p.distance_mm) for p in self.phases]).T

    @cached_property
    def distance_mm(self) -> float:
        """The distance travelled in one cycle."""
        return sum(phase.distance_mm for phase in self.phases)

    @property
    def range_mm(self) -> float:
        """How much of the stroke the cycle uses."""
        used_mm = self.ends_mm[:, self.shares > 0]
        return round(float(np.ptp(used_mm)), 6) if used_mm.size else 0.0

    @cached_property
    def shares(self) -> Floats:
        """Each phase's share of the cycle's distance."""
        return np.array([phase.distance_mm / (self.distance_mm or 1) for phase in self.phases])

    @cached_property
    def top_speed_m_s(self) -> float:
        """The highest speed reached in the cycle."""
        return max(phase.top_speed_m_s for phase in self.phases if phase.time_s)

    @property
    def fastest_m_s(self) -> float:
        """The highest speed, also in the phases outside the cycle, which take no time."""
        return max(phase.top_speed_m_s for phase in self.phases)

    @cached_property
    def time_s(self) -> Floats:
        """How long each phase takes."""
        return np.array([phase.time_s for phase in self.phases])

    @property
    def is_out_and_back(self) -> bool:
        """Whether it is the paper sheet's cycle, without steps."""
        return all(phase.move in ("forward", "return") for phase in self.phases)

    @property
    def per_min(self) -> float:
        """The number of cycles in a minute, with their pauses."""
        return 60 / float(self.time_s.sum())

    @property
    def most_per_min(self) -> float:
        """The number of cycles that fit into a minute with no rest between them."""
        return 60 / sum(phase.time_s for phase in self.phases if phase.move != REST)

    @cached_property
    def runs(self) -> list[range]:
        """The indices of the phases of each name. Only a ramp with an S-curve has more than one."""
        counts = [len(list(run)) for _name, run in groupby(phase[:2] for phase in self.phases)]
        return [range(end - count, end) for count, end in zip(counts, accumulate(counts), strict=True)]

    @cached_property
    def named(self) -> list[Phase]:
        """One phase for each name, with its hardest acceleration."""
        return [_joined(self.phases[run.start : run.stop]) for run in self.runs]

    @cached_property
    def standstills(self) -> tuple[list[int], list[int]]:
        """The phases that start a move, and those that end one."""
        lasting = ((index, phase.move) for index, phase in enumerate(self.phases) if phase.time_s)
        moves = [[index for index, _move in run] for _name, run in groupby(lasting, lambda pair: pair[1])]
        return [run[0] for run in moves], [run[-1] for run in moves]

    def named_mean(self, values: Floats, exponent: float = 1) -> Floats:
        """Return the mean of the phases of each name, along the first axis: by distance, and at rest by time."""
        if len(self.runs) == len(self.phases):
            return values
        weights = np.where(self.direction, self.shares, self.time_s).reshape(-1, *[1] * (values.ndim - 1)) + 1e-300
        starts = [run.start for run in self.runs]
        shares = weights / np.add.reduceat(weights, starts).repeat([len(run) for run in self.runs], 0)
        mean: Floats = np.add.reduceat(shares * values**exponent, starts) ** (1 / exponent)
        return mean

    def named_peak(self, values: Floats) -> Floats:
        """Return the largest value among the phases of each name, along the first axis."""
        peak: Floats = np.maximum.reduceat(values, [run.start for run in self.runs])
        return peak


def _joined(run: Sequence[Phase]) -> Phase:
    if len(run) == 1:
        return run[0]
    return run[0]._replace(
        distance_mm=sum(phase.distance_mm for phase in run),
        time_s=sum(phase.time_s for phase in run),
        acceleration_m_s2=max((phase.acceleration_m_s2 for phase in run), key=abs),
    )


def move(
    name: str,
    *,
    from_mm: float,
    to_mm: float,
    speed_m_s: float,
    accel_time_s: float,
    decel_time_s: float,
    s_curve: float = 0.0,
    step: str = "",
) -> list[Phase]:
    """Return the phases of a move from rest to rest. Ramps that are too long keep their slope, at a lower top speed.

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
    up = Phase(name, "accel", way, up_mm, up_s, way * speed_m_s / accel_time_s, from_mm, top_m_s, step)
    steady = Phase(name, "constant", way, steady_mm, steady_mm / 1000 / top_m_s, 0.0, steady_from_mm, top_m_s, step)
    down = Phase(name, "decel", way, down_mm, down_s, -way * speed_m_s / decel_time_s, down_from_mm, top_m_s, step)
    return [*_in_stairs(up, s_curve), steady, *_in_stairs(down, s_curve)]


def peak_acceleration_m_s2(*, mean_m_s2: float, s_curve: float) -> float:
    """Return a ramp's highest acceleration. `s_curve` is the share of the ramp in which the acceleration changes.

    >>> peak_acceleration_m_s2(mean_m_s2=3.0, s_curve=0.5), peak_acceleration_m_s2(mean_m_s2=3.0, s_curve=1)
    (4.0, 6.0)
    """
    return mean_m_s2 / (1 - s_curve / 2)


def _in_stairs(ramp: Phase, s_curve: float) -> list[Phase]:
    """Return an S-curve ramp as five phases of steady acceleration, which take the ramp's time and distance."""
    if not s_curve:
        return [ramp]
    rising = [(level, share * s_curve / 2) for level, share in _STAIRS]
    peak_m_s2 = peak_acceleration_m_s2(mean_m_s2=ramp.acceleration_m_s2, s_curve=s_curve)
    stairs, at_mm, speed_m_s = [], ramp.start_mm, ramp.top_speed_m_s * (ramp.stage == "decel")
    for level, share in (*rising, (1.0, 1 - 8 / 9 * s_curve), *reversed(rising)):
        time_s, gain_m_s2 = share * ramp.time_s, ramp.direction * level * peak_m_s2
        mm = 1000 * time_s * (speed_m_s + gain_m_s2 * time_s / 2)
        stairs.append(ramp._replace(distance_mm=mm, time_s=time_s, acceleration_m_s2=level * peak_m_s2, start_mm=at_mm))
        at_mm, speed_m_s = at_mm + ramp.direction * mm, speed_m_s + gain_m_s2 * time_s
    return stairs


def pause(name: str, *, at_mm: float, time_s: float, step: str = "") -> Phase:
    """Return a phase at rest."""
    return Phase(name, "pause", 0.0, 0.0, time_s, 0.0, at_mm, 0.0, step)


def rest(phases: Sequence[Phase], *, at_mm: float, cycles_per_min: float | None) -> list[Phase]:
    """Return the pause that the cycle rate leaves after these phases, if any."""
    busy_s = sum(phase.time_s for phase in phases)
    left_s = 60 / cycles_per_min - busy_s if cycles_per_min else 0.0
    return [pause(REST, at_mm=at_mm, time_s=left_s)] if left_s > 1e-9 * busy_s else []


def out_and_back(
    *, stroke_mm: float, speed_m_s: float, accel_time_s: float, decel_time_s: float, s_curve: float = 0.0
) -> Cycle:
    """Return the paper sheet's cycle: the whole stroke forward, and back."""
    go = partial(move, speed_m_s=speed_m_s, accel_time_s=accel_time_s, decel_time_s=decel_time_s, s_curve=s_curve)
    end_mm = stroke_mm / 2
    phases = go("forward", from_mm=-end_mm, to_mm=end_mm) + go("return", from_mm=end_mm, to_mm=-end_mm)
    return Cycle(phases, falls_short=phases[0].top_speed_m_s < speed_m_s)
