"""Everything that a result says of one screw."""

from collections.abc import Iterator
from math import isnan

from django.utils.translation import gettext as _

from calculator.engine import screw_shaft as shaft
from calculator.sizing.facts import finite, product_record
from calculator.sizing.motor import notices as motor
from calculator.sizing.motor.fastest import Stroke, motor_of
from calculator.sizing.screw import supports
from calculator.sizing.screw.bearings import Bearing
from calculator.sizing.screw.ends import machining_of
from calculator.sizing.screw.facts import facts_of
from calculator.sizing.screw.nuts import COLDEST_C, HOTTEST_C
from calculator.sizing.screw.parts import order_code, parts_of
from calculator.sizing.screw.ranking import ScrewCase
from calculator.sizing.screw.result import ScrewSelected, Support


def selected_of(case: ScrewCase, stroke: Stroke | None) -> ScrewSelected:
    """Return all that the result says of one screw."""
    nut, torques, index = case.nut, case.ranking.data.torques, case.index
    fails, code, rise_k = case.fails, order_code(case), case.sheet.mounting.temperature_rise_k
    machining = machining_of(case, str(code) if code else None)
    torque_nm, power_kw = torques.for_the_load_alone(index)
    rigidity = case.ranking.data.rigidity(index)
    asks_for_seals = [_("with seals")] if nut.has_no_seals and case.sheet.screw.seals else []
    selected = ScrewSelected(
        designation=nut.designation,
        passes=not fails,
        fails=fails,
        unchecked=list(_unchecked(case)),
        order_code=str(code) if code else None,
        order_words=", ".join([*code.meanings(), *asks_for_seals]) if code else "",
        product=product_record(nut.product) if nut.product else None,
        nominal_diameter_mm=nut.nominal_diameter_mm,
        lead_mm=nut.lead_mm,
        root_diameter_mm=nut.root_diameter_mm,
        dynamic_rating_n=nut.dynamic_rating_n,
        static_rating_n=nut.static_rating_n,
        precision_class=case.conditions.precision.name,
        total_length_mm=case["L"],
        free_length_mm=case["l"],
        thread_length_mm=case["L"] - case["Le"] if case["L"] > case["Le"] > 0 else None,
        load_factor=case["fw"],
        pre_tension_n=case["Fp"] or None,
        preload_n=case["Pr"],
        mean_load_n=case["Pm"],
        peak_load_n=case["F max"],
        mean_speed_rpm=case["nm"],
        top_speed_rpm=case["n max"],
        life_mrev=finite(case["L10"]),
        life_h=finite(case["Lh"]),
        life_km=finite(case["Lkm"]),
        static_safety=finite(case["as"]),
        permitted_speed_rpm=case["nk"],
        permitted_load_n=case["Fk"],
        dn_limit=case["DN max"],
        torque_nm=torque_nm,
        power_kw=power_kw,
        back_torque_nm=torques.back_driving_nm(index),
        motor=motor_of(torques, index, stroke),
        steps=torques.steps(index),
        rigidity=rigidity,
        axial_deflection_um=case["F max"] / rigidity.total_n_um if rigidity.total_n_um else None,
        has_seals=bool(case.sheet.screw.seals or not nut.has_no_seals) if nut.own else None,
        stop_load_n=finite(case["Fst"]),
        stop_safety=finite(case["ast"]),
        thermal_growth_mm=rise_k and shaft.thermal_growth_mm(length_mm=case["L"], temperature_rise_k=rise_k),
        axial_play_mm=finite(case["Sa"]),
        supports=list(_supports(case)),
        machining=machining,
        length_mm=nut.length_mm,
        body_diameter_mm=nut.body_diameter_mm,
        flange_diameter_mm=nut.flange_diameter_mm,
        checks=case.checks(),
        facts=[],
        parts=list(parts_of(case, code, drawn=machining is not None)),
    )
    return selected.model_copy(update={"facts": facts_of(case, selected)})


def _unchecked(case: ScrewCase) -> Iterator[str]:
    """What a pass does not cover, for want of a figure."""
    sheet, held, needs = case.sheet, case.supports, shaft.ENDS[case.sheet.mounting.ends]
    if sheet.mounting.rotating == "nut":
        yield _("the bearing of the rotating nut")
    elif not held.is_listed:
        yield _("the supports and the machined ends")
    elif not held.fixed:
        yield _("the bearing that takes the thrust")
    else:
        unit = {"unit": held.fixed.designation}
        if isnan(case["Cb"]):
            is_small = held.fixed.max_load_n is not None
            yield (_("the life of %(unit)s") if is_small else _("the life and the load of %(unit)s")) % unit
        if needs.supported and not held.supported:
            yield _("the bearing at the supported end")
    if sheet.screw.machining == "drawing":
        yield _("the ends to your own drawing")
    if case.nut.product and not case.nut.own and case.nut.longest_mm is None:
        yield _("SNR's longest screw of this size")
    if case.nut.product is None and (case["T"] < COLDEST_C or case["T"] > HOTTEST_C):
        yield _("the temperature")
    if case.nut.length_mm is None and (sheet.screw.stroke_mm or sheet.requirements.max_nut_length_mm):
        yield _("the room for the nut's length")
    if isnan(case["Dn"]) and sheet.requirements.max_nut_diameter_mm:
        yield _("the nut's diameter")
    if sheet.requirements.max_deflection_um and not case.ranking.data.rigidity(case.index).total_n_um:
        yield _("the nut's share of the deflection")
    if sheet.buffer_stroke_mm:
        yield _("the motor's push against the buffer")
        if sheet.drive.rotor_inertia_kg_m2 is None:
            yield _("the rotor's share of the load at the buffer (give its inertia)")
    if isnan(case["Sa"]) and not isnan(case["Sa max"]):
        yield _("the axial play")
    yield from motor.unchecked(case.ranking.data.torques)


def _supports(case: ScrewCase) -> Iterator[Support]:
    held, needs = case.supports, shaft.ENDS[case.sheet.mounting.ends]
    others = [each for each in case.ranking.data.alternatives[case.index] if each.tier == held.tier]
    if held.fixed:
        unrated = supports.options_for(case.nut, case.sheet.mounting, case.conditions.catalogue).unrated
        larger = (unit for unit in unrated if unit.product.bore_mm > held.fixed.product.bore_mm and case.nut.own)
        fixed = [*(each.fixed for each in others), *(larger if not case.fails else ())]
        yield _support(case, held.fixed, needs.fixed, fixed)
    if held.supported:
        yield _support(case, held.supported, needs.supported, [each.supported for each in others])


def _support(case: ScrewCase, unit: Bearing, ends: int, others: list[Bearing | None]) -> Support:
    rated = unit.dynamic_rating_n is not None
    return Support(
        designation=unit.designation,
        side=unit.end.side,
        quantity=ends * unit.pieces,
        axial_rating_n=unit.dynamic_rating_n,
        max_load_n=unit.max_load_n,
        life_h=finite(case["Lbh"]) if rated else None,
        reaches_life="support_life" not in case.fails if rated else None,
        lock_nut=unit.lock_nut.designation if unit.lock_nut else None,
        alternatives=list(dict.fromkeys(other.designation for other in others if other and other is not unit)),
        note=unit.product.note_text,
    )
