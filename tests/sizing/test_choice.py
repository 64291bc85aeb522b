"""Duties, preferences and the checks that a customer asks for, on guides. Figures are from docs/method-rail.md."""

import random

import pytest
from django.utils import translation

from calculator.sizing import kinds, service
from calculator.sizing.core import margin
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from catalog.models import Duty
from tests.sizing import every_kind

pytestmark = pytest.mark.django_db
TABLE = {
    "kind": "rail",
    "layout": {"l1_mm": 300, "l2_mm": 250},
    "masses": [{"kg": 200, "y_mm": 80}],
    "motion": {"speed_m_s": 0.2, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 600},
    "requirements": {"life_km": 1000},
}
SHAFTS = {"kind": "bushing", "masses.0.kg": 10, "shaft": {"support": "ends", "span_mm": 1100}}
RATINGS = {"dynamic_rating_n": 20_000, "static_rating_n": 30_000}
DUTIES = ("light", "handling", "positioning", "machining", "pressing", "measuring")


def sized(changes, sheet=TABLE):
    return service.size_data(with_changes(sheet, changes))


def errors(changes):
    with pytest.raises(SheetError) as caught:
        sized(changes)
    return {error.field: error.message for error in caught.value.errors}


def codes(notices):
    return {each.code for each in notices}


def passing(result):
    return {each.designation for each in result.candidates if each.passes}


def test_a_duty_and_an_environment_fill_blanks_and_the_sheet_stays_as_typed():
    result = sized({"duty": "machining", "environment": "chips", "order.scrapers": False})
    assert {each.path: (each.value, each.source) for each in result.filled} == {
        "requirements.load_factor": (2, "duty"),
        "requirements.static_safety": (5, "duty"),
        "requirements.preload": ("P2", "duty"),
        "requirements.precision": ("H", "duty"),
        "order.overrun_mm": (10, "duty"),
        "order.cover_strip": (True, "environment"),
    }
    assert " P2 H " in result.selected.order_code
    assert [part.order_code.split()[0] for part in result.parts[1:]] == ["CS", "CFS"]
    assert "protection" in codes(result.warnings)
    stored = result.model_dump(mode="json")
    assert "preload" not in stored["sheet"]["requirements"]
    assert service.size_data(stored["sheet"]).selected == result.selected
    assert service.restore(stored).understood.requirements.preload == "P2"


def test_the_office_changes_a_duty_without_new_code():
    Duty.objects.filter(duty="handling").update(rail_preload="P1", rail_size_factor=5)
    selected = sized({"duty": "handling"}).selected
    assert (selected.product.row["size"], selected.order_code.split()[3]) == (30, "P1")  # 5 · ∛200 = 29.2


@pytest.mark.parametrize(
    ("changes", "size"),
    [
        ({"duty": "machining"}, 25),  # 3.5 · ∛200 = 20.5
        ({"duty": "machining", "masses.0.kg": 10}, 20),  # size 15 has no tolerances in P2
        ({"duty": "machining", "masses.0.kg": 10, "requirements.min_size": 15}, 15),
        ({"duty": "handling"}, 15),  # 2.5 · ∛200 = 14.6
        ({"duty": "handling", "motion.stroke_mm": 1001}, 20),
        ({"duty": "light", "motion.stroke_mm": 1001}, 15),
        ({"duty": "pressing", "forces": [{"axis": "x", "n": 20_000}]}, 30),  # 2 · ∛(20,000 / g) = 25.4
    ],
)
def test_the_preferred_size_follows_the_sort_of_machine(changes, size):
    result = sized(changes)
    assert (result.selected.product.row["size"], result.selected.misses) == (size, [])
    assert result.selected.product.row["body"] != "short"


def test_the_smallest_stands_beside_the_recommendation_with_what_it_lacks():
    result = sized({"duty": "positioning"})
    assert (result.recommended, result.smallest) == ("RNC 25", "RSC 15")
    assert result.reason == (
        "RNC 25 is recommended because RSC 15, which passes too, "
        "has a short body and is small for this sort of machine."
    )
    assert result.reason in result.verdict
    chosen = sized({"duty": "positioning", "block": "RSC 15"}).selected
    assert (chosen.passes, chosen.misses) == (True, ["short_block", "rail_small"])
    assert {check.source for check in chosen.preferences} == {"Beyond the catalogue's method"}
    assert (result.candidates[0].height_mm, result.candidates[0].flanged) == (33, False)
    assert service.advise(result).tips == []  # size 20 passes already
    plain = sized({})
    assert (plain.recommended, plain.smallest, plain.filled) == ("RSC 15", "RSC 15", [])


def test_a_new_bushing_sheet_passes_over_a_shaft_that_sags():
    saved, new = sized(SHAFTS), sized(SHAFTS | {"avoid_warnings": True})
    assert "shaft_deflection" in codes(saved.warnings) - codes(new.warnings)
    assert new.smallest == saved.recommended != new.recommended
    assert "draws the warning “Shaft deflection”" in new.reason
    assert sized(SHAFTS | {"avoid_warnings": True, "bushing": saved.recommended}).recommended == new.recommended


@pytest.mark.parametrize(
    ("changes", "fails", "warning"),
    [
        ({"requirements.temperature_c": -21}, ["temperature"], None),
        ({"requirements.temperature_c": -21, "block": RATINGS}, [], "temperature"),
        ({"motion.speed_m_s": 5.1, "motion.stroke_mm": 3000, "masses.0.kg": 5}, ["speed"], "speed_high"),
        (
            {"requirements.static_safety": 0.1, "forces": [{"axis": "y", "n": -140_000, "q_percent": 0}]},
            ["static_safety"],
            "static_safety_low",
        ),
        ({"requirements.max_height_difference_um": 20, "requirements.precision": "N"}, ["precision"], None),
        ({"requirements.max_block_length_mm": 100, "order.oil_tank": True}, ["block_size"], None),
        ({"order.rail_length_mm": 1007, "duty": "light"}, ["rail_short"], None),  # 600 + 300 + 88 + 2 · 10
        ({"order.rail_length_mm": 1007, "stops.buffer_stroke_mm": 10}, ["rail_short"], None),
        ({"order.rail_length_mm": 1007}, [], "overrun"),
        ({"tool_point": {"y_mm": 900}, "masses.0.z_mm": 400, "duty": "measuring"}, [], "deflection_high"),
        ({"requirements.min_size": 30}, [], "min_size_unused"),
    ],
)
def test_what_fails_and_what_only_warns(changes, fails, warning):
    result = sized({"block": "SNA 25"} | changes)
    assert result.selected.fails == fails
    assert warning in {*codes(result.warnings), None}


def test_a_bushing_fails_above_three_metres_a_second_and_dents_a_soft_shaft_sooner():
    sheet = SHAFTS | {"shaft": {"support": "continuous"}, "motion.stroke_mm": 3000}
    assert not passing(sized(sheet | {"motion.speed_m_s": 3.1}))
    soft = sized(sheet | {"shaft.series": "SGD"}).selected
    assert soft.factors.hardness < 1
    assert soft.static_safety == pytest.approx(soft.factors.hardness * 0.81 * soft.static_rating_n / soft.peak_load_n)


def test_a_side_load_above_the_grip_needs_shoulders():
    # 2000 N sideways on each block, which is lifted by 5000 − 490 N. Two M6 at 10 N·m grip 1667 N.
    forces = [{"axis": "z", "n": 8000, "q_percent": 0}, {"axis": "y", "n": 20_000, "q_percent": 0}]
    sheet = {"forces": forces, "masses.0.y_mm": 0, "block": "SNA 25"}
    result = sized(sheet)
    assert result.selected.side_load_n == pytest.approx(2000 + 0.1 * (5000 - 490.33), rel=1e-4)
    assert "if rails and blocks are clamped against shoulders" in result.verdict
    assert "side_fixing" in codes(result.warnings) - codes(sized(sheet | {"layout.side_fixing": "shoulders"}).warnings)


def test_a_drawer_hits_its_buffer_fully_out():
    # 0.5² / 0.005 = 50 m/s² at y = 80, with the mass 300 mm out. The crash load does not count in a stop.
    crash = [{"axis": "y", "n": -3000, "q_percent": 0}]
    changes = {"duty": "manual", "motion": {"stroke_mm": 600}, "layout.moving": "rails", "forces": crash}
    weight_n = 200 * 9.80665
    assert sized(changes).selected.stop_load_n == pytest.approx(weight_n / 4 + (weight_n * 300 + 200 * 50 * 80) / 600)


def test_accuracy_and_rigidity_decide():
    assert sized({"requirements.max_height_tolerance_um": 40}).selected.precision_class == "P"
    assert sized({"requirements.max_height_tolerance_um": 200, "duty": "machining"}).selected.precision_class == "H"
    sheet = {"tool_point": {"y_mm": 200}, "requirements.preload": "P1"}
    loose = sized(sheet).selected
    limit_um = 1.9 * max(loose.deflection_um.model_dump().values())
    stiff = sized(sheet | {"requirements.max_deflection_um": limit_um})
    assert {each.designation: each.fails for each in stiff.candidates}[loose.designation] == ["deflection"]
    assert 2 * max(stiff.selected.deflection_um.model_dump().values()) <= limit_um
    unknown = {"requirements.max_deflection_um": 1, "requirements.max_height_mm": 9, "block": RATINGS}
    assert sized(sheet | unknown).selected.unchecked == ["the room, as a dimension is not known", "the deflection"]


def test_heights_from_the_table_end_at_the_recommended_blocks_offset():
    wall = {"layout.alpha_deg": 90, "masses.0.kg": 600, "tool_point": {"y_mm": 50}}
    result = sized(wall | {"layout.heights_from": "table"})
    row = result.selected.product.row
    offset_mm = result.height_offset_mm
    assert offset_mm >= row["height_mm"] - {15: 14, 20: 18, 25: 22, 30: 26}[row["size"]] / 2 > 24 - 14 / 2
    raised = {"masses.0.y_mm": 80 + offset_mm, "layout.h1_mm": offset_mm, "tool_point.y_mm": 50 + offset_mm}
    assert sized(wall | raised).selected == result.selected


def test_another_makers_block_takes_the_seal_friction_of_the_next_size():
    friction_n = sized({"block": "HGH15CA", "layout.friction_coefficient": 0}).selected.drive
    assert friction_n.phases["forward_constant"].friction_n == pytest.approx(4 * 3.1)


def test_a_spline_on_end_supports_fails_above_a_500th_of_its_span():
    sheet = {"kind": "spline", "layout": {"l1_mm": 100}, "masses.0": {"kg": 1}, "nut": "SSP10"}
    shown = sized(sheet | {"shaft": {"support": "ends", "span_mm": 1000}}).selected
    [check] = [check for check in shown.checks if check.code == "shaft_deflection"]
    assert (check.limit, check.passes) == (2, False)


def test_the_tightest_margin_counts_the_motors_speed():
    belt = {"pulley_diameter_mm": 50, "max_speed_rpm": 80}  # 0.2 m/s is 76.4 rpm
    assert margin.tightest(sized({"drive": belt}).selected).code == "motor_speed"


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"duty": "milling"}, "duty", "machining"),
        ({"duty": "manual", "drive": {"pulley_diameter_mm": 50}}, "duty", "handwheel"),
        ({"duty": "manual", "motion": {}}, "motion.stroke_mm", "needed"),
        ({"duty": "light", "motion.speed_m_s": None}, "motion.speed_m_s", "needed"),
        ({"stops": {"emergency_decel_m_s2": 9, "emergency_distance_mm": 9}}, "stops.emergency_distance_mm", "not both"),
        ({"stops.buffer_speed_m_s": 0.1}, "stops.buffer_stroke_mm", "stroke"),
        ({"stops": {"buffer_speed_m_s": 1, "buffer_stroke_mm": 5}}, "stops.buffer_speed_m_s", "0.2 m/s"),
        ({"requirements.max_height_mm": 20}, "requirements.max_height_mm", " 15, with 24 mm"),
        ({"requirements.max_rail_length_mm": 900}, "requirements.max_rail_length_mm", " 15, with 1000 mm"),
        ({"requirements.max_push_n": 5}, "requirements.max_push_n", " 15, with 22.2"),  # 0.005·m·g + 4 · 3.1
        ({"requirements.max_height_difference_um": 2}, "requirements.max_height_difference_um", "UP, with 3 µm"),
        ({"requirements.max_deflection_um": 5}, "requirements.max_deflection_um", "tool point"),
        ({"layout.heights_from": "table", "block": RATINGS}, "layout.heights_from", "ball rows"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(changes, field, words):
    assert words in errors(changes)[field]


@pytest.mark.parametrize("kind", kinds.NAMES)
def test_a_note_is_not_checked_until_an_engineer_has_read_it(kind):
    sheet = every_kind.random_sheet(kind, 1)
    path = {"machine": "notes", "axis": "rail.notes.requirements"}.get(kind, "notes.requirements")
    with translation.override("it" if kind == "rail" else "en"):
        plain, noted = sized({}, sheet), sized({path: "wash-down, stainless needed"}, sheet)
        read = service.with_notes_read(noted)
    if kind == "machine" or noted.components()[0][1].selected:
        assert ("le note" if kind == "rail" else "Not checked: the notes") in noted.verdict
    assert read.verdict == plain.verdict
    assert [part.shown for _prefix, part in read.components()] == [part.shown for _prefix, part in plain.components()]


@pytest.mark.parametrize("seed", range(6))
def test_a_preference_changes_no_verdict_and_a_typed_value_wins(seed):
    typed = {"static_safety": 3, "preload": "P0", "precision": "N", "load_factor": 1.5}
    changes = {f"requirements.{key}": value for key, value in typed.items()} | {"order.overrun_mm": 0, "block": None}
    sheet = with_changes(every_kind.random_sheet("rail", seed), changes)
    plain, with_duty = sized({}, sheet), sized({"duty": DUTIES[seed]}, sheet)
    assert with_duty.filled == []
    assert with_duty.smallest == plain.recommended
    assert {c.designation: c.fails for c in with_duty.candidates} == {c.designation: c.fails for c in plain.candidates}
    misses = [len(each.misses) for each in with_duty.candidates if each.passes]
    assert misses == sorted(misses)


@pytest.mark.parametrize("kind", ["bushing", "spline", "rotary_bushing", "slide", "actuator", "slide_screw"])
def test_avoiding_warnings_changes_no_verdict_and_adds_no_warning(kind):
    for seed in range(3):
        sheet = every_kind.random_sheet(kind, seed)
        saved, new = sized({}, sheet), sized({"avoid_warnings": True}, sheet)
        assert (passing(new), new.smallest) == (passing(saved), saved.recommended)
        assert len(codes(new.warnings)) <= len(codes(saved.warnings))


@pytest.mark.parametrize(
    ("path", "least", "most"),
    [
        ("requirements.max_height_mm", 20, 70),
        ("requirements.max_block_width_mm", 30, 120),
        ("requirements.max_block_length_mm", 40, 160),
        ("requirements.max_rail_length_mm", 950, 1200),
        ("requirements.max_deflection_um", 1, 20),
        ("requirements.max_push_n", 20, 60),
        ("stops.emergency_distance_mm", 0.01, 0.2),
    ],
)
def test_a_tighter_limit_never_passes_more(path, least, most):
    rng = random.Random(path)
    sheet = {"block": "SNA 25", "tool_point": {"y_mm": 100}}
    limits = [least, *sorted(rng.uniform(least, most) for _each in range(2)), most]
    sets = [passing(sized(sheet | {path: limit})) for limit in limits]
    assert sets[0] <= sets[1] <= sets[2] <= sets[3] != sets[0]
