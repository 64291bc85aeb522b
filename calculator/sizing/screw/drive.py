"""Torque, power and inertia with one nut, step by step."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from calculator.engine import screw_drive as formulas
from calculator.sizing.screw.judging import Case
from calculator.sizing.screw.result import Motor


@dataclass(frozen=True)
class DriveFigures:
    torque_nm: float
    power_kw: float
    back_torque_nm: float
    motor: Motor
    steps: list[Any]  # StepResult as plain data, which pydantic reads faster in bulk


def drive_figures(case: Case) -> DriveFigures:
    sheet, duty, lead_mm = case.sheet, case.duty, case.nut.lead_mm
    ratio, efficiency = sheet.drive.gear_ratio, sheet.drive.gear_efficiency
    speed_rpm, top_rpm = case.judgement.step_speed_rpm[case.index], case.of(case.judgement.top_speed_rpm)
    acceleration = np.array([step.acceleration_m_s2 or 0.0 for step in sheet.cycle])
    turning_kg_m2 = _turning_inertia_kg_m2(case)

    steady_nm = np.where(
        [step.load_acts == "drives" for step in sheet.cycle],
        -formulas.back_torque_nm(load_n=duty.load_n, lead_mm=lead_mm),
        formulas.drive_torque_nm(load_n=duty.load_n, lead_mm=lead_mm, gear_ratio=1, gear_efficiency=1),
    )
    spin_up_nm = formulas.spin_up_torque_nm(
        inertia_kg_m2=turning_kg_m2, acceleration_m_s2=acceleration, lead_mm=lead_mm
    )
    load_nm, motor_nm = (
        formulas.motor_torque_nm(screw_torque_nm=torque_nm, gear_ratio=ratio, gear_efficiency=efficiency)
        for torque_nm in (steady_nm, steady_nm + spin_up_nm)
    )
    # A ramp is given by its mean speed, but keeps its torque up to the top speed.
    fastest_rpm = ratio * np.where(acceleration == 0, speed_rpm, top_rpm)
    largest_n = float(duty.load_n.max())
    needs_brake = sheet.mounting.position != "horizontal"
    mass_kg_m2 = formulas.mass_inertia_kg_m2(mass_kg=sheet.drive.moving_mass_kg or 0, lead_mm=lead_mm)
    brake_nm = formulas.brake_torque_nm(load_n=largest_n, lead_mm=lead_mm, gear_ratio=ratio)
    motor = Motor(
        top_speed_rpm=ratio * top_rpm,
        peak_torque_nm=float(np.abs(motor_nm).max()),
        rms_torque_nm=formulas.rms_torque_nm(torque_nm=motor_nm, share=duty.share),
        power_kw=float(formulas.power_kw(torque_nm=np.abs(motor_nm), speed_rpm=fastest_rpm).max()),
        inertia_kg_m2=(turning_kg_m2 + mass_kg_m2) / ratio**2,
        needs_brake=needs_brake,
        brake_torque_nm=brake_nm if needs_brake else None,
    )
    wear = duty.load_n**3 * speed_rpm * duty.share
    wear_percent = 100 * (wear / (wear.sum() or 1))
    rows = zip(sheet.cycle, speed_rpm.tolist(), wear_percent.tolist(), motor_nm.tolist(), strict=True)
    return DriveFigures(
        torque_nm=float(np.abs(load_nm).max()),
        power_kw=float(formulas.power_kw(torque_nm=np.abs(load_nm), speed_rpm=fastest_rpm).max()),
        back_torque_nm=formulas.back_torque_nm(load_n=largest_n, lead_mm=lead_mm),
        motor=motor,
        steps=[
            {
                "name": step.name,
                "load_n": abs(step.load_n),
                "speed_rpm": rpm,
                "speed_m_min": rpm * lead_mm / 1000,
                "q_percent": step.q_percent,
                "wear_percent": percent,
                "motor_torque_nm": torque_nm,
            }
            for step, rpm, percent, torque_nm in rows
        ],
    )


def _turning_inertia_kg_m2(case: Case) -> float:
    """The whole screw, or the body of a rotating nut where its size is known."""
    nut = case.nut
    if case.sheet.mounting.rotating == "screw":
        length_mm = case.sheet.screw.total_length_mm
        return formulas.cylinder_inertia_kg_m2(diameter_mm=nut.nominal_diameter_mm, length_mm=length_mm)
    bore_mm = nut.nominal_diameter_mm
    body_mm = max(nut.body_diameter_mm or 0, bore_mm)
    return formulas.cylinder_inertia_kg_m2(diameter_mm=body_mm, bore_mm=bore_mm, length_mm=nut.length_mm or 0)
