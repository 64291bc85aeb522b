"""Part-time loads: from "acts for q %" to slices of constant load, and to the peak.

Without a given timing, loads that push a block the same way act together here, and loads that oppose them act as far
apart as their q allows. That schedule can happen, but a worse one may exist: `worst` has the bound that is never low.

Components come as (component, place, phase, block, row). There is one place, or two where the load changes along a
phase: its start and its end.
"""

from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from calculator.engine.arrays import Bools, Floats

# Midpoints of this many steps integrate a load that changes along a phase to well within 0.1 %.
STEPS = 48


@dataclass(frozen=True)
class Weights:
    """What one unit of each component adds to P when it is positive, and when negative: (group, component)."""

    plus: Floats
    minus: Floats

    def __getitem__(self, groups: slice | list[int]) -> "Weights":
        return Weights(self.plus[groups], self.minus[groups])

    def patterns(self) -> Floats:
        """Every pattern σ of signs, weighted: (group, pattern, component). P is the largest σ · components."""
        return np.where(_signs(self.plus.shape[1]), self.plus[:, None], -self.minus[:, None])

    def equivalent_n(self, components: Floats) -> Floats:
        """P as (group, …), from (component, group or 1, …)."""
        shape = (-1, *[1] * (components.ndim - 2))
        total = np.zeros((len(self.plus), *components.shape[2:]))
        for values, plus, minus in zip(components, self.plus.T, self.minus.T, strict=True):
            total += np.maximum(values * plus.reshape(shape), values * -minus.reshape(shape))
        return total


@dataclass(frozen=True)
class Timing:
    """A phase cut into slices, and in which of them each part-time row acts: (row, slice)."""

    steady: Bools
    part_time: Bools
    known: bool
    cuts: Floats
    early: Floats  # when it starts at 0 %, or at its known start
    late: Floats  # when it ends at 100 %

    @property
    def widths(self) -> Floats:
        return self.cuts[1:] - self.cuts[:-1]


@cache
def _signs(count: int) -> Bools:
    return np.array(list(product((True, False), repeat=count)))


def timing_of(*, share: Floats, start: Floats, changing: bool) -> Timing:
    """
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
    """The summed components in each slice of each schedule: (component, group, schedule, phase, block, slice)."""
    rows = components[..., timing.part_time]
    sums = (components[..., timing.steady].sum(-1, keepdims=True) + rows @ timing.late)[:, :, None, None]
    if rows.size and not timing.known:
        moved = rows[:, :, None, None] * _starts_early(rows, patterns)
        sums = sums + (moved.reshape(-1, rows.shape[-1]) @ (timing.early - timing.late)).reshape(*moved.shape[:-1], -1)
    return _along(sums.swapaxes(0, 1), (timing.cuts[1:] + timing.cuts[:-1]) / 2)


def _starts_early(rows: Floats, patterns: Floats) -> Bools:
    """Whether each row pushes the pattern's way: (group, schedule, phase, block, row)."""
    if rows.shape[1] == 2:
        # A travelling load may change its side within a phase: try the schedules of its start, middle and end.
        rows = np.concatenate((rows, rows.mean(1, keepdims=True)), 1)
    # The margin keeps rounding from deciding for a row that is square to the pattern.
    early: Bools = _dot(patterns, rows) >= -1e-9 * np.abs(rows).sum(0)
    return early.reshape(len(patterns), -1, *rows.shape[2:])


def worst_slices_n(components: Floats, timing: Timing, weights: Weights, *, exponent: float) -> Floats:
    """P in each slice of the schedule with the largest mean: (group, phase, block, slice)."""
    load_n = weights.equivalent_n(scheduled(components, timing, weights.patterns()))
    worst = (power(load_n, exponent) @ timing.widths).argmax(1)
    group, phase, block = np.indices(worst.shape, sparse=True)
    slices_n: Floats = load_n[group, worst, phase, block]
    return slices_n


def worst_components(components: Floats, timing: Timing, weights: Weights, *, exponent: float) -> Floats:
    """What that schedule gives for one group, before it is weighed: (component, 1, phase, block, slice)."""
    sums = scheduled(components, timing, weights.patterns())
    worst = (power(weights.equivalent_n(sums), exponent) @ timing.widths).argmax(1)
    return np.take_along_axis(sums, worst[None, :, None, :, :, None], 2)[:, :, 0]


def peak_n(components: Floats, timing: Timing, weights: Weights) -> Floats:
    """The worst P that can happen, as (group, phase, block). A row with q = 0 may come at any moment.

    P is the largest σ · components, so under each σ the worst on/off set has just the rows with σ · l > 0.
    """
    patterns = weights.patterns()
    free = ~timing.steady & ~(timing.part_time & timing.known)
    each = _dot(patterns, components)
    worst: Floats = each[..., timing.steady].sum(-1) + np.maximum(each[..., free], 0).sum(-1)
    if timing.known:
        slices = np.moveaxis(worst[..., None] + each[..., timing.part_time] @ timing.early, 2, 0)
        # At both ends of every slice, which take the place of the phase's ends.
        worst = np.stack([_along(slices, ends).max(-1) for ends in (timing.cuts[:-1], timing.cuts[1:])], 2)
    peak: Floats = worst.max((1, 2))
    return peak


def power(values: Floats, exponent: float) -> Floats:
    return values * values * values if exponent == 3 else values**exponent


def _dot(patterns: Floats, components: Floats) -> Floats:
    """σ · l as (group, pattern, …)."""
    flat = patterns @ components.reshape(len(components), -1)
    return flat.reshape(*patterns.shape[:2], *components.shape[1:])


def _along(places: Floats, fraction: Floats) -> Floats:
    """Values within a phase from those at its ends, which are the first axis."""
    between: Floats = places[0] if len(places) == 1 else places[0] + (places[1] - places[0]) * fraction
    return between
