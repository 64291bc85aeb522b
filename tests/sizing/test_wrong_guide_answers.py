"""Sheets of rails and bushings that once got a wrong answer."""

import pytest
from pytest import approx

from calculator.reports.guide.loads import guide_charts, guide_tables
from calculator.sizing import service
from calculator.sizing.kinds import code_label
from tests.helpers import rail_sheet

pytestmark = pytest.mark.django_db
G = 9.80665
JUST_OVER_1_M_S = {
    "format": 1,
    "kind": "rail",
    "layout": {"l1_mm": 300, "l2_mm": 300},
    "masses": [{"kg": 200, "y_mm": 150, "z_mm": 50}],
    "motion": {"speed_m_s": 1.01, "accel_time_s": 0.101, "decel_time_s": 0.101, "stroke_mm": 2000},
    "requirements": {"life_km": 20000},
    "block": "RNC 20",
}
SLENDER_SHAFT = {
    "format": 1,
    "kind": "bushing",
    "layout": {"l1_mm": 60, "l2_mm": 200},
    "masses": [{"kg": 10, "y_mm": 20}],
    "motion": {"speed_m_s": 0.2, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 800},
    "requirements": {"life_km": 1000},
    "shaft": {"support": "ends", "span_mm": 950, "max_deflection_mm": 10},
}
TIGHT_SPAN = {
    "format": 1,
    "kind": "bushing",
    "layout": {"l1_mm": 150, "l2_mm": 150, "beta_deg": -90},
    "masses": [{"kg": 20, "y_mm": 120}],
    "motion": {"speed_m_s": 0.3, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 500},
    "requirements": {"life_km": 5000},
    "shaft": {"support": "clamped_ends", "span_mm": 750},
}
CRASH = {
    "format": 1,
    "kind": "rail",
    "layout": {"l1_mm": 300, "l2_mm": 250},
    "masses": [{"kg": 100, "y_mm": 50}],
    "motion": {"speed_m_s": 0.2, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 500},
    "forces": [{"axis": "y", "n": -8000, "q_percent": 0}],
}
ON_THE_DRIVE = {
    "kind": "rail",
    "layout": {"l1_mm": 150, "l2_mm": 150, "beta_deg": -90},
    "masses": [{"kg": 30}],
    "motion": {"speed_m_s": 0.3, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 500},
}
BALANCED_LIFT = {
    "kind": "rail",
    "layout": {"l1_mm": 400, "l2_mm": 400, "beta_deg": -90, "h1_mm": 40},
    "masses": [{"kg": 300, "y_mm": 250}, {"kg": 300, "y_mm": 100, "counterweight": True}],
    "motion": {"speed_m_s": 0.5, "accel_time_s": 0.15, "decel_time_s": 0.15, "stroke_mm": 1000, "cycles_per_min": 4},
    "requirements": {"life_h": 20000},
}
LONG_RAIL = rail_sheet(
    motion=TIGHT_SPAN["motion"] | {"stroke_mm": 3580}, masses=[{"kg": 120, "x_mm": 400}], forces=[], moments=[]
)


def codes(result):
    return [warning.code for warning in result.warnings]


def test_one_per_cent_more_speed_costs_little_life():
    assert service.size_data(JUST_OVER_1_M_S).selected.life_km == approx(31_270, rel=0.03)


def test_a_rigid_bushing_fails_above_30_minutes_of_slope():
    result = service.size_data(SLENDER_SHAFT)
    assert result.selected.shaft_slope_arcmin <= 30
    thin = service.size_data(SLENDER_SHAFT | {"bushing": "KH 10 26"}).selected
    assert (thin.shaft_slope_arcmin > 60, "shaft_slope" in thin.fails) == (True, True)


@pytest.mark.parametrize(
    "sheet",
    [
        TIGHT_SPAN,
        TIGHT_SPAN | {"shaft": {"support": "clamped_ends", "span_mm": 655}},
        TIGHT_SPAN | {"shaft": {"support": "clamped_ends", "span_mm": 800}},
        LONG_RAIL,
    ],
)
def test_no_tip_brings_a_fault_and_each_names_the_warnings_that_it_adds(sheet):
    result = service.size_data(sheet)
    tips = service.advise(result).tips
    assert tips
    for tip in tips:
        after = service.size(service.changed(result.sheet, tip.changes))
        added = [code for code in codes(after) if code not in codes(result)]
        assert (after.passes, tip.warnings) == (True, added)
        assert all(
            name in tip.message for name in (after.selected.designation, *(code_label(after.kind, c) for c in added))
        )
        if after.kind == "bushing":
            assert after.sheet.layout.l1_mm + 500 + after.selected.length_mm < after.sheet.shaft.span_mm


def test_a_tip_that_makes_the_rail_too_long_for_one_piece_says_so():
    tip = next(tip for tip in service.advise(service.size_data(LONG_RAIL)).tips if tip.code == "l1")
    assert "jointed_rail" in tip.warnings
    assert "Jointed rail" in tip.message


def test_a_crash_is_a_phases_peak_and_not_its_running_load():
    result = service.size_data(CRASH)
    for phase in ("forward_constant", "return_constant"):
        load = result.selected.blocks[0].phases[phase]
        assert (load.mean_load_n, load.peak_load_n, load.p_n) == approx((25 * G, 2000 + 25 * G, 2000 + 25 * G))
    means, peaks, *_others = guide_tables(result, "Block")[0].rows
    assert (means.cells[5], peaks.cells[0], peaks.cells[5]) == ("245", "1, 4: peak", "2245")
    assert "Block 1: peak" in guide_charts(result, "Block")[0].svg


@pytest.mark.parametrize("moving", ["blocks", "rails"])
def test_a_reader_can_work_the_mean_out_from_the_phase_table(moving):
    result = service.size_data(rail_sheet(layout={"l1_mm": 300, "l2_mm": 250, "moving": moving}))
    table, distances = guide_tables(result, "Block")[0], [80, 540, 80] * 2
    assert "d = 80; 540; 80; 80; 540; 80 mm" in table.note
    for block, row in zip(result.selected.blocks, table.rows[::2], strict=True):
        loads = [float(cell) for cell in row.cells[4:10]]
        cubes = sum(load**3 * mm for load, mm in zip(loads, distances, strict=True))
        assert (cubes / sum(distances)) ** (1 / 3) == approx(block.mean_load_n, rel=2e-3)


def test_a_result_frozen_without_phase_means_keeps_its_table():
    stored = service.size_data(CRASH).model_dump(mode="json")
    for block in stored["selected"]["blocks"]:
        block["phases"] = {
            name: {key: load[key] for key in ("py_n", "pz_n", "p_n")} for name, load in block["phases"].items()
        }
    table = guide_tables(service.restore(stored), "Block")[0]
    assert (table.rows[0].cells[5], len(table.rows), "for its middle" in table.note) == ("2245", 2, True)


def test_a_mass_on_the_line_of_the_drive_is_not_asked_for_again():
    message = next(each.message for each in service.size_data(ON_THE_DRIVE).warnings if each.code == "no_load")
    assert ("in theory" in message, "true offset" in message, "Add the moving mass" in message) == (True, True, False)
    empty = service.size_data(ON_THE_DRIVE | {"masses": []})
    assert any("Add the moving mass" in warning.message for warning in empty.warnings)


def test_a_counterweight_has_inertia():
    drive = service.size_data(BALANCED_LIFT).selected.drive
    assert (drive.moving_mass_kg, drive.holding_force_n) == (600, 0)
    assert drive.peak_force_n == approx(2030, rel=0.01)


@pytest.mark.parametrize(("load_factor", "costs_life"), [(1, True), (1.5, False)])
def test_a_high_preload_costs_life_only_while_it_still_holds(load_factor, costs_life):
    # 2400 N on each block, against a preload of 1070 N that lets go at 3026 N.
    asked = {"preload": "P2", "load_factor": load_factor}
    sheet = rail_sheet(masses=[], moments=[], forces=[{"axis": "y", "n": -9600}], requirements=asked, block="SNA 25")
    result = service.size_data(sheet)
    message = next(warning.message for warning in result.warnings if warning.code == "preload_high")
    assert ("life" in message, result.selected.life_km < 0.999 * result.selected.catalogue_life_km) == (costs_life,) * 2


OVERHUNG_30_KG = {
    "layout": {"l1_mm": 250},
    "masses": [{"kg": 30, "x_mm": 375}],
    "motion": {"speed_m_s": 0.4, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 200},
    "shaft": {"span_mm": 350, "support": "overhung"},
}
BELT = {"drive": {"pulley_diameter_mm": 60}}


def test_a_spline_with_a_belt_needs_the_same_shaft_as_without():
    result = service.size_data({"kind": "spline"} | OVERHUNG_30_KG | BELT)
    assert result.recommended == "SSP25"
    # 30 kg on an overhang of 350 mm, and a little for the shaft's own weight.
    assert result.selected.shaft_moment_nm == approx(30 * G * 0.35, rel=0.03)


def test_a_belt_does_not_change_the_stress_in_the_shaft_of_a_rotary_bushing():
    sheet = {"kind": "rotary_bushing"} | OVERHUNG_30_KG
    plain, driven = service.size_data(sheet), service.size_data(sheet | BELT)
    assert driven.shown.designation == plain.shown.designation
    assert driven.shown.shaft_moment_nm == approx(30 * G * 0.35, rel=0.05)
