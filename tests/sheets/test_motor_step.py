"""The motor's step: a datasheet's notation, the fields of each type of motor, and a pasted curve."""

import csv
import re
from math import pi
from pathlib import Path

import pytest
from django.urls import reverse
from pytest import approx

from calculator.reports.outline import Outline
from calculator.sheets import drafts
from calculator.sheets.kinds.rail import FORM
from calculator.sheets.pasting.options import paste_options
from calculator.sheets.pasting.table import PasteError
from calculator.sheets.phrases import storage
from calculator.sheets.status import assess
from calculator.sizing import service
from calculator.sizing.paths import value_at, with_changes
from common.numbers import NumberError, read
from tests.sizing.test_motor_curve import BELT, STALLS

TYPED = list(csv.DictReader((Path(__file__).parents[1] / "cases/typed-values.csv").read_text().splitlines()))
SHEET = with_changes(BELT, {"drive": {"pulley_diameter_mm": 40}})
OZ_IN = 0.00706155


def typed_in(path, text):
    """The value that the form stores, or the answers that it offers."""
    binding = FORM.binding_at(path)
    value = binding.cell.value(text)
    if isinstance(value, str):
        found = storage.parsed(binding, with_changes({}, {path: value})) or binding.cell.number_error(value)
        return [typed_in(path, answer) for answer in found.answers] if isinstance(found, NumberError) else found.value
    return value


@pytest.mark.parametrize("row", TYPED, ids=[row["typed"] for row in TYPED])
def test_a_datasheets_notation_is_read_or_asked_about(row):
    found = typed_in(row["field"], row["typed"])
    if row["means"].startswith("ask"):
        first = {"1:64": 64, "5000 PPS": 1500, "1000 Hz": 300, "20T": 40 / pi}[row["typed"]]
        assert (found[0], len(found) > 1) == (approx(first, rel=1e-4), True)
    else:
        assert found == approx(float(row["means"]), rel=1e-3)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("10 ozf·in", "N·m", 10 * OZ_IN),
        ("10 in-oz", "N·m", 10 * OZ_IN),
        ("2 daN·cm", "N·m", 0.2),
        ("5 kgf·mm", "N·m", 0.04903),
        ("1 lb-in-sec^2", "kg·m²", 0.112985),
        ("1 kg·cm·s²", "kg·m²", 0.0980665),
        ("1 lb·ft²", "kg·m²", 0.0421401),
        ("2 ft/sec²", "m/s²", 0.6096),
        ("3.8mH±20%", "mH", 3.8),
        ("1500 mA", "A", 1.5),
        ("2 kHz @ 400/rev", "rpm", 300),
        ("60:20", "", 3),
    ],
)
def test_the_whole_kind_of_a_notation_is_read(text, unit, value):
    assert read(text, unit) == approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "unit"),
    [("5 mN", "N·m"), ("5 MN·m", "N·m"), ("1 kgf·m²", "kg·m²"), ("1 Nm (84 oz-in)", "N·m"), ("3:0", ""), ("3:1", "mm")],
)
def test_a_doubtful_notation_is_not_guessed(text, unit):
    with pytest.raises(NumberError):
        read(text, unit)


@pytest.mark.parametrize(("text", "travel_mm"), [("24 teeth HTD 5M", 120), ("m2 z20", 40 * pi), ("T2.5 16T", 40)])
def test_a_pulley_is_read_as_it_is_sold(text, travel_mm):
    assert typed_in("drive.pulley_diameter_mm", text) == approx(travel_mm / pi, rel=1e-5)


@pytest.mark.django_db
def test_a_gear_ratio_below_1_is_asked_about():
    [doubt] = [d for d in assess(drafts.create(with_changes(SHEET, {"drive.gear_ratio": 0.2}))).doubts if d.remedy]
    assert (doubt.path, doubt.remedy[1]) == ("drive.gear_ratio", "5")


def pasted(text):
    """For each way to read the text: whether it is certain, and the points."""
    binding = FORM.binding_at("drive.torque_curve")
    options = paste_options(binding, [binding], {}, text)
    return [(each.is_certain, [tuple(row.values()) for row in binding.value(each.texts)]) for each in options]


@pytest.mark.parametrize(
    "text",
    [
        "300\t1.5\n600\t0.5",
        "Speed (rpm)\tTorque (N·cm)\n300\t150\n600\t50",
        "Torque N.cm;Speed r/min\n150;300\n50;600",
        "23HS30, 48 V\nRPM\tPull-out torque [oz-in]\n300\t212.42\n600\t70.81",
        "Velocità\tCoppia\ngiri/min\tNcm\n300\t150\n600\t50",
        "Speed (rps)\t5\t10\nTorque (mN·m)\t1500\t500",
        "Speed(rpm) Torque(Nm)\n300 1,5\n600 0,5",
        "rpm,Nm\n300,1.5\n600,0.5",
    ],
)
def test_a_curve_is_pasted_as_a_datasheet_prints_it(text):
    rows = [(300, approx(1.5, rel=1e-3)), (600, approx(0.5, rel=1e-3))]
    assert pasted(text) == [(True, rows)]


def test_a_servos_two_torques_are_told_apart_by_their_headings():
    text = "n [1/min]\tContinuous torque [Nm]\tPeak torque [Nm]\n0\t1.3\t4\n3000\t1.2\t3"
    assert pasted(text) == [(True, [(0, 4, 1.3), (3000, 3, 1.2)])]


def test_pasted_pulse_rates_are_asked_about_once():
    full, half, *_microsteps = pasted("Frequency (PPS)\tTorque (Nm)\n1000\t1.5\n2000\t0.5")
    assert (full, half) == ((False, [(300, 1.5), (600, 0.5)]), (False, [(150, 1.5), (300, 0.5)]))


def test_a_heading_with_an_unknown_unit_is_not_taken_for_the_usual_one():
    with pytest.raises(PasteError):
        pasted("Speed\tTorque dyn-cm\n300\t150\n600\t50")


@pytest.mark.django_db
def test_only_the_fields_of_the_chosen_type_of_motor_appear(client):
    draft = drafts.create(SHEET)
    address = reverse("sheets:step", args=[draft.key, "motor"])

    def fields():
        page = client.get(address).content.decode()
        names = ("torque_curve.0.torque_nm", "holding_torque_nm", "motor_peak_torque_nm")
        hidden = dict(re.findall(r'type="hidden" name="([^"]+)" value="([^"]*)"', page))
        return [f'name="drive.{name}"' in page for name in names], hidden

    shown, hidden = fields()
    assert shown == [False, False, True]
    for kind, expected in (("stepper", [True, True, False]), ("servo", [True, False, True])):
        client.post(address, hidden | {"choose": f"drive.motor_kind={kind}"})
        shown, hidden = fields()
        draft.refresh_from_db()
        assert (shown, value_at(draft.data, "drive.motor_kind")) == (expected, kind)


@pytest.mark.django_db
@pytest.mark.parametrize("sheet", [BELT, STALLS["sheet"]], ids=["belt", "axis"])
def test_the_report_draws_the_cycle_on_the_curve_and_says_how_fast_it_can_go(sheet):
    component = Outline(service.size_data(sheet)).components[-1]
    [chart] = [each for each in component.presentation.charts(component.result) if each.key == "motor_curve"]
    assert "RMS" in chart.svg
    assert "Fastest move over the stroke" in [fact.label for fact in component.motor_groups[1].facts]
