"""A header and the lines below it, whatever file they are from."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache

from django.utils.translation import gettext as _

from catalog.exchange.problems import ImportProblem, ImportRefusedError, refusal

MOST_BYTES = 1_000_000
MOST_LINES = 10_000
MOST_PRODUCTS = 2000
MOST_COLUMNS = 200
TITLE_LINES = 50

Line = tuple[int, Sequence[object]]


class NoHeaderError(ImportRefusedError):
    """None of the first lines names the key columns."""


@dataclass(frozen=True)
class Uncalculated:
    """An error value, or a formula that was saved without its result."""

    text: str


@dataclass
class Grid:
    """Empty lines and repeated headers are left out. Cells from a workbook keep their types."""

    header: Line
    lines: list[Line]
    delimiter: str = ""
    notices: list[str] = field(default_factory=list)


def heading_key(heading: object) -> str:
    """Return a heading without case and punctuation: `Dynamic rating (N)` equals `dynamic_rating_n`."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", str(heading)).casefold()).replace("μ", "u")


def is_blank(cell: object) -> bool:
    """Return whether a cell holds nothing but spaces."""
    return isinstance(cell, str) and not cell.strip()


def is_header(cells: Iterable[object], keys: Collection[str]) -> bool:
    """Return whether a line names all the key columns. A key may list several names, with bars between them."""
    headings = {*map(heading_key, filter(None, cells))}
    return all(headings & _names(key) for key in keys)


@cache
def _names(key: str) -> set[str]:
    return {*map(heading_key, key.split("|"))}


def grid_of(lines: Iterable[Line], keys: Collection[str], delimiter: str = "") -> Grid:
    """Return the grid of lines that start with the header. Empty cells do not count towards the limits."""
    kept: list[Line] = []
    for number, cells in lines:
        if all(map(is_blank, cells)):
            continue
        if number > MOST_LINES or not all(map(is_blank, cells[MOST_COLUMNS:])):
            raise too_long()
        if not kept or not keys or not is_header(cells, keys):
            kept.append((number, cells[:MOST_COLUMNS]))
        if len(kept) > 1 + MOST_PRODUCTS:
            raise too_long()
    header, *below = kept
    if keys and not below:
        raise refusal(_("There are no rows below the header."), header[0])
    return Grid(header, below, delimiter)


def too_long() -> ImportRefusedError:
    """Return the error for a table over the limits."""
    message = _("The table is too large. The limits are %(rows)d rows, %(lines)d lines and %(columns)d columns.")
    return refusal(message % {"rows": MOST_PRODUCTS, "lines": MOST_LINES, "columns": MOST_COLUMNS})


def no_header(keys: Collection[str]) -> ImportRefusedError:
    """Return the error for a file without a header."""
    message = _("No header was found. One of the first lines must name the columns, among them %(names)s.")
    return NoHeaderError(ImportProblem(message % {"names": ", ".join(keys)}))
