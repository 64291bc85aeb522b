"""What a screw sheet asks, whatever the nut."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from calculator.engine import screw_life
from calculator.engine.arrays import Floats
from calculator.sizing.motor.torque import DriveCycle
from calculator.sizing.screw.nuts import Nut, NutOffer, named, offer_for
from calculator.sizing.screw.precision import LeadClass, class_for
from calculator.sizing.screw.sheet import ScrewSheet
from catalog.models import Duty
from catalog.snapshot import Snapshot


@dataclass(frozen=True)
class ScrewConditions:
    """Arrays have one value for each step."""

    sheet: ScrewSheet
    catalogue: Snapshot
    duty: Duty | None
    precision: LeadClass
    offer: NutOffer
    named: Nut | None
    cycle: DriveCycle
    peak_load_n: float  # a static load below the cycle's own does not lower it
    speed_rpm: Floats  # 0 where the step gives m/min
    speed_m_min: Floats  # 0 where the step gives rpm

    @property
    def lead_mm(self) -> float | None:
        """The lead that the sheet's rpm and revolutions are meant for."""
        return self.sheet.screw.lead_mm or (self.named.lead_mm if self.named else None)

    @property
    def steady_load_n(self) -> float:
        """The largest load without acceleration. If the screw moves only in ramps, theirs count too, less m·a."""
        cycle = self.cycle
        is_steady = cycle.acceleration_m_s2 == 0
        load_n = np.abs(cycle.force_n - cycle.moving_mass_kg * cycle.acceleration_m_s2)
        has_steady_move = (is_steady & (self.speed_rpm + self.speed_m_min > 0)).any()
        return float((load_n[is_steady] if has_steady_move else load_n).max())

    def turns_for_one(self, lead_mm: Floats) -> Floats:
        """Return how often each lead turns for one turn of the sheet's: other leads keep the travel."""
        return self.lead_mm / lead_mm if self.lead_mm else np.ones_like(lead_mm)

    def step_speeds_rpm(self, lead_mm: Floats) -> Floats:
        """Return the speed of each step for each lead."""
        travelling_rpm = screw_life.screw_speed_rpm(speed_m_min=self.speed_m_min, lead_mm=lead_mm[:, None])
        return self.turns_for_one(lead_mm)[:, None] * self.speed_rpm + travelling_rpm

    def scaled(self, factor: float) -> Self:
        """Return a copy with all loads times a factor."""
        cycle = replace(
            self.cycle, force_n=factor * self.cycle.force_n, moving_mass_kg=factor * self.cycle.moving_mass_kg
        )
        return replace(self, cycle=cycle, peak_load_n=factor * self.peak_load_n)


def conditions_of(sheet: ScrewSheet, catalogue: Snapshot, duty: Duty | None) -> ScrewConditions:
    """Return the sheet's cycle, precision class and nuts."""
    steps, drive = sheet.cycle, sheet.drive
    peak_n = max(sheet.requirements.max_static_load_n or 0.0, *(abs(step.load_n) for step in steps))
    holding_n = peak_n if drive.holding_load_n is None else drive.holding_load_n
    cycle = DriveCycle(
        names=[step.name for step in steps],
        force_n=np.array([abs(step.load_n) * (-1.0 if step.load_acts == "drives" else 1.0) for step in steps]),
        share=np.array(sheet.shares_percent()) / 100,
        acceleration_m_s2=np.array([step.acceleration_m_s2 or 0.0 for step in steps]),
        moving_mass_kg=drive.moving_mass_kg or 0.0,
        holding_n=None if sheet.mounting.position == "horizontal" else holding_n,
    )
    return ScrewConditions(
        sheet=sheet,
        catalogue=catalogue,
        duty=duty,
        precision=class_for(sheet, catalogue),
        offer=offer_for(sheet, catalogue),
        named=named(sheet, catalogue),
        cycle=cycle,
        peak_load_n=peak_n,
        speed_rpm=np.array([step.speed_rpm or 0.0 for step in steps]),
        speed_m_min=np.array([step.speed_m_min or 0.0 for step in steps]),
    )
