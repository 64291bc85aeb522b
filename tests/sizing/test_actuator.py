from math import pi

import numpy as np
import pytest

from calculator.sizing import service
from catalog.models import Actuator, ActuatorLength
from tests.sizing.nb_units import G, errors, random_sheet, sized, stepped, warnings

pytestmark = pytest.mark.django_db
LEVEL, LIFT = "actuator-horizontal", "actuator-vertical-selection"
ANY = {"actuator": None, "motion.cycles_per_min": None}


def cubic(load):
    return np.cbrt((abs(load) ** 3).mean())


@pytest.mark.parametrize("seed", range(6))
def test_every_candidate_agrees_with_stepping_through_the_stroke(seed):
    sheet, cover, grade = random_sheet("actuator", seed), seed % 2 == 1, "HHP"[seed % 3]
    sheet["requirements"] |= {"cover": cover, "precision": grade}
    rows = {row.model: row for row in Actuator.objects.filter(grade=grade)}
    way, felt_m_s2, force, moment = stepped(sheet, steps=40_000)
    candidates = service.size_data(sheet).candidates
    assert len(candidates) == 32
    for candidate in candidates:
        row = rows[candidate.designation.split("-")[0]]
        n, fc = row.blocks, 0.81 if row.blocks == 2 else 1
        load = (abs(force[:, 1]) + abs(force[:, 2]) / 1.19) / n
        load += abs(moment) @ [row.roll_factor_per_mm, row.yaw_factor_per_mm, row.pitch_factor_per_mm]
        own_kg = n * (row.block_mass_with_cover_kg if cover else row.block_mass_kg)
        axial = own_kg * felt_m_s2 - force[:, 0] + way * n * (0.005 * load + row.seal_friction_n)
        weaker_n = min(row.screw_dynamic_rating_n, row.bearing_dynamic_rating_n)
        lives = 50 * (fc * row.dynamic_rating_n / cubic(load)) ** 3, row.lead_mm * (weaker_n / cubic(axial)) ** 3
        axial_n = min(row.screw_static_rating_n, row.bearing_static_rating_n)
        safety = min(fc * row.static_rating_n / load.max(), axial_n / abs(axial).max())
        expected = pytest.approx((0.62 * min(lives) / 1.3**3, safety), rel=0.004)
        assert (candidate.life_km, candidate.static_safety) == expected, row


def test_the_reported_forces_and_moments_of_two_blocks_give_their_load():
    selected = sized(LEVEL, {"actuator": "BG3310B-400H", "forces": []}).selected
    load, moments = selected.blocks[0].phases["forward_accel"], selected.block_moments_nm
    # 15 kg at (20, 70, 30) mm, speeding up at 5 m/s².
    roll, yaw, pitch = 15 * G * 0.03, -75 * 0.03, 75 * 0.07 - 15 * G * 0.02
    assert [moments[axis]["forward_accel"] for axis in "xyz"] == pytest.approx([roll, yaw, pitch])
    assert (load.py_n, load.p_n) == pytest.approx((7.5 * G, 7.5 * G + 22.7 * roll - 18.4 * yaw + 22 * pitch))


def test_the_drive_force_is_the_screws_load_with_the_mass_of_the_blocks():
    selected = sized(LIFT).selected
    drive, screw = selected.drive, selected.screw
    assert (drive.mean_force_n, drive.peak_force_n) == pytest.approx((screw.mean_load_n, screw.peak_load_n))
    assert (drive.moving_mass_kg, drive.holding_force_n) == pytest.approx((12.3, 12.3 * G))


def test_the_motor_turns_the_listed_inertia_against_the_starting_torque_and_the_brake_holds_the_blocks_too():
    selected = sized(LIFT, {"masses.0.y_mm": 0, "masses.0.z_mm": 0, "actuator": "BG3310D-600H"}).selected
    listed = ActuatorLength.objects.get(model="BG3310D", rail_length_mm=600).inertia_kg_m2
    # Speeding up at 4 m/s², on a lead of 10 mm. The blocks' inertia is in the listed one.
    force_n = 12 * (G + 4) + 0.3 * G + 2 * 4.4
    peak_nm = force_n * 0.01 / (2 * pi * 0.9) + 0.07 + listed * 4 * 2 * pi / 0.01
    assert selected.motor.peak_torque_nm == pytest.approx(peak_nm, rel=0.001)
    assert selected.motor.brake_torque_nm == pytest.approx(12.3 * G * 0.01 / (2 * pi), rel=0.001)


def test_a_crash_counts_for_the_screws_safety_but_not_for_its_life_or_the_motor():
    plain = sized(LEVEL, {"forces": []}).selected
    crash = sized(LEVEL, {"forces": [{"axis": "x", "n": 1500, "q_percent": 0}]}).selected
    assert (crash.life_km, crash.motor) == (pytest.approx(plain.life_km), plain.motor)
    assert (crash.fails, crash.screw.static_safety < 3500 / 1500) == (["static_safety"], True)


@pytest.mark.parametrize(
    ("changes", "designation", "fails"),
    [
        ({"actuator": "BG3310A-H", "motion.stroke_mm": 290}, "BG3310A-400H", []),
        ({"actuator": "BG3310A-H", "motion.stroke_mm": 291}, "BG3310A-500H", []),
        ({"motion.stroke_mm": 291}, "BG3310A-400H", ["stroke"]),
        ({"actuator": "BG3310A-P", "motion.stroke_mm": 400}, "BG3310A-500P", ["stroke"]),
        ({"motion.speed_m_s": 1.11}, "BG3310A-400H", ["speed"]),
        ({"requirements.max_speed_rpm": 2999}, "BG3310A-400H", ["motor_speed"]),
        ({"drive.motor_peak_torque_nm": 0.5}, "BG3310A-400H", ["motor_torque"]),
        ({"requirements.temperature_c": 81}, "BG3310A-400H", ["temperature"]),
    ],
)
def test_the_rail_is_the_shortest_that_holds_the_stroke_and_each_limit_fails(changes, designation, fails):
    selected = sized(LEVEL, changes).selected
    assert (selected.designation, selected.fails) == (designation, fails)


def test_a_speed_that_is_not_listed_is_the_next_longer_rails_and_without_one_nothing_passes():
    result = sized(LEVEL, {"actuator": "BG3310A-500H"})
    assert (result.selected.permitted_speed_m_s, "0.62 m/s" in warnings(result)["speed_not_listed"]) == (0.62, True)
    ActuatorLength.objects.filter(model="BG3310A", rail_length_mm=600).update(max_speed_m_s=None)
    assert sized(LEVEL, {"actuator": "BG3310A-500H"}).selected.fails == ["speed"]


def test_a_result_that_rests_on_a_doubtful_figure_says_so():
    result = sized(LIFT)
    assert {"doubtful_figure", "brake"} <= {*warnings(result)}
    assert all(words in result.selected.product.note for words in ("scrambled table", "headings are shifted"))
    assert not {"doubtful_figure", "brake"} & {*warnings(sized(LEVEL))}


def test_a_short_stroke_is_for_the_maker_to_judge():
    short = {"actuator": "BG1502A-P", "masses.0.kg": 0.5, "forces": [], "motion.speed_m_s": 0.02}
    said = ["short_stroke" in warnings(sized(LEVEL, short | {"motion.stroke_mm": mm})) for mm in (4, 4.1)]
    assert said == [True, False]


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        (ANY | {"motion.stroke_mm": 1215}, "motion.stroke_mm", "BG5520A-1380H, with 1214 mm"),
        (ANY | {"motion.stroke_mm": 1100, "requirements.precision": "P"}, "motion.stroke_mm", "Class H"),
        (ANY | {"motion.stroke_mm": 1200, "motion.speed_m_s": 0.6}, "motion.speed_m_s", "1380H, with 0.53 m/s"),
        ({"actuator": "BG3310A-600P"}, "actuator", "150; 200; 300; 400; 500 mm"),
        ({"layout.h1_mm": 20}, "layout.h1_mm", "0"),
    ],
)
def test_bad_input_gets_an_error_at_its_field(changes, field, words):
    assert words in errors(LEVEL, changes)[field]


def test_an_order_code_sets_class_and_cover_and_they_outlast_it():
    result = sized(LEVEL, {"actuator": "bg3310a-400p/a0c"})
    assert (result.selected.order_code, result.selected.drive.moving_mass_kg) == ("BG3310A-400P/A0C", 15.4)
    unnamed = service.size(service.changed(result.sheet, result.choosing("actuator", None)))
    assert unnamed.selected.order_code.endswith("P/A0C")
