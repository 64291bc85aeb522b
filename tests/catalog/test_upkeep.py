import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog import snapshot
from catalog.changes import as_written
from catalog.models import TABLES, Block, Change, Rail

pytestmark = pytest.mark.django_db
BLOCKS = "/catalogue/manage/NBS/blocks/"


@pytest.fixture
def office(client, engineer):
    client.force_login(engineer)
    return client


@pytest.fixture
def admin(client):
    client.force_login(User.objects.create_superuser("admin"))
    return client


def preview(office, text):
    return office.post(BLOCKS, {"file": SimpleUploadedFile("blocks.csv", text.encode())})


def rating():
    return snapshot.current().find(Block, "SNA 25").dynamic_rating_n


@pytest.mark.parametrize("address", ["/catalogue/manage/", *(BLOCKS + p for p in ("", "apply/", "export/", "retire/"))])
def test_only_the_office_gets_in(client, address):
    assert {method(address).status_code for method in (client.get, client.post)} == {302}
    client.force_login(User.objects.create_user("stranger"))
    assert {method(address).status_code for method in (client.get, client.post)} == {403}


def test_the_download_imports_without_a_change(office):
    download = office.get(BLOCKS + "export/").content.decode()
    assert download.startswith("\ufeffdesignation,series")
    assert "already agrees with this file" in preview(office, download).text


def test_a_preview_changes_nothing_until_it_is_confirmed_and_applied(office):
    carried = preview(office, "designation,dynamic_rating_n\nSNA 25,2140").context["form"].initial
    assert "Tick the box" in office.post(BLOCKS + "apply/", carried).text
    assert rating() == 21_400
    office.post(BLOCKS + "apply/", carried | {"confirmed": "on"})
    assert rating() == 2140
    assert list(Change.objects.values_list("who", "source")) == [("engineer", "blocks.csv")]


def test_a_preview_that_went_stale_is_shown_again(office):
    carried = preview(office, "designation,dynamic_rating_n\nSNA 25,22000").context["form"].initial
    Block.objects.filter(designation="SNA 25").update(dynamic_rating_n=25_000)
    assert "changed since the preview" in office.post(BLOCKS + "apply/", carried).text
    assert rating() == 25_000


def test_a_bad_file_shows_its_problems_as_text(office):
    assert "Line 2, column mass_kg: “&lt;b&gt;” is not" in preview(office, "designation,mass_kg\nSNA 25,<b>").text
    assert "did not arrive whole" in office.post(BLOCKS + "apply/", {"content": "é", "digest": "x"}, follow=True).text


@pytest.mark.parametrize(
    ("page", "actions"), [("retire/", {}), ("retire/", {"retire": "", "restore": ""}), ("settle/", {})]
)
def test_a_form_that_names_no_one_action_changes_nothing(office, page, actions):
    assert office.post(BLOCKS + page, {"designation": "SNA 25"} | actions).status_code == 400
    assert not Change.objects.exists()


def test_a_product_is_retired_and_restored(office):
    office.post(BLOCKS + "retire/", {"designation": "SNA 25", "retire": ""})
    assert len(snapshot.current().active(Block)) == 47
    office.post(BLOCKS + "retire/", {"designation": "SNA 25", "restore": ""})
    assert len(snapshot.current().active(Block)) == 48
    assert list(Change.objects.values_list("action", "who")) == [("restored", "engineer"), ("retired", "engineer")]


def test_a_rail_is_not_retired_under_its_blocks(office):
    response = office.post("/catalogue/manage/NBS/rails/retire/", {"designation": "R25", "retire": ""}, follow=True)
    assert "Retire the blocks that run on this rail first." in response.text
    assert not Rail.objects.filter(retired=True).exists()


def edit(admin, row, **changes):
    data = {name: as_written(row.serializable_value(name)) for name in row.columns(extra=True)}
    return admin.post(f"/admin/catalog/{row._meta.model_name}/{row.pk}/change/", data | changes)


@pytest.mark.parametrize("table", TABLES)
def test_the_admin_saves_a_row_unchanged_and_never_deletes(admin, table):
    row = table.objects.last()
    assert edit(admin, row).status_code == 302
    assert not Change.objects.exists()
    assert admin.post(f"/admin/catalog/{row._meta.model_name}/{row.pk}/delete/", {"post": "yes"}).status_code == 403


def test_an_admin_edit_is_logged_and_seen_at_once(admin):
    assert rating() == 21_400
    edit(admin, Block.objects.get(designation="SNA 25"), dynamic_rating_n="22000")
    assert rating() == 22_000
    assert list(Change.objects.values_list("who", "cells")) == [("admin", [["dynamic_rating_n", "21400", "22000"]])]


@pytest.mark.parametrize(
    "change",
    [
        {"dynamic_rating_n": "2140"},
        {"static_rating_n": "0"},
        {"m0x_nm": "nan"},
        {"designation": "sna.30/.."},
        {"designation": "SEB 9A"},
        {"body_length_mm": "99"},
        {"rail": ""},
    ],
)
def test_the_admin_keeps_the_imports_rules(admin, change):
    response = edit(admin, Block.objects.get(designation="SNA 25"), **change)
    assert list(response.context["adminform"].form.errors) == list(change)
