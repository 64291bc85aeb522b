"""The variants of a sheet, side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculator.projects.models import ProjectSheet
from calculator.reports.component import Component
from calculator.reports.outline import Outline
from calculator.sizing.paths import value_at, with_changes
from calculator.submissions.comparison import differences
from calculator.submissions.stored_sheets import OpenedSheet, open_data


@dataclass
class VariantTable:
    """Rows with one text for each variant, under a title."""

    title: str
    width: int
    rows: dict[str, list[str]] = field(default_factory=dict)  # by label

    def put(self, label: str, column: int, text: str) -> None:
        """Fill one cell."""
        self.rows.setdefault(label, [""] * self.width)[column] = text


def opened_variant(sheet: ProjectSheet) -> OpenedSheet:
    """Return the sheet sized, without its name, which is no input. While two tabs disagree, it has no result."""
    opened = open_data(with_changes(sheet.draft.data, {"project.name": None}))
    return OpenedSheet(opened.data, opened.sheet) if sheet.draft.typed else opened


def tables(variants: Sequence[OpenedSheet]) -> list[VariantTable]:
    """Return the inputs that differ, and then the parts, life, safety and motor of each component."""
    inputs = VariantTable(_("Inputs that differ"), len(variants))
    for change in differences(variants):
        given = [value_at(each.data, prefix + change.path) for each in variants for prefix in ("", "rail.")]
        if all(value is None for value in given):
            continue  # sizing filled it in, so it only follows from another difference
        group = "" if change.group == change.label else change.group
        inputs.rows[" · ".join(filter(None, (group, change.label, change.symbol)))] = list(change.texts)
    results: dict[str, VariantTable] = {}
    for column, variant in enumerate(variants):
        for component in Outline(variant.result).components if variant.result else []:
            table = results.setdefault(component.label, VariantTable(component.label, len(variants)))
            _fill(table, column, component)
            if component.motor:
                title = component.named(component.motor.title)
                motor = results.setdefault(title, VariantTable(title, len(variants)))
                for fact in component.motor.facts:
                    motor.put(fact.label, column, fact.text)
    return [inputs, *results.values()]


def _fill(table: VariantTable, column: int, component: Component) -> None:
    parts = [f"{part.quantity} × {part.order_code or part.description}" for part in component.parts]
    if component.shown and not component.result.selected:
        parts.append(_("None; nearest %(name)s") % {"name": component.shown.designation})
    table.put(_("Parts"), column, "\n".join(filter(None, [*parts, component.order_note])))
    for margin in component.headlines:
        label = _("Static safety") if margin.check.code == "static_safety" else margin.check.title
        sign = "" if margin.check.passes else "✗ " + _("Fails") + ": "
        table.put(label, column, f"{sign}{margin.value} {margin.unit}".strip())
