"""Everything that a result says of one nut."""

from django.utils.translation import gettext as _

from calculator.engine import screw_shaft as shaft
from calculator.sizing.checks import finite, product_record
from calculator.sizing.result import Part
from calculator.sizing.screw.drive import drive_figures
from calculator.sizing.screw.facts import facts_of
from calculator.sizing.screw.judging import Case
from calculator.sizing.screw.result import Rigidity, ScrewSelected, Support
from calculator.sizing.screw.supports import supports_for
from calculator.sizing.screw.working import checks_of
from catalog.codes import NutCode, ScrewCode, ScrewSystemCode
from catalog.models import ScrewSupport
from catalog.snapshot import Snapshot


def selected_of(case: Case, catalogue: Snapshot) -> ScrewSelected:
    nut, found, sheet = case.nut, case.judgement, case.sheet
    fails, drive, supports, code = case.fails(), drive_figures(case), supports_for(case, catalogue), _order_code(case)
    rise_k, length_mm = sheet.mounting.temperature_rise_k, sheet.screw.total_length_mm
    growth_mm = None if rise_k is None else shaft.thermal_growth_mm(length_mm=length_mm, temperature_rise_k=rise_k)
    selected = ScrewSelected(
        designation=nut.designation,
        passes=not fails,
        fails=fails,
        order_code=str(code) if code else None,
        order_words=", ".join(code.meanings()) if code else "",
        product=product_record(nut.product) if nut.product else None,
        nominal_diameter_mm=nut.nominal_diameter_mm,
        lead_mm=nut.lead_mm,
        root_diameter_mm=nut.root_diameter_mm,
        dynamic_rating_n=nut.dynamic_rating_n,
        static_rating_n=nut.static_rating_n,
        precision_class=case.duty.precision.name,
        preload_n=case.of(found.preload_n),
        mean_load_n=case.of(found.mean_load_n),
        peak_load_n=case.duty.peak_load_n,
        mean_speed_rpm=case.of(found.mean_speed_rpm),
        top_speed_rpm=case.of(found.top_speed_rpm),
        life_mrev=finite(case.of(found.life_mrev)),
        life_h=finite(case.of(found.life_h)),
        life_km=finite(case.of(found.life_km)),
        static_safety=finite(case.of(found.static_safety)),
        permitted_speed_rpm=case.of(found.permitted_speed_rpm),
        permitted_load_n=case.of(found.permitted_load_n),
        dn_limit=case.of(found.dn_limit),
        torque_nm=drive.torque_nm,
        power_kw=drive.power_kw,
        back_torque_nm=drive.back_torque_nm,
        motor=drive.motor,
        steps=drive.steps,
        rigidity=_rigidity(case),
        thermal_growth_mm=growth_mm,
        axial_play_mm=_axial_play_mm(case),
        supports=supports,
        length_mm=nut.length_mm,
        body_diameter_mm=nut.body_diameter_mm,
        flange_diameter_mm=nut.flange_diameter_mm,
        checks=checks_of(case),
        facts=[],
        parts=_parts(case, code, supports),
    )
    return selected.model_copy(update={"facts": facts_of(case, selected)})


def _rigidity(case: Case) -> Rigidity:
    nut, mounting = case.nut, case.sheet.mounting
    screw_n_um = shaft.screw_rigidity_n_um(
        root_diameter_mm=nut.root_diameter_mm, free_length_mm=case.sheet.free_length_mm, ends=mounting.ends
    )
    if not nut.stiffness_n_per_um:
        return Rigidity(screw_n_um=screw_n_um, nut_n_um=None, total_n_um=None)
    nut_n_um = shaft.nut_rigidity_n_um(
        listed_n_um=nut.stiffness_n_per_um,
        dynamic_rating_n=nut.dynamic_rating_n,
        preload_n=case.of(case.judgement.preload_n),
        load_n=case.of(case.judgement.mean_load_n),
    )
    machine = filter(None, (mounting.bearing_rigidity_n_um, mounting.housing_rigidity_n_um))
    total_n_um = shaft.rigidity_in_series_n_um([screw_n_um, nut_n_um, *machine])
    return Rigidity(screw_n_um=screw_n_um, nut_n_um=nut_n_um, total_n_um=total_n_um)


def _axial_play_mm(case: Case) -> float | None:
    """NBS lists it for P0 alone."""
    if case.of(case.judgement.preload_n):
        return 0.0
    if not case.nut.own or case.sheet.requirements.preload != "P0":
        return None
    return shaft.axial_play_mm(nominal_diameter_mm=case.nut.nominal_diameter_mm, rolled=case.duty.precision.rolled)


def _order_code(case: Case) -> ScrewSystemCode | None:
    """None for what cannot be ordered from NBS."""
    nut, sheet = case.nut, case.sheet
    if not nut.own or nut.lacks_hand(sheet) or nut.lacks_preload(sheet):
        return None
    return ScrewSystemCode.of(
        nut.own,
        hand=sheet.screw.hand,
        precision=case.duty.precision.name,
        length_mm=sheet.screw.total_length_mm,
        preload=sheet.requirements.preload,
        flange_cut=sheet.screw.flange_cut,
    )


def _parts(case: Case, code: ScrewSystemCode | None, supports: list[Support]) -> list[Part]:
    """Screw and nut each have a line, so that nothing is counted twice; `order_code` orders the two assembled."""
    row, quantity = case.nut.own, case.sheet.screw.quantity
    if not (row and code):
        return []
    screw = ScrewCode.of(row, hand=code.hand, precision=code.precision, length_mm=code.length_mm)
    nut = NutCode.of(row, hand=code.hand, preload=code.preload, flange_cut=code.flange_cut)
    sides = {"fixed": _("Support unit, fixed end"), "supported": _("Support unit, supported end")}
    return [
        Part(description=_("Ball screw"), order_code=str(screw), quantity=quantity),
        Part(
            description=_("Ball nut"),
            order_code=str(nut),
            quantity=quantity,
            family=row.family,
            designation=row.designation,
            note=row.note_text,
        ),
        *(
            Part(
                description=sides[unit.side],
                order_code=unit.designation,
                quantity=unit.quantity * quantity,
                family=ScrewSupport.family,
                designation=unit.designation,
                note=unit.note,
            )
            for unit in supports
        ),
    ]
