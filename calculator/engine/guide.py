"""A whole guide: the loads of one table on many candidate blocks at once."""

from dataclasses import dataclass

import numpy as np

from calculator.engine import duty, life, loads
from calculator.engine.arrays import Floats
from calculator.engine.frame import block_positions_mm, gravity_m_s2
from calculator.engine.motion import DIRECTION, Cycle

# Candidates are worked in batches of about this many numbers, which bounds the memory.
BATCH = 1_000_000


@dataclass(frozen=True)
class Geometry:
    rails: int
    blocks_per_rail: int
    l1_mm: float
    l2_mm: float
    h1_mm: float
    h2_mm: float
    alpha_deg: float
    beta_deg: float
    moving_rails: bool
    drive_spacing_mm: float | None  # None: one drive


@dataclass(frozen=True)
class Table:
    """What the loads do to the blocks, whichever blocks they are."""

    geometry: Geometry
    rows: loads.Loads
    cycle: Cycle
    x_mm: Floats
    z_mm: Floats
    moment_axes: list[int]
    components: Floats  # (component, place, phase, block, row)
    wrench: Floats  # (wrench, place, phase, row)
    timing: duty.Timing

    @property
    def work(self) -> int:
        """About how many numbers the part-time rule needs for one candidate."""
        components, places, phases, blocks, _rows = self.components.shape
        tries = self.timing.part_time.any() and not self.timing.known
        schedules = 2**components * (2 * places - 1) if tries else 2**components
        return int(components * places * schedules * phases * blocks * len(self.timing.cuts))

    def mid_phase(self) -> Floats:
        """With all of the stroke's loads on: (component, phase, block)."""
        total: Floats = self.components.sum(-1).mean(1)
        return total


@dataclass(frozen=True)
class Ratings:
    """One value for each candidate."""

    dynamic_n: Floats
    static_n: Floats
    moments_nm: Floats  # (candidate, xyz)
    lateral_ratio: Floats
    lift_off_ratio: Floats
    exponent: float


@dataclass(frozen=True)
class BlockLoads:
    """As (candidate, block)."""

    mean_n: Floats
    peak_n: Floats
    effective_n: Floats  # the mean that the balls carry, with fw and preload
    phase_mean_n: Floats  # (candidate, phase, block)


def table_of(geometry: Geometry, rows: loads.Loads, cycle: Cycle) -> Table:
    g = geometry
    x_mm, z_mm = block_positions_mm(rails=g.rails, blocks_per_rail=g.blocks_per_rail, l1_mm=g.l1_mm, l2_mm=g.l2_mm)
    axes = loads.unspaced_axes(rails=g.rails, blocks_per_rail=g.blocks_per_rail)
    force_n = loads.forces_n(rows, gravity_m_s2=gravity_m_s2(alpha_deg=g.alpha_deg, beta_deg=g.beta_deg), cycle=cycle)
    ends_mm = cycle.start_mm, cycle.start_mm + DIRECTION * cycle.distance_mm
    shift_mm = np.array(ends_mm) if g.moving_rails else np.zeros((1, len(DIRECTION)))
    wrench = loads.wrenches(rows, force_n, h1_mm=g.h1_mm, h2_mm=g.h2_mm, shift_mm=shift_mm)
    components = loads.block_components(wrench, x_mm=x_mm, z_mm=z_mm, moment_axes=axes)
    timing = duty.timing_of(share=rows.share, start=rows.start, changing=g.moving_rails)
    return Table(g, rows, cycle, x_mm, z_mm, axes, components, wrench, timing)


def weights_of(ratings: Ratings, moment_axes: list[int]) -> duty.Weights:
    """P = |Py| + |Pz| + Σ |M|/n · C0/M0, with Pz and a negative Py divided by their direction's ratio."""
    plus = np.ones((len(ratings.static_n), 2 + len(moment_axes)))
    plus[:, 1] = 1 / ratings.lateral_ratio
    plus[:, 2:] = ratings.static_n[:, None] / ratings.moments_nm[:, moment_axes]
    minus = plus.copy()
    minus[:, 0] = 1 / ratings.lift_off_ratio
    return duty.Weights(plus, minus)


def block_loads(table: Table, ratings: Ratings, *, load_factor: float, preload_n: Floats) -> BlockLoads:
    weights, group = _distinct(weights_of(ratings, table.moment_axes))
    step = max(1, BATCH // table.work)
    batches = [weights[first : first + step] for first in range(0, len(weights.plus), step)]
    p, widths, shares = ratings.exponent, table.timing.widths, table.cycle.shares
    slices_n = np.concatenate([duty.worst_slices_n(table.components, table.timing, w, exponent=p) for w in batches])
    peak_n = np.concatenate([duty.peak_n(table.components, table.timing, w) for w in batches]).max(1)
    by_phase = duty.power(slices_n, p) @ widths
    mean_n = ((shares @ by_phase) ** (1 / p))[group]
    effective_n = load_factor * mean_n
    if preload_n.any():
        alike, each = _first_of_each(list(zip(group, preload_n.tolist(), strict=True)))
        carried_n = life.preloaded_load_n(
            load_n=load_factor * slices_n[[group[index] for index in alike]],
            preload_n=preload_n[alike, None, None, None],
        )
        effective_n = life.mean_load_n(load_n=carried_n, phase_shares=shares, slice_shares=widths, exponent=p)[each]
    return BlockLoads(mean_n, peak_n[group], effective_n, (by_phase ** (1 / p))[group])


def _distinct(weights: duty.Weights) -> tuple[duty.Weights, list[int]]:
    """Candidates with the same weights carry the same loads. Mostly that is all of them."""
    firsts, group = _first_of_each([tuple(row) for row in np.hstack((weights.plus, weights.minus)).tolist()])
    return duty.Weights(weights.plus[firsts], weights.minus[firsts]), group


def _first_of_each(keys: list[tuple[float, ...]]) -> tuple[list[int], list[int]]:
    """Where each distinct key first stands, and for each key which of those it is."""
    numbers: dict[tuple[float, ...], int] = {}
    each = [numbers.setdefault(key, len(numbers)) for key in keys]
    return [each.index(number) for number in range(len(numbers))], each
