"""Sending a question or a list of parts to the office."""

import uuid

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculator.submissions import drawings, enquiries
from calculator.submissions.access import PAGE_LANGUAGE, switches_language, takes_drawings
from calculator.submissions.forms import ActorForm, QuestionForm
from common import ratelimit


@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
@switches_language
def enquire(request: HttpRequest, form_class: type[QuestionForm]) -> HttpResponse:
    """Show the form, or send it. The catalogue's list of parts posts its lines here to fill the form."""
    actor_form = ActorForm(request.POST, request.FILES)
    form = form_class(initial=request.POST.dict())
    if actor_form.is_valid() and PAGE_LANGUAGE not in request.POST:
        form = form_class(request.POST, request.FILES)
    if not form.is_valid():
        if request.FILES and "drawings" not in form.errors:
            messages.warning(request, _("No file was attached. Choose them again."))
        return render(request, "submissions/contact.html", {"form": form, "once": uuid.uuid4()})
    ratelimit.spend(request, "submission")
    for _upload in form.cleaned_data["drawings"]:
        ratelimit.spend(request, "upload")
    typed = {name: form.cleaned_data[name] for name in ("message", "lines", "needed_by") if name in form.fields}
    with drawings.stored(form.cleaned_data["drawings"]) as rows:
        actor = actor_form.actor(None, refuse_if_changed=False)
        submission = enquiries.submit(actor, header=form.header(), language=request.LANGUAGE_CODE, attach=rows, **typed)
    done = _("The technical office has your enquiry. Its reference is %(reference)s.")
    messages.success(request, done % {"reference": submission.reference})
    return redirect(submission.private_path)
