"""From the guide to the drive: friction, counterweights and twin drives. The figures follow from statics."""

import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from tests.helpers import rail_sheet

pytestmark = pytest.mark.django_db
G = 9.80665
A = 4  # m/s², of rail_sheet's ramps
# Without a seal, whose friction would stand in every figure.
BLOCK = {"dynamic_rating_n": 21400, "static_rating_n": 40000}


def sized(masses, forces=(), moments=(), **layout):
    layout = {"l1_mm": 400, "l2_mm": 300, "friction_coefficient": 0} | layout
    rows = {"masses": masses, "forces": list(forces), "moments": list(moments)}
    return service.size_data(rail_sheet(layout=layout, block=BLOCK, requirements={"life_km": 1}, **rows))


def forces_n(result):
    return [phase.slices[0].force_n for phase in result.selected.drive.phases.values()]


def test_a_friction_coefficient_takes_the_place_of_the_rolling_one():
    assert forces_n(sized([{"kg": 250}], friction_coefficient=0.2))[1] == approx(0.2 * 250 * G)
    assert forces_n(sized([{"kg": 250}], friction_coefficient=None))[1] == approx(0.005 * 250 * G)


@pytest.mark.parametrize(("beta_deg", "uphill", "slope"), [(-90, 1, 1), (90, -1, 1), (-30, 1, 0.5)])
def test_a_counterweight_pulls_uphill_with_its_whole_weight_and_adds_its_inertia(beta_deg, uphill, slope):
    result = sized([{"kg": 300}, {"kg": 120, "counterweight": True}], beta_deg=beta_deg)
    net_n, drive = (300 * slope - 120) * G, result.selected.drive
    assert forces_n(result) == approx([uphill * net_n + 420 * a for a in (A, 0, -A, -A, 0, A)])
    assert (drive.moving_mass_kg, drive.holding_force_n, drive.count) == approx((420, net_n, 1))


def test_a_counterweight_loads_the_blocks_only_by_the_lever_of_its_rope():
    result = sized([{"kg": 120, "x_mm": 500, "y_mm": 100, "counterweight": True}], beta_deg=-30, h1_mm=40)
    front = result.selected.blocks[0].phases
    assert front["forward_constant"].py_n == approx(120 * G * 60 / 400 / 2)
    assert front["forward_accel"].py_n == approx(120 * (G - A) * 60 / 400 / 2)


@pytest.mark.parametrize("layout", [{}, {"alpha_deg": 90}, {"beta_deg": 180}])
def test_a_counterweight_on_a_level_axis_is_an_error(layout):
    with pytest.raises(SheetError, match=r"^masses\.1\.counterweight: .*level"):
        sized([{"kg": 300}, {"kg": 120, "counterweight": True}], **layout)


def test_a_table_that_outruns_its_counterweight_is_warned():
    sheet = sized([{"kg": 30, "y_mm": 50}, {"kg": 20, "counterweight": True}], beta_deg=-90).sheet.data()
    for time_s, codes in ((0.082, []), (0.081, ["rope_slack"])):
        sheet["motion"]["decel_time_s"] = time_s
        assert [warning.code for warning in service.size_data(sheet).warnings] == codes


def test_the_holding_force_is_the_heaviest_stroke_with_the_forces_that_never_let_go():
    masses = [{"kg": 70}, {"kg": 150, "stroke": "forward"}, {"kg": 40, "stroke": "return"}]
    forces = [
        {"axis": "x", "n": n} | when
        for n, when in ((500, {}), (-9000, {"q_percent": 30}), (-7000, {"stroke": "forward"}))
    ]
    drive = sized(masses, forces, beta_deg=-90).selected.drive
    assert (drive.moving_mass_kg, drive.holding_force_n) == approx((220, 220 * G - 500))
    assert sized(masses).selected.drive.holding_force_n == 0


@pytest.mark.parametrize("z_mm", [250, -150])
def test_the_worse_of_twin_drives_carries_by_the_lever_rule_and_the_blocks_stay_as_they_were(z_mm):
    masses, layout = [{"kg": 200, "y_mm": 80, "z_mm": z_mm}], {"beta_deg": -90, "h2_mm": 50}
    twin = sized(masses, drive_spacing_mm=800, **layout)
    drive = twin.selected.drive
    assert forces_n(twin) == approx([150 * (G + a) for a in (A, 0, -A, -A, 0, A)])
    assert (drive.count, drive.moving_mass_kg, drive.holding_force_n) == approx((2, 150, 150 * G))
    assert twin.selected.blocks == sized(masses, **layout).selected.blocks


def test_twin_drives_share_the_friction_and_take_a_yaw_moment_as_a_couple():
    result = sized([{"kg": 100}], drive_spacing_mm=500, friction_coefficient=0.1)
    assert (forces_n(result)[1], result.selected.drive.phases["forward_constant"].friction_n) == approx((5 * G, 5 * G))
    turned = sized([], moments=[{"axis": "y", "nm": 300}], drive_spacing_mm=500).selected.drive
    assert (turned.peak_force_n, turned.mean_force_n, turned.holding_force_n) == approx((600, 600, 600))


def test_the_peak_of_twin_drives_is_that_of_either():
    forces = [{"axis": "x", "n": 1000, "z_mm": 250}, {"axis": "x", "n": 5000, "z_mm": -250, "q_percent": 0}]
    drive = sized([], forces, drive_spacing_mm=500).selected.drive
    assert (drive.mean_force_n, drive.peak_force_n) == approx((1000, 5000))


def test_on_slideways_the_peak_has_the_friction_of_a_part_time_load_in_full():
    drive = sized([], [{"axis": "y", "n": -10_000, "q_percent": 12.5}], friction_coefficient=0.2).selected.drive
    assert (drive.mean_force_n, drive.peak_force_n) == approx((1000, 2000))
