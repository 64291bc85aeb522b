"""A round shaft on end supports, as an Euler-Bernoulli beam. Lengths in mm, forces in N."""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np

from calculator.engine.arrays import Floats

STEEL_N_MM2, STAINLESS_N_MM2 = 206_000.0, 200_000.0
DENSITY_KG_MM3 = 7.85e-6
PLACES = 101  # along the stroke


@dataclass(frozen=True)
class Bending:
    """The largest deflection and slope under any bushing, for each candidate."""

    deflection_mm: Floats
    slope_rad: Floats


def second_moment_mm4(*, diameter_mm: Floats, bore_mm: Floats) -> Floats:
    """Return the second moment of area I of a solid or hollow shaft.

    >>> round(second_moment_mm4(diameter_mm=np.array(30.0), bore_mm=np.array(0.0)).item())
    39761
    """
    return pi * (diameter_mm**4 - bore_mm**4) / 64


def mass_kg_mm(*, diameter_mm: Floats, bore_mm: Floats) -> Floats:
    """Return the mass of 1 mm of a steel shaft.

    >>> round(1000 * mass_kg_mm(diameter_mm=np.array(20.0), bore_mm=np.array(0.0)).item(), 2)
    2.47
    """
    return DENSITY_KG_MM3 * pi * (diameter_mm**2 - bore_mm**2) / 4


def point_load_line(*, at_mm: Floats, load_at_mm: Floats, span_mm: float, clamped: bool) -> tuple[Floats, Floats]:
    """Return E·I times deflection and slope at `at_mm`, for 1 N at `load_at_mm`; both are from the left support.

    >>> sag, _slope = point_load_line(at_mm=np.array(6.0), load_at_mm=np.array(6.0), span_mm=12, clamped=False)
    >>> sag.item()  # l³/48
    36.0
    """
    # The formulas hold left of the load; right of it, look from the other support.
    left = at_mm <= load_at_mm
    x, a = np.where(left, at_mm, span_mm - at_mm), np.where(left, load_at_mm, span_mm - load_at_mm)
    b, side = span_mm - a, np.where(left, 1.0, -1.0)
    if clamped:
        sag = b**2 * x**2 * (3 * a * span_mm - (3 * a + b) * x) / (6 * span_mm**3)
        return sag, side * b**2 * x * (2 * a * span_mm - (3 * a + b) * x) / (2 * span_mm**3)
    return b * x * (span_mm**2 - b**2 - x**2) / (6 * span_mm), side * b * (span_mm**2 - b**2 - 3 * x**2) / (6 * span_mm)


def own_weight_line(*, at_mm: Floats, span_mm: float, clamped: bool) -> tuple[Floats, Floats]:
    """Return E·I times deflection and slope at `at_mm`, for 1 N/mm along the span.

    >>> own_weight_line(at_mm=np.array(6.0), span_mm=12, clamped=False)[0].item()  # 5·l⁴/384
    270.0
    """
    x = at_mm
    if clamped:
        return x**2 * (span_mm - x) ** 2 / 24, x * (span_mm - x) * (span_mm - 2 * x) / 12
    return x * (span_mm**3 - 2 * span_mm * x**2 + x**3) / 24, (span_mm**3 - 6 * span_mm * x**2 + 4 * x**3) / 24


def moment_line(*, at_mm: Floats, span_mm: float, clamped: bool) -> tuple[Floats, Floats]:
    """Return E·I times deflection and slope for 1 N·mm at `at_mm`.

    Never below Nippon Bearing's figures for mid-span (No. 172S), whose deflection is the greatest along the shaft.

    >>> [each.item() for each in moment_line(at_mm=np.array(3.0), span_mm=12, clamped=False)]
    [4.5, 1.75]
    """
    a, b = at_mm, span_mm - at_mm
    if clamped:
        sag, slope = a**2 * b**2 * np.abs(a - b) / (2 * span_mm**3), a * b * (a**3 + b**3) / span_mm**4
        return np.maximum(sag, span_mm**2 / 216), np.maximum(slope, span_mm / 16)
    sag, slope = a * b * np.abs(a - b) / (3 * span_mm), (a**3 + b**3) / (3 * span_mm**2)
    return np.maximum(sag, sqrt(3) * span_mm**2 / 216), np.maximum(slope, span_mm / 12)


def bending(
    *,
    load_n: Floats,
    x_mm: Floats,
    stroke_mm: float,
    span_mm: float,
    clamped: bool,
    weight_n_mm: Floats,
    stiffness_n_mm2: Floats,
    moment_nmm: Floats | None = None,
) -> Bending:
    """Return the bending under loads (candidate, shaft, bushing) at `x_mm`, over a stroke in the middle of the span.

    All loads are taken in one plane and one direction, with the weight: the most that they can bend the shaft.
    A bushing that is alone on its shaft adds its moment, as (candidate, shaft, 1).
    """
    at_mm = span_mm / 2 + np.linspace(-stroke_mm / 2, stroke_mm / 2, PLACES)[:, None] + x_mm
    point = point_load_line(at_mm=at_mm[None], load_at_mm=at_mm.T[:, :, None], span_mm=span_mm, clamped=clamped)
    own = own_weight_line(at_mm=at_mm.ravel(), span_mm=span_mm, clamped=clamped)
    lines = [
        np.abs(load_n @ each.reshape(len(x_mm), -1) + weight_n_mm[:, None, None] * spread)
        for each, spread in zip(point, own, strict=True)
    ]
    if moment_nmm is not None:
        turned = moment_line(at_mm=at_mm.ravel(), span_mm=span_mm, clamped=clamped)
        lines = [line + moment_nmm * each for line, each in zip(lines, turned, strict=True)]
    sag, slope = (line.max((1, 2)) / stiffness_n_mm2 for line in lines)
    return Bending(sag, slope)
