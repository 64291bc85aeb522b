"""The order of a draft's steps. "Next" skips the folded ones until they are opened or hold a value."""

from dataclasses import dataclass

from django_stubs_ext import StrOrPromise

from calculator.sheets.drive_choice import NONE
from calculator.sheets.models import Draft
from calculator.sheets.status import Status
from calculator.sheets.steps import FormStep
from calculator.sizing.paths import value_at


@dataclass(frozen=True)
class NavigationItem:
    """An entry in the row of steps."""

    slug: str
    title: StrOrPromise
    number: int | None  # None: "Next" skips it
    state: str  # "done", "wrong" or ""


class Navigation:
    """The row of steps above one page of a draft."""

    def __init__(self, draft: Draft, status: Status, page: str) -> None:
        self.draft, self.status, self.page = draft, status, page
        steps = [step for step in draft.form.steps if step.slug == page or status.needs(step)]
        wanted = {step.fold for step in steps if step.fold and (step.slug == page or self._state(step))}
        self.steps = [step for step in steps if not step.optional and (not step.fold or step.fold in wanted)]

    @property
    def previous(self) -> str:
        """The slug of the step before this page, or ""."""
        slugs = [step.slug for step in self.steps]
        return slugs[slugs.index(self.page) - 1] if self.page in slugs[1:] else ""

    @property
    def next(self) -> str:
        """The slug of the next page. From a skipped step, that is the first unfinished one."""
        slugs = [step.slug for step in self.steps]
        if self.page in slugs:
            return [*slugs, "result"][slugs.index(self.page) + 1]
        for step in self.steps:
            state = self._state(step)
            if state == "wrong" or not (state or step.may_stay_empty):
                return step.slug
        return "result"

    @property
    def items(self) -> list[NavigationItem]:
        """The numbered entries."""
        return [
            NavigationItem(step.slug, step.title, place, self._state(step)) for place, step in enumerate(self.steps, 1)
        ]

    @property
    def side_items(self) -> list[NavigationItem]:
        """The entries of the skipped steps. Steps that are folded together share one."""
        items: dict[str, NavigationItem] = {}
        for step in sorted(self.draft.form.steps, key=lambda step: step.optional):
            if step not in self.steps and self.status.needs(step):
                title = step.fold or step.title
                items.setdefault(str(title), NavigationItem(step.slug, title, None, self._state(step)))
        return list(items.values())

    def _state(self, step: FormStep) -> str:
        form, errors = self.draft.form, self.status.errors_in(step)
        values = ((value_at(self.draft.data, each.path), each.path) for each in form.bindings(step))
        started = any(value not in (None, form.first_values.get(path)) for value, path in values)
        if self.status.result:  # a ball screw has no value of its own in the drive's step
            started |= any(tile.is_chosen and tile.choice.drive != NONE for tile in step.tiles(self.draft.data))
        if errors:
            return "wrong" if started or step.fold or not all(error.missing for error in errors) else ""
        return "done" if started else ""
