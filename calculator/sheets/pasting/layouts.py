"""What the columns of pasted rows without headings may hold. Only the layouts that fit the cells best are kept."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from django.utils.translation import gettext as _
from pydantic import ValidationError

from calculator.sheets.bindings import RowsBinding
from calculator.sheets.pasting.table import (
    LOAD_LISTS,
    POSITIONS,
    PasteError,
    Row,
    RowTexts,
    field_text,
    fits,
    is_numeric,
    load_mark,
    not_a_table,
    used_width,
)
from calculator.sheets.pasting.totals import is_called_total


@dataclass(frozen=True)
class ListRows:
    """Pasted rows as one list would hold them."""

    binding: RowsBinding
    rows: list[RowTexts]
    is_certain: bool = True  # False: the customer has to confirm them


def best_layouts(binding: RowsBinding, rows: list[Row], start_key: str, beside_forces: bool) -> list[ListRows]:
    """Return the rows in each layout that fits best, or raise PasteError.

    `start_key` is the column that they were pasted into, or "". Moments `beside_forces` may be in the forces' columns.
    """
    loads = [row for row in rows if any(row) and not is_called_total(row)] or rows
    width = max(map(used_width, rows))
    keys = list(binding.columns)
    keys = keys[keys.index(start_key or binding.first_column) :]
    usual = list(_usual_orders(keys, loads, bool(start_key), beside_forces))
    unusual = [order for each in usual for order in _shifted_orders(each, loads)]
    rare = [order for each in usual for order in _reordered(each)] if keys[0] == "name" else []

    def scored(orders: list[list[str]]) -> list[tuple[tuple[int, int], list[str]]]:
        scores = [
            (_score(binding, order, loads, keys[0] == binding.first_column), order)
            for order in orders
            if len(order) >= width
        ]
        return [(score, order) for score, order in scores if score]

    found = scored(usual + unusual)
    # A rare order has to fit better than the others, and not merely as well.
    found += [each for each in scored(rare) if all(each[0] < score for score, _order in found)]
    if not found and width > len(keys):
        message = _("The pasted rows have %(pasted)s columns, but there is room for %(room)s. Nothing was pasted.")
        raise PasteError(message % {"pasted": width, "room": len(keys)})
    if not found:
        raise not_a_table()
    best = min(score for score, _order in found)
    distinct: dict[str, ListRows] = {}
    for order in (order for score, order in found if score == best):
        read = [_read(binding, order[: max(map(len, rows))], row) for row in rows]
        values = [{key: text for key, text in row.items() if text and key != "name"} for row in read]
        distinct.setdefault(repr(values), ListRows(binding, read, order in usual and best[0] == 0))
    return list(distinct.values())


def _usual_orders(keys: list[str], rows: list[Row], is_aimed: bool, beside_forces: bool) -> Iterator[list[str]]:
    """Yield the form's order of columns, with the name or without it. A name may be a number."""
    orders = [keys]
    if beside_forces and "nm" in keys:
        after = keys.index("nm") + 1
        orders.append([*keys[:after], *[""] * len(POSITIONS), *keys[after:]])  # a pure moment acts alike anywhere
    firsts = [row[0] for row in rows if row[0]]
    for order in orders:
        yield order
        is_numbered = is_aimed and max(map(used_width, rows)) > 1 and _count_up(firsts)
        if order[0] == "name" and firsts and not is_numbered:
            yield order[1:]


def _shifted_orders(order: list[str], rows: list[Row]) -> Iterator[list[str]]:
    """Yield the order for rows that have a number or code before their name, or empty columns among the others."""
    used = [any(any(row[place : place + 1]) for row in rows) for place in range(max(map(used_width, rows)))]
    empty = [place for place, is_used in enumerate(used) if not is_used]
    skips = [empty, *([place] for place in empty[:3])] if empty else []
    first, second, *_others = [*(place for place, is_used in enumerate(used) if is_used), 0, 0]
    if order[0] == "name" and second and any(row[second:] and _is_name(row[second]) for row in rows):
        skips += [[first], sorted([first, *empty])]
    for skipped in skips:
        shifted = list(order)
        for place in skipped:
            shifted.insert(place, "")
        yield shifted


def _reordered(order: list[str]) -> Iterator[list[str]]:
    """Yield the order without one of its columns, and with the axis after the load."""
    for missing in order:
        if missing not in ("", "name", *LOAD_LISTS):
            yield [key for key in order if key != missing]
    if "axis" in order:
        place = order.index("axis")
        yield [*order[:place], order[place + 1], "axis", *order[place + 2 :]]


def _score(binding: RowsBinding, order: list[str], rows: list[Row], whole_rows: bool) -> tuple[int, int] | None:
    """Return how many cells do not fit their columns, and how many rows are invalid. None: most cells do not fit."""
    fitting = misfits = invalid = 0
    for row in rows:
        texts = {key: text for key, text in _read(binding, order, row).items() if text}
        wrong = sum(not fits(binding.columns[key], text) for key, text in texts.items())
        # A mark such as Fy gives the axis, and is not just a name.
        wrong += "axis" in binding.columns and "axis" not in texts and bool(load_mark(texts.get("name", "")))
        misfits += wrong
        fitting += len(texts.keys() - {"name", "during"}) - wrong
        invalid += whole_rows and not _is_valid(binding, texts)
    if misfits > max(fitting, 0):
        return None
    # Rows of names alone are the last resort.
    return misfits if fitting else len(rows), invalid


def _is_valid(binding: RowsBinding, texts: RowTexts) -> bool:
    values = {}
    for key, text in texts.items():
        cell = binding.columns[key]
        error = cell.number_error(cell.value(text))
        if (value := cell.value(error.answers[0] if error and error.answers else text)) is not None:
            values[key] = value
    try:
        binding.row_schema.model_validate(binding.nested(values))
    except ValidationError:
        return False
    return True


def _read(binding: RowsBinding, order: list[str], row: Row) -> RowTexts:
    cells = dict(zip(order, row + [""] * len(order), strict=False))
    mark = load_mark(cells.get("axis", ""))
    return {
        key: field_text(binding.columns[key], text, mark.unit if mark and key == mark.key else "")
        for key, text in cells.items()
        if key
    }


def _is_name(text: str) -> bool:
    return bool(text) and not is_numeric(text) and not load_mark(text) and text.lower() not in ("x", "y", "z")


def _count_up(texts: list[str]) -> bool:
    """Return whether the texts number their rows."""
    numbers = [int(text) for text in texts if text.isdecimal() and len(text) <= 3]
    return len(numbers) == len(texts) > 1 and all(second == first + 1 for first, second in pairwise(numbers))
