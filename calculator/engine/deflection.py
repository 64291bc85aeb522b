"""The largest shift of one point of the table: in which phase, at which place, and with which loads on."""

from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from calculator.engine.arrays import Bools, Floats, Indices, pieces
from calculator.engine.guide import Loading
from calculator.engine.loads import Vector
from calculator.engine.stiffness import ElasticBlock, Springs, shift_um

MOST_FOR_EVERY_SET = 6  # loads that may be on or off at any moment
# Of a longer cycle, as many states as have this many blocks go to the elastic model: the worst on linear springs.
MOST_BLOCK_STATES = 2400
# With more states than this, a cycle is tried at fewer places, and with only the likeliest sets of loads.
MOST_STATES = 40_000
_PLACES = np.linspace(0, 1, 5)  # along a phase in which a load or the point travels
_MIXING = np.sqrt([2, 3, 5, 7, 11, 13])  # turns a state's six figures into one, so that a sort finds equal states


class States(NamedTuple):
    """Moments of the cycle, each with the loads that are on."""

    phase: Indices
    along: Floats  # from 0 at the phase's start to 1 at its end
    on: Bools  # (state, row)

    def picked(self, which: Indices) -> "States":
        """Return the states with these indices."""
        return States(self.phase[which], self.along[which], self.on[which])

    @staticmethod
    def joined(parts: list["States"]) -> "States":
        """Return the states of all parts, in their order."""
        return States(*map(np.concatenate, zip(*parts, strict=True)))


def largest_shift_um(loading: Loading, block: ElasticBlock, *, point_mm: Vector, travel: float) -> Floats:
    """Return the largest size of the shift in µm along x, y and z. The point is placed, and travels, as a load does."""
    if len(loading.wrenches) > 1:
        each = (replace(loading, wrench=wrench, wear_wrenches=(), peak_wrenches=()) for wrench in loading.wrenches)
        worst_um: Floats = np.max([largest_shift_um(own, block, point_mm=point_mm, travel=travel) for own in each], 0)
        return worst_um
    search = _ShiftSearch(loading, Springs(block, loading.x_mm, loading.z_mm), point_mm, travel)
    places = _PLACES if loading.travels or travel else _PLACES[:1]
    phases, free = len(loading.cycle.phases), int(loading.timing.free.sum())
    along, sure = loading.timing.sample(places)
    if phases * len(along) > MOST_STATES // 6 and loading.timing.known:  # its stretches are short then
        along, sure = loading.timing.sample(places[::4])
    every_set = free <= MOST_FOR_EVERY_SET and (free <= 2 or phases * len(along) * 2**free <= MOST_STATES)
    states = search.likeliest_states(along, sure, every_set=every_set)
    shifts_um = search.elastic_um(states)
    each_way_um = shifts_um.max(0)
    if not every_set:
        each_way_um = search.climbed(states.picked(shifts_um.argmax(0)), each_way_um)
    largest_um: Floats = np.abs(each_way_um).reshape(2, 3).max(0)
    return largest_um


@dataclass(frozen=True)
class _ShiftSearch:
    loading: Loading
    springs: Springs
    point_mm: Vector
    travel: float

    def likeliest_states(self, along: Floats, sure: Bools, *, every_set: bool) -> States:
        """Return the states for the elastic model, from these fractions of each phase with their `sure` rows."""
        free, phases, found = self.loading.timing.free, np.arange(len(self.loading.cycle.phases)), []
        count = int(free.sum())
        for piece in pieces(len(phases), len(along) * (2**count if every_set else 6) * (count + 6)):
            phase = phases[piece]
            rows = self.loading.wrench[1:, :, piece].transpose(1, 2, 3, 0)  # (end, phase, row, wrench)
            each = _between(rows[:, :, None, free], along[:, None, None])  # (phase, fraction, free row, wrench)
            if every_set:
                sets = np.array(list(product((False, True), repeat=count)), dtype=bool)
                sets = np.broadcast_to(sets, (len(phase), len(along), *sets.shape))
            else:
                # For each axis and each way along it, the loads that on linear springs move the point that way.
                poses = self.springs.linear_poses(each)
                each_um = self._shift_um(poses, phase[:, None, None], along[:, None]).swapaxes(2, 3)
                sets = np.concatenate((each_um > 0, each_um < 0), 2)
            wrenches = _between(sure.astype(float) @ rows, along[:, None])[:, :, None] + sets.astype(float) @ each
            at_phase, at_fraction, at_set = np.indices(sets.shape[:3]).reshape(3, -1)
            kept = self._likeliest(wrenches.reshape(-1, 5), phase[at_phase], along[at_fraction])
            on = sure[at_fraction[kept]]
            on[:, free] = sets[at_phase[kept], at_fraction[kept], at_set[kept]]
            found.append(States(phase[at_phase[kept]], along[at_fraction[kept]], on))
        if len(found) == 1:
            return found[0]
        states = States.joined(found)
        return states.picked(self._likeliest(self._wrenches(states), states.phase, states.along))

    def _likeliest(self, wrenches: Floats, phase: Indices, along: Floats) -> Indices:
        """Return each distinct state once. Of too many, those that move the point most on linear springs, each way."""
        kept = np.sort(np.unique(wrenches @ _MIXING[1:] + self._x_mm(phase, along) * _MIXING[0], return_index=True)[1])
        each_way = MOST_BLOCK_STATES // len(self.loading.x_mm) // 6
        if len(kept) <= 6 * each_way:
            return kept
        shifts_um = self._shift_um(self.springs.linear_poses(wrenches[kept]), phase[kept], along[kept])
        order = shifts_um.argsort(0)
        likeliest: Indices = kept[np.union1d(order[:each_way], order[-each_way:])]
        return likeliest

    def elastic_um(self, states: States) -> Floats:
        """Return the shift in µm along +x, +y, +z, −x, −y and −z: (state, way)."""
        shifts_um = self._shift_um(self.springs.poses(self._wrenches(states)), states.phase, states.along)
        return np.hstack((shifts_um, -shifts_um))

    def climbed(self, best: States, largest_um: Floats) -> Floats:
        """Return the largest shifts after switching one load at a time, from the worst state of each way.

        Balls stiffen under load, so a load that eases the blocks can matter more than linear springs say.
        """
        free = self.loading.timing.free
        switches = np.eye(len(free), dtype=bool)[free]
        work = 6 * len(switches) * len(self.loading.x_mm)
        for _round in range(max(1, 4 * MOST_BLOCK_STATES // work)):
            near = best.picked(np.arange(6).repeat(len(switches)))
            near = near._replace(on=near.on ^ np.tile(switches, (6, 1)))
            shifts_um = self.elastic_um(near)
            further = shifts_um.max(0) > largest_um + 0.001 * np.abs(largest_um)
            if not further.any():
                break
            best = States.joined([best, near]).picked(np.where(further, 6 + shifts_um.argmax(0), np.arange(6)))
            largest_um = np.maximum(largest_um, shifts_um.max(0))
        return largest_um

    def _wrenches(self, states: States) -> Floats:
        ends = []
        for piece in pieces(len(states.phase), self.loading.wrench[1:, :, 0].size):
            ends.append(np.einsum("wesr,sr->esw", self.loading.wrench[1:, :, states.phase[piece]], states.on[piece]))
        return _between(np.concatenate(ends, 1), states.along[:, None])

    def _x_mm(self, phase: Indices, along: Floats) -> Floats:
        start_mm, end_mm = self.loading.cycle.ends_mm[:, phase]
        x_mm: Floats = self.point_mm[0] + self.travel * (start_mm + (end_mm - start_mm) * along)
        return x_mm

    def _shift_um(self, poses: Floats, phase: Indices, along: Floats) -> Floats:
        (_x, y_mm, z_mm), drive = self.point_mm, self.loading.geometry
        return shift_um(
            poses, x_mm=self._x_mm(phase, along), y_mm=y_mm, z_mm=z_mm, h1_mm=drive.h1_mm, h2_mm=drive.h2_mm
        )


def _between(ends: Floats, fraction: Floats) -> Floats:
    """Return values within a phase, from those at its one or two ends on the first axis."""
    between: Floats = ends[0] + (ends[-1] - ends[0]) * fraction
    return between
