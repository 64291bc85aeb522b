"""The two questions that come first, and the stops: what rails, bushings and screws ask alike."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculator.sheets.steps import Field, FormStep, Group
from calculator.sizing.sheet import DUTY, ENVIRONMENT

_SUCH_AS = {
    "light": _("hobby, printer"),
    "handling": _("transfer, lift"),
    "positioning": _("laser, dispenser"),
    "machining": _("mill, router"),
    "pressing": _("press, crimper"),
    "measuring": _("inspection"),
    "manual": _("door, drawer"),
}

STOPS = Group(
    _("Emergency stop and end stop"),
    [
        Field("stops.emergency_decel_m_s2", blank=_("not given")),
        Field("stops.emergency_distance_mm", blank=_("not given"), help=_("In place of the deceleration.")),
        Field("stops.buffer_stroke_mm", blank=_("not given"), help=_("How far it gives when it is hit.")),
        Field("stops.buffer_speed_m_s", blank=_("the top speed")),
        "stops.static_safety",
    ],
    intro=_("They are rare, so they count for the static safety, but not for the life or the motor."),
    folded=True,
)


def asked_first(step: FormStep, *, may_be_by_hand: bool = False) -> FormStep:
    """Return the step with the two questions at its top. A step of their own would cost a click more."""
    duties = {name: f"img/duty-{name}.svg" for name in DUTY.choices if name != "manual" or may_be_by_hand}
    places = {name: f"img/environment-{name}.svg" for name in ENVIRONMENT.choices}
    questions = Group(
        _("Your machine"),
        [
            Field("duty", blank=_("none of these"), pictures=duties, captions=_SUCH_AS, of_whole_sheet=True),
            Field("environment", pictures=places, of_whole_sheet=True),
        ],
        intro=_("These two answers set load factor, safety, preload, accuracy and seals. You can overrule each."),
    )
    return replace(step, groups=[questions, *step.groups])
