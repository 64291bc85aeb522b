"""Short names for the codes and phases of a guide's result."""

from collections.abc import Iterable
from functools import cache

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine.motion import REST, Phase
from calculator.engine.stack import REACH
from calculator.sizing.motor import rules as motor
from calculator.sizing.sheet import Sheet
from common.formats import exact

_PHASES = {
    "forward_accel": _("Forward, accelerating"),
    "forward_constant": _("Forward, constant speed"),
    "forward_decel": _("Forward, braking"),
    "return_accel": _("Return, accelerating"),
    "return_constant": _("Return, constant speed"),
    "return_decel": _("Return, braking"),
}

_STAGES = {"accel": _("accelerating"), "constant": _("constant speed"), "decel": _("braking"), "pause": _("at rest")}
_MOVES = {
    "forward": _("Forward stroke"),
    "return": _("Return stroke"),
    REST: _("Pause until the next cycle"),
    REACH: _("Jogged to the ends of the strokes"),
}
AMOUNTS = {"masses": "kg", "forces": "n", "moments": "nm"}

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
    "load_idle": _("Load never acts"),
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


def move_label(move: str, step: str = "") -> str:
    """`step` is what the sheet calls it."""
    number = move.removeprefix("step")
    return str(_MOVES.get(move) or (f"{number} {step}" if step else gettext("Step %(number)s") % {"number": number}))


def phase_labels(phases: Iterable[Phase]) -> list[str]:
    """Translating is slow, and a long cycle has the same few words hundreds of times."""
    stage_of, move_of = cache(lambda stage: str(_STAGES[stage])), cache(move_label)

    def label(phase: Phase) -> str:
        if phase.move in _MOVES:
            return str(_PHASES.get(phase.name) or move_of(phase.move))
        return f"{move_of(phase.move, phase.step)}, {stage_of(phase.stage)}"

    return list(map(label, phases))


def load_name(sheet: Sheet, path: str, *, named: bool = True) -> str:
    name, _dot, index = path.partition(".")
    row = getattr(sheet, name)[int(index)]
    wording, unit = {
        "masses": (gettext("Mass %(number)s (%(details)s)"), "kg"),
        "forces": (gettext("Force %(number)s (%(details)s)"), "N"),
        "moments": (gettext("Moment %(number)s (%(details)s)"), "N·m"),
    }[name]
    details = filter(None, (row.name if named else "", f"{exact(getattr(row, AMOUNTS[name]))} {unit}"))
    return wording % {"number": int(index) + 1, "details": ", ".join(details)}
