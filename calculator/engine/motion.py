"""The six phases of a cycle: out and back, each with two ramps and constant speed."""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from calculator.engine.arrays import Floats

PHASES = ("forward_accel", "forward_constant", "forward_decel", "return_accel", "return_constant", "return_decel")
DIRECTION = np.array([1.0, 1.0, 1.0, -1.0, -1.0, -1.0])


@dataclass(frozen=True)
class Cycle:
    """Arrays have one value for each phase."""

    top_speed_m_s: float
    distance_mm: Floats
    time_s: Floats
    acceleration_m_s2: Floats  # along +x
    start_mm: Floats  # from mid-stroke

    @property
    def most_per_min(self) -> float:
        return 60 / float(self.time_s.sum())

    @property
    def shares(self) -> Floats:
        """Of the cycle's distance."""
        return self.distance_mm / float(self.distance_mm.sum())


def cycle_of(*, speed_m_s: float, accel_time_s: float, decel_time_s: float, stroke_mm: float) -> Cycle:
    """If the ramps are longer than the stroke, the accelerations hold and the top speed is lower.

    >>> cycle_of(speed_m_s=2.0, accel_time_s=0.25, decel_time_s=0.5, stroke_mm=1000.0).distance_mm[:3].tolist()
    [250.0, 250.0, 500.0]
    >>> cycle_of(speed_m_s=2.0, accel_time_s=0.5, decel_time_s=0.5, stroke_mm=250.0).top_speed_m_s
    1.0
    """
    ramps_mm = 500 * speed_m_s * (accel_time_s + decel_time_s)
    reached = 1.0 if ramps_mm <= stroke_mm * (1 + 1e-12) else sqrt(stroke_mm / ramps_mm)
    top_m_s, up_s, down_s = speed_m_s * reached, accel_time_s * reached, decel_time_s * reached
    constant_mm = max(stroke_mm - ramps_mm, 0.0)
    up_mm, down_mm = 500 * top_m_s * up_s, 500 * top_m_s * down_s
    return Cycle(
        top_speed_m_s=top_m_s,
        distance_mm=np.array([up_mm, constant_mm, down_mm] * 2),
        time_s=np.array([up_s, constant_mm / 1000 / top_m_s, down_s] * 2),
        acceleration_m_s2=DIRECTION * ([speed_m_s / accel_time_s, 0.0, -speed_m_s / decel_time_s] * 2) + 0.0,
        start_mm=DIRECTION * (np.array([0.0, up_mm, up_mm + constant_mm] * 2) - stroke_mm / 2),
    )
