"""A screw with its supports and ends, and what SNR's enquiry form asks."""

import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from tests.sizing.screw_sheets import OWN_ENDS, codes, size_axis, size_screw

pytestmark = pytest.mark.django_db
WORKED = {
    "screw": {"stroke_mm": 600},
    "mounting": {"ends": "fixed-supported"},
    "cycle": [{"load_n": 3000, "speed_rpm": 600, "q_percent": 100}],
    "requirements": {"life_h": 5000, "max_static_load_n": 5000, "load_factor": 1},
    "nut": "WFU 3210",
}
OPEN = {"screw.lead_mm": None, "cycle": [{"load_n": 500, "speed_m_min": 6, "q_percent": 100}]}


def facts(selected):
    return {fact.key: fact.value for group in selected.facts for fact in group.facts}


def test_a_screw_gets_the_unit_that_lasts_and_the_lengths_and_ends_that_go_with_it():
    selected = size_screw(WORKED).selected
    fixed, supported = selected.supports
    assert (fixed.designation, supported.designation) == ("BK 25", "BF 25")
    assert fixed.life_h == approx((20_600 / 3000) ** 3 * 1e6 / 36_000)
    assert "BK 20" not in fixed.alternatives
    assert (selected.thread_length_mm, selected.free_length_mm) == (830, approx(830 + 47 / 2 + 16.35 / 2))
    assert (selected.order_code, round(selected.permitted_speed_rpm)) == ("WFU R 32 10 D F C7 945 P0", 5602)
    first, second = selected.machining.first, selected.machining.second
    assert (first.journal_diameter_mm, first.journal_length_mm, first.thread, first.thread_length_mm) == (
        25,
        65,
        "M25x1.5",
        18,
    )
    assert (first.drive.diameter_mm, first.drive.length_mm, first.drive.keyway.width_mm) == (20, 30, 6)
    assert (second.length_mm, *second.groove.model_dump().values()) == (20, 23.9, "h10", 1.35, 16.35)
    assert (first.journal_fit, first.journal_runout_um, first.drive_runout_um, first.shoulder_runout_um) == (
        "j6",
        50,
        16,
        6,
    )


@pytest.mark.parametrize(("ends", "total_mm"), [("fixed-free", 830 + 95), ("fixed-fixed", 830 + 95 + 65)])
def test_a_free_end_adds_nothing_and_a_second_fixed_end_only_its_journal(ends, total_mm):
    selected = size_screw(WORKED | {"mounting.ends": ends, "mounting.temperature_rise_k": 0}).selected
    assert selected.total_length_mm == total_mm
    assert (selected.machining.second and selected.machining.second.drive) is None


def test_a_cartridge_is_preloaded_and_comes_with_its_lock_nut_and_shoulder_ring():
    selected = size_screw(WORKED | {"mounting.support_series": "FD"}).selected
    assert (selected.supports[0].designation, selected.fails) == ("FD 025", ["support_life"])
    assert selected.supports[0].life_h == approx(3855, rel=1e-3)
    assert [part.order_code for part in selected.parts][2:] == ["FD 025", "YSF M 25X1.5", "Ø25/Ø32", "FF 25"]
    # More than any unit for this screw may take.
    result = size_screw(WORKED | {"requirements": {"life_h": 3000, "max_static_load_n": 12_000}})
    assert [part.order_code for part in result.parts][2:] == ["FQ 017", "YSF M 17X1", "FF 20"]
    end = result.selected.machining.first
    assert (end.journal_fit, end.journal_length_mm, end.thread_length_mm, end.length_assumed) == ("h5", None, 18, True)
    assert end.length_mm >= 77 + 18 + 24
    assert "end_length" in codes(result.warnings)


def test_loose_bearings_go_in_pairs_and_the_largest_screws_get_cartridges():
    parts = size_screw({"nut": "VFU 3210", "mounting.support_series": "AC", "mounting.ends": "fixed-fixed"}).parts
    assert [(part.order_code[-2:], part.quantity) for part in parts][2] == ("AC", 4)
    result = size_screw({"nut": "VFU 8010", "cycle.1.speed_rpm": 800})
    assert (result.selected.supports[0].designation, result.selected.machining) == ("FD 040", None)
    assert "Not checked: the bearing at the supported end." in result.verdict


def test_a_screw_on_standard_units_ranks_first_and_a_thinner_one_on_a_cartridge_is_a_tip():
    result = size_screw(OPEN | {"requirements.max_static_load_n": 13_500, "mounting.free_length_mm": 400})
    assert (result.selected.supports[0].designation, "on standard supports" in result.verdict) == ("BK 30", True)
    assert result.selected.supports[0].alternatives == ["FK 30", "BK 35"]
    (tip,) = (tip for tip in service.advise(result).tips if tip.code == "supports")
    thinner = service.size(service.changed(result.sheet, tip.changes)).selected
    assert (thinner.nominal_diameter_mm < 40, thinner.supports[0].designation[0]) == (True, "F")
    assert "end_length" in tip.warnings


def test_an_snr_nut_gets_snrs_units_and_ends_and_the_fields_of_its_order_code():
    selected = size_screw(WORKED | {"nut": "SU01604-4", "cycle.0.load_n": 500, "screw.stroke_mm": 200}).selected
    assert [unit.designation for unit in selected.supports] == ["PBUF10", "PBUL10"]
    assert selected.supports[0].life_h == approx((13_100 / 500) ** 3 * 1e6 / 36_000)
    fields = [value for key, value in facts(selected).items() if key.startswith("snr_")]
    assert fields[:6] + fields[7:13] == [
        "BSC",
        "16",
        "4",
        "D (R)",
        "SU",
        "4",
        "T7",
        "R",
        "0",
        "342",
        "F3 Ø10",
        "S2 Ø10",
    ]


@pytest.mark.parametrize(("machining", "words"), [("none", "unmachined"), ("drawing", "your drawing Z-17")])
def test_ends_of_the_customers_own_get_no_drawing(machining, words):
    result = size_screw({"screw.machining": machining, "screw.drawing_number": "Z-17"})
    assert (result.selected.machining, words in result.parts[0].description) == (None, True)


@pytest.mark.parametrize(("allowed_um", "name"), [(100, "C7"), (99, "C5"), (41.5, "C5"), (41, "C3")])
def test_the_positioning_accuracy_over_the_stroke_picks_the_class(allowed_um, name):
    # Over 600 mm C7 keeps 2 · 50 µm, and C5 30 + 23/2.
    assert size_screw(WORKED | {"screw.max_position_error_um": allowed_um}).selected.precision_class == name


def test_backlash_fails_a_nut_with_play_and_a_tip_removes_it():
    result = size_screw({"requirements.max_backlash_mm": 0.05})
    assert result.nearest.fails == ["backlash"]
    assert {"preload", "precision"} <= {tip.code for tip in service.advise(result).tips}
    assert size_screw({"requirements.max_backlash_mm": 0, "requirements.preload": "P1"}).passes


def test_the_kind_and_the_size_of_the_nut_take_part_in_the_choice():
    for kind, series in (("cylindrical", {"VCI"}), ("din", {"VFU", "WFU"})):
        assert {
            each.designation[:3] for each in size_screw(OPEN | {"requirements.nut_kind": kind}).candidates
        } == series
    assert size_screw({"nut": "VFU 2510", "requirements.nut_kind": "cylindrical"}).selected.fails == ["nut_kind"]
    for key, fits_mm in (("max_nut_diameter_mm", 62), ("max_nut_length_mm", 85)):
        verdicts = [
            size_screw({"nut": "VFU 2510", f"requirements.{key}": mm}).selected.fails for mm in (fits_mm, fits_mm - 1)
        ]
        assert verdicts == [[], ["nut_size"]]


def test_a_life_in_strokes_is_a_distance():
    (check, *_rest) = size_screw(WORKED | {"requirements": {"life_strokes": 5e6}}).selected.checks
    assert (check.limit, check.unit) == (3000, "km")


@pytest.mark.parametrize(("celsius", "passes"), [(-21, False), (-20, True), (100, True), (101, False)])
def test_the_screw_of_an_axis_shares_its_temperature(celsius, passes):
    assert size_axis({"rail.requirements.temperature_c": celsius}).screw.passes == passes


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"requirements.preload": "P2", "requirements.life_h": 1000}, "class_preload"),
        (OPEN | {"nut": "VFE 2020-3"}, "no_seals"),
        ({"enquiry.repeatability_um": 20}, "repeatability"),
        ({"screw.stroke_mm": 920} | OWN_ENDS, "overrun"),
        ({"mounting.support_series": "EK", "nut": "VFU 4010"}, "support_series"),
        ({"requirements.life_h": None}, "no_life"),
    ],
)
def test_what_needs_a_word_gets_its_warning(changes, code):
    assert code in codes(size_screw(changes).warnings)


def test_the_report_says_how_to_lubricate():
    said = facts(size_screw(OPEN | {"nut": "VFK 1602"}).selected)
    assert ("1.6 cm³" in said["regreasing"], "seals" in said, "oil_hole" in said) == (True, True, True)


@pytest.mark.parametrize(
    ("size", "changes", "field"),
    [
        (size_screw, {"screw.max_position_error_um": 2}, "screw.max_position_error_um"),
        (size_screw, {"requirements.life_strokes": 1e6}, "screw.stroke_mm"),
        (size_axis, {"screw.mounting.ends": "supported-supported"}, "screw.screw.total_length_mm"),
    ],
)
def test_what_cannot_be_worked_out_is_asked_for_at_its_field(size, changes, field):
    with pytest.raises(SheetError) as caught:
        size(changes)
    assert [error.field for error in caught.value.errors] == [field]


def test_a_bracket_that_is_longer_than_the_nut_takes_its_place():
    # 600 + 200 + 2 · 30 of thread, and ends of 95 and 20. The nut alone is 162 long.
    lengths = [size_screw(WORKED | {"mounting.bracket_length_mm": mm}).selected.total_length_mm for mm in (100, 200)]
    assert lengths == [945, 975]
    short = size_screw(WORKED | {"mounting.bracket_length_mm": 240, "screw.total_length_mm": 945})
    assert short.selected.fails == ["screw_short"]


RAMP = [{"load_n": 300, "speed_rpm": 600, "q_percent": 100, "acceleration_m_s2": 1}]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"screw.machining": "drawing"}, "the ends to your own drawing"),
        ({"nut": "CI03210-4", "screw.stroke_mm": 900}, None),
        ({"drive.motor_peak_torque_nm": 9}, "no step has an acceleration"),
        ({"drive.motor_peak_torque_nm": 9, "cycle": RAMP}, "its own rotor"),
        ({"drive.motor_peak_torque_nm": 9, "cycle": RAMP, "drive.rotor_inertia_kg_m2": 1e-3}, "no curve is given"),
    ],
)
def test_a_pass_says_what_it_does_not_cover(changes, words):
    result = size_screw(WORKED | changes)
    assert result.passes
    assert words in result.verdict if words else "Not checked" not in result.verdict


def test_a_drawing_number_is_not_dropped_in_silence():
    numbered = WORKED | {"screw.drawing_number": "D-17"}
    assert codes(size_screw(numbered).warnings) == ["drawing_unused"]
    assert size_screw(numbered | {"screw.machining": "drawing"}).warnings == []


@pytest.mark.parametrize(("position", "warned"), [("horizontal", False), ("vertical", True)])
def test_the_pause_that_a_cycle_time_asks_for_warns_only_where_a_weight_hangs(position, warned):
    timed = {"cycle": [{"load_n": 500, "speed_rpm": 600, "time_s": 1}], "drive.cycle_time_s": 4}
    assert ("pause" in codes(size_screw(timed | {"mounting.position": position}).warnings)) == warned


def test_beside_precision_bearings_the_supported_end_keeps_a_shoulder():
    # The root is 35.51, so BF 35 would leave a quarter of a millimetre.
    result = size_screw(WORKED | {"nut": "VFI 4010", "mounting.support_series": "AC"})
    assert "thin_shoulder" not in codes(result.warnings)
