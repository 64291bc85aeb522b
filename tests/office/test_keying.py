"""Keying in a paper sheet on one page."""

import io
import re

import pytest
from PIL import Image, ImageDraw
from playwright.sync_api import expect

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.submissions.models import Submission
from tests.helpers import PHONE, assert_accessible, pdf_pages
from tests.office.test_browser import download, sign_in
from tests.submissions.helpers import ADDRESS, fresh, sheet, submitted, upload

pytestmark = pytest.mark.django_db
RAIL = {
    "company.name": "Paper Works",
    "forces.1.n": "200",
    "forces.6.n": "-300",
    "forces.6.x_mm": "40",
    "forces.6.q_percent": "25",
    "moments.2.nm": "12,5",
    "masses.0.kg": "80",
    "motion.speed_m_s": "30 m/min",
    "motion.accel_time_s": "0.2",
    "motion.decel_time_s": "0.2",
    "layout.l1_mm": "300",
    "layout.l2_mm": "250",
    "requirements.life_km": "5000",
    "motion.stroke_mm": "800",
}


def begin(desk, kind):
    return desk.post("/office/paper/", {"kind": kind, "drawings": [upload("scan.pdf")]}).url


def key_in(keyboard, text):
    for sign in text:
        keyboard.press({"\t": "Tab", "\n": "Enter"}.get(sign, sign))


def test_a_wrong_number_is_marked_on_its_line_and_nothing_typed_is_lost(desk):
    path = begin(desk, "rail")
    page = desk.post(path, RAIL | {"forces.6.x_mm": "4o", "company.technical.email": "nobody", "action": "enter"})
    wrong = re.findall(r'name="([\w.]+)"[^>]*aria-invalid="true"', page.text)
    assert wrong == ["company.technical.email", "forces.6.x_mm"]
    assert "Enter it unfinished" not in page.text
    for shown in (page, desk.get(path)):
        assert all(f'value="{text}"' in shown.text for text in ("4o", "nobody", "Paper Works", "-300"))

    desk.post(path, RAIL | {"action": "enter", "customer_language": "it"})
    submission = Submission.objects.get()
    data = submission.newest().data
    forces = [(each["axis"], each["n"], each.get("x_mm", 0), each.get("q_percent", 100)) for each in data["forces"]]
    assert forces == [("x", 200, 0, 100), ("z", -300, 40, 25)]
    assert [(each["axis"], each["nm"]) for each in data["moments"]] == [("y", 12.5)]
    assert data["motion"]["speed_m_s"] == 0.5
    assert (submission.language, submission.state, submission.passes) == ("it", "in_review", True)
    assert submission.attachments.get().name == "scan.pdf"
    desk.post(path, RAIL | {"action": "enter"})
    assert Submission.objects.count() == 1


def test_a_screw_gets_a_known_header_and_may_be_entered_unfinished(desk):
    known = submitted("es", company="Máquinas del Sur")
    submitted(company="Other Works", email="other@example.com", project={"name": "Maquina"})
    assert desk.get("/office/customers/", {"letters": "maq"}).context["known"] == [known]
    path = begin(desk, "screw")
    typed = {"screw.lead_mm": "10", "cycle.0.load_n": "2000", "cycle.0.speed_rpm": "500", "cycle.0.q_percent": "100"}
    page = desk.post(path, typed | {"customer": known.reference})
    assert all(text in page.text for text in (f'value="{ADDRESS}"', 'value="2000"', 'value="es" selected'))

    typed |= {"company.name": known.company}
    assert "Enter it unfinished" in desk.post(path, typed | {"action": "enter"}).text
    desk.post(path, typed | {"action": "unfinished"})
    assert Submission.objects.get(kind="screw").unfinished


def test_what_the_paper_cannot_show_opens_in_the_full_form_and_is_not_overwritten(desk, engineer):
    draft = drafts.create(sheet(masses=[{"kg": 5, "stroke": "forward"}]), editor=engineer)
    assert desk.get(f"/office/paper/{draft.key}/").url.endswith(f"/{draft.key}/")

    path = begin(desk, "rail")
    hidden = dict(re.findall(r'name="(tab|seen)" value="([^"]*)"', desk.get(path).text))
    draft = Draft.objects.latest("pk")
    Draft.objects.filter(pk=draft.pk).update(data=draft.data | {"masses": [{"kg": 5, "stroke": "forward"}]})
    assert desk.post(path, RAIL | hidden | {"action": "enter"}).url.endswith("/review/")
    assert fresh(draft).typed == {"masses": [[{"kg": 5, "stroke": "forward"}]]}


@pytest.mark.browser
@pytest.mark.slow
def test_from_a_scan_to_an_approved_report_by_keyboard(page, engineer):
    submitted(company="Paper Works")
    paper, scan = Image.new("RGB", (620, 1400), "white"), io.BytesIO()
    ImageDraw.Draw(paper).text((40, 40), "Calculation for NBS linear rail system", "black", font_size=24)
    paper.save(scan, "PDF")
    sign_in(page)
    page.goto("/office/paper/")
    page.get_by_label("The scan").set_input_files({"name": "scan.pdf", "mimeType": "", "buffer": scan.getvalue()})
    page.locator("[value=rail]").press("Enter")
    expect(page.locator("#scan img")).to_be_visible()

    keys = page.keyboard
    keys.type("pap")
    expect(page.locator("#known button")).to_contain_text("Paper Works")
    keys.press("Enter")
    with page.expect_navigation():
        keys.press("Enter")
    expect(page.locator('[name="project.application"]')).to_be_focused()
    expect(page.locator("#scan img")).to_be_visible()
    keys.press("Alt+PageDown")
    page.wait_for_function("() => document.getElementById('scan').scrollTop > 0")
    # The paper's order: the project; Fx, then Fy 1; the other forces, notes and moments; one mass, and so on.
    key_in(keys, "Lift" + "\t" * 3 + "\n" * 12 + "-500\n30\n20\n" + "\n" * 21 + "\t" + "\n" * 12 + "8o\n0\n60\n")
    key_in(keys, "\n" * 9 + "\t0,5\n0,2\n0,2\n\n\n300\n250\n\n\n5000\n800")
    with page.expect_navigation():
        keys.press("Control+Enter")
    expect(page.locator('[name="masses.0.kg"]')).to_be_focused()
    assert_accessible(page)
    page.set_viewport_size(PHONE)
    assert_accessible(page)
    keys.press("Control+A")
    keys.type("80")
    with page.expect_navigation():
        keys.press("Control+Enter")
    expect(page.get_by_role("button", name="Enter the sheet")).to_be_focused()
    keys.press("Enter")

    page.get_by_role("button", name="Preview and approve").click(timeout=90_000)
    page.get_by_role("button", name="Approve and issue the report").click(timeout=90_000)
    expect(page.get_by_role("heading", level=1)).to_contain_text("Approved", timeout=60_000)
    text = " ".join(pdf_pages(download(page, "Download the approved report")))
    assert all(words in text for words in ("Paper Works", ADDRESS, "800 mm"))
    force = Submission.objects.latest("pk").newest().data["forces"][0]
    assert (force["axis"], force["n"], force["x_mm"], force["z_mm"]) == ("y", -500, 30, 20)
