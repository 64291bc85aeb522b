"""A step as a crispy form. It only shows: the bindings read the texts, and `calculator.sizing` validates them."""

from collections.abc import Mapping, Sequence
from urllib.parse import urlencode

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Div, Field, Layout, LayoutObject
from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from calculator.sheets.bindings import FieldBinding, ProductBinding, RowsBinding, Texts, as_rows
from calculator.sheets.cells import Cell, ChoiceCell, ParagraphCell, TicksCell, as_list
from calculator.sheets.compound_bindings import PointBinding
from calculator.sheets.field_notes import FieldNote, current_presets, offers_name
from calculator.sheets.kinds import Form
from calculator.sheets.pasting.posted import PendingPaste
from calculator.sheets.steps import Data, FormStep, Group
from calculator.sizing.paths import value_at
from common import numbers


class _QuickSelect(forms.Select):
    """A select without templates. Django renders two for each option, which is slow on a page of 150 rows."""

    def render(
        self, name: str, value: object, attrs: Mapping[str, object] | None = None, renderer: object = None
    ) -> SafeString:
        options = ((key, " selected" if key == value else "", words) for key, words in self.choices)
        listed = format_html_join("", '<option value="{}"{}>{}</option>', options)
        return format_html('<select name="{}"{}>{}</select>', name, _flat(self, attrs), listed)


class _QuickInput(forms.TextInput):
    """A text input without Django's three templates, which took a quarter of a page's time."""

    def render(
        self, name: str, value: object, attrs: Mapping[str, object] | None = None, renderer: object = None
    ) -> SafeString:
        return format_html('<input type="text" name="{}" value="{}"{}>', name, value or "", _flat(self, attrs))


def _flat(widget: forms.Widget, attrs: Mapping[str, object] | None) -> SafeString:
    return flatatt({**widget.attrs, **(attrs or {})})


class CellField(forms.Field):
    """A cell with its text and its note."""

    def __init__(
        self, name: str, cell: Cell, text: str, note: FieldNote | None, step_names: Sequence[str], *, focus: bool
    ) -> None:
        self.cell, self.note = cell, note
        options = cell.options(text) if isinstance(cell, ChoiceCell) else []
        pictures, captions = cell.spec.pictures, cell.spec.captions
        self.tiles = [(value, words, pictures.get(value, ""), captions.get(value, "")) for value, words in options]
        if isinstance(cell, TicksCell):
            # A ticked name that no step has any longer stays, so that it is never dropped unseen.
            ticked = as_list(cell.value(text))
            self.ticks = {step: step in ticked for step in (*step_names, *ticked)}.items()
        widget: forms.Widget = _QuickSelect(choices=options) if options else _QuickInput(cell.input_attributes())
        if isinstance(cell, ParagraphCell):
            widget = forms.Textarea({"rows": 2})
        widget.attrs |= {
            "class": "form-select" if options else "form-control",
            "aria-describedby": f"note-{name}" + (f" help-{name}" if cell.spec.help else ""),
            "aria-invalid": "true" if note and note.errors else False,
            "autofocus": focus,
        }
        super().__init__(label=cell.label.text, required=False, initial=text, widget=widget)


class StepForm(forms.Form):
    """The fields of one step, with a layout of its groups and rows."""

    def __init__(
        self,
        form: Form,
        step: FormStep,
        texts: Texts,
        notes: Mapping[str, FieldNote],
        data: Data,
        focus: str,
        pasted: Mapping[str, PendingPaste],
    ) -> None:
        super().__init__()
        self.step, self.texts, self.notes, self.focus, self.pasted = step, texts, notes, focus, pasted
        self.sheet_data = data
        self.own = step.own(data)
        self.pressed = current_presets(step, data)
        cycle = as_rows(value_at(step.own(data), "motion.steps") or data.get("steps"))
        self.step_names = [row["name"] for row in cycle if row.get("name")]
        for binding in form.bindings(step):
            for name, cell in binding.cells(texts).items():
                note = notes.get(name)
                self.fields[name] = CellField(name, cell, texts[name], note, self.step_names, focus=name == focus)
        self.helper = FormHelper()
        self.helper.form_tag, self.helper.disable_csrf, self.helper.include_media = False, True, False
        self.helper.field_template = "sheets/form/field.html"
        self.helper.layout = Layout()
        for group, bindings in form.groups[step.slug]:
            shown = [each for each in bindings if group.applies_to(self.own, each.cell.spec) or self._has_note(each)]
            if shown or ((group.tiles or not bindings) and group.applies_to(self.own)):
                self.helper.layout.append(self._group(group, shown))

    def _group(self, group: Group, bindings: list[FieldBinding]) -> Div:
        presets = []
        for preset in group.presets:
            settings = {self.step.prefix + path: numbers.show(value) for path, value in preset.values.items()}
            presets.append((preset, urlencode(settings)))
        in_use = any(self._in_use(binding) for binding in bindings)
        note = self.notes.get(group.presets[0].key) if presets else None
        aside = [
            each for each in bindings if each.cell.spec.is_wanted and not each.cell.spec.is_wanted(self.sheet_data)
        ]
        boxes = [self._binding(each) for each in bindings if each not in aside]
        if aside:
            is_open, labels = any(map(self._in_use, aside)), [each.cell.label.text for each in aside]
            boxes.append(_box("aside", *map(self._binding, aside), open=is_open, labels=labels))
        box = _box("group", *boxes, group=group, presets=presets, pressed=self.pressed, note=note, open=in_use)
        if group.tiles:
            box.about["tiles"] = list(group.tiles(self.own))
        if group.offers:
            name = offers_name(self.step, group)
            box.about |= {"offers_name": name, "offers": self.notes.get(name)}
        return box

    def _binding(self, binding: FieldBinding) -> LayoutObject | str:
        if isinstance(binding, RowsBinding):
            rows = [self._row(binding, index) for index in binding.indices(self.texts)]
            note, pasted = self.notes.get(binding.path), self.pasted.get(binding.path)
            return _box("rows", *rows, binding=binding, note=note, full=len(rows) >= binding.most, pasted=pasted)
        if isinstance(binding, ProductBinding):
            self.fields[binding.path].widget.attrs["list"] = f"list-{binding.path}"
            names = [f"{binding.path}.{name}" for name in binding.columns]
            in_use = isinstance(binding.value(self.texts), dict) or self.focus in names
            return Layout(binding.path, _box("ratings", *names, binding=binding, open=in_use))
        return Layout(*binding.parts) if isinstance(binding, PointBinding) else binding.path

    def _row(self, binding: RowsBinding, index: int) -> Div:
        row = f"{binding.path}.{index}"
        cells = {f"{row}.{column}": cell for column, cell in binding.columns.items()}
        ticks = [name for name, cell in cells.items() if isinstance(cell, TicksCell)]
        rare = [name for name, cell in cells.items() if cell.label.rare and not self.step_names]
        fields = Layout(
            Field(*(name for name in cells if name not in ticks + rare), template="sheets/form/cell.html"),
            Field(*ticks, template="sheets/form/ticks.html"),
        )
        if rare:
            in_use = any(cells[name].value(self.texts[name]) or name == self.focus for name in rare)
            fields.append(_box("more", Field(*rare, template="sheets/form/cell.html"), open=in_use))
        notes = [(name, self.notes.get(name)) for name in (row, *cells)]
        return _box("row", fields, name=row, title=binding.row_title(index), notes=notes)

    def _in_use(self, binding: FieldBinding) -> bool:
        """Return whether a folded group has to be open for this binding."""
        return self._has_note(binding) or binding.path in self.pasted or binding.value(self.texts) is not None

    def _has_note(self, binding: FieldBinding) -> bool:
        notes = {name: self.notes.get(name, FieldNote()) for name in binding.cells(self.texts)}
        return any(name == self.focus or note.errors or note.doubts for name, note in notes.items())


def _box(template: str, *fields: LayoutObject | str, **about: object) -> Div:
    """Return the fields inside a template of ours, which finds the other arguments in `div.about`."""
    box = Div(*fields, template=f"sheets/form/{template}.html")
    box.about = about
    return box
