"""A motor's curve against each step, and how fast the motor can go."""

import random
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from calculator.sizing.result import MOTOR_FAILS
from tests.helpers import cases, pick, repeated

pytestmark = pytest.mark.django_db
STALLS = cases("axis")["drive-stepper-curve"]
PRINTER = cases("rail")["drive-stepper-estimate"]
RATINGS = {"dynamic_rating_n": 2e6, "static_rating_n": 3e6}


def curve(*points):
    return [dict(zip(("speed_rpm", "torque_nm", "continuous_nm"), point, strict=False)) for point in points]


# 10 kg at 10 m/s² on a radius of 20 mm need 2 N·m, and the rotor 0.05 more. 2 m/s are 955 rpm.
BELT = {
    "kind": "rail",
    "layout": {"l1_mm": 200, "l2_mm": 200, "friction_coefficient": 0},
    "masses": [{"kg": 10}],
    "motion": {"speed_m_s": 2, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 1000},
    "block": {"dynamic_rating_n": 3000, "static_rating_n": 5000},
    "drive": {
        "pulley_diameter_mm": 40,
        "efficiency": 1,
        "rotor_inertia_kg_m2": 1e-4,
        "motor_kind": "servo",
        "torque_curve": curve((1000, 4), (3000, 2)),
    },
}
TOP_RPM = 2 / 0.02 * 30 / pi


def belt(changes):
    return service.size_data(with_changes(BELT, changes))


def test_a_stepper_with_six_times_the_holding_torque_stalls_and_the_verdict_blames_it():
    result = service.size_data(STALLS["sheet"])
    found = {path: pick(result.model_dump(), path.removesuffix(".*")) for path in STALLS["expect"]}
    assert found.pop("screw.selected.fails.*") == ["motor_curve"]
    assert found == approx({path: STALLS["expect"][path] for path in found}, rel=STALLS["tolerance"])
    assert "The motor is the limit" in result.verdict
    assert "the stepper's resonance and heat" in result.verdict


def test_the_motor_stays_the_limit_where_a_nut_is_to_be_recommended():
    changes = {"screw.nut": None, "screw.screw.lead_mm": 5, "screw.screw.total_length_mm": None}
    result = service.size_data(with_changes(STALLS["sheet"], changes | {"screw.mounting": None}))
    assert "The motor is the limit" in result.verdict
    assert result.motor.torque_margin == 0  # 2880 rpm are beyond the curve


@pytest.mark.parametrize(
    ("changes", "has_nm", "fails"),
    [
        ({}, 4, []),
        ({"drive.torque_curve": curve((0, 4), (400, 2.2), (600, 4), (3000, 4))}, 2.2, ["motor_curve"]),
        ({"drive.torque_curve": curve((0, 4), (2000, 2))}, 4 - TOP_RPM / 1000, []),
        ({"drive.torque_curve": curve((0, 4), (2000, 2)), "drive.motor_kind": "stepper"}, 3.045, ["motor_curve"]),
        ({"drive.torque_curve": curve((0, 4), (950, 4))}, 0, ["motor_curve"]),
        ({"drive.torque_safety": 2}, 4, ["motor_curve"]),
        ({"drive.torque_curve": None, "drive.motor_peak_torque_nm": 2.06}, 2.06, []),
        ({"drive.torque_curve": None, "drive.motor_peak_torque_nm": 3, "drive.torque_safety": 2}, 3, ["motor_torque"]),
    ],
)
def test_a_ramp_is_held_against_the_lowest_torque_from_rest_to_its_end(changes, has_nm, fails):
    selected = belt(changes).selected
    assert (selected.motor.torque_margin, selected.fails) == (approx(has_nm / 2.05, rel=1e-3), fails)


def test_braking_counts_too():
    assert belt({"motion.decel_time_s": 0.1}).selected.motor.torque_margin == approx(4 / 4.1, rel=1e-3)


def test_the_rms_torque_is_held_against_the_continuous_curve_at_the_mean_speed():
    # In 2 s the table travels 2 m, and is on a ramp for 0.8 s.
    changes = {"drive.torque_curve": curve((0, 4, 2), (1000, 4, 0.4)), "motion.cycles_per_min": 30}
    selected = belt(changes).selected
    check = next(check for check in selected.checks if check.code == "motor_rms")
    assert (check.value, check.limit) == approx((2.05 * sqrt(0.4), 2 - 1.6 * TOP_RPM / 2000), rel=1e-3)
    assert selected.fails == ["motor_rms"]


def test_a_level_curve_gives_the_fastest_move_of_the_textbook():
    changes = {"drive.torque_curve": None, "drive.motor_peak_torque_nm": 4.1}
    assert belt(changes).selected.motor.fastest_move is None  # its top speed is not known
    motor = belt(changes | {"drive.max_speed_rpm": TOP_RPM}).selected.motor
    assert (motor.max_speed_m_s, motor.fastest_move.time_s) == approx((2, 1 / 2 + 2 / 20), rel=3e-3)
    triangle = belt(changes | {"drive.max_speed_rpm": 6000}).selected.motor.fastest_move
    assert triangle.time_s == approx(2 * sqrt(1 / 20), rel=5e-3)


def test_the_best_gear_has_the_greatest_reserve_and_is_applied_by_a_tip():
    ratios = np.array([1, 1.5, 2, 3])
    margins = np.interp(ratios * TOP_RPM, [1000, 3000], [2, 0.8]) / (2 / ratios + 0.05 * ratios)
    result = belt({"drive.torque_curve": curve((1000, 2), (3000, 0.8))})
    assert result.selected.motor.best_gear_ratio == ratios[margins.argmax()] == 2
    [tip] = [tip for tip in service.advise(result).tips if tip.code == "gear"]
    assert (result.passes, tip.changes) == (False, {"drive.gear_ratio": 2})


def test_a_printers_stepper_is_estimated_from_its_ratings_with_a_warning():
    result = service.size_data(PRINTER["sheet"])
    expected = {path: value for path, value in PRINTER["expect"].items() if path != "fails.*"}
    found = {path: pick(result.selected.model_dump(), path) for path in expected}
    assert (found, result.selected.fails) == (approx(expected, rel=PRINTER["tolerance"]), [])
    assert "curve_estimated" in [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "the motor's RMS torque; the braking resistor"),
        ({"drive.gear_ratio": 2}, "the gearbox's rating"),
        ({"drive.rotor_inertia_kg_m2": None}, "its own rotor"),
        ({"drive.torque_curve": None, "drive.motor_peak_torque_nm": 9}, "loss of torque at speed"),
        ({"drive.torque_curve": None, "drive.motor_kind": None}, "the motor's torque"),
    ],
)
def test_the_verdict_names_what_has_no_figure(changes, words):
    assert words in belt(changes).verdict.partition("Not checked")[2]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"torque_curve": curve((0, 4), (900, 3), (900, 2))}, "torque_curve.2.speed_rpm"),
        ({"torque_curve": curve((900, 3))}, "torque_curve"),
        ({"torque_curve": curve((0, 0), (900, 3))}, "torque_curve.0.torque_nm"),
        ({"torque_curve": curve((0, 4, 1), (900, 3))}, "torque_curve.1.continuous_nm"),
        ({"torque_curve": curve((0, 4, 1), (900, 3, 5))}, "torque_curve.1.continuous_nm"),
        ({"torque_curve": curve((0, 4, 1), (900, 3, 1)), "motor_kind": "stepper"}, "torque_curve.0.continuous_nm"),
        ({"motor_peak_torque_nm": 3}, "motor_peak_torque_nm"),
        ({"holding_torque_nm": 3}, "holding_torque_nm"),
        ({"motor_kind": None}, "motor_kind"),
        ({"torque_curve": None, "inductance_mh": 3}, "inductance_mh"),
        ({"torque_curve": None, "motor_kind": "stepper", "inductance_mh": 3}, "holding_torque_nm"),
    ],
)
def test_a_wrong_motor_gets_an_error_at_its_field(changes, field):
    with pytest.raises(SheetError) as refused:
        belt({f"drive.{key}": value for key, value in changes.items()})
    assert refused.value.errors[0].field == f"drive.{field}"


def seeded(kind, seed):
    """A sheet without a motor's torque, and the paths of its motion and its drive."""
    draw = random.Random(f"{kind}{seed}")
    motion = {"speed_m_s": 0.2, "accel_time_s": 0.1, "decel_time_s": 0.2, "stroke_mm": draw.uniform(100, 500)}
    drive = {"rotor_inertia_kg_m2": draw.uniform(1e-5, 2e-4), "gear_ratio": draw.choice([1, 2])}
    rail = {
        "layout": {"l1_mm": 120, "l2_mm": 200, "beta_deg": draw.choice([0, 0, -30, -90])},
        "masses": [{"kg": draw.uniform(5, 40), "y_mm": draw.uniform(0, 300)}, {"kg": 8, "stroke": "forward"}],
        "forces": [{"axis": "x", "n": draw.uniform(-150, 150), "q_percent": draw.choice([30, 100])}],
        "motion": motion | draw.choice([{}, {"cycles_per_min": 4}, {"s_curve_percent": 50}]),
    }
    if kind == "actuator":
        layout = {"beta_deg": rail["layout"]["beta_deg"]}
        return rail | {"kind": kind, "layout": layout, "drive": drive, "actuator": "BG5520A-980H"}, "", "drive"
    rail["layout"] |= draw.choice([{}, {"friction_coefficient": 0.08}, {"drive_spacing_mm": 300}])
    rail["block"] = RATINGS
    screw = {"drive": drive, "nut": "VFE 2020-3"}
    if kind == "axis":
        return {"kind": kind, "rail": rail, "screw": screw}, "rail.", "screw.drive"
    if kind == "machine":
        axis = {"table_side": "+z", "centre_mm": [0, 0, 0], "layout": {"l1_mm": 120, "l2_mm": 200}, "block": RATINGS}
        axis |= {"motion": motion, "masses": [{"kg": draw.uniform(5, 40), "z_mm": 200}]}
        follows = {"name": "Y", "travel": "+y", "motion": motion | {"stroke_mm": 2}}  # X sets the pace
        axes = [axis | {"name": "X", "travel": "+x", "screw": screw}, axis | follows]
        return {"kind": kind, "axes": axes}, "axes.0.", "axes.0.screw.drive"
    own = {
        "belt": {"kind": "belt", "belt_profile": "AT5", "teeth": 24},
        "rack": {"kind": "rack", "module_mm": 2, "teeth": 20, "separating_towards": "+z"},
        "trapezoidal": {"kind": "trapezoidal", "nominal_diameter_mm": 20, "lead_mm": 4},
    }
    return rail | {"kind": "rail", "drive": drive | own[kind]}, "", "drive"


def driven(sheet):
    return next(part.shown for _prefix, part in service.size_data(sheet).components() if dict(part.shown).get("motor"))


def with_a_motor(kind, seed):
    sheet, prefix, drive = seeded(kind, seed)
    needs, draw = driven(sheet).motor, random.Random(seed)
    nm, rpm = needs.peak_torque_nm * draw.uniform(2, 5), needs.top_speed_rpm * draw.uniform(1, 6)
    if seed % 2:
        motor = {"motor_kind": "stepper", "torque_curve": curve((rpm / 9, nm), (rpm / 2, nm / 2), (rpm, nm / 10))}
    else:
        motor = {"motor_kind": "servo", "torque_curve": curve((rpm / 2, nm, nm / 2), (rpm, nm * 0.6, nm / 3))}
    return with_changes(sheet, {f"{drive}.{key}": value for key, value in motor.items()}), prefix


@pytest.mark.parametrize("seed", repeated(range(12), quick=range(2)))
@pytest.mark.parametrize("kind", ["belt", "rack", "trapezoidal", "axis", "actuator", "machine"])
def test_the_fastest_move_typed_back_passes_the_motor_and_one_that_is_5_percent_faster_does_not(kind, seed):
    sheet, prefix = with_a_motor(kind, seed)
    move = driven(sheet).motor.fastest_move

    def motor_fails(faster):
        typed = {"speed_m_s": move.speed_m_s * faster, "s_curve_percent": None}
        typed |= dict.fromkeys(("accel_time_s", "decel_time_s"), move.speed_m_s / move.accel_m_s2 / faster)
        changed = with_changes(sheet, {f"{prefix}motion.{key}": value for key, value in typed.items()})
        return MOTOR_FAILS.intersection(driven(changed).fails)

    assert not motor_fails(1)
    assert motor_fails(1.05)


@pytest.mark.parametrize("kind", ["belt", "axis", "machine"])
def test_a_tip_applies_the_fastest_move(kind):
    sheet, prefix = with_a_motor(kind, 1)
    result = service.size_data(sheet)
    [tip] = [tip for tip in service.advise(result).tips if tip.code == "fastest_move"]
    assert tip.changes[f"{prefix}motion.speed_m_s"] == approx(driven(sheet).motor.fastest_move.speed_m_s, rel=0.01)
    assert service.size(service.changed(result.sheet, tip.changes)).passes


def test_the_fastest_move_is_not_offered_where_the_blocks_would_fail():
    def codes(life_km):
        result = belt({"masses.0.y_mm": 300, "requirements.life_km": life_km, "requirements.load_factor": 1})
        return result, [tip.code for tip in service.advise(result).tips]

    result, offered = codes(None)
    assert "fastest_move" in offered
    assert "fastest_move" not in codes(0.99 * result.selected.life_km)[1]


def test_an_estimate_is_warned_of_where_nothing_passes_too():
    result = service.size_data(with_changes(PRINTER["sheet"], {"block": None, "motion.speed_m_s": 1}))
    assert (result.selected, "curve_estimated" in [warning.code for warning in result.warnings]) == (None, True)
