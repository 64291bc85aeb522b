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
    """One value for each phase. Of two drives, the one that wears more; the peak is that of either."""

    slices_n: Floats  # (phase, slice), along +x
    slice_shares: Floats
    mean_n: Floats  # cubic
    peak_n: Floats


def friction_n(*, block_loads_n: Floats, coefficient: float, seal_friction_n: float) -> Floats:
    """μ · ΣP + seal friction · n, from loads as (phase, block). NBS §3.3.6 has Fy for ΣP: none on a wall.

    >>> friction_n(block_loads_n=np.array([[1000.0, 3000.0]]), coefficient=0.005, seal_friction_n=4.0).tolist()
    [28.0]
    """
    total_n: Floats = (coefficient * block_loads_n + seal_friction_n).sum(-1)
    return total_n


def on_each_drive(*, along: Floats, yaw: Floats, spacing_mm: float | None) -> Floats:
    """Fx/2 ± My/spacing, with My in N·mm about the drives' middle, or all of Fx on one. Drives are a new last axis.

    >>> on_each_drive(along=np.array(1000.0), yaw=np.array(100_000.0), spacing_mm=800).tolist()
    [625.0, 375.0]
    """
    if spacing_mm is None:
        return along[..., None]
    return np.stack((along / 2 + yaw / spacing_mm, along / 2 - yaw / spacing_mm), -1)


def moving_mass_kg(table: Table) -> float:
    """The most that one drive has to accelerate, counterweights included."""
    return float(np.abs(_masses_kg(table).sum(1)).max())


def holding_force_n(table: Table) -> float:
    """The most that one drive holds at rest: the weights, and the loads that never let go. Friction does not help."""
    rows = table.rows
    without_inertia_n = _loads_n(table) + _masses_kg(table) * table.cycle.acceleration_m_s2[:, None, None]
    stays = (rows.mass_kg > 0) | (table.timing.steady & rows.acts.all(1))
    # Rounded, so that taking the inertia out again leaves no force on a level axis.
    return float(np.abs(without_inertia_n[:, :, stays].sum(2)).max().round(6))


def drive_forces(table: Table, *, friction_n: Floats) -> DriveForces:
    """The part-time rule with the force along x as its one component, so that opposing forces do not cancel."""
    t, loads_n = table.timing, _loads_n(table)
    places, phases, _rows, drives = loads_n.shape
    # Friction is one more row, and a steady one.
    timing = duty.Timing(np.append(t.steady, True), np.append(t.part_time, False), t.known, t.cuts, t.early, t.late)
    against_n = np.broadcast_to((DIRECTION * friction_n / drives)[:, None, None], (places, phases, 1, drives))
    rows_n = np.concatenate((-loads_n, against_n), 2).swapaxes(2, 3)[None]
    schedules_n = duty.scheduled(rows_n, timing, _UNWEIGHTED.patterns())[0, 0]
    cubes = duty.power(np.abs(schedules_n), 3) @ timing.widths
    worse = (table.cycle.shares @ cubes.max(0)).argmax()
    return DriveForces(
        slices_n=schedules_n[cubes[..., worse].argmax(0), np.arange(phases), worse],
        slice_shares=timing.widths,
        mean_n=np.cbrt(cubes[..., worse].max(0)),
        peak_n=duty.peak_n(rows_n, timing, _UNWEIGHTED)[0].max(1),
    )


def _loads_n(table: Table) -> Floats:
    """What each row puts on each drive, along +x: (place, phase, row, drive)."""
    return on_each_drive(along=table.wrench[0], yaw=table.wrench[4], spacing_mm=table.geometry.drive_spacing_mm)


def _masses_kg(table: Table) -> Floats:
    """Each row's mass as each drive feels it: (phase, row, drive)."""
    g, mass_kg = table.geometry, table.rows.mass_kg * table.rows.acts.T
    arm_mm = table.rows.position_mm[:, 2] - g.h2_mm
    return on_each_drive(along=mass_kg, yaw=mass_kg * arm_mm, spacing_mm=g.drive_spacing_mm)
