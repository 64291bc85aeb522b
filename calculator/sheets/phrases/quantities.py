"""Numbers inside a phrase."""

import re
import unicodedata
from decimal import Context

from django.utils.translation import gettext as _

from calculator.sheets.steps import Data
from common import numbers

_CONTROL = re.compile("[\x00-\x1f\x7f]")


def text_at(section: Data, name: str) -> str:
    """Return the text in a field, or "" for a number and for a text that a sheet could not keep."""
    text = section.get(name)
    return text if isinstance(text, str) and len(text) <= numbers.MAX_CHARACTERS and not _CONTROL.search(text) else ""


def without_accents(text: str) -> str:
    """Return the text in lower case and without accents, for comparing words."""
    return "".join(each for each in unicodedata.normalize("NFD", text.casefold()) if not unicodedata.combining(each))


def amount(part: str, unit: str, phrase: str, start: int = 0) -> float:
    """Return a number above 0 that is a part of a phrase, and stands at `start` in it.

    For a number with two readings, the error offers the whole phrase with each.
    """
    try:
        value = numbers.read(part, unit)
    except numbers.NumberError as error:
        answers = tuple(phrase[:start] + answer + phrase[start + len(part) :] for answer in error.answers)
        raise numbers.NumberError(error.message, answers) from None
    if value <= 0:
        raise numbers.NumberError(_("Give a number above 0."))
    if not 1e-9 < value < 1e9:
        raise numbers.NumberError(_("This number is far too large or too small. Check its exponent."))
    return value


def amount_with_unit(text: str, unit: str) -> float | None:
    """Return the number if the text ends in a unit of this kind, and otherwise None."""
    return amount(text, unit, text) if numbers.has_unit(text, unit) else None


def rounded(value: float, rounding: str, digits: int = 4) -> float:
    """Return the value rounded to significant digits, in the direction of a `decimal` rounding mode."""
    number = float(Context(prec=digits, rounding=rounding).create_decimal(f"{value:.12g}"))
    return int(number) if number.is_integer() else number
