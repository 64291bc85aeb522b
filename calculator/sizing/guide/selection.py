"""The figures of one chosen unit, as the result gives them."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import drive, guide
from calculator.engine.motion import PHASES
from calculator.sizing.checks import fact, finite, product_record
from calculator.sizing.guide.choice import Choice
from calculator.sizing.guide.result import Drive
from calculator.sizing.guide.working import checks_of
from calculator.sizing.result import Check, FactGroup, Notice, Part
from common.formats import ceiled, figure


@dataclass(frozen=True)
class Supply:
    """What a kind of guide adds to a choice."""

    order_code: str | None = None
    order_words: str = ""
    rail_length_mm: float | None = None
    parts: list[Part] = field(default_factory=list)
    facts: list[FactGroup] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    more: dict[str, Any] = field(default_factory=dict)  # the kind's own keys of `selected`


def selected_data(choice: Choice, supply: Supply) -> dict[str, Any]:
    c, unit, forces = choice.conditions, choice.unit, _drive(choice)
    return {
        "designation": unit.designation,
        "passes": not choice.fails,
        "fails": choice.fails,
        "life_km": choice.life_km,
        "life_h": choice.life_h,
        "catalogue_life_km": choice.catalogue_life_km,
        "static_safety": finite(choice.judgement.static_safety[choice.index]),
        "mean_load_n": choice.mean_n,
        "peak_load_n": choice.peak_n,
        "critical_block": choice.critical_block,
        "preload_n": choice.preload_n,
        "dynamic_rating_n": unit.dynamic_n,
        "static_rating_n": unit.static_n,
        "factors": {
            "reliability": c.reliability_factor,
            "hardness": unit.hardness_factor,
            "temperature": c.temperature_factor,
            "contact": c.contact_factor,
            "load": c.load_factor,
        },
        "blocks": _blocks(choice),
        "drive": forces,
        "length_mm": unit.length_mm,
        "width_mm": unit.width_mm,
        "height_mm": unit.height_mm,
        "rail_width_mm": unit.rail_width_mm,
        "product": unit.product and product_record(unit.product),
        "order_code": supply.order_code,
        "order_words": supply.order_words,
        "rail_length_mm": supply.rail_length_mm,
        "checks": checks_of(choice) + supply.checks,
        "facts": [_rating_facts(choice), _drive_facts(choice, forces), *supply.facts],
        "parts": supply.parts,
        **supply.more,
    }


def _blocks(choice: Choice) -> list[dict[str, Any]]:
    judgement, table, index = choice.judgement, choice.conditions.table, choice.index
    components = table.mid_phase()
    weights = guide.weights_of(judgement.lineup.ratings, table.moment_axes)[index : index + 1]
    p_n = weights.equivalent_n(components[:, None])[0]
    own_n = judgement.loads.phase_mean_n[index], judgement.loads.phase_peak_n[index]
    phases = (np.stack((components[0], components[1], p_n, *own_n)).T + 0.0).tolist()
    columns = table.x_mm, table.z_mm, judgement.loads.mean_n[index], judgement.loads.peak_n[index]
    return [
        {
            "number": block + 1,
            "x_mm": x_mm,
            "z_mm": z_mm,
            "mean_load_n": mean_n,
            "peak_load_n": peak_n,
            "life_km": finite(judgement.block_life_km[index, block]),
            "phases": {
                name: {"py_n": py, "pz_n": pz, "p_n": p, "mean_load_n": own_mean_n, "peak_load_n": own_peak_n}
                for name, (py, pz, p, own_mean_n, own_peak_n) in zip(PHASES, phases[block], strict=True)
            },
        }
        for block, (x_mm, z_mm, mean_n, peak_n) in enumerate(np.array(columns).T.tolist())
    ]


def _drive(choice: Choice) -> Drive:
    table, layout = choice.conditions.table, choice.conditions.sheet.layout
    count = 2 if layout.drive_spacing_mm else 1
    loads, given = choice.judgement.loads, layout.friction_coefficient
    friction_n, at_peak_n = (
        drive.friction_n(
            block_loads_n=load_n[choice.index],
            coefficient=drive.FRICTION if given is None else given,
            seal_friction_n=choice.unit.seal_friction_n or 0.0,
        )
        for load_n in (loads.phase_mean_n, loads.phase_peak_n)
    )
    # Rolling friction is too small for its swing to matter. On slideways a part-time load can multiply the force.
    peak_friction_n = at_peak_n if (given or 0) > drive.FRICTION else friction_n
    forces = drive.drive_forces(table, friction_n=friction_n, peak_friction_n=peak_friction_n)
    widths, phases = forces.slice_shares.tolist(), {}
    for index, (name, slices_n) in enumerate(zip(PHASES, forces.slices_n.round(9).tolist(), strict=True)):
        shares: defaultdict[float, float] = defaultdict(float)
        for force_n, share in zip(slices_n, widths, strict=True):
            shares[force_n] += share
        phases[name] = {
            "friction_n": float(friction_n[index]) / count,
            "mean_force_n": float(forces.mean_n[index]),
            "peak_force_n": float(forces.peak_n[index]),
            "slices": [{"force_n": force_n, "share": share} for force_n, share in shares.items()],
        }
    return Drive.model_validate(
        {
            "mean_force_n": float(np.cbrt(table.cycle.shares @ forces.mean_n**3)),
            "peak_force_n": float(forces.peak_n.max()),
            "phases": phases,
            "count": count,
            "moving_mass_kg": drive.moving_mass_kg(table),
            "holding_force_n": drive.holding_force_n(table),
        }
    )


def _rating_facts(choice: Choice) -> FactGroup:
    c, unit = choice.conditions, choice.unit
    facts = [
        fact("dynamic_rating_n", _("Dynamic rating C, for 50 km"), unit.dynamic_n, "N"),
        fact("static_rating_n", _("Static rating C0"), unit.static_n, "N"),
    ]
    for axis in c.table.moment_axes:
        name = "xyz"[axis]
        facts.append(fact(f"m0{name}_nm", _("Static moment M0%(axis)s") % {"axis": name}, unit.moments_nm[axis], "N·m"))
    if (unit.lateral_ratio, unit.lift_off_ratio) != (1, 1):
        facts.append(fact("lateral_ratio", _("Lateral rating ratio"), unit.lateral_ratio))
        facts.append(fact("lift_off_ratio", _("Lift-off rating ratio"), unit.lift_off_ratio))
    facts += [
        fact("load_factor", _("Load factor fw"), c.load_factor, show=lambda factor: figure(factor, 4)),
        fact("contact_factor", _("Contact factor fc"), c.contact_factor),
        fact("temperature_factor", _("Temperature factor fT"), c.temperature_factor, show=figure),
        fact("hardness_factor", _("Hardness factor fH"), unit.hardness_factor, show=figure),
        fact("reliability_factor", _("Reliability factor a1"), c.reliability_factor),
        fact("cycles_per_min", _("Cycles per minute n"), c.cycles_per_min, "1/min", figure),
    ]
    return FactGroup(key="ratings", title=_("Ratings and factors"), facts=facts)


def _drive_facts(choice: Choice, forces: Drive) -> FactGroup:
    friction_n = max(phase.friction_n for phase in forces.phases.values())
    sealed = choice.unit.seal_friction_n is not None
    label = _("Largest friction, with seals") if sealed else _("Largest friction, without seals (not known)")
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
