"""Cycles and machines played in small steps of time. It knows no phases, and shares no code with the solver."""

from math import inf, radians

import numpy as np

G = 9.80665
TICKS = 1500  # in each ramp and each run at speed
PRELOAD = {"P1": 0.02, "P2": 0.05, "P3": 0.07}
CONTACT = {1: 1, 2: 0.81, 3: 0.72}
UNIT = dict(zip("xyz", np.eye(3), strict=True))


def direction(name):
    return UNIT[name[1]] * (1 if name[0] == "+" else -1)


def path(length_m, speed, up, down, s_curve):
    """Time step, distance gone and acceleration at each tick of one move."""
    speed = min(speed, (2 * length_m / (1 / up + 1 / down)) ** 0.5)
    times = speed / up, max(length_m / speed - speed / up / 2 - speed / down / 2, 0), speed / down
    middle = (np.arange(TICKS) + 0.5) / TICKS
    shape = np.minimum(1, np.minimum(middle, 1 - middle) / (s_curve / 2)) if s_curve else np.ones(TICKS)
    shape = shape / shape.mean()
    dt, a = np.repeat(times, TICKS) / TICKS, np.concatenate((up * shape, 0 * shape, -down * shape))
    v = np.cumsum(a * dt) - a * dt / 2
    ticking = dt > 1e-15
    at_rest = (0, 0), (0, length_m), (0, 0), (1e-30, 1e-30)  # for an instant at each end
    played = dt, np.cumsum(v * dt) - v * dt / 2, a, v
    return [np.append(values[ticking], ends) for values, ends in zip(played, at_rest, strict=True)]


def ticks(limits, steps, cycles_per_min):
    """Names, dt, and each axis's position in mm, speed and acceleration, as (tick, axis). `to` has NaN for no move."""
    at = np.zeros(len(limits))
    for step in steps:
        at = np.where(np.isnan(step["to"]), at, step["to"])
    parts, still = [], np.zeros((1, len(limits)))
    for step in steps:
        to = np.where(np.isnan(step["to"]), at, step["to"])
        if step.get("pause_s"):
            parts.append(([step.get("name")], [step["pause_s"]], at[None], still, still))
        elif length := np.linalg.norm(to - at):
            w = (to - at) / length
            moving = [(m, abs(share)) for m, share in zip(limits, w, strict=True) if share]
            speed = min(step.get("speed_m_s", inf), *(m["speed_m_s"] / share for m, share in moving))
            up, down = (
                min(step.get("accel_m_s2", inf), *(m["speed_m_s"] / m[key] / share for m, share in moving))
                for key in ("accel_time_s", "decel_time_s")
            )
            dt, s, a, v = path(
                length / 1000, speed, up, down, max(m.get("s_curve_percent", 0) for m, _ in moving) / 100
            )
            parts.append(([step.get("name")] * len(dt), dt, at + 1000 * np.outer(s, w), np.outer(v, w), np.outer(a, w)))
        at = to
    if cycles_per_min:
        parts.append(([None], [60 / cycles_per_min - sum(sum(part[1]) for part in parts)], at[None], still, still))
    names, *figures = zip(*parts, strict=True)
    return [name for run in names for name in run], *map(np.concatenate, figures)


def with_teeth(axis, force, moment, table_mm):
    """Adds what a rack's teeth do to the table. `table_mm` is its position from mid-stroke, as (tick, 1)."""
    rack, layout, feed = axis.get("drive", {}), axis["layout"], -force[:, :1]
    if "separating_towards" not in rack:
        return force, moment
    alpha, beta = radians(rack.get("pressure_angle_deg", 20)), radians(rack.get("helix_angle_deg", 0))
    push = abs(feed) * np.tan(alpha) / np.cos(beta) * direction(rack["separating_towards"])
    push += feed * np.tan(beta) * direction(rack.get("helix_towards", "+x"))
    pinion = table_mm * (rack.get("pinion_fixed_to") != "base") - table_mm * (layout.get("moving") != "rails")
    at = [rack.get("pinion_x_mm", 0), layout.get("h1_mm", 0), layout.get("h2_mm", 0)] + pinion * UNIT["x"]
    return force + push, moment + np.cross(at, push)


def block_loads(layout, force, moment, block):
    """P of each block as (tick, block), from the force and the moment in N·mm about the middle of the blocks."""
    moment = moment + np.cross([0, layout.get("h1_mm", 0), layout.get("h2_mm", 0)], force * [-1, 0, 0])
    rails, count = layout.get("rails", 2), layout.get("blocks_per_rail", 2)
    xs = np.linspace(-0.5, 0.5, count) * layout["l1_mm"]
    zs = np.linspace(-0.5, 0.5, rails) * layout["l2_mm"] if rails > 1 else [0]
    x, z = (each.ravel() for each in np.meshgrid(xs, zs))
    (_fx, fy, fz), (mx, my, mz), n = force.T[:, :, None], moment.T[:, :, None], len(x)
    py = -fy / n - mz * x / (x @ x) + (mx * z / (z @ z) if rails > 1 else 0)
    rolling = 0 if rails > 1 else abs(mx) / 1000 / n * block["static_rating_n"] / block["m0x_nm"]
    return abs(py) + abs(-fz / n + my * x / (x @ x)) + rolling


def verdict(axis, load_n, way_m, cycle_s, peak_n):
    asked, block, fc = axis["requirements"], axis["block"], CONTACT[axis["layout"].get("blocks_per_rail", 2)]
    preload, f = PRELOAD.get(asked.get("preload"), 0) * block["dynamic_rating_n"], asked["load_factor"] * load_n
    carried = np.where(f < 2**1.5 * preload, preload * (1 + f / (2**1.5 * preload or 1)) ** 1.5, f)
    found = {"peak_load_n": peak_n, "static_safety": fc * block["static_rating_n"] / peak_n}
    if not way_m.sum():
        return found | {"life_km": inf, "life_h": inf, "mean_load_n": 0}
    mean_n, carried_n = (np.cbrt(way_m @ each**3 / way_m.sum()).max() for each in (load_n, carried))
    life_km = 50 * (fc * block["dynamic_rating_n"] / carried_n) ** 3
    return found | {"mean_load_n": mean_n, "life_km": life_km, "life_h": life_km / way_m.sum() * cycle_s / 3.6}


def acting(row, names):
    return np.array([not row.get("during") or name in row["during"] for name in names])[:, None]


def point(row):
    return np.array([row.get(f"{axis}_mm", 0) for axis in "xyz"])


def play_axis(sheet):
    """A rail sheet with steps. Also gives the time step, speed, acceleration and drive force, without friction."""
    layout, motion = sheet["layout"], sheet["motion"]
    steps = [step | {"to": np.array([step.get("to_mm", np.nan)])} for step in motion["steps"]]
    names, dt, at, v, a = ticks([motion], steps, motion.get("cycles_per_min"))
    alpha, beta = radians(layout.get("alpha_deg", 0)), radians(layout.get("beta_deg", 0))
    gravity = G * np.array([np.sin(beta), -np.cos(beta) * np.cos(alpha), -np.cos(beta) * np.sin(alpha)])
    table = (at - motion["stroke_mm"] / 2) * UNIT["x"]
    blocks = table * (layout.get("moving") != "rails")
    force, moment = np.zeros((len(dt), 3)), np.zeros((len(dt), 3))
    for row in sheet.get("masses", []) + sheet.get("forces", []) + sheet.get("moments", []):
        on = acting(row, names) * {"forward": v > 0, "return": v < 0}.get(row.get("stroke"), True)
        own = on * (row.get("kg", 0) * (gravity - a * UNIT["x"]) + row.get("n", 0) * UNIT[row.get("axis", "x")])
        arm = point(row) + table * (row.get("fixed_to") != "base") - blocks
        force += own
        moment += np.cross(arm, own) + on * 1000 * row.get("nm", 0) * UNIT[row.get("axis", "x")]
    load_n = block_loads(layout, *with_teeth(sheet, force, moment, table[:, :1]), sheet["block"])
    return verdict(sheet, load_n, abs(v[:, 0]) * dt, dt.sum(), load_n.max()), (dt, v[:, 0], a[:, 0], -force[:, 0])


def machine_loads(sheet, index, at, a, on):
    axes = sheet["axes"]
    travels = np.array([direction(axis["travel"]) for axis in axes])

    def with_axes(values, count):
        return values[:, :count] @ travels[:count]

    centre = axes[index]["centre_mm"] + with_axes(at, index + (axes[index]["layout"].get("moving") != "rails"))
    rows = [(row, k + 1) for k, axis in enumerate(axes) if k >= index for row in axis.get("masses", [])]
    rows += [
        (row, len(axes) * (row.get("fixed_to") != "base")) for row in sheet.get("forces", []) + sheet.get("moments", [])
    ]
    force, moment = np.zeros((len(at), 3)), np.zeros((len(at), 3))
    for row, count in rows:
        along = UNIT[row.get("axis", "x")]
        own = on(row) * (row.get("kg", 0) * ([0, 0, -G] - with_axes(a, count)) + row.get("n", 0) * along)
        place = point(row) + with_axes(at, count)
        if row.get("counterweight"):
            lift = travels[count - 1]
            speeding = with_axes(a, count - 1) - a[:, [count - 1]] * lift
            own = on(row) * row["kg"] * ([0, 0, -G] - speeding)
            if count - 1 == index:  # the rope holds it up, and pulls the table up as much
                own = own * [0, 0, -1]
            else:
                place = place + (axes[count - 1]["motion"]["stroke_mm"] - 2 * at[:, [count - 1]]) * lift
        force += own
        moment += np.cross(place - centre, own) + on(row) * 1000 * row.get("nm", 0) * along
    y = direction(axes[index]["table_side"])
    frame = np.array([travels[index], y, np.cross(travels[index], y)])
    table_mm = at[:, [index]] - axes[index]["motion"]["stroke_mm"] / 2
    own = with_teeth(axes[index], force @ frame.T, moment @ frame.T, table_mm)
    return block_loads(axes[index]["layout"], *own, axes[index]["block"])


def play_machine(sheet):
    axes, limits = sheet["axes"], [axis["motion"] for axis in sheet["axes"]]
    steps = [
        step | {"to": np.array([step.get("to_mm", {}).get(axis["name"], np.nan) for axis in axes])}
        for step in sheet["steps"]
    ]
    names, dt, at, v, a = ticks(limits, steps, sheet.get("cycles_per_min"))
    hardest = [
        m["speed_m_s"] / min(m["accel_time_s"], m["decel_time_s"]) / (1 - m.get("s_curve_percent", 0) / 200)
        for m in limits
    ]
    corners = np.array(list(np.ndindex(*[2] * 2 * len(axes))))
    ends, jerks = (
        corners[:, : len(axes)] * [m["stroke_mm"] for m in limits],
        (2 * corners[:, len(axes) :] - 1) * hardest,
    )
    for index, axis in enumerate(axes):
        load_n = machine_loads(sheet, index, at, a, lambda row: acting(row, names))
        jogged_n = machine_loads(sheet, index, ends, jerks, lambda row: "kg" in row or not row.get("during"))
        yield verdict(axis, load_n, abs(v[:, index]) * dt, dt.sum(), max(load_n.max(), jogged_n.max()))
