"""What it takes to turn a ball screw (NBS chapter 4, §3). A gear ratio z is motor turns per turn of the screw."""

from math import pi, sqrt

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.screw_life import PerNut

EFFICIENCY = 0.9
BACK_EFFICIENCY = 0.8
STEEL_KG_M3 = 7850.0


def drive_torque_nm(*, load_n: PerNut, lead_mm: float, gear_ratio: float, gear_efficiency: float) -> PerNut:
    """At the motor, to move against a load at steady speed.

    >>> round(drive_torque_nm(load_n=5652.0, lead_mm=10, gear_ratio=2, gear_efficiency=0.8), 2)
    6.25
    """
    return load_n * lead_mm / (6280 * gear_ratio * EFFICIENCY * gear_efficiency)


def back_torque_nm(*, load_n: PerNut, lead_mm: float) -> PerNut:
    """At the screw, when the load drives it.

    >>> round(back_torque_nm(load_n=3140.0, lead_mm=10), 2)
    4.0
    """
    return load_n * lead_mm * BACK_EFFICIENCY / 6280


def brake_torque_nm(*, load_n: float, lead_mm: float, gear_ratio: float) -> float:
    """At the motor, to hold a load without help from friction, which shaking takes away (ours).

    >>> round(brake_torque_nm(load_n=3140.0, lead_mm=10, gear_ratio=2), 2)
    2.5
    """
    return load_n * lead_mm / (6280 * gear_ratio)


def power_kw(*, torque_nm: PerNut, speed_rpm: PerNut) -> PerNut:
    """Torque and speed are those of the same shaft.

    >>> round(power_kw(torque_nm=19.1, speed_rpm=1500.0), 2)
    3.0
    """
    return torque_nm * speed_rpm / 9550


def cylinder_inertia_kg_m2(*, diameter_mm: float, length_mm: float, bore_mm: float = 0.0) -> float:
    """Of a steel cylinder about its own axis.

    >>> round(cylinder_inertia_kg_m2(diameter_mm=40, length_mm=2000), 5)
    0.00395
    """
    return pi / 32 * STEEL_KG_M3 * (diameter_mm**4 - bore_mm**4) * length_mm * 1e-15


def mass_inertia_kg_m2(*, mass_kg: float, lead_mm: float) -> float:
    """A travelling mass as the screw feels it.

    >>> round(mass_inertia_kg_m2(mass_kg=200, lead_mm=20), 5)
    0.00203
    """
    return mass_kg * (lead_mm / (2000 * pi)) ** 2


def spin_up_torque_nm(*, inertia_kg_m2: float, acceleration_m_s2: PerNut, lead_mm: float) -> PerNut:
    """At the screw, to accelerate what turns. Negative when slowing down.

    >>> round(spin_up_torque_nm(inertia_kg_m2=0.002, acceleration_m_s2=5.0, lead_mm=20), 2)
    3.14
    """
    return inertia_kg_m2 * acceleration_m_s2 * 2000 * pi / lead_mm


def motor_torque_nm(*, screw_torque_nm: Floats, gear_ratio: float, gear_efficiency: float) -> Floats:
    """Positive drives and negative brakes. The gear's losses count against the motor, and never for it (ours).

    >>> motor_torque_nm(screw_torque_nm=np.array([8.0, -8.0]), gear_ratio=2, gear_efficiency=0.8).tolist()
    [5.0, -4.0]
    """
    return np.where(screw_torque_nm > 0, screw_torque_nm / gear_efficiency, screw_torque_nm) / gear_ratio


def rms_torque_nm(*, torque_nm: Floats, share: Floats) -> float:
    """The steady torque that heats a motor as much. Shares are of the time; what they leave of 1 has no torque.

    >>> rms_torque_nm(torque_nm=np.array([6.0, -2.0]), share=np.array([0.2, 0.45]))
    3.0
    """
    return sqrt(float(torque_nm**2 @ share))
