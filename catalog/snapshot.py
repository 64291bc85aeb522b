"""The catalogue in memory. Threads share these objects: read them, never change them."""

import difflib
import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from django.db import connection

from catalog.models import Product, Row
from catalog.text import fold

T = TypeVar("T")
R = TypeVar("R", bound=Row)
P = TypeVar("P", bound=Product)


class Snapshot:
    """One version of the catalogue. A table is read when it is first asked for."""

    def __init__(self, stamp: str | None) -> None:
        self.stamp = stamp
        self._kept: dict[Hashable, Any] = {}
        self._lock = threading.RLock()

    def all(self, table: type[R]) -> tuple[R, ...]:
        """Every row, retired ones too, in the catalogue's order."""
        return self._keep(("all", table), lambda: tuple(table.objects.select_related().order_by("pk")))

    def active(self, table: type[R]) -> tuple[R, ...]:
        return self._keep(
            ("active", table), lambda: tuple(row for row in self.all(table) if not getattr(row, "retired", False))
        )

    def find(self, table: type[P], text: str) -> P | None:
        """The product with this designation, however it is typed, even if it is retired."""
        index = self._keep(("index", table), lambda: {fold(row.designation): row for row in self.all(table)})
        return index.get(fold(text))

    def nearest(self, text: str, *tables: type[Product], count: int = 3) -> list[str]:
        """Designations on sale that look like the text, best first."""
        names = {fold(row.designation): row.designation for table in tables for row in self.active(table)}
        return [names[key] for key in difflib.get_close_matches(fold(text)[:60], names, n=count, cutoff=0.5)]

    def derived(self, make: Callable[["Snapshot"], T]) -> T:
        """`make(snapshot)`, worked out once for this version. Pass a module-level function: it is the key."""
        return self._keep(make, lambda: make(self))

    def _keep(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._kept:
            with self._lock:
                if key not in self._kept:
                    self._kept[key] = make()
        kept: T = self._kept[key]
        return kept


_latest = Snapshot(None)


def current() -> Snapshot:
    """The catalogue as it is now, for the price of one small query."""
    global _latest
    with connection.cursor() as cursor:
        cursor.execute("SELECT stamp FROM catalog_version")
        (stamp,) = cursor.fetchone() or (None,)
    snapshot = _latest
    if stamp is None or stamp != snapshot.stamp:
        snapshot = _latest = Snapshot(stamp)
    return snapshot
