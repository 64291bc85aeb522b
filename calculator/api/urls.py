from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import path
from ninja import NinjaAPI
from ninja.errors import ValidationError
from ninja.openapi.docs import DocsBase
from ninja.openapi.schema import OpenAPISchema

from calculator.api import document, sizing
from calculator.sizing.errors import FieldError, NotJsonError, SheetError, TooLargeError
from calculator.sizing.validation import message_for
from catalog import api as catalogue


class Docs(DocsBase):
    """Swagger UI from our own static files. Ninja's page would fetch it from a CDN."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        swagger = {"url": self.get_openapi_url(api, kwargs), "deepLinking": True, "validatorUrl": None}
        return render(request, "api/docs.html", {"swagger": swagger})


class Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(**options)
        schema["components"]["schemas"] |= document.components(taken=schema["components"]["schemas"])
        schema["paths"]["/api/v1/products"]["get"]["responses"] |= document.answers(422, 429, 503)
        return schema


api = Api(title="NBS sizing", version="1", urls_namespace="api", docs=Docs())
api.add_router("", sizing.router)
api.add_router("", catalogue.router)


def _errors(errors: Iterable[FieldError], status: int) -> HttpResponse:
    return JsonResponse({"errors": [{"field": e.field, "message": e.message} for e in errors]}, status=status)


@api.exception_handler(SheetError)
def bad_sheet(request: HttpRequest, error: SheetError) -> HttpResponse:
    return _errors(error.errors, {NotJsonError: 400, TooLargeError: 413}.get(type(error), 422))


@api.exception_handler(ValidationError)
def bad_query(request: HttpRequest, error: ValidationError) -> HttpResponse:
    return _errors((FieldError(str(detail["loc"][-1]), message_for(detail)) for detail in error.errors), 422)


urlpatterns = [path("", api.urls)]
