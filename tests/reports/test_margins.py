import pytest

from calculator.reports.margins import headline_of, margin_of
from calculator.sizing.result import Check


@pytest.mark.parametrize(
    ("comparison", "shown"),
    [
        ((66_049.9, ">=", 20_000, "km"), ("66,000", "≥ 20,000 km", "3.3 ×")),
        ((2.9996, ">=", 3, ""), ("2.9996", "≥ 3", "0.999 ×")),
        ((12_349, ">=", 12_345, "km"), ("12,349", "≥ 12,345 km", "1 ×")),
        ((702.1, "<=", 7250, "N"), ("703", "≤ 7250 N", "10.3 ×")),
        ((2001.2, "<=", 2004.4444444, "N"), ("2002", "≤ 2004 N", "1 ×")),
        ((None, ">=", 3, ""), ("unlimited", "≥ 3", "")),
        ((5e9, ">=", 3, ""), ("5,000,000,000", "≥ 3", "> 1000 ×")),
        ((0.00773, "<=", 0.493575, "mm"), ("0.00773", "≤ 0.493 mm", "63.8 ×")),
        ((4567, ">=", None, "km"), ("4560", "", "")),
        ((0, "<=", 0.5, "mm"), ("0", "≤ 0.5 mm", "")),
        ((20, "<=", 100, "°C"), ("20", "≤ 100 °C", "")),
    ],
)
def test_rounding_never_flatters_and_never_contradicts_the_verdict(comparison, shown):
    compared = dict(zip(("value", "sense", "limit", "unit"), comparison, strict=True))
    margin = margin_of(Check(code="", title="", source="", working=[], passes=True, **compared))
    assert (margin.value, margin.limit, margin.factor) == shown


@pytest.mark.parametrize(
    ("life_h", "shown"),
    [
        (50_000, "12.5 years ≥ 8 years"),
        (4000, "12 months ≥ 8 years"),
        (1184, "3.5 months ≥ 8 years"),
        (300, "300 h ≥ 32,000 h"),
        (9e6, "> 100 years ≥ 8 years"),
    ],
)
def test_a_life_asked_for_in_years_is_shown_in_a_unit_that_suits_it(life_h, shown):
    texts = {"code": "life", "title": "", "source": "", "working": []}
    check = Check(**texts, value=life_h, sense=">=", limit=32_000, unit="h", passes=life_h > 32_000)
    margin = headline_of(check, hours_a_year=4000)
    assert f"{margin.value} {margin.unit} {margin.limit}" == shown
