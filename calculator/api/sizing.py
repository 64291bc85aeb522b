from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import Router

from calculator.api.document import SHEET_BODY, answers, result_answer
from calculator.reports.dxf import MEDIA_TYPE, Drawing, dxf_response
from calculator.reports.pdf import pdf_response, render_pdf
from calculator.reports.stamp import Stamp
from calculator.sizing import service
from calculator.sizing.json_file import MAX_BYTES
from calculator.sizing.result import Result
from calculator.sizing.validation import refuse_unoffered
from common import ratelimit

router = Router(tags=["Sizing"])
_FILE = {"schema": {"type": "string", "format": "binary"}}
PDF: dict[str, Any] = {"description": "The report", "content": {"application/pdf": _FILE}}
DXF: dict[str, Any] = {"description": "The drawing", "content": {MEDIA_TYPE: _FILE}}


@router.post(
    "/size",
    summary="Size a sheet",
    url_name="size",
    openapi_extra={"requestBody": SHEET_BODY, "responses": {200: result_answer()} | answers(400, 413, 422, 429, 503)},
)
def size(request: HttpRequest) -> HttpResponse:
    """That no product passes is a result, not an error. Texts follow Accept-Language; codes and numbers do not."""
    return HttpResponse(_sized(request).model_dump_json(), content_type="application/json")


@router.post(
    "/report",
    summary="Size a sheet and get its report",
    url_name="report",
    openapi_extra={"requestBody": SHEET_BODY, "responses": {200: PDF} | answers(400, 413, 422, 429, 503)},
)
def report(request: HttpRequest) -> HttpResponse:
    """A preliminary PDF, in the language of Accept-Language."""
    result = _sized(request)
    ratelimit.spend(request, "pdf")
    stamp = Stamp.preliminary(result)
    return pdf_response(render_pdf(result, stamp), stamp.reference)


@router.post(
    "/dxf",
    summary="Size a sheet and get its screw's end machining, or the hole patterns of its rails",
    url_name="dxf",
    openapi_extra={"requestBody": SHEET_BODY, "responses": {200: DXF} | answers(400, 413, 422, 429, 503)},
)
def dxf(request: HttpRequest, drawing: Drawing | None = None) -> HttpResponse:
    """In mm at 1:1, in the language of Accept-Language. A result without a drawing is a 422 that says why."""
    result = _sized(request)
    return dxf_response(result, Stamp.preliminary(result), drawing)


def _sized(request: HttpRequest) -> Result:
    # Not ninja's parser, which would keep the last of two equal keys. One byte more than allowed shows "too large".
    sheet = service.read(request.read(MAX_BYTES + 1))
    refuse_unoffered(sheet.kind)
    return service.size(sheet)
