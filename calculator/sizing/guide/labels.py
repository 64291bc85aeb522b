"""Short names for the codes and phases of a guide's result."""

from django.utils.translation import gettext_lazy as _

from calculator.engine.motion import Phase
from calculator.sizing.motor import rules as motor

_PHASES = {
    "forward_accel": _("Forward, accelerating"),
    "forward_constant": _("Forward, constant speed"),
    "forward_decel": _("Forward, braking"),
    "return_accel": _("Return, accelerating"),
    "return_constant": _("Return, constant speed"),
    "return_decel": _("Return, braking"),
}

_STAGES = {"accel": _("accelerating"), "constant": _("constant speed"), "decel": _("braking"), "pause": _("at rest")}
_MOVES = {"forward": _("Forward stroke"), "return": _("Return stroke")}

CODE_LABELS = {
    **motor.CODE_LABELS,
    "life": _("Life"),
    "static_safety": _("Static safety"),
    "half_rating": _("Mean load over C/2"),
    "spacing": _("Spacing"),
    "temperature": _("Temperature"),
    "shaft_deflection": _("Shaft deflection"),
    "shaft_slope": _("Shaft slope"),
    "speed_not_reached": _("Speed not reached"),
    "short_stroke": _("Short stroke"),
    "load_factor_low": _("Low load factor"),
    "preload_high": _("High preload"),
    "preload_not_listed": _("Preload not listed"),
    "preload_ignored": _("No preload"),
    "speed_high": _("High speed"),
    "jointed_rail": _("Jointed rail"),
    "rail_short": _("Short rail"),
    "end_distance": _("End distance"),
    "option_not_listed": _("Option not listed"),
    "scraper_thickness": _("Scraper thickness"),
    "rope_slack": _("Slack rope"),
    "no_life": _("Life not checked"),
    "no_load": _("No load"),
    "retired": _("Retired product"),
    "ratio_missing": _("Direction ratios unknown"),
    "length_missing": _("Length unknown"),
    "deflection_not_estimated": _("Deflection not estimated"),
    "speed": _("Top speed"),
    "moment_derived": _("Moment rating derived"),
    "shaft_soft": _("Soft shaft"),
    "shaft_fit": _("Shaft tolerance"),
    "mounted_shaft": _("Mounted shaft"),
    "span_short": _("Short span"),
    "shaft_too_long": _("Long shaft"),
    "support_not_listed": _("Support not listed"),
}


def move_label(move: str) -> str:
    return str(_MOVES.get(move, move))


def phase_label(phase: Phase) -> str:
    return str(_PHASES.get(phase.name) or f"{move_label(phase.move)}, {_STAGES[phase.stage]}")
