"""Where a draft stands: its result, or what keeps it from having one."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.sheets.bindings import FieldBinding, ProductBinding, ReviewLine
from calculator.sheets.kinds import Form
from calculator.sheets.models import Draft
from calculator.sheets.phrases import storage
from calculator.sheets.steps import Data, FormStep, ParsedValue, PendingError
from calculator.sizing import service
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.paths import SheetData, value_at, with_changes
from calculator.sizing.plausibility import unusual_values
from calculator.sizing.result import Result
from common.numbers import NumberError


@dataclass(frozen=True)
class Remark:
    """An error or a doubt, with the place in the form that it is about."""

    path: str
    message: str
    binding: FieldBinding | None
    missing: bool = False
    answers: tuple[str, ...] = ()  # for a number with two readings, or a name
    remedy: tuple[str, str] | None = None  # of a doubt

    @property
    def title(self) -> str:
        return self.binding.title_at(self.path) if self.binding else ""

    @property
    def step(self) -> FormStep | None:
        return self.binding.step if self.binding else None


@dataclass(frozen=True)
class Status:
    result: Result | None
    errors: list[Remark]
    doubts: list[Remark]
    known: SheetData  # the data without its wrong values: safe to draw and to put into words
    typed: SheetData  # the data with its phrases in place of their values

    def errors_in(self, step: FormStep) -> list[Remark]:
        return [error for error in self.errors if error.step and error.step.slug == step.slug]

    def inherited(self, binding: FieldBinding) -> Any:
        """What sizing took from elsewhere for an empty field or list."""
        if not self.result or binding.own_path not in binding.step.inherited:
            return None
        value = value_at(self._understood, binding.path) if value_at(self.typed, binding.path) in (None, []) else None
        return float(f"{value:.5g}") if isinstance(value, float) else value

    @cached_property
    def _understood(self) -> Data:
        return self.result.understood.model_dump(mode="json", exclude_none=True) if self.result else {}


def assess(draft: Draft) -> Status:
    form, typed = draft.form, storage.as_typed(draft)
    result, errors = None, []
    try:
        result = service.size_data(draft.data)
    except SheetError as error:
        errors = [_placed(form, typed, found) for found in error.errors]
    wrong = [error.path for error in errors if isinstance(value_at(draft.data, error.path), str | int | float)]
    known = with_changes(draft.data, dict.fromkeys(wrong))
    # A value that waits for another is no fault of its own.
    errors = [error for error in errors if not _is_pending(error, typed)] or errors
    clash = _("Two tabs changed this. Say which is right.")
    errors += [Remark(path, clash, form.binding_at(path)) for path in draft.typed]
    order: dict[FieldBinding | None, int] = {binding: place for place, binding in enumerate(form.bindings())}
    errors.sort(key=lambda error: order.get(error.binding, len(order)))
    doubted = unusual_values(known, result)
    doubts = [Remark(each.path, each.message, form.binding_at(each.path), remedy=each.remedy) for each in doubted]
    return Status(None if errors else result, errors, doubts, known, typed)


def summary(draft: Draft, status: Status) -> list[tuple[FormStep, list[ReviewLine]]]:
    """What is given in each step, finished or not."""
    form = draft.form
    return [(step, list(_lines(form, step, draft, status))) for step in form.steps]


def phrases(draft: Draft) -> list[ReviewLine]:
    """The values that the form worked out, and from what."""
    typed = storage.as_typed(draft)
    return [line for binding in draft.form.bindings() if (line := _worked_out(binding, typed))]


def _lines(form: Form, step: FormStep, draft: Draft, status: Status) -> Iterator[ReviewLine]:
    for group, bindings in form.groups[step.slug]:
        if group.preset_words:
            yield ReviewLine(str(group.title), "", group.preset_words(step.own(status.known)))
        for binding in bindings:
            value, inherited = value_at(draft.data, binding.path), status.inherited(binding)
            if line := _worked_out(binding, status.typed):
                yield line
            elif inherited is not None:
                text = _rows(len(inherited)) if isinstance(inherited, list) else binding.cell.in_words(inherited)
                yield ReviewLine(binding.title, text, str(step.inherited[binding.own_path]), inherited=True)
            elif value is not None or not (group.folded or step.fold):
                yield from binding.lines(value, status.known)


def _rows(count: int) -> str:
    return ngettext("%(count)s row", "%(count)s rows", count) % {"count": count}


def _worked_out(binding: FieldBinding, typed: Data) -> ReviewLine | None:
    found, text = storage.parsed(binding, typed), value_at(typed, binding.path)
    if not isinstance(found, ParsedValue):
        return None
    said = [_("typed as “%(text)s”") % {"text": text}] if text else []
    return ReviewLine(binding.title, binding.cell.in_words(found.value), "; ".join(filter(None, [*said, found.how])))


def _is_pending(error: Remark, typed: Data) -> bool:
    return bool(error.binding and isinstance(storage.parsed(error.binding, typed), PendingError))


def _placed(form: Form, data: SheetData, error: FieldError) -> Remark:
    binding, value = form.binding_at(error.field), value_at(data, error.field)
    cell = binding.cell_at(error.field) if binding else None
    found = storage.parsed(binding, data) if binding else None
    if isinstance(found, ParsedValue):
        return Remark(error.field, error.message, binding)
    fault: NumberError | None = found if found and found.message else cell.fault(value) if cell else None
    if fault:
        return Remark(error.field, fault.message, binding, answers=fault.answers)
    if isinstance(binding, ProductBinding) and error.field == f"{binding.path}.{binding.BOTH}":
        return Remark(error.field, binding.both_given(), binding)
    return Remark(
        error.field, error.message, binding, missing=value is None and binding is not None, answers=error.answers
    )
