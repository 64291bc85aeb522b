"""What the customer does with a quotation. The office's pages are in calculator.office."""

from contextlib import suppress

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from calculator.quotations import changes
from calculator.quotations.forms import DecisionForm
from calculator.quotations.models import Quotation
from calculator.reports.pdf import pdf_response
from calculator.submissions import files
from calculator.submissions.forms import ActorForm
from calculator.submissions.history import ConflictError, RepeatedError
from calculator.submissions.models import Submission
from common import ratelimit


@require_safe
def pdf(request: HttpRequest, submission: Submission, number: str) -> HttpResponse:
    """Return the frozen PDF, to the customer or the office."""
    quotation = get_object_or_404(Quotation.covering(submission).exclude(document=None), number=number)
    assert quotation.document
    with files.open_checked(quotation.document) as content:
        return pdf_response(content.read(), number)


@require_POST
def decide(request: HttpRequest, submission: Submission, number: str) -> HttpResponse:
    """Accept or decline a quotation."""
    quotation = get_object_or_404(Quotation.covering(submission), number=number)
    form, actor_form = DecisionForm(request.POST), ActorForm(request.POST, request.FILES)
    if not actor_form.is_valid() or "decision" in form.errors:
        raise BadRequest
    ratelimit.spend(request, "mail")
    try:
        if form.errors:
            raise ConflictError(f"{form['order_note'].label}: {form['order_note'].errors[0]}")
        actor, accepts = actor_form.actor(None, refuse_if_changed=False), form.cleaned_data["decision"] == "accept"
        with suppress(RepeatedError):
            changes.decide(quotation, submission, actor, accepts=accepts, message=form.cleaned_data["order_note"])
    except ConflictError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, _("The technical office has your decision."))
    return redirect(submission.private_path)
