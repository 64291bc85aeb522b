"""The operations that take a sheet. Their docstrings are shown in the OpenAPI document."""

from django.http import HttpRequest, HttpResponse
from ninja import Router

from calculator.api.openapi import post_operation
from calculator.reports.dxf import MEDIA_TYPE, Drawing, dxf_response
from calculator.reports.pdf import pdf_response, render_pdf
from calculator.reports.stamp import Stamp
from calculator.sizing import service
from calculator.sizing.json_file import MAX_BYTES
from calculator.sizing.result import Result
from calculator.sizing.validation import refuse_unoffered
from common import ratelimit

router = Router(tags=["Sizing"])


@router.post("/size", summary="Size a sheet", url_name="size", openapi_extra=post_operation("The result"))
def size(request: HttpRequest) -> HttpResponse:
    """Returns the result, also when no product passes. Texts follow Accept-Language; codes and numbers do not."""
    return HttpResponse(_size_posted_sheet(request).model_dump_json(), content_type="application/json")


@router.post(
    "/report",
    summary="Size a sheet and get its report",
    url_name="report",
    openapi_extra=post_operation("The report", "application/pdf"),
)
def report(request: HttpRequest) -> HttpResponse:
    """Returns a preliminary PDF, in the language of Accept-Language."""
    result = _size_posted_sheet(request)
    ratelimit.spend(request, "pdf")
    stamp = Stamp.preliminary(result)
    return pdf_response(render_pdf(result, stamp), stamp.reference)


@router.post(
    "/dxf",
    summary="Size a sheet and get its screw's end machining, or the hole patterns of its rails",
    url_name="dxf",
    openapi_extra=post_operation("The drawing", MEDIA_TYPE),
)
def dxf(request: HttpRequest, drawing: Drawing | None = None) -> HttpResponse:
    """Returns the drawing in mm at 1:1, in the language of Accept-Language. Without one, a 422 says why."""
    result = _size_posted_sheet(request)
    return dxf_response(result, Stamp.preliminary(result), drawing)


def _size_posted_sheet(request: HttpRequest) -> Result:
    # Not ninja's parser, which would keep the last of two equal keys. One byte more than allowed shows "too large".
    sheet = service.read(request.read(MAX_BYTES + 1))
    refuse_unoffered(sheet.kind)
    return service.size(sheet)
