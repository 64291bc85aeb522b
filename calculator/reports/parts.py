"""The parts list as a file for purchasing."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from calculator.sizing.result import Result
from common.spreadsheet import csv_line


def parts_response(result: Result, filename: str) -> HttpResponse:
    rows = [(part.quantity, part.order_code, part.description) for part in result.parts]
    text = "".join(map(csv_line, [(_("Quantity"), _("Order code"), _("Description")), *rows]))
    headers = {"Content-Disposition": content_disposition_header(as_attachment=True, filename=filename)}
    # The byte-order mark tells spreadsheets that it is UTF-8.
    return HttpResponse(text.encode("utf-8-sig"), content_type="text/csv; charset=utf-8", headers=headers)
