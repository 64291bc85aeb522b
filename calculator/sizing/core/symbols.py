"""Symbols, and the formulas and limits that are made of them.

Each figure has one source. An `Input` is read from the data by its own function; any other symbol is worked out by
the formulas of one rule. Nothing else can write a figure.
"""

from collections.abc import Callable, Mapping, Sequence
from math import isfinite, isnan
from typing import Generic, TypeVar

import numpy as np
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from calculator.sizing.core.expression import Expression, Figures, Values, localised
from calculator.sizing.result import WorkingLine
from common.formats import figure

Data = TypeVar("Data", contravariant=True)  # what inputs are read from, such as a guide's carriages with their loads
Show = Callable[[float, int], str]  # rounds a figure to so many digits


class RuleError(Exception):
    """Rules that contradict each other or lack an input. It is raised while they are imported."""


class Symbol:
    """A named figure, which a rule works out."""

    def __init__(self, name: str, meaning: str, unit: StrOrPromise = "") -> None:
        self.name, self.meaning, self.unit = name, meaning, unit

    def __repr__(self) -> str:
        return f"{self.name} ({self.meaning})"

    def equals(self, expression: str, *, show: Show = figure, when: str = "") -> "Formula":
        """Return the line that works this symbol out, for the candidates of which `when` holds."""
        if isinstance(self, Input) or "Σ" in expression:
            raise RuleError(f"{self} is an input or a sum, so a formula can only explain it.")
        return Formula(self, expression, show, when)

    def at_least(self, limit: "Symbol", *, span: float = 0) -> "Limit":
        """Return the condition that this symbol is not below `limit`."""
        return Limit(self, limit, at_least=True, span=span)

    def at_most(self, limit: "Symbol", *, span: float = 0) -> "Limit":
        """Return the condition that this symbol is not above `limit`."""
        return Limit(self, limit, at_least=False, span=span)


class Input(Symbol, Generic[Data]):
    """A figure from the sheet, the catalogue or the engine. `read` may give None where it is not known or not asked."""

    def __init__(self, name: str, meaning: str, unit: StrOrPromise, read: Callable[[Data], Values | None]) -> None:
        super().__init__(name, meaning, unit)
        self.read = read

    def explained_as(
        self, text: str, *, show: Show = figure, when: str = "", beside: Sequence[Symbol] = ()
    ) -> "Formula":
        """Return a line that only shows how the engine got this figure. `beside` is listed with a sum."""
        return Formula(self, text, show, when, beside)


class Formula:
    """One line of a working, such as "as = fc·C0 / P max"."""

    def __init__(self, symbol: Symbol, right: str, show: Show, when: str, beside: Sequence[Symbol] = ()) -> None:
        self.symbol, self.text, self.show, self.beside = symbol, f"{symbol.name} = {right}", show, beside
        self.expression = None if "Σ" in right else Expression(right)
        self.when = Expression(when) if when else None
        self.reads = {name for part in (self.expression, self.when) if part for name in part.symbols}

    def __call__(self, figures: Figures) -> Values:
        """Return the value of the right side."""
        assert self.expression
        return self.expression.evaluate(figures)

    def holds(self, figures: Mapping[str, float]) -> bool:
        """Return whether the line holds for one candidate, and no figure in it is unlimited or unknown."""
        if (self.when and not self.when.evaluate(figures)) or isnan(figures[self.symbol.name]):
            return False
        return all(isfinite(figures[each]) for each in (self.expression.symbols if self.expression else ()))

    def printed(self, texts: Mapping[str, str]) -> WorkingLine:
        """Return the line for one candidate, from the printed form of each finite figure."""
        name = self.symbol.name
        result = f"{texts[name]} {self.symbol.unit}".strip() if name in texts else _("unlimited")
        between = [self.expression.with_figures(texts)] if self.expression else []
        listed = [_with_value(symbol, texts) for symbol in self.beside]
        return WorkingLine(
            formula=localised(self.text, get_language()),
            figures="; ".join([*listed, " = ".join([name, *between, result])]),
        )


class Limit:
    """A figure against its limit, such as "as ≥ as req". It does not apply where either is NaN."""

    def __init__(self, value: Symbol, limit: Symbol, *, at_least: bool, span: float = 0) -> None:
        """`span` is for a scale without a true zero, such as °C: that much beyond the limit counts as twice over."""
        if value.unit is not limit.unit and value.unit != limit.unit:
            raise RuleError(f"{value} in “{value.unit}” cannot be compared with {limit} in “{limit.unit}”.")
        self.value, self.limit, self.at_least, self.span = value, limit, at_least, span

    def usage(self, figures: Figures) -> Values:
        """Return demand over capacity."""
        value, limit = figures[self.value.name], figures[self.limit.name]
        demand, capacity = (limit, value) if self.at_least else (value, limit)
        if self.span:
            return 1 + (demand - capacity) / self.span
        # No demand is met by any capacity, also by none.
        return np.where(demand == 0, np.where(np.isnan(capacity), np.nan, 0.0), np.divide(demand, capacity))

    def printed(self, texts: Mapping[str, str]) -> WorkingLine:
        """Return the comparison for one candidate."""
        return WorkingLine(
            formula=f"{self.value.name} {'≥' if self.at_least else '≤'} {self.limit.name}",
            figures=f"{_with_value(self.value, texts)}; {_with_value(self.limit, texts)}",
        )


class Unless(Limit):
    """Fails the candidates for which a yes-or-no input is true, such as "it is not made in this class"."""

    def __init__(self, fault: Symbol) -> None:
        super().__init__(fault, fault, at_least=False)

    def usage(self, figures: Figures) -> Values:
        """Return infinity where the input is true, and NaN elsewhere."""
        return np.where(figures[self.value.name] > 0, np.inf, np.nan)


def _with_value(symbol: Symbol, texts: Mapping[str, str]) -> str:
    return f"{symbol.name} = {texts[symbol.name]} {symbol.unit}".strip()
