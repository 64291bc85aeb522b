"""Which pasted rows may be sums of the others, and no loads of their own."""

import math
import re

from calculator.sheets.bindings import RowsBinding
from calculator.sheets.cells import NumberCell
from calculator.sheets.pasting.table import Row, RowTexts

_WORD = re.compile(
    r"(?<![^\W\d])(?:(?:sub)?total(?:[eis]|es)?|tot|sum|somma|suma|summe|somme|gesamt\w*|complessiv[oa]|[σ∑])(?![^\W\d])"
)


def is_called_total(row: Row) -> bool:
    """Return whether a cell of the row has a word such as "Total"."""
    return any(_WORD.search(cell.casefold()) for cell in row)


def total_rows(binding: RowsBinding, rows: list[RowTexts], *, is_alone: bool) -> list[int]:
    """Return the places of the rows that may be sums.

    A sum stands below something, so the first row is none, unless rows above it went to another list.
    """
    filled = [place for place, row in enumerate(rows) if any(row.values())]
    called = [place for place in filled[int(is_alone) :] if is_called_total(list(rows[place].values()))]
    if called or len(filled) < 3:
        return called
    return filled[-1:] if _last_is_sum(binding, [rows[place] for place in filled]) else []


def _last_is_sum(binding: RowsBinding, rows: list[RowTexts]) -> bool:
    """Return whether the last row's load is the sum of those above, and it has fewer cells than they have."""
    key, cell = next((key, cell) for key, cell in binding.columns.items() if isinstance(cell, NumberCell))
    loads = [value for row in rows if isinstance(value := cell.value(row.get(key, "")), int | float)]
    if len(loads) < len(rows):
        return False
    given = [sum(map(bool, row.values())) for row in rows]
    is_bare = given[-1] == 1 or given[-1] < min(given[:-1])
    # A spreadsheet rounds what it shows.
    return is_bare and loads[-1] != 0 and math.isclose(sum(loads[:-1]), loads[-1], rel_tol=0.005)
