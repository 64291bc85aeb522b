"""Pasted text as cells, and its row of headings."""

import csv
import io
import re

from django.utils.translation import gettext as _

from calculator.sheets.bindings import RowsBinding
from calculator.sheets.cells import Cell

Row = list[str]
Column = tuple[str, str]  # a field's key, and the unit that its heading gives

_HEADING = re.compile(r"(?P<name>.*?)\s*(?:[\[(](?P<unit>.*)[\])]|(?P<percent>%))?", re.DOTALL)
_NUMBER = re.compile(r"[-+−–]?[.,]?[0-9]")
_PAPER_DISTANCE = re.compile(r"^([xyz])(?:m|f[xyz]?)$")


class PasteError(ValueError):
    pass


def rows_of(pasted: str) -> list[Row]:
    """Empty cells and rows stay, since they keep the others in their places."""
    # Never at commas, which may be decimal ones.
    lines = io.StringIO(pasted.removeprefix("\ufeff"), newline="")
    reader = csv.reader(lines, delimiter="\t" if "\t" in pasted else ";", strict=True)
    try:
        return [[cell.strip() for cell in row] or [""] for row in reader]
    except csv.Error:
        raise PasteError(_("The pasted text is not a table. Copy whole cells from the spreadsheet.")) from None


def used_width(row: Row) -> int:
    return max((place for place, cell in enumerate(row, 1) if cell), default=0)


def under_headings(binding: RowsBinding, rows: list[Row]) -> tuple[list[Column], list[Row]]:
    """The columns that a row of headings names, and the rows below it. Without headings: none, and all rows."""
    filled = _without_titles(binding, [row for row in rows if any(row)])
    if len(filled) < 2 or _has_number(filled[0]):
        return [], rows
    if not _has_number(filled[1]) and not any(_column(binding, cell)[0] == "name" for cell in filled[0]):
        return [], rows
    columns: dict[str, str] = {}
    for heading in filled[0][: used_width(filled[0])]:
        key, unit = _column(binding, heading)
        if not key or key in columns:
            message = _("The heading “%(heading)s” is unknown or repeated. Nothing was pasted. Use: %(known)s.")
            known = ", ".join(cell.label.symbol or str(cell.label.text) for cell in binding.columns.values())
            raise PasteError(message % {"heading": heading[:40], "known": known})
        columns[key] = unit
    units = _units(binding, list(columns), filled[1]) if filled[2:] else {}
    if any(columns[key] not in ("", unit) for key, unit in units.items()):
        units = {}  # two units for one column: the row stays, and is an error
    return list((columns | units).items()), rows[rows.index(filled[1 if units else 0]) + 1 :]


def _without_titles(binding: RowsBinding, rows: list[Row]) -> list[Row]:
    """From the first row of known headings, if only lines of text stand above it."""
    for place, row in enumerate(rows[:-1]):
        if used_width(row) > 1 and all(_column(binding, cell)[0] for cell in row[: used_width(row)]):
            return rows[place:]
        if _has_number(row):
            break
    return rows


def _units(binding: RowsBinding, keys: list[str], row: Row) -> dict[str, str]:
    """By column, if the row holds nothing but their units."""
    units = {key: unit for key, text in zip(keys, row, strict=False) if (unit := text.strip("[]() -"))}
    return units if all(_is_unit(binding.columns[key], unit) for key, unit in units.items()) else {}


def _is_unit(cell: Cell, text: str) -> bool:
    return text == cell.label.unit or (not _NUMBER.match(text) and isinstance(cell.value(f"1 {text}"), int | float))


def _has_number(row: Row) -> bool:
    return any(map(_NUMBER.match, row))


def _column(binding: RowsBinding, heading: str) -> Column:
    """Its key is empty if the heading is unknown."""
    keys = {
        str(name).casefold(): key
        for key, cell in binding.columns.items()
        for name in (key, cell.label.symbol, cell.label.text, f"{cell.label.text} {cell.label.symbol}")
        if name
    }
    # A machine's axis may be called V or A, beside the speed v and the acceleration a.
    symbols = {cell.label.symbol: key for key, cell in reversed(binding.columns.items()) if cell.label.symbol}
    if parts := _HEADING.fullmatch(heading[:100]):
        alike = keys.get(_PAPER_DISTANCE.sub(r"\1", parts["name"].casefold()), "")
        return symbols.get(parts["name"], alike), parts["unit"] or ""
    return "", ""
