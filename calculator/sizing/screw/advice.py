"""What wears the nut, the load in reserve, and the least change that lets a nut pass, or a smaller one."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from calculator.engine.screw_life import PRELOAD_SHARE
from calculator.engine.screw_shaft import ENDS
from calculator.sizing import advising
from calculator.sizing.checks import finite, reached
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from calculator.sizing.result import Advice, Finding, Tip
from calculator.sizing.screw import sheet as schema
from calculator.sizing.screw.judging import Case, duty_of, judge
from calculator.sizing.screw.nuts import made_for, named
from calculator.sizing.screw.result import ScrewResult, ScrewSelected
from calculator.sizing.validation import validate_section
from catalog import snapshot
from catalog.codes.screws import ROLLED_CLASSES
from catalog.models import LeadAccuracy
from catalog.snapshot import Snapshot
from common.formats import exact, figure

Changes = dict[str, Any]
# What to say and what to change, from the least change to the greatest.
Settings = Iterable[tuple[str, Changes]]


def findings(result: ScrewResult) -> list[Finding]:
    shown, catalogue = result.shown, snapshot.current()
    if shown is None or shown.static_safety is None:
        return []
    duty = duty_of(result.sheet, catalogue)
    offered = (nut for nut in duty.offer.nuts if nut.designation == shown.designation)
    nut = named(result.sheet, catalogue) or next(offered, None)
    if nut is None:
        return []

    def fails_at(factor: float) -> bool:
        scaled = replace(duty, load_n=duty.load_n * factor, peak_load_n=duty.peak_load_n * factor)
        return bool(Case(scaled, judge(scaled, [nut]), 0).fails())

    return [*_main_load(shown), advising.reserve(shown.designation, fails_at)]


def _main_load(shown: ScrewSelected) -> Iterator[Finding]:
    index, step = max(enumerate(shown.steps), key=lambda row: row[1].wear_percent)
    if step.wear_percent and len(shown.steps) > 1:
        message = _("Step %(number)s (%(details)s) uses up the most life: it causes %(share)s %% of the wear.")
        details = ", ".join(filter(None, (step.name, f"{figure(step.load_n, 4)} N")))
        words = {"number": index + 1, "details": details, "share": figure(step.wear_percent)}
        yield Finding(code="main_load", message=message % words, value=step.wear_percent, field=f"cycle.{index}")


def advise(result: ScrewResult) -> Advice:
    shown, catalogue = result.shown, snapshot.current()
    if shown is None:
        return Advice()
    levers = {
        "ends": _stiffer_ends(result.sheet),
        "lead": _larger_leads(result.sheet, shown, catalogue),
        "diameter": _next_diameters(result.sheet, shown, catalogue),
        "precision": _ground_thread(shown, catalogue),
        "preload": _less_preload(result.sheet),
    }
    tips = (_least(result, shown, code, settings, catalogue) for code, settings in levers.items())
    return Advice(findings=findings(result), tips=list(filter(None, tips)))


def _least(result: ScrewResult, shown: ScrewSelected, code: str, settings: Settings, catalogue: Snapshot) -> Tip | None:
    """Where the sheet passes, a change must bring a thinner screw than it has without the change."""
    data = result.sheet.data()
    smallest = next((nut for nut in result.candidates if nut.passes), shown)
    for order, changes in settings:
        if shown.passes and result.sheet.nut:
            changes = changes | {"nut": None}
        case = _passing(with_changes(data, changes), catalogue)
        if case and (not shown.passes or case.nut.nominal_diameter_mm < smallest.nominal_diameter_mm):
            life, safety = (
                finite(case.of(figures)) for figures in (case.judgement.life_h, case.judgement.static_safety)
            )
            name = case.nut.designation
            return advising.tip(code, order, changes, name=name, life=reached(life, "h"), safety=reached(safety))
    return None


def _passing(data: Changes, catalogue: Snapshot) -> Case | None:
    """What sizing this sheet would select, if it passes."""
    try:
        sheet = validate_section(schema.ScrewSheet, data)
    except SheetError:
        return None
    duty, nut = duty_of(sheet, catalogue), named(sheet, catalogue)
    judgement = judge(duty, [nut] if nut else duty.offer.nuts)
    cases = (Case(duty, judgement, index) for index, fails in enumerate(judgement.fails()) if not fails)
    return next((case for case in cases if not case.contradictions()), None)


def _stiffer_ends(sheet: schema.ScrewSheet) -> Settings:
    for name, ends in ENDS.items():
        # Two supported ends have no bearing for the thrust.
        if ends.fixed and ends.speed_factor > ENDS[sheet.mounting.ends].speed_factor:
            yield _("Mount the ends %(ends)s") % {"ends": schema.ENDS.choices[name]}, {"mounting.ends": name}


def _larger_leads(sheet: schema.ScrewSheet, shown: ScrewSelected, catalogue: Snapshot) -> Settings:
    if not (sheet.screw.lead_mm or sheet.nut):
        return
    now_mm, diameter_mm = sheet.screw.lead_mm or shown.lead_mm, sheet.screw.nominal_diameter_mm
    sizes = {(nut.lead_mm, nut.nominal_diameter_mm) for nut in made_for(sheet, catalogue)}
    # The machine keeps its travel speeds, and a life in revolutions keeps its distance.
    kept: Changes = {"nut": None} if sheet.nut else {}
    for index, step in enumerate(sheet.cycle):
        if step.speed_rpm is not None:
            speed_m_min = float(f"{step.speed_rpm * now_mm / 1000:.12g}")
            kept |= {f"cycle.{index}.speed_rpm": None, f"cycle.{index}.speed_m_min": speed_m_min}
    if life_mrev := sheet.requirements.life_mrev:
        life_km = max(life_mrev * shown.lead_mm, sheet.requirements.life_km or 0)
        kept |= {"requirements.life_mrev": None, "requirements.life_km": life_km}
    for lead_mm in sorted({lead for lead, _diameter in sizes if lead > 1.05 * shown.lead_mm}):
        if diameter_mm is None or (lead_mm, diameter_mm) in sizes:
            order = _("Take a lead of %(lead)s mm, at the same travel speeds") % {"lead": exact(lead_mm)}
            yield order, kept | {"screw.lead_mm": lead_mm}


def _next_diameters(sheet: schema.ScrewSheet, shown: ScrewSelected, catalogue: Snapshot) -> Settings:
    """Up from a nut that fails, down from one that passes."""
    if not (sheet.screw.nominal_diameter_mm or (sheet.nut and not shown.passes)):
        return
    lead_mm = shown.lead_mm if sheet.screw.lead_mm or sheet.nut else None
    made = {nut.nominal_diameter_mm for nut in made_for(sheet, catalogue) if lead_mm in (None, nut.lead_mm)}
    smaller = sorted((mm for mm in made if mm < shown.nominal_diameter_mm), reverse=True)
    larger = sorted(mm for mm in made if mm > shown.nominal_diameter_mm)
    same_lead: Changes = {"nut": None, "screw.lead_mm": sheet.screw.lead_mm or lead_mm} if sheet.nut else {}
    # Only a thinner screw cures d·n.
    for diameter_mm in smaller[:1] if shown.passes else larger + smaller:
        order = _("Take a diameter of %(diameter)s mm") % {"diameter": exact(diameter_mm)}
        yield order, same_lead | {"screw.nominal_diameter_mm": diameter_mm}


def _ground_thread(shown: ScrewSelected, catalogue: Snapshot) -> Settings:
    """It has higher ratings and a higher d·n, but costs too much to offer for a size less."""
    ground = [row for row in catalogue.all(LeadAccuracy) if row.accuracy_class not in ROLLED_CLASSES]
    if ground and not shown.passes and shown.precision_class in ROLLED_CLASSES:
        row = max(ground, key=lambda row: row.e300_um)
        order = _("Take a ground thread of class %(name)s") % {"name": row.accuracy_class}
        yield order, {"screw.max_deviation_um": row.e300_um}


def _less_preload(sheet: schema.ScrewSheet) -> Settings:
    asked = sheet.requirements
    for name in reversed(PRELOAD_SHARE):
        if asked.preload_n is None and PRELOAD_SHARE[name] < PRELOAD_SHARE[asked.preload]:
            yield _("Lower the preload to %(preload)s") % {"preload": name}, {"requirements.preload": name}
