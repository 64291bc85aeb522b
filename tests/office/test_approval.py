"""What an approval issues, and what follows it: messages, new versions and hand-overs."""

import re
from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from calculator.office import erasure
from calculator.submissions import files, intake, transitions
from calculator.submissions.history import CUSTOMER, Actor
from calculator.submissions.models import Mail, Report, Submission
from calculator.submissions.stored_sheets import open_newest
from catalog.models import Block
from tests.office.test_erasure import MARK, whole_database
from tests.submissions.helpers import (
    ADDRESS,
    act,
    approve,
    colleague,
    corrected,
    fresh,
    guard,
    history,
    signed_in,
    stored_files,
    submitted,
)

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("html_as_pdf")]
LARGER = "SNA 35"


def last_mail(to=ADDRESS):
    mail = Mail.objects.filter(to=to).latest("pk")
    return f"{mail.subject}\n{mail.body}"


def queue(desk, **query):
    return re.findall(r'class="reference"[^>]*>([^<]+)', desk.get(reverse("office:queue"), query).text)


def test_the_preview_is_what_is_issued_and_stores_nothing(desk, monkeypatch):
    submission, shown = submitted(), []
    monkeypatch.setattr("calculator.submissions.pictures.of_report", shown.append)
    page = act(desk, submission, "preview", remarks='Two "lines"\nof text').text
    assert (history(submission), stored_files(), Report.objects.count()) == (["submitted"], [], 0)
    assert "Your sheet is approved" in page
    assert submission.token not in page
    act(desk, submission, "approve", remarks='Two "lines"\r\nof text')
    assert shown == [desk.get(f"{submission.office_path}report.pdf").content]


def test_the_engineers_choice_is_the_only_recommendation(client, desk):
    submission = submitted("it", project={"name": "Gantry & saw"})
    smallest = submission.product
    act(desk, submission, "choose", choose=f"block={LARGER}")
    assert "Say why you recommend" in act(desk, submission, "approve").text
    act(desk, submission, "approve", choice_reason="Stiffer <under> the saw.")

    report = client.get(f"{submission.private_path}report.pdf").text
    assert re.findall(r"<th><span[^>]*>([^<]+)</span> \(consigliat", report) == [LARGER]
    assert smallest not in report.partition("<h2>")[0]  # page 1
    for text in (report, client.get(submission.private_path).text, desk.get(submission.office_path).text):
        assert "Stiffer &lt;under&gt; the saw." in text
    assert all(text in last_mail() for text in ("Gantry & saw", LARGER, smallest, "Stiffer <under> the saw."))


def test_a_new_version_starts_with_the_remarks_and_with_the_reason_for_the_same_product(desk):
    def offered():
        form = desk.get(submission.office_path).context["forms"]["approve"]
        return form["remarks"].value(), form["choice_reason"].value()

    submission = submitted()
    act(desk, submission, "choose", choose=f"block={LARGER}")
    act(desk, submission, "approve", choice_reason="In stock.", remarks="Grease them.")
    act(desk, submission, "reopen")
    assert offered() == ("Grease them.", "In stock.")
    act(desk, submission, "choose", choose="block=SNA 30")
    assert offered() == ("Grease them.", "")


def test_a_product_that_the_customer_named_needs_no_reason_and_has_no_rival(desk):
    submission = submitted(block=LARGER)
    for designation in ("SNA 30", LARGER):
        act(desk, submission, "choose", choose=f"block={designation}")
    assert act(desk, submission, "approve").status_code == 302
    assert open_newest(fresh(submission)).result.recommended is None
    assert f"Product: {LARGER}\nThe product was not changed." in last_mail()


def test_the_mail_tells_of_a_product_that_corrected_inputs_changed(engineer):
    submission = submitted()
    intake.correct(corrected(submission, {"masses.0.kg": 600}, engineer))
    approve(submission, engineer)
    assert f"The product was changed: it was {submission.product}." in last_mail()


def test_an_approved_page_is_in_one_language(client, desk, engineer):
    approve(submission := submitted("it"), engineer)
    pages = [(client, submission.private_path), (client, f"{submission.private_path}result/")]
    pages.append((desk, submission.office_path))

    def languages():
        texts = [reader.get(path).text for reader, path in pages]
        return {(re.search('lang="(..)"', text)[1], "passes every check" in text, "Durata" in text) for text in texts}

    assert languages() == {("en", True, False)}
    Report.objects.update(translations={})  # as version 1.0 froze it
    assert languages() == {("it", False, True)}


def test_both_sides_write_after_the_decision(client, desk, engineer):
    approve(submission := submitted(), engineer)
    assert queue(desk) == []
    client.post(submission.private_path, guard() | {"text": "Which grease?"})
    assert "The customer has written" in last_mail(engineer.email)
    assert queue(desk) == queue(desk, request="message") == [submission.reference]
    act(desk, submission, "write", message="Lithium, grade 2.")
    assert "Lithium, grade 2." in last_mail()
    assert "Lithium, grade 2." in client.get(submission.private_path).text
    assert (queue(desk), fresh(submission).state) == ([], "approved")
    client.post(submission.private_path, guard() | {"text": "Thank you."})
    act(desk, submission, "settle")
    assert queue(desk) == []


def test_a_new_version_supersedes_the_old_which_stays_byte_for_byte(client, desk, engineer, smtp):
    approve(submission := submitted(), engineer)
    first = client.get(f"{submission.private_path}report.pdf").content
    act(desk, submission, "reopen")
    assert "Version 1 of the report stays in force" in client.get(submission.private_path).text
    act(desk, submission, "choose", choose=f"block={LARGER}")
    act(desk, submission, "approve", choice_reason="Stiffer.")
    files.sweep(after=timezone.now() - timedelta(days=1), before=timezone.now() + timedelta(days=1))

    old, new = (client.get(f"{submission.private_path}{name}.pdf") for name in ("versions/1", "report"))
    assert old.content == first
    assert "superseded.pdf" in old["Content-Disposition"]
    assert "Version 2 supersedes" in new.text
    listed = re.findall(r'versions/(\d).pdf.*?class="tag[^>]*>([^<]+)', client.get(submission.private_path).text, re.S)
    assert listed == [("2", "in force"), ("1", "superseded")]
    assert f"it was {submission.product}" in last_mail()
    call_command("send_mail", "--once")
    names = [part.get_filename() for mail in smtp.to(ADDRESS) for part in mail.iter_attachments()]
    assert names == [f"{submission.reference}.pdf", f"{submission.reference}-v2.pdf"]


def test_a_second_review_can_keep_the_version_or_withdraw_it(client, desk, engineer):
    approve(submission := submitted(), engineer)
    act(desk, submission, "reopen")
    intake.correct(corrected(submission, {"masses.0.kg": 600, "company.technical.email": "new@example.com"}))
    act(desk, submission, "keep")
    kept = fresh(submission)
    assert (kept.state, kept.product, kept.email) == ("approved", submission.product, "new@example.com")
    assert (kept.newest().data["masses"][0]["kg"], kept.frozen_report().number) == (120, 1)

    act(desk, submission, "reopen")
    act(desk, submission, "decline", grounds="The load was wrong.")
    assert "Version 1 of the report is withdrawn" in last_mail(kept.email)
    assert ">withdrawn<" in client.get(submission.private_path).text
    assert client.get(f"{submission.private_path}report.pdf").status_code == 404


def test_erasing_takes_every_version(desk, engineer, django_capture_on_commit_callbacks):
    submission = submitted(company=MARK, project={"name": MARK})
    act(desk, submission, "choose", choose=f"block={LARGER}")
    for _version in range(2):
        act(desk, submission, "approve", choice_reason=MARK, remarks=MARK)
        act(desk, submission, "write", message=MARK)
        act(desk, submission, "reopen")
    assert len(stored_files()) == 2
    with django_capture_on_commit_callbacks(execute=True):
        erasure.erase(submission, engineer)
    assert (stored_files(), MARK in whole_database(), submission.report_in_force()) == ([], False, None)
    assert desk.get(submission.office_path).status_code == 200
    assert act(desk, submission, "reopen").status_code == 409


def test_a_sheet_is_handed_to_an_active_colleague_by_whoever_has_it(desk, engineer):
    submission, other, leaver = submitted(), colleague(engineer), colleague(engineer, "leaver")
    leaver.groups.clear()
    assert "Select a valid choice" in act(desk, submission, "hand_over", colleague=leaver.pk).text
    act(desk, submission, "hand_over", colleague=other.pk)
    assert (fresh(submission).assignee, fresh(submission).state) == (other, "in_review")
    assert "Engineer has handed you this sheet" in last_mail(other.email)
    assert act(desk, submission, "hand_over", colleague=engineer.pk).status_code == 409
    assert act(signed_in(other), submission, "approve").status_code == 302


def test_an_approved_parts_list_outlasts_an_upgrade_and_a_new_review(client, desk, engineer, monkeypatch):
    def download(name="parts.csv", language="en"):
        return client.get(submission.private_path + name, headers={"accept-language": language})

    approve(submission := submitted(), engineer)
    with monkeypatch.context() as upgraded:
        upgraded.setattr("calculator.submissions.parts_lists.parts_response", None)
        first = download().text
        assert (submission.product in first, "approved" in first) == (True, True)
        assert "Quantità" in download(language="it").text
        act(desk, submission, "reopen")
        act(desk, submission, "choose", choose=f"block={LARGER}")
        assert download().text == first
        assert "Parts list of version 1" in client.get(submission.private_path).text
    act(desk, submission, "approve", choice_reason="Stiffer.")
    old = download("versions/1-parts.csv")
    assert (old.text, "superseded" in old["Content-Disposition"]) == (first, True)
    assert LARGER in download().text


@pytest.mark.postgres
def test_a_report_from_an_earlier_release_gets_its_list_once_from_its_frozen_result(client, engineer, monkeypatch):
    approve(submission := submitted("it"), engineer)
    issued = Report.objects.get().parts_lists["it"]
    Report.objects.update(parts_lists={}, translations={})
    Block.objects.filter(designation=submission.product).update(retired=True)
    assert client.get(f"{submission.private_path}parts.csv").text == issued
    monkeypatch.setattr("calculator.submissions.parts_lists.parts_response", None)
    assert client.get(f"{submission.private_path}parts.csv").text == issued


def test_both_compared_revisions_follow_the_catalogue_and_the_page_names_the_approved_product(client, engineer):
    submission = submitted()
    intake.correct(corrected(submission, {"project.name": "Saw"}))
    approve(submission, engineer)
    Block.objects.filter(designation=submission.product).update(retired=True)
    page = client.get(f"{submission.private_path}revisions/")
    before, after = (result.selected for result in page.context["comparison"].effects[0].results)
    assert (before.designation, before.life_km) == (after.designation, after.life_km)
    assert after.designation != submission.product
    assert f"The approved report is for {submission.product}." in page.text


def test_each_side_reads_who_chose_the_product(client, desk):
    def choosers():
        pages = [client.get(submission.private_path + path).text for path in ("", "result/", "report.pdf")]
        return [
            re.findall(r"· ([\w ]+)(?:&#x27;s)? choice", page)
            for page in (*pages, desk.get(submission.office_path).text)
        ]

    submission = submitted(block=LARGER)
    assert choosers() == [["your"], ["your"], ["your"], ["the customer"]]
    act(desk, submission, "choose", choose="block=SNA 30")
    assert choosers() == [["the office"]] * 4


@pytest.mark.parametrize("closed", [False, True])
def test_the_office_is_told_that_a_customer_without_an_address_gets_no_mail(desk, engineer, closed):
    submission = submitted(email="")
    if closed:
        approve(submission, engineer)
    act(desk, submission, "write" if closed else "ask", message="Hello.", question="Why?")
    page = desk.get(submission.office_path).text
    assert "no mail was sent" in page
    assert ("on its way" in page, "gets it by mail" in page) == (False, False)


@pytest.mark.parametrize("reply", ["settle", "ask", "decline"])
def test_a_message_on_an_open_sheet_is_new_until_the_office_replies(client, desk, reply):
    submission = submitted()
    client.post(submission.private_path, guard() | {"text": "It is urgent."})
    act(desk, submission, "take")
    assert queue(desk, request="message") == [submission.reference]
    act(desk, submission, reply, message="Yes.", question="Why?", grounds="No.")
    assert queue(desk, request="message") == []


@pytest.mark.postgres
def test_the_upgrade_marks_the_open_sheets_whose_customer_wrote_last(engineer):
    _silent, unanswered, answered, with_correction = (submitted() for _sheet in range(4))
    for submission in (unanswered, answered):
        transitions.answer(submission, CUSTOMER, text="Hello.")
    transitions.ask(answered, Actor(engineer), question="Yes?")
    intake.correct(corrected(with_correction, {"layout.l1_mm": 401}), message="See L1.")
    assert list(Submission.objects.filter(unanswered=True).order_by("pk")) == [unanswered, with_correction]
    Submission.objects.update(unanswered=False)
    import_module("calculator.submissions.migrations.0007_mark_unanswered_open_sheets").mark(apps, None)
    assert list(Submission.objects.filter(unanswered=True).order_by("pk")) == [unanswered, with_correction]
