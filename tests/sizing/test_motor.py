"""The motor of a screw, a belt or a rack."""

import json
from math import pi, sqrt

import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from tests.helpers import CASES, pick
from tests.sizing.screw_sheets import LIFT, codes, size_axis, size_screw

pytestmark = pytest.mark.django_db
RAMP = {
    "nut": "VFU 2510",
    "cycle": [
        {"load_n": 700, "speed_m_min": 6, "time_s": 0.1, "acceleration_m_s2": 2},
        {"load_n": 300, "speed_m_min": 12, "time_s": 0.5},
        {"load_n": 100, "speed_m_min": 6, "time_s": 0.1, "acceleration_m_s2": -2, "load_acts": "drives"},
        {"load_n": 0, "speed_m_min": 0, "time_s": 0.3},
    ],
    "requirements": {"preload": "P2"},
    "drive": {
        "top_speed_m_min": 12,
        "moving_mass_kg": 200,
        "gear_ratio": 2,
        "gear_efficiency": 0.8,
        "efficiency": 0.85,
        "rotor_inertia_kg_m2": 3e-5,
        "coupling_inertia_kg_m2": 7e-5,
        "drag_torque_nm": 0.15,
    },
}


@pytest.mark.parametrize("name", ["motor-omron", "motor-yaskawa"])
def test_a_motor_makers_example_gives_its_printed_figures(name):
    case = json.loads((CASES / f"{name}.json").read_text())
    result = service.size_data(case["sheet"]).model_dump()
    found = {key: pick(result["selected"] or result, key) for key in case["expect"]}
    assert found == approx(case["expect"], rel=case["tolerance"])


def test_rotor_coupling_drag_and_preload_each_add_their_torque():
    selected = size_screw(RAMP).selected
    radius, spin_up = 0.010 / (2 * pi), 2 / (0.010 / (2 * pi))
    screw = 0.5 * (7850 * pi * 0.0125**2 * 1.2) * 0.0125**2
    drag = 0.15 + 0.05 / sqrt(10 / (pi * 25)) * 0.03 * 19_440 * radius
    torques = [
        (700 * radius / 0.85 + drag + screw * spin_up) / 2 / 0.8 + 1e-4 * 2 * spin_up,
        (300 * radius / 0.85 + drag) / 2 / 0.8,
        (-100 * radius * 0.8 + drag - screw * spin_up) / 2 - 1e-4 * 2 * spin_up,
        0,
    ]
    assert [step.motor_torque_nm for step in selected.steps] == approx(torques, rel=1e-3)
    assert [step.q_percent for step in selected.steps] == approx([10, 50, 10, 30])
    rms = sqrt(sum(torque**2 * share for torque, share in zip(torques, (0.1, 0.5, 0.1, 0.3), strict=True)))
    inertia = (screw + 200 * radius**2) / 4 + 7e-5
    motor = selected.motor
    assert (motor.rms_torque_nm, motor.inertia_kg_m2, motor.inertia_ratio) == approx(
        (rms, inertia, inertia / 3e-5), rel=1e-3
    )


def test_a_small_rotor_gets_a_warning_and_a_missing_one_is_named_beside_the_torque():
    assert "inertia_ratio" not in codes(size_screw(RAMP).warnings)
    assert "inertia_ratio" in codes(size_screw(RAMP | {"drive.rotor_inertia_kg_m2": 2e-5}).warnings)
    assert "Peak torque, without the rotor" in [fact.label for fact in size_screw().selected.facts[-1].facts]


@pytest.mark.parametrize(("key", "figure", "code"), [("peak", "peak", "motor_torque"), ("rated", "rms", "motor_rms")])
def test_a_motor_that_is_too_weak_fails_and_a_gear_is_offered(key, figure, code):
    needed_nm = getattr(size_screw(RAMP).selected.motor, f"{figure}_torque_nm")
    assert size_screw(RAMP | {f"drive.motor_{key}_torque_nm": needed_nm}).passes
    weak = size_screw(RAMP | {f"drive.motor_{key}_torque_nm": 0.99 * needed_nm, "requirements.max_speed_rpm": 4000})
    assert weak.selected.fails == [code]
    assert "gear" in [tip.code for tip in service.advise(weak).tips]


def test_twin_drives_list_two_screws_that_each_take_half():
    named = {"rail.block": "SNA 25", "screw.nut": "VFE 2020-3"}
    one, twin = size_axis(named), size_axis(named | {"rail.layout.drive_spacing_mm": 800})
    assert [part.quantity for part in twin.screw.parts] == [2, 2, 2, 2]
    assert twin.screw.selected.peak_load_n == approx(one.screw.selected.peak_load_n / 2, rel=1e-4)


def test_the_brake_of_an_axis_holds_the_weight_and_not_the_working_force():
    pressing = [{"axis": "x", "n": -3000, "q_percent": 10}]
    motor = size_axis({"rail.forces": pressing, "screw.nut": "VFE 3232-6"}).motor
    assert motor.brake_torque_nm == approx(80 * 9.80665 * 0.032 / (2 * pi), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"cycle.1.time_s": None, "cycle.1.q_percent": 50}, "cycle.1.time_s"),
        ({"cycle.1.q_percent": 50}, "cycle.1.q_percent"),
        ({"drive.cycle_time_s": 0.9}, "drive.cycle_time_s"),
        ({"drive.motor_peak_torque_nm": 1, "drive.motor_rated_torque_nm": 2}, "drive.motor_rated_torque_nm"),
    ],
)
def test_bad_input_gets_an_error_at_its_field(changes, field):
    with pytest.raises(SheetError) as caught:
        size_screw(RAMP | changes)
    assert [error.field for error in caught.value.errors] == [field]


BELT = {"pulley_diameter_mm": 60, "gear_ratio": 5, "rotor_inertia_kg_m2": 1e-4, "efficiency": 0.95}


def size_belt(**drive):
    block = {"dynamic_rating_n": 20_000, "static_rating_n": 30_000}
    layout = LIFT["layout"] | {"friction_coefficient": 0}
    return service.size_data(LIFT | {"layout": layout, "block": block, "drive": BELT | drive})


def test_a_belt_is_a_screw_whose_lead_is_the_pulleys_circumference():
    result, radius, weight = size_belt(), 0.03, 80 * 9.80665
    rotor = 1e-4 * 5 / radius  # N·m for each m/s²
    phases = [  # force along the motion, acceleration, time
        (weight + 80 * 2.5, 2.5, 0.2),
        (weight, 0, 1.05),
        (weight - 80 * 5, -5, 0.1),
        (-weight + 80 * 2.5, 2.5, 0.2),
        (-weight, 0, 1.05),
        (-weight - 80 * 5, -5, 0.1),
        (-weight, 0, 6 - 2.7),
    ]
    torques = [(f * radius / (0.95 if f > 0 else 1) / 5 + rotor * a, t) for f, a, t in phases]
    motor = result.selected.motor
    assert motor.peak_torque_nm == approx(max(abs(torque) for torque, _ in torques), rel=1e-3)
    assert motor.rms_torque_nm == approx(sqrt(sum(torque**2 * t for torque, t in torques) / 6), rel=1e-3)
    assert motor.top_speed_rpm == approx(5 * 30 / (pi * 0.06))
    assert motor.brake_torque_nm == approx(weight * radius / 5, rel=1e-3)
    assert motor.inertia_ratio == approx(80 * radius**2 / 25 / 1e-4)
    assert {"brake", "inertia_ratio"} <= {*codes(result.warnings)}


def test_a_belts_motor_takes_part_in_the_verdict():
    assert size_belt(motor_peak_torque_nm=8, max_speed_rpm=800).passes
    assert size_belt(max_speed_rpm=790).selected.fails == ["motor_speed"]
    weak = size_belt(motor_peak_torque_nm=5)
    assert weak.selected.fails == ["motor_torque"]
    assert [tip.changes for tip in service.advise(weak).tips] == [{"drive.gear_ratio": 10}]


@pytest.mark.parametrize(
    ("sheet", "field"),
    [
        (LIFT | {"drive": {"gear_ratio": 3}}, "drive.pulley_diameter_mm"),
        ({"kind": "axis", "rail": LIFT | {"drive": BELT}}, "rail.drive.pulley_diameter_mm"),
    ],
)
def test_a_belt_needs_its_pulley_and_has_no_place_beside_a_screw(sheet, field):
    with pytest.raises(SheetError) as caught:
        service.size_data(sheet)
    assert [error.field for error in caught.value.errors] == [field]


def test_where_the_motor_fails_every_block_the_nearest_is_one_that_fails_nothing_else():
    enough = service.size_data(LIFT | {"drive": BELT, "requirements": {"life_km": 10**7}})
    weak = service.size(service.changed(enough.sheet, {"drive.motor_peak_torque_nm": 0.5}))
    assert enough.recommended != weak.candidates[0].designation
    assert (weak.nearest.designation, weak.nearest.fails) == (enough.recommended, ["motor_torque"])
