"""Sending a draft to the office: a first submission, a correction, or a paper sheet."""

import secrets
from dataclasses import replace

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing.errors import SheetError
from calculator.submissions import drawings, intake, product_choice, summary, typed_texts, vat
from calculator.submissions.access import PAGE_LANGUAGE, private, switches_language, takes_drawings
from calculator.submissions.comparison import compare
from calculator.submissions.forms import SendForm
from calculator.submissions.history import Actor, ConflictError, RepeatedError, require_free
from calculator.submissions.stored_sheets import OpenedSheet, open_data
from common import ratelimit

ACTIONS = ("send", "attach", "company", "rebase", "separate")
SENDER = "sender"


@private
@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
@switches_language
def send(request: HttpRequest, key: str) -> HttpResponse:
    """Show the send page, or carry out the action of the button that was pressed."""
    draft = drafts.open_draft(request, key)
    if draft.sent_at:
        return _to_submission(request, draft)
    if Draft.objects.filter(pk=draft.pk, project_sheet__isnull=False).exists():
        return redirect(reverse("projects:of_sheet", args=[key], query={"send": 1}))
    # Set with the page already, because the response to the first click of a double click never reaches the browser.
    request.session.setdefault(SENDER, secrets.token_urlsafe(24))
    if request.method != "POST":
        return _page(request, draft, SendForm(draft, typed=_typed_before(request, draft)))
    form, conflict = SendForm(draft, request), ""
    try:
        return _act(request, draft, form)
    except RepeatedError:
        return _to_submission(request, draft)
    except ConflictError as error:
        conflict = str(error)
    except SheetError:
        pass  # the page says that the sheet is not finished
    return _page(request, drafts.open_draft(request, key), form, conflict, status=409)


def _act(request: HttpRequest, draft: Draft, form: SendForm) -> HttpResponse:
    """Whichever button was pressed, the header and the drawings are kept first."""
    action = request.POST.get("action", "attach" if request.POST.keys() & {"detach", PAGE_LANGUAGE} else "")
    if action not in ACTIONS:
        raise BadRequest("The form names no button.")
    if action != "send":
        for field in form.fields.values():
            field.required = False
    valid = form.is_valid()
    for _upload in request.FILES.getlist("drawings"):
        _spend(request, draft, "upload")
    with drawings.stored(form.cleaned_data.get("drawings", [])) as rows:
        detach, base = (form.cleaned_data.get(name) or 0 for name in ("detach", "base"))
        intake.prepare(draft, header=form.header(), attach=rows, detach=detach, base=base)
    draft = drafts.open_draft(request, draft.key)
    if not valid:
        return _page(request, draft, form)
    if action == "company":
        prefill(request, draft, **form.typed())
        return redirect("sheets:step", draft.key, "company")
    if action == "send":
        return _send(request, draft, form)
    if action == "rebase" and draft.revises:
        draft = intake.rebase(draft)
        messages.info(request, _("Your changes now stand on the newest revision. Check them, then save."))
    if action == "separate" and draft.revises:
        _spend(request, draft, "draft")
        draft = intake.separate(draft)
    return _page(request, draft, SendForm(draft, typed=form.typed()))


def _send(request: HttpRequest, draft: Draft, form: SendForm) -> HttpResponse:
    _spend(request, draft, "submission")
    message, sender = form.cleaned_data["message"], request.session[SENDER]
    if draft.revises:
        intake.correct(draft, message=message, sender=sender)
        if _answer_typed(request, draft).split() == message.split():
            typed_texts.forget(request, intake.link_of(draft).submission, ["text"])
        messages.success(request, _("The correction is saved."))
    else:
        language = form.cleaned_data.get("language") or form.initial["language"]
        quotation = {name: form.cleaned_data[name] for name in ("quantity", "needed_by")}
        submission = intake.submit(draft, language=language, message=message, sender=sender, **quotation)
        done = _("The technical office has the sheet. Its reference is %(reference)s.")
        messages.success(request, done % {"reference": submission.reference})
    request.session.pop(_typed_key(draft), None)
    return _to_submission(request, draft)


def prefill(request: HttpRequest, draft: Draft, **typed: str) -> None:
    """Fill fields of the draft's send page that are no part of the sheet."""
    request.session[_typed_key(draft)] = typed


def _typed_key(draft: Draft) -> str:
    """The session holds the message and the quantity while the customer is at the company step."""
    return f"typed {draft.pk}"


def _typed_before(request: HttpRequest, draft: Draft) -> dict[str, str]:
    typed: dict[str, str] = request.session.get(_typed_key(draft), {})
    return {"message": _answer_typed(request, draft)} | typed


def _answer_typed(request: HttpRequest, draft: Draft) -> str:
    """Return what the customer wrote before pressing "Correct the inputs". It goes with the correction."""
    if draft.editor_id or not draft.revises:
        return ""
    return typed_texts.texts(request, intake.link_of(draft).submission).get("text", "")


def _spend(request: HttpRequest, draft: Draft, action: str) -> None:
    if not draft.editor_id:  # a whole office works from one address
        ratelimit.spend(request, action)


def _to_submission(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Lead on from a sent draft. Its address may have been shared, so only its sender gets the private link."""
    link = intake.link_of(draft)
    if draft.editor_id:
        return redirect(link.submission.office_path)
    if link.draft.sender == request.session.get(SENDER):
        return redirect(link.submission.private_path)
    refused = request.method == "POST"
    context = {"refused": refused, "message": request.POST.get("message", "")}
    return render(request, "submissions/sent.html", context, status=409 if refused else 200)


def _page(request: HttpRequest, draft: Draft, form: SendForm, conflict: str = "", status: int = 200) -> HttpResponse:
    if draft.sent_at:  # by someone else, while this request was under way
        return _to_submission(request, draft)
    context: dict[str, object] = {"draft": draft, "form": form, "conflict": conflict}
    try:
        opened = intake.sendable(draft)
    except SheetError:
        return render(request, "submissions/unfinished.html", context, status=status)
    context |= {"opened": opened, "vat_looks_wrong": opened.sheet and vat.looks_wrong(opened.sheet.company)}
    if draft.revises:
        context |= _correction(draft, replace(opened, data=draft.data))
    return render(request, "submissions/send.html", context, status=status)


def _correction(draft: Draft, mine: OpenedSheet) -> dict[str, object]:
    link = intake.link_of(draft)
    submission, base = link.submission, open_data(link.base.data)
    context: dict[str, object] = {
        "submission": submission,
        "back": submission.office_path if draft.editor_id else submission.private_path,
        "base_number": link.base.number,
        "mine": compare(base, mine),
    }
    if summary.product_of(mine.result) == submission.product:
        context["choice_labels"] = product_choice.labels(submission, mine.result, for_office=bool(draft.editor_id))
    try:
        require_free(submission, Actor(draft.editor))
    except ConflictError as error:
        context["conflict"] = str(error)
    if submission.is_open and link.base.number != submission.revision_number:
        context["theirs"] = compare(base, open_data(submission.newest().data))
    return context
