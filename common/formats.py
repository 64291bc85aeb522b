"""Numbers for people to read, in the active language. JSON and SVG coordinates never pass through here."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from functools import cache

from django.utils.formats import get_format
from django.utils.translation import get_language

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def figure(value: float, digits: int = 3) -> str:
    """A calculated figure, to the significant digits that the method can claim.

    >>> figure(128_270.4), figure(-0.012345), figure(1913.7, 4)
    ('128,000', '−0.0123', '1914')
    """
    return _rounded(value, digits, ROUND_HALF_UP)


def floored(value: float, digits: int = 3) -> str:
    """A life, a safety or a permitted value: never shown higher than it is, so 2.996 cannot seem to reach 3.

    >>> floored(2.996)
    '2.99'
    """
    return _rounded(value, digits, ROUND_FLOOR)


def ceiled(value: float, digits: int = 3) -> str:
    """A demand held against an upper limit: never shown lower than it is.

    >>> ceiled(0.5001)
    '0.501'
    """
    return _rounded(value, digits, ROUND_CEILING)


def exact(value: float) -> str:
    """An input or a catalogue value, with all of its digits.

    >>> exact(407.8865), exact(21400.0)
    ('407.8865', '21,400')
    """
    # Most are small whole numbers, which every language writes alike.
    return str(int(value)) if 0 <= value < 10_000 and value == int(value) else _rounded(value, 12, ROUND_HALF_UP)


def _rounded(value: float, digits: int, rounding: str) -> str:
    # Twelve digits first, so that 2.9999999999999996 is not floored to 2.99.
    number = _context(digits, rounding).create_decimal(f"{value:.12g}").normalize()
    if not number:
        return "0"
    if not -7 < (power := number.adjusted()) < 12:
        return f"{_localised(number.scaleb(-power))}·10{str(power).translate(_SUPERSCRIPT)}"
    return _localised(number)


def _localised(number: Decimal) -> str:
    # Four digits stay ungrouped: 1.500 could be read in two ways.
    plain = f"{number:,f}" if abs(number) >= 10_000 else f"{number:f}"
    return plain if plain.isdecimal() else plain.translate(_marks(get_language()))


@cache
def _context(digits: int, rounding: str) -> Context:
    return Context(prec=digits, rounding=rounding)


@cache
def _marks(language: str | None) -> dict[int, str]:
    return {
        ord("."): get_format("DECIMAL_SEPARATOR", language),
        ord(","): get_format("THOUSAND_SEPARATOR", language),
        ord("-"): "−",
    }
