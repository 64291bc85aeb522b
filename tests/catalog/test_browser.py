import csv
import io
import re

import pytest
from playwright.sync_api import expect

from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from catalog.models import Block
from tests.helpers import PHONE, assert_accessible, rail_sheet
from tests.reports.test_hole_patterns import holes, opened
from tests.sheets.test_browser import note

pytestmark = pytest.mark.browser


def search(page, text):
    page.get_by_role("searchbox").fill(text)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def downloaded(page, link):
    with page.expect_download() as download:
        page.click(link)
    return download.value.path().read_bytes()


@pytest.mark.slow
def test_the_public_pages_are_accessible_on_a_phone(new_page):
    page = new_page(viewport=PHONE)
    for address in ("", "?q=sna+25+2+po+n+l1120", "blocks/?size=15", "bushings/SC 12/", "measure/?height_mm=30"):
        page.goto(f"/catalogue/{address}")
        assert_accessible(page)


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_customer_replaces_a_worn_block_and_takes_the_whole_order(page):
    page.goto("/catalogue/")
    search(page, "hgh 20 ca")
    comparison = page.locator("#replacements")
    expect(comparison).to_contain_text("SNC 20 is a drop-in")
    expect(comparison.get_by_role("row", name="Dynamic rating C")).to_contain_text(
        re.compile(r"27,100\s*lower\s+14,500")
    )
    assert_accessible(page)

    with page.expect_navigation():
        page.get_by_role("button", name="Size both on my loads").click()
    draft, order = Draft.objects.get(), {"hole_caps": True, "oil_tank": True, "rail_length_mm": 1200}
    loads = rail_sheet(forces=[], moments=[], requirements={"life_km": 20000, "load_factor": 1.5}, order=order)
    Draft.objects.update(data=draft.data | loads)
    page.goto(f"/sheet/{draft.key}/result/")
    both = page.locator(".replacements")
    expect(both.locator("thead")).to_contain_text(re.compile(r"HGH20CA.*SNC 20", re.DOTALL))
    expect(both).to_contain_text("SNC 20 has lower printed ratings")
    both.get_by_role("button", name="Choose SNC 20").click()

    rows = csv.reader(io.StringIO(downloaded(page, "#parts").decode("utf-8-sig")))
    # 1200 mm take 20 holes at a pitch of 60 mm.
    assert [row[:2] for row in rows][1:] == [["SNC 20 2 P0 N L1200", "2"], ["C20", "40"], ["OT 20", "4"]]
    drawing = opened(downloaded(page, "#holes"))
    assert (len(holes(drawing, 5)), len(holes(drawing, 5.5))) == (40, 16)


def test_a_trade_name_on_a_sheet_is_swapped_for_the_nbs_part_with_one_click(page):
    draft = drafts.create(form_of("bushing").sheet(form_of("bushing").example) | {"bushing": "LME25UU"})
    page.goto(f"/sheet/{draft.key}/requirements/")
    note(page, "bushing").get_by_role("button", name="KB 25 58").click()
    expect(page.locator("#live .answer")).to_contain_text("KB 25")
