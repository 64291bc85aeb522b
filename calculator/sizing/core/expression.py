"""An expression that is written once, as it is printed. The same text is evaluated for all candidates at once.

Besides symbols and numbers it may hold + − · / ( ) ² ³ ^ √( ) |x| π, cos 45°, and max( ; ), min( ; ) and ceil( ).
Angles are in degrees: sin( ), cos( ), tan( ) and atan( ).
"""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache

import numpy as np

from calculator.engine.arrays import Floats
from common.formats import exact, figure

# One number for all candidates, or one for each. NaN: not known, or not asked.
Values = Floats | float
Figures = Mapping[str, Values]  # by the name of the symbol

_TOKEN = re.compile(
    r"(?P<word>cos 45°|max(?=\()|min(?=\()|(?:ceil|sin|cos|a?tan)(?=\()|π)"
    r"|(?P<symbol>[A-Za-zα-ωΔ][A-Za-z0-9α-ω]*(?: max| min| req)?)"
    r"|(?P<number>[0-9]+(?:\.[0-9]+)?)|(?P<power>[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?P<sign>.)"
)
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_PYTHON = {"·": "*", "−": "-", "^": "**", ";": ",", "√": "sqrt", "≥": ">=", "≤": "<=", "π": "pi", "cos 45°": "0.5**0.5"}
_NAMES = {"max": np.maximum, "min": np.minimum, "ceil": np.ceil, "sqrt": np.sqrt, "pi": np.pi, "abs": np.abs}
_NAMES |= {
    "sin": lambda angle: np.sin(np.radians(angle)),
    "cos": lambda angle: np.cos(np.radians(angle)),
    "tan": lambda angle: np.tan(np.radians(angle)),
    "atan": lambda ratio: np.degrees(np.arctan(ratio)),
}
# A figure with no more digits than this was typed or printed, and is shown whole.
_TYPED_DIGITS = 5


class Expression:
    """
    >>> float(Expression("0.8 · 10⁷·k / l²").evaluate({"k": 18.9, "l": 2000.0}))
    37.8
    """

    def __init__(self, text: str) -> None:
        self.tokens = [(found.lastgroup, found[0]) for found in _TOKEN.finditer(text)]
        self.symbols = {token for kind, token in self.tokens if kind == "symbol"}
        source = re.sub(r"\|(.+?)\|", r"abs(\1)", "".join(_python(kind, token) for kind, token in self.tokens))
        # The texts are constants of this program, never input.
        self.evaluate: Callable[[Figures], Values] = eval(f"lambda figures: {source}", dict(_NAMES))

    def with_figures(self, texts: Mapping[str, str]) -> str:
        """Return the text with one candidate's printed figures in place of the symbols."""
        words = (_put_in(texts[token]) if kind == "symbol" else _written(kind, token) for kind, token in self.tokens)
        return re.sub(" *· *(?!10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+\\))", " · ", "".join(words))


def shown(value: float) -> str:
    """Return a figure as a working prints it: whole if it was typed, else with four digits.

    >>> shown(21400.0), shown(0.9), shown(1913.712345)
    ('21,400', '0.9', '1914')
    """
    return exact(value) if float(f"{value:.{_TYPED_DIGITS}g}") == value else figure(value, 4)


@lru_cache(maxsize=1024)
def localised(text: str, language: str | None) -> str:
    """Return a formula with the decimal mark of the active language, which is named for the sake of the cache."""
    return "".join(_written(found.lastgroup, found[0]) for found in _TOKEN.finditer(text))


def _put_in(text: str) -> str:
    return f"({text})" if text.startswith("−") or "·" in text else text


def _python(kind: str | None, token: str) -> str:
    if kind == "symbol":
        return f"figures[{token!r}]"
    return f"**({token.translate(_LOWERED)})" if kind == "power" else _PYTHON.get(token, token)


def _written(kind: str | None, token: str) -> str:
    return exact(float(token)) if kind == "number" else token
