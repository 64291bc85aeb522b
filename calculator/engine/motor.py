"""What it takes to turn a ball screw, a pulley or a pinion (NBS chapter 4, §3).

A gear ratio z is motor turns per turn of that shaft. A pulley is a screw with a lead of π·d.
"""

from math import pi

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.screw_life import PerNut

BACK_EFFICIENCY = 0.8
STEEL_KG_M3 = 7850.0


def screw_back_efficiency(*, efficiency: float) -> float:
    """Return the efficiency when the load drives the screw: NBS's 0.8 at η = 0.9, and above it 2·η − 1.

    Below, it is the inclined plane's 2 − 1/η, at most 0.8. Where that is negative, the motor must push the load down.

    >>> screw_back_efficiency(efficiency=0.9), screw_back_efficiency(efficiency=0.95)
    (0.8, 0.9)
    >>> screw_back_efficiency(efficiency=0.625), screw_back_efficiency(efficiency=0.4)
    (0.4, -0.5)
    """
    if efficiency < 0.9:
        return round(min(BACK_EFFICIENCY, 2 - 1 / efficiency), 12)
    return round(2 * efficiency - 1, 12)


def load_torque_nm(*, force_n: Floats, lead_mm: Floats, efficiency: float, back_efficiency: float) -> Floats:
    """Return the torque at the screw, at steady speed. A negative force drives the screw, and the motor brakes.

    >>> screw = {"lead_mm": np.array(10.0), "efficiency": 0.9, "back_efficiency": 0.8}
    >>> load_torque_nm(force_n=np.array([5652.0, -3140.0]), **screw).round(2).tolist()
    [10.0, -4.0]
    """
    losses = np.where(force_n < 0, back_efficiency, 1 / efficiency)
    return force_n * losses * lead_mm / 6280


def preload_drag_nm(*, preload_n: PerNut, lead_mm: PerNut, diameter_mm: PerNut) -> PerNut:
    """Return the drag torque of a preloaded nut, as THK publishes it.

    >>> round(preload_drag_nm(preload_n=3000.0, lead_mm=10.0, diameter_mm=41.75), 3)
    0.865
    """
    drag_nm: PerNut = 0.05 * (lead_mm / (pi * diameter_mm)) ** -0.5 * preload_n * lead_mm / (2000 * pi)
    return drag_nm


def brake_torque_nm(*, load_n: float, lead_mm: float, gear_ratio: float) -> float:
    """Return the torque at the motor that holds a load. Friction does not count, as vibration takes it away (ours).

    >>> round(brake_torque_nm(load_n=3140.0, lead_mm=10, gear_ratio=2), 2)
    2.5
    """
    return load_n * lead_mm / (6280 * gear_ratio)


def power_kw(*, torque_nm: Floats, speed_rpm: Floats) -> Floats:
    """Return the power, from the torque and the speed of the same shaft.

    >>> power_kw(torque_nm=np.array(19.1), speed_rpm=np.array(1500.0)).round(2).item()
    3.0
    """
    return torque_nm * speed_rpm / 9550


def cylinder_inertia_kg_m2(*, diameter_mm: PerNut, length_mm: PerNut) -> PerNut:
    """Return the moment of inertia of a steel cylinder about its own axis.

    >>> round(cylinder_inertia_kg_m2(diameter_mm=40.0, length_mm=2000.0), 5)
    0.00395
    """
    return pi / 32 * STEEL_KG_M3 * diameter_mm**4 * length_mm * 1e-15


def mass_inertia_kg_m2(*, mass_kg: float, lead_mm: PerNut) -> PerNut:
    """Return the moment of inertia, at the screw, of a travelling mass.

    >>> round(mass_inertia_kg_m2(mass_kg=200, lead_mm=20.0), 5)
    0.00203
    """
    return mass_kg * (lead_mm / (2000 * pi)) ** 2


def spin_up_rad_s2(*, acceleration_m_s2: PerNut, lead_mm: PerNut) -> PerNut:
    """Return the screw's angular acceleration. It is negative when slowing down.

    >>> round(spin_up_rad_s2(acceleration_m_s2=5.0, lead_mm=20.0))
    1571
    """
    return acceleration_m_s2 * 2000 * pi / lead_mm


def geared_torque_nm(*, screw_torque_nm: Floats, gear_ratio: Floats | float, gear_efficiency: float) -> Floats:
    """Return the torque at the motor; a negative one brakes. The gear's losses add to it, and never help (ours).

    >>> geared_torque_nm(screw_torque_nm=np.array([8.0, -8.0]), gear_ratio=2, gear_efficiency=0.8).tolist()
    [5.0, -4.0]
    """
    return np.where(screw_torque_nm > 0, screw_torque_nm / gear_efficiency, screw_torque_nm) / gear_ratio


def rms_torque_nm(*, torque_nm: Floats, share: Floats) -> Floats:
    """Return the steady torque that heats a motor as much. Shares are of the time; the rest of it has no torque.

    >>> rms_torque_nm(torque_nm=np.array([6.0, -2.0]), share=np.array([0.2, 0.45])).item()
    3.0
    """
    return np.sqrt(torque_nm**2 @ share)
