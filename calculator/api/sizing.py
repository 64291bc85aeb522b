from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import Router

from calculator.api.document import SHEET_BODY, answers, result_answer
from calculator.reports.pdf import pdf_response, render_pdf
from calculator.reports.stamp import Stamp
from calculator.sizing import service
from calculator.sizing.reading import MAX_BYTES
from calculator.sizing.result import Result
from common import ratelimit

router = Router(tags=["Sizing"])
PDF: dict[str, Any] = {
    "description": "The report",
    "content": {"application/pdf": {"schema": {"type": "string", "format": "binary"}}},
}


@router.post(
    "/size",
    summary="Size a sheet",
    url_name="size",
    openapi_extra={"requestBody": SHEET_BODY, "responses": {200: result_answer()} | answers(400, 413, 422, 503)},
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


def _sized(request: HttpRequest) -> Result:
    # Not ninja's parser, which would keep the last of two equal keys. One byte more than allowed shows "too large".
    return service.size(service.read(request.read(MAX_BYTES + 1)))
