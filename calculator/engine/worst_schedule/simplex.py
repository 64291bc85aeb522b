"""Upper bound of the mean damage by the simplex method. Its basis is a real schedule, which shows how close it is."""

from typing import NamedTuple

import numpy as np

from calculator.engine.arrays import Bools, Floats, Indices
from calculator.engine.worst_schedule.sets import LoadSets

MOST_ROUNDS = 200


class Basis(NamedTuple):
    """A schedule of n + 1 sets. B has their columns (x, 1)."""

    inverse: Floats  # B⁻¹ as (case, set, load + 1)
    shares: Floats  # (case, set)
    load_n: Floats  # (case, set, place)
    best_prices: Floats  # those of the least bound so far: (case, load)


def nested_basis(sets: LoadSets, q: Floats) -> Basis:
    """Return the basis of the schedule that `LoadSets.nested` gives."""
    on, shares = sets.nested(q)
    # Each set switches one more load, so B⁻¹ is the table of their differences.
    switched = np.diff(on, axis=1)
    pushing = np.zeros((sets.cases, sets.loads + 2, sets.loads + 1))
    pushing[:, 0, -1], pushing[:, 1:-1, :-1], pushing[:, 1:-1, -1] = 1, switched, switched.sum(-1) < 0
    inverse, load_n = pushing[:, :-1] - pushing[:, 1:], sets.load_n(on)
    return Basis(inverse, shares, load_n, (sets.mean(sets.damage(load_n))[:, None] @ inverse)[:, 0, :-1])


def least_bound(
    sets: LoadSets, q: Floats, start: Basis, *, phase_shares: Floats, within: float, rounds: int
) -> tuple[Floats, Bools, Basis]:
    """Return the bound of each case, which blocks are finished, and the last basis. Cases come as (block, phase).

    A block is finished once its bound over the cycle is `within` that share of its schedule's damage. From then on it
    is left alone, so its figures never depend on which others are solved beside it.
    """
    n, phases = sets.loads, len(phase_shares)
    # A row for each set: B⁻¹ and its share. The last row: the prices, and the schedule's mean damage.
    tableau = np.empty((sets.cases, n + 2, n + 2))
    tableau[:, :-1, :-1], tableau[:, :-1, -1] = start.inverse, start.shares
    tableau[:, -1:] = sets.mean(sets.damage(start.load_n))[:, None] @ tableau[:, :-1]
    plain, mean = tableau[:, -1, :n], tableau[:, -1, -1]
    load_n, best_prices = start.load_n.copy(), start.best_prices.copy()
    prices, bound = best_prices.copy(), np.full(sets.cases, np.inf)
    is_open, column = np.ones(sets.cases, dtype=bool), np.ones((sets.cases, n + 1, 1))
    open_by_block, every = is_open.reshape(-1, phases), np.arange(sets.cases)
    lean = 0.3 if sets.places == 1 else 0.5  # what took fewest rounds on full paper sheets
    for _round in range(rounds):
        best = sets.best(prices, q)
        better = is_open & (best.bound < bound)
        np.copyto(bound, best.bound, where=better)
        np.copyto(best_prices, prices, where=better[:, None])

        column[:, :n, 0] = best.on
        entering = (tableau[..., :-1] @ column)[..., 0]
        entering[:, -1] -= best.damage
        gains = is_open & (entering[:, -1] < -1e-13 * bound)
        leaving = _pivot(tableau, entering, gains)
        load_n[every[gains], leaving[gains]] = best.load_n[gains]

        gap = np.vecdot((bound - (1 + within) * mean).reshape(-1, phases), phase_shares)
        open_by_block &= (gap > 0)[:, None]
        if not np.count_nonzero(is_open):
            break
        # The plain prices swing widely, so lean towards the best ones so far, except after a miss.
        prices = plain + (lean * gains)[:, None] * (best_prices - plain)
    return bound, ~is_open[::phases], Basis(tableau[:, :-1, :-1], tableau[:, :-1, -1], load_n, best_prices)


def _pivot(tableau: Floats, entering: Floats, gains: Bools) -> Indices:
    """Where the new set gains, swap it for the one whose share runs out first. Return that one's row in each case."""
    cases, size = entering.shape
    used = entering[:, :-1]
    leaving: Indices = np.where(used > 1e-9, tableau[:, :-1, -1] / np.maximum(used, 1e-9), np.inf).argmin(1)
    rows = leaving + np.arange(0, cases * size, size)
    pivot = entering.take(rows)
    entering.put(rows, pivot - 1)
    entering *= (gains / pivot)[:, None]
    tableau -= np.einsum("ci,cj->cij", entering, tableau.reshape(-1, size).take(rows, 0))
    return leaving
