"""A rack's teeth load the blocks, and a machine's counterweight loads its axes."""

import random
from itertools import product

import numpy as np
import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from tests import playing, reference
from tests.helpers import cases, repeated
from tests.sizing.random_cycles import random_cycle, random_machine
from tests.sizing.test_cycles import assert_agrees

pytestmark = pytest.mark.django_db
RACK = cases("rail")["drive-rack-blocks"]["sheet"]


def random_rack(seed):
    r = random.Random(seed)
    apart, along = r.sample("yz", 2)
    return {
        "kind": "rack",
        "module_mm": 2,
        "teeth": 24,
        "pressure_angle_deg": r.choice([14.5, 20]),
        "helix_angle_deg": r.choice([0, 19.5283, 30]),
        "separating_towards": r.choice("+-") + apart,
        "helix_towards": r.choice("+-") + along,
        "pinion_x_mm": r.uniform(-300, 300),
        "pinion_fixed_to": r.choice(["table", "base"]),
    }


@pytest.mark.parametrize("seed", repeated(range(40), quick=range(10)))
def test_a_random_rack_axis_agrees_with_playing_it_in_small_steps_of_time(seed):
    sheet = random_cycle(seed) | {"drive": random_rack(seed)}
    # Within an S-curve Ft can pass through 0 between two stairs.
    assert_agrees(service.size_data(sheet).selected, playing.play_axis(sheet)[0], least_peak=0.998)


@pytest.mark.parametrize("seed", repeated(range(16), quick=range(4)))
def test_a_random_machine_with_racks_and_counterweights_agrees_with_playing_it(seed):
    sheet = random_machine(seed)
    sheet["axes"][-1] |= {"travel": "+-"[seed % 2] + "z", "table_side": "+x"}
    for index, axis in enumerate(sheet["axes"]):
        axis |= {"driven_by": "rack", "drive": random_rack(seed + index) | {"kind": None}}
        if axis["travel"][1] == "z":
            axis["masses"].append({"kg": 35, "x_mm": -120, "y_mm": 60, "z_mm": 200, "counterweight": True})
    for axis, played in zip(service.size_data(sheet).axes, playing.play_machine(sheet), strict=True):
        assert_agrees(axis.rail.selected, played)


def test_a_counterweight_relieves_the_drive_of_its_axis_and_is_moved_by_those_below():
    def drives(**more):
        masses = [{"kg": 50}, *([more] if more else [])]
        sheet = with_changes(random_machine(0, axes=2), {"forces": [], "moments": [], "steps": []})
        sheet["axes"][0] |= {"travel": "+x", "table_side": "+z", "masses": [{"kg": 10}]}
        sheet["axes"][1] |= {"travel": "+z", "table_side": "+y", "masses": masses}
        return [axis.rail.selected.drive for axis in service.size_data(sheet).axes]

    below, lift = drives(kg=40, counterweight=True)
    assert (lift.holding_force_n, lift.moving_mass_kg, below.moving_mass_kg) == approx((10 * playing.G, 90, 100))
    assert below.holding_force_n == 0


def test_a_counterweight_on_a_level_axis_of_a_machine_is_an_error():
    level = {"axes.0.travel": "+x", "axes.0.table_side": "+z", "axes.0.masses.0.counterweight": True}
    with pytest.raises(SheetError, match=r"axes\.0\.masses\.0\.counterweight"):
        service.size_data(with_changes(random_machine(0), level))


def by_schedule(sheet, sets):
    """Each block's mean and peak load when the part-time forces switch as `sets` says: (share, which are on)."""
    steady, switching = sheet["forces"][:1], sheet["forces"][1:]
    wear, peak_n = 0, 0
    for (share, on), (stroke, acceleration, _start, mm) in product(sets, reference.phases(sheet)):
        forces = steady + [force for force, is_on in zip(switching, on, strict=True) if is_on]
        force, moment = np.zeros((2, 1, 3))
        for _row, own_force, own_moment in reference.applied(sheet | {"forces": forces}, stroke, acceleration):
            force, moment = force + own_force, moment + own_moment
        loads = playing.with_teeth(sheet, force, moment, np.zeros((1, 1)))
        without_drive = sheet["layout"] | {"h1_mm": 0, "h2_mm": 0}  # the reference has its reaction already
        load_n = playing.block_loads(without_drive, *loads, sheet["block"])[0]
        wear, peak_n = wear + share * abs(mm) / 4000 * load_n**3, max(peak_n, load_n.max())
    return np.cbrt(wear).max(), peak_n


def with_switching(seed, *shares):
    r = random.Random(seed)
    forces = [
        {"axis": "x", "n": sign * r.uniform(1000, 4000), "y_mm": r.uniform(0, 60), "z_mm": 150, "q_percent": q}
        for sign, q in zip((1, -1), shares, strict=False)
    ]
    return RACK | {"forces": RACK["forces"] + forces, "drive": random_rack(seed) | {"pinion_fixed_to": "table"}}


@pytest.mark.parametrize("seed", range(3))
def test_one_part_time_force_that_turns_the_drive_force_round_is_exact(seed):
    sheet = with_switching(seed, 30)
    selected = service.size_data(sheet).selected
    assert (selected.mean_load_n, selected.peak_load_n) == approx(by_schedule(sheet, [(0.3, [1]), (0.7, [0])]))


@pytest.mark.parametrize("seed", repeated(range(30), quick=range(5)))
@pytest.mark.parametrize("second", [0.6, 0])
def test_no_schedule_of_opposing_forces_is_worse_than_the_result(seed, second):
    sheet = with_switching(seed, 30, 100 * second)
    selected = service.size_data(sheet).selected
    # Damage is linear in the overlap, so the worst schedule has the least or the most.
    means_n, peaks_n = np.transpose(
        [
            by_schedule(
                sheet, [(both, [1, 1]), (0.3 - both, [1, 0]), (second - both, [0, 1]), (0.7 - second + both, [0, 0])]
            )
            for both in (0, min(0.3, second))
        ]
    )
    assert 1 - 1e-9 <= selected.mean_load_n / means_n.max() < (1.6 if second else 1 + 1e-9)
    assert 1 - 1e-9 <= selected.peak_load_n / peaks_n.max() < 1.7


@pytest.mark.parametrize("separating", ["-z", "+z", "+y"])
def test_without_the_way_of_the_helix_the_worse_counts(separating):
    def selected(way):
        sheet = with_changes(RACK, {"drive.separating_towards": separating, "drive.helix_towards": way})
        return service.size_data(sheet).selected

    ways = [selected(sign + ("y" if "z" in separating else "z")) for sign in "+-"]
    assert 0.98 < selected(None).life_km / min(way.life_km for way in ways) <= 1 + 1e-9
    assert selected(None).peak_load_n == approx(max(way.peak_load_n for way in ways))


def test_twin_racks_load_the_blocks_as_one_does_and_their_teeth_do_not_change_the_drive_force():
    twin = with_changes(RACK, {"layout.drive_spacing_mm": 600})
    selected = service.size_data(twin).selected
    assert selected.blocks == service.size_data(RACK).selected.blocks
    assert selected.drive == service.size_data(with_changes(twin, {"drive": None})).selected.drive


def test_a_block_that_passes_without_the_teeth_fails_with_them():
    named = with_changes(RACK, {"block": "RSC 15", "masses.0.kg": 40, "forces.0.z_mm": 180})
    with_teeth, without = (service.size_data(each).selected for each in (named, with_changes(named, {"drive": None})))
    assert ("life" in with_teeth.fails, without.fails) == (True, [])


def test_an_emergency_stop_loads_the_blocks_through_the_teeth_too():
    sheet = RACK | {"forces": []}
    result = service.size_data(sheet | {"stops": {"emergency_decel_m_s2": 25}})
    braking_so_hard = service.size_data(with_changes(sheet, {"motion.decel_time_s": 1 / 25}))
    assert result.selected.stop_load_n == approx(braking_so_hard.selected.peak_load_n)
    assert "the drive in an emergency stop" in result.verdict
