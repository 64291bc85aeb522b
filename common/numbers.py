"""Numbers as people type them. Reading does not depend on the language, so a switch cannot change a value."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from django.utils.formats import get_format
from django.utils.translation import gettext as _

from common import units

MAX_CHARACTERS = 80

_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣－", "-") | dict.fromkeys("’‘ʼ´`", "'") | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
)
_PARTS = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?[0-9][0-9.,' ]*?)(?:[eE](?P<power>[+-]?[0-9]{1,4}))?"
    r" ?(?P<unit>(?<= )1/[a-zA-Z]+|[^0-9.,' +-].*|)"
)
_PLAIN = re.compile(r"(?P<whole>[0-9]*)(?:(?P<point>[.,])(?P<fraction>[0-9]*))?")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[.,' ])[0-9]{3}(?:(?P=mark)[0-9]{3})*)"
    r"(?:(?!(?P=mark))(?P<point>[.,])(?P<fraction>[0-9]*))?"
)
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_TWO_CELLS = re.compile(r"[0-9] *[\t\r\n]\s*[0-9]")  # pasted together, they would pass for grouped digits


class NumberError(ValueError):
    """A text is no number. For one with two readings, `answers` holds a clear text for each."""

    def __init__(self, message: str, answers: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.message, self.answers = message, answers


@lru_cache(maxsize=4096)  # the live panel reads a whole step several times for each key pressed
def read(text: str, unit: str = "") -> float:
    """Return the number in the field's `unit`. A whole number comes as an int, which keeps saved sheets tidy."""
    found, typed_unit = _parsed(text)
    numbers = sorted(set(found.values()), key=abs)
    value = _value(numbers[0], typed_unit, unit)
    if len(numbers) > 1:
        answers = tuple(f"{show(float(number))} {typed_unit}".strip() for number in numbers)
        raise NumberError(_("“%(text)s” can be read in two ways. Which do you mean?") % {"text": text.strip()}, answers)
    return value


def readings(text: str) -> dict[str, float]:
    """Return a bare number as read with a decimal point and with a decimal comma. A file's other cells can decide.

    >>> readings("19,4"), readings("21.400"), readings("21 400"), readings("1 500.000"), readings("SNA 25")
    ({',': 19.4}, {'.': 21.4, ',': 21400}, {'.': 21400, ',': 21400}, {'.': 1500}, {})
    """
    try:
        found, typed_unit = _parsed(text)
        return {mark: _value(number, typed_unit, "") for mark, number in found.items()}
    except NumberError:
        return {}


def show(value: float) -> str:
    """Return the text for a field. `read` gives the same number back, without a question."""
    if type(value) is int and abs(value) < 1e15:
        return str(value)
    number = Decimal(repr(value + 0)).normalize()
    text = f"{number:f}" if -9 < number.adjusted() < 15 else f"{number:e}".replace("e+", "e")
    if _TWO_READINGS.fullmatch(text.lstrip("-")):
        text += "0"
    return text.replace(".", str(get_format("DECIMAL_SEPARATOR")))


def is_plain(text: str) -> bool:
    """Return whether the text is a number without a unit, grouping or an exponent."""
    return bool(_PLAIN.fullmatch(text.lstrip("+-")) or _PLAIN.fullmatch(_tidy(text).lstrip("+-")))


def has_unit(text: str, unit: str) -> bool:
    """Return whether the text is a number with a unit of the same kind as `unit`.

    >>> has_unit("0,5 g", "m/s²"), has_unit("0,5 s", "m/s²"), has_unit("0,5", "m/s²")
    (True, False, False)
    """
    try:
        typed_unit = _parsed(text)[1]
    except NumberError:
        return False
    return bool(typed_unit) and units.convert(Fraction(1), typed_unit, unit) is not None


def _parsed(text: str) -> tuple[dict[str, Fraction], str]:
    """Return the number for each decimal mark that the text allows, and the unit typed after it."""
    parts = _PARTS.fullmatch(_tidy(text)) if len(text) <= MAX_CHARACTERS else None
    digits = parts and (_PLAIN.fullmatch(parts["digits"]) or _GROUPED.fullmatch(parts["digits"]))
    if not parts or not digits or _TWO_CELLS.search(text):
        raise NumberError(_("Type one number, such as 250 or %(example)s.") % {"example": show(0.75)})
    whole, fraction = re.sub("[^0-9]", "", digits["whole"]), digits["fraction"] or ""
    number = Fraction(f"{parts['sign']}0{whole}.{fraction}0e{parts['power'] or 0}")
    found = {mark: number for mark in digits["point"] or ".," if mark not in digits["whole"]}
    # Nobody groups thousands in front of an exponent.
    if _TWO_READINGS.fullmatch(parts["digits"]) and not parts["power"]:
        found["," if "." in found else "."] = number * 1000
    return found, parts["unit"]


def _value(number: Fraction, typed_unit: str, unit: str) -> float:
    converted = _in_unit(number, typed_unit, unit)
    try:
        value = float(converted)
    except OverflowError:
        value = math.inf
    if converted != number:
        value = float(f"{value:.12g}")
    if math.isinf(value) or (converted and not value):
        raise NumberError(_("This number is far too large or too small. Check its exponent."))
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _tidy(text: str) -> str:
    return " ".join(text.translate(_SIGNS).split())


def _in_unit(number: Fraction, typed: str, unit: str) -> Fraction:
    converted = units.convert(number, typed, unit) if typed and unit else None if typed else number
    if converted is not None:
        return converted
    if not unit:
        raise NumberError(_("This value has no unit. Type the number alone."))
    message = _("“%(typed)s” is not a unit for this value. Type the number alone, or with one of: %(units)s.")
    raise NumberError(message % {"typed": typed, "units": ", ".join(units.alternatives(unit))})
