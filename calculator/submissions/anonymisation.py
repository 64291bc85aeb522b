"""A sheet and its result without anything that a person wrote. Figures, choices and catalogue products stay."""

import re
from collections.abc import Iterator
from functools import reduce
from typing import Any

from calculator import kinds
from calculator.sizing.paths import SheetData, value_at, with_changes
from calculator.sizing.schema import Section, field_at
from calculator.submissions.numbered_names import numbered
from calculator.submissions.stored_sheets import open_data

GONE = "[…]"
# Text that the result rests on: a catalogue's series, the marks of linked parts, and the names that are numbered.
_NOT_WRITTEN = re.compile(r"(^|\.)(series|link\.\w+|steps\.name|axes\.name)$")


def sheet_data(data: SheetData) -> SheetData:
    """A name can be typed into any free text, so all of it goes."""
    bare: dict[str, Any] = _without_writing(kinds.get(data["kind"]).sheet, numbered(data, data))
    return bare | {"company": {}}


def without_unread(data: SheetData) -> SheetData:
    """An unfinished sheet can have words where a number belongs, and a product that no catalogue has."""
    opened = open_data(data)
    unread = [error.field for error in opened.errors]
    if opened.sheet is None:  # then the products were not looked up
        for prefix, kind in {"": data["kind"], **{f"{key}.": key for key in data if key in kinds.NAMES}}.items():
            unread.append(prefix + getattr(kinds.get(kind).sheet, "product_key", ""))
        unread += [f"axes.{i}.{path}" for i in range(len(data.get("axes") or ())) for path in ("block", "screw.nut")]
    return with_changes(data, {path: None for path in unread if isinstance(value_at(data, path), str)})


def result_data(stored: dict[str, Any]) -> dict[str, Any]:
    """Works on the stored JSON, so that a result of any version keeps all its other keys."""
    unnamed = _unnamed(numbered(stored, stored["sheet"]), set(), [])
    bare: dict[str, Any] = reduce(_without_drawing_number, _drawing_numbers(stored), unnamed)
    return bare


def _without_writing(schema: type[Section], data: Any, path: str = "") -> Any:
    if isinstance(data, list):
        return [_without_writing(schema, row, path) for row in data]
    if not isinstance(data, dict):
        return data
    return {
        name: _without_writing(schema, value, f"{path}{name}.")
        for name, value in data.items()
        if not (isinstance(value, str) and _is_free_text(schema, path + name))
    }


def _is_free_text(schema: type[Section], path: str) -> bool:
    field = field_at(schema, path)
    return field is None or (field.annotation in (str, str | None) and not _NOT_WRITTEN.search(path))


def _unnamed(data: Any, row_names: set[str], own: list[str]) -> Any:
    """A result repeats the names of its sheet's rows, and `own`: those of products given by their ratings."""
    if isinstance(data, list):
        return [_unnamed(row, row_names, own) for row in data]
    if not isinstance(data, dict):
        return data
    if isinstance(sheet := data.get("sheet"), dict):
        row_names = set(_row_names(sheet))
        own = sorted(_own_products(data), key=len, reverse=True)
    bare: dict[str, Any] = {}
    for key, value in data.items():
        if key == "sheet":
            bare[key] = sheet_data(value)
        elif key in {"product", "candidates"}:  # the catalogue's, whatever the customer's own is called
            bare[key] = value
        elif not isinstance(value, str):
            bare[key] = _unnamed(value, row_names, own)
        elif key == "name" and value in row_names and "rail" not in data:  # an axis keeps its number
            bare[key] = ""
        elif key == "designation" and value in own:
            bare[key] = GONE
        elif key in {"verdict", "message"}:
            bare[key] = reduce(_without_subject, own, value)
        else:
            bare[key] = value
    return bare


def _drawing_numbers(data: Any) -> Iterator[str]:
    if isinstance(data, dict) and data.get("drawing_number"):
        yield data["drawing_number"].strip()
    for value in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        yield from _drawing_numbers(value)


def _without_drawing_number(data: Any, number: str) -> Any:
    """The screw's line in a parts list ends with it."""
    if isinstance(data, list):
        return [_without_drawing_number(row, number) for row in data]
    if not isinstance(data, dict):
        return data
    if "order_code" in data and data.get("description", "").endswith(f" {number}"):
        return data | {"description": data["description"].removesuffix(number) + GONE}
    return {key: _without_drawing_number(value, number) for key, value in data.items()}


def _without_subject(sentence: str, name: str) -> str:
    """Only once: a name such as "1" must not take every figure with it."""
    return re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", GONE, sentence, count=1)


def _own_products(data: Any) -> Iterator[str]:
    """Of a sheet, and of the sheets inside it at any depth."""
    if isinstance(data, dict) and data.get("kind") in kinds.NAMES:
        given = data.get(getattr(kinds.get(data["kind"]).sheet, "product_key", ""))
        if isinstance(given, dict) and given.get("name"):
            yield given["name"]
    for part in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        yield from _own_products(part)


def _row_names(data: Any) -> Iterator[str]:
    for value in data.values() if isinstance(data, dict) else ():
        for row in value if isinstance(value, list) else ():
            if isinstance(row, dict) and row.get("name"):
                yield row["name"]
            yield from _row_names(row)
        yield from _row_names(value)
