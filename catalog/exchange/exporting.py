from decimal import Decimal

from catalog.changes import as_written
from catalog.models import Row
from common.spreadsheet import csv_line


def export_csv(table: type[Row], *, extra: bool = False) -> str:
    """Every row, retired ones too. `extra` adds the columns that the printed table lacks, such as the edition."""
    rows = table.objects.select_related().order_by("pk")
    lines = [csv_line(table.columns(extra=extra)), *(csv_line(map(_cell, r.row(extra=extra).values())) for r in rows)]
    return "".join(lines)


def _cell(value: object) -> object:
    # As a number, or -12 would be guarded like a formula.
    return Decimal(as_written(value)) if isinstance(value, float) else as_written(value)
