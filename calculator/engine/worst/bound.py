"""The bound on the mean load of blocks, phase by phase: which search to use, and how long."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculator.engine import life
from calculator.engine.arrays import Bools, Floats
from calculator.engine.duty import power
from calculator.engine.worst import descent, simplex, single
from calculator.engine.worst.sets import Sets

WITHIN = 0.003  # of the damage, so a thousandth of the load
MOST_SOLVED_EXACTLY, MOST_FOR_SIMPLEX = 6, 24  # loads
PLACES = 17  # along a phase in which the loads travel
# A search sorts about this many numbers at most, over all its rounds. Only the very largest sheets come near.
MOST_SORTED = 9_000_000


@dataclass(frozen=True)
class Problem:
    """σ · l of each pattern σ at the ends of each phase; there is one end where the loads do not travel."""

    steady_n: Floats  # (block, phase, end, pattern)
    each_n: Floats  # (block, phase, end, pattern, load)
    q: Floats
    phase_shares: Floats
    exponent: float


@dataclass(frozen=True)
class Effort:
    places: int
    rounds: int

    @classmethod
    def of(cls, *, loads: int, numbers: int, travels: bool) -> "Effort":
        """For one guide, with so many `numbers` (blocks · phases · patterns · loads) to sort at each place.

        >>> Effort.of(loads=15, numbers=1440, travels=True), Effort.of(loads=100, numbers=48_000, travels=True)
        (Effort(places=17, rounds=200), Effort(places=7, rounds=26))
        """
        if loads == 1:
            return cls(single.PLACES if travels else 1, rounds=1)
        most, fewest = (simplex.MOST_ROUNDS, 100) if loads <= MOST_FOR_SIMPLEX else (descent.STEPS, 25)
        fitting = (places for places in (PLACES, 9, 7) if fewest * places * numbers <= MOST_SORTED)
        places = next(fitting, 5) if travels else 1
        return cls(places, min(most, max(fewest, MOST_SORTED // (places * numbers))))


@dataclass(frozen=True)
class Bound:
    mean_n: Floats  # (block, phase): no schedule has a higher one
    finished: Bools  # (block,); False where the search was cut short
    basis: simplex.Basis | None

    def split(self, count: int) -> list["Bound"]:
        """Into so many guides, each with its blocks."""

        def part(values: np.ndarray, index: int) -> np.ndarray:
            return values[index * len(values) // count : (index + 1) * len(values) // count]

        return [
            Bound(
                part(self.mean_n, index),
                part(self.finished, index),
                self.basis and simplex.Basis(*(part(values, index) for values in self.basis)),
            )
            for index in range(count)
        ]


def bound(
    problem: Problem,
    effort: Effort,
    *,
    stop_after: int | None = None,
    preload_n: Floats | None = None,
    start: Sequence[Bound] = (),
) -> Bound:
    """With a preload for each block, of the load that the balls carry. A later stop never gives a higher bound.

    `start` may hold earlier bounds of the same blocks, in their order, for the search to go on from.

    Two opposite loads of 100 N, each for 80 %, stand apart for 40 % at most:

    >>> each_n = np.array([[100.0, -100.0], [-100.0, 100.0]]).reshape(1, 1, 1, 2, 2)
    >>> problem = Problem(np.zeros((1, 1, 1, 2)), each_n, np.array([0.8, 0.8]), np.ones(1), exponent=3)
    >>> round(bound(problem, Effort(places=1, rounds=9)).mean_n.item() ** 3)
    400000
    """
    (blocks, phases, *_rest), q = problem.steady_n.shape, problem.q
    sets = Sets(_along(problem.steady_n, effort.places), _along(problem.each_n, effort.places))
    rounds = min(effort.rounds, stop_after or effort.rounds)

    def damage(load_n: Floats) -> Floats:
        if preload_n is not None:
            by_block = load_n.reshape(blocks, -1)
            load_n = life.preloaded_load_n(load_n=by_block, preload_n=preload_n[:, None]).reshape(load_n.shape)
        return power(load_n, problem.exponent)

    closed, basis = np.zeros(blocks, dtype=bool), None
    if sets.loads == 1:
        worst = single.least_bound(sets, q.item(), damage)
    elif sets.loads > MOST_FOR_SIMPLEX:
        worst = descent.least_bound(sets, q, damage, steps=effort.rounds, stop_after=rounds)
    else:
        earlier = [np.concatenate(parts) for parts in zip(*(each.basis or () for each in start), strict=True)]
        worst, closed, basis = simplex.least_bound(
            sets,
            q,
            damage,
            simplex.Basis(*earlier) if earlier else simplex.nested_basis(sets, q, damage),
            phase_shares=problem.phase_shares,
            within=1e-10 if sets.loads <= MOST_SOLVED_EXACTLY and effort.places == 1 else WITHIN,
            rounds=rounds,
        )
    mean_n = np.maximum(worst, 0).reshape(blocks, phases) ** (1 / problem.exponent)
    return Bound(mean_n, closed | (rounds == effort.rounds), basis)


def _along(at_ends: Floats, places: int) -> Floats:
    """From (block, phase, end, …) to (case, place, …)."""
    ends = at_ends.reshape(-1, *at_ends.shape[2:])
    if places == 1:
        return np.ascontiguousarray(ends)
    fraction = np.linspace(0, 1, places).reshape(-1, *[1] * (ends.ndim - 2))
    between: Floats = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * fraction
    return between


def problem_of(components: Floats, patterns: Floats, *, q: Floats, phase_shares: Floats, exponent: float) -> Problem:
    """From components as (component, end, phase, block, row) and patterns as (group, pattern, component).

    The problem's blocks are those of the first group, then those of the second, and so on.
    """
    part_time = np.flatnonzero((q > 0) & (q < 1))
    # In an order of their own, so that the order of a sheet's rows does not steer the search.
    size = np.abs(components[..., part_time]).sum((0, 1, 2, 3))
    part_time = part_time[np.lexsort((size, q[part_time]))]
    rows = np.concatenate((components[..., q >= 1].sum(-1, keepdims=True), components[..., part_time]), -1)
    each_n = patterns[:, None, None, None] @ rows.transpose(3, 2, 1, 0, 4)
    each_n = each_n.reshape(-1, *each_n.shape[2:])
    return Problem(each_n[..., 0], each_n[..., 1:], q[part_time], phase_shares, exponent)
