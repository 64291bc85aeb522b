"""Part-time loads without a timing: never below the linear programme over all on/off sets, and close above it."""

import random
from itertools import product

import numpy as np
import pytest
from pytest import approx

from calculator.engine import block_loads, life
from calculator.engine.worst_schedule import bound, sets
from calculator.sizing import service
from catalog.models import Block
from tests import reference
from tests.helpers import rail_sheet, repeated
from tests.reports.sheets import scattered_loads
from tests.sizing import linear_programme
from tests.sizing.random_sheets import BLOCK, random_sheet

pytestmark = pytest.mark.django_db
ROUNDING = 1 - 1e-6  # of SciPy's solver


def assert_bounds(got_n, worst_n, within, where=None):
    assert ROUNDING * worst_n <= got_n <= (1 + within) * worst_n, where


def assert_life_and_mean(sheet, within, where=None):
    """Of the critical block and of the last."""
    selected, ratings = service.size_data(sheet).selected, sheet["block"]
    p = 10 / 3 if ratings.get("rolling_element") == "roller" else 3
    rating_n = reference.CONTACT[sheet["layout"].get("blocks_per_rail", 2)] * ratings["dynamic_rating_n"]
    for number in {selected.critical_block, len(selected.blocks)}:
        block = selected.blocks[number - 1]
        assert_bounds(block.mean_load_n, linear_programme.block_load_n(sheet, ratings, number), within, where)
        carried_n = linear_programme.block_load_n(sheet, ratings, number, preloaded=True)
        assert_bounds(rating_n * (50 / block.life_km) ** (1 / p), carried_n, within, where)


def test_side_forces_that_take_turns_with_a_lifting_force_on_both():
    forces = [
        {"axis": axis, "n": n, "q_percent": q} for axis, n, q in (("z", 3000, 80), ("z", -3000, 80), ("y", 3000, 40))
    ]
    sheet = rail_sheet(
        layout={"l1_mm": 400, "l2_mm": 300}, masses=[{"kg": 20}], forces=forces, moments=[], block="SNA 20"
    )
    selected = service.size_data(sheet | {"requirements": {"load_factor": 1.5}}).selected
    weight_n = 20 * 9.80665 / 4
    assert selected.mean_load_n == approx((0.4 * (1500 - weight_n) ** 3 + 0.6 * weight_n**3) ** (1 / 3))  # 1069.1
    assert selected.life_km == approx(19_643, abs=1)


def test_the_sort_finds_the_best_of_all_sets():
    rng, every = np.random.default_rng(1), np.array(list(product((0.0, 1.0), repeat=7)))
    each_n = rng.normal(size=(200, 1, 2, 7)) * (rng.random((200, 1, 2, 7)) < 0.8)
    steady_n, prices = rng.normal(size=(200, 1, 2)), 9 * rng.normal(size=(200, 7)) * (rng.random((200, 7)) < 0.8)
    best = sets.LoadSets(steady_n, each_n, lambda load_n: load_n**3).best(prices, np.full(7, 0.3))
    surplus = (each_n[:, 0] @ every.T + steady_n[:, 0, :, None]).max(1).clip(0) ** 3 - prices @ every.T
    assert best.bound == approx(0.3 * prices.sum(1) + surplus.max(1))
    assert surplus[np.arange(200), (best.on @ 2 ** np.arange(6, -1, -1)).astype(int)] == approx(surplus.max(1))


@pytest.mark.parametrize("seed", repeated(range(16), quick=range(6)))
def test_up_to_six_loads_are_solved_exactly(seed):
    assert_life_and_mean(random_sheet(seed), 1e-6, seed)


def many_loads(seed, **layout):
    sheet = random_sheet(seed) | scattered_loads(2, 6, 3, seed)
    return sheet | {"layout": sheet["layout"] | layout}


@pytest.mark.parametrize("seed", repeated(range(6), quick=range(2)))
def test_more_loads_are_within_a_thousandth(seed):
    assert_life_and_mean(many_loads(seed), 1.001e-3, seed)


@pytest.mark.parametrize("seed", repeated(range(4), quick=range(1)))
def test_the_search_for_very_many_loads_is_a_close_bound_too(seed, monkeypatch):
    monkeypatch.setattr(bound, "MOST_FOR_SIMPLEX", 2)
    assert_life_and_mean(many_loads(seed), 5e-3, seed)


@pytest.mark.parametrize("seed", repeated(range(3), quick=range(1)))
@pytest.mark.parametrize(("second_pass_work", "within"), [(0, 0.2), (bound.SECOND_PASS_WORK, 0.035)])
def test_the_two_passes_of_a_long_cycle_are_a_bound_too(seed, second_pass_work, within, monkeypatch):
    monkeypatch.setattr(bound, "MOST_WORK_IN_ONE_PASS", 0)
    monkeypatch.setattr(bound, "SECOND_PASS_WORK", second_pass_work)
    sheet = random_sheet(seed, moving="rails", shares=(10, 25, 40, 65, 90))
    assert_life_and_mean(sheet | {"forces": sheet["forces"][:3], "moments": []}, within, seed)


def test_loads_cut_into_thirty_pieces_wear_as_much_as_the_whole_ones():
    sheet = random_sheet(5, shares=(10, 25, 40, 65, 90))
    pieces = {
        name: [row | {key: row[key] / 5} for row in sheet[name] * 5]
        for name, key in (("forces", "n"), ("moments", "nm"))
    }
    selected = service.size_data(sheet | pieces).selected
    worst_n = linear_programme.block_load_n(sheet, sheet["block"], 1)
    assert selected.blocks[0].mean_load_n >= ROUNDING * worst_n
    assert selected.blocks[0].mean_load_n == approx(worst_n, rel=0.01)


@pytest.mark.parametrize("seed", repeated(range(3), quick=range(1)))
@pytest.mark.parametrize("loads", [1, 3])
def test_loads_that_travel_with_moving_rails(loads, seed):
    sheet = random_sheet(seed, moving="rails", shares=(10, 25, 40, 65, 90))
    assert_life_and_mean(sheet | {"forces": sheet["forces"][:loads], "moments": []}, 6e-3, seed)


@pytest.mark.parametrize(
    ("layout", "within"),
    [({}, 1e-6), ({"drive_spacing_mm": 300}, 1e-6), ({"drive_spacing_mm": 300, "moving": "rails"}, 6e-3)],
)
@pytest.mark.parametrize("seed", repeated(range(3), quick=range(1)))
def test_the_drive_and_the_slices_that_feed_a_screw_wear_no_less_than_the_worst_schedule(layout, within, seed):
    sheet = random_sheet(seed)
    sheet["layout"] |= layout
    sheet["forces"] = [row | {"axis": axis} for row, axis in zip(sheet["forces"], "xxzx", strict=True)]
    sheet["moments"] = []
    result = service.size_data(sheet)
    phases = [(phase.distance_mm / 1800, result.selected.drive.phases[phase.name]) for phase in result.phases]
    friction_n = [phase.friction_n * (1 if index < 3 else -1) for index, (_share, phase) in enumerate(phases)]
    worst_n = max(linear_programme.drive_force_n(sheet, friction_n, side=s) for s in ((1, -1) if layout else (0,)))
    cubes = sum(share * part.share * abs(part.force_n) ** 3 for share, phase in phases for part in phase.slices)
    assert_bounds(cubes ** (1 / 3), worst_n, within, seed)
    assert_bounds(result.selected.drive.mean_force_n, worst_n, within, seed)


def test_the_rough_bound_with_preload_is_above_every_mix_of_two_loads():
    rng = np.random.default_rng(2)
    load_n, share, preload_n = rng.uniform(0, 4000, (2, 20_000)), rng.random(20_000), np.array(1000.0)
    carried_n = np.where(load_n < 8**0.5 * 1000, 1000 * (1 + load_n / (8**0.5 * 1000)) ** 1.5, load_n)
    mean_n, true_n = (np.cbrt(share * each[0] ** 3 + (1 - share) * each[1] ** 3) for each in (load_n, carried_n))
    ratio = life.most_preloaded_mean_n(mean_n=mean_n, preload_n=preload_n) / true_n
    assert 1 - 1e-9 <= ratio.min() <= ratio.max() < 1.3


@pytest.mark.parametrize(
    ("layout", "preload", "cut_short"),
    [({"rails": 2}, "P3", False), ({"rails": 1}, "P1", False), ({"rails": 1}, "P0", True), ({"rails": 1}, "P2", True)],
)
def test_choosing_a_candidate_never_lowers_its_life_or_changes_its_verdict(layout, preload, cut_short, monkeypatch):
    if cut_short:
        monkeypatch.setattr(block_loads, "RANKING_WORK", 1)
    sheet = many_loads(4, blocks_per_rail=2, **layout) | {"block": None}
    sheet["requirements"]["preload"] = preload
    # A life that one of them reaches only once it is solved in full.
    close = service.size_data(sheet | {"block": "SNA 25"}).selected
    sheet["requirements"]["life_km"] = 0.9999 * close.life_km
    result = service.size_data(sheet)
    assert not result.selected.life_at_least
    assert {candidate.life_at_least for candidate in result.candidates} == {True, False}
    assert "life" not in next(candidate for candidate in result.candidates if candidate.designation == "SNA 25").fails
    for candidate in result.candidates[::8]:
        chosen = service.size_data(sheet | {"block": candidate.designation})
        assert (chosen.selected.fails, chosen.recommended) == (candidate.fails, result.recommended)
        assert chosen.selected.life_km >= candidate.life_km * (1 - 1e-12)
        assert candidate.life_at_least or chosen.selected.life_km == approx(candidate.life_km)


def test_no_candidate_is_listed_with_more_life_than_the_worst_schedule_leaves_it():
    sheet = random_sheet(3) | {"block": None}
    sheet["layout"] |= {"rails": 1, "blocks_per_rail": 1}
    sheet["requirements"]["preload"] = "P3"
    for candidate in random.Random(1).sample(list(service.size_data(sheet).candidates), 4):
        row = Block.objects.get(designation=candidate.designation).row()
        worst_n = linear_programme.block_load_n(sheet, row, 1, preloaded=True)
        assert_bounds(row["dynamic_rating_n"] * (50 / candidate.life_km) ** (1 / 3), worst_n, 0.25)


@pytest.mark.parametrize("changes", [{"moments": []}, {"moments": [], "forces": []}])
def test_one_part_time_load_or_none_needs_no_search(changes, monkeypatch):
    monkeypatch.delattr(bound, "bound")
    assert not service.size_data(rail_sheet(**changes)).has_rough_lives


@pytest.mark.parametrize("n", [0, 1e-300, 1e9])
@pytest.mark.parametrize("count", [3, 30])
def test_loads_of_nothing_and_of_the_largest_size_are_sized(n, count):
    forces = [{"axis": "y", "n": n, "q_percent": 50}] * count
    selected = service.size_data(rail_sheet(masses=[], moments=[], forces=forces, block=BLOCK)).selected
    assert selected.mean_load_n == approx(count * n / 4 * 0.5 ** (1 / 3), rel=1e-3)
