"""What stands under each field and row: errors, unusual values, how a text was read, and what it means in words."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from urllib.parse import urlencode

from calculator.sheets import step_loads
from calculator.sheets.bindings import FieldBinding, ReviewLine, RowsBinding, Texts, as_rows
from calculator.sheets.phrases import storage
from calculator.sheets.status import Status
from calculator.sheets.steps import Data, FormStep, Group
from calculator.sizing.paths import value_at
from common import numbers


@dataclass
class FieldNote:
    title: str = ""  # in a row, where the note does not stand right under its field
    errors: list[str] = field(default_factory=list)
    answers: list[tuple[str, str]] = field(default_factory=list)  # a button's text, and the fields that it sets
    offered_as: str = ""  # the words before the answers, where they are a group's usual values
    may_skip: bool = False  # the step's first field that is missing, where nothing in it is wrong
    doubts: list[str] = field(default_factory=list)
    understood: str = ""
    used: str = ""  # the value that was worked out, proposed or inherited
    rows: list[ReviewLine] = field(default_factory=list)  # those that an empty list inherits
    words: str = ""
    path: str = ""  # of a row: its place in the sheet, which the drawing knows it by

    @property
    def has_more_than_words(self) -> bool:
        """Whether the template has more to check. Most notes of a long list hold only a row's meaning."""
        return bool(self.errors or self.doubts or self.understood or self.used or self.rows or self.answers)


FieldNotes = defaultdict[str, FieldNote]


def notes_for(
    step: FormStep, bindings: Sequence[FieldBinding], texts: Texts, status: Status, *, strict: bool, renamed: Texts
) -> dict[str, FieldNote]:
    """Return the notes by the name of a field, row, list or first preset.

    An empty field is called an error only when `strict`. `renamed` has the names that steps were stored under.
    """
    notes: FieldNotes = defaultdict(FieldNote)
    for error in status.errors:
        if error.binding and error.binding in bindings and (strict or not error.missing):
            name = error.binding.name_of(error.path, texts)
            notes[name].errors.append(error.message)
            notes[name].answers += [(answer, urlencode({name: answer})) for answer in error.answers]
    if notes and all(error.missing for error in status.errors_in(step)):
        next(iter(notes.values())).may_skip = True
    for doubt in status.doubts:
        if doubt.binding and doubt.binding in bindings:
            name = doubt.binding.name_of(doubt.path, texts)
            notes[name].doubts.append(doubt.message)
            if doubt.remedy:
                notes[name].answers.append((doubt.remedy[0], urlencode({name: doubt.remedy[1]})))
    for name, stored_name in renamed.items():
        notes[name].doubts.append(step_loads.stored_as(stored_name))
    for binding in bindings:
        if isinstance(binding, RowsBinding):
            _explain_rows(notes, binding, texts, status)
        else:
            _explain_value(notes, binding, texts, status)
    for group in step.groups:
        if group.preset_words:
            notes[group.presets[0].key].words = group.preset_words(step.own(status.known))
        if group.offers and (offers := _offers(step, group, status.known)):
            notes[offers_name(step, group)] = FieldNote(answers=offers, offered_as=str(group.offers_title))
    return dict(notes)


def offers_name(step: FormStep, group: Group) -> str:
    """Return the name of the note that holds a group's offers."""
    return f"offers-{step.groups.index(group)}"


def _offers(step: FormStep, group: Group, data: Data) -> list[tuple[str, str]]:
    buttons = []
    for offer in group.offers(step.own(data)) if group.offers else ():
        texts = {}
        for path, value in offer.values.items():
            texts[step.prefix + path] = numbers.show(value) if isinstance(value, int | float) else value or ""
        buttons.append((offer.label, urlencode(texts)))
    return buttons


def current_presets(step: FormStep, data: Data) -> list[str]:
    """Return the keys of the presets that the data matches."""
    return [group.current_preset(step.own(data)) for group in step.groups if group.current_preset]


def _explain_value(notes: FieldNotes, binding: FieldBinding, texts: Texts, status: Status) -> None:
    if filled := status.filled(binding):
        notes[binding.path].used = f"= {filled.text} ({filled.meaning})"
    elif (inherited := status.inherited(binding)) is not None:
        notes[binding.path].used = f"= {binding.cell.in_words(inherited)}"
    elif used := storage.explained(binding, status.typed):
        notes[binding.path].used = used
    for name, cell in binding.cells(texts).items():
        if understood := cell.understood(texts[name]):
            notes[name].understood = understood
        if cell.spec.words and (words := cell.spec.words(binding.step.own(status.known))):
            notes[name].words = words


def _explain_rows(notes: FieldNotes, binding: RowsBinding, texts: Texts, status: Status) -> None:
    if inherited := as_rows(status.inherited(binding)):
        notes[binding.path].rows = binding.brief_lines(inherited)
    for name, cell in binding.cells(texts).items():
        if texts[name] and (understood := cell.understood(texts[name])):
            notes[name].understood = understood
        if name in notes:
            notes[name].title = cell.short_title
    rows = zip(binding.filled(texts), as_rows(value_at(status.known, binding.path)), strict=False)
    for stored_index, (form_index, row) in enumerate(rows):
        note = notes[f"{binding.path}.{form_index}"]
        note.words, note.path = binding.words(row, status.known), f"{binding.path}.{stored_index}"
