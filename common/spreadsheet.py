"""CSV for spreadsheets, in which people's text stays text."""

import csv
import io
from collections.abc import Iterable
from decimal import Decimal

from common.bidi import without_bidi_controls

_FORMULA_STARTS = ("=", "+", "-", "@", "'")


def as_text(cell: str) -> str:
    """Put an apostrophe before what a spreadsheet would run as a formula.

    >>> as_text("=1+1"), as_text("Acme")
    ("'=1+1", 'Acme')
    """
    return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r")) else cell


def from_text(cell: str) -> str:
    """Undo `as_text`.

    >>> from_text("'=1+1"), from_text("'tis")
    ('=1+1', "'tis")
    """
    return cell[1:] if cell.startswith("'") and as_text(cell[1:]) == cell else cell


def csv_line(cells: Iterable[object]) -> str:
    """Return one CSV record. Strings go through `as_text`, so pass numbers as numbers."""
    out = io.StringIO()
    csv.writer(out).writerow(map(_written, cells))
    return out.getvalue()


def _written(cell: object) -> object:
    if isinstance(cell, Decimal):
        return f"{cell:f}"  # never with an exponent
    return as_text(without_bidi_controls(cell)) if isinstance(cell, str) else cell
