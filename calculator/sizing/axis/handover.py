"""What a guide hands to its screw."""

from dataclasses import dataclass

import numpy as np

from calculator.engine.frame import G_M_S2
from calculator.sizing.axis import screw_cycle
from calculator.sizing.guide.result import DriveForces
from calculator.sizing.motor.fastest import StepLoads
from calculator.sizing.paths import Changes
from calculator.sizing.rail.result import RailResult
from calculator.sizing.stops import Stops

# For each group of `Link`, the paths in the screw sheet and their values. None: the guide asks nothing.
Groups = dict[str, Changes]


@dataclass(frozen=True)
class Handover:
    """For one drive. None is what the guide's sheet leaves open."""

    steps: list[screw_cycle.StepData]
    static_load_n: float
    holding_load_n: float | None  # None: level
    top_speed_m_min: float
    moving_mass_kg: float
    cycle_time_s: float
    stroke_mm: float
    drives: int
    position: str
    life_km: float | None
    life_h: float | None
    reliability_percent: int
    load_factor: float | None
    temperature_c: float | None
    stops: Stops | None
    overrun_mm: float | None
    max_deflection_um: float | None  # None too where the guide has no estimate
    deflection_um: float | None  # the guide's own, along the travel
    has_joined_steps: bool  # there were more than a screw sheet holds

    def step_loads(self) -> StepLoads:
        """Return the steps as the motor's fastest move reads them."""
        steps = self.steps
        force_n = np.array([-step["load_n"] if "load_acts" in step else step["load_n"] for step in steps], dtype=float)
        acceleration_m_s2 = np.array([step.get("acceleration_m_s2", 0.0) for step in steps])
        moves = np.array([step["speed_m_min"] > 0 for step in steps]) | (acceleration_m_s2 != 0)
        return StepLoads(force_n, np.array([step["q_percent"] / 100 for step in steps]), acceleration_m_s2, moves)

    def groups(self) -> Groups:
        """Return the values that the screw's sheet can take over, by the groups of `Link`."""
        return {
            "cycle": {
                "cycle": self.steps,
                "requirements.max_static_load_n": self.static_load_n,
                "drive.top_speed_m_min": self.top_speed_m_min,
                "drive.moving_mass_kg": self.moving_mass_kg,
            },
            # Each candidate has lengths of its own, so following the rails means leaving them open.
            "lengths": {"mounting.free_length_mm": None, "screw.total_length_mm": None},
            "position": {"mounting.position": self.position},
            "life": {
                "requirements.life_km": self.life_km,
                "requirements.life_h": self.life_h,
                "requirements.reliability_percent": self.reliability_percent,
            },
        }


def handover_of(guide: RailResult, drive: DriveForces, *, working: DriveForces) -> Handover:
    """Return what a guide's result hands to its screw. `working` is the same drive without crash loads."""
    sheet, asked, every_step = guide.sheet, guide.sheet.requirements, screw_cycle.cycle_of(guide, working)
    steps = screw_cycle.within_a_sheet(every_step)
    slope, static_n = abs(sheet.layout.gravity_along_m_s2) / G_M_S2, max(drive.peak_force_n, drive.holding_force_n)
    shift = guide.shown.deflection_um if guide.shown and asked.max_deflection_um else None
    filled = {each.path: each.value for each in guide.filled}
    overrun_mm = filled.get("order.overrun_mm", sheet.order.overrun_mm if sheet.order else None)
    return Handover(
        stops=sheet.stops,
        overrun_mm=float(overrun_mm) if overrun_mm else None,
        max_deflection_um=asked.max_deflection_um if shift else None,
        deflection_um=shift.x if shift else None,
        steps=steps,
        has_joined_steps=steps is not every_step,
        static_load_n=max(screw_cycle.tidy_load_n(static_n), *(step["load_n"] for step in steps)),
        holding_load_n=screw_cycle.tidy_load_n(drive.holding_force_n) if slope else None,
        top_speed_m_min=screw_cycle.tidy(60 * guide.top_speed_m_s),
        moving_mass_kg=screw_cycle.tidy(drive.moving_mass_kg),
        cycle_time_s=screw_cycle.tidy(60 / guide.cycles_per_min),
        stroke_mm=sheet.motion.stroke_mm,
        drives=drive.count,
        position="horizontal" if not slope else "vertical" if slope == 1 else "inclined",
        life_km=asked.life_km,
        life_h=asked.life_h,
        reliability_percent=asked.reliability_percent,
        load_factor=asked.load_factor,
        temperature_c=asked.temperature_c if "temperature_c" in asked.model_fields_set else None,
    )
