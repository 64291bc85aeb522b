import json
import re

import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import translation

from calculator.office import erasure
from calculator.office.models import Note
from calculator.office.views.review import ACTIONS
from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sizing import kinds
from calculator.submissions import intake
from calculator.submissions.history import Actor, ConflictError
from calculator.submissions.models import Mail, Report, State, Submission
from calculator.submissions.stored_sheets import open_data, open_newest
from catalog.models import Block
from common.refusals import TryLaterError
from tests.helpers import rail_sheet, repeated
from tests.sheets.pages import text_of
from tests.sizing.screw_sheets import screw_sheet
from tests.submissions.helpers import (
    PDF,
    WEAK_BLOCK,
    act,
    colleague,
    corrected,
    fresh,
    guard,
    hidden_fields,
    history,
    send,
    signed_in,
    stored_files,
    submitted,
    upload,
    words_of,
)

pytestmark = pytest.mark.django_db


def test_each_step_moves_the_state_and_is_in_the_history_with_who_made_it(desk, engineer):
    submission = submitted()
    steps = [
        ("take", {}, State.IN_REVIEW),
        ("release", {}, State.SUBMITTED),
        ("ask", {"question": "Why?"}, State.WAITING),
        ("resume", {}, State.IN_REVIEW),
        ("ask", {"question": "Still there?"}, State.WAITING),
        ("decline", {"grounds": "No answer."}, State.DECLINED),
    ]
    for action, fields, state in steps:
        assert act(desk, submission, action, **fields).status_code == 302
        assert fresh(submission).state == state
    expected = "submitted taken released taken asked resumed asked resumed declined"
    assert " ".join(history(submission)) == expected
    assert [event.engineer for event in submission.events.all()] == [None, *[engineer] * 8]


def test_a_closed_sheet_takes_no_decision_until_it_is_opened_again(desk, engineer):
    submission = submitted()
    act(desk, submission, "decline", grounds="No.")
    assert act(desk, submission, "take").status_code == 409
    decisions = {"release": {}, "resume": {}, "keep": {}, "choose": {"choose": "block=SNA 25"}}
    decisions |= {"ask": {"question": "?"}, "approve": {"seen_result": "x"}, "decline": {"grounds": "!"}}
    for action, fields in decisions.items():
        with pytest.raises(ConflictError, match="closed"):
            ACTIONS[action].run(fresh(submission), Actor(engineer), **fields)
    assert (history(submission)[-1], stored_files()) == ("declined", [])


@pytest.mark.postgres
@pytest.mark.parametrize("change", [{"state": "lost"}, {"state": State.IN_REVIEW}])
def test_the_database_refuses_an_unknown_state_and_a_review_by_nobody(change):
    submitted()
    with pytest.raises(IntegrityError), transaction.atomic():
        Submission.objects.update(**change)


def test_the_second_engineer_is_told_and_loses_nothing(desk, engineer):
    submission, other_desk = submitted(), signed_in(colleague(engineer))
    page = hidden_fields(other_desk, submission)
    act(desk, submission, "take")

    refused = act(other_desk, submission, "ask", page=page, question="My careful question.")
    assert refused.status_code == 409
    assert "Engineer: Taken for review" in refused.text
    assert "My careful question." in refused.text
    assert "Engineer is working on this sheet" in act(other_desk, submission, "ask", question="Again.").text
    assert history(submission) == ["submitted", "taken"]

    act(other_desk, submission, "take")
    assert act(other_desk, submission, "ask", question="Now.").status_code == 302


def test_a_colleagues_note_does_not_outdate_the_page(desk, engineer):
    submission, other_desk = submitted(), signed_in(colleague(engineer))
    page, other_page = hidden_fields(desk, submission), hidden_fields(other_desk, submission)
    for _ in range(2):
        act(other_desk, submission, "note", page=other_page, note="I know this customer.")
    assert act(desk, submission, "ask", page=page, question="?").status_code == 302
    assert Note.objects.count() == 1


def test_what_an_engineer_has_typed_outlives_every_other_button(desk, quick_pdf):
    def offered():
        forms = desk.get(submission.office_path).context["forms"]
        return [
            forms[form][field].value()
            for form, field in (("approve", "remarks"), ("ask", "question"), ("note", "note"))
        ]

    submission = submitted()
    typed = {"remarks": "Grease them.", "question": "Is it dusty?", "note": "Looks light."}
    act(desk, submission, "choose", choose="block=SNA 30", **typed)
    assert offered() == list(typed.values())
    act(desk, submission, "note", **typed)
    desk.post(f"{submission.office_path}correct/", {"question": "Is it wet?"})
    desk.post(submission.office_path, {"language": "it", "remarks": "Oil them."})
    act(desk, submission, "back")
    assert offered() == ["Oil them.", "Is it wet?", None]


def test_choosing_a_product_is_a_revision_and_can_be_undone(desk):
    submission = submitted()
    act(desk, submission, "choose", choose=f"block={WEAK_BLOCK}")
    assert (fresh(submission).product, fresh(submission).passes) == (WEAK_BLOCK, False)
    act(desk, submission, "choose", choose="block=")
    assert [each.data.get("block") for each in submission.revisions.order_by("number")] == [None, WEAK_BLOCK, None]


@pytest.mark.parametrize("choice", ["block=No such block", "company.name=x"])
def test_a_choice_that_is_no_product_changes_nothing(desk, choice):
    submission = submitted()
    assert act(desk, submission, "choose", choose=choice).status_code == 409
    assert history(submission) == ["submitted"]


def test_an_engineer_attaches_and_removes_a_drawing(desk, django_capture_on_commit_callbacks):
    submission = submitted()
    act(desk, submission, "attach", drawings=[upload("scan.pdf")])
    with django_capture_on_commit_callbacks(execute=True):
        act(desk, submission, "detach", detach=submission.attachments.get(name="scan.pdf").pk)
    assert (history(submission)[-1], stored_files()) == ("detached", [])


def test_a_paper_sheet_is_keyed_in_for_a_customer_who_may_have_no_address(desk, engineer):
    desk.post(reverse("office:paper"), {"kind": "rail"})
    Draft.objects.update(data=rail_sheet())
    response = send(desk, Draft.objects.get(editor=engineer), email="", language="it")
    submission = Submission.objects.get()
    assert response.url == submission.office_path
    assert (submission.language, submission.assignee, history(submission)) == ("it", engineer, ["keyed_in", "taken"])
    assert not Mail.objects.exists()


def test_an_approved_report_has_the_reason_but_no_note_and_never_changes(client, desk, monkeypatch, html_as_pdf):
    submission = submitted(block=WEAK_BLOCK)
    act(desk, submission, "note", note="They pay late.")
    refused = act(desk, submission, "approve", remarks="Grease every 100 km.")
    assert "Give your reason" in refused.text
    assert "Grease every 100 km." in refused.text
    act(desk, submission, "approve", remarks="Grease every 100 km.", reason="It is a short-lived test rig.")

    paths = [
        reverse(f"submissions:{name}", args=[submission.token]) for name in ("report", "parts", "result", "status")
    ]

    def everything():
        pdf, *texts = (client.get(path).content for path in paths)
        return pdf, [re.sub(r'name="(csrfmiddlewaretoken|once)" value="[\w-]+"', "", text.decode()) for text in texts]

    pdf, pages = everything()
    words = words_of(client.get(paths[0]))
    for expected in ("Engineer", "Grease every 100 km.", "It is a short-lived test rig.", WEAK_BLOCK):
        assert expected in words
    assert "preliminary" not in words.lower()
    assert "They pay late." in desk.get(submission.office_path).text
    assert not any("They pay late." in text for text in [words, *pages, *Mail.objects.values_list("body", flat=True)])

    rating_n = Block.objects.get(designation=WEAK_BLOCK).dynamic_rating_n
    Block.objects.filter(designation=WEAK_BLOCK).update(dynamic_rating_n=rating_n + 999)
    monkeypatch.setattr("calculator.sizing.service.size", lambda _sheet: 1 / 0)
    assert everything() == (pdf, pages)
    assert json.loads(Report.objects.get().result)["selected"]["product"]["row"]["dynamic_rating_n"] == rating_n


def test_the_report_is_in_the_customers_language_whoever_approves(desk, monkeypatch):
    languages = []

    def render(_result, _stamp):
        languages.append(translation.get_language())
        return PDF

    monkeypatch.setattr("calculator.submissions.approval.render_pdf", render)
    desk.defaults["HTTP_ACCEPT_LANGUAGE"] = "es"
    submission = submitted(language="it")
    assert act(desk, submission, "approve", page=hidden_fields(desk, submission)).status_code == 302
    assert languages == ["it"]


@pytest.mark.parametrize("change", ["revision", "catalogue", "revision while rendering"])
def test_only_what_the_engineer_saw_can_be_approved(desk, monkeypatch, change):
    submission = submitted(block="SNA 30")
    page = hidden_fields(desk, submission)

    def revise(*_):
        intake.correct(corrected(submission, {"masses.0.kg": 121}))
        return PDF

    if change == "catalogue":
        Block.objects.filter(designation="SNA 30").update(dynamic_rating_n=39_999)
    elif change == "revision":
        revise()
    monkeypatch.setattr("calculator.submissions.approval.render_pdf", revise)
    refused = act(desk, submission, "approve", page=page, remarks="My remarks.")
    assert refused.status_code == 409
    assert "changed after you opened" in refused.text
    assert "My remarks." in refused.text
    assert (Report.objects.count(), stored_files()) == (0, [])


def test_a_sheet_without_a_product_cannot_be_approved(desk):
    submission = submitted(masses=[{"kg": 1e6}])
    refused = act(desk, submission, "approve", seen_result="", reason="Any.")
    assert refused.status_code == 200
    seen_result = refused.context["seen_result"]
    assert act(desk, submission, "approve", seen_result=seen_result, reason="Any.").status_code == 409
    assert fresh(submission).state == State.SUBMITTED


def test_a_pdf_that_cannot_be_made_approves_nothing_and_keeps_the_remarks(desk, monkeypatch):
    def busy(*_):
        raise TryLaterError("Busy.", retry_after_s=7)

    monkeypatch.setattr("calculator.submissions.approval.render_pdf", busy)
    submission = submitted()
    refused = act(desk, submission, "approve", remarks="My remarks.")
    assert (refused.status_code, refused["Retry-After"]) == (503, "7")
    assert "My remarks." in refused.text
    assert history(submission) == ["submitted"]


def test_the_page_leads_with_the_customers_newest_words_and_the_unusual_values(client, desk):
    submission = submitted(layout={"l1_mm": 0.3, "l2_mm": 250})
    client.post(submission.private_path, guard() | {"text": "Before the question."})
    act(desk, submission, "ask", question="?")
    client.post(submission.private_path, guard() | {"text": "After it."})
    page = desk.get(submission.office_path)
    assert [event.text for event in page.context["from_customer"]] == ["After it."]
    assert "layout.l1_mm" in [doubt.path for doubt in page.context["opened"].doubts]
    assert "Unusual values" in page.text


@pytest.mark.parametrize("kind", repeated(kinds.NAMES, quick=["axis"]))
def test_every_kind_goes_through_choice_approval_and_erasure(client, desk, engineer, quick_pdf, kind):
    form = form_of(kind)
    send(client, drafts.create(form.sheet(form.example)))
    submission = Submission.objects.get()
    for prefix, part in open_newest(submission).result.components():
        other = [each.designation for each in part.candidates if each.passes][1]
        act(desk, submission, "choose", choose=f"{prefix}{part.sheet.product_key}={other}")
        assert other in fresh(submission).product
        assert other in desk.get(f"{submission.office_path}revisions/").text

    seen = open_newest(fresh(submission)).result
    assert act(desk, submission, "approve", choice_reason="It is in stock.").status_code == 302
    issued = open_newest(fresh(submission)).result
    for (_prefix, before), (_same, after) in zip(seen.components(), issued.components(), strict=True):
        assert after.selected.model_dump_json() == before.selected.model_dump_json()
        assert after.recommended == before.selected.designation
        assert before.recommended not in issued.verdict.replace(after.recommended, "")

    erasure.erase(submission, engineer)
    assert open_data(fresh(submission).newest().data).result.parts == seen.parts


def test_the_office_sees_a_screws_enquiry_and_the_whole_catalogue_note(client, desk):
    enquiry = {"pieces_per_year": 120, "delivery_weeks": 6, "environment": "Wet, with coolant", "production": "series"}
    send(client, drafts.create(screw_sheet({"enquiry": enquiry})))
    submission = Submission.objects.get()
    text = text_of(desk.get(submission.office_path))
    for words in ("Pieces a year 120", "Delivery, in weeks 6", "Wet, with coolant", "series production", "in Spanish"):
        assert words in text
    assert "in Spanish" not in text_of(client.get(submission.private_path))


def test_the_engineer_approves_beside_the_notes_and_the_report_no_longer_calls_them_unchecked(
    client, desk, html_as_pdf
):
    submission = submitted(notes={"requirements": "Wash-down, <stainless> needed"})
    page = desk.get(submission.office_path)
    assert "Wash-down, &lt;stainless&gt; needed" in page.text.partition('id="customer-notes"')[2].partition("</div>")[0]
    assert "Not checked: the notes" in text_of(page)
    act(desk, submission, "approve")
    words = words_of(client.get(reverse("submissions:report", args=[submission.token])))
    assert "Wash-down" in words
    assert "the notes" not in words
