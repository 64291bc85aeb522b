"""Tips: the least change that lets a smaller size pass, or any size when none does. And life against L1 and L2."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import compress
from math import isfinite
from typing import Any, TypedDict

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from calculator.sizing.core.margin import RESERVES
from calculator.sizing.core.search import first_that_holds
from calculator.sizing.core.sizer import size
from calculator.sizing.guide.adjustments import Adjustment
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.guide.findings import findings
from calculator.sizing.guide.loads import GuideRanking
from calculator.sizing.guide.variations import Variations
from calculator.sizing.motor.tips import fastest_move, gears
from calculator.sizing.paths import Changes
from calculator.sizing.result import Advice, Curve, Finding, Result, Tip

CURVE_SCALES = (0.5, 0.6, 0.7, 0.85, 1.0, 1.2, 1.4, 1.7, 2.0)
_OFF_PLATE = "plate"
_MOST_ATTEMPTS = 3


class KindFunctions(TypedDict):
    size: Callable[[Any], Result]
    findings: Callable[[Any], list[Finding]]
    advise: Callable[[Any], Advice]
    fail_labels: dict[str, StrOrPromise]


def sized_by(guide: type[Guide[Any]]) -> KindFunctions:
    """Return the arguments of a guide's `Kind` that size it and give advice."""
    return KindFunctions(
        size=lambda sheet: size(guide(sheet)),
        findings=lambda result: findings(Variations(guide(result.sheet), result)),
        advise=lambda result: advise(Variations(guide(result.sheet), result)),
        fail_labels={code: label for rules in guide.rule_sets.values() for code, label in rules.labels.items()}
        | (guide.preferences.labels if guide.preferences else {}),
    )


def advise(variations: Variations) -> Advice:
    """Return a guide's findings, tips and curves of life."""
    found = findings(variations)
    if not variations.is_quick:
        return Advice(
            findings=found,
            note=_("This sheet has too many part-time loads or steps for tips. Ask the technical office."),
        )
    targets, cleared = _targets(variations)
    tips, note = (
        [*_other_products(variations), *_least_changes(variations, targets, cleared), *_for_the_motor(variations)],
        "",
    )
    if targets and not tips and not variations.result.passes:
        note = _("No single change of the layout or the motion is enough. Ask the technical office.")
    return Advice(findings=found, tips=tips, curves=list(_curves(variations)), note=note)


def _other_products(variations: Variations) -> Iterator[Tip]:
    """A long block of the same size for one that fails, or the other kinds of block for a smaller size."""
    shown, key, selected = variations.shown, variations.sheet.product_key, variations.result.selected
    is_narrowed = variations.sheet.requirements.block_kind in ("flanged", "compact")
    any_kind: Changes = {"requirements.block_kind": "any"} if is_narrowed else {}
    sheet = variations.changed(any_kind)
    # With any kind allowed already and nothing that fails, there is no other product to offer.
    if not is_narrowed and (not selected or selected.passes):
        return
    if not shown or not sheet or not (carriages := variations.guide.with_sheet(sheet).candidates()):
        return
    now, passing = shown[0], list(compress(carriages, variations.rank(sheet, carriages).passes))
    if selected and not selected.passes:
        longer = [c for c in passing if c.size == now.size and (c.length_mm or 0) > (now.length_mm or 0)]
        # One that looks the same from the end comes first.
        longer.sort(key=lambda c: (c.width_mm, c.height_mm) != (now.width_mm, now.height_mm))
        settings: list[tuple[str, Changes]] = [
            (_("Take a longer one of the same size"), {key: each.designation}) for each in longer[:1]
        ]
        yield from variations.first_tip("long_block", settings)
    best = variations.candidate(variations.result.recommended)
    if is_narrowed and passing and (best is None or passing[0].size < best.size):
        settings = [(_("Allow both flanged and compact types"), any_kind | {key: None})]
        yield from variations.first_tip("block_kind", settings)


def _for_the_motor(variations: Variations) -> Iterator[Tip]:
    belt, shown = variations.sheet.drive, variations.result.shown
    if belt and shown and shown.motor:
        slowest_rpm = shown.motor.top_speed_rpm
        if not variations.result.selected:
            slowest_rpm = min(variations.estimate(variations.sheet, variations.candidates).column("nM"))
        yield from gears(
            variations.result,
            shown.motor,
            ratio=belt.gear_ratio,
            max_speed_rpm=variations.sheet.max_motor_rpm,
            slowest_rpm=slowest_rpm,
            size=variations.size,
        )
        yield from fastest_move(variations.result, variations.sheet.motion, variations.size)


def _least_changes(variations: Variations, targets: Carriages, cleared: Changes) -> Iterator[Tip]:
    if not targets:
        return
    found: set[str] = set()
    for adjustment in variations.guide.adjustments():
        if adjustment.code == "l1_and_l2" and found & {"l1", "l2"}:
            continue
        settings = _with_reserve(variations, adjustment, targets)
        worded = ((adjustment.wording(each), each | cleared) for each in settings)
        for tip in variations.first_tip(adjustment.code, worded, helps=variations.is_a_gain):
            found.add(adjustment.code)
            yield tip


def _targets(variations: Variations) -> tuple[Carriages, Changes]:
    """What a tip should let pass, and the change that then selects it."""
    selected, best = variations.result.selected, variations.candidate(variations.result.recommended)
    if selected is None:
        return variations.candidates, {}
    if not selected.passes:
        return variations.shown, {}
    smaller = max(
        (carriage.size for carriage in variations.candidates if best and carriage.size < best.size), default=None
    )
    targets = Carriages(carriage for carriage in variations.candidates if carriage.size == smaller)
    passing = {each.designation for each in variations.result.candidates if each.passes}
    if any(each.designation in passing for each in targets):
        return Carriages(), {}  # the smaller size passes already, and was passed over for another reason
    return targets, variations.result.choosing(variations.sheet.product_key, None)


def _with_reserve(variations: Variations, adjustment: Adjustment, targets: Carriages) -> Iterator[Changes]:
    """The settings to try: the first at which the product that is then chosen has a reserve, the largest first."""
    selected = variations.result.selected
    choice = targets if selected and not selected.passes else variations.candidates
    for factor in RESERVES:
        rest, wanted = adjustment, targets
        for _attempt in range(_MOST_ATTEMPTS):
            index = _least(variations, rest, wanted, factor)
            if index is None or not (sheet := variations.changed(rest.settings[index])):
                break
            yield rest.settings[index]
            ranking = variations.rank(sheet, choice)
            if ranking.best is None:
                break
            if not _shortfalls(variations, ranking, factor)[ranking.best]:
                return
            # An earlier candidate has only just begun to pass here, so that one needs the reserve.
            rest, wanted = replace(rest, settings=rest.settings[index + 1 :]), Carriages([choice[ranking.best]])


def _shortfalls(variations: Variations, ranking: GuideRanking, factor: float) -> list[set[str]]:
    """Of each carriage, the rules that it does not pass with this reserve, and the plate if it stands out."""
    sheet, fails = ranking.data.sheet, ranking.fails_with_reserve(factor)
    return [
        set(codes) if variations.suits_plate(sheet, carriage) else {*codes, _OFF_PLATE}
        for carriage, codes in zip(ranking.products, fails, strict=True)
    ]


def _least(variations: Variations, adjustment: Adjustment, targets: Carriages, factor: float) -> int | None:
    """The index of the first setting at which a target passes with this reserve."""
    start, tightens = 0, adjustment.tightens | {_OFF_PLATE}
    while targets and (found := _first_eased(variations, adjustment.settings[start:], targets, tightens, factor)):
        index, fails = found
        start += index
        if not all(fails):
            return start
        # Going further cannot save the targets that the adjustment has made fail, but it may save the others.
        targets = Carriages(carriage for carriage, codes in zip(targets, fails, strict=True) if not tightens & codes)
    return None


def _first_eased(
    variations: Variations, settings: list[Changes], targets: Carriages, excused: frozenset[str], factor: float
) -> tuple[int, list[set[str]]] | None:
    """The first setting at which a target falls short in none but the excused rules, and all targets' shortfalls."""

    @cache
    def shortfalls(index: int, *, estimating: bool) -> list[set[str]]:
        sheet, rank = variations.changed(settings[index]), variations.estimate if estimating else variations.rank
        return _shortfalls(variations, rank(sheet, targets), factor) if sheet else []

    def is_eased(index: int, *, estimating: bool) -> bool:
        return any(codes <= excused for codes in shortfalls(index, estimating=estimating))

    # Without a search, the estimate is exact.
    is_exact = not variations.conditions.loading.needs_search
    first = first_that_holds(
        len(settings), likely=partial(is_eased, estimating=True), holds=partial(is_eased, estimating=is_exact)
    )
    return (first, shortfalls(first, estimating=is_exact)) if first < len(settings) else None


def _curves(variations: Variations) -> Iterator[Curve]:
    carriages, layout = variations.shown, variations.sheet.layout
    for field, symbol, now_mm in (("layout.l1_mm", "L1", layout.length_mm), ("layout.l2_mm", "L2", layout.width_mm)):
        points = []
        for scale in CURVE_SCALES if carriages and now_mm else ():
            sheet = variations.changed(variations.guide.respaced(field, now_mm * scale))
            if sheet and isfinite(life_km := variations.rank(sheet, carriages).column("L")[0]):
                points.append((now_mm * scale, life_km))
        if len(points) > 1:
            yield Curve(
                field=field,
                symbol=symbol,
                unit="mm",
                current=now_mm,
                points=points,
                required_km=variations.conditions.required_km,
                km_per_hour=variations.result.km_per_hour,
            )
