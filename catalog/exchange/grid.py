"""From a file's bytes to a header and the lines below it."""

import codecs
import csv
import io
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

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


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
    return {*map(squeezed, keys)} <= {*map(squeezed, cells)}


def read_grid(content: bytes, keys: Collection[str]) -> Grid:
    """The header is the first line that names the key columns."""
    if len(content) > MOST_BYTES:
        raise refusal(_("The file is larger than 1 MB. Save the one table alone, without pictures."))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(_("This is an old or password-protected Excel file. Save it as plain xlsx or CSV."))
    if content.startswith(b"PK\x03\x04"):
        from catalog.exchange.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(content, keys)
    text, notices = _decode(content)
    grid = _read_text(text, keys)
    grid.notices = notices
    return grid


def grid_of(lines: list[Line], keys: Collection[str], delimiter: str = "") -> Grid:
    header, *below = lines
    below = [(n, cells) for n, cells in below if not all(map(is_blank, cells)) and not is_header(cells, keys)]
    if len(below) > MOST_PRODUCTS:
        raise too_long()
    if not below:
        raise refusal(_("There are no rows below the header."), header[0])
    return Grid(header, below, delimiter)


def too_long() -> RefusedError:
    message = _("The table is too large. The limits are %(rows)d rows, %(lines)d lines and %(columns)d columns.")
    return refusal(message % {"rows": MOST_PRODUCTS, "lines": MOST_LINES, "columns": MOST_COLUMNS})


def no_header(keys: Collection[str]) -> RefusedError:
    message = _("No header was found. One of the first lines must name the columns, among them %(names)s.")
    return refusal(message % {"names": ", ".join(keys)})


def _decode(content: bytes) -> tuple[str, list[str]]:
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    if not marked and content.count(0) > len(content) / 3:
        marked = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        return content.decode(marked or "utf-8"), []
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
    # Valid UTF-8 letters beside invalid ones mean that two files were joined: no one reading is right.
    mixed = re.search(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]", content)
    # Bytes that Windows-1252 lacks, or more accents in a row than its languages have.
    foreign = re.search(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{4}", content)
    if marked or mixed or foreign:
        raise refusal(_("The text encoding is mixed or unknown. Save the file as CSV UTF-8."), line)
    return content.decode("cp1252"), [_("The file is not UTF-8 and was read as Windows-1252. Check accents and Ø.")]


def _read_text(text: str, keys: Collection[str]) -> Grid:
    text = re.sub("[\ufeff\u200b]", "", text).rstrip("\x1a\x00")
    physical = list(io.StringIO(text, newline=None))
    if len(physical) > MOST_LINES:
        raise too_long()
    for start, line in enumerate(physical[:TITLE_LINES]):
        splits = {mark: line.split(mark, MOST_COLUMNS) for mark in ",;\t|"}
        if marks := [mark for mark, cells in splits.items() if len(cells) > 1 and is_header(cells, keys)]:
            delimiter = max(marks, key=line.count)
            return grid_of(_records(physical, start, delimiter), keys, delimiter)
    raise no_header(keys)


def _records(physical: list[str], start: int, delimiter: str) -> list[Line]:
    # Spaces after a closing quote are harmless, but the strict reader would stop at them.
    padding = re.compile(rf'(?<!")"((?:"")*) +(?={re.escape(delimiter)}|$)')
    lines = (padding.sub(r'"\1', line) for line in physical[start:])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    records: list[Line] = []
    number = start + 1
    try:
        for cells in reader:
            if len(cells) > MOST_COLUMNS:
                raise too_long()
            records.append((number, cells))
            number = start + reader.line_num + 1
    except csv.Error:
        raise refusal(_("A quotation mark is out of place or never closed."), number) from None
    return records
