"""A check as people read it: what is reached, what is asked, and the margin between them."""

from dataclasses import dataclass, replace
from math import ceil, floor, inf, log10

from django.utils.translation import gettext as _

from calculator.sizing.core.margin import SLIM, factor_of
from calculator.sizing.result import Check
from common.formats import ceiled, exact, floored

AMPLE = 3  # a check with more margin than this needs no chart, and its assumptions change nothing
_MOST_DIGITS = 9
_TYPED_DIGITS = 5


@dataclass(frozen=True)
class Margin:
    check: Check
    value: str
    limit: str  # with its sign; empty where nothing was asked
    factor: str  # 1 is just enough
    unit: str = ""  # of the value

    @property
    def is_open(self) -> bool:
        """Whether the check has no limit, so that it must not read as a pass."""
        return self.check.passes and self.check.limit is None

    @property
    def use_percent(self) -> int | None:
        """How much of its limit the check uses, rounded up: above 100 it fails. None where a ratio means nothing."""
        check = self.check
        need, have = (check.limit, check.value) if check.sense == ">=" else (check.value, check.limit)
        if check.passes and need is not None and have is None and check.sense == ">=":
            return 0  # unlimited
        if need is None or have is None or need < 0 or have <= 0 or check.unit == "°C":
            return None
        percent = ceil(min(100 * need / have, 1000) - 1e-9)
        return min(percent, 100) if check.passes else max(percent, 101)

    @property
    def bar_percent(self) -> int:
        """The length of its bar."""
        return min(self.use_percent or 0, 100) if self.check.passes else 100

    @property
    def is_slim(self) -> bool:
        """Whether it passes by less than 10 %."""
        return self.check.passes and not self.check.is_fit and factor_of(self.check) < SLIM


def margin_of(check: Check) -> Margin:
    """Return the check in rounded figures, which never favour the product and never contradict the verdict."""
    value, limit, at_least = check.value, check.limit, check.sense == ">="
    if value is None and limit is None and not check.passes:  # a missing catalogue value
        return Margin(check, "–", "", "")
    digits = _digits(value, limit)
    show_value, show_limit = (floored, ceiled) if at_least else (ceiled, floored)
    value_text = _("unlimited") if value is None else show_value(value, digits)
    unit = "" if value is None else check.unit
    if limit is None:
        return Margin(check, value_text, "", "", unit)
    was_typed = float(f"{limit:.{_TYPED_DIGITS}g}") == limit
    limit_text = exact(limit) if was_typed else show_limit(limit, digits)
    # A ratio of temperatures means nothing.
    have, need = (value, limit) if at_least else (limit, value)
    return Margin(
        check,
        value_text,
        f"{'≥' if at_least else '≤'} {limit_text} {check.unit}".strip(),
        "" if check.unit == "°C" else _factor(have, need),
        unit,
    )


def headline_of(check: Check, hours_a_year: float | None = None) -> Margin:
    """Return the check as the summary shows it. With `hours_a_year`, a life in hours is given in years or months."""
    if hours_a_year and check.code == "life" and check.unit == "h" and check.limit:
        years = check.value and check.value / hours_a_year
        # Six digits undo the rounding of the hours that were asked for.
        asked_years = float(f"{check.limit / hours_a_year:.6g}")
        margin = _capped(check.model_copy(update={"value": years, "limit": asked_years, "unit": _("years")}), 100)
        if years is None or years >= min(asked_years, 2):
            return margin
        if 12 * years >= 2:
            return replace(margin, value=floored(12 * years, 2), unit=_("months"))
    return _capped(check, 1_000_000 if check.unit in ("h", "km") else inf)


def _capped(check: Check, most: float) -> Margin:
    """Nobody believes a life of a billion hours."""
    margin = margin_of(check)
    is_beyond = check.passes and check.value and check.value > most > (check.limit or 0)
    return replace(margin, value=f"> {exact(most)}") if is_beyond else margin


def _factor(have: float | None, need: float | None) -> str:
    if have is None or not need:
        return ""
    return "> 1000 ×" if have > 1000 * need else f"{floored(have / need)} ×"


def _digits(value: float | None, limit: float | None) -> int:
    """Three, or as many as it takes to tell the two apart."""
    if not value or not limit:
        return 3
    if value == limit:
        return _TYPED_DIGITS
    apart = floor(log10(max(abs(value), abs(limit)))) - floor(log10(abs(value - limit) / 2)) + 1
    return min(max(3, apart), _MOST_DIGITS)
