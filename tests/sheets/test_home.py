import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from calculator.sheets import files
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sheets.status import assess
from common import ratelimit
from tests.helpers import cases, rail_sheet
from tests.sheets.pages import Tab, blank_draft, text_of

pytestmark = pytest.mark.django_db


def upload(client, content):
    content = content if isinstance(content, bytes) else json.dumps(content).encode()
    return client.post("/open/", {"sheet": SimpleUploadedFile("sheet.json", content)}, follow=True)


def test_the_example_is_a_full_result_in_one_click(client):
    response = client.post("/new/rail/", {"starter": "example"}, follow=True)
    assert response.request["PATH_INFO"].endswith("/result/")
    assert "Order code" in text_of(response)


def test_looking_never_makes_a_draft(client):
    for url in ("/", "/open/", "/new/rail/", "/new/rail/?starter=example&product=SNA+25"):
        assert client.get(url, follow=True).status_code == 200
    assert client.post("/new/crane/").status_code == client.post("/new/rail/", {"starter": "x"}).status_code == 404
    assert not Draft.objects.exists()


@pytest.mark.parametrize(("kind", "key", "product"), [("rail", "block", "SEB9A"), ("bushing", "bushing", "KH 10 26")])
def test_a_products_page_can_open_a_sheet_that_checks_it(client, kind, key, product):
    client.post(f"/new/{kind}/", {"product": product})
    new = {"format": 1, "kind": kind, "requirements": {"life_h": 20000}, key: product}
    assert Draft.objects.get().data == new | ({} if kind == "screw" else {"avoid_warnings": True})


def test_new_drafts_are_rate_limited_however_they_are_made(client, settings, monkeypatch):
    settings.RATE_LIMITS = True
    monkeypatch.setitem(ratelimit.PER_HOUR, "draft", 0)
    assert client.post("/new/rail/").status_code == upload(client, rail_sheet()).status_code == 429


def test_the_home_page_lists_this_browsers_drafts_and_nobody_elses(client):
    client.post("/new/rail/", {"starter": "vertical-lift"})
    key = Draft.objects.get().key.encode()
    assert (key in client.get("/").content, key in Client().get("/").content) == (True, False)


def test_an_example_is_listed_only_once_it_is_changed_and_pushes_no_draft_off_the_list(client, monkeypatch):
    monkeypatch.setattr("calculator.sheets.views.home.MOST_RECENT", 2)
    for starter in ("", "example", "example"):
        client.post("/new/rail/", {"starter": starter})
    own, _looked_at, changed = Draft.objects.order_by("pk")
    Tab(client, changed, "loads").type({"masses.0.kg": "77"}).save()
    home = client.get("/").text
    assert [draft for draft in Draft.objects.order_by("pk") if draft.key in home] == [own, changed]


def test_nothing_in_a_file_is_dropped_on_its_way_through_every_step(client):
    sheet = rail_sheet(
        company={"name": "Ακμή 工業\nLtd", "purchasing": {"fax": " 1 "}},
        layout={"rails": 2.0, "l1_mm": 1.125, "l2_mm": 250, "h2_mm": 1e-7, "moving": "blocks"},
        forces=[{"axis": "z", "n": 0, "q_percent": 30, "start_percent": 0, "stroke": "both"}],
        moments=[],
        notes={"forces": "two\nlines"},
        block={"dynamic_rating_n": 21400.125, "static_rating_n": 40000, "rolling_element": "roller"},
    )
    upload(client, sheet)
    tab = Tab(client, Draft.objects.get(), "company").press("language", "it")
    for step in form_of("rail").steps:
        Tab(client, tab.draft, step.slug).save()
    saved = client.get(f"/sheet/{tab.draft.key}/sheet.json")
    assert saved.json() == sheet
    assert saved["Content-Disposition"] == 'attachment; filename="rail-sheet.json"'


def test_every_worked_case_opens():
    for case in cases("rail").values():
        data = files.opened(json.dumps(case["sheet"]).encode())
        assert assess(Draft(kind="rail", data=data)).errors == []


def test_an_unfinished_sheet_can_be_saved_and_opened_with_its_errors_at_their_fields(client):
    typed = {"masses.0.kg": "-5", "masses.0.x_mm": "1.500", "forces.0.axis": "y"}
    first = Tab(client, blank_draft(), "loads").type(typed).press()
    review = text_of(upload(client, client.get(f"/sheet/{first.draft.key}/sheet.json").content))
    assert "Mass 1 · Mass, m: Give a number above 0." in review
    again = Tab(client, Draft.objects.latest("pk"), "loads")
    assert (again.fields.items() >= typed.items(), again.notes["masses.0.x_mm"]) == (True, first.notes["masses.0.x_mm"])


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (rail_sheet(mases=[]), "mases: Unknown key. Did you mean “masses”?"),
        (rail_sheet(masses=[{"kg": 5, "x": 3}]), "masses.0.x: Unknown key"),
        (rail_sheet(masses=[{"kg": "5"}]), "masses.0.kg: Give a number"),
        (rail_sheet(masses=[{"kg": True}]), "masses.0.kg: Give a number"),
        (rail_sheet(masses=[{"kg": float("nan")}]), "masses.0.kg: Give a finite number"),
        (rail_sheet(masses=[{"kg": 5, "x_mm": None}]), "masses.0.x_mm: "),
        (rail_sheet(masses=[{}]), "masses.0.kg: This value is needed"),
        (rail_sheet(masses=[7]), "masses.0: Give an object"),
        (rail_sheet(masses=[{"kg": 5}] * 51), "masses: Give at most 50 rows"),
        (rail_sheet(layout=[]), "layout: Give an object"),
        (rail_sheet(block={"designation": "SNA 25"}), "block.designation: Unknown key"),
        (rail_sheet(company={"name": "a\x00b"}), "company.name: Remove the control characters"),
        (rail_sheet(company={"name": "\ud800"}), "company.name: Give text"),
        (rail_sheet(**{"\ud800": 1}), "The file was not opened"),
        (rail_sheet(kind=["rail"]), "kind: Give one of"),
        (b'{"kind": "rail", "kind": "rail"}', "kind: This key is given twice"),
        (b"%PDF-1.7", "This is not JSON"),
        (b"[]", "A sheet is a JSON object"),
        (b" " * 300_000, "256 KB at most"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_the_form_could_not_show_is_refused_with_the_field_named(client, content, says):
    response = upload(client, content)
    assert (response.status_code, Draft.objects.count()) == (422, 0)
    assert says in text_of(response)


def test_opening_without_a_file_asks_for_one(client):
    assert "Choose the file" in text_of(client.post("/open/"))
