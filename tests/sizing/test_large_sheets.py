"""Large sheets: the short cuts that keep them quick are safe, and a sheet beyond the limit on work is refused."""

import json

import pytest
from pytest import approx

from benchmarks import large_sheets
from calculator.engine import arrays, block_loads, drive
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.guide import base, conditions
from calculator.sizing.paths import with_changes
from tests.helpers import repeated

pytestmark = pytest.mark.django_db


def small(kind, **changes):
    """Two part-time loads that travel, on six phases."""
    sheet = large_sheets.of_every_kind(loads=6, steps=2, part_time=2)[kind]
    return with_changes(sheet, {"motion.s_curve_percent": 0} | changes)


def lives(result):
    return {each.designation: each.life_km for each in result.candidates}


def test_working_in_pieces_changes_no_figure(monkeypatch):
    sheet = small("rail")
    whole = service.size_data(sheet)
    monkeypatch.setattr(arrays, "PIECE", 1)
    in_pieces = service.size_data(sheet)
    assert lives(in_pieces) == approx(lives(whole), rel=1e-3)
    assert in_pieces.selected.peak_load_n == approx(whole.selected.peak_load_n)
    assert in_pieces.selected.deflection_um == whole.selected.deflection_um


@pytest.mark.parametrize("kind", repeated(["slide", "actuator", "rail"], quick=["slide", "rail"]))
def test_searching_only_the_likeliest_recommends_the_same_and_passes_no_other(kind, monkeypatch):
    # A life that the recommended product only just reaches, so that its safe bound fails.
    first = service.size_data(small(kind, **{"requirements.life_km": 1e5}))
    sheet = small(kind, **{"requirements.life_km": 0.99 * first.selected.life_km})
    in_full = service.size_data(sheet)
    monkeypatch.setattr(base, "MOST_WORK_OUT_AND_BACK", 0)
    monkeypatch.setattr(block_loads, "MOST_ROUND_WORK", 0)
    monkeypatch.setattr(block_loads, "MOST_SCHEDULED", 0)
    quick = service.size_data(sheet)
    assert (quick.recommended, quick.selected.life_at_least) == (first.recommended, False)
    assert quick.selected.life_km == approx(in_full.selected.life_km, rel=0.004)
    passing = [{each.designation for each in result.candidates if each.passes} for result in (quick, in_full)]
    assert passing[0] <= passing[1]


def test_rounding_the_slices_of_twin_drives_never_eases_the_motor(monkeypatch):
    sheet = small(
        "rail",
        **{
            "layout.drive_spacing_mm": 400,
            "forces.0.axis": "z",
            "drive": {"pulley_diameter_mm": 50},
            "tool_point": None,
        },
    )
    exact = service.size_data(sheet).selected.motor
    monkeypatch.setattr(drive, "MOST_SLICES", 0)
    rounded = service.size_data(sheet).selected.motor
    assert 1 < rounded.rms_torque_nm / exact.rms_torque_nm < 1.02
    assert rounded.peak_torque_nm == approx(exact.peak_torque_nm)


@pytest.mark.parametrize(("kind", "field"), [("slide", "motion.steps"), ("axis", "rail.motion.steps")])
def test_a_sheet_beyond_the_limit_is_valid_but_refused_with_what_to_cut(kind, field):
    sheet = service.read(json.dumps(large_sheets.largest(steps=100, part_time=100)[kind]).encode())
    with pytest.raises(SheetError) as caught:
        service.size(sheet)
    (error,) = caught.value.errors
    assert error.field == field
    # 12,000 / (100 steps · 11 phases), and 12,000 / (100 loads · 11 phases).
    assert "Keep at most 10 of them, or at most 10 steps." in error.message


def test_a_stored_result_beyond_the_limit_still_has_its_findings(monkeypatch):
    result = service.size_data(large_sheets.largest(steps=11, part_time=0)["slide"])
    sheet = service.changed(result.sheet, {"forces.0.q_percent": 50})
    monkeypatch.setattr(conditions, "MOST_LOAD_PHASES", 1)
    advice = service.advise(result.model_copy(update={"sheet": sheet}))
    assert [each.code for each in advice.findings] == ["main_step"]
    assert "too many part-time loads or steps" in advice.note
