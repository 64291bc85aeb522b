"""Any part would pass without a load, so the pages give no result."""

import json

import pytest

from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sheets.status import assess
from calculator.sizing import kinds
from calculator.sizing.paths import with_changes
from calculator.submissions.stored_sheets import open_data
from tests.sheets.pages import Tab, text_of

pytestmark = pytest.mark.django_db
NO_LOADS = {
    "format": 1,
    "kind": "rail",
    "layout": {"l1_mm": 200, "l2_mm": 150},
    "motion": {"speed_m_s": 0.5, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 600},
}


def test_no_page_shows_a_pass_but_the_api_keeps_its_answer(client):
    draft = drafts.create(NO_LOADS)
    tab = Tab(client, draft, "layout")
    pages = [client.get(f"/sheet/{draft.key}/{page}", follow=True) for page in ("result/", "report.pdf", "parts.csv")]
    for text in (tab.text, text_of(tab.live()), *map(text_of, pages)):
        assert ("A load is still needed" in text, "Passes" in text) == (True, False)
    assert "Passes" in text_of(Tab(client, draft, "loads").type({"masses.0.kg": "20"}).live())
    assert "Passes" not in text_of(client.get(f"/sheet/{drafts.create(NO_LOADS).key}/send/"))
    assert open_data(NO_LOADS).result is None  # for the office, and the customer's private page

    answer = client.post("/api/v1/size", json.dumps(NO_LOADS), content_type="application/json").json()
    assert (answer["selected"]["passes"], answer["warnings"][0]["code"]) == (True, "no_load")


@pytest.mark.parametrize("name", kinds.NAMES)
def test_every_kind_needs_a_load(name):
    form = form_of(name)
    data = form.sheet(form.example)
    lists = ["masses", "forces", "moments"]
    changes, path = {
        "screw": ({"cycle.0.load_n": 0, "cycle.1.speed_rpm": 0, "cycle.0.speed_rpm": 9}, "cycle"),
        "axis": ({"rail.masses": None}, "rail.masses"),
        "machine": ({"axes.2.masses": None, "forces": None, "moments": None}, "axes.2.masses"),
    }.get(name, (dict.fromkeys(lists), "masses"))
    status = assess(drafts.create(with_changes(data, changes)))
    assert (status.result, [error.path for error in status.errors]) == (None, [path])


@pytest.mark.parametrize(("force", "is_load"), [({"n": 5}, True), ({"n": 0}, False), ({"n": 5, "q_percent": 0}, False)])
def test_a_force_is_a_load_if_it_acts(force, is_load):
    assert bool(assess(drafts.create(NO_LOADS | {"forces": [{"axis": "y"} | force]})).result) is is_load
