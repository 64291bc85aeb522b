"""The form of the stroke and rotary bushing sheet."""

from django.utils.translation import gettext_lazy as _

from calculator.sheets.kinds import Form, Starter, one_shaft
from calculator.sizing.rotary_bushing.kind import KIND

STARTERS = (
    Starter(
        "capping-spindle",
        _("Capping spindle"),
        _("An upright shaft that turns while it makes a short stroke."),
        {
            "project": {"name": _("Capping spindle")},
            "layout": {"l1_mm": 140, "beta_deg": 90},
            "shaft": {"support": "overhung", "span_mm": 110, "max_deflection_mm": 0.06},
            "masses": [{"name": _("Head and shaft"), "kg": 2, "x_mm": 120}],
            "forces": [{"name": _("Side force"), "axis": "y", "n": 30, "x_mm": 165}],
            "moments": [{"name": _("Torque"), "axis": "x", "nm": 1.5}],
            "motion": {
                "speed_m_s": 0.15,
                "accel_time_s": 0.05,
                "decel_time_s": 0.05,
                "stroke_mm": 30,
                "cycles_per_min": 40,
                "rotation_rpm": 400,
            },
            "requirements": {"life_h": 10000, "load_factor": 1.5},
        },
        "img/shaft-overhung.svg",
    ),
    Starter(
        "traverse-roller",
        _("Traversing roller"),
        _("A roller that turns and slides on a fixed shaft."),
        {
            "project": {"name": _("Traversing roller")},
            "layout": {"l1_mm": 180},
            "shaft": {"support": "clamped_ends", "span_mm": 600, "max_deflection_mm": 0.2},
            "masses": [{"name": _("Roller"), "kg": 4}],
            "forces": [{"name": _("Web tension"), "axis": "y", "n": -80}],
            "motion": {
                "speed_m_s": 0.1,
                "accel_time_s": 0.1,
                "decel_time_s": 0.1,
                "stroke_mm": 300,
                "rotation_rpm": 150,
            },
            "requirements": {"life_h": 10000, "load_factor": 1.2, "block_kind": "compact"},
        },
        "img/shaft-clamped-ends.svg",
    ),
)

EXAMPLE = {
    "project": {"name": _("Example: swivelling pusher")},
    "layout": {"l1_mm": 150},
    "shaft": {"support": "overhung", "span_mm": 155, "max_deflection_mm": 0.1},
    "masses": [{"name": _("Head and shaft"), "kg": 4, "x_mm": 190, "y_mm": 20}],
    "motion": {
        "speed_m_s": 0.2,
        "accel_time_s": 0.05,
        "decel_time_s": 0.05,
        "stroke_mm": 80,
        "cycles_per_min": 30,
        "rotation_rpm": 60,
    },
    "requirements": {"life_h": 20000, "load_factor": 1.5},
}

FORM = Form(
    KIND,
    summary=_("Bushings that slide and turn on a plain shaft: life in turns, speed limits and the shaft's sag."),
    picture="img/kind-rotary-bushing.svg",
    steps=one_shaft.steps(KIND, _("Bushings")),
    example=EXAMPLE,
    starters=STARTERS,
)
