"""Matches declared steps to a kind's schema."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import get_args, get_origin

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from pydantic.fields import FieldInfo

from calculator.sheets.bindings import FieldBinding, ProductBinding, RowsBinding
from calculator.sheets.compound_bindings import KeyedRowsBinding, PointBinding
from calculator.sheets.steps import Field, FormStep, Group, Item, ProductPicker, Rows
from calculator.sizing.schema import Label, Section, field_at, label_of, section_of
from calculator.sizing.sheet import DutySheet

_FILLED_BY = {"duty": _("by the sort of machine"), "environment": _("by where it works")}


def adapt_steps(steps: Sequence[FormStep], schema: type[Section]) -> list[FormStep]:
    """Return the steps without the fields that the schema lacks, and with those that it adds.

    A field without a label counts as lacking. An added field joins the first open group of its section.
    A new section or list gets a step before the last one, and a value outside any section joins the last step.
    """
    kept = [step for step in (_pruned(step, schema) for step in steps) if step.groups]
    asked = [_path(item) for step in kept for group in step.groups for item in group.items]
    for item in _items(schema):
        if not any(f"{_path(item)}.".startswith(f"{path}.") for path in asked):
            _place(item, kept, schema)
    return kept


def _path(item: Item) -> str:
    return item if isinstance(item, str) else item.path


def _label(schema: type[Section], path: str) -> Label | None:
    info = field_at(schema, path)
    return label_of(info) if info else None


def _pruned(step: FormStep, schema: type[Section]) -> FormStep:
    def has(path: str) -> bool:
        names = path.split(".")
        return all(_label(schema, ".".join(names[: depth + 1])) for depth in range(len(names)))

    groups = []
    for group in step.groups:
        items = [item for item in group.items if has(_path(item))]
        if items or not group.items:
            presets = [preset for preset in group.presets if all(map(has, preset.values))]
            groups.append(replace(group, items=items, presets=presets))
    return replace(step, groups=groups)


def _items(section: type[Section], prefix: str = "") -> Iterator[Item]:
    for name, info in section.model_fields.items():
        if label := label_of(info):
            yield from _items_of(prefix + name, info, label)


def _items_of(path: str, info: FieldInfo, label: Label) -> Iterator[Item]:
    if any(get_origin(each) is list for each in (info.annotation, *get_args(info.annotation))):
        yield Rows(path, format_lazy("{} %(number)s", label.text), _("Add a row"))
    elif inner := section_of(info.annotation):
        yield from _items(inner, f"{path}.")
    else:
        yield Field(path)


def _place(item: Item, steps: list[FormStep], schema: type[Section]) -> None:
    section = _path(item).rpartition(".")[0]
    places = [] if section or isinstance(item, Rows) else [(len(steps) - 1, steps[-1].groups[0])]
    for index, step in enumerate(steps):
        for group in step.groups:
            if section and any(_path(other).rpartition(".")[0] == section for other in group.items):
                places.append((index, group))
    if places:
        index, home = min(places, key=lambda place: place[1].folded)
        groups = [replace(home, items=[*home.items, item]) if group is home else group for group in steps[index].groups]
        steps[index] = replace(steps[index], groups=groups)
    elif (label := _label(schema, path := section or _path(item))) and label.rare:
        steps[-1] = replace(steps[-1], groups=[*steps[-1].groups, Group(label.text, [item], folded=True)])
    elif label:
        steps.insert(-1, FormStep(path.replace(".", "-"), label.text, [Group(label.text, [item])]))


def bind(schema: type[Section], step: FormStep, item: Item) -> FieldBinding:
    """Return the binding for an item of a step."""
    item = Field(item) if isinstance(item, str) else item
    path = item.path if isinstance(item, Field) and item.of_whole_sheet else step.prefix + item.path
    info = field_at(schema, path)
    if info is None:
        raise LookupError(f"{schema.__name__} has no field {path}")
    if isinstance(item, Rows):
        rows = RowsBinding if item.keys is None else KeyedRowsBinding
        return rows(step, path, info, replace(item, least=1) if item.path in step.inherited else item)
    if isinstance(item, ProductPicker):
        return ProductBinding(step, path, info, item)
    if info.annotation and get_origin(info.annotation) is list:
        return PointBinding(step, path, info, item)
    if source := step.inherited.get(item.path):
        item = replace(item, blank=source, inherited=True)
    elif item.filled_by and issubclass(schema, DutySheet):
        item = replace(item, blank=item.blank or _FILLED_BY[item.filled_by], inherited=True)
    binding = FieldBinding(step, path, info, item)
    section, _dot, name = path.rpartition(".")
    if (item.phrase or item.proposal) and field_at(schema, f"{section}.as_typed"):
        binding.phrase_path = f"{section}.as_typed.{name}"
    return binding
