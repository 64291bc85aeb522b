"""The whole round in real Chromium, with a real mail server and the real PDF."""

import re

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from calculator.sheets import drafts
from calculator.submissions import intake
from calculator.submissions.models import Mail
from tests.helpers import PHONE, assert_accessible, pdf_pages, rail_sheet
from tests.submissions.cast import ADDRESS, WEAK_BLOCK, approve, corrected, picture, submitted

pytestmark = pytest.mark.browser


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    return started.value.path().read_bytes()


def sign_in(page):
    page.goto("/office/")
    page.get_by_label("Username").fill("engineer")
    page.get_by_label("Password").fill("a long password")
    press(page, "Sign in")


def newest_mail(smtp):
    call_command("send_mail", "--once")
    return smtp.to(ADDRESS)[-1].get_body().get_content()


def test_submit_with_a_drawing_question_answer_correction_approval_download(
    new_page, live_server, settings, smtp, engineer
):
    settings.SITE_URL = live_server.url
    customer, office = new_page(viewport=PHONE), new_page()
    drawing = picture("PNG")

    customer.goto("/")
    customer.click("#example")
    customer.click("#send")
    customer.get_by_label("Company name").fill("Sample Machines")
    customer.get_by_label("Person in charge").fill("Chief designer")
    customer.get_by_label("E-mail").fill(ADDRESS)
    customer.get_by_label("Add drawings").set_input_files(
        {"name": "axis.png", "mimeType": "image/png", "buffer": drawing}
    )
    customer.get_by_role("button", name="Send the sheet").dblclick()
    expect(customer.get_by_role("heading", level=1)).to_contain_text("-00001 Submitted")
    reference = customer.locator("h1 .reference").inner_text()

    sign_in(office)
    office.get_by_role("link", name=reference).click()
    assert download(office, "axis.png") == drawing
    press(office, "Take the sheet")
    office.get_by_label("Internal note").fill("The mass looks low.")
    press(office, "Save the note")
    office.get_by_text("Ask the customer").click()
    office.get_by_label("Your question").fill("Does the mass include the workpiece?")
    press(office, "Send the question")
    expect(office.get_by_role("heading", level=1)).to_contain_text("Waiting for the customer")

    customer.goto(re.search(r"http://\S+", newest_mail(smtp))[0])
    expect(customer.locator(".notice-warning")).to_contain_text("Does the mass include the workpiece?")
    customer.get_by_label("Your message").fill("No. I will add it.")
    press(customer, "Send the message")
    press(customer, "Correct the inputs")
    customer.goto(customer.url.replace("/company/", "/loads/"))
    customer.fill('[name="masses.0.kg"]', "187")
    customer.click("#next")
    customer.wait_for_url("**/motion/")
    customer.goto(customer.url.replace("/motion/", "/result/"))
    customer.click("#send")
    expect(customer.locator("table.changes")).to_contain_text("187 kg")
    press(customer, "Save the correction")
    expect(customer.get_by_role("heading", level=1)).to_contain_text("In review")

    office.reload()
    office.get_by_role("link", name="Revision 2").first.click()
    expect(office.locator("table.changes")).to_contain_text("187 kg")
    office.get_by_role("link", name="Back to the sheet").click()
    office.locator(".candidates tr:has(.pass) button[name=choose]:visible").last.click()
    office.get_by_label("Remarks").fill("Grease the blocks every 100 km.")
    press(office, "Approve and issue the report")
    expect(office.get_by_role("heading", level=1)).to_contain_text("Approved", timeout=60_000)

    assert "Grease the blocks every 100 km." in newest_mail(smtp)
    customer.reload()
    report = download(customer, "Download the approved report")
    words = " ".join(pdf_pages(report))
    assert all(text in words for text in (reference, "Sample Machines", "187", "Grease the blocks every 100 km."))
    assert "The mass looks low." not in words + customer.content()
    assert report == download(office, "Download the approved report")


@pytest.mark.parametrize("viewport", [PHONE, {"width": 1360, "height": 900}], ids=["phone", "desktop"])
def test_every_page_is_accessible(new_page, engineer, quick_pdf, viewport):
    failing, approved = submitted(block=WEAK_BLOCK, company="W" * 200), submitted()
    approve(approved, engineer)
    stale = corrected(failing, {"layout.l1_mm": 410})
    intake.correct(corrected(failing, {"layout.l2_mm": 260}, engineer))
    Mail.objects.update(error="ConnectionRefusedError")
    page = new_page(viewport=viewport)
    paths = [
        f"/sheet/{drafts.create(rail_sheet()).key}/send/",
        f"/sheet/{stale.key}/send/",
        failing.private_path,
        approved.private_path,
        "/lost-link/",
        "/office/sign-in/",
    ]
    for path in paths:
        page.goto(path)
        assert_accessible(page)
    sign_in(page)
    for path in ("", "paper/", "mail/", f"erase/?who={ADDRESS}", f"sheets/{failing}/", f"sheets/{failing}/revisions/"):
        page.goto(f"/office/{path}")
        assert_accessible(page)
