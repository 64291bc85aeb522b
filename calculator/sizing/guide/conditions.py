"""What a guide's sheet sets for every carriage: the loads through the cycle, and the factors."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import nan

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import drive, factors, guide, worse_helix
from calculator.engine.arrays import Floats
from calculator.engine.loads import Load, Loads
from calculator.engine.motion import Cycle
from calculator.sizing.drive.rack import mesh_of
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.sheet import Force, GuideSheet, Mass, Moment
from catalog.models import Duty

# The limit on work: part-time loads times phases. A move has 3 phases, or 11 with an S-curve.
MOST_LOAD_PHASES = 12_000
_DIRECTIONS = {"forward": 1, "return": -1}


@dataclass(frozen=True)
class Conditions:
    sheet: GuideSheet
    loading: guide.Loading
    reliability_factor: float
    temperature_factor: float
    contact_factor: float
    load_factor: float
    cycles_per_min: float
    duty: Duty | None = None
    life_margin: float = 1.0  # an estimate asks for this many times the life
    # In a machine: the loads while other axes stop, each with the hardest deceleration then, in m/s².
    other_stops: tuple[tuple[float, guide.Loading], ...] = ()

    @property
    def required_km(self) -> float | None:
        """The stricter of the km and the hours asked for."""
        asked, km_per_hour = self.sheet.requirements, 60e-6 * self.cycles_per_min * self.loading.cycle.distance_mm
        return max(asked.life_km or 0, (asked.life_h or 0) * km_per_hour) or None

    @cached_property
    def force_intervals(self) -> drive.ForceIntervals:
        """The stretches of the cycle with one drive force each."""
        return drive.force_intervals(self.loading)

    @cached_property
    def extreme_forces_n(self) -> Floats:
        """The least and the most force of one drive, without friction and with the loads of q = 0: (2, phase)."""
        return np.array(drive.extremes_n(self.loading, crash=True))


def conditions_of(sheet: GuideSheet, loading: guide.Loading, duty: Duty | None = None) -> Conditions:
    """Return the loading with the sheet's factors, or with those that follow from it."""
    asked, least_factor = sheet.requirements, duty.rail_load_factor if duty else None
    return Conditions(
        sheet=sheet,
        loading=loading,
        reliability_factor=factors.RELIABILITY_BY_PERCENT[asked.reliability_percent],
        temperature_factor=factors.temperature_factor(temperature_c=asked.temperature_c),
        contact_factor=asked.contact_factor or factors.CONTACT_BY_BLOCKS[sheet.layout.blocks_per_rail],
        load_factor=asked.load_factor
        or max(factors.load_factor(speed_m_s=loading.cycle.top_speed_m_s), least_factor or 1),
        duty=duty,
        cycles_per_min=sheet.motion.cycles_per_min or loading.cycle.per_min,
    )


def geometry_of(sheet: GuideSheet, *, travel: float) -> guide.Geometry:
    """Return the sheet's layout for the engine. `travel` is as in `loading_of`."""
    layout = sheet.layout
    return guide.Geometry(
        rails=layout.rails,
        blocks_per_rail=layout.blocks_per_rail,
        l1_mm=layout.length_mm,
        l2_mm=layout.width_mm,
        h1_mm=layout.h1_mm,
        h2_mm=layout.h2_mm,
        alpha_deg=layout.alpha_deg,
        beta_deg=layout.beta_deg,
        drive_spacing_mm=layout.drive_spacing_mm,
        mesh=mesh_of(sheet.drive, travel=travel),
    )


def loading_of(sheet: GuideSheet, *, travel: float, raised_mm: float = 0.0) -> guide.Loading:
    """Return the loads on the blocks. `travel` is how far a load on the table moves over them, per mm of stroke.

    `raised_mm` is added to every y and to h1.
    """
    cycle = sheet.motion.cycle()
    _refuse_too_much_work(sheet, cycle)
    geometry, rows = geometry_of(sheet, travel=travel), Loads.of(list(_loads(sheet, cycle, travel)), cycle)
    if raised_mm:
        geometry = replace(geometry, h1_mm=geometry.h1_mm + raised_mm)
        rows = replace(rows, position_mm=rows.position_mm + np.array((0, raised_mm, 0)))
    return worse_helix.loading_of(geometry, lambda each: guide.loading_of(each, rows, cycle))


def _refuse_too_much_work(sheet: GuideSheet, cycle: Cycle) -> None:
    """Sizing raises this and validation does not, so that a stored sheet still shows its inputs."""
    loads = sum(each.q_percent < 100 for each in sheet.forces) + sum(each.q_percent < 100 for each in sheet.moments)
    if loads * len(cycle.phases) <= MOST_LOAD_PHASES:
        return
    message = _(
        "This cycle is too long to size with %(loads)s part-time loads. Keep at most %(most_loads)s of them, or at "
        "most %(most_steps)s steps. A load at 100 %% that acts only during some steps does not count."
    )
    most_steps = MOST_LOAD_PHASES // loads // max(Counter(phase.move for phase in cycle.phases).values())
    words = {"loads": loads, "most_loads": MOST_LOAD_PHASES // len(cycle.phases), "most_steps": most_steps}
    raise SheetError(FieldError("motion.steps", message % words))


def _loads(sheet: GuideSheet, cycle: Cycle, travel: float) -> Iterator[Load]:
    def acts(row: Mass | Force | Moment) -> list[bool]:
        way, steps = _DIRECTIONS.get(row.stroke), set(row.during)
        if way is None and not steps:
            return [True] * len(cycle.phases)
        return [way in (None, phase.direction) and (not steps or phase.step in steps) for phase in cycle.phases]

    def timing(row: Force | Moment) -> Load:
        return Load(
            acts(row), share=row.q_percent / 100, start=nan if row.start_percent is None else row.start_percent / 100
        )

    for m in sheet.masses:
        yield Load(
            acts(m), mass_kg=m.kg, counterweight=m.counterweight, position_mm=(m.x_mm, m.y_mm, m.z_mm), travel=travel
        )
    for f in sheet.forces:
        own_travel = travel - (f.fixed_to == "base")
        yield timing(f)._replace(force_n=along(f.axis, f.n), position_mm=(f.x_mm, f.y_mm, f.z_mm), travel=own_travel)
    for moment in sheet.moments:
        yield timing(moment)._replace(moment_nm=along(moment.axis, moment.nm), travel=travel)


def along(axis: str, amount: float) -> tuple[float, float, float]:
    """Return a vector of this amount along "x", "y" or "z"."""
    return amount * (axis == "x"), amount * (axis == "y"), amount * (axis == "z")
