"""The one registry of the kinds of sheet. Each piece of a kind is imported when it is first asked for.

calculator/sizing/NAME/kind.py      KIND
calculator/sheets/kinds/NAME.py     FORM, unless the guide's will do
calculator/reports/kinds/NAME.py    PRESENTATION, unless the guide's will do
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, get_args

from django.conf import settings
from django.utils.translation import gettext
from django_stubs_ext import StrOrPromise

from calculator.sizing.core.notices import WARNING_LABELS
from catalog import snapshot
from catalog.models import Product

if TYPE_CHECKING:
    from calculator.reports.kinds import Presentation
    from calculator.sheets.kinds import Form
    from calculator.sizing.result import Advice, Finding, Result
    from calculator.sizing.sheet import Sheet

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
        return str(get_args(self.sheet.model_fields["kind"].annotation)[0])

    @cached_property
    def form(self) -> Form:
        form: Form = self._own_or_default("calculator.sheets.kinds", "Form")
        return form

    @cached_property
    def presentation(self) -> Presentation[Result]:
        presentation: Presentation[Result] = self._own_or_default("calculator.reports.kinds", "Presentation")
        return presentation

    def designations(self) -> list[str]:
        current = snapshot.current()
        return [product.name for table in self.catalogue for product in current.active(table)]

    def families(self, designations: Sequence[str]) -> list[str]:
        """The catalogue family of each of these candidates; "" for one that is in none."""
        tables = [table for table in self.catalogue if table.maker == self.catalogue[0].maker]
        if len(tables) == 1:
            return [tables[0].family] * len(designations)
        current = snapshot.current()
        return [next((table.family for table in tables if current.find(table, name)), "") for name in designations]

    def edition(self, products: Iterable[Product]) -> str:
        """Of its maker's catalogue, as the first of that maker's products has it."""
        return next((each.edition for each in products if each.maker == self.maker), self.catalogue[0].first_edition)

    def _own_or_default(self, package: str, class_name: str) -> Any:
        if find_spec(module := f"{package}.{self.name}"):
            return getattr(import_module(module), class_name.upper())
        return getattr(import_module(package), class_name)(self)


@cache
def get(name: str) -> Kind:
    if name not in NAMES:
        raise KeyError(name)
    kind: Kind = import_module(f"calculator.sizing.{name}.kind").KIND
    return kind


def every() -> list[Kind]:
    return [get(name) for name in NAMES]


def is_offered(name: str) -> bool:
    """Whether new sheets of this kind are taken. Those that the firm already holds open all the same."""
    return name in NAMES and name in (settings.KINDS or NAMES)


def offered() -> list[Kind]:
    return [get(name) for name in NAMES if is_offered(name)]


def code_label(kind: str, code: str) -> str:
    """Return the short name of a fail or a warning."""
    return str(get(kind).fail_labels.get(code) or gettext(WARNING_LABELS.get(code, code)))


def part_label(whole: Result, prefix: str) -> str:
    """The heading of one component of a result, or with "" of the result itself."""
    part = dict(whole.components()).get(prefix, whole)
    name = get(whole.kind).part_name(whole, prefix) if prefix else ""
    return " · ".join(filter(None, (name, str(get(part.kind).label))))
