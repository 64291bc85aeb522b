"""The real PDF, read back."""

import datetime
import io
import re
import subprocess
import unicodedata
from html import unescape

import pytest
from django.utils import translation
from django.utils.html import strip_tags
from PIL import Image
from pypdf import PdfReader

from calculator.reports.formulas import typeset_line
from calculator.reports.pdf import pdf_response, render_pdf, report_html
from calculator.reports.stamp import Approval, Stamp
from calculator.sheets.kinds import form_of
from calculator.sizing import kinds, service
from catalog.models import Block
from tests.helpers import pdf_pages, rail_sheet
from tests.reports.sheets import bushing_sheet, fullest_sheet, report_text, sized
from tests.sizing.screw_sheets import axis_sheet

pytestmark = pytest.mark.django_db
DAY = datetime.date(2026, 3, 9)
PRELIMINARY = Stamp("NBS-2026-00123", DAY, 2)
A4_WIDTH_PT, MARGIN_PT = 595.3, 36


def poppler_text(pdf):
    return subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()


def assert_nothing_runs_off_the_paper(pdf):
    # Poppler drops what lies wholly outside the page, so a line that overflows shows as a word in the margin.
    boxes = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    words = re.findall(r'xMax="([\d.]+)"[^>]*>([^<]*)</word>', boxes)
    assert len(words) > 300
    assert [unescape(word) for right, word in words if float(right) > A4_WIDTH_PT - MARGIN_PT] == []


def assert_tagged_with_bookmarks(pdf, heading):
    reader = PdfReader(io.BytesIO(pdf))
    _title, sections = reader.outline
    assert any(heading in each.title for each in sections)
    elements, tags = [reader.root_object["/StructTreeRoot"]], []
    while elements:
        element = elements.pop().get_object()
        if isinstance(element, list):
            elements += element
        elif isinstance(element, dict):
            tags.append((element.get("/S"), "/Alt" in element))
            elements += [element["/K"]] if "/K" in element else []
    assert {("/H2", False), ("/Table", False), ("/Figure", True)} <= set(tags)
    assert ("/Figure", False) not in tags


@pytest.mark.slow
def test_the_gantry_has_eight_pages_and_all_that_decides():
    form = form_of("machine")
    result = service.size_data(form.sheet(next(each.data for each in form.starters if each.key == "gantry")))
    pdf = render_pdf(result, PRELIMINARY)
    pages = pdf_pages(pdf)
    assert len(pages) <= 8
    checks = [check.title for _prefix, part in result.components() for check in part.shown.checks]
    text = "".join("".join(pages).split())
    for words in (result.verdict, *(each.message for each in result.warnings), *checks):
        assert text.count("".join(words.split())) >= max(checks.count(words), 1)
    assert_nothing_runs_off_the_paper(pdf)


@pytest.mark.parametrize("kind", [name for name in kinds.NAMES if name != "rail"])
def test_a_usual_report_is_short_and_stays_on_the_paper(kind):
    form = form_of(kind)
    with translation.override("es"):  # its words are the longest
        result = service.size_data(form.sheet(form.example))
        pdf = render_pdf(result, PRELIMINARY)
    pages = poppler_text(pdf).split("\f")[:-1]
    assert len(pages) <= {"axis": 6, "machine": 9}.get(kind, 4)
    assert result.parts[-1].order_code in pages[0]
    assert ("Mecanizado de los extremos" in "".join(pages[-2:])) == (kind in ("screw", "axis", "machine"))
    assert_nothing_runs_off_the_paper(pdf)


def test_a_rail_report_has_all_that_an_engineer_files(settings, tmp_path):
    Image.new("RGB", (600, 200), "navy").save(tmp_path / "logo.png")
    settings.FIRM_NAME, settings.FIRM_ADDRESS = "Example Bearings", "1 Example Road"
    settings.FIRM_LOGO = str(tmp_path / "logo.png")
    Block.objects.filter(designation="SNA 25").update(note="C0 was misprinted.")
    requirements = {"life_km": 20000, "preload": "P1", "temperature_c": 90}
    result = sized(company={"name": "Example <b>&</b> Sons"}, block="SNA 25", requirements=requirements)
    pdf = render_pdf(result, PRELIMINARY)
    first, *_ = pages = pdf_pages(pdf)

    for expected in ("Example Bearings", "1 Example Road", "Example <b>&</b> Sons", "Passes", "SNA 25 2 P1 N L1120"):
        assert expected in first
    for expected in (
        "≥ 20,000 km",
        "Tightest margin",
        "As built",
        "Above 80 °C",
        "needs confirming",
        "Date and signature",
    ):
        assert expected in first

    later = " ".join(pages)
    lines = [typeset_line(step) for check in result.selected.checks for step in check.working]
    steps = [unescape(strip_tags(line)) for line in lines]
    facts = [fact.text for group in result.selected.facts for fact in group.facts]
    notices = [each.message for each in (*result.warnings, *result.assumptions, service.findings(result)[-1])]
    notices.remove("No minimum static safety factor was given: 3 is taken.")  # it has eight times that
    headings = [
        "Inputs, as understood",
        "Equivalent load P",
        "§3.3",
        "Alternatives",
        "Assumptions",
    ]
    for expected in (*steps, *facts, *notices, *headings, "1 z 900 100 150 0 30"):
        assert "".join(expected.split()) in "".join(later.split())
    assert "misprinted" not in later

    assert len(pages) <= 4
    for number, page in enumerate(pages, start=1):
        for expected in ("Preliminary", "NBS-2026-00123 · revision 2", "01.07.12", f"Page {number} / {len(pages)}"):
            assert expected in page
    read = PdfReader(io.BytesIO(pdf)).pages
    assert float(read[0].mediabox.width) == pytest.approx(A4_WIDTH_PT, abs=0.1)
    assert_tagged_with_bookmarks(pdf, "Inputs, as understood")
    # The logo is the only picture: the figures are vectors.
    assert {image.image.size for page in read for image in page.images} == {(600, 200)}
    assert_nothing_runs_off_the_paper(pdf)


def test_an_approved_report_names_the_engineer_and_the_reason_and_is_not_preliminary():
    approval = Approval("The engineer", "Grease every 100 km.", "The axis runs for one season only.")
    text = report_text(sized(block="SNA 15"), Stamp("NBS-2026-00123", DAY, 1, approval))
    for expected in ("Fails", "Approved by: The engineer", approval.remarks, approval.override_reason):
        assert expected in text
    assert "preliminary" not in report_html(sized(), Stamp("NBS-2026-00123", DAY, 1, approval)).lower()


@pytest.mark.slow
def test_any_script_prints_and_dates_and_numbers_follow_the_language():
    words = ["精密機械", "Завод", "شركة", "कमल", "โรงงาน"]
    with translation.override("it"):
        result = service.size_data(bushing_sheet() | {"company": {"name": " ".join(words)}})
        pdf = render_pdf(result, PRELIMINARY)
    # Poppler, because pypdf loses Arabic letters. A missing glyph would also be a WeasyPrint warning.
    text = poppler_text(pdf)
    assert set("".join(words)) <= set(unicodedata.normalize("NFKC", text))
    assert "09/03/2026" in text
    assert "0,5 m/s" in text


@pytest.mark.slow
def test_page_one_holds_for_the_fullest_sheet_and_the_longest_texts():
    line, paragraph = "W" * 200, "Q" * 1500 + "\nend of the remarks"
    company = dict.fromkeys(("name", "street", "city"), line) | {"technical": {"person": "漢" * 200}}
    sheet = fullest_sheet() | {"company": company, "project": {"name": line, "application": "Z" * 1500}}
    sheet["masses"][0]["name"] = sheet["forces"][0]["name"] = line
    sheet["motion"] = {"speed_m_s": 9, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 60}
    sheet["requirements"] |= {"temperature_c": 200, "life_h": 1e5, "preload": "P3"}
    sheet["block"] = {"name": line, "dynamic_rating_n": 900, "static_rating_n": 900}
    pdf = render_pdf(service.size_data(sheet), Stamp("NBS-2026-00123", DAY, 1, Approval(line, paragraph, "漢" * 900)))
    first, *rest = pdf_pages(pdf)
    for expected in ("Customer", "Fails", "Nominal life", "Warnings", "Approved by", "Date and signature"):
        assert expected in first
    later = " ".join(rest)
    assert "end of the remarks" in later
    assert (later.count("Z"), later.count("漢")) == (1500, 1100)
    assert later.count("both strokes") == 150
    assert_nothing_runs_off_the_paper(pdf)


@pytest.mark.slow
def test_page_one_of_a_whole_axis_holds_both_products_under_the_longest_texts():
    line = "W" * 200
    header = {"company": {"name": line, "street": line, "technical": {"person": line}}, "project": {"name": line}}
    sheet = axis_sheet() | header
    sheet["rail"] |= {"block": "SNA 15", "masses": [{"kg": 900}]}
    sheet["rail"]["requirements"] = {"life_km": 1e4, "life_h": 1e4, "temperature_c": 120, "load_factor": 1}
    result = service.size_data(sheet)
    approval = Approval("The engineer", "word " * 300, "word " * 300)
    first = pdf_pages(render_pdf(result, Stamp("NBS-2026-00123", DAY, 1, approval)))[0]
    for expected in ("SNA 15", result.screw.shown.designation, "Warnings", "Nominal life", "Date and signature"):
        assert expected in first


def test_when_nothing_passes_the_report_says_so_and_orders_nothing():
    text = report_text(sized(masses=[{"kg": 30_000}]))
    assert "No product passes" in text
    assert "nearest to passing SLA 55" in text
    assert "Order code" not in text


def test_a_sheet_without_a_reference_gets_one_from_its_inputs():
    same, again = (Stamp.preliminary(service.size_data(rail_sheet())) for _ in range(2))
    assert same == again
    assert same.approval is None
    assert same.reference != Stamp.preliminary(sized(masses=[])).reference


def test_the_download_has_a_plain_name_and_is_not_stored():
    response = pdf_response(b"%PDF", 'NBS-2026-00123 "r2"\r\n')
    assert response["Content-Disposition"] == 'attachment; filename="NBS-2026-00123-r2.pdf"'
    assert "no-store" in response["Cache-Control"]


def test_the_alternatives_say_which_lives_are_only_a_safe_bound():
    text = report_text(sized())
    assert re.search(r"at least [\d,]+ [\d.]+ \d+ \d+ yes Passes", text)
    assert "marks a safe bound" in text
