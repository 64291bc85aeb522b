import pytest

from calculator.reports.guide.deflection import deflection_tables
from calculator.sheets import drafts
from calculator.sizing import service
from tests.helpers import rail_sheet
from tests.reports.sheets import report_text
from tests.sheets.pages import Tab, full_draft, text_of
from tests.sizing.test_deflection import force, sheet

pytestmark = pytest.mark.django_db
# 2000 N on each block, which is 63.84 · δ^1.5 without preload: δ = 9.94 µm.
PRESSED = sheet(preload="P0", forces=[force("y", -8000)])


def test_a_typed_tool_point_is_drawn_and_estimated_until_it_is_cleared(client):
    tab = Tab(client, full_draft(), "requirements")
    tab.live()
    assert "tool_point" not in tab.data

    panel = tab.type({"tool_point.y_mm": "0"}).live()
    assert tab.data["tool_point"] == {"y_mm": 0}
    assert panel.content.count(b">tool</text>") == 4
    assert "Deflection at the tool point" in text_of(panel)

    assert b">tool</text>" not in tab.type({"tool_point.y_mm": ""}).live().content
    assert "Deflection at the tool point" not in tab.open(f"/sheet/{tab.draft.key}/result/").text


@pytest.mark.parametrize("medium", ["page", "report"])
def test_the_estimate_comes_with_its_range_its_limits_and_the_stiffer_choices(client, medium):
    if medium == "page":
        text = Tab(client, drafts.create(PRESSED), "result").text
    else:
        text = report_text(service.size_data(PRESSED))
    for words in ("≈ 9.9 (7–20)", "Next preload class: P1", "Next size: SNA 30", "Blocks only", "Rough in P0"):
        assert words in text


def test_the_stiffer_choices_give_life_in_the_unit_asked_for():
    motion = rail_sheet()["motion"] | {"stroke_mm": 500, "cycles_per_min": 10}
    loads = {"masses": [], "moments": [], "forces": [{"axis": "y", "n": -4000}], "tool_point": {}}
    sheet = rail_sheet(**loads, motion=motion, block="SNA 25", requirements={"life_h": 20_000, "load_factor": 1.5})
    (table,) = deflection_tables(service.size_data(sheet))
    # 50 · (0.81 · 21,400 / (1.5 · 1000))³ = 77,160 km, at 0.6 km an hour.
    assert (table.columns[4].unit, table.rows[0].cells[4]) == ("h", "128,000")


def test_the_page_says_why_there_is_no_estimate(client):
    draft = full_draft(tool_point={}, requirements={"preload": "PN"})
    assert "Blocks of class PN have play" in Tab(client, draft, "result").text
