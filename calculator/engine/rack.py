"""What a rack's teeth add to the loads on a table: Fr = |Ft|·tan α / cos β and Fa = Ft·tan β.

The solver needs loads that add up, row by row, and |Ft| does not. It does in a phase in which Ft keeps its sign, or in
which only one row with a force along x switches. Elsewhere there are two wrenches, with +Ft and with −Ft for |Ft|. At
any moment one of them is the true one.
"""

from dataclasses import dataclass
from math import cos, radians, tan
from typing import NamedTuple

import numpy as np

from calculator.engine import loads
from calculator.engine.arrays import Bools, Floats
from calculator.engine.duty import Timing
from calculator.engine.loads import Vector


@dataclass(frozen=True)
class Mesh:
    """Where the pinion meets the rack, and which ways its teeth push the table."""

    pressure_angle_deg: float
    helix_angle_deg: float
    separating: Vector  # of length 1
    helix: tuple[Vector, ...]  # while Ft is along +x. Two, if it is not known which
    x_mm: float
    travel: float  # how far it moves over the blocks, for each mm that the table moves


class ToothWrenches(NamedTuple):
    """Wrenches with the teeth's forces, each as (wrench, place, phase, row). The worst of them counts."""

    wearing: list[Floats]  # for mean loads and peaks
    at_peaks: list[Floats]  # further ones for peaks, where loads of q = 0 can turn Ft round


def with_teeth(wrench: Floats, timing: Timing, mesh: Mesh, at_mm: loads.Points) -> ToothWrenches:
    """Return the wrench with the forces of the teeth, which act at `at_mm`."""
    feed_n = -wrench[0, 0]  # each row's part of Ft: (phase, row)
    steady_n = feed_n[:, timing.steady].sum(1, keepdims=True)
    size_n = np.where(timing.steady, np.sign(steady_n) * feed_n, np.abs(steady_n + feed_n) - np.abs(steady_n))
    # The first wrench is the true one with all rows on, as a result's table of phases has them.
    signed_n = np.where(feed_n.sum(1, keepdims=True) < 0, -feed_n, feed_n)

    def of_one_newton(way: Vector) -> Floats:
        return loads.wrenches(np.array(way), np.zeros(3), at_mm, h1_mm=0, h2_mm=0)

    helix_rad = radians(mesh.helix_angle_deg)
    separating = of_one_newton(mesh.separating) * tan(radians(mesh.pressure_angle_deg)) / cos(helix_rad)
    with_helix = [wrench + of_one_newton(way) * tan(helix_rad) * feed_n for way in mesh.helix]

    def both_signs(doubtful: Bools) -> list[Floats]:
        signs = (1, -1) if doubtful.any() else (1,)
        sizes_n = [np.where(doubtful[:, None], sign * signed_n, size_n) for sign in signs]
        return [each + separating * own_n for each in with_helix for own_n in sizes_n]

    in_work, in_a_crash = (_is_doubtful(steady_n, feed_n[:, rows]) for rows in (timing.part_time, ~timing.steady))
    return ToothWrenches(both_signs(in_work), both_signs(in_a_crash) if (in_a_crash != in_work).any() else [])


def _is_doubtful(steady_n: Floats, switching_n: Floats) -> Bools:
    """Return the phases in which several rows switch, and Ft can have either sign."""
    least_n, most_n = (steady_n[:, 0] + side(switching_n, 0).sum(1) for side in (np.minimum, np.maximum))
    doubtful: Bools = (least_n < 0) & (most_n > 0) & (np.count_nonzero(switching_n, axis=1) > 1)
    return doubtful
