"""The parts of the OpenAPI document that come from the sheet and result schemas."""

from collections.abc import Collection
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import JsonSchemaMode, models_json_schema

from calculator import kinds
from calculator.api import names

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


def components(taken: Collection[str]) -> dict[str, Any]:
    every = kinds.every()
    # One mode for all, so that a sheet has one name whether it is sent or comes back inside a result.
    mode: JsonSchemaMode = "validation"
    sheets = {f"{_title(kind)}Sheet": kind.sheet for kind in every}
    results = {f"{_title(kind)}Result": kind.result for kind in every}
    models: dict[str, type[BaseModel]] = {"Errors": Errors, **sheets, **results}
    refs, document = models_json_schema([(model, mode) for model in models.values()], ref_template=_REF)
    roots = {name: refs[model, mode]["$ref"].rpartition("/")[2] for name, model in models.items()}
    return names.pinned(document["$defs"], roots, {*taken, "Sheet", "Result"}) | {
        "Sheet": {"anyOf": [{"$ref": _REF.format(model=name)} for name in sheets]},
        "Result": {"anyOf": [{"$ref": _REF.format(model=name)} for name in results]},
    }


def _title(kind: kinds.Kind) -> str:
    return kind.name.title().replace("_", "")
