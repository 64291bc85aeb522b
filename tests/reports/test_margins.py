import pytest

from calculator.reports.margins import margin_of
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
