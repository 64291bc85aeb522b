"""The form of a whole axis: the rail's steps, then the screw's."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculator.sheets.kinds import Form, PageExtra, Starter, drive, duty, rail, screw
from calculator.sheets.kinds.cycle import RAPID
from calculator.sheets.kinds.header import COMPANY
from calculator.sheets.views import axis as views
from calculator.sheets.views import result
from calculator.sizing.axis.kind import KIND
from calculator.sizing.stops import Stops

_FROM_THE_RAILS = (
    "screw.stroke_mm",
    "screw.quantity",
    "mounting.position",
    "cycle",
    *(f"drive.{name}" for name in ("top_speed_m_min", "cycle_time_s", "moving_mass_kg", "holding_load_n")),
    *(f"requirements.{name}" for name in ("life_h", "life_km", "max_static_load_n", "reliability_percent")),
    *(f"requirements.{name}" for name in ("load_factor", "temperature_c", "max_deflection_um", "guide_deflection_um")),
    "screw.overrun_mm",
    *(f"stops.{name}" for name in Stops.model_fields),
)
_INHERITED = dict.fromkeys(_FROM_THE_RAILS, _("from the rails")) | dict.fromkeys(
    ("screw.total_length_mm", "mounting.free_length_mm"), _("from the stroke")
)
_LAYOUT, *_LATER = rail.FORM.steps[1:]
_WITH_A_SCREW = {
    "drive": drive.choice_step(drive.EVERY_DRIVE),
    "motor": replace(screw.MOTOR.under("screw."), inherited=_INHERITED),
}
RAIL_STEPS = (
    duty.asked_first(_LAYOUT.under("rail.")),
    *(_WITH_A_SCREW.get(step.slug) or step.under("rail.") for step in _LATER),
)
SCREW_STEPS = tuple(
    replace(step.under("screw."), fold=_("Screw details"), inherited=_INHERITED)
    for step in (screw.SCREW, screw.CYCLE, replace(screw.REQUIREMENTS, title=_("Screw requirements")))
)

EXAMPLE = {
    "project": {"name": _("Example: vertical axis")},
    "duty": "handling",
    "environment": "normal",
    "rail": {
        "layout": {"l1_mm": 300, "l2_mm": 250, "h1_mm": 30, "beta_deg": -90},
        "masses": [
            {"name": _("Carriage"), "kg": 50, "y_mm": 90},
            {"name": _("Workpiece"), "kg": 30, "y_mm": 250, "stroke": "forward"},
        ],
        "motion": {"speed_m_s": 0.3, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 600, "cycles_per_min": 10},
        "requirements": {"life_h": 20000},
    },
    "screw": {"requirements": {"max_speed_rpm": 3000}},
}

_INDEX, _PRESS = pgettext_lazy("step of a cycle", "index"), pgettext_lazy("step of a cycle", "press")
INDEXING = Starter(
    "indexing-table",
    _("Indexing table"),
    _("It stops at three stations, and is pressed while it rests."),
    {
        "project": {"name": _("Indexing table")},
        "duty": "pressing",
        "environment": "normal",
        "layout": {"l1_mm": 250, "l2_mm": 200},
        "masses": [{"name": _("Table and workpiece"), "kg": 85, "y_mm": 90}],
        "forces": [{"name": _("Press"), "axis": "y", "n": -8000, "x_mm": 60, "during": [_PRESS]}],
        "motion": {
            "speed_m_s": 0.4,
            "accel_time_s": 0.15,
            "decel_time_s": 0.15,
            "stroke_mm": 720,
            "cycles_per_min": 6,
            "steps": [
                *(
                    step
                    for mm in (240, 480, 720)
                    for step in ({"name": _INDEX, "to_mm": mm}, {"name": _PRESS, "pause_s": 1})
                ),
                {"name": RAPID, "to_mm": 0},
            ],
        },
        "requirements": {"life_h": 20000},
    },
    "img/mounting-level.svg",
)


def _with_a_screw(starter: Starter) -> Starter:
    rails = dict(starter.data)
    whole = {key: rails.pop(key) for key in ("project", "duty", "environment")}
    return replace(starter, data={**whole, "rail": rails, "screw": EXAMPLE["screw"]})


STARTERS = tuple(_with_a_screw(each) for each in (*rail.STARTERS, INDEXING) if "drive" not in each.data)


FORM = Form(
    KIND,
    summary=_("Rails and ball screw from one set of inputs, with the parts list and the motor requirements."),
    picture="img/kind-axis.svg",
    steps=(COMPANY, *RAIL_STEPS, *SCREW_STEPS),
    example=EXAMPLE,
    starters=STARTERS,
    blank={"rail": {"avoid_warnings": True}},
    extras=(
        PageExtra("sheets/axis/offer.html", kinds=["rail"]),
        PageExtra(
            "sheets/axis/link.html", ["axis"], ["result", "review", *(s.slug for s in SCREW_STEPS)], views.link_state
        ),
        PageExtra("sheets/axis/whole.html", kinds=["axis"]),
    ),
    actions={
        "add-screw": views.add_screw,
        "follow": views.follow,
        "rails-alone": views.rails_alone,
        "parts": lambda request, draft: result.parts(request, draft.key),  # its first address
    },
)
