"""A step as a crispy form. It only shows: the texts are read by the bindings, and judged by `calculator.sizing`."""

from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Div, Field, Layout
from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from calculator.sheets.bindings import FieldBinding, ProductBinding, RowsBinding, Texts
from calculator.sheets.cells import Cell, ChoiceCell, TicksCell
from calculator.sheets.compound_bindings import PointBinding
from calculator.sheets.field_notes import FieldNote, current_presets
from calculator.sheets.kinds import Form
from calculator.sheets.pasting.posted import PendingPaste
from calculator.sheets.steps import Data, FormStep, Group
from calculator.sizing.paths import value_at
from common import numbers


class _QuickSelect(forms.Select):
    """Django renders two templates for each option, which a page of 150 rows would feel."""

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        options = ((key, " selected" if key == value else "", words) for key, words in self.choices)
        listed = format_html_join("", '<option value="{}"{}>{}</option>', options)
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(self.attrs | (attrs or {})), listed)


class CellField(forms.Field):
    def __init__(self, name: str, cell: Cell, text: str, note: FieldNote | None, *, focus: bool) -> None:
        self.cell, self.note = cell, note
        self.options = cell.options(text) if isinstance(cell, ChoiceCell) else []
        self.pictures = {str(value): picture for value, picture in cell.spec.pictures.items()}
        widget = _QuickSelect(choices=self.options) if self.options else cell.widget()
        widget.attrs |= {
            "class": "form-select" if self.options else "form-control",
            "aria-describedby": f"note-{name}" + (f" help-{name}" if cell.spec.help else ""),
            "aria-invalid": "true" if note and note.errors else False,
            "autofocus": focus,
        }
        super().__init__(label=cell.label.text, required=False, initial=text, widget=widget)

    def tiles(self) -> list[tuple[str, Any, str]]:
        return [(value, words, self.pictures.get(value, "")) for value, words in self.options]


class TicksField(CellField):
    def offer(self, names: Sequence[str]) -> None:
        """A tick on a name that no step has any longer stays, so that it is never dropped unseen."""
        ticked = self.cell.value(self.initial) or []
        self.ticks = {name: name in ticked for name in (*names, *ticked)}.items()


class StepForm(forms.Form):
    def __init__(
        self,
        form: Form,
        step: FormStep,
        texts: Texts,
        notes: Mapping[str, FieldNote],
        data: Data,
        focus: str,
        waiting: Mapping[str, PendingPaste],
    ) -> None:
        super().__init__()
        self.step, self.texts, self.notes, self.focus = step, texts, notes, focus
        self.waiting = waiting
        self.pressed = current_presets(step, data)
        cycle = value_at(step.own(data), "motion.steps") or data.get("steps") or []
        self.step_names = [row["name"] for row in cycle if row.get("name")]
        for binding in form.bindings(step):
            for name, cell in binding.cells(texts).items():
                field = TicksField if isinstance(cell, TicksCell) else CellField
                self.fields[name] = made = field(name, cell, texts[name], notes.get(name), focus=name == focus)
                if isinstance(made, TicksField):
                    made.offer(self.step_names)
        self.helper = FormHelper()
        self.helper.form_tag, self.helper.disable_csrf, self.helper.include_media = False, True, False
        self.helper.field_template = "sheets/form/field.html"
        self.helper.layout = Layout(*(self._group(group, bindings) for group, bindings in form.groups[step.slug]))

    def _group(self, group: Group, bindings: list[FieldBinding]) -> Any:
        presets = [
            (preset, urlencode({self.step.prefix + path: numbers.show(value) for path, value in preset.values.items()}))
            for preset in group.presets
        ]
        in_use = any(self._in_use(binding) for binding in bindings)
        note = self.notes.get(group.presets[0].key) if presets else None
        boxes = map(self._binding, bindings)
        return _box("group", *boxes, group=group, presets=presets, pressed=self.pressed, note=note, open=in_use)

    def _binding(self, binding: FieldBinding) -> Any:
        if isinstance(binding, RowsBinding):
            rows = [self._row(binding, index) for index in binding.indices(self.texts)]
            pasted = self.waiting.get(binding.path)
            return _box(
                "rows",
                *rows,
                binding=binding,
                note=self.notes.get(binding.path),
                full=len(rows) >= binding.most,
                pasted=pasted,
            )
        if isinstance(binding, ProductBinding):
            self.fields[binding.path].widget.attrs["list"] = f"list-{binding.path}"
            names = [f"{binding.path}.{name}" for name in binding.columns]
            in_use = isinstance(binding.value(self.texts), dict) or self.focus in names
            return Layout(binding.path, _box("ratings", *names, binding=binding, open=in_use))
        return Layout(*binding.parts) if isinstance(binding, PointBinding) else binding.path

    def _row(self, binding: RowsBinding, index: int) -> Any:
        row = f"{binding.path}.{index}"
        names = [f"{row}.{name}" for name in binding.columns]
        cells = dict(zip(names, binding.columns.values(), strict=True))
        ticks = [name for name, cell in cells.items() if isinstance(cell, TicksCell)]
        rare = [name for name, cell in cells.items() if cell.label.rare and not self.step_names]
        fields = Layout(
            Field(*(name for name in names if name not in ticks + rare), template="sheets/form/cell.html"),
            Field(*ticks, template="sheets/form/ticks.html"),
        )
        if rare:
            in_use = any(cells[name].value(self.texts[name]) or name == self.focus for name in rare)
            fields.append(_box("more", Field(*rare, template="sheets/form/cell.html"), open=in_use))
        notes = [(name, self.notes.get(name)) for name in (row, *names)]
        return _box("row", fields, name=row, title=binding.row_title(index), notes=notes)

    def _in_use(self, binding: FieldBinding) -> bool:
        notes = {name: self.notes.get(name, FieldNote()) for name in binding.cells(self.texts)}
        noted = any(name == self.focus or note.errors or note.doubts for name, note in notes.items())
        return noted or binding.path in self.waiting or binding.value(self.texts) is not None


def _box(template: str, *fields: Any, **about: Any) -> Any:
    box = Div(*fields, template=f"sheets/form/{template}.html")
    box.about = about
    return box
