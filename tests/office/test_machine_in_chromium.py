"""From the gantry's picture to its approved report."""

import pytest
from playwright.sync_api import expect

from tests.helpers import PHONE, assert_accessible, pdf_pages
from tests.office.test_browser import download, press, sign_in
from tests.submissions.helpers import ADDRESS

pytestmark = [pytest.mark.browser, pytest.mark.slow]  # the round of test_browser.py, with another kind


def test_a_gantry_goes_from_its_picture_to_its_approved_report(new_page, engineer):
    customer, office = new_page(viewport=PHONE), new_page()
    customer.goto("/start/")
    customer.get_by_role("button", name="Moving gantry").click()
    customer.fill('[name="axes.0.motion.stroke_mm"]', "3 m")
    expect(customer.locator("#live")).to_contain_text("L34")  # the rail grows with the stroke
    customer.locator("#live").scroll_into_view_if_needed()  # a phone gets the drawing once it is in sight
    expect(customer.locator("#live svg")).to_have_count(1)
    assert_accessible(customer)
    customer.click(".steps [value=axis-2]")
    customer.fill('[name="axes.1.motion.speed_m_s"]', "0.8")
    customer.click(".steps [value=axis-3]")
    customer.fill('[name="axes.2.masses.1.kg"]', "17")
    customer.click(".steps [value=cycle]")

    customer.get_by_text("Describe the cycle step by step").first.click()
    for row, (name, x, z) in enumerate([("fetch", "0", "350"), ("carry", "2500", "0")]):
        for column, text in {"name": name, "to0": x, "to2": z}.items():
            customer.fill(f'[name="steps.{row}.{column}"]', text)
    expect(customer.locator("#note-diagram")).to_contain_text("One cycle takes 10 s")
    assert_accessible(customer)
    customer.get_by_role("button", name="Axis Z").click()
    customer.locator('[data-row="axes.2.masses.1"]').get_by_label("carry").check()
    customer.click("#to-result")

    expect(customer.locator(".answer-verdict")).to_contain_text("Every axis passes")
    expect(customer.locator(".answer-motor")).to_have_count(3)
    customer.get_by_role("heading", name="Axis Z").click()
    expect(customer.locator("#axis-3").get_by_text("Which step uses up the life").first).to_be_visible()
    assert_accessible(customer)
    customer.get_by_role("heading", name="Other sizes").click()
    choice = customer.locator('button[name=choose][value^="axes.1.block="]:visible').nth(1)
    block = choice.get_attribute("value").partition("=")[2]
    choice.click()
    expect(customer.locator(".answer-verdict")).to_contain_text(f"Y: {block}")

    customer.click("#send")
    customer.get_by_label("Company name").fill("Sample Machines")
    customer.get_by_label("Person in charge").fill("Chief designer")
    customer.get_by_label("E-mail").fill(ADDRESS)
    press(customer, "Send the sheet")
    reference = customer.locator("h1 .reference").inner_text()
    sign_in(office)
    office.get_by_role("link", name=reference).click()
    office.get_by_role("button", name="Preview and approve").click(timeout=90_000)
    press(office, "Approve and issue the report")
    expect(office.get_by_role("heading", level=1)).to_contain_text("Approved", timeout=60_000)

    customer.reload()
    pages = pdf_pages(download(customer, "Download the approved report"))
    assert all(words in pages[0] for words in (reference, "Every axis passes", f"Y: {block}", "Motor requirements"))
    assert [words for words in ("3000 mm", "carry") if words not in " ".join(pages)] == []
