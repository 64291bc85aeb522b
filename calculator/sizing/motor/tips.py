"""Changes that let a smaller motor do."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.utils.translation import gettext as _

from calculator.sizing import service
from calculator.sizing.core.tips import Size, first_tip
from calculator.sizing.motor.notices import USUAL_MOTOR_RPM
from calculator.sizing.motor.result import Motor
from calculator.sizing.paths import Changes
from calculator.sizing.result import Result, Tip
from common.formats import ceiled

GEAR_RATIOS = (2, 3, 4, 5, 7, 10, 15, 20, 30, 50)
# A motor is worth making smaller from this torque on, and by at least this share.
NOTABLE_NM, NOTABLE_SAVING = 5, 0.3


def less_torque(
    result: Result,
    motor: Motor,
    code: str,
    settings: Iterable[tuple[str, Changes]],
    *,
    max_speed_rpm: float | None,
    size: Size = service.size,
) -> Iterator[Tip]:
    """Yield a tip where the motor is too weak, or is large and runs at under a third of its speed."""
    allowed_rpm, fails = max_speed_rpm or USUAL_MOTOR_RPM, result.shown.fails if result.shown else []

    def helps(after: Any) -> bool:
        saves = after.motor.peak_torque_nm <= (1 - NOTABLE_SAVING) * motor.peak_torque_nm
        return bool((fails or saves) and after.motor.top_speed_rpm <= max(allowed_rpm, motor.top_speed_rpm))

    def gain(after: Any) -> str:
        return _(", for a peak torque of %(torque)s N·m") % {"torque": ceiled(after.motor.peak_torque_nm)}

    idles = not fails and motor.peak_torque_nm >= NOTABLE_NM and 3 * motor.top_speed_rpm <= allowed_rpm
    if idles or {"motor_torque", "motor_rms"} & {*fails}:
        # Gears and leads come in large steps, so 5 % in reserve is not worth the next one.
        yield from first_tip(result, code, settings, helps=helps, gain=gain, in_hours=True, size=size, enough=1.05)


def gears(
    result: Result,
    motor: Motor,
    *,
    ratio: float,
    max_speed_rpm: float | None,
    slowest_rpm: float,
    size: Size = service.size,
) -> Iterator[Tip]:
    """Yield the least gear that cures a fail; if nothing fails, the largest up to 10 that the speed allows.

    `slowest_rpm` is the motor's top speed with the candidate of the coarsest lead, which a gear may let pass.
    """
    now_rpm = motor.top_speed_rpm if result.selected else slowest_rpm
    ratios = [z for z in GEAR_RATIOS if ratio < z <= ratio * (max_speed_rpm or USUAL_MOTOR_RPM) / now_rpm]
    order = _("Fit a gear of %(ratio)s : 1 (add its losses and inertia when you know them)")
    tried = reversed([z for z in ratios if z <= 10]) if result.passes else ratios
    settings = ((order % {"ratio": z}, {"drive.gear_ratio": z}) for z in tried)
    return less_torque(result, motor, "gear", settings, max_speed_rpm=max_speed_rpm, size=size)
