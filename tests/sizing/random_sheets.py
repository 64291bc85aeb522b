import random

BLOCK = {"dynamic_rating_n": 21400, "static_rating_n": 40000, "m0x_nm": 360, "m0y_nm": 320, "m0z_nm": 290}


def random_sheet(seed, *, timed=False, moving="blocks", shares=(10, 25, 40, 65, 90, 100)):
    """A rail sheet of any layout, with its block given by ratings."""
    r = random.Random(seed)

    def place():
        return {key: r.uniform(-400, 400) for key in ("x_mm", "y_mm", "z_mm")}

    def when():
        timing = {"q_percent": r.choice(shares), "stroke": r.choice(["both", "both", "forward", "return"])}
        return timing | ({"start_percent": r.choice([0, 15, 50, 80])} if timed else {})

    other_maker = {"lateral_ratio": 0.84, "lift_off_ratio": 0.6, "rolling_element": r.choice(["ball", "roller"])}
    return {
        "kind": "rail",
        "layout": {
            "rails": r.randint(1, 4),
            "blocks_per_rail": r.choice([1, 1, 2, 2, 3, 4, 5]),
            "l1_mm": r.uniform(200, 900),
            "l2_mm": r.uniform(200, 900),
            "h1_mm": r.uniform(-90, 90),
            "h2_mm": r.uniform(-90, 90),
            "alpha_deg": r.uniform(-180, 180),
            "beta_deg": r.uniform(-90, 90),
            "moving": moving,
        },
        "masses": [{"kg": r.uniform(5, 90), **place(), "stroke": stroke} for stroke in ("both", "forward")],
        "forces": [{"axis": r.choice("xyz"), "n": r.uniform(-3000, 3000), **place(), **when()} for _ in range(4)],
        "moments": [{"axis": r.choice("xyz"), "nm": r.uniform(-300, 300), **when()} for _ in range(2)],
        "motion": {"speed_m_s": r.uniform(0.3, 1.5), "accel_time_s": 0.15, "decel_time_s": 0.4, "stroke_mm": 900},
        "requirements": {"load_factor": 1.7, "preload": r.choice(["P0", "P1", "P3"])},
        "block": BLOCK | (other_maker if r.random() < 0.4 else {}),
    }
