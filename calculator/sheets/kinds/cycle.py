"""The table of moves and pauses, for any sheet that has one."""

from contextlib import suppress

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculator.reports.figures_and_tables import Figure
from calculator.reports.guide.motion import motion_figure
from calculator.sheets.step_loads import ticked_loads
from calculator.sheets.steps import Data, Field, Group, Rows
from calculator.sizing.errors import SheetError
from calculator.sizing.guide.motion import Motion
from calculator.sizing.validation import validate_section

CUT = pgettext_lazy("step of a cycle", "cut")
RAPID = pgettext_lazy("step of a cycle", "rapid")
LOAD = pgettext_lazy("step of a cycle", "load")


def step_rows(path: str) -> Rows:
    """Return the table of steps at a path."""
    return Rows(path, _("Step %(number)s"), _("Add a step"), _loads_in, least=2, has_ticked_loads=True)


def diagram(data: Data) -> Figure | None:
    """Return the chart of the typed motion, or None while it is unfinished."""
    given = data.get("motion") or {}
    with suppress(SheetError):
        motion = validate_section(Motion, {key: value for key, value in given.items() if key in Motion.model_fields})
        return motion_figure({"": (motion.cycle(), motion.stroke_mm)}, cycles_per_min=motion.cycles_per_min)
    return None


def _loads_in(step: Data, data: Data) -> str:
    """Return the sentence that names a step's loads."""
    titles = {
        "masses": gettext("Mass %(number)s"),
        "forces": gettext("Force %(number)s"),
        "moments": gettext("Moment %(number)s"),
    }
    loads, acting = dict(ticked_loads(data)), []
    for path, row in loads.items():
        if step.get("name") in row["during"]:
            *_parents, key, index = path.split(".")
            acting.append(row.get("name") or titles[key] % {"number": int(index) + 1})
    if acting:
        return gettext("Ticked for this step: %(loads)s.") % {"loads": ", ".join(acting)}
    return gettext("Only the loads that act in every step.") if loads else ""


S_CURVE = Group(
    _("S-curve"),
    [
        Field(
            "motion.s_curve_percent",
            blank=_("none"),
            help=_("The share of each ramp in which the acceleration changes. At 100 % its peak is twice the mean."),
        )
    ],
    folded=True,
)
STEPS = Group(
    _("Describe the cycle step by step"),
    [step_rows("motion.steps")],
    intro=_(
        "Each step moves to a position from 0 to the stroke, or is a pause. The figures above are the axis's limits: "
        "give a speed or an acceleration only where a move has less. The cycle starts where its last move ends."
    ),
    folded=True,
    template="sheets/form/tick_loads.html",
)
