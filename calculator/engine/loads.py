"""From the loads on a rigid table to the load on each of its blocks (NBS §4).

A wrench is (Fx, Fy, Fz) in N and (Mx, My, Mz) in N·mm, about the centre of the block pattern.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import nan
from typing import NamedTuple, Self

import numpy as np

from calculator.engine.arrays import Bools, Floats
from calculator.engine.frame import G_M_S2
from calculator.engine.motion import Cycle

Vector = tuple[float, float, float]
Points = tuple[Floats, Floats, Floats]  # x as (place, phase, row); y and z so, or as (row,)


class Load(NamedTuple):
    """A mass, a force or a moment."""

    acts: Sequence[bool]  # in each phase
    mass_kg: float = 0.0
    counterweight: bool = False
    force_n: Vector = (0, 0, 0)
    moment_nm: Vector = (0, 0, 0)
    position_mm: Vector = (0, 0, 0)  # at mid-stroke
    travel: float = 0.0  # how far it moves over the blocks, for each mm that the table moves
    share: float = 1.0  # q
    start: float = nan  # from 0 to 1; NaN where the timing is not known


@dataclass(frozen=True)
class Loads:
    """The fields of `Load` as arrays, with a row for each load."""

    acts: Bools
    mass_kg: Floats
    counterweight: Bools
    force_n: Floats
    moment_nm: Floats
    position_mm: Floats
    travel: Floats
    share: Floats
    start: Floats

    @classmethod
    def of(cls, rows: Sequence[Load], cycle: Cycle) -> Self:
        """Return these loads as arrays."""
        # The blank row gives every column its shape, also where there is no load.
        columns = zip(Load([True] * len(cycle.phases)), *rows, strict=True)
        return cls(*(np.array(column)[1:] for column in columns))


def forces_n(loads: Loads, *, gravity_m_s2: Floats) -> Floats:
    """Return each row's force at rest, as (xyz, row).

    A counterweight hangs free: its rope pulls uphill with the whole of g, however steep the axis, and not across.
    """
    uphill_m_s2 = np.array([-np.sign(gravity_m_s2[0]) * G_M_S2, 0.0, 0.0])
    pull_m_s2 = np.where(loads.counterweight, uphill_m_s2[:, None], gravity_m_s2[:, None])
    force_n: Floats = pull_m_s2 * loads.mass_kg + loads.force_n.T
    return force_n


def wrenches(force_n: Floats, moment_nm: Floats, at_mm: Points, *, h1_mm: float, h2_mm: float) -> Floats:
    """Return each row's wrench, as (wrench, place, phase, row). The drive takes all of Fx, so its arms start there."""
    (fx, fy, fz), (mx, my, mz), (x, y, z) = force_n, 1000 * moment_nm, at_mm
    wrench = np.zeros((6, *x.shape))
    wrench[0], wrench[1], wrench[2] = fx, fy, fz
    wrench[3] = mx + y * fz - z * fy
    wrench[4] = my + (z - h2_mm) * fx - x * fz
    wrench[5] = mz + x * fy - (y - h1_mm) * fx
    return wrench


def unspaced_axes(*, rails: int, blocks_per_rail: int) -> list[int]:
    """Return the axes (0 is x) whose moment no spacing carries, so that each block takes its part as a moment.

    >>> unspaced_axes(rails=1, blocks_per_rail=2), unspaced_axes(rails=2, blocks_per_rail=1)
    ([0], [1, 2])
    """
    return [0] * (rails == 1) + [1, 2] * (blocks_per_rail == 1)


def block_components(wrench: Floats, *, x_mm: Floats, z_mm: Floats, moment_axes: list[int]) -> Floats:
    """Return Py and Pz in N, then M/n in N·m for each of `moment_axes`, as (component, place, phase, block, row).

    Py and Pz are what the rail exerts on the block: Py > 0 is a block pressed onto its rail.
    """
    _fx, fy, fz, mx, my, mz = wrench[:, :, :, None, :]
    n, x, z = len(x_mm), x_mm[:, None], z_mm[:, None]
    # With one rail, or one block on each, a sum of squares is 0 and so is the arm above it.
    sum_x2, sum_z2 = x_mm @ x_mm or 1, z_mm @ z_mm or 1
    py = -fy / n + mx * (z / sum_z2) - mz * (x / sum_x2)
    pz = -fz / n + my * (x / sum_x2)
    moments_nm = [np.broadcast_to((mx, my, mz)[axis] / (1000 * n), py.shape) for axis in moment_axes]
    return np.stack([py, pz, *moments_nm])
