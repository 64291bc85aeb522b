"""One sheet in the office. Its form posts to the page itself, so that a refusal can show what was typed."""

import uuid
from collections.abc import Callable
from dataclasses import dataclass

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.core.files import File
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django.views.i18n import set_language
from django_stubs_ext import StrOrPromise

from calculator.office import customers, forms, notes, recheck
from calculator.office.models import Note
from calculator.office.views.base import engineer_of, office_page
from calculator.quotations.models import Quotation
from calculator.sheets import comparison, drafts
from calculator.sheets.models import Draft
from calculator.sizing import kinds
from calculator.sizing.errors import SheetError
from calculator.sizing.result import Result
from calculator.submissions import (
    approval,
    correspondence,
    emails,
    enquiries,
    intake,
    outbox,
    pictures,
    product_choice,
    summary,
    transitions,
    typed_texts,
    vat,
    versions,
)
from calculator.submissions.access import in_report_language, takes_drawings
from calculator.submissions.drawings import stored
from calculator.submissions.forms import ActorForm
from calculator.submissions.history import Actor, ConflictError, RepeatedError
from calculator.submissions.models import OFFICE_REPLIES, Action, Event, State, Submission, engineers
from calculator.submissions.stored_sheets import fingerprint, open_newest
from calculator.submissions.views import send, shared
from common.refusals import TryLaterError


@dataclass(frozen=True)
class ReviewAction:
    """What one button of the review page does."""

    run: Callable[..., None]  # takes the sheet, the actor and the form's fields
    done: StrOrPromise
    form: type[Form] = Form
    refuse_if_changed: bool = True  # if the sheet has changed since the page was made


def _choose(submission: Submission, actor: Actor, choose: str) -> None:
    path, _sign, designation = choose.partition("=")
    transitions.choose(submission, actor, path=path, designation=designation)


def _attach(submission: Submission, actor: Actor, drawings: list["File[bytes]"]) -> None:
    with stored(drawings) as rows:
        transitions.attach(submission, actor, rows=rows)


ACTIONS = {
    "take": ReviewAction(transitions.take, _("The sheet is yours.")),
    "release": ReviewAction(transitions.release, _("The sheet is back in the queue.")),
    "hand_over": ReviewAction(transitions.hand_over, _("Your colleague has the sheet now."), forms.HandOverForm),
    "resume": ReviewAction(transitions.resume, _("The sheet is in review again.")),
    "choose": ReviewAction(_choose, _("The product is chosen."), forms.ChooseForm),
    "ask": ReviewAction(transitions.ask, _("The sheet now waits for the customer's answer."), forms.AskForm),
    "approve": ReviewAction(approval.approve, _("The sheet is approved and its report is frozen."), forms.ApproveForm),
    "decline": ReviewAction(transitions.decline, _("The sheet is declined."), forms.DeclineForm),
    "write": ReviewAction(correspondence.write, _("Your message is on its way to the customer."), forms.WriteForm),
    "reply": ReviewAction(enquiries.reply, _("Your answer is on its way to the customer."), forms.ReplyForm),
    "settle": ReviewAction(correspondence.mark_dealt_with, _("The message is marked as dealt with.")),
    "no_quotation": ReviewAction(correspondence.close_request, _("Request for a quotation closed")),
    "reopen": ReviewAction(versions.reopen, _("The sheet is in review again.")),
    "keep": ReviewAction(versions.keep, _("The sheet is closed, and its last version stays in force.")),
    "note": ReviewAction(notes.add, _("The note is saved."), forms.NoteForm, refuse_if_changed=False),
    "attach": ReviewAction(_attach, _("The drawings are attached."), forms.AttachForm, refuse_if_changed=False),
    "detach": ReviewAction(transitions.detach, _("The drawing is removed."), forms.DetachForm),
    "replace_link": ReviewAction(
        transitions.replace_link, _("The old private link no longer works."), refuse_if_changed=False
    ),
}
_MAILED_TO_CUSTOMER = ("ask", "approve", "decline", "write", "reopen", "keep", "replace_link")


@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
@in_report_language
def review(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Show a sheet, or carry out the action of the button that was pressed."""
    if request.method != "POST":
        return _page(request, submission)
    # The buttons of products and of drawings need their value to say which.
    action = request.POST.get("action") or next((name for name in ("choose", "detach") if name in request.POST), "")
    typed_texts.keep(request, submission, attaches=action == "attach")
    if not action and "language" in request.POST:
        response = set_language(request)
        response.status_code, response["Location"] = 302, submission.office_path
        return response
    if action == "back":  # from the preview
        return redirect(submission.office_path)
    if previews := action == "preview":
        action = "approve"
    actor_form = ActorForm(request.POST, request.FILES)
    if action not in ACTIONS or not actor_form.is_valid():
        raise BadRequest
    command = ACTIONS[action]
    form = command.form(request.POST, request.FILES)
    if not form.is_valid():
        return _page(request, submission, {action: form})
    actor = actor_form.actor(engineer_of(request), refuse_if_changed=command.refuse_if_changed)
    try:
        if previews or (action == "approve" and _must_ask_again(request, submission)):
            return _preview(request, submission, approval.prepare(submission, actor, **form.cleaned_data), form)
        command.run(submission, actor, **form.cleaned_data)
    except RepeatedError:
        pass
    except ConflictError as error:
        return _refused(request, submission, {action: form}, str(error), 409)
    except SheetError as error:
        return _refused(request, submission, {action: form}, " ".join(each.message for each in error.errors), 409)
    except TryLaterError as error:
        response = _refused(request, submission, {action: form}, error.message, error.status)
        response["Retry-After"] = error.retry_after_s
        return response
    typed_texts.forget(request, submission, form.fields)
    if action in _MAILED_TO_CUSTOMER and not submission.email:
        messages.warning(
            request,
            _("This is saved, but no mail was sent: the sheet has no e-mail address. Tell the customer yourself."),
        )
    else:
        messages.success(request, str(command.done))
    return redirect(submission.office_path)


@require_safe
@in_report_language
def revisions(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Return the comparison of two revisions."""
    return office_page(request, "revisions", shared.comparison(request, submission))


@require_POST
@takes_drawings
def correct(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Open the form on the engineer's correction of the sheet."""
    typed_texts.keep(request, submission)
    try:
        return redirect("sheets:edit", intake.start_correction(submission, engineer_of(request)).key)
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect(submission.office_path)


@require_POST
@takes_drawings
def copy(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Open the form on a new draft with the sheet's inputs."""
    typed_texts.keep(request, submission)
    return redirect("sheets:edit", drafts.create(submission.newest().data, editor=engineer_of(request)).key)


@require_POST
@takes_drawings
def start_sheet(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Open the form on a new draft with an enquiry's header and attachments."""
    typed_texts.keep(request, submission)
    if not kinds.is_offered(kind := request.POST.get("kind", "")) or submission.erased_at:
        raise BadRequest
    draft = enquiries.start_sheet(submission, engineer_of(request), kind)
    question = submission.events.earliest("number").text
    send.prefill(request, draft, language=submission.language, message=f"{submission.reference}: {question}"[:4000])
    return redirect("sheets:edit", draft.key)


def _must_ask_again(request: HttpRequest, submission: Submission) -> bool:
    """Return whether an approval names a part that we do not sell, and the engineer has not yet confirmed that."""
    result = open_newest(submission).result if submission.is_open and "not_sold" not in request.POST else None
    return bool(result and product_choice.not_sold(result))


def _preview(
    request: HttpRequest, submission: Submission, prepared: approval.PreparedApproval, form: Form
) -> HttpResponse:
    """Show the report as pictures, so that no PDF says "approved" before it is."""
    subject, body = emails.compose("approved", submission.language, {"submission": submission, **prepared.mail_context})
    context = {
        "submission": submission,
        "report": prepared.report,
        "not_sold": product_choice.not_sold(prepared.results[submission.language]),
        "shown": pictures.of_report(prepared.pdf),
        "subject": subject,
        "body": body.replace(submission.token, "…"),  # the link is the customer's alone
        "fields": form.cleaned_data.items(),
        "once": uuid.uuid4(),
    }
    return office_page(request, "preview", context)


def _refused(
    request: HttpRequest, submission: Submission, sent: dict[str, Form], why: str, status: int
) -> HttpResponse:
    submission.refresh_from_db()
    return _page(request, submission, sent, why, status)


def _page(
    request: HttpRequest,
    submission: Submission,
    sent: dict[str, Form] | None = None,
    refusal: str = "",
    status: int = 200,
) -> HttpResponse:
    engineer, opened = engineer_of(request), open_newest(submission)
    summary.refresh(submission, opened)
    events = list(submission.events.select_related("engineer"))
    entries: list[Event | Note] = [*events, *Note.objects.filter(submission=submission).select_related("engineer")]
    typed = typed_texts.texts(request, submission)
    form_of = {name: action.form(initial=typed) for name, action in ACTIONS.items()} | (sent or {})
    chosen = _fit_approval_form(form_of["approve"], submission, opened.result) if opened.result else ""
    colleagues = engineers().exclude(pk=submission.assignee_id or engineer.pk)
    form_of["hand_over"].fields["colleague"] = forms.EngineerField(colleagues)
    if not submission.email:
        for name in _MAILED_TO_CUSTOMER:
            forms.say_no_mail_is_sent(form_of[name])
    waiting = Submission.objects.filter(state=State.SUBMITTED).exclude(pk=submission.pk)
    context = shared.sheet_context(submission, opened, for_office=True) | {
        "versions": shared.versions_of(submission),
        "chosen": chosen,
        "draft_quotation": Quotation.covering(submission).filter(status=Quotation.Status.DRAFT).first(),
        "kinds": kinds.offered(),
        "replacements": comparison.replacements(opened.result) if opened.result and submission.is_open else [],
        "found": recheck.findings().filter(report__submission=submission).first(),
        "earlier": customers.earlier_sheets(submission),
        "has_colleagues": colleagues.exists(),
        "seen_result": fingerprint(opened.result) if opened.result else "",
        "has_products": opened.result and approval.has_products(opened.result),
        "vat_looks_wrong": opened.sheet and vat.looks_wrong(opened.sheet.company),
        "may_change": submission.is_open and submission.assignee in (None, engineer),
        "events": sorted(entries, key=lambda entry: entry.at)[::-1],
        "from_customer": _since_last_reply(events),
        "corrections": Draft.objects.filter(link__submission=submission, editor=engineer, sent_at=None),
        "unsent_mail": outbox.stuck().filter(submission=submission).exists(),
        "next": waiting.order_by("submitted_at").first(),
        "forms": form_of,
        "refusal": refusal,
        "typed": list(typed.values()),
        "once": uuid.uuid4(),
    }
    return office_page(request, "review", context, status)


def _fit_approval_form(form: Form, submission: Submission, result: Result) -> str:
    """Mark the reasons that this result needs, and return the office's products that need one."""
    if not submission.is_open:
        return ""
    chosen = product_choice.needing_a_reason(result, product_choice.by_the_office(submission, result))
    form.fields["reason"].required = not result.passes
    form.fields["choice_reason"].required = True
    form.fields["choice_reason"].label = _("Why you recommend %(product)s") % {"product": chosen}
    if last := submission.report_in_force():
        # A new version would otherwise drop these texts unnoticed.
        earlier = {"remarks": last.remarks, "choice_reason": last.choice_reason if last.chosen == chosen else ""}
        form.initial = {**earlier, **form.initial}
    return chosen


def _since_last_reply(events: list[Event]) -> list[Event]:
    """Return what the customer wrote or changed since the office last replied. Nobody should decide without it."""
    # Opening a sheet again is often the reaction to a message, which must then stay in sight.
    replies = [event.number for event in events if event.action in OFFICE_REPLIES and event.action != Action.REOPENED]
    later = [event for event in events if event.number > max(replies, default=0)]
    return [event for event in later if event.is_by_customer and (event.text or event.made_revision)]
