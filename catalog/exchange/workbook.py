"""xlsx files."""

import io
import warnings
import zipfile
from collections.abc import Collection, Iterator
from string import digits
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from django.utils.translation import gettext as _
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import column_index_from_string
from openpyxl.worksheet._reader import FORMULA_TAG, ROW_TAG, WorkSheetParser

from catalog.exchange import grid
from catalog.exchange.problems import ImportRefusedError, refusal

MOST_UNPACKED_BYTES = 10_000_000
MOST_SHEETS = 30

SheetRow = tuple[int, dict[int, object]]  # its number, and its values by column; both count from 1


def read_workbook(content: bytes, keys: Collection[str]) -> grid.Grid:
    """Return the table in an xlsx file."""
    try:
        _check_archive(content)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            lines = _only_table(content, keys)
    except ImportRefusedError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML parsers raise
        raise refusal(_("This is not a readable xlsx file. Save it again as xlsx or CSV.")) from None
    return grid.grid_of(lines, keys)


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
            raise refusal(_("The workbook unpacks to more than 10 MB. Save the one table alone."))
        for part in parts:
            # Only deflate is unpacked in bounded steps; entities could swell a small part. Excel writes neither.
            if part.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
                raise zipfile.BadZipFile
            with archive.open(part) as file:
                if b"<!ENTITY" in file.read(part.file_size + 1).replace(b"\0", b""):
                    raise zipfile.BadZipFile


def _only_table(content: bytes, keys: Collection[str]) -> list[grid.Line]:
    # The steps of `load_workbook` that cells need. Its own rows are padded to their last coloured cell, which may be
    # the 16,384th.
    book: Any = ExcelReader(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    book.read_manifest()
    book.read_strings()
    book.read_workbook()
    apply_stylesheet(book.archive, book.wb)
    sheets = list(book.parser.find_sheets())
    if len(sheets) > MOST_SHEETS:
        raise grid.too_long()
    visible = {part.target: sheet.name for sheet, part in sheets if sheet.state == "visible"}
    found = {name: lines for part, name in visible.items() if (lines := _table(_rows(book, part), keys))}
    if len(found) > 1:
        message = _("Several sheets hold a table: %(names)s. Save the one to import as a file of its own.")
        raise refusal(message % {"names": ", ".join(found)})
    if not found:
        raise grid.no_header(keys)
    return next(iter(found.values()))


def _table(rows: Iterator[SheetRow], keys: Collection[str]) -> list[grid.Line]:
    """The header and what is below it; nothing for a sheet without a header."""
    lines: list[grid.Line] = []
    for number, cells in rows:
        if not lines and number > grid.TITLE_LINES:
            break
        if lines or grid.is_header(cells.values(), keys):
            if number > grid.MOST_LINES or max(cells) > grid.MOST_COLUMNS:
                raise grid.too_long()
            lines.append((number, [cells.get(column, "") for column in range(1, max(cells) + 1)]))
    return lines


def _rows(book: Any, part: str) -> Iterator[SheetRow]:
    """The rows that hold something."""
    dates = {"date_formats": book.wb._date_formats, "timedelta_formats": book.wb._timedelta_formats}
    number = 0
    with book.archive.open(part) as source:
        parser = WorkSheetParser(source, book.shared_strings, data_only=True, epoch=book.wb.epoch, **dates)
        for _event, row in iterparse(source):
            if row.tag == ROW_TAG:
                number = int(float(row.get("r", number + 1)))
                cells = {column: _value(parser, cell) for column, cell in _filled(row)}
                if cells := {column: value for column, value in cells.items() if not grid.is_blank(value)}:
                    yield number, cells
                row.clear()


def _filled(row: Element) -> Iterator[tuple[int, Element]]:
    column = 0
    for cell in row:
        column = column_index_from_string(name.rstrip(digits)) if (name := cell.get("r")) else column + 1
        if len(cell):
            yield column, cell


def _value(parser: WorkSheetParser, cell: Element) -> object:
    read, formula = parser.parse_cell(cell), cell.findtext(FORMULA_TAG)
    if read["data_type"] == "e" or (read["value"] is None and formula is not None and read["data_type"] == "n"):
        return grid.Uncalculated(str(read["value"] or f"={formula or '…'}"))
    return "" if read["value"] is None else read["value"]
