"""The units that may be typed after a number, and their conversion into a field's own unit."""

import math
import re
from fractions import Fraction
from functools import cache
from itertools import product

Kind = dict[str, Fraction | int]

_G = Fraction("9.80665")
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_POUND = Fraction("0.45359237")
_MILLI = Fraction(1, 1000)

# One table for each kind of quantity. Spellings of one unit stand together, the usual one first.
_KINDS: tuple[Kind, ...] = (
    {"mm": _MILLI, "m": 1, "cm": 10 * _MILLI, 'in inch inches " ″ ”': _INCH, "ft": _FOOT, "µm": _MILLI**2, "km": 1000},
    {"kg": 1, "g": _MILLI, "t": 1000, "lb lbs": _POUND, "oz": _POUND / 16},
    {"N": 1, "kN": 1000, "daN": 10, "kgf kp": _G, "lbf lb lbs": _POUND * _G, "gf": _G / 1000, "ozf": _POUND * _G / 16},
    {"N·m": 1, "kN·m": 1000, "N·cm": 10 * _MILLI, "kgf·cm": _G / 100, "oz·in": _POUND / 16 * _G * _INCH},
    {
        "m/s": 1,
        "m/min": Fraction(1, 60),
        "mm/s": _MILLI,
        "mm/min": _MILLI / 60,
        "cm/s": 10 * _MILLI,
        "in/min ipm": _INCH / 60,
    },
    {"s sec seconds secondi segundos": 1, "ms": _MILLI, "min": 60, "h hours ore horas": 3600},
    {
        "1/min /min min-1 min⁻¹ rpm giri/min rev/min cycles/min cicli/min ciclos/min": 1,
        "1/s /s Hz": 60,
        "1/h /h": Fraction(1, 60),
    },
    {
        "rpm 1/min /min min-1 min⁻¹ giri/min rev/min r/min U/min tr/min": 1,
        "1/s /s s-1 s⁻¹ rev/s rev/sec r/s U/s giri/s rps": 60,
        "1/h /h": Fraction(1, 60),
        "rad/s rad/sec": Fraction(30 / math.pi),
        "krpm": 1000,
    },
    {"° deg gradi grados": 1, "rad": Fraction(180 / math.pi)},
    {"°C C ℃ °": 1, "°F F ℉": Fraction(5, 9)},
    {"K °C": 1},  # a difference of temperatures
    {"kg·m²": 1, "kg·cm²": _MILLI / 10, "g·cm²": _MILLI**2 / 10, "kg·mm²": _MILLI**2, "oz·in²": _POUND / 16 * _INCH**2},
    {"m/s²": 1, "mm/s²": _MILLI, "g": _G, "in/s²": _INCH},
    {"N/µm": 1, "kN/µm": 1000, "N/mm": _MILLI, "kgf/µm": _G, "N/cm": _MILLI / 10},
    {"N/mm² MPa": 1, "bar": Fraction(1, 10), "psi": _POUND * _G / _INCH**2 * _MILLI**2},
    {"kg/m": 1, "g/m": _MILLI, "lb/ft": _POUND / _FOOT},
    {"A A/phase Amp Amps": 1, "mA": _MILLI},
    {"V VDC Volt Volts": 1},
    {"mH mH/phase": 1, "H": 1000, "µH": _MILLI},
)
_LENGTHS, _MASSES, _FORCES = _KINDS[:3]
_TIMES: Kind = {"s sec": 1, "min": 60, "h": 3600}
# In a torque, datasheets write a mass for its weight.
_WEIGHTS: Kind = _FORCES | {"cN": 10 * _MILLI, "mN": _MILLI, "µN": _MILLI**2, "kg": _G, "g": _G / 1000}
_WEIGHTS["oz"] = _POUND / 16 * _G
_SHORT: Kind = {"in inch": _INCH, "ft": _FOOT, "cm": 10 * _MILLI}  # may stand first. "mN" would be a force
# The further units of a kind, by its first one: how they are written, from what, with which powers, and a factor.
_COMPOUNDS: dict[str, list[tuple[str, tuple[Kind, Kind], tuple[int, int], Fraction | int]]] = {
    "N·m": [
        ("{}{}", (_WEIGHTS, _LENGTHS), (1, 1), 1),
        ("{}/{}", (_WEIGHTS, _SHORT), (1, 1), 1),  # wrong, but often printed
        ("{}{}", (_SHORT, _WEIGHTS), (1, 1), 1),
    ],
    "kg·m²": [
        ("{}{}2", (_MASSES, _LENGTHS), (1, 2), 1),
        ("{}{}s2", (_WEIGHTS, _LENGTHS), (1, 1), 1),
        ("{}{}sec2", (_WEIGHTS, _LENGTHS), (1, 1), 1),
        ("{}{}s2", (_SHORT, _WEIGHTS), (1, 1), 1),
    ],
    "m/s": [("{}/{}", (_LENGTHS, _TIMES), (1, -1), 1)],
    "m/s²": [("{}/{}2", (_LENGTHS, _TIMES), (1, -2), 1)],
    "N/µm": [("{}/{}", (_FORCES, _LENGTHS), (1, -1), _MILLI**2)],
}
_ZERO_AT = dict.fromkeys(("°f", "f", "℉"), 32)


def convert(number: Fraction, typed: str, unit: str) -> Fraction | None:
    """Return `number` of the typed unit in `unit`, or None if the two measure different things."""
    factors, folded = _factors(unit), _fold(typed)
    if folded in factors and not typed.startswith("MN"):  # mega, or milli in capitals?
        return (number - _ZERO_AT.get(folded, 0)) * factors[folded] / factors[_fold(unit)]
    return number if folded == _fold(unit) else None


@cache
def _factors(unit: str) -> dict[str, Fraction]:
    """Return the size of every unit of the same kind, by its folded spelling."""
    kind, factors = _kind_of(unit), {}
    for pattern, parts, (power, other_power), scale in _COMPOUNDS.get(_usual(next(iter(kind), "-")), ()):
        for (name, size), (other, other_size) in product(*(_spelled(part).items() for part in parts)):
            factors[pattern.format(name, other)] = scale * size**power * other_size**other_power
    return factors | _spelled(kind)


def _spelled(kind: Kind) -> dict[str, Fraction]:
    return {_fold(name): Fraction(size) for spellings, size in kind.items() for name in spellings.split()}


def alternatives(unit: str) -> list[str]:
    """Return the field's own unit and a few others of its kind."""
    return [unit, *[usual for usual in map(_usual, _kind_of(unit)) if usual != unit][:4]]


def _kind_of(unit: str) -> Kind:
    return next((kind for kind in _KINDS if unit in map(_usual, kind)), {})


def _usual(spellings: str) -> str:
    return spellings.split()[0]


def _fold(unit: str) -> str:
    """Return a spelling without signs and letter case. No two units of one kind differ by these alone."""
    return re.sub(r"[\s·⋅•∙・×*.^-]", "", unit.casefold()).replace("²", "2").replace("μ", "u").replace("º", "°")
