"""A draft as a JSON file, and back. The sheet may be unfinished."""

import json
import math

from calculator.sheets.bindings import FieldBinding, ProductBinding, RowsBinding
from calculator.sheets.cells import UNSTORABLE
from calculator.sheets.compound_bindings import PointBinding
from calculator.sheets.kinds import form_of
from calculator.sizing import kinds, service
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.json_file import read_json
from calculator.sizing.paths import SheetData, value_at, with_changes


def written(data: SheetData) -> str:
    """Return the sheet as the text of a JSON file."""
    # In the schema's order, which PostgreSQL does not keep.
    order = list(kinds.get(data["kind"]).sheet.model_fields)
    ordered = {key: data[key] for key in order if key in data} | data
    return json.dumps(ordered, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def opened(content: bytes) -> SheetData:
    """Return the file's data, unchanged. Raises SheetError for errors that the form could not show at a field."""
    data = read_json(content)
    errors = _errors(data)
    if not isinstance(data, dict) or (errors and not _form_shows(data, errors)):
        raise SheetError(*errors)
    return data


def _errors(data: object) -> tuple[FieldError, ...]:
    try:
        service.size_data(data)
    except SheetError as error:
        return error.errors
    return ()


def _form_shows(data: SheetData, errors: tuple[FieldError, ...]) -> bool:
    """Return whether the form would keep each wrong value, so that none is dropped unseen."""
    if data.get("kind") not in kinds.NAMES:
        return False
    form, shown = form_of(data["kind"]).for_sheet(data), {}
    for binding in {form.binding_at(error.field) for error in errors}:
        if binding is None or not _has_shape(binding, value := value_at(data, binding.path)):
            return False
        shown[binding.path] = binding.value(binding.texts(value))
    return _errors(with_changes(data, shown)) == errors


def _has_shape(binding: FieldBinding, value: object) -> bool:
    if isinstance(binding, RowsBinding) and value is not None:
        return isinstance(value, list) and len(value) <= binding.most and all(map(_is_flat, value))
    if isinstance(binding, PointBinding) and value is not None:
        return isinstance(value, list) and len(value) == 3 and all(map(_is_scalar, value))
    return _is_scalar(value) or (isinstance(binding, ProductBinding) and _is_flat(value))


def _is_flat(row: object) -> bool:
    return isinstance(row, dict) and all(_has_field(key, value) for key, value in row.items())


def _has_field(key: str, value: object) -> bool:
    if key == "during":
        return isinstance(value, list) and all(isinstance(name, str) and _is_scalar(name) for name in value)
    if key == "to_mm" and isinstance(value, dict):
        return all(map(_is_scalar, (*value, *value.values())))
    return _is_scalar(value)


def _is_scalar(value: object) -> bool:
    if isinstance(value, str):
        return not UNSTORABLE.search(value)
    return value is None or (isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value))
