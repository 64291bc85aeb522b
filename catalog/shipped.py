"""The tables that ship with the product, as their files have them."""

import csv
import io
import zipfile

from django.conf import settings
from django.db import models

from catalog.models import CatalogueRow

Line = dict[str, str]


def text_of(table: type[CatalogueRow]) -> str:
    """Return the shipped CSV file of a table."""
    return (settings.ASSETS_DIR / "fixtures" / "catalogue" / f"{table.fixture}.csv").read_text(encoding="utf-8")


def first_release_of(table: type[CatalogueRow]) -> str:
    """Return a table's CSV file as version 1.0 shipped it, which kept no record of what it loaded."""
    file = zipfile.Path(settings.ASSETS_DIR / "fixtures" / "catalogue-1.0.zip", f"{table.fixture}.csv")
    return file.read_text(encoding="utf-8") if file.exists() else ""


def lines_in(table: type[CatalogueRow], text: str) -> dict[str, Line]:
    """Return the lines of a CSV file by their `origin`."""
    lines = csv.DictReader(io.StringIO(text))
    return {" ".join(line.get(name, "") for name in table.key_columns).strip(): line for line in lines}


class ShippedReader:
    """Converts the cells of a shipped file to the values of its table."""

    def __init__(self, table: type[CatalogueRow]) -> None:
        self._columns = table.columns()
        self._links = {
            name: _by_origin(field.related_model)
            for name, field in self._columns.items()
            if isinstance(field.related_model, type) and issubclass(field.related_model, CatalogueRow)
        }

    def value(self, name: str, cell: str) -> object:
        """Return the value of one cell."""
        field = self._columns[name]
        if name in self._links:
            return self._links[name][cell]
        if isinstance(field, models.BooleanField):
            return {"true": True, "false": False}[cell]
        return None if field.null and not cell else field.to_python(cell)

    def values(self, line: Line) -> dict[str, object]:
        """Return the values of a line, by column."""
        return {name: self.value(name, cell) for name, cell in line.items() if name in self._columns}


def _by_origin(table: type[CatalogueRow]) -> dict[str, CatalogueRow]:
    rows = list(table.objects.all())
    return {str(row): row for row in rows} | {row.origin: row for row in rows if row.origin}
