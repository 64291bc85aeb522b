import copy
import random
from itertools import compress, product

import numpy as np
import pytest
from pytest import approx

from calculator.sizing import service
from catalog.models import Block
from tests import reference
from tests.sizing.random_sheets import random_sheet

pytestmark = pytest.mark.django_db
SEEDS = range(25)
# With moving rails the search for the worst schedule stops near its end, and rounding decides where.
SEARCH = {"blocks": 1e-6, "rails": 3e-3}


def selected(sheet):
    return service.size_data(sheet).selected


def figures(block):
    return [block.mean_load_n, block.peak_load_n, block.life_km]


def test_with_a_known_timing_the_solver_agrees_with_the_method_in_plain_python():
    for seed in SEEDS:
        sheet = random_sheet(seed, timed=True)
        got, expected = selected(sheet), reference.size(sheet, sheet["block"])
        assert [block.mean_load_n for block in got.blocks] == approx(expected["means"]), seed
        assert [block.peak_load_n for block in got.blocks] == approx(expected["peaks"]), seed
        assert (got.life_km, got.static_safety) == approx((expected["life_km"], expected["static_safety"])), seed


@pytest.mark.parametrize("layout", [{"rails": 2, "blocks_per_rail": 2}, {"rails": 1, "blocks_per_rail": 2}])
def test_ranking_in_one_pass_gives_each_block_its_own_figures(layout):
    sheet = random_sheet(3, timed=True)
    sheet["layout"] |= layout
    sheet["requirements"]["preload"] = "P2"
    rows = {block.designation: block.row() for block in Block.objects.all()}
    candidates = service.size_data(sheet).candidates
    assert len(candidates) == 48
    for candidate in candidates:
        expected = reference.size(sheet, rows[candidate.designation])
        assert (candidate.life_km, candidate.static_safety) == approx((expected["life_km"], expected["static_safety"]))


def test_the_reactions_balance_the_loads():
    for seed in SEEDS:
        sheet = random_sheet(seed)
        sheet["layout"] |= {"rails": 2 + seed % 3, "blocks_per_rail": 2 + seed % 4}
        blocks = selected(sheet).blocks
        for name, (stroke, acceleration, _, _) in zip(blocks[0].phases, reference.phases(sheet), strict=True):
            loads = list(reference.applied(sheet, stroke, acceleration))
            reactions = np.array([[0, block.phases[name].py_n, block.phases[name].pz_n] for block in blocks])
            turning = np.cross([[block.x_mm, 0, block.z_mm] for block in blocks], reactions)
            assert reactions.sum(0)[1:] == approx(-np.sum([force for _, force, _ in loads], 0)[1:], abs=1e-6)
            assert turning.sum(0) == approx(-np.sum([moment for _, _, moment in loads], 0), abs=1e-3)


@pytest.mark.parametrize("moving", ["blocks", "rails"])
def test_mirroring_a_sheet_mirrors_the_blocks(moving):
    for seed in SEEDS[:10]:
        sheet = random_sheet(seed, moving=moving)
        mirrored = copy.deepcopy(sheet)
        mirrored["layout"]["h2_mm"] *= -1
        mirrored["layout"]["alpha_deg"] *= -1
        for row in mirrored["masses"] + mirrored["forces"]:
            row["z_mm"] *= -1
        for row in mirrored["forces"]:
            row["n"] *= -1 if row["axis"] == "z" else 1
        for row in mirrored["moments"]:
            row["nm"] *= 1 if row["axis"] == "z" else -1
        twins = {(round(b.x_mm, 6), round(-b.z_mm, 6)): b for b in selected(mirrored).blocks}
        for block in selected(sheet).blocks:
            assert figures(twins[round(block.x_mm, 6), round(block.z_mm, 6)]) == approx(
                figures(block), rel=SEARCH[moving]
            ), seed


@pytest.mark.parametrize("moving", ["blocks", "rails"])
def test_the_order_of_the_rows_changes_nothing(moving):
    for seed in SEEDS[:10]:
        sheet = random_sheet(seed, moving=moving)
        first = selected(sheet)
        for name in ("masses", "forces", "moments"):
            random.Random(seed).shuffle(sheet[name])
        second = selected(sheet)
        np.testing.assert_allclose(
            [figures(b) for b in second.blocks], [figures(b) for b in first.blocks], rtol=SEARCH[moving]
        )
        assert second.drive.mean_force_n == approx(first.drive.mean_force_n, rel=SEARCH[moving])


@pytest.mark.parametrize("moving", ["blocks", "rails"])
def test_the_peak_is_the_worst_of_all_on_off_sets(moving):
    for seed in range(12):
        sheet = random_sheet(seed, moving=moving, shares=(0, 30, 80, 100))
        points, ratings = list(reference.positions(sheet)), sheet["block"]
        for block, (x, z) in zip(selected(sheet).blocks, points, strict=True):
            worst, standing = 0, product(("forward", "return"), [0], (-450, 450), [0])
            for stroke, acceleration, start, mm in (*reference.phases(sheet), *standing):
                for shift in (start, start + mm) if moving == "rails" else (0,):
                    loads = list(reference.applied(sheet, stroke, acceleration, shift))
                    values = [reference.components(points, x, z, force, moment, ratings) for _, force, moment in loads]
                    for on in product(*[(1,) if row.get("q_percent", 100) == 100 else (0, 1) for row, _, _ in loads]):
                        summed = reference.total(list(compress(values, on)), len(values[0]))
                        worst = max(worst, reference.equivalent(summed, ratings))
            assert block.peak_load_n == approx(worst), seed


def test_with_moving_rails_a_known_schedule_is_integrated_to_a_thousandth():
    steps = 400  # a multiple of 20, so that no step straddles a window's edge
    for seed in range(6):
        sheet = random_sheet(seed, timed=True, moving="rails")
        points, ratings = list(reference.positions(sheet)), sheet["block"] | {"rolling_element": "ball"}
        cubes = 0
        for stroke, acceleration, start, mm in reference.phases(sheet):
            for u in (np.arange(steps) + 0.5) / steps:
                values = [
                    reference.components(points, *points[0], force, moment, ratings)
                    for row, force, moment in reference.applied(sheet, stroke, acceleration, start + u * mm)
                    if (100 * u - row.get("start_percent", 0)) % 100 < row.get("q_percent", 100)
                ]
                cubes += abs(mm) / steps * reference.equivalent(reference.total(values, len(values[0])), ratings) ** 3
        mean_n = selected(sheet | {"block": ratings}).blocks[0].mean_load_n
        assert mean_n == approx((cubes / 1800) ** (1 / 3), rel=1e-3), seed
