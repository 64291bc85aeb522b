"""The way through a draft's steps. It passes by those that few need, until they are wanted."""

from dataclasses import dataclass

from django_stubs_ext import StrOrPromise

from calculator.sheets.kinds import REVIEW
from calculator.sheets.models import Draft
from calculator.sheets.status import Status
from calculator.sheets.steps import FormStep
from calculator.sizing.paths import value_at


@dataclass(frozen=True)
class NavigationItem:
    """An entry in the row of steps."""

    slug: str
    title: StrOrPromise
    number: int | None  # None: off the way
    state: str  # "done", "wrong" or ""


class Navigation:
    def __init__(self, draft: Draft, status: Status, page: str) -> None:
        self.draft, self.status, self.page = draft, status, page
        steps = draft.form.pages.values()
        wanted = {step.fold for step in steps if step.fold and (step.slug == page or self._state(step))}
        self.way = [step for step in steps if not step.optional and (not step.fold or step.fold in wanted)]

    @property
    def previous(self) -> str:
        slugs = [step.slug for step in self.way]
        return slugs[slugs.index(self.page) - 1] if self.page in slugs[1:] else ""

    @property
    def next(self) -> str:
        """From a step off the way, it leads to where the sheet is unfinished."""
        slugs = [step.slug for step in self.way]
        if self.page in slugs:
            return [*slugs, "result"][slugs.index(self.page) + 1]
        return next((step.slug for step in self.way if self._state(step) != "done"), REVIEW.slug)

    @property
    def stops(self) -> list[NavigationItem]:
        return [
            NavigationItem(step.slug, step.title, place, self._state(step)) for place, step in enumerate(self.way, 1)
        ]

    @property
    def asides(self) -> list[NavigationItem]:
        """Steps that are folded together have one entry."""
        stops: dict[str, NavigationItem] = {}
        for step in sorted(self.draft.form.steps, key=lambda step: step.optional):
            if step not in self.way:
                title = step.fold or step.title
                stops.setdefault(str(title), NavigationItem(step.slug, title, None, self._state(step)))
        return list(stops.values())

    def _state(self, step: FormStep) -> str:
        form, errors = self.draft.form, self.status.errors_in(step)
        values = ((value_at(self.draft.data, each.path), each.path) for each in form.bindings(step))
        started = any(value not in (None, form.first_values.get(path)) for value, path in values)
        if errors:
            return "wrong" if started or step.fold or not all(error.missing for error in errors) else ""
        return "done" if started else ""
