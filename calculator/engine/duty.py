"""Part-time loads: from "acts for q %" to slices of constant load, and to the peak. The method is ours.

Without a given timing, loads that push a block the same way act together here, and loads that oppose them act as far
apart as their q allows. That schedule can happen, but a worse one may exist: `worst_schedule` has the upper bound.

Components come as (component, place, phase, block, row). There is one place, or two where the load changes along a
phase: its start and its end. A group is all the candidates with the same weights.
"""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product

import numpy as np

from calculator.engine.arrays import Bools, Floats, pieces
from calculator.engine.life import power

# Midpoints of this many steps integrate a load that changes along a phase to well within 0.1 %.
STEPS = 48


@dataclass(frozen=True)
class Weights:
    """What one unit of each component adds to the equivalent load P, when positive and when negative."""

    plus: Floats  # (group, component)
    minus: Floats
    sets: int = 1  # of components, one after another along their axis. P is that of the worst set

    def __len__(self) -> int:
        return len(self.plus)

    def __getitem__(self, groups: slice | list[int]) -> "Weights":
        return Weights(self.plus[groups], self.minus[groups], self.sets)

    @cached_property
    def patterns(self) -> Floats:
        """Every pattern σ of signs, weighted: (group, pattern, component). P is the largest σ · components."""
        return self.for_each_set(np.where(_signs(self.plus.shape[1]), self.plus[:, None], -self.minus[:, None]))

    def for_each_set(self, patterns: Floats) -> Floats:
        """Return patterns (group, pattern, component) once for each set of components, with 0 for the others."""
        return patterns if self.sets == 1 else np.kron(np.eye(self.sets)[None], patterns).astype(float)

    def equivalent_n(self, components: Floats) -> Floats:
        """Return P in N as (group, …), from components as (component, group or 1, …)."""
        if self.sets > 1:
            of_one = replace(self, sets=1).equivalent_n
            worst_n: Floats = np.max([of_one(own) for own in np.split(components, self.sets)], 0)
            return worst_n
        count = len(components)
        by_sign = np.empty((2 * count, *components.shape[1:]))  # the positive parts, then the negative ones
        np.subtract(np.maximum(components, 0, out=by_sign[:count]), components, out=by_sign[count:])
        by_sign = by_sign.reshape(2 * count, components.shape[1], -1)
        weights = np.concatenate((self.plus, self.minus), 1)
        total = weights @ by_sign[:, 0] if components.shape[1] == 1 else weights[:, None] @ by_sign.swapaxes(0, 1)
        return total.reshape(len(self), *components.shape[2:])


@dataclass(frozen=True)
class Timing:
    """A phase cut into slices, and the slices in which each part-time row acts."""

    steady: Bools  # by row: q is 100 %
    part_time: Bools  # by row: q is between 0 and 100 %
    known: bool  # the sheet says where each part-time row starts
    cuts: Floats  # the ends of the slices, from 0 to 1
    early: Floats  # (part-time row, slice): 1 where it acts if it starts at 0 %, or at its known start
    late: Floats  # the same if it ends at 100 %

    @property
    def widths(self) -> Floats:
        """Each slice's share of the phase."""
        return self.cuts[1:] - self.cuts[:-1]

    @property
    def free(self) -> Bools:
        """The rows that may be on or off at any moment: those without a known start, and those with q = 0."""
        free: Bools = ~self.steady & ~(self.part_time & self.known)
        return free

    def of_steady_summed(self) -> "Timing":
        """Return the timing of these rows: first the sum of the steady ones, and then each of the others."""
        part_time = np.concatenate(([False], self.part_time[~self.steady]))
        return replace(self, steady=np.arange(len(part_time)) == 0, part_time=part_time)

    def sample(self, places: Floats) -> tuple[Floats, Bools]:
        """Return fractions of the phase, and the rows that are sure to act at each, as (fraction, row).

        `places`, from 0 to 1, are taken within each stretch in which no row with a known timing switches.
        """
        if not self.known:
            return places, self.steady[None].repeat(len(places), 0)
        sure = np.tile(self.steady, (len(self.widths), 1))
        sure[:, self.part_time] = self.early.T > 0
        first = np.flatnonzero(np.append(True, (sure[1:] != sure[:-1]).any(1)))
        starts, widths = self.cuts[first], np.diff(self.cuts[first], append=1)
        return (starts[:, None] + widths[:, None] * places).ravel(), sure[first].repeat(len(places), 0)


@cache
def _signs(count: int) -> Bools:
    return np.array(list(product((True, False), repeat=count)))


def timing_of(*, share: Floats, start: Floats, changing: bool) -> Timing:
    """Return the slices for rows with these q and starts, from 0 to 1. Loads that are `changing` get finer ones.

    >>> timing_of(share=np.array([0.25, 1.0]), start=np.full(2, np.nan), changing=False).widths.tolist()
    [0.25, 0.5, 0.25]
    """
    part_time = (share > 0) & (share < 1)
    q, begins = share[part_time], start[part_time]
    known = bool(q.size) and not np.isnan(begins).any()
    edges = (begins % 1, (begins + q) % 1) if known else (q, 1 - q)
    grid = np.linspace(0, 1, STEPS + 1) if changing else (0.0, 1.0)
    # Rounded, so that windows that meet (10 % + 20 % and 30 %) leave no sliver in which both act.
    cuts = np.array(sorted(set(np.concatenate((grid, *edges)).round(12).tolist())))
    middles = (cuts[1:] + cuts[:-1]) / 2
    early = ((middles - begins[:, None]) % 1 if known else middles) < q[:, None]
    late = early if known else middles > 1 - q[:, None]
    return Timing(share >= 1, part_time, known, cuts, early.astype(float), late.astype(float))


def scheduled(components: Floats, timing: Timing, patterns: Floats) -> Floats:
    """Return the summed components under each pattern's schedule: (component, group, schedule, phase, block, slice)."""
    rows = components[..., timing.part_time]
    sums = (components[..., timing.steady].sum(-1, keepdims=True) + rows @ timing.late)[:, :, None, None]
    if rows.size and not timing.known:
        moved = rows[:, :, None, None] * _starts_early(rows, patterns)
        sums = sums + (moved.reshape(-1, rows.shape[-1]) @ (timing.early - timing.late)).reshape(*moved.shape[:-1], -1)
    return _along(sums.swapaxes(0, 1), (timing.cuts[1:] + timing.cuts[:-1]) / 2)


def _starts_early(rows: Floats, patterns: Floats) -> Bools:
    """Return whether each row pushes the pattern's way: (group, schedule, phase, block, row)."""
    if rows.shape[1] == 2:
        # A travelling load may change its side within a phase: try the schedules of its start, middle and end.
        rows = np.concatenate((rows, rows.mean(1, keepdims=True)), 1)
    # The margin keeps rounding from deciding for a row that is square to the pattern.
    early: Bools = _dot(patterns, rows) >= -1e-9 * np.abs(rows).sum(0)
    return early.reshape(len(patterns), -1, *rows.shape[2:])


def worst_slices_n(components: Floats, timing: Timing, weights: Weights, *, exponent: float, shared: bool) -> Floats:
    """Return P in N in each slice of the schedule with the largest mean: (group, phase, block, slice).

    With `shared`, every group gets the worst schedule of the middle one, which is much quicker.
    """
    own = weights[[len(weights) // 2]] if shared else weights
    # For one load that does not travel, all schedules wear alike.
    has_choice = timing.part_time.sum() > 1 or components.shape[1] > 1
    sums = scheduled(components, timing, own.patterns if has_choice else own.patterns[:1, :1])
    if sums.shape[2] == 1:
        return weights.equivalent_n(sums[:, :, 0])
    load_n = own.equivalent_n(sums)
    worst = (power(load_n, exponent) @ timing.widths).argmax(1)
    group, phase, block = np.indices(worst.shape, sparse=True)
    return weights.equivalent_n(sums[:, group, worst, phase, block]) if shared else load_n[group, worst, phase, block]


def peak_n(components: Floats, timing: Timing, weights: Weights) -> Floats:
    """Return the highest P in N that can happen, as (group, phase, block). A row with q = 0 may come at any moment.

    P is the largest σ · components, so under each σ the worst on/off set has just the rows with σ · l > 0.
    """
    _components, places, phases, blocks, _rows = components.shape
    along, sure = timing.sample(np.arange(places, dtype=float))
    free, on = np.flatnonzero(timing.free), sure.T.astype(float)
    patterns = weights.patterns.shape[1] if free.size else 1
    peaks_n = []
    for piece in pieces(phases, len(weights) * patterns * blocks * (len(along) + places * len(free))):
        own = components[:, :, piece]
        # The fractions come first, as NumPy is slow along a short last axis.
        sums = _along(
            np.moveaxis(own @ on, (1, 4), (0, 2)), along[:, None, None]
        )  # (component, fraction, phase, block)
        if not free.size:
            peaks_n.append(weights.equivalent_n(sums[:, None]).max(1))
            continue
        each_n = _dot(weights.patterns, own[..., free])
        pushing_n = np.maximum(each_n, 0, out=each_n).reshape(-1, len(free)) @ np.ones(len(free))
        pushing_n = pushing_n.reshape(each_n.shape[:-1])  # (group, pattern, place, phase, block)
        if timing.known:
            pushing_n = _along(np.moveaxis(pushing_n, 2, 0)[:, :, :, None], along[:, None, None])
        peaks_n.append((_dot(weights.patterns, sums) + pushing_n).max(1).max(1))
    return np.concatenate(peaks_n, 1)


def _dot(patterns: Floats, components: Floats) -> Floats:
    """Return σ · l as (group, pattern, …)."""
    flat = patterns.reshape(-1, len(components)) @ components.reshape(len(components), -1)
    return flat.reshape(*patterns.shape[:2], *components.shape[1:])


def _along(places: Floats, fraction: Floats) -> Floats:
    """Return values within a phase from those at its ends, which are the first axis."""
    between: Floats = places[0] if len(places) == 1 else places[0] + (places[1] - places[0]) * fraction
    return between
