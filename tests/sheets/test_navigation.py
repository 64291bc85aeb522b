"""The way through the steps."""

import re

import pytest

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing import kinds
from tests.sheets.pages import Tab, blank_draft, full_draft
from tests.sizing.screw_sheets import LIFT

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("kind", kinds.NAMES)
def test_a_new_sheet_starts_at_the_machine_with_the_company_one_click_away(client, kind):
    slug = client.post(f"/new/{kind}/").url.split("/")[3]
    tab = Tab(client, Draft.objects.get(), slug)
    assert ("company.name" in tab.fields, "✓" in tab.text) == (False, False)
    assert "company.name" in tab.press("go", "company").fields


def test_a_new_screw_sheet_asks_for_a_life_in_plain_sight(client):
    client.post("/new/screw/")
    tab = Tab(client, Draft.objects.get(), "screw").type({"screw.lead_mm": "5", "screw.total_length_mm": "500"})
    tab.fields["mounting.ends"] = "fixed-supported"
    tab.press().type({"cycle.0.load_n": "600", "cycle.0.speed_rpm": "1000", "cycle.0.q_percent": "100"}).press()
    assert tab.fields["requirements.life_h"] == "20000"
    assert drafts.sized(Draft.objects.get()).selected.life_h >= 20000


def test_an_axis_asks_for_its_life_once_and_a_paper_sheet_only_for_what_is_written_on_it(client, engineer):
    client.post("/new/axis/")
    rail = {"avoid_warnings": True, "requirements": {"life_h": 20000}}
    assert Draft.objects.get().data == {"format": 1, "kind": "axis", "rail": rail}
    client.force_login(engineer)
    client.post("/office/paper/", {"kind": "rail"})
    assert Draft.objects.latest("pk").data == {"format": 1, "kind": "rail", "avoid_warnings": True}


def test_the_company_step_leads_back_to_where_the_sheet_stands(client):
    assert Tab(client, blank_draft(), "company").press().step == "layout"
    assert Tab(client, full_draft(), "company").press().step == "result"


def test_one_can_go_on_without_a_missing_value_but_not_with_a_wrong_one(client):
    tab = Tab(client, blank_draft(), "layout").press()
    assert "Go on without it" in tab.notes[tab.focus]
    assert tab.press("go", "skip").step == "loads"
    assert "skip" not in Tab(client, tab.draft, "layout").type({"layout.l1_mm": "wide"}).press().values("go")


def test_an_axis_passes_by_the_screws_steps_until_they_are_wanted(client):
    draft = drafts.create({"format": 1, "kind": "axis", "rail": LIFT})
    tab = Tab(client, draft, "requirements")
    assert ("screw" in tab.values("go"), "cycle" in tab.values("go")) == (True, False)
    assert tab.press().step == "result"
    tab = Tab(client, draft, "requirements")
    assert tab.press("go", "screw").type({"screw.screw.lead_mm": "20"}).press().step == "cycle"
    assert Tab(client, draft, "requirements").press().step == "screw"


def test_the_old_review_address_leads_to_the_result_or_to_what_is_missing(client):
    assert Tab(client, full_draft(), "review").step == "result"
    tab = Tab(client, blank_draft(), "review")
    assert ("layout layout.l1_mm" in tab.values("go"), "send" in tab.values("go")) == (True, True)
    assert tab.press().step == "layout"


def test_fax_and_tax_numbers_are_folded_away_until_they_hold_a_value(client):
    def folded(**company):
        page = client.get(f"/sheet/{full_draft(company=company).key}/company/").text
        closed = "".join(re.findall(r'<details class="panel group">.*?</details>', page, re.DOTALL))
        return [f'name="company.{name}"' in closed for name in ("name", "fiscal_code", "technical.fax")]

    assert (folded(), folded(fiscal_code="1")) == ([False, True, True], [False, False, False])
