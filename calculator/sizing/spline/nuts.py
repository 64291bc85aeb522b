"""Spline nuts for the solver, and the loads on the crossed rollers of the rotary ones."""

from dataclasses import replace
from math import nan

import numpy as np

from calculator.engine import factors
from calculator.engine.block_loads import LoadSolver
from calculator.engine.one_shaft import SteadilyTurning
from calculator.sizing.core.formula import Figures
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.judging import Judgement, without_noise
from calculator.sizing.one_shaft.guide import STAINLESS, STEEL, carriage_of, moments_nm
from catalog.models import Spline
from catalog.models.splines import SECTION
from catalog.snapshot import Snapshot

ROLLERS = factors.LIFE_EXPONENT["roller"]


def _sections(catalogue: Snapshot) -> dict[float, Spline]:
    """A row that lists the section of each shaft diameter."""
    return {row.shaft_diameter_mm: row for row in reversed(catalogue.all(Spline)) if row.shaft_i_mm4}


def nut_of(row: Spline, catalogue: Snapshot, *, paired: bool) -> Carriage | None:
    """None where the shaft's section or the nut's moment rating is listed nowhere."""
    shaft = row if row.shaft_i_mm4 else catalogue.derived(_sections).get(row.shaft_diameter_mm)
    listed = row.moment_factor_pair_per_mm if paired else row.moment_factor_single_per_mm
    permitted_nm = row.moment_pair_nm if paired else row.moment_single_nm
    tilt = listed or (permitted_nm and row.static_rating_n / (1000 * permitted_nm))
    if not (shaft and tilt):
        return None
    torques = (row.dynamic_rating_n / row.dynamic_torque_nm, row.static_rating_n / row.static_torque_nm)
    wear, peak = (
        moments_nm(row.static_rating_n, torque_per_mm=per_m / 1000 / (2 if paired else 1), tilt_per_mm=tilt)
        for per_m in torques
    )
    figures = {
        "E": tilt,
        "CT": row.dynamic_torque_nm,
        "CR": row.bearing_dynamic_rating_n,
        "C0R": row.bearing_static_rating_n,
        "ms": row.shaft_mass_kg_per_m,
        **dict(zip(("d", "I", "Z", "Ip", "Zp"), (getattr(shaft, name) for name in SECTION), strict=True)),
        **(STAINLESS if row.stainless else STEEL),
    }
    return carriage_of(row, paired=paired, figures=figures, moments_nm=wear, peak_moments_nm=peak)


def offers(catalogue: Snapshot) -> dict[tuple[str, bool], Carriages]:
    """By the kind of nut, and whether two touch."""
    ranked = sorted(
        catalogue.active(Spline), key=lambda s: (s.shaft_diameter_mm, s.stainless, s.mass_kg, s.designation)
    )
    found = {}
    for paired in (False, True):
        nuts = [nut for row in ranked if (nut := nut_of(row, catalogue, paired=paired))]
        plain = [nut for nut in nuts if nut.product.kind != "rotary"]
        found["rotary", paired] = Carriages(nut for nut in nuts if nut.product.kind == "rotary")
        found["any", paired] = Carriages(plain)
        found["flanged", paired] = Carriages(nut for nut in plain if nut.product.shape == "flanged")
        found["compact", paired] = Carriages(nut for nut in plain if nut.product.shape != "flanged")
    return found


def roller_loads(judgement: Judgement) -> Figures:
    """The rollers carry no torque, and wear by time. The nuts of one judgement all have rollers, or none has."""
    nuts, loading = judgement.carriages, judgement.conditions.loading
    if nuts[0].product.kind != "rotary":
        return {"Pb": nan, "Pb max": nan}
    tilts = (nut.figures["E"] if nut.count == 2 else 2 / nut.product.outer_diameter_mm for nut in nuts)
    rated_nm = [
        moments_nm(nut.static_n, torque_per_mm=0, tilt_per_mm=tilt or 0) for nut, tilt in zip(nuts, tilts, strict=True)
    ]
    solver = LoadSolver(
        replace(loading, cycle=SteadilyTurning(loading.cycle.phases)),
        replace(nuts.ratings, moments_nm=np.array(rated_nm), peak_moments_nm=None, exponent=ROLLERS),
        load_factor=1.0,
        preload_n=np.zeros(len(nuts)),
    )
    loads = solver.scheduled() if judgement.is_guess else solver.ranked()
    return {"Pb": without_noise(loads.mean_n.max(1)), "Pb max": without_noise(loads.peak_n.max(1))}
