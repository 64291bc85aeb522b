"""The sections as a browser lays them out, with the site's own style sheets."""

from itertools import combinations

import pytest
from django.contrib.staticfiles import finders

from calculator.reports.kinds import presentation_of
from calculator.sheets.kinds import form_of
from calculator.sizing import service
from tests.helpers import assert_accessible, each_viewport, rail_sheet
from tests.reports.sheets import bushing_sheet, fullest_sheet, rendered, scattered_loads

pytestmark = [pytest.mark.browser, pytest.mark.django_db]
LAYOUT = {"l1_mm": 300, "l2_mm": 250}
# The em box of each text, in the drawing's own units. A font's line box is taller than its letters.
BOXES = """svgs => svgs.map(svg => [...svg.querySelectorAll('text')].map(text => {
  const box = text.getBBox(), size = parseFloat(getComputedStyle(text).fontSize), base = text.y.baseVal[0].value;
  return [text.textContent, box.x, base - 0.8 * size, box.x + box.width, base + 0.22 * size,
    svg.viewBox.baseVal.width + 0.5, svg.viewBox.baseVal.height + 0.5];
}))"""


@pytest.fixture
def show(chromium):
    page = chromium.new_page()

    def show_html(html):
        page.set_content(f'<!doctype html><html lang="en"><title>Result</title><main class="page">{html}</main></html>')
        for name in ("bootstrap/css/bootstrap.min.css", "css/site.css", "css/report.css"):
            page.add_style_tag(path=finders.find(name))
        return page

    yield show_html
    page.close()


def hard_sheets():
    yield from (rail_sheet(**scattered_loads(6, 9, 5, seed)) for seed in range(4))
    for alpha, beta in ((90, 0), (180, 0), (0, -90), (35, 20)):
        yield rail_sheet(layout=LAYOUT | {"alpha_deg": alpha, "beta_deg": beta}, **scattered_loads(6, 9, 5))
    yield from (rail_sheet(masses=[{"kg": 2, "x_mm": far, "y_mm": 900, "z_mm": -far}]) for far in (4000, 1e6))
    yield rail_sheet(masses=[{"kg": 3}] * 10, forces=[{"axis": "y", "n": -50}] * 10)
    yield rail_sheet(layout={"rails": 1, "blocks_per_rail": 1})
    yield rail_sheet(layout={"l1_mm": 0.4, "l2_mm": 123456.7})
    yield from (fullest_sheet(), bushing_sheet())


@pytest.mark.slow
def test_labels_never_collide_and_never_leave_their_figure(show):
    figures = presentation_of("rail").live_figures({}, None)
    for result in map(service.size_data, hard_sheets()):
        figures += presentation_of(result.kind).drawings(result) + presentation_of(result.kind).charts(result)
        figures.append(presentation_of(result.kind).picture(result))
    machine = form_of("machine")
    for result in (service.size_data(machine.sheet(starter.data)) for starter in machine.starters):
        figures += [presentation_of("machine").picture(result), *presentation_of("machine").drawings(result)]
    page = show(rendered("{% figures figures %}", figures=figures))
    drawings = []
    for font in ("Noto Sans", "DejaVu Sans"):
        page.add_style_tag(content=f'svg text {{ font-family: "{font}"; text-rendering: geometricPrecision; }}')
        drawings += page.eval_on_selector_all("svg", BOXES)
    assert len(drawings) == 2 * len(figures)
    for boxes in drawings:
        assert len(boxes) > 1
        assert [box for box in boxes if box[1] < -0.5 or box[2] < -0.5 or box[3] > box[5] or box[4] > box[6]] == []
        pairs = combinations(boxes, 2)
        assert [(a, b) for a, b in pairs if a[1] < b[3] and b[1] < a[3] and a[2] < b[4] and b[2] < a[4]] == []


@each_viewport
def test_the_sections_are_accessible_and_fit_the_window(show, viewport):
    result = service.size_data(rail_sheet(block="SNA 15", company={"name": "W" * 200}))
    tags = """{% result_summary result %}{% result_summary result compact=True %}{% result_details result %}
        {% result_candidates result action="/" %}{% life_curves advice %}{% side_by_side two %}
        {% sheet_inputs result.sheet %}"""
    page = show(rendered(tags, result=result, advice=service.advise(result), two=[result.selected] * 2))
    page.set_viewport_size(viewport)
    page.eval_on_selector_all("details", "all => all.forEach(each => each.open = true)")
    assert_accessible(page)
    assert page.locator("svg").first.bounding_box()["width"] >= 320
    assert page.eval_on_selector_all(".candidates .scroll", "all => all.every(e => e.scrollWidth <= e.clientWidth)")
