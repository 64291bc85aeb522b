"""A published tooth force that no longer suits the pulley's speed."""

from collections.abc import Iterator
from math import pi

from django.utils.translation import gettext as _

from calculator.sizing.drive.standards import BELT_PITCH_MM, LISTED_BELTS
from calculator.sizing.paths import SheetData, number_at, value_at
from calculator.sizing.plausibility.base import UnusualValue
from common import numbers
from common.formats import figure


def pulley_speed_rpm(data: SheetData, profile: object) -> float | None:
    """Return the pulley's top speed with a belt of this profile, if the sheet says enough."""
    pitches_mm = (mm for name, mm in BELT_PITCH_MM.items() if name == profile)
    pitch_mm = next(pitches_mm, None) or number_at(data, "drive.belt_pitch_mm") or 0
    teeth, diameter_mm = (number_at(data, f"drive.{key}") or 0 for key in ("teeth", "pulley_diameter_mm"))
    lead_mm = teeth * pitch_mm or pi * diameter_mm
    speed_m_s = number_at(data, "motion.speed_m_s")
    return 60_000 * speed_m_s / lead_mm if speed_m_s and lead_mm > 0 else None


def check_tooth_force(data: SheetData) -> Iterator[UnusualValue]:
    """Yield a figure of a maker's table that holds for a lower speed, as it does once the speed is raised."""
    path, profile = "drive.tooth_force_n_cm", value_at(data, "drive.belt_profile")
    force, rpm = number_at(data, path), pulley_speed_rpm(data, profile)
    for belt in LISTED_BELTS:
        if not (force and rpm and belt.belt_profile == profile and force in belt.tooth_forces_n_cm):
            continue
        right = belt.tooth_force_at(rpm)
        if force > (right or 0):
            message = _("This tooth force is the maker's for a lower speed. The pulley turns at up to %(speed)s rpm.")
            remedy = (f"{numbers.show(right)} N/cm", numbers.show(right)) if right else None
            yield UnusualValue(path, message % {"speed": figure(rpm)}, remedy)
