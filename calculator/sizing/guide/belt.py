"""The motor of a belt or a rack, for every carriage: each has its own friction."""

from math import pi

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import drive
from calculator.engine.arrays import Floats
from calculator.engine.block_loads import BlockLoads
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.labels import phase_label
from calculator.sizing.motor.torque import DriveCycle, Torques


def friction_n(c: Conditions, carriages: Carriages, loads: BlockLoads) -> tuple[Floats, Floats]:
    """For all drives together, as (carriage, phase): at the mean load, and at the peak."""
    given, seals_n = c.sheet.layout.friction_coefficient, np.nan_to_num(carriages.column("seal_friction_n"))
    coefficient = drive.FRICTION if given is None else given
    mean_n, peak_n = (
        drive.friction_n(block_loads_n=load_n, coefficient=coefficient, seal_friction_n=seals_n[:, None, None])
        for load_n in (loads.phase_mean_n, loads.phase_peak_n)
    )
    # Rolling friction is too small for its swing to matter. On slideways a part-time load can multiply the force.
    return mean_n, peak_n if coefficient > drive.FRICTION else mean_n


def torques(c: Conditions, carriages: Carriages, loads: BlockLoads) -> Torques | None:
    belt, cycle = c.sheet.drive, c.loading.cycle
    if not (belt and belt.pulley_diameter_mm):
        return None
    spells, lead_mm = drive.spells(c.loading), np.full(len(carriages), pi * belt.pulley_diameter_mm)
    mean_n, peak_n = (each[:, spells.phase] / c.loading.drives for each in friction_n(c, carriages, loads))
    against_n = np.where(spells.share > 0, mean_n, peak_n) * np.abs(cycle.direction[spells.phase])
    phases = [cycle.phases[index] for index in spells.phase.tolist()]
    share = spells.share * [phase.time_s for phase in phases] * c.cycles_per_min / 60
    speed_mm_s = np.array([phase.distance_mm / phase.time_s for phase in phases])
    holding_n, rest = drive.holding_force_n(c.loading), max(1 - share.sum(), 0)
    steps = DriveCycle(
        names=[*map(phase_label, phases), _("Pause")],
        force_n=np.column_stack((spells.force_n + against_n, np.full(len(carriages), -holding_n))),
        share=np.append(share, rest),
        acceleration_m_s2=np.array([*(phase.direction * phase.acceleration_m_s2 for phase in phases), 0.0]),
        moving_mass_kg=drive.moving_mass_kg(c.loading),
        holding_n=holding_n if c.sheet.layout.gravity_along_m_s2 else None,
    )
    return Torques(
        cycle=steps,
        drive=belt,
        lead_mm=lead_mm,
        speed_rpm=60 * np.append(speed_mm_s, 0) / lead_mm[:, None],
        top_speed_rpm=60_000 * cycle.top_speed_m_s / lead_mm,
        shaft_kg_m2=np.zeros(len(carriages)),
        preload_drag_nm=np.zeros(len(carriages)),
        # A belt gives nearly all of its load back, and its losses cannot be counted on to hold it.
        back_efficiency=1.0,
    )
