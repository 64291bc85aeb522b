"""Short names for the phases and loads of a guide's result."""

from collections.abc import Iterable
from functools import cache

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine.motion import REST, Phase
from calculator.engine.stack import REACH
from calculator.sizing.paths import SheetData, value_at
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


def move_label(move: str, step: str = "") -> str:
    """Return the name of a move for people. `step` is what the sheet calls it."""
    number = move.removeprefix("step")
    return str(_MOVES.get(move) or (f"{number} {step}" if step else gettext("Step %(number)s") % {"number": number}))


def phase_labels(phases: Iterable[Phase]) -> list[str]:
    """Return each phase's name for people. Words are translated once, as a long cycle repeats them."""
    stage_of, move_of = cache(lambda stage: str(_STAGES[stage])), cache(move_label)

    def label(phase: Phase) -> str:
        if phase.move in _MOVES:
            return str(_PHASES.get(phase.name) or move_of(phase.move))
        return f"{move_of(phase.move, phase.step)}, {stage_of(phase.stage)}"

    return list(map(label, phases))


def load_name(data: SheetData, path: str, *, named: bool = True) -> str:
    """Return a load as its sheet has it, such as "Force 2 (Press, −3000 N)". `path` may lead into a machine's axis."""
    *owner, name, index = path.split(".")
    row = value_at(data, path)
    wording, unit = {
        "masses": (gettext("Mass %(number)s (%(details)s)"), "kg"),
        "forces": (gettext("Force %(number)s (%(details)s)"), "N"),
        "moments": (gettext("Moment %(number)s (%(details)s)"), "N·m"),
    }[name]
    axis_name = value_at(data, ".".join([*owner, "name"])) if owner else ""
    axis = axis_name and gettext("on axis %(name)s") % {"name": axis_name}
    details = filter(None, (axis, row.get("name") if named else "", f"{exact(row[AMOUNTS[name]])} {unit}"))
    return wording % {"number": int(index) + 1, "details": ", ".join(details)}
