"""The queue and its export."""

from collections.abc import Iterator

from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils import timezone, translation
from django.views.decorators.http import require_safe

from calculator.office.queue import FOLLOW_UPS, REQUESTS, QueueForm, csv_lines
from calculator.office.views.base import engineer_of, office_page
from calculator.projects.models import SentProject
from calculator.projects.views.sent import sent_context
from calculator.submissions.models import OPEN_STATES, Submission

PAGE_SIZE = 50


@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    """Return one page of the queue."""
    form = QueueForm(request.GET, engineer_of(request))
    found = form.sheets()
    # The search runs over ids alone; only the page's rows are then fetched whole.
    page = Paginator(found.values_list("pk", flat=True), PAGE_SIZE).get_page(request.GET.get("page"))
    rows = Submission.objects.select_related("assignee").in_bulk(list(page))
    counts = dict(Submission.objects.filter(state__in=OPEN_STATES).values_list("state").annotate(Count("state")))
    context = {
        "form": form,
        "page": page,
        "sheets": [rows[pk] for pk in page],
        "open_states": [(state, counts.get(state, 0)) for state in OPEN_STATES],
        "follow_ups": [
            (key, REQUESTS[key][0], Submission.objects.filter(REQUESTS[key][1]).count()) for key in FOLLOW_UPS
        ],
    }
    return office_page(request, "queue", context, status=400 if form.errors else 200)


@require_safe
def project(request: HttpRequest, sent: SentProject) -> HttpResponse:
    """Return the sheets that were sent as one project."""
    return office_page(request, "project", sent_context(sent))


@require_safe
def export(request: HttpRequest) -> HttpResponseBase:
    """Return all matching sheets as CSV."""
    form = QueueForm(request.GET, engineer_of(request))
    if not form.is_valid():
        return queue(request)
    language = translation.get_language()

    def lines() -> Iterator[str]:
        with translation.override(language):  # this runs after the view has returned
            yield from csv_lines(form.sheets())

    disposition = f'attachment; filename="sheets-{timezone.localdate():%Y-%m-%d}.csv"'
    return StreamingHttpResponse(lines(), "text/csv; charset=utf-8", headers={"Content-Disposition": disposition})
