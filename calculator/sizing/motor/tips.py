"""Changes that get the most from a motor, or let a smaller one do."""

from collections.abc import Iterable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any

from django.utils.translation import gettext as _

from calculator.sizing import service
from calculator.sizing.core.tips import Size, first_tip, sized_with, with_new_warnings
from calculator.sizing.guide.motion import Limits
from calculator.sizing.motor.fastest import GEAR_RATIOS
from calculator.sizing.motor.notices import USUAL_MOTOR_RPM
from calculator.sizing.motor.result import Motor
from calculator.sizing.paths import Changes
from calculator.sizing.result import Advice, Result, Tip
from common.formats import ceiled, exact, floored

# A motor is worth making smaller from this torque on, and by at least this share.
NOTABLE_NM, NOTABLE_SAVING = 5, 0.3
# A move is worth offering where it saves this share of the time.
NOTABLE_GAIN = 0.05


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
    if idles or {"motor_torque", "motor_curve", "motor_rms"} & {*fails}:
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
    """Yield the least gear that cures a fail, then the best gear for a motor that is known.

    Where nothing fails and no motor is known, yield the largest gear up to 10 that the speed allows.
    `slowest_rpm` is the motor's top speed with the candidate of the coarsest lead, which a gear may let pass.
    """
    best = list(_best_gear(result, motor.best_gear_ratio, ratio, size)) if motor.best_gear_ratio else []
    if not (motor.best_gear_ratio and result.passes):
        now_rpm = motor.top_speed_rpm if result.selected else slowest_rpm
        most = ratio * (max_speed_rpm or USUAL_MOTOR_RPM) / now_rpm
        ratios = [z for z in GEAR_RATIOS if z % 1 == 0 and ratio < z <= most]
        order = _("Fit a gear of %(ratio)s : 1 (add its losses and inertia when you know them)")
        tried = reversed([z for z in ratios if z <= 10]) if result.passes else ratios
        settings = ((order % {"ratio": z}, {"drive.gear_ratio": z}) for z in tried)
        least = less_torque(result, motor, "gear", settings, max_speed_rpm=max_speed_rpm, size=size)
        yield from (tip for tip in least if not (best and best[0].changes == tip.changes))
    yield from best


def _best_gear(result: Result, best: float, ratio: float, size: Size) -> Iterator[Tip]:
    def gain(after: Any) -> str:
        return _(", for a torque margin of %(margin)s") % {"margin": floored(after.motor.torque_margin or 0)}

    order = _("Fit a gear of %(ratio)s : 1 (add its losses and inertia when you know them)") % {"ratio": exact(best)}
    settings = [(_("Drive it without a gear") if best == 1 else order, {"drive.gear_ratio": best})]
    return first_tip(result, "gear", settings if best != ratio else [], gain=gain, in_hours=True, size=size)


def _fastest_move(driven: Result, motion: Limits) -> Iterator[Tip]:
    """Where it saves time, or the sheet fails. It is not verified yet."""
    shown = driven.shown
    motor = dict(shown).get("motor") if shown else None
    if not (shown and isinstance(motor, Motor) and (move := motor.fastest_move)):
        return
    now_s = float(motion.out_and_back().time_s.sum()) / 2
    if shown.passes and move.time_s > (1 - NOTABLE_GAIN) * now_s:
        return
    speed_m_s, ramp_s = _rounded(move.speed_m_s, ROUND_FLOOR), _rounded(move.ramp_s, ROUND_CEILING)
    order = _(
        "Make the motor's fastest move, %(speed)s m/s with ramps of %(ramp)s s, which takes %(time)s s (now %(now)s s)"
    )
    words = {"speed": exact(speed_m_s), "ramp": exact(ramp_s), "time": ceiled(move.time_s), "now": ceiled(now_s)}
    changes: Changes = {"motion.speed_m_s": speed_m_s, "motion.accel_time_s": ramp_s, "motion.decel_time_s": ramp_s}
    if motion.s_curve:
        changes["motion.s_curve_percent"] = None
    straight = " " + _("Its ramps are straight, without the S-curve.") if motion.s_curve else ""
    yield Tip(code="fastest_move", message=f"{order % words}.{straight}", changes=changes)


def fastest_move(result: Result, motion: Limits, size: Size) -> Iterator[Tip]:
    """Yield the fastest move of a guide's own drive, if the sheet passes with it. By its nature it has no reserve."""
    for tip in _fastest_move(result, motion):
        if (after := sized_with(result, tip.changes, size)) and after.passes:
            yield with_new_warnings(tip, before=result, after=after)


def with_fastest_move(advice: Advice, screw: Result | None, motion: Limits) -> Advice:
    """Return the rails' advice with the fastest move of their screw's motor, for the assembly to verify."""
    tips = _fastest_move(screw, motion) if screw else ()
    return advice.model_copy(update={"tips": [*advice.tips, *tips]})


def _rounded(value: float, rounding: str) -> float:
    return float(Context(prec=3, rounding=rounding).create_decimal(value))
