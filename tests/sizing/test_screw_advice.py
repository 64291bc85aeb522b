import pytest
from pytest import approx

from calculator.sizing import service
from tests.sizing.screw_sheets import OWN_ENDS, size_screw

pytestmark = pytest.mark.django_db
WHIRLING = {
    "screw": {"nominal_diameter_mm": 25, "lead_mm": 10, "total_length_mm": 1600},
    "mounting.free_length_mm": 1550,
    "mounting.temperature_rise_k": 0,
}


def applied(result):
    """Each tip's code, and the result of the sheet that it changes."""
    tips = service.advise(result).tips
    after = {tip.code: service.size(service.changed(result.sheet, tip.changes)) for tip in tips}
    assert all(after[tip.code].passes and after[tip.code].selected.designation in tip.message for tip in tips)
    return after


@pytest.mark.parametrize("nut", [None, "VFU 2510"])
def test_a_whirling_screw_gets_stiffer_ends_a_larger_lead_or_the_next_diameter(nut):
    after = applied(size_screw(WHIRLING | {"nut": nut}))
    assert list(after) == ["ends", "lead", "diameter"]
    assert after["ends"].sheet.mounting.ends == "fixed-fixed"
    assert after["diameter"].selected.nominal_diameter_mm == 32
    assert [step.speed_m_min for step in after["lead"].selected.steps] == approx([2, 15])
    assert after["lead"].selected.lead_mm == 25


def test_a_sheet_that_passes_gets_only_tips_that_bring_a_thinner_screw():
    result = size_screw(WHIRLING | {"screw.nominal_diameter_mm": None})
    assert result.selected.nominal_diameter_mm == 32
    after = applied(result)
    assert list(after) == ["ends", "lead"]
    assert all(changed.selected.nominal_diameter_mm < 32 for changed in after.values())


def test_a_diameter_larger_than_needed_gets_the_next_smaller():
    assert applied(size_screw({"screw.nominal_diameter_mm": 40}))["diameter"].selected.nominal_diameter_mm == 32


def test_a_ground_thread_or_less_preload_is_offered_where_it_cures_the_fail():
    assert "precision" in applied(size_screw({"nut": "VFU 2510", "drive.top_speed_m_min": 29} | OWN_ENDS))
    after = applied(size_screw({"nut": "WFU 2510", "requirements.preload": "P4"}))
    assert after["preload"].sheet.requirements.preload == "P2"


def test_the_main_load_is_the_step_with_the_most_wear():
    main, _reserve = service.findings(size_screw())
    assert (main.field, main.value) == ("cycle.0", approx(100 * 27 * 60 / (27 * 60 + 0.216 * 1050)))


def test_the_reserve_is_the_last_per_cent_that_passes():
    def passes(factor):
        loads = {"cycle.0.load_n": 3000, "cycle.1.load_n": 600, "requirements.max_static_load_n": 6000}
        return size_screw({"nut": "VFU 2510"} | {path: load * factor for path, load in loads.items()}).passes

    factor = service.findings(size_screw())[-1].value
    assert (factor > 1, passes(factor), passes(factor + 0.01)) == (True, True, False)
