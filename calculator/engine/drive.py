"""The force that the drive must give, phase by phase."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calculator.engine import duty, life
from calculator.engine.arrays import Floats, Indices
from calculator.engine.frame import G_M_S2
from calculator.engine.guide import Loading
from calculator.engine.motion import Cycle
from calculator.engine.worst_schedule import bound as worst

FRICTION = 0.005
# With more slices in a cycle, their forces are rounded up to this many levels in each phase, so that few differ.
MOST_SLICES, LEVELS = 5000, 100
_UNWEIGHTED = duty.Weights(np.ones((1, 1)), np.ones((1, 1)))
_SIGNED = duty.Weights(np.ones((1, 1)), -np.ones((1, 1)))


@dataclass(frozen=True)
class PhaseForces:
    """The force on one drive in N, by phase. Of two drives it is the worse one, and the peak is that of either."""

    slices_n: Floats  # (phase, slice), along +x
    slice_shares: Floats
    mean_n: Floats  # cubic
    peak_n: Floats


class ForceIntervals(NamedTuple):
    """Intervals of one force each, without friction. One with no share is a peak that the others do not reach."""

    phase: Indices  # by number
    force_n: Floats  # along the motion: negative holds the load back, or holds it at rest
    share: Floats  # of the phase


def friction_n(*, block_loads_n: Floats, coefficient: float, seal_friction_n: Floats | float) -> Floats:
    """Return μ · ΣP + seal friction · n in N, from loads as (…, block). NBS §3.3.6 has Fy for ΣP, which is 0 on a wall.

    >>> friction_n(block_loads_n=np.array([[1000.0, 3000.0]]), coefficient=0.005, seal_friction_n=4.0).tolist()
    [28.0]
    """
    total_n: Floats = (coefficient * block_loads_n + seal_friction_n).sum(-1)
    return total_n


def on_each_drive(*, along: Floats, yaw: Floats, spacing_mm: float | None) -> Floats:
    """Return Fx/2 ± My/spacing, or all of Fx on one drive, as (…, drive). My is in N·mm about the drives' middle.

    >>> on_each_drive(along=np.array(1000.0), yaw=np.array(100_000.0), spacing_mm=800).tolist()
    [625.0, 375.0]
    """
    if spacing_mm is None:
        return along[..., None]
    return np.stack((along / 2 + yaw / spacing_mm, along / 2 - yaw / spacing_mm), -1)


def moving_mass_kg(loading: Loading) -> float:
    """Return the most mass that one drive has to accelerate, counterweights included."""
    return float(np.abs(_masses_kg(loading).sum(-2)).max())


def holding_force_n(loading: Loading) -> float:
    """Return the most that one drive holds, without friction: weights, and loads that act always or in a pause."""
    rows, timing, cycle = loading.rows, loading.timing, loading.cycle
    without_inertia_n = _loads_n(loading) + _masses_kg(loading) * cycle.acceleration_m_s2[:, None, None]
    pausing = (cycle.direction == 0)[:, None]
    stays = ((rows.mass_kg > 0) | (timing.steady & (rows.acts.all(1) | pausing)))[..., None]
    held_n, some_n = (without_inertia_n * stays).sum(2), without_inertia_n * (timing.part_time & pausing)[..., None]
    either_way_n = [held_n + side(some_n, 0).sum(2) for side in (np.maximum, np.minimum)]
    # Rounded, so that taking the inertia out again leaves no force on a level axis.
    return float(np.abs(either_way_n).max().round(6))


def own_force_n(loading: Loading, *, mass_kg: Floats | float) -> Floats:
    """Return the force along +x, by phase, that moves a mass which is no load on the guide, such as its blocks."""
    force_n: Floats = mass_kg * (loading.cycle.acceleration_m_s2 - loading.gravity_along_m_s2)
    return force_n


def extremes_n(loading: Loading, *, crash: bool) -> tuple[Floats, Floats]:
    """Return the least and the most force along +x by phase, without friction. `crash` includes the loads of q = 0."""
    timing = _and_friction(loading.timing)
    rows_n = _with_friction(loading, np.zeros(len(loading.cycle.phases))) * (timing.steady | timing.part_time | crash)
    least_n, most_n = (way * duty.peak_n(way * rows_n, timing, _SIGNED)[0].max(1) for way in (-1, 1))
    return least_n, most_n


def drive_forces(
    loading: Loading, *, friction_n: Floats, peak_friction_n: Floats, own_mass_kg: float = 0.0
) -> PhaseForces:
    """Return the drive's forces. Friction is given in N for each phase, for all drives together.

    The force along x is a plain sum. No schedule wears more than the one in which the loads that push the same way act
    together and the others as far apart as they can, so here that schedule is the bound. Only where the loads travel
    between twin drives does the place matter: there its slices are raised to the bound of a search.
    """
    own_n = own_force_n(loading, mass_kg=own_mass_kg) if own_mass_kg else 0.0
    rows_n, timing = _with_friction(loading, friction_n, own_n), _and_friction(loading.timing)
    slices_n = duty.scheduled(rows_n, timing, _UNWEIGHTED.patterns)[0, 0]  # (schedule, phase, drive, slice)
    if timing.part_time.any() and (pausing := loading.cycle.direction == 0).any():
        # A share of the travel cannot be counted on to carry weight in a pause.
        steady_n = rows_n[0, 0][..., timing.steady].sum(-1, keepdims=True)
        slices_n = np.where(pausing[:, None, None] & (np.abs(slices_n) < np.abs(steady_n)), steady_n, slices_n)
    each_n = life.mean_load_n(load_n=np.abs(slices_n), shares=timing.widths)
    slices_n, mean_n = np.take_along_axis(slices_n, each_n.argmax(0)[None, ..., None], 0)[0], each_n.max(0)
    changes_along = (rows_n[:, 0] != rows_n[:, -1]).any()
    if loading.needs_search and changes_along:
        scheduled_n, mean_n = mean_n, np.maximum(mean_n, _searched_n(loading, rows_n))
        slices_n = slices_n * (mean_n / np.maximum(scheduled_n, life.NO_LOAD_N))[..., None]
    worse = np.arange(len(mean_n)), _worse_drive(loading.cycle, mean_n)
    peak_n = duty.peak_n(_with_friction(loading, peak_friction_n, own_n), timing, _UNWEIGHTED)[0].max(1)
    slices_n = slices_n[worse]
    if changes_along and slices_n.size > MOST_SLICES:
        slices_n = _rounded_up_n(slices_n)
    return PhaseForces(slices_n, timing.widths, mean_n[worse], np.maximum(peak_n, np.abs(slices_n).max(1)))


def _rounded_up_n(slices_n: Floats) -> Floats:
    """Return forces as (phase, slice), each rounded away from 0 to a share of the largest in its phase."""
    largest_n = np.maximum(np.abs(slices_n).max(1, keepdims=True), life.NO_LOAD_N)
    rounded_n: Floats = np.sign(slices_n) * np.ceil(np.abs(slices_n) / largest_n * LEVELS) / LEVELS * largest_n
    return rounded_n


def _worse_drive(cycle: Cycle, mean_n: Floats) -> Indices:
    """Return which drive is the worse one, in each phase.

    Wear goes by distance and heat by time, so with steps one drive may wear more and the other's motor run hotter.
    Then each phase is that of the drive that has more to do in it.
    """
    wears = (cycle.shares @ mean_n**3).argmax()
    heat = cycle.time_s @ mean_n**2
    is_either = heat[wears] < heat.max() * (1 - 1e-9) and not cycle.is_out_and_back
    return np.where(is_either, mean_n.argmax(1), wears)


def force_intervals(loading: Loading) -> ForceIntervals:
    """Return the forces that a motor must overcome. The loads of q = 0, such as a crash, are left out."""
    cycle, no_friction_n = loading.cycle, np.zeros(len(loading.cycle.phases))
    forces = drive_forces(loading, friction_n=no_friction_n, peak_friction_n=no_friction_n)
    extremes = np.array(extremes_n(loading, crash=False)).T.round(9).tolist()
    slices_n, widths, found = forces.slices_n.round(9).tolist(), forces.slice_shares.tolist(), []
    for index, phase in enumerate(cycle.phases):
        if phase.stage == "constant" and not phase.time_s:  # a move too short to reach its speed
            continue
        shares = dict.fromkeys(extremes[index], 0.0)
        for force_n, share in zip(slices_n[index], widths, strict=True):
            shares[force_n] = shares.get(force_n, 0.0) + share
        for force_n, share in shares.items():
            found.append((index, phase.direction * force_n if phase.direction else -abs(force_n), share))
    return ForceIntervals(*map(np.array, zip(*found, strict=True)))


def axial_loads_n(
    loading: Loading, intervals: ForceIntervals, *, friction_n: Floats, own_kg: Floats
) -> tuple[Floats, Floats]:
    """Return the cubic mean and the peak force on one drive for each candidate, with its own friction and mass.

    A steady force does not change which schedule is the worst, so all share the intervals.
    """
    way = loading.cycle.direction
    added_n = way * friction_n + own_force_n(loading, mass_kg=own_kg[:, None])
    load_n = np.abs(intervals.force_n + (way * added_n)[:, intervals.phase])
    mean_n = life.mean_load_n(load_n=load_n, shares=intervals.share * loading.cycle.shares[intervals.phase])
    return mean_n, np.abs(np.array(extremes_n(loading, crash=True))[:, None] + added_n).max((0, 2))


def pressing_n(loading: Loading) -> Floats:
    """Return what presses on a guide that is not known, by phase: g·Σm + Σ|Fy| + Σ|Fz|, without the loads of q = 0."""
    rows = loading.rows
    each_n = G_M_S2 * rows.mass_kg * ~rows.counterweight + np.abs(rows.force_n[:, 1:]).sum(1) * (rows.share > 0)
    total_n: Floats = each_n @ rows.acts * np.abs(loading.cycle.direction)
    return total_n


def _and_friction(timing: duty.Timing) -> duty.Timing:
    return replace(timing, steady=np.append(timing.steady, True), part_time=np.append(timing.part_time, False))


def _with_friction(loading: Loading, friction_n: Floats, own_n: Floats | float = 0.0) -> Floats:
    """What each drive must exert as (1, place, phase, drive, row). Friction is one more row, and a steady one."""
    loads_n = _loads_n(loading)
    places, phases, _rows, drives = loads_n.shape
    against_n = np.broadcast_to(
        ((loading.cycle.direction * friction_n + own_n) / drives)[:, None, None], (places, phases, 1, drives)
    )
    return np.concatenate((-loads_n, against_n), 2).swapaxes(2, 3)[None]


def _searched_n(loading: Loading, rows_n: Floats) -> Floats:
    """The bound on the cubic mean, as (phase, drive)."""
    q = np.append(loading.rows.share, 1)
    problem = worst.problem_of(rows_n, _UNWEIGHTED.patterns, q=q, phase_shares=loading.cycle.shares, exponent=3)
    numbers, phases = problem.each_n[:, :, 0].size, len(loading.cycle.phases)
    effort = worst.Effort.of(loads=len(problem.q), phases=phases, numbers=numbers, travels=True)
    return worst.bound(problem, effort).mean_n.T


def _loads_n(loading: Loading) -> Floats:
    """What each row puts on each drive, along +x: (place, phase, row, drive)."""
    wrench = loading.applied_wrench
    return on_each_drive(along=wrench[0], yaw=wrench[4], spacing_mm=loading.geometry.drive_spacing_mm)


def _masses_kg(loading: Loading) -> Floats:
    """Each row's mass as each drive feels it: (…, phase, row, drive)."""
    g, mass_kg = loading.geometry, loading.rows.mass_kg * loading.rows.acts.T
    arm_mm = loading.across_mm - g.h2_mm
    return on_each_drive(along=mass_kg, yaw=mass_kg * arm_mm, spacing_mm=g.drive_spacing_mm)
