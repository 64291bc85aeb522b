"""Which nuts are offered, why they fail, and what the result says of them."""

import pytest
from pytest import approx

from benchmarks import large_sheets
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.kinds import code_label
from catalog.models import BallNut
from tests.sizing.screw_sheets import OWN_ENDS, codes, size_screw

pytestmark = pytest.mark.django_db
TRAVEL = [{"load_n": 500, "speed_m_min": 6, "q_percent": 100}]
OPEN = {"screw.lead_mm": None, "cycle": TRAVEL}
RATINGS = {"nominal_diameter_mm": 25, "lead_mm": 10, "dynamic_rating_n": 30000, "static_rating_n": 60000}


def names(result):
    return {nut.designation for nut in result.candidates}


def test_the_documented_sheet_gets_the_smallest_nut_with_its_code_and_parts():
    result = size_screw({"screw.quantity": 2, "mounting.free_length_mm": 1130})
    assert (result.recommended, result.selected.order_code) == ("VFU 2510", "VFU R 25 10 D F C7 1200 P0")
    assert [(part.order_code, part.quantity) for part in result.parts] == [
        ("SR 2510 F C7 1200", 2),
        ("VFU 2510 D P0", 2),
        ("FK 20", 2),
        ("FF 20", 2),
    ]
    assert result.warnings == []


def test_all_83_nuts_are_ranked_in_the_order_of_preference():
    result = service.size_data(large_sheets.screw(100))
    rows = {row.designation: row for row in BallNut.objects.all()}
    keys = [
        (not nut.passes, row.nominal_diameter_mm, row.dynamic_rating_n, row.double, not row.flanged, row.designation)
        for nut in result.candidates
        for row in [rows[nut.designation]]
    ]
    assert len(keys) == 83
    assert keys == sorted(keys)
    assert {nut.passes for nut in result.candidates} == {True, False}


def test_choosing_a_candidate_gives_the_figures_it_was_ranked_with():
    for nut in size_screw(OPEN | {"requirements.preload": "P2"}).candidates[::7]:
        selected = size_screw(OPEN | {"requirements.preload": "P2", "nut": nut.designation}).selected
        assert (selected.life_h, selected.fails) == (approx(nut.life_h), nut.fails)
        assert [check.code for check in selected.checks if not check.passes] == nut.fails


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"requirements.life_h": 50_000}, "life"),
        ({"requirements.life_mrev": 3100}, "life"),
        ({"requirements.life_km": 31_000}, "life"),
        ({"requirements.static_safety": 6}, "static_safety"),
        (
            {"mounting.ends": "fixed-free", "requirements.max_static_load_n": 3000, "mounting.free_length_mm": 720},
            "critical_speed",
        ),
        ({"mounting.ends": "supported-supported", "requirements.max_static_load_n": 11_000}, "buckling"),
        ({"drive.top_speed_m_min": 28.1}, "dn"),
        ({"requirements.max_sag_mm": 0.05}, "sag"),
        ({"nut": "VFU 3210", "requirements.life_h": 100_000}, "support_life"),
        (
            {"nut": "VFU 3210", "requirements.max_static_load_n": 12_000, "mounting.support_series": "BK"},
            "support_load",
        ),
        ({"screw.stroke_mm": 1000}, "screw_short"),
        ({"requirements.max_speed_rpm": 2900, "drive.gear_ratio": 2}, "motor_speed"),
    ],
)
def test_each_rule_fails_alone_and_its_check_shows_why(changes, code):
    result = size_screw({"nut": "VFU 2510"} | OWN_ENDS | changes)
    (check,) = (check for check in result.selected.checks if not check.passes)
    assert (result.selected.fails, check.code, result.passes) == ([code], code, False)
    assert (check.value < check.limit) == (check.sense == ">=")


def test_a_limit_that_is_met_exactly_passes():
    assert size_screw(
        {"nut": "VFU 2510", "drive.top_speed_m_min": 28, "requirements.max_speed_rpm": 2800} | OWN_ENDS
    ).passes


def test_when_nothing_passes_the_verdict_names_what_stops_the_nearest():
    result = size_screw({"requirements.max_speed_rpm": 1400})
    assert (result.selected, result.nearest.designation, result.parts) == (None, "VFU 2510", [])
    assert "motor speed (1500 rpm, at most 1400 rpm allowed)" in result.verdict


def test_left_hand_and_heavy_preload_get_only_the_nuts_made_so():
    for changes, made in [
        ({"screw.hand": "left"}, {"left_hand": True}),
        ({"requirements.preload": "P3"}, {"double": True}),
        ({"requirements.preload": "P2"}, {}),
    ]:
        assert names(size_screw(OPEN | changes)) == {row.designation for row in BallNut.objects.filter(**made)}
    assert size_screw(OPEN | {"screw.hand": "left"}).selected.order_code.split()[1] == "L"


@pytest.mark.parametrize(
    ("diameter", "lead", "made", "warned"),
    [
        (22, None, (20, None), ["nearest_diameter"]),
        (18, None, (20, None), ["nearest_diameter"]),
        (None, 8, (None, 10), ["nearest_lead"]),
        (25, 7, (25, 5), ["nearest_lead"]),
        (22, 10, (25, 10), ["nearest_diameter"]),
        (30, 9, (32, 10), ["nearest_diameter", "nearest_lead"]),
    ],
)
def test_a_size_that_is_not_made_gets_the_nearest(diameter, lead, made, warned):
    result = size_screw({"cycle": TRAVEL, "screw.nominal_diameter_mm": diameter, "screw.lead_mm": lead})
    assert {(diameter and nut.nominal_diameter_mm, lead and nut.lead_mm) for nut in result.candidates} == {made}
    assert [code for code in codes(result.warnings) if code.startswith("nearest")] == warned


def test_the_nearest_lead_keeps_the_travel_speed_and_can_be_chosen():
    selected = size_screw({"screw.lead_mm": 8, "nut": "VFU 2510"}).selected
    assert (selected.top_speed_rpm, selected.passes) == (approx(1200), True)


@pytest.mark.parametrize(
    ("deviation", "name"), [(3.5, "C0"), (7.9, "C2"), (17, "C3"), (49, "C5"), (None, "C7"), (209, "C7"), (210, "C10")]
)
def test_the_class_is_the_coarsest_that_keeps_the_deviation(deviation, name):
    assert size_screw({"screw.max_deviation_um": deviation}).selected.precision_class == name


def test_a_ground_screw_has_its_own_code_limit_play_and_tolerances():
    selected = size_screw({"screw.max_deviation_um": 18, "screw.total_length_mm": 1250, "nut": "VFU 2510"}).selected
    facts = {fact.key: fact.value for group in selected.facts for fact in group.facts}
    assert (selected.order_code, selected.dn_limit, selected.axial_play_mm) == (
        "VFU R 25 10 D G C5 1250 P0",
        90_000,
        0.025,
    )
    assert (facts["mean_travel_deviation_um"], facts["travel_variation_um"], facts["e2pi_um"]) == (46, 30, 8)


def test_an_snr_nut_is_sized_by_its_own_figures_and_never_recommended():
    result = size_screw({"nut": "sk 01004", "screw.lead_mm": 4})
    selected = result.selected
    assert (selected.designation, selected.root_diameter_mm, selected.dn_limit) == ("SK01004", 8.68, 90_000)
    assert (selected.order_code, selected.product.maker) == (None, "SNR")
    assert [part.order_code for part in selected.parts] == ["SK01004", "EK08", "EF08"]
    assert "SK01004" not in names(result)


@pytest.mark.parametrize(
    ("changes", "code", "orderable"),
    [
        ({"screw.hand": "left"}, "hand", False),
        ({"requirements.preload": "P3"}, "preload_class", False),
        ({"screw.nominal_diameter_mm": 25}, "diameter", True),
        ({"screw.lead_mm": 5}, "lead", True),
    ],
)
def test_a_named_nut_that_contradicts_the_sheet_does_not_pass(changes, code, orderable):
    result = size_screw({"nut": "VFU 3210"} | changes)
    assert (result.selected.fails, bool(result.selected.order_code)) == ([code], orderable)
    assert code in codes(result.warnings)
    assert "not the nut that the sheet describes" in result.verdict


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"screw.lead_mm": None}, "lead_open"),
        ({"cycle.1.q_percent": 50}, "pause"),
        ({"requirements.max_static_load_n": 2000}, "static_load_low"),
        ({"cycle.0.load_n": 0, "cycle.1.load_n": 0}, "no_load"),
        ({"requirements.static_safety": 0.8}, "static_safety_low"),
        ({"screw.max_deviation_um": 3.5, "screw.total_length_mm": 1601}, "class_length"),
        ({"mounting.position": "inclined"}, "brake"),
        ({"mounting.ends": "fixed-fixed"}, "pre_tension"),
        ({"mounting.ends": "supported-supported"}, "no_thrust_bearing"),
        ({"mounting.rotating": "nut"}, "rotating_nut"),
        ({"nut": "VCI 3210", "screw.flange_cut": "S"}, "no_flange"),
        ({"nut": "VFU 2510", "requirements.preload_n": 2000}, "preload_high"),
        ({"requirements.preload_n": 200}, "preload_given"),
        ({"mounting.free_length_mm": 80} | OWN_ENDS, "no_travel"),
        ({"mounting.free_length_mm": 300} | OWN_ENDS, "overhang"),
        ({"nut": "VFU 1610", "mounting.free_length_mm": 1150}, "slender"),
        ({"drive.gear_ratio": 3}, "speed_high"),
        ({"nut": "VFU 6310"}, "support_not_listed"),
        ({"nut": "VFK 0802"}, "support_not_rated"),
        ({"nut": RATINGS | {"ball_diameter_mm": 4}, "screw.hand": "left"}, "not_listed"),
    ],
)
def test_a_doubtful_sheet_gets_its_warning(changes, code):
    assert code in codes(size_screw(changes).warnings)
    assert code_label("screw", code) != code


def test_shares_under_100_leave_a_pause_that_adds_hours_but_no_revolutions():
    full, half = size_screw().selected, size_screw({"cycle.0.q_percent": 15, "cycle.1.q_percent": 35}).selected
    assert (half.life_mrev, half.life_h) == approx((full.life_mrev, 2 * full.life_h))


def test_a_static_load_below_the_cycles_does_not_raise_the_safety():
    assert size_screw({"requirements.max_static_load_n": 100}).selected.static_safety == approx(0.882 * 38770 / 3000)


def test_a_rotating_nut_turns_the_critical_speed_into_a_warning():
    long = {"nut": "VFU 2510", "screw.total_length_mm": 1600, "mounting.free_length_mm": 1600}
    assert size_screw(long).selected.fails == ["critical_speed"]
    result = size_screw(long | {"mounting.rotating": "nut"})
    assert (result.passes, result.selected.supports) == (True, [])
    assert "critical_speed" in codes(result.warnings)


def test_a_larger_support_is_taken_when_the_first_would_not_last():
    def supports(life_h):
        asked = {"life_h": life_h, "max_static_load_n": 5000, "load_factor": 1}
        return [
            (unit.designation, *unit.alternatives) for unit in size_screw({"requirements": asked}).selected.supports
        ]

    assert [names[0] for names in supports(20_000)] == ["BK 17", "BF 17"]
    assert supports(30_000) == [("FK 20", "EK 20"), ("FF 20", "EF 20")]


def test_a_retired_nut_is_not_offered_but_can_be_checked():
    BallNut.objects.filter(designation="VFU 2510").update(retired=True)
    assert size_screw().recommended == "WFU 2510"
    assert codes(size_screw({"nut": "VFU 2510"} | OWN_ENDS).warnings) == ["retired"]
    BallNut.objects.update(retired=True)
    result = size_screw()
    assert (result.shown, result.candidates, service.advise(result).tips) == (None, [], [])


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"cycle.0.q_percent": 40}, "cycle", "add up to 110 %"),
        ({"cycle.0.speed_rpm": 0, "cycle.1.q_percent": 0}, "cycle", "never moves"),
        ({"cycle": []}, "cycle", "at least one row"),
        ({"cycle": [TRAVEL[0] | {"q_percent": 0.5}] * 101}, "cycle", "at most 100"),
        ({"mounting.free_length_mm": 1201}, "mounting.free_length_mm", "total length of 1200 mm"),
        ({"cycle.1.speed_m_min": 15}, "cycle.1.speed_rpm", "not both"),
        ({"cycle.1.speed_rpm": None}, "cycle.1.speed_rpm", "Give the speed"),
        ({"cycle.1.speed_rpm": -5}, "cycle.1.speed_rpm", "0 or more"),
        ({"screw.max_deviation_um": 3}, "screw.max_deviation_um", "C0, deviates by 3.5 µm"),
        ({"mounting": None}, "mounting.ends", "needed"),
        ({"screw": None}, "screw.total_length_mm", "needed"),
        ({"screw.lead": 10}, "screw.lead", "lead_mm"),
        ({"nut": "VFU 2511"}, "nut", "VFU 2510"),
        ({"nut": RATINGS}, "nut.ball_diameter_mm", "or the root diameter"),
        ({"nut": RATINGS | {"root_diameter_mm": 25}}, "nut.root_diameter_mm", "less than the nominal"),
    ],
)
def test_bad_input_gets_an_error_at_its_field(changes, field, words):
    with pytest.raises(SheetError) as caught:
        size_screw(changes)
    (error,) = caught.value.errors
    assert error.field == field
    assert words in error.message
