"""Single rules of the rail method. The expected figures are worked out here, by hand."""

import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from catalog.models import Block
from tests.helpers import rail_sheet

pytestmark = pytest.mark.django_db
G = 9.80665
MOTION = {"speed_m_s": 0.8, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 700}


def sized(requirements=None, **sections):
    """Unless changed: 4000 N press on the centre of four SNA 25, so 1000 N on each."""
    plain = {
        "layout": {"l1_mm": 400, "l2_mm": 300},
        "masses": [],
        "forces": [{"axis": "y", "n": -4000}],
        "moments": [],
        "requirements": {"load_factor": 1.5, "life_km": 1} | (requirements or {}),
        "block": "SNA 25",
    }
    return service.size_data(rail_sheet(**plain | sections))


def codes(notices):
    return [notice.code for notice in notices]


def facts(selected):
    return {fact.key: fact.value for group in selected.facts for fact in group.facts}


def test_life_hours_and_safety_of_a_centred_load():
    selected = sized(motion=MOTION | {"cycles_per_min": 12}).selected
    life_km = 50 * (0.81 * 21400 / 1500) ** 3
    assert (selected.life_km, selected.catalogue_life_km) == approx((life_km, life_km))
    assert selected.life_h == approx(life_km * 1000 / (2 * 0.7 * 12 * 60))
    assert selected.static_safety == approx(0.81 * 40000 / 1000)


def test_without_a_cycle_rate_the_axis_never_pauses():
    assert sized().cycles_per_min == approx(60 / (2 * (0.7 / 0.8 + 0.2)))


def test_the_stricter_of_km_and_hours_decides():
    motion = MOTION | {"cycles_per_min": 12}  # 77,160 km are 76,548 h
    assert sized({"life_km": 70000, "life_h": 76000}, motion=motion).selected.passes
    assert sized({"life_km": 70000, "life_h": 77000}, motion=motion).selected.fails == ["life"]
    assert sized({"life_km": 78000, "life_h": 10}, motion=motion).selected.fails == ["life"]


@pytest.mark.parametrize(
    ("speed_m_s", "factor"), [(0.1, 1.5), (0.25, 1.5), (0.4, 1.6), (1, 2), (1.2, 2.15), (3.2, 3.5)]
)
def test_a_blank_load_factor_rises_evenly_with_the_speed(speed_m_s, factor):
    result = sized({"load_factor": None}, motion=MOTION | {"speed_m_s": speed_m_s, "stroke_mm": 900})
    assert result.selected.life_km == approx(50 * (0.81 * 21400 / (factor * 1000)) ** 3)
    assert "load_factor" in codes(result.assumptions)


def test_a_crash_counts_for_safety_and_not_for_life():
    selected = sized(forces=[{"axis": "y", "n": -4000}, {"axis": "y", "n": -36000, "q_percent": 0}]).selected
    assert (selected.mean_load_n, selected.peak_load_n) == approx((1000, 10000))


def test_a_crash_can_fall_into_any_window_of_a_known_schedule():
    timed = {"axis": "y", "n": -4000, "q_percent": 20, "start_percent": 50}
    assert sized(forces=[timed, {"axis": "y", "n": -8000, "q_percent": 0}]).selected.peak_load_n == approx(3000)


def test_windows_that_only_touch_never_act_together():
    forces = [
        {"axis": "y", "n": -4000, "q_percent": 20, "start_percent": 10},
        {"axis": "y", "n": -8000, "q_percent": 80, "start_percent": 30},  # wraps past 100 %
    ]
    selected = sized(forces=forces).selected
    assert selected.peak_load_n == approx(2000)
    assert selected.mean_load_n == approx((0.2 * 1000**3 + 0.8 * 2000**3) ** (1 / 3))


def test_with_moving_rails_an_untimed_load_comes_at_its_worst_overhang():
    layout = {"l1_mm": 400, "l2_mm": 300, "moving": "rails"}
    motion = {"speed_m_s": 0.001, "accel_time_s": 0.01, "decel_time_s": 0.01, "stroke_mm": 1000}
    selected = sized(layout=layout, motion=motion, forces=[{"axis": "y", "n": -4000, "q_percent": 10}]).selected
    # A front block carries 1000 + 5·x N, for x from 400 to 500 mm.
    assert selected.mean_load_n == approx(((3500**4 - 3000**4) / (4 * 5) / 1000) ** (1 / 3), rel=1e-3)


def test_the_first_block_that_passes_is_recommended():
    # 20,000 km need C ≥ 1500 · 400^(1/3) / 0.81 = 13,645 N: size 20, and the lightest of those at 14,500 N.
    result = sized({"life_km": 20000}, block=None)
    assert result.selected.designation == result.recommended == result.candidates[0].designation == "RNC 20"
    passing = [candidate.passes for candidate in result.candidates]
    assert passing == sorted(passing, reverse=True)
    assert {c.designation: c.fails for c in result.candidates}["SNA 15"] == ["life"]
    assert sized({"life_km": 20000, "block_kind": "flanged"}, block=None).selected.designation == "SNA 20"


def test_a_special_block_ranks_after_the_standard_ones_of_its_rating():
    names = [c.designation for c in sized(block=None).candidates]
    start = names.index("RNC 25")
    assert names[start : start + 5] == ["RNC 25", "SNC 25", "RNA 25", "SNA 25", "RNX 25"]


def test_when_none_passes_the_verdict_names_the_rule_that_stops_the_nearest():
    result = sized(layout={"l1_mm": 40, "l2_mm": 300}, block=None)
    assert result.selected is None
    assert (result.nearest.designation, result.nearest.fails) == ("RSC 15", ["spacing"])
    assert "block spacing (40 mm, at least 47.6 mm needed)" in result.verdict


@pytest.mark.parametrize(
    ("layout", "fails"),
    [
        ({"l1_mm": 88, "l2_mm": 70}, []),
        ({"l1_mm": 87.9, "l2_mm": 70}, ["spacing"]),
        ({"l1_mm": 88, "l2_mm": 69.9}, ["spacing"]),
        ({"l1_mm": 175, "l2_mm": 300, "blocks_per_rail": 3}, ["spacing"]),
        ({"l1_mm": 400, "l2_mm": 139, "rails": 3}, ["spacing"]),
    ],
)
def test_neighbours_need_a_blocks_length_and_width(layout, fails):
    assert sized(layout=layout).selected.fails == fails


def test_a_mean_load_above_half_the_rating_fails():
    assert sized({"static_safety": 2}, forces=[{"axis": "y", "n": -42800}]).selected.passes
    assert sized({"static_safety": 2}, forces=[{"axis": "y", "n": -42900}]).selected.fails == ["half_rating"]


def test_every_fail_has_its_failed_check():
    selected = sized({"life_km": 100}, layout={"l1_mm": 50, "l2_mm": 300}, forces=[{"axis": "y", "n": -9e4}]).selected
    assert selected.fails == ["life", "static_safety", "half_rating", "spacing"]
    assert [check.code for check in selected.checks if not check.passes] == selected.fails


@pytest.mark.parametrize(
    ("code", "changes"),
    [
        ("speed_not_reached", {"motion": MOTION | {"stroke_mm": 150}}),
        ("short_stroke", {"motion": MOTION | {"stroke_mm": 113, "speed_m_s": 0.3}}),
        ("load_factor_low", {"requirements": {"load_factor": 1.4}}),
        ("preload_high", {"requirements": {"preload": "P1"}}),
        (
            "preload_not_listed",
            {"requirements": {"preload": "P2"}, "block": "SNA 15", "forces": [{"axis": "y", "n": -6000}]},
        ),
        ("temperature", {"requirements": {"temperature_c": 81}}),
        ("speed_high", {"motion": MOTION | {"decel_time_s": 0.015}}),
        ("jointed_rail", {"motion": MOTION | {"stroke_mm": 3513}}),
        ("no_load", {"forces": []}),
    ],
)
def test_each_warning_comes_alone_and_never_blocks(code, changes):
    result = sized(**changes, order={"overrun_mm": 10})
    assert codes(result.warnings) == [code]
    assert result.selected.passes


def test_a_plain_sheet_has_no_warning():
    assert sized(motion=MOTION | {"stroke_mm": 3492}).warnings == []


def test_short_strokes_keep_the_acceleration_and_lose_speed():
    result = sized(motion=MOTION | {"stroke_mm": 40})  # v² = a · s at 4 m/s² up and down
    assert result.top_speed_m_s == approx(0.4)
    assert "0.4 m/s" in result.warnings[0].message


def test_no_load_means_unlimited_life_unless_the_block_is_preloaded():
    selected = sized(forces=[]).selected
    assert (selected.life_km, selected.life_h, selected.static_safety) == (None, None, None)
    assert sized({"preload": "P2"}, forces=[]).selected.life_km == approx(50 * (0.81 / 0.05) ** 3)


def test_a_mass_on_the_line_of_a_vertical_drive_loads_no_block():
    result = sized(layout={"l1_mm": 400, "l2_mm": 300, "beta_deg": -90}, forces=[], masses=[{"kg": 50}])
    assert result.selected.life_km is None


def test_the_order_code_has_the_shortest_rail_that_fits():
    selected = sized({"preload": "P1", "precision": "H"}).selected  # 700 + 400 + 88 = 1188 ≤ 20 · 60 + 40
    assert (selected.order_code, selected.rail_length_mm) == ("SNA 25 2 P1 H L1240", 1240)
    assert [(part.order_code, part.quantity) for part in selected.parts] == [("SNA 25 2 P1 H L1240", 2)]
    assert (facts(selected)["block_code"], facts(selected)["rail_code"]) == ("SNA 25 H P1", "R25 L 1240 H")
    assert sized(motion=MOTION | {"stroke_mm": 632}).selected.rail_length_mm == 1120


def test_with_one_block_on_a_rail_l1_is_not_used():
    assert sized(layout={"blocks_per_rail": 1, "l1_mm": 400, "l2_mm": 300}).selected.rail_length_mm == 820


def test_the_height_tolerance_follows_the_spacing_of_neighbouring_rails():
    got = facts(sized(layout={"rails": 3, "l1_mm": 400, "l2_mm": 600}).selected)
    assert (got["parallelism_um"], got["height_tolerance_um"], got["bolt"]) == (30, approx(130 * 300 / 500), "M6x25")


def test_the_drive_overcomes_inertia_and_friction():
    phases = sized(forces=[], masses=[{"kg": 100}]).selected.drive.phases
    friction_n = 0.005 * 100 * G + 4 * 4.4
    forces = [phase.slices[0].force_n for phase in phases.values()]
    forward = [400 + friction_n, friction_n, -400 + friction_n]
    assert forces == approx(forward + [-force for force in forward])


def test_opposing_forces_along_the_travel_do_not_cancel_in_the_drive():
    drive = sized(forces=[{"axis": "x", "n": n, "q_percent": 50} for n in (500, -500)]).selected.drive
    assert drive.peak_force_n == approx(517.6)
    assert drive.mean_force_n == approx(((517.6**3 + 482.4**3) / 2) ** (1 / 3))


def test_another_makers_block_is_sized_by_its_own_ratios_and_never_recommended():
    result = sized(block="sebs 5b", forces=[{"axis": "z", "n": 84}], requirements={"temperature_c": 90})
    assert result.selected.mean_load_n == approx(21 / 0.84)
    assert (result.selected.order_code, result.selected.fails) == (None, ["temperature"])
    assert "SEBS5B" not in [candidate.designation for candidate in result.candidates]


def test_rollers_take_ten_thirds_and_a_missing_ratio_is_a_warning():
    result = sized(block="SER9A", forces=[{"axis": "y", "n": -400}])
    assert result.selected.life_km == approx(50 * (0.81 * 2650 / 150) ** (10 / 3))
    assert "ratio_missing" in codes(result.warnings)


def test_a_block_without_a_length_is_sized_without_that_check():
    result = sized(block="SEB9WD", forces=[{"axis": "y", "n": -400}], layout={"l1_mm": 5, "l2_mm": 300})
    assert (result.selected.passes, result.selected.rail_length_mm) == (True, None)
    assert codes(result.warnings) == ["length_missing"]


@pytest.mark.parametrize(("element", "factor", "exponent"), [("ball", 1.26, 3), ("roller", 1.23, 10 / 3)])
def test_a_rating_for_100_km_is_converted(element, factor, exponent):
    block = {"dynamic_rating_n": 9000, "static_rating_n": 2e4, "rolling_element": element, "rating_distance_km": 100}
    assert sized(block=block).selected.life_km == approx(50 * (0.81 * 9000 * factor / 1500) ** exponent)


@pytest.mark.parametrize("block", ["SEB9AY", {"dynamic_rating_n": 9000, "static_rating_n": 2e4, "m0x_nm": 50}])
def test_a_moment_rating_that_the_layout_needs_is_never_guessed(block):
    with pytest.raises(SheetError, match=r"^block: .*m0y_nm, m0z_nm"):
        sized(block=block, layout={"blocks_per_rail": 1, "l2_mm": 300})


def test_a_retired_block_can_be_checked_but_is_no_candidate():
    Block.objects.filter(designation="SNA 25").update(retired=True)
    result = sized()
    assert (codes(result.warnings), len(result.candidates)) == (["retired"], 47)


def test_a_stored_result_comes_back_the_same():
    result = service.size_data(rail_sheet())
    assert service.restore(result.model_dump(mode="json")).model_dump() == result.model_dump()
