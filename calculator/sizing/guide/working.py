"""Each rule of one unit, with its formula and the figures put in."""

from math import isfinite

from django.utils.translation import gettext as _

from calculator.sizing.checks import check, finite, reached
from calculator.sizing.guide.choice import Choice
from calculator.sizing.guide.judging import gaps_mm
from calculator.sizing.result import Check
from common.formats import exact, figure


def checks_of(choice: Choice) -> list[Check]:
    return [_life(choice), _static_safety(choice), _half_rating(choice), *_spacing(choice), *_temperature(choice)]


def _life(choice: Choice) -> Check:
    c, unit, asked = choice.conditions, choice.unit, choice.conditions.sheet.requirements
    p = "³" if unit.rolling_element == "ball" else "^(10/3)"
    root = "^(1/3)" if unit.rolling_element == "ball" else "^(3/10)"
    a1, mean_n = exact(c.reliability_factor), figure(choice.mean_n, 4)
    rating = " · ".join(
        figure(x, 6) for x in (unit.hardness_factor, c.temperature_factor, c.contact_factor, unit.dynamic_n)
    )
    working = [
        (f"Pm = (Σ P{p}·d / Σ d){root}", f"Pm = {mean_n} N"),
        (
            f"L = a1 · (fH·fT·fc·C / (fw·Pm)){p} · 50 km",
            f"L = {a1} · ({rating} / ({figure(c.load_factor, 5)} · {mean_n})){p} · 50 km = "
            + reached(choice.catalogue_life_km, "km"),
        ),
    ]
    if choice.preload_n:
        effective_n = figure(choice.judgement.loads.effective_n[choice.index].max(), 4)
        fraction = exact(unit.preload_fractions[asked.preload])
        working += [
            (
                f"Fpr = {fraction} · C",
                f"Fpr = {fraction} · {figure(unit.dynamic_n, 6)} = {figure(choice.preload_n, 4)} N",
            ),
            (
                f"Fe = Fpr · (1 + fw·P / (√8·Fpr))^(3/2) (fw·P < √8·Fpr); Fe = fw·P; Fm = (Σ Fe{p}·d / Σ d){root}",
                f"Fm = {effective_n} N",
            ),
            (
                f"L = a1 · (fH·fT·fc·C / Fm){p} · 50 km",
                f"L = {a1} · ({rating} / {effective_n}){p} · 50 km = {reached(choice.life_km, 'km')}",
            ),
        ]
    per_hour = f"2 · {exact(c.sheet.motion.stroke_mm / 1000)} · {figure(c.cycles_per_min, 4)} · 60"
    if choice.life_km is not None:
        hours = f"Lh = {reached(choice.life_km)} · 1000 / ({per_hour}) = {reached(choice.life_h, 'h')}"
        working.append(("Lh = L · 1000 / (2 · L max · n · 60)", hours))
    in_hours = asked.life_h and asked.life_h * c.km_per_hour > (asked.life_km or 0)
    value, limit, symbol = (choice.life_h, asked.life_h, "h") if in_hours else (choice.life_km, asked.life_km, "km")
    source = _("NBS §3.3; the effect of preload is our assumption") if choice.preload_n else "NBS §3.3"
    return check("life", _("Nominal life"), source, working, (value, ">=", limit, symbol), passes=choice.meets("life"))


def _static_safety(choice: Choice) -> Check:
    c, safety = choice.conditions, finite(choice.judgement.static_safety[choice.index])
    rating = f"{exact(c.contact_factor)} · {exact(choice.unit.static_n)}"
    figures = f"as = {rating} / {figure(choice.peak_n, 4)} = {reached(safety)}"
    return check(
        "static_safety",
        _("Static safety factor"),
        "NBS §3",
        [("as = fc · C0 / P max", figures)],
        (safety, ">=", c.sheet.requirements.static_safety, ""),
        passes=choice.meets("static_safety"),
    )


def _half_rating(choice: Choice) -> Check:
    half_n = choice.unit.dynamic_n / 2
    return check(
        "half_rating",
        _("Mean load within the life formula's range"),
        "NBS §3.2",
        [("Pm ≤ C / 2", f"Pm = {figure(choice.mean_n, 4)} N; C / 2 = {figure(half_n, 6)} N")],
        (choice.mean_n, "<=", half_n, "N"),
        passes=choice.meets("half_rating"),
    )


def _spacing(choice: Choice) -> list[Check]:
    layout, unit = choice.conditions.sheet.layout, choice.unit
    along_mm, across_mm = gaps_mm(choice.conditions.sheet)
    across = (
        _("L2 / (number of rails − 1) ≥ width")
        if unit.lane_width_mm == unit.width_mm
        else _("L2 / (number of shafts − 1) ≥ width of a support")
    )
    ways = [
        (_("L1 / (number on a rail − 1) ≥ length"), layout.length_mm, layout.blocks_per_rail, along_mm, unit.length_mm),
        (across, layout.width_mm, layout.rails, across_mm, unit.lane_width_mm),
    ]
    working, pairs = [], []
    for formula, span_mm, count, gap_mm, needed_mm in ways:
        if needed_mm and isfinite(gap_mm):
            sign = "≥" if gap_mm >= needed_mm else "<"
            working.append(
                (formula, f"{exact(span_mm)} / {count - 1} = {figure(gap_mm, 5)} mm {sign} {exact(needed_mm)} mm")
            )
            pairs.append((gap_mm, needed_mm))
    if not pairs:
        return []
    gap_mm, needed_mm = min(pairs, key=lambda pair: pair[0] / pair[1])
    title, source = _("Room between neighbours"), _("Catalogue dimensions")
    return [check("spacing", title, source, working, (gap_mm, ">=", needed_mm, "mm"), passes=choice.meets("spacing"))]


def _temperature(choice: Choice) -> list[Check]:
    """Below freezing against the lowest temperature, and otherwise against the highest."""
    unit, working_c = choice.unit, choice.conditions.sheet.requirements.temperature_c
    lowest_c, highest_c = unit.min_temperature_c, unit.max_temperature_c
    is_cold = lowest_c is not None and (highest_c is None or working_c < 0)
    limit_c, rule, name = (lowest_c, "T ≥ T min", "T min") if is_cold else (highest_c, "T ≤ T max", "T max")
    if limit_c is None:
        return []
    return [
        check(
            "temperature",
            _("Working temperature"),
            _("The maker's limit"),
            [(rule, f"T = {exact(working_c)} °C; {name} = {exact(limit_c)} °C")],
            (working_c, ">=" if is_cold else "<=", limit_c, "°C"),
            passes=choice.meets("temperature"),
        )
    ]
