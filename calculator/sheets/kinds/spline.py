"""The form of the ball spline sheet."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculator.sheets.kinds import Form, Starter, one_shaft
from calculator.sheets.steps import Field
from calculator.sizing.spline.kind import KIND

PRELOAD = Field(
    "requirements.preload",
    help=_(
        "Standard for smooth motion and one-way torque; T1 for light vibration or alternating torque; T2 for shocks or "
        "overhung loads."
    ),
)
PRECISION = Field("requirements.precision", help=_("With P, the shaft may twist by no more than 0.25° a metre."))

STARTERS = (
    Starter(
        "robot-quill",
        _("Robot quill"),
        _("An upright shaft that lifts and turns a gripper, in a rotary nut."),
        {
            "project": {"name": _("Robot quill")},
            "layout": {"blocks_per_rail": 1, "beta_deg": 90},
            "shaft": {"support": "overhung", "span_mm": 260},
            "masses": [
                {"name": _("Gripper and part"), "kg": 3, "x_mm": 200, "y_mm": 40},
                {"name": _("Shaft"), "kg": 0.5, "x_mm": 40},
            ],
            "forces": [{"name": _("Side force"), "axis": "z", "n": 15, "x_mm": 185}],
            "moments": [{"name": _("Torque"), "axis": "x", "nm": 2}],
            "motion": {
                "speed_m_s": 0.6,
                "accel_time_s": 0.1,
                "decel_time_s": 0.1,
                "stroke_mm": 150,
                "cycles_per_min": 30,
                "rotation_rpm": 120,
            },
            "requirements": {"life_h": 20000, "load_factor": 1.5, "block_kind": "rotary"},
        },
        "img/shaft-overhung.svg",
    ),
    Starter(
        "drive-wheel",
        _("Sliding drive wheel"),
        _("A wheel that slides along a turning shaft, and takes its torque."),
        {
            "project": {"name": _("Sliding drive wheel")},
            "layout": {"paired": True},
            "shaft": {"support": "ends", "span_mm": 900, "max_deflection_mm": 0.6},
            "masses": [{"name": _("Wheel"), "kg": 8}],
            "forces": [{"name": _("Contact force"), "axis": "y", "n": -150}],
            "moments": [{"name": _("Torque"), "axis": "x", "nm": 20}],
            "motion": {
                "speed_m_s": 0.2,
                "accel_time_s": 0.2,
                "decel_time_s": 0.2,
                "stroke_mm": 600,
                "rotation_rpm": 600,
            },
            "requirements": {"life_h": 20000, "load_factor": 1.5, "block_kind": "flanged"},
        },
        "img/shaft-ends.svg",
    ),
)

EXAMPLE = {
    "project": {"name": _("Example: transfer arm")},
    "layout": {"l1_mm": 250},
    "shaft": {"support": "overhung", "span_mm": 350, "max_deflection_mm": 1},
    "masses": [
        {"name": _("Gripper and part"), "kg": 12, "x_mm": 375, "z_mm": 80},
        {"name": _("Shaft"), "kg": 3, "x_mm": 55},
    ],
    "motion": {"speed_m_s": 0.4, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 200, "cycles_per_min": 20},
    "requirements": {"life_h": 20000, "load_factor": 1.5},
}

FORM = Form(
    KIND,
    summary=_("A shaft that slides and carries torque: life, and the shaft's strength, twist and critical speed."),
    picture="img/kind-spline.svg",
    steps=one_shaft.steps(KIND, pgettext_lazy("spline", "Nuts"), PRELOAD, PRECISION),
    example=EXAMPLE,
    starters=STARTERS,
)
