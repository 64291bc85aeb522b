"""The report as a PDF."""

import hashlib
import re
from dataclasses import replace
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
_ALSO_IN_A_TABLE = ("cycle", "torque")  # the keys of charts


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
    cover_figures, *figures = _machine_figures(outline) if outline.axes else _figures(outline)
    sections = []
    for section, own in zip(outline.sections, figures, strict=True):
        is_an_axis = outline.axes and section.name  # of a machine, whose report must hold three of them
        sections.append(
            (section, own, [table.without_minor_rows() if is_an_axis else table for table in section.tables])
        )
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
    return {"stylesheet": _stylesheet(), "logo": firm.current().logo, **firm.context()}


def _figures(outline: Outline) -> list[list[Figure]]:
    """Those of page 1, and then those of each section. Beside the picture, page 1 has the last part's first figure."""
    cover = [outline.picture] if outline.picture else []
    sections = [
        [each for each in section.drawings + section.charts if each.in_pdf and each not in cover]
        for section in outline.sections
    ]
    last = next((own for own in reversed(sections) if own), [])
    if last:
        cover.append(last.pop(0))
    for own in sections:
        if len(own) % 2 and own[-1].key in _ALSO_IN_A_TABLE:
            own.pop()  # it would leave half a row empty
    return [cover, *sections]


def _machine_figures(outline: Outline) -> list[list[Figure]]:
    """As `_figures`. Three axes leave room only for the whole machine, and for the motors' curves, which decide."""
    curves = []
    for part in outline.components:
        if part.motor_groups:
            curves += [replace(each, title=part.named(each.title)) for each in part.charts if each.key == "motor_curve"]
    cover = [*filter(None, [outline.picture]), *outline.whole.charts]
    return [cover, curves, *([] for _each in outline.components)]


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
