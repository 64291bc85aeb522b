"""What a buyer reads: the first screen, page 1, and a report that says nothing twice."""

import re

import pytest
from django.utils.html import strip_tags

from calculator.reports.outline import Outline
from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sizing import kinds, service
from calculator.sizing.paths import with_changes
from catalog.models import Block
from tests.helpers import assert_accessible, each_viewport
from tests.reports.sheets import rendered, report_text, sized, text_of
from tests.sizing.screw_sheets import size_screw

pytestmark = pytest.mark.django_db
SPINDLE = {
    "format": 1,
    "kind": "axis",
    "company": {"name": "Example Machines", "city": "Milano", "technical": {"email": "design@example.com"}},
    "rail": {
        "layout": {"l1_mm": 140, "l2_mm": 150, "beta_deg": -90},
        "masses": [{"kg": 40, "y_mm": 120}],
        "forces": [{"axis": "x", "n": 800, "y_mm": 120, "q_percent": 30}],
        "motion": {"speed_m_s": 0.1, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 250},
        "requirements": {"life_h": 32_000},
    },
    "screw": {"requirements": {"load_factor": 1}},
}
# 1000 N on each of four blocks. SNA 25 lasts 50 · (0.81 · 21,400 / (1.5 · 1000))³ = 77,160 km.
CENTRED = {"masses": [], "moments": [], "forces": [{"axis": "y", "n": -4000}]}


def centred(life_km, **sections):
    return sized(**CENTRED, requirements={"life_km": life_km, "load_factor": 1.5, "block_kind": "flanged"}, **sections)


def test_the_cover_of_an_axis_has_all_that_a_buyer_needs_and_nothing_is_said_twice():
    text = report_text(service.size_data(SPINDLE))
    first = text.partition("Inputs, as understood")[0]
    assert re.search(r"Passes.* 2 × RSC 15 2 P0 N L460 .* 1 × VFK R 12 5 .* 1 × BK 10 .* 1 × BF 10", first)
    for words in (
        "required ≥ 32,000 h",
        "Tightest margin",
        "1200 rpm",
        "Peak torque",
        "Send for review or a quotation",
    ):
        assert words in first
    assert [text.count(words) for words in ("Working cycle", "Motor requirements", "Example Machines")] == [1, 1, 1]
    # No second code for the screw, second peak torque, equal block, note on reading a table, or idle assumption.
    for words in ("SR 1205", "torque at the motor", "2: peak", "in Spanish", "80 °C", "uses up the most"):
        assert words not in text


@pytest.mark.parametrize(("life_km", "percent"), [(77_000, 0), (72_000, 7), (70_200, 9)])
def test_a_margin_under_ten_per_cent_names_the_next_size(life_km, percent):
    result = centred(life_km, block="SNA 25")
    lives = {each.designation: each.life_km for each in result.candidates}
    assert lives[result.next_size] > 1.3 * life_km
    said = f"SNA 25 has a margin of only {percent} % (Nominal life). The next size is {result.next_size}."
    assert said in text_of("{% result_summary result %}", result=result)
    assert said in text_of("{% result_summary result compact=True %}", result=result)


@pytest.mark.parametrize(
    ("life_km", "state", "width", "words"),
    [(20_000, "", 26, "26 %"), (72_000, "slim", 94, "94 %"), (77_170, "short", 100, "✗ 101 %")],
)
def test_a_bar_shows_the_use_of_the_limit_and_never_less(life_km, state, width, words):
    page = rendered("{% result_summary result %}", result=centred(life_km, block="SNA 25"))
    found = re.search(
        r'<div class="(\w*)">\s*<dt>Nominal life.*?<rect width="(\d+)%"[^>]*>(.*?)</div>', page, re.DOTALL
    )
    assert (found[1], int(found[2]), " ".join(strip_tags(found[3]).split())) == (state, width, words)


@pytest.mark.parametrize("kind", kinds.NAMES)
def test_the_picture_names_every_chosen_product(kind):
    outline = Outline(service.size_data(form_of(kind).sheet(form_of(kind).example)))
    written = strip_tags(outline.picture.svg)
    assert [each.shown.designation for each in outline.components if each.shown.designation not in written] == []


def test_the_reason_for_a_recommendation_is_not_taken_for_that_of_the_chosen_product():
    result = centred(78_000, block="SNA 25")
    assert result.recommended != "SNA 25"
    assert f"{result.recommended}: Of all that pass" in text_of("{% result_summary result %}", result=result)


def test_the_verdict_keeps_a_designation_on_one_line():
    page = rendered("{% result_summary result %}", result=centred(20_000, block="SNA 25"))
    assert '<span class="unbroken">SNA 25</span> passes every check' in page


def test_the_next_screw_keeps_the_lead():
    result = service.size_data(with_changes(SPINDLE, {"rail.requirements.life_h": 35_000})).screw
    assert (result.selected.designation, result.next_size) == ("VFK 1205", "VFI 1605")


def test_the_report_names_the_next_size_too():
    assert "The next size is" in report_text(centred(72_000, block="SNA 25"))


def test_a_fair_margin_a_failure_or_a_close_fit_is_not_doubted():
    close = size_screw({"screw.stroke_mm": 950})
    assert 1 < next(each.value / each.limit for each in close.selected.checks if each.code == "screw_short") < 1.1
    for result in (centred(70_000, block="SNA 25"), centred(78_000, block="SNA 25"), close):
        assert result.next_size is None
        assert "margin of only" not in text_of("{% result_summary result %}", result=result)


@pytest.mark.parametrize(
    ("columns", "is_doubted"),
    [("", True), ("oil_hole;static_rating_n", True), ("oil_hole", False)],
)
def test_a_customer_gets_one_line_on_a_doubtful_figure_and_the_office_the_whole_note(columns, is_doubted):
    note = "The dimension is right but C0 is ten times too high."
    Block.objects.filter(designation="SNA 25").update(note=note, doubtful_columns=columns)
    result = sized(block="SNA 25")
    customer = text_of("{% result_summary result %}{% result_details result %}", result=result)
    assert (note in customer, customer.count("SNA 25: A catalogue figure needs confirming")) == (False, is_doubted)
    assert text_of("{% result_summary result for_office=True %}", result=result).count(note) == 1


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"life_h": 20_000}, "required ≥ 20,000 h"),
        ({"life_km": 250}, "required ≥ 250 km"),
        ({"life_mrev": 30}, "required ≥ 30 million revolutions"),
        ({"life_strokes": 400_000}, "required ≥ 400,000 strokes"),
    ],
)
def test_the_life_is_in_the_unit_asked_for(asked, words):
    result = size_screw({"requirements": asked, "screw.stroke_mm": 500, "nut": "VFU 2510"})
    text = text_of("{% result_summary result %}", result=result)
    assert words in text
    if "life_strokes" in asked:
        shown = float(re.search(r"([\d,]+) strokes", text)[1].replace(",", ""))
        assert shown == pytest.approx(2000 * result.selected.life_km, rel=0.01)


def test_equal_blocks_share_a_row_and_flat_charts_are_left_out():
    (rails,) = Outline(centred(20_000)).components
    assert [[row.cells[0] for row in table.rows] for table in rails.tables[:2]] == [["1–4\xa0*"]] * 2
    assert rails.charts == []
    assert len(Outline(sized()).components[0].charts) == 2
    steady = Outline(size_screw({"cycle": [{"load_n": 500, "speed_rpm": 600, "q_percent": 100}]})).components[0]
    assert not {"torque", "speed"} & {each.key for each in steady.charts}


def test_an_assumption_is_shown_where_its_check_is_near_its_limit():
    def codes(rpm):
        result = size_screw({"nut": "VFU 2510", "cycle": [{"load_n": 500, "speed_rpm": rpm, "q_percent": 100}]})
        return {each.code for each in Outline(result).assumptions}

    # d0·n is 5000 and 50,000, of 70,000 allowed.
    assert ("dn" in codes(200), "dn" in codes(2000)) == (False, True)


@pytest.mark.slow
@each_viewport
@pytest.mark.browser
def test_the_first_screen_holds_the_answer_and_the_rest_opens_on_demand(new_page, viewport):
    page = new_page(viewport=viewport, locale="es-ES")  # its words are the longest
    page.goto(f"/sheet/{drafts.create(SPINDLE).key}/result/")
    boxes = "all => all.map(each => each.getBoundingClientRect().bottom)"
    bottoms = page.eval_on_selector_all("#send, .answer-verdict, .answer-cautions", boxes)
    assert len(bottoms) == 3
    assert max(bottoms) <= viewport["height"]
    assert page.locator(".answer-picture").bounding_box()["y"] < viewport["height"] - 150
    assert page.evaluate("document.documentElement.scrollHeight") < 3000
    assert_accessible(page)

    page.click("#candidates > summary")
    assert page.eval_on_selector_all(".code", "all => all.every(e => getComputedStyle(e).whiteSpace == 'nowrap')")
    table = page.locator("section.candidates").last.locator("table").first
    assert "[h]" in table.inner_text()
    button = table.locator("[name=choose]").first
    box, name = button.bounding_box(), button.get_attribute("value").partition("=")[2]
    assert box["x"] + box["width"] <= viewport["width"]
    assert table.evaluate("table => table.offsetWidth <= table.parentNode.clientWidth")
    with page.expect_navigation():
        button.click()
    assert name in page.inner_text(".answer")
