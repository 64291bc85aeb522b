"""Values that were worked out are shown rounded."""

import re

import pytest
from django.urls import reverse

from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sizing import kinds, service
from common import numbers
from tests.helpers import rail_sheet, repeated
from tests.reports.sheets import report_text

pytestmark = pytest.mark.django_db


def unround(data):
    """As if each length, load and speed had been typed in another unit."""
    if isinstance(data, list):
        return [unround(each) for each in data]
    if not isinstance(data, dict):
        return data
    converted = ("kg", "n", "nm", "load_n", "speed_m_s", "l1_mm", "l2_mm", "y_mm", "accel_time_s", "life_km", "life_h")
    return {key: value * 1.0123456789 if key in converted else unround(value) for key, value in data.items()}


def long_decimals(text):
    decimals = re.findall(r"\d[\d,]*\.\d+", text.replace("9.80665", "g"))
    return [each for each in decimals if len(re.sub(r"\D", "", each).lstrip("0")) > 5]


@pytest.mark.parametrize("kind", repeated(kinds.NAMES, quick=["axis", "spline"]))
def test_no_page_or_report_has_a_figure_with_more_than_five_digits(client, kind):
    form = form_of(kind)
    data = unround(form.sheet(form.example))
    result = service.size_data(data)
    page = client.get(reverse("sheets:result", args=[drafts.create(data).key])).text
    texts = [report_text(result), re.sub("<[^>]*>", " ", page)]
    assert long_decimals(" ".join(texts)) == []


def test_a_converted_speed_is_also_shown_as_it_was_typed(client):
    data = rail_sheet()
    data["motion"]["speed_m_s"] = numbers.read("40 m/min", "m/s")
    key = drafts.create(data).key
    assert "0.66667 m/s (40 m/min)" in client.get(reverse("sheets:result", args=[key])).text
    assert "0.66667 m/s (40 m/min)" in report_text(service.size_data(data))
    page = client.get(reverse("sheets:step", args=[key, "motion"])).text
    assert 'value="40 m/min"' in page
