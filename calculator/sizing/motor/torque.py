"""Torque, speed and inertia through a cycle, for every candidate at once."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from calculator.engine import motor as formulas
from calculator.engine.arrays import Bools, Floats
from calculator.engine.torque_curve import TorqueCurve
from calculator.sizing.facts import finite
from calculator.sizing.motor.result import Motor
from calculator.sizing.motor.sheet import EFFICIENCY, Transmission


@dataclass(frozen=True)
class DriveCycle:
    """Arrays have one value for each step."""

    names: Sequence[str]
    force_n: Floats  # along the motion: negative holds the load back. It may have a row for each candidate
    share: Floats  # of the time
    acceleration_m_s2: Floats  # negative: slowing down
    moving_mass_kg: float
    holding_n: float | None  # what a brake must hold. None: the axis is level


class HardestStep(NamedTuple):
    force_n: Floats
    moves: Floats  # 0 at rest, else 1
    acceleration_m_s2: Floats
    spin_up_rad_s2: Floats
    drag_nm: Floats
    preload_drag_nm: Floats
    shaft_nm: Floats
    motor_nm: Floats


class TightestStep(NamedTuple):
    speed_rpm: Floats  # of the motor
    needs_nm: Floats
    has_nm: Floats  # the curve's lowest at the step's speeds
    margin: Floats


@dataclass(frozen=True)
class Torques:
    """Arrays have one row for each candidate. The shaft is the screw, or the pulley."""

    cycle: DriveCycle
    drive: Transmission
    lead_mm: Floats
    speed_rpm: Floats  # of the shaft, in each step
    top_speed_rpm: Floats
    max_motor_rpm: float | None
    shaft_kg_m2: Floats
    preload_drag_nm: Floats
    back_efficiency: float
    own_drag_nm: Floats | float = 0.0  # of the candidate's own bearings and seals
    own_weight_n: Floats | float = 0.0  # of its own moving parts, along the travel
    rest_efficiency: float = 1.0  # the share of a load that reaches the motor at rest. A sliding nut holds the rest

    @property
    def efficiency(self) -> float:
        """The drive's efficiency when the motor pushes the load."""
        return self.drive.efficiency or EFFICIENCY

    @property
    def _efficiencies(self) -> dict[str, float]:
        return {"efficiency": self.efficiency, "back_efficiency": self.back_efficiency}

    @cached_property
    def force_n(self) -> Floats:
        """The force along the motion in each step."""
        return np.broadcast_to(self.cycle.force_n, self.speed_rpm.shape)

    @cached_property
    def _load_nm(self) -> Floats:
        """At rest no efficiency counts, as rolling friction cannot be relied on."""
        force_n, lead_mm = self.cycle.force_n, self.lead_mm[:, None]
        moving_nm = formulas.load_torque_nm(force_n=force_n, lead_mm=lead_mm, **self._efficiencies)
        holding_nm = formulas.load_torque_nm(force_n=force_n, lead_mm=lead_mm, efficiency=1, back_efficiency=1)
        return np.where(self.turns, moving_nm, self.rest_efficiency * holding_nm)

    @cached_property
    def _spin_up_rad_s2(self) -> Floats:
        return formulas.spin_up_rad_s2(acceleration_m_s2=self.cycle.acceleration_m_s2, lead_mm=self.lead_mm[:, None])

    @cached_property
    def turns(self) -> Floats:
        """1 for each step in which the shaft turns, else 0."""
        return np.where((self.speed_rpm > 0) | (self.cycle.acceleration_m_s2 != 0), 1.0, 0.0)

    @cached_property
    def _drag_nm(self) -> Floats:
        return np.broadcast_to((self.drive.drag_torque_nm or 0) + self.own_drag_nm, self.lead_mm.shape)

    @cached_property
    def _shaft_nm(self) -> Floats:
        drag_nm = (self._drag_nm + self.preload_drag_nm)[:, None]
        torque_nm: Floats = self._load_nm + self.turns * drag_nm + self.shaft_kg_m2[:, None] * self._spin_up_rad_s2
        return torque_nm

    @cached_property
    def motor_nm(self) -> Floats:
        """The motor's torque in each step."""
        return self.motor_nm_with(self.drive.gear_ratio)

    def motor_nm_with(self, ratio: Floats | float) -> Floats:
        """Return the motor's torque in each step with another gear. One candidate can take a column of ratios."""
        at_motor_kg_m2 = (self.drive.rotor_inertia_kg_m2 or 0) + (self.drive.coupling_inertia_kg_m2 or 0)
        return self._geared(self._shaft_nm, ratio) + at_motor_kg_m2 * ratio * self._spin_up_rad_s2

    def of_one(self, index: int) -> Self:
        """Return the same for one candidate alone."""
        values = {field.name: vars(self)[field.name] for field in fields(self)}
        rows: dict[str, Any] = {
            name: each[[index]] if isinstance(each, np.ndarray) else each for name, each in values.items()
        }
        rows["cycle"] = replace(self.cycle, force_n=self.force_n[index])
        return type(self)(**rows)

    def motor_nm_under(self, force_n: Floats, acceleration_m_s2: Floats, moves: Bools) -> Floats:
        """Return the torque of a single candidate's motor in other steps. The arrays share one shape, of any kind."""
        cycle = replace(self.cycle, force_n=force_n.ravel(), acceleration_m_s2=acceleration_m_s2.ravel())
        other = replace(self, cycle=cycle, speed_rpm=moves.reshape(1, -1).astype(float))
        return other.motor_nm.reshape(force_n.shape)

    @cached_property
    def _end_rpm(self) -> Floats:
        # A ramp is given by its mean speed, but keeps its torque up to its end: at twice that, or at the top speed.
        top_rpm = self.top_speed_rpm[:, None]
        end_rpm = np.where(self.speed_rpm > 0, np.minimum(2 * self.speed_rpm, top_rpm), top_rpm)
        return np.where(self.cycle.acceleration_m_s2 == 0, self.speed_rpm, end_rpm)

    @cached_property
    def reached_rpm(self) -> Floats:
        """The shaft's highest speed in each step. A top speed that no step has is given to the fastest ones."""
        is_fastest = self._end_rpm >= self._end_rpm.max(1, keepdims=True) * (1 - 1e-5)
        return np.where(is_fastest, self.top_speed_rpm[:, None], self._end_rpm)

    @cached_property
    def mean_rpm(self) -> Floats:
        """The shaft's mean speed over the cycle, with its pauses."""
        return self.speed_rpm @ self.cycle.share

    def margins(self, curve: TorqueCurve, motor_nm: Floats, motor_rpm: Floats) -> tuple[Floats, Floats]:
        """Return the curve's lowest torque at each step's speeds, and that over the step's torque."""
        has_nm = np.where(self.cycle.acceleration_m_s2 == 0, curve.at(motor_rpm), curve.lowest_up_to(motor_rpm))
        with np.errstate(all="ignore"):
            return has_nm, np.where(has_nm > 0, has_nm / np.abs(motor_nm), 0.0)

    @cached_property
    def tightest(self) -> TightestStep | None:
        """The step with the least margin to the motor's curve, if there is a curve."""
        if not (curve := self.drive.curve):
            return None
        motor_rpm, needs_nm = self.drive.gear_ratio * self.reached_rpm, np.abs(self.motor_nm)
        has_nm, margins = self.margins(curve, needs_nm, motor_rpm)
        least = np.arange(len(margins)), margins.argmin(1)
        return TightestStep(motor_rpm[least], needs_nm[least], has_nm[least], margins[least])

    @cached_property
    def inertia_kg_m2(self) -> Floats:
        """The load's inertia at the motor."""
        mass_kg_m2 = formulas.mass_inertia_kg_m2(mass_kg=self.cycle.moving_mass_kg, lead_mm=self.lead_mm)
        return (self.shaft_kg_m2 + mass_kg_m2) / self.drive.gear_ratio**2 + (self.drive.coupling_inertia_kg_m2 or 0)

    @cached_property
    def rms_nm(self) -> Floats:
        """The motor's RMS torque."""
        return formulas.rms_torque_nm(torque_nm=self.motor_nm, share=self.cycle.share)

    @cached_property
    def hardest(self) -> HardestStep:
        """The step in which each candidate needs most torque."""
        step = np.abs(self.motor_nm).argmax(1)
        peak = np.arange(len(step)), step
        return HardestStep(
            force_n=self.force_n[peak],
            moves=self.turns[peak],
            acceleration_m_s2=self.cycle.acceleration_m_s2[step],
            spin_up_rad_s2=self._spin_up_rad_s2[peak],
            drag_nm=self.turns[peak] * self._drag_nm,
            preload_drag_nm=self.turns[peak] * self.preload_drag_nm,
            shaft_nm=self._shaft_nm[peak],
            motor_nm=np.abs(self.motor_nm[peak]),
        )

    def motor(self, index: int) -> Motor:
        """Return what the motor must give with one candidate."""
        ratio, rotor_kg_m2, holding_n = self.drive.gear_ratio, self.drive.rotor_inertia_kg_m2, self.cycle.holding_n
        motor_nm, inertia_kg_m2, lead_mm = self.motor_nm[index], self.inertia_kg_m2[index], self.lead_mm[index]
        if holding_n is not None:
            holding_n += np.broadcast_to(self.own_weight_n, self.lead_mm.shape)[index]
        margin = self.tightest.margin[index] if self.tightest else np.nan
        if self.drive.motor_peak_torque_nm and motor_nm.any():
            margin = self.drive.motor_peak_torque_nm / np.abs(motor_nm).max()
        return Motor(
            mean_speed_rpm=ratio * self.mean_rpm[index],
            torque_margin=finite(margin),
            torque_safety=self.drive.safety if self.drive.has_peak_torque else None,
            top_speed_rpm=ratio * self.top_speed_rpm[index],
            peak_torque_nm=np.abs(motor_nm).max(),
            rms_torque_nm=self.rms_nm[index],
            power_kw=self._power_kw(motor_nm, index),
            inertia_kg_m2=inertia_kg_m2,
            inertia_ratio=inertia_kg_m2 / rotor_kg_m2 if rotor_kg_m2 else None,
            needs_brake=holding_n is not None,
            brake_torque_nm=holding_n and formulas.brake_torque_nm(load_n=holding_n, lead_mm=lead_mm, gear_ratio=ratio),
        )

    def for_the_load_alone(self, index: int) -> tuple[float, float]:
        """Return the largest torque in N·m and power in kW at the motor, without drag and without what turns."""
        motor_nm = self._geared(self._load_nm[index], self.drive.gear_ratio)
        return float(np.abs(motor_nm).max()), self._power_kw(motor_nm, index)

    def back_driving_nm(self, index: int) -> float:
        """Return the torque at the shaft when the cycle's largest load drives it; 0 if the screw locks itself."""
        torque_nm = formulas.load_torque_nm(
            force_n=-np.abs(self.force_n[index]), lead_mm=self.lead_mm[index], **self._efficiencies
        )
        return max(0.0, float(-torque_nm.min()))

    def steps(self, index: int) -> list[dict[str, object]]:
        """Return each `StepResult` as plain data, which pydantic reads faster in bulk."""
        cycle, speed_rpm, load_n = self.cycle, self.speed_rpm[index], np.abs(self.force_n[index])
        wear = load_n**3 * speed_rpm * cycle.share
        columns = {
            "load_n": load_n,
            "speed_rpm": speed_rpm,
            "speed_m_min": speed_rpm * self.lead_mm[index] / 1000,
            "q_percent": (100 * cycle.share).round(12),
            "wear_percent": 100 * (wear / (wear.sum() or 1)),
            "motor_torque_nm": self.motor_nm[index],
            "acceleration_m_s2": cycle.acceleration_m_s2,
            "motor_speed_rpm": self.drive.gear_ratio * self.reached_rpm[index],
        }
        rows = zip(cycle.names, *(values.tolist() for values in columns.values()), strict=True)
        return [dict(zip(("name", *columns), row, strict=True)) for row in rows]

    def _geared(self, shaft_nm: Floats, ratio: Floats | float) -> Floats:
        efficiency = self.drive.gear_efficiency
        return formulas.geared_torque_nm(screw_torque_nm=shaft_nm, gear_ratio=ratio, gear_efficiency=efficiency)

    def _power_kw(self, motor_nm: Floats, index: int) -> float:
        motor_rpm = self.drive.gear_ratio * self._end_rpm[index]
        return float(formulas.power_kw(torque_nm=np.abs(motor_nm), speed_rpm=motor_rpm).max())
