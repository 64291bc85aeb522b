"""All that a product's page shows."""

from typing import Any

from catalog import columns
from catalog.companions import companions
from catalog.families import FAMILIES, Family
from catalog.fields import Lettered
from catalog.models import Product
from catalog.replacements import FigurePair, Replacement, replacements
from catalog.sketches import HEIGHT
from catalog.snapshot import Snapshot
from common.drawing.picture import picture

_SHOWN_ELSEWHERE = {"designation", "note"}


def context(product: Product, snapshot: Snapshot) -> dict[str, Any]:
    family = FAMILIES[type(product)]
    fields = {name: field for name, field in product.columns().items() if name not in _SHOWN_ELSEWHERE}
    lettered = [name for name, field in fields.items() if isinstance(field, Lettered)]
    options = replacements(product, snapshot)
    return {
        "product": product,
        "family": family,
        "figures": [(columns.head(type(product), n), columns.cell(product, n)) for n in fields if n not in lettered],
        "lettered": [
            (columns.head(type(product), name), [(columns.letter(k), columns.shown(v)) for k, v in figures.items()])
            for name in lettered
            if (figures := getattr(product, name))
        ],
        "views": [(view.title, picture(view, HEIGHT)) for view in family.sketch(product)] if family.sketch else [],
        "tables": family.tolerances(product, snapshot) if family.tolerances else [],
        "code": family.example_code(product) if family.example_code and not product.retired else None,
        "companions": by_family(companions(product, snapshot)),
        "options": options,
        "comparison": {part: _side_by_side(options, part) for part in ("dimensions", "envelope", "ratings")},
    }


def by_family(products: list[Product]) -> list[tuple[Family, list[Product]]]:
    groups: dict[type[Product], list[Product]] = {}
    for product in products:
        groups.setdefault(type(product), []).append(product)
    return [(FAMILIES[table], members) for table, members in groups.items()]


def _side_by_side(options: list[Replacement], part: str) -> list[tuple[FigurePair, ...]]:
    """A row for each figure, with a cell for each replacement."""
    return list(zip(*(getattr(option, part) for option in options), strict=True))
