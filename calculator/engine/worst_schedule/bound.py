"""The upper bound of the mean load of blocks, phase by phase: which search finds it, and with how much effort."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from calculator.engine import life
from calculator.engine.arrays import Bools, Floats, Indices, pieces
from calculator.engine.worst_schedule import descent, simplex, single
from calculator.engine.worst_schedule.sets import LoadSets

WITHIN = 0.003  # of the damage, so a thousandth of the load
MOST_SOLVED_EXACTLY, MOST_FOR_SIMPLEX = 6, 24  # loads
PLACES = 17  # along a phase in which the loads travel
# Work is counted in numbers sorted. A million take up to a tenth of a second.
MOST_WORK = 9_000_000  # of a search that runs for all its rounds
# With more work a search takes two passes. The paper's cycle may take twice as much.
MOST_WORK_IN_ONE_PASS, PAPER_PHASES = 1_200_000, 6
FIRST_PASS_WORK, SECOND_PASS_WORK, SECOND_PASS_STEPS = 250_000, 600_000, 10


@dataclass(frozen=True)
class ScheduleProblem:
    """σ · l in N for each pattern σ at the ends of each phase. There is one end where the loads do not travel."""

    steady_n: Floats  # (block, phase, end, pattern)
    each_n: Floats  # (block, phase, end, pattern, load)
    q: Floats
    phase_shares: Floats
    exponent: float


@dataclass(frozen=True)
class Effort:
    """How closely the worst schedule of one guide is searched."""

    places: int  # along each phase
    rounds: int  # at most
    round_work: int
    work: int  # of the whole search, as it usually goes
    in_two_passes: bool = False

    @classmethod
    def of(cls, *, loads: int, phases: int, numbers: int, travels: bool) -> "Effort":
        """Return the effort for so many `numbers` (blocks · phases · patterns · loads) to sort at each place.

        >>> paper = Effort.of(loads=15, phases=6, numbers=1440, travels=True)
        >>> long_cycle = Effort.of(loads=15, phases=220, numbers=52_800, travels=True)
        >>> (paper.places, paper.in_two_passes), (long_cycle.places, long_cycle.in_two_passes)
        ((17, False), (5, True))
        """
        if loads == 1:
            places = single.PLACES if numbers * single.PLACES <= MOST_WORK_IN_ONE_PASS else PLACES
            work = numbers * places // 4  # it needs no sort for each place
            return cls(places, rounds=1, round_work=work, work=work)
        most, fewest = (simplex.MOST_ROUNDS, 100) if loads <= MOST_FOR_SIMPLEX else (descent.STEPS, 25)
        fitting = (places for places in (PLACES, 9, 7) if fewest * places * numbers <= MOST_WORK)
        places = next(fitting, 5) if travels else 1
        rounds = min(most, max(fewest, MOST_WORK // (places * numbers)))
        work = places * numbers * (min(rounds, 3 * loads) if loads <= MOST_FOR_SIMPLEX else rounds)
        if work <= MOST_WORK_IN_ONE_PASS * (2 if phases <= PAPER_PHASES else 1):
            return cls(places, rounds, places * numbers, work)
        first_work = numbers * (2 if travels else 1)
        return cls(5 if travels else 1, 2, 2 * first_work, 2 * first_work + SECOND_PASS_WORK, in_two_passes=True)


@dataclass(frozen=True)
class Bound:
    """What a search found."""

    mean_n: Floats  # (block, phase): no schedule has a higher one
    finished: Bools  # (block,); False where the search was cut short
    basis: simplex.Basis | None = None

    def split(self, count: int) -> list["Bound"]:
        """Return the bounds of `count` guides that were searched together, each with its own blocks."""
        if count == 1:
            return [self]
        columns = [np.split(values, count) for values in (self.mean_n, self.finished, *(self.basis or ()))]
        return [
            Bound(mean_n, finished, simplex.Basis(*basis) if basis else None)
            for mean_n, finished, *basis in zip(*columns, strict=True)
        ]


def bound(
    problem: ScheduleProblem,
    effort: Effort,
    *,
    stop_after: int | None = None,
    preload_n: Floats | None = None,
    start: Sequence[Bound] = (),
) -> Bound:
    """Return the bound of the mean load; with a preload for each block, that of the load that the balls carry.

    `stop_after` more rounds never gives a higher bound. `start` may hold earlier bounds of the same blocks, in their
    order, for the search to go on from.

    Two opposite loads of 100 N, each for 80 %, stand apart for 40 % at most:

    >>> each_n = np.array([[100.0, -100.0], [-100.0, 100.0]]).reshape(1, 1, 1, 2, 2)
    >>> problem = ScheduleProblem(np.zeros((1, 1, 1, 2)), each_n, np.array([0.8, 0.8]), np.ones(1), exponent=3)
    >>> round(bound(problem, Effort.of(loads=2, phases=1, numbers=4, travels=False)).mean_n.item() ** 3)
    400000
    """
    (blocks, phases, *_rest), q = problem.steady_n.shape, problem.q
    cases = _Cases(problem, None if preload_n is None else preload_n.repeat(phases))
    rounds = min(effort.rounds, stop_after or effort.rounds)
    every, closed, basis = np.arange(blocks * phases), np.zeros(blocks, dtype=bool), None
    if effort.in_two_passes:
        worst = _in_passes(cases, effort.places, passes=rounds)
    elif len(q) == 1:
        parts = (every[piece] for piece in pieces(len(every), effort.places * cases.numbers_each))
        worst = np.concatenate([single.least_bound(cases.sets(part, effort.places), q.item()) for part in parts])
    elif len(q) > MOST_FOR_SIMPLEX:
        worst = cases.descend(every, effort.places, steps=effort.rounds, stop_after=rounds)
    else:
        sets = cases.sets(every, effort.places)
        earlier = [np.concatenate(parts) for parts in zip(*(each.basis or () for each in start), strict=True)]
        worst, closed, basis = simplex.least_bound(
            sets,
            q,
            simplex.Basis(*earlier) if earlier else simplex.nested_basis(sets, q),
            phase_shares=problem.phase_shares,
            within=1e-10 if sets.loads <= MOST_SOLVED_EXACTLY and effort.places == 1 else WITHIN,
            rounds=rounds,
        )
    mean_n = np.maximum(worst, 0).reshape(blocks, phases) ** (1 / problem.exponent)
    return Bound(mean_n, closed | (rounds == effort.rounds), basis)


@dataclass(frozen=True)
class _Cases:
    """The cases of a problem: each block in each phase."""

    problem: ScheduleProblem
    preload_n: Floats | None  # of each case

    @property
    def numbers_each(self) -> int:
        return int(self.problem.each_n[0, 0, 0].size)

    def sets(self, which: Indices, places: int) -> LoadSets:
        """Return the on/off sets of some of the cases, at so many places along their phases."""
        damage = partial(_damage, self.problem.exponent, None if self.preload_n is None else self.preload_n[which])
        at = np.divmod(which, len(self.problem.phase_shares))
        steady_n, each_n = _along(self.problem.steady_n[at], places), _along(self.problem.each_n[at], places)
        return LoadSets(steady_n, each_n, damage)

    def descend(self, which: Indices, places: int, *, steps: int, stop_after: int | None = None) -> Floats:
        """Return the bound of the damage of some of the cases, by subgradient descent."""
        bounds = []
        for piece in pieces(len(which), 4 * places * self.numbers_each):
            sets = self.sets(which[piece], places)
            bounds.append(descent.least_bound(sets, self.problem.q, steps=steps, stop_after=stop_after or steps))
        return np.concatenate(bounds)


def _in_passes(cases: _Cases, places: int, *, passes: int) -> Floats:
    """Return the bound of each case of a long cycle. All get one round, and then those that wear most get more."""
    blocks, phases = cases.problem.steady_n.shape[:2]
    count = blocks * phases
    first_places = min(places, max(2, FIRST_PASS_WORK // (count * cases.numbers_each)))
    worst = cases.descend(np.arange(count), first_places, steps=1)
    if passes == 1:
        return worst
    wear = worst.reshape(blocks, phases) * cases.problem.phase_shares
    # The block that wears most decides the life, so its phases come first.
    importance = wear * wear.sum(1, keepdims=True) ** 2
    affordable = SECOND_PASS_WORK // (places * cases.numbers_each)
    chosen = np.argsort(-importance.ravel(), kind="stable")[: max(affordable // SECOND_PASS_STEPS, count // 40, 1)]
    steps = min(max(affordable // len(chosen), SECOND_PASS_STEPS), descent.STEPS)
    worst[chosen] = np.minimum(worst[chosen], cases.descend(chosen, places, steps=steps))
    return worst


def _damage(exponent: float, preload_n: Floats | None, load_n: Floats) -> Floats:
    if preload_n is not None:
        by_case = load_n.reshape(len(preload_n), -1)
        load_n = life.preloaded_load_n(load_n=by_case, preload_n=preload_n[:, None]).reshape(load_n.shape)
    return life.power(load_n, exponent)


def _along(ends: Floats, places: int) -> Floats:
    """Return values as (case, place, …), from those at the ends of each phase, as (case, end, …)."""
    if places == 1:
        return np.ascontiguousarray(ends)
    fraction = np.linspace(0, 1, places).reshape(-1, *[1] * (ends.ndim - 2))
    between: Floats = ends[:, :1] + (ends[:, -1:] - ends[:, :1]) * fraction
    return between


def problem_of(
    components: Floats, patterns: Floats, *, q: Floats, phase_shares: Floats, exponent: float
) -> ScheduleProblem:
    """Return the problem for components (component, end, phase, block, row) and patterns (group, pattern, component).

    Its blocks are those of the first group, then those of the second, and so on.
    """
    part_time = np.flatnonzero((q > 0) & (q < 1))
    # In an order of their own, so that the order of a sheet's rows does not steer the search.
    size = np.abs(components[..., part_time]).sum((0, 1, 2, 3))
    part_time = part_time[np.lexsort((size, q[part_time]))]
    rows = np.concatenate((components[..., q >= 1].sum(-1, keepdims=True), components[..., part_time]), -1)
    each_n = patterns[:, None, None, None] @ np.ascontiguousarray(rows.transpose(3, 2, 1, 0, 4))
    each_n = each_n.reshape(-1, *each_n.shape[2:])
    return ScheduleProblem(each_n[..., 0], each_n[..., 1:], q[part_time], phase_shares, exponent)
