"""What a later version's tables do to a catalogue that is in use."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import call_command

from catalog import snapshot, withheld
from catalog.exchange.importing import apply_import
from catalog.loading import load_fixtures
from catalog.models import Block, Change, Rail, Shipment
from tests.catalog.tables import as_csv, line_of, shipped

pytestmark = pytest.mark.django_db
BLOCKS = "/catalogue/manage/NBS/blocks/"


@pytest.fixture
def ship(settings, tmp_path):
    """Rewrites a table's file as a later version would, and loads it."""
    shutil.copytree(settings.ASSETS_DIR / "fixtures", tmp_path / "fixtures")
    settings.ASSETS_DIR = tmp_path

    def ship(name="SNA 25", lines=None, table=Block, **cells):
        lines = lines or [line | cells if line["designation"] == name else line for line in shipped(table)]
        (tmp_path / "fixtures/catalogue" / f"{table.fixture}.csv").write_text(as_csv(lines), encoding="utf-8")
        return load_fixtures()

    return ship


@pytest.fixture(params=["this version", "version 1.0"])
def _loaded_by(request):
    if request.param == "version 1.0":
        Shipment.objects.filter(pk=Block.fixture).delete()


def edit(**cells):
    apply_import(Block, as_csv([{"designation": "SNA 25"} | cells]).encode(), who="engineer", source="")


def block():
    return next(row for row in snapshot.current().all(Block) if row.origin == "SNA 25")


def open_differences():
    return [(str(each.row), each.column, each.stored_text, each.shipped_text) for each in withheld.differences(Block)]


@pytest.mark.usefixtures("_loaded_by")
def test_a_correction_reaches_every_value_but_the_offices_through_the_log(ship):
    edit(dynamic_rating_n=23_000, mass_kg=0.9)
    assert ship(dynamic_rating_n="22000", static_rating_n="41000", note="Corrected.") == 1
    assert (block().dynamic_rating_n, block().static_rating_n, block().mass_kg) == (23_000, 41_000, 0.9)
    change = Change.objects.first()
    assert (change.who, change.designation, change.action) == (Change.UPGRADE, "SNA 25", "changed")
    assert change.cells == [["static_rating_n", "40000", "41000"], ["note", "", "Corrected."]]
    assert open_differences() == [("SNA 25", "dynamic_rating_n", "23000", "22000")]
    assert (load_fixtures(), Change.objects.count()) == (0, 2)


@pytest.mark.usefixtures("_loaded_by")
def test_a_renamed_retired_product_is_corrected_and_an_edit_past_the_log_is_kept(ship):
    Block.objects.filter(designation="SNA 25").update(designation="SNA 25 B", retired=True, mass_kg=0.9)
    ship(static_rating_n="41000")
    assert (str(block()), block().retired, block().mass_kg, block().static_rating_n) == ("SNA 25 B", True, 0.9, 41_000)
    assert open_differences() == []


def test_a_value_is_corrected_twice_and_a_difference_outlasts_other_upgrades(ship):
    edit(dynamic_rating_n=23_000)
    ship(dynamic_rating_n="22000", static_rating_n="41000")
    ship(static_rating_n="42000")
    assert (block().static_rating_n, len(open_differences())) == (42_000, 1)
    ship(dynamic_rating_n="23000")
    assert open_differences() == []


def test_another_spelling_of_a_number_is_no_correction(ship):
    edit(dynamic_rating_n=23_000)
    assert ship(dynamic_rating_n="21400.0", static_rating_n="4e4") == 0
    assert open_differences() == []


def test_a_new_column_is_filled_whatever_its_migration_put_there(ship):
    lines = shipped(Block)
    earlier = [{name: cell for name, cell in line.items() if name != "mass_kg"} for line in lines]
    Shipment.objects.filter(pk=Block.fixture).update(text=as_csv(earlier))
    Block.objects.update(mass_kg=99)
    assert ship(lines=lines) == 48
    assert [row.mass_kg for row in snapshot.current().all(Block)] == [float(line["mass_kg"]) for line in lines]


def test_a_correction_that_contradicts_the_offices_figure_is_withheld_alone(ship):
    edit(length_mm=70)
    ship(body_length_mm="75", static_rating_n="41000")
    assert (block().length_mm, block().static_rating_n) == (70, 41_000)
    assert [(column, value) for _, column, _, value in open_differences()] == [("body_length_mm", "75")]


def test_corrections_that_only_hold_together_are_made(ship):
    ship(body_length_mm="100", length_mm="120")
    assert (block().body_length_mm, block().length_mm) == (100, 120)


def test_a_product_that_the_office_added_first_keeps_its_figures(ship):
    theirs = line_of(Block, "SNA 25", designation="SXA 25", series="SXA")
    apply_import(Block, as_csv([theirs]).encode(), who="engineer", source="")
    ship(lines=[*shipped(Block), theirs | {"dynamic_rating_n": "22000", "note": "New."}])
    assert Block.objects.get(series="SXA").note == "New."
    assert open_differences() == [("SXA 25", "dynamic_rating_n", "21400", "22000")]


def test_a_corrected_designation_adds_the_right_product_and_retires_the_wrong_one(ship):
    assert ship(designation="SNA 25 X") == 2
    assert set(Change.objects.values_list("designation", "action")) == {("SNA 25 X", "added"), ("SNA 25", "retired")}


def test_a_withdrawn_product_stays_on_sale_if_the_office_edited_it_or_others_need_it(ship):
    edit(dynamic_rating_n=23_000)
    assert ship(lines=[line for line in shipped(Block) if line["designation"] != "SNA 25"]) == 0
    assert ship(lines=shipped(Rail)[1:], table=Rail) == 0


def test_loading_an_unchanged_catalogue_reads_no_rows_and_writes_nothing(django_assert_num_queries):
    with django_assert_num_queries(2):
        assert load_fixtures() == 0


@pytest.mark.parametrize(("choice", "rating_n"), [("take", 22_000), ("keep", 23_000)])
def test_the_office_sees_the_difference_and_settles_it(ship, client, engineer, capsys, choice, rating_n):
    edit(dynamic_rating_n=23_000)
    ship(dynamic_rating_n="22000")
    call_command("load_catalogue")
    assert "SNA 25: dynamic_rating_n stays 23000; shipped is 22000." in capsys.readouterr().out
    client.force_login(engineer)
    assert "1 correction was not made" in client.get("/catalogue/manage/").text
    page = client.get(BLOCKS)
    assert "<dd>22000</dd>" in page.text
    client.post(BLOCKS + "settle/", {choice: page.context["differences"][0].token})
    ship(static_rating_n="41000")
    assert (block().dynamic_rating_n, open_differences()) == (rating_n, [])


def test_a_stale_or_contradictory_choice_changes_nothing(ship, client, engineer):
    edit(length_mm=70, dynamic_rating_n=23_000)
    ship(body_length_mm="75", dynamic_rating_n="22000")
    contradictory, stale = (each.token for each in withheld.differences(Block))
    edit(dynamic_rating_n=24_000)
    client.force_login(engineer)
    assert "has changed since" in client.post(BLOCKS + "settle/", {"take": stale}, follow=True).text
    assert "less than length_mm" in client.post(BLOCKS + "settle/", {"take": contradictory}, follow=True).text
    assert (block().dynamic_rating_n, len(open_differences())) == (24_000, 2)


@pytest.mark.slow
@pytest.mark.postgres
def test_a_backup_of_the_first_release_is_corrected_when_it_is_restored(ship, tmp_path):
    ship(static_rating_n="41000")
    backup = Path(__file__).parents[1] / "compatibility/releases/1.0/backup.zip"
    script = f"""
import django, pathlib
django.setup()
from django.conf import settings
from django.core.management import call_command
settings.ASSETS_DIR = pathlib.Path({str(tmp_path)!r})
call_command("restore", {str(backup)!r})
call_command("export_catalogue", "blocks")
call_command("export_catalogue", "screw_ends")
"""
    environment = {"DJANGO_SETTINGS_MODULE": "config.settings", "NBS_DATA_DIR": str(tmp_path / "data")}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True, check=True)
    assert ",41000," in next(line for line in done.stdout.splitlines() if line.startswith("SNA 25,"))
    assert next(line for line in done.stdout.splitlines() if line.startswith("RLX 25,")).endswith(",m0y_nm")
    assert "NBS,BK 25,fixed,32," in done.stdout
