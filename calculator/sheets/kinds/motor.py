"""The motor's step, the same for every drive."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.steps import Data, Field, FormStep, Group, Rows
from calculator.sizing.motor.sheet import ESTIMATE_KEYS, MOTOR_KINDS, STEPS_PER_REV
from calculator.sizing.paths import value_at

Test = Callable[[Data], bool]
_NOT_GIVEN, _GEAR = _("not given"), _("Gear and losses")
_KIND = Field(
    "drive.motor_kind",
    choices=lambda: {**MOTOR_KINDS, "": _("not chosen yet")},
    pictures={"servo": "img/motor-servo.svg", "stepper": "img/motor-stepper.svg", "": "img/motor-open.svg"},
    changes_fields=True,
)
_ESTIMATE = (
    Field("drive.holding_torque_nm", help=_("You can type “59 N·cm” or “425 oz-in”.")),
    Field("drive.rated_current_a"),
    Field("drive.inductance_mh"),
    Field("drive.supply_voltage_v"),
    Field("drive.drive_current_a", blank=_("the rated current")),
    Field("drive.steps_per_rev", blank=str(STEPS_PER_REV), help=_("200 for 1.8°, whatever the microstepping.")),
)
_LEVEL = (
    Field("drive.motor_peak_torque_nm", blank=_NOT_GIVEN, help=_("At the top speed: a stepper has less there.")),
    Field(
        "drive.motor_rated_torque_nm",
        blank=_NOT_GIVEN,
        help=_("In continuous duty. The RMS torque is held against it."),
    ),
)
_TRANSMISSION = (
    Field("drive.gear_ratio", help=_("Turns of the motor for one turn of the screw or pulley.")),
    Field("drive.gear_efficiency"),
    Field("drive.coupling_inertia_kg_m2", blank=_("left out"), help=_("As the motor's shaft feels it.")),
    Field("drive.drag_torque_nm", blank=_("left out"), help=_("At the screw or pulley.")),
)
EFFICIENCY = Field("drive.efficiency", blank=_("0.9"))


def always(_data: Data) -> bool:
    """Return True, for a sheet whose drive always has a motor."""
    return True


def groups(
    speed_path: str,
    *,
    prefix: str = "",
    has_motor: Test = always,
    has_gear: Test | None = None,
    more: Sequence[Field] = (EFFICIENCY,),
    title: StrOrPromise = _GEAR,
) -> list[Group]:
    """Return the motor's groups, with their paths under `prefix`. The gear's has the `title`, and `more` fields."""

    def for_kinds(*kinds: str | None, holding: Sequence[str]) -> Test:
        """A value that is left from another type of motor stays in sight, since it still counts."""

        def test(data: Data) -> bool:
            is_filled = any(value_at(data, f"{prefix}drive.{key}") not in (None, []) for key in holding)
            return has_motor(data) and (is_filled or value_at(data, prefix + _KIND.path) in kinds)

        return test

    def group(name: StrOrPromise, *items: Field | Rows, applies: Test, intro: StrOrPromise = "") -> Group:
        return Group(name, [replace(item, path=prefix + item.path) for item in items], intro, applies=applies)

    rotor_help = _("You can type “0.5 kg·cm²” or “300 g·cm²”. With it, the result says how fast the motor can go.")
    motor = group(
        _("Motor"),
        _KIND,
        Field(speed_path, blank=_NOT_GIVEN),
        Field("drive.rotor_inertia_kg_m2", blank=_("left out"), help=rotor_help),
        Field(
            "drive.torque_safety",
            blank=_("by the motor"),
            help=_("1.1 for a servo's curve, 1.5 for a stepper's, and 2 for an estimate."),
            applies=for_kinds(*MOTOR_KINDS, holding=["torque_safety"]),
        ),
        applies=has_motor,
    )
    curve = group(
        _("Torque curve"),
        Rows("drive.torque_curve", _("Point %(number)s"), _("Add a point"), least=2),
        intro=_(
            "From the datasheet, for your supply voltage: a servo's peak and continuous torque, or a stepper's "
            "pull-out torque. You can paste its rows with their headings. For pulse rates, choose the pulses per "
            "revolution that the datasheet was measured with. After the last point there is no torque."
        ),
        applies=for_kinds(*MOTOR_KINDS, holding=["torque_curve"]),
    )
    estimate = group(
        _("No curve? Have it estimated"),
        *_ESTIMATE,
        intro=_("The first four figures give a rough curve. Check it against the maker's before you buy."),
        applies=for_kinds("stepper", holding=ESTIMATE_KEYS),
    )
    level_keys = ["motor_peak_torque_nm", "motor_rated_torque_nm"]
    level = group(_("Torque, without a curve"), *_LEVEL, applies=for_kinds("servo", None, holding=level_keys))
    gear = group(title, *_TRANSMISSION, *more, applies=has_gear or has_motor)
    return [motor, curve, replace(estimate, folded=True), level, replace(gear, folded=True)]


def step(own_groups: Sequence[Group], applies: Test = always) -> FormStep:
    """Return the motor's step. It may stay empty."""
    intro = _("Leave this empty to be told what the motor must give. Give its figures to have it checked.")
    return FormStep("motor", _("Motor"), own_groups, intro, applies=applies)
