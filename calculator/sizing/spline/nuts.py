"""Spline nuts for the solver, and the loads on the crossed rollers of the rotary ones."""

from dataclasses import replace
from math import nan
from operator import attrgetter

import numpy as np

from calculator.engine import factors
from calculator.engine.block_loads import LoadSolver
from calculator.engine.one_shaft import SteadilyTurning
from calculator.sizing.core.expression import Values
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.loads import Loaded, without_noise
from calculator.sizing.one_shaft.guide import STAINLESS, STEEL, ShaftCrossSection, carriage_of, moments_nm
from catalog.models import Spline
from catalog.models.splines import SECTION
from catalog.snapshot import Snapshot

ROLLERS = factors.LIFE_EXPONENT["roller"]


def _sections(catalogue: Snapshot) -> dict[float, Spline]:
    """A row that lists the section of each shaft diameter."""
    return {row.shaft_diameter_mm: row for row in reversed(catalogue.all(Spline)) if row.shaft_i_mm4}


def nut_of(row: Spline, catalogue: Snapshot, *, paired: bool) -> Carriage | None:
    """Return a row as a carriage; None where the shaft's section or the nut's moment rating is not listed."""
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
    return carriage_of(
        row,
        paired=paired,
        flanged=row.shape == "flanged",
        moments_nm=wear,
        peak_moments_nm=peak,
        moment_factor_per_mm=tilt,
        section=ShaftCrossSection(*attrgetter(*SECTION)(shaft)),
        steel=STAINLESS if row.stainless else STEEL,
        shaft_kg_m=row.shaft_mass_kg_per_m,
        max_speed_rpm=row.max_speed_rpm,
    )


def offers(catalogue: Snapshot) -> dict[tuple[str, bool], Carriages]:
    """Return the nuts on sale, by their kind and whether two touch."""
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


def roller_loads_n(data: Loaded) -> tuple[Values, Values]:
    """Return the mean and the peak load on the crossed rollers, which carry no torque and wear by time."""
    nuts, loading = data.carriages, data.conditions.loading
    if nuts[0].product.kind != "rotary":  # the nuts of one ranking all have rollers, or none has
        return nan, nan
    rated_nm = []
    for nut, pair_factor in zip(nuts, nuts.column("moment_factor_per_mm"), strict=True):
        tilt = pair_factor if nut.count == 2 else 2 / nut.product.outer_diameter_mm
        rated_nm.append(moments_nm(nut.static_n, torque_per_mm=0, tilt_per_mm=tilt))
    solver = LoadSolver(
        replace(loading, cycle=SteadilyTurning(loading.cycle.phases)),
        replace(nuts.ratings, moments_nm=np.array(rated_nm), peak_moments_nm=None, exponent=ROLLERS),
        load_factor=1.0,
        preload_n=np.zeros(len(nuts)),
    )
    loads = solver.scheduled() if data.is_estimate else solver.ranked()
    return without_noise(loads.mean_n.max(1)), without_noise(loads.peak_n.max(1))
