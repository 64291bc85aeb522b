"""The whole round in real Chromium, with a real mail server and the real PDF."""

import re
from datetime import UTC, datetime

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from calculator.sheets import drafts
from calculator.submissions import intake
from calculator.submissions.models import Mail, Report, Submission
from tests.helpers import PHONE, assert_accessible, pdf_pages, rail_sheet
from tests.submissions.helpers import ADDRESS, WEAK_BLOCK, approve, corrected, fresh, picture, sheet, submitted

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
    expect(page.locator(".office-nav")).to_be_visible()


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
    office.get_by_role("link", name="axis.png").click()
    assert office.get_by_role("img", name="axis.png").evaluate("image => image.decode().then(() => image.width)") == 4
    assert download(office, "Download the file") == drawing
    office.get_by_role("link", name="Back to the sheet").click()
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
    press(customer, "Correct the inputs")
    customer.wait_for_url("**/layout/")
    customer.goto(customer.url.replace("/layout/", "/loads/"))
    customer.fill('[name="masses.0.kg"]', "187")
    customer.click("#next")
    customer.wait_for_url("**/motion/")
    customer.goto(customer.url.replace("/motion/", "/result/"))
    customer.click("#send")
    expect(customer.locator("table.changes")).to_contain_text("187 kg")
    press(customer, "Save the correction")
    expect(customer.get_by_role("heading", level=1)).to_contain_text("In review")

    office.reload()
    expect(office.locator(".lead-in")).to_contain_text("No. I will add it.")
    office.get_by_role("link", name="Revision 2").first.click()
    expect(office.locator("table.changes")).to_contain_text("187 kg")
    office.get_by_role("link", name="Back to the sheet").click()
    office.get_by_label("Remarks").fill("Grease the blocks every 100 km.")
    office.locator(".candidates tr:has(.pass) button[name=choose]:visible").last.click()
    office.get_by_label("Why you recommend").fill("It is in stock.")
    office.get_by_role("button", name="Preview and approve").click(timeout=90_000)
    expect(office.get_by_role("img", name="Page 1 of")).to_be_visible()
    assert_accessible(office)
    assert not Report.objects.exists()
    press(office, "Approve and issue the report")
    expect(office.get_by_role("heading", level=1)).to_contain_text("Approved", timeout=60_000)

    assert "Grease the blocks every 100 km." in newest_mail(smtp)
    customer.reload()
    report = download(customer, "Download the approved report")
    words = " ".join(pdf_pages(report))
    assert all(text in words for text in (reference, "Sample Machines", "187", "Grease the blocks every 100 km."))
    assert "It is in stock." in pdf_pages(report)[0]
    assert "The mass looks low." not in words + customer.content()
    assert report == download(office, "Download the approved report")


@pytest.mark.slow
def test_every_page_is_accessible(new_page, engineer, quick_pdf):
    failing, approved = submitted(block=WEAK_BLOCK, company="W" * 200), submitted()
    approve(approved, engineer)
    unfinished = submitted(layout={})
    stale = corrected(failing, {"layout.l1_mm": 410})
    intake.correct(corrected(failing, {"layout.l2_mm": 260}, engineer))
    Mail.objects.update(error="ConnectionRefusedError")
    page = new_page(viewport=PHONE)
    paths = [
        f"/sheet/{drafts.create(rail_sheet()).key}/send/",
        f"/sheet/{stale.key}/send/",
        failing.private_path,
        approved.private_path,
        unfinished.private_path,
        "/contact/",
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


@pytest.mark.slow
def test_enter_and_the_buttons_outside_the_form_send_what_is_typed(new_page):
    """Which form a button belongs to, and which one Enter presses, is the browser's decision."""
    page = new_page(java_script_enabled=False)
    page.goto(f"/sheet/{drafts.create(sheet()).key}/send/")
    page.fill("[name=email]", "info@straße.example")
    page.get_by_role("button", name="IT, Italiano").click()
    expect(page.locator("html")).to_have_attribute("lang", "it")
    with page.expect_navigation():
        page.press("[name=email]", "Enter")
    submission = Submission.objects.get()
    assert (submission.language, submission.email) == ("it", "info@straße.example")

    page.click("[name=page_language][value=en]")
    page.get_by_text("Ask for a quotation").click()
    page.fill("[name=text]", "And in stainless")
    page.fill("[name=quantity]", "12")
    with page.expect_navigation():
        page.press("[name=quantity]", "Enter")
    assert fresh(submission).quantity == 12
    expect(page.locator("[name=text]")).to_have_value("And in stainless")


@pytest.mark.slow
def test_signing_in_from_another_tab_stops_neither_the_autosave_nor_a_button(page, engineer):
    draft = drafts.create(rail_sheet())
    page.goto(f"/sheet/{draft.key}/layout/")
    sending, other = page.context.new_page(), page.context.new_page()
    sending.goto(f"/sheet/{drafts.create(sheet()).key}/send/")
    sign_in(other)
    page.fill('[name="layout.l1_mm"]', "444")
    expect(page.locator("#live")).to_contain_text("L1 = 444")
    assert fresh(draft).data["layout"]["l1_mm"] == 444
    press(sending, "Send the sheet")
    expect(sending.get_by_role("heading", level=1)).to_contain_text("Submitted")


@pytest.mark.slow
def test_without_javascript_a_form_from_before_a_sign_in_is_offered_again(new_page, engineer):
    page = new_page(java_script_enabled=False)
    page.goto(f"/sheet/{drafts.create(sheet()).key}/send/")
    drawing = {"name": "axis.png", "mimeType": "image/png", "buffer": picture("PNG")}
    page.get_by_label("Message to the technical office").fill('Two "lines"\nof text')
    page.get_by_label("Add drawings").set_input_files(drawing)
    sign_in(page.context.new_page())
    press(page, "Send the sheet")
    page.get_by_label("Choose these files again: axis.png").set_input_files(drawing)
    press(page, "Send it again")
    expect(page.get_by_role("link", name="axis.png")).to_be_visible()
    assert Submission.objects.get().events.get().text == 'Two "lines"\nof text'


@pytest.mark.slow
def test_times_are_in_the_readers_zone(new_page):
    submission = submitted()
    submission.events.update(at=datetime(2026, 7, 1, 23, 30, tzinfo=UTC))
    for options, shown in (
        ({"timezone_id": "Europe/Rome"}, "2 Jul 2026, 01:30"),
        ({"timezone_id": "America/Mexico_City", "locale": "es-MX"}, "01/07/2026, 17:30"),
        ({"timezone_id": "Europe/Rome", "java_script_enabled": False}, "1 Jul 2026, 23:30 UTC"),
    ):
        page = new_page(**options)
        page.goto(submission.private_path)
        expect(page.locator(".history time")).to_contain_text(shown)


@pytest.mark.slow
def test_a_step_sends_an_unfinished_sheet_with_what_was_just_typed(page):
    page.goto(f"/sheet/{drafts.create(sheet(layout={})).key}/layout/")
    page.fill('[name="layout.l2_mm"]', "234")
    press(page, "Send the sheet as it is, and an engineer completes it")
    press(page, "Send the sheet")
    expect(page.locator(".missing")).to_contain_text("L1")
    assert Submission.objects.get().newest().data["layout"]["l2_mm"] == 234
