from math import pi

import numpy as np
import pytest
from pytest import approx

from calculator.engine import shaft
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from catalog.models import Bushing

pytestmark = pytest.mark.django_db
EI = 206_000 * pi * 30**4 / 64


def sized(**sections):
    sheet = {
        "kind": "bushing",
        "layout": {"l1_mm": 200, "l2_mm": 200},
        "forces": [{"axis": "y", "n": -400}],
        "motion": {"speed_m_s": 0.2, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 300},
        "requirements": {"load_factor": 1.5, "life_km": 1},
        "shaft": {"support": "ends", "span_mm": 700},
    }
    return service.size_data(sheet | sections)


def bent(*, clamped, loads=(), at=(0,), stroke_mm=0, weight_n_mm=0):
    """A Ø 30 shaft over 500 mm."""
    bending = shaft.bending(
        load_n=np.array([[loads]], dtype=float),
        x_mm=np.array(at, dtype=float),
        stroke_mm=stroke_mm,
        span_mm=500,
        clamped=clamped,
        weight_n_mm=np.array([weight_n_mm], dtype=float),
        stiffness_n_mm2=np.array([EI]),
    )
    return bending.deflection_mm[0], bending.slope_rad[0]


@pytest.mark.parametrize(("clamped", "printed_mm", "divisor"), [(False, 0.31, 48), (True, 0.08, 192)])
def test_a_central_load_bends_the_shaft_as_nippon_bearing_prints(clamped, printed_mm, divisor):
    deflection_mm, slope = bent(clamped=clamped, loads=[980])
    assert round(deflection_mm, 2) == printed_mm
    assert (deflection_mm, slope) == approx((980 * 500**3 / (divisor * EI), 0))


def test_two_like_loads_follow_the_textbook():
    a, b = 150, 200  # from a support, and between the loads
    simple = (700 * a**2 * (2 * a + 3 * b) / (6 * EI), 700 * a * b / (2 * EI))
    clamped = (700 * a**3 * (2 - 3 * a / 500) / (6 * EI), 700 * a**2 * b / (2 * EI * 500))
    assert bent(clamped=False, loads=[700, 700], at=(100, -100)) == approx(simple)
    assert bent(clamped=True, loads=[700, 700], at=(100, -100)) == approx(clamped)


@pytest.mark.parametrize(("clamped", "factor"), [(False, 5 / 384), (True, 1 / 384)])
def test_the_own_weight_follows_the_textbook(clamped, factor):
    assert bent(clamped=clamped, loads=[0], weight_n_mm=0.06)[0] == approx(factor * 0.06 * 500**4 / EI)


def test_the_worst_place_of_the_stroke_is_found():
    deflection_mm, slope = bent(clamped=False, loads=[980], at=(60,), stroke_mm=200)
    assert deflection_mm == approx(980 * 500**3 / (48 * EI))
    a = 250 * (1 + 3**-0.5)  # where P·a·b·(a − b) / (3·E·I·l) is largest
    assert slope == approx(980 * a * (500 - a) * (2 * a - 500) / (3 * EI * 500), rel=1e-3)


@pytest.mark.parametrize(("beta_deg", "weighs"), [(0, 1), (-90, 0)])
def test_a_sheets_shaft_bends_under_the_peak_loads_and_its_weight(beta_deg, weighs):
    motion = {"speed_m_s": 1e-5, "accel_time_s": 0.01, "decel_time_s": 0.01, "stroke_mm": 0.001}
    selected = sized(
        bushing="KB 30 68", motion=motion, layout={"l1_mm": 200, "l2_mm": 200, "beta_deg": beta_deg}
    ).selected
    a, w = 250, 7850 * pi * 0.015**2 * 9.80665 / 1000
    loads_mm = 100 * a**2 * (2 * a + 3 * 200) / (6 * EI)
    weight_mm = w * a * (700**3 - 2 * 700 * a**2 + a**3) / (24 * EI)
    assert selected.shaft_deflection_mm == approx(loads_mm + weighs * weight_mm, rel=1e-4)


def test_deflection_and_not_the_ratings_picks_the_shaft():
    result = sized()
    fails = {candidate.designation: candidate.fails for candidate in result.candidates}
    assert fails["KB 16 36"] == ["shaft_deflection"]
    # 2 × 100 N sag Ø 20 by 0.75 mm and Ø 25 by 0.33 mm; 0.7 mm are allowed.
    assert result.selected.shaft == "SGB 25"
    assert [(part.order_code, part.quantity) for part in result.selected.parts[1:]] == [
        ("SGB 25 L724", 2),
        ("SK 25", 4),
    ]
    assert [warning.code for warning in result.warnings] == ["shaft_deflection"]


def test_a_self_aligning_bushing_fails_on_slope_and_gets_no_deflection_warning():
    loose = {"support": "ends", "span_mm": 700, "max_deflection_mm": 50}
    result = sized(bushing="KN 12 32", shaft=loose)
    assert (result.selected.fails, result.warnings) == (["shaft_slope"], [])
    assert sized(bushing="KB 12 32", shaft=loose).selected.fails == ["shaft_slope"]


def test_end_supports_take_closed_bushings_and_a_support_rail_open_ones():
    is_open = dict(Bushing.objects.values_list("designation", "open"))
    assert not any(is_open[candidate.designation] for candidate in sized().candidates)
    on_rail = sized(shaft={"support": "continuous"})
    names = [candidate.designation for candidate in on_rail.candidates]
    assert all(is_open[name] for name in names)
    assert "KBO 12 32" not in names  # there is no support rail of Ø 12
    assert (on_rail.selected.designation, on_rail.selected.shaft_deflection_mm) == ("TBR 16", 0)
    assert on_rail.selected.parts[-1].order_code == "TBR 16L 542"


def test_an_open_bushing_pulled_towards_its_opening_carries_less():
    selected = sized(shaft={"support": "continuous"}, bushing="SBR 20", forces=[{"axis": "y", "n": 400}]).selected
    assert selected.mean_load_n == approx(100 / 0.44)


def test_a_soft_stainless_shaft_shortens_the_life():
    selected = sized(shaft={"support": "ends", "span_mm": 700, "series": "SGD"}, bushing="SC 30").selected
    assert selected.life_km == approx(50 * ((0.53 + 0.27 * 3 / 5) * 0.81 * 1600 / 150) ** 3)


@pytest.mark.parametrize(
    ("limit_c", "beyond_c", "words"), [(100, 101, "at most 100 °C"), (-20, -21, "at least −20 °C")]
)
def test_no_bushing_passes_outside_its_temperatures(limit_c, beyond_c, words):
    result = sized(requirements={"temperature_c": beyond_c})
    assert (result.selected, result.nearest.fails) == (None, ["temperature"])
    assert words in result.verdict
    assert sized(requirements={"temperature_c": limit_c}).passes


def test_bushings_that_would_hit_their_supports_fail_and_a_tip_lengthens_the_span():
    result = sized(shaft={"support": "clamped_ends", "span_mm": 603}, bushing="SC 30")
    assert (result.selected.fails, "at least 604 mm" in result.verdict) == (["span_short"], True)  # 300 + 200 + 76 + 28
    assert {"shaft.span_mm": 605} in [tip.changes for tip in service.advise(result).tips]
    assert sized(shaft={"support": "clamped_ends", "span_mm": 604}, bushing="SC 30").passes


@pytest.mark.parametrize(
    ("support", "bushing", "width_mm"), [("ends", "KB 30 68", 84), ("continuous", "KBO 20 45", 45)]
)
def test_the_supports_of_neighbouring_shafts_need_their_width(support, bushing, width_mm):
    for l2_mm, fails in ((width_mm, []), (width_mm - 1, ["spacing"])):
        layout, shaft = {"l1_mm": 200, "l2_mm": l2_mm}, {"support": support, "span_mm": 700}
        assert sized(layout=layout, shaft=shaft, bushing=bushing).selected.fails == fails


def test_no_candidate_at_all_is_a_result():
    result = sized(shaft={"support": "continuous"}, requirements={"block_kind": "flanged"})
    assert (result.selected, result.candidates, service.advise(result).findings) == (None, [], [])


@pytest.mark.parametrize(
    ("field", "sections"),
    [
        ("layout.rails", {"layout": {"rails": 1, "l1_mm": 200}}),
        ("layout.blocks_per_rail", {"layout": {"blocks_per_rail": 1, "l2_mm": 200}}),
        ("shaft.support", {"shaft": {}}),
        ("shaft.span_mm", {"shaft": {"support": "ends"}}),
        ("shaft.span_mm", {"shaft": {"support": "ends", "span_mm": 499}}),
        ("shaft.series", {"shaft": {"support": "continuous", "series": "XYZ"}}),
        ("bushing", {"bushing": "KBO 20 45"}),
        ("bushing", {"bushing": "KB 21"}),
        ("bushing", {"bushing": "KH 06 22", "shaft": {"support": "ends", "span_mm": 700, "series": "TGA"}}),
        ("bushing.shaft_diameter_mm", {"bushing": {"dynamic_rating_n": 900, "static_rating_n": 1400}}),
    ],
)
def test_what_bushings_cannot_do_is_an_error_at_its_field(field, sections):
    with pytest.raises(SheetError) as raised:
        sized(**sections)
    assert [error.field for error in raised.value.errors] == [field]
