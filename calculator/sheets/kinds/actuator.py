"""The form of the actuator sheet: the guide's steps, and the motor."""

from django.utils.translation import gettext_lazy as _

from calculator.sheets.kinds import Form, Starter, guide, motor
from calculator.sheets.steps import Field
from calculator.sizing.actuator.kind import KIND

LOADS = guide.loads_step(
    _(
        "Measure from the screw's axis, in the middle of the block or the two blocks: x along the travel, y from the "
        "base towards the table, z across. The blocks' own mass is added for you."
    )
)
REQUIREMENTS = guide.requirements_step(
    KIND,
    choices=[
        Field("requirements.precision", help=_("H repeats to ±3 µm, and P to ±1 µm.")),
        "requirements.cover",
    ],
    check_help=_("Such as BG3310A-400H. Left empty, one is recommended."),
)

STARTERS = (
    Starter(
        "transfer-axis",
        _("Transfer axis"),
        _("A gripper on a level actuator, with a servo motor."),
        {
            "project": {"name": _("Transfer axis")},
            "masses": [{"name": _("Gripper and part"), "kg": 10, "y_mm": 70, "z_mm": 30}],
            "motion": {"speed_m_s": 0.5, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 280}
            | {"cycles_per_min": 20},
            "requirements": {"life_h": 20000, "load_factor": 1.5, "max_speed_rpm": 3000},
        },
        "img/mounting-level.svg",
    ),
    Starter(
        "dispenser-lift",
        _("Dispenser lift"),
        _("A light head on an upright actuator with a cover."),
        {
            "project": {"name": _("Dispenser lift")},
            "layout": {"beta_deg": -90},
            "masses": [{"name": _("Dispensing head"), "kg": 4, "y_mm": 55}],
            "motion": {"speed_m_s": 0.2, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 100}
            | {"cycles_per_min": 15},
            "requirements": {"life_h": 20000, "load_factor": 1.5, "max_speed_rpm": 3000, "cover": True},
        },
        "img/mounting-vertical.svg",
    ),
)

FORM = Form(
    KIND,
    summary=_("Guide, ball screw and bearing in one unit: the life of each, the rail length and the motor."),
    picture="img/kind-actuator.svg",
    steps=guide.steps(KIND, LOADS, motor.step(motor.groups("requirements.max_speed_rpm")), REQUIREMENTS),
    example=STARTERS[0].data,
    starters=STARTERS,
)
