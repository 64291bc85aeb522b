"""Numbers inside a phrase."""

import re
from decimal import Context

from django.utils.translation import gettext as _

from calculator.sheets.steps import Data
from common import numbers

_CONTROL = re.compile("[\x00-\x1f\x7f]")


def text_at(section: Data, name: str) -> str:
    """Empty for a number, and for a text that a sheet could not keep."""
    text = section.get(name)
    return text if isinstance(text, str) and len(text) <= numbers.MAX_CHARACTERS and not _CONTROL.search(text) else ""


def amount(part: str, unit: str, phrase: str, start: int = 0) -> float:
    """Above 0. `part` stands at `start` in the phrase, and a number with two readings offers the whole with each."""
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
    """None unless the text ends in a unit of this kind."""
    return amount(text, unit, text) if numbers.has_unit(text, unit) else None


def rounded(value: float, rounding: str, digits: int = 4) -> float:
    number = float(Context(prec=digits, rounding=rounding).create_decimal(f"{value:.12g}"))
    return int(number) if number.is_integer() else number
