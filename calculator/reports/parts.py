"""The parts list as a file for purchasing."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from calculator.reports.outline import Outline
from calculator.sizing.result import Result
from common.spreadsheet import csv_line


def parts_response(result: Result, reference: str, *, approved: bool = False) -> HttpResponse:
    """Return the parts list as a CSV download. A missing or failing product is named in its notes."""
    status = _("approved") if approved else _("preliminary")
    outline, doubt = Outline(result), _("A catalogue figure needs confirming by the technical office.")
    notes = dict.fromkeys(outline.to_confirm, doubt)
    rows: list[tuple[object, ...]] = []
    for component in outline.components:
        if not component.parts:
            rows.append(("", "", component.label, component.order_note, reference, status))
        for part in component.parts:
            own_note = notes.get(part.designation, "") if part.order_code else _("not sold by us")
            note = f"{component.order_note} {own_note}".strip()
            rows.append((part.order_code, part.quantity, part.description, note, reference, status))
    headings = (_("Order code"), _("Quantity"), _("Description"), _("Note"), _("Reference"), _("State"))
    # The byte-order mark tells Excel that this is UTF-8.
    content = "".join(map(csv_line, [headings, *rows])).encode("utf-8-sig")
    disposition = content_disposition_header(as_attachment=True, filename=f"{reference}-parts.csv")
    return HttpResponse(content, content_type="text/csv; charset=utf-8", headers={"Content-Disposition": disposition})
