"""A family's list: its filters and its order, both kept in the address."""

import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog import columns
from catalog.families import Family
from catalog.models import Product
from catalog.text import as_written, fold
from common import numbers


class FigureField(forms.CharField):
    widget = forms.TextInput({"inputmode": "decimal"})

    def __init__(self, unit: str) -> None:
        super().__init__(required=False)
        self.unit = unit

    def clean(self, value: object) -> float | None:
        text = super().clean(value)
        try:
            return numbers.read(text, self.unit) if text else None
        except numbers.NumberError as error:
            raise forms.ValidationError(f"{error.message} {' / '.join(error.answers)}".strip()) from None


class Filters(forms.Form):
    def __init__(self, family: Family, products: Sequence[Product], query: QueryDict) -> None:
        super().__init__(query)
        self.family = family
        for name in family.pick.split():
            samples = {as_written(product.value(name)): product for product in products}
            keys = sorted(filter(None, samples), key=lambda key: (samples[key].number(name) or 0, key))
            options = [(key, columns.cell(samples[key], name).text) for key in keys]
            self._add(name, name, forms.ChoiceField(choices=[("", _("any")), *options], required=False), "%(column)s")
        for name in family.at_least.split():
            self._add(f"min_{name}", name, FigureField(columns.unit(name)), _("%(column)s, at least"))
        for name in family.at_most.split():
            self._add(f"max_{name}", name, FigureField(columns.unit(name)), _("%(column)s, at most"))

    def _add(self, key: str, name: str, field: forms.Field, label: str) -> None:
        head = columns.head(self.family.table, name)
        field.label = label % {"column": head.text} + (f" [{head.unit}]" if head.unit else "")
        self.fields[key] = field

    def apply(self, products: Sequence[Product]) -> list[Product]:
        """Return the products that meet every valid filter. A missing figure meets no limit."""
        self.is_valid()
        kept = list(products)
        for key, wanted in self.cleaned_data.items():
            if isinstance(wanted, int | float):
                bound, _underscore, name = key.partition("_")
                meets = operator.ge if bound == "min" else operator.le
                kept = [each for each in kept if (value := each.number(name)) is not None and meets(value, wanted)]
            elif wanted:
                kept = [each for each in kept if as_written(each.value(key)) == wanted]
        return kept


@dataclass(frozen=True)
class SortableHead:
    cell: columns.SpecCell
    query: str
    order: str  # as aria-sort has it


def sort(products: list[Product], names: list[str], query: QueryDict) -> list[Product]:
    """Return the products in the order that the address asks for. Those without the figure come last."""
    order = query.get("sort", "")
    if (name := order.removeprefix("-")) not in names:
        return products

    filled = [product for product in products if product.value(name) not in {None, ""}]
    blank = [product for product in products if product.value(name) in {None, ""}]
    return sorted(filled, key=lambda product: _sort_key(product, name), reverse=order.startswith("-")) + blank


def _sort_key(product: Product, name: str) -> list[tuple[str, float]]:
    """Texts sort by the numbers in them too: SGB 8 comes before SGB 10."""
    if (number := product.number(name)) is not None:
        return [("", number)]
    pieces = re.findall(r"([^0-9]*)([0-9]+(?:\.[0-9]+)?)?", columns.cell(product, name).text)
    return [(fold(letters), float(digits or -1)) for letters, digits in pieces]


def heads(family: Family, names: list[str], query: QueryDict) -> list[SortableHead]:
    """Return the column headings, each with the link that sorts by it."""
    found = []
    for name in names:
        order = {name: "ascending", f"-{name}": "descending"}.get(query.get("sort", ""), "")
        target = query.copy()
        target["sort"] = f"-{name}" if order == "ascending" else name
        found.append(SortableHead(columns.head(family.table, name), target.urlencode(), order))
    return found
