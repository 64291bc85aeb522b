"""What people know, typed in place of what a field asks for."""

import json
import math
from contextlib import suppress
from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given, settings
from hypothesis import strategies as st

from calculator.sheets import drafts, tabs
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sheets.phrases import accuracy, life, motion, plate, storage
from calculator.sheets.status import assess
from calculator.sizing import service
from calculator.sizing.paths import with_changes
from calculator.sizing.plausibility import unusual_values
from common.numbers import NumberError
from tests.helpers import rail_sheet
from tests.sheets.pages import Tab, full_draft
from tests.sizing.screw_sheets import screw_sheet

pytestmark = pytest.mark.django_db
KEYS = ("stroke_mm", "speed_m_s", "accel_time_s", "decel_time_s")


def moving(client, *texts):
    tab = Tab(client, full_draft(motion={}), "motion")
    tab.type({f"motion.{key}": text for key, text in zip(KEYS, texts, strict=True)}).live()
    return tab


def typed_motion(texts):
    draft = Draft(kind="rail", data=rail_sheet(motion={}))
    fields = {f"motion.{key}": text for key, text in zip(KEYS, texts, strict=True)}
    tabs.save(draft, draft.form.bindings(draft.form.pages["motion"]), fields, tabs.Tab.posted({}))
    return draft


def values(tab):
    return tuple(tab.data["motion"].get(key) for key in KEYS)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (("250", "6 m/min", "1 m/s²", ""), (250, 0.1, 0.1, 0.1)),
        (("250", "0,3", "1500 mm/s2", "0.1"), (250, 0.3, 0.2, 0.1)),
        (("700", "2", "0.5 g", "1 g"), (700, 2, 0.4078, 0.2039)),
        # A third each: v = 1.5 s / T.
        (("1,2 m", "in 1,5 s", "", ""), (1200, 1.2, 0.5, 0.5)),
        (("", "1,2 m in 1,5 s", "", ""), (1200, 1.2, 0.5, 0.5)),
        (("1.2 m en 1500 ms", "", "", ""), (1200, 1.2, 0.5, 0.5)),
        (("12 in in 3 s", "", "", ""), (304.8, 0.1524, 1, 1)),
        # 1000 mm in 1.5 s − (0.2 s + 0.3 s) / 2
        (("1000", "this stroke in 1.5 s", "0.2", "0.3"), (1000, 0.8, 0.2, 0.3)),
        # 0.5 s up to 1 m/s, 0.5 s at it, and 0.5 s down.
        (("1000", "1.5 s", "2 m/s²", ""), (1000, 1, 0.5, 0.5)),
        (("1000", "in 2 s", "1 m/s²", ""), (1000, 1, 1, 1)),
    ],
)
def test_a_motion_is_worked_out_from_what_is_known_of_it(texts, expected):
    draft = typed_motion(texts)
    assert values(draft) == expected
    shown = storage.as_typed(draft)["motion"]
    assert values(typed_motion([str(shown.get(key, "")) for key in KEYS])) == expected


ramps = st.one_of(st.floats(0.01, 1), st.floats(0.5, 50).map(lambda a: f"{a:.2f} m/s²"))


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(st.integers(10, 5000), st.floats(0.1, 20).map(lambda t: round(t, 2)), ramps, ramps)
def test_a_timed_stroke_is_never_slower_than_asked_and_hardly_faster(stroke_mm, time_s, up, down):
    typed = dict(zip(KEYS, (stroke_mm, f"in {time_s} s", up, down), strict=True))
    try:
        speed = motion.speed(typed).value
    except NumberError:
        return
    up_s, down_s = (getattr(motion.ramp_time(key, typed), "value", typed[key]) for key in KEYS[2:])
    assert 0.998 * time_s <= stroke_mm / 1000 / speed + (up_s + down_s) / 2 <= time_s * (1 + 1e-7)


WORDS = ["in", "m", "s", "g", "x", "years", "shifts", "h", "0", "1", "-1", "1.500", "1e-320", "1e308", "٣", ",", "\x1f"]
anything = st.one_of(st.none(), st.floats(allow_nan=False), st.lists(st.sampled_from(WORDS), max_size=6).map(" ".join))


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(st.fixed_dictionaries(dict.fromkeys([*KEYS, "plate", "life_h"], anything)))
def test_whatever_is_typed_gives_a_finite_value_a_message_or_nothing(section):
    ramps = [partial(motion.ramp_time, key) for key in KEYS[2:]]
    for read in (motion.speed, motion.stroke, *ramps, plate.along, life.hours):
        with suppress(NumberError):
            assert math.isfinite(getattr(read(section), "value", 0))


def test_the_form_shows_what_it_understood_and_the_strokes_time(client):
    tab = moving(client, "250", "6 m/min", "1 m/s²", "")
    assert tab.notes["motion.accel_time_s"] == "= 0.1 s a = 1 m/s²"
    assert tab.notes["motion.decel_time_s"].startswith("= 0.1 s (as for accelerating)")
    assert tab.notes["motion.stroke_mm"] == "One stroke takes 2.6 s."
    assert "0.1 s typed as “1 m/s²”" in tab.press("go", "result").text


def test_a_phrase_holds_when_speed_or_stroke_change_later_also_in_a_saved_file(client):
    tab = moving(client, "1000", "in 1.5 s", "2 m/s²", "")
    client.post("/open/", {"sheet": SimpleUploadedFile("a.json", json.dumps(tab.data).encode())})
    tab = Tab(client, Draft.objects.latest("pk"), "motion")
    assert values(tab.type({"motion.stroke_mm": "625"}).press("stay", "1")) == (625, 0.5, 0.25, 0.25)
    assert values(tab.type({"motion.speed_m_s": "0.8"}).press("stay", "1")) == (625, 0.8, 0.4, 0.4)
    tab.type({"motion.accel_time_s": "0.3", "motion.decel_time_s": "0.2"}).press()
    assert tab.data["motion"] == dict(zip(KEYS, (625, 0.8, 0.3, 0.2), strict=True))


def test_a_value_that_a_tip_or_a_program_has_changed_is_not_overruled_by_its_phrase(client):
    data = with_changes(moving(client, "1000", "in 1.5 s", "2 m/s²", "").data, {"motion.accel_time_s": 0.7})
    tab = Tab(client, drafts.create(data), "motion")
    assert [tab.fields[f"motion.{key}"] for key in KEYS] == ["1000", "1", "0.7", "0.5"]
    assert values(tab.save()) == (1000, 1, 0.7, 0.5)


def test_a_phrase_waits_for_the_value_that_it_rests_on(client):
    tab = moving(client, "250", "", "1 m/s²", "")
    assert [error.path for error in assess(Draft.objects.get()).errors] == ["motion.speed_m_s"]
    assert "once the top speed is given" in tab.notes["motion.accel_time_s"]
    assert values(tab.reload().type({"motion.speed_m_s": "0.2"}).save()) == (250, 0.2, 0.2, 0.2)


@pytest.mark.parametrize(
    ("texts", "key", "words"),
    [
        (("1000", "in 1.5 s", "1 m/s²", ""), "speed_m_s", "at least 2 s"),
        (("1000", "in 1 s", "0.6", "0.6"), "speed_m_s", "at least 1.2 s"),
        (("1000", "half the stroke in 1 s", "0.1", ""), "speed_m_s", "Type one number"),
        (("1 m in 2 s", "1", "0.1", ""), "stroke_mm", "Empty it"),
        (("1000", "in 0 s", "", ""), "speed_m_s", "above 0"),
        (("1000", "1", "-2 m/s²", ""), "accel_time_s", "above 0"),
        (("1000", "1", "1e300 g", ""), "accel_time_s", "too large"),
        (("1000", "1", "2 m/s", ""), "accel_time_s", "not a unit"),
        (("1000", "1", "1,500 mm/s²", ""), "accel_time_s", "1500 mm/s²"),
        (("", "1,200 m in 2 s", "", ""), "speed_m_s", "1.2 m in 2 s"),
    ],
)
def test_a_phrase_that_cannot_hold_is_explained_at_its_field_and_gives_no_result(texts, key, words):
    status = assess(typed_motion(texts))
    (error,) = status.errors
    assert (error.path, status.typed["motion"][key]) == (f"motion.{key}", texts[KEYS.index(key)])
    assert words in " ".join([error.message, *error.answers])


def test_two_tabs_clash_over_what_was_typed_and_not_over_what_follows_from_it(client):
    first = moving(client, "1000", "1", "2 m/s²", "").reload()
    second = Tab(client, first.draft, "motion")
    first.type({"motion.speed_m_s": "0.5"}).live()
    second.type({"motion.accel_time_s": "5 m/s²"}).live()
    assert (values(first), first.draft.typed) == ((1000, 0.5, 0.1, 0.1), {})
    first.type({"motion.accel_time_s": "1 m/s²"}).press()
    first.press("settle", next(value for value in first.values("settle") if value.endswith("take")))
    assert (values(first), first.fields["motion.accel_time_s"]) == ((1000, 0.5, 0.1, 0.1), "5 m/s²")


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("8 years, 2 shifts", 32_000),
        ("Two shifts for eight years", 32_000),
        ("8 anni su due turni", 32_000),
        ("2 turni al giorno, 220 giorni all'anno, 2,5 anni", 8800),
        ("10 años, 1 turno de 7 horas, 6 días por semana", 21_840),
        ("5 anni, 10 h al giorno, 220 giorni", 11_000),
        ("5 años, 10 h al día, 220 días", 11_000),
        ("5y 10h/day 220d", 11_000),
        ("1 year, 3 shifts, 7 days", 8736),
    ],
)
def test_a_life_is_read_in_years_shifts_and_days(text, hours):
    assert life.hours({"life_h": text}).value == hours


@pytest.mark.parametrize(
    "text",
    [
        "2 shifts",
        "8 years, 4 shifts",
        "8 years and a half, 2 shifts",
        "8-10 years, 2 shifts",
        "8 years, 2 shifts a week",
        "8 years, 2 shifts, 7 h a day",
        "8 years, 2 shifts, 400 days",
        "8 years, 2 shifts, 20 days a month",
        "8 years, 2 shifts, 5",
        "1 year, 2 years, 1 shift",
        "0 years, 1 shift",
    ],
)
def test_a_life_that_is_not_clear_is_not_guessed(text):
    with pytest.raises(NumberError):
        life.hours({"life_h": text})


def test_years_alone_are_asked_for_their_shifts(client):
    tab = Tab(client, full_draft(), "requirements").type({"requirements.life_h": "8 years"}).press()
    tab.press("set", tab.values("set")[1])
    assert tab.notes["requirements.life_h"] == "= 32,000 h (years × days × hours: 8 × 250 × 16)"
    assert tab.data["requirements"]["life_h"] == 32_000


@pytest.mark.parametrize(("text", "name"), [("C7", "C7"), ("c5", "C5"), ("classe C 3", "C3"), ("C10", "C10")])
def test_an_accuracy_class_is_the_class_that_is_ordered(client, text, name):
    tab = Tab(client, drafts.create(screw_sheet()), "screw").type({"screw.max_deviation_um": text}).save()
    assert f" {name} " in service.size_data(tab.data).selected.order_code


def test_an_unknown_class_lists_the_known_ones():
    with pytest.raises(NumberError, match="C7, C5"):
        accuracy.deviation({"max_deviation_um": "C4"})


@pytest.mark.parametrize(
    ("text", "spacings"),
    [
        ("200 × 200 mm", (120, 120)),
        ("300x150", (180, 90)),
        ("1,2 per 0,8 m", (1050, 650)),
        ("50 x 40 cm x 20 mm", (350, 250)),
        ("200", None),
        ("1.200 x 800", None),
        ("200 x -200", None),
    ],
)
def test_spacings_are_proposed_from_a_plate(text, spacings):
    proposed = [propose({"plate": text}) for propose in (plate.along, plate.across)]
    assert (tuple(each.value for each in proposed) if any(proposed) else None) == spacings
    assert bool(unusual_values({"kind": "rail", "layout": {"plate": text}})) == (spacings is None)


def test_a_typed_spacing_stands_and_a_proposed_one_follows_the_plate(client):
    tab = Tab(client, full_draft(layout={"l2_mm": 250}), "layout").type({"layout.plate": "500 x 400"})
    assert tab.press("stay", "1").notes["layout.l1_mm"] == "= 350 mm (proposed from the plate)"
    layout = tab.type({"layout.plate": "600 x 400"}).press("stay", "1").data["layout"]
    assert (layout["l1_mm"], layout["l2_mm"]) == (450, 250)
    assert tab.type({"layout.plate": ""}).save().data["layout"] == {"l2_mm": 250}


@pytest.mark.parametrize(("size", "doubted"), [("340 x 400", True), ("400 x 280", True), ("400 x 400", False)])
def test_blocks_that_stand_out_of_the_plate_are_doubted(size, doubted):
    sheet = with_changes(rail_sheet(block="SNA 25"), {"layout.plate": size})
    assert [doubt.path for doubt in assess(drafts.create(sheet)).doubts] == ["layout.plate"] * doubted


def test_an_axis_of_a_machine_takes_phrases_and_a_plate_too(client):
    form = form_of("machine")
    draft = drafts.create(form.sheet(form.example))
    tab = Tab(client, draft, form.start.slug).type({"axes.0.layout.plate": "large"}).press("stay", "1")
    assert "not understood" in tab.notes["axes.0.layout.plate"]
    texts = {"layout.plate": "500 x 400", "layout.l1_mm": "", "motion.speed_m_s": "1", "motion.accel_time_s": "4 m/s²"}
    axis = tab.type({f"axes.0.{path}": text for path, text in texts.items()}).save().data["axes"][0]
    assert (axis["layout"]["l1_mm"], axis["motion"]["accel_time_s"]) == (350, 0.25)
    assert assess(tab.draft).result


def test_a_life_that_was_asked_for_in_years_is_answered_in_years_for_rails_and_screw(client):
    form = form_of("axis")
    tab = Tab(client, drafts.create(form.sheet(form.example)), "requirements")
    tab.type({"rail.requirements.life_h": "8 years, 2 shifts"}).press("go", "result")
    screw_years = math.floor(10 * service.size_data(tab.data).screw.selected.life_h / 4000) / 10
    assert (tab.text.count("required ≥ 8 years"), f"{screw_years:g} years" in tab.text) == (2, True)
    Tab(client, tab.draft, "requirements").type({"rail.requirements.life_h": "30000"}).save()
    assert "years" not in tab.reload().text
