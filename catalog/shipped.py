"""The tables that ship with the product, as their files have them."""

import csv
import io
import zipfile
from typing import Any

from django.conf import settings
from django.db import models

from catalog.models import Row

Line = dict[str, str]


def text_of(table: type[Row]) -> str:
    return (settings.ASSETS_DIR / "fixtures" / "catalogue" / f"{table.fixture}.csv").read_text(encoding="utf-8")


def first_release_of(table: type[Row]) -> str:
    """Version 1.0 kept no record of what it loaded, so a copy of its tables stands in. Never edit that copy."""
    file = zipfile.Path(settings.ASSETS_DIR / "fixtures" / "catalogue-1.0.zip", f"{table.fixture}.csv")
    return file.read_text(encoding="utf-8") if file.exists() else ""


def lines_in(table: type[Row], text: str) -> dict[str, Line]:
    """By their `origin`."""
    lines = csv.DictReader(io.StringIO(text))
    return {" ".join(line.get(name, "") for name in table.key_columns).strip(): line for line in lines}


class Reader:
    """From a file's cells to the values of its table."""

    def __init__(self, table: type[Row]) -> None:
        self._columns = table.columns()
        self._links = {
            name: _by_origin(field.related_model)
            for name, field in self._columns.items()
            if isinstance(field, models.ForeignKey)
        }

    def value(self, name: str, cell: str) -> Any:
        field = self._columns[name]
        if name in self._links:
            return self._links[name][cell]
        if isinstance(field, models.BooleanField):
            return {"true": True, "false": False}[cell]
        return None if field.null and not cell else field.to_python(cell)

    def values(self, line: Line) -> dict[str, Any]:
        return {name: self.value(name, cell) for name, cell in line.items() if name in self._columns}


def _by_origin(table: Any) -> dict[str, Row]:
    rows = list(table.objects.all())
    return {str(row): row for row in rows} | {row.origin: row for row in rows}
