"""A header and the lines below it, whatever file they are from."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from catalog.exchange.problems import RefusedError, refusal

MOST_BYTES = 1_000_000
MOST_LINES = 10_000
MOST_PRODUCTS = 2000
MOST_COLUMNS = 200
TITLE_LINES = 50

Line = tuple[int, Sequence[object]]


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


def squeezed(heading: object) -> str:
    """`Dynamic rating (N)` and `dynamic_rating_n` are the same heading."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", str(heading)).casefold()).replace("μ", "u")


def is_blank(cell: object) -> bool:
    return isinstance(cell, str) and not cell.strip()


def is_header(cells: Iterable[object], keys: Collection[str]) -> bool:
    return {*map(squeezed, keys)} <= {*map(squeezed, filter(None, cells))}


def grid_of(lines: Iterable[Line], keys: Collection[str], delimiter: str = "") -> Grid:
    """The header comes first. Only what holds something counts towards the limits: a coloured cell does not."""
    kept: list[Line] = []
    for number, cells in lines:
        if all(map(is_blank, cells)):
            continue
        if number > MOST_LINES or not all(map(is_blank, cells[MOST_COLUMNS:])):
            raise too_long()
        if not kept or not is_header(cells, keys):
            kept.append((number, cells[:MOST_COLUMNS]))
        if len(kept) > 1 + MOST_PRODUCTS:
            raise too_long()
    header, *below = kept
    if not below:
        raise refusal(_("There are no rows below the header."), header[0])
    return Grid(header, below, delimiter)


def too_long() -> RefusedError:
    message = _("The table is too large. The limits are %(rows)d rows, %(lines)d lines and %(columns)d columns.")
    return refusal(message % {"rows": MOST_PRODUCTS, "lines": MOST_LINES, "columns": MOST_COLUMNS})


def no_header(keys: Collection[str]) -> RefusedError:
    message = _("No header was found. One of the first lines must name the columns, among them %(names)s.")
    return refusal(message % {"names": ", ".join(keys)})
