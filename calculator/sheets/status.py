"""Where a draft stands: its result, or what keeps it from having one."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from calculator.sheets.bindings import FieldBinding, Line, ProductBinding
from calculator.sheets.kinds import Form
from calculator.sheets.models import Draft
from calculator.sheets.steps import Step
from calculator.sizing import service
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.paths import value_at, with_changes
from calculator.sizing.result import Result


@dataclass(frozen=True)
class Remark:
    """An error or a doubt, with the place in the form that it is about."""

    path: str
    message: str
    binding: FieldBinding | None
    missing: bool = False
    answers: tuple[str, ...] = ()  # for a number with two readings

    @property
    def title(self) -> str:
        return self.binding.title_at(self.path) if self.binding else ""

    @property
    def step(self) -> Step | None:
        return self.binding.step if self.binding else None


@dataclass(frozen=True)
class Status:
    result: Result | None
    errors: list[Remark]
    doubts: list[Remark]
    known: dict[str, Any]  # the data without its wrong values: safe to draw and to put into words

    def errors_in(self, step: Step) -> list[Remark]:
        return [error for error in self.errors if error.step is step]


def assess(draft: Draft) -> Status:
    form = draft.form
    result, errors = None, []
    try:
        result = service.size_data(draft.data)
    except SheetError as error:
        errors = [_placed(form, draft.data, found) for found in error.errors]
    wrong = [error.path for error in errors if isinstance(value_at(draft.data, error.path), str | int | float)]
    known = with_changes(draft.data, dict.fromkeys(wrong))
    clash = _("Two tabs changed this. Say which is right.")
    errors += [Remark(path, clash, form.binding_at(path)) for path in draft.typed]
    order: dict[FieldBinding | None, int] = {binding: place for place, binding in enumerate(form.bindings())}
    errors.sort(key=lambda error: order.get(error.binding, len(order)))
    doubts = [Remark(doubt.path, doubt.message, form.binding_at(doubt.path)) for doubt in form.doubts(known)]
    return Status(None if errors else result, errors, doubts, known)


def summary(draft: Draft, status: Status) -> list[tuple[Step, list[Line]]]:
    """What is given in each step, finished or not."""
    form = draft.form
    return [(step, list(_lines(form, step, draft, status))) for step in form.steps]


def _lines(form: Form, step: Step, draft: Draft, status: Status) -> Iterator[Line]:
    for group, bindings in form.groups[step.slug]:
        if group.preset_words:
            yield Line(str(group.title), "", group.preset_words(step.own(status.known)))
        for binding in bindings:
            yield from binding.lines(value_at(draft.data, binding.path), status.known)


def _placed(form: Form, data: dict[str, Any], error: FieldError) -> Remark:
    binding, value = form.binding_at(error.field), value_at(data, error.field)
    cell = binding.cell_at(error.field) if binding else None
    if cell and (fault := cell.fault(value)):
        return Remark(error.field, fault.message, binding, answers=fault.answers)
    if isinstance(binding, ProductBinding) and error.field == f"{binding.path}.{binding.BOTH}":
        return Remark(error.field, binding.both_given(), binding)
    return Remark(error.field, error.message, binding, missing=value is None and binding is not None)
