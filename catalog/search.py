"""One search for designations and order codes, however they are typed."""

import re
from dataclasses import dataclass, field

from catalog import codes
from catalog.families import FAMILIES
from catalog.models import Product
from catalog.snapshot import Snapshot
from catalog.text import fold

LONGEST_QUERY = 200


@dataclass(frozen=True)
class Found:
    products: list[Product] = field(default_factory=list)  # exact matches first, retired products last
    reading: codes.Reading | None = None
    nearest: list[Product] = field(default_factory=list)


def search(text: str, snapshot: Snapshot) -> Found:
    folded = fold(text[:LONGEST_QUERY])
    if not folded:
        return Found()
    hits = [(product, names) for product, names in snapshot.derived(_names) if any(folded in name for name in names)]
    hits.sort(key=lambda hit: (hit[1][0] != folded, hit[0].retired, not hit[1][0].startswith(folded)))
    products = [product for product, _names in hits]
    is_designation = bool(hits) and hits[0][1][0] == folded
    if not is_designation and (reading := codes.read(folded, snapshot)):
        return Found(reading.products + [other for other in products if other not in reading.products], reading)
    return Found(products) if products else Found(nearest=_nearest(folded, snapshot))


def _names(snapshot: Snapshot) -> list[tuple[Product, list[str]]]:
    return [
        (product, [fold(getattr(product, name)) for name in ["designation", *family.aliases.split()]])
        for table, family in FAMILIES.items()
        for product in snapshot.all(table)
    ]


def _nearest(folded: str, snapshot: Snapshot) -> list[Product]:
    """A mistyped order code is compared by its head: the rest would drown the designation."""
    unhanded = re.sub(r"^([A-Z]{3})[RL](?=[0-9]{3}.*[FG]C)", r"\1", folded)
    head = re.match(r"[A-Z]{1,5}[0-9.]{1,5}", unhanded)
    on_sale = [(product, names) for product, names in snapshot.derived(_names) if not product.retired]
    begun = [product for product, names in on_sale if any(name and unhanded.startswith(name) for name in names)]
    begun.sort(key=lambda product: -len(product.designation))
    by_name = {product.designation: product for product, _names in on_sale}
    alike = snapshot.nearest(head[0] if head and len(folded) > 12 else folded, *FAMILIES, count=5)
    return list(dict.fromkeys([*begun, *(by_name[name] for name in alike)]))[:5]
