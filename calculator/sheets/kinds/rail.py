"""The form of "Calculation for NBS linear rail system"."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculator.sheets.kinds import Form, Starter, drive, drive_starters, guide
from calculator.sheets.kinds.cycle import CUT, LOAD, RAPID
from calculator.sheets.steps import Field, Group
from calculator.sizing.rail.kind import KIND

LAYOUT = guide.layout_step(
    _("Rails and blocks"),
    along=_("Centre to centre, along one rail."),
    across=_("Centre to centre, across the rails."),
    moving=_("With moving rails, give each x at mid-stroke."),
)

LOADS = guide.loads_step(
    _(
        "Measure from the middle of the pattern of L1 and L2: x along the travel, y from the base towards the table, "
        "z across. y = 0 is at the blocks' ball rows, unless you chose the table's face under Layout."
    )
)

ORDER = Group(
    _("Rail length and accessories"),
    [
        Field("order.rail_length_mm", blank=_("the shortest that will do")),
        Field(
            "order.end_distance_mm",
            blank=_("both ends alike"),
            help=_("From the end to the first hole. The other end follows from the length and the hole pitch."),
        ),
        Field("order.overrun_mm", blank=_("10, on a new sheet")),
        Field("order.hole_caps", filled_by="environment"),
        Field("order.cover_strip", help=_("It covers the holes in place of caps."), filled_by="environment"),
        "order.strip_handle",
        Field("order.scrapers", help=_("Against chips, on both ends of each block."), filled_by="environment"),
        Field("order.oil_tank", help=_("One on each block. It makes the block longer.")),
    ],
    folded=True,
)

REQUIREMENTS = guide.requirements_step(
    KIND,
    conditions=_("Block and working conditions"),
    advice="sheets/form/preload.html",
    check=_("Check a particular block"),
    check_help=_("Of NBS or another maker. Left empty, a block is recommended."),
    order=ORDER,
)

_CUTTER = {"during": [CUT], "fixed_to": "base"}
STARTERS = (
    Starter(
        "pick-and-place",
        _("Pick-and-place axis"),
        _("A light, fast arm on a toothed belt. It carries a part one way."),
        {
            "project": {"name": _("Pick-and-place axis")},
            "duty": "handling",
            "environment": "normal",
            "layout": {"l1_mm": 160, "l2_mm": 120, "h1_mm": 15},
            "masses": [
                {"name": _("Carriage"), "kg": 9, "y_mm": 30},
                {"name": _("Arm and gripper"), "kg": 14, "y_mm": 110, "z_mm": 160},
                {"name": _("Workpiece"), "kg": 4, "y_mm": 40, "z_mm": 320, "stroke": "forward"},
            ],
            "motion": {
                "speed_m_s": 2,
                "accel_time_s": 0.2,
                "decel_time_s": 0.2,
                "stroke_mm": 900,
                "cycles_per_min": 20,
            },
            "drive": drive_starters.belt("AT5", teeth=32, speed_m_s=2, gear_ratio=3),
            "requirements": {"life_h": 20000},
        },
        "img/drive-belt.svg",
    ),
    Starter(
        "vertical-lift",
        _("Vertical lift"),
        _("A fork that raises a load and comes down empty."),
        {
            "project": {"name": _("Vertical lift")},
            "duty": "handling",
            "environment": "normal",
            "layout": {"l1_mm": 400, "l2_mm": 350, "h1_mm": 20, "beta_deg": -90},
            "masses": [
                {"name": _("Carriage and fork"), "kg": 70, "y_mm": 140},
                {"name": _("Payload"), "kg": 150, "x_mm": -100, "y_mm": 380, "stroke": "forward"},
            ],
            "motion": {
                "speed_m_s": 0.25,
                "accel_time_s": 0.4,
                "decel_time_s": 0.4,
                "stroke_mm": 1500,
                "cycles_per_min": 3,
            },
            "requirements": {"life_h": 20000},
        },
        "img/mounting-vertical.svg",
    ),
    Starter(
        "wall-gantry",
        _("Wall-mounted gantry"),
        _("A long beam with a rack, and the vertical axis on its face."),
        {
            "project": {"name": _("Wall-mounted gantry")},
            "duty": "handling",
            "environment": "dust",
            "layout": {"l1_mm": 350, "l2_mm": 280, "h1_mm": -10, "alpha_deg": 90, "side_fixing": "shoulders"},
            "masses": [
                {"name": _("Carriage"), "kg": 35, "y_mm": 40},
                {"name": _("Vertical axis"), "kg": 80, "y_mm": 180, "z_mm": -120},
                {"name": _("Workpiece"), "kg": 25, "y_mm": 220, "z_mm": -550},
            ],
            "motion": {
                "speed_m_s": 1.5,
                "accel_time_s": 0.5,
                "decel_time_s": 0.5,
                "stroke_mm": 3000,
                "cycles_per_min": 4,
            },
            "drive": drive_starters.rack(teeth=20, separating_towards="+z", gear_ratio=4) | {"pinion_x_mm": 90},
            "requirements": {"life_km": 30000},
        },
        "img/drive-rack.svg",
    ),
    Starter(
        "screw-lift",
        _("Height adjustment"),
        _("A slow lift on a trapezoidal screw that holds its load."),
        {
            "project": {"name": _("Height adjustment")},
            "duty": "light",
            "environment": "normal",
            "layout": {"l1_mm": 200, "l2_mm": 180, "h1_mm": 10, "beta_deg": -90},
            "masses": [{"name": _("Table and workpiece"), "kg": 60, "y_mm": 120}],
            "motion": {
                "speed_m_s": 0.02,
                "accel_time_s": 0.2,
                "decel_time_s": 0.2,
                "stroke_mm": 400,
                "cycles_per_min": 0.2,
            },
            "drive": drive_starters.trapezoidal(20, 4) | {"must_self_lock": True},
            "requirements": {"life_h": 20000},
        },
        "img/drive-trapezoidal.svg",
    ),
    Starter(
        "handwheel-slide",
        _("Adjusting slide"),
        _("A fixture that is set with a handwheel."),
        {
            "project": {"name": _("Adjusting slide")},
            "duty": "light",
            "environment": "normal",
            "layout": {"l1_mm": 160, "l2_mm": 160},
            "masses": [{"name": _("Table and workpiece"), "kg": 40, "y_mm": 80}],
            "forces": [{"name": _("Feed force"), "axis": "x", "n": -400, "y_mm": 80, "stroke": "forward"}],
            "motion": {
                "speed_m_s": 0.004,
                "accel_time_s": 0.5,
                "decel_time_s": 0.5,
                "stroke_mm": 200,
                "cycles_per_min": 0.1,
            },
            "drive": drive_starters.trapezoidal(16, 4) | {"handwheel_diameter_mm": 125},
            "requirements": {"life_h": 20000},
        },
        "img/drive-handwheel.svg",
    ),
    Starter(
        "milling-table",
        _("Milling table"),
        _("A heavy, stiff table under cutting forces."),
        {
            "project": {"name": _("Milling table")},
            "duty": "machining",
            "environment": "chips",
            "layout": {"l1_mm": 500, "l2_mm": 400, "h1_mm": -25, "side_fixing": "shoulders"},
            "forces": [
                {"name": _("Feed force"), "axis": "x", "n": -2500, "y_mm": 280, **_CUTTER},
                {"name": _("Side force"), "axis": "z", "n": 3000, "y_mm": 280, **_CUTTER},
                {"name": _("Thrust"), "axis": "y", "n": -1500, "z_mm": 80, **_CUTTER},
            ],
            "masses": [
                {"name": pgettext_lazy("of a machine", "Table"), "kg": 250, "y_mm": 60},
                {"name": _("Workpiece"), "kg": 300, "y_mm": 190},
            ],
            "motion": {
                "speed_m_s": 0.4,
                "accel_time_s": 0.15,
                "decel_time_s": 0.15,
                "stroke_mm": 800,
                "steps": [
                    {"name": RAPID, "to_mm": 150},
                    {"name": CUT, "to_mm": 650, "speed_m_s": 0.02},
                    {"name": RAPID, "to_mm": 0},
                    {"name": LOAD, "pause_s": 15},
                ],
            },
            "requirements": {"life_h": 25000},
        },
        "img/mounting-level.svg",
    ),
)

EXAMPLE = {
    "project": {"name": _("Example: transfer table")},
    "duty": "handling",
    "environment": "normal",
    "layout": {"l1_mm": 300, "l2_mm": 250, "h1_mm": -20},
    "forces": [{"name": _("Side force"), "axis": "z", "n": 900, "x_mm": 100, "y_mm": 150, "q_percent": 30}],
    "moments": [{"name": _("Tool torque"), "axis": "x", "nm": -40, "q_percent": 30}],
    "masses": [{"name": _("Table and workpiece"), "kg": 120, "x_mm": 40, "y_mm": 90}],
    "motion": {"speed_m_s": 0.8, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 700},
    "requirements": {"life_km": 50000, "load_factor": 1.5, "preload": "P1", "block_kind": "flanged"},
}

FORM = Form(
    KIND,
    summary=_("Profile rails and blocks: the load on every block, its life and safety, and the order code."),
    steps=guide.steps(KIND, LAYOUT, LOADS, drive.step(drive.EVERY_DRIVE), REQUIREMENTS),
    example=EXAMPLE,
    starters=STARTERS,
)
