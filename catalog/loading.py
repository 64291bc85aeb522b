"""The catalogue that ships with the product, from fixtures/catalogue/."""

import csv
from typing import Any

from django.conf import settings
from django.db import models, transaction

from catalog.models import TABLES, Product, Row, Version


def load_fixtures() -> int:
    """Add the rows that the database has never had, and count them. Rows that it has are never touched."""
    added = 0
    with transaction.atomic():
        for table in TABLES:
            if missing := _missing(table):
                # The stamp's row lock makes a second loader wait here; its rows then conflict and are skipped.
                Version.renew()
                table.objects.bulk_create(missing, ignore_conflicts=True)
                added += len(missing)
    return added


def _missing(table: type[Row]) -> list[Row]:
    with (settings.ASSETS_DIR / "fixtures" / "catalogue" / f"{table.fixture}.csv").open(encoding="utf-8") as file:
        lines = {" ".join(line[name] for name in table.key_columns).strip(): line for line in csv.DictReader(file)}
    unseen = lines.keys() - set(table.objects.values_list("origin", flat=True))
    if not unseen:
        return []
    taken = {row.key for row in table.objects.all()}
    columns = table.columns()
    links = {
        name: _by_fixture_key(field.related_model)
        for name, field in columns.items()
        if isinstance(field, models.ForeignKey)
    }
    edition = {"edition": table.first_edition} if issubclass(table, Product) else {}
    rows = [
        table(
            origin=key,
            **edition,
            **{
                name: links[name][cell] if name in links else _value(columns[name], cell) for name, cell in line.items()
            },
        )
        for key, line in lines.items()
        if key in unseen
    ]
    return [row for row in rows if row.key not in taken]


def _by_fixture_key(table: Any) -> dict[str, Row]:
    rows = list(table.objects.all())
    return {str(row): row for row in rows} | {row.origin: row for row in rows}


def _value(field: "models.Field[Any, Any]", cell: str) -> Any:
    if isinstance(field, models.BooleanField):
        return {"true": True, "false": False}[cell]
    return None if field.null and not cell else field.to_python(cell)
