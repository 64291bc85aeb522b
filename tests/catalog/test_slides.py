import pytest
from django.core.exceptions import ValidationError

from catalog import codes, snapshot
from catalog.exchange.importing import plan_import
from catalog.models import Actuator, ActuatorLength, Slide
from tests.sheets.pages import text_of

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("typed", "written", "product", "objections"),
    [
        ("svs2150 26z up", "SVS2150-26Z-UP", "SVS2150-26Z", 0),
        ("SV12800-28Z-UP", "SV12800-28Z-UP", "SV12800-28Z", 1),
        ("BG3310A-400H", "BG3310A-400H/A0", "BG3310A-H", 0),
        ("bg 33 10 a 400 p/a0c", "BG3310A-400P/A0C", "BG3310A-P", 0),
        ("BG3310A-600P", "BG3310A-600P/A0", "BG3310A-P", 1),
        ("BG3310A-450H", "BG3310A-450H/A0", "BG3310A-H", 1),
    ],
)
def test_an_order_code_is_read_however_it_is_typed(typed, written, product, objections):
    reading = codes.read(typed, snapshot.current())
    assert (str(reading.code), len(reading.objections)) == (written, objections)
    assert [each.designation for each in reading.products] == [product]


def test_an_actuators_designation_leads_to_its_page_with_the_lengths_of_its_class_and_their_doubts(client):
    high, precise = (text_of(client.get(f"/catalogue/actuators/BG3310A-400{c}/", follow=True)) for c in "HP")
    assert ["6006675100.62" in page.replace(" ", "") for page in (high, precise)] == [True, False]
    assert "500 mm: Top speed could not be read." in precise
    assert client.get("/catalogue/actuators/BG3310A-450H/").status_code == 404


def test_every_actuator_has_lengths_and_every_length_an_actuator():
    models = [set(table.objects.values_list("model", flat=True)) for table in (Actuator, ActuatorLength)]
    assert models[0] == models[1]
    assert Actuator(model="BG9999A", grade="H").cautions() == ["BG9999A cannot be sized until its lengths are added."]


def test_an_inertia_comes_back_from_a_spreadsheet_that_writes_exponents():
    plan = plan_import(ActuatorLength, b"model;rail_length_mm;inertia_kg_m2\nBG1501A;75;1,06E-07\n")
    assert plan.unchanged == 1


@pytest.mark.parametrize(
    ("designation", "column"),
    [
        ("SVT3130", "stroke_mm"),
        ("SV3075-10Z", "roller_pitch_mm"),
        ("SVW3050-7Z", "width_mm"),
        ("RV3070-90-11Z", "radius_mm"),
    ],
)
def test_a_slide_cannot_lose_a_figure_that_its_type_is_sized_with(designation, column):
    slide = Slide.objects.get(designation=designation)
    setattr(slide, column, None)
    with pytest.raises(ValidationError, match=column):
        slide.clean()
