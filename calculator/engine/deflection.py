"""The largest shift of one point of the table: in which phase, at which place, and with which loads on."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from calculator.engine.arrays import Bools, Floats
from calculator.engine.guide import Loading
from calculator.engine.loads import Vector
from calculator.engine.stiffness import ElasticBlock, Springs, shift_um

MOST_FOR_EVERY_SET = 6  # loads that may be on or off at any moment
# Of a longer cycle, as many states as have this many blocks go to the elastic model: the worst on linear springs.
MOST_BLOCK_STATES = 2400
_PLACES = np.linspace(0, 1, 5)  # along a phase in which a load or the point travels


class States(NamedTuple):
    """Moments of the cycle."""

    phase: np.ndarray
    along: Floats  # from 0 at the phase's start to 1 at its end
    on: Bools  # (state, row)

    def picked(self, which: np.ndarray) -> "States":
        return States(self.phase[which], self.along[which], self.on[which])

    @staticmethod
    def joined(parts: list["States"]) -> "States":
        return States(*map(np.concatenate, zip(*parts, strict=True)))


def largest_shift_um(loading: Loading, block: ElasticBlock, *, point_mm: Vector, travel: float) -> Floats:
    """The largest size of the shift along each of x, y and z. The point is placed, and travels, as a load does."""
    search = _Search(loading, Springs(block, loading.x_mm, loading.z_mm), point_mm, travel)
    states = search.likeliest(States.joined([search.likeliest(each) for each in search.phases()]))
    shifts_um = search.elastic_um(states)
    each_way_um = shifts_um.max(0)
    if search.free.sum() > MOST_FOR_EVERY_SET:
        each_way_um = search.climbed(states.picked(shifts_um.argmax(0)), each_way_um)
    largest_um: Floats = np.abs(each_way_um).reshape(2, 3).max(0)
    return largest_um


@dataclass(frozen=True)
class _Search:
    loading: Loading
    springs: Springs
    point_mm: Vector
    travel: float

    @property
    def free(self) -> Bools:
        """The rows without a known timing, and those with q = 0."""
        timing = self.loading.timing
        free: Bools = ~timing.steady & ~(timing.part_time & timing.known)
        return free

    def phases(self) -> Iterator[States]:
        along, sure = self._timed()
        for phase in range(len(self.loading.cycle.phases)):
            sets = self._sets(phase, along)
            on = np.repeat(sure[:, None], sets.shape[1], 1)
            on[:, :, self.free] = sets
            count = on.shape[0] * on.shape[1]
            yield States(np.full(count, phase), along.repeat(on.shape[1]), on.reshape(count, -1))

    def _timed(self) -> tuple[Floats, Bools]:
        """The places to try in every phase, and the rows that are sure to act at each."""
        timing = self.loading.timing
        places = _PLACES if self.loading.travels or self.travel else _PLACES[:1]
        if not timing.known:
            return places, np.tile(timing.steady, (len(places), 1))
        sure = np.tile(timing.steady, (len(timing.widths), 1))
        sure[:, timing.part_time] = timing.early.T > 0
        first = np.flatnonzero(np.append(True, (sure[1:] != sure[:-1]).any(1)))
        starts, widths = timing.cuts[first], np.diff(timing.cuts[first], append=1)
        return (starts[:, None] + widths[:, None] * places).ravel(), sure[first].repeat(len(places), 0)

    def _sets(self, phase: int, along: Floats) -> Bools:
        """Which of the free rows to try together: (place, set, free row)."""
        count = int(self.free.sum())
        if count <= MOST_FOR_EVERY_SET:
            every = np.array(list(product((False, True), repeat=count)), dtype=bool)
            return np.broadcast_to(every, (len(along), *every.shape))
        # For each axis and each way along it, the loads that on linear springs move the point that way.
        ends = self.loading.wrench[1:, :, phase, self.free].T
        wrenches = ends[:, :1] + (ends[:, -1:] - ends[:, :1]) * along[:, None]
        each_um = self._shift_um(self.springs.linear_poses(wrenches), phase, along).transpose(1, 2, 0)
        return np.concatenate((each_um > 0, each_um < 0), 1)

    def likeliest(self, states: States) -> States:
        """Each distinct state once. Of too many, those that move the point most on linear springs, each way."""
        wrenches = self._wrenches(states)
        marks = np.column_stack((wrenches, self._x_mm(states.phase, states.along)))
        kept = np.array(list({mark.tobytes(): index for index, mark in enumerate(marks)}.values()))
        each_way = MOST_BLOCK_STATES // len(self.loading.x_mm) // 6
        if len(kept) > 6 * each_way:
            order = self._shift_um(self.springs.linear_poses(wrenches), states.phase, states.along)[kept].argsort(0)
            kept = kept[np.union1d(order[:each_way], order[-each_way:])]
        return states.picked(kept)

    def elastic_um(self, states: States) -> Floats:
        """Along +x, +y, +z, −x, −y and −z: (state, way)."""
        shifts_um = self._shift_um(self.springs.poses(self._wrenches(states)), states.phase, states.along)
        return np.hstack((shifts_um, -shifts_um))

    def climbed(self, best: States, largest_um: Floats) -> Floats:
        """From the worst state of each way, switches one load at a time while the point moves further.

        Balls stiffen under load, so a load that eases the blocks can matter more than linear springs say.
        """
        switches = np.eye(len(self.free), dtype=bool)[self.free]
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
        ends = np.empty((len(states.phase), self.loading.wrench.shape[1], 5))
        for phase in set(states.phase.tolist()):
            own = states.phase == phase
            ends[own] = np.tensordot(states.on[own], self.loading.wrench[1:, :, phase].T, 1)
        wrenches: Floats = ends[:, 0] + (ends[:, -1] - ends[:, 0]) * states.along[:, None]
        return wrenches

    def _x_mm(self, phase: np.ndarray | int, along: Floats) -> Floats:
        start_mm, end_mm = self.loading.cycle.ends_mm[:, phase]
        x_mm: Floats = self.point_mm[0] + self.travel * (start_mm + (end_mm - start_mm) * along)
        return x_mm

    def _shift_um(self, poses: Floats, phase: np.ndarray | int, along: Floats) -> Floats:
        (_x, y_mm, z_mm), drive = self.point_mm, self.loading.geometry
        return shift_um(
            poses, x_mm=self._x_mm(phase, along), y_mm=y_mm, z_mm=z_mm, h1_mm=drive.h1_mm, h2_mm=drive.h2_mm
        )
