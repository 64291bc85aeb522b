"""Numbers for people to read, in the active language. JSON and SVG coordinates never pass through here."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache
from math import isclose

from django.utils.formats import get_format
from django.utils.translation import get_language

from common import units

_TYPED_DIGITS = 7
SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def figure(value: float, digits: int = 3) -> str:
    """Return a calculated figure, to the significant digits that the method can claim.

    >>> figure(128_270.4), figure(-0.012345), figure(1913.7, 4)
    ('128,000', '−0.0123', '1914')
    """
    return _rounded(value, digits, ROUND_HALF_UP)


def floored(value: float, digits: int = 3) -> str:
    """Return a life, a safety or a permitted value rounded down, so that 2.996 cannot seem to reach 3.

    >>> floored(2.996)
    '2.99'
    """
    return _rounded(value, digits, ROUND_FLOOR)


def ceiled(value: float, digits: int = 3) -> str:
    """Return a demand rounded up, so that it cannot seem to stay under a limit that it exceeds.

    >>> ceiled(0.5001)
    '0.501'
    """
    return _rounded(value, digits, ROUND_CEILING)


def exact(value: float) -> str:
    """Return an input or a catalogue value with all its digits. One with more than seven was worked out: it gets five.

    >>> exact(407.8865), exact(21400.0), exact(2 / 3), exact(1e6 / 3)
    ('407.8865', '21,400', '0.66667', '333,333')
    """
    if 0 <= value < 10_000 and value == int(value):
        return str(int(value))  # most are small whole numbers, which every language writes alike
    digits = _TYPED_DIGITS if _has_digits(value, _TYPED_DIGITS) else 5
    return _rounded(value, max(digits, len(f"{abs(value):.0f}")), ROUND_HALF_UP)


def quantity(value: float, unit: str) -> str:
    """Return an input with its unit. If it was converted from a round value in another unit, give that too.

    >>> quantity(0.5, "m/s"), quantity(40 / 60, "m/s")
    ('0.5 m/s', '0.66667 m/s (40 m/min)')
    """
    text = f"{exact(value)} {unit}".strip()
    typed = before_conversion(value, unit)
    return f"{text} ({exact(typed[0])} {typed[1]})" if typed else text


def before_conversion(value: float, unit: str) -> tuple[float, str] | None:
    """Return the round number and the unit from which a value with many digits was converted, if there are such."""
    if not _has_digits(value, _TYPED_DIGITS):
        for other in units.alternatives(unit)[1:]:
            number = float(value / (units.convert(Fraction(1), other, unit) or 1))
            if _has_digits(number, 5):
                return float(f"{number:.5g}"), other
    return None


def _has_digits(value: float, most: int) -> bool:
    return isclose(float(f"{value:.{most}g}"), value, rel_tol=1e-11)


def _rounded(value: float, digits: int, rounding: str) -> str:
    # Twelve digits first, so that 2.9999999999999996 is not floored to 2.99.
    number = _context(digits, rounding).create_decimal(f"{value:.12g}").normalize()
    if not number:
        return "0"
    if not -7 < (power := number.adjusted()) < 12:
        return f"{_localised(number.scaleb(-power))}·10{str(power).translate(SUPERSCRIPT)}"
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
