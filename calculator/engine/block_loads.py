"""The mean and peak load of every block, for many candidates at once.

Part-time loads without a timing need a search for their worst schedule. Candidates share as much of it as they can,
which leaves some of them with a rough bound: safe, but higher than a search of their own would find.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculator.engine import duty, life
from calculator.engine.arrays import Bools, Floats
from calculator.engine.guide import Loading, Ratings, weights_of
from calculator.engine.worst import bound as worst

# Candidates are worked in batches of about this many numbers, which bounds the memory.
BATCH = 1_000_000
# Candidates with loads of their own share about this many sorted numbers. Beyond, their searches are cut short.
RANKING = 1_500_000
# More groups than this, as of slides that each have their own moment ratings, share one search for each component.
MOST_SEARCHED = 50


@dataclass(frozen=True)
class BlockLoads:
    """As (candidate, phase, block); over the whole cycle as (candidate, block)."""

    phase_mean_n: Floats
    phase_peak_n: Floats
    phase_effective_n: Floats  # the mean that the balls carry, with fw and preload
    rough: Bools  # (candidate,)
    phase_shares: Floats
    exponent: Floats | float  # one for all candidates, or one for each

    @cached_property
    def mean_n(self) -> Floats:
        return self._over_the_cycle(self.phase_mean_n)

    @cached_property
    def effective_n(self) -> Floats:
        return self._over_the_cycle(self.phase_effective_n)

    @cached_property
    def peak_n(self) -> Floats:
        peak_n: Floats = self.phase_peak_n.max(1)
        return peak_n

    def _over_the_cycle(self, load_n: Floats) -> Floats:
        if isinstance(self.exponent, np.ndarray):
            p = self.exponent[:, None]
            return (self.phase_shares @ load_n ** p[:, None]) ** (1 / p)
        return life.mean_load_n(load_n=load_n.swapaxes(1, 2), shares=self.phase_shares, exponent=self.exponent)


class LoadSolver:
    def __init__(self, loading: Loading, ratings: Ratings, *, load_factor: float, preload_n: Floats) -> None:
        self.loading, self.exponent, self.load_factor, self.preload_n = (
            loading,
            ratings.exponent,
            load_factor,
            preload_n,
        )
        # Candidates with the same weights carry the same loads, and form a group. Mostly that is all of them.
        weights = weights_of(ratings, loading.moment_axes)
        at_peak = weights
        if ratings.peak_moments_nm is not None:
            at_peak = weights_of(replace(ratings, moments_nm=ratings.peak_moments_nm), loading.moment_axes)
        keys = np.hstack((weights.plus, weights.minus, at_peak.plus[:, 2:]))
        firsts, self.group = _first_of_each([tuple(row) for row in keys.tolist()])
        self.weights = weights[firsts]
        # With the same preload too, they wear alike.
        self.unlike, self.like = _first_of_each(list(zip(self.group.tolist(), preload_n.tolist(), strict=True)))
        self.peak_n = self._peaks_n(at_peak[firsts])
        self._peak_differs = at_peak is not weights
        self._searched: dict[int, worst.Bound] = {}  # without preload, by group

    def scheduled(self) -> BlockLoads:
        """Under a schedule that can happen: exact where the table needs no search, and never too high elsewhere."""
        t, p = self.loading, self.exponent
        if self._shares_searches:
            return self._plain(self._under_one_schedule_n(), rough=False)
        slices_n = np.concatenate(
            [duty.worst_slices_n(t.components, t.timing, w, exponent=p) for w in self._batches(self.weights)]
        )
        mean_n = life.mean_load_n(load_n=slices_n, shares=t.timing.widths, exponent=p)[self.group]
        effective_n = self.load_factor * mean_n
        if self.preload_n.any():
            carried_n = life.preloaded_load_n(
                load_n=self.load_factor * slices_n[self.group[self.unlike]],
                preload_n=self.preload_n[self.unlike, None, None, None],
            )
            effective_n = life.mean_load_n(load_n=carried_n, shares=t.timing.widths, exponent=p)[self.like]
        return self._loads(mean_n, effective_n, rough=np.zeros(len(self.group), dtype=bool))

    def ranked(self) -> BlockLoads:
        """Never too low. Each group has one search, without preload."""
        if not self.loading.needs_search:
            return self.scheduled()
        if self._shares_searches:
            return self._plain(self._by_component_n(), rough=True)
        groups = len(self.weights.plus)
        shared_rounds = max(1, RANKING // (groups * self._numbers * self._effort.places)) if groups > 1 else None
        self._search(range(groups), stop_after=shared_rounds)
        found = [self._searched[group] for group in range(groups)]
        most_n = self._peaks_n(self.weights) if self._peak_differs else self.peak_n
        mean_n = np.minimum([each.mean_n.T for each in found], most_n)[self.group]
        effective_n = self.load_factor * mean_n
        if self.preload_n.any():
            preload_n, peak_n = self.preload_n[:, None, None], self.load_factor * most_n[self.group]
            at_peak_n = life.preloaded_load_n(load_n=peak_n, preload_n=preload_n)
            of_mean_n = life.most_preloaded_mean_n(mean_n=effective_n, preload_n=preload_n)
            effective_n = np.minimum(at_peak_n, of_mean_n) if self.exponent == 3 else at_peak_n
        finished = np.array([each.finished.all() for each in found])
        return self._loads(mean_n, effective_n, rough=~finished[self.group] | (self.preload_n > 0))

    def in_full(self, loads: BlockLoads, wanted: Bools) -> BlockLoads:
        """The loads from `ranked`, with a whole search for the wanted candidates. No load ever rises by it."""
        mean_n, effective_n, rough = loads.phase_mean_n.copy(), loads.phase_effective_n.copy(), loads.rough.copy()
        firsts = [self.unlike[like] for like in sorted(set(self.like[wanted & rough].tolist()))]
        done = {group for group, found in self._searched.items() if found.finished.all()}
        self._search(sorted({*self.group[firsts].tolist()} - done))
        preloaded = [index for index in firsts if self.preload_n[index]]
        carried_n = dict(zip(preloaded, self._with_preload(preloaded), strict=True))
        for index in firsts:
            alike, plain_n = self.like == self.like[index], self._searched[self.group[index]].mean_n.T
            effective_n[alike] = np.minimum(effective_n[index], self.load_factor * carried_n.get(index, plain_n))
            # Preload never lowers a load, so the bound with it holds without it too.
            mean_n[alike] = np.minimum(np.minimum(mean_n[index], plain_n), effective_n[index] / self.load_factor)
            rough[alike] = False
        return self._loads(mean_n, effective_n, rough=rough)

    @property
    def _shares_searches(self) -> bool:
        return self.loading.needs_search and len(self.weights.plus) > MOST_SEARCHED and not self.preload_n.any()

    def _under_one_schedule_n(self) -> Floats:
        """Each group's mean under the worst schedule of the middle one."""
        t, p, groups = self.loading, self.exponent, len(self.weights.plus)
        sums = duty.worst_components(t.components, t.timing, self.weights[[groups // 2]], exponent=p)
        step = max(1, BATCH // sums.size)
        slices_n = (self.weights[first : first + step].equivalent_n(sums) for first in range(0, groups, step))
        return np.concatenate([life.mean_load_n(load_n=each, shares=t.timing.widths, exponent=p) for each in slices_n])

    def _by_component_n(self) -> Floats:
        """The mean of a sum is at most the sum of the means (Minkowski), each under its own worst schedule."""
        plus, minus = self.weights.plus, self.weights.minus
        each = np.eye(plus.shape[1])
        # Every component by its size, and once more the lift-off, which may weigh more.
        alone = duty.Weights(np.vstack((each, 0 * each[0])), np.vstack((each, each[0])))
        found = [worst.bound(self._problem([row], alone), self._effort).mean_n.T for row in range(len(alone.plus))]
        mean_n: Floats = np.tensordot(np.column_stack((plus, np.maximum(minus - plus, 0)[:, 0])), found, 1)
        return mean_n

    def _plain(self, mean_n: Floats, *, rough: bool) -> BlockLoads:
        """From each group's mean, without preload."""
        mean_n = mean_n[self.group]
        return self._loads(mean_n, self.load_factor * mean_n, rough=np.full(len(self.group), rough))

    def _search(self, groups: Sequence[int], *, stop_after: int | None = None) -> None:
        for batch in self._in_batches(groups):
            found = worst.bound(self._problem(batch), self._effort, stop_after=stop_after)
            self._searched |= dict(zip(batch, found.split(len(batch)), strict=True))

    def _with_preload(self, candidates: Sequence[int]) -> list[Floats]:
        """The carried load over fw, as (phase, block). The worst schedule without preload is a good start."""
        carried_n = []
        for batch in self._in_batches(candidates):
            groups = self.group[batch].tolist()
            found = worst.bound(
                self._problem(groups),
                self._effort,
                preload_n=self.preload_n[batch].repeat(len(self.loading.x_mm)) / self.load_factor,
                start=[self._searched[group] for group in groups],
            )
            carried_n += [each.mean_n.T for each in found.split(len(batch))]
        return carried_n

    def _problem(self, groups: list[int], weights: duty.Weights | None = None) -> worst.Problem:
        t, patterns = self.loading, (weights or self.weights)[groups].patterns()
        return worst.problem_of(
            t.components, patterns, q=t.rows.share, phase_shares=t.cycle.shares, exponent=self.exponent
        )

    @cached_property
    def _numbers(self) -> int:
        """What one group's search sorts at each place, in each round."""
        components, _ends, phases, blocks, _rows = self.loading.components.shape
        return int(2**components * phases * blocks * self.loading.timing.part_time.sum())

    @property
    def search_work(self) -> int:
        """About how many numbers the search of one candidate sorts. The simplex takes a round or two a load."""
        loads = int(self.loading.timing.part_time.sum())
        rounds = loads if loads <= worst.MOST_FOR_SIMPLEX else self._effort.rounds
        return self._numbers * self._effort.places * rounds if self.loading.needs_search else 0

    @cached_property
    def _effort(self) -> worst.Effort:
        loads = int(self.loading.timing.part_time.sum())
        return worst.Effort.of(loads=loads, numbers=self._numbers, travels=self.loading.travels)

    def _in_batches(self, items: Sequence[int]) -> list[list[int]]:
        step = max(1, BATCH // (10 * self._numbers * self._effort.places))
        return [list(items[first : first + step]) for first in range(0, len(items), step)]

    def _batches(self, weights: duty.Weights) -> list[duty.Weights]:
        step = max(1, BATCH // self.loading.work)
        return [weights[first : first + step] for first in range(0, len(weights.plus), step)]

    def _peaks_n(self, weights: duty.Weights) -> Floats:
        return np.concatenate([self.loading.peak_n(w) for w in self._batches(weights)])

    def _loads(self, mean_n: Floats, effective_n: Floats, *, rough: Bools) -> BlockLoads:
        return BlockLoads(mean_n, self.peak_n[self.group], effective_n, rough, self.loading.cycle.shares, self.exponent)


def _first_of_each(keys: list[tuple[float, ...]]) -> tuple[list[int], np.ndarray]:
    """Where each distinct key first stands, and for each key which of those it is."""
    numbers: dict[tuple[float, ...], int] = {}
    each = [numbers.setdefault(key, len(numbers)) for key in keys]
    return [each.index(number) for number in range(len(numbers))], np.array(each)
