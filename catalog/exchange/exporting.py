from decimal import Decimal

from catalog.makers import rows_of
from catalog.models import EVERY_MAKER, CatalogueRow
from catalog.text import as_written
from common.spreadsheet import csv_line


def export_csv(table: type[CatalogueRow], *, extra: bool = False, maker: str = "") -> str:
    """Return a table as CSV, with its retired rows. `extra` adds columns such as the edition."""
    rows = rows_of(table.objects.select_related().order_by("pk"), maker or table.filed_under())
    names = [
        name
        for name in table.columns(extra=True)
        if extra or name not in table.extra_columns or (name, maker) == ("maker", EVERY_MAKER)
    ]
    values = (row.row(extra=True) for row in rows)
    lines = [csv_line(names), *(csv_line(_cell(row[name]) for name in names) for row in values)]
    return "".join(lines)


def _cell(value: object) -> object:
    # As a number, or -12 would be guarded like a formula.
    return Decimal(as_written(value)) if isinstance(value, float) else as_written(value)
