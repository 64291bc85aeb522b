"""Stacked axes."""

import json
from copy import deepcopy

import numpy as np
import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from tests.helpers import cases, pick, repeated
from tests.playing import play_machine
from tests.sizing.random_cycles import random_machine
from tests.sizing.test_cycles import assert_agrees

pytestmark = pytest.mark.django_db
CASES = cases("machine")
GANTRY, CROSS_TABLE = CASES["machine-gantry"]["sheet"], CASES["machine-cross-table"]["sheet"]
DRIVEN = with_changes(GANTRY, {"axes.0.drive": {"pulley_diameter_mm": 50}, "axes.2.screw": {}})


@pytest.mark.parametrize("name", CASES)
def test_a_worked_case_gives_its_figures(name):
    case = CASES[name]
    result = service.size_data(case["sheet"]).model_dump()
    for path, expected in case["expect"].items():
        np.testing.assert_allclose(pick(result, path), expected, rtol=case["tolerance"], err_msg=path)


@pytest.mark.parametrize("seed", repeated(range(16), quick=range(5)))
def test_a_random_machine_agrees_with_playing_it_in_small_steps_of_time(seed):
    sheet = random_machine(seed)
    for axis, played in zip(service.size_data(sheet).axes, play_machine(sheet), strict=True):
        assert_agrees(axis.rail.selected, played)


def turned(sheet):
    """A quarter turn about z: x becomes y, and y becomes −x."""
    sheet, ways = deepcopy(sheet), {"+x": "+y", "+y": "-x", "-x": "-y", "-y": "+x"}
    for axis in sheet["axes"]:
        x, y, z = axis["centre_mm"]
        axis |= {"centre_mm": [-y, x, z], **{key: ways.get(axis[key], axis[key]) for key in ("travel", "table_side")}}
    for row in [*(mass for axis in sheet["axes"] for mass in axis["masses"]), *sheet["forces"]]:
        row["x_mm"], row["y_mm"] = -row["y_mm"], row["x_mm"]
    for row, key in [*((row, "n") for row in sheet["forces"]), *((row, "nm") for row in sheet["moments"])]:
        way = ways.get("+" + row["axis"], "+z")
        row |= {"axis": way[1], key: row[key] * (1 if way[0] == "+" else -1)}
    return sheet


@pytest.mark.parametrize("seed", repeated(range(4), quick=range(1)))
def test_turning_a_whole_machine_about_z_changes_no_life(seed):
    sheet, found = random_machine(seed), []
    for _turn in range(4):
        found.append(
            [(a.rail.selected.life_km or 0, a.rail.selected.static_safety) for a in service.size_data(sheet).axes]
        )
        sheet = turned(sheet)
    assert all(each == [approx(pair, rel=1e-9) for pair in found[0]] for each in found[1:])


def test_the_result_says_where_the_peak_comes_from_and_in_which_pose():
    saddle, _table = service.size_data(CROSS_TABLE).axes
    assert saddle.peak_from == "cycle"  # under the cutter, which no jog has
    bridge, _carriage, ram = service.size_data(GANTRY).axes
    assert (bridge.peak_from, ram.peak_from) == ("reach", "reach")
    assert ram.pose_mm[2] == 350  # fully out


def test_each_axis_has_its_own_drive_and_the_machine_one_parts_list():
    result = service.size_data(DRIVEN)
    bridge, carriage, ram = result.axes
    assert (result.passes, bridge.screw, carriage.motor) == (True, None, None)
    assert bridge.motor.top_speed_rpm == approx(1.5 * 60 / (np.pi * 0.05))  # the axis's limit, above the cycle's speed
    lead_m = ram.screw.selected.lead_mm / 1000
    assert ram.motor.brake_torque_nm == approx(26 * 9.80665 * lead_m / (2 * np.pi), rel=2e-3)
    assert ram.screw.selected.peak_load_n == approx(26 * (9.80665 + 4), abs=40)  # and friction
    assert {part.description[:3] for part in result.parts} == {"X ·", "Y ·", "Z ·"}
    assert service.restore(json.loads(result.model_dump_json())).model_dump() == result.model_dump()


def test_one_axis_that_fails_fails_the_machine_and_its_tips_let_the_whole_pass():
    result = service.size_data(with_changes(GANTRY, {"axes.1.requirements.static_safety": 23}))
    assert (result.passes, result.verdict[:23]) == (False, "Y: SNA 15 does not pass")
    advice = service.advise(result)
    assert {tip.message[:2] for tip in advice.tips} == {"Y "}
    for tip in advice.tips:
        after = service.size(service.changed(result.sheet, tip.changes))
        assert after.passes
        assert f"static safety {np.floor(after.axes[1].rail.selected.static_safety * 10) / 10:g}" in tip.message
    assert {each.field for each in advice.findings if each.code == "main_load"} <= {*result.sheet.loads_on(0)}


def test_an_axis_that_never_moves_has_unlimited_life_and_is_still_checked_for_its_peak():
    steps = [
        {"name": "lift", "to_mm": {"X": 900}},
        {"name": "carry", "to_mm": {"X": 0}},
        {"name": "lower", "pause_s": 1},
    ]
    ram = service.size_data(DRIVEN | {"steps": steps}).axes[2]
    assert (ram.rail.selected.life_km, ram.rail.selected.life_h, ram.screw.passes) == (None, None, True)
    assert ram.rail.selected.peak_load_n == approx(531.42, rel=0.01)


def test_without_steps_all_axes_go_to_their_far_ends_together_and_back():
    blank = with_changes(GANTRY, {"steps": None, "axes.2.masses.1.during": None})
    ends = [{"to_mm": {"X": 2000, "Y": 800, "Z": 350}}, {"to_mm": {"X": 0, "Y": 0, "Z": 0}}]
    lives = (
        [axis.rail.selected.life_h for axis in service.size_data(sheet).axes]
        for sheet in (blank, blank | {"steps": ends})
    )
    assert next(lives) == approx(next(lives))
    assert said(service.size_data(blank), "together")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"axes.1.table_side": "-y"}, "axes.1.table_side"),
        ({"axes.2.name": "x"}, "axes.2.name"),
        ({"axes.2.name": "W"}, "steps.0.to_mm.Z"),
        ({"axes": GANTRY["axes"][:1]}, "axes.1.name"),
        ({"axes": GANTRY["axes"] * 2}, "axes"),
        ({"axes.0.centre_mm": [0, 0]}, "axes.0.centre_mm"),
        ({"axes.0.layout.alpha_deg": 90}, "axes.0.layout.alpha_deg"),
        ({"axes.1.block": "SNA 99"}, "axes.1.block"),
        ({"axes.1.screw": {"nut": "VFU 9999"}}, "axes.1.screw.nut"),
        ({"axes.1.driven_by": "belt"}, "axes.1.drive.pulley_diameter_mm"),
        ({"axes.1.screw": {}, "axes.1.drive": {"pulley_diameter_mm": 40}}, "axes.1.driven_by"),
        ({"axes.2.masses.1.during": ["fly"]}, "axes.2.masses.1.during"),
        ({"steps.3.to_mm.Y": 801}, "steps.3.to_mm.Y"),
        ({"steps": [{"name": name, "to_mm": {"X": 5}} for name in ("lift", "carry", "lower")]}, "steps"),
        ({"steps": (GANTRY["steps"] * 15)[:101]}, "steps"),
        ({"cycles_per_min": 20}, "cycles_per_min"),
        ({"axes.2.screw": {}, "axes.2.masses.0.kg": 1e8, "axes.2.motion.accel_time_s": 1e-4}, "axes.2.driven_by"),
    ],
)
def test_bad_input_gets_an_error_at_its_field(changes, field):
    with pytest.raises(SheetError) as caught:
        service.size_data(with_changes(GANTRY, changes))
    assert caught.value.errors[0].field == field


def said(result, code):
    return [each.message for each in (*result.warnings, *result.assumptions) if each.code == code]


def test_a_mass_that_is_ticked_only_for_a_skipped_move_is_not_dropped_unseen():
    steps = [{"name": "lift", "to_mm": {"Z": 0}}, {"to_mm": {"Z": 300}}, {"to_mm": {"Z": 0}}]
    idle = service.size_data(with_changes(GANTRY, {"steps": steps, "axes.2.masses.1.during": ["lift"]}))
    assert said(idle, "load_idle")[-1].startswith("X, Y, Z: Mass 2 (on axis Z, 12 kg) never acts")
    assert said(service.size_data(GANTRY), "load_idle") == []


@pytest.mark.parametrize(
    ("asked", "is_limited"),
    # Y has 1 m/s over 0.6 of the line, and X has 5 m/s² over 0.8 of it.
    [
        ({"speed_m_s": 1.66}, False),
        ({"speed_m_s": 1.67}, True),
        ({"accel_m_s2": 6.25}, False),
        ({"accel_m_s2": 6.3}, True),
    ],
)
def test_a_step_that_is_faster_than_its_axes_is_named(asked, is_limited):
    steps = [{"to_mm": {"X": 0, "Y": 0}}, {"to_mm": {"X": 800, "Y": 600}, **asked}]
    result = service.size_data(with_changes(GANTRY, {"steps": steps, "axes.2.masses.1.during": None}))
    assert ["limits: 2 (" in message for message in said(result, "step_limited")] == [True] * is_limited


def test_a_screw_section_cannot_lower_what_the_machine_asks():
    light = {"drive": {"top_speed_m_min": 20, "holding_load_n": 1, "moving_mass_kg": 1}}
    assert service.size_data(with_changes(DRIVEN, {"axes.2.screw": light})).axes[2].motor == (
        service.size_data(DRIVEN).axes[2].motor
    )
