"""From a file's bytes to a grid, by the reader that its first bytes call for."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from catalog.exchange.delimited import read_delimited
from catalog.exchange.grid import MOST_BYTES, Grid
from catalog.exchange.problems import refusal

XLSX_START = b"PK\x03\x04"


def read_grid(content: bytes, keys: Collection[str]) -> Grid:
    """Return the table in a CSV or xlsx file. Its header is the first line that names the key columns."""
    if len(content) > MOST_BYTES:
        raise refusal(_("The file is larger than 1 MB. Save the one table alone, without pictures."))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(_("This is an old or password-protected Excel file. Save it as plain xlsx or CSV."))
    if content.startswith(XLSX_START):
        from catalog.exchange.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(content, keys)
    return read_delimited(content, keys)
