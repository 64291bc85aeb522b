"""Which load uses up most of the life, and how much load is in reserve."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TypeVar

import numpy as np
from django.utils.translation import gettext as _

from calculator.sizing.core.tips import reserve
from calculator.sizing.facts import finite, life_unit, reached
from calculator.sizing.guide.labels import AMOUNTS
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.guide.variations import Variations
from calculator.sizing.result import Finding

S = TypeVar("S", bound=GuideSheet)
# The paper has 18 rows. On a longer sheet only those that weigh most on their own are tried.
MOST_TRIED = 18
# Fewer still where a schedule has more than this many numbers.
FEWEST_TRIED, MOST_WORK_FOR_ALL = 5, 1_000_000
# Of those, the likeliest get a search for the worst schedule.
MOST_SEARCHED = 3


def findings(variations: Variations) -> list[Finding]:
    """Return the step and the load that use up most life, and the load in reserve."""
    sheet, shown, carriages = variations.sheet, variations.result.shown, variations.shown
    if not carriages or shown is None or shown.static_safety is None:
        return []
    if not variations.can_vary:
        return list(_main_step(variations.result))
    in_reserve = reserve(
        shown.designation,
        lambda factor: not variations.rank(scaled(sheet, factor), carriages).passes[0],
        likely=lambda factor: not variations.estimate(scaled(sheet, factor), carriages).passes[0],
    )
    return [*_main_step(variations.result), *_main_load(variations, shown.life_km), in_reserve]


def _main_step(result: GuideResult) -> Iterator[Finding]:
    """Steps of one name count together."""
    if not (result.phases[0].move.startswith("step") and result.shown and result.shown.life_km):
        return
    wear_percent: defaultdict[str, float] = defaultdict(float)
    for phase in result.phases:
        wear_percent[phase.step or phase.move_label] += result.shown.wear_percent[phase.name]
    name, percent = max(wear_percent.items(), key=lambda item: item[1])
    message = _("“%(step)s” uses up %(percent)s %% of the life.") % {"step": name, "percent": round(percent)}
    even_percent = 100 / max(sum(share > 0 for share in wear_percent.values()), 1)
    yield Finding(code="main_step", message=message, value=percent / 100, is_minor=percent < 1.2 * even_percent)


def _main_load(variations: Variations, life_km: float | None) -> Iterator[Finding]:
    if life_km is None or not variations.conditions.loading.rows.share.size:
        return
    sheet, loading, carriages = variations.sheet, variations.conditions.loading, variations.shown
    per_newton = [1, 1, *(carriages.ratings.static_n[0] / carriages.ratings.moments_nm[0, loading.moment_axes])]
    by_row = loading.on_the_blocks(loading.wrench)
    alone = (np.tensordot(per_newton, np.abs(by_row), 1) ** 3).mean((0, 1)).max(0) * loading.rows.share
    every = list(sheet.loads())
    count = MOST_TRIED if loading.work <= MOST_WORK_FOR_ALL else FEWEST_TRIED
    paths = [every[row] for row in np.argsort(-alone, kind="stable")[:count]]
    likely = sorted(paths, key=lambda path: -variations.estimate(_without(sheet, path), carriages).column("L")[0])
    searched = likely[: MOST_SEARCHED if variations.is_quick else 1]
    lives_km = {path: float(variations.rank(_without(sheet, path), carriages).column("L")[0]) for path in searched}
    path = max(lives_km, key=lambda tried: lives_km[tried])
    if lives_km[path] <= life_km * (1 + 1e-9):
        return
    message = _("%(load)s uses up the most life: without it, life would be %(without)s instead of %(life)s.")
    unit, unit_km = life_unit(variations.result.km_per_hour)
    words = {
        "load": variations.guide.load_name(path),
        "without": reached(finite(lives_km[path] / unit_km), unit),
        "life": reached(life_km / unit_km, unit),
    }
    is_minor = len(every) == 1 or lives_km[path] < 1.25 * life_km
    yield Finding(
        code="main_load", message=message % words, value=finite(lives_km[path]), field=path, is_minor=is_minor
    )


def _without(sheet: GuideSheet, path: str) -> GuideSheet:
    name, _dot, index = path.partition(".")
    rows = list(getattr(sheet, name))
    rows[int(index)] = rows[int(index)].model_copy(update={AMOUNTS[name]: 0.0})
    return sheet.model_copy(update={name: rows})


def scaled(sheet: S, factor: float) -> S:
    """Return the sheet with every load times a factor."""
    lists = {
        name: [row.model_copy(update={key: getattr(row, key) * factor}) for row in getattr(sheet, name)]
        for name, key in AMOUNTS.items()
    }
    return sheet.model_copy(update=lists)
