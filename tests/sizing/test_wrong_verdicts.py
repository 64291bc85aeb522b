"""Sheets whose verdict or advice once misled, each with its right answer."""

import json
from math import hypot, inf, pi
from pathlib import Path

import pytest
from pytest import approx

from calculator.reports.outline import Outline
from calculator.sizing import kinds, service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from catalog import snapshot
from tests.sizing.screw_sheets import codes

pytestmark = pytest.mark.django_db
SHEETS = json.loads((Path(__file__).parent / "wrong_verdicts.json").read_text())
MOTION = {"speed_m_s": 0.05, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 20}
UNIT = {"masses": [{"kg": 2, "y_mm": 10}], "motion": MOTION}
SHEETS |= {kind: {"kind": kind, **UNIT} for kind in ("slide", "actuator", "slide_screw")}
SHEETS["spline"] = SHEETS["rotation-left-out"] | {"kind": "spline"}


def sized(name, changes=None):
    return service.size_data(with_changes(SHEETS[name], changes or {}))


def test_a_bushing_that_is_rated_by_distance_counts_its_turns():
    still, turning = (sized("rotation-left-out", {"bushing": "RK12GUU", "motion.rotation_rpm": n}) for n in (0, 300))
    # In a minute it travels 400 mm, and turns 300 times round a shaft of 12 mm.
    assert turning.selected.life_h == approx(still.selected.life_h * 400 / hypot(400, 300 * pi * 12))
    assert (turning.selected.life_h, turning.selected.fails) == (approx(7270, rel=0.002), ["life"])
    assert sized("rotation-left-out").recommended == "FR20"


@pytest.mark.parametrize(
    ("name", "changes", "words", "columns"),
    [
        ("not-the-smallest", {}, "thinnest shaft, and the lowest load", ("shaft_diameter_mm", "dynamic_rating_n")),
        ("named-against-the-type", {"block": None}, "smallest size, and the lowest load", ("size", "dynamic_rating_n")),
        ("rotation-left-out", {}, "thinnest shaft, and is the lightest", ("shaft_diameter_mm", "mass_kg")),
        ("spline", {}, "is the lightest on it in standard steel", ("shaft_diameter_mm", "stainless", "mass_kg")),
        ("slide", {}, "it is the lightest", ("mass_kg",)),
        ("slide_screw", {}, "thinnest shaft, and the finest lead", ("shaft_diameter_mm", "lead_mm")),
        ("free-length-left-behind", {}, "thinnest screw", ("nominal_diameter_mm", "dynamic_rating_n")),
    ],
)
def test_the_verdict_gives_the_true_reason_for_its_choice(name, changes, words, columns):
    result, catalogue = sized(name, changes), snapshot.current()
    table = kinds.get(result.kind).catalogue[0]
    rows = [catalogue.find(table, each.designation) for each in result.candidates if each.passes]
    figures = [[inf if (value := getattr(row, column)) is None else value for column in columns] for row in rows]
    assert words in result.verdict
    assert (result.recommended, figures[0]) == (rows[0].designation, min(figures))


@pytest.mark.parametrize(
    ("name", "key", "path", "own", "other", "words"),
    [
        ("named-against-the-type", "block", "block_kind", "compact", "flanged", "flanged"),
        ("not-the-smallest", "bushing", "block_kind", "flanged", "compact", "compact"),
        ("rotation-left-out", "bushing", "block_kind", "compact", "flanged", "flanged"),
        ("spline", "nut", "block_kind", "compact", "flanged", "flanged"),
        ("spline", "nut", "block_kind", "flanged", "rotary", "rotary"),
        ("spline", "nut", "block_kind", "rotary", "any", "any that turns with its shaft"),
        ("slide", "slide", "slide_type", "way", "table", "slide table"),
        ("actuator", "actuator", "precision", "H", "P", "precision class P"),
    ],
)
def test_a_named_product_of_another_type_than_asked_for_gets_a_warning(name, key, path, own, other, words):
    path = f"requirements.{path}"
    product = sized(name, {key: None, path: own}).shown.designation
    for asked in (own, None):
        assert "other_type" not in codes(sized(name, {key: product, path: asked}).warnings)
    said = {each.code: each.message for each in sized(name, {key: product, path: other}).warnings}
    assert f"{product} is not what the sheet asks for: {words}" in said["other_type"]


@pytest.mark.parametrize(
    ("name", "changes", "code", "words"),
    [
        ("rotation-left-out", {"bushing": "SRE20"}, "SN20", "400 mm long"),
        ("rotation-left-out", {"bushing": "SRE6", "shaft.span_mm": 3000}, "Ø6 g6 × 3000", "58 HRC"),
        ("rotation-left-out", {"bushing": "RK12GUU"}, "Ø12 h5 × 400", "58 HRC"),
        ("rotation-left-out", {"bushing": "SR20"}, "Ø20 k5/m5 × 400", "58 HRC"),
        ("slide_screw", {"nut": "SS8-8"}, "Ø8", "170 mm between its bearings"),
    ],
)
def test_the_parts_list_has_the_shaft(name, changes, code, words):
    _product, shaft = sized(name, changes).parts
    assert (shaft.order_code, shaft.quantity) == (code, 1)
    assert words in shaft.description


@pytest.mark.parametrize("ends", ["fixed-supported", "fixed-fixed", "fixed-free"])
def test_no_check_uses_a_free_length_below_the_drawings(ends):
    result = sized("free-length-left-behind", {"mounting.ends": ends})
    shown = result.shown
    assert shown.thread_length_mm < shown.free_length_mm < 1400
    assert "free_length" in codes(result.warnings)


def test_a_screw_that_whirls_between_its_drawn_supports_fails():
    # Ø 25 has a root under 22 mm, and 0.8 · 10⁷ · 18.9 · 22 / 1292² is under the 2000 rpm asked for.
    changes = {"screw.nominal_diameter_mm": 25, "requirements": {}}
    drawn, own = (sized("free-length-left-behind", changes | {"screw.machining": m}) for m in (None, "drawing"))
    assert all("critical_speed" in each.fails for each in drawn.candidates)
    assert (own.passes, own.selected.free_length_mm) == (True, 950)


def with_weak_motor(kind):
    axis = SHEETS["weak-motor"]
    if kind == "screw":
        open_lengths = {"screw.total_length_mm": None, "mounting.free_length_mm": None}
        return with_changes(service.size_data(axis).screw.sheet.data(), open_lengths)
    # 100 kg at 2.5 m/s² on a radius of 30 mm need 7.5 N·m, and more for the losses.
    belt = {"block": None, "drive": {"pulley_diameter_mm": 60, "motor_peak_torque_nm": 7}}
    # 600 N on a lead of 1 mm need 0.095 N·m, and more for the losses.
    push = {"forces": [{"axis": "x", "n": 600}], "drive": {"motor_peak_torque_nm": 0.09}, "motion.speed_m_s": 0.02}
    return {
        "axis": axis,
        "belt": with_changes(SHEETS["named-against-the-type"], belt),
        "actuator": with_changes(SHEETS["actuator"], push),
    }[kind]


@pytest.mark.parametrize("kind", ["axis", "screw", "belt", "actuator"])
def test_a_weak_motor_is_named_as_the_limit_and_gets_a_gear(kind):
    result = service.size_data(with_weak_motor(kind))
    assert not result.passes
    assert "The motor is the limit" in result.verdict
    assert Outline(result).components[-1].motor.title == "Motor requirements"
    gear = next(tip for tip in service.advise(result).tips if tip.code == "gear")
    assert service.size(service.changed(result.sheet, gear.changes)).passes
    if kind != "actuator":
        assert "2 : 1" in gear.message


def test_an_axis_with_a_weak_motor_keeps_its_motor_requirements():
    motor = sized("weak-motor").motor
    assert motor.peak_torque_nm > 14.3 or motor.rms_torque_nm > 4.8


def machine(changes):
    """Two level axes. The upper one travels along −y, so its own frame turns a force along y."""
    shared = {
        "table_side": "+z",
        "layout": {"l1_mm": 200, "l2_mm": 200},
        "motion": SHEETS["not-the-smallest"]["motion"],
    }
    axes = [
        {"name": "Bed", "travel": "+x", "centre_mm": [0, 0, 0], "masses": [{"kg": 10, "z_mm": 30}], **shared},
        {"name": "Cross", "travel": "-y", "centre_mm": [0, 0, 80], "masses": [{"kg": 90, "z_mm": 150}], **shared},
    ]
    return service.size_data(with_changes({"kind": "machine", "axes": axes}, changes))


def test_each_weak_motor_of_a_machine_gets_its_own_gear():
    drive = {"pulley_diameter_mm": 60, "motor_peak_torque_nm": 6}  # 90 kg at 2.5 m/s² on 30 mm need 6.75 N·m
    steps = [{"to_mm": {name: mm}} for mm in (500, 0) for name in ("Bed", "Cross")]
    result = machine({"axes.0.drive": drive, "axes.1.drive": drive, "steps": steps})
    assert all(f"{axis.name}: The motor is the limit" in result.verdict for axis in result.axes)
    assert all(axis.motor.peak_torque_nm > 6 for axis in result.axes)
    first, second = (tip.changes for tip in service.advise(result).tips if tip.code == "gear")
    assert service.size(service.changed(result.sheet, first | second)).passes


ROLLING = {"moments": [{"axis": "x", "nm": 600}], "requirements": {"life_km": 20000}}


def tips_applied(result):
    return {tip.code: service.size(service.changed(result.sheet, tip.changes)) for tip in service.advise(result).tips}


def test_a_tip_keeps_the_blocks_on_the_plate():
    free = tips_applied(sized("named-against-the-type", ROLLING))["l2"]
    needed_mm = free.sheet.layout.l2_mm + free.selected.width_mm
    for width_mm in (needed_mm, needed_mm - 1, 200):
        tips = tips_applied(sized("named-against-the-type", ROLLING | {"layout.plate": f"400 × {width_mm} mm"}))
        assert all(each.sheet.layout.l2_mm + each.selected.width_mm <= width_mm for each in tips.values())
        assert "l2" in tips or width_mm < needed_mm


@pytest.mark.parametrize("changes", [{}, {"block": None}, {"block": None, "requirements.life_km": 2e6}])
def test_a_wider_spacing_leaves_a_tenth_of_the_life_in_reserve(changes):
    after = tips_applied(sized("named-against-the-type", ROLLING | changes))["l2"]
    assert after.selected.life_km >= 1.1 * after.sheet.requirements.life_km


def test_a_gear_that_only_just_passes_gives_way_to_the_next():
    sheet = with_weak_motor("belt")
    halved_nm = service.size_data(sheet).nearest.motor.peak_torque_nm / 2
    result = service.size_data(with_changes(sheet, {"drive.motor_peak_torque_nm": 1.005 * halved_nm}))
    assert tips_applied(result)["gear"].sheet.drive.gear_ratio == 3


@pytest.mark.parametrize("changes", [{"axes.1.layout.l1_mm": -5}, {"axes.1.block": "no such block"}])
def test_a_machines_error_names_the_axis(changes):
    with pytest.raises(SheetError) as refused:
        machine(changes)
    assert [error.message.partition(": ")[0] for error in refused.value.errors] == ["Cross"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "Mass 1 (on axis Cross, 90 kg)"),
        ({"forces": [{"axis": "y", "n": 5000, "z_mm": 400}]}, "Force 1 (5000 N)"),
    ],
)
def test_a_machines_advice_keeps_the_number_and_sign_of_a_load(changes, words):
    said = [each.message for each in service.findings(machine(changes)) if each.code == "main_load"]
    assert [message.partition(" uses up")[0] for message in said] == [
        f"{axis} · Linear rail · {words}" for axis in ("Bed", "Cross")
    ]


def test_a_machines_screw_is_advised_in_the_machines_steps():
    steps = [{"to_mm": {"Cross": 500}}, {"name": "cut", "to_mm": {"Cross": 0}, "speed_m_s": 3}]
    forces = [{"axis": "y", "n": 3000, "during": ["cut"]}]
    result = machine({"axes.1.driven_by": "screw", "steps": steps, "forces": forces})
    assert any(each.message.startswith("Cross · Ball screw · “2 cut") for each in service.findings(result))
    assert any("2 (Cross)" in each.message for each in result.warnings if each.code == "step_limited")
