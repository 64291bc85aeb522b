"""A question or a list of parts, from the form to the answer."""

import pytest
from django.urls import reverse

from calculator.office import erasure
from calculator.sheets.models import Draft
from calculator.submissions import references, summary
from calculator.submissions.models import Mail, Submission
from tests.office.test_erasure import whole_database
from tests.submissions.helpers import ADDRESS, HEADER, act, fresh, guard, stored_files, submitted, upload

pytestmark = pytest.mark.django_db


def asked(client, route="submissions:contact", **fields):
    response = client.post(reverse(route), guard() | HEADER | {"message": "Which <b>grease</b>?"} | fields)
    submission = Submission.objects.latest("pk")
    assert response.url == submission.private_path
    return submission


def test_a_question_waits_in_the_queue_and_ends_as_answered(client, desk):
    question = asked(client, drawings=[upload()])
    summary.follow_catalogue()
    queue = desk.get("/office/", {"kind": "question"}).text
    assert (question.reference in queue, "Cannot be sized" in queue) == (True, False)
    for page in (desk.get(question.office_path).text, client.get(question.private_path).text):
        assert "Which &lt;b&gt;grease" in page
        assert "drawing.pdf" in page
        assert "sized" not in page
    assert "grease" not in Mail.objects.get(to=ADDRESS).body  # anybody may have given this address

    act(desk, question, "reply", reply="Lithium soap.")
    assert fresh(question).get_state_display() == "Answered"
    assert "Lithium soap." in Mail.objects.filter(to=ADDRESS).latest("pk").body
    assert question.reference not in desk.get("/office/").text
    client.post(question.private_path, guard() | {"text": "And in the cold?"})
    assert question.reference in desk.get("/office/").text
    assert ",Answered,Question," in desk.get(reverse("office:export")).getvalue().decode()


def test_a_form_that_is_sent_twice_makes_one_question(client):
    same = guard()
    assert asked(client, **same) == asked(client, **same)
    assert references.upcoming().endswith("00002")


def test_a_refused_question_keeps_its_text(client):
    page = client.post("/contact/", guard() | HEADER | {"message": "My long question", "email": "none"}).text
    assert "My long question" in page
    assert "Enter a valid email address" in page
    assert not Submission.objects.exists()


def test_what_only_a_sheet_has_is_refused(client, desk):
    question = asked(client)
    for route in ("result/", "revisions/", "correct/", "copy/", "report.pdf", "parts.csv"):
        for visitor, path in ((client, question.private_path), (desk, question.office_path)):
            assert {visitor.get(path + route).status_code, visitor.post(path + route).status_code} <= {404, 405}
    assert act(desk, question, "approve", seen_result="x").status_code == 409
    assert act(desk, submitted(), "reply", reply="Yes.").status_code == 409


def test_a_sheet_that_is_started_from_a_question_has_its_header_files_and_language(client, desk):
    client.cookies["django_language"] = "it"
    question = asked(client, drawings=[upload()])
    assert desk.post(f"{question.office_path}start-sheet/", {"kind": "rail"}, follow=True).status_code == 200
    draft = Draft.objects.get()
    assert draft.data["company"]["technical"]["email"] == ADDRESS
    assert draft.attachments.get().sha256 == question.attachments.get().sha256
    form = desk.get(reverse("submissions:send", args=[draft.key])).context["form"]
    assert (form["language"].value(), form["message"].value()[:14]) == ("it", question.reference)


def test_a_list_of_parts_asks_for_a_quotation_and_is_erased_whole(
    client, desk, engineer, django_capture_on_commit_callbacks
):
    lines = "4x LM20UU\r\nBracket for Zzyzx"
    assert reverse("submissions:send_parts") in client.post(reverse("catalog:parts"), {"lines": lines}).text
    assert "4x LM20UU" in client.post(reverse("submissions:send_parts"), {"lines": lines}).text
    enquiry = asked(client, "submissions:send_parts", lines=lines, company="Zzyzx", drawings=[upload()])
    assert (enquiry.kind, enquiry.quotation) == ("parts", "asked")
    assert "KB 20 PP" in client.get(enquiry.private_path).text
    assert "KB 20 PP" in desk.get(enquiry.office_path).text

    assert erasure.find(ADDRESS).sheets == [enquiry]
    with django_capture_on_commit_callbacks(execute=True):
        erasure.erase(enquiry, engineer)
    assert ("zzyzx" in whole_database().lower(), stored_files()) == (False, [])
    assert desk.get(enquiry.office_path).status_code == 200


def test_references_begin_with_the_firms_prefix(client, settings):
    settings.REFERENCE_PREFIX = "ACME"
    reference = asked(client).reference
    assert (reference[:5], references.read(reference)[1]) == ("ACME-", 1)
