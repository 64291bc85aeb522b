"""The advice that every kind shares: the load in reserve, and tips whose sheet passes whole."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.sizing import service
from calculator.sizing.core.margin import SLIM, reserve_kept
from calculator.sizing.core.search import first_that_holds
from calculator.sizing.errors import SheetError
from calculator.sizing.facts import reached
from calculator.sizing.kinds import code_label
from calculator.sizing.paths import Changes
from calculator.sizing.result import Finding, Result, Selected, Tip
from common.formats import exact, floored

Size = Callable[[Any], Result]  # of a sheet
# Shares of today's loads, in %: whole steps, and wider ones where the reserve is large.
_SCALES = [*range(1, 300), *range(300, 1000, 10), *range(1000, 10_001, 100)]


def reserve(name: str, fails_at: Callable[[float], bool], likely: Callable[[float], bool] | None = None) -> Finding:
    """Return how far all loads can grow. `fails_at` checks the loads times a factor; `likely` estimates that."""
    passing = first_that_holds(
        len(_SCALES),
        likely=lambda i: (likely or fails_at)(_SCALES[i] / 100),
        holds=lambda i: fails_at(_SCALES[i] / 100),
    )
    if not passing:
        message = _("Lighter loads alone do not let %(name)s pass.") % {"name": name}
        return Finding(code="reserve", message=message, value=None)
    percent = _SCALES[passing - 1]
    if passing == len(_SCALES):
        message = _("%(name)s still passes with all loads %(times)s times as large.")
    elif percent > 100:
        message = _("All loads can grow by %(change)s %% before %(name)s fails a check.")
    elif percent == 100:
        message = _("%(name)s has less than 1 %% of load in reserve.")
    else:
        message = _("All loads must fall by %(change)s %% for %(name)s to pass.")
    words = {"name": name, "change": exact(abs(percent - 100)), "times": floored(percent / 100)}
    return Finding(code="reserve", message=message % words, value=percent / 100)


def first_tip(
    result: Result,
    code: str,
    settings: Iterable[tuple[str, Changes]],
    *,
    helps: Callable[[Any], bool] = lambda selected: True,
    gain: Callable[[Any], str] = lambda selected: "",
    in_hours: bool = False,
    size: Size = service.size,
    enough: float = SLIM,
) -> Iterator[Tip]:
    """Yield a tip for the first of the settings whose sheet passes, `helps`, and has `enough` in reserve.

    Each setting is an order in words and its changes. If none has enough, the first with the best reserve is taken.
    """
    tip, best_reserve = None, 0.0
    for order, asked in settings:
        changes, after = asked, sized_with(result, asked, size)
        if after and after.selected and after.next_size and not (result.selected or reserve_kept(after.selected)):
            # The product that would be recommended only just passes. The cure still holds with the next one.
            changes = asked | after.choosing(after.sheet.product_key, after.next_size)
            after = sized_with(result, changes, size)
        if not (after and after.passes and after.selected and helps(after.selected)):
            continue
        if (kept := reserve_kept(after.selected)) > best_reserve:
            message = _said(order + gain(after.selected), after.selected, in_hours=in_hours or after.is_life_in_hours)
            tip = with_new_warnings(Tip(code=code, message=message, changes=changes), before=result, after=after)
            best_reserve = kept
        if best_reserve >= enough:
            break
    if tip:
        yield tip


def sized_with(result: Result, changes: Changes, size: Size = service.size) -> Result | None:
    """Return the result of the changed sheet; None if it is refused, or misses more preferences than a passing one."""
    try:
        after = size(service.changed(result.sheet, changes))
    except SheetError:
        return None
    return None if result.passes and _misses(after) > _misses(result) else after


def _misses(result: Result) -> int:
    return sum(len(part.selected.misses) for _prefix, part in result.components() if part.selected)


def with_new_warnings(tip: Tip, *, before: Result, after: Result) -> Tip:
    """Return the tip, naming the warnings that only the changed sheet has."""
    known = {warning.code for warning in before.warnings} | {*tip.warnings}
    added = list(dict.fromkeys(warning.code for warning in after.warnings if warning.code not in known))
    if not added:
        return tip
    said = ngettext("It adds a warning: %(warnings)s.", "It adds warnings: %(warnings)s.", len(added))
    labels = ", ".join(code_label(after.kind, code) for code in added)
    message = f"{tip.message} {said % {'warnings': labels}}"
    return tip.model_copy(update={"message": message, "warnings": tip.warnings + added})


def _said(order: str, selected: Selected, *, in_hours: bool) -> str:
    life = reached(selected.life_h, "h") if in_hours else reached(selected.life_km, "km")
    words = {"change": order, "name": selected.designation, "life": life, "safety": reached(selected.static_safety)}
    if not any(check.code == "static_safety" for check in selected.checks):
        return _("%(change)s: then %(name)s passes (life %(life)s).") % words
    return _("%(change)s: then %(name)s passes (life %(life)s, static safety %(safety)s).") % words
