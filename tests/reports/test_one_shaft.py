"""The drawing and the pages of splines and rotary bushings."""

import pytest

from calculator.reports.kinds import presentation_of
from calculator.sheets import drafts
from calculator.sizing import service
from calculator.sizing.paths import with_changes
from tests.helpers import non_numbers
from tests.reports.test_drawing import ParsedView
from tests.sheets.pages import Tab, text_of
from tests.sizing.one_shaft_sheets import case

pytestmark = pytest.mark.django_db


def texts(name):
    result = service.size_data(case(name))
    return {text for figure in presentation_of(result.kind).drawings(result) for text in ParsedView(figure).texts()}


def test_the_drawing_has_the_sheets_dimensions_and_no_others():
    assert {"L1 = 325", "l = 400", "L max = 200", "critical: 1"} <= texts("spline-overhung-arm")
    assert {"span l = 800", "N = 1500"} <= texts("spline-torque")
    assert not [text for text in texts("spline-paired-lift") if text.startswith(("L1", "L2", "critical"))]


@pytest.mark.parametrize("path", ["layout", "layout.paired", "shaft", "shaft.span_mm", "motion", "motion.rotation_rpm"])
def test_an_unfinished_sheet_is_drawn_whatever_it_holds(path):
    for junk in ("text", True, [], -1, 1e-6, 1e300):
        data = with_changes(case("spline-rotary-quill"), {path: junk})
        figures = presentation_of("spline").live_figures(data, None)
        assert [non_numbers(figure.svg) for figure in figures] == [set()] * 4


def test_a_class_that_is_not_made_is_named_without_figures_and_gets_no_order_code(client):
    draft = drafts.create(case("spline-rotary-quill", {"requirements.precision": "P"}))
    page = text_of(client.get(f"/sheet/{draft.key}/result/"))
    assert "SPR25A does not pass: availability in the preload" in page
    assert "Availability in the preload and precision asked for" in page
    assert "SPR25A-1" not in page


def test_the_form_of_a_rotary_bushing_offers_no_work_cycle_and_no_classes(client):
    draft = drafts.create(case("rotary-nb-sre20"))
    fields = " ".join(name for step in draft.form.steps for name in Tab(client, draft, step.slug).fields)
    assert "motion.rotation_rpm" in fields
    unwanted = ("motion.steps", "s_curve", "during", "fixed_to", "preload", "precision", "plate", "l2_mm")
    assert [word for word in unwanted if word in fields] == []


def test_the_form_of_a_spline_takes_a_work_cycle(client):
    tab = Tab(
        client, drafts.create(case("spline-rotary-quill", {"motion.steps": [{"to_mm": 0}, {"to_mm": 90}]})), "motion"
    )
    tab.type({"motion.steps.1.to_mm": "120", "motion.steps.1.name": "down", "motion.s_curve_percent": "50"}).press()
    assert (tab.step, "forces.0.fixed_to" in tab.fields) == ("loads", True)
    moves = [phase for phase in service.size_data(tab.data).phases if phase.direction]
    assert sum(phase.distance_mm for phase in moves) == pytest.approx(240)
    assert "down" in tab.open(f"/sheet/{tab.draft.key}/result/").text
