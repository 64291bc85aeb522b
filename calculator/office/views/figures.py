"""The page of the office's statistics."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from calculator.office import statistics
from calculator.office.views.base import office_page

SPANS = {"12": 12, "36": 36}


@require_safe
def by_month(request: HttpRequest) -> HttpResponse:
    """Return the charts and the table of the last year, or of the last three."""
    months = statistics.last_months(SPANS.get(request.GET.get("months", ""), 12))
    context = {"months": months, "charts": statistics.charts(months), "products": statistics.top_products(months)}
    return office_page(request, "statistics", dict(context))
