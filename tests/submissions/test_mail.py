import threading
import time
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone, translation

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.submissions import outbox, transitions
from calculator.submissions.history import Actor
from calculator.submissions.management.commands import send_mail
from calculator.submissions.models import Mail, Submission
from config import environment
from tests.helpers import rail_sheet
from tests.submissions.helpers import ADDRESS, HEADER, PDF, approve, send, submitted

pytestmark = pytest.mark.django_db


def run_sender():
    call_command("send_mail", "--once")


def test_mail_goes_out_by_smtp_with_links_from_the_configured_address(client, smtp, settings, engineer):
    settings.SITE_URL = "https://sizing.example.com"
    path = reverse("submissions:send", args=[drafts.create(rail_sheet()).key])
    client.post(
        path, HEADER | {"action": "send", "company": "A & B\r\nBcc: x@example.com"}, headers={"host": "localhost:9999"}
    )
    assert smtp.messages == []
    for _ in range(2):
        run_sender()

    submission = Submission.objects.get()
    (customers,), (engineers,) = smtp.to(ADDRESS), smtp.to(engineer.email)
    assert customers["Subject"] == f"{submission.reference}: We have your sheet"
    assert f"https://sizing.example.com{submission.private_path}" in customers.get_content()
    assert "A & B Bcc: x@example.com" in engineers.get_content()
    assert submission.token not in engineers.get_content()
    assert len(smtp.messages) == 2
    assert {mail.body for mail in Mail.objects.all()} == {""}


def test_the_offices_own_address_stands_in_for_the_engineers(settings, engineer):
    settings.OFFICE_EMAILS = ["office@example.com"]
    submitted()
    assert {mail.to for mail in Mail.objects.all()} == {ADDRESS, "office@example.com"}


def test_the_approved_report_is_attached(smtp, engineer, quick_pdf):
    approve(submitted(), engineer, remarks="Grease it.")
    run_sender()
    message = smtp.to(ADDRESS)[-1]
    assert "Grease it." in message.get_body().get_content()
    assert [part.get_content() for part in message.iter_attachments()] == [PDF]


def test_a_customers_mail_is_in_the_customers_language_whoever_causes_it(engineer, monkeypatch):
    submission = submitted(language="it")
    monkeypatch.setattr("calculator.submissions.emails.render_to_string", lambda *_: translation.get_language())
    with translation.override("es"):
        transitions.ask(submission, Actor(engineer), question="?")
    assert Mail.objects.latest("pk").subject == "it"


def test_a_name_cannot_mirror_the_text_of_a_mail(engineer):
    submission = submitted()
    Submission.objects.update(project="Saw\u202e")
    transitions.ask(submission, Actor(engineer), question="?")
    assert Mail.objects.latest("pk").subject.endswith("· Saw")


def test_without_a_server_mail_is_written_to_the_data_folder_and_the_log_says_where(settings, caplog):
    submission = submitted()
    run_sender()
    (path,) = settings.MAIL_DIR.iterdir()
    assert submission.private_path in path.read_text()
    assert str(path) in caplog.text


def test_a_server_that_is_down_loses_nothing_and_the_office_sees_it(client, desk, smtp):
    smtp.stop()
    assert send(client, drafts.create(rail_sheet())).status_code == 302
    run_sender()
    page = desk.get(reverse("office:mail")).text
    assert ADDRESS in page
    assert "The mail server cannot be reached." in page

    smtp.start()
    Mail.objects.update(due_at=timezone.now())  # as the pause before the next attempt ends
    run_sender()
    assert len(smtp.to(ADDRESS)) == 1
    assert ADDRESS not in desk.get(reverse("office:mail")).text


@pytest.mark.parametrize(("code", "days", "retried"), [(450, 0, True), (450, 6, False), (550, 0, False)])
def test_a_refusal_is_retried_unless_it_is_final_and_never_logs_the_address(smtp, caplog, code, days, retried):
    smtp.refusal = code
    submitted()
    Mail.objects.update(created_at=timezone.now() - timedelta(days=days))
    run_sender()
    mail = outbox.stuck().get()
    assert (mail.attempts, mail.due_at is not None) == (1, retried)
    assert "SMTPRecipientsRefused" in caplog.text
    assert ADDRESS not in caplog.text


def test_the_office_can_retry_or_discard_what_was_given_up(smtp, desk):
    smtp.refusal = 550
    submitted()
    run_sender()
    smtp.refusal = None
    desk.post(reverse("office:mail"), {"discard": Mail.objects.exclude(to=ADDRESS).get().pk})
    desk.post(reverse("office:mail"), {"retry": ""})
    run_sender()
    assert [message["To"] for message in smtp.messages] == [ADDRESS]


def test_the_office_sees_that_no_sender_is_running(desk):
    submitted()
    Mail.objects.update(created_at=timezone.now() - timedelta(minutes=6))
    assert "does not seem to be running" in desk.get(reverse("office:mail")).text


def test_the_sender_expires_abandoned_drafts(settings):
    kept, old = drafts.create(rail_sheet()), drafts.create(rail_sheet())
    Draft.objects.filter(pk=old.pk).update(updated_at=timezone.now() - timedelta(days=settings.DRAFT_DAYS + 1))
    run_sender()
    assert list(Draft.objects.all()) == [kept]


def senders_until_sent(count):
    def sender():
        send_mail.Command().keep_sending(stopping)
        connection.close()

    stopping, deadline = threading.Event(), time.monotonic() + 30
    threads = [threading.Thread(target=sender) for _ in range(count)]
    for thread in threads:
        thread.start()
    while Mail.objects.filter(sent_at=None).exists() and time.monotonic() < deadline:
        time.sleep(0.05)
    stopping.set()
    for thread in threads:
        thread.join()


@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
def test_several_senders_send_each_mail_once(smtp):
    Mail.objects.bulk_create(Mail(to=ADDRESS, subject=f"{number:02}", body="x") for number in range(40))
    senders_until_sent(4)
    assert sorted(message["Subject"] for message in smtp.messages) == [f"{number:02}" for number in range(40)]


@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
def test_the_sender_outlasts_a_database_that_fails_before_and_after_sending(smtp, monkeypatch):
    update, outages = QuerySet.update, {"attempts", "sent_at"}

    def failing_once(rows, **values):
        if hit := outages & set(values):
            outages.difference_update(hit)
            raise OperationalError("the database system is shutting down")
        return update(rows, **values)

    Mail.objects.create(to=ADDRESS, subject="One", body="x")
    monkeypatch.setattr(QuerySet, "update", failing_once)
    monkeypatch.setattr(send_mail, "PAUSE_S", 0.01)
    senders_until_sent(1)
    assert (len(smtp.messages), outages) == (1, set())
    assert Mail.objects.get().sent_at


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("NBS_SMTP_SECURITY", "ssl", lambda: environment.smtp_connection("smtp.example.com")),
        ("NBS_SMTP_PORT", "70000", lambda: environment.smtp_connection("smtp.example.com")),
        ("NBS_SMTP_HOST", "", lambda: environment.smtp_connection("smtp.example.com:587")),
        ("NBS_MAIL_FROM", "The office", lambda: environment.mail_sender("NBS", "https://example.com")),
        ("NBS_OFFICE_EMAIL", "a@example.com; b", lambda: environment.addresses("NBS_OFFICE_EMAIL")),
    ],
)
def test_a_bad_mail_setting_stops_start_up_and_is_named(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(SystemExit, match=name):
        read()


def test_only_a_mail_server_on_this_machine_is_trusted_without_tls():
    assert environment.smtp_connection("smtp.example.com") == (587, True, False)
    assert environment.smtp_connection("127.0.0.1") == (25, False, False)
