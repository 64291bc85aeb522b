"""The guide's own frame: x is the travel, y points from the base to the table, z runs across the rails."""

from math import cos, radians, sin

import numpy as np

from calculator.engine.arrays import Floats

G_M_S2 = 9.80665


def gravity_m_s2(*, alpha_deg: float, beta_deg: float) -> Floats:
    """Return gravity in the guide's frame. α > 0 lifts the rail at +z, and β > 0 lowers the end at +x.

    >>> gravity_m_s2(alpha_deg=0, beta_deg=-90).tolist()
    [-9.80665, 0.0, 0.0]
    """
    alpha, beta = radians(alpha_deg), radians(beta_deg)
    direction: Floats = np.array([sin(beta), -cos(beta) * cos(alpha), -cos(beta) * sin(alpha)])
    # Rounded, so that cos 90° is no load at all.
    return G_M_S2 * direction.round(14) + 0.0


def block_positions_mm(*, rails: int, blocks_per_rail: int, l1_mm: float, l2_mm: float) -> tuple[Floats, Floats]:
    """Return x and z of each block. Numbering starts at (+x, −z), and turns round at the end of each rail.

    >>> [axis.tolist() for axis in block_positions_mm(rails=2, blocks_per_rail=2, l1_mm=400, l2_mm=300)]
    [[200.0, -200.0, -200.0, 200.0], [-150.0, -150.0, 150.0, 150.0]]
    """
    along, across = _evenly(blocks_per_rail, l1_mm), _evenly(rails, l2_mm)
    x_mm = [x for rail in range(rails) for x in (along if rail % 2 else along[::-1])]
    return np.array(x_mm), np.repeat(across, blocks_per_rail)


def _evenly(count: int, span_mm: float) -> list[float]:
    return [span_mm * (index / (count - 1) - 0.5) for index in range(count)] if count > 1 else [0.0]
