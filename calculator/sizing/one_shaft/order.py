"""What a result says of the one shaft: its figures, the warnings, and the assumptions that are ours."""

from collections.abc import Iterator
from math import ceil, isnan, nan, pi, sqrt

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.engine import drive, one_shaft
from calculator.sizing.core.notices import SHAFT_DEFLECTION, WarningType, assumption
from calculator.sizing.core.rule import FULL_USAGE
from calculator.sizing.facts import fact, finite
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.one_shaft.rules import TWIST_DEG_M
from calculator.sizing.one_shaft.sheet import OneShaftSheet
from calculator.sizing.result import Fact, FactGroup, Notice, Part
from common.formats import ceiled, exact, figure, floored

# The keys of `selected` that not every product has, with their symbols.
_OWN_KEYS = {"life_mrev": "Rn", "dn": "DN", "bearing_life_h": "LhR", "bearing_static_safety": "asR"}
LOAD_NOT_AT_END = WarningType("load_not_at_end", gettext_noop("No load at the shaft's end"))
SHAFT_TWIST = WarningType("shaft_twist", gettext_noop("Shaft twist"))
CARRIED_MASS = WarningType("carried_mass", gettext_noop("Critical speed with the load"))
NUTS_CLOSE = WarningType("nuts_close", gettext_noop("Close spacing"))


def shaft_length_mm(case: GuideCase) -> float:
    """Return the shaft's length. Fully out, an overhung shaft still fills its last nut."""
    return float(ceil(round(case["l"] + (case["L1"] + case["lb"] / 2 if case["overhung"] else 0), 6)))


def selected_keys(case: GuideCase) -> dict[str, float | str | None]:
    """Return the keys that `OneShaftSelected` adds."""
    return {
        "shaft_length_mm": shaft_length_mm(case),
        "shaft_moment_nm": case["Mb"] / 1000,
        "shaft_stress_n_mm2": case["σ"],
        "shaft_shear_n_mm2": case["τ"],
        "shaft_twist_deg_m": case["θ"],
        "shaft_deflection_mm": case["f"],
        "permitted_speed_rpm": case["Nc max"],
        **{key: finite(case.figures.get(symbol, nan)) for key, symbol in _OWN_KEYS.items()},
    }


def part(case: GuideCase, description: str, order_code: str, quantity: int = 1) -> Part:
    """Return a line of the parts list."""
    row = case.carriage.product
    return Part(
        description=description,
        order_code=order_code,
        quantity=quantity,
        family=row.family,
        designation=row.designation,
        note=row.note_text,
    )


def moment_facts(case: GuideCase) -> list[Fact]:
    """Return the facts of the tilting moment; none for spaced nuts, which carry it as forces."""
    if case["spaced"]:
        return []
    moment_nm = one_shaft.peaks(case.conditions.loading).moment_nmm / 1000
    return [
        fact("moment_factor_per_mm", _("Moment factor E"), case["E"] or None, "1/mm", figure),
        fact("tilting_moment_nm", _("Peak tilting moment |My| + |Mz|"), moment_nm, "N·m", ceiled),
    ]


def shaft_facts(case: GuideCase, *own: Fact) -> FactGroup:
    """Return the shaft's figures, with the kind's own among them."""
    facts = [
        fact("shaft_diameter_mm", _("Shaft diameter"), case.carriage.size, "mm"),
        fact("shaft_length_mm", _("Shaft length, without machined ends"), shaft_length_mm(case), "mm"),
        fact("shaft_mass_kg", _("Shaft mass"), _shaft_kg(case), "kg", figure),
        *own,
        fact("shaft_moment_nm", _("Peak bending moment"), case["Mb"] / 1000, "N·m", ceiled),
        fact("shaft_torque_nm", _("Peak torque"), case["Mt"] / 1000, "N·m", ceiled),
        fact("shaft_twist_deg_m", _("Shaft twist"), case["θ"], "°/m", ceiled),
        fact("permitted_speed_rpm", _("Permitted speed of the bare shaft"), case["Nc max"], "rpm", floored),
    ]
    return FactGroup(key="shaft", title=_("Shaft"), facts=facts)


def _shaft_kg(case: GuideCase) -> float:
    return case["ms"] * shaft_length_mm(case) / 1000


def warnings(sheet: OneShaftSheet, case: GuideCase) -> Iterator[Notice]:
    """Yield what to look out for on the shaft."""
    if _misses_the_end(sheet) and case["Fs"]:
        message = _(
            "At mid-stroke the shaft's end is at x = %(end)s mm, but no load is near it. If you measured x from that "
            "end, the life is overstated: measure from the origin."
        )
        yield LOAD_NOT_AT_END(message, end=figure(sheet.end_mm or 0, 5))
    if sheet.shaft.max_deflection_mm is None and "shaft_deflection" not in case.fails and case["f"] > case["l"] / 1000:
        message = _(
            "The shaft bends by %(deflection)s mm, more than 1/1000 of its free length. Give the largest deflection "
            "that the machine allows, and the shaft is chosen for it."
        )
        yield SHAFT_DEFLECTION(message, deflection=ceiled(case["f"]))
    if isnan(case["θ max"]) and case["θ"] > TWIST_DEG_M * FULL_USAGE:
        message = _(
            "The shaft twists by %(twist)s° a metre. For precise motion Nippon Bearing asks for 0.25° at most: "
            "that takes a larger shaft."
        )
        yield SHAFT_TWIST(message, twist=ceiled(case["θ"]))
    if case["Nc max"] >= case["N"] > (loaded_rpm := 0.8 * _loaded_critical_rpm(case)):
        message = _(
            "If the masses turn with the shaft or hang on it, they lower its permitted speed to about %(speed)s rpm. "
            "Choose a larger or shorter shaft, or ask the technical office."
        )
        yield CARRIED_MASS(message, speed=floored(loaded_rpm, 2))
    if case["lb"] <= case["e"] < 3 * case["lb"]:
        message = _(
            "L1 is under three times the length of one (%(least)s mm), so each takes some of the moment itself, and "
            "the life may be shorter. Set them further apart, or check them as a touching pair too."
        )
        yield NUTS_CLOSE(message, least=exact(3 * case["lb"]))


def _misses_the_end(sheet: OneShaftSheet) -> bool:
    places_mm = [row.x_mm for row in sheet.masses if not row.counterweight]
    places_mm += [row.x_mm for row in sheet.forces if row.axis != "x"]
    return sheet.end_mm is not None and max(places_mm, default=0) < sheet.end_mm / 2


def _loaded_critical_rpm(case: GuideCase) -> float:
    """Dunkerley's sum, with all of the mass where the shaft is softest."""
    span_mm = case["l"]
    give = span_mm**2 * (span_mm + case["L1"]) / 3 if case["overhung"] else span_mm**3 / (48 if case["ends"] else 192)
    loading = case.conditions.loading
    carried_kg = drive.moving_mass_kg(loading) - float(loading.rows.mass_kg[loading.rows.counterweight].sum())
    period_s2 = max(carried_kg, 0) / 1000 * give / (case["Es"] * case["I"])
    return 1 / sqrt(1 / case["Nc"] ** 2 + period_s2 * (pi / 30) ** 2)


def assumptions(sheet: OneShaftSheet, case: GuideCase | None) -> Iterator[Notice]:
    """Yield what the method assumes."""
    message = _(
        "The ratings, the life formula and the shaft's formulas are from Nippon Bearing's catalogue, which prints "
        "almost no worked example. The loads, the factors and which checks fail or only warn are ours."
    )
    yield assumption("nb_method", message)
    yield assumption(
        "drive", _("The drive takes all of the force along x. The seals of each nut or bushing drag with 5 N.")
    )
    message = _(
        "The peaks of force, moment and torque bend and twist the shaft at once, each at its worst place and "
        "without fw."
    )
    yield assumption("bending", message)
    if case and case["overhung"]:
        message = _(
            "The shaft weighs %(mass)s kg. That counts for its own bending; for the life and the drive, only if it is "
            "entered as a mass."
        )
        yield assumption("shaft_mass", message, mass=figure(_shaft_kg(case)))
    if sheet.motion.rotation_rpm:
        message = _(
            "The rotation is steady for the whole cycle. Unbalance and the torque that spins a load up count only if "
            "they are entered as loads. The critical speed is the bare shaft's: a carried mass lowers it."
        )
        yield assumption("rotation", message)
