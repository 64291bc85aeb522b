"""The checks of one nut, each with its formula and figures."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.engine.screw_shaft import BUCKLING_MARGIN, ENDS, SPEED_MARGIN
from calculator.sizing.checks import check, finite, reached
from calculator.sizing.result import Check
from calculator.sizing.screw.judging import Case
from common.formats import ceiled, exact, figure, floored

Lines = Iterator[tuple[str, str]]


def checks_of(case: Case) -> list[Check]:
    makers = {
        "life": _life,
        "static_safety": _static_safety,
        "critical_speed": _critical_speed,
        "buckling": _buckling,
        "dn": _dn,
        "motor_speed": _motor_speed,
    }
    return [makers[code](case) for code in case.judgement.usage]


def _life(case: Case) -> Check:
    """Held against the one of the sheet's lives that asks most."""
    found, asked = case.judgement, case.sheet.requirements
    lives = [
        (finite(case.of(found.life_h)), asked.life_h, "h"),
        (finite(case.of(found.life_km)), asked.life_km, "km"),
        (finite(case.of(found.life_mrev)), asked.life_mrev, _("million revolutions")),
    ]
    value, limit, unit = max(lives, key=lambda life: ((life[1] or 0) / (life[0] or float("inf")), bool(life[1])))
    source = "NBS §2.7.3" if case.of(found.preload_n) else "NBS §2.7.1"
    return check(
        "life", _("Nominal life"), source, _life_lines(case), (value, ">=", limit, unit), passes=not case.breaks("life")
    )


def _life_lines(case: Case) -> Lines:
    found, asked, nut = case.judgement, case.sheet.requirements, case.nut
    speed, load = figure(case.of(found.mean_speed_rpm), 4), figure(case.of(found.mean_load_n), 4)
    yield "nm = Σ n·q", f"nm = {speed} 1/min"
    yield "Pm = (Σ |F|³·n·q / nm)^(1/3)", f"Pm = {load} N"
    symbol, carried = "(fw·Pm)", f"({exact(asked.load_factor)} · {load})"
    loaded_n, relieved_n, preload_n = map(case.of, (found.loaded_n, found.relieved_n, found.preload_n))
    if relieved_n:
        preload, loaded, relieved = figure(preload_n, 4), figure(loaded_n, 4), figure(relieved_n, 4)
        growth = f"(1 + {carried} / (3 · {preload}))^{exact(1.5)}"
        yield f"P1 = Pr · (1 + fw·Pm / (3·Pr))^{exact(1.5)}", f"P1 = {preload} · {growth} = {loaded} N"
        yield "P2 = P1 − fw·Pm", f"P2 = {loaded} − {carried} = {relieved} N"
        symbol, carried = "(P1^(10/3) + P2^(10/3))^(3/10)", f"({loaded}^(10/3) + {relieved}^(10/3))^(3/10)"
    elif preload_n:
        lifted = _("%(load)s N is past lift-off: the preload of %(preload)s N no longer counts")
        yield f"fw·Pm ≥ {exact(2.45)}·Pr", lifted % {"load": figure(loaded_n, 4), "preload": figure(preload_n, 4)}
    life_mrev = finite(case.of(found.life_mrev))
    life = reached(None) if life_mrev is None else f"{floored(life_mrev, 4)} · 10⁶"
    rating = f"{_factors(case)} · {exact(nut.dynamic_rating_n)}"
    reliability = exact(case.duty.reliability_factor)
    yield f"L10 = a1 · (fH·fac·Ca / {symbol})³ · 10⁶", f"L10 = {reliability} · ({rating} / {carried})³ · 10⁶ = {life}"
    if life_mrev is not None:
        yield "Lh = L10 / (60·nm)", f"Lh = {life} / (60 · {speed}) = {reached(finite(case.of(found.life_h)), 'h')}"
        travel = reached(finite(case.of(found.life_km)), "km")
        yield "Lkm = L10 · Ph / 10⁶", f"Lkm = {life} · {exact(nut.lead_mm)} / 10⁶ = {travel}"


def _static_safety(case: Case) -> Check:
    safety = finite(case.of(case.judgement.static_safety))
    figures = f"{_factors(case)} · {exact(case.nut.static_rating_n)} / {figure(case.duty.peak_load_n, 4)}"
    return check(
        "static_safety",
        _("Static safety factor"),
        "NBS §2.5.1",
        [("as = fH·fac·C0a / F max", f"as = {figures} = {reached(safety)}")],
        (safety, ">=", case.sheet.requirements.static_safety, ""),
        passes=not case.breaks("static_safety"),
    )


def _critical_speed(case: Case) -> Check:
    permitted_rpm, margin = case.of(case.judgement.permitted_speed_rpm), exact(SPEED_MARGIN)
    factor, root = exact(ENDS[case.sheet.mounting.ends].speed_factor), figure(case.nut.root_diameter_mm, 4)
    figures = f"{margin} · 10⁷ · {factor} · {root} / {exact(case.sheet.free_length_mm)}²"
    return check(
        "critical_speed",
        _("Permitted critical speed"),
        "NBS §2.9",
        [*_root_line(case), (f"n max ≤ {margin} · 10⁷·fkn·d2 / l²", f"{figures} = {floored(permitted_rpm)} 1/min")],
        (permitted_rpm, ">=", case.of(case.judgement.top_speed_rpm), "1/min"),
        passes=not case.breaks("critical_speed"),
    )


def _buckling(case: Case) -> Check:
    permitted_n, margin = case.of(case.judgement.permitted_load_n), exact(BUCKLING_MARGIN)
    factor, root = exact(ENDS[case.sheet.mounting.ends].buckling_factor), figure(case.nut.root_diameter_mm, 4)
    figures = f"{margin} · 10⁴ · {factor} · {root}⁴ / {exact(case.sheet.free_length_mm)}²"
    root_line = () if "critical_speed" in case.judgement.usage else _root_line(case)
    return check(
        "buckling",
        _("Permitted buckling load"),
        "NBS §2.10",
        [*root_line, (f"F max ≤ {margin} · 10⁴·fkp·d2⁴ / l²", f"{figures} = {floored(permitted_n)} N")],
        (permitted_n, ">=", case.duty.peak_load_n, "N"),
        passes=not case.breaks("buckling"),
    )


def _dn(case: Case) -> Check:
    diameter_mm, top_rpm = case.nut.nominal_diameter_mm, case.of(case.judgement.top_speed_rpm)
    return check(
        "dn",
        _("Speed of the balls, d·n"),
        _("The maker's limit") if case.nut.dn_limit else _("Our assumption"),
        [("d0 · n max", f"{exact(diameter_mm)} · {figure(top_rpm, 4)} = {ceiled(diameter_mm * top_rpm)} mm/min")],
        (diameter_mm * top_rpm, "<=", case.of(case.judgement.dn_limit), "mm/min"),
        passes=not case.breaks("dn"),
    )


def _motor_speed(case: Case) -> Check:
    ratio, top_rpm = case.sheet.drive.gear_ratio, case.of(case.judgement.top_speed_rpm)
    return check(
        "motor_speed",
        _("Motor speed"),
        "NBS §2.3",
        [("z · n max", f"{exact(ratio)} · {figure(top_rpm, 4)} = {ceiled(ratio * top_rpm)} 1/min")],
        (ratio * top_rpm, "<=", case.sheet.requirements.max_speed_rpm, "1/min"),
        passes=not case.breaks("motor_speed"),
    )


def _factors(case: Case) -> str:
    return f"{exact(case.sheet.requirements.hardness_factor)} · {exact(case.duty.precision.factor)}"


def _root_line(case: Case) -> Lines:
    nut = case.nut
    if nut.ball_diameter_mm:
        figures = f"{exact(nut.nominal_diameter_mm)} − {exact(nut.ball_diameter_mm)} · cos 45°"
        yield "d2 = d0 − Dw · cos 45°", f"d2 = {figures} = {figure(nut.root_diameter_mm, 4)} mm"
