"""Writing, issuing and exporting a quotation."""

import uuid
from contextlib import suppress

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.forms import model_to_dict
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django.views.i18n import set_language

from calculator.office.views.base import engineer_of, office_page
from calculator.quotations import changes, documents
from calculator.quotations.forms import TermsForm, line_forms
from calculator.quotations.models import Quotation
from calculator.quotations.pricing import PriceLookup
from calculator.submissions import pictures, typed_texts
from calculator.submissions.access import takes_drawings
from calculator.submissions.forms import ActorForm
from calculator.submissions.history import Actor, ConflictError, RepeatedError
from calculator.submissions.models import Submission
from common.refusals import TryLaterError


@require_POST
@takes_drawings
def start(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Open the submission's draft quotation, which is made if there is none."""
    typed_texts.keep(request, submission)
    try:
        draft = changes.start(submission, Actor(engineer_of(request)), whole_project="whole_project" in request.POST)
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect(submission.office_path)
    return redirect("office:quotation", draft.submission.reference)


@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Show the draft, or carry out the action of the button that was pressed."""
    quotation = submission.quotations.filter(status=Quotation.Status.DRAFT).first()
    if quotation is None:
        if request.POST.get("action") in ("save", "preview"):
            messages.error(request, _("Nothing was saved: this quotation changed after you opened it."))
        return redirect(submission.office_path)
    if request.method != "POST":
        return _page(request, quotation)
    action, actor_form = request.POST.get("action"), ActorForm(request.POST, request.FILES)
    if not actor_form.is_valid():
        raise BadRequest
    actor = actor_form.actor(engineer_of(request), refuse_if_changed=True)
    try:
        if action == "discard":
            changes.discard(quotation, actor)
            return redirect(submission.office_path)
        return _issue(request, quotation, actor) if action == "issue" else _save(request, quotation, actor)
    except ConflictError as error:
        messages.error(request, str(error))
    except TryLaterError as error:
        messages.error(request, error.message)
    return redirect("office:quotation", submission.reference)


@require_safe
def export(request: HttpRequest, submission: Submission, number: str) -> HttpResponse:
    """Return the lines of an accepted quotation as CSV."""
    accepted = Quotation.covering(submission).filter(status=Quotation.Status.ACCEPTED).exclude(document=None)
    text = documents.csv_of(get_object_or_404(accepted, number=number))
    headers = {"Content-Disposition": f'attachment; filename="{number}.csv"'}
    return HttpResponse(text, "text/csv; charset=utf-8", headers=headers)


def _page_key(quotation: Quotation) -> str:
    """What a page sends back, to show which draft and which save of it the engineer saw."""
    return f"{quotation.pk}-{quotation.version}"


def _save(request: HttpRequest, quotation: Quotation, actor: Actor) -> HttpResponse:
    if request.POST.get("draft") != _page_key(quotation):
        refusal = _("Nothing was saved: a colleague or another tab changed this quotation. Save again to keep yours.")
        return _page(request, quotation, is_posted=True, refusal=refusal)
    terms, lines = TermsForm(request.POST), line_forms(quotation.all_lines, request.POST)
    if not (terms.is_valid() and lines.is_valid()):
        return _page(request, quotation, is_posted=True)
    prices = PriceLookup()
    edited = [form.line(prices) for form in lines if form.cleaned_data and not form.cleaned_data["DELETE"]]
    changes.save(quotation, actor, terms=terms.cleaned_data, edited=edited)
    if request.POST.get("action") == "preview":
        return _preview(request, Quotation.objects.get(pk=quotation.pk))
    messages.success(request, _("The draft is saved."))
    response = set_language(request)  # the language buttons save too
    response.status_code, response["Location"] = 302, request.path
    return response


def _preview(request: HttpRequest, quotation: Quotation) -> HttpResponse:
    changes.require_ready(quotation)
    with translation.override(quotation.submission.language):
        number = translation.pgettext("state of a quotation", "Draft")
    shown = pictures.of_report(documents.pdf_of(quotation, number))
    return office_page(request, "quotation_preview", _context(quotation) | {"shown": shown})


def _issue(request: HttpRequest, quotation: Quotation, actor: Actor) -> HttpResponse:
    if request.POST.get("draft") != _page_key(quotation):
        raise ConflictError(_("Nothing was saved: this quotation changed after you opened it."))
    with suppress(RepeatedError):
        changes.issue(quotation, actor)
    if quotation.submission.email:
        messages.success(request, _("The quotation is issued, and on its way to the customer."))
    else:
        message = _("This is saved, but no mail was sent: the sheet has no e-mail address. Tell the customer yourself.")
        messages.warning(request, message)
    return redirect(quotation.submission.office_path)


def _context(quotation: Quotation) -> dict[str, object]:
    return {
        "quotation": quotation,
        "submission": quotation.submission,
        "draft": _page_key(quotation),
        "once": uuid.uuid4(),
    }


def _page(request: HttpRequest, quotation: Quotation, *, is_posted: bool = False, refusal: str = "") -> HttpResponse:
    posted = request.POST if is_posted else None
    context = _context(quotation) | {
        "terms": TermsForm(posted, initial=model_to_dict(quotation)),
        "lines": line_forms(quotation.all_lines, posted),
        "is_posted": is_posted,
        "refusal": refusal,
    }
    return office_page(request, "quotation", context, status=409 if refusal else 200)
