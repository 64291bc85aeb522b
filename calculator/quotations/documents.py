"""A quotation as a PDF for the customer, and as CSV for the ERP."""

from django.template.loader import render_to_string
from django.utils import timezone, translation

from calculator.quotations.models import Quotation
from calculator.reports import renderer
from calculator.reports.pdf import letterhead
from calculator.sizing.paths import value_at
from calculator.submissions.models import EnquiryKind
from common.bidi import without_bidi_controls
from common.spreadsheet import csv_line

# In English whatever the reader's language, so that an ERP's import can rely on them.
_COLUMNS = (
    *("quotation", "reference", "company", "vat_number", "accepted_on", "position", "order_code", "description"),
    *("quantity", "unit_price", "amount", "discount_percent", "vat_percent", "currency", "delivery_days"),
)


def pdf_of(quotation: Quotation, number: str) -> bytes:
    """Return the PDF with today's date, in the customer's language. Raises TryLaterError."""
    submission, sheets = quotation.submission, list(quotation.sheets())
    context = {
        "quotation": quotation,
        "number": number,
        "date": timezone.localdate(),
        "submission": submission,
        "company": submission.newest().data.get("company"),
        "sheets": sheets,
        "is_list": submission.kind == EnquiryKind.PARTS,
        "unapproved": [sheet.reference for sheet in sheets if sheet.is_sheet and not sheet.report_in_force()],
    }
    with translation.override(submission.language):
        html = without_bidi_controls(render_to_string("quotations/pdf.html", context | letterhead()))
    return renderer.shared.render(lambda: html)


def csv_of(quotation: Quotation) -> str:
    """Return the priced lines of an accepted quotation. Amounts are before the discount and VAT."""
    submission = quotation.submission
    vat_number = str(value_at(submission.newest().data, "company.vat_number") or "")
    accepted_on = str(timezone.localdate(quotation.decided_at))
    header = (quotation.number, submission.reference, submission.company, vat_number, accepted_on)
    terms = (quotation.discount_percent, quotation.vat_percent, quotation.currency)
    rows: list[tuple[object, ...]] = [_COLUMNS]
    for position, line in enumerate(quotation.all_lines, 1):
        if line.amount is not None:
            part = (position, line.order_code, line.description, line.quantity, line.unit_price, line.amount)
            rows.append((*header, *part, *terms, line.delivery_days))
    return "\ufeff" + "".join(map(csv_line, rows))
