"""The catalogue in memory. Threads share these objects: read them, never change them."""

import copy
import difflib
import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from django.db import connection

from catalog.models import TABLES, CatalogueRow, MakersProduct, Product
from catalog.text import fold

T = TypeVar("T")
R = TypeVar("R", bound=CatalogueRow)
P = TypeVar("P", bound=Product)


class Snapshot:
    """One version of the catalogue. A table is read when it is first asked for."""

    def __init__(self, stamp: str | None) -> None:
        self.stamp = stamp
        self._cache: dict[Hashable, Any] = {}
        self._lock = threading.RLock()

    def all(self, table: type[R]) -> tuple[R, ...]:
        """Return every row, retired ones too, in the catalogue's order."""
        return self._cached(("all", table), lambda: self._read(table))

    def active(self, table: type[R]) -> tuple[R, ...]:
        """Return the rows that are not retired."""
        return self._cached(
            ("active", table), lambda: tuple(row for row in self.all(table) if not row.value("retired"))
        )

    def find(self, table: type[P], text: str) -> P | None:
        """Return the product with this designation, however it is typed, even if it is retired."""
        index = self._cached(("index", table), lambda: {fold(row.name): row for row in self.all(table)})
        return index.get(fold(text))

    def shipped_as(self, table: type[P], designation: str) -> P | None:
        """Return the product that has this designation, or had it before the office renamed it."""
        return self.find(table, designation) or next((p for p in self.all(table) if p.origin == designation), None)

    def named(self, text: str, *tables: type[P]) -> P | None:
        """Return the product, or its version, that has this printed name, with or without its maker.

        A name without a maker belongs to the first table that has it, and the later ones are not read.
        """
        folded = fold(text)
        for table in tables:
            index = self._names(table)
            if row := index.get(folded) or index.get(table.stem(folded)):
                return self._version(row, folded)
        return None

    def _version(self, row: P, folded: str) -> P:
        if not isinstance(row, MakersProduct):
            return row
        maker = fold(row.maker)
        is_bare = row.stem(folded) in {row.stem(fold(name)) for name in row.names()}
        version = copy.copy(row.version_named(folded if is_bare else folded.removeprefix(maker)))
        name, index = fold(version.designation), self._names(type(row))
        version.needs_maker = (
            self._earlier_namesake(type(row), name) or index.get(name) or index.get(row.stem(name))
        ) != row
        return version

    def _names(self, table: type[P]) -> dict[str, P]:
        def index() -> dict[str, P]:
            names = [(fold(name), row) for row in self.all(table) for name in row.names()]
            found: dict[str, P] = {}
            for name, row in [*names, *((table.stem(name), row) for name, row in names)]:
                found.setdefault(name, row)
                found.setdefault(fold(row.maker) + name, row)
            return found

        return self._cached(("names", table), index)

    def _earlier_namesake(self, table: type[Product], folded: str) -> Product | None:
        """The product of an earlier table of the family that has this name."""
        earlier = (other for other in TABLES[: TABLES.index(table)] if other.filed_as() == table.family)
        holders = (self._names(other).get(folded) for other in earlier if issubclass(other, Product))
        return next(filter(None, holders), None)

    def _read(self, table: type[R]) -> tuple[R, ...]:
        rows = tuple(table.objects.select_related().order_by("pk"))
        seen: set[str] = set()
        for row in rows:
            if isinstance(row, MakersProduct):
                folded = fold(row.designation)
                row.needs_maker = folded in seen or self._earlier_namesake(type(row), folded) is not None
                seen.update(map(fold, row.names()))
        return rows

    def nearest(self, text: str, *tables: type[Product], count: int = 3, cutoff: float = 0.5) -> list[str]:
        """Return the designations on sale that look like the text, best first."""
        names = {fold(row.name): row.name for table in tables for row in self.active(table)}
        return [names[key] for key in difflib.get_close_matches(fold(text)[:60], names, n=count, cutoff=cutoff)]

    def derived(self, make: Callable[["Snapshot"], T]) -> T:
        """Return `make(snapshot)`, cached for this version. Pass a module-level function: it is the cache's key."""
        return self._cached(make, lambda: make(self))

    def _cached(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._cache:
            with self._lock:
                if key not in self._cache:
                    self._cache[key] = make()
        kept: T = self._cache[key]
        return kept


_latest = Snapshot(None)


def current() -> Snapshot:
    """Return the catalogue as it is now. This costs one small query."""
    global _latest
    with connection.cursor() as cursor:
        cursor.execute("SELECT stamp FROM catalog_version")
        (stamp,) = cursor.fetchone() or (None,)
    snapshot = _latest
    if stamp is None or stamp != snapshot.stamp:
        snapshot = _latest = Snapshot(stamp)
    return snapshot
