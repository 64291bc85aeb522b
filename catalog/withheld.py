"""Shipped corrections that an upgrade did not make, because the office has its own figure."""

from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from django.db import transaction

from catalog import changes, shipped
from catalog.models import Row, Shipment, Version
from catalog.models.base import DOUBTS


@dataclass(frozen=True)
class Difference:
    row: Row
    column: str
    value: Any  # as shipped
    doubts: str | None  # the shipped doubtful columns, which go with the shipped note

    @property
    def stored_text(self) -> str:
        return changes.as_written(getattr(self.row, self.column))

    @property
    def shipped_text(self) -> str:
        return changes.as_written(self.value)

    @property
    def token(self) -> str:
        """Made of both values, so that a choice made on a stale page matches nothing."""
        return sha256(repr((self.row.pk, self.column, self.stored_text, self.shipped_text)).encode()).hexdigest()


def differences(table: type[Row]) -> list[Difference]:
    shipment = Shipment.objects.filter(pk=table.fixture).first()
    if shipment is None or not shipment.withheld:
        return []
    lines, reader = shipped.lines_in(table, shipment.text), shipped.Reader(table)
    rows = {row.origin: row for row in table.objects.select_related()}
    found = [
        Difference(rows[origin], name, reader.value(name, lines[origin][name]), lines[origin].get(DOUBTS))
        for origin, name in shipment.withheld
        if origin in rows and name in lines.get(origin, {})
    ]
    return [each for each in found if getattr(each.row, each.column) != each.value]


@transaction.atomic
def settle(table: type[Row], token: str, *, take: bool, who: str) -> bool:
    """Take the shipped value or keep the office's. False if there is no such difference (any more)."""
    Version.renew()  # wait for other writers before reading
    found = next((each for each in differences(table) if each.token == token), None)
    if found is None:
        return False
    if take:
        before = found.row.row(extra=True)
        doubts = {DOUBTS: found.doubts} if found.column == "note" and found.doubts else {}
        changes.assign(found.row, {found.column: found.value} | doubts)
        changes.save(found.row, before, who=who, source=f"{table.fixture}.csv")
    shipment = Shipment.objects.get(pk=table.fixture)
    shipment.withheld.remove([found.row.origin, found.column])
    shipment.save()
    return True
