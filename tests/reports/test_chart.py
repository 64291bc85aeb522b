from xml.etree import ElementTree

import pytest
from django.utils import translation

from calculator.reports.chart import Axis, Level, Series, line_chart, linear_scale, log_scale
from calculator.reports.kinds import presentation_of
from calculator.reports.life_chart import life_figure
from calculator.sizing import service
from calculator.sizing.result import Curve
from common.svg import ACCENT, FAIL
from tests.helpers import cases
from tests.reports.sheets import sized
from tests.reports.test_drawing import points


def parts(svg, tag, **attributes):
    found = ElementTree.fromstring(svg).iterfind(f".//{{*}}{tag}")
    return [each for each in found if all(each.get(name) == value for name, value in attributes.items())]


def height_of_tick(svg, label):
    # The baseline is a little below the middle of the figures.
    return next(float(text.get("y")) for text in parts(svg, "text") if text.text == label) - 4


@pytest.mark.parametrize(
    ("values", "from_zero", "ticks"),
    [
        ([130, 870], True, [0, 200, 400, 600, 800, 1000]),
        ([-30, 45], True, [-40, -20, 0, 20, 40, 60]),
        ([310, 350], False, [310, 320, 330, 340, 350]),
        ([0], True, [0, 0.2, 0.4, 0.6, 0.8, 1]),
    ],
)
def test_linear_ticks_are_round_and_take_in_the_values(values, from_zero, ticks):
    assert linear_scale(values, from_zero=from_zero).ticks == pytest.approx(ticks)


def test_a_logarithmic_scale_gives_each_decade_the_same_room():
    assert log_scale([30, 700]).ticks == pytest.approx([20, 50, 100, 200, 500, 1000])
    assert log_scale([1, 1e4]).share(100) == pytest.approx(0.5)
    assert len(log_scale([1e-30, 1e60]).ticks) <= 9


@pytest.mark.parametrize("values", [[], [0], [5, 5], [100], [1e-12, 1e40], [-3, 0]])
@pytest.mark.parametrize("log", [False, True])
def test_odd_values_still_make_a_chart(values, log):
    svg = line_chart(
        "c", Axis("x", log), Axis("y", log), [Series("a", [(v, v) for v in values])], levels=[Level(0, "l")]
    )
    assert all(0 <= p.real <= 360 and 0 <= p.imag <= 250 for path in parts(svg, "path") for p in points(path))


def test_series_differ_by_dash_and_carry_their_names():
    series = [Series(name, [(0, height), (1, height)]) for height, name in enumerate("abc", start=1)]
    svg = line_chart("c", Axis("x"), Axis("y"), series)
    assert len({path.get("stroke-dasharray") for path in parts(svg, "path", **{"stroke-width": "1.2"})}) == 3
    assert {"a", "b", "c"} <= {text.text for text in parts(svg, "text")}


def test_a_life_curve_has_the_requirement_and_todays_value_at_their_heights():
    lives = [(100.0, 1000.0), (200.0, 10_000.0), (400.0, 50_000.0)]
    curve = Curve(field="layout.l1_mm", symbol="L1", unit="mm", current=200, points=lives, required_km=20_000)
    svg = life_figure(curve).svg
    assert points(parts(svg, "path", stroke=FAIL)[0])[0].imag == pytest.approx(height_of_tick(svg, "20,000"), abs=0.2)
    assert float(parts(svg, "circle")[0].get("cy")) == pytest.approx(height_of_tick(svg, "10,000"), abs=0.2)


def test_a_life_curve_is_in_hours_where_hours_were_asked_for():
    lives = [(100.0, 700.0), (200.0, 7000.0), (400.0, 35_000.0)]
    asked = {"required_km": 20_000 * 0.7, "km_per_hour": 0.7}
    svg = life_figure(Curve(field="layout.l1_mm", symbol="L1", unit="mm", current=200, points=lives, **asked)).svg
    assert ("required: 20,000 h" in svg, "km" in svg) == (True, False)
    assert float(parts(svg, "circle")[0].get("cy")) == pytest.approx(height_of_tick(svg, "10,000"), abs=0.2)


def test_labels_follow_the_language_and_coordinates_do_not():
    with translation.override("it"):
        svg = line_chart("c", Axis("x"), Axis("y"), [Series("", [(0, 0.1), (1, 0.5)])])
    assert "0,2" in {text.text for text in parts(svg, "text")}
    assert not any("," in path.get("d") for path in parts(svg, "path"))


def test_chart_and_table_show_the_loads_of_a_published_example(db):
    case = cases("rail")["thk-horizontal"]
    result, shown = service.size_data(case["sheet"]), presentation_of("rail")
    table = shown.tables(result)[0]
    mean = [column.label for column in table.columns].index("Mean")
    assert [float(row.cells[mean]) for row in table.rows] == pytest.approx(
        case["expect"]["blocks.*.mean_load_n"], rel=0.005
    )
    assert [(row.cells[0], row.marked) for row in table.rows[:2]] == [("1\N{NO-BREAK SPACE}*", True), ("2", False)]

    # At constant speed block 1 has a quarter of the weight, and its share of the larger mass's two moments.
    expected_n = 9.80665 * (1300 / 4 + 800 * 120 / 1200 + 800 * 50 / 800)
    svg = shown.charts(result)[0].svg
    zero, at_2000 = (height_of_tick(svg, label) for label in ("0", "2000"))
    height = points(parts(svg, "path", stroke=ACCENT)[0])[2].imag
    assert 2000 * (zero - height) / (zero - at_2000) == pytest.approx(expected_n, rel=0.01)


def test_a_phase_that_never_happens_shows_no_load(db):
    result = sized(motion={"speed_m_s": 3, "accel_time_s": 1, "decel_time_s": 1, "stroke_mm": 300})
    loads, _components, phases = presentation_of("rail").tables(result)
    assert loads.rows[0].cells[5] == "–"
    assert len(phases.rows) == 4
