"""The drives of the typical machines."""

from calculator.sheets.kinds.drive import published_belt
from calculator.sheets.steps import Data
from calculator.sizing.drive import standards

_MOTOR_RPM = 3000


def belt(profile: standards.BeltProfile, *, teeth: int, speed_m_s: float, gear_ratio: float) -> Data:
    """Return the `drive` section of the published belt of this profile, with a geared motor."""
    listed = next(each for each in standards.LISTED_BELTS if each.belt_profile == profile)
    rpm = 60_000 * speed_m_s / (teeth * standards.BELT_PITCH_MM[profile])
    return {"kind": "belt", "teeth": teeth, **published_belt(listed, rpm), **_geared(gear_ratio)}


def rack(*, teeth: int, separating_towards: str, gear_ratio: float) -> Data:
    """Return the `drive` section of a helical rack of module 2. Only its maker can give its permitted force."""
    section = {"kind": "rack", "module_mm": 2, "teeth": teeth, "helix_angle_deg": standards.HELIX_ANGLES_DEG[1]}
    return section | {"separating_towards": separating_towards, **_geared(gear_ratio)}


def trapezoidal(diameter_mm: int, lead_mm: int) -> Data:
    """Return the `drive` section of a screw with a greased bronze nut that is two diameters long."""
    size = {"nominal_diameter_mm": diameter_mm, "lead_mm": lead_mm, "nut_length_mm": 2 * diameter_mm}
    return {"kind": "trapezoidal", **size, "max_pv_n_mm2_m_min": 21}


def _geared(ratio: float) -> Data:
    return {"gear_ratio": ratio, "gear_efficiency": 0.95, "max_speed_rpm": _MOTOR_RPM}
