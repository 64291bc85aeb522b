"""A draft as a JSON file, and back. An unfinished sheet can make the trip too."""

import json
import math
from typing import Any

from calculator import kinds
from calculator.sheets.bindings import FieldBinding, ProductBinding, RowsBinding
from calculator.sheets.cells import UNSTORABLE
from calculator.sheets.compound_bindings import PointBinding
from calculator.sizing import service
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.json_file import read_json
from calculator.sizing.paths import SheetData, value_at, with_changes


def written(data: SheetData) -> str:
    # In the schema's order, which PostgreSQL does not keep.
    order = list(kinds.get(data["kind"]).sheet.model_fields)
    ordered = {key: data[key] for key in order if key in data} | data
    return json.dumps(ordered, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def opened(content: bytes) -> SheetData:
    """The file's data, untouched. Raises SheetError for faults that the form could not show at a field."""
    data: Any = read_json(content)
    errors = _errors(data)
    if errors and not _can_be_mended(data, errors):
        raise SheetError(*errors)
    return dict(data)


def _errors(data: object) -> tuple[FieldError, ...]:
    try:
        service.size_data(data)
    except SheetError as error:
        return error.errors
    return ()


def _can_be_mended(data: Any, errors: tuple[FieldError, ...]) -> bool:
    """Whether each fault would still be there after a trip through the form, so that none is dropped unseen."""
    if not isinstance(data, dict) or data.get("kind") not in kinds.NAMES:
        return False
    form, shown = kinds.get(data["kind"]).form.fitting(data), {}
    for binding in {form.binding_at(error.field) for error in errors}:
        if binding is None or not _has_shape(binding, value := value_at(data, binding.path)):
            return False
        shown[binding.path] = binding.value(binding.texts(value))
    return _errors(with_changes(data, shown)) == errors


def _has_shape(binding: FieldBinding, value: Any) -> bool:
    if isinstance(binding, RowsBinding) and value is not None:
        return isinstance(value, list) and len(value) <= binding.most and all(map(_is_flat, value))
    if isinstance(binding, PointBinding) and value is not None:
        return isinstance(value, list) and len(value) == 3 and all(map(_is_scalar, value))
    return _is_scalar(value) or (isinstance(binding, ProductBinding) and _is_flat(value))


def _is_flat(row: Any) -> bool:
    return isinstance(row, dict) and all(_has_field(key, value) for key, value in row.items())


def _has_field(key: str, value: Any) -> bool:
    if key == "during":
        return isinstance(value, list) and all(isinstance(name, str) and _is_scalar(name) for name in value)
    return all(map(_is_scalar, (*value, *value.values()) if key == "to_mm" and isinstance(value, dict) else [value]))


def _is_scalar(value: Any) -> bool:
    if isinstance(value, str):
        return not UNSTORABLE.search(value)
    return value is None or (type(value) in (int, float) and math.isfinite(value))
