"""Screws and axes that once passed and should not have, each with its right answer."""

import json
from math import pi
from pathlib import Path

import pytest
from pytest import approx

from calculator.sheets import drafts
from calculator.sizing import service
from calculator.sizing.paths import with_changes
from tests.sizing.screw_sheets import codes
from tests.sizing.whole_screw import UNITS

pytestmark = pytest.mark.django_db
SHEETS = json.loads((Path(__file__).parent / "once_wrong.json").read_text())


def sized(name, changes=None):
    return service.size_data(with_changes(SHEETS[name], changes or {}))


def fails(result, designation):
    return next(each.fails for each in result.candidates if each.designation == designation)


def test_a_lift_gets_a_support_that_reaches_the_life():
    screw = sized("support-life").screw.selected
    rating_n = float(UNITS[screw.supports[0].designation]["axial_dynamic_rating_n"])
    assert (rating_n / 9807) ** 3 * 1e6 / (60 * 2000 / screw.lead_mm) > 10_000
    named = {"screw.nut": "VFE 3232-6", "screw.mounting.support_series": "BK", "screw.requirements.load_factor": 1}
    on_bk = sized("support-life", named).screw.selected
    assert (on_bk.fails, on_bk.supports[0].life_h) == (["support_life"], approx(2471, rel=1e-3))


def test_a_static_load_gets_a_support_that_holds_it():
    unit = sized("support-load").selected.supports[0]
    assert float(UNITS[unit.designation]["radial_dynamic_rating_n"]) >= 13_500
    assert (
        "support_load" in sized("support-load", {"nut": "VFE 2020-6", "mounting.support_series": "BK"}).selected.fails
    )


def test_a_journal_is_thinner_than_the_root():
    result = sized("journal-over-root")
    assert (result.selected.nominal_diameter_mm, result.selected.supports[0].designation) == (10, "FK 8")
    assert "Not checked: the life of FK 8." in result.verdict
    assert "support_load" in fails(sized("journal-over-root", {"requirements.max_static_load_n": 501}), "VFK 1004")


def test_the_length_follows_from_the_nut_and_its_supports():
    screw = sized("nut-too-long", {"screw.nut": "WFU 3210", "rail.requirements.life_h": 1000}).screw.selected
    # 800 + 162 + 2 · 30 rounds up to 1030.
    ends_mm = {"BK 20": 78 + 16, "BK 25": 95 + 20}[screw.supports[0].designation]
    assert (screw.thread_length_mm, screw.total_length_mm) == (1030, 1030 + ends_mm)


def test_the_ends_get_their_own_length_and_a_short_screw_fails():
    named = {"screw.nut": "VFU 5010", "screw.mounting.support_series": "BK"}
    assert sized("ends-too-short", named).screw.selected.total_length_mm == 1160 + 183
    short = sized(
        "ends-too-short", named | {"screw.screw.total_length_mm": 1270, "screw.mounting.free_length_mm": 1150}
    )
    assert "screw_short" in short.screw.selected.fails
    assert (short.screw.selected.machining, "screw_short" in codes(short.warnings)) == (None, True)


def test_a_long_thin_screw_fails_on_sag():
    result = sized("sag", {"screw.nut": "VFE 2020-3", "screw.mounting.free_length_mm": 4150}).screw
    (check,) = (check for check in result.selected.checks if check.code == "sag")
    second_moment = pi * (20 - 3.175 / 2**0.5) ** 4 / 64
    assert (check.value, check.limit) == approx((0.024185 * 4150**4 / 185 / 206_000 / second_moment, 4.15), rel=1e-4)
    assert not check.passes
    assert "sag" in fails(sized("sag").screw, "VFE 2020-3")


def test_the_load_factor_of_the_rails_is_the_screws_unless_it_has_its_own():
    def life_h(changes):
        return sized("load-factor", {"screw.nut": "VFE 2020-3"} | changes).screw.selected.life_h

    assert life_h({"screw.requirements.load_factor": 1}) == approx(27 * life_h({}))
    # A blank one is 1.5 at this speed, 1 m/s.
    assert life_h({"rail.requirements.load_factor": None}) == approx(8 * life_h({}), rel=0.01)


def test_a_counterweight_has_inertia_and_leaves_the_brake_nothing_to_hold():
    result = sized("counterweight")
    assert (result.screw.selected.peak_load_n, result.screw.sheet.drive.moving_mass_kg) == (approx(2030, abs=2), 600)
    assert (result.motor.needs_brake, result.motor.brake_torque_nm) == (True, 0)


def test_the_brake_holds_the_static_load():
    assert sized("brake").selected.motor.brake_torque_nm == approx(7.96, abs=0.005)


def test_candidates_show_their_torque_and_a_steep_lead_gets_a_finer_one_or_a_gear():
    result = sized("steep-lead", {"nut": "VFE 2525-6"})
    torques = {each.designation: each.peak_torque_nm for each in result.candidates}
    assert (torques["VFE 2525-6"], torques["VFU 5010"]) == approx((88.5, 35.4), abs=0.05)
    tips = {tip.code: tip for tip in service.advise(result).tips}
    for code in ("finer_lead", "gear"):
        changed = service.size(service.changed(result.sheet, tips[code].changes))
        assert (changed.passes, changed.selected.motor.peak_torque_nm < 62) == (True, True)
    assert "gear" in [tip.code for tip in service.advise(sized("steep-lead")).tips]


def test_a_step_that_speeds_up_with_less_than_its_inertia_is_pointed_out():
    (warning,) = (each for each in sized("inertia-left-out").warnings if each.code == "inertia_left_out")
    assert "490 N is below m·a = 625 N" in warning.message
    assert "inertia_left_out" not in codes(sized("inertia-left-out", {"cycle.0.load_n": 1115}).warnings)


def test_other_leads_keep_the_travel_speed_of_a_named_nut_also_when_chosen(client):
    result = sized("lead-of-named-nut")
    assert "critical_speed" in fails(result, "VFE 1616-3")
    for tip in service.advise(result).tips:
        steps = service.size(service.changed(result.sheet, tip.changes)).selected.steps
        assert [step.speed_m_min for step in steps] == approx([30, 60, 30])
    draft = drafts.create(SHEETS["lead-of-named-nut"])
    client.post(f"/sheet/{draft.key}/choose/", {"choose": "nut=VFE 1616-3"})
    draft.refresh_from_db()
    assert drafts.sized(draft).selected.top_speed_rpm == approx(3750)


def test_the_verdict_names_what_was_not_checked():
    result = sized("mass-is-given")
    assert "the supports and the machined ends; the room for the nut's length" in result.verdict
    assert (codes(result.warnings).count("no_life"), result.screw.selected.supports) == (1, [])
