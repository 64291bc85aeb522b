import pytest
from django.core.exceptions import ValidationError

from catalog import codes, snapshot
from catalog.models import RotaryBushing, Spline
from tests.sheets.pages import text_of

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("typed", "written", "objections"),
    [
        ("SSPF25-2-T1-436-P", "SSPF25-2-T1-436-P", 0),
        ("ssp 100 1 1200/cu", "SSP100-1-1200/CU", 0),
        ("SSP10-1-200", "SSP10-1-200", 0),
        ("SSP4-2-T2-500", "SSP4-2-T2-500", 2),
        ("SPR20A-1-300-P", "SPR20A-1-300-P", 1),
        ("fra30 300", "FRA30-300", 0),
    ],
)
def test_an_order_code_is_read_however_it_is_typed(typed, written, objections):
    reading = codes.read(typed, snapshot.current())
    assert (str(reading.code), len(reading.objections)) == (written, objections)
    assert [product.designation for product in reading.products] == [written.split("-")[0]]


def test_every_spline_is_told_from_the_others_by_its_code_without_the_hyphens():
    for nut in snapshot.current().all(Spline):
        code = codes.SplineCode(nut.designation, 2, "standard", 250, "high")
        assert codes.read(str(code), snapshot.current()).code == code


@pytest.mark.parametrize(
    ("table", "designation", "column"),
    [
        (Spline, "SSP20", "shaft_zp_mm3"),
        (Spline, "SPR20", "bearing_static_rating_n"),
        (Spline, "SPR20", "max_speed_rpm"),
        (Spline, "SPLFS8", "max_stroke_mm"),
        (RotaryBushing, "SR20", "max_stroke_mm"),
        (RotaryBushing, "SRE20", "pitch_factor"),
    ],
)
def test_a_figure_that_a_check_needs_cannot_be_emptied(table, designation, column):
    row = table.objects.get(designation=designation)
    setattr(row, column, None)
    with pytest.raises(ValidationError) as error:
        row.clean()
    assert list(error.value.error_dict) == [column]


def test_a_page_has_each_unit_and_offers_no_nbs_replacement(client):
    page = text_of(client.get(Spline.objects.get(designation="SSP20A").get_absolute_url()))
    assert [
        words for words in ("7350mm⁴", "0.1481/mm", "105N·m", "SSP20A-1-1000") if words not in page.replace(" ", "")
    ] == []
    assert "NBS replacements" not in page
    assert "comparison only" not in text_of(client.get("/catalogue/splines/"))
