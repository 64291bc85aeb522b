"""The forms and drawings of slides, actuators and slide screws."""

import pytest

from calculator.reports.kinds import presentation_of
from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing import service
from catalog.models import Actuator
from tests.helpers import non_numbers
from tests.reports.sheets import report_text
from tests.sheets.pages import Tab
from tests.sizing.nb_units import CASES, sheet_of

pytestmark = pytest.mark.django_db
KINDS = ("slide", "actuator", "slide_screw")
MOTION = {"motion.speed_m_s": "0.01", "motion.accel_time_s": "0.2", "motion.decel_time_s": "0.2"}


def drawn(data, result=None):
    return "".join(figure.svg for figure in presentation_of(data["kind"]).live_figures(data, result))


def test_a_gonio_way_is_typed_into_an_empty_sheet_and_its_faults_stand_at_their_fields(client):
    client.post("/new/slide/")
    tab = Tab(client, Draft.objects.get(), "layout")
    tab.type({"requirements.slide_type": "gonio", "layout.l2_mm": "60", "layout.radius_mm": "110"}).press()
    tab.type({"masses.0.kg": "25", "masses.0.y_mm": "60"}).press()
    tab.type(MOTION | {"motion.stroke_mm": "40"}).press()
    assert "The nearest is RV3070-110-10Z, with 38.39 mm" in tab.notes["motion.stroke_mm"]
    tab.type({"motion.stroke_mm": "23.04"}).press()
    assert "RV3070-110-10Z" in tab.open(f"/sheet/{tab.draft.key}/result/").text
    assert "a swing of ±6°" in Tab(client, tab.draft, "layout").notes["layout.radius_mm"]


def test_an_actuator_from_the_catalogue_gets_the_rail_for_the_stroke(client):
    assert 'action="/new/actuator/"' in client.get(Actuator.objects.first().get_absolute_url()).text
    client.post("/new/actuator/", {"product": "BG4620A-P", "starter": "transfer-axis"})
    page = client.get(f"/sheet/{Draft.objects.get().key}/result/").text
    assert all(words in page for words in ("BG4620A-440P/A0", "Guide, screw and bearing"))


def test_a_block_that_carries_moments_alone_gets_no_table_of_zero_forces():
    def titles(**changes):
        result = service.size_data(sheet_of("actuator-vertical-selection") | changes)
        return [table.title for table in presentation_of("actuator").tables(result)]

    assert "Moments that add to P" in titles()
    assert "Components Py / Pz" not in titles()
    assert "Components Py / Pz" in titles(forces=[{"axis": "y", "n": -20}])


def test_a_slide_screw_asks_for_no_places_moments_or_static_safety(client):
    draft = drafts.create(sheet_of("slide-screw-selection"))
    fields = {name for step in ("loads", "requirements") for name in Tab(client, draft, step).fields}
    assert "masses.0.kg" in fields
    assert not {"masses.0.y_mm", "forces.0.x_mm", "moments.0.nm", "requirements.static_safety"} & fields
    assert "level with the guide" not in Tab(client, draft, "review").text


def test_the_report_of_a_doubtful_actuator_says_so():
    text = report_text(service.size_data(sheet_of("actuator-vertical-selection")))
    assert all(words in text for words in ("BG3310D-600H/A0", "are doubtful", "needs confirming"))
    assert all(words in text for words in ("no worked example", "that of Nippon Bearing's catalogue"))


@pytest.mark.parametrize("name", CASES)
def test_the_drawing_names_the_product(name):
    result = service.size_data(sheet_of(name))
    svg = drawn(sheet_of(name), result)
    assert (result.selected.designation in svg, non_numbers(svg)) == (True, set())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("junk", ["a", None, [], 0, -3, 1e-7, 1e6, 1e300, True])
def test_an_unfinished_sheet_is_still_drawn(kind, junk):
    data = {
        "kind": kind,
        "layout": dict.fromkeys(("l2_mm", "radius_mm", "beta_deg", "h1_mm"), junk),
        "motion": {"stroke_mm": junk},
        "mounting": dict.fromkeys(("ends", "free_length_mm"), junk),
        "masses": [{"kg": 1, "x_mm": junk}],
    }
    for requirements in ({"slide_type": "gonio"}, {"slide_type": "way"}, junk):
        svg = drawn(data | {"requirements": requirements})
        assert ("<path" in svg, non_numbers(svg)) == (True, set())
