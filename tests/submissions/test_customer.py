import csv
import io
import re

import pytest
from django.test import Client
from django.urls import reverse

from calculator.sheets.models import Draft
from calculator.submissions import correspondence, intake, transitions
from calculator.submissions.history import Actor
from calculator.submissions.models import Mail, Revision, State
from catalog.models import Block
from tests.submissions.helpers import ADDRESS, corrected, fresh, guard, history, send, sheet, submitted

pytestmark = pytest.mark.django_db


def url(name, submission, *more):
    return reverse(f"submissions:{name}", args=[submission.token, *more])


def test_an_answer_brings_the_sheet_back_into_review_and_tells_its_engineer(client, engineer):
    submission = submitted()
    transitions.ask(submission, Actor(engineer), question="Is the axis vertical?")
    assert "Is the axis vertical?" in client.get(submission.private_path).text

    form = guard() | {"text": "It is level."}
    for _ in range(2):
        client.post(submission.private_path, form)
    assert fresh(submission).state == State.IN_REVIEW
    assert history(submission) == ["submitted", "taken", "asked", "answered"]
    assert Mail.objects.filter(to=engineer.email, subject__contains="has written").count() == 1


def test_the_box_shows_every_question_that_is_still_open(client, engineer):
    submission = submitted()
    transitions.ask(submission, Actor(engineer), question="Answered?")
    client.post(submission.private_path, guard() | {"text": "Yes."})
    for text in ("One?", "Two?"):
        transitions.ask(submission, Actor(engineer), question=text)
        correspondence.write(submission, Actor(engineer), message=f"Before {text}")
    page = client.get(submission.private_path).text.partition('id="write"')[0]
    assert re.findall(r'dir="auto">([^<]+)', page) == ["One?", "Two?", "Before One?", "Before Two?"]


@pytest.mark.parametrize("button", ["correct", "copy", "replace_link"])
def test_a_typed_answer_outlives_the_pages_other_buttons(client, button):
    submission = submitted()
    assert f'form="write" formaction="{url(button, submission)}"' in client.get(submission.private_path).text
    client.post(url(button, submission), {"text": "It is level.", "quantity": "7"})
    page = client.get(fresh(submission).private_path).text
    assert ("It is level.</textarea>" in page, 'value="7"' in page) == (True, True)


def test_a_message_and_a_request_for_a_quotation_outlive_a_change_of_language_and_each_other(client):
    submission, typed = submitted(), {"text": "Is it in stock?", "quantity": "12", "needed_by": "2999-01-31"}
    page = client.post(submission.private_path, guard() | typed | {"page_language": "es"}).text
    assert [words for words in ('<html lang="es"', *typed.values()) if words not in page] == []
    assert history(submission) == ["submitted"]
    page = client.post(submission.private_path, guard() | typed, follow=True)
    assert (page.context["form"]["text"].value(), page.context["quotation"]["quantity"].value()) == (None, "12")
    assert (history(submission)[-1], fresh(submission).quantity) == ("answered", None)
    assert '<html lang="es"' in page.text


def test_a_typed_answer_goes_with_the_correction(client):
    submission = submitted()
    client.post(url("correct", submission), {"text": "It is\r\nlevel."})
    draft = corrected(submission, {"layout.l1_mm": 401})
    offered = client.get(reverse("submissions:send", args=[draft.key])).context["form"]["message"].value()
    send(client, draft, message=offered)
    assert submission.events.last().text == "It is\nlevel."
    assert not client.get(submission.private_path).context["form"]["text"].value()


def test_another_message_from_the_same_page_is_not_taken_for_a_repeat(client):
    submission, page = submitted(), guard()
    for text in ("One.", "Two."):
        client.post(submission.private_path, page | {"text": text})
    assert [event.text for event in submission.events.filter(action="answered")] == ["One.", "Two."]


def test_a_message_to_a_sheet_that_was_closed_meanwhile_arrives(client, engineer):
    submission = submitted()
    transitions.decline(submission, Actor(engineer), grounds="Not our range.")
    response = client.post(submission.private_path, guard() | {"text": "A long explanation."}, follow=True)
    assert (fresh(submission).state, history(submission)[-1]) == ("declined", "answered")
    assert "A long explanation." in response.text
    assert "Not our range." in response.text


def test_a_copy_is_a_new_draft_that_does_not_lead_back(client):
    submission = submitted()
    response = client.post(url("copy", submission))
    copy = Draft.objects.get(sent_at=None)
    assert response.url == reverse("sheets:edit", args=[copy.key])
    assert (copy.data, copy.revises) == (sheet(), "")
    assert send(client, copy).url != submission.private_path


def test_the_reference_alone_opens_nothing(client):
    assert client.get(f"/private/{submitted().reference}/").status_code == 404


@pytest.mark.postgres
def test_a_lost_link_is_mailed_to_the_sheets_own_address_and_the_page_gives_nothing_away():
    mine, other = [submitted(), submitted()], submitted(email="other@example.com")
    Mail.objects.all().delete()
    known, unknown = (
        Client().post(reverse("submissions:lost_link"), {"email": address}, follow=True)
        for address in (ADDRESS.upper(), "nobody@example.com")
    )
    assert known.redirect_chain == unknown.redirect_chain
    assert [*map(str, known.context["messages"])] == [*map(str, unknown.context["messages"])] != []
    mail = Mail.objects.get()
    assert mail.to == ADDRESS
    assert all(submission.private_path in mail.body for submission in mine)
    assert other.token not in mail.body


@pytest.mark.postgres
def test_replacing_the_link_closes_it_and_every_draft_that_leads_to_it(client, engineer):
    submission = submitted()
    corrected(submission, {"layout.l1_mm": 400})
    keys = list(Draft.objects.values_list("key", flat=True))
    engineers = corrected(submission, {"layout.l1_mm": 500}, engineer)

    response = client.post(url("replace_link", submission), follow=True)

    new = fresh(submission)
    assert new.token not in response.text
    assert client.get(submission.private_path).status_code == 404
    assert [client.get(reverse("submissions:send", args=[key])).status_code for key in keys] == [404, 404]
    assert list(Draft.objects.all()) == [engineers]
    assert [new.private_path in mail.body for mail in Mail.objects.filter(to=ADDRESS)] == [True, True]
    assert client.get(new.private_path).status_code == 200


def test_a_change_of_address_is_told_to_both_and_only_the_new_one_gets_the_link():
    submission = submitted()
    Mail.objects.all().delete()
    intake.correct(corrected(submission, {"company.technical.email": "new@example.com"}))
    assert submission.token in Mail.objects.get(to="new@example.com").body
    assert submission.token not in Mail.objects.get(to=ADDRESS).body


def test_before_approval_the_reports_footer_says_preliminary(client, html_as_pdf):
    submission = submitted()
    report = client.get(url("report", submission)).text
    assert re.search(r'data-state="Preliminary', report)
    assert submission.reference in report


def test_the_parts_list_is_offered_as_csv(client):
    submission = submitted(block="SNA 25")
    heading, first, *_ = csv.reader(io.StringIO(client.get(url("parts", submission)).content.decode("utf-8-sig")))
    row = dict(zip(heading, first, strict=True))
    assert "25" in row["Order code"]
    assert (row["Quantity"], row["Reference"], row["State"]) == ("2", submission.reference, "preliminary")


@pytest.mark.parametrize("damage", ["product", "schema"])
def test_a_revision_that_no_longer_sizes_still_opens(client, desk, damage):
    submission = submitted(block="SNA 25")
    intake.correct(corrected(submission, {"layout.l1_mm": 412}))
    if damage == "product":
        Block.objects.filter(designation="SNA 25").update(designation="Renamed 25")
    else:
        Revision.objects.filter(number=2).update(data=submission.revisions.get(number=2).data | {"dropped_key": 1})

    for name in ("result", "revisions"):
        page = client.get(url(name, submission)).text
        assert "can no longer be sized" in page
        assert "412" in page
    assert "can no longer be sized" in client.get(submission.private_path).text
    assert "can no longer be sized" in desk.get(submission.office_path).text
    assert "Cannot be sized" in desk.get(reverse("office:queue")).text


def test_a_customers_text_stays_text(client, desk):
    text = '<script>alert("x")</script>'
    submission = submitted(company=text, project={"name": text}, masses=[{"kg": 9, "name": text}])
    client.post(submission.private_path, guard() | {"text": text})
    intake.correct(corrected(submission, {"project.application": text}), message=text)
    pages = [client.get(url(name, submission)) for name in ("status", "result", "revisions")]
    pages += [desk.get(path) for path in (submission.office_path, "/office/", f"/office/erase/?who={ADDRESS}")]
    for page in pages:
        assert "&lt;script&gt;" in page.text
        assert "<script>alert" not in page.text
