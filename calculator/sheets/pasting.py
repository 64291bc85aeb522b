"""Rows pasted from a spreadsheet → the texts of a list's fields. Each cell is then read as if it had been typed."""

import csv
import io
import re

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.sheets.cells import Cell, ChoiceCell, NumberCell
from calculator.sheets.slots import RowsSlot, Texts

_HEADING = re.compile(r"(?P<name>.*?)\s*(?:[\[(](?P<unit>.*)[\])]|(?P<percent>%))?", re.DOTALL)
_NUMBER = re.compile(r"[-+−–]?[.,]?[0-9]")
_PAPER_AXIS = re.compile(r"^[FM](?=[xyz]$)", re.IGNORECASE)
_PAPER_DISTANCE = re.compile(r"^([xyz])(?:m|f[xyz]?)$")


class PasteError(ValueError):
    pass


def paste(slot: RowsSlot, texts: Texts, pasted: str, at: str = "") -> tuple[dict[str, str], str]:
    """The texts to set, and a sentence on how the rows were read.

    The rows start at the field named `at`, or else follow the last row that is filled in.
    """
    rows, keys = _rows(pasted), list(slot.columns)
    first = max(slot.filled(texts), default=-1) + 1
    if slot.cell_at(at):
        first, keys = slot.indices([at])[0], keys[keys.index(at.rpartition(".")[2]) :]
    if len(rows) > 1 and not _has_number(rows[0]) and _has_number(rows[1]):
        columns = _headings(slot, rows.pop(0))
    else:
        nameless = keys[0] == "name" and all(_fits(slot.columns[keys[1]], row[0]) for row in rows)
        columns = [(key, "") for key in (keys[1:] if nameless else keys)]
    width = max(map(len, rows), default=0)
    if width > len(columns):
        message = _("The pasted rows have %(pasted)s columns, but there is room for %(room)s. Nothing was pasted.")
        raise PasteError(message % {"pasted": width, "room": len(columns)})
    if first + len(rows) > slot.most:
        raise PasteError(_("This list holds at most %(most)s rows. Nothing was pasted.") % {"most": slot.most})
    filled = {
        f"{slot.path}.{index}.{key}": _text(slot.columns[key], row[place] if place < len(row) else "", unit)
        for index, row in enumerate(rows, first)
        for place, (key, unit) in enumerate(columns[:width])
    }
    message = ngettext(
        "%(count)s row was pasted, read as: %(columns)s.",
        "%(count)s rows were pasted, read as: %(columns)s.",
        len(rows),
    )
    labels = [slot.columns[key].label for key, _unit in columns[:width]]
    names = ", ".join(label.symbol or str(label.text) for label in labels)
    return filled, message % {"count": len(rows), "columns": names}


def _rows(pasted: str) -> list[list[str]]:
    # Never at commas, which may be decimal ones.
    reader = csv.reader(io.StringIO(pasted, newline=""), delimiter="\t" if "\t" in pasted else ";", strict=True)
    try:
        rows = [[cell.strip() for cell in row] for row in reader]
    except csv.Error:
        raise PasteError(_("The pasted text is not a table. Copy whole cells from the spreadsheet.")) from None
    for row in rows:
        while row and not row[-1]:
            row.pop()
    return [row for row in rows if row]


def _has_number(row: list[str]) -> bool:
    return any(map(_NUMBER.match, row))


def _fits(cell: Cell, text: str) -> bool:
    """Whether the text is a value for this column, rather than a row's name."""
    if isinstance(cell, ChoiceCell):
        return cell.value(_text(cell, text, "")) in cell.choices()
    value = cell.value(text)
    fault = cell.fault(value)
    return isinstance(value, int | float) or bool(fault and fault.answers)


def _headings(slot: RowsSlot, headings: list[str]) -> list[tuple[str, str]]:
    """Each column's key, and the unit that its heading gives."""
    keys = {
        str(name).casefold(): key
        for key, cell in slot.columns.items()
        for name in (key, cell.label.symbol, cell.label.text, f"{cell.label.text} {cell.label.symbol}")
        if name
    }
    columns: dict[str, str] = {}
    for heading in headings:
        parts = _HEADING.fullmatch(heading[:100])
        key = keys.get(_PAPER_DISTANCE.sub(r"\1", parts["name"].casefold())) if parts else None
        if not parts or key is None or key in columns:
            message = _("The heading “%(heading)s” is unknown or repeated. Nothing was pasted. Use: %(known)s.")
            known = ", ".join(cell.label.symbol or str(cell.label.text) for cell in slot.columns.values())
            raise PasteError(message % {"heading": heading[:40], "known": known})
        columns[key] = parts["unit"] or ""
    return list(columns.items())


def _text(cell: Cell, text: str, unit: str) -> str:
    if isinstance(cell, ChoiceCell):
        return _PAPER_AXIS.sub("", text)
    if isinstance(cell, NumberCell) and unit not in ("", cell.label.unit) and re.search("[0-9][.,]?$", text):
        return f"{text} {unit}"
    return " ".join(text.split())
