"""The list of approved sheets that would fail today."""

from django.core.paginator import Paginator
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from calculator.office import recheck
from calculator.office.views.base import office_page
from calculator.office.views.lists import PAGE_SIZE


@require_http_methods(["GET", "HEAD", "POST"])
def failing(request: HttpRequest) -> HttpResponse:
    """List what the background check has found, or mark one finding as dealt with or as open again."""
    if request.method == "POST":
        for button, at in (("done", timezone.now()), ("undo", None)):
            number = request.POST.get(button, "")
            if number.isdecimal() and len(number) < 19:
                recheck.findings().filter(pk=int(number)).update(dealt_with_at=at)
        return redirect(request.get_full_path())
    found = recheck.findings().order_by(F("dealt_with_at").desc(nulls_first=True), "outcome", "-report")
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    return office_page(request, "failing", {"page": page, "pending": recheck.pending().count()})
