"""The kinds of sheet. Each is the `KIND` of calculator/sizing/NAME/kind.py, imported when first used."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from typing import Any, get_args

from django.conf import settings
from django.utils.translation import gettext
from django_stubs_ext import StrOrPromise

from calculator.sizing.core.notices import WARNING_LABELS
from calculator.sizing.result import Advice, Finding, Result
from calculator.sizing.sheet import Sheet
from catalog import snapshot
from catalog.models import Product

NAMES: tuple[str, ...] = (
    "rail",
    "bushing",
    "screw",
    "axis",
    "machine",
    "spline",
    "rotary_bushing",
    "slide",
    "actuator",
    "slide_screw",
)  # in the order of the home page


@dataclass(frozen=True, eq=False)
class Kind:
    label: StrOrPromise  # short: "Linear rail"
    title: StrOrPromise  # the paper's heading
    sheet: type[Sheet]
    result: type[Result]
    size: Callable[[Any], Result]
    findings: Callable[[Any], list[Finding]]  # of a result
    advise: Callable[[Any], Advice]  # of a result; includes the findings
    fail_labels: Mapping[str, StrOrPromise]  # of its rules, by fail code
    product: StrOrPromise = ""  # what is chosen: "Block"
    maker: str = "NBS"  # of its products and its method. "NB" stands apart on the home page
    # The tables whose products a sheet may name. The candidates come from those of the first one's maker.
    catalogue: Sequence[type[Product]] = ()
    # Of a result and the prefix of one of its components: what tells that from another of its kind, such as "X".
    part_name: Callable[[Any, str], str] = lambda result, prefix: ""

    @cached_property
    def name(self) -> str:
        """The value of `kind` in its sheets."""
        return str(get_args(self.sheet.model_fields["kind"].annotation)[0])

    def designations(self) -> list[str]:
        """Return the names of the products that a sheet may name."""
        current = snapshot.current()
        return [product.name for table in self.catalogue for product in current.active(table)]

    def families(self, designations: Sequence[str]) -> list[str]:
        """Return the catalogue family of each of these candidates; "" for one that is in none."""
        tables = [table for table in self.catalogue if table.maker == self.catalogue[0].maker]
        if len(tables) == 1:
            return [tables[0].family] * len(designations)
        current = snapshot.current()
        return [next((table.family for table in tables if current.find(table, name)), "") for name in designations]

    def edition(self, products: Iterable[Product]) -> str:
        """Return the edition of its maker's catalogue, as the first of that maker's products has it."""
        return next((each.edition for each in products if each.maker == self.maker), self.catalogue[0].first_edition)


@cache
def get(name: str) -> Kind:
    """Return the kind of this name."""
    if name not in NAMES:
        raise KeyError(name)
    kind: Kind = import_module(f"calculator.sizing.{name}.kind").KIND
    return kind


def every() -> list[Kind]:
    """Return all kinds."""
    return [get(name) for name in NAMES]


def is_offered(name: str) -> bool:
    """Return whether new sheets of this kind are taken. Those that the firm already holds open all the same."""
    return name in NAMES and name in (settings.KINDS or NAMES)


def offered() -> list[Kind]:
    """Return the kinds of which new sheets are taken."""
    return [get(name) for name in NAMES if is_offered(name)]


def code_label(kind: str, code: str) -> str:
    """Return the short name of a fail or a warning."""
    return str(get(kind).fail_labels.get(code) or gettext(WARNING_LABELS.get(code, code)))


def part_label(whole: Result, prefix: str) -> str:
    """Return the heading of one component of a result, or with "" of the result itself."""
    part = dict(whole.components()).get(prefix, whole)
    name = get(whole.kind).part_name(whole, prefix) if prefix else ""
    return " · ".join(filter(None, (name, str(get(part.kind).label))))
