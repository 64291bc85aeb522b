"""The forms for keying in a paper sheet."""

from collections.abc import Iterator
from dataclasses import dataclass

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.office.paper import Paper, PaperBlock
from calculator.sheets.bindings import Texts
from calculator.sheets.field_notes import FieldNote, notes_for
from calculator.sheets.forms import CellField
from calculator.sheets.status import Status
from calculator.submissions.forms import AddressField, DrawingsField


class ScanForm(forms.Form):
    """What is no part of the sheet."""

    drawings = DrawingsField()
    customer_language = forms.ChoiceField(
        choices=settings.LANGUAGES,
        label=_("The customer's language"),
        help_text=_("For mail and the report."),
        required=False,
    )


@dataclass(frozen=True)
class ShownRow:
    title: str
    cells: list[tuple[str, forms.BoundField]]  # each with the paper's symbol
    notes: list[tuple[str, FieldNote | None]]


class PaperForm(forms.Form):
    """The paper's fields with their notes. Like a step's form, it only shows."""

    def __init__(self, paper: Paper, texts: Texts, status: Status, *, strict: bool, focus: str = "") -> None:
        super().__init__()
        self.paper = paper
        self.notes: dict[str, FieldNote] = {}
        for step in dict.fromkeys(binding.step for binding in paper.bindings):
            bindings = [binding for binding in paper.bindings if binding.step is step]
            self.notes |= notes_for(step, bindings, texts, status, strict=strict, renamed={})
        if strict:
            self.notes |= header_errors(texts)
        for note in self.notes.values():
            note.may_skip = False
        cells = {name: cell for binding in paper.bindings for name, cell in binding.cells(texts).items()}
        wrong = [path for path, note in self.notes.items() if note.errors]
        first_wrong = (name for name in cells if any(f"{name}.".startswith(f"{path}.") for path in wrong))
        self.focus = focus or next(first_wrong, "")
        for name, cell in cells.items():
            self.fields[name] = CellField(name, cell, texts[name], self.notes.get(name), (), focus=name == self.focus)
            self.fields[name].widget.attrs["autocomplete"] = "off"  # the browser would offer the engineer's own address

    def blocks(self) -> Iterator[tuple[PaperBlock, FieldNote | None, list[ShownRow], list[forms.BoundField]]]:
        """Yield each box of the paper, with its table's note, its rows and its single fields."""
        for block in self.paper.blocks:
            rows = []
            for index, printed in enumerate(block.rows):
                row = f"{block.rows_path}.{index}"
                cells = [(symbol, self[f"{row}.{column}"]) for column, symbol in printed.symbols.items()]
                shown = [row, *(cell.name for _symbol, cell in cells)]
                others = [name for name in self.notes if name.startswith(f"{row}.") and name not in shown]
                rows.append(ShownRow(printed.title, cells, [(name, self.notes.get(name)) for name in shown + others]))
            yield block, self.notes.get(block.rows_path), rows, [self[path] for path in block.paths]


def header_errors(texts: Texts) -> dict[str, FieldNote]:
    """Return what the office needs of the header and sizing does not: a name, and an address that takes mail."""
    notes = {}
    if not texts["company.name"].strip():
        notes["company.name"] = FieldNote(errors=[gettext("This field is required.")])
    try:
        AddressField(required=False).clean(texts["company.technical.email"])
    except ValidationError as error:
        notes["company.technical.email"] = FieldNote(errors=error.messages)
    return notes
