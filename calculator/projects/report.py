"""A project as one PDF: a summary, and then each sheet's own report."""

import io
import time

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _
from pypdf import PdfWriter

from calculator.projects.cards import CountedSheet
from calculator.projects.models import CustomerProject, SentProject
from calculator.projects.parts_list import added_up
from calculator.reports import renderer
from calculator.reports.pdf import letterhead, render_pdf
from calculator.reports.stamp import Stamp
from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing.paths import value_at
from calculator.submissions import files, preliminary
from common.bidi import without_bidi_controls
from common.refusals import TryLaterError

PATIENCE_S = 40  # proxies commonly give up after 60 s


def project_pdf(project: CustomerProject | SentProject, sheets: list[CountedSheet]) -> bytes:
    """Return the PDF. Raises TryLaterError if that takes long: the reports made so far are cached for the next try."""
    deadline = time.monotonic() + PATIENCE_S
    with_result = [sheet for sheet in sheets if sheet.card.passes is not None]
    reports: list[bytes] = []
    for sheet in with_result:
        if time.monotonic() > deadline:
            message = _("%(done)s of the %(all)s reports are ready. Ask again, and the rest is made.")
            raise TryLaterError(message % {"done": len(reports), "all": len(with_result)}, retry_after_s=1)
        reports.append(_report_of(sheet))
    writer = PdfWriter(clone_from=io.BytesIO(renderer.shared.render(lambda: summary_html(project, sheets))))
    for sheet, report in zip(with_result, reports, strict=True):
        writer.append(io.BytesIO(report), outline_item=sheet.name)
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


def summary_html(project: CustomerProject | SentProject, sheets: list[CountedSheet]) -> str:
    """Return the summary as HTML that needs no other file."""
    first = sheets[0].source
    context = {
        "project": project,
        "company": value_at(first.data if isinstance(first, Draft) else first.newest().data, "company"),
        "sheets": sheets,
        "passing": sum(bool(sheet.card.passes) for sheet in sheets),
        "approved_count": sum(sheet.is_approved for sheet in sheets),
        "lines": added_up(sheets, project.machines),
        "date": timezone.localdate(),
    }
    return without_bidi_controls(render_to_string("projects/pdf.html", context | letterhead()))


def _report_of(sheet: CountedSheet) -> bytes:
    if isinstance(sheet.source, Draft):
        result = drafts.sized(sheet.source)
        return render_pdf(result, Stamp.preliminary(result))
    if report := sheet.source.report_in_force():
        with files.open_checked(report) as pdf:
            return pdf.read()
    return preliminary.pdf_of(sheet.source)
