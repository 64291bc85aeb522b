import io

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from calculator.projects import changes, report
from calculator.projects.cards import Card, CountedSheet, counted_sheets
from calculator.projects.parts_list import added_up, project_lines
from calculator.reports.parts import OrderRow
from calculator.sheets.kinds import form_of
from calculator.sheets.views.home import starting_data
from calculator.sizing.paths import with_changes
from common.refusals import TryLaterError
from tests.helpers import pdf_pages
from tests.projects.helpers import UNFINISHED, change, csv_rows, example, named, project_of, rail
from tests.submissions.helpers import WEAK_BLOCK

pytestmark = pytest.mark.django_db


def test_equal_parts_are_added_up_and_multiplied_and_only_the_variant_to_build_counts():
    project = project_of(rail(), rail(), rail("SNA 45"), machines=5)
    changes.edit(named(project, "A"), name="A", quantity=3)
    changes.add_variant(named(project, "C"))
    change(project, "C (2)", {"block": "SNA 55"})
    lines = [(line.order_code[:6], line.quantity, line.used_in) for line in project_lines(project)]
    assert lines == [("SNA 35", 2 * (3 + 1) * 5, ["A", "B"]), ("SNA 45", 2 * 5, ["C"])]
    changes.build(named(project, "C (2)"))
    changes.remove(named(project, "B"))
    assert [(line.order_code[:6], line.quantity) for line in project_lines(project)] == [("SNA 35", 30), ("SNA 55", 10)]


def test_a_failing_or_unfinished_sheet_is_never_left_out_without_a_word():
    project = project_of(rail(WEAK_BLOCK), UNFINISHED, rail(None, masses=[{"kg": 90_000}]))
    unfinished, no_product, failing = project_lines(project)
    assert (unfinished.quantity, unfinished.used_in, "unfinished" in unfinished.note) == (None, ["B"], True)
    assert (no_product.quantity, no_product.used_in, "No product passes" in no_product.note) == (None, ["C"], True)
    assert (failing.quantity, failing.passes, "does not pass" in failing.note) == (2, False, True)


def test_lines_of_specification_are_added_up_only_when_equal():
    def sheet(*descriptions):
        rows = [OrderRow("", 1, description, "") for description in descriptions]
        return CountedSheet("A", 1, Card(kind_label="", rows=rows), source=None)

    lines = added_up([sheet("Belt, 2 m", "Pulley"), sheet("Belt, 3 m", "Pulley")], machines=1)
    assert [(line.description, line.quantity) for line in lines] == [("Belt, 2 m", 1), ("Pulley", 2), ("Belt, 3 m", 1)]


def test_screws_with_one_order_code_are_added_up_only_if_their_ends_are_machined_alike():
    screw = example("screw")
    lines = project_lines(project_of(screw, screw, with_changes(screw, {"screw.keyway": False})))
    same_code = [(line.quantity, line.used_in) for line in lines if line.order_code == lines[0].order_code]
    assert same_code == [(2, ["A", "B"]), (1, ["C"])]


def test_csv_and_xlsx_have_the_same_lines_and_a_name_stays_text(client):
    project = project_of(rail(), UNFINISHED, machines=2)
    changes.edit(named(project, "A"), name="=1+1", quantity=1)
    missing, rails = csv_rows(client.get(f"{project.get_absolute_url()}parts.csv"))
    assert (missing[1], missing[4], rails[1], rails[4:]) == ("", "B", "4", ["'=1+1", "preliminary"])
    page = load_workbook(io.BytesIO(client.get(f"{project.get_absolute_url()}parts.xlsx").content)).active
    assert (page["D2"].value, page["A3"].value, page["B3"].value) == (missing[3], rails[0], 4)
    assert (page["E3"].value, page["E3"].data_type) == ("=1+1", "s")


def test_the_summary_names_every_sheet_and_does_not_pass_while_one_is_unfinished():
    project = project_of(rail(), UNFINISHED, name="<b>Line", machines=2)
    html = report.summary_html(project, counted_sheets(project))
    assert all(words in html for words in ("&lt;b&gt;Line", "1 of 2", "verdict fail", "is unfinished", "4 ×"))


def test_a_pass_that_leaves_something_unchecked_says_so_on_its_card():
    whole, belt = counted_sheets(project_of(rail(), starting_data(form_of("rail"), "pick-and-place")))
    assert [(each.card.passes, "Not everything is checked" in each.card.warnings) for each in (whole, belt)] == [
        (True, False),
        (True, True),
    ]


def test_a_pdf_that_takes_too_long_says_how_far_it_is(monkeypatch):
    monkeypatch.setattr(report, "PATIENCE_S", -1)
    project = project_of(rail())
    with pytest.raises(TryLaterError, match="0 of the 1 reports"):
        report.project_pdf(project, counted_sheets(project))


@pytest.mark.slow
def test_the_pdf_is_the_summary_and_then_each_report_under_its_bookmark(client):
    project = project_of(rail(), UNFINISHED, rail("SNA 45"), name="Line")
    pdf = client.get(f"{project.get_absolute_url()}report.pdf").content
    reader, pages = PdfReader(io.BytesIO(pdf)), pdf_pages(pdf)
    starts = {each.title: reader.get_destination_page_number(each) for each in reader.outline if isinstance(each, dict)}
    assert list(starts) == ["Line", "A", "C"]
    assert "2 of 3" in pages[0]
    assert ("Line · A" in pages[starts["A"]], "Line · C" in pages[starts["C"]]) == (True, True)
