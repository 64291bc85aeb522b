"""A reader with a calculator gets each printed result from the printed figures. Nothing here uses `Formula`."""

import math
import re
import sys

import pytest

from calculator import kinds
from calculator.sizing import service
from calculator.sizing.core.rule import Rule
from calculator.sizing.errors import SheetError
from tests.sizing import (
    nb_units,
    one_shaft_sheets,
    random_sheets,
    test_bushing_properties,
    test_motor,
    test_screw_properties,
)
from tests.sizing.screw_sheets import LIFT, screw_sheet

pytestmark = pytest.mark.django_db
RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
NUMBER = r"[−-]?[\d,]+(?:\.\d+)?(?:·10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"


def calculated(text):
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text).replace("cos 45°", "cos(pi/4)")
    text = re.sub(r"[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"**({power[0].translate(RAISED)})", text)
    text = re.sub(r"\|(.+)\|", r"abs(\1)", text)
    for printed, python in {"·": "*", "−": "-", "^": "**", ";": ",", "√": "sqrt", "π": "pi"}.items():
        text = text.replace(printed, python)
    return eval(text, vars(math).copy())


def lines_of(check):
    """Each line that has figures put in: its formula, those figures, and what it prints as their result."""
    for step in check.working:
        found = re.fullmatch(rf"[^=]+ = ([^=]+) = ({NUMBER})[^=]*", step.figures)
        if found and " = " in step.formula and "Σ" not in step.formula:
            yield step.formula, found[1], calculated(found[2])


def sheets():
    for kind in kinds.every():
        yield from (
            kind.form.sheet(data) for data in (kind.form.example, *(s.data for s in kind.form.starters)) if data
        )
    for seed in range(25):
        yield random_sheets.random_sheet(seed, shares=(40, 100), timed=True)
        yield one_shaft_sheets.random_sheet(seed)
        yield test_bushing_properties.random_sheet(seed)
        yield test_screw_properties.random_screw(seed)[1]
        yield test_screw_properties.random_axis(seed)[1]
    yield nb_units.sheet_of("slide-way-selection", {"slide": "NV6350-35Z"})
    yield nb_units.sheet_of("slide-screw-selection")
    yield screw_sheet(test_motor.RAMP | {"requirements.max_speed_rpm": 3000})
    yield screw_sheet({"mounting.support_series": "FD", "cycle.0.load_n": 900})
    yield LIFT | {"order": {"rail_length_mm": 1200}}
    yield LIFT | {"drive": test_motor.BELT | {"max_speed_rpm": 3000}}


def checks():
    for sheet in sheets():
        try:
            result = service.size_data(sheet)
        except SheetError:
            continue
        yield from (check for _prefix, part in result.components() if part.shown for check in part.shown.checks)


def every_rule():
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith("calculator.sizing") else ():
            yield from (each for each in (value if type(value) is tuple else [value]) if isinstance(each, Rule))


def test_the_printed_working_of_every_rule_gives_its_printed_result():
    tried, wrong = set(), {}
    for check in checks():
        for formula, figures, printed in lines_of(check):
            tried.add(formula.replace(",", ""))
            # Each figure is printed with four digits, and a life takes the cube of several.
            if calculated(figures) != pytest.approx(printed, rel=0.006, abs=1e-9):
                wrong[formula] = f"{figures} is {calculated(figures)}, not {printed}"
    assert wrong == {}
    rules = list(every_rule())
    assert len(rules) > 20
    assert {line.text for rule in rules for line in rule.working if line.expression} - tried == set()


def test_a_wrong_line_would_be_noticed():
    assert calculated("1 · (0.81 · 21,400 / 2000)^3 · 50") == pytest.approx(32_552, rel=1e-4)
    assert calculated("|(−3) / 2| + √(4) · 10⁻¹") == pytest.approx(1.7)
