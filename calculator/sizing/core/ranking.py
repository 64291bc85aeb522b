"""Products against rules: which pass, which is recommended, and which comes nearest."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Generic, TypeVar

import numpy as np

from calculator.engine.arrays import Bools, Floats
from calculator.sizing.core.rule import FULL_USAGE, RuleSet
from calculator.sizing.result import DRIVE_CHECKS, MOTOR_FAILS, Check

P = TypeVar("P", covariant=True)  # a product
D = TypeVar("D", covariant=True)  # the data that the rules read
# Stands for any demand on no capacity at all, since JSON has no infinity.
_MOST_USAGE = 1e300
_ALIKE = 1.25


class Ranking(Generic[P, D]):
    """`products` are in the order of preference, unless `tiers` puts some behind the others.

    With `preferences`, those that pass go by fewest misses first, or by the keys that `sort_keys` gives for them.
    """

    def __init__(
        self,
        products: Sequence[P],
        rules: RuleSet[D],
        data: D,
        tiers: Sequence[int] | None = None,
        *,
        preferences: RuleSet[D] | None = None,
        sort_keys: "Callable[[Ranking[P, D]], Sequence[tuple[float, ...]]] | None" = None,
    ) -> None:
        self._preferences, self._sort_keys, rules = preferences, sort_keys, rules.asked_of(data)
        self.warned: Mapping[int, list[str]] = {}  # by index: the warnings for which a product was passed over
        self.products, self.rules, self.data, self.tiers = products, rules.rules, data, tiers or [0] * len(products)
        self.figures = rules.figures(data)
        self.usage = np.empty((len(self.rules), len(products)))
        with np.errstate(all="ignore"):
            for row, rule in enumerate(self.rules):
                self.usage[row] = rule.usage(self.figures)
        self.failing: Bools = self.usage > FULL_USAGE
        self.passes: Bools = np.logical_not(self.failing.any(0))

    def column(self, symbol: str) -> list[float]:
        """Return a symbol's value for each product."""
        values: list[float] = np.broadcast_to(self.figures[symbol], len(self.products)).tolist()
        return values

    @cached_property
    def fails(self) -> list[list[str]]:
        """The fail codes of each product."""
        return self._codes(self.failing)

    def fails_with_reserve(self, factor: float) -> list[list[str]]:
        """Return each product's fail codes if every figure that has a margin had to be `factor` times as good."""
        failing = self.failing.copy()
        for row, rule in enumerate(self.rules):
            if not rule.is_fit:
                exponent = self.figures[rule.exponent.name] if rule.exponent else 1
                failing[row] |= self.usage[row] > factor ** (-1 / exponent)
        return self._codes(failing)

    def _codes(self, failing: Bools) -> list[list[str]]:
        codes = [rule.fail_code for rule in self.rules]
        return [list(dict.fromkeys(compress(codes, row))) for row in failing.T.tolist()]

    @cached_property
    def worst_usage(self) -> Floats:
        """Demand over capacity in each product's worst rule."""
        worst: Floats = np.fmin(np.fmax.reduce(self.usage, initial=0), _MOST_USAGE)
        return worst

    @cached_property
    def preferred(self) -> "Ranking[P, D] | None":
        """The same products against the preferences, if there are any. What fails there is only missed."""
        return Ranking(self.products, self._preferences, self.data) if self._preferences else None

    @cached_property
    def misses(self) -> list[list[str]]:
        """The codes of the preferences that each product misses. One that fails has none."""
        missed: list[list[str]] = [[]] * len(self.products)
        if self.preferred:
            missed = [codes if passes else [] for codes, passes in zip(self.preferred.fails, self.passes, strict=True)]
        for index, codes in self.warned.items():
            missed[index] = [*missed[index], *codes]
        return missed

    def pass_over(self, warned: Mapping[int, list[str]]) -> None:
        """Count these warnings as misses, by the index of their product."""
        if warned != self.warned:
            self.warned = warned
            for outdated in ("misses", "order"):
                vars(self).pop(outdated, None)

    def lacks(self, index: int) -> list[str]:
        """Return, in words, the preferences that a product misses."""
        if not self.preferred:
            return []
        missed = compress(self.preferred.rules, self.preferred.failing[:, index])
        return list(dict.fromkeys(str(rule.failure) for rule in missed))

    @property
    def smallest(self) -> int | None:
        """The index of the product that would be recommended without the preferences."""
        return min(np.flatnonzero(self.passes).tolist(), key=self.tiers.__getitem__, default=None)

    @cached_property
    def order(self) -> list[int]:
        """The products' indexes, with those that pass first."""
        passes = self.passes.tolist()
        keys: Sequence[tuple[float, ...]] = list(zip(map(len, self.misses), self.tiers, strict=True))
        if self._preferences and self._sort_keys and any(passes):
            keys = self._sort_keys(self)
        return sorted(range(len(passes)), key=lambda index: (0, *keys[index]) if passes[index] else (1,))

    @property
    def best(self) -> int | None:
        """The index of the product to recommend; None if none passes."""
        return self.order[0] if self.passes.any() else None

    def best_or_nearest(self) -> int:
        """Return the index of the best product, or else of the one whose worst rule is overrun least."""
        if self.best is not None:
            return self.best
        # Where a better motor or drive is all that some need, take the first that asks about the least of it.
        of_product = [rule.code not in MOTOR_FAILS | DRIVE_CHECKS for rule in self.rules]
        motor_only: list[int] = np.flatnonzero(~self.failing[of_product].any(0)).tolist()
        if motor_only:
            least = self.worst_usage[motor_only].min()
            return next(index for index in motor_only if self.worst_usage[index] <= _ALIKE * least)
        # A rule that all fail alike, as the temperature's, says nothing of the product: take one that fails no other.
        alike = self.failing.all(1) & (self.usage.max(1) <= _ALIKE * self.usage.min(1))
        otherwise = [index for index in self.order if alike.any() and not self.failing[~alike, index].any()]
        return otherwise[0] if otherwise else int(self.worst_usage.argmin())


@dataclass(frozen=True)
class Case(Generic[P, D]):
    """One product of a ranking. `case["L"]` is its value of a symbol."""

    ranking: Ranking[P, D]
    index: int

    @property
    def product(self) -> P:
        """The product itself."""
        return self.ranking.products[self.index]

    @property
    def fails(self) -> list[str]:
        """Its fail codes."""
        return self.ranking.fails[self.index]

    @cached_property
    def figures(self) -> dict[str, float]:
        """Its value of every symbol, by name."""
        figures = {}
        for name, value in self.ranking.figures.items():
            figures[name] = float(value[self.index] if isinstance(value, np.ndarray) and value.ndim else value)
        return figures

    def __getitem__(self, symbol: str) -> float:
        return self.figures[symbol]

    def checks(self) -> list[Check]:
        """Return its check by each rule that applies, with the working."""
        verdicts = zip(self.ranking.rules, self.ranking.failing[:, self.index].tolist(), strict=True)
        with np.errstate(all="ignore"):
            found = [rule.check(self.figures, passes=not fails) for rule, fails in verdicts]
        return [check for check in found if check]

    def preferences(self) -> list[Check]:
        """Return how it meets each preference that applies, with the working."""
        return Case(self.ranking.preferred, self.index).checks() if self.ranking.preferred else []
