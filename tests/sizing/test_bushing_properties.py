"""Bushings that pass, checked against the CSV tables with statics and a beam that share no code with the solver."""

import csv
import json
import random
from math import cos, pi, radians, sin
from pathlib import Path

import numpy as np
import pytest

from calculator.sizing import service
from tests import reference
from tests.sizing import linear_programme

pytestmark = pytest.mark.django_db
TABLES = Path(__file__).parents[2] / "fixtures" / "catalogue"
SLACK = 1.002  # the solver reads the stroke at 101 places


def table(name):
    with (TABLES / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return {row["designation"]: row for row in csv.DictReader(file)}


BUSHINGS, SHAFTS, SUPPORTS = table("nbs_bushings"), table("nbs_shafts"), table("nbs_shaft_supports")


def random_sheet(seed):
    r = random.Random(seed)
    l1_mm, stroke_mm, scale = r.randint(40, 400), r.randint(150, 900), r.choice([0.1, 0.3, 1, 3])

    def place():
        return {key: r.randint(-120, 120) for key in ("x_mm", "y_mm", "z_mm")}

    shaft = {"support": r.choice(["continuous", "ends", "ends", "clamped_ends"]), "series": r.choice(["SGB", "SGD"])}
    if shaft["support"] != "continuous":
        shaft["span_mm"] = l1_mm + stroke_mm + r.choice([45, 70, 100, 150, 400])
        shaft |= r.choice([{}, {"max_deflection_mm": 0.3}, {"max_deflection_mm": 20}])
    alpha_deg, beta_deg = r.choice([(0, 0), (0, 0), (90, 0), (180, 0), (0, -90), (20, -35)])
    counts = {"rails": r.choice([2, 2, 3]), "blocks_per_rail": r.choice([2, 2, 3])}
    forces = [{"axis": r.choice("xyz"), "n": scale * r.randint(-200, 200), **place()} for _ in range(r.randint(0, 2))]
    return {
        "kind": "bushing",
        "layout": {"l1_mm": l1_mm, "l2_mm": r.randint(50, 400), "alpha_deg": alpha_deg, "beta_deg": beta_deg, **counts},
        "masses": [{"kg": scale * r.randint(3, 30), **place()}],
        "forces": [force | {"q_percent": r.choice([0, 30, 70, 100])} for force in forces],
        "motion": {"speed_m_s": r.uniform(0.1, 0.7), "accel_time_s": 0.1, "decel_time_s": 0.2, "stroke_mm": stroke_mm},
        "requirements": {
            "life_km": r.choice([500, 5000, 30_000]),
            "load_factor": r.choice([1.2, 2]),
            "temperature_c": r.choice([20] * 12 + [-15, -25, 105]),
        },
        "shaft": shaft,
    }


def reactions(sheet):
    """Py and Pz as (state, bushing, 2): in every phase, with every part-time force on or off."""
    points, states = list(reference.positions(sheet)), []
    for stroke, acceleration, _start, _mm in reference.phases(sheet):
        sums = [np.zeros((len(points), 2))]
        for row, force, moment in reference.applied(sheet, stroke, acceleration):
            each = np.array([reference.components(points, x, z, force, moment, {}) for x, z in points])
            sums = [total + each for total in sums] + (sums if row.get("q_percent", 100) < 100 else [])
        states += sums
    return np.array(states)


def bent(span_mm, clamped, at_mm, loads_n, weight_n_mm):
    """E·I times deflection and slope under the loads, as (2, state, load, plane), by Macaulay's method.

    Loads are (state, load, plane), and the weight (plane).
    """

    def loaded(x):
        beyond = np.clip(x[:, None] - at_mm, 0, None)
        x = x[:, None]
        sag = beyond**3 / 6 @ loads_n + weight_n_mm * x**4 / 24
        return sag, beyond**2 / 2 @ loads_n + weight_n_mm * x**3 / 6

    (sag, slope), (end_sag, end_slope), x = loaded(at_mm), loaded(np.array([span_mm])), at_mm[:, None]
    if clamped:  # add a·x³ + b·x², so that the far end is level too
        a = (2 * end_sag / span_mm - end_slope) / span_mm**2
        b = -end_sag / span_mm**2 - a * span_mm
        return np.array([sag + a * x**3 + b * x**2, slope + 3 * a * x**2 + 2 * b * x])
    end_moment = (span_mm - at_mm)[None] @ loads_n + weight_n_mm * span_mm**2 / 2
    a = -end_moment / (6 * span_mm)  # add a·x³ + b·x, so that the far end is free to turn
    b = -end_sag / span_mm - a * span_mm**2
    return np.array([sag + a * x**3 + b * x, slope + 3 * a * x**2 + b])


def assert_nothing_collides(sheet, bushing, support):
    layout, length_mm = sheet["layout"], float(bushing["length_mm"])
    sizes, support_sizes = (json.loads((row or {}).get("dimensions_mm") or "{}") for row in (bushing, support))
    widths_mm = [float(bushing["outer_diameter_mm"] or 0), sizes.get("W", 0)]
    widths_mm += [sizes["D1"]] if bushing["kind"] == "flanged bushing" else []
    widths_mm += [support_sizes["W" if support["kind"] == "end support" else "S1"]] if support else []
    assert layout["l1_mm"] / (layout["blocks_per_rail"] - 1) >= length_mm
    assert layout["l2_mm"] / (layout["rails"] - 1) >= max(widths_mm)
    assert (bushing["open"] == "true") == (sheet["shaft"]["support"] == "continuous")
    if span_mm := sheet["shaft"].get("span_mm"):
        assert span_mm - support_sizes.get("L", 0) >= sheet["motion"]["stroke_mm"] + layout["l1_mm"] + length_mm


def assert_the_shaft_is_stiff_enough(sheet, shaft):
    layout, span_mm, diameter_mm = sheet["layout"], sheet["shaft"]["span_mm"], float(shaft["diameter_mm"])
    stiffness = (200_000 if shaft["stainless"] == "true" else 206_000) * pi * diameter_mm**4 / 64
    alpha, beta = radians(layout["alpha_deg"]), radians(layout["beta_deg"])
    weight_n_mm = 7.85e-6 * 9.80665 * pi * diameter_mm**2 / 4 * cos(beta) * np.array([cos(alpha), sin(alpha)])
    points, loads_n = np.array(list(reference.positions(sheet))), reactions(sheet)
    for z_mm in set(points[:, 1]):
        on_it = points[:, 1] == z_mm
        for travel in np.linspace(-0.5, 0.5, 11):
            at_mm = span_mm / 2 + travel * sheet["motion"]["stroke_mm"] + points[on_it, 0]
            line = bent(span_mm, sheet["shaft"]["support"] == "clamped_ends", at_mm, loads_n[:, on_it], weight_n_mm)
            sag_mm, slope = np.linalg.norm(line, axis=-1).max((1, 2)) / stiffness
            assert sag_mm <= SLACK * sheet["shaft"].get("max_deflection_mm", span_mm / 1000)
            assert slope <= SLACK * radians(0.5)


def assert_it_lasts(sheet, bushing, shaft):
    asked, ratings = sheet["requirements"], {"lift_off_ratio": 0.44 if bushing["open"] == "true" else 1}
    contact = reference.CONTACT[sheet["layout"]["blocks_per_rail"]]
    peak_n = max(reference.equivalent(values, ratings) for values in reactions(sheet).reshape(-1, 2).tolist())
    assert contact * float(bushing["static_rating_n"]) >= 3 * peak_n
    hardness = np.interp(float(shaft["hardness_min_hrc"]), (40, 50, 55, 58), (0.27, 0.53, 0.8, 1))
    rating_n = float(bushing["dynamic_rating_n"])
    ratings["dynamic_rating_n"] = rating_n
    # The nested schedule on every bushing, and the true worst on the one that wears most.
    means_n = reference.size(sheet, ratings | {"static_rating_n": 1})["means"]
    mean_n = max(*means_n, linear_programme.block_load_n(sheet, ratings, int(np.argmax(means_n)) + 1))
    assert 50 * (hardness * contact * rating_n / (asked["load_factor"] * mean_n)) ** 3 >= asked["life_km"]
    assert -20 <= asked["temperature_c"] <= 100


def test_a_bushing_that_passes_can_be_built_and_lasts():
    passed, reasons = 0, set()
    for seed in range(150):
        sheet = random_sheet(seed)
        result = service.size_data(sheet)
        reasons |= {code for candidate in result.candidates for code in candidate.fails}
        if not result.passes:
            continue
        passed += 1
        listed = {part.designation for part in result.selected.parts}
        bushing, shaft, support = (
            next((rows[name] for name in listed & set(rows)), None) for rows in (BUSHINGS, SHAFTS, SUPPORTS)
        )
        assert {row["shaft_diameter_mm"] for row in (bushing, support) if row} == {shaft["diameter_mm"]}, seed
        assert_nothing_collides(sheet, bushing, support)
        assert_it_lasts(sheet, bushing, shaft)
        if "span_mm" in sheet["shaft"]:
            assert_the_shaft_is_stiff_enough(sheet, shaft)
    assert passed >= 60
    assert reasons >= {
        "life",
        "static_safety",
        "spacing",
        "temperature",
        "shaft_deflection",
        "shaft_slope",
        "span_short",
    }


@pytest.mark.parametrize(("clamped", "load_divisor", "weight_factor"), [(False, 48, 5 / 384), (True, 192, 1 / 384)])
def test_the_beam_that_checks_them_follows_the_textbook(clamped, load_divisor, weight_factor):
    sag, slope = bent(500.0, clamped, np.array([250.0]), np.array([[[980.0, 0.0]]]), np.array([0.0, 0.06]))
    assert sag.ravel() == pytest.approx([980 * 500**3 / load_divisor, weight_factor * 0.06 * 500**4])
    assert slope.ravel() == pytest.approx([0, 0], abs=1e-3)
