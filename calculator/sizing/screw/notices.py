"""Warnings, which never block and say what to do, and the assumptions that are ours and not NBS's."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.engine.screw_life import DOUBLE_NUT_PRELOADS, PRELOAD_SHARE
from calculator.engine.screw_shaft import ENDS, permitted_speed_rpm
from calculator.sizing.guide.notices import notice
from calculator.sizing.result import Notice
from calculator.sizing.screw.judging import Case, Duty
from calculator.sizing.screw.result import ScrewSelected
from common.formats import ceiled, exact, figure, floored

Notices = Iterator[Notice]
USUAL_MOTOR_RPM = 3000
SLENDER = 70  # free length over diameter
HIGH_PRELOAD = 0.1  # of Ca


def sheet_warnings(duty: Duty) -> Notices:
    sheet, asked, precision = duty.sheet, duty.sheet.requirements, duty.precision
    yield from _size_warnings(duty)
    if (rest := 100 - sheet.share_percent) > 0.005:
        message = _(
            "The shares add up to %(sum)s %%. The other %(rest)s %% count as a pause without load, which adds to the "
            "life in hours. If the screw works then too, add that step."
        )
        yield notice("pause", message, sum=figure(sheet.share_percent, 5), rest=figure(rest, 5))
    if asked.max_static_load_n is not None and asked.max_static_load_n < duty.peak_load_n:
        message = _(
            "The largest static load of %(given)s N is below the %(load)s N in the cycle. Static safety and buckling "
            "use the larger. Check both figures."
        )
        yield notice("static_load_low", message, given=exact(asked.max_static_load_n), load=exact(duty.peak_load_n))
    if not (duty.load_n * (duty.speed_rpm + duty.speed_m_min) * duty.share).any():
        yield notice("no_load", _("No load acts while the screw moves. Give the axial loads, friction included."))
    if asked.static_safety < 1:
        message = _("A static safety below 1 lets the balls dent the raceways. NBS asks for 1 at the very least.")
        yield notice("static_safety_low", message)
    if precision.band is None:
        message = _(
            "NBS lists class %(name)s up to %(longest)s mm only. Ask the technical office whether it can be made in "
            "this length, or allow a larger deviation."
        )
        yield notice("class_length", message, name=precision.name, longest=exact(precision.longest_mm or 0))
    if sheet.mounting.position != "horizontal":
        message = _("A ball screw does not lock itself: without power this axis will drop. Fit a brake.")
        yield notice("brake", message)
    if ENDS[sheet.mounting.ends].fixed == 2:
        message = _(
            "A screw that is fixed at both ends must be pre-tensioned against its thermal growth. That pull also "
            "loads the bearings, and is not in their life: have the technical office check it."
        )
        yield notice("pre_tension", message)


def _size_warnings(duty: Duty) -> Notices:
    screw, offer = duty.sheet.screw, duty.offer
    if screw.nominal_diameter_mm and offer.nominal_diameter_mm != screw.nominal_diameter_mm:
        message = _(
            "NBS makes no nut of Ø %(asked)s mm with the lead, hand and preload asked for. The nearest is Ø %(made)s "
            "mm. Leave the diameter open to see them all."
        )
        made = exact(offer.nominal_diameter_mm or 0)
        yield notice("nearest_diameter", message, asked=exact(screw.nominal_diameter_mm), made=made)
    if screw.lead_mm and offer.lead_mm != screw.lead_mm:
        message = _(
            "NBS makes no nut of lead %(asked)s mm with the diameter, hand and preload asked for. The nearest is "
            "%(made)s mm, sized for the same travel speeds. Leave the lead open to see them all."
        )
        yield notice("nearest_lead", message, asked=exact(screw.lead_mm), made=exact(offer.lead_mm or 0))


def lead_open_warning() -> Notice:
    message = _(
        "The lead is open, but speeds are in 1/min: that means another travel speed for each nut. Give the speeds "
        "in m/min, or give the lead."
    )
    return notice("lead_open", message)


def nut_warnings(case: Case, selected: ScrewSelected) -> Notices:
    yield from _contradictions(case)
    yield from _product_warnings(case, selected)
    yield from _speed_warnings(case, selected)
    yield from _support_warnings(case, selected)


def _contradictions(case: Case) -> Notices:
    nut, screw = case.nut, case.sheet.screw
    for code in case.contradictions():
        messages = {
            "hand": _("%(nut)s is not made left-handed. Choose another nut, or a right-hand thread."),
            "preload_class": _("%(nut)s is a single nut, and P3 and P4 need a double one. Choose one, or P2."),
            "diameter": _("%(nut)s has Ø %(diameter)s mm, but the sheet asks for %(asked_diameter)s mm. Change one."),
            "lead": _("%(nut)s has a lead of %(lead)s mm, but the sheet asks for %(asked_lead)s mm. Change one."),
        }
        yield notice(
            code,
            messages[code],
            nut=nut.designation,
            diameter=exact(nut.nominal_diameter_mm),
            asked_diameter=exact(screw.nominal_diameter_mm or 0),
            lead=exact(nut.lead_mm),
            asked_lead=exact(screw.lead_mm or 0),
        )


def _product_warnings(case: Case, selected: ScrewSelected) -> Notices:
    nut, sheet, asked = case.nut, case.sheet, case.sheet.requirements
    if nut.product and nut.product.retired:
        yield notice("retired", _("%(nut)s is no longer sold. Choose one from the list."), nut=nut.designation)
    hand_unknown = sheet.screw.hand == "left" and nut.left_hand is None
    if hand_unknown or (asked.preload in DOUBLE_NUT_PRELOADS and nut.double is None):
        message = _("Our tables do not say whether %(nut)s comes in this hand and preload class. Ask its maker.")
        yield notice("not_listed", message, nut=nut.designation)
    if nut.own and not nut.own.flanged and sheet.screw.flange_cut in ("S", "D"):
        message = _("%(nut)s has no flange, so its code has the cut N. If you need a flange, choose another nut.")
        yield notice("no_flange", message, nut=nut.designation)
    if selected.preload_n > HIGH_PRELOAD * nut.dynamic_rating_n:
        message = _("A preload of %(preload)s N is over a tenth of Ca: the nut will run hot and wear fast. Lower it.")
        yield notice("preload_high", message, preload=figure(selected.preload_n))
    if nut.own and asked.preload_n is not None and bool(asked.preload_n) != bool(PRELOAD_SHARE[asked.preload]):
        message = _(
            "The life is for a preload of %(preload)s N, which does not go with class %(name)s in the order code. "
            "Choose the class that does, or agree the force with the technical office."
        )
        yield notice("preload_given", message, preload=exact(asked.preload_n), name=asked.preload)
    if nut.length_mm and nut.length_mm >= sheet.free_length_mm:
        message = _("The nut is %(length)s mm long and has no room to travel. Check the lengths.")
        yield notice("no_travel", message, length=exact(nut.length_mm))
    if sheet.free_length_mm > SLENDER * nut.nominal_diameter_mm and sheet.mounting.position != "vertical":
        message = _("The free length is %(times)s diameters, so the screw will sag. Support it, or take a larger one.")
        yield notice("slender", message, times=figure(sheet.free_length_mm / nut.nominal_diameter_mm))


def _speed_warnings(case: Case, selected: ScrewSelected) -> Notices:
    sheet, top_rpm = case.sheet, selected.top_speed_rpm
    overhang_mm = sheet.screw.total_length_mm - sheet.free_length_mm
    if sheet.mounting.rotating == "nut":
        if top_rpm > selected.permitted_speed_rpm:
            message = _(
                "The nut turns at %(speed)s 1/min, above the %(permitted)s 1/min permitted for a turning screw. The "
                "screw stands still but can be set swinging: ask the technical office."
            )
            yield notice(
                "critical_speed", message, speed=ceiled(top_rpm), permitted=floored(selected.permitted_speed_rpm)
            )
    elif overhang_mm > 1 and top_rpm > permitted_speed_rpm(
        root_diameter_mm=selected.root_diameter_mm, free_length_mm=overhang_mm, ends="fixed-free"
    ):
        message = _(
            "%(length)s mm of the screw lie outside the free length. As an overhang they would whirl at this speed. "
            "Support them, or check the two lengths."
        )
        yield notice("overhang", message, length=figure(overhang_mm, 4))
    if not sheet.requirements.max_speed_rpm and selected.motor.top_speed_rpm > USUAL_MOTOR_RPM:
        message = _("The motor must reach %(speed)s 1/min, which many do not. Give its top speed to have it checked.")
        yield notice("speed_high", message, speed=ceiled(selected.motor.top_speed_rpm))


def _support_warnings(case: Case, selected: ScrewSelected) -> Notices:
    ends = ENDS[case.sheet.mounting.ends]
    if case.sheet.mounting.rotating == "nut":
        message = _("A rotating nut needs a bearing of its own, which is not sized here. Ask the technical office.")
        yield notice("rotating_nut", message)
        return
    if sum(unit.quantity for unit in selected.supports) < ends.fixed + ends.supported:
        message = _(
            "The tables do not list a support unit for each end of a Ø %(diameter)s mm screw. Ask the technical office."
        )
        yield notice("support_not_listed", message, diameter=exact(selected.nominal_diameter_mm))
    if not ends.fixed:
        message = _(
            "The units for supported ends have no axial rating, yet one end must take the thrust. Fix one end, or "
            "ask the technical office for a thrust bearing."
        )
        yield notice("no_thrust_bearing", message)
    for unit in (unit for unit in selected.supports if unit.side == "fixed"):
        if unit.axial_rating_n is None:
            message = _("No rating is listed for %(unit)s, so its life is not known. Ask the technical office.")
            yield notice("support_not_rated", message, unit=unit.designation)
            continue
        if not unit.reaches_life:
            message = _(
                "The support unit %(unit)s lasts %(life)s h, less than the life asked for, and no unit for this "
                "diameter lasts longer. Plan to replace it, or ask the technical office for a screw bearing."
            )
            yield notice("support_life", message, unit=unit.designation, life=floored(unit.life_h or 0))
        if selected.peak_load_n > unit.axial_rating_n:
            message = _(
                "The largest load of %(load)s N is above the axial rating of the support unit %(unit)s. Ask the "
                "technical office for a screw bearing."
            )
            yield notice("support_load", message, load=ceiled(selected.peak_load_n), unit=unit.designation)


def assumptions(case: Case, selected: ScrewSelected) -> Notices:
    sheet, asked = case.sheet, case.sheet.requirements
    if "static_safety" not in asked.model_fields_set:
        yield notice("static_safety", _("The least static safety is 2, as the sheet gives none."))
    if sheet.mounting.free_length_mm is None:
        yield notice("free_length", _("The free length is the total length, as the sheet gives none."))
    if selected.preload_n and asked.preload_n is None:
        message = _("NBS gives no preload force. Class %(name)s is taken as %(share)s %% of Ca, as SNR states.")
        yield notice("preload", message, name=asked.preload, share=figure(100 * PRELOAD_SHARE[asked.preload]))
    if selected.preload_n:
        yield notice("lift_off", _("From 2.45 times the preload on, the nut has lifted off and is sized without it."))
    if not case.nut.dn_limit:
        message = _("NBS gives no d·n limit. It is taken as %(limit)s mm/min for this kind of thread, as HIWIN states.")
        yield notice("dn", message, limit=exact(selected.dn_limit))
    if sheet.mounting.rotating == "nut":
        yield notice("rotating_nut", _("With a rotating nut, the critical speed gives a warning and not a fail."))
    yield notice("buckling", _("The largest load is taken to push on the whole free length."))
    yield notice("tolerances", _("Tolerances and thermal growth are for the total length of the screw."))
    if selected.rigidity.nut_n_um is not None and not selected.preload_n:
        yield notice("rigidity", _("The rigidity of the nut is for the mean load, and does not include its play."))
    if any(unit.axial_rating_n for unit in selected.supports):
        yield notice(
            "support", _("One fixed support unit carries the whole thrust, with the nut's fw and reliability.")
        )
    message = _(
        "The motor figures take the screw as a steel cylinder. They leave out the inertia of rotor, coupling and "
        "gear, and the drag of preload, seals and bearings: add these when you choose the motor."
    )
    yield notice("motor", message)
    if sheet.drive.moving_mass_kg is None:
        yield notice("inertia", _("The inertia is without the moving mass, as the sheet gives none."))
    if not any(step.acceleration_m_s2 for step in sheet.cycle):
        yield notice("ramps", _("No step has an acceleration, so the peak torque is without speeding up the screw."))
    if selected.motor.needs_brake:
        yield notice("brake", _("The brake holds the largest load of the cycle without help from friction."))
