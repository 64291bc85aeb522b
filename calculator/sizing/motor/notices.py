"""The motor in words: its figures, and what to look out for."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import SPEED_HIGH, WarningType, assumption
from calculator.sizing.facts import fact
from calculator.sizing.motor.result import Motor
from calculator.sizing.motor.sheet import Transmission
from calculator.sizing.motor.torque import Torques
from calculator.sizing.result import Fact, FactGroup, Notice
from common.formats import ceiled, exact, floored

USUAL_MOTOR_RPM = 3000
HIGH_INERTIA_RATIO = 10
ESTIMATE_ERROR_PERCENT = 39
INERTIA_RATIO = WarningType("inertia_ratio", gettext_noop("Inertia ratio"))
CURVE_ESTIMATED = WarningType("curve_estimated", gettext_noop("Estimated motor curve"))


def motor_facts(motor: Motor) -> FactGroup:
    """Return what the motor must give, as labelled figures."""
    brake = _("not needed")
    if motor.brake_torque_nm == 0:
        brake = _("the weights balance; size it for a broken rope")
    elif motor.brake_torque_nm:
        brake = _("needed, for %(torque)s N·m") % {"torque": ceiled(motor.brake_torque_nm)}
    peak = _("Peak torque") if motor.inertia_ratio is not None else _("Peak torque, without the rotor")
    facts = [
        fact("top_speed_rpm", _("Maximum speed"), motor.top_speed_rpm, "rpm", lambda rpm: ceiled(rpm, 4)),
        fact("peak_torque_nm", peak, motor.peak_torque_nm, "N·m", ceiled),
        fact("rms_torque_nm", _("RMS torque"), motor.rms_torque_nm, "N·m", ceiled),
        fact("peak_power_kw", _("Peak power"), motor.power_kw, "kW", ceiled),
        fact("inertia_kg_cm2", _("Load inertia"), 1e4 * motor.inertia_kg_m2, "kg·cm²", ceiled),
        *([fact("inertia_ratio", _("Inertia ratio"), ratio, show=ceiled)] if (ratio := motor.inertia_ratio) else []),
        fact("brake", _("Brake"), brake),
    ]
    return FactGroup(key="motor", title=_("Motor requirements"), facts=facts)


def speed_facts(motor: Motor) -> FactGroup | None:
    """Return how fast the motor can go, as labelled figures, if the sheet says enough for that."""
    if motor.max_speed_m_s is None:
        return None
    top = _("Highest speed, at these accelerations")
    facts: list[Fact] = [
        fact(
            "max_speed_m_s",
            top,
            motor.max_speed_m_s or _("none: too little torque"),
            "m/s" if motor.max_speed_m_s else "",
            floored,
        )
    ]
    if move := motor.fastest_move:
        facts += [
            fact("move_time_s", _("Fastest move over the stroke"), move.time_s, "s", ceiled),
            fact("move_speed_m_s", _("Its speed"), move.speed_m_s, "m/s", floored),
            fact("move_ramp_s", _("Each of its ramps"), move.ramp_s, "s", ceiled),
            fact("move_accel_m_s2", _("Its acceleration"), move.accel_m_s2, "m/s²", floored),
        ]
    if motor.best_gear_ratio:
        facts.append(fact("best_gear_ratio", _("Best gear for this cycle"), motor.best_gear_ratio, ": 1"))
    return FactGroup(key="motor_speed", title=_("How fast can it go? By the motor alone"), facts=facts)


def unchecked(torques: Torques, *, expects_motor: bool = False) -> Iterator[str]:
    """Yield what a pass does not cover of the motor. Unless one is expected, a sheet may leave the motor open."""
    drive, is_stepper = torques.drive, torques.drive.motor_kind == "stepper"
    if not (drive.has_peak_torque or drive.has_continuous_torque):
        if drive.motor_kind or expects_motor:
            yield _("the motor's torque")
        return
    if not torques.cycle.acceleration_m_s2.any():
        yield _("the motor's torque to accelerate, as no step has an acceleration")
    elif drive.rotor_inertia_kg_m2 is None:
        yield _("the motor's torque for its own rotor")
    if not drive.has_peak_torque:
        yield _("the motor's peak torque")
    elif drive.motor_peak_torque_nm:
        yield _("the motor's loss of torque at speed, as no curve is given")
    if is_stepper:
        yield _("the stepper's resonance and heat, and the driver's pulse rate")
    else:
        yield from () if drive.has_continuous_torque else [_("the motor's RMS torque")]
        yield _("the braking resistor")
    if drive.gear_ratio != 1:
        yield _("the gearbox's rating")


def sheet_warnings(drive: Transmission | None) -> Iterator[Notice]:
    """Yield a warning for an estimated curve. It matters as much where nothing passes."""
    if drive and drive.is_estimated:
        message = _(
            "The stepper's curve is only estimated. Against two real motors the estimate was up to %(error)s %% too "
            "low or too high, and at high speed it gives no torque where a motor still has some. Use the maker's "
            "curve before you buy."
        )
        yield CURVE_ESTIMATED(message, error=ESTIMATE_ERROR_PERCENT)


def warnings(motor: Motor, drive: Transmission, max_speed_rpm: float | None) -> Iterator[Notice]:
    """Yield a warning for a high speed or a high inertia ratio."""
    if not (max_speed_rpm or drive.torque_curve or drive.is_estimated) and motor.top_speed_rpm > USUAL_MOTOR_RPM:
        message = _("The motor must reach %(speed)s rpm, which many do not. Give its top speed to have it checked.")
        yield SPEED_HIGH(message, speed=ceiled(motor.top_speed_rpm))
    if motor.inertia_ratio and motor.inertia_ratio > HIGH_INERTIA_RATIO:
        message = _(
            "The load has %(ratio)s times the inertia of the rotor. Above %(limit)s a drive is hard to tune: take a "
            "gear, a finer lead or a larger motor."
        )
        yield INERTIA_RATIO(message, ratio=ceiled(motor.inertia_ratio), limit=exact(HIGH_INERTIA_RATIO))


def assumptions(drive: Transmission) -> Iterator[Notice]:
    """Yield what the torque leaves out because the sheet does not give it."""
    optional = (
        (drive.rotor_inertia_kg_m2, _("the inertia of the rotor")),
        (drive.coupling_inertia_kg_m2, _("the inertia of coupling and gear")),
        (drive.drag_torque_nm, _("the drag of bearings and seals")),
    )
    if missing := [words for value, words in optional if value is None]:
        message = _("The motor's torque leaves out what the sheet does not give: %(missing)s.")
        yield assumption("motor", message, missing="; ".join(missing))
