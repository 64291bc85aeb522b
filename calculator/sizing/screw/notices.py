"""Warnings, which never block and say what to do."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.engine.screw_life import DOUBLE_NUT_PRELOADS, PRELOAD_SHARE
from calculator.engine.screw_shaft import ENDS
from calculator.sizing.core.notices import (
    BRAKE,
    CRITICAL_SPEED,
    NO_LOAD,
    PRELOAD_HIGH,
    RETIRED,
    SHORT_STROKE,
    STATIC_SAFETY_LOW,
    SUPPORT_NOT_LISTED,
    TEMPERATURE,
    WarningType,
)
from calculator.sizing.motor import notices as motor
from calculator.sizing.result import Notice
from calculator.sizing.screw import supports
from calculator.sizing.screw.conditions import ScrewConditions
from calculator.sizing.screw.nuts import COLDEST_C
from calculator.sizing.screw.ranking import ScrewCase
from calculator.sizing.screw.result import ScrewSelected
from calculator.sizing.screw.rules import PERMITTED_SPEED
from calculator.sizing.screw.sheet import NutRatings
from common.formats import ceiled, exact, figure, floored

Notices = Iterator[Notice]
SEALS_C = 80
# NBS's guideline (§2.2). The ground classes take any.
_PRELOADS_OF_CLASS = {"C10": ("P0",), "C7": ("P0", "P1")}
SLENDER_RATIO = 70  # free length over diameter
HIGH_PRELOAD = 0.1  # of Ca
LEAD_OPEN = WarningType("lead_open", gettext_noop("Lead open"))
PAUSE = WarningType("pause", gettext_noop("Shares under 100"))
STATIC_LOAD_LOW = WarningType("static_load_low", gettext_noop("Low static load"))
CLASS_PRELOAD = WarningType("class_preload", gettext_noop("Class and preload"))
DRAWING_UNUSED = WarningType("drawing_unused", gettext_noop("Drawing not used"))
PRE_TENSION = WarningType("pre_tension", gettext_noop("Pre-tension needed"))
NEAREST_DIAMETER = WarningType("nearest_diameter", gettext_noop("Nearest diameter"))
NEAREST_LEAD = WarningType("nearest_lead", gettext_noop("Nearest lead"))
INERTIA_LEFT_OUT = WarningType("inertia_left_out", gettext_noop("Inertia left out"))
NUT_LENGTH = WarningType("nut_length", gettext_noop("Length of the nut"))
CLASS_LENGTH = WarningType("class_length", gettext_noop("Long for its class"))
FREE_LENGTH = WarningType("free_length", gettext_noop("Free length raised"))
OVERRUN = WarningType("overrun", gettext_noop("Little overrun"))
NOT_LISTED = WarningType("not_listed", gettext_noop("Version not listed"))
NO_FLANGE = WarningType("no_flange", gettext_noop("No flange"))
PRELOAD_GIVEN = WarningType("preload_given", gettext_noop("Preload force and class"))
NO_SEALS = WarningType("no_seals", gettext_noop("Nut without seals"))
REPEATABILITY = WarningType("repeatability", gettext_noop("Repeatability"))
SLENDER = WarningType("slender", gettext_noop("Slender screw"))
OVERHANG = WarningType("overhang", gettext_noop("Long overhang"))
ROTATING_NUT = WarningType("rotating_nut", gettext_noop("Rotating nut"))
NO_THRUST_BEARING = WarningType("no_thrust_bearing", gettext_noop("No thrust bearing"))
SUPPORT_NOT_RATED = WarningType("support_not_rated", gettext_noop("Support not rated"))
SUPPORT_SERIES = WarningType("support_series", gettext_noop("Other support"))
SUPPORT_HEIGHT = WarningType("support_height", gettext_noop("Centre heights differ"))
THIN_SHOULDER = WarningType("thin_shoulder", gettext_noop("Thin shoulder"))
END_LENGTH = WarningType("end_length", gettext_noop("End to be confirmed"))
SCREW_SHORT = WarningType("screw_short", gettext_noop("Short screw"))
NO_TRAVEL = WarningType("no_travel", gettext_noop("No room to travel"))
# Each of these is a fail too.
_CONTRADICTIONS = {
    "hand": WarningType("hand", gettext_noop("Thread hand")),
    "preload_class": WarningType("preload_class", gettext_noop("Preload class")),
    "nut_kind": WarningType("nut_kind", gettext_noop("Nut type")),
    "diameter": WarningType("diameter", gettext_noop("Other diameter")),
    "lead": WarningType("lead", gettext_noop("Other lead")),
}


def sheet_warnings(conditions: ScrewConditions) -> Notices:
    """Yield the warnings that hold whatever the nut."""
    sheet, asked, precision = conditions.sheet, conditions.sheet.requirements, conditions.precision
    if conditions.lead_mm is None and conditions.speed_rpm.any():
        message = _(
            "The lead is open, but speeds are in rpm: that means another travel speed for each nut. Give the speeds in "
            "m/min, or give the lead."
        )
        yield LEAD_OPEN(message)
    yield from _size_warnings(conditions)
    yield from _inertia_warning(conditions)
    # A cycle time beside timed steps asks for that pause. Only a level screw has no load in it.
    meant = sheet.cycle[0].time_s is not None and sheet.mounting.position == "horizontal"
    if (rest := 100 - sheet.share_percent) > 0.005 and not meant:
        message = _(
            "The shares add up to %(sum)s %%. The other %(rest)s %% count as a pause without load, which adds to the "
            "life in hours. If the screw works then too, add that step."
        )
        yield PAUSE(message, sum=figure(sheet.share_percent, 5), rest=figure(rest, 5))
    if asked.max_static_load_n is not None and asked.max_static_load_n < conditions.peak_load_n:
        message = _(
            "The maximum static load of %(given)s N is below the %(load)s N in the cycle. Static safety and buckling "
            "use the larger. Check both figures."
        )
        yield STATIC_LOAD_LOW(message, given=exact(asked.max_static_load_n), load=exact(conditions.peak_load_n))
    if not (conditions.cycle.force_n * (conditions.speed_rpm + conditions.speed_m_min) * conditions.cycle.share).any():
        yield NO_LOAD(_("No load acts while the screw moves. Give the axial loads, friction included."))
    if asked.static_safety < 1 or (sheet.stops and sheet.stops.static_safety < 1):
        message = _("A static safety below 1 lets the balls dent the raceways, so the screw is held to 1.")
        yield STATIC_SAFETY_LOW(message)
    if asked.preload not in _PRELOADS_OF_CLASS.get(precision.name, [asked.preload]):
        message = _(
            "NBS does not list preload %(preload)s for the rolled class %(name)s. Take a ground thread, with a "
            "deviation of 18 µm or less, or ask the technical office."
        )
        yield CLASS_PRELOAD(message, preload=asked.preload, name=precision.name)
    if (asked.temperature_c or 0) > SEALS_C:
        message = _("Above %(limit)s °C, ask the technical office about seals, end caps and lubricant.")
        yield TEMPERATURE(message, limit=SEALS_C)
    if isinstance(sheet.nut, NutRatings) and (asked.temperature_c or 0) < COLDEST_C:
        message = _("Below %(limit)s °C, ask the nut's maker about seals, end caps and lubricant.")
        yield TEMPERATURE(message, limit=exact(COLDEST_C))
    if sheet.mounting.position != "horizontal":
        message = _("A ball screw does not lock itself: without power this axis will drop. Fit a brake.")
        yield BRAKE(message)
    if sheet.screw.drawing_number and sheet.screw.machining != "drawing":
        message = _("A drawing number is given, but the ends are not to your own drawing. Choose that, or clear it.")
        yield DRAWING_UNUSED(message)
    if ENDS[sheet.mounting.ends].fixed == 2:
        message = _(
            "A screw that is fixed at both ends must be pre-tensioned against its thermal growth. Its supports are "
            "checked with the pull for a rise of %(rise)s K. If it gets warmer, give the temperature rise."
        )
        yield PRE_TENSION(message, rise=exact(sheet.mounting.pre_tension_k))


def _size_warnings(conditions: ScrewConditions) -> Notices:
    screw, offer = conditions.sheet.screw, conditions.offer
    if screw.nominal_diameter_mm and offer.nominal_diameter_mm != screw.nominal_diameter_mm:
        message = _(
            "NBS makes no nut of Ø %(asked)s mm with the lead, hand and preload asked for. The nearest is Ø %(made)s "
            "mm. Leave the diameter open to see them all."
        )
        made = exact(offer.nominal_diameter_mm or 0)
        yield NEAREST_DIAMETER(message, asked=exact(screw.nominal_diameter_mm), made=made)
    if screw.lead_mm and offer.lead_mm != screw.lead_mm:
        message = _(
            "NBS makes no nut of lead %(asked)s mm with the diameter, hand and preload asked for. The nearest is "
            "%(made)s mm, sized for the same travel speeds. Leave the lead open to see them all."
        )
        yield NEAREST_LEAD(message, asked=exact(screw.lead_mm), made=exact(offer.lead_mm or 0))


def _inertia_warning(conditions: ScrewConditions) -> Notices:
    cycle = conditions.cycle
    inertia_n = cycle.moving_mass_kg * cycle.acceleration_m_s2
    # A load that drives the screw, as a weight going down, may do the work itself.
    short = np.flatnonzero((cycle.force_n >= 0) & (cycle.force_n < 0.999 * inertia_n))
    if short.size:
        message = _(
            "Step %(number)s speeds up, but its load of %(load)s N is below m·a = %(inertia)s N. The load must "
            "include the force that accelerates the mass."
        )
        load, inertia = figure(cycle.force_n[short[0]], 4), figure(inertia_n[short[0]], 4)
        yield INERTIA_LEFT_OUT(message, number=short[0] + 1, load=load, inertia=inertia)


def screw_warnings(case: ScrewCase, selected: ScrewSelected) -> Notices:
    """Yield the warnings about the selected screw."""
    yield from _contradictions(case)
    yield from _product_warnings(case, selected)
    yield from length_warnings(case)
    yield from _speed_warnings(case)
    yield from motor.warnings(selected.motor, case.sheet.drive, case.sheet.requirements.max_speed_rpm)
    yield from _support_warnings(case)


def length_warnings(case: ScrewCase) -> Notices:
    """Yield the warnings about the screw's lengths."""
    screw, precision = case.sheet.screw, case.conditions.precision
    given = screw.total_length_mm or case.sheet.mounting.free_length_mm
    if (free_mm := case.sheet.mounting.free_length_mm) and case["l"] >= free_mm + 1:
        message = _(
            "A total length of %(total)s mm puts the supports %(drawn)s mm apart, so the checks use that, and not the "
            "free length of %(given)s mm. Correct one of the two, or choose ends to your own drawing."
        )
        if case.sheet.mounting.ends == "fixed-free":
            message = _(
                "A total length of %(total)s mm leaves %(drawn)s mm beyond the support, so the checks use that, and "
                "not the free length of %(given)s mm. Correct one of the two, or choose ends to your own drawing."
            )
        yield FREE_LENGTH(message, total=exact(case["L"]), drawn=figure(case["l"], 5), given=exact(free_mm))
    if "screw_short" in case.fails:
        message = _(
            "The ends leave %(thread)s mm of thread, and the nut needs %(needed)s mm to travel. Lengthen the screw, or "
            "give the stroke and leave the lengths empty."
        )
        warning = SCREW_SHORT if screw.stroke_mm else NO_TRAVEL
        yield warning(message, thread=floored(case["Lt"], 4), needed=ceiled(case["Lt req"], 4))
    elif given and (spare_mm := (case["Lt"] - case["Lt req"]) / 2 + (screw.overrun_mm or 0)) < max(2 * case["Ph"], 10):
        message = _(
            "Only %(spare)s mm of thread lie beyond each end of the stroke. Allow two leads, and at least 10 mm."
        )
        yield OVERRUN(message, spare=floored(spare_mm))
    if not given and case.nut.length_mm is None:
        message = _(
            "The nut's length is not given, so the screw has room for %(length)s mm, as NBS's longest. Give it."
        )
        yield NUT_LENGTH(message, length=exact(case["Ln1"]))
    if case["L"] > precision.longest_mm:
        message = _(
            "NBS lists class %(name)s up to %(longest)s mm only. Ask the technical office whether it can be made in "
            "this length, or allow a larger deviation."
        )
        yield CLASS_LENGTH(message, name=precision.name, longest=exact(precision.longest_mm))


def _contradictions(case: ScrewCase) -> Notices:
    nut, screw = case.nut, case.sheet.screw
    for code in case.contradictions():
        messages = {
            "hand": _("%(nut)s is not made left-handed. Choose another nut, or a right-hand thread."),
            "preload_class": _("%(nut)s is a single nut, and P3 and P4 need a double one. Choose one, or P2."),
            "nut_kind": _("%(nut)s is not the kind of nut that the sheet asks for. Change one."),
            "diameter": _("%(nut)s has Ø %(diameter)s mm, but the sheet asks for %(asked_diameter)s mm. Change one."),
            "lead": _("%(nut)s has a lead of %(lead)s mm, but the sheet asks for %(asked_lead)s mm. Change one."),
        }
        yield _CONTRADICTIONS[code](
            messages[code],
            nut=nut.designation,
            diameter=exact(nut.nominal_diameter_mm),
            asked_diameter=exact(screw.nominal_diameter_mm or 0),
            lead=exact(nut.lead_mm),
            asked_lead=exact(screw.lead_mm or 0),
        )


def _product_warnings(case: ScrewCase, selected: ScrewSelected) -> Notices:
    nut, sheet, asked = case.nut, case.sheet, case.sheet.requirements
    if nut.product and nut.product.retired:
        yield RETIRED(_("%(nut)s is no longer sold. Choose one from the list."), nut=nut.designation)
    hand_unknown = sheet.screw.hand == "left" and nut.left_hand is None
    if hand_unknown or (asked.preload in DOUBLE_NUT_PRELOADS and nut.double is None):
        message = _("Our tables do not say whether %(nut)s comes in this hand and preload class. Ask its maker.")
        yield NOT_LISTED(message, nut=nut.designation)
    if nut.own and not nut.own.flanged and sheet.screw.flange_cut in ("S", "D"):
        message = _("%(nut)s has no flange, so its code has the cut N. If you need a flange, choose another nut.")
        yield NO_FLANGE(message, nut=nut.designation)
    if selected.preload_n > HIGH_PRELOAD * nut.dynamic_rating_n:
        message = _("A preload of %(preload)s N is over a tenth of Ca: the nut will run hot and wear fast. Lower it.")
        yield PRELOAD_HIGH(message, preload=figure(selected.preload_n))
    if nut.own and asked.preload_n is not None and bool(asked.preload_n) != bool(PRELOAD_SHARE[asked.preload]):
        message = _(
            "The life is for a preload of %(preload)s N, which does not go with class %(name)s in the order code. "
            "Choose the class that does, or agree the force with the technical office."
        )
        yield PRELOAD_GIVEN(message, preload=exact(asked.preload_n), name=asked.preload)
    if nut.has_no_seals and not sheet.screw.seals:
        message = _("%(nut)s has no seals unless the order asks for them. There is no code: ask for them in words.")
        yield NO_SEALS(message, nut=nut.designation)
    if 1000 * case["Sa"] > 2 * (sheet.enquiry.repeatability_um or np.inf):
        message = _(
            "The nut has up to %(play)s mm of play, more than the repeatability allows. Take preload P1 or more."
        )
        yield REPEATABILITY(message, play=exact(case["Sa"]))
    if sheet.screw.stroke_mm and sheet.screw.stroke_mm < case["Ln"]:
        message = _(
            "The stroke is shorter than the nut's %(length)s mm, so the balls do not spread the grease. Make a longer "
            "stroke now and then, and ask the technical office about the life."
        )
        yield SHORT_STROKE(message, length=exact(case["Ln"]))
    if case["l"] > SLENDER_RATIO * nut.nominal_diameter_mm and sheet.mounting.position != "vertical":
        message = _("The free length is %(times)s diameters, so the screw will sag. Support it, or take a larger one.")
        yield SLENDER(message, times=figure(case["l"] / nut.nominal_diameter_mm))


def _speed_warnings(case: ScrewCase) -> Notices:
    top_rpm, overhang_mm = case["n max"], case["L"] - case["l"]
    overhang = {"fkn": ENDS["fixed-free"].speed_factor, "d2": case["d2"], "l": overhang_mm}
    if case.sheet.mounting.rotating == "nut":
        if top_rpm > case["nk"]:
            message = _(
                "The nut turns at %(speed)s rpm, above the %(permitted)s rpm permitted for a turning screw. The screw "
                "stands still but can be set swinging: ask the technical office."
            )
            yield CRITICAL_SPEED(message, speed=ceiled(top_rpm), permitted=floored(case["nk"]))
    elif overhang_mm > 1 and top_rpm > PERMITTED_SPEED(overhang):
        message = _(
            "%(length)s mm of the screw lie outside the free length. As an overhang they would whirl at this speed. "
            "Support them, or check the two lengths."
        )
        yield OVERHANG(message, length=figure(overhang_mm, 4))


def _support_warnings(case: ScrewCase) -> Notices:
    ends, held, series = ENDS[case.sheet.mounting.ends], case.supports, case.sheet.mounting.support_series
    if case.sheet.mounting.rotating == "nut":
        message = _("A rotating nut needs a bearing of its own, which is not sized here. Ask the technical office.")
        yield ROTATING_NUT(message)
        return
    if held.tier == supports.INCOMPLETE and case.nut.product:
        message = _(
            "The tables do not list a support unit for each end of a Ø %(diameter)s mm screw. Ask the technical office."
        )
        yield SUPPORT_NOT_LISTED(message, diameter=exact(case["d0"]))
    if not ends.fixed:
        message = _(
            "The units for supported ends have no axial rating, yet one end must take the thrust. Fix one end, or "
            "ask the technical office for a thrust bearing."
        )
        yield NO_THRUST_BEARING(message)
    if held.fixed and not held.fixed.dynamic_rating_n:
        message = _("No rating is listed for %(unit)s, so its life is not known. Ask the technical office.")
        yield SUPPORT_NOT_RATED(message, unit=held.fixed.designation)
    if held.fixed and series and held.fixed.product.series != series:
        message = _("The tables have no rated %(series)s support that fits this screw, so it has %(unit)s.")
        yield SUPPORT_SERIES(message, series=series, unit=held.fixed.designation)
    if held.fixed and held.supported and not supports.is_level(held):
        message = _("%(fixed)s and %(supported)s are not a pair. Bring them to one centre height in your frame.")
        yield SUPPORT_HEIGHT(message, fixed=held.fixed.designation, supported=held.supported.designation)
    units = [unit for unit in (held.fixed, held.supported) if unit]
    journal_mm = max((unit.end.journal_diameter_mm for unit in units if unit.is_unit), default=0)
    if journal_mm and case["d2"] - journal_mm <= supports.THIN_SHOULDER_MM:
        message = _(
            "The journal of Ø %(journal)s mm leaves a thin shoulder on a root of Ø %(root)s mm. Have a collar fitted, "
            "or ask the technical office."
        )
        yield THIN_SHOULDER(message, journal=exact(journal_mm), root=figure(case["d2"], 4))
    if unprinted := [unit.designation for unit in units if unit.lengths.assumed]:
        message = _(
            "The maker prints no journal length for %(units)s. The technical office supplies it before machining."
        )
        yield END_LENGTH(message, units=", ".join(unprinted))
