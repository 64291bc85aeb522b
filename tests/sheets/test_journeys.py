"""Two customers' machines, typed as they would say them into an empty sheet, with little effort."""

import pytest
from playwright.sync_api import expect

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.submissions.models import Submission
from tests.helpers import PHONE, assert_accessible

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]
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

    def had_it_easy(self):
        return self.fields <= MOST_FIELDS and self.clicks <= MOST_CLICKS


def test_a_vertical_spindle_ends_with_rails_screw_and_motor_on_one_screen(page):
    customer = Customer(page)
    customer.click('#kind-axis [name=starter][value=""]')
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
    customer.click("#next")
    customer.fill({"rail.requirements.life_h": "two shifts for eight years"})
    customer.click(".steps [value=result]")
    page.wait_for_url("**/result/")
    assert customer.had_it_easy()

    result = drafts.sized(Draft.objects.get())
    rail = result.sheet.rail
    assert (rail.layout.l1_mm, rail.motion.decel_time_s, rail.requirements.life_h) == (120, 0.1, 32_000)
    assert result.passes
    assert result.screw.sheet.drive.holding_load_n == pytest.approx(40 * 9.80665, abs=0.01)
    for words in (result.rail.selected.designation, result.screw.selected.designation, "Peak torque"):
        expect(page.get_by_text(words).first).to_be_in_viewport()


def test_an_italian_who_knows_no_spacings_sends_the_sheet_from_a_phone(new_page, settings, tmp_path):
    settings.DATA_DIR = settings.MEDIA_ROOT = tmp_path
    page = new_page(locale="it-IT", viewport=PHONE)
    customer = Customer(page)
    customer.click('#kind-axis [name=starter][value=""]')
    expect(page.locator("html")).to_have_attribute("lang", "it")
    customer.click("#next")
    expect(page.locator("#go-on")).to_be_in_viewport()
    customer.click("#go-on")
    expect(page.locator('[name="rail.masses.0.kg"]')).to_be_in_viewport()
    customer.fill({"rail.masses.0.kg": "350"})
    customer.click("#next")
    customer.fill({"rail.motion.stroke_mm": "1,2 m", "rail.motion.speed_m_s": "in 1,5 s"})
    expect(page.locator('[id="note-rail.motion.speed_m_s"]')).to_contain_text("= 1,2 m/s")
    assert_accessible(page)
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


def test_on_a_phone_the_verdict_stays_in_view_and_follows_the_typing(new_page):
    page = new_page(viewport=PHONE)
    page.goto("/")
    page.click("#kind-rail [value=milling-table]")
    page.click(".steps [value=requirements]")
    verdict = page.locator("#note-verdict")
    expect(verdict).to_contain_text("Passes")
    page.fill('[name="requirements.load_factor"]', "100")
    page.locator("#next").scroll_into_view_if_needed()
    expect(verdict).to_contain_text("Fails")
    expect(verdict).to_be_in_viewport(ratio=1)
