"""One field of the schema as the form sees it: its text, its value and its widget.

Text that cannot be read stays in the draft as text. The strict schema refuses it there, so it can neither be lost
nor be sized.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any, Literal, get_args, get_origin

from django import forms
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise
from pydantic.fields import FieldInfo

from calculator.sheets.steps import Input
from calculator.sizing.schema import Label, label_of
from common import numbers
from common.formats import before_conversion, quantity

_LONGEST_LINE = 200
_MOST_LISTED = 8
_LINE_BREAKS = re.compile("[\r\n]+")
# What a database cannot store becomes the substitute character, which the schema asks to have removed.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class Cell:
    """A line of text. The other kinds of field build on it."""

    style = "text"

    def __init__(self, info: FieldInfo, spec: Input, label: Label | None = None) -> None:
        self.info, self.spec = info, spec
        self.label = label or label_of(info) or Label(spec.path)
        self.default = None if info.is_required() or spec.inherited else info.default

    @property
    def title(self) -> str:
        return ", ".join(str(part) for part in (self.spec.within, self.label.text, self.label.symbol) if part)

    def text(self, value: Any) -> str:
        return "" if value is None else _LINE_BREAKS.sub(" ", str(value))

    def value(self, text: str) -> Any:
        """None for an empty field."""
        return UNSTORABLE.sub("\x1a", text).replace("\r\n", "\n").strip() or None

    def in_words(self, value: Any) -> str:
        """The value in words, with its unit; for an empty field, what that means."""
        return str(self.spec.blank if value is None else value)

    def fault(self, value: Any) -> numbers.NumberError | None:
        """Why the text that was kept could not be read."""
        return None

    def understood(self, text: str) -> str:
        return ""

    def widget(self) -> forms.Widget:
        return forms.TextInput({"autocomplete": self.spec.autocomplete, "placeholder": self.spec.blank or False})


class ParagraphCell(Cell):
    style = "paragraph"

    def text(self, value: Any) -> str:
        return "" if value is None else str(value)

    def widget(self) -> forms.Widget:
        return forms.Textarea({"rows": 2})


class NumberCell(Cell):
    style = "number"

    def text(self, value: Any) -> str:
        if isinstance(value, float) and (typed := before_conversion(value, self.label.unit)):
            text = f"{numbers.show(typed[0])} {typed[1]}"
            if self.value(text) == value:  # saving the field again must not change it
                return text
        return numbers.show(value) if isinstance(value, int | float) else super().text(value)

    def value(self, text: str) -> Any:
        try:
            return numbers.read(text, self.label.unit) if text.strip() else None
        except numbers.NumberError:
            return super().value(text)

    def in_words(self, value: Any) -> str:
        value = self.default if value is None else value
        return quantity(value, self.label.unit) if isinstance(value, int | float) else super().in_words(value)

    def fault(self, value: Any) -> numbers.NumberError | None:
        try:
            if isinstance(value, str):
                numbers.read(value, self.label.unit)
        except numbers.NumberError as error:
            return error
        return None

    def understood(self, text: str) -> str:
        if numbers.is_plain(text) or not isinstance(value := self.value(text), int | float):
            return ""
        said = f"{numbers.show(value)} {self.label.unit}".strip()
        return "" if said == text.strip() else said

    def widget(self) -> forms.Widget:
        # Not type=number, which drops what it cannot parse. A phone's number pad may have no minus, and has no letters.
        least = None if self.spec.phrase else _limit(self.info, "ge")
        return forms.TextInput(
            {
                "inputmode": "decimal" if least is not None and least >= 0 else "text",
                "placeholder": self.spec.blank if self.default is None else numbers.show(self.default),
                "autocomplete": "off",
                "autocapitalize": "off",
                "spellcheck": "false",
            }
        )


class ChoiceCell(Cell):
    def __init__(self, info: FieldInfo, spec: Input, values: list[Any]) -> None:
        super().__init__(info, spec)
        self.values = values
        self._by_text = {"": None} | ({} if spec.choices else {str(value): value for value in values})
        self.style = "pictures" if spec.pictures else "choice"

    def choices(self) -> Mapping[Any, StrOrPromise]:
        if self.spec.choices:
            return self.spec.choices()
        words = {True: _("yes"), False: _("no")} if self.info.annotation is bool else self.label.choices
        return {value: words.get(value, f"{value} {self.label.unit}".strip()) for value in self.values}

    def text(self, value: Any) -> str:
        value = int(value) if isinstance(value, float) and value.is_integer() else value
        return super().text(self.default if value is None else value)

    def value(self, text: str) -> Any:
        """Pasted text may name a choice by its words. The default is left out, or no row would ever be blank."""
        if text in self._by_text:
            value = self._by_text[text]
        else:
            typed, choices = super().value(text), self.choices().items()
            named = (key for key, said in choices if str(typed).casefold() in (str(key).casefold(), said.casefold()))
            value = next(named, typed) if typed else None
        return None if value == self.default else value

    def in_words(self, value: Any) -> str:
        value = self.default if value is None else value
        return str(self.choices().get(value) or super().in_words(value))

    def options(self, text: str) -> list[tuple[str, StrOrPromise]]:
        """An unknown value is listed too, so that it is not silently swapped for the first."""
        options = {str(value): words for value, words in self.choices().items()}
        if self.default is None and not self.spec.pictures:
            options = {"": self.spec.blank or "–"} | options
        return list((options | ({text: text} if text and text not in options else {})).items())


class TicksCell(Cell):
    """Some of the cycle's steps, by name. Its text has one on each line."""

    style = "ticks"

    def text(self, value: Any) -> str:
        return "\n".join(Cell.text(self, name) for name in value or () if name)

    def value(self, text: str) -> Any:
        return list(dict.fromkeys(filter(None, (Cell.value(self, line) for line in text.split("\n"))))) or None

    def in_words(self, value: Any) -> str:
        return ", ".join(filter(None, value or ()))


def cell_for(info: FieldInfo, spec: Input) -> Cell:
    types = list(_leaves(info.annotation))
    listed = [value for leaf in types if get_origin(leaf) is Literal for value in get_args(leaf)]
    least, most = _limit(info, "ge"), _limit(info, "le")
    if get_origin(info.annotation) is list and str in types:
        return TicksCell(info, spec)
    if bool in types:
        listed = [False, True]
    elif int in types and least is not None and most is not None and most - least < _MOST_LISTED:
        listed = list(range(least, most + 1))
    if listed or spec.choices:
        return ChoiceCell(info, spec, listed)
    if int in types or float in types:
        return NumberCell(info, spec)
    return ParagraphCell(info, spec) if (_limit(info, "max_length") or 0) > _LONGEST_LINE else Cell(info, spec)


def holds_rows(info: FieldInfo) -> bool:
    return any(get_origin(each) is list for each in (info.annotation, *get_args(info.annotation)))


def most_rows(info: FieldInfo) -> int:
    return int(_limit(info, "max_length"))


def _leaves(annotation: Any) -> Iterator[Any]:
    if get_origin(annotation) in (None, Literal):
        yield annotation
    else:
        for inner in get_args(annotation):
            yield from _leaves(inner)


def _limit(info: FieldInfo, name: str) -> Any:
    return next((getattr(item, name) for item in info.metadata if getattr(item, name, None) is not None), None)
