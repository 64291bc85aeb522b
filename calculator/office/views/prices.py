"""The price list: importing it, reading it and exporting it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from calculator.office.views.base import office_page
from calculator.quotations import price_list
from calculator.quotations.models import Price
from catalog.exchange.grid import MOST_BYTES
from catalog.exchange.problems import ImportRefusedError, refusal
from common import firm


@require_http_methods(["GET", "HEAD", "POST"])
def prices(request: HttpRequest) -> HttpResponse:
    """Show the price list, preview an uploaded one, or store the one that was previewed."""
    stored = list(Price.objects.all())
    context: dict[str, object] = {"prices": stored, "currency": firm.currency()}
    if request.method != "POST":
        return office_page(request, "prices", context)
    upload, previewed = request.FILES.get("file"), request.POST.get("previewed", "")
    try:
        if not upload and not previewed:
            raise refusal(_("Choose a CSV or xlsx file."))
        new, notices = price_list.read(upload.read(MOST_BYTES + 1) if upload else previewed.encode())
    except ImportRefusedError as error:
        return office_page(request, "prices", context | {"problems": error.problems}, status=422)
    if not upload:
        price_list.replace(new)
        messages.success(request, _("The price list is replaced."))
        return redirect("office:prices")
    old = {price.key: price for price in stored}
    rows = [(price, old.pop(price.key, None)) for price in new]
    context |= {"rows": rows, "removed": list(old.values()), "notices": notices, "previewed": price_list.as_csv(new)}
    return office_page(request, "prices", context)


@require_safe
def export(request: HttpRequest) -> HttpResponse:
    """Return the price list as CSV."""
    headers = {"Content-Disposition": 'attachment; filename="prices.csv"'}
    return HttpResponse("\ufeff" + price_list.as_csv(Price.objects.all()), "text/csv; charset=utf-8", headers=headers)
