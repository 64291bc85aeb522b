"""A whole guide: what the loads of one table do to its blocks, and how a block weighs them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calculator.engine import duty, loads, rack
from calculator.engine.arrays import Floats, pieces
from calculator.engine.frame import block_positions_mm, gravity_m_s2
from calculator.engine.motion import REACH, Cycle
from calculator.engine.worst_schedule.bound import Bound, Effort


@dataclass(frozen=True)
class Geometry:
    """Where the blocks and the drive stand, and how the guide is mounted, with the data sheet's symbols."""

    rails: int
    blocks_per_rail: int
    l1_mm: float
    l2_mm: float
    h1_mm: float
    h2_mm: float
    alpha_deg: float
    beta_deg: float
    drive_spacing_mm: float | None  # None: one drive
    mesh: rack.Mesh | None = None  # of a rack

    def with_teeth(self, wrench: Floats, timing: duty.Timing, table_mm: Floats) -> rack.ToothWrenches:
        """Return a wrench with the forces of a rack's teeth, if any. The table stands at `table_mm` (place, phase)."""
        if not self.mesh:
            return rack.ToothWrenches([wrench], [])
        x_mm = self.mesh.x_mm + self.mesh.travel * table_mm[: wrench.shape[1], :, None]
        return rack.with_teeth(wrench, timing, self.mesh, (x_mm, np.array(self.h1_mm), np.array(self.h2_mm)))


class Standstill(NamedTuple):
    """The starts of all moves, or their ends, without inertia. Arrays have one place, and only these phases."""

    place: int
    phases: list[int]
    wrench: Floats
    timing: duty.Timing


@dataclass(frozen=True)
class Loading:
    """The loads on the blocks through a cycle. They do not depend on which product the blocks are."""

    geometry: Geometry
    rows: loads.Loads
    cycle: Cycle
    x_mm: Floats
    z_mm: Floats
    moment_axes: list[int]
    wrench: Floats  # (wrench, place, phase, row)
    timing: duty.Timing
    across_mm: Floats  # z of each row: (place, phase, row), or the same throughout
    at_mm: loads.Points
    standing: list[Standstill]  # where loads travel, a move's ends can be its worst
    # With a rack. Where its forces are in doubt, `wrench` has others beside it, and at each moment the worst counts.
    without_teeth: Floats | None = None
    wear_wrenches: tuple[Floats, ...] = ()
    peak_wrenches: tuple[Floats, ...] = ()  # these count only for peaks

    @property
    def applied_wrench(self) -> Floats:
        """The wrench of the loads alone, without a rack's teeth."""
        return self.wrench if self.without_teeth is None else self.without_teeth

    @property
    def wrenches(self) -> tuple[Floats, ...]:
        """`wrench`, and all that may hold in its place."""
        return self.wrench, *self.wear_wrenches, *self.peak_wrenches

    @cached_property
    def every_components(self) -> list[Floats]:
        """`components` for each of `wrenches`."""
        return [self.components, *map(self.summed_on_the_blocks, self.wrenches[1:])]

    @cached_property
    def wear_components(self) -> Floats:
        """`components`, followed along the first axis by those of each of `wear_wrenches`."""
        wearing = self.every_components[: 1 + len(self.wear_wrenches)]
        return np.concatenate(wearing) if self.wear_wrenches else self.components

    @cached_property
    def components(self) -> Floats:
        """The loads on the blocks: (component, place, phase, block, row). The first row is all the steady ones."""
        return self.summed_on_the_blocks(self.wrench)

    @cached_property
    def block_timing(self) -> duty.Timing:
        """The timing of the rows of `components`."""
        return self.timing.of_steady_summed()

    def on_the_blocks(self, wrench: Floats) -> Floats:
        """Return the loads on the blocks from each row of a wrench: (component, place, phase, block, row)."""
        return loads.block_components(wrench, x_mm=self.x_mm, z_mm=self.z_mm, moment_axes=self.moment_axes)

    def summed_on_the_blocks(self, wrench: Floats) -> Floats:
        """Return the same with all steady rows summed into the first, which takes far less memory."""
        steady, parts = self.timing.steady, []
        for piece in pieces(wrench.shape[2], 4 * len(self.x_mm) * len(steady)):
            by_row = self.on_the_blocks(wrench[:, :, piece])
            parts.append(np.concatenate((by_row[..., steady].sum(-1, keepdims=True), by_row[..., ~steady]), -1))
        return np.concatenate(parts, 2)

    @property
    def travels(self) -> bool:
        """Whether the loads change along a phase, which then has two places: its start and its end."""
        return bool(self.wrench.shape[1] > 1)

    @property
    def drives(self) -> int:
        """The number of drives: 1 or 2."""
        return 2 if self.geometry.drive_spacing_mm else 1

    @property
    def gravity_along_m_s2(self) -> float:
        """The part of gravity along +x."""
        return float(gravity_m_s2(alpha_deg=self.geometry.alpha_deg, beta_deg=self.geometry.beta_deg)[0])

    @property
    def work(self) -> int:
        """About how many numbers a schedule needs for one candidate."""
        components, places, phases, blocks, _rows = self.components.shape
        rows = len(self.rows.share)
        if not self.timing.part_time.any():  # one schedule, and the peak under each pattern of signs
            return int(phases * blocks * places * (components * len(self.timing.cuts) + 2**components * (rows + 1)))
        schedules = 2**components * (1 if self.timing.known else 2 * places - 1)
        return int(components * places * schedules * phases * blocks * len(self.timing.cuts))

    @property
    def needs_search(self) -> bool:
        """Whether the worst schedule is in doubt. A single load has only one, unless the loads travel."""
        return not self.timing.known and int(self.timing.part_time.sum()) > (0 if self.travels else 1)

    @cached_property
    def search_effort(self) -> Effort:
        """How closely the worst schedule is searched for one candidate. Only for a loading that `needs_search`."""
        components, _places, phases, blocks, _rows = self.components.shape
        loads = int(self.timing.part_time.sum())
        numbers = 2**components * phases * blocks * loads
        return Effort.of(loads=loads, phases=phases, numbers=numbers, travels=self.travels)

    @cached_property
    def searches(self) -> dict[tuple[float, ...], Bound]:
        """The searches made so far without preload, by the exponent and the weights. Solvers share them."""
        return {}

    def without_travel(self) -> "Loading":
        """Return a copy with the loads standing at mid-phase. It is quicker, and its means are never higher."""
        timing = duty.timing_of(share=self.rows.share, start=self.rows.start, changing=False)
        first, *others = (each.mean(1, keepdims=True) for each in (self.wrench, *self.wear_wrenches))
        return replace(self, wrench=first, wear_wrenches=tuple(others), peak_wrenches=(), timing=timing, standing=[])

    def in_a_stop(self, deceleration_m_s2: float) -> "Loading":
        """Return the braking phases alone, at least this hard and without the loads of q = 0. Only for `peak_n`.

        A stop can come anywhere, so loads that travel stand at both ends of the travel, and a machine at every
        corner of its reach.
        """
        cycle, rows, g = self.cycle, self.rows, self.geometry
        phases = [
            index for index, phase in enumerate(cycle.phases) if phase.stage == "decel" or phase.move == REACH
        ] or [0]
        own_m_s2, way = cycle.acceleration_m_s2[phases], cycle.direction[phases]
        added_m_s2 = np.where(own_m_s2, np.sign(own_m_s2), -way) * np.maximum(deceleration_m_s2 - np.abs(own_m_s2), 0)
        force_n = np.zeros((3, len(phases), len(rows.share)))
        force_n[0] = -rows.mass_kg * added_m_s2[:, None] * rows.acts.T[phases]
        x, y, z = (np.broadcast_to(each, self.wrench.shape[1:])[:, phases] for each in self.at_mm)
        wrench = self.applied_wrench[:, :, phases] + loads.wrenches(
            force_n, 0 * force_n, (x, y, z), h1_mm=g.h1_mm, h2_mm=g.h2_mm
        )
        ends_mm = np.array([[cycle.ends_mm.min()], [cycle.ends_mm.max()]])
        if rows.travel.any():
            moved_mm = rows.travel * (ends_mm - cycle.ends_mm[:, phases])[:, :, None]
            wrench[4] -= moved_mm * wrench[2]
            wrench[5] += moved_mm * wrench[1]
        wrench *= rows.share > 0
        # A rack's teeth carry an emergency stop, but not the blow of a buffer.
        braked = g.with_teeth(wrench, self.timing, ends_mm).wearing if g.mesh else []
        return replace(self, wrench=wrench, wear_wrenches=(), peak_wrenches=tuple(braked), standing=[])

    def peak_n(self, weights: duty.Weights) -> Floats:
        """Return the highest P in N that can happen: (group, phase, block)."""
        peak_n: Floats = np.max([duty.peak_n(each, self.block_timing, weights) for each in self.every_components], 0)
        for still in self.standing:
            own_n = duty.peak_n(self.summed_on_the_blocks(still.wrench), still.timing.of_steady_summed(), weights)
            peak_n[:, still.phases] = np.maximum(peak_n[:, still.phases], own_n)
        return peak_n

    def mid_phase(self) -> Floats:
        """Return the components at mid-phase, with all of the phase's loads on: (component, phase, block)."""
        total: Floats = self.components.sum(-1).mean(1)
        return total


@dataclass(frozen=True)
class CandidateRatings:
    """The load ratings of the candidates, with one value for each."""

    static_n: Floats
    moments_nm: Floats  # (candidate, xyz)
    lateral_ratio: Floats
    lift_off_ratio: Floats
    exponent: float
    count: Floats | float = 1.0  # blocks that touch and stand for one. They share its force; M0 is theirs together
    peak_moments_nm: Floats | None = None  # where a moment weighs otherwise in the peak than in the mean


def loading_of(geometry: Geometry, rows: loads.Loads, cycle: Cycle) -> Loading:
    """Return the loading of a single axis, from loads in the guide's own frame."""
    g = geometry
    still_n = loads.forces_n(rows, gravity_m_s2=gravity_m_s2(alpha_deg=g.alpha_deg, beta_deg=g.beta_deg))
    speeding_m_s2 = np.outer((1.0, 0.0, 0.0), cycle.acceleration_m_s2)[:, :, None]
    table_mm = cycle.ends_mm if rows.travel.any() else cycle.ends_mm[:1]
    x, y, z = rows.position_mm.T
    at_mm = (x + rows.travel * table_mm[:, :, None], y, z)
    return loading_under(
        g, rows, cycle, still_n=still_n, moment_nm=rows.moment_nm.T, speeding_m_s2=speeding_m_s2, at_mm=at_mm
    )


def loading_under(
    g: Geometry,
    rows: loads.Loads,
    cycle: Cycle,
    *,
    still_n: Floats,
    moment_nm: Floats,
    speeding_m_s2: Floats,
    at_mm: loads.Points,
) -> Loading:
    """Return the loading from each row's force at rest and moment (xyz, row), and acceleration (xyz, phase, row)."""
    x_mm, z_mm = block_positions_mm(rails=g.rails, blocks_per_rail=g.blocks_per_rail, l1_mm=g.l1_mm, l2_mm=g.l2_mm)
    axes, acts = loads.unspaced_axes(rails=g.rails, blocks_per_rail=g.blocks_per_rail), rows.acts.T
    if g.mesh and g.mesh.travel:
        at_mm = (np.broadcast_to(at_mm[0], (2, *acts.shape)), at_mm[1], at_mm[2])

    def wrench_of(force_n: Floats) -> Floats:
        return loads.wrenches(force_n * acts, moment_nm[:, None] * acts, at_mm, h1_mm=g.h1_mm, h2_mm=g.h2_mm)

    wrench, standing = wrench_of(still_n[:, None] - rows.mass_kg * speeding_m_s2), []
    timing = duty.timing_of(share=rows.share, start=rows.start, changing=wrench.shape[1] > 1)
    if wrench.shape[1] > 1:
        wearing, at_peaks = g.with_teeth(wrench_of(still_n[:, None]), timing, cycle.ends_mm)
        for place, phases in enumerate(cycle.standstills):
            then = replace(timing, cuts=timing.cuts[[0, -1]], early=timing.early[:, [-place]])
            for at_rest in (*wearing, *at_peaks):
                standing.append(Standstill(place, phases, at_rest[:, place : place + 1, phases], then))
    (first, *others), at_peaks = g.with_teeth(wrench, timing, cycle.ends_mm)
    of_rack = wrench if g.mesh else None, tuple(others), tuple(at_peaks)
    return Loading(g, rows, cycle, x_mm, z_mm, axes, first, timing, at_mm[2], at_mm, standing, *of_rack)


def weights_of(ratings: CandidateRatings, moment_axes: list[int]) -> duty.Weights:
    """Return the weights in P = |Py| + |Pz| + Σ |M|/n · C0/M0. Pz and a negative Py are divided by their ratio."""
    plus = np.ones((len(ratings.static_n), 2 + len(moment_axes)))
    plus[:, 0] = 1 / ratings.count
    plus[:, 1] = plus[:, 0] / ratings.lateral_ratio
    plus[:, 2:] = ratings.static_n[:, None] / ratings.moments_nm[:, moment_axes]
    minus = plus.copy()
    minus[:, 0] /= ratings.lift_off_ratio
    return duty.Weights(plus, minus)
