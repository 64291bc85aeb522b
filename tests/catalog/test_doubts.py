"""Which figures a note puts in doubt, through import, admin and upgrade."""

import pytest

from catalog import snapshot, withheld
from catalog.exchange.importing import apply_import
from catalog.exchange.problems import ImportRefusedError
from catalog.loading import load_fixtures
from catalog.models import TABLES, Block, Bushing, NotedRow, OtherNut, ScrewBearing, Shipment
from catalog.screw_lengths import max_screw_length_mm
from tests.catalog.tables import as_csv, line_of, shipped

pytestmark = pytest.mark.django_db
WORSE = "The dimension is right but C0 is ten times too high."
LIGHT = "KBKL 30"  # its shipped note doubts the mass alone


def bushing():
    return Bushing.objects.get(designation=LIGHT)


def store(**cells):
    return apply_import(Bushing, as_csv([{"designation": LIGHT} | cells]).encode(), who="engineer", source="")


def without_doubts(lines):
    return [{name: cell for name, cell in line.items() if name != "doubtful_columns"} for line in lines]


def test_every_shipped_note_is_classed():
    lines = [line for table in TABLES if issubclass(table, NotedRow) for line in shipped(table) if line.get("note")]
    assert len(lines) > 900
    assert [line for line in lines if not line["doubtful_columns"]] == []


@pytest.mark.parametrize(
    ("table", "columns", "is_aside"),
    [
        (Block, "", False),
        (Block, "none", True),
        (Block, "oil_hole", True),
        (Block, "mass_kg", False),  # a machine carries its own blocks
        (Block, "oil_hole;static_rating_n", False),
        (ScrewBearing, "dimensions_mm.A", True),
        (ScrewBearing, "dimensions_mm.H", False),  # it sets the journal's length
        (ScrewBearing, "dimensions_mm", False),
    ],
)
def test_a_note_is_an_aside_if_it_is_classed_and_doubts_only_unused_figures(table, columns, is_aside):
    assert table(note=WORSE, doubtful_columns=columns).note_is_aside() == is_aside


@pytest.mark.parametrize("cells", [{}, {"doubtful_columns": " Mass_kg "}])
def test_an_import_that_edits_a_note_without_classing_it_makes_it_a_doubt(cells):
    plan = store(note=WORSE, **cells)
    assert (bushing().doubtful_columns, bushing().note_is_aside()) == ("", False)
    assert "The note of KBKL 30 has changed, but doubtful_columns has not (mass_kg)" in plan.notices[0]


def test_an_import_classes_a_note():
    store(note=WORSE, doubtful_columns="Static_rating_n, dimensions_mm.h")
    assert bushing().doubtful_columns == "dimensions_mm.h;static_rating_n"


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"doubtful_columns": "C0"}, "“c0” is none of these: none, designation"),
        ({"doubtful_columns": "mass_kg.h"}, "is none of these"),
        ({"doubtful_columns": "length_mm", "note": ""}, "Say in the note why"),
    ],
)
def test_doubts_that_mean_nothing_are_refused(cells, cause):
    with pytest.raises(ImportRefusedError) as refused:
        store(**cells)
    (problem,) = refused.value.problems
    assert (problem.column, cause in problem.message) == ("doubtful_columns", True)


def test_an_export_of_the_last_version_with_a_column_of_the_offices_keeps_the_classing():
    (line,) = without_doubts([line_of(Bushing, LIGHT, Price="12", length_mm="124")])
    store(**line)
    assert (bushing().length_mm, bushing().doubtful_columns) == (124, "mass_kg")


@pytest.mark.parametrize(
    ("edits", "columns"),
    [({}, "mass_kg"), ({"note": WORSE}, ""), ({"note": WORSE, "doubtful_columns": "length_mm"}, "length_mm")],
)
def test_the_admin_drops_the_classing_of_an_edited_note(admin_client, edits, columns):
    url = f"/admin/catalog/bushing/{bushing().pk}/change/"
    form = admin_client.get(url).context["adminform"].form
    data = {field.name: field.value() for field in form if field.value() is not None}
    assert admin_client.post(url, data | edits).status_code == 302
    assert bushing().doubtful_columns == columns


def test_an_upgrade_classes_the_shipped_notes_and_not_the_offices():
    Shipment.objects.filter(pk=Bushing.fixture).update(text=as_csv(without_doubts(shipped(Bushing))))
    Bushing.objects.update(doubtful_columns="")
    store(note=WORSE)
    load_fixtures()
    assert (bushing().note, bushing().doubtful_columns) == (WORSE, "")
    assert Bushing.objects.get(designation="KBFL 50").doubtful_columns == "mass_kg"
    assert withheld.differences(Bushing) == []


def ship_note_again():
    """Load the shipped table as if its last version had another note on this bushing."""
    lines = [line | {"note": "Old."} if line["designation"] == LIGHT else line for line in shipped(Bushing)]
    Shipment.objects.filter(pk=Bushing.fixture).update(text=as_csv(lines))
    load_fixtures()


def test_a_corrected_note_brings_its_own_classing():
    store(note="Old.", doubtful_columns="none")
    ship_note_again()
    assert (bushing().note, bushing().doubtful_columns) == (line_of(Bushing, LIGHT)["note"], "mass_kg")


def test_a_withheld_note_brings_its_classing_when_the_office_takes_it():
    store(note="Ours.", doubtful_columns="none")
    ship_note_again()
    (difference,) = withheld.differences(Bushing)
    assert bushing().doubtful_columns == "none"
    withheld.settle(Bushing, difference.token, take=True, who="engineer")
    assert bushing().doubtful_columns == "mass_kg"


def test_a_products_page_names_the_figures_in_doubt(client):
    page = client.get("/catalogue/bushings/SC 12/").text
    assert "Dimensions (K); Dynamic rating C; Static rating C0." in page
    assert page.count(">in doubt<") == 2
    Bushing.objects.filter(designation="SC 12").update(note=WORSE)
    assert "Any figure may be in doubt" in client.get("/catalogue/bushings/SC 12/").text


@pytest.mark.parametrize(
    ("series", "diameter_mm", "lead_mm", "length_mm"),
    [("SC", 32, 10, 5600), ("SU", 32, 10, 5900), ("SH", 32, 10, 5600), ("SH", 10, 2, 1200), ("SH", 14, 4, None)],
)
def test_the_longest_snr_screw_is_that_of_the_nuts_series(series, diameter_mm, lead_mm, length_mm):
    nut = OtherNut(series=series, nominal_diameter_mm=diameter_mm, lead_mm=lead_mm)
    assert max_screw_length_mm(nut, snapshot.current()) == length_mm
