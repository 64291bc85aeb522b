"""The force that the drive must give, phase by phase."""

from dataclasses import dataclass

import numpy as np

from calculator.engine import duty
from calculator.engine.arrays import Floats
from calculator.engine.guide import Table
from calculator.engine.motion import DIRECTION

FRICTION = 0.005
_UNWEIGHTED = duty.Weights(np.ones((1, 1)), np.ones((1, 1)))


@dataclass(frozen=True)
class DriveForces:
    """One value for each phase."""

    slices_n: Floats  # (phase, slice), along +x
    slice_shares: Floats
    mean_n: Floats  # cubic
    peak_n: Floats


def friction_n(*, block_loads_n: Floats, seal_friction_n: float) -> Floats:
    """0.005 · ΣP + seal friction · n, from loads as (phase, block). NBS §3.3.6 has Fy for ΣP: none on a wall.

    >>> friction_n(block_loads_n=np.array([[1000.0, 3000.0]]), seal_friction_n=4.0).tolist()
    [28.0]
    """
    total_n: Floats = (FRICTION * block_loads_n + seal_friction_n).sum(-1)
    return total_n


def drive_forces(table: Table, *, friction_n: Floats) -> DriveForces:
    """The part-time rule with the force along x as its one component, so that opposing forces do not cancel."""
    t = table.timing
    # Friction is one more row, and a steady one.
    timing = duty.Timing(np.append(t.steady, True), np.append(t.part_time, False), t.known, t.cuts, t.early, t.late)
    rows_n = np.column_stack((-table.axial_n, DIRECTION * friction_n))[None, None, :, None, :]
    schedules_n = duty.scheduled(rows_n, timing, _UNWEIGHTED.patterns())[0, 0, :, :, 0]
    cubes = duty.power(np.abs(schedules_n), 3) @ timing.widths
    return DriveForces(
        slices_n=schedules_n[cubes.argmax(0), np.arange(len(DIRECTION))],
        slice_shares=timing.widths,
        mean_n=np.cbrt(cubes.max(0)),
        peak_n=duty.peak_n(rows_n, timing, _UNWEIGHTED)[0, :, 0],
    )
