"""The parts list as a file for purchasing."""

import hashlib
from dataclasses import dataclass, replace

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from calculator.reports.outline import Outline
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing.result import Result
from calculator.sizing.screw.sheet import ScrewSheet
from common.spreadsheet import csv_line


@dataclass(frozen=True)
class OrderRow:
    """A line of a sheet's parts list, or without a quantity, the word that a component's parts are missing."""

    order_code: str
    quantity: int | None
    description: str
    note: str
    axis: str = ""  # its name, in a machine
    machining: str = ""  # a hash of the workshop's drawing, of which the order code says nothing
    passes: bool = False
    has_machined_ends: bool = False  # a ball screw's, with or without a drawing of ours


def order_rows(result: Result) -> list[OrderRow]:
    """Return what to order. A missing or failing product is named in the notes."""
    outline, doubt = Outline(result), _("A catalogue figure needs confirming by the technical office.")
    notes = dict.fromkeys(outline.to_confirm, doubt)
    rows = []
    for component in outline.components:
        axis, sheet = component.named(""), component.result.sheet
        if not component.parts:
            rows.append(OrderRow("", None, component.label.removeprefix(axis), component.order_note, component.name))
        for index, part in enumerate(component.parts):
            own_note = notes.get(part.designation, "") if part.order_code else _("not sold by us")
            note = f"{component.order_note} {own_note}".strip()
            machining = _hash_of(component.machining) if index == 0 and component.machining else ""
            description = part.description.removeprefix(axis)
            passes = component.result.passes
            is_machined = index == 0 and isinstance(sheet, ScrewSheet) and sheet.screw.machining != "none"
            row = OrderRow(part.order_code, part.quantity, description, note, component.name, machining, passes)
            rows.append(replace(row, has_machined_ends=is_machined))
    return rows


def _hash_of(drawing: WorkshopDrawing) -> str:
    views = [figure.svg for row in drawing.figure_rows for figure in row]
    return hashlib.sha256(repr((views, drawing.listings, drawing.notes)).encode()).hexdigest()


def parts_response(result: Result, reference: str, *, approved: bool = False) -> HttpResponse:
    """Return the parts list as a CSV download."""
    status = _("approved") if approved else _("preliminary")
    rows = []
    for row in order_rows(result):
        description = " · ".join(filter(None, (row.axis, row.description)))
        rows.append((row.order_code, row.quantity, description, row.note, reference, status))
    headings = (_("Order code"), _("Quantity"), _("Description"), _("Note"), _("Reference"), _("State"))
    # The byte-order mark tells Excel that this is UTF-8.
    content = "".join(map(csv_line, [headings, *rows])).encode("utf-8-sig")
    disposition = content_disposition_header(as_attachment=True, filename=f"{reference}-parts.csv")
    return HttpResponse(content, content_type="text/csv; charset=utf-8", headers={"Content-Disposition": disposition})
