"""Sheets for slides, actuators and slide screws, and their loads worked out by stepping through the stroke."""

import random
from math import cos, radians, sin

import numpy as np

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from tests.helpers import cases

G = 9.80665
CASES = cases("slide") | cases("actuator") | cases("slide_screw")


def sheet_of(name, changes=None):
    return with_changes(CASES[name]["sheet"], changes or {})


def sized(name, changes=None):
    return service.size_data(sheet_of(name, changes))


def errors(name, changes):
    try:
        sized(name, changes)
    except SheetError as error:
        return {each.field: each.message for each in error.errors}
    return {}


def warnings(result):
    return {each.code: each.message for each in result.warnings}


def random_sheet(kind, seed, *, shares=(100,)):
    """A slide sheet is of a table, a way or a gonio way in turn."""
    r = random.Random(seed)

    def place():
        return {key: r.uniform(-40, 40) for key in ("x_mm", "y_mm", "z_mm")}

    def acts():
        return {"stroke": r.choice(["both", "both", "forward", "return"]), "q_percent": r.choice(shares)}

    sheet = {
        "kind": kind,
        "layout": {"alpha_deg": r.choice([0, 90, 180, 25]), "beta_deg": r.choice([0, 0, -90, 35])},
        "masses": [{"kg": r.uniform(0.5, 6), **place()} for _ in range(2)],
        "forces": [{"axis": axis, "n": r.uniform(-60, 60), **place(), **acts()} for axis in "xyz"],
        "moments": [{"axis": r.choice("xyz"), "nm": r.uniform(-2, 2), **acts()}],
        "motion": {"speed_m_s": 0.1, "accel_time_s": r.uniform(0.02, 0.06), "decel_time_s": r.uniform(0.02, 0.06)},
        "requirements": {"life_km": 3000, "reliability_percent": 95},
    }
    sheet["motion"]["stroke_mm"] = r.uniform(10, 28) if kind == "slide" else r.uniform(40, 400)
    if kind != "slide_screw":
        sheet["requirements"]["load_factor"] = 1.3
    if kind == "slide":
        sheet["requirements"]["slide_type"] = ("table", "way", "gonio", "way")[seed % 4]
        sheet["layout"] |= {"h1_mm": r.uniform(-20, 20), "h2_mm": r.uniform(-20, 20)}
        sheet["layout"] |= ({}, {"l2_mm": 90}, {"l2_mm": 70, "radius_mm": 110}, {})[seed % 4]
    if kind == "slide_screw":
        sheet["mounting"] = {"ends": r.choice(["fixed-supported", "fixed-fixed"]), "friction": 0.05}
    return sheet


def stepped(sheet, *, overhang=0.0, steps=4000):
    """For steady loads, at equal steps out and back: the direction, the acceleration, and the force and moment."""
    motion, layout = sheet["motion"], sheet["layout"]
    speed, stroke, alpha, beta = motion["speed_m_s"], motion["stroke_mm"], layout["alpha_deg"], layout["beta_deg"]
    gravity = G * np.array([sin(radians(beta)), *(-cos(radians(beta)) * f(radians(alpha)) for f in (cos, sin))])
    up, down = motion["accel_time_s"], motion["decel_time_s"]
    gone = (np.arange(steps) + 0.5) / steps * stroke
    gain = speed * ((gone < 500 * speed * up) / up - (stroke - gone < 500 * speed * down) / down)
    gain[[0, -1]] = 0  # it stands at each end
    way, drive = np.repeat([1.0, -1.0], steps), np.array([0, layout.get("h1_mm", 0), layout.get("h2_mm", 0)])
    acceleration, shift = way * np.tile(gain, 2), way * np.tile(gone - stroke / 2, 2) * overhang
    force, moment, x = np.zeros((2 * steps, 3)), np.zeros((2 * steps, 3)), np.eye(3)[0]
    for row in (*sheet["masses"], *sheet["forces"], *sheet["moments"]):
        on = (way != {"forward": -1, "return": 1}.get(row.get("stroke")))[:, None]
        axis = np.eye(3)["xyz".index(row.get("axis", "x"))]
        own = on * (row.get("n", 0) * axis + row.get("kg", 0) * (gravity - np.outer(acceleration, x)))
        at = np.array([row.get(f"{name}_mm", 0) for name in "xyz"]) + np.outer(shift, x)
        force += own
        moment += np.cross(at, own) - np.cross(drive, own * x) + on * 1000 * row.get("nm", 0) * axis
    return way, acceleration - gravity[0], force, moment
