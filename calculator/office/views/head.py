"""The pages of the head of the office: the firm's details and the engineers."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculator.office import accounts
from calculator.office.head_forms import FirmForm, InviteForm
from calculator.office.views.base import engineer_of, office_page
from calculator.submissions.access import takes_drawings
from calculator.submissions.models import engineers
from common import firm


@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
def firm_details(request: HttpRequest) -> HttpResponse:
    """Show the firm's details, or save them."""
    _require_head(request)
    form = FirmForm(request.POST or None, request.FILES or None).fit_to(firm.current())
    if not form.is_valid():
        return office_page(request, "firm", {"form": form})
    form.save()
    messages.success(request, _("The firm's details are saved."))
    return redirect("office:firm")


@require_http_methods(["GET", "HEAD", "POST"])
def team(request: HttpRequest) -> HttpResponse:
    """List the engineers, or add one and mail the invitation."""
    _require_head(request)
    form = InviteForm(request.POST or None, initial={"language": settings.OFFICE_LANGUAGE})
    form.fields["email"].widget.attrs["autocomplete"] = "off"  # it is not the head's own
    if not form.is_valid():
        return office_page(request, "engineers", {"form": form, "engineers": engineers().order_by("username")})
    accounts.invite(**form.cleaned_data)
    messages.success(request, _("The invitation is on its way to %(email)s.") % form.cleaned_data)
    return redirect("office:engineers")


def _require_head(request: HttpRequest) -> None:
    if not engineer_of(request).is_superuser:
        raise PermissionDenied
