"""Sending a project, and its page once it is sent. The customer and the office reach that through any of its sheets."""

import secrets
from functools import wraps

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from calculator.projects import cards, sending
from calculator.projects.forms import SendProjectForm
from calculator.projects.models import CustomerProject, SentProject
from calculator.projects.views import downloads
from calculator.projects.views.page import save_header
from calculator.submissions import drawings
from calculator.submissions.access import PAGE_LANGUAGE, switches_language, takes_drawings
from calculator.submissions.history import ConflictError, RepeatedError
from calculator.submissions.models import Submission
from calculator.submissions.views.send import SENDER
from common import ratelimit
from common.access import View


@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
@switches_language
def send(request: HttpRequest, project: CustomerProject) -> HttpResponse:
    """Show the send page, or send the project."""
    # Set with the page already, because the response to the first click of a double click never reaches the browser.
    request.session.setdefault(SENDER, secrets.token_urlsafe(24))
    form, conflict = SendProjectForm(initial=SendProjectForm.values_of(project) | request.POST.dict()), ""
    if request.method == "POST" and PAGE_LANGUAGE not in request.POST:
        form = SendProjectForm(request.POST, request.FILES)
        try:
            if form.is_valid():
                return _send(request, project, form)
        except ConflictError as error:
            conflict = str(error)
    sheets = cards.with_cards(project)
    context = {"project": project, "form": form, "conflict": conflict, "sheets": cards.built(sheets)}
    context["has_variants"] = any(not sheet.is_built for sheet, _card in sheets)
    return render(request, "projects/send.html", context, status=409 if conflict else 200)


def _send(request: HttpRequest, project: CustomerProject, form: SendProjectForm) -> HttpResponse:
    save_header(project, form)
    ratelimit.spend(request, "submission")
    for _upload in form.cleaned_data["drawings"]:
        ratelimit.spend(request, "upload")
    typed = {name: form.cleaned_data[name] for name in ("message", "wants_quotation", "needed_by")}
    try:
        with drawings.stored(form.cleaned_data["drawings"]) as rows:
            project = sending.send(
                project, language=request.LANGUAGE_CODE, sender=request.session[SENDER], attach=rows, **typed
            )
    except RepeatedError:
        project.refresh_from_db()
        message = _("The technical office already has the project as it is now, so it was not sent again.")
        if project.sender != request.session[SENDER]:  # the project's address may have been shared
            raise ConflictError(message) from None
        messages.info(request, message)
    else:
        messages.success(request, _("The technical office has the project."))
    return redirect(project.sent_link)


@require_safe
def sent_page(request: HttpRequest, project: SentProject) -> HttpResponse:
    """Show the customer where each sheet stands."""
    return render(request, "projects/sent.html", sent_context(project))


def sent_context(project: SentProject) -> dict[str, object]:
    """Return the context of a sent project's page. It reads the queue's copies, and sizes nothing."""
    return {"project": project, "sheets": list(project.sheets.select_related("submission__assignee"))}


def through_sheet(view: View) -> View:
    """Return the view so that it gets the sent project in place of one of its submissions."""

    @wraps(view)
    def opened(request: HttpRequest, submission: Submission) -> HttpResponseBase:
        return view(request, get_object_or_404(SentProject, sheets__submission=submission))

    return opened


DOWNLOADS = [(f"project/{route}", through_sheet(view), f"project_{name}") for route, view, name in downloads.ROUTES]
