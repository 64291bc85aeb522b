"""One field of the schema in the form: its text, its value and its input.

Text that cannot be read stays in the draft as text. The strict schema refuses it there, so it can neither be lost
nor be sized.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Literal, get_args, get_origin

from annotated_types import Ge, Le, MaxLen
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise
from pydantic.fields import FieldInfo

from calculator.sheets.steps import Field
from calculator.sizing.schema import Label, label_of
from common import numbers
from common.formats import before_conversion, quantity

_LONGEST_LINE = 200
_MOST_LISTED = 8
_LINE_BREAKS = re.compile("[\r\n]+")
# What a database cannot store becomes the substitute character, which the schema asks to have removed.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class Cell:
    """A field for one line of text. The other kinds of field build on it."""

    style = "text"

    def __init__(self, info: FieldInfo, spec: Field, label: Label | None = None) -> None:
        self.info, self.spec = info, spec
        self.label = label or label_of(info) or Label(spec.path)
        self.default = None if info.is_required() or spec.inherited else info.default

    @property
    def title(self) -> str:
        """The field's full name, for use away from its group."""
        return ", ".join(str(part) for part in (self.spec.within, self.label.text, self.label.symbol) if part)

    @property
    def short_title(self) -> str:
        """The field's symbol, or its label if it has none."""
        return self.label.symbol or str(self.label.text)

    def text(self, value: object) -> str:
        """Return the text that the field shows for a stored value."""
        return "" if value is None else _LINE_BREAKS.sub(" ", str(value))

    def value(self, text: str) -> object:
        """Return the value to store for a typed text, or None for an empty field."""
        return UNSTORABLE.sub("\x1a", text).replace("\r\n", "\n").strip() or None

    def in_words(self, value: object) -> str:
        """Return the value with its unit, or what an empty field means."""
        return str(self.spec.blank if value is None else value)

    def number_error(self, value: object) -> numbers.NumberError | None:
        """Return why a stored text could not be read as a number."""
        return None

    def understood(self, text: str) -> str:
        """Return how a text with a unit or grouped digits was read, or "" if there is nothing to tell."""
        return ""

    def input_attributes(self) -> dict[str, object]:
        """Return the attributes of the field's text input."""
        return {"autocomplete": self.spec.autocomplete, "placeholder": self.spec.blank or False}


class ParagraphCell(Cell):
    style = "paragraph"

    def text(self, value: object) -> str:
        return "" if value is None else str(value)


class NumberCell(Cell):
    style = "number"

    def text(self, value: object) -> str:
        if isinstance(value, float) and (typed := before_conversion(value, self.label.unit)):
            text = f"{numbers.show(typed[0])} {typed[1]}"
            if self.value(text) == value:  # saving the field again must not change it
                return text
        return numbers.show(value) if isinstance(value, int | float) else super().text(value)

    def value(self, text: str) -> object:
        try:
            return numbers.read(text, self.label.unit) if text.strip() else None
        except numbers.NumberError:
            return super().value(text)

    def in_words(self, value: object) -> str:
        value = self.default if value is None else value
        if value is None and str(self.spec.blank).isdecimal():  # a default that sizing sets
            value = int(str(self.spec.blank))
        return quantity(value, self.label.unit) if isinstance(value, int | float) else super().in_words(value)

    def number_error(self, value: object) -> numbers.NumberError | None:
        try:
            if isinstance(value, str):
                numbers.read(value, self.label.unit)
        except numbers.NumberError as error:
            return error
        return None

    def understood(self, text: str) -> str:
        if numbers.is_plain(text) or not isinstance(value := self.value(text), int | float):
            return ""
        shown = f"{numbers.show(value)} {self.label.unit}".strip()
        return "" if shown == text.strip() else shown

    def input_attributes(self) -> dict[str, object]:
        # Not type=number, which drops what it cannot parse. A phone's number pad may have no minus, and has no letters.
        least = None if self.spec.phrase else _bounds(self.info)[0]
        return {
            "inputmode": "decimal" if least is not None and least >= 0 else "text",
            "placeholder": self.spec.blank if self.default is None else numbers.show(self.default),
            "autocomplete": "off",
            "autocapitalize": "off",
            "spellcheck": "false",
        }


class ChoiceCell(Cell):
    def __init__(self, info: FieldInfo, spec: Field, values: list[object]) -> None:
        super().__init__(info, spec)
        self.values = values
        self._by_text = {"": None} | ({} if spec.choices else {str(value): value for value in values})
        self.style = "pictures" if spec.pictures else "choice"

    def choices(self) -> dict[object, StrOrPromise]:
        """Return the words for each value."""
        if self.spec.choices:
            return dict(self.spec.choices().items())
        yes_no: Mapping[object, StrOrPromise] = {True: _("yes"), False: _("no")}
        words = yes_no if bool in _leaf_types(self.info.annotation) else self.label.choices
        return {value: words.get(value, f"{value} {self.label.unit}".strip()) for value in self.values}

    def text(self, value: object) -> str:
        value = int(value) if isinstance(value, float) and value.is_integer() else value
        return super().text(self.default if value is None else value)

    def value(self, text: str) -> object:
        """Return the choice, or None for the default: with it, no row would ever be blank."""
        value = self._by_text[text] if text in self._by_text else super().value(text)
        return None if value == self.default else value

    def in_words(self, value: object) -> str:
        value = self.default if value is None else value
        return str(self.choices().get(value) or super().in_words(value))

    def options(self, text: str) -> list[tuple[str, StrOrPromise]]:
        """Return the options of a select. An unknown value is listed too, or the first would silently replace it."""
        options = {str(value): words for value, words in self.choices().items()}
        if self.spec.pictures:
            options = {value: words for value, words in options.items() if value in (*self.spec.pictures, text)}
            options |= {"": self.spec.blank} if self.spec.blank else {}
        elif self.default is None:
            options = {"": self.spec.blank or "–"} | options
        if text:
            options.setdefault(text, text)
        return list(options.items())


class TicksCell(Cell):
    """The steps of the cycle in which a load acts. Its text has one name on each line."""

    style = "ticks"

    def text(self, value: object) -> str:
        return "\n".join(Cell.text(self, name) for name in as_list(value) if name)

    def value(self, text: str) -> object:
        names = (Cell.value(self, line) for line in text.split("\n"))
        return list(dict.fromkeys(filter(None, names))) or None

    def in_words(self, value: object) -> str:
        return ", ".join(str(name) for name in as_list(value) if name)


def as_list(value: object) -> list[object]:
    """Return a stored list, or an empty one for anything else."""
    return value if isinstance(value, list) else []


def cell_for(info: FieldInfo, spec: Field) -> Cell:
    """Return the cell that suits a field's type and bounds."""
    types = list(_leaf_types(info.annotation))
    listed = [value for leaf in types if get_origin(leaf) is Literal for value in get_args(leaf)]
    least, most = _bounds(info)
    if get_origin(info.annotation) is list and str in types:
        return TicksCell(info, spec)
    if bool in types:
        listed = [False, True]
    elif int in types and least is not None and most is not None and most - least < _MOST_LISTED:
        listed = list(range(int(least), int(most) + 1))
    if listed or spec.choices:
        return ChoiceCell(info, spec, listed)
    if int in types or float in types:
        return NumberCell(info, spec)
    return ParagraphCell(info, spec) if max_length(info) > _LONGEST_LINE else Cell(info, spec)


def max_length(info: FieldInfo) -> int:
    """Return the most rows or characters that a field holds, or 0 if it has no limit."""
    return next((item.max_length for item in info.metadata if isinstance(item, MaxLen)), 0)


def _bounds(info: FieldInfo) -> tuple[float | None, float | None]:
    least = most = None
    for item in reversed(info.metadata):
        if isinstance(item, Ge) and isinstance(item.ge, int | float):
            least = item.ge
        elif isinstance(item, Le) and isinstance(item.le, int | float):
            most = item.le
    return least, most


def _leaf_types(annotation: object) -> Iterator[object]:
    if get_origin(annotation) in (None, Literal):
        yield annotation
    else:
        for inner in get_args(annotation):
            yield from _leaf_types(inner)
