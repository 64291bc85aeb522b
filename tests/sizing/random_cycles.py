import random

from tests.sizing.random_sheets import BLOCK

NAMES = ("rapid", "cut", "wait")


def _place(r):
    return {key: r.uniform(-300, 300) for key in ("x_mm", "y_mm", "z_mm")}


def _limits(r):
    ramps = {"accel_time_s": r.uniform(0.1, 0.4), "decel_time_s": r.uniform(0.1, 0.4)}
    curve = r.choice([{}, {}, {"s_curve_percent": 100}, {"s_curve_percent": r.uniform(5, 95)}])
    return {"speed_m_s": r.uniform(0.4, 2), "stroke_mm": r.uniform(300, 1200), **ramps, **curve}


def _guide(r):
    spacing = {"l1_mm": r.uniform(150, 500), "l2_mm": r.uniform(150, 500)}
    counts = {"rails": r.choice([1, 2, 2, 3]), "blocks_per_rail": r.choice([2, 2, 3])}
    drive = {"h1_mm": r.uniform(-60, 60), "h2_mm": r.uniform(-60, 60), "moving": r.choice(["blocks", "rails"])}
    asked = {"load_factor": 1.6, "preload": r.choice(["P0", "P1", "P2"])}
    return {"layout": spacing | counts | drive, "motion": _limits(r), "requirements": asked, "block": BLOCK}


def _steps(r, count, target):
    def step(index):
        name = {"name": NAMES[index]} if index < len(NAMES) else r.choice([{}, {"name": r.choice(NAMES)}])
        if index > 1 and r.random() < 0.25:
            return name | {"pause_s": r.uniform(0.1, 3)}
        slower = r.choice([{}, {}, {"speed_m_s": r.uniform(0.02, 0.4)}, {"accel_m_s2": r.uniform(0.2, 1)}])
        return name | {"to_mm": target()} | slower

    return [step(index) for index in range(count)]


def _when(r):
    return r.choice([{}, {"during": r.sample(NAMES, r.randint(1, 2))}])


def _forces(r, when):
    forces = [
        {
            "axis": r.choice("xyz"),
            "n": r.uniform(-2500, 2500),
            "fixed_to": r.choice(["table", "base"]),
            **_place(r),
            **when(),
        }
        for _ in range(3)
    ]
    return {"forces": forces, "moments": [{"axis": r.choice("xyz"), "nm": r.uniform(-150, 150), **when()}]}


def random_cycle(seed, steps=None):
    r = random.Random(seed)
    sheet = {"kind": "rail", **_guide(r)}
    sheet["layout"] |= {"alpha_deg": r.uniform(-180, 180), "beta_deg": r.uniform(-90, 90)}
    motion = sheet["motion"]
    motion["steps"] = _steps(r, steps or r.randint(3, 9), lambda: r.uniform(0, motion["stroke_mm"]))
    motion |= r.choice([{}, {"cycles_per_min": 0.01}])

    def when():
        return _when(r) | {"stroke": r.choice(["both", "both", "forward", "return"])}

    masses = [{"kg": r.uniform(20, 90), **_place(r)}, {"kg": r.uniform(5, 60), **_place(r), **when()}]
    return sheet | {"masses": masses} | _forces(r, when)


def random_machine(seed, steps=None, axes=None):
    r = random.Random(seed)

    def axis(name):
        travel, side = r.sample("xyz", 2)
        masses = [{"kg": r.uniform(10, 60), **_place(r)}, {"kg": r.uniform(2, 30), **_place(r), **_when(r)}]
        ways = {"travel": r.choice("+-") + travel, "table_side": r.choice("+-") + side}
        return {"name": name, **ways, "centre_mm": [*_place(r).values()], "masses": masses, **_guide(r)}

    stacked = [axis(name) for name in "ABC"[: axes or r.randint(2, 3)]]

    def target():
        return {each["name"]: r.uniform(0, each["motion"]["stroke_mm"]) for each in [stacked[0], *r.sample(stacked, 1)]}

    sheet = {"kind": "machine", "axes": stacked, "steps": _steps(r, steps or r.randint(3, 8), target)}
    return sheet | _forces(r, lambda: _when(r)) | r.choice([{}, {"cycles_per_min": 0.01}])
