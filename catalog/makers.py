"""Whose products the catalogue has. The list comes from the tables, so an import can add to it."""

from collections.abc import Iterable
from typing import TypeVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.models import EVERY_MAKER, TABLES, CatalogueRow, MakersProduct, Product
from catalog.models.makers import MAKER_NAME, NO_EDITION
from catalog.snapshot import Snapshot
from catalog.text import fold

R = TypeVar("R", bound=CatalogueRow)
MakerTable = tuple[type[CatalogueRow], str]  # one maker's rows of one table

FULL_NAMES = {"NB": "Nippon Bearing", "SNR": "NTN-SNR"}
_CATALOGUES = {
    "NBS": gettext_lazy("NBS general technical catalogue"),
    "NB": gettext_lazy("Nippon Bearing general catalogue"),
    "SNR": gettext_lazy("NTN-SNR ball screw catalogue"),
}


def full_name(maker: str) -> str:
    """Return a maker's name in full: NB gives Nippon Bearing."""
    return FULL_NAMES.get(maker, maker)


def source_of(product: Product) -> str:
    """Return the line that names the catalogue and edition of a product's figures."""
    catalogue = product.value("source") or _CATALOGUES.get(product.maker, product.maker)
    if product.edition == NO_EDITION:
        return _("Source: %(catalogue)s") % {"catalogue": catalogue}
    return _("Source: %(catalogue)s, edition %(edition)s") % {"catalogue": catalogue, "edition": product.edition}


def rows_of(rows: Iterable[R], maker: str) -> list[R]:
    """Return the rows of one maker. A table without a maker column is returned whole."""
    return [row for row in rows if not isinstance(row, MakersProduct) or maker in (EVERY_MAKER, row.maker)]


def maker_tables(snapshot: Snapshot) -> list[MakerTable]:
    """Return each table with each maker that has rows in it."""
    return snapshot.derived(_maker_tables)


def _maker_tables(snapshot: Snapshot) -> list[MakerTable]:
    found: list[MakerTable] = []
    for table in TABLES:
        if issubclass(table, MakersProduct):
            found += [(table, maker) for maker in dict.fromkeys(row.maker for row in snapshot.all(table))]
        else:
            found.append((table, table.filed_under()))
    return found


def every(snapshot: Snapshot) -> list[str]:
    """Return the names of all makers."""
    return list(dict.fromkeys(maker for _table, maker in maker_tables(snapshot)))


def table_of(family: str, maker: str, snapshot: Snapshot, *, new: bool = False) -> MakerTable | None:
    """Return the table with this maker's rows, and the maker's spelling. `new` also accepts a new maker."""
    wanted = next((short for short, name in FULL_NAMES.items() if fold(name) == fold(maker)), fold(maker))
    for table, name in maker_tables(snapshot):
        if (table.filed_as(), fold(name)) == (family, wanted):
            return table, name
    for table in TABLES:
        if issubclass(table, MakersProduct) and table.family == family:
            if wanted == EVERY_MAKER:
                return table, EVERY_MAKER
            if new and MAKER_NAME.fullmatch(maker):
                return table, next((name for name in every(snapshot) if fold(name) == wanted), maker)
    return None
