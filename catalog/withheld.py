"""Shipped corrections that an upgrade did not make, because the office has its own figure."""

from dataclasses import dataclass
from hashlib import sha256

from django.db import transaction

from catalog import changes, shipped
from catalog.models import CatalogueRow, Shipment, Version
from catalog.models.base import DOUBTS
from catalog.text import as_written


@dataclass(frozen=True)
class Difference:
    row: CatalogueRow
    column: str
    value: object  # as shipped
    doubts: str | None  # the shipped doubtful columns, which go with the shipped note

    @property
    def stored_text(self) -> str:
        return as_written(self.row.value(self.column))

    @property
    def shipped_text(self) -> str:
        return as_written(self.value)

    @property
    def token(self) -> str:
        """Made of both values, so that a choice made on a stale page matches nothing."""
        return sha256(repr((self.row.pk, self.column, self.stored_text, self.shipped_text)).encode()).hexdigest()


def differences(table: type[CatalogueRow]) -> list[Difference]:
    """Return the shipped corrections of a table that the office has still to take or refuse."""
    shipment = Shipment.objects.filter(pk=table.fixture).first()
    if shipment is None or not shipment.withheld:
        return []
    lines, reader = shipped.lines_in(table, shipment.text), shipped.ShippedReader(table)
    rows = {row.origin: row for row in table.objects.select_related()}
    found = [
        Difference(rows[origin], name, reader.value(name, lines[origin][name]), lines[origin].get(DOUBTS))
        for origin, name in shipment.withheld
        if origin in rows and name in lines.get(origin, {})
    ]
    return [each for each in found if each.row.value(each.column) != each.value]


@transaction.atomic
def settle(table: type[CatalogueRow], token: str, *, take: bool, who: str) -> bool:
    """Take the shipped value or keep the office's. Return False if there is no such difference any more."""
    Version.renew()  # wait for other writers before reading
    found = next((each for each in differences(table) if each.token == token), None)
    if found is None:
        return False
    if take:
        before = found.row.row(extra=True)
        doubts = {DOUBTS: found.doubts} if found.column == "note" and found.doubts else {}
        changes.assign(found.row, {found.column: found.value, **doubts})
        changes.save(found.row, before, who=who, source=f"{table.fixture}.csv")
    shipment = Shipment.objects.get(pk=table.fixture)
    shipment.withheld.remove([found.row.origin, found.column])
    shipment.save()
    return True
