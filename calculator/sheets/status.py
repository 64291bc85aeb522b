"""The state of a draft: its result, or the errors that keep it from having one."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.sheets.bindings import FieldBinding, ProductBinding, ReviewLine
from calculator.sheets.missing_loads import missing_loads
from calculator.sheets.models import Draft
from calculator.sheets.phrases import storage
from calculator.sheets.steps import Data, FormStep, ParsedValue, PendingError
from calculator.sizing import service
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.paths import SheetData, value_at, with_changes
from calculator.sizing.plausibility import unusual_values
from calculator.sizing.result import Result
from calculator.sizing.sheet import DUTY
from catalog import snapshot
from catalog.models import Duty


@dataclass(frozen=True)
class Remark:
    """An error or an unusual value, with the place in the form that it is about."""

    path: str
    message: str
    binding: FieldBinding | None
    missing: bool = False  # nothing is wrong, but something is not given yet
    is_obvious: bool = False  # in a list of what is missing, the title says enough
    answers: tuple[str, ...] = ()  # texts to pick from, such as the two readings of a number
    remedy: tuple[str, str] | None = None  # for an unusual value: a button's words, and the text that it enters
    axis: str = ""  # of an unusual value in a machine

    @property
    def title(self) -> str:
        """The name of the remark's field."""
        title = self.binding.title_at(self.path) if self.binding else ""
        return f"{self.axis} · {title}" if self.axis else title

    @property
    def step(self) -> FormStep | None:
        """The step that has the field."""
        return self.binding.step if self.binding else None


@dataclass(frozen=True)
class Status:
    result: Result | None
    errors: list[Remark]
    doubts: list[Remark]
    known: SheetData  # the data without its wrong values: safe to draw and to put into words
    typed: SheetData  # the data with its phrases in place of their values

    def errors_in(self, step: FormStep) -> list[Remark]:
        """Return the errors in the fields of one step."""
        return [error for error in self.errors if error.step and error.step.slug == step.slug]

    def needs(self, step: FormStep) -> bool:
        """Return whether a step belongs to this sheet. The motor's does not, without a drive."""
        return not step.applies or step.applies(step.own(self.known)) or bool(self.errors_in(step))

    def inherited(self, binding: FieldBinding) -> object:
        """Return what sizing took from elsewhere for an empty field or list, or None."""
        if not self.result or binding.own_path not in binding.step.inherited:
            return None
        value = value_at(self._understood, binding.path) if value_at(self.typed, binding.path) in (None, []) else None
        return float(f"{value:.5g}") if isinstance(value, float) else value

    def filled(self, binding: FieldBinding) -> ReviewLine | None:
        """Return the value that the duty or the environment gives an empty field, with where it came from."""
        cell = binding.cell
        if value_at(self.known, binding.path) is not None or value_at(self.typed, binding.path) is not None:
            return None
        for each in self.result.filled if self.result else ():
            if each.path == binding.path:
                return ReviewLine(binding.title, each.text, each.origin, inherited=True)
        if not (cell.spec.filled_by and cell.spec.inherited) or binding.own_path in binding.step.inherited:
            return None
        answer, default = self.known.get(cell.spec.filled_by), cell.info.default
        if self.result or not answer:
            return None if default is None else ReviewLine(binding.title, cell.in_words(default), _("default"))
        # An unfinished sheet has no result to take it from.
        for row in snapshot.current().all(Duty):
            if row.duty == answer and (value := vars(row).get(cell.spec.duty_column)):
                origin = _("from the sort of machine: %(name)s") % {"name": DUTY.choices[answer]}
                return ReviewLine(binding.title, cell.in_words(value), origin, inherited=True)
        return None

    @cached_property
    def _understood(self) -> Data:
        return self.result.understood.model_dump(mode="json", exclude_none=True) if self.result else {}


def assess(draft: Draft) -> Status:
    """Size a draft, and return its result or its errors, with its unusual values."""
    form, typed = draft.form, storage.as_typed(draft)
    result, errors = None, []
    try:
        result = service.size_data(draft.data)
    except SheetError as error:
        errors = [_remark_for(found, form.binding_at(found.field), typed) for found in error.errors]
    wrong = [error.path for error in errors if isinstance(value_at(draft.data, error.path), str | int | float)]
    known = with_changes(draft.data, dict.fromkeys(wrong)) if wrong else draft.data
    # A value that depends on a missing one is not wrong itself.
    errors = [error for error in errors if not _is_pending(error, typed)] or errors
    for found in missing_loads(form.bindings(), draft.data):
        errors.append(Remark(found.field, found.message, form.binding_at(found.field), missing=True))
    conflict = _("Two tabs changed this. Say which is right.")
    errors += [Remark(path, conflict, form.binding_at(path)) for path in draft.typed]
    order: dict[FieldBinding | None, int] = {binding: place for place, binding in enumerate(form.bindings())}
    errors.sort(key=lambda error: order.get(error.binding, len(order)))
    doubted = unusual_values(known, result)
    doubts = [
        Remark(each.path, each.message, form.binding_at(each.path), remedy=each.remedy, axis=each.axis)
        for each in doubted
    ]
    return Status(None if errors else result, errors, doubts, known, typed)


def summary(draft: Draft, status: Status) -> list[tuple[FormStep, list[ReviewLine]]]:
    """Return what is given in each step, in words. The sheet may be unfinished."""
    return [(step, list(_lines(step, draft, status))) for step in draft.form.steps if status.needs(step)]


def phrases(draft: Draft) -> list[ReviewLine]:
    """Return the values that the form worked out, and from what."""
    typed = storage.as_typed(draft)
    return [line for binding in draft.form.bindings() if (line := _worked_out(binding, typed))]


def _lines(step: FormStep, draft: Draft, status: Status) -> Iterator[ReviewLine]:
    for group, bindings in draft.form.groups[step.slug]:
        is_open = not (group.folded or step.fold)
        if group.preset_words:
            yield ReviewLine(str(group.title), "", group.preset_words(step.own(status.known)))
        for binding in bindings:
            value, inherited = value_at(draft.data, binding.path), status.inherited(binding)
            filled = status.filled(binding)
            if line := _worked_out(binding, status.typed):
                yield line
            elif filled and (filled.inherited or not (group.folded or step.fold)):
                yield filled
            elif inherited is not None:
                text = _row_count(len(inherited)) if isinstance(inherited, list) else binding.cell.in_words(inherited)
                yield ReviewLine(binding.title, text, str(step.inherited[binding.own_path]), inherited=True)
            elif value is not None or (is_open and group.applies_to(step.own(status.known), binding.cell.spec)):
                yield from binding.lines(value, status.known)


def _row_count(count: int) -> str:
    return ngettext("%(count)s row", "%(count)s rows", count) % {"count": count}


def _worked_out(binding: FieldBinding, typed: Data) -> ReviewLine | None:
    found, text = storage.parsed(binding, typed), value_at(typed, binding.path)
    if not isinstance(found, ParsedValue):
        return None
    said = [_("typed as “%(text)s”") % {"text": text}] if text else []
    return ReviewLine(binding.title, binding.cell.in_words(found.value), "; ".join(filter(None, [*said, found.how])))


def _is_pending(error: Remark, typed: Data) -> bool:
    return bool(error.binding and isinstance(storage.parsed(error.binding, typed), PendingError))


def _remark_for(error: FieldError, binding: FieldBinding | None, data: SheetData) -> Remark:
    value = value_at(data, error.field)
    cell = binding.cell_at(error.field) if binding else None
    found = storage.parsed(binding, data) if binding else None
    if isinstance(found, ParsedValue):
        return Remark(error.field, error.message, binding)
    if cell and not (found and found.message):
        found = cell.number_error(value)
    if found and found.message:
        return Remark(error.field, found.message, binding, answers=found.answers)
    if isinstance(binding, ProductBinding) and error.field == f"{binding.path}.{binding.BOTH}":
        return Remark(error.field, _("Give a designation or ratings, not both. Empty one of them."), binding)
    is_empty = value is None and binding is not None
    return Remark(error.field, error.message, binding, missing=is_empty, is_obvious=is_empty, answers=error.answers)
