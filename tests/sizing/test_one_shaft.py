"""Ball splines and rotary bushings: the worked cases, each rule's failure, and bad input."""

import numpy as np
import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from catalog.models import Spline
from tests.helpers import pick, rail_sheet
from tests.sizing.one_shaft_sheets import CASES, case

pytestmark = pytest.mark.django_db
ARM, QUILL, TORQUE, LIFT = "spline-overhung-arm", "spline-rotary-quill", "spline-torque", "spline-paired-lift"
SRE, RK, SR = "rotary-nb-sre20", "rotary-rk-moment", "rotary-stroke-only"


def sized(name, changes=None):
    return service.size_data(case(name, changes))


def codes(notices):
    return [each.code for each in notices]


@pytest.mark.parametrize("name", CASES)
def test_a_worked_case_gives_its_figures(name):
    selected = sized(name).model_dump(mode="json")["selected"]
    selected["product"] = selected["product"]["row"]
    for path, expected in CASES[name]["expect"].items():
        np.testing.assert_allclose(pick(selected, path), expected, rtol=CASES[name]["tolerance"], err_msg=path)


def test_a_spline_that_would_last_is_passed_over_for_its_shaft():
    result = sized("spline-choice")
    assert (result.recommended, result.edition) == ("SSP25", "No. 172S")
    assert next(each.fails for each in result.candidates if each.designation == "SSP20A") == ["shaft_strength"]


@pytest.mark.parametrize(
    ("name", "passing", "failing", "code"),
    [
        (ARM, {"layout.l1_mm": 100}, {"layout.l1_mm": 99}, "spacing"),
        (ARM, {"shaft.span_mm": 250}, {"shaft.span_mm": 249}, "span_short"),  # 200 + 100 / 2
        (LIFT, {"shaft.span_mm": 960}, {"shaft.span_mm": 959}, "span_short"),  # 800 + 2 · 80
        (ARM, {"shaft.max_deflection_mm": 0.86}, {"shaft.max_deflection_mm": 0.85}, "shaft_deflection"),
        (ARM, {"requirements.temperature_c": 80}, {"requirements.temperature_c": 81}, "temperature"),
        (TORQUE, {"motion.rotation_rpm": 4040}, {"motion.rotation_rpm": 4050}, "critical_speed"),
        (TORQUE, {"requirements.precision": "P", "moments.0.nm": 26}, {"requirements.precision": "P"}, "shaft_twist"),
        (
            TORQUE,
            {"nut": "SSP13A", "requirements.preload": "T2"},
            {"nut": "SSP10", "requirements.preload": "T2"},
            "class",
        ),
        (QUILL, {"motion.rotation_rpm": 700}, {"motion.rotation_rpm": 701}, "rotation_speed"),
        (SR, {}, {"motion.stroke_mm": 40.5}, "stroke"),
        (SR, {"motion.rotation_rpm": 4900}, {"motion.rotation_rpm": 5001}, "rotation_speed"),
        # 46 · N + 10 · 40 · 60 reaches 300,000 at 6000 1/min for size 40, and at 4800 for size 50.
        (SR, *({"bushing": "SR50", "motion.rotation_rpm": rpm} for rpm in (4800, 4801)), "dn"),
        (SRE, *({"bushing": "FR20", "motion.speed_m_s": speed} for speed in (0.66, 0.67)), "speed"),
        (RK, {"bushing": "SRE20"}, {"bushing": "SREK20"}, "moment_rating"),
        (SRE, {"bushing": "SREK20"}, {"bushing": "SREK20", "forces.0.x_mm": 1}, "moment_rating"),
    ],
)
def test_a_rule_holds_up_to_its_limit_and_no_further(name, passing, failing, code):
    assert code not in sized(name, passing).selected.fails
    failed = sized(name, failing).selected
    assert code in failed.fails
    assert [check.passes for check in failed.checks if check.code == code] == [False]


@pytest.mark.parametrize(
    ("name", "quiet", "warned", "code"),
    [
        (ARM, {"shaft.max_deflection_mm": 1}, {}, "shaft_deflection"),
        (ARM, {}, {"layout.l1_mm": 299}, "nuts_close"),
        (ARM, {}, {"masses.0.x_mm": 0}, "load_not_at_end"),
        (TORQUE, {"moments.0.nm": 26}, {}, "shaft_twist"),
        (TORQUE, {"motion.rotation_rpm": 0, "shaft.span_mm": 2000}, {"shaft.span_mm": 2001}, "shaft_too_long"),
        # 30 kg on 48·E·I/l³ = 701 N/mm alone swing at 1460 1/min.
        (TORQUE, {"masses": [{"kg": 10}]}, {"masses": [{"kg": 30}]}, "carried_mass"),
        (SRE, {}, {"motion.stroke_mm": 40}, "short_stroke"),
        (RK, {"motion.rotation_rpm": 0}, {}, "rotation_not_rated"),
        (SRE, {}, {"shaft.span_mm": 4000, "motion.rotation_rpm": 200}, "critical_speed"),
    ],
)
def test_a_warning_comes_only_when_it_is_due(name, quiet, warned, code):
    assert (code in codes(sized(name, quiet).warnings), code in codes(sized(name, warned).warnings)) == (False, True)


def test_whirling_does_not_fail_a_bushing_and_a_limited_stroke_is_never_short():
    whirling = sized(SRE, {"shaft.span_mm": 3500, "motion.rotation_rpm": 200}).selected
    assert (whirling.permitted_speed_rpm < 200, whirling.fails) == (True, [])
    assert "short_stroke" not in codes(sized(SR).warnings)


def test_the_slowest_rotation_divides_a_life_by_pi_and_the_report_says_so():
    still, turning = sized(SR), sized(SR, {"motion.rotation_rpm": 0.001})
    assert still.selected.life_h / turning.selected.life_h == approx(np.pi)
    assert "two_formulas" in codes(still.assumptions)


def test_a_size_without_a_top_speed_is_not_vouched_for_and_is_no_faster_than_the_next_smaller():
    slow, fast = (sized(SRE, {"bushing": "FR50", "motion.rotation_rpm": rpm}) for rpm in (800, 801))
    assert "Not checked: the life, as none was asked for; the rotation speed" in slow.verdict
    assert "rotation_not_rated" in codes(slow.warnings)
    assert fast.selected.fails == ["rotation_speed"]


@pytest.mark.parametrize("name", [ARM, SR])
def test_no_pass_covers_a_frost_for_which_no_limit_is_listed(name):
    assert "the cold" in sized(name, {"requirements.temperature_c": -30}).verdict


@pytest.mark.parametrize("asked", [{"life_h": 10_000}, {"life_km": 480}])
def test_the_rollers_can_fail_the_life_that_the_balls_reach(asked):
    # 1400 N: the balls last 11,300 km, the rollers 3810 h, in which the nut travels 183 km.
    changes = {"motion.rotation_rpm": 700, "motion.cycles_per_min": 2, "shaft.support": "ends", "moments": []}
    changes |= {"forces": [{"axis": "y", "n": 1400}]} | {f"requirements.{key}": value for key, value in asked.items()}
    selected = sized(QUILL, changes).selected
    assert selected.bearing_life_h == approx(3810, rel=0.005)
    passes = {check.code: check.passes for check in selected.checks}
    assert (passes["life"], passes["bearing_life"], "life" in selected.fails) == (True, False, True)


def test_the_rollers_wear_in_a_pause_and_the_balls_do_not():
    steps = [{"to_mm": 200}, {"name": "grind", "pause_s": 9}, {"to_mm": 0}]
    force = {"axis": "y", "n": 900, "during": ["grind"]}
    changes = {"motion.steps": steps, "motion.cycles_per_min": None, "forces": [force], "moments": []}
    selected = sized(QUILL, changes | {"shaft": {"support": "ends", "span_mm": 400}}).selected
    assert selected.life_km is None
    assert selected.static_safety == approx(23_400 / 900)
    assert selected.bearing_life_h == approx((9630 / (1.5 * 900)) ** (10 / 3) / 0.9 * 1e6 / (60 * 120))


def test_a_spline_follows_a_work_cycle():
    plain = sized(ARM).selected
    same = sized(ARM, {"motion.steps": [{"to_mm": 200}, {"to_mm": 0}]}).selected
    assert (same.life_km, same.shaft_moment_nm) == approx((plain.life_km, plain.shaft_moment_nm))
    inner = sized(ARM, {"motion.steps": [{"to_mm": 60}, {"to_mm": 0}]}).selected
    assert inner.peak_load_n == approx(plain.peak_load_n - 50 * 9.80665 * 140 / 325, rel=1e-3)


def test_a_force_that_stands_still_bends_an_overhung_shaft_from_where_it_is():
    # At 300 mm it is 100 mm from the end at either end of the stroke, which the safe sum adds to F·l.
    selected = sized(QUILL, {"forces.0.fixed_to": "base"}).selected
    assert selected.shaft_moment_nm == approx(0.110 * (400 + 100))
    assert selected.peak_load_n == approx(110 + 0.137 * 110 * 300 + 23_400 / 346 * 8)


def test_a_pair_has_the_friction_of_two():
    selected = sized(TORQUE, {"layout": {"paired": True, "beta_deg": 90}}).selected
    assert selected.drive.peak_force_n == approx(2 * (5 + 0.005 * 18_600 / 307 * 15))


@pytest.mark.parametrize(
    ("name", "changes", "parts"),
    [
        (ARM, {}, [("SSP40A-2-775", 1)]),
        (LIFT, {"requirements.preload": "T1", "requirements.precision": "P"}, [("SSPF30A-2-T1-1100-P", 1)]),
        (QUILL, {}, [("SPR25A-1-436", 1)]),
        (QUILL, {"requirements.precision": "P"}, []),
        (SR, {}, [("SR25", 2), ("Ø25 k5/m5 × 318", 1)]),
        (SRE, {"bushing": "fra 30"}, [("FRA30-300", 1)]),
        (SR, {"bushing": "FRA30"}, [("FRA30-320", 1), ("FRA30", 1)]),
    ],
)
def test_the_parts_have_their_order_codes(name, changes, parts):
    assert [(part.order_code, part.quantity) for part in sized(name, changes).parts] == parts


def test_a_rotary_nut_is_compared_only_with_its_like_and_is_offered_nowhere_else():
    named = sized(QUILL, {"requirements.block_kind": None})
    assert {each.designation[:3] for each in named.candidates} == {"SPR"}
    assert service.size(service.changed(named.sheet, named.choosing("nut", None))).recommended.startswith("SPR")
    assert not [each for each in sized(ARM).candidates if each.designation.startswith("SPR")]
    with pytest.raises(SheetError):
        service.size_data(rail_sheet(block="SSP25"))


def test_a_nut_whose_shaft_has_no_section_is_never_offered():
    Spline.objects.filter(designation="SPR25A").update(shaft_diameter_mm=26)
    assert "SPR25A" not in [each.designation for each in sized(QUILL, {"nut": None}).candidates]
    with pytest.raises(SheetError, match="lacks"):
        sized(QUILL)


@pytest.mark.parametrize(
    ("name", "changes", "field", "says"),
    [
        (ARM, {"layout.paired": True}, "layout.l1_mm", "no L1"),
        (ARM, {"layout.l1_mm": None}, "layout.l1_mm", "Give L1"),
        (QUILL, {"layout.paired": True}, "layout.paired", "two to touch"),
        (ARM, {"layout.blocks_per_rail": 3}, "layout.blocks_per_rail", "1, 2"),
        (ARM, {"layout.rails": 1}, "layout.rails", "Unknown key"),
        (ARM, {"layout.moving": "rails"}, "layout.moving", "Unknown key"),
        (ARM, {"shaft.span_mm": 199}, "shaft.span_mm", "200 mm"),
        (LIFT, {"shaft.span_mm": 799}, "shaft.span_mm", "800 mm"),
        (ARM, {"shaft.span_mm": None}, "shaft.span_mm", "needed"),
        (ARM, {"nut": "SSP41A"}, "nut", "SSP40A"),
        (ARM, {"motion.rotation_rpm": -1}, "motion.rotation_rpm", "0 or more"),
        (QUILL, {"nut": None, "motion.rotation_rpm": 3000}, "motion.rotation_rpm", "SPR6, with 2940 rpm"),
        (QUILL, {"nut": None, "requirements.precision": "P"}, "requirements.precision", "No nut"),
        (SR, {"bushing": None, "motion.rotation_rpm": 5001}, "motion.rotation_rpm", "SR6, with 5000 rpm"),
        (SR, {"motion.steps": [{"to_mm": 10}, {"to_mm": 0}]}, "motion.steps", "Unknown key"),
        (SR, {"motion.s_curve_percent": 50}, "motion.s_curve_percent", "Unknown key"),
        (SR, {"masses.0.during": []}, "masses.0.during", "Unknown key"),
        (SRE, {"forces.0.fixed_to": "base"}, "forces.0.fixed_to", "Unknown key"),
        (SR, {"requirements.preload": "T1"}, "requirements.preload", "Unknown key"),
    ],
)
def test_bad_input_gets_an_error_at_its_field(name, changes, field, says):
    with pytest.raises(SheetError) as raised:
        sized(name, changes)
    assert [(error.field, says in error.message) for error in raised.value.errors] == [(field, True)]


def test_setting_the_nuts_of_an_overhung_shaft_apart_keeps_the_load_at_its_end():
    sheet = case(ARM, {"requirements.life_km": 200_000})
    advice = service.advise(service.size_data(sheet))
    changes = next(tip.changes for tip in advice.tips if tip.code == "l1")
    assert changes["masses.0.x_mm"] == changes["layout.l1_mm"] / 2 + 400 - 100
    assert service.size_data(with_changes(sheet, changes)).passes
    l1_mm, life_km = advice.curves[0].points[-1]
    twice = sized(ARM, {"layout.l1_mm": 650, "masses.0.x_mm": 625}).selected
    assert (l1_mm, life_km) == approx((650, twice.life_km))


def test_a_bushing_without_a_moment_rating_is_told_to_get_a_second():
    tips = service.advise(sized(RK, {"bushing": "SREK20", "motion.rotation_rpm": 0})).tips
    assert next(tip.changes for tip in tips if tip.code == "l1")["layout.blocks_per_rail"] == 2


def test_a_pass_does_not_cover_a_shaft_longer_than_the_maker_lists():
    verdicts = (sized(TORQUE, {"motion.rotation_rpm": 0, "shaft.span_mm": mm}).verdict for mm in (2000, 2001))
    assert ["whether a shaft this long can be made" in verdict for verdict in verdicts] == [False, True]
