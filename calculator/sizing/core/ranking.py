"""Products against rules: which pass, which is recommended, and which comes nearest."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Generic, TypeVar

import numpy as np

from calculator.engine.arrays import Bools, Floats
from calculator.sizing.core.formula import Figures
from calculator.sizing.core.rule import FULL_USAGE, Rule
from calculator.sizing.result import Check

P = TypeVar("P")
# Stands for any demand on no capacity at all, since JSON has no infinity.
_MOST_USAGE = 1e300
_ALIKE = 1.25


class Ranking(Generic[P]):
    """`products` are in the order of preference, unless `tiers` puts some behind the others."""

    def __init__(
        self, products: Sequence[P], rules: Sequence[Rule], given: Figures, tiers: Sequence[int] | None = None
    ) -> None:
        self.products, self.rules, self.tiers = products, rules, tiers or [0] * len(products)
        self.figures: dict[str, Floats | float] = {
            symbol: np.float64(value) if isinstance(value, int | float) else value for symbol, value in given.items()
        }
        self.usage = np.empty((len(rules), len(products)))
        with np.errstate(all="ignore"):
            for line in dict.fromkeys(line for rule in rules for line in rule.working if line.symbol not in given):
                line.work_out(self.figures)
            for row, rule in enumerate(rules):
                self.usage[row] = rule.usage(self.figures)
        self.failing: Bools = self.usage > FULL_USAGE
        self.passes: Bools = np.logical_not(self.failing.any(0))

    def column(self, symbol: str) -> list[float]:
        values: list[float] = np.broadcast_to(self.figures[symbol], len(self.products)).tolist()
        return values

    @cached_property
    def fails(self) -> list[list[str]]:
        codes = [rule.fails_as or rule.code for rule in self.rules]
        return [list(dict.fromkeys(compress(codes, row))) for row in self.failing.T.tolist()]

    @cached_property
    def worst_usage(self) -> Floats:
        worst: Floats = np.fmin(np.fmax.reduce(self.usage, initial=0), _MOST_USAGE)
        return worst

    @cached_property
    def order(self) -> list[int]:
        """Those that pass come first."""
        passes = self.passes.tolist()
        return sorted(range(len(passes)), key=lambda index: (0, self.tiers[index]) if passes[index] else (1, 0))

    def best(self) -> "Choice[P] | None":
        return Choice(self, self.order[0]) if self.passes.any() else None

    def shown(self) -> "Choice[P]":
        """The best, or else the product whose worst rule is overrun least. There must be a product."""
        if best := self.best():
            return best
        # A rule that all fail alike, as a weak motor's, says nothing of the product: take one that fails no other.
        alike = self.failing.all(1) & (self.usage.max(1) <= _ALIKE * self.usage.min(1))
        otherwise = [index for index in self.order if alike.any() and not self.failing[~alike, index].any()]
        return Choice(self, otherwise[0] if otherwise else int(self.worst_usage.argmin()))


@dataclass(frozen=True)
class Choice(Generic[P]):
    """One product of a ranking."""

    ranking: Ranking[P]
    index: int

    @property
    def product(self) -> P:
        return self.ranking.products[self.index]

    @property
    def fails(self) -> list[str]:
        return self.ranking.fails[self.index]

    @cached_property
    def figures(self) -> dict[str, float]:
        every = self.ranking.figures.items()
        return {symbol: float(value[self.index] if getattr(value, "ndim", 0) else value) for symbol, value in every}  # type: ignore[index]

    def __getitem__(self, symbol: str) -> float:
        return self.figures[symbol]

    def checks(self) -> list[Check]:
        verdicts = zip(self.ranking.rules, self.ranking.failing[:, self.index].tolist(), strict=True)
        with np.errstate(all="ignore"):
            found = [rule.check(self.figures, passes=not fails) for rule, fails in verdicts]
        return [check for check in found if check]
