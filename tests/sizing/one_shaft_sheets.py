"""Sheets of splines and rotary bushings: the worked cases with changes, and seeded ones."""

import random

from calculator.sizing.paths import with_changes
from tests.helpers import cases

CASES = cases("spline") | cases("rotary_bushing")


def case(name, changes=None):
    return with_changes(CASES[name]["sheet"], changes or {})


def random_sheet(seed, *, shares=(100,)):
    """Even seeds are splines. Each names a product that its layout can use."""
    r, is_spline = random.Random(seed), seed % 2 == 0
    layout = r.choice([{"l1_mm": r.randint(150, 300)}, {"paired": True}, {"blocks_per_rail": 1}])
    layout["alpha_deg"], layout["beta_deg"] = r.choice([(0, 0), (90, 0), (0, -90), (25, 40)])
    stroke_mm, support = r.randint(20, 300), r.choice(["overhung", "ends", "clamped_ends"])
    span_mm = stroke_mm + r.randint(120, 300) + (0 if support == "overhung" else layout.get("l1_mm", 0) + 80)

    def place():
        return {"x_mm": r.randint(-50, 400), "y_mm": r.randint(-90, 90), "z_mm": r.randint(-90, 90)}

    def timing():
        return {"q_percent": r.choice(shares), "stroke": r.choice(["both", "both", "forward"])}

    names = ["SSP25", "SSPF30A", "SPR25A", "SPLFS16", "SSPS13A"] if is_spline else ["SRE25", "RK20GUU"]
    names += ["SR40B", "FRA30"] if "l1_mm" in layout and not is_spline else []
    return {
        "kind": "spline" if is_spline else "rotary_bushing",
        "layout": layout | {"h1_mm": r.randint(-40, 40), "h2_mm": r.randint(-40, 40)},
        "shaft": {"support": support, "span_mm": span_mm},
        "masses": [{"kg": r.randint(1, 12), **place()}],
        "forces": [{"axis": r.choice("xyz"), "n": r.randint(-150, 150), **place(), **timing()} for _ in range(2)],
        "moments": [{"axis": r.choice("xxyz"), "nm": r.randint(-15, 15), **timing()}],
        "motion": {
            "speed_m_s": r.uniform(0.05, 0.3),
            "accel_time_s": 0.04,
            "decel_time_s": 0.06,
            "stroke_mm": stroke_mm,
            "rotation_rpm": r.choice([0, 90, 180]),
        },
        "requirements": {"load_factor": 1.3, "life_km": 300, "reliability_percent": 95},
        "nut" if is_spline else "bushing": r.choice(names),
    }
