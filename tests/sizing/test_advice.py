import pytest
from pytest import approx

from calculator.sizing import service
from tests.helpers import rail_sheet

pytestmark = pytest.mark.django_db
OVERHUNG = rail_sheet(
    layout={"l1_mm": 200, "l2_mm": 200, "h1_mm": -60},
    masses=[{"kg": 120, "x_mm": 40, "y_mm": 200, "z_mm": 30}],
    motion={"speed_m_s": 0.8, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 700},
    requirements={"life_km": 80000, "load_factor": 1.5, "preload": "P2"},
)


def advised(sheet):
    result = service.size_data(sheet)
    return result, service.advise(result)


def centred(life_km, **sections):
    forces = [{"axis": "y", "n": -1000}, {"axis": "y", "n": -3000, "name": "Press"}]
    asked = {"life_km": life_km, "load_factor": 1.5}
    return rail_sheet(masses=[], moments=[], forces=forces, requirements=asked, block="SNA 25") | sections


def test_advice_gives_life_in_hours_where_hours_were_asked_for():
    motion = {"speed_m_s": 0.8, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 500, "cycles_per_min": 10}
    asked = {"life_h": 200_000, "load_factor": 1.5}
    advice = advised(centred(None, motion=motion, requirements=asked))[1]
    # 0.6 km an hour. 50 · (0.81 · 21400 / (1.5 · P))³ km is 77,160 with P = 1000 N, and 64 times that with 250 N.
    assert "8,230,000 h instead of 128,000 h" in advice.findings[0].message
    assert advice.tips
    assert all(" h, static safety" in tip.message for tip in advice.tips)
    assert [(each.km_per_hour, each.required_km) for each in advice.curves] == [approx((0.6, 120_000))] * 2


def test_the_load_that_costs_most_life_is_named():
    main = advised(centred(20000))[1].findings[0]
    assert (main.field, main.value) == ("forces.1", approx(50 * (0.81 * 21400 / (1.5 * 250)) ** 3))
    assert "Force 2 (Press, −3000 N)" in main.message


@pytest.mark.parametrize(
    ("life_km", "factor", "words"), [(20000, 1.56, "grow by 56 %"), (200000, 0.72, "fall by 28 %")]
)
def test_the_reserve_is_the_cube_root_of_the_margin_in_life(life_km, factor, words):
    reserve = advised(centred(life_km))[1].findings[1]  # the life is 77,160 km
    assert reserve.value == factor
    assert words in reserve.message


def test_every_tip_applied_selects_a_smaller_size_that_passes():
    result, advice = advised(OVERHUNG)
    assert {"l1", "l2", "preload"} <= {tip.code for tip in advice.tips}
    for tip in advice.tips:
        after = service.size(service.changed(result.sheet, tip.changes)).selected
        assert after.passes
        assert after.product.row["size"] < result.selected.product.row["size"]
        assert after.designation in tip.message


def test_a_tip_is_the_least_change_that_leaves_a_reserve():
    result, advice = advised(OVERHUNG)
    l1_mm = next(tip.changes["layout.l1_mm"] for tip in advice.tips if tip.code == "l1")
    after, less = (service.size(service.changed(result.sheet, {"layout.l1_mm": mm})) for mm in (l1_mm, l1_mm - 5))
    shorter_life_km = next(each.life_km for each in less.candidates if each.designation == after.recommended)
    # Three times L1 gives only 84,700 km, so 10 % is out of reach and 5 % is taken.
    assert shorter_life_km < 1.05 * 80000 <= after.selected.life_km


def test_when_nothing_passes_a_tip_lets_something_pass():
    result, advice = advised(centred(100, block=None, layout={"l1_mm": 40, "l2_mm": 300}))
    assert result.selected is None
    assert advice.tips[0].changes == {"layout.l1_mm": 50}  # the shortest block is 47.6 mm long


def test_when_no_change_helps_the_advice_says_so():
    advice = advised(centred(1e6, block="SLA 25"))[1]
    assert (advice.tips, "Ask the technical office" in advice.note) == ([], True)


def test_a_failing_block_gets_its_long_twin_and_a_third_block():
    tips = {tip.code: tip.changes for tip in advised(centred(100000))[1].tips}
    assert tips == {"long_block": {"block": "SLA 25"}, "more_blocks": {"layout.blocks_per_rail": 3}}


def test_inertia_is_eased_by_gentler_ramps_or_by_moving_the_drive():
    sheet = OVERHUNG | {"forces": [], "moments": [], "block": "SNA 15", "requirements": {"static_safety": 12}}
    result, advice = advised(sheet)
    assert not result.passes
    for code in ("ramps", "drive"):
        changes = next(tip.changes for tip in advice.tips if tip.code == code)
        assert service.size(service.changed(result.sheet, changes)).passes


def test_the_curves_give_life_against_l1_and_l2():
    sheet = centred(20000, forces=[], moments=[{"axis": "z", "nm": 600}])  # 600,000 / (2 · L1) on each block
    l1, l2 = advised(sheet)[1].curves
    assert [life for _, life in l1.points] == approx([50 * (0.81 * 21400 * mm / 450_000) ** 3 for mm, _ in l1.points])
    assert (l1.required_km, len({round(life) for _, life in l2.points})) == (20000, 1)


def test_a_sheet_whose_searches_would_take_seconds_gets_findings_and_a_note_in_place_of_tips():
    forces = [{"axis": "yz"[row % 2], "n": 40 * row - 500, "x_mm": 20 * row, "q_percent": 3 + row} for row in range(25)]
    advice = advised(rail_sheet(forces=forces, moments=[]))[1]
    assert ([finding.code for finding in advice.findings], advice.curves) == (["main_load", "reserve"], [])
    assert "too many part-time loads" in advice.note
    assert advised(rail_sheet(forces=forces[:15], moments=[]))[1].curves
