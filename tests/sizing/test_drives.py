"""Belts, racks, trapezoidal screws and handwheels. A rack's forces on the blocks are in test_rack_loads.py."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.guide.base import Guide
from calculator.sizing.paths import with_changes
from calculator.sizing.result import DRIVE_CHECKS, MOTOR_FAILS
from tests.helpers import cases, pick
from tests.sizing import every_kind
from tests.sizing.screw_sheets import codes

pytestmark = pytest.mark.django_db
G = 9.80665
CASES = {name[6:]: case for name, case in cases("rail").items() if name.startswith(("drive-b", "drive-r", "drive-t"))}
BELT, RACK, LIFT, COLLAR = (
    CASES[name]["sheet"] for name in ("belt-at5", "rack-blocks", "trapezoidal-lift", "trapezoidal-collar")
)
TR20X4 = {"kind": "trapezoidal", "nominal_diameter_mm": 20, "lead_mm": 4, "nut_length_mm": 40}
LOCKING = with_changes(LIFT, {"drive": TR20X4, "masses.0.kg": 100, "motion.speed_m_s": 0.01})


def sized(sheet, changes=None):
    return service.size_data(with_changes(sheet, changes or {}))


def every_working():
    """Sheets that together reach every line of the drives' rules."""
    yield from (BELT, RACK, LIFT, COLLAR)
    yield with_changes(BELT, {"drive.pretension_n": 400, "drive.handwheel_diameter_mm": 200})
    press = {"steps": [{"to_mm": 0}, {"to_mm": 200}, {"name": "press", "pause_s": 1}]}
    yield LIFT | {"motion": LIFT["motion"] | press, "forces": [{"axis": "x", "n": -600, "during": ["press"]}]}


@pytest.mark.parametrize("name", CASES)
def test_a_worked_case_gives_its_figures(name):
    case = CASES[name]
    result = service.size_data(case["sheet"])
    selected = result.model_dump(mode="json")["selected"]
    for path, expected in case["expect"].items():
        if path == "fails.*":
            assert selected["fails"] == expected
        else:
            np.testing.assert_allclose(pick(selected, path), expected, rtol=case["tolerance"], err_msg=path)
    assert type(result).model_validate_json(result.model_dump_json()).selected == result.selected


@pytest.mark.parametrize(
    ("sheet", "changes", "field"),
    [
        (BELT, {"drive.module_mm": 2}, "module_mm"),
        (BELT, {"drive.kind": "rack"}, "belt_profile"),
        (BELT, {"drive.pulley_diameter_mm": 51.6}, "teeth"),
        (BELT, {"drive.teeth": None}, "teeth"),
        (BELT, {"drive.belt_profile": None}, "belt_profile"),
        (BELT, {"drive.belt_pitch_mm": 10}, "belt_pitch_mm"),
        (BELT, {"drive.teeth_in_mesh": 33}, "teeth_in_mesh"),
        (BELT, {"drive.belt_length_mm": 4.6}, "belt_length_mm"),
        (BELT, {"drive.handwheel_diameter_mm": 100, "drive.motor_peak_torque_nm": 2}, "motor_peak_torque_nm"),
        (BELT, {"drive.max_hand_force_n": 50}, "handwheel_diameter_mm"),
        (RACK, {"drive.separating_towards": None}, "separating_towards"),
        (RACK, {"drive.helix_towards": "+z"}, "helix_towards"),
        (RACK, {"drive.helix_angle_deg": None}, "helix_angle_deg"),
        (RACK, {"drive.pulley_diameter_mm": 60}, "teeth"),
        (LIFT, {"drive.pitch_mm": None}, "pitch_mm"),
        (LIFT, {"drive.pitch_mm": 3}, "pitch_mm"),
        (LIFT, {"drive.pitch_mm": 8}, "pitch_mm"),
        (LIFT, {"drive.lead_mm": 2000}, "lead_mm"),
        (LIFT, {"drive.efficiency": 0.4}, "efficiency"),
        (LIFT, {"drive.collar_friction": 0.1}, "collar_diameter_mm"),
        (LIFT, {"drive.free_length_mm": 200}, "free_length_mm"),
    ],
)
def test_bad_input_is_an_error_at_its_field(sheet, changes, field):
    with pytest.raises(SheetError) as caught:
        sized(sheet, changes)
    assert caught.value.errors[0].field == f"drive.{field}"


@pytest.mark.parametrize(
    ("sheet", "key", "passing", "failing", "code"),
    [
        # Around the cases' figures. The belt's F is 251.2 N, and the rack's 3100 N.
        (BELT, "tooth_force_n_cm", 12.6, 12.5, "belt_teeth"),
        (BELT, "teeth_in_mesh", 6, 5, "belt_teeth"),
        (BELT, "pretension_n", 252, 251, "belt_slack"),
        (BELT, "max_tension_n", 754, 753, "belt_tension"),
        (BELT, "max_shaft_load_n", 1005, 1004, "shaft_load"),
        (BELT, "max_stretch_mm", 0.67, 0.66, "belt_stretch"),
        (BELT, "min_frequency_hz", 19.6, 19.7, "belt_frequency"),
        (BELT, "handwheel_diameter_mm", 146, 144, "hand_force"),
        (RACK, "max_feed_force_n", 6200, 6199, "rack_force"),
        (with_changes(RACK, {"layout.beta_deg": 0.001}), "max_feed_force_n", 9300, 9299, "rack_force"),
        (LIFT, "max_pressure_n_mm2", 0.76, 0.75, "nut_pressure"),
        (LIFT, "max_pv_n_mm2_m_min", 8, 7.9, "nut_pv"),
        (LIFT, "free_length_mm", 860, 870, "buckling"),
        (LIFT, "free_length_mm", 1350, 1370, "critical_speed"),
        (COLLAR, "free_length_mm", 3380, 3410, "sag"),
    ],
)
def test_each_limit_fails_just_beyond_its_figure(sheet, key, passing, failing, code):
    assert code not in sized(sheet, {f"drive.{key}": passing}).selected.fails
    assert code in sized(sheet, {f"drive.{key}": failing}).selected.fails


def test_the_verdict_knows_every_check_of_a_drive():
    assert {rule.code for drive in Guide.drives for rule in drive.rules} - MOTOR_FAILS == DRIVE_CHECKS


def test_a_belt_whose_teeth_carry_637_n_is_the_limit_under_2017_n():
    """Elatech's AT5 at 1000 rpm: 26.49 N/cm · 12 teeth · 2 cm."""
    belt = {"drive.tooth_force_n_cm": 26.54, "drive.belt_width_mm": 20, "masses.0.kg": 200.7, "block": None}
    result = sized(BELT, belt | {"drive.max_tension_n": None, "drive.max_stretch_mm": None})
    assert (result.selected, result.nearest.fails) == (None, ["belt_teeth"])
    assert (result.nearest.drive.peak_force_n, result.nearest.belt.tooth_capacity_n) == approx((2017, 637), rel=0.01)
    assert result.verdict.startswith("The drive is the limit.")
    plain = sized(BELT, {"masses.0.kg": 200.7, "block": None, "drive": None})
    assert result.nearest.designation == plain.selected.designation


def test_a_check_without_its_figure_is_named_in_the_verdict():
    result = sized(BELT, {"drive": {"kind": "belt", "belt_profile": "2GT", "teeth": 20}})
    left_out = result.verdict.partition("Not checked:")[2]
    assert all(words in left_out for words in ("belt's teeth", "belt's tension", "stretch", "clamps"))
    assert "belt's teeth" not in sized(BELT).verdict
    assert (result.selected.belt.tooth_capacity_n, result.selected.belt.length_mm) == (None, 4500)


def test_a_pulley_alone_keeps_its_figures_and_says_what_is_not_checked():
    result = sized(RACK, {"drive": {"pulley_diameter_mm": 63.662}})
    assert result.selected.blocks == sized(RACK, {"drive": None}).selected.blocks
    assert result.selected.motor.peak_torque_nm == approx(3100 * 0.063662 / 2 / 0.9, rel=1e-3)
    assert "Not checked: the belt or rack, and a rack's forces on the blocks" in result.verdict


def test_a_ramp_shorter_than_one_swing_of_the_belt_warns():
    assert "belt_rings" in codes(sized(BELT, {"motion.decel_time_s": 0.05}).warnings)
    assert "belt_rings" not in codes(sized(BELT, {"motion.decel_time_s": 0.052}).warnings)


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        (BELT, ("AT5", "25 mm wide", "4600 mm long", "32 teeth", "377 N")),
        (RACK, ("module 3", "19.5283°", "20 teeth", "6200 N")),
        (LIFT, ("Tr 8 × 8 (P2)", "380 mm", "nut 15 mm", "450 rpm")),
    ],
)
def test_the_parts_have_a_specification_without_an_order_code(sheet, words):
    part = sized(sheet).parts[-1]
    assert (part.order_code, part.quantity) == ("", 1)
    assert [each for each in words if each not in part.description] == []


def test_twin_belts_are_each_checked_under_their_own_peak_with_a_crash():
    crash = [{"axis": "x", "n": 1000, "z_mm": 100, "q_percent": 0}]
    result = sized(BELT, {"layout.drive_spacing_mm": 400, "forces": crash, "layout.friction_coefficient": 0.1})
    selected = result.selected
    assert selected.drive.peak_force_n > 125 + 750
    assert selected.belt.pretension_n == approx(1.5 * selected.drive.peak_force_n)
    assert result.parts[-1].quantity == 2


def test_a_self_locking_screw_is_driven_down_and_needs_no_brake():
    """Tr 20 × 4 with μ = 0.2: λ = 4.046° and ρ = 11.698°."""
    result = sized(LOCKING)
    selected, load_n = result.selected, 100 * (G + 0.1)
    assert selected.trapezoidal.lowering_torque_nm == approx(load_n * 0.009 * np.tan(np.radians(7.652)), rel=1e-3)
    assert (selected.trapezoidal.self_locking, selected.motor.needs_brake) == (True, False)
    torques_nm = [step.motor_torque_nm for step in selected.motor_steps]
    assert (min(torques_nm[:-1]) > 0, torques_nm[-1]) == (True, 0)
    assert {"brake", "creeps"} & set(codes(result.warnings)) == {"creeps"}


def test_a_screw_that_locks_only_while_it_is_dry_needs_a_brake():
    result = sized(LOCKING, {"drive.lead_mm": 8, "drive.pitch_mm": 4})
    assert result.selected.trapezoidal.lowering_torque_nm > 0
    assert result.selected.motor.brake_torque_nm == approx(100 * G * 0.008 / (2 * pi), rel=1e-3)
    assert "brake" in codes(result.warnings)


def test_a_screw_that_runs_back_is_held_at_rest_with_its_lowering_torque():
    assert sized(LIFT).selected.motor_steps[-1].motor_torque_nm == approx(-0.086255 * G / (G + 0.6), rel=1e-3)


def test_a_hot_nut_warns_unless_its_limit_is_given():
    fast = with_changes(LOCKING, {"motion.speed_m_s": 0.1})
    assert "pv_high" in codes(sized(fast).warnings)
    assert "pv_high" not in codes(sized(fast, {"drive.max_pv_n_mm2_m_min": 200}).warnings)


def test_a_handwheel_replaces_the_motor():
    result = sized(COLLAR, {"drive.handwheel_diameter_mm": 250, "drive.gear_ratio": 2})
    selected = result.selected
    assert (selected.hand.force_n, selected.hand.turns) == approx((19.684 / 2 / 0.125, 125), rel=2e-3)
    assert (selected.motor, [check for check in selected.checks if check.code in MOTOR_FAILS]) == (None, [])
    assert "fatigue" in result.verdict


@pytest.mark.parametrize("kind", ["bushing", "spline", "rotary_bushing"])
@pytest.mark.parametrize("drive", [BELT["drive"], RACK["drive"], TR20X4], ids=lambda drive: drive["kind"])
def test_every_guide_takes_every_drive_and_only_a_rack_loads_it(kind, drive):
    sheet = with_changes(every_kind.random_sheet(kind, 1), {"drive": None})
    plain = service.size_data(sheet).shown
    shown = sized(sheet, {"drive": drive, type(service.size_data(sheet).sheet).product_key: plain.designation}).shown
    assert dict(shown)[drive["kind"]] is not None
    assert (shown.peak_load_n == approx(plain.peak_load_n)) == (drive["kind"] != "rack")
