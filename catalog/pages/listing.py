"""A family's list: its filters and its order, both kept in the address."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog import columns
from catalog.families import Family
from catalog.models import Product
from catalog.text import fold, plain
from common import numbers


class Figure(forms.CharField):
    widget = forms.TextInput({"inputmode": "decimal"})

    def __init__(self, unit: str) -> None:
        super().__init__(required=False)
        self.unit = unit

    def clean(self, value: Any) -> float | None:
        text = super().clean(value)
        try:
            return numbers.read(text, self.unit) if text else None
        except numbers.NumberError as error:
            raise forms.ValidationError(f"{error.message} {' / '.join(error.answers)}".strip()) from None


class Filters(forms.Form):
    def __init__(self, family: Family, products: Sequence[Product], query: QueryDict) -> None:
        super().__init__(query)
        self._tests: dict[str, tuple[str, Callable[[Any, Any], bool]]] = {}
        for name in family.pick.split():
            head = columns.head(family.table, name)
            samples = {getattr(product, name): product for product in products}
            samples.pop("", None)
            options = [(_key(value), columns.cell(samples[value], name).text) for value in sorted(samples)]
            field = forms.ChoiceField(choices=[("", _("any")), *options], required=False)
            self._offer(name, name, field, head.text, lambda value, wanted: _key(value) == wanted)
        for names, prefix, label, test in (
            (family.at_least, "min", _("%(column)s, at least"), operator.ge),
            (family.at_most, "max", _("%(column)s, at most"), operator.le),
        ):
            for name in names.split():
                text = label % {"column": columns.head(family.table, name).text}
                self._offer(f"{prefix}_{name}", name, Figure(columns.unit(name)), text, test)

    def _offer(self, key: str, name: str, field: forms.Field, label: str, test: Callable[[Any, Any], bool]) -> None:
        field.label = f"{label} [{unit}]" if (unit := columns.unit(name)) else label
        self.fields[key], self._tests[key] = field, (name, test)

    def apply(self, products: Sequence[Product]) -> list[Product]:
        """A filter with an error shows it and filters nothing. A missing figure meets no limit."""
        self.is_valid()
        kept = list(products)
        for key, wanted in self.cleaned_data.items():
            name, test = self._tests[key]
            if wanted not in {None, ""}:
                kept = [p for p in kept if getattr(p, name) is not None and test(getattr(p, name), wanted)]
        return kept


def _key(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return plain(value) if isinstance(value, float) else str(value)


@dataclass(frozen=True)
class SortableHead:
    cell: columns.Cell
    query: str
    order: str  # as aria-sort has it


def sort(products: list[Product], names: list[str], query: QueryDict) -> list[Product]:
    """Rows without the figure come last in both directions."""
    order = query.get("sort", "")
    if (name := order.removeprefix("-")) not in names:
        return products

    def key(product: Product) -> Any:
        value = getattr(product, name)
        return _natural(columns.cell(product, name).text) if isinstance(value, str) else value

    blank = [product for product in products if getattr(product, name) in {None, ""}]
    filled = [product for product in products if getattr(product, name) not in {None, ""}]
    return sorted(filled, key=key, reverse=order.startswith("-")) + blank


def _natural(text: str) -> list[Any]:
    """SGB 8 comes before SGB 10."""
    pieces = re.split(r"([0-9]+(?:\.[0-9]+)?)", text)
    return [float(piece) if place % 2 else fold(piece) for place, piece in enumerate(pieces)]


def heads(family: Family, names: list[str], query: QueryDict) -> list[SortableHead]:
    found = []
    for name in names:
        order = {name: "ascending", f"-{name}": "descending"}.get(query.get("sort", ""), "")
        target = query.copy()
        target["sort"] = f"-{name}" if order == "ascending" else name
        found.append(SortableHead(columns.head(family.table, name), target.urlencode(), order))
    return found
