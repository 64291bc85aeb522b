"""Sheets that come unfinished or with a request for a quotation, and how customers reach the firm."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from calculator.office import erasure
from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sizing import kinds
from calculator.submissions import intake
from calculator.submissions.models import Submission
from tests.helpers import repeated
from tests.office.test_approval import last_mail, queue
from tests.office.test_erasure import MARK, whole_database
from tests.submissions.helpers import act, approve, corrected, fresh, guard, send, sheet, submitted

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_pdf")]


def test_an_unfinished_sheet_is_marked_completed_and_only_then_approved(client, desk, engineer):
    submitted()
    send(client, drafts.create(sheet(layout={"l2_mm": 250})))
    submission = Submission.objects.latest("pk")
    assert queue(desk, request="unfinished") == [submission.reference]
    assert "Result: Unfinished" in last_mail(engineer.email)
    assert "Complete the inputs" in desk.get(submission.office_path).text
    assert "until it can be sized" in act(desk, submission, "approve", seen_result="x").text
    assert fresh(submission).state == "submitted"

    intake.correct(corrected(submission, {"layout.l2_mm": 260}))
    assert fresh(submission).unfinished
    intake.correct(corrected(submission, {"layout.l1_mm": 317}, engineer))
    assert queue(desk, request="unfinished") == []
    assert "<strong>317 mm</strong>" in client.get(f"{submission.private_path}revisions/").text
    assert act(desk, submission, "approve").status_code == 302
    assert "We selected it for you." in last_mail()


@pytest.mark.parametrize("kind", repeated(kinds.NAMES, quick=["rail", "machine"]))
def test_even_an_empty_sheet_is_sent_shown_and_erased(client, desk, engineer, kind):
    send(client, drafts.create(form_of(kind).sheet({})))
    submission = Submission.objects.get()
    for page in ("", "result/", "revisions/"):
        assert "The sheet is not finished" in client.get(submission.private_path + page).text
    assert "Sample Machines" in desk.get(submission.office_path).text
    erasure.erase(submission, engineer)
    assert "Sample Machines" not in desk.get(submission.office_path).text


def test_the_engineer_sees_what_the_customer_typed_and_doubted_and_only_real_changes(client, desk, engineer):
    motion = {"speed_m_s": 0.5, "accel_time_s": 0.25, "decel_time_s": 0.25, "stroke_mm": 600}
    rail = {"masses": [{"kg": 350}], "motion": motion | {"as_typed": {"accel_time_s": "2 m/s²"}}}
    send(client, drafts.create({"format": 1, "kind": "axis", "rail": rail}))
    submission = Submission.objects.get()
    assert all(words in desk.get(submission.office_path).text for words in ("At y = 0", "typed as “2 m/s²”"))
    intake.correct(corrected(submission, {"rail.layout": {"l1_mm": 400, "l2_mm": 300}}, engineer))
    assert "typed as “2 m/s²”" in desk.get(submission.office_path).text
    changes = client.get(f"{submission.private_path}revisions/").context["comparison"].changes
    assert [change.after for change in changes] == ["400 mm", "300 mm"]


def test_the_project_can_be_named_on_sending_and_a_name_from_the_form_is_kept(client):
    send(client, drafts.create(sheet()), project="Loader")
    send(client, drafts.create(sheet(project={"name": "Saw"})))
    assert [each.project for each in Submission.objects.order_by("pk")] == ["Loader", "Saw"]


def test_erasing_finds_words_where_numbers_belong(engineer):
    words = f"ask {MARK}"
    erasure.erase(
        submitted(
            layout={"l1_mm": words, "plate": words, "as_typed": {"l2_mm": words}}, masses=[{"kg": words}], block=words
        ),
        engineer,
    )
    assert MARK not in whole_database()


def test_a_correction_can_take_back_a_value_that_was_only_a_guess(client):
    submission = submitted()
    send(client, corrected(submission, {"layout.l1_mm": None}))
    assert (fresh(submission).unfinished, fresh(submission).product) == (True, "")


def test_a_value_on_which_two_tabs_disagree_is_not_sent(client):
    draft = drafts.create(sheet())
    draft.typed = {"layout.l1_mm": 400}
    draft.save()
    assert (send(client, draft).status_code, Submission.objects.count()) == (409, 0)


def test_a_quotation_stays_in_the_queue_until_it_is_sent(client, desk, engineer):
    plain, date = submitted(), timezone.localdate() + timedelta(days=40)
    send(client, drafts.create(sheet()), quantity="1200", needed_by=date.isoformat())
    submission = Submission.objects.latest("pk")
    assert "Quantity to quote for: 1200" in last_mail(engineer.email)
    assert f"Quotation wanted,1200,{date}" in desk.get(reverse("office:export")).getvalue().decode()
    for each in (plain, submission):
        approve(each, engineer)
    assert queue(desk) == queue(desk, request="quotation") == [submission.reference]
    act(desk, submission, "no_quotation")
    assert queue(desk) == []
    Submission.objects.filter(pk=submission.pk).update(quotation="sent")  # as earlier releases marked it
    assert queue(desk, request="quoted") == [submission.reference]
    assert "Quotation sent" in desk.get(submission.office_path).text
    assert "Quotation sent" in client.get(submission.private_path).text

    client.post(plain.private_path, guard() | {"action": "quotation", "quantity": "3"})
    assert (queue(desk, request="quotation"), fresh(plain).quantity) == ([plain.reference], 3)


@pytest.mark.parametrize(
    ("fields", "wrong"),
    [
        *(({"quantity": text}, "quantity") for text in ("1.000", "1,5", "0", "-2", "9" * 5000, "ten")),
        ({"needed_by": "2999-01-01"}, "quantity"),
        ({"quantity": "2", "needed_by": "2001-01-01"}, "needed_by"),
        ({"quantity": "2", "needed_by": "soon"}, "needed_by"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_doubtful_quantity_or_date_is_not_guessed(client, fields, wrong):
    response = send(client, drafts.create(sheet()), **fields)
    assert (list(response.context["form"].errors), Submission.objects.count()) == ([wrong], 0)


def test_the_quantity_outlasts_the_other_buttons(client):
    draft = drafts.create(sheet())
    assert 'value="17"' in send(client, draft, action="attach", quantity="17").text
    send(client, draft, action="company", quantity="18")
    assert 'value="18"' in client.get(reverse("submissions:send", args=[draft.key])).text


def test_customers_get_the_firms_contact_details(client, settings):
    settings.FIRM_PHONE, settings.FIRM_EMAIL = "+39 02 0000 000", "help@example.com"
    submission = submitted()
    for text in (client.get("/contact/").text, client.get(submission.private_path).text):
        assert 'href="tel:+39020000000"' in text
        assert 'href="mailto:help@example.com' in text
    assert last_mail().endswith("+39 02 0000 000\nhelp@example.com\n")
    assert "/office/" not in client.get("/").text.partition("</header>")[0]
