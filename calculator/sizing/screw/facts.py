"""What goes with the choice, in words."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.engine.screw_shaft import ENDS, pre_tension_n, thermal_growth_mm
from calculator.sizing.checks import fact, reached
from calculator.sizing.result import Fact, FactGroup
from calculator.sizing.screw.judging import Case
from calculator.sizing.screw.result import Motor, ScrewSelected
from common.formats import ceiled, exact, figure, floored


def facts_of(case: Case, selected: ScrewSelected) -> list[FactGroup]:
    groups = [
        ("nut", _("Screw and nut"), _nut(selected)),
        ("precision", _("Precision"), _precision(case, selected)),
        ("drive", _("Torque and power for the load alone"), _drive(selected)),
        ("rigidity", _("Rigidity and heat"), _rigidity(case, selected)),
        ("supports", _("Support units"), _supports(case, selected)),
    ]
    filled = [FactGroup(key=key, title=title, facts=listed) for key, title, facts in groups if (listed := list(facts))]
    return [*filled, motor_facts(selected.motor)]


def motor_facts(motor: Motor) -> FactGroup:
    brake = _("not needed")
    if motor.brake_torque_nm is not None:
        brake = _("needed, for %(torque)s N·m") % {"torque": ceiled(motor.brake_torque_nm)}
    facts = [
        fact("top_speed_rpm", _("Top speed"), motor.top_speed_rpm, "1/min", lambda rpm: ceiled(rpm, 4)),
        fact("peak_torque_nm", _("Peak torque"), motor.peak_torque_nm, "N·m", ceiled),
        fact("rms_torque_nm", _("RMS torque"), motor.rms_torque_nm, "N·m", ceiled),
        fact("peak_power_kw", _("Peak power"), motor.power_kw, "kW", ceiled),
        fact("inertia_kg_cm2", _("Inertia of the load"), 1e4 * motor.inertia_kg_m2, "kg·cm²", ceiled),
        fact("brake", _("Brake"), brake),
    ]
    return FactGroup(key="motor", title=_("What the motor must give"), facts=facts)


def _nut(selected: ScrewSelected) -> Iterator[Fact]:
    yield fact("nominal_diameter_mm", _("Nominal diameter d0"), selected.nominal_diameter_mm, "mm")
    yield fact("lead_mm", _("Lead Ph"), selected.lead_mm, "mm")
    yield fact("root_diameter_mm", _("Root diameter d2"), selected.root_diameter_mm, "mm", lambda mm: figure(mm, 4))
    yield fact("dynamic_rating_n", _("Dynamic rating Ca"), selected.dynamic_rating_n, "N")
    yield fact("static_rating_n", _("Static rating C0a"), selected.static_rating_n, "N")
    if selected.preload_n:
        yield fact("preload_n", _("Preload force Pr"), selected.preload_n, "N", figure)


def _precision(case: Case, selected: ScrewSelected) -> Iterator[Fact]:
    precision, band = case.duty.precision, case.duty.precision.band
    yield fact("precision_class", _("Precision class"), precision.name)
    yield fact("thread", _("Thread"), _("rolled") if precision.rolled else _("ground"))
    yield fact("e300_um", _("Variation in 300 mm, e300"), precision.e300_um, "µm")
    if band and band.travel_error_per_300mm_um:
        over_length_um = band.travel_error_per_300mm_um * max(case.sheet.screw.total_length_mm / 300, 1)
        yield fact("travel_error_um", _("Travel error over the length, ±"), over_length_um, "µm", ceiled)
    else:
        for key, label in (
            ("mean_travel_deviation_um", _("Mean travel deviation, ±")),
            ("travel_variation_um", _("Travel variation")),
            ("e2pi_um", _("Variation in one turn, e2π")),
        ):
            yield fact(key, label, getattr(band, key, None), "µm")
    yield fact("axial_play_mm", _("Largest axial play"), selected.axial_play_mm, "mm")


def _drive(selected: ScrewSelected) -> Iterator[Fact]:
    yield fact("torque_nm", _("Largest torque at the motor"), selected.torque_nm, "N·m", ceiled)
    yield fact("power_kw", _("Largest power"), selected.power_kw, "kW", ceiled)
    yield fact("back_torque_nm", _("Back-driving torque at the screw"), selected.back_torque_nm, "N·m", ceiled)


def _rigidity(case: Case, selected: ScrewSelected) -> Iterator[Fact]:
    mounting, rigidity = case.sheet.mounting, selected.rigidity
    yield fact("screw_n_um", _("Screw, Ks"), rigidity.screw_n_um, "N/µm", floored)
    yield fact("nut_n_um", _("Nut, Kn"), rigidity.nut_n_um, "N/µm", floored)
    for key, label, given in (
        ("bearing_n_um", _("Bearings, Kb"), mounting.bearing_rigidity_n_um),
        ("housing_n_um", _("Housings, Kh"), mounting.housing_rigidity_n_um),
    ):
        yield fact(key, label, given, "N/µm") if given else Fact(key=key, label=label, value=None, text=_("left out"))
    yield fact("total_n_um", _("Together, K"), rigidity.total_n_um, "N/µm", floored)
    # Without a temperature rise on the sheet, the figures for one kelvin let the reader scale them.
    rise_k = 1.0 if mounting.temperature_rise_k is None else mounting.temperature_rise_k
    warmer = {"rise": exact(rise_k)}
    growth_mm = thermal_growth_mm(length_mm=case.sheet.screw.total_length_mm, temperature_rise_k=rise_k)
    yield fact("thermal_growth_mm", _("Thermal growth for %(rise)s K") % warmer, growth_mm, "mm", figure)
    if ENDS[mounting.ends].fixed == 2:
        pull_n = pre_tension_n(root_diameter_mm=selected.root_diameter_mm, temperature_rise_k=rise_k)
        yield fact("pre_tension_n", _("Pre-tension for %(rise)s K") % warmer, pull_n, "N", figure)


def _supports(case: Case, selected: ScrewSelected) -> Iterator[Fact]:
    if case.sheet.mounting.rotating == "nut":
        return
    ends, units = ENDS[case.sheet.mounting.ends], {unit.side: unit for unit in selected.supports}
    for side, label, count in (
        ("fixed", _("Fixed end"), ends.fixed),
        ("supported", _("Supported end"), ends.supported),
    ):
        unit = units.get(side)
        if count:
            yield fact(side, label, unit.designation if unit else None)
        if unit and unit.axial_rating_n:
            yield fact("support_rating_n", _("Axial rating of the fixed unit"), unit.axial_rating_n, "N")
            yield Fact(
                key="support_life_h",
                label=_("Life of the fixed unit"),
                value=unit.life_h,
                text=reached(unit.life_h, "h"),
            )
        elif unit and side == "fixed":
            yield fact("support_life_h", _("Life of the fixed unit"), None)
        if unit and unit.alternatives:
            yield fact(
                f"{side}_alternatives",
                _("In place of %(unit)s") % {"unit": unit.designation},
                ", ".join(unit.alternatives),
            )
