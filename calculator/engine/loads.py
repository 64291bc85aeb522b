"""From the loads on a rigid table to the load on each of its blocks (NBS §4).

A wrench is (Fx, Fy, Fz) in N and (Mx, My, Mz) in N·mm, about the centre of the block pattern.
"""

from dataclasses import dataclass

import numpy as np

from calculator.engine.arrays import Bools, Floats
from calculator.engine.frame import G_M_S2
from calculator.engine.motion import Cycle


@dataclass(frozen=True)
class Loads:
    """One row for each mass, force or moment."""

    mass_kg: Floats
    counterweight: Bools
    force_n: Floats  # (row, xyz)
    moment_nm: Floats  # (row, xyz)
    position_mm: Floats  # (row, xyz)
    acts: Bools  # (row, phase)
    share: Floats  # q, from 0 to 1
    start: Floats  # from 0 to 1; NaN where the timing is not known


def forces_n(loads: Loads, *, gravity_m_s2: Floats, cycle: Cycle) -> Floats:
    """Each row's force in each phase, as (xyz, phase, row). A mass feels m · (gravity − acceleration).

    A counterweight hangs free: its rope pulls uphill with the whole of g, however steep the axis, and not across.
    """
    uphill_m_s2 = np.array([-np.sign(gravity_m_s2[0]) * G_M_S2, 0.0, 0.0])
    pull_m_s2 = np.where(loads.counterweight, uphill_m_s2[:, None], gravity_m_s2[:, None])
    felt_m_s2 = pull_m_s2[:, None, :] - np.outer((1.0, 0.0, 0.0), cycle.acceleration_m_s2)[:, :, None]
    force_n: Floats = (felt_m_s2 * loads.mass_kg + loads.force_n.T[:, None, :]) * loads.acts.T
    return force_n


def wrenches(loads: Loads, force_n: Floats, *, h1_mm: float, h2_mm: float, shift_mm: Floats) -> Floats:
    """Each row's wrench, as (wrench, place, phase, row), with the table shifted by `shift_mm` (place, phase).

    The drive takes all of Fx at (h1, h2), so Fx has its lever arms from there.
    """
    fx, fy, fz = force_n
    x, y, z = loads.position_mm.T
    x = x + shift_mm[:, :, None]
    mx, my, mz = 1000 * loads.moment_nm.T[:, None, :] * loads.acts.T
    wrench = np.zeros((6, *x.shape))
    wrench[0], wrench[1], wrench[2] = fx, fy, fz
    wrench[3] = mx + y * fz - z * fy
    wrench[4] = my + (z - h2_mm) * fx - x * fz
    wrench[5] = mz + x * fy - (y - h1_mm) * fx
    return wrench


def unspaced_axes(*, rails: int, blocks_per_rail: int) -> list[int]:
    """The axes (0 is x) whose moment no spacing carries, so that each block takes its part as a moment.

    >>> unspaced_axes(rails=1, blocks_per_rail=2), unspaced_axes(rails=2, blocks_per_rail=1)
    ([0], [1, 2])
    """
    return [0] * (rails == 1) + [1, 2] * (blocks_per_rail == 1)


def block_components(wrench: Floats, *, x_mm: Floats, z_mm: Floats, moment_axes: list[int]) -> Floats:
    """Py and Pz in N, then M/n in N·m for each of `moment_axes`, as (component, place, phase, block, row).

    Py and Pz are what the rail exerts on the block: Py > 0 is a block pressed onto its rail.
    """
    count = len(x_mm)
    along, across = x_mm / (x_mm @ x_mm or 1), z_mm / (z_mm @ z_mm or 1)
    shares = np.zeros((2 + len(moment_axes), 1, 1, count, 6))
    shares[0, ..., 1], shares[0, ..., 3], shares[0, ..., 5] = -1 / count, across, -along
    shares[1, ..., 2], shares[1, ..., 4] = -1 / count, along
    for index, axis in enumerate(moment_axes):
        shares[2 + index, ..., 3 + axis] = 1 / (1000 * count)
    return shares @ wrench.transpose(1, 2, 0, 3)
