"""What a guide hands over to its drive, for every carriage: each has its own friction."""

from collections.abc import Callable
from math import inf, isclose
from typing import TypeVar

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import drive
from calculator.engine.arrays import Floats
from calculator.engine.block_loads import BlockLoads
from calculator.engine.frame import G_M_S2
from calculator.sizing.drive.base import GuideCycle
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.labels import phase_labels
from calculator.sizing.guide.sheet import DutyGuideSheet, GuideSheet
from calculator.sizing.motor.fastest import StepLoads, Stroke
from calculator.sizing.motor.result import Move
from calculator.sizing.schema import with_value

S = TypeVar("S", bound=GuideSheet)


def friction_n(c: Conditions, carriages: Carriages, loads: BlockLoads) -> tuple[Floats, Floats]:
    """Return the friction for all drives together, as (carriage, phase): at the mean load, and at the peak."""
    given, seals_n = c.sheet.layout.friction_coefficient, np.nan_to_num(carriages.column("seal_friction_n"))
    coefficient = drive.FRICTION if given is None else given
    mean_n, peak_n = (
        carriages.column("count")[:, None]
        * drive.friction_n(block_loads_n=load_n, coefficient=coefficient, seal_friction_n=seals_n[:, None, None])
        for load_n in (loads.phase_mean_n, loads.phase_peak_n)
    )
    # Rolling friction is too small for its swing to matter. On slideways a part-time load can multiply the force.
    return mean_n, peak_n if coefficient > drive.FRICTION else mean_n


def drive_cycle(c: Conditions, carriages: Carriages, loads: BlockLoads) -> GuideCycle:
    """Return the steps of one drive, with a pause last. A carriage's own inertia is the drive's to add."""
    cycle, intervals = c.loading.cycle, c.force_intervals
    weight_n, way = carriages.column("own_mass_kg") * c.loading.gravity_along_m_s2, cycle.direction[intervals.phase]
    mean_n, at_peak_n = (each / c.loading.drives for each in friction_n(c, carriages, loads))
    against_n = np.where(intervals.share > 0, mean_n[:, intervals.phase], at_peak_n[:, intervals.phase]) * np.abs(way)
    against_n -= np.where(way, way * weight_n[:, None], np.abs(weight_n[:, None]))
    phases = [cycle.phases[index] for index in intervals.phase.tolist()]
    share = intervals.share * [phase.time_s for phase in phases] * c.cycles_per_min / 60
    # The stairs of an S-curve all take their ramp's mean speed.
    mean_mm_s = [phase.distance_mm / (phase.time_s or 1) for phase in cycle.named]
    speed_mm_s = np.repeat(mean_mm_s, [len(run) for run in cycle.runs])[intervals.phase]
    holding_n, rest = drive.holding_force_n(c.loading), max(1 - share.sum(), 0)
    return GuideCycle(
        names=[*phase_labels(phases), _("Pause")],
        force_n=np.column_stack((intervals.force_n + against_n, -holding_n - np.abs(weight_n))),
        share=np.append(share, rest),
        acceleration_m_s2=np.array([*(phase.direction * phase.acceleration_m_s2 for phase in phases), 0.0]),
        moving_mass_kg=drive.moving_mass_kg(c.loading),
        holding_n=holding_n if c.sheet.layout.gravity_along_m_s2 else None,
        speed_mm_s=np.append(speed_mm_s, 0),
        top_speed_mm_s=1000 * cycle.fastest_m_s,
        own_weight_n=np.abs(weight_n),
        max_motor_rpm=c.sheet.max_motor_rpm,
        step_top_mm_s=np.array([*(1000 * phase.top_speed_m_s for phase in phases), 0.0]),
        peak_force_n=np.abs(c.extreme_forces_n[:, None] + cycle.direction * at_peak_n).max((0, 2)),
        stroke_mm=c.sheet.motion.stroke_mm,
        shortest_ramp_s=min(
            (each.time_s for each in cycle.named if each.acceleration_m_s2 and each.time_s), default=inf
        ),
        is_vertical=isclose(abs(c.loading.gravity_along_m_s2), G_M_S2),
        has_stops=isinstance(c.sheet, DutyGuideSheet) and bool(c.sheet.stops and c.sheet.stops.is_given),
        drives=c.loading.drives,
    )


def stroke_of(sheet: S, loads_of: Callable[[S], StepLoads]) -> Stroke:
    """Return a guide's stroke, for the motor's fastest move. `loads_of` gives the drive's steps on a changed sheet."""

    def loads_with(move: Move) -> StepLoads:
        ramps = {"accel_time_s": move.ramp_s, "decel_time_s": move.ramp_s, "s_curve_percent": None}
        motion = sheet.motion.model_copy(update={"speed_m_s": move.speed_m_s, **ramps})
        moved = sheet.model_copy(update={"motion": motion})
        if isinstance(sheet, DutyGuideSheet) and sheet.stops and (sheet.stops.buffer_speed_m_s or 0) > move.speed_m_s:
            moved = with_value(moved, "stops.buffer_speed_m_s", move.speed_m_s)
        return loads_of(moved)

    rate = sheet.motion.cycles_per_min
    return Stroke(sheet.motion.stroke_mm, 60 / rate if rate else None, loads_with)
