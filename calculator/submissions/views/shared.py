"""Views for both the customer and the office. The URL configuration of each adds its own access check."""

import re

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import get_object_or_404, render
from django.utils import timezone, translation
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculator.reports.dxf import NoDrawingError, dxf_response
from calculator.reports.parts import parts_response
from calculator.reports.pdf import pdf_response
from calculator.reports.stamp import Stamp
from calculator.submissions import enquiries, files, parts_lists, pictures, preliminary, product_choice
from calculator.submissions.approval import stamp_of
from calculator.submissions.comparison import compare
from calculator.submissions.models import Report, State, Submission
from calculator.submissions.stored_sheets import OpenedSheet, open_data, open_newest
from common import ratelimit
from common.access import View, is_engineer


@require_safe
def report(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Return the frozen PDF of an approved sheet, or else a preliminary one, in the customer's language."""
    if (frozen := submission.frozen_report()) and frozen.file:
        return _issued(frozen)
    if not submission.is_open:
        raise Http404
    ratelimit.spend(request, "pdf")
    return pdf_response(preliminary.pdf_of(submission), submission.reference)


@require_safe
def version(request: HttpRequest, submission: Submission, number: int) -> HttpResponse:
    """Return the frozen PDF of one version."""
    return _issued(get_object_or_404(submission.reports.exclude(file=""), number=number))


def _issued(report: Report) -> HttpResponse:
    with files.open_checked(report) as pdf:
        return pdf_response(pdf.read(), _file_name(report))


def _file_name(report: Report) -> str:
    # A frozen file cannot say that it is superseded, so its name does.
    return "-".join((report.file_stem, _("superseded"))) if report.superseded_at else report.file_stem


def versions_of(submission: Submission) -> list[Report]:
    """Return the reports, newest first. Empty while the page's own report is the only one."""
    reports = list(submission.reports.defer("result", "translations", "parts_lists").order_by("-number"))
    return [] if len(reports) == 1 and submission.state == State.APPROVED else reports


@require_safe
def parts(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Return the parts list of the version in force, also during a new review, or else a preliminary one."""
    if in_force := submission.report_in_force():
        return version_parts(request, submission, in_force.number)
    result = open_newest(submission).result if submission.is_open else None
    if result is None:
        raise Http404
    return parts_response(result, submission.reference)


@require_safe
def version_parts(request: HttpRequest, submission: Submission, number: int) -> HttpResponse:
    """Return the frozen parts list of one version."""
    report = get_object_or_404(submission.reports.exclude(file=""), number=number)
    if (text := parts_lists.of_report(report)) is None:
        raise Http404
    disposition = content_disposition_header(as_attachment=True, filename=f"{_file_name(report)}-parts.csv")
    return HttpResponse(text, content_type="text/csv; charset=utf-8", headers={"Content-Disposition": disposition})


@require_safe
def dxf(request: HttpRequest, submission: Submission) -> HttpResponse:
    """Return a DXF drawing in the customer's language. That of an approved sheet is of the frozen result."""
    if submission.state == State.DECLINED:
        raise Http404
    frozen = submission.frozen_report()
    stamp = (
        stamp_of(frozen) if frozen else Stamp(submission.reference, timezone.localdate(), submission.revision_number)
    )
    with translation.override(submission.language):
        try:
            if result := open_newest(submission).result:
                return dxf_response(result, stamp, request.GET.get("drawing"))
            reason = _("The sheet has no result yet.")
        except NoDrawingError as error:
            reason = error.message
    messages.warning(request, reason)
    return HttpResponseRedirect("./")  # the sheet's page, the customer's or the office's


@require_safe
def sheet_file(request: HttpRequest, submission: Submission, number: int) -> HttpResponse:
    """Return one revision as a sheet file."""
    revision = get_object_or_404(submission.revisions, number=number)
    headers = {"Content-Disposition": f'attachment; filename="{submission.reference}-{number}.json"'}
    return HttpResponse(OpenedSheet(revision.data).as_json, content_type="application/json", headers=headers)


@require_safe
def drawing(request: HttpRequest, submission: Submission, number: int) -> HttpResponseBase:
    """Return an attached file as a download."""
    row = get_object_or_404(submission.attachments, pk=number)
    content = files.open_checked(row)
    return FileResponse(content, as_attachment=True, filename=row.name, content_type="application/octet-stream")


@require_safe
def drawing_shown(request: HttpRequest, submission: Submission, number: int) -> HttpResponse:
    """Return a page with a picture of an attached file. The browser gets no byte of the file itself."""
    row = get_object_or_404(submission.attachments, pk=number)
    if not row.can_be_shown:
        return HttpResponseRedirect("../")  # the download: earlier releases showed HEIC files at this address
    asked = request.GET.get("page", "1")
    if not re.fullmatch(r"[1-9][0-9]{0,5}", asked):
        raise Http404
    if not is_engineer(request.user):
        ratelimit.spend(request, "pdf")
    with files.open_checked(row) as content:
        shown = pictures.of_drawing(content.read(), is_pdf=row.name.lower().endswith(".pdf"), page=int(asked))
    return render(request, "submissions/drawing.html", {"submission": submission, "drawing": row, "shown": shown})


def sheet_context(submission: Submission, opened: OpenedSheet, *, for_office: bool = False) -> dict[str, object]:
    """Return what every page needs that shows a submitted sheet's result."""
    return {
        "submission": submission,
        "opened": opened,
        "parts": enquiries.listed_parts(submission),
        "report": submission.frozen_report(),
        "in_force": submission.report_in_force(),
        "choice_labels": product_choice.labels(submission, opened.result, for_office=for_office),
    }


def comparison(request: HttpRequest, submission: Submission) -> dict[str, object]:
    """Return the context of submissions/comparison.html.

    `to` is the newest revision unless given, `from` the one before. Both are sized anew, even an approved one:
    otherwise a change of the catalogue would look like an effect of the inputs.
    """
    numbers = {str(number): number for number in range(1, submission.revision_number + 1)}
    last = numbers.get(request.GET.get("to", ""), submission.revision_number)
    first = numbers.get(request.GET.get("from", ""), max(last - 1, 1))
    before, after = (open_data(submission.revisions.get(number=number).data) for number in (first, last))
    shows_approved = submission.state == State.APPROVED and last == submission.revision_number
    return {
        "submission": submission,
        "numbers": list(numbers.values()),
        "first": first,
        "last": last,
        "comparison": compare(before, after),
        "opened": open_newest(submission) if shows_approved else after,
    }


# Route, view and name.
DOWNLOADS: list[tuple[str, View, str]] = [
    ("report.pdf", report, "report"),
    ("versions/<int:number>.pdf", version, "version"),
    ("versions/<int:number>-parts.csv", version_parts, "version_parts"),
    ("parts.csv", parts, "parts"),
    ("ends.dxf", dxf, "dxf"),
    ("revisions/<int:number>.json", sheet_file, "sheet_file"),
    ("drawings/<int:number>/", drawing, "drawing"),
    ("drawings/<int:number>/view/", drawing_shown, "drawing_shown"),
]
