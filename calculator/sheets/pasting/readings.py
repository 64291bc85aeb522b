"""The ways in which pasted rows can be meant. Where there are several, the customer is asked."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.sheets.bindings import RowsBinding, Texts
from calculator.sheets.cells import Cell, ChoiceCell, NumberCell, TicksCell
from calculator.sheets.pasting.table import Column, PasteError, Row, rows_of, under_headings, used_width
from calculator.sheets.pasting.totals import is_called_total, total_rows

MOST_LINES = 1000
_SHOWN_FIRST, _SHOWN_LAST = 4, 2
_PAPER_AXIS = re.compile(r"^[FM](?=[xyz]$)", re.IGNORECASE)


@dataclass(frozen=True)
class Reading:
    binding: RowsBinding
    first: int  # the index of the row where it starts
    keys: list[str]
    rows: list[dict[str, str]]
    left_out: tuple[str, ...] = ()  # the rows taken for sums, as they were pasted

    @property
    def id(self) -> str:
        return self.keys[0] + (" without sums" if self.left_out else "")

    @property
    def texts(self) -> dict[str, str]:
        """What to set. An empty cell clears its field."""
        rows = enumerate(self.rows, self.first)
        return {f"{self.binding.path}.{index}.{key}": text for index, row in rows for key, text in row.items()}

    @property
    def cells(self) -> list[Cell]:
        return [self.binding.columns[key] for key in self.keys]

    @property
    def shown(self) -> list[tuple[str, Row]]:
        """Its rows under their titles, without the middle of a long list."""
        rows = [(self.binding.row_title(index), list(row.values())) for index, row in enumerate(self.rows, self.first)]
        if len(rows) <= _SHOWN_FIRST + 1 + _SHOWN_LAST:
            return rows
        return [*rows[:_SHOWN_FIRST], ("…", [""] * len(self.keys)), *rows[-_SHOWN_LAST:]]

    @property
    def message(self) -> str:
        count = len(self.rows)
        message = ngettext(
            "%(count)s row was pasted, read as: %(columns)s.",
            "%(count)s rows were pasted, read as: %(columns)s.",
            count,
        )
        names = ", ".join(cell.label.symbol or str(cell.label.text) for cell in self.cells)
        return message % {"count": count, "columns": names}


def readings(binding: RowsBinding, texts: Texts, pasted: str, at: str = "") -> list[Reading]:
    """One or more, or else PasteError.

    The rows start at the field named `at`, or else follow the last row that is filled in.
    """
    rows, keys = rows_of(pasted), list(binding.columns)
    first = after = max(binding.filled(texts), default=-1) + 1
    if at:
        first, keys = binding.indices([at])[0], keys[keys.index(at.rpartition(".")[2]) :]
    else:
        rows = [row for row in rows if any(row)]
    headed, rows = under_headings(binding, rows)
    while len(rows) > 1 and not any(rows[-1]) and first + len(rows) > after:  # nothing there to clear
        rows.pop()
    found: list[Reading] = []
    if 0 < len(rows) <= MOST_LINES:
        for columns in [headed] if headed else _orders(binding, keys, rows, is_aimed=bool(at)):
            found += _with_and_without_sums(_read(binding, first, columns, rows))
    if not (found := [reading for reading in found if first + len(reading.rows) <= binding.most]):
        raise PasteError(_("This list holds at most %(most)s rows. Nothing was pasted.") % {"most": binding.most})
    return found


def _orders(binding: RowsBinding, keys: list[str], rows: list[Row], *, is_aimed: bool) -> list[list[Column]]:
    """The columns in the form's order, with the name or without it. A name may be a number."""
    loads = [row for row in rows if any(row) and not is_called_total(row)]
    width, longest = max(map(used_width, rows)), max(map(len, rows))
    orders = [keys]
    if keys[0] == "name" and width < len(keys):
        firsts = [row[0] for row in loads if row[0]]
        if any(_fits(binding.columns[keys[1]], text) for text in firsts) and not (
            is_aimed and width > 1 and _counts(firsts)
        ):
            orders.append(keys[1:])
    misfits = [
        sum(
            not _fits(binding.columns[key], text)
            for row in loads
            for key, text in zip(order[1:], row[1:], strict=False)
            if text
        )
        for order in orders
    ]
    return [
        [(key, "") for key in order[:longest]]
        for order, count in zip(orders, misfits, strict=True)
        if count == min(misfits)
    ]


def _counts(texts: list[str]) -> bool:
    """Whether they number the rows."""
    numbers = [int(text) for text in texts if re.fullmatch("[0-9]{1,3}", text)]
    return len(numbers) == len(texts) > 1 and all(second == first + 1 for first, second in pairwise(numbers))


def _read(binding: RowsBinding, first: int, columns: list[Column], rows: list[Row]) -> Reading:
    if (width := max(map(used_width, rows))) > len(columns):
        message = _("The pasted rows have %(pasted)s columns, but there is room for %(room)s. Nothing was pasted.")
        raise PasteError(message % {"pasted": width, "room": len(columns)})
    filled = [(row + [""] * len(columns))[: len(columns)] for row in rows]
    texts = [
        {key: _text(binding.columns[key], text, unit) for (key, unit), text in zip(columns, row, strict=True)}
        for row in filled
    ]
    return Reading(binding, first, [key for key, _unit in columns], texts)


def _with_and_without_sums(reading: Reading) -> Iterator[Reading]:
    if sums := total_rows(reading.binding, reading.rows):
        rows = [row for place, row in enumerate(reading.rows) if place not in sums]
        while not any(rows[-1].values()):  # the gap above the sum
            rows.pop()
        left_out = tuple(" · ".join(filter(None, reading.rows[place].values()))[:80] for place in sums)
        yield replace(reading, rows=rows, left_out=left_out)
    yield reading


def _fits(cell: Cell, text: str) -> bool:
    """Whether the text is a value for this column."""
    if isinstance(cell, ChoiceCell):
        value = cell.value(_text(cell, text, ""))
        return value is None or value in cell.choices()  # None is its default
    fault = cell.fault(cell.value(text))
    return not fault or bool(fault.answers)


def _text(cell: Cell, text: str, unit: str) -> str:
    if isinstance(cell, ChoiceCell):
        return _PAPER_AXIS.sub("", text)
    if isinstance(cell, TicksCell):
        return re.sub("[,;]", "\n", text)
    if isinstance(cell, NumberCell) and unit not in ("", cell.label.unit) and re.search("[0-9][.,]?$", text):
        return f"{text} {unit}"
    return " ".join(text.split())
