"""Longer journeys, the keyboard, accessibility, and rare timings of the script."""

import pytest
from playwright.sync_api import expect

from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.submissions.models import Submission
from tests.helpers import PHONE, assert_accessible
from tests.sheets.pages import blank_draft, full_draft
from tests.sheets.test_browser import field, note

pytestmark = [pytest.mark.browser, pytest.mark.slow, pytest.mark.django_db(transaction=True)]
MOST_FIELDS, MOST_CLICKS = 10, 8


class Customer:
    """Counts what it takes, from the home page on."""

    def __init__(self, page):
        self.page, self.fields, self.clicks = page, 0, 0
        page.goto("/")

    def click(self, selector):
        self.clicks += 1
        self.page.click(selector)

    def fill(self, texts):
        for name, text in texts.items():
            self.fields += 1
            field = self.page.locator(f'[name="{name}"]')
            (field.select_option if name.endswith("axis") else field.fill)(text)

    def had_it_easy(self, more_clicks=0):
        return self.fields <= MOST_FIELDS and self.clicks <= MOST_CLICKS + more_clicks


def test_a_vertical_spindle_ends_with_rails_screw_and_motor_on_one_screen(page):
    customer = Customer(page)
    customer.click("#new-axis")
    customer.click("[name=duty][value=machining]")
    customer.click("[name=environment][value=chips]")
    customer.click("[data-preset=vertical]")
    customer.fill({"rail.layout.plate": "200 × 200 mm"})
    customer.click("#next")
    customer.fill({"rail.masses.0.kg": "40 kg", "rail.masses.0.y_mm": "120 mm"})
    customer.click("summary:text-is('Forces')")
    customer.fill({"rail.forces.0.axis": "x", "rail.forces.0.n": "800 N", "rail.forces.0.y_mm": "120 mm"})
    customer.click("button:text-is('Only on the way down')")
    customer.click("#next")
    customer.fill({"rail.motion.stroke_mm": "250 mm", "rail.motion.speed_m_s": "6 m/min"})
    customer.fill({"rail.motion.accel_time_s": "1 m/s²"})
    customer.click(".steps [value=requirements]")
    customer.fill({"rail.requirements.life_h": "two shifts for eight years"})
    customer.click(".steps [value=result]")
    page.wait_for_url("**/result/")
    assert customer.had_it_easy(more_clicks=2)  # for the two questions

    result = drafts.sized(Draft.objects.get())
    rail = result.sheet.rail
    assert (rail.layout.l1_mm, rail.motion.decel_time_s, rail.requirements.life_h) == (120, 0.1, 32_000)
    assert result.passes
    assert (result.screw.selected.has_seals, result.screw.selected.precision_class) == (True, "C5")
    assert result.screw.selected.nominal_diameter_mm >= 16
    assert result.screw.selected.lead_mm <= 10
    assert result.screw.sheet.drive.holding_load_n == pytest.approx(40 * 9.80665, abs=0.01)
    for words in (result.rail.selected.designation, result.screw.selected.designation, "Peak torque"):
        expect(page.get_by_text(words).first).to_be_in_viewport()


def test_an_italian_who_knows_no_spacings_sends_the_sheet_from_a_phone(new_page, settings, tmp_path):
    settings.DATA_DIR = settings.MEDIA_ROOT = tmp_path
    page = new_page(locale="it-IT", viewport=PHONE)
    customer = Customer(page)
    customer.click("#new-axis")
    expect(page.locator("html")).to_have_attribute("lang", "it")
    customer.click("#next")
    expect(page.locator("#go-on")).to_be_in_viewport()
    customer.click("#go-on")
    expect(page.locator('[name="rail.masses.0.kg"]')).to_be_in_viewport()
    customer.fill({"rail.masses.0.kg": "350"})
    customer.click("#next")
    customer.fill({"rail.motion.stroke_mm": "1,2 m", "rail.motion.speed_m_s": "in 1,5 s"})
    expect(page.locator('[id="note-rail.motion.speed_m_s"]')).to_contain_text("= 1,2 m/s")
    customer.fill({"rail.motion.cycles_per_min": "10"})
    customer.click("#to-send")
    customer.fill({"company": "Trasfer Srl", "contact": "Ufficio tecnico", "email": "tecnico@example.com"})
    customer.click(".btn-primary[value=send]")
    page.wait_for_url("**/private/**")
    assert customer.had_it_easy()

    sent = Submission.objects.get()
    rail = sent.newest().data["rail"]
    assert (sent.unfinished, sent.language, rail["masses"], "layout" in rail) == (True, "it", [{"kg": 350}], False)
    motion = {"stroke_mm": 1200, "speed_m_s": 1.2, "accel_time_s": 0.5, "decel_time_s": 0.5, "cycles_per_min": 10}
    assert rail["motion"].items() >= motion.items()


def test_the_candidates_are_sorted_by_keyboard(page):
    page.goto(f"/sheet/{full_draft(requirements={'life_km': 100}).key}/result/")
    page.click("#candidates > summary")
    page.click("summary:has-text('Others that pass')")
    table = page.locator(".candidates details table").first

    def widths():
        return [float(text) for text in table.locator("tbody td:nth-child(6)").all_inner_texts()]

    first = widths()
    assert first != sorted(first)
    for expected in (sorted(first), sorted(first, reverse=True), first):
        table.get_by_role("button", name="Width").press("Enter")
        assert widths() == expected


def test_a_sheet_can_be_entered_by_keyboard_alone(page):
    def tab_to(selector):
        for _press in range(70):
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
            page.keyboard.press("Tab")
        pytest.fail(f"Tab does not reach {selector}")

    page.goto("/")
    tab_to("#new-rail")
    layout, mass = {"layout.l1_mm": "300", "layout.l2_mm": "250"}, {"masses.0.kg": "120"}
    motion = {"motion.stroke_mm": "700", "motion.speed_m_s": "0.8", "motion.accel_time_s": "0.2"}
    for texts in ({}, layout, mass, motion, None, {"requirements.life_km": "5000"}):
        if texts is None:  # no drive is chosen
            tab_to("#next")
        for name, text in (texts or {}).items():
            tab_to(f'[name="{name}"]')
            page.keyboard.type(text)
        with page.expect_navigation():
            page.keyboard.press("Enter")
    expect(page.locator(".answer")).to_contain_text("Passes")


@pytest.mark.parametrize("script", ["htmx*.js", "sheet.js"])
def test_what_is_typed_before_a_script_arrives_is_saved_and_sized(page, script):
    draft, held = full_draft(), []
    page.route(f"**/{script}*", lambda route: held.append(route))
    with page.expect_request(f"**/{script}*"):
        page.goto(f"/sheet/{draft.key}/requirements/", wait_until="commit")
    expect(page.locator("#note-verdict")).to_contain_text("Passes")
    field(page, "requirements.load_factor").fill("100")
    held[0].continue_()
    expect(page.locator("#note-verdict")).to_contain_text("Fails")
    draft.refresh_from_db()
    assert draft.data["requirements"]["load_factor"] == 100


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


def test_a_page_that_is_only_looked_at_saves_nothing_and_two_cells_do_not_become_one_number(new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    # A field drops the line break, so it never holds the text that was served.
    page.goto(f"/sheet/{full_draft(layout={'plate': '300 x' + chr(10) + '200'}).key}/layout/")
    assert page.evaluate("edits") == 0
    page.evaluate("text => navigator.clipboard.writeText(text)", "300\n250\n")
    field(page, "layout.h2_mm").press("Control+v")
    expect(note(page, "layout.h2_mm")).to_contain_text("Type the number alone")


def test_the_link_to_the_advice_stays_if_the_advice_does_not_arrive(page):
    page.route("**/*later=*", lambda route: route.fulfill(status=204))
    page.goto(f"/sheet/{full_draft(masses=[{'kg': 400, 'x_mm': 150, 'y_mm': 200}]).key}/result/")
    page.locator("#advice summary").click()
    page.get_by_role("link", name="Show the advice").click()
    expect(page.locator("[data-tip]").first).to_be_visible()


def test_each_type_of_page_fits_a_phone_and_passes_axe(new_page):
    page = new_page(viewport=PHONE)
    good = full_draft(block="SGL25TF", project={"name": "W" * 200})
    wrong = full_draft(masses=[{"kg": "1.500", "x_mm": 0.4}], block={"dynamic_rating_n": 20})
    wrong.typed = {"forces": [[{"axis": "x", "n": 5}]]}
    wrong.save()
    machine = drafts.create(form_of("machine").sheet(form_of("machine").example))
    urls = [f"/sheet/{good.key}/{slug}/" for slug in ("layout", "result")]
    urls += [f"/sheet/{wrong.key}/{slug}/?check=1" for slug in ("requirements", "review")]
    urls += ["/", f"/sheet/{blank_draft('slide').key}/layout/", f"/sheet/{machine.key}/cycle/"]
    for url in urls:
        assert page.goto(url).url.endswith(url)
        assert_accessible(page)
    page.goto(f"/sheet/{wrong.key}/loads/")
    page.locator("[data-rows=forces] .row-tools summary").click()
    field(page, "paste:forces").fill("Cut\tdown\t5\nTurn\tMx\t40")
    with page.expect_navigation():
        page.click("[name=stay][value=forces]")
    expect(page.locator(".misfit")).to_contain_text("down")
    assert_accessible(page)
