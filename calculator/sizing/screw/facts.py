"""What goes with the choice, in words."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.engine.screw_shaft import ENDS, thermal_growth_mm
from calculator.sizing.facts import fact, reached
from calculator.sizing.motor.notices import motor_facts
from calculator.sizing.result import Fact, FactGroup
from calculator.sizing.screw.parts import snr_code_fields
from calculator.sizing.screw.ranking import ScrewCase
from calculator.sizing.screw.result import ScrewSelected
from common.formats import ceiled, exact, figure, floored


def facts_of(case: ScrewCase, selected: ScrewSelected) -> list[FactGroup]:
    """Return a screw's labelled figures, in groups."""
    groups = [
        ("nut", _("Screw and nut"), _nut(selected)),
        ("precision", _("Precision"), _precision(case, selected)),
        ("drive", _("For the load alone"), _drive(selected)),
        ("rigidity", _("Rigidity and thermal growth"), _rigidity(case, selected)),
        ("supports", _("Support units"), _supports(case, selected)),
        ("lubrication", _("Lubrication and seals"), _lubrication(case)),
        ("snr_order", _("Fields of SNR's order code"), snr_code_fields(case)),
    ]
    filled = [FactGroup(key=key, title=title, facts=listed) for key, title, facts in groups if (listed := list(facts))]
    return [*filled, motor_facts(selected.motor)]


def _nut(selected: ScrewSelected) -> Iterator[Fact]:
    yield fact("nominal_diameter_mm", _("Nominal diameter d0"), selected.nominal_diameter_mm, "mm")
    yield fact("lead_mm", _("Lead Ph"), selected.lead_mm, "mm")
    yield fact("root_diameter_mm", _("Root diameter d2"), selected.root_diameter_mm, "mm", lambda mm: figure(mm, 4))
    yield fact("total_length_mm", _("Total length"), selected.total_length_mm, "mm")
    if selected.thread_length_mm:
        yield fact("thread_length_mm", _("Thread length"), selected.thread_length_mm, "mm")
    yield fact("free_length_mm", _("Free length"), selected.free_length_mm, "mm", lambda mm: figure(mm, 4))
    yield fact("dynamic_rating_n", _("Dynamic rating Ca"), selected.dynamic_rating_n, "N")
    yield fact("static_rating_n", _("Static rating C0a"), selected.static_rating_n, "N")
    yield fact("load_factor", _("Load factor fw"), selected.load_factor, show=figure)
    if selected.preload_n:
        yield fact("preload_n", _("Preload force Pr"), selected.preload_n, "N", figure)


def _precision(case: ScrewCase, selected: ScrewSelected) -> Iterator[Fact]:
    precision, band = case.conditions.precision, case.conditions.precision.band(case["L"])
    yield fact("precision_class", _("Precision class"), precision.name)
    yield fact("thread", _("Thread"), _("rolled") if precision.rolled else _("ground"))
    yield fact("e300_um", _("Variation in 300 mm, e300"), precision.e300_um, "µm")
    if band and band.travel_error_per_300mm_um:
        over_length_um = precision.travel_error_um(case["L"])
        yield fact("travel_error_um", _("Travel error over the length, ±"), over_length_um, "µm", ceiled)
    else:
        for key, label in (
            ("mean_travel_deviation_um", _("Mean travel deviation, ±")),
            ("travel_variation_um", _("Travel variation")),
            ("e2pi_um", _("Variation in one turn, e2π")),
        ):
            yield fact(key, label, getattr(band, key, None), "µm")
    if case.sheet.screw.max_position_error_um:
        error_um = precision.travel_error_um(case.sheet.travel_mm)
        yield fact("position_error_um", _("Lead error over the stroke, ±"), error_um, "µm", ceiled)
    yield fact("axial_play_mm", _("Maximum axial play"), selected.axial_play_mm, "mm")


def _drive(selected: ScrewSelected) -> Iterator[Fact]:
    yield fact("torque_nm", _("Largest torque at the motor"), selected.torque_nm, "N·m", ceiled)
    yield fact("power_kw", _("Largest power"), selected.power_kw, "kW", ceiled)
    yield fact("back_torque_nm", _("Back-driving torque at the screw"), selected.back_torque_nm, "N·m", ceiled)


def _rigidity(case: ScrewCase, selected: ScrewSelected) -> Iterator[Fact]:
    mounting, rigidity = case.sheet.mounting, selected.rigidity
    yield fact("screw_n_um", _("Screw, Ks"), rigidity.screw_n_um, "N/µm", floored)
    yield fact("nut_n_um", _("Nut, Kn"), rigidity.nut_n_um, "N/µm", floored)
    for key, label, given in (
        ("bearing_n_um", _("Bearings, Kb"), mounting.bearing_rigidity_n_um),
        ("housing_n_um", _("Housings, Kh"), mounting.housing_rigidity_n_um),
    ):
        yield fact(key, label, given, "N/µm") if given else Fact(key=key, label=label, value=None, text=_("left out"))
    yield fact("total_n_um", _("Total, K"), rigidity.total_n_um, "N/µm", floored)
    yield fact(
        "axial_deflection_um", _("Deflection under the largest load"), selected.axial_deflection_um, "µm", ceiled
    )
    # Without a temperature rise on the sheet, the figures for one kelvin let the reader scale them.
    rise_k = (mounting.pre_tension_k or 1.0) if mounting.temperature_rise_k is None else mounting.temperature_rise_k
    warmer = {"rise": exact(rise_k)}
    growth_mm = thermal_growth_mm(length_mm=case["L"], temperature_rise_k=rise_k)
    yield fact("thermal_growth_mm", _("Thermal growth for %(rise)s K") % warmer, growth_mm, "mm", figure)
    if ENDS[mounting.ends].fixed == 2:
        yield fact("pre_tension_n", _("Pre-tension for %(rise)s K") % warmer, case["Fp"], "N", figure)


def _supports(case: ScrewCase, selected: ScrewSelected) -> Iterator[Fact]:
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
        if unit and unit.lock_nut:
            yield fact("lock_nut", _("Precision lock nut"), unit.lock_nut)
        if unit and unit.axial_rating_n:
            yield fact(
                "support_rating_n",
                _("Axial rating of the fixed unit"),
                unit.axial_rating_n,
                "N",
                lambda n: figure(n, 4),
            )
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
                _("In place of %(unit)s, with another end") % {"unit": unit.designation},
                ", ".join(unit.alternatives),
            )


def _lubrication(case: ScrewCase) -> Iterator[Fact]:
    """NBS §2.13. It gives no interval and no quantity: those are SNR's."""
    row, stroke_mm = case.nut.own, case.sheet.screw.stroke_mm
    yield fact("grease", _("Grease, for moderate speeds"), _("lithium soap, without MoS₂ or graphite"))
    yield fact("oil", _("Oil, for high speeds"), "ISO VG 68–460")
    words = _("every 200 to 600 h, with at least %(quantity)s cm³")
    if stroke_mm and stroke_mm < 3 * case["Ln"]:
        words = _("every 200 h on this short stroke, with at least %(quantity)s cm³")
    yield fact("regreasing", _("Regreasing, as SNR advises"), words % {"quantity": exact(case["d0"] / 10)})
    if case.nut.has_no_seals:
        words = _("to be ordered, in words") if case.sheet.screw.seals else _("only if the order asks for them")
        yield fact("seals", _("Seals"), words)
    if row and row.series == "VFK" and row.nominal_diameter_mm <= 16:
        yield fact("oil_hole", _("Oil hole"), _("none: grease the screw itself"))
