"""Which load uses up most of the life, and how much load is in reserve."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from calculator.sizing import advising
from calculator.sizing.checks import finite, reached
from calculator.sizing.guide.judging import load_paths
from calculator.sizing.guide.searching import first_that_holds
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.guide.trials import Trials
from calculator.sizing.guide.units import Lineup
from calculator.sizing.result import Finding
from common.formats import exact

# The paper has 18 rows. On a longer sheet only those that weigh most on their own are tried.
MOST_TRIED = 18
# Of those, the likeliest get a search for the worst schedule.
MOST_SEARCHED = 3
_AMOUNTS = {"masses": "kg", "forces": "n", "moments": "nm"}


def findings(trials: Trials) -> list[Finding]:
    lineup, result = trials.shown(), trials.result
    if lineup is None or result.shown is None or result.shown.static_safety is None:
        return []
    return [*_main_load(trials, lineup, result.shown.life_km), _reserve(trials, lineup)]


def _main_load(trials: Trials, lineup: Lineup, life_km: float | None) -> Iterator[Finding]:
    if life_km is None:
        return
    sheet, table = trials.sheet, trials.conditions.table
    shares = [1.0] * len(sheet.masses) + [row.q_percent / 100 for row in sheet.forces]
    shares += [row.q_percent / 100 for row in sheet.moments]
    per_newton = [1, 1, *(lineup.ratings.static_n[0] / lineup.ratings.moments_nm[0, table.moment_axes])]
    alone = (np.tensordot(per_newton, np.abs(table.components), 1) ** 3).mean((0, 1)).max(0) * shares
    every = load_paths(sheet)
    paths = [every[row] for row in np.argsort(-alone, kind="stable")[:MOST_TRIED]]
    likely = sorted(paths, key=lambda path: -trials.guess(_without(sheet, path), lineup).life_km[0])
    searched = likely[: MOST_SEARCHED if trials.is_quick else 1]
    lives_km = {path: float(trials.judge(_without(sheet, path), lineup).life_km[0]) for path in searched}
    path = max(lives_km, key=lambda tried: lives_km[tried])
    if lives_km[path] <= life_km * (1 + 1e-9):
        return
    message = _("%(load)s uses up the most life: without it, life would be %(without)s instead of %(life)s.")
    words = {
        "load": _name(sheet, path),
        "without": reached(finite(lives_km[path]), "km"),
        "life": reached(life_km, "km"),
    }
    yield Finding(code="main_load", message=message % words, value=finite(lives_km[path]), field=path)


def _reserve(trials: Trials, lineup: Lineup) -> Finding:
    factors = [percent / 100 for percent in advising.SCALES]
    first = first_that_holds(
        len(factors),
        likely=lambda index: not trials.guess(_scaled(trials.sheet, factors[index]), lineup).passes[0],
        holds=lambda index: not trials.judge(_scaled(trials.sheet, factors[index]), lineup).passes[0],
    )
    return advising.reserve(
        lineup.units[0].designation, lambda factor: first < len(factors) and factor >= factors[first]
    )


def _without(sheet: GuideSheet, path: str) -> GuideSheet:
    name, _dot, index = path.partition(".")
    rows = list(getattr(sheet, name))
    del rows[int(index)]
    return sheet.model_copy(update={name: rows})


def _scaled(sheet: GuideSheet, factor: float) -> GuideSheet:
    lists = {
        name: [row.model_copy(update={key: getattr(row, key) * factor}) for row in getattr(sheet, name)]
        for name, key in _AMOUNTS.items()
    }
    return sheet.model_copy(update=lists)


def _name(sheet: GuideSheet, path: str) -> str:
    name, _dot, index = path.partition(".")
    row = getattr(sheet, name)[int(index)]
    wording, unit = {
        "masses": (_("Mass %(number)s (%(details)s)"), "kg"),
        "forces": (_("Force %(number)s (%(details)s)"), "N"),
        "moments": (_("Moment %(number)s (%(details)s)"), "N·m"),
    }[name]
    details = filter(None, (row.name, f"{exact(getattr(row, _AMOUNTS[name]))} {unit}"))
    return wording % {"number": int(index) + 1, "details": ", ".join(details)}
