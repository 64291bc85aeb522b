"""The rail method once more, in plain Python loops and from statics, sharing no code with the solver.

Tests compare the solver with it. It takes sheets as JSON data.
"""

import math
from itertools import pairwise, product

CONTACT = {1: 1, 2: 0.81, 3: 0.72, 4: 0.66, 5: 0.61}
PRELOAD = {"P1": 0.02, "P2": 0.05, "P3": 0.07}


def cross(a, b):
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def phases(sheet):
    """(stroke, acceleration, where it starts, signed distance in mm). The ramps must fit into the stroke."""
    motion = sheet["motion"]
    v, stroke = motion["speed_m_s"], motion["stroke_mm"]
    up, down = v * motion["accel_time_s"] / 2 * 1000, v * motion["decel_time_s"] / 2 * 1000
    assert up + down <= stroke
    for name, sign in (("forward", 1), ("return", -1)):
        place = -sign * stroke / 2
        for a, mm in ((v / motion["accel_time_s"], up), (0, stroke - up - down), (-v / motion["decel_time_s"], down)):
            yield name, sign * a, place, sign * mm
            place += sign * mm


def positions(sheet):
    layout = sheet["layout"]
    rails, count = layout.get("rails", 2), layout.get("blocks_per_rail", 2)
    for rail in range(rails):
        z = -layout["l2_mm"] / 2 + rail * layout["l2_mm"] / (rails - 1) if rails > 1 else 0
        xs = [layout["l1_mm"] / 2 - i * layout["l1_mm"] / (count - 1) if count > 1 else 0 for i in range(count)]
        yield from ((x, z) for x in (reversed(xs) if rail % 2 else xs))


def applied(sheet, stroke, acceleration, shift=0):
    """(row, force, moment about the origin in N·mm) of each load of the stroke, with the drive's reaction."""
    layout = sheet["layout"]
    alpha, beta = math.radians(layout.get("alpha_deg", 0)), math.radians(layout.get("beta_deg", 0))
    gravity = [math.sin(beta), -math.cos(beta) * math.cos(alpha), -math.cos(beta) * math.sin(alpha)]
    for row in sheet.get("masses", []) + sheet.get("forces", []) + sheet.get("moments", []):
        if row.get("stroke", "both") not in ("both", stroke):
            continue
        force = [row.get("kg", 0) * (9.80665 * g - a) for g, a in zip(gravity, (acceleration, 0, 0), strict=True)]
        couple = [0, 0, 0]
        if "axis" in row:
            force["xyz".index(row["axis"])] = row.get("n", 0)
            couple["xyz".index(row["axis"])] = 1000 * row.get("nm", 0)
        arm = [row.get("x_mm", 0) + shift, row.get("y_mm", 0), row.get("z_mm", 0)]
        drive = cross([0, layout.get("h1_mm", 0), layout.get("h2_mm", 0)], [-force[0], 0, 0])
        yield row, force, [a + b + c for a, b, c in zip(cross(arm, force), drive, couple, strict=True)]


def components(points, x, z, force, moment, block):
    n, xx, zz = len(points), sum(p[0] ** 2 for p in points), sum(p[1] ** 2 for p in points)
    py = -force[1] / n - (moment[2] * x / xx if xx else 0) + (moment[0] * z / zz if zz else 0)
    pz = -force[2] / n + (moment[1] * x / xx if xx else 0)
    carried = [0] * (not zz) + [1, 2] * (not xx)
    per_nm = [block["static_rating_n"] / block[f"m0{'xyz'[axis]}_nm"] for axis in carried]
    return [
        py,
        pz / block.get("lateral_ratio", 1),
        *(moment[a] / 1000 / n * w for a, w in zip(carried, per_nm, strict=True)),
    ]


def equivalent(values, block):
    return (values[0] if values[0] > 0 else -values[0] / block.get("lift_off_ratio", 1)) + sum(map(abs, values[1:]))


def total(rows, count):
    return [sum(row[c] for row in rows) for c in range(count)]


def schedules(loads, count, block):
    """For each pattern of signs, (share, P) of each slice."""
    for signs in product((1, -1), repeat=count):
        sigma = [signs[0] if signs[0] > 0 else -1 / block.get("lift_off_ratio", 1), *signs[1:]]
        windows = []
        for row, values in loads:
            q = row.get("q_percent", 100) / 100
            early = sum(s * v for s, v in zip(sigma, values, strict=True)) >= -1e-9
            windows.append((row["start_percent"] / 100 if "start_percent" in row else 0 if early else 1 - q, q, values))
        cuts = sorted({0, 1, *(round(edge % 1, 12) for start, q, _ in windows for edge in (start, start + q))})
        yield [
            (b - a, equivalent(total([v for start, q, v in windows if ((a + b) / 2 - start) % 1 < q], count), block))
            for a, b in pairwise(cuts)
        ]


def size(sheet, block):
    """Life, safety and block loads for moving blocks, at 90 %, up to 100 °C and with a given load factor.

    Untimed loads get a schedule that can happen. The worst one is in tests/sizing/linear_programme.py.
    """
    asked, points = sheet["requirements"], list(positions(sheet))
    p = 10 / 3 if block.get("rolling_element") == "roller" else 3
    preload = PRELOAD.get(asked.get("preload"), 0) * block["dynamic_rating_n"]
    cycle = [(abs(mm), list(applied(sheet, stroke, a))) for stroke, a, _, mm in phases(sheet)]
    means, peaks, carried = [], [], []
    for x, z in points:
        count = len(components(points, x, z, [0] * 3, [0] * 3, block))
        mean = worn = peak = 0
        for mm, rows in cycle:
            loads = [(row, components(points, x, z, force, moment, block)) for row, force, moment in rows]
            tried = list(schedules(loads, count, block))
            peak = max(peak, *(load for slices in tried for _, load in slices))
            for share, load in max(tried, key=lambda slices: sum(share * load**p for share, load in slices)):
                weight, f = share * mm / (2 * sheet["motion"]["stroke_mm"]), asked["load_factor"] * load
                mean += weight * load**p
                worn += weight * (preload * (1 + f / (2**1.5 * preload)) ** 1.5 if f < 2**1.5 * preload else f) ** p
        means.append(mean ** (1 / p))
        peaks.append(peak)
        carried.append(worn ** (1 / p))
    fc = CONTACT[sheet["layout"].get("blocks_per_rail", 2)]
    return {
        "means": means,
        "peaks": peaks,
        "life_km": 50 * (fc * block["dynamic_rating_n"] / max(carried)) ** p,
        "static_safety": fc * block["static_rating_n"] / max(peaks),
    }
