"""The form of the slide screw sheet: loads without places, and a step for the shaft."""

from django.utils.translation import gettext_lazy as _

from calculator.engine.screw_shaft import ENDS
from calculator.sheets.kinds import Form, Starter, guide
from calculator.sheets.steps import Field, FormStep, Group
from calculator.sizing.slide_screw.kind import KIND

LAYOUT = FormStep(
    "layout",
    _("Layout"),
    [
        guide.MOUNTING,
        Group(
            _("Shaft and guide"),
            [
                Field("mounting.ends", pictures={ends: f"img/ends-{ends}.svg" for ends in ENDS}),
                Field("mounting.free_length_mm", blank=_("stroke + 150 mm"), help=_("Between the shaft's bearings.")),
                Field("mounting.friction", help=_("0.01 for a rolling guide; slideways have 0.1 to 0.2.")),
            ],
            intro=_("A slide screw only pushes. A separate guide carries the table."),
        ),
    ],
    guide.UNITS_HINT,
)
LOADS = guide.loads_step(
    _("x is the travel, y points from the base towards the table, and z runs across."),
    masses=_("All that moves, the table too."),
)
REQUIREMENTS = guide.requirements_step(KIND, choices=[Field("requirements.max_speed_rpm", blank=_("not given"))])

STARTERS = (
    Starter(
        "sliding-guard",
        _("Sliding guard"),
        _("A long, light stroke that slips if it meets an obstacle."),
        {
            "project": {"name": _("Sliding guard")},
            "masses": [{"name": _("Carriage"), "kg": 60}],
            "motion": {"speed_m_s": 0.25, "accel_time_s": 0.25, "decel_time_s": 0.25, "stroke_mm": 900}
            | {"cycles_per_min": 3},
            "mounting": {"ends": "fixed-supported", "free_length_mm": 1100},
            "requirements": {"life_h": 20000},
        },
        "img/ends-fixed-supported.svg",
    ),
)

FORM = Form(
    KIND,
    summary=_("A friction drive on a plain shaft: its thrust, life and critical speed."),
    picture="img/kind-slide-screw.svg",
    steps=guide.steps(KIND, LAYOUT, LOADS, REQUIREMENTS),
    example=STARTERS[0].data,
    starters=STARTERS,
)
