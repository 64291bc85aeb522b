"""The wording and the search that every kind's advice shares."""

from bisect import bisect_left
from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.kinds import code_label
from calculator.sizing.result import Finding, Result, Tip
from common.formats import exact, floored

# Shares of today's loads, in %: whole steps, and wider ones where the reserve is large.
SCALES = [*range(1, 300), *range(300, 1000, 10), *range(1000, 10_001, 100)]


def reserve(name: str, fails_at: Callable[[float], bool]) -> Finding:
    """How far all loads can grow. `fails_at` judges the product with the loads times a factor."""
    passing = bisect_left(SCALES, True, key=lambda percent: fails_at(percent / 100))
    if not passing:
        message = _("Lighter loads alone do not let %(name)s pass.") % {"name": name}
        return Finding(code="reserve", message=message, value=None)
    percent = SCALES[passing - 1]
    if passing == len(SCALES):
        message = _("%(name)s still passes with all loads %(times)s times as large.")
    elif percent > 100:
        message = _("All loads can grow by %(change)s %% before %(name)s fails a check.")
    elif percent == 100:
        message = _("%(name)s has less than 1 %% of load in reserve.")
    else:
        message = _("All loads must fall by %(change)s %% for %(name)s to pass.")
    words = {"name": name, "change": exact(abs(percent - 100)), "times": floored(percent / 100)}
    return Finding(code="reserve", message=message % words, value=percent / 100)


def tip(code: str, order: str, changes: dict[str, Any], *, name: str, life: str, safety: str) -> Tip:
    message = _("%(change)s: then %(name)s passes (life %(life)s, static safety %(safety)s).")
    words = {"change": order, "name": name, "life": life, "safety": safety}
    return Tip(code=code, message=message % words, changes=changes)


def with_new_warnings(tip: Tip, *, before: Result, after: Result) -> Tip:
    """Names the warnings that only the changed sheet has."""
    known = {warning.code for warning in before.warnings} | {*tip.warnings}
    added = list(dict.fromkeys(warning.code for warning in after.warnings if warning.code not in known))
    if not added:
        return tip
    said = ngettext("It adds a warning: %(warnings)s.", "It adds warnings: %(warnings)s.", len(added))
    labels = ", ".join(code_label(after.kind, code) for code in added)
    return tip.model_copy(
        update={"message": f"{tip.message} {said % {'warnings': labels}}", "warnings": tip.warnings + added}
    )
