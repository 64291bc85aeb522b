"""A screw and a whole axis in a real browser."""

import pytest
from playwright.sync_api import expect

from tests.helpers import PHONE, assert_accessible, pdf_pages

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


@pytest.fixture(autouse=True)
def _own_folders(settings, tmp_path):
    settings.DATA_DIR = settings.MEDIA_ROOT = tmp_path


def fill(page, texts):
    for name, text in texts.items():
        page.fill(f'[name="{name}"]', text)


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).first.click()
    return download.value.path().read_bytes()


@pytest.mark.slow
def test_a_vertical_rail_sheet_becomes_the_approved_report_of_the_whole_axis(new_page, engineer):
    page = new_page()
    page.goto("/")
    page.click('#kind-rail [name=starter][value=""]')
    page.click(".steps [value=company]")
    fill(page, {"company.name": "Lift Works", "company.technical.email": "design@example.com"})
    page.click("#next")
    fill(page, {"layout.l1_mm": "300", "layout.l2_mm": "250", "layout.h1_mm": "30"})
    page.click("[data-preset=vertical]")
    expect(page.locator('[name="layout.beta_deg"]')).to_have_value("-90")
    page.click("#next")
    fill(page, {"masses.0.kg": "60", "masses.0.y_mm": "150"})
    page.click("#next")
    fill(page, {"motion.speed_m_s": "0.5", "motion.accel_time_s": "0.2", "motion.decel_time_s": "0.1"})
    fill(page, {"motion.stroke_mm": "600", "motion.cycles_per_min": "10"})
    page.click("#next")
    fill(page, {"requirements.life_h": "", "requirements.life_km": "10000"})
    page.click("nav.steps [value=result]")

    page.get_by_role("button", name="Size the screw for this axis").click()
    page.get_by_role("link", name="Screw and motor details").click()
    expect(page.locator('[id="note-screw.mounting.position"]')).to_have_text("= vertical")
    fill(page, {"screw.screw.lead_mm": "20"})
    # 600 + 47 of nut + 2 · 50 is 750 of thread, rounded up. BK 15 adds 60, and BF 15 adds 13.
    expect(page.locator("#live")).to_contain_text("VFE R 20 20 3 D F C7 823 P0")

    page.click("#next")
    page.get_by_role("button", name="Copy these values, to change them").click()
    page.click("nav.steps [value=loads]")
    fill(page, {"rail.masses.0.kg": "80"})
    page.click("nav.steps [value=result]")
    expect(page.locator("#link")).to_contain_text("The rail sheet has changed")
    assert_accessible(page)
    page.get_by_role("button", name="Follow the rail sheet").click()
    expect(page.locator("#link")).to_have_count(0)
    expect(page.locator(".answer-motor")).to_contain_text("1500 rpm")
    assert b"VFE R 20 20 3 D F C7 823 P0,1," in downloaded(page, "parts list (CSV)")

    page.click("#send")
    page.fill("[name=contact]", "Design office")
    page.get_by_role("button", name="Send the sheet").click()
    page.wait_for_url("**/private/**")

    desk = new_page()
    desk.goto("/office/")
    fill(desk, {"username": engineer.username, "password": "a long password"})
    desk.keyboard.press("Enter")
    desk.get_by_role("row").filter(has_text="Lift Works").get_by_role("link").first.click()
    assert_accessible(desk)
    desk.get_by_role("button", name="Preview and approve").click(timeout=90_000)
    desk.get_by_role("button", name="Approve and issue the report").click()
    expect(desk.get_by_role("heading", level=1)).to_contain_text("Approved", timeout=60_000)
    expect(desk.locator("[value=approve]")).to_have_count(0)

    page.reload()
    first, *rest = pdf_pages(downloaded(page, "approved report"))
    for words in (
        "Approved by",
        "Lift Works",
        "2 P0 N L",
        "VFE R 20 20 3 D F C7 823 P0",
        "Fit a brake",
        "Maximum speed 1500 rpm",
        "BK 15",
    ):
        assert words in first
    # The pause holds the new 80 kg.
    for words in ("Pause −784.5", "RMS torque", "End machining"):
        assert words in " ".join(rest)


@pytest.mark.slow
def test_the_screws_drawing_follows_the_form_and_its_pages_suit_a_phone(new_page):
    page = new_page(viewport=PHONE)
    page.goto("/")
    page.click("#kind-screw [value=feed-axis]")
    assert_accessible(page)
    page.get_by_label("Fixed–free").check()
    expect(page.locator("[data-figure=screw] svg")).not_to_contain_text("supported")
    fill(page, {"mounting.free_length_mm": "1 m"})
    expect(page.locator("[data-figure=screw] text.lit")).to_have_text("l = 1000 mm")
    for _page in ("cycle", "requirements", "review", "result"):
        page.click("#next")
        assert_accessible(page)
    expect(page.locator(".answer").first).to_contain_text("No product passes")
    page.locator("[data-tip=ends] button").click()
    expect(page.locator(".answer.passes")).to_be_visible()


@pytest.mark.slow
def test_the_pages_of_an_axis_suit_a_phone(new_page):
    page = new_page(viewport=PHONE)
    page.goto("/")
    page.click("#kind-axis [value=example]")
    assert_accessible(page)
    page.goto(page.url.replace("result", "cycle"))
    page.get_by_role("button", name="Copy these values, to change them").click()
    expect(page.locator('[name="screw.cycle.6.name"]')).to_have_value("Pause")
    assert_accessible(page)
