import os

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from common.numbers import NumberError, read, readings, show

fuzz = settings(max_examples=int(os.environ.get("NBS_FUZZ_EXAMPLES", "200")), derandomize=True, deadline=None)
LANGUAGES = ("en", "it", "es")


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_spelling_is_read_alike_in_every_language(language):
    spellings = {
        1.5: ["1,5", "1.5", "+1.5", " 1,5\t", "1,50", "1.5000", "15e-1", "\u200b1,5\u00a0"],
        1500: ["1500", "1 500", "1'500", "1’500", "1\u00a0500", "1\u202f500", "1.500,0", "1500,", "1.500e3", "1,5E+03"],
        1500.5: ["1.500,5", "1,500.5", "1 500,5", "1'500.5", "1500,500"],
        1_500_000: ["1.500.000", "1,500,000", "1 500 000"],
        1500.125: ["1 500,125", "1,500.125"],
        1000: ["1e3"],
        0.125: ["0,125", "0.125", ".125", ",125"],
        -40: ["-40", "−40", "–40", "- 40"],
        0: ["0", "-0", "0,000"],
    }
    with translation.override(language):
        for number, texts in spellings.items():
            assert {text: read(text, "mm") for text in texts} == dict.fromkeys(texts, number)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("2 kN", "N", 2000),
        ("2,5KN", "N", 2500),
        ("50 kgf", "N", 490.3325),
        ("10 lbf", "N", 44.4822161526),
        ("0,4 m", "mm", 400),
        ("12 in", "mm", 304.8),
        ('12"', "mm", 304.8),
        ("50 um", "mm", 0.05),
        ("0.05 mm", "µm", 50),
        ("30 m/min", "m/s", 0.5),
        ("0.5 m/s", "m/min", 30),
        ("200 ms", "s", 0.2),
        ("40 lb", "kg", 18.1436948),
        ("1,2 t", "kg", 1200),
        ("4000 N mm", "N·m", 4),
        ("2 kNm", "N·m", 2000),
        ("10 ft-lb", "N·m", 13.5581794833),
        ("176 °F", "°C", 80),
        ("0.5 rad", "°", 28.6478897565),
        ("90º", "°", 90),
        ("30%", "%", 30),
        ("3000 1/min", "1/min", 3000),
        ("3000 1/min", "rpm", 3000),
        ("3000 giri/min", "rpm", 3000),
        ("3 000 rpm", "1/min", 3000),
        ("2 Hz", "1/min", 120),
        ("90 min", "h", 1.5),
        ("3 m/s²", "m/s²", 3),
    ],
)
def test_a_typed_unit_is_converted(text, unit, expected):
    assert read(text, unit) == expected


@pytest.mark.parametrize(
    ("text", "unit"), [("5 kg", "mm"), ("50 kg", "N"), ("2 kN", "kg"), ("3 m", "m/s"), ("5 Nm", "N"), ("20 k", "km")]
)
def test_a_unit_of_the_wrong_kind_is_an_error_that_names_the_right_one(text, unit):
    with pytest.raises(NumberError, match=f"not a unit for this value.*one of: {unit},"):
        read(text, unit)


@pytest.mark.parametrize(
    ("text", "both"),
    [("1.500", [1.5, 1500]), ("1,500", [1.5, 1500]), ("−21,125", [-21.125, -21125]), ("1.250 m", [1250, 1_250_000])],
)
def test_a_number_with_two_readings_is_asked_about_and_each_answer_is_clear(text, both):
    with pytest.raises(NumberError, match="two ways") as asked:
        read(text, "mm")
    assert [read(answer, "mm") for answer in asked.value.answers] == both


@pytest.mark.parametrize(
    "text",
    [
        *[
            "",
            "abc",
            "nan",
            "inf",
            "1 5",
            "300\t250",
            "300\n250",
            "12 34",
            "0 500",
            "1.5.0",
            "1,50,000",
            "1.500.5",
            "1,500 000",
            "1_000",
        ],
        *["10³", "1/2", "1 1/2 in", "5-3", "2+2", "--5", "5-", "1e", "1e999", "1e-999", "0x10", "5\x00", "9" * 400],
    ],
)
@pytest.mark.parametrize("unit", ["mm", ""])
def test_what_is_not_one_number_is_refused(text, unit):
    with pytest.raises(NumberError) as refused:
        read(text, unit)
    assert refused.value.answers == ()


def test_a_stored_value_is_shown_so_that_it_raises_no_question():
    assert [show(1.125), show(1500.0), show(1e-7), show(-0.0), show(1e-30)] == [
        "1.1250",
        "1500",
        "0.0000001",
        "0",
        "1e-30",
    ]
    with translation.override("it"):
        assert [show(1.125), show(0.125)] == ["1,1250", "0,125"]


@fuzz
@given(
    st.floats(allow_nan=False, allow_infinity=False) | st.integers(-(10**7), 10**7).map(lambda n: n / 1000),
    st.sampled_from(LANGUAGES),
)
def test_any_stored_value_comes_back_as_the_same_number(value, language):
    with translation.override(language):
        assert read(show(value), "mm") == value


@fuzz
@given(st.integers(1000, 10**10), st.integers(0, 9999), st.sampled_from([".,", ",.", " ,", " .", "'.", "\u00a0,"]))
def test_any_grouped_number_is_read_as_it_was_written(whole, fraction, marks):
    assert read(f"{whole:,}".replace(",", marks[0]) + f"{marks[1]}{fraction}") == float(f"{whole}.{fraction}")


@fuzz
@given(st.text("0123456789.,' -−eEmkN/", max_size=12) | st.text(max_size=8))
def test_any_text_gives_a_finite_number_or_a_message(text):
    try:
        outcome = abs(read(text, "mm")) < float("inf")
    except NumberError as error:
        outcome = bool(error.message)
    assert outcome


@pytest.mark.fuzz
@fuzz
@given(st.text("0015 .,'-e", max_size=10))
def test_a_file_and_a_field_read_a_number_alike(text):
    try:
        typed = {read(text)}
    except NumberError as error:
        typed = set(map(read, error.answers))
    assert set(readings(text).values()) == typed
