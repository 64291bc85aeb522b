"""GET /products: the catalogue as JSON."""

import operator
from functools import reduce
from typing import Any, Literal

from django.db import models
from django.http import HttpRequest
from django.utils.translation import gettext as _
from ninja import Query, Router
from pydantic import BaseModel, Field, create_model, field_validator

from catalog import makers, snapshot
from catalog.families import FAMILIES
from catalog.fields import Count, Lettered, Letters, Measure
from catalog.models import Product
from catalog.search import LONGEST_QUERY, search

router = Router(tags=["Catalogue"])

_TYPES: dict[type, type] = {Measure: float, Count: int, models.BooleanField: bool, Lettered: Letters}
_literal: Any = Literal
_FAMILY = _literal[tuple(dict.fromkeys(table.family for table in FAMILIES))]


def _item_schema(table: type[Product]) -> type[BaseModel]:
    fields: dict[str, Any] = {"family": _literal[table.family], "maker": _literal[table.filed_under()], "url": str}
    for name, column in table.columns(extra=True).items():
        kind = _TYPES.get(type(column), str)
        fields[name] = kind | None if column.null else kind
    return create_model(f"{table.__name__}Product", **fields)


_ITEMS = {table: _item_schema(table) for table in FAMILIES}
_ITEM: Any = reduce(operator.or_, _ITEMS.values())


class ProductFilter(BaseModel):
    family: _FAMILY | None = None  # type: ignore[valid-type]
    maker: str | None = Field(None, description="NBS, NB, SNR, HIWIN, THK, or one that the office has imported")
    q: str = Field("", max_length=LONGEST_QUERY, description="A designation, part of one, or an order code")
    include_retired: bool = False
    limit: int = Field(100, ge=1, le=500)
    offset: int = Field(0, ge=0, le=1_000_000)

    @field_validator("maker")
    @classmethod
    def _is_known(cls, maker: str | None) -> str | None:
        known = makers.every(snapshot.current())
        if maker is not None and maker not in known:
            raise ValueError(_("Give one of: %(choices)s.") % {"choices": ", ".join(known)})
        return maker


class ProductPage(BaseModel):
    count: int = Field(description="All matches, not only this page's")
    items: list[_ITEM]


@router.get("/products", response=ProductPage, summary="List products", url_name="products")
def products(request: HttpRequest, query: Query[ProductFilter]) -> ProductPage:
    """Products under the column names of the catalogue's tables. A figure that a table does not give is null."""
    catalogue = snapshot.current()
    tables = [t for t in FAMILIES if query.family in {None, t.family}]
    if query.q.strip():
        found = [product for product in search(query.q, catalogue).products if type(product) in tables]
    else:
        found = [product for table in tables for product in catalogue.all(table)]
    found = [product for product in found if query.include_retired or not product.retired]
    found = [product for product in found if query.maker in {None, product.maker}]
    return ProductPage(count=len(found), items=[_item(p) for p in found[query.offset : query.offset + query.limit]])


def _item(product: Product) -> BaseModel:
    about = {"family": product.family, "maker": product.maker, "url": product.get_absolute_url()}
    return _ITEMS[type(product)](**about | product.row(extra=True))
