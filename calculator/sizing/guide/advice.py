"""Tips: the least change that lets a smaller size pass, or any size when none does. And life against L1 and L2."""

from bisect import bisect_left
from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from calculator.sizing import advising
from calculator.sizing.checks import finite, reached
from calculator.sizing.guide.choice import Choice
from calculator.sizing.guide.findings import findings
from calculator.sizing.guide.levers import Changes, Lever, Levers
from calculator.sizing.guide.trials import Trials
from calculator.sizing.guide.units import Lineup
from calculator.sizing.result import Advice, Curve, Tip

# Tips size a sheet some sixty times. Past this much work for each, the page would wait for seconds.
MOST_WORK = 150_000
CURVE_SCALES = (0.5, 0.6, 0.7, 0.85, 1.0, 1.2, 1.4, 1.7, 2.0)


def advise(trials: Trials, levers: Levers) -> Advice:
    found, table = findings(trials), trials.conditions.table
    # Blocks that carry moments each have loads of their own.
    if table.work * (4 if table.moment_axes else 1) > MOST_WORK:
        return Advice(
            findings=found, note=_("This sheet has too many part-time loads for tips. Ask the technical office.")
        )
    targets, cleared = _targets(trials)
    tips, note = [*_other_products(trials), *_least_changes(trials, levers, targets, cleared)], ""
    if targets.units and not tips:
        note = (
            _("No single change of the layout or the motion lets a smaller size pass.")
            if trials.result.passes
            else _("No single change of the layout or the motion is enough. Ask the technical office.")
        )
    return Advice(findings=found, tips=tips, curves=list(_curves(trials)), note=note)


def _other_products(trials: Trials) -> Iterator[Tip]:
    """A long block of the same size for one that fails, or the other kinds of block for a smaller size."""
    shown, key, selected = trials.shown(), trials.sheet.product_key, trials.result.selected
    any_kind = {"requirements.block_kind": "any"}
    sheet = trials.changed(any_kind)
    if not shown or not sheet or not (lineup := trials.products.candidates(sheet)).units:
        return
    now, judgement = shown.units[0], trials.judge(sheet, lineup)
    passing = [Choice(judgement, index) for index in np.flatnonzero(judgement.passes).tolist()]
    if selected and not selected.passes:
        longer = (c for c in passing if c.unit.size == now.size and (c.unit.length_mm or 0) > (now.length_mm or 0))
        # One that looks the same from the end comes first.
        if choice := min(
            longer, key=lambda c: (c.unit.width_mm, c.unit.height_mm) != (now.width_mm, now.height_mm), default=None
        ):
            yield _tip("long_block", _("Take a longer one of the same size"), {key: choice.unit.designation}, choice)
    best = trials.candidate(trials.result.recommended)
    if passing and (best is None or passing[0].unit.size < best.size):
        yield _tip("block_kind", _("Allow both flanged and compact types"), any_kind | {key: None}, passing[0])


def _least_changes(trials: Trials, levers: Levers, targets: Lineup, cleared: Changes) -> Iterator[Tip]:
    if not targets.units:
        return
    found: set[str] = set()
    for lever in levers(trials.sheet):
        if lever.code == "l1_and_l2" and found & {"l1", "l2"}:
            continue
        if least := _least(trials, lever, targets):
            changes, choice = least
            found.add(lever.code)
            yield _tip(lever.code, lever.wording(changes), changes | cleared, choice)


def _targets(trials: Trials) -> tuple[Lineup, Changes]:
    """What a tip should let pass, and the change that then selects it."""
    selected, best = trials.result.selected, trials.candidate(trials.result.recommended)
    if selected is None:
        return Lineup(trials.candidates), {}
    if not selected.passes:
        return trials.shown() or Lineup([]), {}
    smaller = max((unit.size for unit in trials.candidates if best and unit.size < best.size), default=None)
    return Lineup(unit for unit in trials.candidates if unit.size == smaller), {trials.sheet.product_key: None}


def _least(trials: Trials, lever: Lever, targets: Lineup) -> tuple[Changes, Choice] | None:
    def passing(changes: Changes) -> Choice | None:
        judgement = trials.judge_changed(changes, targets)
        index = judgement.first_passing() if judgement else None
        return Choice(judgement, index) if judgement and index is not None else None

    # Only a setting that was itself sized and passed is offered, so a lever need not help steadily.
    if not lever.settings or not passing(lever.settings[-1]):
        return None
    first = bisect_left(lever.settings, True, hi=len(lever.settings) - 1, key=lambda changes: bool(passing(changes)))
    choice = passing(lever.settings[first])
    return (lever.settings[first], choice) if choice else None


def _tip(code: str, order: str, changes: Changes, choice: Choice) -> Tip:
    life, safety = reached(choice.life_km, "km"), reached(finite(choice.judgement.static_safety[choice.index]))
    return advising.tip(code, order, changes, name=choice.unit.designation, life=life, safety=safety)


def _curves(trials: Trials) -> Iterator[Curve]:
    lineup, layout = trials.shown(), trials.sheet.layout
    for field, symbol, now_mm in (("layout.l1_mm", "L1", layout.length_mm), ("layout.l2_mm", "L2", layout.width_mm)):
        points = []
        for scale in CURVE_SCALES if lineup and now_mm else ():
            judgement = lineup and trials.judge_changed({field: now_mm * scale}, lineup)
            if judgement and (life_km := finite(judgement.life_km[0])):
                points.append((now_mm * scale, life_km))
        if len(points) > 1:
            required_km = trials.conditions.required_km
            yield Curve(field=field, symbol=symbol, unit="mm", current=now_mm, points=points, required_km=required_km)
