"""The drawings for CAD: a screw's machined ends, and the hole patterns of rails and blocks."""

from typing import Literal, get_args

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from calculator.reports.guide.holes import HolePatterns
from calculator.reports.kinds import presentation_of
from calculator.reports.outline import Outline
from calculator.reports.stamp import Stamp
from calculator.reports.workshop import Listing, listings_view, notes_view
from calculator.sizing import kinds
from calculator.sizing.errors import WHOLE_SHEET, FieldError, SheetError
from calculator.sizing.plausibility.guide import check_plate_overhang
from calculator.sizing.result import Result

MEDIA_TYPE = "image/vnd.dxf"
Drawing = Literal["ends", "holes"]
DRAWINGS: tuple[Drawing, ...] = get_args(Drawing)


class NoDrawingError(SheetError):
    def __init__(self, message: str, field: str = WHOLE_SHEET) -> None:
        super().__init__(FieldError(field, message))
        self.message = message


def render_dxf(result: Result, stamp: Stamp, drawing: str | None = None) -> bytes:
    """Return the DXF file, or raise `NoDrawingError`. Activate the language that the sheet was sized in."""
    if _chosen(result, drawing) == "holes":
        return _holes(result, Listing(_("Hole patterns"), _status_entries(stamp)))
    from common.drawing.dxf import dxf

    outline, rows = Outline(result), []
    for part in outline.components:
        if part.machining:
            own = part.machining.dxf_rows(Listing(part.named(_("End machining")), _status_entries(stamp)))
            own[0][0].title = part.named(own[0][0].title)
            rows += own
    if not rows:
        raise NoDrawingError(_why_none(outline))
    return dxf(rows)


def hole_patterns(result: Result) -> dict[str, HolePatterns]:
    """Return the hole patterns of each component that has them, by its prefix."""
    found = {prefix: presentation_of(part.kind).hole_patterns(part) for prefix, part in result.components()}
    return {prefix: patterns for prefix, patterns in found.items() if patterns}


def _chosen(result: Result, drawing: str | None) -> str:
    """Unless one is asked for: the ends where there is a screw."""
    if drawing and drawing not in DRAWINGS:
        raise NoDrawingError(_("Give one of: %(choices)s.") % {"choices": ", ".join(DRAWINGS)}, "drawing")
    has_screw = any(presentation_of(part.kind).is_machined for _prefix, part in result.components())
    return drawing or ("ends" if has_screw else "holes")


def _holes(result: Result, status: Listing) -> bytes:
    from common.drawing.dxf import dxf

    if not (found := hole_patterns(result)):
        raise NoDrawingError(
            _("Hole patterns are drawn for NBS's rails and blocks. This result has none, so there is no drawing.")
        )
    rows = []
    for prefix, patterns in found.items():
        part, views = dict(result.components())[prefix], patterns.views()
        for view in views if len(found) > 1 else ():
            view.title = f"{kinds.part_label(result, prefix)} · {view.title}"
        notes = [] if part.passes else [part.verdict]
        notes += [found.message for found in check_plate_overhang(part)] + patterns.notes()
        rows += [
            *([view] for view in views),
            [listings_view([status, patterns.listing()], patterns.dot), notes_view(notes, patterns.dot)],
        ]
    return dxf(rows)


def _status_entries(stamp: Stamp) -> list[tuple[str, str]]:
    return [
        (_("Reference"), stamp.reference),
        *([(_("Revision"), str(stamp.revision))] if stamp.revision else []),
        (_("Date"), stamp.date.isoformat()),
        (_("State"), _("Approved") if stamp.approval else _("Preliminary: not checked by an engineer")),
        (_("Scale"), "1:1, mm"),
    ]


def dxf_response(result: Result, stamp: Stamp, drawing: str | None = None) -> HttpResponse:
    """Return the DXF file as a download."""
    name = f"{stamp.reference}-{_chosen(result, drawing)}.dxf"
    headers = {
        "Content-Disposition": content_disposition_header(as_attachment=True, filename=name),
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(render_dxf(result, stamp, drawing), content_type=MEDIA_TYPE, headers=headers)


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
