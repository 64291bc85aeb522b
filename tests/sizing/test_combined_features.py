"""Duties, stops and drives in combination. Each of these once gave a wrong or misleading answer."""

from math import pi

import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from tests.sizing.test_choice import SHAFTS, TABLE, codes, sized

pytestmark = pytest.mark.django_db
G = 9.80665
MOTION = {"speed_m_s": 0.5, "accel_time_s": 0.5, "decel_time_s": 0.5, "stroke_mm": 400}
STAGE = {"table_side": "+z", "centre_mm": [0, 0, 0], "layout": {"l1_mm": 200, "l2_mm": 200}, "motion": MOTION}
LOAD = {"kg": 100, "y_mm": -200, "z_mm": 300}
# 100 kg on a cross table, 300 mm above the blocks of both axes. Both accelerate at 1 m/s².
CROSS_TABLE = {
    "kind": "machine",
    "axes": [
        STAGE | {"name": "X", "travel": "+x", "block": "SNA 15"},
        STAGE | {"name": "Y", "travel": "+y", "block": "SNA 15", "centre_mm": [0, -200, 0], "masses": [LOAD]},
    ],
}
AXIS = {"kind": "axis", "rail": TABLE}
BELT = {"kind": "belt", "belt_profile": "AT5", "teeth": 24}


def upper_block_n(*, across_m_s2, along_m_s2):
    """A quarter of the weight and of the side force, and each tilting moment over two pairs 200 mm apart."""
    return 100 * (G / 4 + across_m_s2 / 4 + (across_m_s2 + along_m_s2) * 300 / 400)


@pytest.mark.parametrize(
    ("changes", "across_m_s2", "along_m_s2"),
    [
        ({"axes.0.stops": {"buffer_stroke_mm": 2}}, 0.5**2 / 0.002, 1),
        ({"axes.0.stops": {"emergency_decel_m_s2": 80}, "axes.1.stops": {"emergency_decel_m_s2": 60}}, 80, 60),
    ],
)
def test_the_stop_of_an_axis_loads_the_blocks_that_it_carries(changes, across_m_s2, along_m_s2):
    upper = sized(changes, CROSS_TABLE).axes[1].rail.selected
    assert upper.stop_load_n == approx(upper_block_n(across_m_s2=across_m_s2, along_m_s2=along_m_s2))
    assert upper.peak_load_n == approx(upper_block_n(across_m_s2=1, along_m_s2=1))
    assert upper.fails == ["stop_safety"]


def test_the_stop_of_an_axis_loads_the_blocks_that_carry_it():
    lower = sized({"axes.1.stops": {"emergency_decel_m_s2": 40}}, CROSS_TABLE).axes[0].rail.selected
    # The mass stands 200 mm off the middle. Its weight's tilt adds, and its yaw relieves that block.
    off_centre_n = 100 * (G - 1) * 200 / 400
    assert lower.stop_load_n == approx(upper_block_n(across_m_s2=40, along_m_s2=1) + off_centre_n)
    assert lower.side_load_n > 100 * 40 / 4


def test_a_trapezoidal_screw_is_among_the_masses_that_the_axis_below_carries():
    screw = {"kind": "trapezoidal", "nominal_diameter_mm": 30, "lead_mm": 6, "free_length_mm": 600}
    without, with_screw = (sized({"own_masses": True, "axes.1.drive": each}, CROSS_TABLE) for each in (None, screw))
    assert with_screw.axes[1].own_mass_kg - without.axes[1].own_mass_kg == approx(7850 * pi * 0.015**2 * 0.6)


@pytest.mark.parametrize(
    ("sheet", "changes", "cure", "words"),
    [
        (TABLE, {"tool_point": {}, "requirements.max_deflection_um": 50, "drive": BELT}, {"drive": None}, "drive's"),
        (
            TABLE,
            {"layout.beta_deg": 90, "masses": [{"kg": 50}, {"kg": 40, "counterweight": True}]}
            | {"stops.emergency_decel_m_s2": 10},
            {"stops.emergency_decel_m_s2": 9},
            "rope",
        ),
        (AXIS, {"rail.stops.buffer_stroke_mm": 20}, {"screw.drive.rotor_inertia_kg_m2": 1e-4}, "rotor's share"),
        (AXIS, {"screw.stops.emergency_decel_m_s2": 5}, {"rail.stops.emergency_decel_m_s2": 5}, "the rails in"),
        (TABLE, SHAFTS | {"stops.emergency_decel_m_s2": 5}, {"shaft": {"support": "continuous"}}, "bending"),
    ],
)
def test_a_pass_says_what_a_limit_or_a_stop_leaves_out(sheet, changes, cure, words):
    result = sized(changes, sheet)
    assert result.passes
    assert words in result.verdict.partition("Not checked")[2]
    assert words not in sized(changes | cure, sheet).verdict


def test_a_current_that_would_give_more_than_the_holding_torque_is_refused():
    stepper = {"motor_kind": "stepper", "holding_torque_nm": 0.5, "rated_current_a": 2, "inductance_mh": 3}
    drive = BELT | stepper | {"supply_voltage_v": 48}
    assert sized({"drive": drive | {"drive_current_a": 2.83}}).shown.motor
    with pytest.raises(SheetError) as caught:
        sized({"drive": drive | {"drive_current_a": 10}})
    assert [error.field for error in caught.value.errors] == ["drive.drive_current_a"]


def test_an_axis_hands_its_stops_to_a_screw_whose_own_are_null():
    sheet = with_changes(AXIS, {"rail.stops.emergency_decel_m_s2": 20}) | {"screw": {"stops": None}}
    assert service.size_data(sheet).screw.selected.stop_load_n == approx(200 * 20, rel=0.01)


def test_the_fastest_move_may_be_slower_than_the_speed_at_the_buffer():
    # 0.2 m/s on a lead of 5 mm is 2400 rpm. The curve ends at 600 rpm, which is 0.05 m/s.
    curve = [{"speed_rpm": 0, "torque_nm": 9}, {"speed_rpm": 600, "torque_nm": 9}]
    motor = {"motor_kind": "servo", "rotor_inertia_kg_m2": 1e-4, "torque_curve": curve}
    stops = {"buffer_stroke_mm": 20, "buffer_speed_m_s": 0.2}
    result = sized({"rail.stops": stops, "screw.drive": motor, "screw.screw.lead_mm": 5}, AXIS)
    assert result.screw.shown.motor.fastest_move.speed_m_s == approx(0.05, rel=0.001)


def test_an_upright_axis_that_no_step_moves_is_too_heavy_to_push():
    upright = {"axes.1.travel": "+z", "axes.1.table_side": "+y", "axes.1.layout.friction_coefficient": 0}
    changes = upright | {"duty": "manual", "steps": [{"to_mm": {"X": 400}}, {"to_mm": {"X": 0}}]}
    block = {"dynamic_rating_n": 1e5, "static_rating_n": 1e5}  # without seals
    upper = sized(changes | {"axes.1.block": block}, CROSS_TABLE).axes[1].rail.selected
    assert (upper.push_force_n, upper.fails) == (approx(100 * G), ["push_force"])


def test_a_block_that_is_recommended_beside_a_lower_one_passes_at_its_own_height():
    # A side force at the table's face, on one rail: its roll moment is e · Fz, so it grows with the block.
    changes = {"layout": {"rails": 1, "l1_mm": 300, "heights_from": "table"}, "masses": []}
    changes |= {"forces": [{"axis": "z", "n": 5000}]}
    named = sized(changes | {"block": "SNA 15"})
    assert named.height_offset_mm == 24 - 14 / 2
    assert sized(changes | {"block": named.recommended}).passes


def test_a_new_sheet_gets_a_rail_with_spare_travel_and_a_saved_one_keeps_its_length():
    # The blocks sweep 610 + 300 + 88 = 998 mm, and the rail is k · 60 + 2 · 20 mm long.
    changes = {"block": "SNA 25", "motion.stroke_mm": 610}
    saved, new = sized(changes), sized(changes | {"avoid_warnings": True})
    assert (saved.selected.rail_length_mm, "overrun" in codes(saved.warnings)) == (1000, True)
    assert (new.selected.rail_length_mm, "overrun" in codes(new.warnings)) == (1060, False)
    assert sized(changes | {"avoid_warnings": True, "order.rail_length_mm": 1000}).passes
    machine = {"axes.0.block": "SNA 25", "axes.0.motion.stroke_mm": 710, "avoid_warnings": True}
    assert sized(machine, CROSS_TABLE).axes[0].rail.selected.rail_length_mm == 1060


def test_only_a_typed_preload_is_called_high():
    assert "preload_high" not in codes(sized({"duty": "machining"}).warnings)
    assert "preload_high" in codes(sized({"duty": "machining", "requirements.preload": "P2"}).warnings)


def test_a_screw_is_not_called_the_thinnest_where_a_thinner_one_suits_on_a_cartridge():
    sheet = {"kind": "screw", "duty": "handling", "screw": {"stroke_mm": 300, "lead_mm": 10}}
    sheet |= {"mounting": {"ends": "fixed-supported"}, "requirements": {"life_h": 2000}}
    result = service.size_data(sheet | {"cycle": [{"load_n": 6000, "speed_m_min": 3, "q_percent": 100}]})
    thinnest_mm = min(each.nominal_diameter_mm for each in result.candidates if each.passes and not each.misses)
    assert thinnest_mm < result.selected.nominal_diameter_mm
    assert "on standard supports" in result.reason
