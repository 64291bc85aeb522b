"""Whole screws, each a nut with one set of supports and its own lengths: the data that a screw's rules read."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import nan, pi
from typing import NamedTuple, Self

import numpy as np

from calculator.engine import motor, screw_ends, screw_life, screw_shaft
from calculator.engine.arrays import Floats
from calculator.engine.frame import G_M_S2
from calculator.sizing.drive.base import Drive
from calculator.sizing.motor.sheet import EFFICIENCY
from calculator.sizing.motor.torque import Torques
from calculator.sizing.screw.conditions import ScrewConditions
from calculator.sizing.screw.nuts import Nut, NutColumns
from calculator.sizing.screw.result import Rigidity
from calculator.sizing.screw.supports import SupportColumns, SupportSet


class Lengths(NamedTuple):
    total_mm: Floats
    free_mm: Floats
    ends_mm: Floats  # both machined ends together
    seats_mm: Floats  # half of each bearing seat
    stroke_mm: Floats  # NaN where there is nothing to check


class Stop(NamedTuple):
    """All are NaN without a stop."""

    steady_n: float
    emergency_m_s2: Floats | float
    buffer_m_s2: Floats | float
    turning_kg_m2: Floats | float  # at the screw
    load_n: Floats | float


@dataclass(frozen=True)
class Screws(Drive):
    """Arrays have one value for each screw."""

    conditions: ScrewConditions
    nuts: Sequence[Nut]
    support_sets: Sequence[SupportSet]
    nut: NutColumns
    support: SupportColumns
    alternatives: Sequence[Sequence[SupportSet]] = ()  # for each screw, the other sets that would pass too

    @property
    def drive(self) -> Self:
        """The screws themselves, for the motor's rules."""
        return self

    @property
    def lead_mm(self) -> Floats:
        return self.nut.lead_mm

    @cached_property
    def speed_rpm(self) -> Floats:
        """The speed in each step, as (screw, step)."""
        return self.conditions.step_speeds_rpm(self.lead_mm)

    @cached_property
    def top_speed_rpm(self) -> Floats:
        top_m_min = np.array(self.conditions.sheet.drive.top_speed_m_min or 0.0)
        axis_rpm = screw_life.screw_speed_rpm(speed_m_min=top_m_min, lead_mm=self.lead_mm)
        top_rpm: Floats = np.maximum(self.speed_rpm.max(1), axis_rpm)
        return top_rpm

    @property
    def top_speed_m_s(self) -> Floats:
        """The highest travel speed."""
        return self.top_speed_rpm * self.lead_mm / 60_000

    @cached_property
    def load_factor(self) -> Floats | float:
        """fw as given, or else the larger of the duty's and the one by the top speed."""
        given, duty = self.conditions.sheet.requirements.load_factor, self.conditions.duty
        least = (duty.screw_load_factor if duty else None) or 1
        return given or np.maximum(screw_life.load_factor(speed_m_s=self.top_speed_m_s), least)

    @cached_property
    def mean_load_n(self) -> Floats:
        """The cubic mean of the loads, over the turns."""
        cycle = self.conditions.cycle
        return screw_life.mean_load_n(load_n=cycle.force_n, speed_rpm=self.speed_rpm, share=cycle.share)

    @cached_property
    def stop(self) -> Stop:
        """The hardest of the sheet's stops. An inclined screw is taken as vertical, as its slope is not known."""
        sheet = self.conditions.sheet
        if not (sheet.stops and sheet.stops.is_given):
            return Stop(nan, nan, nan, nan, nan)
        drive, speeds_m_s = sheet.drive, self.top_speed_m_s.tolist()
        gravity_m_s2 = 0 if sheet.mounting.position == "horizontal" else G_M_S2
        emergency_m_s2 = np.array([sheet.stops.emergency_m_s2(speed) for speed in speeds_m_s])
        buffer_m_s2 = np.array([sheet.stops.buffer_m_s2(speed, gravity_m_s2) for speed in speeds_m_s])
        at_motor_kg_m2 = (drive.rotor_inertia_kg_m2 or 0) + (drive.coupling_inertia_kg_m2 or 0)
        turning_kg_m2 = self._shaft_kg_m2 + at_motor_kg_m2 * drive.gear_ratio**2
        # At the buffer the table stands, and all that turns drives the nut on.
        driving_on_n = turning_kg_m2 * (2000 * pi / self.lead_mm) ** 2 * buffer_m_s2
        steady_n = self.conditions.steady_load_n
        load_n = steady_n + np.maximum(self.conditions.cycle.moving_mass_kg * emergency_m_s2, driving_on_n)
        return Stop(steady_n, emergency_m_s2, buffer_m_s2, turning_kg_m2, load_n)

    def rigidity(self, index: int) -> Rigidity:
        """Return the axial rigidity of one screw."""
        nut, mounting = self.nuts[index], self.conditions.sheet.mounting
        screw_n_um = screw_shaft.screw_rigidity_n_um(
            root_diameter_mm=nut.root_diameter_mm, free_length_mm=self.lengths.free_mm[index], ends=mounting.ends
        )
        if not nut.stiffness_n_per_um:
            return Rigidity(screw_n_um=screw_n_um, nut_n_um=None, total_n_um=None)
        nut_n_um = screw_shaft.nut_rigidity_n_um(
            listed_n_um=nut.stiffness_n_per_um,
            dynamic_rating_n=nut.dynamic_rating_n,
            preload_n=self.preload_n[index],
            load_n=self.mean_load_n[index],
        )
        machine = filter(None, (mounting.bearing_rigidity_n_um, mounting.housing_rigidity_n_um))
        total_n_um = screw_shaft.rigidity_in_series_n_um([screw_n_um, nut_n_um, *machine])
        return Rigidity(screw_n_um=screw_n_um, nut_n_um=nut_n_um, total_n_um=total_n_um)

    @cached_property
    def pre_tension_n(self) -> Floats:
        """The pull between two fixed ends; else 0."""
        rise_k = self.conditions.sheet.mounting.pre_tension_k
        return screw_shaft.pre_tension_n(root_diameter_mm=self.nut.root_mm, temperature_rise_k=rise_k)

    @cached_property
    def preload_n(self) -> Floats:
        """The nut's preload: as given, or else by its class."""
        asked = self.conditions.sheet.requirements
        if asked.preload_n is None:
            return screw_life.PRELOAD_SHARE[asked.preload] * self.nut.dynamic_rating_n
        return np.full_like(self.lead_mm, asked.preload_n)

    def with_bracket_mm(self, nut_mm: Floats) -> Floats:
        """Return a length of the nut, or that of its bracket where that is longer."""
        return np.fmax(nut_mm, self.conditions.sheet.mounting.bracket_length_mm or 0)

    @cached_property
    def lengths(self) -> Lengths:
        """The lengths as given, or else from the stroke. The free length is at least the drawing's."""
        screw, given_free_mm = self.conditions.sheet.screw, self.conditions.sheet.mounting.free_length_mm
        ends_mm, seats_mm, ones = self.support.ends_mm, self.support.seats_mm, np.ones_like(self.lead_mm)
        if screw.total_length_mm:
            # Ends that no table lists are the customer's own, and cannot be held against the customer's length.
            listed = np.array([each.is_listed for each in self.support_sets], dtype=bool)
            ends_mm, seats_mm = ends_mm * listed, seats_mm * listed
            total_mm, free_mm = ones * screw.total_length_mm, ones * (given_free_mm or screw.total_length_mm)
            if screw.machining in (None, "supports"):
                # The drawing puts a support at each end of the thread, whatever free length the sheet gives.
                is_drawn = np.array([each.fixed is not None for each in self.support_sets], dtype=bool)
                free_mm = np.maximum(free_mm, (total_mm - ends_mm + seats_mm).round(9) * is_drawn)
        elif given_free_mm:
            total_mm, free_mm = np.ceil((given_free_mm - seats_mm + ends_mm).round(9)), ones * given_free_mm
        else:
            thread_mm = screw_ends.thread_for_stroke_mm(
                stroke_mm=screw.stroke_mm or 0,
                nut_length_mm=self.with_bracket_mm(self.nut.room_mm),
                lead_mm=self.lead_mm,
                overrun_mm=screw.overrun_mm or 0,
                buffer_mm=self.conditions.sheet.buffer_stroke_mm,
            )
            total_mm, free_mm = thread_mm + ends_mm, thread_mm + seats_mm
        # Without a stroke, only a nut that does not fit on its thread at all is a fault.
        does_not_fit = np.minimum(total_mm - ends_mm, free_mm - seats_mm) < self.with_bracket_mm(self.nut.length_mm)
        stroke_mm = ones * screw.stroke_mm if screw.stroke_mm else np.where(does_not_fit, 0.0, nan)
        return Lengths(total_mm, free_mm, ends_mm, seats_mm, stroke_mm)

    @cached_property
    def _shaft_kg_m2(self) -> Floats:
        """The inertia of the screw, or of the nut if that turns."""
        diameter_mm = self.nut.diameter_mm
        if self.conditions.sheet.mounting.rotating == "screw":
            return motor.cylinder_inertia_kg_m2(diameter_mm=diameter_mm, length_mm=self.lengths.total_mm)
        nut_mm, body_mm = np.nan_to_num(self.nut.length_mm), np.fmax(self.nut.body_mm, diameter_mm)
        body_kg_m2 = motor.cylinder_inertia_kg_m2(diameter_mm=body_mm, length_mm=nut_mm)
        return body_kg_m2 - motor.cylinder_inertia_kg_m2(diameter_mm=diameter_mm, length_mm=nut_mm)

    @cached_property
    def torques(self) -> Torques:
        sheet, diameter_mm = self.conditions.sheet, self.nut.diameter_mm
        return Torques(
            cycle=self.conditions.cycle,
            drive=sheet.drive,
            lead_mm=self.lead_mm,
            speed_rpm=self.speed_rpm,
            top_speed_rpm=self.top_speed_rpm,
            max_motor_rpm=sheet.requirements.max_speed_rpm,
            shaft_kg_m2=self._shaft_kg_m2,
            preload_drag_nm=motor.preload_drag_nm(
                preload_n=self.preload_n, lead_mm=self.lead_mm, diameter_mm=diameter_mm
            ),
            back_efficiency=motor.screw_back_efficiency(efficiency=sheet.drive.efficiency or EFFICIENCY),
        )
