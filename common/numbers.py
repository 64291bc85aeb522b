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
# What datasheets print around a figure.
_LEADING = re.compile(r"(?:[≥≤≈~Øø⌀∅Φφ]|[<>]=|i ?=) ?")
_TOLERANCE = re.compile(r" ?\(?± ?[0-9]{1,2} ?%\)?$")
_POWER_OF_TEN = re.compile(r"(?<=[0-9]) ?[x×·⋅*] ?10(?:\^?([+-][0-9]{1,3})|\^([0-9]{1,3})|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_IN_TWO_UNITS = re.compile(r"([^()]+?) ?\(([^()]+)\)")
_RATIO = re.compile(r"([0-9.,]+) ?: ?([0-9.,]+)")
_PULSES = re.compile(r"(?i)(?P<kilo>k?)(?:pps|hz|steps/s|pulses/s)(?: ?@ ?(?P<count>[1-9][0-9]{0,5}) ?/rev)?")
# Full steps of a 1.8° motor, and the usual microsteps.
PULSES_PER_TURN = (200, 400, 800, 1600, 3200)
_TWO_CELLS = re.compile(r"[0-9] *[\t\r\n]\s*[0-9]")  # pasted together, they would pass for grouped digits


class NumberError(ValueError):
    """A text is no number. For one with two readings, `answers` holds a clear text for each."""

    def __init__(self, message: str, answers: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.message, self.answers = message, answers


@lru_cache(maxsize=4096)  # the live panel reads a whole step several times for each key pressed
def read(text: str, unit: str = "") -> float:
    """Return the number in the field's `unit`. A whole number comes as an int, which keeps saved sheets tidy."""
    if len(text) <= MAX_CHARACTERS and not _TWO_CELLS.search(text):
        text = _without_marks(text)
        if both := _IN_TWO_UNITS.fullmatch(text):
            return _agreeing(both[1], both[2], unit)
        if not unit and (ratio := _RATIO.fullmatch(text)):
            return _ratio(ratio[1], ratio[2])
    found, typed_unit = _parsed(text)
    if not unit and typed_unit == "%":
        return _value(Fraction(str(read(text, "%"))) / 100, "", "")
    if unit == "rpm" and is_pulse_rate(text):
        raise _pulses_question(text)
    numbers = sorted(set(found.values()), key=abs)
    value = _value(numbers[0], typed_unit, unit)
    if len(numbers) > 1:
        raise _two_readings(text, *(f"{show(float(number))} {typed_unit}".strip() for number in numbers))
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


def is_pulse_rate(text: str) -> bool:
    """Return whether the text is a number of pulses a second that does not say how many make a turn."""
    try:
        pulses = _PULSES.fullmatch(_parsed(text)[1])
    except NumberError:
        return False
    return bool(pulses and not pulses["count"])


def _pulses_question(text: str) -> NumberError:
    answers = [f"{text} @ {count}/rev" for count in PULSES_PER_TURN]
    if text.casefold().endswith("hz"):
        answers.append(f"{text} @ 1/rev")
    message = _(
        "On a stepper's datasheet, “%(text)s” counts pulses. How many make one turn? Full steps of 1.8° give 200."
    )
    return NumberError(message % {"text": text}, tuple(answers))


def _without_marks(text: str) -> str:
    """Return the text without a sign such as ≥ or Ø and without a tolerance, and with "·10⁻⁴" as "e-4"."""
    text = _TOLERANCE.sub("", _tidy(text))
    text = text[leading.end() :] if (leading := _LEADING.match(text)) else text
    return _POWER_OF_TEN.sub(lambda power: "e" + power[power.lastindex or 0].translate(_LOWERED), text, count=1)


def _agreeing(first: str, second: str, unit: str) -> float:
    """Return the first of two figures such as "59 N·cm (84 oz·in)", if they are the same but for rounding."""
    if not (has_unit(first, unit) and has_unit(second, unit)):
        raise _not_one_number()
    if not math.isclose(read(first, unit), read(second, unit), rel_tol=0.03):
        raise _two_readings(f"{first} ({second})", first, second)
    return read(first, unit)


def _ratio(first: str, second: str) -> float:
    """A gearbox's label has its reduction either way round, so a ratio below 1 is asked about."""
    over, under = read(first), read(second)
    if not (over and under):
        raise _not_one_number()
    if over < under:
        raise _two_readings(f"{first}:{second}", *(show(float(f"{each:.6g}")) for each in (under / over, over / under)))
    return _value(Fraction(over) / Fraction(under), "", "")


def _two_readings(text: str, *answers: str) -> NumberError:
    return NumberError(_("“%(text)s” can be read in two ways. Which do you mean?") % {"text": text.strip()}, answers)


def _not_one_number() -> NumberError:
    return NumberError(_("Type one number, such as 250 or %(example)s.") % {"example": show(0.75)})


def _parsed(text: str) -> tuple[dict[str, Fraction], str]:
    """Return the number for each decimal mark that the text allows, and the unit typed after it."""
    parts = _PARTS.fullmatch(_tidy(text)) if len(text) <= MAX_CHARACTERS else None
    digits = parts and (_PLAIN.fullmatch(parts["digits"]) or _GROUPED.fullmatch(parts["digits"]))
    if not parts or not digits or _TWO_CELLS.search(text):
        raise _not_one_number()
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
    if unit == "rpm" and (pulses := _PULSES.fullmatch(typed)) and pulses["count"]:
        return number * (60_000 if pulses["kilo"] else 60) / int(pulses["count"])
    converted = units.convert(number, typed, unit) if typed and unit else None if typed else number
    if converted is not None:
        return converted
    if not unit:
        raise NumberError(_("This value has no unit. Type the number alone."))
    message = _("“%(typed)s” is not a unit for this value. Type the number alone, or with one of: %(units)s.")
    raise NumberError(message % {"typed": typed, "units": ", ".join(units.alternatives(unit))})
