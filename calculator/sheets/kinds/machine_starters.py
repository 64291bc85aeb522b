"""Typical machines. Most have no steps, so that their cycle follows when a stroke is changed."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.kinds import Starter
from calculator.sheets.kinds.cycle import CUT, LOAD, RAPID
from calculator.sheets.kinds.drive_starters import belt, rack
from calculator.sheets.steps import Data

Point = tuple[int, int, int]


def _mass(name: StrOrPromise, kg: int, at_mm: Point) -> Data:
    return {"name": name, "kg": kg, **{f"{axis}_mm": mm for axis, mm in zip("xyz", at_mm, strict=True)}}


def _axis(
    name: str,
    ways: str,
    centre_mm: Point,
    layout: Data,
    motion: tuple[int, float, float],
    *masses: Data,
    **more: object,
) -> Data:
    """`ways` are the travel and the table's side; `motion` is stroke, speed and ramp time."""
    (travel, table_side), (stroke_mm, speed_m_s, ramp_s) = ways.split(), motion
    return {
        "name": name,
        "travel": travel,
        "table_side": table_side,
        "centre_mm": centre_mm,
        "layout": layout,
        "motion": {"stroke_mm": stroke_mm, "speed_m_s": speed_m_s, "accel_time_s": ramp_s, "decel_time_s": ramp_s},
        "masses": masses,
        "requirements": {"life_h": 20000},
        "driven_by": "screw",
        **({} if "drive" in more else {"screw": {"requirements": {"max_speed_rpm": 3000}}}),
    } | more


def _driven_by(drive: Data) -> Data:
    return {"driven_by": drive["kind"], "drive": drive}


def _starter(key: str, title: StrOrPromise, summary: StrOrPromise, *axes: Data, **more: object) -> Starter:
    data = {"project": {"name": title}, "duty": "handling", "environment": "normal", "axes": axes, **more}
    return Starter(key, title, summary, data, f"img/machine-{key}.svg")


_CUTTER = {"z_mm": 380, "fixed_to": "base", "during": [CUT]}

STARTERS = (
    _starter(
        "cross-table",
        _("Cross table"),
        _("A table on a saddle, under a cutter that stands still."),
        _axis(
            "Y",
            "+y +z",
            (0, -150, 0),
            {"l1_mm": 320, "l2_mm": 380, "side_fixing": "shoulders"},
            (300, 0.25, 0.1),
            _mass(_("Saddle"), 110, (0, -150, 60)),
        ),
        _axis(
            "X",
            "+x +z",
            (-300, -150, 130),
            {"l1_mm": 480, "l2_mm": 220, "side_fixing": "shoulders"},
            (600, 0.25, 0.1),
            _mass(_("Table and workpiece"), 220, (-300, -150, 230)),
        ),
        duty="machining",
        environment="chips",
        forces=[
            {"name": _("Feed force"), "axis": "x", "n": -2200, **_CUTTER},
            {"name": _("Side force"), "axis": "y", "n": 1500, **_CUTTER},
        ],
        steps=[
            {"name": RAPID, "to_mm": {"X": 100, "Y": 50}},
            {"name": CUT, "to_mm": {"X": 400}, "speed_m_s": 0.02},
            {"name": RAPID, "to_mm": {"X": 300, "Y": 250}},
            {"name": LOAD, "pause_s": 20},
        ],
    ),
    _starter(
        "gantry",
        _("Moving gantry"),
        _("A bridge on two rails, a carriage across it, and a ram that reaches down."),
        _axis(
            "X",
            "+x +z",
            (0, 0, 0),
            {"l1_mm": 300, "l2_mm": 1200, "drive_spacing_mm": 1320},
            (2000, 1.5, 0.4),
            _mass(_("Bridge"), 90, (0, 0, 450)),
            **_driven_by(belt("AT5", teeth=40, speed_m_s=1.5, gear_ratio=5)),
        ),
        _axis(
            "Y",
            "+y +x",
            (70, -400, 650),
            {"l1_mm": 180, "l2_mm": 150},
            (800, 1, 0.3),
            _mass(_("Carriage"), 18, (110, -400, 660)),
            **_driven_by(belt("AT5", teeth=25, speed_m_s=1, gear_ratio=5)),
        ),
        _axis(
            "Z",
            "-z +x",
            (190, -400, 630),
            {"l1_mm": 140, "l2_mm": 90, "moving": "rails"},
            (350, 0.4, 0.15),
            _mass(_("Ram"), 14, (230, -400, 780)),
            _mass(_("Workpiece"), 12, (280, -400, 420)),
        ),
        cycles_per_min=6,
    ),
    _starter(
        "cantilever",
        _("Cantilever pick and place"),
        _("An arm that reaches out from one beam, with a short lift at its end."),
        _axis(
            "X",
            "+x +z",
            (0, 0, 0),
            {"l1_mm": 260, "l2_mm": 200},
            (1000, 1, 0.25),
            _mass(_("Carriage"), 14, (0, 0, 50)),
            **_driven_by(belt("T5", teeth=32, speed_m_s=1, gear_ratio=5)),
        ),
        _axis(
            "Y",
            "-y +z",
            (0, 0, 100),
            {"l1_mm": 200, "l2_mm": 110, "moving": "rails"},
            (400, 0.4, 0.2),
            _mass(_("Arm"), 9, (0, 150, 140)),
        ),
        _axis(
            "Z",
            "-z -y",
            (0, -170, 120),
            {"l1_mm": 100, "l2_mm": 70, "moving": "rails"},
            (150, 0.3, 0.1),
            _mass(_("Gripper"), 4, (0, -210, 100)),
            _mass(_("Workpiece"), 3, (0, -230, -20)),
        ),
        cycles_per_min=10,
    ),
    _starter(
        "lift",
        _("Two-axis lift"),
        _("A column that travels along the floor, and a fork that climbs it."),
        _axis(
            "X",
            "+x +z",
            (0, 0, 0),
            {"l1_mm": 600, "l2_mm": 500},
            (2500, 0.8, 0.8),
            _mass(_("Column"), 160, (0, 100, 700)),
            **_driven_by(rack(teeth=30, separating_towards="+z", gear_ratio=10)),
        ),
        _axis(
            "Z",
            "+z -y",
            (0, 0, 350),
            {"l1_mm": 400, "l2_mm": 300},
            (1200, 0.3, 0.4),
            _mass(_("Carriage and fork"), 50, (0, -120, 330)),
            _mass(_("Payload"), 100, (0, -380, 300)),
        ),
        cycles_per_min=2,
    ),
)
