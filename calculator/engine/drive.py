"""The force that the drive must give, phase by phase."""

from dataclasses import dataclass

import numpy as np

from calculator.engine import duty, life
from calculator.engine.arrays import Floats
from calculator.engine.guide import Table
from calculator.engine.motion import DIRECTION
from calculator.engine.worst import bound as worst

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


def drive_forces(table: Table, *, friction_n: Floats, peak_friction_n: Floats) -> DriveForces:
    """Friction is given for each phase, for all drives together.

    The force along x is a plain sum. No schedule wears more than the one in which the loads that push the same way act
    together and the others as far apart as they can, so here that schedule is the bound. Only where the loads travel
    between twin drives does the place matter: there its slices are raised to the bound of a search.
    """
    t, rows_n = table.timing, _with_friction(table, friction_n)
    timing = duty.Timing(np.append(t.steady, True), np.append(t.part_time, False), t.known, t.cuts, t.early, t.late)
    slices_n = duty.scheduled(rows_n, timing, _UNWEIGHTED.patterns())[0, 0]  # (schedule, phase, drive, slice)
    each_n = life.mean_load_n(load_n=np.abs(slices_n), shares=timing.widths)
    slices_n, mean_n = np.take_along_axis(slices_n, each_n.argmax(0)[None, ..., None], 0)[0], each_n.max(0)
    if table.needs_search and (rows_n[:, 0] != rows_n[:, -1]).any():
        scheduled_n, mean_n = mean_n, np.maximum(mean_n, _searched_n(table, rows_n))
        slices_n = slices_n * (mean_n / np.maximum(scheduled_n, life.NO_LOAD_N))[..., None]
    worse = (table.cycle.shares @ mean_n**3).argmax()
    peak_n = duty.peak_n(_with_friction(table, peak_friction_n), timing, _UNWEIGHTED)[0].max(1)
    slices_n = slices_n[:, worse]
    return DriveForces(slices_n, timing.widths, mean_n[:, worse], np.maximum(peak_n, np.abs(slices_n).max(1)))


def _with_friction(table: Table, friction_n: Floats) -> Floats:
    """What each drive must exert as (1, place, phase, drive, row). Friction is one more row, and a steady one."""
    loads_n = _loads_n(table)
    places, phases, _rows, drives = loads_n.shape
    against_n = np.broadcast_to((DIRECTION * friction_n / drives)[:, None, None], (places, phases, 1, drives))
    return np.concatenate((-loads_n, against_n), 2).swapaxes(2, 3)[None]


def _searched_n(table: Table, rows_n: Floats) -> Floats:
    """The bound on the cubic mean, as (phase, drive)."""
    q = np.append(table.rows.share, 1)
    problem = worst.problem_of(rows_n, _UNWEIGHTED.patterns(), q=q, phase_shares=table.cycle.shares, exponent=3)
    effort = worst.Effort.of(loads=len(problem.q), numbers=problem.each_n[:, :, 0].size, travels=True)
    return worst.bound(problem, effort).mean_n.T


def _loads_n(table: Table) -> Floats:
    """What each row puts on each drive, along +x: (place, phase, row, drive)."""
    return on_each_drive(along=table.wrench[0], yaw=table.wrench[4], spacing_mm=table.geometry.drive_spacing_mm)


def _masses_kg(table: Table) -> Floats:
    """Each row's mass as each drive feels it: (phase, row, drive)."""
    g, mass_kg = table.geometry, table.rows.mass_kg * table.rows.acts.T
    arm_mm = table.rows.position_mm[:, 2] - g.h2_mm
    return on_each_drive(along=mass_kg, yaw=mass_kg * arm_mm, spacing_mm=g.drive_spacing_mm)
