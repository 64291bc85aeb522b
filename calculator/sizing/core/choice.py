"""Passing over a product that draws a warning which another does not, and the reason for a recommendation."""

from collections.abc import Callable, Collection
from typing import Any

from django.utils.text import get_text_list
from django.utils.translation import gettext as _

from calculator.sizing.core.notices import WARNING_LABELS
from calculator.sizing.core.ranking import Ranking


def name_of(ranking: Ranking[Any, object], index: int | None) -> str | None:
    """Return the designation of a ranking's product, if there is one."""
    return None if index is None else str(ranking.products[index].designation)


def warned_before_the_best(
    ranking: Ranking[object, object], warnings_of: Callable[[int], Collection[str]]
) -> dict[int, list[str]]:
    """Return the products that come before the first with the fewest warnings, each with the codes that it adds.

    Only those that pass with the fewest misses are tried, and none after the first without a warning.
    """
    tried: dict[int, Collection[str]] = {}
    for index in ranking.order:
        if not ranking.passes[index] or len(ranking.misses[index]) > len(ranking.misses[ranking.order[0]]):
            break
        tried[index] = warnings_of(index)
        if not tried[index]:
            break
    best = min(tried, key=lambda index: len(tried[index]), default=None)
    if best is None:
        return {}
    earlier = list(tried)[: list(tried).index(best)]
    return {index: sorted(code for code in tried[index] if code not in tried[best]) for index in earlier}


def reason(ranking: Ranking[object, object], better: str) -> str:
    """Return why the preferences chose the best product, or "" if they changed nothing and it meets them all.

    `better` says what puts it before a smaller one that misses no more, such as "has a finer lead".
    """
    best, smallest = ranking.best, ranking.smallest
    if best is None or smallest is None:
        return ""
    own = _lacks(ranking, best)
    words = {
        "name": name_of(ranking, best),
        "smallest": name_of(ranking, smallest),
        "own": get_text_list([*own], _("and")),
        "lacks": get_text_list([each for each in _lacks(ranking, smallest) if each not in own], _("and")),
        "better": better,
    }
    if best == smallest:
        return _("%(name)s is the best choice among those that pass, although it %(own)s.") % words if own else ""
    if words["lacks"]:
        said = _("%(name)s is recommended because %(smallest)s, which passes too, %(lacks)s") % words
    else:
        said = _("%(name)s is recommended because it %(better)s than %(smallest)s, which passes too") % words
    if own:
        said += "; " + _("%(name)s itself %(own)s") % words
    return f"{said}."


def _lacks(ranking: Ranking[object, object], index: int) -> list[str]:
    labels = (_(WARNING_LABELS[code]) for code in ranking.warned.get(index, ()))
    return [*ranking.lacks(index), *(_("draws the warning “%(label)s”") % {"label": label} for label in labels)]
