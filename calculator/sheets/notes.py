"""What stands under each field and row: errors, doubts, what was understood, and what it means in words."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from calculator.sheets import kinds, saving
from calculator.sheets.models import Draft
from calculator.sheets.slots import RowsSlot, Slot, Texts
from calculator.sheets.status import Status
from calculator.sheets.steps import Data, Step
from calculator.sizing.paths import value_at


@dataclass
class Note:
    title: str = ""  # in a row, where the note does not stand right under its field
    errors: list[str] = field(default_factory=list)
    answers: list[tuple[str, str]] = field(default_factory=list)  # a button's text, and the fields that it sets
    doubts: list[str] = field(default_factory=list)
    understood: str = ""
    words: str = ""
    path: str = ""  # of a row: its place in the sheet, which the drawing knows it by


def notes_for(
    draft: Draft, step: Step, texts: Texts, status: Status, *, strict: bool, skip: Collection[Slot] = ()
) -> dict[str, Note]:
    """By the name of a field, row, list or first preset. An empty field is called an error only when `strict`."""
    notes: defaultdict[str, Note] = defaultdict(Note)
    slots = [slot for slot in kinds.get(draft.kind).slots(step) if slot not in skip]
    for error in status.errors:
        if error.slot and error.slot in slots and (strict or not error.missing):
            name = error.slot.name_of(error.path, texts)
            notes[name].errors.append(error.message)
            notes[name].answers += [(answer, urlencode({name: answer})) for answer in error.answers]
    for doubt in status.doubts:
        if doubt.slot and doubt.slot in slots:
            notes[doubt.slot.name_of(doubt.path, texts)].doubts.append(doubt.message)
    for slot in slots:
        for name, cell in slot.cells(texts).items():
            if understood := cell.understood(texts[name]):
                notes[name].understood = understood
            if cell.ask.words and (words := cell.ask.words(step.own(status.known))):
                notes[name].words = words
            if name in notes and isinstance(slot, RowsSlot):
                notes[name].title = cell.label.symbol or str(cell.label.text)
        if isinstance(slot, RowsSlot):
            rows = zip(slot.filled(texts), value_at(status.known, slot.path) or [], strict=False)
            for stored, (shown, row) in enumerate(rows):
                note = notes[f"{slot.path}.{shown}"]
                note.words, note.path = slot.words(row, status.known), f"{slot.path}.{stored}"
    for group in step.groups:
        if group.preset_words:
            notes[group.presets[0].key].words = group.preset_words(step.own(status.known))
    return dict(notes)


def current_presets(step: Step, data: Data) -> list[str]:
    return [group.current_preset(step.own(data)) for group in step.groups if group.current_preset]


def clashes(draft: Draft, step: Step) -> list[dict[str, Any]]:
    """The step's values that have a rival from another tab, both in words."""
    return [
        {
            "title": slot.title,
            "here": slot.lines(value_at(draft.data, slot.path)),
            "there": slot.lines(rival),
            "id": f"{slot.path} {saving.fingerprint(slot, rival)}",
            "rows": isinstance(rival, list) and isinstance(value_at(draft.data, slot.path), list),
        }
        for slot in kinds.get(draft.kind).slots(step)
        for rival in draft.typed.get(slot.path, [])
    ]
