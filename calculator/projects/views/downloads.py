"""A project's downloads. The parts list and the PDF are the same for a sent project."""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from calculator.projects import files, parts_list
from calculator.projects.cards import counted_sheets
from calculator.projects.models import CustomerProject, SentProject
from calculator.projects.report import project_pdf
from common import ratelimit
from common.access import View

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@require_safe
def csv(request: HttpRequest, project: CustomerProject | SentProject) -> HttpResponse:
    """Download the parts list as CSV."""
    content = parts_list.as_csv(parts_list.project_lines(project))
    return _download(project, "-parts.csv", content, "text/csv; charset=utf-8")


@require_safe
def xlsx(request: HttpRequest, project: CustomerProject | SentProject) -> HttpResponse:
    """Download the parts list as an Excel workbook."""
    return _download(project, "-parts.xlsx", parts_list.as_xlsx(parts_list.project_lines(project)), _XLSX)


@require_safe
def pdf(request: HttpRequest, project: CustomerProject | SentProject) -> HttpResponse:
    """Download the summary with the reports."""
    sheets = counted_sheets(project)
    if not sheets:
        raise Http404
    for _sheet in sheets:
        ratelimit.spend(request, "pdf")
    return _download(project, ".pdf", project_pdf(project, sheets), "application/pdf")


@require_safe
def file(request: HttpRequest, project: CustomerProject) -> HttpResponse:
    """Download the project as JSON."""
    return _download(project, ".json", files.written(project).encode(), "application/json")


def _download(project: CustomerProject | SentProject, ending: str, content: bytes, content_type: str) -> HttpResponse:
    name = (slugify(project.name)[:60] or "project") + ending
    headers = {"Content-Disposition": content_disposition_header(as_attachment=True, filename=name)}
    return HttpResponse(content, content_type=content_type, headers=headers)


ROUTES: list[tuple[str, View, str]] = [
    ("parts.csv", csv, "csv"),
    ("parts.xlsx", xlsx, "xlsx"),
    ("report.pdf", pdf, "pdf"),
]
