"""Short ways to write figures, facts and notices."""

from collections.abc import Callable
from math import isfinite

from django.utils.translation import gettext as _

from calculator.sizing.result import Fact, ProductRecord
from catalog.models import Product
from common.formats import exact, floored


def finite(value: float) -> float | None:
    """Return the value, or None for an unlimited one: JSON has no infinity."""
    return float(value) if isfinite(value) else None


def reached(value: float | None, unit: str = "") -> str:
    """Return a life or a safety in words, rounded down."""
    return _("unlimited") if value is None else f"{floored(value)} {unit}".strip()


def life_unit(km_per_hour: float | None) -> tuple[str, float]:
    """Return the unit to give a life in, and the km that make one."""
    return ("h", km_per_hour) if km_per_hour else ("km", 1)


def fact(key: str, label: str, value: float | str | None, unit: str = "", show: Callable[[float], str] = exact) -> Fact:
    """Return a labelled figure. One that is missing says so."""
    if value is None or value == "":
        return Fact(key=key, label=label, value=None, text=_("not listed: ask the technical office"))
    text = value if isinstance(value, str) else show(value)
    return Fact(key=key, label=label, value=value, text=f"{text} {unit}".strip())


def product_record(product: Product) -> ProductRecord:
    """Return a product's row as a result keeps it."""
    return ProductRecord(
        family=product.family,
        maker=product.maker,
        edition=product.edition,
        note=product.note_text,
        note_is_aside=product.note_is_aside(),
        retired=product.retired,
        row=product.row(),
    )
