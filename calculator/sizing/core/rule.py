"""A rule is one check with all that is said of it. A rule set holds a kind's rules, and refuses any that clash."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from math import inf, isfinite, isnan, nan
from typing import Generic

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from calculator.sizing.core.expression import Figures, Values, shown
from calculator.sizing.core.symbols import Data, Formula, Input, Limit, RuleError, Symbol, Unless
from calculator.sizing.result import Check, WorkingLine
from common.formats import ceiled, figure, floored

# A rule fails when demand over capacity is above this: a figure exactly on its limit must not fail on the last bit.
FULL_USAGE = 1 + 1e-12
# Sources that many rules have.
OURS, DIMENSIONS = gettext_lazy("Beyond the catalogue's method"), gettext_lazy("Catalogue dimensions")
MAKERS_LIMIT = gettext_lazy("The maker's limit")


@dataclass(frozen=True, eq=False)
class Rule(Generic[Data]):
    code: str
    title: StrOrPromise
    _keywords: KW_ONLY
    source: StrOrPromise | Callable[[Mapping[str, float]], StrOrPromise]  # a catalogue's section, or that it is ours
    limits: Sequence[Limit]  # all must hold; the check shows the tightest
    inputs: Sequence[Input[Data]] = ()  # what its formulas read, besides the symbols of its own lines and limits
    earlier: Sequence[Symbol] = ()  # what they read from the working of an earlier rule
    working: Sequence[Formula] = ()
    label: StrOrPromise = ""  # two or three words for a table, where the title is longer
    failure: StrOrPromise = ""  # what the verdict says when it fails, in place of the title with value and limit
    fails_as: str = ""  # its code among a product's fails, where it is one of several checks of the same thing
    is_fit: bool = False  # it only asks whether things fit: it has no margin, and a larger size would add none
    legend: StrOrPromise = ""
    always_shown: bool = False  # also where nothing is asked, for the sake of its figure
    # A life goes with this power of the load. Its root makes it comparable with the other rules.
    exponent: Input[Data] | None = None
    # For a check that few sheets ask for: it is left out, with all its inputs, where this gives nothing.
    is_asked: Callable[[Data], object] | None = None

    def __post_init__(self) -> None:
        known = {name for name, symbol in self.symbols.items() if isinstance(symbol, Input) or symbol in self.earlier}
        for line in self.working:
            if missing := line.reads - known:
                raise RuleError(f"{self.code}: “{line.text}” needs {sorted(missing)}, which the rule does not name.")
            known.add(line.symbol.name)
        if missing := self.symbols.keys() - known:
            raise RuleError(f"{self.code}: nothing works out {sorted(missing)}.")

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        """All that it reads or works out, by name."""
        named: list[Symbol] = [*self.inputs, *self.earlier, *filter(None, [self.exponent])]
        for line in self.working:
            named += [line.symbol, *line.beside]
        for limit in self.limits:
            named += [limit.value, limit.limit]
        return _by_name(named)

    @property
    def fail_code(self) -> str:
        """Its code among a product's fails."""
        return self.fails_as or self.code

    def usage(self, figures: Figures) -> Values:
        """Return demand over capacity: above 1 fails. NaN where the rule does not apply."""
        worst = self.limits[0].usage(figures)
        for limit in self.limits[1:]:
            worst = np.fmax(worst, limit.usage(figures))
        return worst ** (1 / figures[self.exponent.name]) if self.exponent else worst

    def check(self, all_figures: Mapping[str, float], *, passes: bool) -> Check | None:
        """Return the check of one candidate, or None where the rule does not apply."""
        figures = {name: all_figures[name] for name in self.symbols}
        applying = {limit: usage for limit in self.limits if not isnan(usage := float(limit.usage(figures)))}
        tightest = max(applying, key=applying.__getitem__, default=self.limits[0])
        value, bound = figures[tightest.value.name], figures[tightest.limit.name]
        if isinstance(tightest, Unless):
            value = bound = nan
        if not applying and (isnan(value) or not self.always_shown):
            return None
        return Check(
            code=self.code,
            title=str(self.title),
            source=str(self.source(figures) if callable(self.source) else self.source),
            working=self._working(figures, list(applying)),
            legend=str(self.legend),
            value=value if isfinite(value) else None,
            sense=">=" if tightest.at_least else "<=",
            limit=bound if isfinite(bound) else None,
            unit=str(tightest.value.unit),
            passes=passes,
            is_fit=self.is_fit,
            failure="" if passes else str(self.failure) or _failure(str(self.title), tightest, value, bound),
        )

    def _working(self, figures: Mapping[str, float], applying: list[Limit]) -> list[WorkingLine]:
        holding = [line for line in self.working if line.holds(figures)]
        # Each figure is rounded once, so that a later line repeats what the line that works it out has printed.
        shows = {line.symbol.name: line.show for line in holding}
        finite = {name: value for name, value in figures.items() if isfinite(value)}
        texts = {name: shows[name](value, 4) if name in shows else shown(value) for name, value in finite.items()}
        lines = [line.printed(texts) for line in holding]
        worked_out = {line.symbol for line in self.working}
        for limit in applying:
            is_plain_to_see = len(applying) == 1 and worked_out & {limit.value, limit.limit}
            is_unlimited = inf in (figures[limit.value.name], figures[limit.limit.name])
            if not (is_plain_to_see or is_unlimited or isinstance(limit, Unless)):
                lines.append(limit.printed(texts))
        return lines


def preference(
    code: str,
    title: StrOrPromise,
    *,
    lacks: StrOrPromise,
    limits: Sequence[Limit],
    inputs: Sequence[Input[Data]] = (),
    working: Sequence[Formula] = (),
    legend: StrOrPromise = "",
    label: StrOrPromise = "",
    misses_as: str = "",
) -> Rule[Data]:
    """Return a rule that only orders the products that pass. `lacks` follows a product's name: "is thin"."""
    return Rule(
        code,
        title,
        source=OURS,
        limits=limits,
        inputs=inputs,
        working=working,
        label=label,
        failure=lacks,
        fails_as=misses_as,
        is_fit=True,
        legend=legend,
    )


class RuleSet(Generic[Data]):
    """Rules that are checked together. Among them a symbol has one meaning, and one source."""

    def __init__(self, *rules: Rule[Data], also: Sequence[Input[Data]] = ()) -> None:
        """`also` has the inputs that no rule reads, but the result does."""
        self.rules, self.also = rules, also
        self._subsets: dict[tuple[Rule[Data], ...], RuleSet[Data]] = {rules: self}
        symbols = _by_name([*also, *(symbol for rule in rules for symbol in rule.symbols.values())])
        self._inputs: list[Input[Data]] = [symbol for symbol in symbols.values() if isinstance(symbol, Input)]
        if len({rule.code for rule in rules}) < len(rules):
            raise RuleError(f"Two rules have one code, among {[rule.code for rule in rules]}.")
        # Two rules may print the very same lines, but may not work a symbol out in two ways.
        lines_of: dict[Symbol, list[Formula]] = {}
        for rule in rules:
            if missing := set(rule.earlier) - lines_of.keys():
                raise RuleError(f"{rule.code}: no earlier rule works out {missing}.")
            for symbol in (line.symbol for line in rule.working if not isinstance(line.symbol, Input)):
                own = [line for line in rule.working if line.symbol is symbol]
                if lines_of.setdefault(symbol, own) != own or (len(own) > 1 and not all(line.when for line in own)):
                    raise RuleError(f"{rule.code}: {symbol} is worked out twice.")
        in_order = dict.fromkeys(line for rule in rules for line in rule.working)
        self._lines = [line for line in in_order if line.symbol in lines_of]

    def asked_of(self, data: Data) -> "RuleSet[Data]":
        """Return the set without the rules that this sheet does not ask for."""
        rules = tuple(rule for rule in self.rules if not rule.is_asked or rule.is_asked(data))
        if rules not in self._subsets:
            self._subsets[rules] = RuleSet(*rules, also=self.also)
        return self._subsets[rules]

    def figures(self, data: Data) -> Figures:
        """Return the value of every symbol, by name."""
        figures: dict[str, Values] = {}
        for symbol in self._inputs:
            value = symbol.read(data)
            figures[symbol.name] = (
                value if isinstance(value, np.ndarray) else np.float64(nan if value is None else value)
            )
        with np.errstate(all="ignore"):
            for line in self._lines:
                name, value = line.symbol.name, line(figures)
                figures[name] = (
                    np.where(line.when.evaluate(figures), value, figures.get(name, nan)) if line.when else value
                )
        return figures

    @property
    def labels(self) -> dict[str, StrOrPromise]:
        """The short name of each fail code."""
        own_last = sorted(self.rules, key=lambda rule: not rule.fails_as)
        return {rule.fail_code: rule.title if rule.label == "" else rule.label for rule in own_last}


def _by_name(symbols: Iterable[Symbol]) -> dict[str, Symbol]:
    found: dict[str, Symbol] = {}
    for symbol in symbols:
        if found.setdefault(symbol.name, symbol) is not symbol:
            raise RuleError(f"One symbol is declared twice: {found[symbol.name]} and {symbol}.")
    return found


def _failure(title: str, limit: Limit, value: float, bound: float) -> str:
    # An abbreviation such as RMS keeps its capitals.
    rule = title if title[:2].isupper() else title[:1].lower() + title[1:]
    if not (isfinite(value) and isfinite(bound)):
        return rule
    if limit.at_least:
        message, rounded = _("%(rule)s (%(value)s, at least %(limit)s needed)"), floored(value)
    else:
        message, rounded = _("%(rule)s (%(value)s, at most %(limit)s allowed)"), ceiled(value)
    unit = limit.value.unit
    return message % {"rule": rule, "value": f"{rounded} {unit}".strip(), "limit": f"{figure(bound, 5)} {unit}".strip()}
