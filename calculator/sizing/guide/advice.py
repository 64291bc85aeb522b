"""Tips: the least change that lets a smaller size pass, or any size when none does. And life against L1 and L2."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np
from django.utils.translation import gettext as _

from calculator.sizing import advising
from calculator.sizing.checks import finite, reached
from calculator.sizing.guide.choice import Choice
from calculator.sizing.guide.findings import findings
from calculator.sizing.guide.judging import Judgement
from calculator.sizing.guide.levers import Changes, Lever, Levers
from calculator.sizing.guide.searching import first_that_holds
from calculator.sizing.guide.trials import Trials
from calculator.sizing.guide.units import Lineup
from calculator.sizing.result import Advice, Curve, Tip

CURVE_SCALES = (0.5, 0.6, 0.7, 0.85, 1.0, 1.2, 1.4, 1.7, 2.0)


def advise(trials: Trials, levers: Levers) -> Advice:
    found = findings(trials)
    if not trials.is_quick:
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
    # With any kind allowed already and nothing that fails, there is no other product to offer.
    if trials.sheet.requirements.block_kind == "any" and (not selected or selected.passes):
        return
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
            yield from _tip(
                trials, "long_block", _("Take a longer one of the same size"), {key: choice.unit.designation}
            )
    best = trials.candidate(trials.result.recommended)
    if passing and (best is None or passing[0].unit.size < best.size):
        yield from _tip(trials, "block_kind", _("Allow both flanged and compact types"), any_kind | {key: None})


def _least_changes(trials: Trials, levers: Levers, targets: Lineup, cleared: Changes) -> Iterator[Tip]:
    if not targets.units:
        return
    found: set[str] = set()
    for lever in levers(trials.sheet):
        if lever.code == "l1_and_l2" and found & {"l1", "l2"}:
            continue
        if changes := _least(trials, lever, targets):
            for tip in _tip(trials, lever.code, lever.wording(changes), changes | cleared):
                found.add(lever.code)
                yield tip


def _targets(trials: Trials) -> tuple[Lineup, Changes]:
    """What a tip should let pass, and the change that then selects it."""
    selected, best = trials.result.selected, trials.candidate(trials.result.recommended)
    if selected is None:
        return Lineup(trials.candidates), {}
    if not selected.passes:
        return trials.shown() or Lineup([]), {}
    smaller = max((unit.size for unit in trials.candidates if best and unit.size < best.size), default=None)
    return Lineup(unit for unit in trials.candidates if unit.size == smaller), {trials.sheet.product_key: None}


def _least(trials: Trials, lever: Lever, targets: Lineup) -> Changes | None:
    """The first setting at which a target passes."""
    settings = lever.settings
    while targets.units and (found := _first_eased(trials, settings, targets, lever.tightens)):
        index, judgement = found
        if judgement.passes.any():
            return settings[index]
        # Going further cannot save the targets that the lever has made fail, but it may save the others.
        fails = zip(targets.units, judgement.fails, strict=True)
        settings, targets = settings[index:], Lineup(unit for unit, codes in fails if not lever.tightens & set(codes))
    return None


def _first_eased(
    trials: Trials, settings: list[Changes], targets: Lineup, excused: frozenset[str]
) -> tuple[int, Judgement] | None:
    """The first setting at which a target fails none but the excused rules."""

    @cache
    def judged(index: int, *, guessing: bool) -> Judgement | None:
        sheet = trials.changed(settings[index])
        return (trials.guess if guessing else trials.judge)(sheet, targets) if sheet else None

    def is_eased(index: int, *, guessing: bool) -> bool:
        judgement = judged(index, guessing=guessing)
        return judgement is not None and any(excused.issuperset(codes) for codes in judgement.fails)

    # Without a search, the guess is the judgement.
    last_word = not trials.conditions.table.needs_search
    first = first_that_holds(
        len(settings), likely=partial(is_eased, guessing=True), holds=partial(is_eased, guessing=last_word)
    )
    judgement = judged(first, guessing=last_word) if first < len(settings) else None
    return (first, judgement) if judgement else None


def _tip(trials: Trials, code: str, order: str, changes: Changes) -> Iterator[Tip]:
    """Only if the changed sheet passes when it is sized whole."""
    after = trials.size_changed(changes)
    if after and after.selected and after.passes:
        life, safety = reached(after.selected.life_km, "km"), reached(after.selected.static_safety)
        tip = advising.tip(code, order, changes, name=after.selected.designation, life=life, safety=safety)
        yield advising.with_new_warnings(tip, before=trials.result, after=after)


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
