"""The units that may be typed after a number, and their conversion into a field's own unit."""

import math
import re
from fractions import Fraction

_G = Fraction("9.80665")
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_POUND = Fraction("0.45359237")
_MILLI = Fraction(1, 1000)

# One table for each kind of quantity. Spellings of one unit stand together, the usual one first.
_KINDS: tuple[dict[str, Fraction | int], ...] = (
    {"mm": _MILLI, "m": 1, "cm": 10 * _MILLI, 'in inch inches " ″ ”': _INCH, "ft": _FOOT, "µm": _MILLI**2, "km": 1000},
    {"kg": 1, "g": _MILLI, "t": 1000, "lb lbs": _POUND, "oz": _POUND / 16},
    {"N": 1, "kN": 1000, "daN": 10, "kgf kp": _G, "lbf lb lbs": _POUND * _G},
    {
        "N·m": 1,
        "kN·m": 1000,
        "N·mm": _MILLI,
        "kgf·m": _G,
        "daN·m": 10,
        "N·cm": 10 * _MILLI,
        "kgf·cm": _G / 100,
        "lbf·ft lb·ft ft·lb ft·lbf": _POUND * _G * _FOOT,
        "lbf·in lb·in in·lb in·lbf": _POUND * _G * _INCH,
    },
    {
        "m/s m/sec": 1,
        "m/min": Fraction(1, 60),
        "mm/s mm/sec": _MILLI,
        "mm/min": _MILLI / 60,
        "cm/s": 10 * _MILLI,
        "km/h": Fraction(1000, 3600),
        "in/s": _INCH,
        "in/min ipm": _INCH / 60,
        "ft/s": _FOOT,
        "ft/min": _FOOT / 60,
    },
    {"s sec seconds secondi segundos": 1, "ms": _MILLI, "min": 60, "h hours ore horas": 3600},
    {
        "1/min /min min-1 min⁻¹ rpm giri/min rev/min cycles/min cicli/min ciclos/min": 1,
        "1/s /s Hz": 60,
        "1/h /h": Fraction(1, 60),
    },
    {"rpm 1/min /min min-1 min⁻¹ giri/min rev/min": 1, "1/s /s Hz rev/s": 60, "1/h /h": Fraction(1, 60)},
    {"° deg gradi grados": 1, "rad": Fraction(180 / math.pi)},
    {"°C C ℃ °": 1, "°F F ℉": Fraction(5, 9)},
    {"K °C": 1},  # a difference of temperatures
    {
        "kg·m² kg·m2 kg·m^2": 1,
        "kg·cm² kg·cm2 kg·cm^2": _MILLI / 10,
        "g·cm² g·cm2 g·cm^2": _MILLI**2 / 10,
        "kg·mm² kg·mm2 kg·mm^2": _MILLI**2,
        "oz·in² oz·in2": _POUND / 16 * _INCH**2,
    },
    {"m/s² m/s2 m/s^2 m/sec² m/sec2": 1, "mm/s² mm/s2 mm/s^2 mm/sec² mm/sec2": _MILLI, "g": _G, "in/s² in/s2": _INCH},
    {"N/µm kN/mm": 1, "kN/µm": 1000, "N/mm": _MILLI, "kgf/µm": _G},
)
_ZERO_AT = {"°F": 32}


def convert(number: Fraction, typed: str, unit: str) -> Fraction | None:
    """Return `number` of the typed unit in `unit`, or None if the two measure different things."""
    factors = _kind_of(unit)
    for spellings, factor in factors.items():
        if _fold(typed) in map(_fold, spellings.split()):
            own = next(own for names, own in factors.items() if _usual(names) == unit)
            return (number - _ZERO_AT.get(_usual(spellings), 0)) * factor / own
    return number if _fold(typed) == _fold(unit) else None


def alternatives(unit: str) -> list[str]:
    """Return the field's own unit and a few others of its kind."""
    return [unit, *[usual for usual in map(_usual, _kind_of(unit)) if usual != unit][:4]]


def _kind_of(unit: str) -> dict[str, Fraction | int]:
    return next((kind for kind in _KINDS if unit in map(_usual, kind)), {})


def _usual(spellings: str) -> str:
    return spellings.split()[0]


def _fold(unit: str) -> str:
    """Return a spelling without signs and letter case. No two units of one kind differ by these alone."""
    return re.sub(r"[\s·⋅•*.-]", "", unit.casefold()).replace("μ", "u").replace("º", "°")
