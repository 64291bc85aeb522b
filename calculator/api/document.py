"""The parts of the OpenAPI document that come from the sheet and result schemas."""

from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import JsonSchemaMode, models_json_schema

from calculator.sizing import kinds

_REF = "#/components/schemas/{model}"
_MEANINGS = {
    400: "The body is not JSON",
    413: "The body is over 256 KB",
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


class Error(BaseModel):
    field: str
    message: str


class Errors(BaseModel):
    errors: list[Error]


def _json(name: str, **more: Any) -> dict[str, Any]:
    return {"application/json": {"schema": {"$ref": _REF.format(model=name)}, **more}}


SHEET_BODY = {"required": True, "content": _json("Sheet", example=EXAMPLE)}


def result_answer() -> dict[str, Any]:
    return {"description": "The result", "content": _json("Result")}


def answers(*statuses: int) -> dict[int, Any]:
    return {status: {"description": _MEANINGS[status], "content": _json("Errors")} for status in statuses}


def components() -> dict[str, Any]:
    every = [kinds.get(name) for name in kinds.NAMES]
    # One mode for all, so that a sheet has one name whether it is sent or comes back inside a result.
    mode: JsonSchemaMode = "validation"
    models: list[type[BaseModel]] = [Errors, *(kind.sheet for kind in every), *(kind.result for kind in every)]
    refs, document = models_json_schema([(model, mode) for model in models], ref_template=_REF)
    return {
        **document["$defs"],
        "Sheet": {"anyOf": [refs[kind.sheet, mode] for kind in every]},
        "Result": {"anyOf": [refs[kind.result, mode] for kind in every]},
    }
