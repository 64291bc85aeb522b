"""The report as a PDF."""

import base64
import hashlib
import mimetypes
import re
from functools import cache
from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils.http import content_disposition_header
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from calculator.reports import renderer
from calculator.reports.cache import cached_pdf
from calculator.reports.component import Component
from calculator.reports.figures_and_tables import Figure
from calculator.reports.inputs import inputs_used
from calculator.reports.outline import Outline
from calculator.reports.stamp import Approval, Stamp
from calculator.reports.text_size import fits
from calculator.sizing import service
from calculator.sizing.result import Result
from common import firm
from common.bidi import without_bidi_controls

_STYLESHEET = "static/css/report-pdf.css"
_COVER_LINE_COLUMNS = 60  # of the approval on page 1
_PARTY_COLUMNS = 52
_MANY_ROWS = 100  # of inputs. With more, each axis of a machine is drawn only in the views of the whole machine


def render_pdf(result: Result, stamp: Stamp) -> bytes:
    """Return the report as a PDF, or raise `TryLaterError`. Activate the language that the sheet was sized in."""
    return cached_pdf(_cache_key(result, stamp), lambda: renderer.shared.render(lambda: report_html(result, stamp)))


def pdf_response(pdf: bytes, reference: str) -> HttpResponse:
    """Return a PDF as a download that is named after the reference."""
    name = re.sub(r"[^A-Za-z0-9_-]+", "-", reference).strip("-")[:80] or "report"
    headers = {
        "Content-Disposition": content_disposition_header(True, f"{name}.pdf"),
        "Cache-Control": "private, no-store",
        "X-Robots-Tag": "noindex",
    }
    return HttpResponse(pdf, content_type="application/pdf", headers=headers)


def report_html(result: Result, stamp: Stamp) -> str:
    """Return the report as HTML that needs no other file."""
    outline = Outline(result, stamp.choice_labels)
    company = result.sheet.company
    town = f"{company.postcode} {company.city}".strip()
    address = ", ".join(filter(None, (company.street, town, company.province, company.country)))
    contact = " · ".join(filter(None, (company.technical.person, company.technical.email)))
    # Page 1 cuts a long text short. Then the inputs have it whole.
    on_cover = {
        ("company.name",): company.name,
        tuple(f"company.{key}" for key in ("street", "postcode", "city", "province", "country")): address,
        ("company.technical.person", "company.technical.email"): contact,
        ("project.name",): result.sheet.project.name,
        ("project.application",): result.sheet.project.application,
    }
    printed = [path for paths, text in on_cover.items() if fits(text, _PARTY_COLUMNS) for path in paths]
    inputs = inputs_used(result, without=[*printed, *outline.inputs_in_tables], cut_names=True)
    is_large = sum(len(table.rows) for table in inputs.tables) > _MANY_ROWS
    cover_figures, sections = [], []
    for section in outline.sections:
        drawings, tables = section.drawings, section.tables
        if outline.axes and section.name:  # an axis of a machine, whose report must hold three of them
            drawings = [] if is_large else drawings[:1]
            tables = [table.without_minor_rows() for table in tables]
        figures = [figure for figure in drawings + section.charts if figure.in_pdf]
        count = _figures_on_cover(section, figures, outline)
        cover_figures += figures[:count]
        sections.append((section, figures[count:], tables))
    context = {
        "address": address,
        "contact": contact,
        "outline": outline,
        "result": result,
        "stamp": stamp,
        "long_approval": _is_long(stamp.approval),
        "inputs": inputs,
        "findings": [each for each in service.findings(result) if not each.is_minor],
        "cover_figures": cover_figures,
        "sections": sections,
    }
    return without_bidi_controls(render_to_string("reports/pdf/report.html", context | letterhead()))


def letterhead() -> dict[str, object]:
    """Return the context that every PDF needs: the stylesheet, the firm and its logo."""
    return {"stylesheet": _stylesheet(), "logo": _logo(), **firm.context()}


def _figures_on_cover(section: Component, figures: list[Figure], outline: Outline) -> int:
    """Page 1 has the drawings, and a chart where that saves half a row. Of several parts, each has one drawing."""
    drawings = sum(each.in_pdf for each in section.drawings)
    if outline.axes:
        return len(figures) if section is outline.whole else 0
    if outline.is_combined:
        return 0 if section.name else min(drawings, 1)  # only its own heading says which axis it is
    return drawings + (drawings % 2 == 1 and len(figures) % 2 == 0)


def _is_long(approval: Approval | None) -> bool:
    """Whether page 1 may have to cut it short."""
    return approval is not None and not (
        fits(approval.engineer, _COVER_LINE_COLUMNS - 15)
        and fits(approval.override_reason, 2 * _COVER_LINE_COLUMNS - 15)
        and fits(approval.choice_reason, 2 * _COVER_LINE_COLUMNS)
        and fits(approval.remarks, 2 * _COVER_LINE_COLUMNS)
    )


def _cache_key(result: Result, stamp: Stamp) -> str:
    # The sheet's own data too: the report tells a value that was typed from the same value by default.
    parts = (result.model_dump_json(), result.sheet.data(), stamp, get_language(), letterhead(), code_version())
    return hashlib.sha256(repr(parts).encode()).hexdigest()


@cache
def code_version() -> str:
    """Return a hash that changes with anything that shapes a report: templates, style, translations, code."""
    assets, code = Path(settings.ASSETS_DIR), Path(__file__).parents[2]
    files = [assets / _STYLESHEET, *(assets / "templates/reports").rglob("*.html")]
    files += [path for package in ("calculator", "common") for path in (code / package).rglob("*.py")]
    files += [path for folder in settings.LOCALE_PATHS for path in Path(folder).rglob("*.mo")]
    digest = hashlib.sha256(version("weasyprint").encode())
    for path in sorted(files):
        digest.update(path.read_bytes())
    return digest.hexdigest()


@cache
def _stylesheet() -> SafeString:
    return SafeString((Path(settings.ASSETS_DIR) / _STYLESHEET).read_text(encoding="utf-8"))


def _logo() -> str:
    return _data_url(settings.FIRM_LOGO) if settings.FIRM_LOGO else ""


@cache
def _data_url(path: str) -> str:
    return f"data:{mimetypes.guess_type(path)[0]};base64,{base64.b64encode(Path(path).read_bytes()).decode()}"
