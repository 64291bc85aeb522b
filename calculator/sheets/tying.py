"""Which binding an item of a step gets."""

from dataclasses import replace
from typing import get_origin

from calculator.sheets.bindings import FieldBinding, ProductBinding, RowsBinding
from calculator.sheets.compound import KeyedRowsBinding, PointBinding
from calculator.sheets.steps import Input, Item, ProductPicker, Rows, Step
from calculator.sizing.schema import Section, field_at


def bind(schema: type[Section], step: Step, item: Item) -> FieldBinding:
    item = Input(item) if isinstance(item, str) else item
    path = step.prefix + item.path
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
    binding = FieldBinding(step, path, info, item)
    section, _dot, name = path.rpartition(".")
    if (item.phrase or item.proposal) and field_at(schema, f"{section}.as_typed"):
        binding.phrase_path = f"{section}.as_typed.{name}"
    return binding
