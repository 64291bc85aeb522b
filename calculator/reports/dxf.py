"""The end-machining drawing as a file for CAD."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from calculator.reports.outline import Outline
from calculator.reports.stamp import Stamp
from calculator.reports.workshop import Listing
from calculator.sizing.errors import WHOLE_SHEET, FieldError, SheetError
from calculator.sizing.result import Result

MEDIA_TYPE = "image/vnd.dxf"


class NoDrawingError(SheetError):
    def __init__(self, message: str) -> None:
        super().__init__(FieldError(WHOLE_SHEET, message))
        self.message = message


def render_dxf(result: Result, stamp: Stamp) -> bytes:
    """In the active language, which should be the one that the sheet was sized in. Raises `NoDrawingError`."""
    outline = Outline(result)
    if outline.machining is None:
        raise NoDrawingError(_why_none(outline))
    entries = [
        (_("Reference"), stamp.reference),
        *([(_("Revision"), str(stamp.revision))] if stamp.revision else []),
        (_("Date"), stamp.date.isoformat()),
        (_("State"), _("Approved") if stamp.approval else _("Preliminary: not checked by an engineer")),
        (_("Scale"), "1:1, mm"),
    ]
    return outline.machining.as_dxf(Listing(_("End machining"), entries))


def dxf_response(result: Result, stamp: Stamp) -> HttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(as_attachment=True, filename=f"{stamp.reference}-ends.dxf"),
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(render_dxf(result, stamp), content_type=MEDIA_TYPE, headers=headers)


def _why_none(outline: Outline) -> str:
    screws = [each.result for each in outline.components if each.presentation.is_machined]
    if not screws:
        return _("This sheet has no ball screw, so there is no end-machining drawing.")
    if screws[0].selected is None:
        return _("No nut passes, so there is no end-machining drawing.")
    return _(
        "There is no end-machining drawing: it needs ends that are machined for supports from the catalogue, one of "
        "them fixed, on a screw that is long enough. The technical office can draw others."
    )
