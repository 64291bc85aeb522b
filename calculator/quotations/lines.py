"""The first lines of a quotation, from a sheet, a project or a list of parts."""

from dataclasses import replace

from django.utils import translation
from django.utils.translation import gettext as _

from calculator.projects.parts_list import project_lines
from calculator.quotations.models import Quotation, QuotationLine
from calculator.quotations.pricing import PriceLookup
from calculator.reports.parts import OrderRow, order_rows
from calculator.submissions.enquiries import listed_parts
from calculator.submissions.models import State, Submission
from calculator.submissions.stored_sheets import frozen_result, open_newest
from catalog.parts import Fit, ListedPart


def parts_of(submission: Submission) -> list[str]:
    """Return a sheet's parts in a form that no language changes, to tell whether they have changed."""
    return sorted(f"{row.quantity} × {row.order_code} {row.has_machined_ends}" for row in _rows(submission))


def first_lines(quotation: Quotation) -> list[QuotationLine]:
    """Return the priced lines, unsaved. Descriptions are in the customer's language, and remarks in the active one."""
    submission, prices, lines = quotation.submission, PriceLookup(), []
    with translation.override(submission.language):
        listed = [(part, _listed_line(part)) for part in listed_parts(submission)]
        rows = _counted_rows(quotation)
    for part, line in listed:
        if not part.read.quantity:
            line.remark = _("No quantity was understood, so it is 1.")
        prices.fill(line)
        lines.append(line)
    for row in rows:
        description = " · ".join(filter(None, (row.axis, row.description, row.note)))
        line = QuotationLine(order_code=row.order_code, description=description, quantity=row.quantity or 1)
        line.has_machined_ends = row.has_machined_ends
        prices.fill(line)
        lines.append(line)
    return lines


def _rows(submission: Submission) -> list[OrderRow]:
    """The parts of the report in force, or else of the newest revision."""
    if submission.state == State.DECLINED:
        return []
    report = submission.report_in_force()
    result = frozen_result(report, translation.get_language()) if report else open_newest(submission).result
    return order_rows(result) if result else []


def _counted_rows(quotation: Quotation) -> list[OrderRow]:
    """The rows with their quantities multiplied out."""
    if not quotation.project:
        rows = _rows(quotation.submission)
        return [replace(row, quantity=row.quantity and row.quantity * quotation.sets) for row in rows]
    rows = []
    for line in project_lines(quotation.project):
        row = OrderRow(line.order_code, line.quantity, line.description, line.note, axis=", ".join(line.used_in))
        rows.append(replace(row, has_machined_ends=line.has_machined_ends))
    return rows


def _listed_line(part: ListedPart) -> QuotationLine:
    words = [_("Your line: %(text)s") % {"text": part.text}]
    if part.fit != Fit.OWN:
        words.append(str(part.fit.label))
    order_code = (part.offer and part.offer.order_code) or ""
    description = f"{' · '.join(words)}\n{' '.join(part.notes)}".strip()
    return QuotationLine(order_code=order_code, description=description, quantity=part.read.quantity or 1)
