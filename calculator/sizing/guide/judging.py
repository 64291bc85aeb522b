"""A sheet and a line-up → every unit's life, safety and verdict."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, nan

import numpy as np

from calculator.engine import factors, guide, life
from calculator.engine.arrays import Bools, Floats
from calculator.engine.block_loads import BlockLoads, LoadSolver
from calculator.engine.loads import Loads
from calculator.sizing.checks import FULL_USAGE
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.guide.units import Lineup

_ZERO_C_IN_K = 273.15
_ALONG = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}
_ACTS = {"both": (1,) * 6, "forward": (1, 1, 1, 0, 0, 0), "return": (0, 0, 0, 1, 1, 1)}


@dataclass(frozen=True)
class Conditions:
    """What the sheet sets for every unit, with its blanks filled."""

    sheet: GuideSheet
    table: guide.Table
    reliability_factor: float
    temperature_factor: float
    contact_factor: float
    load_factor: float
    cycles_per_min: float
    km_per_hour: float
    required_km: float | None  # the stricter of the km and the hours asked for
    hopeful: bool  # True: no search for the worst schedule. Quick, for finding what to try; never for a figure shown


@dataclass(frozen=True)
class Judgement:
    """Arrays have one row for each unit."""

    conditions: Conditions
    lineup: Lineup
    solver: LoadSolver
    loads: BlockLoads
    rating_n: Floats  # fH · fT · fc · C
    block_life_km: Floats
    life_km: Floats
    static_safety: Floats
    # For each rule, demand over capacity: above 1 fails. NaN where the rule cannot be applied.
    usage: dict[str, Floats]

    @cached_property
    def failing(self) -> Bools:
        """As (rule, unit)."""
        return np.array(list(self.usage.values())) > FULL_USAGE

    @cached_property
    def passes(self) -> Bools:
        return np.logical_not(self.failing.any(0))

    @cached_property
    def fails(self) -> list[list[str]]:
        rows = self.failing.T.tolist()
        return [[code for code, failed in zip(self.usage, row, strict=True) if failed] for row in rows]

    @cached_property
    def overrun(self) -> Floats:
        """The usage of each unit's worst rule."""
        worst: Floats = np.nanmax(list(self.usage.values()), axis=0)
        return worst

    def first_passing(self) -> int | None:
        return int(self.passes.argmax()) if self.passes.any() else None

    def nearest(self) -> int:
        """The unit whose worst rule is overrun least."""
        return int(self.overrun.argmin())

    def with_rules(self, **usage: Floats) -> "Judgement":
        return replace(self, usage=self.usage | usage)

    def in_full(self, index: int) -> "Judgement":
        """With this unit's own figures in place of a rough bound."""
        if not self.loads.rough[index]:
            return self
        loads = self.solver.in_full(self.loads, np.arange(len(self.lineup.units)) == index)
        solved = _judged(self.conditions, self.lineup, self.solver, loads)
        return replace(solved, usage=self.usage | solved.usage)


def conditions_of(sheet: GuideSheet, *, hopeful: bool = False) -> Conditions:
    layout, asked, cycle = sheet.layout, sheet.requirements, sheet.motion.cycle()
    geometry = guide.Geometry(
        rails=layout.rails,
        blocks_per_rail=layout.blocks_per_rail,
        l1_mm=layout.length_mm,
        l2_mm=layout.width_mm,
        h1_mm=layout.h1_mm,
        h2_mm=layout.h2_mm,
        alpha_deg=layout.alpha_deg,
        beta_deg=layout.beta_deg,
        moving_rails=layout.moving == "rails",
        drive_spacing_mm=layout.drive_spacing_mm,
    )
    cycles_per_min = sheet.motion.cycles_per_min or cycle.most_per_min
    km_per_hour = life.km_per_hour(stroke_mm=sheet.motion.stroke_mm, cycles_per_min=cycles_per_min)
    return Conditions(
        sheet=sheet,
        table=guide.table_of(geometry, _loads(sheet), cycle),
        reliability_factor=factors.RELIABILITY_BY_PERCENT[asked.reliability_percent],
        temperature_factor=factors.temperature_factor(temperature_c=asked.temperature_c),
        contact_factor=asked.contact_factor or factors.CONTACT_BY_BLOCKS[layout.blocks_per_rail],
        load_factor=asked.load_factor or factors.load_factor(speed_m_s=cycle.top_speed_m_s),
        cycles_per_min=cycles_per_min,
        km_per_hour=km_per_hour,
        required_km=max(asked.life_km or 0, (asked.life_h or 0) * km_per_hour) or None,
        hopeful=hopeful,
    )


def judge(conditions: Conditions, lineup: Lineup) -> Judgement:
    """Every verdict is that of a whole search for the worst schedule, and so are the figures of the unit to show."""
    c, preload_n = conditions, lineup.preload_n(conditions.sheet.requirements.preload)
    solver = LoadSolver(c.table, lineup.ratings, load_factor=c.load_factor, preload_n=preload_n)
    safe = _judged(c, lineup, solver, solver.scheduled() if c.hopeful else solver.ranked())
    if not safe.loads.rough.any():
        return safe
    if len(lineup.units) == 1:
        return safe.in_full(0)
    # The truth lies between the two, so where they agree the verdict stands.
    hopeful = _judged(c, lineup, solver, solver.scheduled())
    wanted = (safe.failing != hopeful.failing).any(0)
    if (first := safe.first_passing()) is None:
        wanted |= hopeful.overrun <= safe.overrun.min()
    else:
        wanted[first] = True
    return _judged(c, lineup, solver, solver.in_full(safe.loads, wanted))


def _judged(c: Conditions, lineup: Lineup, solver: LoadSolver, loads: BlockLoads) -> Judgement:
    ratings, asked = lineup.ratings, c.sheet.requirements
    rating_n = lineup.column("hardness_factor") * c.temperature_factor * c.contact_factor * ratings.dynamic_n
    block_life_km = c.reliability_factor * life.nominal_life_km(
        rating_n=rating_n[:, None], load_n=loads.effective_n, exponent=ratings.exponent
    )
    life_km = block_life_km.min(1)
    safety = life.static_safety(
        contact_factor=c.contact_factor, static_rating_n=ratings.static_n, peak_n=loads.peak_n.max(1)
    )
    along_mm, across_mm = gaps_mm(c.sheet)
    usage = {
        # As a ratio of loads, so that it compares with the other rules.
        "life": ((c.required_km or 0) / life_km) ** (1 / ratings.exponent),
        "static_safety": asked.static_safety / safety,
        "half_rating": 2 * loads.mean_n.max(1) / ratings.dynamic_n,
        "spacing": np.fmax(lineup.column("length_mm") / along_mm, lineup.column("lane_width_mm") / across_mm),
        "temperature": np.fmax(
            asked.temperature_c / lineup.column("max_temperature_c"),
            (lineup.column("min_temperature_c") + _ZERO_C_IN_K) / (asked.temperature_c + _ZERO_C_IN_K),
        ),
    }
    return Judgement(c, lineup, solver, loads, rating_n, block_life_km, life_km, safety, usage)


def gaps_mm(sheet: GuideSheet) -> tuple[float, float]:
    """From a block to its neighbour on the rail, and from a rail to the next. Infinite without a neighbour."""
    layout = sheet.layout
    return (
        layout.length_mm / (layout.blocks_per_rail - 1) if layout.blocks_per_rail > 1 else inf,
        layout.width_mm / (layout.rails - 1) if layout.rails > 1 else inf,
    )


def load_paths(sheet: GuideSheet) -> list[str]:
    """The path of each of the solver's rows."""
    return [f"{name}.{row}" for name in ("masses", "forces", "moments") for row in range(len(getattr(sheet, name)))]


def _loads(sheet: GuideSheet) -> Loads:
    def start(percent: float | None) -> float:
        return nan if percent is None else percent

    # Columns: kg, N, N·m, direction (3), position (3), q, start, acts (6).
    rows: list[tuple[float, ...]] = [
        (m.kg, 0, 0, 0, 0, 0, m.x_mm, m.y_mm, m.z_mm, 100, nan, *_ACTS[m.stroke]) for m in sheet.masses
    ]
    rows += [
        (0, f.n, 0, *_ALONG[f.axis], f.x_mm, f.y_mm, f.z_mm, f.q_percent, start(f.start_percent), *_ACTS[f.stroke])
        for f in sheet.forces
    ]
    rows += [
        (0, 0, m.nm, *_ALONG[m.axis], 0, 0, 0, m.q_percent, start(m.start_percent), *_ACTS[m.stroke])
        for m in sheet.moments
    ]
    table = np.array(rows, dtype=float).reshape(-1, 17)
    hanging = [mass.counterweight for mass in sheet.masses]
    return Loads(
        mass_kg=table[:, 0],
        counterweight=np.array(hanging + [False] * (len(rows) - len(hanging)), dtype=bool),
        force_n=table[:, 1:2] * table[:, 3:6],
        moment_nm=table[:, 2:3] * table[:, 3:6],
        position_mm=table[:, 6:9],
        share=table[:, 9] / 100,
        start=table[:, 10] / 100,
        acts=table[:, 11:] > 0,
    )
