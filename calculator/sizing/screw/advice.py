"""What wears the nut, the load in reserve, and the least change that lets a nut pass, or a smaller one."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from calculator.engine.screw_life import PRELOAD_SHARE
from calculator.engine.screw_shaft import ENDS
from calculator.sizing.core.tips import first_tip, reserve
from calculator.sizing.motor.tips import gears, less_torque
from calculator.sizing.paths import Changes
from calculator.sizing.result import Advice, Finding, Tip
from calculator.sizing.screw import sheet as schema
from calculator.sizing.screw.nuts import made_for
from calculator.sizing.screw.precision import classes
from calculator.sizing.screw.ranking import ScrewCase, rank
from calculator.sizing.screw.result import ScrewResult, ScrewSelected
from calculator.sizing.screw.sizer import BallScrews
from catalog import snapshot
from catalog.codes.screws import ROLLED_CLASSES
from catalog.snapshot import Snapshot
from common.formats import exact, figure

# What to say and what to change, from the least change to the greatest.
Settings = Iterable[tuple[str, Changes]]


def findings(result: ScrewResult) -> list[Finding]:
    """Return the step that wears the nut most, and the load in reserve."""
    shown = result.shown
    if shown is None or shown.static_safety is None:
        return []
    conditions = BallScrews(result.sheet).conditions
    nut = conditions.named or next((nut for nut in conditions.offer.nuts if nut.designation == shown.designation), None)
    if nut is None:
        return []
    in_reserve = reserve(
        shown.designation, lambda factor: bool(ScrewCase(rank(conditions.scaled(factor), [nut]), 0).fails)
    )
    return [*_main_load(shown), in_reserve]


def _main_load(shown: ScrewSelected) -> Iterator[Finding]:
    index, step = max(enumerate(shown.steps), key=lambda row: row[1].wear_percent)
    if step.wear_percent and len(shown.steps) > 1:
        message = _("Step %(number)s (%(details)s) uses up the most life: it causes %(share)s %% of the wear.")
        details = ", ".join(filter(None, (step.name, f"{figure(step.load_n, 4)} N")))
        words = {"number": index + 1, "details": details, "share": figure(step.wear_percent)}
        yield Finding(
            code="main_load",
            message=message % words,
            value=step.wear_percent,
            field=f"cycle.{index}",
            is_minor=step.wear_percent <= 50,
        )


def advise(result: ScrewResult) -> Advice:
    """Return a screw's findings and tips."""
    return Advice(findings=findings(result), tips=list(_tips(result)))


def _tips(result: ScrewResult) -> Iterator[Tip]:
    sheet, shown, catalogue = BallScrews(result.sheet).sheet, result.shown, snapshot.current()
    if shown is None:
        return
    smallest_mm = next((nut for nut in result.candidates if nut.passes), shown).nominal_diameter_mm

    def is_thinner(after: ScrewSelected) -> bool:
        """Where the sheet passes, a change must bring a thinner screw than it has without the change."""
        return not shown.passes or after.nominal_diameter_mm < smallest_mm

    open_nut = result.choosing("nut", None) if shown.passes and sheet.nut else {}
    for code, settings in {
        "ends": _stiffer_ends(sheet),
        "lead": _leads(sheet, shown, catalogue, finer=False),
        "diameter": _next_diameters(sheet, shown, catalogue),
        "precision": _ground_thread(shown, catalogue),
        "preload": _other_preloads(sheet, shown),
        "length": _own_lengths(sheet, shown),
        "supports": _thinner_on_bearings(result, shown),
    }.items():
        opened = ((order, open_nut | changes) for order, changes in settings)
        yield from first_tip(result, code, opened, helps=is_thinner, in_hours=True)
    finer, top_rpm = _leads(sheet, shown, catalogue, finer=True), sheet.requirements.max_speed_rpm
    yield from less_torque(result, shown.motor, "finer_lead", finer, max_speed_rpm=top_rpm)
    coarsest_mm = max((nut.lead_mm for nut in result.candidates), default=shown.lead_mm)
    slowest_rpm = shown.motor.top_speed_rpm * shown.lead_mm / coarsest_mm
    yield from gears(result, shown.motor, ratio=sheet.drive.gear_ratio, max_speed_rpm=top_rpm, slowest_rpm=slowest_rpm)


def _stiffer_ends(sheet: schema.ScrewSheet) -> Settings:
    for name, ends in ENDS.items():
        # Two supported ends have no bearing for the thrust.
        if ends.fixed and ends.speed_factor > ENDS[sheet.mounting.ends].speed_factor:
            yield _("Mount the ends %(ends)s") % {"ends": schema.ENDS.choices[name]}, {"mounting.ends": name}


def _leads(sheet: schema.ScrewSheet, shown: ScrewSelected, catalogue: Snapshot, *, finer: bool) -> Settings:
    if not (finer or sheet.screw.lead_mm or sheet.nut):
        return
    diameter_mm = sheet.screw.nominal_diameter_mm
    sizes = {(nut.lead_mm, nut.nominal_diameter_mm) for nut in made_for(sheet, catalogue)}
    kept = sheet.in_travel(sheet.screw.lead_mm or shown.lead_mm) | ({"nut": None} if sheet.nut else {})
    leads = (lead for lead, _mm in sizes if (shown.lead_mm / lead if finer else lead / shown.lead_mm) > 1.05)
    for lead_mm in sorted(set(leads), reverse=finer):
        if diameter_mm is None or (lead_mm, diameter_mm) in sizes:
            order = _("Take a lead of %(lead)s mm, at the same travel speeds") % {"lead": exact(lead_mm)}
            yield order, kept | {"screw.lead_mm": lead_mm}


def _own_lengths(sheet: schema.ScrewSheet, shown: ScrewSelected) -> Settings:
    if "screw_short" in shown.fails and sheet.screw.stroke_mm:
        yield (
            _("Let the lengths follow from the stroke"),
            {"screw.total_length_mm": None, "mounting.free_length_mm": None},
        )


def _thinner_on_bearings(result: ScrewResult, shown: ScrewSelected) -> Settings:
    passing = (nut for nut in result.candidates if nut.passes and nut.nominal_diameter_mm < shown.nominal_diameter_mm)
    for nut in passing if shown.passes and not result.sheet.nut else ():
        order = _("Take a thinner screw on the precision bearings %(unit)s") % {"unit": nut.support}
        if (nut.support or "").startswith(("FD", "FQ")):
            yield order, {"nut": nut.designation}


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
    ground = [each for each in catalogue.derived(classes) if not each.rolled]
    if ground and not shown.passes and shown.precision_class in ROLLED_CLASSES:
        order = _("Take a ground thread of class %(name)s") % {"name": ground[0].name}
        yield order, {"screw.max_deviation_um": ground[0].e300_um}


def _other_preloads(sheet: schema.ScrewSheet, shown: ScrewSelected) -> Settings:
    asked = sheet.requirements
    if "backlash" in shown.fails:
        yield _("Take class P1, which has no play"), {"requirements.preload": "P1"}
    for name in reversed(PRELOAD_SHARE):
        if asked.preload_n is None and PRELOAD_SHARE[name] < PRELOAD_SHARE[asked.preload]:
            yield _("Lower the preload to %(preload)s") % {"preload": name}, {"requirements.preload": name}
