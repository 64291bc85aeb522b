"""The torque that a motor has at each speed."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import hypot, pi, sqrt

import numpy as np

from calculator.engine.arrays import Floats

_ESTIMATED_POINTS = 200
# A speed that is the curve's last one, but for rounding, is still on the curve.
_LEEWAY = 1 + 1e-5


@dataclass(frozen=True)
class TorqueCurve:
    """Straight between its points, level before the first, and zero after the last.

    >>> curve = TorqueCurve(np.array([100.0, 300, 500, 900]), np.array([2.0, 1.0, 1.5, 0.5]))
    >>> speeds = np.array([0.0, 500, 800, 901])
    >>> curve.at(speeds).tolist(), curve.lowest_up_to(speeds).tolist()
    ([2.0, 1.5, 0.75, 0.0], [2.0, 1.0, 0.75, 0.0])
    >>> curve.speed_for(np.array([3, 1.5, 0.75, 0.1])).tolist()
    [0.0, 200.0, 800.0, 900.0]
    """

    speed_rpm: Floats  # rising
    torque_nm: Floats

    def at(self, speed_rpm: Floats) -> Floats:
        """Return the torque at these speeds."""
        is_on_it = speed_rpm <= self.speed_rpm[-1] * _LEEWAY
        return np.where(is_on_it, np.interp(speed_rpm, self.speed_rpm, self.torque_nm), 0.0)

    def lowest_up_to(self, speed_rpm: Floats) -> Floats:
        """Return the lowest torque between rest and each of these speeds."""
        last_passed = np.maximum(np.searchsorted(self.speed_rpm, speed_rpm) - 1, 0)
        lowest_nm: Floats = np.minimum(self._lowest_so_far_nm[last_passed], self.at(speed_rpm))
        return lowest_nm

    def speed_for(self, torque_nm: Floats) -> Floats:
        """Return the speed up to which the motor has each of these torques; 0 if it lacks it at rest."""
        count = len(self.speed_rpm)
        enough = np.searchsorted(-self._lowest_so_far_nm, -torque_nm, side="right")  # the number of such points
        before, after = np.maximum(enough - 1, 0), np.minimum(enough, count - 1)
        fall_nm = self.torque_nm[before] - self.torque_nm[after]
        share = (self.torque_nm[before] - torque_nm) / np.where(fall_nm > 0, fall_nm, np.inf)
        speed_rpm = self.speed_rpm[before] + share * (self.speed_rpm[after] - self.speed_rpm[before])
        return np.where(enough > 0, speed_rpm, 0.0)

    @cached_property
    def _lowest_so_far_nm(self) -> Floats:
        return np.minimum.accumulate(self.torque_nm)


@lru_cache(maxsize=64)  # one sizing asks for it several times
def stepper_estimate(
    *, holding_nm: float, rated_a: float, drive_a: float, inductance_mh: float, supply_v: float, steps_per_rev: int
) -> TorqueCurve:
    """Return a stepper's torque from the current that the supply forces through a winding against its back voltage.

    The √2 takes the holding torque as rated with both coils on. The formula is ours, and rough.

    >>> motor = {"holding_nm": 0.59, "rated_a": 2, "drive_a": 2, "inductance_mh": 3, "steps_per_rev": 200}
    >>> stepper_estimate(**motor, supply_v=24).at(np.array([0.0, 900, 1100])).round(3).tolist()
    [0.417, 0.203, 0.0]
    """
    nm_per_a, reactance_h = holding_nm / (sqrt(2) * rated_a), steps_per_rev / 4 * inductance_mh / 1000
    # Up to the first of these speeds the driver holds its current. At the second the back voltage is the supply's.
    rad_s = np.geomspace(supply_v / hypot(nm_per_a, drive_a * reactance_h), supply_v / nm_per_a, _ESTIMATED_POINTS)
    forced_a = np.sqrt(np.maximum(supply_v**2 - (nm_per_a * rad_s) ** 2, 0)) / (rad_s * reactance_h)
    return TorqueCurve(rad_s * 30 / pi, nm_per_a * np.append(drive_a, np.minimum(drive_a, forced_a[1:])))
