import json
import re
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError
from ninja.openapi.docs import DocsBase
from ninja.openapi.schema import OpenAPISchema

from calculator.api import openapi, parts, sizing
from calculator.sizing import kinds
from calculator.sizing.errors import FieldError, NotJsonError, SheetError, TooLargeError
from calculator.sizing.validation import message_for
from catalog import api as catalogue


class SwaggerPage(DocsBase):
    """Swagger UI from our own static files. Ninja's page would fetch it from a CDN."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **path_params: object) -> HttpResponse:
        """Return the page, with a copy of the document as OpenAPI 3.0: with 3.1, Swagger UI freezes for seconds."""
        text = re.sub(r'"const": ("\w+"|\d+)', r'"enum": [\1]', json.dumps(api.get_openapi_schema(), default=str))
        document = json.loads(text) | {"openapi": "3.0.3"}
        url = self.get_openapi_url(api, path_params)
        document["info"]["description"] = f"To generate a client, use the OpenAPI 3.1 document: [{url}]({url})"
        # Deep linking puts a link inside each button, which screen readers cannot use.
        swagger = {"spec": document, "deepLinking": False, "validatorUrl": None}
        return render(request, "api/docs.html", {"swagger": swagger})


class SizingApi(NinjaAPI):
    _documents: dict[object, OpenAPISchema] = {}  # kept, as each takes long to build

    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        """Return ninja's document, with the schemas of sheets and results added."""
        key = (get_language(), *(kind.name for kind in kinds.every()))
        if key not in self._documents:
            document = super().get_openapi_schema(**options)
            document["components"]["schemas"] |= openapi.schemas(taken=document["components"]["schemas"])
            document["paths"]["/api/v1/products"]["get"]["responses"] |= openapi.error_responses(422, 429, 503)
            document["paths"]["/api/v1/parts"]["post"]["responses"] |= openapi.error_responses(400, 413, 422, 429, 503)
            self._documents[key] = document
        return self._documents[key]


api = SizingApi(title="NBS sizing", version="1", urls_namespace="api", docs=SwaggerPage())
api.add_router("", sizing.router)
api.add_router("", catalogue.router)
api.add_router("", parts.router)


def _errors(errors: Iterable[FieldError], status: int) -> HttpResponse:
    return JsonResponse({"errors": [{"field": e.field, "message": e.message} for e in errors]}, status=status)


@api.exception_handler(SheetError)
def bad_sheet(request: HttpRequest, error: SheetError) -> HttpResponse:
    """Return the sheet's errors, with the status for their kind."""
    return _errors(error.errors, {NotJsonError: 400, TooLargeError: 413}.get(type(error), 422))


@api.exception_handler(ValidationError)
def bad_query(request: HttpRequest, error: ValidationError) -> HttpResponse:
    """Return the errors of the query parameters or of a list of parts, in the same form as a sheet's."""
    errors = []
    for detail in error.errors:
        place = detail["loc"][2:] if detail["loc"][0] == "body" else detail["loc"][-1:]
        errors.append(FieldError(".".join(map(str, place)), message_for(detail)))
    return _errors(errors, 422)


@api.exception_handler(HttpError)
def bad_body(request: HttpRequest, error: HttpError) -> HttpResponse:
    """Return the error for a body that ninja could not read."""
    if isinstance(error.__cause__, RequestDataTooBig):
        return _errors([FieldError("", _("The request is too large."))], 413)
    return _errors([FieldError("", _("The body is not JSON."))], error.status_code)


urlpatterns = [path("", api.urls)]
