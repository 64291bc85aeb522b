"""Splines and rotary bushings on seeded sheets. The plain calculation here shares no code with the solver."""

import copy
from math import cos, pi, radians, sin

import numpy as np
import pytest
from pytest import approx

from calculator.sizing import service
from tests.sizing.one_shaft_sheets import random_sheet

pytestmark = pytest.mark.django_db
SEEDS = range(20)
FIGURES = ("life_km", "static_safety", "bearing_life_h", "shaft_stress_n_mm2", "shaft_deflection_mm")


def states(sheet, count=400):
    """Force and moment about the origin, and how far the table is from mid-stroke, at evenly spaced places."""
    layout, motion = sheet["layout"], sheet["motion"]
    alpha, beta, stroke = radians(layout["alpha_deg"]), radians(layout["beta_deg"]), motion["stroke_mm"]
    gravity = 9.80665 * np.array([sin(beta), -cos(beta) * cos(alpha), -cos(beta) * sin(alpha)])
    v, up, down = motion["speed_m_s"], motion["accel_time_s"], motion["decel_time_s"]
    ramps = [500 * v * up, stroke - 500 * v * (up + down), 500 * v * down]
    for way in (1, -1):
        moving = zip(np.cumsum([0, *ramps]), ramps, (v / up, 0, -v / down), strict=False)
        for start, length, gain in (*moving, (0, 0, 0), (stroke, 0, 0)):  # and standing at each end
            for along in np.linspace(0, 1, count):
                u, force, moment = way * (start + along * length - stroke / 2), np.zeros(3), np.zeros(3)
                for row in sheet["masses"] + sheet["forces"] + sheet["moments"]:
                    if way < 0 and row.get("stroke") == "forward":
                        continue
                    axis = np.eye(3)["xyz".index(row.get("axis", "x"))]
                    pull = row["kg"] * (gravity - [way * gain, 0, 0]) if "kg" in row else row.get("n", 0) * axis
                    x = row.get("x_mm", 0) + u * (sheet["shaft"]["support"] == "overhung")
                    force += pull
                    moment += (
                        np.cross([x, row.get("y_mm", 0), row.get("z_mm", 0)], pull) + 1000 * row.get("nm", 0) * axis
                    )
                moment -= np.cross([0, layout["h1_mm"], layout["h2_mm"]], [force[0], 0, 0])
                yield force, moment, u, length / (2 * stroke) / (count - 1) * (0.5 if along in (0, 1) else 1)


def loads_n(sheet, row, force, moment, k):
    if l1 := sheet["layout"].get("l1_mm"):
        return [
            abs(force[1] / 2 + side * moment[2] / l1)
            + abs(force[2] / 2 - side * moment[1] / l1)
            + k * abs(moment[0]) / 2
            for side in (1, -1)
        ]
    n, which = (2, "pair") if sheet["layout"].get("paired") else (1, "single")
    e = row[f"moment_factor_{which}_per_mm"] or row["static_rating_n"] / row[f"moment_{which}_nm"] / 1000
    return [(abs(force[1]) + abs(force[2]) + k * abs(moment[0])) / n + e * (abs(moment[1]) + abs(moment[2]))]


@pytest.mark.parametrize("seed", SEEDS)
def test_life_safety_and_bending_agree_with_a_plain_calculation(seed):
    sheet = random_sheet(seed)
    result = service.size_data(sheet)
    found, row, played = result.selected, result.selected.product.row, list(states(sheet, 25))
    c, c0, fc = row["dynamic_rating_n"], row["static_rating_n"], 0.81 if sheet["layout"].get("paired") else 1
    k, k0 = (c / row["dynamic_torque_nm"], c0 / row["static_torque_nm"]) if "nut" in sheet else (0, 0)
    cubes = sum(share * np.power(loads_n(sheet, row, f, m, k / 1000), 3) for f, m, _u, share in played)
    ratio = 0.62 * (fc * c / 1.3) ** 3 / cubes.max()
    if row.get("rating_basis") == "mrev":
        dm, rpm = row["pitch_factor"] * row["shaft_diameter_mm"], sheet["motion"]["rotation_rpm"]
        slide = 10 * sheet["motion"]["stroke_mm"] * result.cycles_per_min
        assert found.life_h == approx(
            1e6 * ratio / 60 / (np.hypot(dm * rpm, slide) / dm if rpm else slide / pi / dm), 3e-3
        )
    else:
        # A bushing that is rated by distance also rolls round its shaft.
        round_mm = pi * row["shaft_diameter_mm"] * sheet["motion"]["rotation_rpm"] * ("bushing" in sheet)
        along_mm = 2 * sheet["motion"]["stroke_mm"] * result.cycles_per_min
        assert found.life_km == approx(50 * ratio * along_mm / np.hypot(along_mm, round_mm), 3e-3)
    assert found.static_safety == approx(
        fc * c0 / max(max(loads_n(sheet, row, f, m, k0 / 1000)) for f, m, *_ in played)
    )
    assert min(block.life_km for block in found.blocks) == approx(found.life_km)
    if sheet["shaft"]["support"] == "overhung":
        # The true moment at the front nut, at every place, is never above the one that the shaft is checked for.
        front = sheet["layout"].get("l1_mm", 0) / 2
        most = max(np.hypot(m[1] + front * f[2], m[2] - front * f[1]) for f, m, *_ in played)
        assert 1000 * found.shaft_moment_nm >= most * (1 - 1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_never_gives_more_life(seed):
    sheet = random_sheet(seed, shares=(0, 30, 100))
    heavier = copy.deepcopy(sheet)
    for name, key in (("masses", "kg"), ("forces", "n"), ("moments", "nm")):
        for row in heavier[name]:
            row[key] *= 1.2
    light, heavy = service.size_data(sheet), service.size_data(heavier)
    assert heavy.selected.life_km == approx(light.selected.life_km / 1.2**3, 1e-3)
    assert heavy.selected.shaft_stress_n_mm2 > light.selected.shaft_stress_n_mm2
    passing = [{each.designation for each in result.candidates if each.passes} for result in (heavy, light)]
    assert passing[0] <= passing[1]


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_changes_nothing(seed):
    sheet = random_sheet(seed, shares=(0, 30, 100))
    mirrored = copy.deepcopy(sheet)
    mirrored["layout"] |= {"alpha_deg": -sheet["layout"]["alpha_deg"], "h2_mm": -sheet["layout"]["h2_mm"]}
    for row in mirrored["masses"] + mirrored["forces"]:
        row["z_mm"] *= -1
    for row in mirrored["forces"]:
        row["n"] *= -1 if row["axis"] == "z" else 1
    for row in mirrored["moments"]:
        row["nm"] *= 1 if row["axis"] == "z" else -1
    one, other = (service.size_data(each).selected for each in (sheet, mirrored))
    assert [getattr(other, key) or 0 for key in FIGURES] == approx([getattr(one, key) or 0 for key in FIGURES], 2e-3)
