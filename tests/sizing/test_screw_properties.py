"""Whatever passes can be built and lasts: seeded screws and axes against the raw tables."""

import random

import pytest

from calculator.sizing import service
from tests.sizing import whole_screw

pytestmark = pytest.mark.django_db
G = 9.80665


def spread(rng, low, high):
    return round(low * (high / low) ** rng.random(), 3)


def random_screw(seed):
    rng = random.Random(seed)
    load_n, total_mm = spread(rng, 30, 30_000), round(spread(rng, 150, 4000))
    steps = [(load_n * rng.random(), spread(rng, 0.3, 25), rng.uniform(0.05, 0.33)) for _ in range(3)]
    known = {
        "steps": steps,
        "peak_n": load_n * rng.uniform(1, 3),
        "top_m_min": max(step[1] for step in steps),
        "fw": rng.choice([1, 1.2, 2]),
        "life_h": spread(rng, 500, 40_000),
        "ends": rng.choice(list(whole_screw.BEAM)),
        "stroke_mm": 0,
        "free_mm": round(total_mm * rng.uniform(0.7, 1)),
        "vertical": rng.random() < 0.3,
    }
    return known, {
        "kind": "screw",
        "screw": {"total_length_mm": total_mm},
        "mounting": {
            "ends": known["ends"],
            "free_length_mm": known["free_mm"],
            "position": "vertical" if known["vertical"] else "horizontal",
        },
        "cycle": [{"load_n": load, "speed_m_min": speed, "q_percent": 100 * share} for load, speed, share in steps],
        "requirements": {"life_h": known["life_h"], "load_factor": known["fw"], "max_static_load_n": known["peak_n"]},
    }


def random_axis(seed):
    """Its forces leave friction out, so they are a little below the true ones."""
    rng = random.Random(seed)
    kg, speed, stroke_mm = spread(rng, 3, 2500), spread(rng, 0.03, 1), round(spread(rng, 150, 3500))
    ramp_s, vertical, push_n = (
        min(spread(rng, 0.05, 0.5), stroke_mm / 1500 / speed),
        rng.random() < 0.4,
        spread(rng, 1, 5000),
    )
    steady_s, resting_n = stroke_mm / 1000 / speed - ramp_s, kg * G * vertical + push_n
    cycle_s = 2 * (steady_s + 2 * ramp_s)
    ramps = [(abs(resting_n + sign * kg * speed / ramp_s), 30 * speed, 2 * ramp_s / cycle_s) for sign in (1, -1)]
    known = {
        "steps": [(0.995 * load, *rest) for load, *rest in [*ramps, (resting_n, 60 * speed, 2 * steady_s / cycle_s)]],
        "peak_n": ramps[0][0],
        "top_m_min": 60 * speed,
        "fw": rng.choice([1.2, 1.5, 3]),
        "life_h": spread(rng, 500, 20_000),
        "ends": rng.choice(["fixed-supported", "fixed-supported", "fixed-fixed", "fixed-free"]),
        "stroke_mm": stroke_mm,
        "vertical": vertical,
    }
    rail = {
        "layout": {"l1_mm": 500, "l2_mm": 500, "beta_deg": -90 * vertical},
        "masses": [{"kg": kg, "y_mm": 60}],
        "forces": [{"axis": "x", "n": -push_n}],
        "motion": {"speed_m_s": speed, "accel_time_s": ramp_s, "decel_time_s": ramp_s, "stroke_mm": stroke_mm},
        "requirements": {"life_h": known["life_h"], "load_factor": known["fw"]},
    }
    screw = {"mounting": {"ends": known["ends"]}}
    if seed % 4 == 0:
        screw["screw"] = {"total_length_mm": stroke_mm + rng.randrange(100, 400)}
    return known, {"kind": "axis", "rail": rail, "screw": screw}


@pytest.mark.parametrize("make", [random_screw, random_axis])
def test_every_screw_that_passes_can_be_built_and_lasts(make):
    passed, held_by = 0, set()
    for seed in range(200):
        known, sheet = make(seed)
        _prefix, result = service.size_data(sheet).components()[-1]
        if result.passes:
            parts = [part.order_code for part in result.parts]
            known.setdefault("free_mm", result.selected.free_length_mm)
            assert list(whole_screw.faults(parts, **known)) == [], seed
            passed += 1
            held_by |= {code[:2] for code in parts[2:]}
    assert passed > 100
    assert held_by >= {"BK", "FK", "FD", "FQ"}


def test_the_check_finds_a_support_that_is_too_weak_and_a_screw_that_is_too_short():
    known = {"steps": [(9800, 6, 0.3)], "peak_n": 13_500, "top_m_min": 6, "fw": 1, "life_h": 10_000, "vertical": False}
    parts = ["SR 3210 F C7 1170", "VFU 3210 D P0", "BK 25", "BF 25"]
    assert set(whole_screw.faults(parts, **known, ends="fixed-supported", stroke_mm=1000, free_mm=1100)) >= {
        "BK 25 is overloaded",
        "BK 25 wears out",
        "the nut cannot make the stroke",
    }
