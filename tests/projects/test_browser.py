import csv
import re

import pytest
from playwright.sync_api import expect

from calculator.submissions.models import Mail, Submission
from tests.helpers import PHONE, assert_accessible

pytestmark = [pytest.mark.slow, pytest.mark.django_db(transaction=True)]


def press(page, selector):
    with page.expect_navigation():
        page.click(selector)


def test_a_project_from_the_home_page_to_the_office(new_page):
    page = new_page()
    page.goto("/")
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    assert page.locator("main :is(a, button, summary, input):visible").count() <= 12
    press(page, "#new-project")
    for kind, starter in (("machine", "gantry"), ("axis", "vertical-lift"), ("rail", "pick-and-place")):
        press(page, "#add")
        press(page, f"#kind-{kind} [value={starter}]")
        press(page, "#to-project")
    page.click(".variant-group:nth-of-type(3) summary")
    press(page, ".variant-group:nth-of-type(3) [value=variant]")
    press(page, ".other-variant h3 a")
    page.goto(page.url.replace("/result/", "/loads/"))
    page.fill("[name='masses.0.kg']", "333")
    press(page, "#to-project")
    press(page, "a.compare")
    expect(page.locator("tr", has_text="333")).to_have_count(1)
    assert_accessible(page)
    press(page, "table button")
    page.fill("#keep input[name=link-email]", "design@example.com")
    press(page, "[value=mail]")
    page.context.close()

    page = new_page(viewport=PHONE)
    page.goto(re.search(r"/project/\S+", Mail.objects.get().body)[0])
    expect(page.locator(".project-sheet")).to_have_count(4)
    assert_accessible(page)
    with page.expect_download() as download:
        page.click("#csv")
    rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
    used_in = {place.partition(" · ")[0] for row in rows for place in row["Used in"].split("; ")}
    assert used_in == set(page.locator(".project-sheet:not(.other-variant) h3 a").all_inner_texts())
    press(page, "#send")
    assert_accessible(page)
    page.fill("[name=company]", "Sample Machines")
    page.fill("[name=contact]", "Chief designer")
    press(page, "#send-project")
    expect(page.locator(".sent-sheets tbody tr")).to_have_count(3)
    assert_accessible(page)
    machine, axis, rail = Submission.objects.order_by("pk")
    assert (machine.kind, axis.kind, rail.newest().data["masses"][0]["kg"]) == ("machine", "axis", 333)
    page.goto("/")
    assert_accessible(page)
