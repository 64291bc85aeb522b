"""What must hold in every kind of sheet, on seeded sheets."""

import pytest

from calculator.sizing import kinds, service
from calculator.sizing.paths import with_changes
from tests.sizing.every_kind import random_sheet

pytestmark = pytest.mark.django_db
SEEDS = range(4)
MOTOR = {"motor_speed", "motor_torque", "motor_rms"}
LIFE = {"life", "bearing_life", "support_life"}
SAFETY = {"static_safety", "bearing_static_safety", "support_load"}
BELT = {"drive": {"pulley_diameter_mm": 60, "motor_peak_torque_nm": 2, "max_speed_rpm": 500}}
GEARED = {"drive.gear_ratio": 3, "drive.rotor_inertia_kg_m2": 1e-3, "drive.motor_peak_torque_nm": 2}
# For each kind: the changes of its drive, and the prefix of its requirements.
KINDS = {
    **dict.fromkeys(("rail", "bushing", "spline", "rotary_bushing"), (BELT, "")),
    **dict.fromkeys(("screw", "actuator"), (GEARED, "")),
    "axis": ({f"screw.{path}": value for path, value in GEARED.items()}, "rail."),
    "machine": ({"axes.0.driven_by": "belt", "axes.0.drive": BELT["drive"], "axes.0.screw": None}, "axes.0."),
    "slide": ({}, ""),
    "slide_screw": ({"requirements.max_speed_rpm": 10}, ""),
}


def test_no_kind_is_left_out():
    assert {*KINDS} == {*kinds.NAMES}


def with_products_named(sheet):
    """The same products, on the same supports, whatever else changes."""
    names = {}
    for prefix, part in service.size_data(sheet).components():
        names[prefix + part.sheet.product_key] = part.shown.designation
        if part.kind == "screw" and (fixed := [each for each in part.shown.supports if each.side == "fixed"]):
            names[f"{prefix}mounting.support_series"] = fixed[0].designation[:2]
    return with_changes(sheet, names)


def checks_of(sheet, but):
    found = {}
    for prefix, part in service.size_data(sheet).components():
        found |= {(prefix, check.code): check for check in part.shown.checks if check.code not in but}
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_a_key_that_does_not_bear_on_a_check_never_changes_it(kind):
    drive, prefix = KINDS[kind]
    trials = [
        (drive, MOTOR),
        ({"company.name": "F = M", "project.name": "L"}, set()),
        ({f"{prefix}requirements.life_km": 7}, LIFE),
        ({f"{prefix}requirements.reliability_percent": 80}, LIFE),
        ({f"{prefix}requirements.temperature_c": 35}, {"temperature"}),
        ({f"{prefix}requirements.static_safety": 1.1} if kind != "slide_screw" else {}, SAFETY),
    ]
    for seed in SEEDS if kind != "machine" else [0]:
        sheet = with_products_named(random_sheet(kind, seed))
        before = checks_of(sheet, but=())
        for changes, bears_on in trials:
            after = checks_of(with_changes(sheet, changes), but=bears_on)
            assert len(after) >= 2
            assert after == {key: before.get(key) for key in after}, (seed, changes)


def heavier(data, factor):
    if isinstance(data, list):
        return [heavier(each, factor) for each in data]
    if not isinstance(data, dict):
        return data
    loads = ("kg", "n", "nm", "load_n", "max_static_load_n")
    return {key: value * factor if key in loads else heavier(value, factor) for key, value in data.items()}


@pytest.mark.parametrize("kind", KINDS)
def test_more_load_never_passes_a_part_that_failed(kind):
    dropped = 0
    for seed in SEEDS:
        sheet, passing = random_sheet(kind, seed), []
        for factor in (0.3, 1, 1.3, 6):
            parts = service.size_data(heavier(sheet, factor)).components()
            passing.append({(at, each.designation) for at, part in parts for each in part.candidates if each.passes})
        assert passing[0] >= passing[1] >= passing[2] >= passing[3], seed
        dropped += len(passing[0] - passing[3])
    assert dropped
