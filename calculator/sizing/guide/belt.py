"""The motor of a belt, a rack or a built-in screw, for every carriage: each has its own friction."""

from math import pi

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import drive
from calculator.engine.arrays import Floats
from calculator.engine.block_loads import BlockLoads
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.labels import phase_labels
from calculator.sizing.motor.sheet import Transmission
from calculator.sizing.motor.torque import DriveCycle, Torques


def friction_n(c: Conditions, carriages: Carriages, loads: BlockLoads) -> tuple[Floats, Floats]:
    """For all drives together, as (carriage, phase): at the mean load, and at the peak."""
    given, seals_n = c.sheet.layout.friction_coefficient, np.nan_to_num(carriages.column("seal_friction_n"))
    coefficient = drive.FRICTION if given is None else given
    mean_n, peak_n = (
        carriages.column("count")[:, None]
        * drive.friction_n(block_loads_n=load_n, coefficient=coefficient, seal_friction_n=seals_n[:, None, None])
        for load_n in (loads.phase_mean_n, loads.phase_peak_n)
    )
    # Rolling friction is too small for its swing to matter. On slideways a part-time load can multiply the force.
    return mean_n, peak_n if coefficient > drive.FRICTION else mean_n


def torques(c: Conditions, carriages: Carriages, loads: BlockLoads) -> Torques | None:
    belt = c.sheet.drive
    if not (belt and belt.pulley_diameter_mm):
        return None
    lead_mm = np.full(len(carriages), pi * belt.pulley_diameter_mm)
    # A belt gives nearly all of its load back, and its losses cannot be counted on to hold it.
    return turning(c, carriages, loads, belt, lead_mm=lead_mm, back_efficiency=1.0)


def turning(
    c: Conditions,
    carriages: Carriages,
    loads: BlockLoads,
    transmission: Transmission,
    *,
    lead_mm: Floats,
    back_efficiency: float,
    shaft_kg_m2: Floats | float = 0.0,
    drag_nm: Floats | float = 0.0,
) -> Torques:
    """The shaft's inertia takes in the carriage's own mass, so only the weight of that is added here."""
    cycle, spells, zeros = c.loading.cycle, c.spells, np.zeros(len(carriages))
    weight_n, way = carriages.column("own_mass_kg") * c.loading.gravity_along_m_s2, cycle.direction[spells.phase]
    mean_n, peak_n = (each[:, spells.phase] / c.loading.drives for each in friction_n(c, carriages, loads))
    against_n = np.where(spells.share > 0, mean_n, peak_n) * np.abs(way)
    against_n -= np.where(way, way * weight_n[:, None], np.abs(weight_n[:, None]))
    phases = [cycle.phases[index] for index in spells.phase.tolist()]
    share = spells.share * [phase.time_s for phase in phases] * c.cycles_per_min / 60
    # The stairs of an S-curve all take their ramp's mean speed.
    mean_mm_s = [phase.distance_mm / (phase.time_s or 1) for phase in cycle.named]
    speed_mm_s = np.repeat(mean_mm_s, [len(run) for run in cycle.runs])[spells.phase]
    holding_n, rest = drive.holding_force_n(c.loading), max(1 - share.sum(), 0)
    steps = DriveCycle(
        names=[*phase_labels(phases), _("Pause")],
        force_n=np.column_stack((spells.force_n + against_n, -holding_n - np.abs(weight_n))),
        share=np.append(share, rest),
        acceleration_m_s2=np.array([*(phase.direction * phase.acceleration_m_s2 for phase in phases), 0.0]),
        moving_mass_kg=drive.moving_mass_kg(c.loading),
        holding_n=holding_n if c.sheet.layout.gravity_along_m_s2 else None,
    )
    return Torques(
        cycle=steps,
        drive=transmission,
        lead_mm=lead_mm,
        speed_rpm=60 * np.append(speed_mm_s, 0) / lead_mm[:, None],
        top_speed_rpm=60_000 * cycle.fastest_m_s / lead_mm,
        shaft_kg_m2=zeros + shaft_kg_m2,
        preload_drag_nm=zeros,
        back_efficiency=back_efficiency,
        own_drag_nm=drag_nm,
        own_weight_n=np.abs(weight_n),
    )
