"""From a pasted list to an accepted quotation, in real Chromium, with a real mail server and the real PDF."""

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from tests.helpers import PHONE, assert_accessible, pdf_pages
from tests.office.test_browser import download, press, sign_in
from tests.quotations.helpers import PRICES
from tests.submissions.helpers import ADDRESS

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def test_from_a_pasted_list_to_an_accepted_quotation(new_page, smtp, engineer):
    customer, office = new_page(viewport=PHONE), new_page()
    customer.goto("/catalogue/parts/")
    customer.fill("#lines", "2x HGR20 1000 mm + 4x HGH20CA\n4x LM20UU\n2x BK12")
    press(customer, "Find the NBS parts")
    press(customer, "Ask for a quotation")
    for label, text in {"Company name": "Sample Machines", "Person in charge": "Buyer", "E-mail": ADDRESS}.items():
        customer.get_by_label(label).fill(text)
    press(customer, "Send the request")
    reference = customer.locator("h1 .reference").inner_text()

    sign_in(office)
    office.get_by_role("link", name="Price list").click()
    office.set_input_files("#file", {"name": "prices.csv", "mimeType": "text/csv", "buffer": PRICES.encode()})
    press(office, "Preview the prices")
    press(office, "Replace the price list")
    expect(office.get_by_text("The price list is replaced.")).to_be_visible()
    office.get_by_role("link", name="Queue").click()
    office.get_by_role("link", name=reference).click()
    press(office, "Write a quotation")
    expect(office.get_by_text("Lines without a price: 1.")).to_be_visible()
    assert_accessible(office)
    office.locator(".unpriced").get_by_label("Unit price").fill("30")
    office.get_by_label("VAT (%)").fill("22")
    press(office, "Preview and issue")
    press(office, "Issue the quotation")
    expect(office.get_by_text("The quotation is issued")).to_be_visible()

    call_command("send_mail", "--once")
    (attached,) = smtp.to(ADDRESS)[-1].iter_attachments()
    # 2 × (2 × 38 + 52.30 + 4) + 4 × 7.15 + 2 × 30 = 353.20, and with 22 % VAT 430.90.
    assert "430.90" in pdf_pages(attached.get_content())[0]
    customer.reload()
    assert download(customer, "Read the quotation (PDF)") == attached.get_content()
    assert_accessible(customer)
    press(customer, "Accept the quotation")
    expect(customer.get_by_text("The technical office has your decision.")).to_be_visible()
    office.reload()
    assert b",BK 12," in download(office, "Accepted lines (CSV)")
