"""The search's tables. A row is written once for each language, since a short query shows a hundred."""

from collections.abc import Hashable
from dataclasses import dataclass

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from catalog import columns
from catalog.families import FAMILIES
from catalog.models import Product
from catalog.pages.datasheet import by_family
from catalog.snapshot import Snapshot


@dataclass(frozen=True)
class SearchTable:
    title: str
    head: SafeString
    rows: SafeString


def tables(products: list[Product], snapshot: Snapshot) -> list[SearchTable]:
    """Return a table of search results for each family."""
    written, language = snapshot.derived(_written), get_language()

    def html(template: str, key: Hashable, product: Product) -> str:
        if (key := (language, type(product), key)) not in written:
            table = columns.table_of("", [product], ["designation", *FAMILIES[type(product)].listed.split()])
            written[key] = render_to_string(f"catalog/{template}.html", {"heads": table.heads, "row": table.rows[0]})
        return written[key]

    return [
        SearchTable(
            family.title,
            SafeString(html("_heads", None, members[0])),
            SafeString("".join(html("_row", (member.pk, member.designation), member) for member in members)),
        )
        for family, members in by_family(products)
    ]


def _written(_snapshot: Snapshot) -> dict[Hashable, str]:
    return {}
