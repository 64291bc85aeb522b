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

MAIL_SHOWN = 200


@require_http_methods(["GET", "HEAD", "POST"])
def mail(request: HttpRequest) -> HttpResponse:
    """List the unsent mail, and retry or discard it."""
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
    """Show what is stored of a customer, and once that is confirmed erase what is ticked."""
    form = FindCustomerForm(request.POST or request.GET or None)
    if not form.is_valid():
        return office_page(request, "erase", {"form": form})
    who = form.cleaned_data["who"]
    found = erasure.find(who)
    if "confirm" not in request.POST:
        return office_page(request, "erase", {"form": form, "who": who, "found": found})
    sheets = [*found.sheets, *found.related]
    ticked = [sheet for sheet in sheets if sheet.reference in request.POST.getlist("sheets")]
    unticked_drafts = set(request.POST.getlist("shown_drafts")) - set(request.POST.getlist("drafts"))
    # The drafts first: once the sheets are erased, nothing would lead to them.
    drafts = [draft for draft in found.drafts if str(draft.pk) not in unticked_drafts]
    projects = [project for project in found.projects if f"project-{project.pk}" not in unticked_drafts]
    names = erasure.erase_unsent(drafts, address=who if "@" in who else "", projects=projects)
    for sheet in ticked:
        with suppress(ConflictError):  # a colleague has just erased it
            names += erasure.erase(sheet, engineer_of(request))
    done = _("Done. Sheets erased: %(sheets)s. Drafts erased: %(drafts)s.")
    messages.success(request, done % {"sheets": len(ticked), "drafts": len(drafts)})
    if projects:
        messages.success(request, _("Projects erased: %(projects)s.") % {"projects": len(projects)})
    if kept := ", ".join(sheet.reference for sheet in sheets if sheet not in ticked):
        messages.warning(
            request, _("These sheets were not erased, and still name the customer: %(sheets)s") % {"sheets": kept}
        )
    if not files.are_gone(names):
        later = _("Some files could not be deleted just now. Nobody can open them, and they will be deleted later.")
        messages.warning(request, later)
    return redirect("office:erase")
