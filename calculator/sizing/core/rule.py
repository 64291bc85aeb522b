"""A rule: its code, source, demand, capacity and printed working in one object."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import inf, isfinite, isnan
from typing import Any, Literal

import numpy as np
from django_stubs_ext import StrOrPromise

from calculator.sizing.core.formula import Figures, Formula, shown
from calculator.sizing.result import Check, WorkingLine

# A rule fails when demand over capacity is above this: a figure exactly on its limit must not fail on the last bit.
FULL_USAGE = 1 + 1e-12


class Limit:
    """A figure against its limit, both by symbol: "as ≥ as req". It does not apply where either is NaN."""

    def __init__(self, text: str, unit: StrOrPromise = "", *, span: float = 0) -> None:
        """`span` is for a scale without a true zero, such as °C: that much beyond the limit counts as twice over."""
        self.text, self.unit, self.span = text, unit, span
        self.at_least = " ≥ " in text
        self.value, self.limit = text.split(" ≥ " if self.at_least else " ≤ ")

    def usage(self, figures: Figures) -> Any:
        value, limit = figures[self.value], figures[self.limit]
        demand, capacity = (limit, value) if self.at_least else (value, limit)
        if self.span:
            return 1 + (demand - capacity) / self.span
        # No demand is met by any capacity, also by none.
        return np.where(demand == 0, np.where(np.isnan(capacity), np.nan, 0.0), np.divide(demand, capacity))

    def step(self, figures: Mapping[str, float]) -> WorkingLine:
        value, limit = (f"{shown(figures[symbol])} {self.unit}".strip() for symbol in (self.value, self.limit))
        return WorkingLine(formula=self.text, figures=f"{self.value} = {value}; {self.limit} = {limit}")


class Lack(Limit):
    """Something that a product has or has not. Its figure is infinite where it lacks, and NaN elsewhere."""

    def __init__(self, symbol: str) -> None:
        super().__init__(f"{symbol} ≤ {symbol}")

    def usage(self, figures: Figures) -> Any:
        return figures[self.value]


@dataclass(frozen=True, eq=False)
class Rule:
    code: str
    title: StrOrPromise
    source: StrOrPromise | Callable[[Mapping[str, float]], StrOrPromise]  # a section, or that the rule is ours
    working: Sequence[Formula]
    limits: Sequence[Limit]  # all must hold; the check shows the tightest
    legend: StrOrPromise = ""
    always_shown: bool = False  # also where nothing is asked, for the sake of its figure
    # A life goes with this power of the load. Its root makes it comparable with the other rules.
    exponent: str = ""
    fails_as: str = ""  # its code among a product's fails, where it is one of several checks of the same thing

    def usage(self, figures: Figures) -> Any:
        """Demand over capacity: above 1 fails. NaN where the rule does not apply."""
        worst = self.limits[0].usage(figures)
        for limit in self.limits[1:]:
            worst = np.fmax(worst, limit.usage(figures))
        return worst ** (1 / figures[self.exponent]) if self.exponent else worst

    def check(self, figures: Mapping[str, float], *, passes: bool) -> Check | None:
        """For one candidate. None where the rule does not apply."""
        applying = {limit: usage for limit in self.limits if not isnan(usage := float(limit.usage(figures)))}
        tightest = max(applying, key=applying.__getitem__, default=self.limits[0])
        value, bound = figures[tightest.value], figures[tightest.limit]
        if not applying and (isnan(value) or not self.always_shown):
            return None
        steps = [step for line in self.working if (step := line.step(figures))]
        worked_out = {line.symbol for line in self.working}
        plain = (limit for limit in applying if len(applying) > 1 or not worked_out & {limit.value, limit.limit})
        steps += [limit.step(figures) for limit in plain if inf not in (figures[limit.value], figures[limit.limit])]
        sense: Literal[">=", "<="] = ">=" if tightest.at_least else "<="
        return Check(
            code=self.code,
            title=str(self.title),
            source=str(self.source(figures) if callable(self.source) else self.source),
            working=steps,
            legend=str(self.legend),
            value=value if isfinite(value) else None,
            sense=sense,
            limit=bound if isfinite(bound) else None,
            unit=str(tightest.unit),
            passes=passes,
        )
