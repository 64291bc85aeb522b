from math import pi

import numpy as np
import pytest

from calculator.engine import block_loads
from calculator.sizing import service
from calculator.sizing.core import margin
from calculator.sizing.inputs import describe
from catalog.models import Slide
from tests.sizing.nb_units import errors, random_sheet, sized, stepped, warnings

pytestmark = pytest.mark.django_db
TABLE, WAY, GONIO = "slide-table-overhang", "slide-way-selection", "slide-gonio"
ANY = {"slide": None}


def moment_ratings_nmm(row, l2_mm):
    if row.kind == "table":
        return 1000 * np.array([row.roll_moment_nm, row.yaw_moment_nm, row.pitch_moment_nm])
    share, cage = (0.4, row.length_mm - row.stroke_mm / 2) if row.series == "NV" else (1, None)
    cage = cage or (row.rollers - 1) * row.roller_pitch_mm
    return share * row.static_rating_n * np.array([(l2_mm or row.width_mm / 2) / 2, cage / 6, cage / 6])


@pytest.mark.parametrize("seed", range(8))
def test_every_candidate_agrees_with_stepping_through_the_stroke(seed):
    sheet, rows = random_sheet("slide", seed), {row.designation: row for row in Slide.objects.all()}
    _way, _acceleration, force, moment = stepped(sheet, overhang=0.5)
    for candidate in service.size_data(sheet).candidates:
        row = rows[candidate.designation]
        load = np.maximum(-force[:, 1], force[:, 1] / (row.lift_off_rating_ratio or 1))
        load += abs(force[:, 2]) / (row.lateral_rating_ratio or 1)
        load += row.static_rating_n * abs(moment) @ (1 / moment_ratings_nmm(row, sheet["layout"].get("l2_mm")))
        p, km = 3 if row.series == "SYBS" else 10 / 3, 2 * pi * row.radius_mm if row.kind == "gonio" else 50
        life_km = 0.62 * km * (row.dynamic_rating_n / 1.3) ** p / (load**p).mean()
        expected = pytest.approx((life_km, row.static_rating_n / load.max()), rel=0.004)
        assert (candidate.life_km, candidate.static_safety) == expected, row


@pytest.mark.parametrize("seed", [0, 1, 4, 5])
def test_sharing_the_search_for_the_worst_schedule_changes_no_verdict_and_flatters_no_life(seed, monkeypatch):
    sheet = random_sheet("slide", seed, shares=(100, 30, 60))
    shared = service.size_data(sheet)
    monkeypatch.setattr(block_loads, "MOST_GROUPS_SEARCHED", 1000)
    monkeypatch.setattr(block_loads, "MOST_ROUND_WORK", 10**12)
    monkeypatch.setattr(block_loads, "RANKING_WORK", 10**12)
    alone = service.size_data(sheet)
    assert (shared.has_rough_lives, alone.has_rough_lives) == (True, False)
    assert shared.shown.life_km == pytest.approx(alone.shown.life_km, rel=0.004)
    for bound, exact in zip(shared.candidates, alone.candidates, strict=True):
        assert (bound.designation, bound.fails) == (exact.designation, exact.fails)
        assert bound.life_km <= 1.004 * exact.life_km


@pytest.mark.parametrize(
    ("name", "changes", "series"),
    [
        (TABLE, {}, {"NVT", "SVT", "SYT", "SYT-D", "SYBS"}),
        (TABLE, {"requirements.stainless": True}, {"SVTS", "SYTS", "SYTS-D", "SYBS"}),
        (WAY, {}, {"NV", "SV"}),
        (WAY, {"requirements.stainless": True}, {"SVS"}),
        (WAY, {"layout.l2_mm": None, "motion.stroke_mm": 50}, {"SVW"}),
        (GONIO, {}, {"RV", "RVF"}),
    ],
)
def test_the_candidates_are_of_the_type_asked_for_and_the_lightest_come_first(name, changes, series):
    candidates = sized(name, ANY | changes).candidates
    rows = {row.designation: row for row in Slide.objects.all()}
    assert {rows[each.designation].series for each in candidates} == series
    masses = [rows[each.designation].mass_kg for each in candidates if each.passes]
    assert masses == sorted(masses)


@pytest.mark.parametrize(
    ("name", "changes", "fails"),
    [
        (TABLE, {"motion.stroke_mm": 75}, []),
        (TABLE, {"motion.stroke_mm": 75.1}, ["stroke"]),
        # NV allows 80 % of its 230 mm.
        (WAY, {"slide": "NV6350-35Z", "motion.stroke_mm": 184, "forces.0.n": -500}, []),
        (WAY, {"slide": "NV6350-35Z", "motion.stroke_mm": 185, "forces.0.n": -500}, ["stroke"]),
        (WAY, {"slide": "SV6600-49Z", "layout.l2_mm": 30, "forces.0.z_mm": 0}, ["spacing"]),
        (WAY, {"slide": "SV12800-28Z", "requirements.precision": "UP"}, ["precision"]),
        (WAY, {"slide": "SV12800-28Z", "requirements.precision": "P"}, []),
        (TABLE, {"requirements.temperature_c": 111}, ["temperature"]),
        (TABLE, {"slide": "SVTS3130", "requirements.temperature_c": 141}, ["temperature"]),
    ],
)
def test_a_slide_fails_just_beyond_each_limit(name, changes, fails):
    assert sized(name, changes).selected.fails == fails


@pytest.mark.parametrize(
    ("name", "changes", "code"),
    [
        (TABLE, {"motion.stroke_mm": 61}, "stroke_margin"),
        (TABLE, {"masses.0.kg": 180}, "permitted_load"),
        (TABLE, {"motion.speed_m_s": 0.51}, "cage_creep"),
        (TABLE, {"slide": "SVTS3130", "requirements.temperature_c": 41}, "temperature"),
        (TABLE, {"requirements.stainless": True}, "not_stainless"),
        (TABLE, {"requirements.precision": "P"}, "not_used"),
        (GONIO, {"masses.0.y_mm": 111}, "above_centre"),
    ],
)
def test_each_warning_comes_with_its_cause(name, changes, code):
    assert (code in warnings(sized(name)), code in warnings(sized(name, changes))) == (False, True)


def test_only_a_gonio_way_says_that_its_drive_force_leaves_out_the_tilt():
    assert ["tilt_moment" in warnings(sized(name)) for name in (TABLE, WAY, GONIO)] == [False, False, True]


def test_a_cage_with_studs_does_not_creep():
    assert "cage_creep" not in warnings(sized(TABLE, {"slide": "NVT3130", "motion.speed_m_s": 0.51}))


def test_a_missing_figure_is_never_taken_as_enough():
    assert "lacks this product's ratings" in errors(TABLE, {"slide": "NVT6410"})["slide"]
    assert "NVT6410" not in {each.designation for each in sized(TABLE).candidates}
    assert "the room between the cages" in sized(WAY, {"slide": "NV9400-29Z"}).verdict
    warm = {"requirements.stainless": True, "requirements.temperature_c": 60, "motion.stroke_mm": 200}
    warm |= {"motion.cycles_per_min": None}
    assert "the temperature, as no limit is listed" in sized(TABLE, ANY | warm).verdict
    assert sized(TABLE, ANY | warm | {"motion.stroke_mm": 30}).recommended.startswith("SYTS")
    assert sized(TABLE, ANY | warm | {"requirements.temperature_c": 200}).selected is None


@pytest.mark.parametrize(
    ("name", "changes", "field", "words"),
    [
        (TABLE, ANY | {"motion.stroke_mm": 2000, "motion.cycles_per_min": None}, "motion.stroke_mm", "SVT91010"),
        (WAY, {"layout.l2_mm": None}, "motion.stroke_mm", "give L2"),
        (GONIO, {"motion.stroke_mm": 38.5, "motion.cycles_per_min": None}, "motion.stroke_mm", "with 38.39 mm"),
        (GONIO, ANY | {"layout.radius_mm": 100}, "layout.radius_mm", "90; 103; 110"),
        (GONIO, ANY | {"layout.radius_mm": None}, "layout.radius_mm", "Give the radius"),
        (GONIO, ANY | {"requirements.stainless": True}, "requirements.stainless", "No stainless"),
        (GONIO, {"layout.l2_mm": None}, "layout.l2_mm", "two pairs"),
        (TABLE, {"slide": "SV3075-10Z"}, "layout.l2_mm", "two pairs"),
    ],
)
def test_bad_input_gets_an_error_at_its_field(name, changes, field, words):
    assert words in errors(name, changes)[field]


def test_a_named_slide_sets_type_and_radius_and_they_outlast_it():
    result = sized(GONIO, {"requirements.slide_type": None, "layout.radius_mm": None})
    understood = {entry.path: entry.value for entry in describe(result.understood)}
    assert (understood["requirements.slide_type"], understood["layout.radius_mm"]) == ("gonio", 110)
    unnamed = service.size(service.changed(result.sheet, result.choosing("slide", None)))
    assert unnamed.selected.designation == "RV3070-110-10Z"


def test_only_straight_ways_carry_their_precision_in_the_order_code():
    codes = [sized(name, {"requirements.precision": "UP"}).selected.order_code for name in (WAY, TABLE, GONIO)]
    assert codes == ["SV6350-28Z-UP", "SVT3130", "RVF3070-110-10Z"]


def test_a_wider_set_of_ways_is_advised_against_a_roll_moment():
    result = sized(WAY, {"slide": "SV6350-28Z", "layout.l2_mm": 35, "forces.0.z_mm": 15})
    advice = service.advise(result)
    tip = next(tip for tip in advice.tips if tip.code == "l2")
    less = service.size(service.changed(result.sheet, {"layout.l2_mm": tip.changes["layout.l2_mm"] - 5}))
    assert not result.passes
    assert not less.passes or margin.is_slim(less.selected), "the least width that leaves a reserve"
    lives = [life for _l2, life in advice.curves[0].points]
    assert lives == sorted(set(lives))
