"""The motor in words: its figures, and what to look out for."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import SPEED_HIGH, WarningType, assumption
from calculator.sizing.facts import fact
from calculator.sizing.motor.result import Motor
from calculator.sizing.motor.sheet import Transmission
from calculator.sizing.result import FactGroup, Notice
from common.formats import ceiled, exact

USUAL_MOTOR_RPM = 3000
HIGH_INERTIA_RATIO = 10
INERTIA_RATIO = WarningType("inertia_ratio", gettext_noop("Inertia ratio"))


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


def warnings(motor: Motor, max_speed_rpm: float | None) -> Iterator[Notice]:
    """Yield a warning for a high speed or a high inertia ratio."""
    if not max_speed_rpm and motor.top_speed_rpm > USUAL_MOTOR_RPM:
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
