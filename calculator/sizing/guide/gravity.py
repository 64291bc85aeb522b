"""Where gravity points on a guide, from sheet data that may be unfinished."""

from calculator.engine.frame import G_M_S2, gravity_m_s2
from calculator.sizing.paths import SheetData, number_at

AXES = ("x", "y", "z")


def down(data: SheetData) -> dict[str, float]:
    """Return the unit vector of gravity, by the guide's axes."""
    alpha, beta = number_at(data, "layout.alpha_deg") or 0, number_at(data, "layout.beta_deg") or 0
    return dict(zip(AXES, (gravity_m_s2(alpha_deg=alpha, beta_deg=beta) / G_M_S2).tolist(), strict=True))


def mounting(data: SheetData) -> str:
    """Return "level", "ceiling", "wall", "vertical" or "inclined"."""
    for axis, share in down(data).items():
        if abs(share) > 1 - 1e-9:
            return {"x": "vertical", "y": "level" if share < 0 else "ceiling", "z": "wall"}[axis]
    return "inclined"
