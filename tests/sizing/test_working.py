"""A reader with a calculator gets each printed result from the printed figures. Nothing here uses `Formula`."""

import math
import re
from dataclasses import replace

import pytest

from calculator.sheets.kinds import form_of
from calculator.sizing import kinds, service
from calculator.sizing.actuator.kind import Actuators
from calculator.sizing.bushing.kind import Bushings
from calculator.sizing.core import sizer
from calculator.sizing.guide.rules import LIFE_RULE, WEAR_LOAD
from calculator.sizing.paths import with_changes
from calculator.sizing.rail.kind import Rails
from calculator.sizing.rotary_bushing.kind import RotaryBushings
from calculator.sizing.screw import rules as screw
from calculator.sizing.slide.kind import Slides
from calculator.sizing.slide_screw import rules as slide_screw
from calculator.sizing.spline.kind import Splines
from calculator.sizing.validation import validate
from tests.sizing import (
    every_kind,
    nb_units,
    one_shaft_sheets,
    test_drives,
    test_motor,
    test_motor_curve,
)
from tests.sizing.screw_sheets import LIFT, screw_sheet

pytestmark = pytest.mark.django_db
RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
NUMBER = r"[−-]?[\d,]+(?:\.\d+)?(?:·10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"
IN_DEGREES = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}


def calculated(text):
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text).replace("cos 45°", "cos(45)")
    text = re.sub(r"[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"**({power[0].translate(RAISED)})", text)
    text = re.sub(r"\|(.+)\|", r"abs(\1)", text)
    for printed, python in {"·": "*", "−": "-", "^": "**", ";": ",", "√": "sqrt", "π": "pi"}.items():
        text = text.replace(printed, python)
    return eval(text, vars(math) | IN_DEGREES)


def lines_of(check):
    """Each line that has figures put in: its formula, those figures, and what it prints as their result."""
    for step in check.working:
        found = re.fullmatch(rf"(?:\w+ = [^=;]+; )?[^=]+ = ([^=]+) = ({NUMBER})[^=]*", step.figures)
        if found and " = " in step.formula and "Σ" not in step.formula:
            yield step.formula, found[1], calculated(found[2])


def sheets():
    for kind in kinds.every():
        for data in filter(
            None, (form_of(kind.name).example, *(starter.data for starter in form_of(kind.name).starters))
        ):
            yield form_of(kind.name).sheet(data)
    for seed in range(6):
        yield from (every_kind.random_sheet(kind, seed) for kind in kinds.NAMES if kind != "machine")
        yield from (one_shaft_sheets.random_sheet(seed + more) for more in (0, 6, 12))
    yield nb_units.sheet_of("slide-way-selection", {"slide": "NV6350-35Z"})
    yield screw_sheet(test_motor.RAMP | {"requirements.max_speed_rpm": 3000})
    yield screw_sheet({"mounting.support_series": "FD", "cycle.0.load_n": 900})
    yield screw_sheet({"stops.buffer_stroke_mm": 20, "drive.moving_mass_kg": 90, "requirements.max_deflection_um": 200})
    yield screw_sheet({"cycle.0.speed_rpm": 0, "mounting.ends": "fixed-fixed"})
    yield test_motor_curve.BELT
    yield LIFT | {"order": {"rail_length_mm": 1200}}
    stops = {"stops": {"buffer_stroke_mm": 20}}
    yield with_changes(LIFT, stops | {"duty": "handling", "tool_point": {}, "requirements.max_deflection_um": 900})
    yield every_kind.random_sheet("bushing", 0) | stops
    yield LIFT | {"drive": test_motor.BELT | {"max_speed_rpm": 3000}}
    yield from test_drives.every_working()


def every_line():
    rule_sets = [screw.RULES, slide_screw.RULES]
    for guide in (Rails, Bushings, Splines, RotaryBushings, Slides, Actuators):
        rule_sets += guide.rule_sets.values()
    return {line.text for rule_set in rule_sets for rule in rule_set.rules for line in rule.working}


def wrong_lines(result):
    """By formula, for each line with figures put in: None, or how it differs from what it prints."""
    found = {}
    for _prefix, part in result.components():
        for formula, figures, printed in (line for check in part.shown.checks for line in lines_of(check)):
            # Each figure is printed with four digits, and a life takes the cube of several.
            # A difference of two loads keeps the rounding of both.
            leeway = 2 if formula.startswith("P2 =") else 1e-9
            is_right = calculated(figures) == pytest.approx(printed, rel=0.006, abs=leeway)
            found[formula.replace(",", "")] = None if is_right else f"{figures} is not {printed}"
    return found


def test_the_printed_working_of_every_rule_gives_its_printed_result():
    tried = set()
    for sheet in sheets():
        lines = wrong_lines(service.size_data(sheet))
        assert not any(lines.values())
        tried |= lines.keys()
    assert {text for text in every_line() if "Σ" not in text} - tried == set()


def test_a_wrong_line_would_be_noticed():
    class Misprinted(Rails):
        rules = (replace(LIFE_RULE, working=[WEAR_LOAD.explained_as("2·fw·Pm"), *LIFE_RULE.working]), *Rails.rules[1:])

    lines = wrong_lines(sizer.size(Misprinted(validate(LIFT))))
    assert [formula for formula, fault in lines.items() if fault] == ["Fm = 2·fw·Pm"]


def printed_sum(selected, start):
    """The figure of the one line that starts so."""
    [line] = [line for check in selected.checks for line in check.working if line.formula.startswith(start)]
    return calculated(re.search(rf"= ({NUMBER})[^=]*$", line.figures)[1])


def mean(values, weights, power):
    return (sum(w * abs(v) ** power for v, w in zip(values, weights, strict=True)) / sum(weights)) ** (1 / power)


def steady(kind, seed):
    """With every load on all the time and at one place, so that a phase's row of the table tells all."""
    sheet = every_kind.random_sheet(kind, seed)
    for load in (*sheet.get("forces", ()), *sheet.get("moments", ())):
        load.pop("start_percent", None)
        load["q_percent"] = 100
    if kind in ("spline", "rotary_bushing") and sheet["shaft"]["support"] == "overhung":
        sheet["shaft"] = {"support": "ends", "span_mm": 900}
    return sheet


@pytest.mark.parametrize("kind", ["rail", "bushing", "spline", "rotary_bushing", "slide", "actuator"])
def test_the_printed_mean_load_is_the_sum_over_the_printed_phases(kind):
    for seed in range(6):
        result = service.size_data(steady(kind, seed))
        shown, distances_mm = result.shown, [phase.distance_mm for phase in result.phases]
        loads_n = [[phase.mean_load_n for phase in block.phases.values()] for block in shown.blocks]
        by_hand_n = max(mean(own, distances_mm, shown.exponent) for own in loads_n)
        assert printed_sum(shown, "Pm = (Σ") == pytest.approx(by_hand_n, rel=1e-3)


@pytest.mark.parametrize("kind", ["spline", "rotary_bushing"])
@pytest.mark.parametrize("layout", [{"l1_mm": 200}, {"paired": True}])
def test_the_equivalent_load_on_one_shaft_is_as_its_line_says(kind, layout):
    product = {"nut": "SSP25"} if kind == "spline" else {"bushing": "SRE25"}
    loads = {"forces": [{"axis": "y", "n": -300}, {"axis": "z", "n": 100}], "moments": [{"axis": "x", "nm": 20}]}
    loads["moments"].append({"axis": "z", "nm": 10})
    shaft = {"shaft": {"support": "ends", "span_mm": 900}, "motion": LIFT["motion"]}
    shown = service.size_data({"kind": kind, "layout": layout} | loads | shaft | product).shown
    row = shown.product.row
    torque_n = row["dynamic_rating_n"] / row["dynamic_torque_nm"] * 20 if kind == "spline" else 0
    tilt_n = 10_000 / 200 if "l1_mm" in layout else 10_000 * (row["moment_factor_pair_per_mm"] or 0)
    assert printed_sum(shown, "Pm = (Σ") == pytest.approx((300 + 100 + torque_n) / 2 + tilt_n, rel=1e-3)


def test_the_printed_load_under_preload_is_the_sum_that_its_line_gives():
    result = service.size_data(with_changes(LIFT, {"requirements.preload": "P1", "block": "RNC 20"}))
    shown, preload_n = result.shown, result.shown.preload_n
    loads_n = [1.5 * phase.p_n for phase in shown.blocks[shown.critical_block - 1].phases.values()]
    lifted_n = math.sqrt(8) * preload_n
    effective_n = [preload_n * (1 + load_n / lifted_n) ** 1.5 if load_n < lifted_n else load_n for load_n in loads_n]
    by_hand_n = mean(effective_n, [phase.distance_mm for phase in result.phases], 3)
    assert printed_sum(shown, "Fm = (Σ") == pytest.approx(by_hand_n, rel=1e-3)


def test_the_sums_of_a_screw_and_its_motor_follow_from_the_printed_steps():
    shown = service.size_data(screw_sheet(test_motor.RAMP)).shown
    shares = [step.q_percent / 100 for step in shown.steps]
    turns = [step.speed_rpm * share for step, share in zip(shown.steps, shares, strict=True)]
    by_hand = {
        "nm = Σ": sum(turns),
        "Pm = (Σ": mean([step.load_n for step in shown.steps], turns, 3),
        "Mrms = √(Σ": mean([step.motor_torque_nm for step in shown.steps], shares, 2),
    }
    assert {start: printed_sum(shown, start) for start in by_hand} == pytest.approx(by_hand, rel=1e-3)


def test_the_mean_axial_load_of_an_actuator_follows_from_its_printed_steps():
    shown = service.size_data(steady("actuator", 1)).shown
    travel = [step.speed_m_min * step.q_percent for step in shown.motor_steps]
    by_hand_n = mean([step.load_n for step in shown.motor_steps], travel, 3)
    assert printed_sum(shown, "Fam = (Σ") == pytest.approx(by_hand_n, rel=3e-3)


def test_the_mean_load_of_crossed_rollers_is_summed_over_time():
    sheet = steady("spline", 0) | {"nut": "SPR25A", "layout": {"l1_mm": 200}, "moments": [], "forces": []}
    result = service.size_data(with_changes(sheet, {"masses": [{"kg": 10, "y_mm": 300}], "motion.rotation_rpm": 90}))
    loads_n = [[phase.p_n for phase in block.phases.values()] for block in result.shown.blocks]
    by_hand_n = max(mean(own, [phase.time_s for phase in result.phases], 10 / 3) for own in loads_n)
    assert printed_sum(result.shown, "Pb = (Σ") == pytest.approx(by_hand_n, rel=1e-3)


@pytest.mark.parametrize(("bushings", "name"), [(2, "KB 20"), (1, "SM20W")])
def test_the_bending_of_a_shaft_is_the_sum_that_its_lines_give(bushings, name):
    """On a vertical shaft its own weight bends nothing. Roark, table 8.1, case 1e: loads on a simple beam."""
    layout = {"blocks_per_rail": bushings, "l1_mm": 100, "l2_mm": 200, "beta_deg": -90}
    sheet = {"kind": "bushing", "layout": layout, "forces": [{"axis": "y", "n": 400}], "bushing": name}
    motion = LIFT["motion"] | {"stroke_mm": 400}
    shown = service.size_data(sheet | {"motion": motion, "shaft": {"support": "ends", "span_mm": 800}}).shown
    stiffness, load_n = 206_000 * math.pi * 20**4 / 64, 200 / bushings
    offsets_mm = [-50, 50] if bushings == 2 else [0]

    def sag_mm(x, middle):
        places = [(x, 800 - middle - at) if x <= middle + at else (800 - x, middle + at) for at in offsets_mm]
        return sum(load_n * b * u * (800**2 - b**2 - u**2) / (6 * 800 * stiffness) for u, b in places)

    under = [(middle + at, middle) for middle in range(200, 601, 4) for at in offsets_mm]
    slope_rad = max(abs(sag_mm(x + 0.01, middle) - sag_mm(x - 0.01, middle)) / 0.02 for x, middle in under)
    assert printed_sum(shown, "f = Σ") == pytest.approx(max(sag_mm(*each) for each in under), rel=0.01)
    assert printed_sum(shown, "φ = Σ") == pytest.approx(60 * math.degrees(slope_rad), rel=0.01)


def test_the_load_in_a_stop_is_the_peak_at_its_printed_deceleration():
    # Braking on the way down, 80 kg pull with g + 40 m/s², 120 mm beside the drive.
    shown = service.size_data(LIFT | {"stops": {"emergency_decel_m_s2": 40}}).shown
    assert printed_sum(shown, "PS = Σ") == pytest.approx(80 * 49.80665 * 120 / (2 * 300), rel=2e-3)


def test_every_sum_has_a_test_above():
    sums = {text.partition(" = ")[0] for text in every_line() if "Σ" in text}
    assert sums == {"Pm", "Fm", "nm", "Mrms", "Fam", "Pb", "PS", "f", "φ"}
