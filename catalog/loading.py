"""Bringing the stored catalogue up to the shipped one, without undoing anything that the office did.

A stored value that still equals the one last shipped takes the one shipped now. Any other is the office's.
"""

from contextlib import suppress

from django.core.exceptions import ValidationError
from django.db import connection, transaction

from catalog import changes, shipped
from catalog.models import TABLES, CatalogueRow, Change, NotedRow, Product, Shipment, Version
from catalog.models.base import DOUBTS


def load_fixtures() -> int:
    """Add new rows and correct stored ones, all or none. Return the number of those rows."""
    texts = {table: shipped.text_of(table) for table in TABLES}
    loaded = {shipment.fixture: (shipment.text, shipment.row_count) for shipment in Shipment.objects.all()}
    due = [table for table, count in _shipped_rows().items() if loaded.get(table.fixture) != (texts[table], count)]
    if not due:
        return 0
    with transaction.atomic():
        Version.renew()  # a second loader waits here, and then finds nothing left to do
        return sum(_Upgrade(table, texts[table]).run() for table in due)


def _shipped_rows() -> dict[type[CatalogueRow], int]:
    """How many stored rows of each table have an origin. In one query, since every start asks."""
    names = (connection.ops.quote_name(table._meta.db_table) for table in TABLES)
    with connection.cursor() as cursor:
        cursor.execute("SELECT " + ", ".join(f"(SELECT COUNT(origin) FROM {name})" for name in names))
        return dict(zip(TABLES, cursor.fetchone(), strict=True))


class _Upgrade:
    def __init__(self, table: type[CatalogueRow], text: str) -> None:
        self.table, self.text, self.reader = table, text, shipped.ShippedReader(table)
        self.stored = list(table.objects.select_related())
        last = Shipment.objects.filter(pk=table.fixture).first()
        self.before = shipped.lines_in(table, last.text if last else shipped.first_release_of(table))
        self.withheld: set[tuple[str, str]] = {(origin, name) for origin, name in last.withheld} if last else set()

    def run(self) -> int:
        by_origin, by_key = {row.origin: row for row in self.stored}, {row.key: row for row in self.stored}
        lines = shipped.lines_in(self.table, self.text)
        added, corrected = [], 0
        for origin, line in lines.items():
            if row := by_origin.get(origin):
                if line != self.before.get(origin):
                    corrected += self._correct(row, line, self.before.get(origin))
            elif (row := by_key.get((new := self._new(origin, line)).key)) is None:
                added.append(new)
            elif row.origin is None:  # the office added it before we did
                row.origin = origin
                row.save(update_fields=["origin"])
                corrected += self._correct(row, line, None)
        self._add(added)
        corrected += sum(self._withdraw(by_origin.get(origin)) for origin in self.before if origin not in lines)
        record = {
            "text": self.text,
            "row_count": self.table.objects.filter(origin__isnull=False).count(),
            "withheld": sorted(self.withheld),
        }
        Shipment.objects.update_or_create(record, pk=self.table.fixture)
        return len(added) + corrected

    def _new(self, origin: str, line: shipped.Line) -> CatalogueRow:
        row = self.table(origin=origin, **self.reader.values(line))
        if isinstance(row, Product):
            row.edition = row.default_edition()
        return row

    def _add(self, rows: list[CatalogueRow]) -> None:
        self.table.objects.bulk_create(rows)
        if self.stored:  # the first filling of a table is no change
            for row in rows:
                changes.save(row, {}, who=Change.UPGRADE)

    def _correct(self, row: CatalogueRow, line: shipped.Line, earlier: shipped.Line | None) -> bool:
        """Without an `earlier` line, all that the row holds is the office's."""
        was = self.reader.values(earlier or {})
        values, due = self.reader.values(line), {}
        doubts = values.pop(DOUBTS, None)
        for name, value in values.items():
            stored, cell = row.value(name), (str(row.origin), name)
            if stored == value:
                self.withheld.discard(cell)
            elif name not in row.key_columns and (name not in was or was[name] != value):
                is_ours = stored == was.get(name, stored) if earlier else stored in (None, "", {})
                self.withheld.add(cell)
                if is_ours:
                    due[name] = value
        # The shipped doubts belong to the shipped note alone, and do not replace the office's classing of that note.
        if isinstance(row, NotedRow) and doubts is not None:
            is_classed_by_us = row.note == values["note"] and row.doubtful_columns == was.get(DOUBTS, "")
            if "note" in due or (is_classed_by_us and doubts != row.doubtful_columns):
                due[DOUBTS] = doubts
        taken = self._store(row, due)
        self.withheld -= {(str(row.origin), name) for name in taken}
        return bool(taken)

    def _withdraw(self, row: CatalogueRow | None) -> bool:
        """A product that is no longer shipped is retired, unless the office has made it its own."""
        if not isinstance(row, Product) or row.retired:
            return False
        was = self.reader.values(self.before[str(row.origin)])
        return all(row.value(name) == was[name] for name in was) and bool(self._store(row, {"retired": True}))

    def _store(self, row: CatalogueRow, values: changes.Values) -> list[str]:
        """Names the values stored: all, or else each that does not contradict the office's figures."""
        before = row.row(extra=True)
        taken: list[str] = []
        for attempt in [values, *({name: value} for name, value in values.items())]:
            with suppress(ValidationError):
                if not attempt.keys() <= {*taken}:
                    changes.assign(row, attempt)
                    taken += attempt
        changes.save(row, before, who=Change.UPGRADE)
        return taken
