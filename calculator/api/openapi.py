"""The parts of the OpenAPI document that come from the sheet and result schemas."""

from collections.abc import Collection

from pydantic import BaseModel
from pydantic.json_schema import JsonSchemaMode, JsonSchemaValue, models_json_schema

from calculator.api.schema_names import with_released_names
from calculator.sizing import kinds

_REF = "#/components/schemas/{model}"
_MEANINGS = {
    400: "The body is not JSON",
    413: "The body is too large. A sheet may have 256 KB",
    422: "The input has errors",
    429: "Too many requests; see Retry-After",
    503: "Busy or unavailable; see Retry-After",
}
EXAMPLE = {
    "format": 1,
    "kind": "rail",
    "layout": {"l1_mm": 300, "l2_mm": 250},
    "masses": [{"kg": 120, "x_mm": 40, "y_mm": 90}],
    "motion": {"speed_m_s": 0.8, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 700},
    "requirements": {"life_km": 20000},
}


class ApiError(BaseModel):
    field: str
    message: str


class ApiErrors(BaseModel):
    errors: list[ApiError]


def _ref(name: str) -> JsonSchemaValue:
    return {"$ref": _REF.format(model=name)}


def post_operation(description: str, media_type: str | None = None) -> dict[str, object]:
    """Return the body and the responses of an operation that takes a sheet and gives a result, or else a file."""
    body = {"application/json": {"schema": _ref("Sheet"), "example": EXAMPLE}}
    schema = {"type": "string", "format": "binary"} if media_type else _ref("Result")
    success = {"description": description, "content": {media_type or "application/json": {"schema": schema}}}
    return {
        "requestBody": {"required": True, "content": body},
        "responses": {200: success} | error_responses(*_MEANINGS),
    }


def error_responses(*statuses: int) -> dict[int, object]:
    """Return the descriptions of these error responses."""
    content = {"application/json": {"schema": _ref("Errors")}}
    return {status: {"description": _MEANINGS[status], "content": content} for status in statuses}


def schemas(taken: Collection[str]) -> dict[str, JsonSchemaValue]:
    """Return the schemas of all sheets, results and errors, under names that are not `taken`."""
    # One mode for all, so that a sheet has one name whether it is sent or comes back inside a result.
    mode: JsonSchemaMode = "validation"
    kinds_by_title = {kind.name.title().replace("_", ""): kind for kind in kinds.every()}
    sheets = {f"{title}Sheet": kind.sheet for title, kind in kinds_by_title.items()}
    results = {f"{title}Result": kind.result for title, kind in kinds_by_title.items()}
    models: dict[str, type[BaseModel]] = {"Errors": ApiErrors, **sheets, **results}
    refs, document = models_json_schema([(model, mode) for model in models.values()], ref_template=_REF)
    roots = {name: refs[model, mode]["$ref"].rpartition("/")[2] for name, model in models.items()}
    named = with_released_names(document["$defs"], roots, {*taken, "Sheet", "Result"})

    # As the rail of an axis, a rail sheet needs no kind. So it is `Sheet` that asks for one.
    named["RailSheet"]["required"].remove("kind")
    named["RailSheet"]["properties"]["kind"]["default"] = "rail"
    return named | {
        "Sheet": {"anyOf": [_ref(name) for name in sheets], "required": ["kind"]},
        "Result": {"anyOf": [_ref(name) for name in results]},
    }
