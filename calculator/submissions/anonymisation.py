"""A sheet and its result without anything that a person wrote. Figures, choices and catalogue products stay."""

import re
from collections.abc import Iterator
from functools import reduce
from itertools import product

from pydantic import JsonValue

from calculator.sizing import kinds
from calculator.sizing.paths import SheetData, value_at, with_changes
from calculator.sizing.schema import Section, field_at
from calculator.submissions.numbered_names import numbered
from calculator.submissions.stored_sheets import open_data

GONE = "[…]"
# Text that the result rests on: a catalogue's series, the marks of linked parts, and the names that are numbered.
_NOT_WRITTEN = re.compile(r"(^|\.)(series|link\.\w+|steps\.name|axes\.name)$")


def sheet_data(data: SheetData) -> SheetData:
    """Return the sheet without its company header and any free text, as a name can be typed into each."""
    bare = _without_free_text(kinds.get(data["kind"]).sheet, numbered(data, data))
    assert isinstance(bare, dict)
    return bare | {"company": {}}


def without_unread(data: SheetData) -> SheetData:
    """Return an unfinished sheet without words that stand where a number or a catalogue's product belongs."""
    opened = open_data(data)
    unread = [error.field for error in opened.errors]
    if opened.sheet is None:  # then the products were not looked up
        unread.append(_product_key(data["kind"]))
        unread += [f"{part}.{_product_key(part)}" for part in data if part in kinds.NAMES]
        for index in range(len(data.get("axes") or ())):
            unread += [f"axes.{index}.block", f"axes.{index}.screw.nut"]
    return with_changes(data, {path: None for path in unread if isinstance(value_at(data, path), str)})


def result_data(stored: SheetData) -> JsonValue:
    """Return a result's JSON without what a person wrote. A result of any release keeps all its other keys."""
    bare = _without_names(numbered(stored, stored["sheet"]), set(), [])
    drawing_numbers = [str(each["drawing_number"]).strip() for each in _objects(stored) if each.get("drawing_number")]
    # The screw's line in a parts list ends with the customer's drawing number.
    for line, number in product(_objects(bare), drawing_numbers):
        description = str(line.get("description"))
        if "order_code" in line and description.endswith(f" {number}"):
            line["description"] = description.removesuffix(number) + GONE
    return bare


def _without_free_text(schema: type[Section], data: JsonValue, path: str = "") -> JsonValue:
    if isinstance(data, list):
        return [_without_free_text(schema, row, path) for row in data]
    if not isinstance(data, dict):
        return data
    return {
        name: _without_free_text(schema, value, f"{path}{name}.")
        for name, value in data.items()
        if not (isinstance(value, str) and _is_free_text(schema, path + name))
    }


def _is_free_text(schema: type[Section], path: str) -> bool:
    field = field_at(schema, path)
    return field is None or (field.annotation in (str, str | None) and not _NOT_WRITTEN.search(path))


def _without_names(data: JsonValue, row_names: set[str], own_products: list[str]) -> JsonValue:
    """A result repeats the names of its sheet's rows, and of the products that the customer gave by their ratings."""
    if isinstance(data, list):
        return [_without_names(row, row_names, own_products) for row in data]
    if not isinstance(data, dict):
        return data
    if isinstance(sheet := data.get("sheet"), dict):
        row_names = set(_row_names(sheet))
        own_products = sorted(_own_products(data), key=len, reverse=True)
    bare = dict(data)
    for key, value in data.items():
        if key == "sheet" and isinstance(value, dict):
            bare[key] = sheet_data(value)
        elif key in {"product", "candidates"}:
            continue  # the catalogue's, whatever the customer's own is called
        elif not isinstance(value, str):
            bare[key] = _without_names(value, row_names, own_products)
        elif key == "name" and value in row_names and "rail" not in data:  # an axis keeps its number
            bare[key] = ""
        elif key == "designation" and value in own_products:
            bare[key] = GONE
        elif key in {"verdict", "message"}:
            bare[key] = reduce(_without_first_mention, own_products, value)
    return bare


def _without_first_mention(sentence: str, name: str) -> str:
    """Only the first: a name such as "1" must not take every figure with it."""
    return re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", GONE, sentence, count=1)


def _objects(data: JsonValue) -> Iterator[dict[str, JsonValue]]:
    """Yield every JSON object in the data, at any depth."""
    if isinstance(data, dict):
        yield data
        data = list(data.values())
    if isinstance(data, list):
        for each in data:
            yield from _objects(each)


def _product_key(kind: str) -> str:
    return getattr(kinds.get(kind).sheet, "product_key", "")  # a sheet that is made of parts has none


def _own_products(data: JsonValue) -> Iterator[str]:
    for sheet in _objects(data):
        if (kind := str(sheet.get("kind"))) in kinds.NAMES:
            given = sheet.get(_product_key(kind))
            if isinstance(given, dict) and given.get("name"):
                yield str(given["name"])


def _row_names(sheet: JsonValue) -> Iterator[str]:
    for section in _objects(sheet):
        for rows in section.values():
            if isinstance(rows, list):
                yield from (str(row["name"]) for row in rows if isinstance(row, dict) and row.get("name"))
