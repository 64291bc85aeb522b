"""Mail that could not be sent, and erasing personal data."""

from contextlib import suppress

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculator.office import erasure
from calculator.office.forms import FindCustomerForm
from calculator.office.views.base import engineer_of, office_page
from calculator.submissions import files, outbox
from calculator.submissions.history import ConflictError
from calculator.submissions.models import Submission

MAIL_SHOWN = 200


@require_http_methods(["GET", "HEAD", "POST"])
def mail(request: HttpRequest) -> HttpResponse:
    stuck = outbox.stuck()
    if request.method != "POST":
        context = {
            "mails": stuck.select_related("submission").order_by("-created_at")[:MAIL_SHOWN],
            "has_server": bool(settings.EMAIL_HOST),
        }
        return office_page(request, "mail", context)
    number = request.POST.get("discard", "")
    if number.isdecimal() and len(number) < 19:
        outbox.forget(stuck.filter(pk=int(number)))
        messages.success(request, _("The message is discarded."))
    elif "retry" in request.POST:
        outbox.retry(stuck)
        messages.success(request, _("The messages will be tried again now."))
    return redirect("office:mail")


@require_http_methods(["GET", "HEAD", "POST"])
def erase(request: HttpRequest) -> HttpResponse:
    """Find, then confirm. Only what was shown and left ticked is erased."""
    form = FindCustomerForm(request.POST or request.GET or None)
    if not form.is_valid():
        return office_page(request, "erase", {"form": form})
    who = form.cleaned_data["who"]
    address = who if "@" in who else ""
    sheets = erasure.sheets_of(address) if address else Submission.objects.filter(reference=who.upper(), erased_at=None)
    if "confirm" not in request.POST:
        drafts = erasure.drafts_of(address).count() if address else 0
        return office_page(request, "erase", {"form": form, "who": who, "sheets": sheets, "drafts": drafts})
    ticked = [sheet for sheet in sheets if sheet.reference in request.POST.getlist("sheets")]
    names = []
    for sheet in ticked:
        with suppress(ConflictError):  # a colleague has just erased it
            names += erasure.erase(sheet, engineer_of(request))
    if address:
        names += erasure.erase_unsent(address)
    messages.success(request, _("Done. Sheets erased: %(count)s.") % {"count": len(ticked)})
    if not files.are_gone(names):
        later = _("Some files could not be deleted just now. Nobody can open them, and they will be deleted later.")
        messages.warning(request, later)
    return redirect("office:erase")
