"""Reads the cells of an imported file. An ambiguous cell is an error, never a guess."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _

from catalog.columns import unit
from catalog.exchange.grid import Uncalculated
from catalog.fields import Count, Lettered, Measure, TableField
from catalog.models import CatalogueRow
from catalog.models.base import DOUBTS, tidy_doubts
from catalog.text import as_written, fold
from common import numbers
from common.spreadsheet import from_text

_YES = {"true", "yes", "y", "t", "1", "x", "si", "s", "vero", "verdadero", "wahr", "ja", "vrai", "oui"}
_NO = {"false", "no", "n", "f", "0", "falso", "falsch", "nein", "faux", "non"}
_NOT_GIVEN = {"", "-", "–", "—", "n/a", "na", "null", "n.d.", "n/d"}


def decimal_mark(cells: Iterable[object], delimiter: str) -> str:
    """Return the decimal mark of the file's unambiguous numbers, or "" if they show none or both."""
    marks = {mark for cell in cells if isinstance(cell, str) and len(r := numbers.readings(cell)) == 1 for mark in r}
    if not marks and delimiter == ",":
        return "."
    return marks.pop() if len(marks) == 1 else ""


def text_of(cell: object) -> str:
    """Return a cell's text. Raise ValidationError for a date, an error value or damaged characters."""
    if isinstance(cell, Uncalculated):
        message = _("This cell holds “%(text)s” and no value. Recalculate the workbook, or type the value.")
        raise ValidationError(message % {"text": cell.text[:40]})
    if not isinstance(cell, str | int | float):
        raise ValidationError(_("The spreadsheet made a date of this cell. Format it as text and type it again."))
    text = unicodedata.normalize("NFC", from_text(as_written(cell))).strip()
    if re.search("[\x00-\x08\x0b-\x0c\x0e-\x1f\x7f-\x9f\ufffd\ud800-\udfff]|Ã[˜ ¨©¬²¹¡³º±]|Â[°µ·±]|â€", text):
        raise ValidationError(_("This cell holds damaged characters. Type it again, and save the file as UTF-8."))
    return quoted[1] if (quoted := re.fullmatch(r'="(.*)"', text)) else text


class ColumnReader:
    def __init__(self, field: TableField, stored: Sequence[CatalogueRow], mark: str) -> None:
        self.field, self.mark = field, mark
        self.spellings: dict[str, object] = {}
        if isinstance(field, models.ForeignKey):
            self.spellings = {fold(str(row)): row for row in field.related_model._default_manager.all()}
        elif field.choices:
            self.spellings = {fold(value): value for value, _label in field.flatchoices}
            self.spellings |= {key.replace("0", "O"): value for key, value in self.spellings.items()}
        elif isinstance(field, models.CharField):
            self.spellings = {_loose(str(row.value(field.name))): row.value(field.name) for row in stored}

    def read(self, cell: object, old: object) -> object:
        """Return a cell's value. That is the old one where only case or spacing differs."""
        text = text_of(cell)
        if isinstance(self.field, Measure | Count):
            return self._number(text, old, typed=not isinstance(cell, str | bool))
        if isinstance(self.field, models.BooleanField):
            return self._flag(text)
        if self.field.name == DOUBTS:
            return tidy_doubts(text)
        if old is not None and _loose(text) == _loose(as_written(old)):
            return old
        if isinstance(self.field, Lettered):
            return self.field.to_python(re.sub("[“”]", '"', text))
        if self.field.choices and self.field.blank and text.casefold() in _NOT_GIVEN:
            return ""
        if self.field.choices or self.field.is_relation:
            return self._choice(text)
        if isinstance(self.field, models.CharField):
            return self.spellings.get(_loose(text), " ".join(text.split()))
        if text.isdecimal():
            raise ValidationError(_("This note is only a number. A decimal comma may have split the cell before it."))
        return text

    def _choice(self, text: str) -> object:
        if fold(text) not in self.spellings:
            names = ", ".join(dict.fromkeys(map(str, self.spellings.values())))
            raise ValidationError(_("“%(text)s” is none of these: %(names)s.") % {"text": text[:40], "names": names})
        return self.spellings[fold(text)]

    def _flag(self, text: str) -> bool:
        word = re.sub("[ìí]|i'", "i", text.casefold())
        if word not in _YES | _NO:
            raise ValidationError(_("Write yes or no."))
        return word in _YES

    def _number(self, text: str, old: object, *, typed: bool) -> float | None:
        if text.casefold() in _NOT_GIVEN:
            return None
        found = numbers.readings(text.removeprefix("'").removesuffix(unit(self.field.name)))
        if typed:
            found = {".": found["."]} if found else {}
        if isinstance(old, int | float) and any(math.isclose(old, value, rel_tol=1e-11) for value in found.values()):
            return old
        # Forces are whole newtons: 21.400 N is doubtful even where the point is the file's decimal mark.
        doubtful_force = self.field.name.endswith("_n") and found.get(self.mark) != max(found.values(), default=0)
        if self.mark in found and not doubtful_force:
            found = {self.mark: found[self.mark]}
        number = float(f"{_the_number(text, found):.12g}")  # without a spreadsheet's binary noise
        if isinstance(self.field, Count) and not number.is_integer():
            raise ValidationError(_("Give a whole number."))
        return int(number) if isinstance(self.field, Count) else number + 0.0


def _the_number(text: str, found: dict[str, float]) -> float:
    """The one value among the readings of a text."""
    if not found:
        raise ValidationError(_("“%(text)s” is not a number.") % {"text": text[:40]})
    if len(set(found.values())) > 1:
        message = _(
            "“%(text)s” can be read in two ways, since its mark may be for decimals or for thousands. "
            "Write %(whole)s for the large number, or %(decimal)s for the small one."
        )
        decimal = re.sub(r"([.,][0-9]{3})", r"\g<1>0", text)
        raise ValidationError(message % {"text": text, "whole": max(found.values(), key=abs), "decimal": decimal})
    return next(iter(found.values()))


def _loose(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
