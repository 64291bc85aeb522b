import json

import pytest
from playwright.sync_api import expect

from calculator import kinds
from calculator.sizing import service
from tests.helpers import PHONE, assert_accessible, each_viewport, pdf_pages, rail_sheet
from tests.sheets.pages import blank_draft, full_draft

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]

LAYOUT = {"layout.l1_mm": "300", "layout.l2_mm": "250", "layout.h1_mm": "-20"}
MASS = {"masses.0.kg": "120.5", "masses.0.x_mm": "40", "masses.0.y_mm": "90"}
MOTION = {
    "motion.speed_m_s": "0.8",
    "motion.accel_time_s": "0.2",
    "motion.decel_time_s": "0.2",
    "motion.stroke_mm": "700",
}
LIFE = {"requirements.life_h": "", "requirements.life_km": "20000", "requirements.load_factor": "1.5"}
TYPED = rail_sheet(
    masses=[{"kg": 120.5, "x_mm": 40, "y_mm": 90}],
    forces=[],
    moments=[],
    requirements={"life_km": 20000, "load_factor": 1.5},
)


def field(page, name):
    return page.locator(f'[name="{name}"]')


def note(page, name):
    return page.locator(f'[id="note-{name}"]')


def fill_steps(page, *steps, mark="."):
    for texts in steps:
        for name, text in texts.items():
            field(page, name).fill(text.replace(".", mark))
        with page.expect_navigation():
            page.click("#next")


def first_page_of_the_pdf(page):
    with page.expect_download() as download:
        page.click("#pdf")
    return pdf_pages(download.value.path().read_bytes())[0]


def order_code(sheet):
    return service.size_data(sheet).selected.order_code


def test_a_customer_goes_from_the_home_page_to_the_pdf(page):
    page.goto("/")
    page.get_by_role("button", name="Start a sheet : Linear rail").click()
    page.get_by_role("button", name="Company and project").click()
    fill_steps(page, {"company.name": "Acme Handling"}, LAYOUT, MASS, MOTION, LIFE, {})
    expect(page.locator(".answer")).to_contain_text(order_code(TYPED))
    cover = first_page_of_the_pdf(page)
    assert ("Acme Handling" in cover, order_code(TYPED) in cover) == (True, True)
    with page.expect_download() as download:
        page.click("#file")
    page.goto("/")
    page.set_input_files("#saved-sheet", download.value.path())
    page.click("#open")
    expect(page.locator("#live")).to_contain_text(order_code(TYPED))


@pytest.mark.slow
def test_an_italian_customer_types_decimal_commas_through_to_the_pdf(new_page):
    page = new_page(locale="it-IT")
    page.goto("/")
    page.click('#kind-rail [name=starter][value=""]')
    expect(page.locator("html")).to_have_attribute("lang", "it")
    page.click(".steps [value=company]")
    fill_steps(page, {"company.name": "Società Più"}, LAYOUT, MASS, MOTION, LIFE, mark=",")
    expect(page.locator("#sheet")).to_contain_text("120,5 kg")
    fill_steps(page, {})
    cover = first_page_of_the_pdf(page)
    assert all(text in cover for text in ("Società Più", order_code(TYPED), "20.000 km"))


def test_the_form_works_without_javascript(new_page):
    page, draft = new_page(java_script_enabled=False), blank_draft()
    page.goto(f"/sheet/{draft.key}/layout/")
    field(page, "layout.l1_mm").fill("1.500")
    page.click("[data-preset=wall]")
    expect(page.locator("[data-preset=wall]")).to_have_attribute("aria-pressed", "true")
    note(page, "layout.l1_mm").get_by_role("button", name="1500").click()
    fill_steps(page, {"layout.l2_mm": "250"})
    page.get_by_role("button", name="Add a mass").click()
    fill_steps(page, {"masses.1.kg": "80"}, MOTION, LIFE, {})
    draft.refresh_from_db()
    assert draft.data["layout"] == {"l1_mm": 1500, "l2_mm": 250, "alpha_deg": 90, "beta_deg": 0}
    assert draft.data["masses"] == [{"kg": 80}]
    expect(page.locator(".answer")).to_contain_text(order_code(draft.data))


@pytest.mark.slow
def test_a_sheet_can_be_entered_by_keyboard_alone(page):
    def tab_to(selector):
        for _press in range(70):
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
            page.keyboard.press("Tab")
        pytest.fail(f"Tab does not reach {selector}")

    page.goto("/")
    tab_to('#kind-rail [value=""]')
    for texts in ({}, LAYOUT, MASS, MOTION, LIFE):
        for name, text in texts.items():
            tab_to(f'[name="{name}"]')
            page.keyboard.press("Backspace")
            page.keyboard.type(text)
        with page.expect_navigation():
            page.keyboard.press("Enter")
    tab_to("#next")
    page.keyboard.press("Enter")
    expect(page.locator(".answer")).to_contain_text(order_code(TYPED))


def test_the_panel_follows_the_typing_and_lights_the_field_in_focus(page):
    page.goto(f"/sheet/{full_draft(layout={'l2_mm': 250, 'h1_mm': -20}).key}/layout/")
    expect(page.locator(".waiting")).to_contain_text("L1")
    field(page, "layout.l1_mm").press_sequentially("0,3 m")
    expect(page.locator("#live")).to_contain_text(order_code(rail_sheet()))
    expect(note(page, "layout.l1_mm")).to_have_text("= 300 mm")
    expect(field(page, "layout.l1_mm")).to_be_focused()
    expect(field(page, "layout.l1_mm")).to_have_value("0,3 m")
    expect(page.locator("[data-figure=plan] text.lit")).to_have_text("L1 = 300")
    page.click("[data-preset=vertical]")
    expect(field(page, "layout.beta_deg")).to_have_value("-90")
    expect(page.locator("[aria-pressed=true]")).to_have_text("Vertical")


def test_a_slow_answer_never_replaces_a_newer_one(page):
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


def test_an_answer_leaves_alone_what_was_typed_while_it_was_on_its_way(page):
    held = []
    page.goto(f"/sheet/{full_draft().key}/layout/")
    page.route("**/live/", lambda route: held.append(route))
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    with page.expect_request("**/live/"):
        field(page, "layout.l1_mm").fill("111")
        page.clock.run_for(200)
    field(page, "layout.l2_mm").fill("22")
    held[0].continue_()
    expect(page.locator("#live")).to_contain_text("L1 = 111")
    page.keyboard.type("5")
    expect(field(page, "layout.l2_mm")).to_have_value("225")


@pytest.mark.parametrize("script", ["htmx*.js", "sheet.js"])
def test_what_is_typed_before_a_script_arrives_is_saved_and_sized(page, script):
    draft, held = full_draft(), []
    page.route(f"**/{script}", lambda route: held.append(route))
    with page.expect_request(f"**/{script}"):
        page.goto(f"/sheet/{draft.key}/requirements/", wait_until="commit")
    expect(page.locator("#note-verdict")).to_contain_text("Passes")
    field(page, "requirements.load_factor").fill("100")
    held[0].continue_()
    expect(page.locator("#note-verdict")).to_contain_text("Fails")
    draft.refresh_from_db()
    assert draft.data["requirements"]["load_factor"] == 100


def test_a_page_that_is_only_looked_at_saves_nothing(page):
    # A field drops the line break, so it never holds the text that was served.
    draft = full_draft(masses=[{"name": "Table\ntop", "kg": 5}])
    page.goto(f"/sheet/{draft.key}/loads/")
    assert page.evaluate("edits") == 0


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


def test_a_doubtful_number_is_asked_about_and_answered_with_one_click(page):
    page.goto(f"/sheet/{full_draft().key}/layout/")
    field(page, "layout.l1_mm").fill("1,500")
    expect(field(page, "layout.l1_mm")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#live .answer")).to_have_count(0)
    note(page, "layout.l1_mm").get_by_role("button", name="1.5", exact=True).click()
    expect(note(page, "layout.l1_mm")).to_contain_text("If you meant metres")
    expect(field(page, "layout.l1_mm")).to_be_focused()
    expect(page.locator("#live .answer")).to_be_visible()


def test_rows_pasted_into_a_field_fill_the_table_and_each_lights_its_own_mass(new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"/sheet/{full_draft(masses=[]).key}/loads/")
    page.evaluate("text => navigator.clipboard.writeText(text)", "Table\t120,5\t40\nArm\t8\t-300\n")
    with page.expect_navigation():
        field(page, "masses.0.name").press("Control+v")
    expect(field(page, "masses.1.x_mm")).to_have_value("-300")
    for name in ("name", "kg", "x_mm"):
        field(page, f"masses.0.{name}").fill("")
    field(page, "masses.1.kg").focus()
    expect(page.locator("[data-figure=plan] text.lit")).to_have_text("m1 = 8 kg")


def test_pasted_cells_keep_their_places_and_a_sum_is_asked_about(new_page):
    def paste(name, text):
        page.evaluate("text => navigator.clipboard.writeText(text)", text)
        field(page, name).press("Control+v")

    page = new_page(permissions=["clipboard-read", "clipboard-write"], viewport=PHONE)
    draft = full_draft(masses=[{"kg": 5, "x_mm": 1}, {"kg": 6}])
    page.goto(f"/sheet/{draft.key}/loads/")
    with page.expect_navigation():
        paste("masses.0.x_mm", "\r\n300\r\n")
    with page.expect_navigation():
        paste("masses.0.name", "1\t420,5\r\n2\t80\r\nTotale\t500,5\r\n")
    expect(page.locator(".readings")).to_be_in_viewport()
    assert_accessible(page)
    with page.expect_navigation():
        page.locator(".reading", has_text="Left out as a sum").get_by_role("button").click()
    draft.refresh_from_db()
    assert draft.data["masses"] == [{"name": "1", "kg": 420.5}, {"name": "2", "kg": 80, "x_mm": 300}]
    page.goto(f"/sheet/{draft.key}/layout/")
    paste("layout.h2_mm", "300\n250\n")
    expect(note(page, "layout.h2_mm")).to_contain_text("Type the number alone")


def test_a_row_removed_right_after_typing_stays_removed(page):
    draft = full_draft(masses=[{"kg": 5}, {"kg": 7}])
    page.goto(f"/sheet/{draft.key}/loads/")
    with page.expect_navigation():
        page.evaluate("""() => {
            const field = document.getElementsByName("masses.1.kg")[0];
            field.value = "8";
            field.dispatchEvent(new Event("input", {bubbles: true}));
            document.querySelector('[name=remove][value="masses.0"]').click();
            htmx.trigger("#live", "retry");
        }""")
    draft.refresh_from_db()
    assert draft.data["masses"] == [{"kg": 8}]


def test_a_tip_is_applied_with_one_click(page):
    draft = full_draft(masses=[{"kg": 400, "x_mm": 150, "y_mm": 200}])
    before = service.size_data(draft.data).selected.designation
    page.goto(f"/sheet/{draft.key}/result/")
    page.click("#advice > summary")
    tip = page.locator("[data-tip]").first
    promise = tip.inner_text()
    with page.expect_navigation():
        tip.get_by_role("button").click()
    expect(page.locator("#undo")).to_be_visible()
    after = page.locator(".answer-name").inner_text().strip()
    assert (after != before, after in promise) == (True, True)


@pytest.mark.slow
def test_a_bushing_sheet_goes_through_to_its_pdf(page):
    page.goto("/")
    page.click('#kind-bushing [name=starter][value=""]')
    fill_steps(page, LAYOUT, {"masses.0.kg": "30"}, MOTION)
    page.get_by_text("Clamped at both ends").click()
    fill_steps(page, {"shaft.span_mm": "1.1 m"}, LIFE, {})
    shaft = {"support": "clamped_ends", "span_mm": 1100}
    assert order_code(TYPED | {"kind": "bushing", "masses": [{"kg": 30}], "shaft": shaft}) in first_page_of_the_pdf(
        page
    )


@each_viewport
def test_every_page_fits_the_window_and_passes_axe(new_page, viewport):
    page = new_page(viewport=viewport)
    good = full_draft(block="SGL25TF", project={"name": "W" * 200})
    wrong = full_draft(masses=[{"kg": "1.500", "x_mm": 0.4}], block={"dynamic_rating_n": 20})
    wrong.typed = {"forces": [[{"axis": "x", "n": 5}]]}
    wrong.save()
    urls = [f"/sheet/{good.key}/{slug}/" for slug in ("company", "layout", "motion", "review", "result")]
    urls += [f"/sheet/{wrong.key}/{slug}/?check=1" for slug in ("loads", "requirements", "review")]
    assert {url.split("/")[3] for url in urls} >= set(kinds.get("rail").form.pages)
    for url in (*urls, f"/sheet/{blank_draft('bushing').key}/shaft/", "/new/rail/?product=SNA+25", "/"):
        assert page.goto(url).url.endswith(url)
        assert_accessible(page)
    content = json.dumps(rail_sheet(**{"k" * 150: 1})).encode()
    page.set_input_files("#saved-sheet", {"name": "a.json", "mimeType": "application/json", "buffer": content})
    page.click("#open")
    expect(page.locator("#errors")).to_be_visible()
    assert_accessible(page)
