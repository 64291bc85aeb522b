"""What needs the page's script or its layout. Everything else is tested through Django's client."""

import pytest
from playwright.sync_api import expect

from calculator.sizing import service
from tests.helpers import PHONE, rail_sheet
from tests.sheets.pages import full_draft

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def field(page, name):
    return page.locator(f'[name="{name}"]')


def note(page, name):
    return page.locator(f'[id="note-{name}"]')


def test_the_panel_follows_the_typing_and_the_result_gets_its_advice(page):
    heavy = {"masses": [{"kg": 400, "x_mm": 150, "y_mm": 200}]}
    page.goto(f"/sheet/{full_draft(layout={'l2_mm': 250, 'h1_mm': -20}, **heavy).key}/layout/")
    expect(page.locator(".waiting")).to_contain_text("L1")
    field(page, "layout.l1_mm").fill("1,500")
    expect(field(page, "layout.l1_mm")).to_have_attribute("aria-invalid", "true")
    note(page, "layout.l1_mm").get_by_role("button", name="1.5", exact=True).click()
    expect(note(page, "layout.l1_mm")).to_contain_text("metres")
    expect(field(page, "layout.l1_mm")).to_be_focused()
    field(page, "layout.l1_mm").fill("0,3 m")
    expect(page.locator("#live")).to_contain_text(service.size_data(rail_sheet(**heavy)).selected.order_code)
    expect(note(page, "layout.l1_mm")).to_have_text("= 300 mm")
    expect(field(page, "layout.l1_mm")).to_have_value("0,3 m")
    expect(page.locator("[data-figure=plan] text.lit")).to_have_text("L1 = 300")
    page.click("[data-preset=ceiling]")
    expect(field(page, "layout.alpha_deg")).to_have_value("180")
    expect(page.locator("[aria-pressed=true]")).to_have_text("Ceiling")

    page.click("#to-result")
    expect(page.locator("[data-tip]").first).to_be_visible()
    expect(page.locator("#compare table")).to_have_count(1)


def test_a_late_answer_replaces_neither_a_newer_one_nor_what_was_typed_since(page):
    draft, held = full_draft(), []
    page.goto(f"/sheet/{draft.key}/layout/")
    page.route("**/live/", lambda route: held.append(route), times=1)
    with page.expect_request("**/live/"):
        field(page, "layout.l1_mm").fill("111")
    field(page, "layout.l1_mm").fill("222")
    expect(page.locator("#live")).to_contain_text("L1 = 222")
    late = page.request.post(held[0].request.url, data=held[0].request.post_data, headers=held[0].request.headers)
    held[0].fulfill(body="<p>L1 = 111</p>", content_type="text/html")
    page.wait_for_timeout(150)
    expect(page.locator("#live")).to_contain_text("L1 = 222")
    draft.refresh_from_db()
    assert (late.status, draft.data["layout"]["l1_mm"]) == (204, 222)

    page.route("**/live/", lambda route: held.append(route))
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    with page.expect_request("**/live/"):
        field(page, "layout.l1_mm").fill("333")
        page.clock.run_for(200)
    field(page, "layout.l2_mm").fill("22")
    held[1].continue_()
    expect(page.locator("#live")).to_contain_text("L1 = 333")
    page.keyboard.type("5")
    expect(field(page, "layout.l2_mm")).to_have_value("225")


def test_reload_back_and_an_outage_lose_nothing(page):
    page.goto(f"/sheet/{full_draft().key}/layout/")
    field(page, "layout.h2_mm").fill("not yet")
    page.reload()
    expect(field(page, "layout.h2_mm")).to_have_value("not yet")
    field(page, "layout.h2_mm").fill("15")
    with page.expect_navigation():
        page.click(".steps [value=motion]")
    page.go_back()
    expect(field(page, "layout.h2_mm")).to_have_value("15")
    page.route("**/live/", lambda route: route.abort())
    field(page, "layout.l1_mm").fill("444")
    expect(page.locator("#unsaved")).to_be_visible()
    page.unroute("**/live/")
    expect(page.locator("#live")).to_contain_text("L1 = 444")
    expect(page.locator("#unsaved")).to_be_hidden()


def test_on_a_phone_rows_are_pasted_and_stay_readable_with_the_verdict_in_view(new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"], viewport=PHONE)
    page.goto(f"/sheet/{full_draft().key}/loads/")
    page.evaluate("text => navigator.clipboard.writeText(text)", "1\t1250,5\t-1250,5\r\n2\t80\r\nTotale\t1330,5\r\n")
    with page.expect_navigation():
        field(page, "masses.0.name").press("Control+v")
    expect(page.locator(".readings")).to_be_in_viewport()
    with page.expect_navigation():
        page.locator(".reading", has_text="Left out as a sum").get_by_role("button").click()
    page.go_back()
    expect(field(page, "masses.0.x_mm")).to_have_value("-1250.5")
    cut = "inputs => inputs.filter(input => input.scrollWidth > input.clientWidth).map(input => input.name)"
    assert page.locator(".number-cell input").evaluate_all(cut) == []

    field(page, "masses.0.kg").fill("12")
    expect(page.locator("#note-verdict")).to_contain_text("Passes")
    expect(page.locator("#note-verdict")).to_be_in_viewport(ratio=1)
    expect(page.locator("#live svg")).to_have_count(0)  # out of sight, so not drawn
    page.locator("#live").scroll_into_view_if_needed()
    expect(page.locator("[data-figure=plan] text.lit")).to_have_text("m1 = 12 kg")
