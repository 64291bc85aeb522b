"""The one door from a draft into the office: a first submission, a correction, or a paper sheet."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing.errors import SheetError
from calculator.submissions import drawings, intake, vat
from calculator.submissions.access import private, takes_drawings
from calculator.submissions.comparing import compare
from calculator.submissions.forms import SendForm
from calculator.submissions.history import Actor, ConflictError, RepeatedError, require_free
from calculator.submissions.models import DraftLink
from calculator.submissions.opening import Opened, open_data
from common import ratelimit


@private
@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
def send(request: HttpRequest, key: str) -> HttpResponse:
    draft = drafts.open_draft(request, key)
    if draft.sent_at:
        return _to_submission(draft)
    if request.method != "POST":
        return _page(request, draft, _form(draft))
    form = _form(draft, request.POST, request.FILES)
    try:
        if response := _act(request, draft, form):
            return response
        conflict, status = "", 200
    except RepeatedError:
        return _to_submission(draft)
    except ConflictError as error:
        conflict, status = str(error), 409
    except SheetError:
        conflict, status = "", 409  # the page says what is wrong
    return _page(request, drafts.open_draft(request, draft.key), form, conflict, status)


def _form(draft: Draft, *posted: Any) -> SendForm:
    by_office, first = draft.editor_id is not None, not draft.revises
    return SendForm(*posted, sheet=draft.data, by_office=by_office, first=first, language=get_language())


def _act(request: HttpRequest, draft: Draft, form: SendForm) -> HttpResponse | None:
    """None shows the form again, with what was typed."""
    action = request.POST.get("action", "attach" if "detach" in request.POST else "send")
    if action == "rebase" and draft.revises:
        intake.rebase(draft)
        messages.info(request, _("Your changes now stand on the newest revision. Check them, then save."))
        return redirect("submissions:send", draft.key)
    if action == "separate" and draft.revises:
        return _as_new_sheet(request, draft)

    if action != "send":
        for field in form.fields.values():
            field.required = False
    valid = form.is_valid()
    uploads = form.cleaned_data.get("drawings", [])
    if not draft.editor_id:
        for _upload in request.FILES.getlist("drawings"):
            ratelimit.spend(request, "upload")
    with drawings.stored(uploads) as rows:
        intake.prepare(draft, header=form.header(), attach=rows, detach=form.cleaned_data.get("detach") or 0)
    if valid and action == "company":
        return redirect("sheets:step", draft.key, "company")
    if not valid or action != "send":
        return None

    if not draft.editor_id:
        ratelimit.spend(request, "submission")
    message = form.cleaned_data["message"]
    if draft.revises:
        intake.correct(draft, message=message)
        messages.success(request, _("The correction is saved."))
    else:
        submission = intake.submit(draft, language=form.cleaned_data.get("language", get_language()), message=message)
        messages.success(
            request,
            _("The technical office has the sheet. Its reference is %(reference)s.")
            % {"reference": submission.reference},
        )
    return _to_submission(draft)


def _as_new_sheet(request: HttpRequest, draft: Draft) -> HttpResponse:
    """For a correction whose sheet was closed meanwhile."""
    ratelimit.spend(request, "draft")
    with transaction.atomic():
        new = drafts.create(draft.data, editor=draft.editor)
        draft.attachments.update(draft=new)
    return redirect("submissions:send", new.key)


def _to_submission(draft: Draft) -> HttpResponse:
    # One query: a link that is revoked meanwhile must not give away its successor.
    submission = get_object_or_404(DraftLink.objects.select_related("submission"), draft=draft).submission
    return redirect(submission.office_path if draft.editor_id else submission.private_path)


def _page(request: HttpRequest, draft: Draft, form: SendForm, conflict: str = "", status: int = 200) -> HttpResponse:
    context: dict[str, Any] = {"draft": draft, "form": form, "conflict": conflict}
    try:
        result = drafts.sized(draft)
    except SheetError:
        return render(request, "submissions/unfinished.html", context, status=status)
    context |= {"result": result, "vat_looks_wrong": vat.looks_wrong(result.sheet.company)}
    if draft.revises:
        context |= _correction(draft, Opened(draft.data, result.sheet, result))
    return render(request, "submissions/send.html", context, status=status)


def _correction(draft: Draft, mine: Opened) -> dict[str, Any]:
    link = get_object_or_404(DraftLink.objects.select_related("submission", "base"), draft=draft)
    submission, base = link.submission, open_data(link.base.data)
    context: dict[str, Any] = {
        "submission": submission,
        "back": submission.office_path if draft.editor_id else submission.private_path,
        "base_number": link.base.number,
        "mine": compare(base, mine),
    }
    try:
        require_free(submission, Actor(draft.editor))
    except ConflictError as error:
        context["conflict"] = str(error)
    if submission.is_open and link.base.number != submission.revision_number:
        context["theirs"] = compare(base, open_data(submission.newest().data))
    return context
