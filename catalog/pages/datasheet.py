"""All that a product's page shows."""

from catalog import columns, makers, trade_names
from catalog.companions import companions
from catalog.families import FAMILIES, Family, title_of
from catalog.fields import Lettered
from catalog.models import Product
from catalog.replacements import nearest, replacements
from catalog.sketches import HEIGHT
from catalog.snapshot import Snapshot
from catalog.text import fold
from common.drawing.svg import view_svg

_SHOWN_ELSEWHERE = {"designation", "maker", "source", "note", "doubtful_columns"}
_SHOWN_IF_GIVEN = {"rail_bolts", "rail_hole_diameter_mm"}


def context(product: Product, snapshot: Snapshot) -> dict[str, object]:
    """Return the template context of a product's page."""
    family = FAMILIES[type(product)]
    fields = {name: field for name, field in product.columns().items() if name not in _SHOWN_ELSEWHERE}
    lettered = [name for name, field in fields.items() if isinstance(field, Lettered)]
    options = replacements(product, snapshot)
    compared = options or (nearest(product, snapshot) if family.is_for_comparison else [])
    return {
        "product": product,
        "family": family,
        "shelf": {"title": title_of(type(product), product.maker), "url": family.url_of(product.maker)},
        "maker": makers.full_name(product.maker),
        "source": makers.source_of(product),
        "namesakes": _namesakes(product, snapshot),
        "leads": trade_names.replaced_by(product, snapshot) if family.own else _leads_from(product, snapshot),
        "figures": [
            (columns.head(type(product), name), columns.cell(product, name), name in product.doubts)
            for name in fields
            if name not in lettered and (name not in _SHOWN_IF_GIVEN or product.value(name))
        ],
        "doubts": columns.doubt_labels(product),
        "lettered": [
            (columns.head(type(product), name), [(columns.letter(k), columns.shown(v)) for k, v in figures.items()])
            for name in lettered
            if isinstance(figures := product.value(name), dict) and figures
        ],
        "views": [(view.title, view_svg(view, HEIGHT)) for view in family.sketch(product)] if family.sketch else [],
        "tables": family.tolerances(product, snapshot) if family.tolerances else [],
        "code": family.example_code(product) if family.example_code and not product.retired else None,
        "companions": by_family(companions(product, snapshot)),
        "fits": bool(options),
        "options": compared,
        "comparison": {  # a row for each figure, with a cell for each replacement
            "dimensions": list(zip(*(option.dimensions for option in compared), strict=True)),
            "envelope": list(zip(*(option.envelope for option in compared), strict=True)),
            "ratings": list(zip(*(option.ratings for option in compared), strict=True)),
        },
    }


def _namesakes(product: Product, snapshot: Snapshot) -> list[Product]:
    """Other makers' products of the family that are called the same."""
    names = product.names() if product.maker == "NBS" else [product.designation]
    found = (
        snapshot.named(f"{maker} {name}", table)
        for table, maker in makers.maker_tables(snapshot)
        if issubclass(table, Product) and table.family == product.family and maker != product.maker
        for name in names
    )
    return list(dict.fromkeys(other for other in found if other))


def _leads_from(product: Product, snapshot: Snapshot) -> list[trade_names.TradeName]:
    return trade_names.by_name(snapshot).get(fold(product.maker + product.designation), [])


def by_family(products: list[Product]) -> list[tuple[Family, list[Product]]]:
    """Return the products in groups, each with its family."""
    groups: dict[type[Product], list[Product]] = {}
    for product in products:
        groups.setdefault(type(product), []).append(product)
    return [(FAMILIES[table], members) for table, members in groups.items()]
