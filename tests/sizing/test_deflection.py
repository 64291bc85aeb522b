import csv
import random
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import minimize

from calculator.engine import deflection, stiffness
from calculator.engine.stiffness import ElasticBlock, Springs
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from catalog import snapshot
from catalog.models import OtherBlock
from tests.helpers import rail_sheet, repeated

pytestmark = pytest.mark.django_db

CREEPING = {"speed_m_s": 0.01, "accel_time_s": 1000, "decel_time_s": 1000, "stroke_mm": 600}
FOUR_BLOCKS = {"l1_mm": 400, "l2_mm": 300}
POINT = {"x_mm": 100, "y_mm": 250, "z_mm": 0}
with Path(__file__).with_name("published_block_stiffness.csv").open() as file:
    PUBLISHED = list(csv.DictReader(file))


def sheet(block="SNA 25", preload="P1", **sections):
    given = {"layout": FOUR_BLOCKS, "motion": CREEPING, "requirements": {"preload": preload}, "tool_point": POINT}
    return {"format": 1, "kind": "rail", "block": block} | given | sections


def shift_um(data):
    return list(service.size_data(data).model_dump()["selected"]["deflection_um"].values())


def force(axis, n, **more):
    return {"axis": axis, "n": n} | more


@pytest.mark.parametrize(
    ("data", "expected_um"),
    [
        (sheet(preload="P2", forces=[force("y", -8000)], tool_point={}), [0, 4.157, 0]),
        (
            sheet(
                layout=FOUR_BLOCKS | {"h1_mm": -20},
                masses=[{"kg": 150, "x_mm": 50, "y_mm": 120, "z_mm": -30}],
                forces=[force("z", 2000, **POINT), force("x", -1000, **POINT)],
            ),
            [0.977, 0.812, 5.830],
        ),
        (
            sheet(
                "SLA 35",
                "P0",
                layout={"rails": 1, "blocks_per_rail": 1},
                forces=[force("y", -1000, x_mm=80, y_mm=100, z_mm=60)],
                tool_point={"x_mm": 80, "y_mm": 100, "z_mm": 60},
            ),
            [18.46, 93.08, 127.95],
        ),
    ],
)
def test_a_separately_worked_case_gives_its_shift(data, expected_um):
    assert shift_um(data) == pytest.approx(expected_um, rel=0.005)


def test_blocks_without_preload_follow_hertz():
    # Each block has 2000 N on the 16 slices of two rows: 2000 = 63.84 · δ^1.5.
    data = sheet(preload="P0", forces=[force("y", -8000)])
    assert shift_um(data) == pytest.approx([0, (2000 / 63.84) ** (2 / 3), 0], abs=0.002)


def model_over_published(row):
    """Of the deflection of one block, under the published load or a small one."""
    block = ElasticBlock(float(row["size"]), float(row["body_length_mm"]), 1, 0.01, float(row["preload_taken_n"]))
    load_n = float(row["load_n"] or 10)
    pose = Springs(block, np.zeros(1), np.zeros(1)).poses(np.array([[load_n, 0, 0, 0, 0]]))
    return pose[0, 0] / (load_n / float(row["stiffness_n_per_um"]))


def test_the_constant_is_the_best_fit_to_the_published_stiffness():
    ratios = np.array([model_over_published(row) for row in PUBLISHED if row["use"] == "fit"])
    # At a given preload the deflection goes as K^(−2/3).
    best = stiffness.FITTED_CONSTANT * np.exp(np.log(ratios).mean()) ** 1.5
    assert (len(ratios), round(best, 1)) == (30, 5.6)
    assert np.percentile(ratios, [0, 100]) == pytest.approx([0.78, 1.18], abs=0.01)


def test_the_likely_range_holds_the_published_figures_of_like_blocks():
    published_over_model = [1 / model_over_published(row) for row in PUBLISHED if row["use"] == "test"]
    assert len(published_over_model) == 41
    assert stiffness.LIKELY[0] <= min(published_over_model) <= max(published_over_model) <= stiffness.LIKELY[1]


@pytest.mark.parametrize("seed", repeated(range(12), quick=range(6)))
def test_the_table_settles_where_a_general_minimiser_finds_the_least_energy(seed):
    r = random.Random(seed)
    block = ElasticBlock(25, 57, 40_000, 360, r.choice([0, 428, 1500]))
    places = list(product(r.choice([[0], [-200, 200]]), r.choice([[0], [-150, 150]])))
    wrench = np.array([r.choice([0, r.uniform(-most, most)]) for most in (9e3, 9e3, 1e5, 1e5, 1e5)])
    arms = np.array(
        [
            (sy, sz, sy * sz * 9 - sy * z, -sz * x, sy * x)
            for centre, z in places
            for x in (centre + 57 * ((j + 0.5) / 8 - 0.5) for j in range(8))
            for sy, sz in product((1, -1), repeat=2)
        ]
    )
    unit, squeeze_um = np.abs(arms).max(0), (block.preload_n / 63.84) ** (2 / 3)

    def energy(pose):
        delta = np.maximum(squeeze_um + arms @ (pose / unit), 0)
        return (0.4 * 3.99 * delta**2.5).sum() - pose / unit @ wrench, (3.99 * delta**1.5 @ arms - wrench) / unit

    expected = minimize(energy, np.zeros(5), jac=True, options={"gtol": 1e-7}).x
    (pose,) = Springs(block, *np.array(places, dtype=float).T).poses(wrench[None])
    assert pose * unit == pytest.approx(expected, abs=0.01)


def part_time_forces(seed, count):
    r = random.Random(seed)
    places = ({key: r.randint(-300, 300) for key in POINT} for _ in range(count))
    return [force(r.choice("xyz"), r.randint(-2000, 2000), q_percent=r.choice([0, 40]), **at) for at in places]


def test_the_largest_shift_is_that_of_the_worst_set_of_loads():
    forces = part_time_forces(1, 4)
    sets = (
        [row | {"q_percent": 100} for row, on in zip(forces, ons, strict=True) if on]
        for ons in product((0, 1), repeat=4)
    )
    expected_um = np.max([shift_um(sheet(forces=rows)) for rows in sets], 0)
    assert shift_um(sheet(forces=forces)) == pytest.approx(expected_um, abs=0.002)


@pytest.mark.parametrize("seed", repeated(range(6), quick=range(2)))
def test_many_loads_come_near_the_worst_of_every_set(seed, monkeypatch):
    data = sheet(preload=f"P{seed % 2}", forces=part_time_forces(seed, 8))
    found_um = shift_um(data)
    monkeypatch.setattr(deflection, "MOST_FOR_EVERY_SET", 8)
    assert found_um == pytest.approx(shift_um(data), rel=0.02)


def test_a_cycle_with_too_many_states_keeps_the_worst(monkeypatch):
    data = rail_sheet(forces=part_time_forces(2, 5), layout=FOUR_BLOCKS | {"moving": "rails"}, tool_point=POINT)
    found_um = shift_um(data)
    monkeypatch.setattr(deflection, "MOST_BLOCK_STATES", 10**6)
    assert found_um == pytest.approx(shift_um(data), abs=0.002)


def test_loads_whose_timing_keeps_them_apart_are_not_added():
    def pressing(*starts):
        return sheet(forces=[force("y", -4000, q_percent=30, start_percent=start) for start in starts])

    assert shift_um(pressing(0, 50)) == shift_um(sheet(forces=[force("y", -4000)]))
    assert shift_um(pressing(0, 20)) == shift_um(sheet(forces=[force("y", -8000)]))


def test_braking_counts_and_the_load_factor_does_not():
    braking = {"speed_m_s": 1, "accel_time_s": 0.5, "decel_time_s": 0.1, "stroke_mm": 900}
    mass, harsh = [{"kg": 100, "y_mm": 300}], {"preload": "P1", "load_factor": 3}
    pushed = [shift_um(sheet(masses=mass, forces=[force("x", n, y_mm=300)])) for n in (1000, -1000)]
    assert shift_um(sheet(masses=mass, motion=braking, requirements=harsh)) == pytest.approx(
        np.max(pushed, 0), abs=0.002
    )


def test_with_moving_rails_the_point_and_the_load_overhang_together():
    def pressed_at(x_mm, **sections):
        at = POINT | {"x_mm": x_mm}
        return shift_um(sheet(forces=[force("y", -3000, **at)], tool_point=at, **sections))

    assert pressed_at(100, layout=FOUR_BLOCKS | {"moving": "rails"}) == pytest.approx(pressed_at(400), abs=0.002)


def test_a_tool_that_stands_still_meets_the_whole_stroke_of_a_tilted_table():
    tilting = {"moments": [{"axis": "z", "nm": 500}]}
    standing = shift_um(sheet(**tilting, tool_point=POINT | {"fixed_to": "base"}))
    assert standing == pytest.approx(shift_um(sheet(**tilting, tool_point=POINT | {"x_mm": 400})), abs=0.002)


def test_a_standing_cutter_counts_only_where_the_cycle_cuts():
    # The cut takes the table from mid-stroke to 300 mm beyond, so the cutter ends up over x = −100 − 300.
    steps = [{"name": "in", "to_mm": 300}, {"name": "cut", "to_mm": 600}, {"name": "out", "to_mm": 0}]
    at = POINT | {"x_mm": -100}
    cutting = sheet(
        forces=[force("z", 3000, **at, during=["cut"], fixed_to="base")],
        motion=CREEPING | {"steps": steps},
        tool_point=at | {"fixed_to": "base"},
    )
    furthest = POINT | {"x_mm": -400}
    expected_um = shift_um(sheet(forces=[force("z", 3000, **furthest)], tool_point=furthest))
    assert shift_um(cutting) == pytest.approx(expected_um, abs=0.002)


def test_a_load_in_a_pause_counts():
    steps = [{"name": "out", "to_mm": 600}, {"name": "press", "pause_s": 2}, {"name": "back", "to_mm": 0}]
    pressing = sheet(forces=[force("y", -8000, during=["press"])], motion=CREEPING | {"steps": steps})
    assert shift_um(pressing) == shift_um(sheet(forces=[force("y", -8000)]))


@pytest.mark.parametrize(
    ("block", "preload", "others"),
    [
        ("SNA 25", "P0", [("SNA 25", "P1"), ("SNA 30", "P0")]),
        ("SLC 35", "P3", [("SLC 45", "P3")]),
        ("RSA 25", "P2", [("RSA 25", "P3"), ("SNA 30", "P2")]),
        ("SLA 55", "P3", []),
    ],
)
def test_each_stiffer_option_is_what_its_own_sheet_gives(block, preload, others):
    def data(block, preload):
        return rail_sheet(block=block, requirements={"preload": preload, "life_km": 200_000}, tool_point=POINT)

    options = service.size_data(data(block, preload)).selected.stiffness_options
    assert [(each.designation, each.preload) for each in options] == [(block, preload), *others]
    for option in options:
        own = service.size_data(data(option.designation, option.preload)).selected
        assert (option.deflection_um, option.fails) == (own.deflection_um, own.fails)
        assert option.life_km == pytest.approx(own.life_km)
        assert option.rough == (option.preload == "P0")
    assert all(each.deflection_um.z < options[0].deflection_um.z for each in options[1:])


@pytest.mark.parametrize(
    "data",
    [
        sheet(preload="PN"),
        sheet({"dynamic_rating_n": 20_000, "static_rating_n": 40_000}),
        sheet(forces=[force("y", -170_000)]),
    ],
)
def test_a_deflection_that_cannot_be_estimated_is_left_out_with_the_reason(data):
    result = service.size_data(data)
    assert (result.selected.deflection_um, result.selected.stiffness_options) == (None, [])
    assert "deflection_not_estimated" in [each.code for each in result.warnings]


def test_another_makers_block_gets_no_deflection():
    other = snapshot.current().active(OtherBlock)[0]
    assert service.size_data(sheet(other.designation)).selected.deflection_um is None


def test_a_tool_point_changes_no_verdict():
    plain, pointed = (service.size_data(rail_sheet(**more)) for more in ({}, {"tool_point": {"y_mm": 1e6}}))
    assert (plain.verdict, plain.candidates, plain.warnings) == (pointed.verdict, pointed.candidates, pointed.warnings)
    assert plain.selected.deflection_um is None


def test_an_axis_has_the_deflection_of_its_rail():
    rail = rail_sheet(tool_point=POINT)
    axis = service.size_data({"format": 1, "kind": "axis", "rail": rail})
    assert list(axis.rail.selected.deflection_um.model_dump().values()) == shift_um(rail)


def test_a_bushing_sheet_takes_no_tool_point():
    with pytest.raises(SheetError) as caught:
        service.size_data(rail_sheet(kind="bushing", shaft={"support": "continuous"}, tool_point=POINT))
    assert [error.field for error in caught.value.errors] == ["tool_point"]
