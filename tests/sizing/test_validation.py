import json

import pytest

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.inputs import describe
from calculator.sizing.paths import with_changes
from tests.helpers import rail_sheet

pytestmark = pytest.mark.django_db


def errors(content):
    with pytest.raises(SheetError) as raised:
        service.size(service.read(content if isinstance(content, bytes) else json.dumps(content).encode()))
    return {error.field: error.message for error in raised.value.errors}


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        ("layout.l1_mm", None, "Give L1"),
        ("layout.l1_mm", 0, "above 0"),
        ("layout.l2_mm", 1e-300, "above 0"),
        ("layout.rails", 5, "4 or less"),
        ("layout.rails", 2.5, "whole number"),
        ("layout.rails", True, "whole number"),
        ("layout.l1", 300, "“l1_mm”"),
        ("layout.moving", "table", "blocks, rails"),
        ("masses.0.kg", -5, "above 0"),
        ("masses.0.kg", True, "Give a number"),
        ("masses.0.kg", "120", "Give a number"),
        ("masses.0.kg", float("nan"), "finite"),
        ("masses.0.kg", 10**400, "finite"),
        ("masses.0.name", "a\x00b", "control characters"),
        ("masses.0.name", "\ud800", "Give text"),
        ("forces.0.q_percent", 150, "100 or less"),
        ("forces.0.n", 1e308, "or less"),
        ("forces.0.n", None, "needed"),
        ("forces.0.q_procent", 5, "“q_percent”"),
        ("force", [], "“forces”"),
        ("masses", [{"kg": 1}] * 51, "at most 50 rows"),
        ("masses", {"kg": 1}, "a list"),
        ("motion.cycles_per_min", 28, "27.9 of these cycles"),
        ("requirements.load_factor", 0.9, "1 or more"),
        ("requirements.temperature_c", 251, "250 or less"),
        ("requirements.reliability_percent", 91, "90, 92"),
        ("block", "SNA 26", "SNA 25"),
        ("block", 25, "an object"),
        ("format", 2, "newer format"),
        ("format", True, "whole number"),
        ("kind", ["rail"], "rail"),
    ],
)
def test_bad_input_gets_one_error_at_its_field(field, value, words):
    found = errors(with_changes(rail_sheet(), {field: value}))
    assert list(found) == [field]
    assert words in found[field]


def test_null_is_not_taken_for_a_number():
    assert "null" in errors(rail_sheet(masses=[{"kg": 5, "x_mm": None}]))["masses.0.x_mm"]


def test_an_error_in_given_ratings_has_a_plain_path():
    assert list(errors(rail_sheet(block={"dynamic_rating_n": 900}))) == ["block.static_rating_n"]


def test_a_missing_section_names_its_missing_fields():
    assert {"layout.l1_mm", "layout.l2_mm", "motion.stroke_mm"} <= set(errors({"kind": "rail"}))


def test_half_a_schedule_is_refused_rather_than_guessed():
    assert list(errors(with_changes(rail_sheet(), {"forces.0.start_percent": 10}))) == ["moments.0.start_percent"]


def test_a_key_given_twice_is_an_error():
    text = json.dumps(rail_sheet()).replace('"kg": 120', '"kg": 120, "kg": 12')
    assert list(errors(text.encode())) == ["masses.0.kg"]


@pytest.mark.parametrize("depth", [20, 100_000])
def test_deep_nesting_is_refused(depth):
    assert "nested" in errors(b'{"notes":' + b"[" * depth + b"]" * depth + b"}").popitem()[1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_file_saved_on_windows_reads_the_same(encoding):
    data = rail_sheet(company={"name": "Società"})
    assert service.read(json.dumps(data, ensure_ascii=False).encode(encoding)).company.name == "Società"


def test_a_sheet_gives_back_just_what_was_given():
    assert service.read(json.dumps(rail_sheet()).encode()).data() == rail_sheet()


def test_a_sheet_is_described_with_its_units_and_defaults():
    entries = {entry.path: entry for entry in describe(service.size_data(rail_sheet()).sheet)}
    assert (entries["moments.0.nm"].text_with_unit, entries["moments.0.nm"].given) == ("−40 N·m", True)
    assert (entries["layout.moving"].text, entries["layout.moving"].given) == ("the blocks", False)


@pytest.mark.parametrize("small", [True, False])
def test_the_extremes_of_every_bound_give_finite_figures(small):
    tiny, far = 1e-6, 1e6
    rating = tiny if small else 1e9
    sheet = rail_sheet(
        layout={"rails": 1, "l1_mm": tiny if small else far, "moving": "rails"},
        masses=[{"kg": 1e8 if small else tiny, "x_mm": far, "y_mm": far, "z_mm": far}],
        motion={"speed_m_s": 1000 if small else tiny, "accel_time_s": tiny, "decel_time_s": 1e5, "stroke_mm": tiny},
        requirements={"life_km": 1e12, "life_h": 1e12, "preload": "P3", "contact_factor": tiny},
        block={"dynamic_rating_n": rating, "static_rating_n": 1e9, "m0x_nm": rating, "rolling_element": "roller"},
    )
    result = service.size_data(sheet)
    assert 0 < result.selected.life_km < float("inf")
    assert service.advise(result).findings
