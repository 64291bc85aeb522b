"""What holds for slides, actuators and slide screws alike."""

import copy

import pytest

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from catalog.models import Actuator, Slide, SlideScrew
from tests.helpers import pick
from tests.sizing.nb_units import CASES, random_sheet, sized, warnings

pytestmark = pytest.mark.django_db
each_kind = pytest.mark.parametrize("kind", ["slide", "actuator", "slide_screw"])
each_seed = pytest.mark.parametrize("seed", range(6))
PLAIN = {
    "format": 1,
    "masses": [{"kg": 2}],
    "motion": {"speed_m_s": 0.1, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 50},
}


def lives(sheet):
    return {each.designation: each.life_km for each in service.size_data(sheet).candidates}


@pytest.mark.parametrize("name", CASES)
def test_a_worked_case_gives_its_figures(name):
    case, result = CASES[name], sized(name)
    selected = result.model_dump(mode="json")["selected"]
    for path, expected in case["expect"].items():
        close = expected if isinstance(expected, str) else pytest.approx(expected, case["tolerance"])
        assert pick(selected, path) == close, path
    assert (result.edition, service.restore(result.model_dump(mode="json"))) == ("No. 172S", result)


@each_kind
@each_seed
def test_more_load_never_gives_more_life(kind, seed):
    sheet = random_sheet(kind, seed, shares=(100, 100, 40, 0))
    heavier = copy.deepcopy(sheet)
    for name, key in (("masses", "kg"), ("forces", "n"), ("moments", "nm")):
        for row in heavier[name]:
            row[key] *= 1.25
    before, after = lives(sheet), lives(heavier)
    assert all(after[name] < life for name, life in before.items())


@each_kind
@each_seed
def test_mirroring_changes_nothing(kind, seed):
    sheet = random_sheet(kind, seed, shares=(100, 100, 100, 40))
    across, along = copy.deepcopy(sheet), copy.deepcopy(sheet)
    for mirrored, axis, angle in ((across, "z", "alpha_deg"), (along, "x", "beta_deg")):
        mirrored["layout"][angle] *= -1
        for row in mirrored["masses"] + mirrored["forces"]:
            row[f"{axis}_mm"] *= -1
        for row in mirrored["forces"]:
            row["n"] *= -1 if row["axis"] == axis else 1
        for row in mirrored["moments"]:
            row["nm"] *= 1 if row["axis"] == axis else -1
    if kind == "slide":
        across["layout"]["h2_mm"] *= -1
    for row in along["forces"] + along["moments"]:
        row["stroke"] = {"forward": "return", "return": "forward", "both": "both"}[row["stroke"]]
    expected = pytest.approx(lives(sheet), rel=0.01)
    assert (lives(across), lives(along)) == (expected, expected)


@each_kind
@each_seed
def test_naming_a_candidate_keeps_its_verdict_and_every_tip_passes(kind, seed):
    sheet = random_sheet(kind, seed, shares=(100, 100, 100, 40))
    result = service.size_data(sheet)
    for candidate in (result.candidates[0], result.candidates[-1]):
        named = service.size_data(sheet | {result.sheet.product_key: candidate.designation})
        assert (named.selected.fails, named.recommended) == (candidate.fails, result.recommended)
    for tip in service.advise(result).tips:
        assert service.size_data(with_changes(sheet, tip.changes)).passes


@each_kind
def test_a_sheet_without_loads_says_so_and_an_unknown_name_is_an_error(kind):
    sheet = random_sheet(kind, 0) | {"masses": [], "forces": [], "moments": [], "layout": {}}
    result = service.size_data(sheet)
    assert "no_load" in warnings(result)
    assert "main_load" not in [finding.code for finding in service.advise(result).findings]
    with pytest.raises(SheetError, match=f"{result.sheet.product_key}: The catalogue has no such product"):
        service.size_data(sheet | {result.sheet.product_key: "XYZ 1"})


@pytest.mark.parametrize(
    ("name", "table"),
    [("slide-table-overhang", Slide), ("actuator-horizontal", Actuator), ("slide-screw-nb-example-1", SlideScrew)],
)
def test_a_retired_product_is_still_checked_but_none_is_offered(name, table):
    table.objects.update(retired=True)
    result = sized(name)
    assert (result.selected.passes, result.candidates, "retired" in warnings(result)) == (True, [], True)
    assert "has no product" in sized(name, {result.sheet.product_key: None}).verdict


@each_kind
def test_out_and_back_in_steps_is_the_plain_motion_and_a_pause_only_adds_hours(kind):
    sheet = random_sheet(kind, 1)
    steps = [{"to_mm": sheet["motion"]["stroke_mm"]}, {"to_mm": 0}]
    plain, stepwise, pausing = (
        service.size_data(with_changes(sheet, {"motion.steps": each})).shown
        for each in (None, steps, [*steps, {"pause_s": 30}])
    )
    assert (stepwise.life_km, stepwise.life_h) == pytest.approx((plain.life_km, plain.life_h))
    assert (pausing.life_km, pausing.life_h > 3 * plain.life_h) == (pytest.approx(plain.life_km), True)


PRESS = {"motion.cycles_per_min": None, "masses": [], "moments": []}
PRESS["motion.steps"] = [{"to_mm": 40}, {"name": "press", "pause_s": 1}, {"to_mm": 0}]


@pytest.mark.parametrize(
    ("name", "force", "path", "expected"),
    [
        # SVT3130 has C0 = 10,300 N and M0z = 170 N·m. At 40 of 60 mm the table is 5 mm ahead of its cage.
        ("slide-table-overhang", {"axis": "y", "n": -900}, "peak_load_n", 900 + 10_300 * 900 * 0.005 / 170),
        (
            "slide-table-overhang",
            {"axis": "y", "n": -900, "x_mm": 5, "fixed_to": "base"},
            "peak_load_n",
            900,
        ),
        ("actuator-horizontal", {"axis": "x", "n": -900}, "screw.static_safety", 3500 / 900),
        ("slide-screw-nb-example-1", {"axis": "x", "n": -120}, "thrust_n", 120),
    ],
)
def test_a_force_in_a_pause_counts_for_the_peak(name, force, path, expected):
    selected = sized(name, PRESS | {"forces": [force | {"during": ["press"]}]}).model_dump()["selected"]
    assert pick(selected, path) == pytest.approx(expected)


def test_an_s_curve_raises_the_peak_of_the_inertia():
    curve = {"motion.s_curve_percent": 100}
    # 80 kg at twice 1.5 m/s², and 1 % of its weight.
    assert sized("slide-screw-selection", curve).shown.thrust_n == pytest.approx(240 + 7.845, rel=1e-4)
    # 15.3 kg at twice 5 m/s², and the seals. On the screw's axis, only the weight adds friction.
    centred = curve | {"forces": [], "masses": [{"kg": 15}]}
    assert sized("actuator-horizontal", centred).shown.screw.peak_load_n == pytest.approx(153 + 4.4 + 0.7355, rel=1e-4)


@each_kind
def test_a_pass_in_the_cold_says_that_the_cold_is_not_checked(kind):
    verdicts = [
        service.size_data(PLAIN | {"kind": kind, "requirements": {"temperature_c": c}}).verdict for c in (0, -40)
    ]
    assert ["the cold" in verdict for verdict in verdicts] == [False, True]


@pytest.mark.parametrize(
    ("name", "words", "offered"),
    [("SVS2150-26Z-UP", "This is an order code", ("SVS2150-26Z",)), ("XQ 7", "Nippon Bearing. Leave it out", ())],
)
def test_a_name_that_is_no_designation_gets_advice_that_the_sheet_can_follow(name, words, offered):
    with pytest.raises(SheetError) as refusal:
        service.size_data(PLAIN | {"kind": "slide", "slide": name})
    (error,) = refusal.value.errors
    assert words in error.message
    assert error.answers == offered
