import pytest

from calculator.reports.candidates import candidate_rows
from calculator.sizing import service
from calculator.sizing.core import margin
from tests.sizing.nb_units import G, errors, random_sheet, sized, stepped, warnings

pytestmark = pytest.mark.django_db
FIRST, CHOICE = "slide-screw-nb-example-1", "slide-screw-selection"


@pytest.mark.parametrize("seed", range(8))
def test_the_thrust_agrees_with_stepping_through_the_stroke(seed):
    sheet = random_sheet("slide_screw", seed)
    way, _acceleration, force, _moment = stepped(sheet)
    pressing = G * sum(row["kg"] for row in sheet["masses"]) + sum(
        abs(row["n"]) * (way != {"forward": -1, "return": 1}.get(row["stroke"])) for row in sheet["forces"][1:]
    )
    thrust_n = abs(0.05 * pressing * way - force[:, 0]).max()
    selected = service.size_data(sheet | {"nut": "SS20-30"}).selected
    assert (selected.thrust_n, selected.life_km) == pytest.approx((thrust_n, 0.62 * 30 * (1080 / thrust_n) ** 3))


def test_the_catalogues_first_example_passes_on_its_two_choices_and_on_one_that_it_skips():
    passing = [each.designation for each in sized(FIRST).candidates if each.passes]
    assert passing[:3] == ["SS12-18", "SS13-15", "SS16-16"]


def test_a_part_time_force_counts_in_full_and_a_crash_not_at_all():
    thrusts = [sized(FIRST, {"forces.0.q_percent": q, "forces.1.q_percent": q}).selected.thrust_n for q in (1, 0)]
    assert thrusts == pytest.approx([102.9, 0])


def test_a_counterweight_adds_inertia_but_no_friction():
    masses = [{"kg": 20}, {"kg": 15, "counterweight": True}]
    result = sized(CHOICE, {"layout.beta_deg": -90, "masses": masses})
    assert result.shown.thrust_n == pytest.approx(5 * G + 35 * 1.5 + 0.01 * 20 * G)
    assert {"brake", "slips"} <= {*warnings(result)}


@pytest.mark.parametrize(
    ("changes", "fails"),
    [
        ({"forces.0.n": -142}, []),
        ({"forces.0.n": -143}, ["thrust"]),
        ({"motion.speed_m_s": 0.218}, ["critical_speed"]),
        ({"requirements.max_speed_rpm": 799}, ["motor_speed"]),
        ({"requirements.temperature_c": 111}, ["temperature"]),
        ({"mounting.free_length_mm": 1249}, ["stroke"]),
        # 0.5 · 10⁴ · 2.6 · 6⁴ / 1500² is 7.5 N.
        (
            {"nut": "SS6-9", "mounting.ends": "fixed-free", "forces.0.n": -3, "motion.speed_m_s": 0.01}
            | {"motion.cycles_per_min": None},
            ["buckling", "sag"],
        ),
    ],
)
def test_a_slide_screw_fails_just_beyond_each_limit(changes, fails):
    assert sized(FIRST, changes).selected.fails == fails


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"mounting.free_length_mm": 1200}, "motion.stroke_mm", "SS6-6, with 1175 mm"),
        # 0.8 · 12.2·10⁶ · 3.927² · 30 / 1500² turns of 45 mm in a minute.
        ({"motion.speed_m_s": 1.6}, "motion.speed_m_s", "SS30-45, with 1.5 m/s"),
        ({"requirements.load_factor": 1.5}, "requirements.load_factor", "cannot be used"),
        ({"requirements.static_safety": 3}, "requirements.static_safety", "cannot be used"),
    ],
)
def test_bad_input_gets_an_error_at_its_field(changes, field, words):
    assert words in errors(FIRST, changes)[field]


def test_it_has_no_static_safety_and_none_is_shown_as_unlimited():
    result = sized(FIRST, {"mounting.ends": "supported-supported"})
    (tip,) = service.advise(result).tips
    assert (result.selected.static_safety, tip.changes) == (None, {"mounting.ends": "fixed-fixed"})
    assert margin.is_slim(sized(FIRST, {"mounting.ends": "fixed-supported"}).selected)  # so the tip goes one further
    assert "unlimited" not in tip.message + "".join(
        row.static_safety for row in candidate_rows(result, result.candidates)
    )


def test_the_reserve_is_what_the_thrust_leaves():
    (finding,) = service.findings(sized(FIRST))
    assert finding.value == 1.42  # 147 N over 102.9 N


@pytest.mark.parametrize(
    ("free_mm", "is_warned", "fails"), [(1950, False, []), (2050, True, []), (2550, False, ["sag"])]
)
def test_a_shaft_that_sags_is_warned_of_and_then_fails(free_mm, is_warned, fails):
    """The catalogue's second example sags by 1/990 of its 2000 mm, and that share grows with the cube of the length."""
    changes = {"mounting.free_length_mm": free_mm, "motion.speed_m_s": 0.05, "motion.cycles_per_min": None}
    result = sized("slide-screw-nb-example-2", changes)
    assert ("sag" in warnings(result), result.selected.fails) == (is_warned, fails)
    assert "sag" not in sized("slide-screw-nb-example-2", changes | {"layout.beta_deg": 90}).selected.fails
