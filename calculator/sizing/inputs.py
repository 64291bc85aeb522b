"""Every input of a sheet as it was understood, in words: for the review step, the report and comparing revisions."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculator.sizing.schema import Label, Section, label_of
from common.formats import exact, quantity


@dataclass(frozen=True)
class Entry:
    path: str
    group: str  # "Layout", "Masses 2"
    label: Label
    value: object
    given: bool  # False: the default

    @property
    def text(self) -> str:
        """The value without its unit."""
        if self.value in self.label.choices:
            return str(self.label.choices[self.value])
        if isinstance(self.value, bool):
            return _("yes") if self.value else _("no")
        return exact(self.value) if isinstance(self.value, int | float) else str(self.value)

    @property
    def text_with_unit(self) -> str:
        """The value with its unit."""
        if isinstance(self.value, float):
            return quantity(self.value, self.label.unit)
        return f"{self.text} {self.label.unit}".strip()


def describe(section: Section, path: str = "", group: str = "") -> Iterator[Entry]:
    """Yield the inputs in the schema's order, but for empty values, untouched switches and fields without a label."""
    for name, info in type(section).model_fields.items():
        label, value = label_of(info), getattr(section, name)
        if label is None or value is None or value == "" or (isinstance(value, bool) and value is info.default):
            continue
        if value in ([], {}) or (label.rare and value == info.default):
            continue
        inner = f"{group} · {label.text}" if group else str(label.text)
        if isinstance(value, Section):
            yield from describe(value, f"{path}{name}.", inner)
        elif isinstance(value, dict) or (isinstance(value, list) and not isinstance(value[0], Section)):
            yield Entry(path + name, group or inner, label, _listed(value), given=True)
        elif isinstance(value, list):
            for index, row in enumerate(value):
                yield from describe(row, f"{path}{name}.{index}.", f"{inner} {index + 1}")
        else:
            yield Entry(path + name, group or inner, label, value, name in section.model_fields_set)


def _listed(values: list[str] | list[float] | dict[str, float]) -> str:
    if isinstance(values, dict):
        return "; ".join(f"{key} = {exact(value)}" for key, value in values.items())
    return "; ".join(value if isinstance(value, str) else exact(value) for value in values)
