import pytest

from calculator.sheets.comparison import comparisons
from calculator.sizing import service
from calculator.sizing.paths import with_changes
from catalog import snapshot
from catalog.models import OtherBlock
from catalog.replacements import replacements
from common import ratelimit
from common.formats import floored
from tests.helpers import rail_sheet
from tests.sheets.pages import Tab, blank_draft, full_draft

pytestmark = pytest.mark.django_db
HEAVY = {"masses": [{"kg": 400, "x_mm": 150, "y_mm": 200}]}


def click(tab, name, value):
    assert (name, value) in tab.buttons
    url = f"/sheet/{tab.draft.key}/{'apply' if name == 'change' else 'choose'}/"
    return tab.open(tab.client.post(url, {name: value}).url)


def test_a_candidate_is_chosen_with_one_click_and_the_recommendation_comes_back(client):
    tab = click(Tab(client, full_draft(), "result"), "choose", "block=SNA 45")
    assert (tab.data["block"], "SNA 45 2 P1 N" in tab.text) == ("SNA 45", True)
    assert click(tab, "choose", "block=").data == rail_sheet()


def test_ratings_that_a_choice_replaced_come_back_with_undo(client):
    ratings = {"dynamic_rating_n": 21400, "static_rating_n": 40000}
    tab = click(Tab(client, full_draft(block=ratings), "result"), "choose", "block=SNA 45")
    assert click(tab, "change", tab.values("change")[0]).data["block"] == ratings


def test_only_a_product_that_can_be_sized_can_be_chosen(client):
    tab = Tab(client, full_draft(), "result")
    url = f"/sheet/{tab.draft.key}/choose/"
    assert client.post(url, {"choose": "layout.l1_mm=5"}).status_code == 404
    assert "Nothing was changed." in tab.open(client.post(url, {"choose": "block=XYZ"}).url).text
    assert tab.data == rail_sheet()


def test_a_tip_applies_what_it_showed_and_can_be_undone(client):
    tips = service.advise(service.size_data(rail_sheet(**HEAVY))).tips
    tab = Tab(client, full_draft(**HEAVY), "result", with_advice=True)
    assert len(tips) == len(tab.values("change")) > 1
    assert all(tip.message in tab.text for tip in tips)
    tab.with_advice = False
    assert click(tab, "change", tab.values("change")[-1]).data == with_changes(rail_sheet(**HEAVY), tips[-1].changes)
    assert click(tab, "change", tab.values("change")[0]).data == rail_sheet(**HEAVY)


def test_a_tip_is_not_applied_to_a_sheet_that_has_changed_since(client):
    stale = Tab(client, full_draft(**HEAVY), "result", with_advice=True)
    changed = Tab(client, stale.draft, "motion").type({"motion.stroke_mm": "900"}).save().data
    assert "nothing was applied" in click(stale, "change", stale.values("change")[0]).text
    assert stale.data == changed


@pytest.mark.parametrize(
    ("asked", "count"),
    [
        ([], 3),
        (["SNA 55"], 2),
        (["SNA 15", "", "nothing", "SNA 15", "SNA 20"], 2),
        ([f"SNA {n}" for n in range(15, 40, 5)], 4),
    ],
)
def test_two_to_four_candidates_stand_side_by_side_with_the_rankings_figures(asked, count):
    result = service.size_data(rail_sheet(moments=[]))  # one part-time load: no life is only a bound
    (comparison,) = comparisons(result, {"block": asked})
    lives = {candidate.designation: candidate.life_km for candidate in result.candidates}
    assert len(comparison.selected) == count
    assert [each.life_km for each in comparison.selected] == pytest.approx(
        [lives[name] for name in comparison.picked[:count]]
    )
    assert comparison.picked[0] == (asked or [result.selected.designation])[0]


def test_another_makers_block_is_shown_beside_its_replacement_on_the_same_loads(client):
    catalogue = snapshot.current()
    theirs = next(block for block in catalogue.active(OtherBlock) if replacements(block, catalogue))
    names = [theirs.designation, replacements(theirs, catalogue)[0].product.designation]
    tab = Tab(client, full_draft(block=theirs.designation), "result")
    section = tab.text.partition(f"NBS parts in place of {theirs.designation}")[2].partition("Choose")[0]
    for name in names:
        assert name in section
        assert floored(service.size_data(rail_sheet(block=name)).selected.life_km) in section


def test_the_page_says_so_when_no_nbs_part_fits(client):
    assert "No NBS part fits" in Tab(client, full_draft(block="SEB9A"), "result").text
    assert "NBS parts in place" not in Tab(client, full_draft(block="SNA 25"), "result").text


def test_a_sheet_that_nothing_passes_has_a_page(client):
    tab = Tab(client, full_draft(masses=[{"kg": 90_000}]), "result")
    assert (tab.step, "Fails" in tab.text) == ("result", True)


def test_an_unfinished_sheet_leads_to_its_review(client):
    key = blank_draft().key
    assert {client.get(f"/sheet/{key}/{page}").url for page in ("result/", "report.pdf")} == {f"/sheet/{key}/review/"}


def test_the_pdf_is_rate_limited(client, settings, monkeypatch):
    settings.RATE_LIMITS = True
    monkeypatch.setitem(ratelimit.PER_HOUR, "pdf", 0)
    assert client.get(f"/sheet/{full_draft().key}/report.pdf").status_code == 429
