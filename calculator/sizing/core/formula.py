"""A formula that is written once, as it is printed. The same text is evaluated for every candidate at once.

Besides symbols and numbers it may hold + − · / ( ) ² ³ ^ √( ) |x| π, cos 45°, and max( ; ), min( ; ) and ceil( ).
"""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from math import isfinite
from typing import Any

import numpy as np
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from calculator.engine.arrays import Floats
from calculator.sizing.result import WorkingLine
from common.formats import exact, figure

# By symbol: one number for all candidates, or one for each. NaN: not known, or not asked.
Figures = Mapping[str, Floats | float]
Show = Callable[[float, int], str]

_TOKEN = re.compile(
    r"(?P<word>cos 45°|max(?=\()|min(?=\()|ceil(?=\()|π)"
    r"|(?P<symbol>[A-Za-zα-ωΔ][A-Za-z0-9α-ω]*(?: max| min| req)?)"
    r"|(?P<number>[0-9]+(?:\.[0-9]+)?)|(?P<power>[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?P<sign>.)"
)
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_PYTHON = {"·": "*", "−": "-", "^": "**", ";": ",", "√": "sqrt", "≥": ">=", "≤": "<=", "π": "pi", "cos 45°": "0.5**0.5"}
_NAMES = {"max": np.maximum, "min": np.minimum, "ceil": np.ceil, "sqrt": np.sqrt, "pi": np.pi, "abs": np.abs}
# A figure with no more digits than this was typed or printed, and is shown whole.
_TYPED_DIGITS = 5


class Expression:
    """
    >>> float(Expression("0.8 · 10⁷·k / l²")({"k": 18.9, "l": 2000.0}))
    37.8
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = [(found.lastgroup, found[0]) for found in _TOKEN.finditer(text)]
        self.symbols = {token for kind, token in self.tokens if kind == "symbol"}
        source = re.sub(r"\|(.+?)\|", r"abs(\1)", "".join(_python(kind, token) for kind, token in self.tokens))
        # The texts are constants of this program, never input.
        self._function = eval(f"lambda figures: {source}", dict(_NAMES))

    def __call__(self, figures: Figures) -> Any:
        return self._function(figures)

    def with_figures(self, figures: Mapping[str, float]) -> str:
        words = (_put_in(figures[token]) if kind == "symbol" else _written(kind, token) for kind, token in self.tokens)
        return re.sub(" *· *(?!10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+\\))", " · ", "".join(words))


class Formula:
    """One line of a working: "as = fc·C0 / P max". It holds only where `when` does.

    Where the engine has worked the symbol out, as it must for a sum over the cycle, the line only shows how.
    """

    def __init__(
        self,
        text: str,
        unit: StrOrPromise = "",
        *,
        show: Show = figure,
        when: str = "",
        given: Mapping[str, str] | None = None,
    ) -> None:
        """`given` has the symbols to list beside a sum, with their units."""
        self.text, self.unit, self.show, self.given = text, unit, show, given or {}
        self.symbol, _sign, right = text.partition(" = ")
        self.expression = None if "Σ" in right else Expression(right)
        self.when = Expression(when) if when else None

    def __call__(self, figures: Figures) -> Any:
        assert self.expression, f"the engine must give {self.symbol}"
        return self.expression(figures)

    def work_out(self, figures: dict[str, Floats | float]) -> None:
        value = self(figures)
        figures[self.symbol] = (
            np.where(self.when(figures), value, figures.get(self.symbol, np.nan)) if self.when else value
        )

    def step(self, figures: Mapping[str, float]) -> WorkingLine | None:
        """The line for one candidate. None where it does not hold, or rests on something unlimited or not known."""
        value, used = figures[self.symbol], self.expression.symbols if self.expression else ()
        if (self.when and not self.when(figures)) or value != value or not all(isfinite(figures[s]) for s in used):
            return None
        result = f"{self.show(value, 4)} {self.unit}".strip() if isfinite(value) else _("unlimited")
        between = [self.expression.with_figures(figures)] if self.expression else []
        given = [f"{symbol} = {shown(figures[symbol])} {unit}".strip() for symbol, unit in self.given.items()]
        return WorkingLine(
            formula=_printed(self.text, get_language()),
            figures="; ".join([*given, " = ".join([self.symbol, *between, result])]),
        )


def shown(value: float) -> str:
    """
    >>> shown(21400.0), shown(0.9), shown(1913.712345)
    ('21,400', '0.9', '1914')
    """
    return exact(value) if float(f"{value:.{_TYPED_DIGITS}g}") == value else figure(value, 4)


def _put_in(value: float) -> str:
    text = shown(value)
    return f"({text})" if value < 0 or "·" in text else text


def _python(kind: str | None, token: str) -> str:
    if kind == "symbol":
        return f"figures[{token!r}]"
    return f"**({token.translate(_LOWERED)})" if kind == "power" else _PYTHON.get(token, token)


def _written(kind: str | None, token: str) -> str:
    return exact(float(token)) if kind == "number" else token


@lru_cache(maxsize=1024)
def _printed(text: str, language: str | None) -> str:
    """With the language's decimal mark."""
    return "".join(_written(found.lastgroup, found[0]) for found in _TOKEN.finditer(text))
