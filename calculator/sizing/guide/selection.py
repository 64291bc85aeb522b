"""The figures of one chosen carriage, as the result gives them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import drive, guide
from calculator.sizing.core.expression import shown
from calculator.sizing.core.symbols import Formula
from calculator.sizing.drive.base import DriveDescription
from calculator.sizing.drive.sheet import DriveSection
from calculator.sizing.facts import fact, finite, product_record
from calculator.sizing.guide import handover
from calculator.sizing.guide.loads import GuideCase, without_noise
from calculator.sizing.guide.result import DriveForces
from calculator.sizing.motor import notices as motor_notices
from calculator.sizing.motor.fastest import Stroke, motor_of
from calculator.sizing.result import Fact, FactGroup, Notice, Part
from common.formats import ceiled, exact, figure


@dataclass(frozen=True)
class Order:
    """What to order with a carriage, and what to know when fitting it."""

    order_code: str | None = None
    order_words: str = ""
    rail_length_mm: float | None = None
    parts: list[Part] = field(default_factory=list)
    facts: list[FactGroup] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    ratings: list[Fact] = field(default_factory=list)  # in place of C for a distance, C0 and the static moments
    unchecked: list[str] = field(default_factory=list)
    more: Mapping[str, object] = field(default_factory=dict)  # the kind's own keys of `selected`


def selected_data(case: GuideCase, order: Order, block_life: Formula, stroke: Stroke) -> dict[str, object]:
    """Return the keys of `GuideSelected` for a carriage. `block_life` gives the life of a block that carries Fm."""
    c, carriage, forces = case.conditions, case.carriage, _drive(case)
    own_drive = case.loaded.drive if case.loaded.drive_type else None
    of_drive = own_drive.describe(case.figures) if own_drive else DriveDescription()
    torques = own_drive.torques if own_drive and own_drive.has_motor else None
    motor = motor_of(torques, case.index, stroke) if torques else None
    of_motor = (
        motor_notices.unchecked(torques, expects_motor=isinstance(torques.drive, DriveSection)) if torques else ()
    )
    ratings = order.ratings or _rating_facts(case)
    return {
        "designation": carriage.designation,
        "passes": not case.fails,
        "fails": case.fails,
        "life_km": finite(case["L"]),
        "life_h": finite(case["Lh"]),
        "catalogue_life_km": case.catalogue_life_km,
        "static_safety": finite(case["as"]),
        "mean_load_n": case["Pm"],
        "peak_load_n": case["P max"],
        "critical_block": (critical := _critical_block(case)),
        "exponent": case["p"],
        "wear_percent": _wear_percent(case, critical - 1),
        "peak_phase": c.loading.cycle.phases[case.peak_phase].name,
        "preload_n": case["Fpr"],
        "dynamic_rating_n": carriage.dynamic_n,
        "static_rating_n": carriage.static_n,
        "factors": {
            "reliability": c.reliability_factor,
            "hardness": carriage.hardness_factor,
            "temperature": c.temperature_factor,
            "contact": case["fc"],
            "load": c.load_factor,
        },
        "blocks": _blocks(case, block_life),
        "block_moments_nm": _block_moments_nm(c.loading),
        "drive": forces,
        "motor": motor,
        "motor_steps": torques.steps(case.index) if torques else [],
        "length_mm": carriage.length_mm,
        "width_mm": carriage.width_mm,
        "height_mm": carriage.height_mm,
        "flanged": carriage.flanged,
        "stop_load_n": case.figures.get("PS"),
        "stop_safety": finite(case.figures.get("asS", np.inf)),
        "push_force_n": case.figures.get("Fh"),
        "rail_width_mm": carriage.rail_width_mm,
        "product": carriage.product and product_record(carriage.product),
        "order_code": order.order_code,
        "order_words": order.order_words,
        "rail_length_mm": order.rail_length_mm,
        "checks": case.checks(),
        "unchecked": [*order.unchecked, *of_drive.unchecked, *of_motor],
        "facts": [
            FactGroup(key="ratings", title=_("Ratings and factors"), facts=[*ratings, *_factor_facts(case)]),
            _drive_facts(case, forces),
            *of_drive.facts,
            *([motor_notices.motor_facts(motor)] if motor else []),
            *order.facts,
        ],
        "parts": [*order.parts, *of_drive.parts],
        **of_drive.keys,
        **order.more,
    }


def _critical_block(case: GuideCase) -> int:
    """The first of those with the shortest life, or with the highest peak where no block wears."""
    loads = case.loaded.loads
    load_n = (loads.effective_n if case["Pm"] else loads.peak_n)[case.index]
    return int((load_n >= load_n.max() * (1 - 1e-9)).argmax()) + 1


def _wear_percent(case: GuideCase, block: int) -> dict[str, float]:
    cycle, loads = case.conditions.loading.cycle, case.loaded.loads
    wear = without_noise(loads.phase_effective_n[case.index, :, block]) ** case["p"] * cycle.shares
    percent = np.add.reduceat(100 * wear / (wear.sum() or 1), [run.start for run in cycle.runs])
    return dict(zip((phase.name for phase in cycle.named), percent.tolist(), strict=True))


def _block_moments_nm(loading: guide.Loading) -> dict[str, dict[str, float]]:
    if not loading.moment_axes:
        return {}
    cycle, by_axis = loading.cycle, zip(loading.moment_axes, loading.mid_phase()[2:, :, 0], strict=True)
    names = [phase.name for phase in cycle.named]
    return {"xyz"[axis]: dict(zip(names, (cycle.named_mean(nm) + 0.0).tolist(), strict=True)) for axis, nm in by_axis}


def _blocks(case: GuideCase, block_life: Formula) -> list[dict[str, object]]:
    loaded, loading, index = case.loaded, case.conditions.loading, case.index
    components = loading.mid_phase()
    weights = guide.weights_of(loaded.carriages.ratings, loading.moment_axes)[index : index + 1]
    p_n = weights.equivalent_n(components[:, None])[0]
    cycle, loads = loading.cycle, loaded.loads
    own_n = cycle.named_mean(loads.phase_mean_n[index], case["p"]), cycle.named_peak(loads.phase_peak_n[index])
    forces_n = components[:2] / case.carriage.count
    phases = (np.stack((*(cycle.named_mean(each) for each in (*forces_n, p_n)), *own_n)).T + 0.0).tolist()
    columns = loading.x_mm, loading.z_mm, loaded.loads.mean_n[index], loaded.loads.peak_n[index]
    with np.errstate(all="ignore"):
        effective_n = without_noise(loaded.loads.effective_n[index])
        lives_km = np.asarray(block_life({**case.figures, "Fm": effective_n}))
    names = [phase.name for phase in cycle.named]
    return [
        {
            "number": block + 1,
            "x_mm": x_mm,
            "z_mm": z_mm,
            "mean_load_n": mean_n,
            "peak_load_n": peak_n,
            "life_km": finite(lives_km[block]),
            "phases": {
                name: {"py_n": py, "pz_n": pz, "p_n": p, "mean_load_n": own_mean_n, "peak_load_n": own_peak_n}
                for name, (py, pz, p, own_mean_n, own_peak_n) in zip(names, phases[block], strict=True)
            },
        }
        for block, (x_mm, z_mm, mean_n, peak_n) in enumerate(np.array(columns).T.tolist())
    ]


def _drive(case: GuideCase) -> DriveForces:
    loading, loaded = case.conditions.loading, case.loaded
    friction_n, at_peak_n = (
        each[case.index] for each in handover.friction_n(case.conditions, loaded.carriages, loaded.loads)
    )
    own_kg = case.carriage.own_mass_kg
    forces = drive.drive_forces(loading, friction_n=friction_n, peak_friction_n=at_peak_n, own_mass_kg=own_kg)
    cycle = loading.cycle
    widths, slices_n = forces.slice_shares.tolist(), forces.slices_n.round(9).tolist()
    columns = (
        cycle.named_mean(friction_n / loading.drives),
        cycle.named_mean(forces.mean_n, 3),
        cycle.named_peak(forces.peak_n),
    )
    phases = {}
    for whole, run, (own_n, mean_n, peak_n) in zip(cycle.named, cycle.runs, np.array(columns).T.tolist(), strict=True):
        slices = []
        for index in run:
            # An S-curve is symmetric, so stairs of one height have together the same share of distance as of time.
            stair = cycle.phases[index]
            part = stair.time_s / whole.time_s if whole.time_s else 1 / len(run)
            shares: defaultdict[float, float] = defaultdict(float)
            is_steady = slices_n[index].count(slices_n[index][0]) == len(widths)
            for force_n, share in (
                [(slices_n[index][0], 1.0)] if is_steady else zip(slices_n[index], widths, strict=True)
            ):
                shares[force_n] += part * share
            own_m_s2 = stair.acceleration_m_s2 if len(run) > 1 else None
            slices += [{"force_n": n, "share": share, "acceleration_m_s2": own_m_s2} for n, share in shares.items()]
        phases[whole.name] = {"friction_n": own_n, "mean_force_n": mean_n, "peak_force_n": peak_n, "slices": slices}
    return DriveForces.model_validate(
        {
            "mean_force_n": float(np.cbrt(loading.cycle.shares @ forces.mean_n**3)),
            "peak_force_n": float(forces.peak_n.max()),
            "phases": phases,
            "count": loading.drives,
            "moving_mass_kg": drive.moving_mass_kg(loading) + own_kg,
            "holding_force_n": drive.holding_force_n(loading) + own_kg * abs(loading.gravity_along_m_s2),
        }
    )


def _rating_facts(case: GuideCase) -> list[Fact]:
    c, carriage = case.conditions, case.carriage
    rating = _("Dynamic rating C, for %(distance)s km") % {"distance": exact(carriage.rating_distance_km)}
    facts = [
        fact("dynamic_rating_n", rating, carriage.dynamic_n, "N"),
        fact("static_rating_n", _("Static rating C0"), carriage.static_n, "N"),
    ]
    for axis in c.loading.moment_axes:
        name = "xyz"[axis]
        label = _("Static moment M0%(axis)s") % {"axis": name}
        facts.append(fact(f"m0{name}_nm", label, carriage.moments_nm[axis], "N·m", shown))
    if (carriage.lateral_ratio, carriage.lift_off_ratio) != (1, 1):
        facts.append(fact("lateral_ratio", _("Lateral rating ratio"), carriage.lateral_ratio))
        facts.append(fact("lift_off_ratio", _("Lift-off rating ratio"), carriage.lift_off_ratio))
    return facts


def _factor_facts(case: GuideCase) -> list[Fact]:
    c, carriage = case.conditions, case.carriage
    return [
        fact("load_factor", _("Load factor fw"), c.load_factor, show=lambda factor: figure(factor, 4)),
        fact("contact_factor", _("Contact factor fc"), case["fc"]),
        fact("temperature_factor", _("Temperature factor fT"), c.temperature_factor, show=figure),
        fact("hardness_factor", _("Hardness factor fH"), carriage.hardness_factor, show=figure),
        fact("reliability_factor", _("Reliability factor a1"), c.reliability_factor),
        fact("cycles_per_min", _("Cycles per minute n"), c.cycles_per_min, "1/min", figure),
    ]


def _drive_facts(case: GuideCase, forces: DriveForces) -> FactGroup:
    friction_n = max(phase.friction_n for phase in forces.phases.values())
    sealed = case.carriage.seal_friction_n is not None
    label = _("Maximum friction, with seals") if sealed else _("Maximum friction, without seals (not known)")
    if case.carriage.seal_friction_n == 0:
        label = _("Maximum friction")
    facts = [
        fact("peak_force_n", _("Peak drive force"), forces.peak_force_n, "N", ceiled),
        fact("mean_force_n", _("Mean drive force (cubic)"), forces.mean_force_n, "N", ceiled),
        fact("friction_n", label, friction_n, "N", ceiled),
        fact("moving_mass_kg", _("Moving mass"), forces.moving_mass_kg, "kg", lambda kg: figure(kg, 5)),
    ]
    if forces.holding_force_n:
        facts.append(fact("holding_force_n", _("Force to hold at rest"), forces.holding_force_n, "N", ceiled))
    title = _("Drive") if forces.count == 1 else _("Each of the two drives (the worse one)")
    return FactGroup(key="drive", title=title, facts=facts)
