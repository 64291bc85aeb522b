"""The screw's figures, against published examples and derivations of their own."""

import json
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.screw.rules import LIFE_RULE
from tests.helpers import cases, pick
from tests.sizing.screw_sheets import OWN_ENDS, size_screw

pytestmark = pytest.mark.django_db
CASES = cases("screw")
ROOT_2510_MM = 25 - 4.762 / sqrt(2)


@pytest.mark.parametrize("name", CASES)
def test_a_worked_case_gives_its_printed_figures(name):
    case = CASES[name]
    selected = service.size_data(case["sheet"]).model_dump()["selected"]
    for path, expected in case["expect"].items():
        found = pick(selected, path)
        expected = expected if isinstance(expected, str) else approx(expected, rel=case["tolerance"])
        assert found == ([expected] * len(found) if "*" in path else expected), path
    assert {key: selected[key] for key in case.get("verdict", {})} == case.get("verdict", {})


@pytest.mark.parametrize(
    ("ends", "speed_factor", "load_factor"),
    [
        ("fixed-fixed", 21.9, 20.3),
        ("fixed-supported", 15.1, 10.2),
        ("supported-supported", 9.7, 5.1),
        ("fixed-free", 3.4, 1.3),
    ],
)
def test_the_limits_agree_with_the_coefficients_that_snr_prints(ends, speed_factor, load_factor):
    selected = size_screw({"nut": "VFU 2510", "mounting.ends": ends} | OWN_ENDS).selected
    assert selected.permitted_speed_rpm * 1050**2 / ROOT_2510_MM / 1e7 == approx(speed_factor, abs=0.05)
    assert selected.permitted_load_n * 1050**2 / ROOT_2510_MM**4 / 1e4 == approx(load_factor, abs=0.005)


@pytest.mark.parametrize(
    ("ends", "eigenvalue", "euler"),
    [
        ("fixed-fixed", 4.730, 4),
        ("fixed-supported", 3.927, 2),
        ("supported-supported", pi, 1),
        ("fixed-free", 1.875, 0.25),
    ],
)
def test_the_limits_are_those_of_a_steel_beam(ends, eigenvalue, euler):
    d, length, e, density = 0.02, 1.5, 210e9, 7850
    inertia, area = pi * d**4 / 64, pi * d**2 / 4
    whirl_rpm = 60 / (2 * pi) * (eigenvalue / length) ** 2 * sqrt(e * inertia / (density * area))
    nut = {"nominal_diameter_mm": 25, "lead_mm": 10, "dynamic_rating_n": 9e4, "static_rating_n": 9e4}
    lengths = {"screw.total_length_mm": 1600, "mounting": {"ends": ends, "free_length_mm": 1500}}
    selected = size_screw({"nut": nut | {"root_diameter_mm": 20}, **lengths}).selected
    assert selected.permitted_speed_rpm == approx(0.8 * whirl_rpm, rel=0.015)
    assert selected.permitted_load_n == approx(0.5 * euler * pi**2 * e * inertia / length**2, rel=0.025)


def test_every_factor_of_life_and_safety_acts_the_right_way():
    asked = {"load_factor": 1.3, "hardness_factor": 0.9, "reliability_percent": 95, "max_static_load_n": 6000}
    selected = size_screw({"nut": "VFU 2510", "requirements": asked, "screw.max_deviation_um": 300}).selected
    mean_n = ((3000**3 * 60 + 600**3 * 1050) / 1110) ** (1 / 3)
    life_mrev = 0.62 * (0.9 * 0.7 * 19440 / (1.3 * mean_n)) ** 3
    assert (selected.mean_speed_rpm, selected.mean_load_n) == approx((1110, mean_n))
    assert (selected.life_mrev, selected.life_km) == approx((life_mrev, life_mrev * 10))
    assert selected.life_h == approx(life_mrev * 1e6 / 60 / 1110)
    assert selected.static_safety == approx(0.9 * 0.7 * 38770 / 6000)


def test_torque_and_power_come_from_the_worst_step_through_the_gear():
    selected = size_screw({"nut": "VFU 2510", "drive": {"gear_ratio": 2, "gear_efficiency": 0.8}}).selected
    assert selected.torque_nm == approx(3000 * 0.010 / (2 * pi) / 0.9 / 0.8 / 2, rel=1e-3)
    # 600 N at 0.25 m/s takes more power than 3000 N at 0.033 m/s.
    assert selected.power_kw == approx(600 * 0.25 / 0.9 / 0.8 / 1000, rel=1e-3)
    assert selected.back_torque_nm == approx(3000 * 0.010 / (2 * pi) * 0.8, rel=1e-3)
    assert selected.motor.top_speed_rpm == 3000
    assert selected.motor.inertia_kg_m2 == approx(0.5 * (7850 * pi * 0.0125**2 * 1.2) * 0.0125**2 / 4)


def test_the_sign_of_a_load_changes_nothing():
    assert size_screw({"cycle.0.load_n": -3000}).selected == size_screw().selected


def test_rigidity_adds_the_springs_in_series():
    machine = {"mounting.bearing_rigidity_n_um": 400, "mounting.housing_rigidity_n_um": 900}
    selected = size_screw({"nut": "WFU 2510", "requirements.preload": "P3", **machine} | OWN_ENDS).selected
    screw_n_um = 210_000 * pi / 4 * ROOT_2510_MM**2 / 1050 / 1000
    nut_n_um = 0.8 * 600 * 0.5 ** (1 / 3)
    assert selected.rigidity.total_n_um == approx(1 / (1 / screw_n_um + 1 / nut_n_um + 1 / 400 + 1 / 900), rel=1e-3)
    fixed = size_screw({"nut": "VFU 2510", "mounting.ends": "fixed-fixed"} | OWN_ENDS).selected
    assert fixed.rigidity.screw_n_um == approx(4 * screw_n_um, rel=1e-3)
    assert fixed.rigidity.nut_n_um == approx(0.8 * 330 * (fixed.mean_load_n / (0.28 * 19440)) ** (1 / 3))


def test_growth_and_pre_tension_follow_the_temperature_rise():
    selected = size_screw(
        {"mounting.temperature_rise_k": 4, "mounting.ends": "fixed-fixed", "nut": "VFU 2510"}
    ).selected
    facts = {fact.key: fact.value for group in selected.facts for fact in group.facts}
    assert selected.thermal_growth_mm == approx(0.05616)
    assert facts["pre_tension_n"] == approx(206_000 * pi / 4 * ROOT_2510_MM**2 * 0.05616 / 1200, rel=1e-3)


def test_the_fixed_support_has_the_life_of_a_ball_bearing():
    selected = size_screw({"requirements": {"load_factor": 1.2, "life_h": 5000}, "nut": "VFU 2510"}).selected
    fixed, supported = selected.supports
    assert (fixed.designation, supported.designation, supported.life_h) == ("BK 17", "BF 17", None)
    assert fixed.life_h == approx((14000 / (1.2 * selected.mean_load_n)) ** 3 * 1e6 / 60 / 1110)


def test_life_never_rises_with_load_across_lift_off():
    load_n = np.linspace(0, 40_000, 40_001)
    figures = {"Pm": load_n, "Pr": 1000, "fw": 1}
    for line in LIFE_RULE.working[2:6]:  # P1, P2 and the two lines of P
        name = line.symbol.name
        figures[name] = np.where(line.when.evaluate(figures), line(figures), figures.get(name, np.nan))
    combined_n = figures["P"]
    assert np.diff(combined_n).min() >= 0
    assert np.diff(combined_n).max() < 1.001, "no jump at lift-off"
    assert combined_n[2446:] == approx(load_n[2446:])


STEPS = st.lists(st.tuples(st.floats(-2e4, 2e4), st.floats(1, 3000), st.floats(0.1, 20)), min_size=1, max_size=5).map(
    lambda rows: [{"load_n": load, "speed_rpm": speed, "q_percent": share} for load, speed, share in rows]
)
PRELOADS = st.sampled_from(["P0", "P2", "P4"])


def lives(cycle, preload):
    result = size_screw({"cycle": cycle, "requirements.preload": preload})
    return {nut.designation: nut.life_h or float("inf") for nut in result.candidates}


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(STEPS, PRELOADS, st.floats(1, 20))
def test_no_nut_lives_longer_when_a_load_grows(cycle, preload, factor):
    before, after = (
        lives(cycle, preload),
        lives([cycle[0] | {"load_n": cycle[0]["load_n"] * factor}, *cycle[1:]], preload),
    )
    assert all(after[name] <= life * (1 + 1e-12) for name, life in before.items())


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(STEPS, PRELOADS, st.floats(0, 1))
def test_splitting_a_step_changes_nothing(cycle, preload, part):
    first, *rest = cycle
    halves = [first | {"q_percent": first["q_percent"] * share} for share in (part, 1 - part)]
    whole, split = (
        size_screw({"cycle": steps, "requirements.preload": preload, "nut": "WFU 3210"}).selected
        for steps in (cycle, [halves[0], *rest, halves[1]])
    )
    for name in ("life_h", "mean_speed_rpm", "static_safety", "torque_nm", "power_kw"):
        assert getattr(split, name) == approx(getattr(whole, name))
    assert split.motor.model_dump() == approx(whole.motor.model_dump())


def extremes(*values):
    return st.sampled_from(values)


SIZE, FORCE = extremes(1e-6, 7, 1e4), extremes(0, 5e-324, 1e-110, 1e-98, 1, 1e9)
EXTREME_STEP = st.builds(
    lambda load, key, speed, share, acceleration: {
        "load_n": load,
        key: speed,
        "q_percent": share,
        "acceleration_m_s2": acceleration,
    },
    FORCE,
    extremes("speed_rpm", "speed_m_min"),
    extremes(0, 5e-324, 1e-6, 1e6),
    extremes(0, 5e-324, 1e-6, 50),
    extremes(0, -1e9, 1e9),
)
EXTREME_RATINGS = st.fixed_dictionaries(
    {
        "nominal_diameter_mm": extremes(2e-6, 1e4),
        "lead_mm": SIZE,
        "root_diameter_mm": st.just(1e-6),
        "dynamic_rating_n": extremes(1e-6, 1e9),
        "static_rating_n": extremes(1e-6, 1e9),
        "stiffness_n_per_um": extremes(1e-6, 1e9),
    }
)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=80, deadline=None, derandomize=True, database=None)
@given(
    st.fixed_dictionaries(
        {
            "cycle": st.lists(EXTREME_STEP, min_size=2, max_size=2),
            "screw.lead_mm": st.none() | SIZE,
            "screw.total_length_mm": extremes(1e-6, 1e6),
            "mounting.free_length_mm": st.none(),
            "mounting.rotating": extremes("screw", "nut"),
            "requirements.preload_n": st.none() | FORCE,
            "requirements.max_static_load_n": st.none() | FORCE,
            "requirements.hardness_factor": extremes(1e-6, 1),
            "requirements.life_h": extremes(None, 1e-6, 1e12),
            "nut": extremes(None, "VFK 0401", "VFU 2510") | EXTREME_RATINGS,
        }
    )
)
def test_any_legal_sheet_gives_finite_figures_and_advice(changes):
    try:
        result = size_screw(changes)
    except SheetError as error:
        fields = [fault.field for fault in error.errors]
    else:
        fields = ["cycle"]
        assert service.restore(json.loads(json.dumps(result.model_dump(mode="json"), allow_nan=False))).shown
        json.dumps(service.advise(result).model_dump(), allow_nan=False)
    assert fields == ["cycle"], "only a cycle that never moves is refused"
