"""Pasted text as rows of cells."""

import csv
import io
import re
from dataclasses import dataclass

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from calculator.sheets.cells import Cell, ChoiceCell, NumberCell, TicksCell

Row = list[str]
RowTexts = dict[str, str]  # a row's texts, by the keys of its list's columns

# The column that holds the size of a load, and the list that such a load belongs to.
LOAD_LISTS = {"kg": "masses", "n": "forces", "nm": "moments"}
POSITIONS = ("x_mm", "y_mm", "z_mm")
_MARK = re.compile(r"([FM])[ _]?([xyz]) ?[0-9]{0,2}(?: ?[\[(](.*)[\])])?", re.IGNORECASE)
_NUMBER = re.compile(r"[-+−–]?[.,]?[0-9]")


class PasteError(ValueError):
    """Nothing can be pasted. The message says why."""


@dataclass(frozen=True)
class PastedColumn:
    key: str  # of a list's column; "" leaves the pasted column out
    unit: str = ""
    axis: str = ""  # from a heading such as Fx


def rows_of(pasted: str) -> list[Row]:
    """Return the cells. Empty cells and rows stay, because they keep the others in their places."""
    text = pasted.removeprefix("\ufeff")
    delimiter = "\t" if "\t" in text else ";"  # never the comma, which may be a decimal one
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True))
    except csv.Error:
        # Excel quotes cells as in CSV. LibreOffice does not, so there a quotation mark is a part of the text.
        rows = [line.split(delimiter) for line in text.splitlines()]
    return [[cell.strip() for cell in row] or [""] for row in rows]


def not_a_table() -> PasteError:
    """Return the error for text that has no values in columns."""
    return PasteError(
        _("The pasted text is not a table with values for this list. Nothing was pasted. Copy cells of a spreadsheet.")
    )


def used_width(row: Row) -> int:
    """Return the number of cells up to the last one that is filled."""
    return max((place for place, cell in enumerate(row, 1) if cell), default=0)


def is_numeric(text: str) -> bool:
    """Return whether a text starts like a number."""
    return bool(_NUMBER.match(text))


def load_mark(text: str) -> PastedColumn | None:
    """Return what a mark of the paper sheet stands for, such as "Fy" or "Mx [kN·m]"."""
    found = _MARK.fullmatch(text)
    return PastedColumn("n" if found[1] in "Ff" else "nm", found[3] or "", found[2].lower()) if found else None


def field_text(cell: Cell, text: str, unit: str = "") -> str:
    """Return a pasted cell as its field would hold it. `unit` is that of its heading."""
    if isinstance(cell, ChoiceCell):
        return _choice(cell, mark.axis if (mark := load_mark(text)) else text)
    if isinstance(cell, TicksCell):
        return re.sub("[,;]", "\n", text)
    if isinstance(cell, NumberCell) and unit not in ("", cell.label.unit) and re.search("[0-9][.,]?$", text):
        return f"{text} {unit}"
    return " ".join(text.split())


def fits(cell: Cell, text: str) -> bool:
    """Return whether a field's text is a value for its column. A number with two readings is one."""
    if isinstance(cell, ChoiceCell):
        return cell.value(text) in (None, *cell.values)
    if isinstance(cell, TicksCell):
        return not is_numeric(text)
    error = cell.number_error(cell.value(text))
    return not error or bool(error.answers)


def _choice(cell: ChoiceCell, text: str) -> str:
    """Return the value of the choice that the text names in any of our languages, or else the text."""
    for language, _name in settings.LANGUAGES if text and not is_numeric(text) else ():
        with translation.override(language):
            for value, words in cell.choices().items():
                if text.casefold() in (str(value).casefold(), words.casefold()):
                    return str(value)
    return " ".join(text.split())
