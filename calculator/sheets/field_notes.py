"""What stands under each field and row: errors, doubts, what was understood, and what it means in words."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from urllib.parse import urlencode

from calculator.sheets import tabs
from calculator.sheets.bindings import FieldBinding, ReviewLine, RowsBinding, Texts
from calculator.sheets.models import Draft
from calculator.sheets.phrases import storage
from calculator.sheets.status import Status
from calculator.sheets.steps import Data, FormStep
from calculator.sizing.paths import value_at


@dataclass
class FieldNote:
    title: str = ""  # in a row, where the note does not stand right under its field
    errors: list[str] = field(default_factory=list)
    answers: list[tuple[str, str]] = field(default_factory=list)  # a button's text, and the fields that it sets
    may_skip: bool = False  # the step's first field that is missing, where nothing in it is wrong
    doubts: list[str] = field(default_factory=list)
    understood: str = ""
    used: str = ""  # the value that was worked out, proposed or inherited
    rows: list[ReviewLine] = field(default_factory=list)  # those that an empty list inherits
    words: str = ""
    path: str = ""  # of a row: its place in the sheet, which the drawing knows it by


def notes_for(
    draft: Draft, step: FormStep, texts: Texts, status: Status, *, strict: bool, skip: Collection[FieldBinding] = ()
) -> dict[str, FieldNote]:
    """By the name of a field, row, list or first preset. An empty field is called an error only when `strict`."""
    notes: defaultdict[str, FieldNote] = defaultdict(FieldNote)
    bindings = [binding for binding in draft.form.bindings(step) if binding not in skip]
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
    for binding in bindings:
        inherited = status.inherited(binding)
        if isinstance(binding, RowsBinding) and inherited:
            notes[binding.path].rows = binding.in_brief(inherited)
        elif inherited not in (None, []):
            notes[binding.path].used = f"= {binding.cell.in_words(inherited)}"
        elif used := storage.explained(binding, status.typed):
            notes[binding.path].used = used
        for name, cell in binding.cells(texts).items():
            if understood := cell.understood(texts[name]):
                notes[name].understood = understood
            if cell.spec.words and (words := cell.spec.words(step.own(status.known))):
                notes[name].words = words
            if name in notes and isinstance(binding, RowsBinding):
                notes[name].title = cell.label.symbol or str(cell.label.text)
        if isinstance(binding, RowsBinding):
            rows = zip(binding.filled(texts), value_at(status.known, binding.path) or [], strict=False)
            for stored, (shown, row) in enumerate(rows):
                note = notes[f"{binding.path}.{shown}"]
                note.words, note.path = binding.words(row, status.known), f"{binding.path}.{stored}"
    for group in step.groups:
        if group.preset_words:
            notes[group.presets[0].key].words = group.preset_words(step.own(status.known))
    return dict(notes)


def current_presets(step: FormStep, data: Data) -> list[str]:
    return [group.current_preset(step.own(data)) for group in step.groups if group.current_preset]


@dataclass(frozen=True)
class TabConflict:
    """A value that has a rival from another tab, both in words."""

    title: str
    here: list[ReviewLine]
    there: list[ReviewLine]
    id: str
    rows: bool  # both are lists, so both can be kept


def conflicts(draft: Draft, step: FormStep) -> Iterator[TabConflict]:
    typed = storage.as_typed(draft) if draft.typed else {}
    for binding in draft.form.bindings(step):
        value = value_at(typed, binding.path)
        for rival in draft.typed.get(binding.path, []):
            mark = f"{binding.path} {tabs.fingerprint(binding, rival)}"
            rows = isinstance(rival, list) and isinstance(value, list)
            yield TabConflict(binding.title, binding.lines(value), binding.lines(rival), mark, rows)
