"""The figures and the PDF of a screw and of a whole axis."""

import re
from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string

from calculator.reports.kinds import presentation_of
from calculator.reports.outline import Outline
from calculator.sizing.screw.result import ScrewResult
from tests.helpers import non_numbers
from tests.reports.sheets import report_text
from tests.sizing.screw_sheets import screw_sheet, size_axis, size_screw

pytestmark = pytest.mark.django_db
SVG = "{http://www.w3.org/2000/svg}"
TINY = {"nominal_diameter_mm": 2e-6, "root_diameter_mm": 1e-6, "lead_mm": 1e-6, "name": "<b>&"}


def figures(result):
    return {each.key: each.svg for part in Outline(result).sections for each in part.drawings + part.charts}


def texts(svg):
    return [text.text for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


@pytest.mark.parametrize("free_mm", [1050, 1600, 2400])
def test_the_working_point_lies_below_the_bold_curve_exactly_when_the_check_passes(free_mm):
    result = size_screw({"nut": "VFU 2510", "screw.total_length_mm": free_mm, "mounting.free_length_mm": free_mm})
    for key, code in (("critical-speed", "critical_speed"), ("buckling", "buckling")):
        root = ElementTree.fromstring(figures(result)[key])
        mark, curve = root.find(f".//{SVG}circle"), root.find(f".//{SVG}path[@stroke-width='2.4']")
        points = [tuple(map(float, pair)) for pair in re.findall(r"([\d.]+) ([\d.]+)", curve.get("d"))]
        _x, y = min(points, key=lambda point: abs(point[0] - float(mark.get("cx"))))
        assert (float(mark.get("cy")) > y) == (code not in result.selected.fails)


def test_the_drawing_names_the_ends_the_lengths_and_the_nut():
    said = texts(figures(size_screw({"mounting.ends": "fixed-fixed", "mounting.free_length_mm": 1130}))["screw"])
    assert said.count("fixed") == 2
    assert {"l = 1130 mm", "L = 1200 mm", "VFU 2510", "Ø 25 × 10", "F max = 6000 N"} <= {*said}


@pytest.mark.parametrize(
    "junk", [None, "1,500", [], {}, [None], [{"load_n": "x", "q_percent": 1e300}], -1, 1e-320, True]
)
def test_unfinished_data_is_drawn_as_far_as_it_goes(junk):
    for path in ("screw", "cycle", "mounting.ends", "mounting.position", "screw.total_length_mm", "cycle.0.q_percent"):
        drawn = presentation_of("axis").live_figures({"screw": screw_sheet({path: junk})}, None)
        assert "l = 1050 mm" in texts(drawn[-2].svg)
        assert 'data-field="screw.mounting.free_length_mm"' in drawn[-2].svg


@pytest.mark.parametrize(
    "changes",
    [
        {"cycle.0.load_n": 0, "cycle.1.load_n": 0, "requirements": None},
        {
            "cycle.0.load_n": 1e9,
            "cycle.0.speed_rpm": 1e6,
            "screw.total_length_mm": 1e6,
            "mounting.free_length_mm": None,
        },
        {"mounting.free_length_mm": 1e-6, "cycle.0.load_n": 5e-324},
        {"nut": TINY | {"dynamic_rating_n": 1, "static_rating_n": 1}, "screw.lead_mm": None},
    ],
)
def test_extreme_sheets_still_get_all_four_figures(changes):
    drawn = figures(size_screw(changes))
    assert list(drawn)[:4] == ["screw", "cycle", "critical-speed", "buckling"]
    assert all(texts(svg) and not non_numbers(svg) for svg in drawn.values())


def test_the_report_of_a_screw_has_the_working_and_what_was_left_out():
    result = size_screw({"requirements.preload": "P3"})
    text = report_text(result)
    for words in (result.selected.order_code, "buckling load", "P2 = max(P1 − fw·Pm; 0)", "left out", "as SNR states"):
        assert words in text


def test_the_report_of_an_axis_in_one_call_shows_the_inputs_that_were_worked_out():
    result = size_axis()
    text = report_text(result)
    for words in ("vertical", "Free length, l", "Pause −784.5"):
        assert words in text
    assert "horizontal" not in text
    assert text.count("Motor requirements") == 1


def test_candidates_show_their_torque_inertia_and_support_on_the_page_and_in_the_pdf():
    result = size_screw()
    # 3000 · 10 / (6280 · 0.9) = 5.308 N·m, and π/32 · 7850 · 0.025⁴ · 1.2 = 3.613 kg·cm².
    page = render_to_string("reports/candidates.html", {"outline": Outline(result)})
    assert re.search(r">5.31</td><td[^>]*>3.62</td><td[^>]*>FK 20<", page)
    assert "5.31 3.62 FK 20" in report_text(result)


def test_candidates_stored_without_them_get_no_empty_columns():
    stored = size_screw().model_dump(
        exclude={"candidates": {"__all__": {"support", "peak_torque_nm", "inertia_kg_m2"}}}
    )
    page = render_to_string("reports/candidates.html", {"outline": Outline(ScrewResult.model_validate(stored))})
    assert "VFU 2510" in page
    assert "N·m" not in page


def test_a_torque_without_a_motor_to_hold_it_against_is_no_pass():
    def is_open(changes):
        margins = Outline(size_screw(changes)).sections[0].margins
        return {margin.check.code for margin in margins if margin.is_open}

    assert is_open({}) == {"motor_torque", "motor_rms"}
    assert is_open({"drive.motor_peak_torque_nm": 9}) == {"motor_rms"}
