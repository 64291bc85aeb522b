import pytest
from django.test import Client

from calculator.backups.later_changes import apply_later_changes
from calculator.backups.replaced_data import ReplacedData
from calculator.projects import changes
from calculator.projects.models import CustomerProject, ProjectSheet, SentProject
from calculator.sheets.models import Draft
from calculator.submissions import transitions
from calculator.submissions.history import Actor
from calculator.submissions.models import Mail, Submission, Withdrawal
from tests.projects.helpers import HEADER, UNFINISHED, change, csv_rows, named, press, project_of, rail
from tests.sheets.pages import text_of
from tests.submissions.helpers import approve, own_folders, quick_pdf, signed_in, upload  # noqa: F401

pytestmark = pytest.mark.django_db


def send(client, project, **fields):
    return client.post(f"{project.get_absolute_url()}send/", HEADER | fields, follow=True)


def submissions():
    return list(Submission.objects.order_by("pk"))


def test_a_project_is_sent_as_one_with_one_mail_each_way_and_one_private_page(client, engineer):
    project = project_of(rail(), UNFINISHED)
    changes.add_variant(named(project, "A"))
    changes.edit(named(project, "A"), name="A", quantity=2)
    page = send(client, project, wants_quotation="on", message="Urgent", drawings=[upload()])
    first, second = submissions()
    assert [(each.project, each.quantity, each.company) for each in (first, second)] == [
        ("Line · A", 2 * 3, "Sample Machines"),
        ("Line · B", 3, "Sample Machines"),
    ]
    assert (first.attachments.count(), second.events.get().text) == (1, "Urgent")
    to_customer, to_office = Mail.objects.order_by("pk")
    assert (to_customer.to, to_office.to) == (HEADER["email"], engineer.email)
    assert page.request["PATH_INFO"] in to_customer.body
    assert f"{first.office_path}project/" in to_office.body
    assert first.private_path in page.text
    assert second.private_path in page.text
    office_page = signed_in(engineer).get(f"{second.office_path}project/").text
    assert (first.office_path in office_page, first.token in office_page) == (True, False)


def test_sending_twice_sends_once_and_only_the_sender_gets_the_private_link(client):
    project = project_of(rail())
    link = send(client, project).request["PATH_INFO"]
    assert send(client, project).request["PATH_INFO"] == link
    colleague = Client()
    for page in (send(colleague, project), colleague.get(project.get_absolute_url())):
        assert link not in page.text
    assert len(submissions()) == 1
    change(project, "A", {"masses.0.kg": 130})
    assert "the office does not have the changes" in client.get(project.get_absolute_url()).text
    assert submissions()[0].newest().data["masses"][0]["kg"] == 120


def test_nothing_is_sent_without_an_address_a_sheet_or_while_two_tabs_disagree(client):
    assert "has no sheet yet" in text_of(send(client, project_of()))
    project = project_of(rail(), rail())
    assert "Nothing was sent" in send(client, project, email="").text
    assert "Ask for a quotation, or" in send(client, project, needed_by="2999-01-01").text
    Draft.objects.filter(pk=named(project, "B").draft_id).update(typed={"layout.l1_mm": []})
    assert "B: Two tabs" in send(client, project).text
    assert (submissions(), SentProject.objects.count(), Mail.objects.count()) == ([], 0, 0)


def test_the_engineer_decides_sheet_by_sheet_and_the_list_follows(client, engineer, quick_pdf):  # noqa: F811
    link = send(client, project_of(rail(), rail("SNA 45"), rail("SNA 55"))).request["PATH_INFO"]
    approved, declined, _open = submissions()
    approve(approved, engineer)
    transitions.decline(declined, Actor(engineer), grounds="No")
    rows = csv_rows(client.get(f"{link}parts.csv"))
    assert [(row[0][:6], row[1], row[4], row[5]) for row in rows] == [
        ("", "", "B", "preliminary"),
        ("SNA 35", "6", "A", "approved"),
        ("SNA 55", "6", "C", "preliminary"),
    ]
    assert "was declined" in rows[0][3]


@pytest.mark.postgres
def test_replacing_the_link_of_one_sheet_closes_every_link_of_the_project(client):
    project = project_of(UNFINISHED, UNFINISHED)
    send(client, project)
    old = submissions()
    client.post(f"{old[1].private_path}replace-link/")
    assert [client.get(f"{each.private_path}project/").status_code for each in old] == [404, 404]
    assert not any(each.token in client.get(project.get_absolute_url()).text for each in submissions())
    assert f"{submissions()[1].private_path}project/" in client.get(submissions()[1].private_path).text
    assert project.sheets.count() == 2


@pytest.mark.postgres
def test_erasing_a_customer_takes_the_project_and_no_restore_brings_it_back(client, engineer):
    project, other = project_of(UNFINISHED, UNFINISHED), project_of(UNFINISHED)
    press(client, project, "remove", "B")
    press(client, project, "mail", **{"link-email": "home@example.com"})
    send(client, project)
    office, who = signed_in(engineer), {"who": HEADER["email"]}
    assert "Project, with all its drafts" in office.post("/office/erase/", who).text
    office.post("/office/erase/", who | {"confirm": "", "sheets": submissions()[0].reference})
    assert (CustomerProject.objects.get(), ProjectSheet.objects.get().project) == (other, other)
    assert (Draft.objects.count(), SentProject.objects.get().name, Mail.objects.count()) == (1, "", 0)

    erased = ReplacedData(withdrawals=[Withdrawal(**row) for row in Withdrawal.objects.values("of", "key", "at")])
    Withdrawal.objects.all().delete()
    project_of(UNFINISHED, key=project.key)  # as an older backup holds it
    apply_later_changes(erased, made_at=project.updated_at)
    assert (CustomerProject.objects.get(), Draft.objects.count()) == (other, 1)
