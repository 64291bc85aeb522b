"""xlsx files."""

import io
import warnings
import zipfile
from collections.abc import Collection
from itertools import islice
from typing import Any

import openpyxl
from django.utils.translation import gettext as _

from catalog.exchange import grid
from catalog.exchange.problems import RefusedError, refusal

MOST_UNPACKED_BYTES = 10_000_000
MOST_SHEETS = 30


def read_workbook(content: bytes, keys: Collection[str]) -> grid.Grid:
    try:
        _check_archive(content)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            tables = _tables(content, keys)
    except RefusedError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML parsers raise
        raise refusal(_("This is not a readable xlsx file. Save it again as xlsx or CSV.")) from None
    if not tables:
        raise grid.no_header(keys)
    if len(tables) > 1:
        message = _("Several sheets hold a table: %(names)s. Save the one to import as a file of its own.")
        raise refusal(message % {"names": ", ".join(tables)})
    return grid.grid_of(next(iter(tables.values())), keys)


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


def _tables(content: bytes, keys: Collection[str]) -> dict[str, list[grid.Line]]:
    results, formulas = (
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False)
        for data_only in (True, False)
    )
    if len(results.sheetnames) > MOST_SHEETS:
        raise grid.too_long()
    tables = {}
    for sheet in results.worksheets:
        top = enumerate(_rows(sheet, grid.TITLE_LINES))
        start = next((n for n, row in top if grid.is_header((cell.value for cell in row), keys)), None)
        if sheet.sheet_state == "visible" and start is not None:
            rows = zip(
                _rows(sheet, grid.MOST_LINES + 1), _rows(formulas[sheet.title], grid.MOST_LINES + 1), strict=True
            )
            lines: list[grid.Line] = [(n, list(map(_value, *pair))) for n, pair in enumerate(rows, 1)]
            if len(lines) > grid.MOST_LINES:
                raise grid.too_long()
            tables[sheet.title] = lines[start:]
        if len(tables) > 1:
            break
    return tables


def _rows(sheet: Any, most: int) -> list[Any]:
    sheet.reset_dimensions()  # the stated ones are often wrong, and would cut the table short
    rows = []
    for row in islice(sheet.iter_rows(), most):
        if len(row) > grid.MOST_COLUMNS and any(cell.value is not None for cell in row[grid.MOST_COLUMNS :]):
            raise grid.too_long()
        rows.append(row[: grid.MOST_COLUMNS])
    return rows


def _value(result: Any, formula: Any) -> object:
    if result.data_type == "e" or (result.value is None and formula.data_type == "f" and result.data_type == "n"):
        return grid.Uncalculated(str(result.value or formula.value))
    return "" if result.value is None else result.value
