"""Work cycles on one axis."""

import json
from math import inf, pi

import numpy as np
import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from tests.helpers import CASES, pick, rail_sheet, repeated
from tests.playing import play_axis
from tests.sizing.random_cycles import random_cycle
from tests.sizing.random_sheets import BLOCK
from tests.sizing.screw_sheets import codes

pytestmark = pytest.mark.django_db
MILL = json.loads((CASES / "cycle-mill.json").read_text())["sheet"]
NUT = {
    "nominal_diameter_mm": 32,
    "lead_mm": 20,
    "dynamic_rating_n": 3e4,
    "static_rating_n": 7e4,
    "root_diameter_mm": 27,
}


def assert_agrees(selected, played, least_peak=0.9995):
    """The stairs of an S-curve hold the peak acceleration a little longer than the curve does."""
    assert selected.mean_load_n == approx(played["mean_load_n"], rel=0.002)
    assert (selected.life_km or inf, selected.life_h or inf) == approx((played["life_km"], played["life_h"]), rel=0.006)
    assert least_peak < selected.peak_load_n / played["peak_load_n"] < 1.03


@pytest.mark.parametrize("seed", repeated(range(24), quick=range(8)))
def test_a_random_cycle_agrees_with_playing_it_in_small_steps_of_time(seed):
    sheet = random_cycle(seed)
    assert_agrees(service.size_data(sheet).selected, play_axis(sheet)[0])


@pytest.mark.parametrize(
    ("seed", "steps"),
    [*((seed, None) for seed in range(4)), (2, 100), pytest.param(1, 100, marks=pytest.mark.slow)]
    + [pytest.param(seed, None, marks=pytest.mark.slow) for seed in range(4, 10)],
)
@pytest.mark.parametrize("drive", ["screw", "belt"])
def test_the_screw_and_the_motor_follow_the_cycle(seed, steps, drive):
    rail = with_changes(random_cycle(seed, steps), {"layout.friction_coefficient": 0, "motion.cycles_per_min": None})
    dt, v, a, force_n = play_axis(rail)[1]
    along_n, turning = (
        np.where(v, np.sign(v) * force_n, -abs(force_n)),
        {"rotor_inertia_kg_m2": 2e-3, "efficiency": 0.9},
    )
    if drive == "belt":
        radius, back, inertia = 0.02, 1, 2e-3
        motor = service.size_data(rail | {"drive": turning | {"pulley_diameter_mm": 40}}).selected.motor
    else:
        radius, back, inertia = 0.01 / pi, 0.8, 2e-3 + pi / 32 * 7850 * 0.032**4 * 1.6
        screw = {"nut": NUT, "drive": turning, "screw": {"total_length_mm": 1600}}
        selected = service.size_data({"kind": "axis", "rail": rail, "screw": screw}).screw.selected
        motor, way = selected.motor, abs(v) * dt
        assert 0.998 < selected.mean_load_n / np.cbrt(way @ abs(force_n) ** 3 / way.sum()) < 1.01
    torque_nm = (
        along_n * radius * np.where(along_n > 0, 1 / 0.9, np.where(v, back, 1)) + inertia * np.sign(v) * a / radius
    )
    assert motor.rms_torque_nm == approx((dt @ torque_nm**2 / dt.sum()) ** 0.5, rel=0.01)
    assert 0.997 < motor.peak_torque_nm / abs(torque_nm).max() < (1.25 if steps else 1.01)


def test_an_indexing_axis_gives_its_published_figures():
    case = json.loads((CASES / "cycle-index-axis.json").read_text())
    result = service.size_data(case["sheet"]).model_dump()
    assert {key: pick(result, key) for key in case["expect"]} == approx(case["expect"], rel=case["tolerance"])


def test_steps_to_the_end_and_back_are_the_papers_cycle():
    paper = service.size_data(rail_sheet())
    stepped = service.size_data(with_changes(rail_sheet(), {"motion.steps": [{"to_mm": 700}, {"to_mm": 0}]}))
    assert [each.life_h for each in stepped.candidates] == approx([each.life_h for each in paper.candidates])
    assert [phase.name for phase in stepped.phases][2:4] == ["step1_decel", "step2_accel"]


def test_an_s_curve_keeps_the_six_phases_with_their_times_and_distances():
    plain, curved = (service.size_data(with_changes(rail_sheet(), {"motion.s_curve_percent": s})) for s in (0, 50))
    for before, after in zip(plain.phases, curved.phases, strict=True):
        assert (after.name, after.time_s, after.distance_mm) == (
            before.name,
            approx(before.time_s),
            approx(before.distance_mm),
        )
        assert after.acceleration_m_s2 == approx(before.acceleration_m_s2 / 0.75)


def test_the_result_says_which_step_uses_up_the_life():
    result = service.size_data(MILL)
    assert sum(result.selected.wear_percent.values()) == approx(100)
    assert (result.selected.wear_percent["step4_pause"], result.selected.peak_phase[:5]) == (0, "step2")
    assert service.findings(result)[0].message.startswith("“cut” uses up")


def test_the_standstill_at_a_strokes_end_counts_where_braking_relieves_an_overhang():
    layout = {"l1_mm": 200, "l2_mm": 200, "h1_mm": 300, "moving": "rails"}
    motion = {"speed_m_s": 2, "accel_time_s": 0.4, "decel_time_s": 0.4, "stroke_mm": 800}
    sheet = {"kind": "rail", "layout": layout, "masses": [{"kg": 100}], "motion": motion}
    assert service.size_data(sheet).selected.peak_load_n == approx(100 * 9.80665 * (1 / 4 + 400 / 200 / 2))


def test_a_force_in_a_pause_is_held_by_the_drive():
    pressing = {"forces": [{"axis": "x", "n": -900, "during": ["load"]}]}
    assert service.size_data(MILL | pressing).selected.drive.holding_force_n == 900
    assert service.size_data(MILL).selected.drive.holding_force_n == 0


def test_a_load_that_never_acts_is_not_dropped_unseen():
    idle = service.size_data(with_changes(MILL, {"forces.0.stroke": "return"}))
    assert [each.message[:28] for each in idle.warnings if each.code == "load_idle"] == ["Force 1 (−2500 N) never acts"]
    assert "load_idle" not in codes(service.size_data(MILL).warnings)


def test_a_tip_keeps_the_cycle_and_holds():
    result = service.size_data(with_changes(MILL, {"requirements.life_h": 45_000}))
    tips = service.advise(result).tips
    assert not result.passes
    assert tips
    assert all(service.size(service.changed(result.sheet, tip.changes)).passes for tip in tips)


def test_a_bushings_shaft_bends_under_a_force_that_acts_only_in_a_pause():
    layout, shaft = {"l1_mm": 200, "l2_mm": 200}, {"support": "ends", "span_mm": 1200}
    sheet = {"kind": "bushing", "layout": layout, "shaft": shaft, "motion": MILL["motion"], "bushing": "KBK 30"}
    always, resting = ({"forces": [{"axis": "y", "n": -800, **when}]} for when in ({}, {"during": ["load"]}))
    bent = [service.size_data(sheet | forces).selected for forces in (always, resting)]
    assert bent[1].shaft_deflection_mm == approx(bent[0].shaft_deflection_mm)
    assert bent[1].life_km is None


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"motion.steps.1.name": "mill"}, "forces.0.during"),
        ({"motion.steps": None}, "forces.0.during"),
        ({"motion.steps.0.to_mm": 801}, "motion.steps.0.to_mm"),
        ({"motion.steps.0.to_mm": -1}, "motion.steps.0.to_mm"),
        ({"motion.steps.0.to_mm": None}, "motion.steps.0.to_mm"),
        ({"motion.steps.0.pause_s": 1}, "motion.steps.0.pause_s"),
        ({"motion.steps.3.speed_m_s": 0.1}, "motion.steps.3.speed_m_s"),
        ({"motion.steps.1.speed_m_s": 0.41}, "motion.steps.1.speed_m_s"),
        ({"motion.steps.1.accel_m_s2": 3.3}, "motion.steps.1.accel_m_s2"),
        ({"motion.steps": [{"name": "cut", "to_mm": 100}, {"pause_s": 1}]}, "motion.steps"),
        ({"motion.steps": [{"name": "cut", "pause_s": 1}]}, "motion.steps"),
        ({"motion.steps": [{"name": "cut", "to_mm": i % 2} for i in range(101)]}, "motion.steps"),
        ({"motion.cycles_per_min": 3.7}, "motion.cycles_per_min"),
        ({"motion.s_curve_percent": 101}, "motion.s_curve_percent"),
    ],
)
def test_bad_input_gets_an_error_at_its_field(changes, field):
    with pytest.raises(SheetError) as caught:
        service.size_data(with_changes(MILL, changes))
    assert caught.value.errors[0].field == field


def lift(*forces, steps, **layout):
    """100 kg on a belt of 20 mm radius, without losses or friction."""
    motion = {"speed_m_s": 1, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 500, "steps": steps}
    layout |= {"l1_mm": 300, "l2_mm": 300, "beta_deg": -90, "friction_coefficient": 0}
    loads = {"masses": [{"kg": 100, "y_mm": 50}], "forces": list(forces)}
    belt = {"pulley_diameter_mm": 40, "efficiency": 1}
    return service.size_data(
        {"kind": "rail", "layout": layout, "motion": motion, "drive": belt, "block": BLOCK, **loads}
    )


def test_a_part_time_force_does_not_carry_the_weight_in_a_pause():
    steps = [{"to_mm": 500}, {"to_mm": 0}, {"pause_s": 1000}]
    motor = lift({"axis": "x", "n": 900, "q_percent": 50}, steps=steps).selected.motor
    assert motor.rms_torque_nm == approx(980.665 * 0.02, rel=0.002)


@pytest.mark.parametrize("long", [{"pause_s": 5000}, {"to_mm": 499, "speed_m_s": 1e-6}])
def test_the_hotter_of_two_motors_is_sized_though_the_other_drive_wears_more(long):
    steps = [{"name": "fast", "to_mm": 500}, {"name": "long", **long}, {"name": "fast", "to_mm": 0}]
    forces = [
        {"axis": "x", "n": -2000, "z_mm": z_mm, "during": [name]} for name, z_mm in (("fast", 200), ("long", -200))
    ]
    motor = lift(*forces, steps=steps, drive_spacing_mm=400).selected.motor
    assert motor.rms_torque_nm == approx((980.665 / 2 + 2000) * 0.02, rel=0.002)
