"""The mean and peak load of every block, for many candidates at once.

Part-time loads without a timing need a search for their worst schedule. Candidates share as much of it as they can,
which leaves some of them with a rough bound: safe, but higher than a search of their own would find.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculator.engine import duty, life
from calculator.engine.arrays import Bools, Floats, Indices, pieces
from calculator.engine.guide import CandidateRatings, Loading, weights_of
from calculator.engine.worst_schedule import bound as worst

# The work, in numbers sorted, that the groups share for a ranking. Beyond, their searches are cut short.
RANKING_WORK = 1_500_000
# With more groups, or more work for one round of each, they share one search for each component.
MOST_GROUPS_SEARCHED, MOST_ROUND_WORK = 50, 1_500_000
# The numbers in the schedules that only show which candidates to search. Beyond, they are simplified.
MOST_SCHEDULED = 3_000_000


@dataclass(frozen=True)
class BlockLoads:
    """Loads in N, as (candidate, phase, block), and over the whole cycle as (candidate, block)."""

    phase_mean_n: Floats
    phase_peak_n: Floats
    phase_effective_n: Floats  # the mean that the balls carry, with fw and preload
    rough: Bools  # (candidate,)
    phase_shares: Floats
    exponent: Floats | float  # one for all candidates, or one for each

    @cached_property
    def mean_n(self) -> Floats:
        """The mean load over the cycle (NBS §3), without fw and preload."""
        return self._over_the_cycle(self.phase_mean_n)

    @cached_property
    def effective_n(self) -> Floats:
        """The mean load over the cycle that the balls carry, with fw and preload."""
        return self._over_the_cycle(self.phase_effective_n)

    @cached_property
    def peak_n(self) -> Floats:
        """The highest load in any phase."""
        peak_n: Floats = self.phase_peak_n.max(1)
        return peak_n

    def with_means_scaled(self, factor: float) -> "BlockLoads":
        """Return the same loads with every mean times a factor."""
        mean_n, effective_n = factor * self.phase_mean_n, factor * self.phase_effective_n
        return replace(self, phase_mean_n=mean_n, phase_effective_n=effective_n)

    def _over_the_cycle(self, load_n: Floats) -> Floats:
        if isinstance(self.exponent, np.ndarray):
            p = self.exponent[:, None]
            return (self.phase_shares @ load_n ** p[:, None]) ** (1 / p)
        return life.mean_load_n(load_n=load_n.swapaxes(1, 2), shares=self.phase_shares, exponent=self.exponent)


class LoadSolver:
    """Works out the block loads of candidates that have one life exponent."""

    def __init__(self, loading: Loading, ratings: CandidateRatings, *, load_factor: float, preload_n: Floats) -> None:
        self.loading, self.exponent = loading, ratings.exponent
        self.load_factor, self.preload_n = load_factor, preload_n
        # Candidates with the same weights carry the same loads, and form a group. Mostly that is all of them.
        weights = weights_of(ratings, loading.moment_axes)
        at_peak = weights
        if ratings.peak_moments_nm is not None:
            at_peak = weights_of(replace(ratings, moments_nm=ratings.peak_moments_nm), loading.moment_axes)
        keys = np.hstack((weights.plus, weights.minus, at_peak.plus[:, 2:])).tolist()
        firsts, self._group = _first_of_each([tuple(key) for key in keys])
        self._weights, self._keys = weights[firsts], [(self.exponent, *keys[first]) for first in firsts]
        # With the same preload too, they wear alike: they are of one sort.
        self._first_of_sort, self._sort = _first_of_each(
            list(zip(self._group.tolist(), preload_n.tolist(), strict=True))
        )
        self._wear_weights = replace(self._weights, sets=1 + len(loading.wear_wrenches))
        self._peak_n = loading.peak_n(at_peak[firsts])
        self._peak_differs = at_peak is not weights
        self._searched: dict[int, worst.Bound] = {}  # without preload, by group

    def scheduled(self) -> BlockLoads:
        """Return the loads under a schedule that can happen: exact where no search is needed, else never too high."""
        loading, groups, p = self.loading, len(self._weights), self.exponent
        shared = self._shares_searches
        if loading.needs_search and (1 if shared else groups) * loading.work > MOST_SCHEDULED:
            loading = loading.without_travel()
            shared = shared or groups * loading.work > MOST_SCHEDULED
        _components, _places, phases, blocks, _rows = loading.components.shape
        widths, sorts = loading.timing.widths, self._first_of_sort
        schedules = groups if loading.needs_search and not shared else 1
        means_n, carried_n = [], []
        for piece in pieces(phases, max(schedules * loading.work // phases, len(sorts) * blocks * len(widths))):
            components, weights = loading.wear_components[:, :, piece], self._wear_weights
            slices_n = duty.worst_slices_n(components, loading.block_timing, weights, exponent=p, shared=shared)
            means_n.append(life.mean_load_n(load_n=slices_n, shares=widths, exponent=p))
            if self.preload_n.any():
                load_n = (self.load_factor * slices_n)[self._group[sorts]]
                load_n = life.preloaded_load_n(load_n=load_n, preload_n=self.preload_n[sorts, None, None, None])
                carried_n.append(life.mean_load_n(load_n=load_n, shares=widths, exponent=p))
        mean_n = np.concatenate(means_n, 1)[self._group]
        effective_n = np.concatenate(carried_n, 1)[self._sort] if carried_n else self.load_factor * mean_n
        return self._loads(mean_n, effective_n, rough=np.zeros(len(self._group), dtype=bool))

    def ranked(self) -> BlockLoads:
        """Return loads that are never too low, with as little search as a ranking needs. Some may be rough."""
        if not self.loading.needs_search:
            return self.scheduled()
        groups = len(self._weights)
        most_n = self.loading.peak_n(self._weights) if self._peak_differs else self._peak_n
        if self._shares_searches:
            bound_n, finished = self._by_component_n(), np.zeros(groups, dtype=bool)
        else:
            rounds = max(1, RANKING_WORK // (groups * self.loading.search_effort.round_work))
            self._search(range(groups), stop_after=rounds if groups > 1 else None)
            found = [self._searched[group] for group in range(groups)]
            bound_n = np.minimum([each.mean_n.T for each in found], most_n)
            finished = np.array([each.finished.all() for each in found])
        mean_n = bound_n[self._group]
        effective_n = self.load_factor * mean_n
        if self.preload_n.any():
            sorts = self._first_of_sort
            preload_n, peak_n = self.preload_n[sorts, None, None], self.load_factor * most_n[self._group[sorts]]
            at_peak_n = life.preloaded_load_n(load_n=peak_n, preload_n=preload_n)
            of_mean_n = life.most_preloaded_mean_n(mean_n=effective_n[sorts], preload_n=preload_n)
            effective_n = (np.minimum(at_peak_n, of_mean_n) if self.exponent == 3 else at_peak_n)[self._sort]
        return self._loads(mean_n, effective_n, rough=~finished[self._group] | (self.preload_n > 0))

    def in_full(self, loads: BlockLoads, wanted: Bools) -> BlockLoads:
        """Return the loads from `ranked` with a whole search for the wanted candidates. No load ever rises by it."""
        mean_n, effective_n, rough = loads.phase_mean_n.copy(), loads.phase_effective_n.copy(), loads.rough.copy()
        firsts = [self._first_of_sort[sort] for sort in sorted(set(self._sort[wanted & rough].tolist()))]
        self._search(sorted(set(self._group[firsts].tolist())))
        preloaded = [index for index in firsts if self.preload_n[index]]
        carried_n = dict(zip(preloaded, self._with_preload(preloaded), strict=True))
        for index in firsts:
            alike, plain_n = self._sort == self._sort[index], self._searched[self._group[index]].mean_n.T
            effective_n[alike] = np.minimum(effective_n[index], self.load_factor * carried_n.get(index, plain_n))
            # Preload never lowers a load, so the bound with it holds without it too.
            mean_n[alike] = np.minimum(np.minimum(mean_n[index], plain_n), effective_n[index] / self.load_factor)
            rough[alike] = False
        return self._loads(mean_n, effective_n, rough=rough)

    def work_in_full(self, wanted: Bools) -> int:
        """Return about how many numbers `in_full` sorts for the wanted candidates."""
        searches = len(set(self._group[wanted].tolist())) + len(set(self._sort[wanted & (self.preload_n > 0)].tolist()))
        return searches * self.loading.search_effort.work

    @property
    def _shares_searches(self) -> bool:
        groups = len(self._weights)
        if groups == 1 or not self.loading.needs_search:
            return False
        are_many = groups > MOST_GROUPS_SEARCHED and not self.preload_n.any()
        return are_many or groups * self.loading.search_effort.round_work > MOST_ROUND_WORK

    def _by_component_n(self) -> Floats:
        """Return a bound for each group. The mean of a sum is at most the sum of the means (Minkowski's inequality)."""
        plus, minus, effort = self._weights.plus, self._weights.minus, self.loading.search_effort
        each = np.eye(plus.shape[1])
        # Every component by its size, and once more the lift-off, which may weigh more.
        patterns = [np.array([[unit, -unit]]) for unit in each] + [np.array([[0 * each[0], -each[0]]])]
        stop_after = 1 if effort.in_two_passes else None
        problems = (self._problem(self._wear_weights.for_each_set(own)) for own in patterns)
        found = [worst.bound(problem, effort, stop_after=stop_after).mean_n.T for problem in problems]
        mean_n: Floats = np.tensordot(np.column_stack((plus, np.maximum(minus - plus, 0)[:, 0])), found, 1)
        return mean_n

    def _search(self, groups: Iterable[int], *, stop_after: int | None = None) -> None:
        """Search without preload for those of the groups that have no finished search yet."""
        finished, left = self.loading.searches, []
        for group in groups:
            if self._keys[group] in finished:
                self._searched[group] = finished[self._keys[group]]
            else:
                left.append(group)
        for batch in self._batches(left):
            problem = self._problem(self._wear_weights.patterns[batch])
            found = worst.bound(problem, self.loading.search_effort, stop_after=stop_after)
            for group, own in zip(batch, found.split(len(batch)), strict=True):
                self._searched[group] = own
                if own.finished.all():
                    finished[self._keys[group]] = own

    def _with_preload(self, candidates: list[int]) -> list[Floats]:
        """Return each one's carried load over fw, as (phase, block). It starts from the search without preload."""
        carried_n = []
        for batch in self._batches(candidates):
            groups = self._group[batch].tolist()
            found = worst.bound(
                self._problem(self._wear_weights.patterns[groups]),
                self.loading.search_effort,
                preload_n=self.preload_n[batch].repeat(len(self.loading.x_mm)) / self.load_factor,
                start=[self._searched[group] for group in groups],
            )
            carried_n += [each.mean_n.T for each in found.split(len(batch))]
        return carried_n

    def _problem(self, patterns: Floats) -> worst.ScheduleProblem:
        loading, shares = self.loading, self.loading.cycle.shares
        q = np.append(1, loading.rows.share[~loading.timing.steady])
        return worst.problem_of(loading.wear_components, patterns, q=q, phase_shares=shares, exponent=self.exponent)

    def _batches(self, items: list[int]) -> list[list[int]]:
        """Return the items in lists that can be searched together. Two passes share out the effort of one guide."""
        effort = self.loading.search_effort
        if effort.in_two_passes or not items:
            return [[item] for item in items]
        return [items[piece] for piece in pieces(len(items), effort.round_work)]

    def _loads(self, mean_n: Floats, effective_n: Floats, *, rough: Bools) -> BlockLoads:
        shares = self.loading.cycle.shares
        return BlockLoads(mean_n, self._peak_n[self._group], effective_n, rough, shares, self.exponent)


def _first_of_each(keys: list[tuple[float, ...]]) -> tuple[list[int], Indices]:
    """Return where each distinct key first stands, and for each key which of the distinct ones it is."""
    numbers: dict[tuple[float, ...], int] = {}
    each = [numbers.setdefault(key, len(numbers)) for key in keys]
    return [each.index(number) for number in range(len(numbers))], np.array(each)
