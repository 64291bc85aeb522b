"""From a draft to the customer's decision."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from calculator.office import erasure
from calculator.projects.models import SentProject
from calculator.quotations import changes, money
from calculator.quotations.models import Quotation
from calculator.sheets import drafts
from calculator.submissions import intake, transitions, versions
from calculator.submissions.history import Actor, ConflictError
from calculator.submissions.models import Mail
from tests.office.test_erasure import whole_database
from tests.office.test_restoring import backup, restore, run  # noqa: F401
from tests.projects.helpers import example
from tests.quotations.helpers import decide, drafted, issued, listed
from tests.submissions.helpers import (
    ADDRESS,
    approve,
    corrected,
    fresh,
    guard,
    sheet,
    stored_files,
    submitted,
    words_of,
)

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("html_as_pdf", "quick_pdf")]


def form_of(desk, submission):
    """What the draft's page would send."""
    context = desk.get(f"{submission.office_path}quotation/").context
    forms = [context["terms"], context["lines"].management_form, *context["lines"]]
    values = {field.html_name: field.value() for form in forms for field in form if field.value() is not None}
    return values | guard() | {"seen": fresh(submission).version, "draft": context["draft"]}


def press(desk, submission, action, fields):
    return desk.post(f"{submission.office_path}quotation/", fields | {"action": action}, follow=True)


def lines_of(quotation):
    return [
        (line.order_code, line.quantity, line.unit_price and str(line.unit_price)) for line in quotation.lines.all()
    ]


def test_totals_are_rounded_half_up_and_add_up():
    # 10 % of 100.05 is 10.005, and 12.5 % of 90.04 is 11.255.
    totals = money.totals(Decimal("100.05"), Decimal(10), Decimal("12.5"))
    assert [str(each) for each in vars(totals).values()] == ["100.05", "10.01", "90.04", "11.26", "101.30"]


def test_a_list_is_edited_issued_accepted_and_exported(client, desk, engineer):
    enquiry = listed("4x LM20UU", "2x BK12", "=cmd() <b>", "SFU1605-800", company="=Acme", language="it")
    draft = drafted(enquiry, engineer)
    assert lines_of(draft)[:3] == [("KB 20 PP", 4, "7.15"), ("BK 12", 2, None), ("", 1, None)]
    edits = {"form-0-unit_price": "7,5", "form-3-DELETE": "on", "discount_percent": "10 %"}
    edits |= {"form-4-description": "+Carriage", "form-4-quantity": "1", "form-4-unit_price": "1 200.05"}
    edits |= {"form-5-order_code": "SNC 20 N P0", "form-5-quantity": "2"}
    press(desk, enquiry, "preview", form_of(desk, enquiry) | edits)
    assert lines_of(draft)[3:] == [("", 1, "1200.05"), ("SNC 20 N P0", 2, "38.00")]
    assert "Total with VAT" not in client.get(enquiry.private_path).text  # a draft is the office's alone

    page = form_of(desk, enquiry)
    for _click in range(2):
        press(desk, enquiry, "issue", page)
    quotation = Quotation.objects.get()
    assert (quotation.number, fresh(enquiry).state) == (f"NBS-Q-{timezone.localdate().year}-00001", "answered")
    assert Mail.objects.get(document=quotation.document).to == ADDRESS
    pdf = client.get(reverse("quotations:pdf", args=[enquiry.token, quotation.number]))
    # 30.00 + 1200.05 + 76.00 = 1306.05; less 130.61 is 1175.44; 22 % of that is 258.60.
    for words in ("Offerta NBS-Q", "1.306,05", "−130,61", "1.175,44", "258,60", "1.434,04", "Righe senza prezzo: 2"):
        assert words in words_of(pdf)
    assert "=cmd() &lt;b&gt;" in pdf.text

    export = reverse("office:quotation_csv", args=[enquiry.reference, quotation.number])
    assert desk.get(export).status_code == 404
    decide(client, enquiry, quotation, "accept", order_note="PO 4711")
    assert "closed" in decide(client, enquiry, quotation, "decline").text
    assert "Quotation accepted" in Mail.objects.latest("pk").subject
    assert enquiry.reference in desk.get("/office/").text
    assert "PO 4711" in desk.get(enquiry.office_path).text
    rows = list(csv.DictReader(io.StringIO(desk.get(export).text)))
    assert [row["amount"] for row in rows] == ["30.00", "1200.05", "76.00"]
    assert (rows[1]["company"], rows[1]["description"]) == ("'=Acme", "'+Carriage")


def test_a_line_names_the_lower_ratings_of_a_drop_in(engineer):
    (line,) = drafted(listed("4x HGH20CA"), engineer).all_lines
    assert "lower printed ratings" in line.description


def test_a_doubtful_price_and_an_old_page_save_nothing_and_keep_what_was_typed(desk, engineer):
    draft = drafted(enquiry := listed(), engineer)
    page = form_of(desk, enquiry)
    assert "two ways" in press(desk, enquiry, "save", page | {"form-0-unit_price": "1.500"}).text
    press(desk, enquiry, "save", page | {"form-0-unit_price": "8"})
    late = press(desk, enquiry, "save", page | {"form-0-unit_price": "9.99"})
    assert (late.status_code, 'value="9.99"' in late.text) == (409, True)
    press(desk, enquiry, "issue", page)
    assert (lines_of(draft), fresh(draft).status) == ([("KB 20 PP", 4, "8.00")], "draft")


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        ({"vat_percent": ""}, "rate of VAT"),
        ({"form-0-unit_price": ""}, "No line has a price"),
        ({"valid_until": "2020-01-01"}, "has passed"),
    ],
)
def test_an_incomplete_draft_is_not_issued(desk, engineer, edit, said):
    draft = drafted(enquiry := listed(), engineer)
    assert said in press(desk, enquiry, "preview", form_of(desk, enquiry) | edit).text
    with pytest.raises(ConflictError, match=said):
        changes.issue(fresh(draft), Actor(engineer))


def test_a_replaced_or_expired_quotation_cannot_be_accepted(client, engineer):
    enquiry = listed()
    first, second = issued(enquiry, engineer), issued(enquiry, engineer)
    Quotation.objects.filter(pk=second.pk).update(valid_until=timezone.localdate() - timedelta(days=1))
    for quotation in (first, second):
        decide(client, enquiry, quotation, "accept")
    assert (fresh(first).status, fresh(second).status) == ("replaced", "issued")


def test_only_a_new_version_with_other_parts_outdates_a_quotation(client, desk, engineer):
    submission = intake.submit(drafts.create(sheet()), language="en", quantity=3)
    approve(submission, engineer)
    quotation = issued(submission, engineer)
    assert lines_of(quotation) == [("SNA 20 2 P1 N L1120", 6, "145.58")]
    versions.reopen(submission, Actor(engineer))
    intake.correct(corrected(submission, {"project.name": "Renamed"}, engineer))
    approve(submission, engineer)
    versions.reopen(submission, Actor(engineer))
    transitions.choose(submission, Actor(engineer), path="block", designation="SNA 25")
    draft = drafted(submission, engineer)
    assert fresh(quotation).outdated_at is None  # the last version is still in force

    approve(submission, engineer, choice_reason="Stiffer.")
    assert "Quotation outdated" in desk.get("/office/").text
    assert "parts have changed" in decide(client, submission, quotation, "accept").text
    assert fresh(quotation).status == "issued"
    with pytest.raises(ConflictError, match="start again"):
        changes.issue(draft, Actor(engineer))


def test_a_project_has_one_quotation_with_its_quantities_multiplied_out(client, engineer):
    project = SentProject.objects.create(name="Line", machines=5)
    screw = intake.submit(drafts.create(example("screw")), language="en")
    first, second = submitted(), submitted()
    for submission, quantity in ((first, 1), (second, 2), (screw, 1)):
        project.sheets.create(submission=submission, quantity=quantity)
    quotation = issued(first, engineer, whole_project=True)
    assert lines_of(quotation)[0] == ("SNA 20 2 P1 N L1120", 30, "145.58")  # 2 rails × (1 + 2) × 5
    assert [line.has_machined_ends for line in quotation.all_lines] == [False, True, False, False]
    decide(client, second, quotation, "decline")
    assert {fresh(each).quotation for each in (first, second, screw)} == {"declined"}


def test_erasure_takes_the_pdf_the_lines_and_the_draft(desk, engineer, django_capture_on_commit_callbacks):
    enquiry = listed("4x LM20UU for Zzyzx")
    Quotation.objects.filter(pk=drafted(enquiry, engineer).pk).update(terms="Carriage to Zzyzx")
    quotation = issued(enquiry, engineer)
    drafted(enquiry, engineer)
    with django_capture_on_commit_callbacks(execute=True):
        erasure.erase(enquiry, engineer)
    assert ("zzyzx" in whole_database().lower(), stored_files()) == (False, [])
    assert quotation.number in desk.get(enquiry.office_path).text


@pytest.mark.django_db(transaction=True)
@pytest.mark.postgres
@pytest.mark.slow
def test_a_restore_gives_no_number_twice_and_opens_no_closed_quotation(client, engineer, backup):  # noqa: F811
    first, second = listed(), listed()
    kept = issued(first, engineer)
    path = reverse("quotations:pdf", args=[first.token, kept.number])
    pdf = client.get(path).content
    drafted(second, engineer)
    archive = backup()
    decide(client, first, kept, "accept")
    lost = issued(second, engineer)

    assert lost.number in restore(archive)
    assert (fresh(kept).status, fresh(first).quotation) == ("accepted", "accepted")
    assert (client.get(path).content, lines_of(kept)) == (pdf, [("KB 20 PP", 4, "7.15")])
    assert issued(second, engineer).number.endswith("-00003")
    run("after_restore", "--last-quotation", lost.number[:-2] + "40")
    assert issued(second, engineer).number.endswith("-00041")
