"""One sheet in the office. Its form posts to the page itself, so that a refusal can show what was typed."""

import uuid
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django.views.i18n import set_language
from django_stubs_ext import StrOrPromise

from calculator.office import forms, notes
from calculator.office.models import Note
from calculator.office.views.base import engineer_of, office_page
from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing.errors import SheetError
from calculator.submissions import (
    approval,
    correspondence,
    drawings,
    emails,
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
from calculator.submissions.access import in_one_language, takes_drawings
from calculator.submissions.forms import ActorForm
from calculator.submissions.history import Actor, ConflictError, RepeatedError
from calculator.submissions.models import Action, Event, State, Submission
from calculator.submissions.stored_sheets import fingerprint, open_newest
from calculator.submissions.views import shared
from common.refusals import TryLaterError


@dataclass(frozen=True)
class ReviewAction:
    run: Callable[..., None]  # takes the sheet, the actor and the form's fields
    done: StrOrPromise
    form: type[Form] = Form
    careful: bool = True  # refuse it if the sheet has changed since the page was made


def _choose(submission: Submission, actor: Actor, choose: str) -> None:
    path, _sign, designation = choose.partition("=")
    transitions.choose(submission, actor, path=path, designation=designation)


def _attach(submission: Submission, actor: Actor, **fields: Any) -> None:
    with drawings.stored(fields["drawings"]) as rows:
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
    "settle": ReviewAction(correspondence.settle, _("The message is marked as dealt with.")),
    "quoted": ReviewAction(correspondence.quotation_sent, _("The quotation is marked as sent.")),
    "reopen": ReviewAction(versions.reopen, _("The sheet is in review again.")),
    "keep": ReviewAction(versions.keep, _("The sheet is closed, and its last version stays in force.")),
    "note": ReviewAction(notes.add, _("The note is saved."), forms.NoteForm, careful=False),
    "attach": ReviewAction(_attach, _("The drawings are attached."), forms.AttachForm, careful=False),
    "detach": ReviewAction(transitions.detach, _("The drawing is removed."), forms.DetachForm),
    "replace_link": ReviewAction(transitions.replace_link, _("The old private link no longer works."), careful=False),
}


@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
@in_one_language
def review(request: HttpRequest, submission: Submission) -> HttpResponse:
    if request.method != "POST":
        return _page(request, submission)
    typed_texts.keep(request, submission, typed_texts.OFFICE_FIELDS)
    # The buttons of products and of drawings need their value to say which.
    action = request.POST.get("action") or next((name for name in ("choose", "detach") if name in request.POST), "")
    if request.FILES and action != "attach":
        messages.warning(request, _("No file was attached. Choose them again."))
    if not action and "language" in request.POST:
        response = set_language(request)
        response.status_code, response["Location"] = 302, submission.office_path
        return response
    if action == "back":  # from the preview
        return redirect(submission.office_path)
    if previews := action == "preview":
        action = "approve"
    guard = ActorForm(request.POST, request.FILES)
    if action not in ACTIONS or not guard.is_valid():
        raise BadRequest
    command = ACTIONS[action]
    form = command.form(request.POST, request.FILES)
    if not form.is_valid():
        return _page(request, submission, {action: form})
    actor = guard.actor(engineer_of(request), careful=command.careful)
    try:
        if previews:
            return _preview(request, submission, approval.proof(submission, actor, **form.cleaned_data), form)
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
    messages.success(request, str(command.done))
    return redirect(submission.office_path)


@require_safe
@in_one_language
def revisions(request: HttpRequest, submission: Submission) -> HttpResponse:
    return office_page(request, "revisions", shared.comparison(request, submission))


@require_POST
def correct(request: HttpRequest, submission: Submission) -> HttpResponse:
    typed_texts.keep(request, submission, typed_texts.OFFICE_FIELDS)
    try:
        return redirect("sheets:edit", intake.start_correction(submission, engineer_of(request)).key)
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect(submission.office_path)


@require_POST
def copy(request: HttpRequest, submission: Submission) -> HttpResponse:
    typed_texts.keep(request, submission, typed_texts.OFFICE_FIELDS)
    return redirect("sheets:edit", drafts.create(submission.newest().data, editor=engineer_of(request)).key)


def _preview(request: HttpRequest, submission: Submission, proof: approval.Proof, form: Form) -> HttpResponse:
    """As pictures: a PDF that says "approved" leaves the server only once it is."""
    subject, body = emails.compose("approved", submission.language, {"submission": submission, **proof.letter})
    context = {
        "submission": submission,
        "report": proof.report,
        "shown": pictures.of_report(proof.pdf),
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
    engineer, opened, sent = engineer_of(request), open_newest(submission), sent or {}
    summary.refresh(submission, opened)
    events = list(submission.events.select_related("engineer"))
    entries = [*events, *Note.objects.filter(submission=submission).select_related("engineer")]
    typed = typed_texts.texts(request, submission)
    form_of = {name: command.form(initial=typed) for name, command in ACTIONS.items()} | sent
    if opened.result and not opened.result.passes:
        form_of["approve"].fields["reason"].required = True  # so that the page marks it
    chosen = ""
    if opened.result and submission.is_open:
        chosen = product_choice.needing_a_reason(opened.result, product_choice.by_the_office(submission, opened.result))
        field = form_of["approve"].fields["choice_reason"]
        field.required, field.label = True, _("Why you recommend %(product)s") % {"product": chosen}
        if last := submission.report_in_force():
            # A new version would otherwise drop them unnoticed.
            earlier = {"remarks": last.remarks, "choice_reason": last.choice_reason if last.chosen == chosen else ""}
            form_of["approve"].initial = earlier | typed
    colleague: Any = form_of["hand_over"].fields["colleague"]
    colleague.queryset = colleague.queryset.exclude(pk=submission.assignee_id or engineer.pk)
    waiting = Submission.objects.filter(state=State.SUBMITTED).exclude(pk=submission.pk)
    context = {
        "submission": submission,
        "opened": opened,
        "report": submission.frozen_report(),
        "in_force": submission.report_in_force(),
        "versions": shared.versions_of(submission),
        "chosen": chosen,
        "has_colleagues": colleague.queryset.exists(),
        "seen_result": fingerprint(opened.result) if opened.result else "",
        "has_products": opened.result and approval.has_products(opened.result),
        "vat_looks_wrong": opened.sheet and vat.looks_wrong(opened.sheet.company),
        "may_change": submission.is_open and submission.assignee in (None, engineer),
        "events": sorted(entries, key=lambda entry: entry.at)[::-1],  # type: ignore[attr-defined]
        "from_customer": _since_our_last_word(events),
        "corrections": Draft.objects.filter(link__submission=submission, editor=engineer, sent_at=None),
        "unsent_mail": outbox.stuck().filter(submission=submission).exists(),
        "next": waiting.order_by("submitted_at").first(),
        "forms": form_of,
        "refusal": refusal,
        "typed": list(typed.values()),
        "once": uuid.uuid4(),
    }
    return office_page(request, "review", context, status)


def _since_our_last_word(events: list[Event]) -> list[Event]:
    """What the customer wrote or changed, which nobody should decide without reading."""
    ours = (Action.ASKED, Action.WROTE, Action.SETTLED, Action.APPROVED, Action.DECLINED, Action.KEPT)
    last = max((event.number for event in events if event.action in ours), default=0)
    return [
        event for event in events if event.number > last and not event.engineer and (event.text or event.made_revision)
    ]
