"""The form of a kind of sheet. A module here, named as the kind, declares a `FORM` that differs from the guide's."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib import import_module
from importlib.util import find_spec

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.bindings import FieldBinding, ProductBinding
from calculator.sheets.kinds import guide
from calculator.sheets.models import Draft
from calculator.sheets.schema_steps import bind
from calculator.sheets.steps import Data, FormStep, Group
from calculator.sizing import kinds
from calculator.sizing.kinds import Kind
from calculator.sizing.paths import SheetData, with_changes
from calculator.sizing.result import Result
from calculator.sizing.schema import FORMAT

FIRST_LIFE_H = 20_000
# No step of the form: the page that stands in for the result of an unfinished sheet. Its address is a released one.
UNFINISHED = FormStep("review", _("Still needed for a result"), ())


@dataclass(frozen=True)
class Starter:
    """A typical machine to edit. `data` needs neither format nor kind; texts in it may be lazy."""

    key: str
    title: StrOrPromise
    summary: StrOrPromise
    data: Data
    picture: str = ""


@dataclass(frozen=True)
class PageExtra:
    """A template that a kind adds to pages, also to those of other kinds. It stands outside the step's form.

    It gets `draft`, `result` (None on an unfinished sheet) and what `context` returns for the two.
    """

    template: str
    kinds: Sequence[str]
    pages: Sequence[str] = ("result",)  # "result", or the slugs of steps
    context: Callable[[Draft, Result | None], Mapping[str, object]] | None = None


@dataclass(frozen=True, eq=False)
class Form:
    """The steps of a kind of sheet, and what the home page offers for it."""

    kind: Kind
    summary: StrOrPromise = ""  # a sentence for the home page; the kind's title if empty
    picture: str = "img/kind-rail.svg"  # a static file
    steps: Sequence[FormStep] = ()  # `guide.steps(kind)` if empty
    example: Data = field(default_factory=dict)  # without one, no result is offered on the home page
    starters: Sequence[Starter] = ()
    blank: Data = field(default_factory=dict)  # what every new sheet holds
    extras: Sequence[PageExtra] = ()
    # Served at `sheets:action` (key, this kind, the name) for an open draft of any kind, by GET and POST.
    actions: Mapping[str, Callable[[HttpRequest, Draft], HttpResponse]] = field(default_factory=dict)
    for_data: Callable[[Data], "Form"] | None = None  # where the steps depend on the sheet, as a machine's on its axes

    def __post_init__(self) -> None:
        object.__setattr__(self, "steps", self.steps or guide.steps(self.kind))

    @cached_property
    def pages(self) -> dict[str, FormStep]:
        """The steps and the page of what is still needed, by slug."""
        return {step.slug: step for step in (*self.steps, UNFINISHED)}

    @cached_property
    def start(self) -> FormStep:
        """The step where a new sheet opens."""
        return next(step for step in self.steps if not step.optional)

    @cached_property
    def first_values(self) -> dict[str, int]:
        """What a new empty sheet holds, by path. Without a life, a part that lasts a day would pass."""
        lives = (each for each in self.bindings() if each.own_path == "requirements.life_h")
        return {binding.path: FIRST_LIFE_H for binding in lives if not binding.cell.spec.inherited}

    @cached_property
    def groups(self) -> dict[str, list[tuple[Group, list[FieldBinding]]]]:
        """Each step's groups with their bindings, by the step's slug."""
        schema = self.kind.sheet
        return {
            slug: [(group, [bind(schema, step, item) for item in group.items]) for group in step.groups]
            for slug, step in self.pages.items()
        }

    def for_sheet(self, data: Data) -> "Form":
        """Return the form for this data. A machine's steps depend on its axes."""
        return self.for_data(data) if self.for_data else self

    def bindings(self, step: FormStep | None = None) -> list[FieldBinding]:
        """Return the bindings of one step, or of all."""
        return self._bindings[step.slug if step else ""]

    @cached_property
    def _bindings(self) -> dict[str, list[FieldBinding]]:
        by_slug: dict[str, list[FieldBinding]] = {slug: [] for slug in ("", *self.pages)}
        for slug, groups in self.groups.items():
            for _group, bindings in groups:
                by_slug[slug] += bindings
                by_slug[""] += bindings
        return by_slug

    def products(self) -> list[ProductBinding]:
        """Return the bindings that name a product to check."""
        return [binding for binding in self.bindings() if isinstance(binding, ProductBinding)]

    def binding_at(self, path: str) -> FieldBinding | None:
        """Return the binding that holds a path of the sheet."""
        return next((binding for binding in self.bindings() if f"{path}.".startswith(f"{binding.path}.")), None)

    def sheet(self, data: Data) -> SheetData:
        """Return a new sheet's data, with its texts in the active language."""
        sheet = {"format": FORMAT, "kind": self.kind.name, **self.blank, **data}
        if "avoid_warnings" in self.kind.sheet.model_fields:
            sheet.setdefault("avoid_warnings", True)
        return {key: _plain(value) for key, value in sheet.items()}

    def empty_sheet(self) -> SheetData:
        """Return the data of a sheet that a customer starts from nothing."""
        return with_changes(self.sheet({}), self.first_values)


def _plain(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _plain(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(inner) for inner in value]
    return value if value is None or isinstance(value, int | float) else str(value)


@cache
def form_of(kind: str) -> Form:
    """Return a kind's form: the `FORM` of the module of its name here, or else the guide's."""
    if not find_spec(module := f"{__name__}.{kind}"):
        return Form(kinds.get(kind))
    form: Form = import_module(module).FORM
    return form
