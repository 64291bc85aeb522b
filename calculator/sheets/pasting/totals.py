"""Which pasted rows may be sums of the others, and no loads of their own."""

import math
import re

from calculator.sheets.bindings import RowsBinding
from calculator.sheets.cells import NumberCell
from calculator.sheets.pasting.table import Row

_WORD = re.compile(
    r"(?<![^\W\d])(?:(?:sub)?total(?:[eis]|es)?|tot|sum|somma|suma|summe|somme|gesamt\w*|complessiv[oa]|[σ∑])(?![^\W\d])"
)


def is_called_total(row: Row) -> bool:
    return any(_WORD.search(cell.casefold()) for cell in row)


def total_rows(binding: RowsBinding, rows: list[dict[str, str]]) -> list[int]:
    """Their places. A sum stands below something, so the first row never is one."""
    filled = [place for place, row in enumerate(rows) if any(row.values())]
    called = [place for place in filled[1:] if is_called_total(list(rows[place].values()))]
    if called or len(filled) < 3:
        return called
    return filled[-1:] if _adds_up(binding, [rows[place] for place in filled[:-1]], rows[filled[-1]]) else []


def _adds_up(binding: RowsBinding, above: list[dict[str, str]], last: dict[str, str]) -> bool:
    """Whether the last row's load is the sum of those above, and no other cell shows it to be a row like them."""
    key, cell = next((key, cell) for key, cell in binding.columns.items() if isinstance(cell, NumberCell))
    *loads, total = values = [cell.value(row.get(key, "")) for row in (*above, last)]
    if not all(isinstance(value, int | float) for value in values):
        return False
    given = [sum(map(bool, row.values())) for row in (*above, last)]
    is_bare = given[-1] == 1 or given[-1] < min(given[:-1])
    return is_bare and total != 0 and math.isclose(sum(loads), total, rel_tol=0.005)  # a sheet rounds what it shows
