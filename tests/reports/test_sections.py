import re

import pytest
from django.utils import translation

from calculator.reports.candidates import shortlist
from calculator.sizing import service
from catalog.models import Block
from tests.helpers import cases
from tests.reports.sheets import bushing_sheet, rendered, sized, text_of

pytestmark = pytest.mark.django_db


def test_the_answer_comes_first():
    text = text_of("{% result_summary result %}", result=sized(block="SNA 25"))
    assert text.startswith("✓ Passes")
    for expected in ("your choice SNA 25", "2 × SNA 25 2 P1 N L1120", "required ≥ 20,000 km"):
        assert expected in text


def test_life_and_safety_are_those_of_a_published_example():
    text = text_of(
        "{% result_summary result compact=True %}", result=service.size_data(cases("rail")["thk-horizontal"]["sheet"])
    )
    assert re.search(r"20,[56]00 km none required", text)
    assert re.search(r"10\.[12] ✓ required ≥ 3", text)
    assert "Order code" not in text


def test_when_nothing_passes_the_nearest_is_shown_but_cannot_be_ordered():
    text = text_of("{% result_summary result %}{% result_details result %}", result=sized(masses=[{"kg": 30_000}]))
    assert text.startswith("✗ Fails No product passes")
    assert "nearest to passing SLA 55" in text
    assert "Order code" not in text


def test_a_sheet_without_loads_has_unlimited_life_and_no_critical_block():
    result = sized(masses=[], forces=[], moments=[], requirements={})
    text = text_of("{% result_summary result %}{% result_details result %}", result=result)
    assert "unlimited" in text
    assert result.warnings[0].message in text
    assert "critical:" not in text


def test_the_selected_product_links_to_its_page():
    html = rendered("{% result_summary result %}", result=sized(block="SNA 25"))
    assert f'href="{Block.objects.get(designation="SNA 25").get_absolute_url()}"' in html


@pytest.mark.parametrize("key", ["block", "bushing"])
def test_every_candidate_can_be_chosen_and_few_show_at_first(key):
    result = sized(requirements={"life_km": 90_000}) if key == "block" else service.size_data(bushing_sheet())
    html = rendered('{% result_candidates result action="/go/" %}', result=result)
    offered = re.findall(rf'name="choose" value="{key}=([^"]+)"', html)
    assert sorted([*offered, result.selected.designation]) == sorted(each.designation for each in result.candidates)
    assert len(offered) > 40
    assert html.split("<details>")[0].count('name="choose"') < 10
    assert html.count("<form") == html.count("csrfmiddlewaretoken") == 1


def test_the_near_misses_are_the_smaller_products_and_not_those_too_large_to_fit():
    result = service.size_data(bushing_sheet() | {"shaft": {"support": "ends", "span_mm": 800}})
    assert any(each.fails == ["spacing"] for each in result.candidates)
    misses = [each.fails for each in shortlist(result) if not each.passes]
    assert len(misses) == 3
    assert ["spacing"] not in misses


def test_a_choice_can_be_taken_back_and_hidden_numbers_stay_plain():
    with translation.override("it"):
        tags = '{% result_candidates result action="/go/" hidden=hidden %}'
        html = rendered(tags, result=sized(block="SNA 30"), hidden={"version": 12345.5})
    assert 'value="block="' in html
    assert 'name="version" value="12345.5"' in html


def test_without_an_action_there_is_nothing_to_press():
    assert "<button" not in rendered("{% result_candidates result %}", result=sized(block="SNA 30"))


def test_inputs_are_shown_as_understood_with_defaults_marked():
    forces = [{"axis": "y", "n": -1234.5}, {"name": "Cutting", "axis": "x", "n": 80, "stroke": "forward"}]
    text = text_of("{% sheet_inputs sheet %}", sheet=sized(forces=forces).sheet)
    assert "L1 300 mm" in text
    assert "h2 0 mm (default)" in text
    assert "No. Name Axis F [N] x [mm] y [mm] z [mm] q [%] Acts on 1 y −1234.5 0 0 0 100 both strokes" in text
    assert "2 Cutting x 80 0 0 0 100 forward stroke" in text


def test_products_stand_side_by_side():
    products = [sized(block=name).selected for name in ("SNA 15", "SNA 20")]
    text = text_of("{% side_by_side products %}", products=products)
    assert "Verdict ✗ Fails ✓ Passes" in text
    assert "Dynamic load rating 8500 N 14,500 N" in text


def test_a_customers_text_stays_text():
    name = '"><b>bold</b>'
    block = {"name": name, "dynamic_rating_n": 9000, "static_rating_n": 9000}
    result = sized(company={"name": name}, masses=[{"name": name, "kg": 9}], block=block)
    tags = "{% result_summary result %}{% result_details result %}{% sheet_inputs result.sheet %}{% side_by_side two %}"
    html = rendered(tags, result=result, two=[result.selected] * 2)
    assert "<b>bold" not in html
    assert "&lt;b&gt;bold" in html


def test_a_stored_result_is_shown_the_same_without_the_catalogue(django_assert_num_queries):
    result, tags = sized(), "{% result_summary result %}{% result_details result %}{% result_candidates result %}"
    restored = service.restore(result.model_dump(mode="json"))
    with django_assert_num_queries(0):
        assert rendered(tags, result=restored) == rendered(tags, result=result)


def test_a_life_that_is_only_a_safe_bound_says_at_least():
    rough, exact = (text_of("{% result_candidates result %}", result=sized(**rows)) for rows in ({}, {"moments": []}))
    assert re.search(r"Passes [^✓]*at least [\d,]+", rough)
    assert ("marks a safe bound" in rough, "at least" in exact.lower()) == (True, False)
