"""Where a draft stands: its result, or what keeps it from having one."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from calculator.sheets import kinds
from calculator.sheets.models import Draft
from calculator.sheets.slots import ProductSlot, Slot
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
    slot: Slot | None
    missing: bool = False
    answers: tuple[str, ...] = ()  # for a number with two readings

    @property
    def title(self) -> str:
        return self.slot.title_at(self.path) if self.slot else ""

    @property
    def step(self) -> Step | None:
        return self.slot.step if self.slot else None


@dataclass(frozen=True)
class Status:
    result: Result | None
    errors: list[Remark]
    doubts: list[Remark]
    known: dict[str, Any]  # the data without its wrong values: safe to draw and to put into words

    def errors_in(self, step: Step) -> list[Remark]:
        return [error for error in self.errors if error.step is step]


def assess(draft: Draft) -> Status:
    form = kinds.get(draft.kind)
    result, errors = None, []
    try:
        result = service.size_data(draft.data)
    except SheetError as error:
        errors = [_placed(form, draft.data, found) for found in error.errors]
    wrong = [error.path for error in errors if isinstance(value_at(draft.data, error.path), str | int | float)]
    known = with_changes(draft.data, dict.fromkeys(wrong))
    clash = _("Two tabs changed this. Say which is right.")
    errors += [Remark(path, clash, form.slot_at(path)) for path in draft.typed]
    order: dict[Slot | None, int] = {slot: place for place, slot in enumerate(form.slots())}
    errors.sort(key=lambda error: order.get(error.slot, len(order)))
    doubts = [Remark(doubt.path, doubt.message, form.slot_at(doubt.path)) for doubt in form.doubts(known)]
    return Status(None if errors else result, errors, doubts, known)


def _placed(form: kinds.Form, data: dict[str, Any], error: FieldError) -> Remark:
    slot, value = form.slot_at(error.field), value_at(data, error.field)
    cell = slot.cell_at(error.field) if slot else None
    if cell and (fault := cell.fault(value)):
        return Remark(error.field, fault.message, slot, answers=fault.answers)
    if isinstance(slot, ProductSlot) and error.field == f"{slot.path}.{slot.BOTH}":
        return Remark(error.field, slot.both_given(), slot)
    return Remark(error.field, error.message, slot, missing=value is None and slot is not None)
