"""The pages behind a customer's private link."""

import uuid
from contextlib import suppress

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.submissions import correspondence, drawings, emails, intake, transitions, typed_texts
from calculator.submissions.access import PAGE_LANGUAGE, in_report_language, switches_language, takes_drawings
from calculator.submissions.forms import ActorForm, AnswerForm, LostLinkForm, QuotationForm
from calculator.submissions.history import CUSTOMER, ConflictError, RepeatedError
from calculator.submissions.models import Action, Event, Submission
from calculator.submissions.stored_sheets import open_newest
from calculator.submissions.views import shared
from common import ratelimit


@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
@switches_language
@in_report_language
def status(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Show the sheet, or take the customer's message or request for a quotation."""
    if request.method != "POST":
        return _page(request, submission)
    is_quotation = request.POST.get("action") == "quotation"
    quotation = _keep_typed(request, submission, attaches=not is_quotation and PAGE_LANGUAGE not in request.POST)
    if PAGE_LANGUAGE in request.POST:
        return _page(request, submission)
    form, actor_form = AnswerForm(request.POST, request.FILES), ActorForm(request.POST, request.FILES)
    if not actor_form.is_valid():
        raise BadRequest
    if is_quotation:
        return _quotation(request, submission, quotation, actor_form)
    for _upload in request.FILES.getlist("drawings"):
        ratelimit.spend(request, "upload")
    if not form.is_valid():
        return _page(request, submission, form)
    ratelimit.spend(request, "mail")
    try:
        with drawings.stored(form.cleaned_data["drawings"]) as rows:
            actor = actor_form.actor(None, refuse_if_changed=False)
            transitions.answer(submission, actor, text=form.cleaned_data["text"], attach=rows)
    except RepeatedError:
        pass
    except ConflictError as error:
        submission.refresh_from_db(fields=["state"])
        return _page(request, submission, form, str(error))
    typed_texts.forget(request, submission, form.fields)
    messages.success(request, _("The technical office has your message."))
    return redirect(submission.private_path)


def _keep_typed(request: HttpRequest, submission: Submission, *, attaches: bool = False) -> QuotationForm:
    """Keep what the page's form holds, whichever button sent it, and return its request for a quotation."""
    typed_texts.keep(request, submission, attaches=attaches)
    quotation = QuotationForm(request.POST, initial=_quoted_for(submission))
    if not quotation.has_changed():
        typed_texts.forget(request, submission, quotation.fields)
    return quotation


def _quoted_for(submission: Submission) -> dict[str, object]:
    return {"quantity": submission.quantity, "needed_by": submission.needed_by}


def _quotation(
    request: HttpRequest, submission: Submission, form: QuotationForm, actor_form: ActorForm
) -> HttpResponse:
    if not form.is_valid():
        return _page(request, submission, quotation=form)
    ratelimit.spend(request, "mail")
    with suppress(RepeatedError):
        correspondence.ask_for_quotation(
            submission, actor_form.actor(None, refuse_if_changed=False), **form.cleaned_data
        )
    typed_texts.forget(request, submission, form.fields)
    messages.success(request, _("The technical office has your request for a quotation."))
    return redirect(submission.private_path)


@require_safe
@in_report_language
def result(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Return the page with the full result and the inputs."""
    return render(request, "submissions/result.html", shared.sheet_context(submission, open_newest(submission)))


@require_safe
@in_report_language
def revisions(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Return the comparison of two revisions."""
    return render(request, "submissions/revisions.html", shared.comparison(request, submission))


@require_POST
@takes_drawings
def correct(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Open the form on the customer's correction of the sheet."""
    _keep_typed(request, submission)
    ratelimit.spend(request, "draft")
    try:
        return redirect("sheets:edit", intake.start_correction(submission, None).key)
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect(submission.private_path)


@require_POST
@takes_drawings
def copy(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Open the form on a new draft with the sheet's inputs."""
    _keep_typed(request, submission)
    ratelimit.spend(request, "draft")
    draft = drafts.create(submission.newest().data)
    messages.info(request, _("This is a new sheet, copied from %(reference)s.") % {"reference": submission.reference})
    return redirect("sheets:edit", draft.key)


@require_POST
@takes_drawings
def replace_link(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Close this link, and mail a new one to the sheet's address."""
    _keep_typed(request, submission)
    ratelimit.spend(request, "mail")
    transitions.replace_link(submission, CUSTOMER)
    # The new link is not shown: whoever holds a leaked one must not get its successor.
    messages.success(request, _("The old link no longer works. The new one is on its way to the sheet's address."))
    return redirect("submissions:lost_link")


@require_http_methods(["GET", "HEAD", "POST"])
def lost_link(request: HttpRequest) -> HttpResponse:
    """Mail an address the links of its sheets. The answer does not say whether it has any."""
    form = LostLinkForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "submissions/lost_link.html", {"form": form})
    address = form.cleaned_data["email"]
    ratelimit.spend(request, "mail")
    ratelimit.spend(request, "mail", subject=address.lower())
    emails.lost_links(address)
    messages.success(request, _("If we have sheets with this address, their links are on their way to it."))
    return redirect("submissions:lost_link")


def _page(
    request: HttpRequest,
    submission: Submission,
    form: AnswerForm | None = None,
    conflict: str = "",
    quotation: QuotationForm | None = None,
) -> HttpResponse:
    typed = typed_texts.texts(request, submission)
    quotation = quotation or QuotationForm(initial=_quoted_for(submission) | typed)
    for field in quotation.fields.values():
        field.widget.attrs["form"] = "write"  # one form, so that neither button loses the other's typing
    events = list(submission.events.select_related("engineer").order_by("-number"))
    context = shared.sheet_context(submission, open_newest(submission)) | {
        "link": settings.SITE_URL + submission.private_path,
        "events": events,
        "questions": _unanswered_by_customer(events, Action.ASKED, until=Action.RESUMED),
        "replies": _unanswered_by_customer(events, Action.WROTE, until=Action.REOPENED),
        "answer": next((event for event in events if event.action == Action.REPLIED), None),
        "refusal": next((event for event in events if event.action == Action.DECLINED), None),
        "corrections": Draft.objects.filter(link__submission=submission, editor=None, sent_at=None),
        "form": form or AnswerForm(initial=typed),
        "quotation": quotation,
        "is_quotation_typed": bool(quotation.errors or typed.keys() & quotation.fields.keys()),
        "versions": shared.versions_of(submission),
        "once": uuid.uuid4(),
        "conflict": conflict,
    }
    return render(request, "submissions/status.html", context, status=409 if conflict else 200)


def _unanswered_by_customer(newest_first: list[Event], action: Action, *, until: Action) -> list[Event]:
    """Return the office's questions or messages since the customer last answered or corrected, oldest first."""
    found: list[Event] = []
    for event in newest_first:
        is_answer = event.is_by_customer and event.action in (Action.ANSWERED, Action.REVISED, Action.ATTACHED)
        if is_answer or event.action == until:
            break
        if event.action == action:
            found.insert(0, event)
    return found
