import pytest
from playwright.sync_api import expect

from catalog.models import Block
from tests.helpers import PHONE, assert_accessible

pytestmark = pytest.mark.browser


def search(page, text):
    page.get_by_role("searchbox").fill(text)
    page.keyboard.press("Enter")


def test_a_customer_looks_up_a_code_and_filters_its_family(page):
    page.goto("/catalogue/")
    assert_accessible(page)
    search(page, "sna 25 2 po n l1120")
    expect(page.get_by_text("2 blocks on the rail")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="SNA 25").click()
    expect(page.get_by_role("img", name="End view: 70; 23; 36")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Blocks").click()
    page.get_by_label("Size").select_option("15")
    page.get_by_role("button", name="Apply the filters").click()
    page.get_by_role("link", name="Mass").click()
    expect(page.locator("tbody a")).to_have_text(["RSC 15", "RNC 15", "SNA 15", "SNC 15"])
    assert_accessible(page)


def test_a_customer_on_a_phone_finds_a_replacement(new_page):
    page = new_page(viewport=PHONE)
    page.goto("/catalogue/")
    search(page, "sgl-25-htf")
    expect(page.get_by_text("SNC 25 is a drop-in")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="SNC 25").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("SNC 25")
    assert_accessible(page)
    page.goto("/catalogue/nuts/?lead_mm=20")
    assert_accessible(page)


def test_the_office_previews_and_applies_an_import(new_page, live_server, client, engineer):
    client.force_login(engineer)
    page = new_page(viewport=PHONE)
    page.context.add_cookies([{"name": "sessionid", "value": client.session.session_key, "url": live_server.url}])
    page.goto("/catalogue/manage/")
    assert_accessible(page)
    page.get_by_role("link", name="Blocks", exact=True).click()
    content = "Listino\nDesignation;Dynamic rating N;Mass kg\nsna25;214.000;0,6\n".encode("utf-16")
    page.get_by_label("CSV or xlsx file").set_input_files({"name": "b.csv", "mimeType": "text/csv", "buffer": content})
    page.get_by_role("button", name="Preview the changes").click()
    expect(page.get_by_text("0.57 → 0.6")).to_be_visible()
    assert_accessible(page)
    assert Block.objects.get(designation="SNA 25").mass_kg == 0.57
    page.get_by_label("I have checked these ratings").check()
    page.get_by_role("button", name="Apply the changes").click()
    expect(page.get_by_role("region", name="Change log")).to_contain_text("21400 → 214000")
    assert_accessible(page)
    assert Block.objects.get(designation="SNA 25").mass_kg == 0.6
