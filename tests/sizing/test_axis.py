"""A whole axis: the screw's duty from the rails, and the link between the two sheets."""

import json
import re
from math import ceil, pi, sqrt
from pathlib import Path

import pytest
from django.utils import translation
from pytest import approx

from calculator.sizing import service
from calculator.sizing.axis import screw_link
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from tests.sizing.random_sheets import random_sheet
from tests.sizing.screw_sheets import LIFT, SCREW, axis_sheet, codes, size_axis

pytestmark = pytest.mark.django_db
G = 9.80665


def test_a_lifts_forces_and_torques_are_those_of_first_principles():
    result = size_axis({"rail.block": "SNA 25", "screw.nut": "VFE 2020-3"})
    mass, lead, seal = 80, 0.020, 4.4
    # Direction, acceleration upwards and time: 0.5 m/s over 0.6 m, with ramps of 50 and 25 mm.
    phases = [(1, 2.5, 0.2), (1, 0, 1.05), (1, -5, 0.1), (-1, -2.5, 0.2), (-1, 0, 1.05), (-1, 5, 0.1)]
    # 600 + 47 + 2 · 50 makes a thread of 750 mm, and the ends for BK 17 and BF 17 add 93.
    screw_inertia = 0.5 * (7850 * pi * 0.010**2 * 0.843) * 0.010**2
    forces, torques = [], []
    for direction, acceleration, _time in phases:
        lifting = mass * (G + acceleration)
        # The mass hangs 120 mm outside the screw. Two pairs of blocks, 300 mm apart, take that moment.
        friction = 0.005 * 2 * lifting * 120 / 300 + 4 * seal
        forces.append(lifting + direction * friction)
        efficiency = 1 / 0.9 if direction > 0 else 0.8
        torques.append(forces[-1] * lead / (2 * pi) * efficiency + screw_inertia * acceleration * 2 * pi / lead)
    holding = mass * G * lead / (2 * pi)
    times = [time for *_rest, time in phases] + [6 - 2.7]

    selected, motor = result.screw.selected, result.motor
    assert [step.load_n for step in selected.steps] == approx([*forces, mass * G], rel=3e-5)
    assert [step.q_percent for step in selected.steps] == approx([100 * time / 6 for time in times], rel=3e-5)
    assert [abs(step.motor_torque_nm) for step in selected.steps] == approx([*torques, holding], rel=1e-3)
    assert [step.motor_torque_nm > 0 for step in selected.steps] == [True] * 3 + [False] * 4
    assert motor.peak_torque_nm == approx(max(torques), rel=1e-3)
    squares = sum(torque**2 * time for torque, time in zip([*torques, holding], times, strict=True))
    assert motor.rms_torque_nm == approx(sqrt(squares / 6), rel=1e-3)
    assert motor.top_speed_rpm == approx(0.5 / lead * 60)
    assert motor.power_kw == approx(max(torques) * 2 * pi * 0.5 / lead / 1000, rel=1e-3)
    assert motor.inertia_kg_m2 == approx(screw_inertia + mass * (lead / (2 * pi)) ** 2)
    assert (motor.needs_brake, motor.brake_torque_nm) == (True, approx(mass * G * lead / (2 * pi), rel=1e-3))
    cubes = sum(force**3 * metres for force, metres in zip(forces, [0.05, 0.525, 0.025] * 2, strict=True))
    assert selected.mean_load_n == approx((cubes / 1.2) ** (1 / 3), rel=3e-5)
    assert selected.mean_speed_rpm == approx(10 * 1.2 / lead, rel=3e-5)


def test_the_screw_gets_lengths_position_and_life_and_the_axis_lists_all_parts():
    result = size_axis({"rail.requirements.reliability_percent": 95})
    sheet = result.screw.sheet
    shown = result.screw.selected
    assert (sheet.free_length_mm, sheet.screw.total_length_mm) == (shown.free_length_mm, shown.total_length_mm)
    assert (sheet.screw.stroke_mm, sheet.mounting.position) == (600, "vertical")
    assert (sheet.requirements.life_km, sheet.requirements.reliability_percent) == (10000, 95)
    assert result.passes
    assert [prefix for prefix, _part in result.components()] == ["rail.", "screw."]
    assert result.parts == result.rail.selected.parts + result.screw.selected.parts
    assert "brake" in codes(result.warnings)
    assert "pause" not in codes(result.warnings)
    stored = json.loads(result.model_dump_json())
    assert (stored["passes"], len(stored["parts"])) == (True, len(result.parts))
    assert service.restore(stored).model_dump() == result.model_dump()


@pytest.mark.parametrize(
    ("beta", "position"), [(0, "horizontal"), (180, "horizontal"), (30, "inclined"), (90, "vertical")]
)
def test_only_a_level_axis_goes_without_a_brake(beta, position):
    result = size_axis({"rail.layout.beta_deg": beta, "screw.mounting.position": "horizontal"})
    assert (result.screw.sheet.mounting.position, result.motor.needs_brake) == (position, position != "horizontal")
    assert ("position_differs" in codes(result.warnings)) == (position != "horizontal")


def test_what_the_screw_sheet_gives_is_kept():
    own = {"screw": {"total_length_mm": 1000}, "requirements": {"life_h": 5000}, "cycle": SCREW["cycle"]}
    sheet = size_axis({"screw": own}).screw.sheet
    assert (sheet.free_length_mm, sheet.requirements.life_km, len(sheet.cycle)) == (1000, None, 2)
    free = {"screw.mounting.free_length_mm": 1000, "screw.nut": "VFE 2020-3"}
    assert size_axis(free).screw.sheet.screw.total_length_mm == ceil(1000 - (53 - 17 + 13.15) / 2 + 77 + 16)


def test_a_cycle_lighter_than_the_axis_and_a_short_screw_are_pointed_out():
    result = size_axis(
        {"screw.cycle": [{"load_n": 100, "speed_m_min": 5, "q_percent": 100}], "screw.mounting.free_length_mm": 610}
    )
    assert {"cycle_lighter", "screw_short"} <= {*codes(result.screw.warnings)}
    assert {"cycle_lighter", "screw_short"}.isdisjoint(codes(size_axis().warnings))


def test_a_crash_counts_for_the_static_load_but_not_for_life_or_the_motor():
    named = {"rail.block": "SNA 25", "screw.nut": "VFE 2020-3"}
    plain = size_axis(named).screw.selected
    crash = size_axis(named | {"rail.forces": [{"axis": "x", "n": -5000, "q_percent": 0}]}).screw.selected
    assert crash.peak_load_n == approx(plain.peak_load_n + 5000, rel=3e-5)
    assert (crash.life_km, crash.motor) == (plain.life_km, plain.motor)


def test_a_counterweight_and_the_heavier_stroke_decide_what_a_pause_holds():
    masses = [{"kg": 80}, {"kg": 20, "stroke": "forward"}]
    forces = [{"axis": "x", "n": 500}, {"axis": "x", "n": -900, "q_percent": 30}]
    pause = size_axis({"rail.masses": masses, "rail.forces": forces}).screw.sheet.cycle[-1]
    assert (pause.load_n, pause.speed_m_min) == (approx(100 * G - 500, rel=3e-5), 0)


def test_more_slices_than_a_cycle_holds_keep_the_mean_and_the_peak():
    forces = [{"axis": "x", "n": (-1) ** i * (40 + 11 * i), "q_percent": 1 + 1.9 * i} for i in range(50)]
    result = size_axis({"rail.forces": forces, "screw.nut": "VFE 3232-6"})
    drive, selected = result.rail.shown.drive, result.screw.selected
    assert sum(len(phase.slices) for phase in drive.phases.values()) > 100 >= len(selected.steps)
    assert selected.mean_load_n == approx(drive.mean_force_n, rel=3e-5)
    assert max(step.load_n for step in selected.steps) == approx(drive.peak_force_n, rel=3e-5)


def test_a_short_peak_outside_the_wearing_schedule_reaches_the_motor():
    forces = [{"axis": "x", "n": 1000, "q_percent": 99}, {"axis": "x", "n": -3000, "q_percent": 2}]
    result = size_axis({"rail.forces": forces, "rail.layout.beta_deg": 0})
    assert max(step.load_n for step in result.screw.shown.steps) == approx(
        result.rail.shown.drive.peak_force_n, rel=3e-5
    )


def test_a_stroke_too_short_for_top_speed_has_no_constant_phase():
    result = size_axis({"rail.motion.stroke_mm": 18.75, "rail.motion.cycles_per_min": None})
    assert len(result.screw.sheet.cycle) == 4
    assert result.screw.sheet.drive.top_speed_m_min == approx(15)


def linked():
    groups = screw_link.worked_out(service.size_data(LIFT))
    return with_changes(axis_sheet(), screw_link.followed(groups, groups))


def test_values_written_into_the_sheet_give_the_result_of_one_call():
    assert service.size_data(linked()).screw.selected == size_axis().screw.selected
    with translation.override("it"):
        assert service.size_data(linked()).outdated == []


def test_a_changed_rail_sheet_is_pointed_out_and_following_keeps_other_edits():
    data = with_changes(linked(), {"screw.screw.total_length_mm": 900, "rail.masses.0.kg": 160})
    stale = service.size_data(data)
    assert (stale.outdated, codes(stale.screw.warnings)[0]) == (["cycle"], "rail_changed")
    assert "earlier state" in stale.verdict
    assert (stale.rail.passes, stale.screw.passes, stale.passes) == (True, True, False)
    fresh = service.size_data(
        with_changes(data, screw_link.followed(screw_link.worked_out(stale.rail), stale.outdated))
    )
    assert (fresh.outdated, fresh.screw.sheet.screw.total_length_mm) == ([], 900)
    assert fresh.screw.sheet.cycle[-1].load_n == approx(160 * G, rel=3e-5)


def test_a_saved_rail_sheet_goes_in_whole_with_its_header():
    sheet = size_axis({"rail.company": {"name": "Acme"}, "rail.kind": None}).sheet
    assert (sheet.company.name, sheet.rail.company.name) == ("Acme", "")


def test_advice_changes_the_right_part_of_the_sheet():
    result = size_axis({"screw.screw": {"nominal_diameter_mm": 40}})
    advice = service.advise(result)
    assert {finding.field.split(".")[0] for finding in advice.findings} == {"rail", "screw", ""}
    (tip,) = (tip for tip in advice.tips if tip.code == "diameter")
    assert service.size(service.changed(result.sheet, tip.changes)).screw.selected.nominal_diameter_mm == 32


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"rail.layout.l1_mm": None}, "rail.layout.l1_mm"),
        ({"rail.block": "nothing"}, "rail.block"),
        ({"rail.kind": "bushing"}, "rail.kind"),
        ({"screw.nut": "nothing"}, "screw.nut"),
        ({"screw.screw.max_deviation_um": 1}, "screw.screw.max_deviation_um"),
        ({"screw.cycle": [{"load_n": 1, "q_percent": 5}]}, "screw.cycle.0.speed_rpm"),
        ({"screw.screw.total_length_mm": 700, "screw.mounting.free_length_mm": 800}, "screw.mounting.free_length_mm"),
        ({"rail.masses.0.kg": 1e8}, "rail.motion"),
        ({"rail.motion": {"speed_m_s": 1, "accel_time_s": 1, "decel_time_s": 1, "stroke_mm": 1e6}}, "rail.motion"),
    ],
)
def test_an_error_names_its_field_in_the_axis_sheet(changes, field):
    with pytest.raises(SheetError) as caught:
        size_axis(changes)
    assert [error.field for error in caught.value.errors] == [field]


def test_the_sheets_in_the_manual_pass_through_the_api_in_one_call(client):
    manual = (Path(__file__).parents[2] / "docs" / "sheet-format-screw.md").read_text()
    sheets = re.findall(r"```json(.*?)```", manual, re.DOTALL)
    screw, axis = (client.post("/api/v1/size", sheet, content_type="application/json").json() for sheet in sheets)
    assert (screw["selected"]["designation"], screw["selected"]["passes"]) == ("VFU 2510", True)
    assert (axis["passes"], axis["motor"]["needs_brake"], len(axis["parts"])) == (True, True, 5)


@pytest.mark.parametrize("seed", range(12))
def test_any_rail_sheet_hands_its_mean_and_peak_force_and_its_travel_to_the_screw(seed):
    rail = random_sheet(seed, timed=seed % 2, shares=(0, 25, 65, 100))
    result = size_axis({"rail": rail, "screw.nut": "VFE 5050-6"})
    drive, selected = result.rail.shown.drive, result.screw.selected
    assert selected.mean_load_n == approx(drive.mean_force_n, rel=1e-3)
    assert selected.peak_load_n >= drive.peak_force_n
    assert selected.mean_speed_rpm * 50 == approx(
        2 * rail["motion"]["stroke_mm"] * result.rail.cycles_per_min, rel=3e-5
    )
    assert {"pause", "static_load_low", "cycle_lighter"}.isdisjoint(codes(result.warnings))
