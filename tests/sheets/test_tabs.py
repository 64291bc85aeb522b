from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test import Client

from calculator.sheets import drafts
from calculator.sizing.errors import SheetError
from tests.sheets.pages import Tab, blank_draft, full_draft

pytestmark = pytest.mark.django_db


def two_tabs(client, step):
    draft = full_draft()
    return Tab(client, draft, step), Tab(client, draft, step)


def settle(tab, outcome):
    return tab.press("settle", next(value for value in tab.values("settle") if value.endswith(outcome)))


def test_two_tabs_that_change_different_fields_both_have_their_way(client):
    first, stale = two_tabs(client, "layout")
    first.type({"layout.l1_mm": "500"}).save()
    stale.type({"layout.l2_mm": "400"}).press()
    assert stale.data["layout"] == {"l1_mm": 500, "l2_mm": 400, "h1_mm": -20}
    assert "changed in another tab, and its newer values were kept: Distance between the outer blocks" in stale.text


@pytest.mark.parametrize(("outcome", "l1_mm"), [("keep", 400), ("take", 500)])
def test_two_values_for_one_field_are_both_kept_until_one_is_picked(client, outcome, l1_mm):
    first, stale = two_tabs(client, "layout")
    first.type({"layout.l1_mm": "500"}).save()
    stale.type({"layout.l1_mm": "400"}).press("go", "result")
    assert stale.step == "layout"
    assert all(f"{value} mm" in stale.reload().notes["page"] for value in (400, 500))
    stale.draft.refresh_from_db()
    with pytest.raises(SheetError, match="Two tabs"):
        drafts.sized(stale.draft)
    assert settle(stale, outcome).data["layout"]["l1_mm"] == l1_mm
    assert drafts.sized(stale.draft).sheet.layout.l1_mm == l1_mm


def test_rows_added_in_two_tabs_can_all_be_kept(client):
    first, stale = (tab.press("add", "masses") for tab in two_tabs(client, "loads"))
    first.type({"masses.1.kg": "5"}).press()
    stale.type({"masses.1.kg": "7"}).press()
    assert [row["kg"] for row in settle(stale, "both").data["masses"]] == [120, 7, 5]


def test_a_stale_tab_is_told_as_it_types_and_leaves_the_newer_value_alone(client):
    first, stale = two_tabs(client, "layout")
    first.type({"layout.l1_mm": "500"}).live()
    for text in ("4", "40", "400"):
        stale.type({"layout.l2_mm": text}).live()
    assert "Another tab has changed these" in stale.notes["page"]
    assert (stale.data["layout"]["l1_mm"], stale.draft.typed) == (500, {})


def test_pictures_picked_in_two_tabs_clash_although_none_was_sent_at_first(client):
    draft = blank_draft("bushing")
    first, stale = Tab(client, draft, "shaft"), Tab(client, draft, "shaft")
    stale.type({"shaft.span_mm": "900"}).live()
    for tab, support in ((first, "ends"), (stale, "continuous")):
        tab.fields["shaft.support"] = support
        tab.live()
    assert "supported at both ends" in stale.notes["page"]


def test_a_tab_is_still_saved_after_another_has_added_the_screw(client):
    stale = Tab(client, full_draft(), "loads")
    client.post(f"/sheet/{stale.draft.key}/do/axis/add-screw/")
    stale.type({"masses.0.kg": "77"}).live()
    assert "out of date" in stale.notes["page"]
    stale.press("remove", "forces.0")
    assert (stale.fields["rail.masses.0.kg"], "forces" in stale.data["rail"]) == ("77", False)


def test_a_tab_never_clashes_with_itself_and_can_type_a_value_back(client):
    tab = Tab(client, full_draft(), "layout")
    for text in ("5", "50", "300"):
        tab.type({"layout.l1_mm": text}).live()
    assert (tab.data["layout"]["l1_mm"], tab.draft.typed) == (300, {})


def test_a_request_that_was_overtaken_changes_nothing(client):
    tab = Tab(client, full_draft(), "layout")
    tab.type({"layout.l1_mm": "450"}).live(count=2)
    assert tab.type({"layout.l1_mm": "45"}).live(count=1).status_code == 204
    assert tab.data["layout"]["l1_mm"] == 450


@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
def test_tabs_that_save_at_the_same_moment_lose_nothing():
    draft, names = full_draft(), ["name", "street", "postcode", "city", "province", "country"]
    tabs = [Tab(Client(), draft, "company").type({f"company.{name}": name}) for name in names]

    def save(tab):
        try:
            return tab.live().status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(tabs)) as pool:
        assert set(pool.map(save, tabs)) == {200}
    assert tabs[0].data["company"] == {name: name for name in names}
