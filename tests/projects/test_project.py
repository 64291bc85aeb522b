import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from calculator.projects import changes, files
from calculator.projects.models import CustomerProject
from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.submissions import housekeeping
from calculator.submissions.models import Mail
from catalog.models import Block
from tests.projects.helpers import HEADER, UNFINISHED, change, example, listed, named, press, project_of, rail
from tests.sheets.pages import Tab, text_of

pytestmark = pytest.mark.django_db


def test_a_new_project_takes_sheets_of_any_kind_and_is_listed_first_on_the_home_page(client):
    client.post("/new/screw/")
    page = client.post("/project/new/", follow=True).request["PATH_INFO"]
    assert 'value="example"' not in client.get(f"{page}add/").text
    for kind in ("rail", "spline", "rail"):
        client.post(f"{page}add/", {"kind": kind})
    project = CustomerProject.objects.get()
    assert [name for name, *_rest in listed(project)] == ["Linear rail", "Ball spline", "Linear rail (2)"]
    assert [work.kind_label for work in client.get("/").context["items"]] == ["Project", "Ball screw"]
    assert project.key not in Client().get("/").text


def test_the_company_is_typed_once_on_the_project_or_in_any_sheet(client):
    project = project_of(UNFINISHED, UNFINISHED)
    press(client, project, "header", **HEADER)
    Tab(client, named(project, "A").draft, "company").type({"company.city": "Bari"}).save()
    client.post(f"{project.get_absolute_url()}add/", {"kind": "screw"})
    company = {"name": "Sample Machines", "city": "Bari", "technical": {"person": "Designer", "email": "d@example.com"}}
    assert [draft.data["company"] for draft in Draft.objects.all()] == [company] * 3
    assert named(project, "B").draft.data["project"] == {"name": "Line · B"}


@pytest.mark.parametrize(
    ("action", "name", "fields", "after"),
    [
        ("edit", "B", {"name": "Lift", "quantity": 4}, [("A", 1, True), ("A (2)", 1, False), ("Lift", 4, True)]),
        ("edit", "A", {"name": "A", "quantity": 2}, [("A", 2, True), ("A (2)", 2, False), ("B", 1, True)]),
        ("duplicate", "B", {}, [("A", 1, True), ("A (2)", 1, False), ("B", 1, True), ("B (2)", 1, True)]),
        ("variant", "B", {}, [("A", 1, True), ("A (2)", 1, False), ("B", 1, True), ("B (2)", 1, False)]),
        ("build", "A (2)", {}, [("A", 1, False), ("A (2)", 1, True), ("B", 1, True)]),
        ("remove", "A", {}, [("A (2)", 1, True), ("B", 1, True)]),
        ("remove", "B", {}, [("A", 1, True), ("A (2)", 1, False)]),
    ],
)
def test_every_change_of_the_list_can_be_undone(client, action, name, fields, after):
    project = project_of(UNFINISHED, UNFINISHED)
    changes.add_variant(named(project, "A"))
    before = listed(project)
    undo = press(client, project, action, name, **fields).context["undo"]["fields"]
    assert listed(project) == after
    client.post(project.get_absolute_url(), undo)
    assert listed(project) == before


def test_a_removed_sheet_can_be_put_back_later_from_another_browser(client):
    project = project_of(UNFINISHED)
    changes.add_variant(named(project, "A"))
    for name in ("A (2)", "A", "A"):
        press(client, project, "remove", name)
    assert "Put it back first" in press(client, project, "duplicate", "A").text
    press(Client(), project, "restore", "A (2)")
    assert listed(project) == [("A (2)", 1, True)]


def test_a_wrong_quantity_is_refused_at_its_field_and_what_was_typed_stays(client):
    project = project_of(UNFINISHED)
    page = press(client, project, "edit", "A", name="Lift", quantity="1.000").text
    assert ("Give a whole number" in page, 'value="Lift"' in page, listed(project)) == (True, True, [("A", 1, True)])


def test_a_sheet_of_another_project_cannot_be_changed(client):
    other = project_of(UNFINISHED)
    assert press(client, project_of(), "remove", sheet=named(other, "A").pk).status_code == 404


def test_the_51st_sheet_and_the_fifth_variant_are_refused_however_they_come(client):
    project = project_of(*[UNFINISHED] * 2)
    for _variant in range(3):
        changes.add_variant(named(project, "A"))
    assert "at most 4 variants" in press(client, project, "variant", "A").text
    press(client, project, "remove", "B")
    for group in range(3, 49):
        project.sheets.create(draft=drafts.create(UNFINISHED), name=f"Sheet {group}", group=group)
    lone = drafts.create(UNFINISHED)
    for refused in (
        press(client, project, "duplicate", "A"),
        press(client, project, "restore", "B"),
        client.post(f"{project.get_absolute_url()}add/", {"kind": "rail"}, follow=True),
        client.post(f"/sheet/{lone.key}/in-project/", {"project": project.key}, follow=True),
    ):
        assert "at most 50 sheets" in refused.text
    assert (len(listed(project)), Draft.objects.count()) == (50, 52)


def test_a_lone_sheet_joins_and_its_address_does_not_give_away_the_project(client):
    draft = drafts.create(rail(company={"name": "Acme"}, project={"name": "Lift"}))
    client.post(f"/sheet/{draft.key}/in-project/", follow=True)
    project = CustomerProject.objects.get()
    assert (listed(project), project.data) == ([("Lift", 1, True)], {"company": {"name": "Acme"}})
    assert client.get(f"/sheet/{draft.key}/send/", follow=True).request["PATH_INFO"] == f"/project/{project.key}/send/"
    for page in ("result", "in-project", "send"):
        assert project.key not in Client().get(f"/sheet/{draft.key}/{page}/", follow=True).text


def test_the_link_is_mailed_without_anything_that_was_typed(client):
    project = project_of(name="Buy cheap pills")
    assert "Enter a valid email" in press(client, project, "mail", **{"link-email": "nobody"}).text
    press(client, project, "mail", **{"link-email": "d@example.com"})
    mail = Mail.objects.get()
    assert (mail.to, project.key in mail.body, "pills" in mail.subject + mail.body) == ("d@example.com", True, False)


def test_a_project_of_20_opens_in_as_many_queries_as_one_of_2(client):
    counts = []
    for size in (2, 20):
        address = project_of(*[rail()] * size).get_absolute_url()
        client.get(address)
        with CaptureQueriesContext(connection) as queries:
            assert text_of(client.get(address)).count("Passes") == size
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_page_follows_the_sheet_the_language_and_the_catalogue(client):
    project = project_of(rail())

    def card(**headers):
        return client.get(project.get_absolute_url(), headers=headers).context["groups"][0][0][1]

    assert card().passes
    change(project, "A", {"company.name": "x" * 201})
    assert card().passes is None
    change(project, "A", {"company.name": "Acme"})
    assert card(accept_language="it").kind_label != card().kind_label
    block = Block.objects.get(designation="SNA 35")
    block.dynamic_rating_n /= 20
    block.save()
    assert card().passes is False
    change(project, "A", {"masses.0.kg": "heavy"})
    assert card().passes is None


@pytest.mark.postgres
def test_sheets_expire_with_their_project_and_not_before():
    idle, opened, edited = (project_of(UNFINISHED, UNFINISHED) for _each in range(3))
    changes.remove(named(opened, "A"))
    long_ago = timezone.now() - timedelta(days=91)
    CustomerProject.objects.exclude(pk=opened.pk).update(updated_at=long_ago)
    Draft.objects.exclude(pk=named(edited, "A").draft_id).update(updated_at=long_ago)
    for job in [job for job in housekeeping.JOBS if job.__name__ == "expire"] * 2:
        job()
    assert not CustomerProject.objects.filter(pk=idle.pk).exists()
    assert (opened.sheets.count(), edited.sheets.count(), Draft.objects.count()) == (2, 2, 4)


def test_variants_show_only_the_inputs_that_differ_with_parts_life_safety_and_motor(client):
    project = project_of(example("axis"))
    for _variant in range(2):
        changes.add_variant(named(project, "A"))
    change(project, "A", {"rail.block": "SNA 25"})
    change(project, "A (2)", {"rail.block": "SNA 35", "rail.masses.0.kg": 77})
    change(project, "A (3)", {"rail.block": "SNA 25", "project.application": "Spare"})
    address = f"{project.get_absolute_url()}variants/1/"
    inputs, rails, _screw, motor = client.get(address).context["tables"]
    assert ["SNA 25", "SNA 35", "SNA 25"] in inputs.rows.values()
    assert ["", "", "Spare"] in inputs.rows.values()
    assert len(inputs.rows) == 3  # with the mass, but not with the screw's loads, which follow from it
    assert [text[:10] for text in rails.rows["Parts"]] == ["2 × SNA 25", "2 × SNA 35", "2 × SNA 25"]
    assert (len(rails.rows), "Static safety" in rails.rows, "Motor" in motor.title) == (3, True, True)
    change(project, "A (2)", {"rail.masses.0.kg": "heavy"})
    assert "No result" in client.get(address).text


def upload(client, content):
    return client.post("/project/open/", {"sheet": SimpleUploadedFile("project.json", content)}, follow=True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_project_is_saved_as_one_file_and_opens_whole(client, encoding):
    project = project_of(example("machine"), UNFINISHED)
    press(client, project, "header", **HEADER | {"company": "Ακμή 工業"})
    project.refresh_from_db()
    changes.build(changes.add_variant(named(project, "B")))
    changes.edit(named(project, "B"), name="B", quantity=7)
    upload(client, client.get(f"{project.get_absolute_url()}project.json").text.encode(encoding))
    copy = CustomerProject.objects.latest("pk")
    assert (copy.name, copy.machines) == ("Line", 3)
    assert listed(copy) == [("A", 1, True), ("B", 7, False), ("B (2)", 7, True)]
    assert [each.draft.data for each in copy.kept_sheets()] == [each.draft.data for each in project.kept_sheets()]


def test_the_same_field_opens_a_single_sheet(client):
    upload(client, json.dumps(rail()).encode())
    assert (Draft.objects.get().data, CustomerProject.objects.count()) == (rail(), 0)


SAVED = {"name": "A", "group": 1, "sheet": UNFINISHED}


@pytest.mark.parametrize(
    ("changed", "says"),
    [
        ({"machines": 0}, "machines: "),
        ({"format": 2}, "format: "),
        ({"shets": []}, "shets: Unknown key"),
        ({"name": "a\x00b"}, "name: Remove the control characters"),
        ({"sheets": [SAVED, SAVED]}, "sheets.0.build: Mark one sheet"),
        ({"sheets": [SAVED | {"group": number} for number in range(1, 52)]}, "at most 50 sheets"),
        ({"sheets": [SAVED | {"sheet": rail(mases=[])}]}, "sheets.0.sheet.mases: Unknown key"),
        ({"sheets": [SAVED | {"sheet": rail(project="x")}]}, "sheets.0.sheet.project: "),
        ({"sheets": [SAVED | {"sheet": rail(company={"name": "Other"})}]}, "sheets.0.sheet.company: "),
        ({"sheets": [SAVED | {"sheet": 7}]}, "sheets.0.sheet: "),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_file_is_refused_with_the_field_named(client, changed, says):
    response = upload(client, json.dumps({"kind": files.KIND, "sheets": [SAVED]} | changed).encode())
    assert (response.status_code, CustomerProject.objects.count(), Draft.objects.count()) == (422, 0, 0)
    assert says in text_of(response)
