"""The on/off sets of part-time loads: the one that gains most at given prices, and a schedule to start from."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from calculator.engine.arrays import Floats

# From P to the damage, for an array that has the cases one after another. It must be convex and must not fall.
Damage = Callable[[Floats], Floats]


class BestSet(NamedTuple):
    """At each place, the set x with the largest D − u·x."""

    on: Floats  # the mean of x over the places: (case, load)
    load_n: Floats  # P as (case, place)
    damage: Floats  # the mean of D: (case,)
    bound: Floats  # q·u + the mean of D − u·x


class LoadSets:
    """A case is one block in one phase. A set x gives it P = the largest of c + a·x over the patterns of signs.

    `steady_n` is c as (case, place, pattern), and `each_n` is a as (case, place, pattern, load). Places lie evenly
    along the phase. D is convex along it too, so their mean by the trapezoid rule is never below the true one.
    """

    def __init__(self, steady_n: Floats, each_n: Floats, damage: Damage) -> None:
        self.steady_n, self.each_n, self.damage = steady_n, each_n, damage
        self.cases, self.places, self.patterns, self.loads = each_n.shape
        edges = np.clip(np.arange(self.places + 1) - 0.5, 0, self.places - 1)
        self._place_shares = np.diff(edges) / (self.places - 1) if self.places > 1 else np.ones(1)
        # A load that opposes a pattern pushes its way by being off. One that adds nothing sorts by its price's sign.
        nonzero_n = np.where(np.abs(each_n) < 1e-100, 1e-100, each_n)
        self._opposes, self._sign = (nonzero_n < 0).astype(float), np.sign(nonzero_n).reshape(-1, self.loads)
        self._push_n, self._least_n = np.abs(each_n), steady_n + np.minimum(each_n, 0).sum(-1)
        self._per_newton = 1 / nonzero_n.reshape(-1, self.loads)
        self._starts = np.arange(0, each_n.size, self.loads).repeat(self.loads).reshape(-1, self.loads)
        self._place_starts = self.patterns * (self.loads + 1) * np.arange(self.cases * self.places)
        self._first = _running_sums(self.loads)

    def mean(self, values: Floats) -> Floats:
        """Return the mean over the places, which are the last axis."""
        return values[..., 0] if self.places == 1 else (values * self._place_shares).sum(-1)

    def load_n(self, on: Floats) -> Floats:
        """Return P in N as (case, set, place), for sets as (case, set, load)."""
        load_n: Floats = (self.each_n @ on.swapaxes(1, 2)[:, None] + self.steady_n[..., None]).max(2)
        return np.maximum(load_n, 0).swapaxes(1, 2)

    def best(self, prices: Floats, q: Floats) -> BestSet:
        """Return the set with the largest D − u·x of all 2ⁿ, for prices u as (case, load). It takes only a sort.

        As D is convex, a pattern's best set has those loads pushing that cost least for each newton: the first 0, 1, …
        or n of them in the order of u/a.

        >>> two = LoadSets(np.array([[[1.0]]]), np.array([[[[2.0, -1.0]]]]), damage=lambda load_n: load_n**3)
        >>> best = two.best(np.array([[5.0, -20.0]]), np.array([0.2, 0.5]))
        >>> best.on.tolist(), best.bound.tolist()  # 1 − 10 + (2³ − 5 + 20); without the second it is only 3³ − 5
        ([[1.0, 1.0]], [14.0])
        """
        # Arrays have a row for each case, place and pattern. On small sheets every NumPy call counts.
        loads, by_place = self.loads, (self.cases, self.places)
        u = prices.repeat(self.places * self.patterns, 0)
        ordered = (u * self._per_newton).argsort()
        ordered += self._starts
        load_n = self._push_n.take(ordered) @ self._first
        load_n += self._least_n.reshape(-1, 1)
        damages = self.damage(np.maximum(load_n, 0, out=load_n))
        cost = (u * self._sign).take(ordered) @ self._first
        cost += (self._opposes.reshape(self.cases, -1, loads) @ prices[:, :, None]).reshape(-1, 1)
        best = (damages - cost).reshape(len(self._place_starts), -1).argmax(1) + self._place_starts
        row, pushing = np.divmod(best, loads + 1)
        pushes = ordered.take(row, 0).argsort() < pushing[:, None]
        on = np.abs(pushes - self._opposes.reshape(-1, loads).take(row, 0))
        its_damage = damages.take(best)
        if self.places > 1:
            on, its_damage = (
                self.mean(on.reshape(*by_place, -1).swapaxes(1, 2)),
                self.mean(its_damage.reshape(by_place)),
            )
        return BestSet(on, load_n.take(best).reshape(by_place), its_damage, its_damage + np.vecdot(prices, q - on))

    def nested(self, q: Floats) -> tuple[Floats, Floats]:
        """Return a schedule to start from: its n + 1 sets as (case, set, load), and their shares as (case, set).

        The loads that push a pattern's way at mid-phase start together, and the others end together. The pattern that
        does most damage is kept.
        """
        middle, case = self.places // 2, np.arange(self.cases)
        opposes = self._opposes[:, middle]
        pushing = np.abs(q - opposes)
        order = (-pushing).argsort(kind="stable")
        edges = np.zeros((self.cases, self.patterns, self.loads + 2))
        edges[..., 0], edges[..., 1:-1] = 1, np.take_along_axis(pushing, order, -1)
        shares = edges[..., :-1] - edges[..., 1:]
        steps_n = self._least_n[:, middle, :, None], np.take_along_axis(self._push_n[:, middle], order, -1)
        worst = (self.damage(np.abs(np.concatenate(steps_n, -1).cumsum(-1))) * shares).sum(-1).argmax(1)
        pushes = order[case, worst].argsort()[:, None] < np.arange(self.loads + 1)[:, None]
        return np.abs(pushes - opposes[case, worst][:, None]), shares[case, worst]


@cache
def _running_sums(count: int) -> Floats:
    """Return the matrix that turns `count` values into the sums of the first 0, 1, … of them."""
    return np.triu(np.ones((count, count + 1)), 1)
