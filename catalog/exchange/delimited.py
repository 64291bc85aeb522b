"""CSV files, in the encodings and with the delimiters that people save them in."""

import codecs
import csv
import io
import re
from collections.abc import Collection, Iterator

from django.utils.translation import gettext as _

from catalog.exchange.grid import MOST_COLUMNS, TITLE_LINES, Grid, Line, grid_of, is_header, no_header
from catalog.exchange.problems import refusal

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def read_delimited(content: bytes, keys: Collection[str]) -> Grid:
    """Return the table in a CSV file."""
    text, notices = decode(content)
    grid = _read_text(text, keys)
    grid.notices = notices
    return grid


def decode(content: bytes) -> tuple[str, list[str]]:
    """Return a file's text, and notices on its encoding."""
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
    for start, line in enumerate(physical[:TITLE_LINES]):
        splits = {mark: line.split(mark, MOST_COLUMNS) for mark in ",;\t|"}
        if marks := [mark for mark, cells in splits.items() if len(cells) > 1 and is_header(cells, keys)]:
            delimiter = max(marks, key=line.count)
            return grid_of(_records(physical, start, delimiter), keys, delimiter)
    raise no_header(keys)


def _records(physical: list[str], start: int, delimiter: str) -> Iterator[Line]:
    # Spaces after a closing quote are harmless, but the strict reader would stop at them.
    padding = re.compile(rf'(?<!")"((?:"")*) +(?={re.escape(delimiter)}|$)')
    lines = (padding.sub(r'"\1', line) for line in physical[start:])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = start + 1
    try:
        for cells in reader:
            yield number, cells
            number = start + reader.line_num + 1
    except csv.Error:
        raise refusal(_("A quotation mark is out of place or never closed."), number) from None
