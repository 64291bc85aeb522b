"""What a real mail server's answers do to a message."""

import pytest
from django.urls import reverse
from django.utils import timezone

from calculator.sheets import drafts
from calculator.submissions import outbox
from calculator.submissions import smtp as conversation
from calculator.submissions.models import Mail
from config import environment
from tests.helpers import rail_sheet
from tests.submissions.helpers import ADDRESS, fresh, send

pytestmark = pytest.mark.django_db

RETRIED = [
    ("MAIL", "530 5.7.0 Must issue a STARTTLS command first", "user name and password"),
    ("MAIL", "552 Sender is over quota", "refused the message"),
    ("MAIL", "550 5.1.1 No such sender", "refused the message"),
    ("RCPT", "553 5.7.1 <sizing@localhost>: Sender address rejected", "refused the message"),
    ("RCPT", "553 5.1.8 Domain does not exist", "refused the message"),
    ("RCPT", "550 Limite giornaliero di invio superato", "refused the message"),
    ("RCPT", "554 Host 5.1.1.7 no autorizado", "refused the message"),
    ("RCPT", "450 4.1.1 Address not verified yet", "just now"),
    ("DATA", "550 5.4.5 Daily user sending limit exceeded", "refused the message"),
    ("DATA", "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", "refused the message"),
    ("DATA", "554 5.2.2 mailbox full", "refused the message"),
]
FINAL = [
    ("MAIL", "552 5.3.4 Message size exceeds fixed limit", "too large"),
    ("DATA", "552 5.2.3 Messaggio troppo grande", "too large"),
    ("RCPT", "550 5.1.1 User unknown in relay recipient table", "does not exist"),
    ("RCPT", "556 5.1.10 Dominio sin correo", "does not exist"),
]


def post(to=ADDRESS):
    mail = Mail.objects.create(to=to, subject="One", body="x")
    outbox.send_next()
    return fresh(mail)


def try_again():
    Mail.objects.exclude(due_at=None).update(due_at=timezone.now())
    outbox.send_next()


@pytest.mark.parametrize(("step", "reply", "reason"), RETRIED + FINAL)
def test_a_refusal_is_given_up_only_for_the_recipient_or_the_size(smtp, step, reply, reason):
    smtp.replies = {step: reply}
    failure = post().failure
    assert (reason in failure.cause.label, failure.reply) == (True, reply)
    smtp.replies = {}
    try_again()
    assert len(smtp.messages) == ((step, reply, reason) in RETRIED)


def test_a_message_over_the_limit_that_the_server_announces_is_given_up(smtp):
    smtp.stop()
    smtp.start(data_size_limit=100)
    mail = post()
    assert (mail.due_at, mail.failure.cause) == (None, "too_large")


def test_a_server_without_encryption_and_a_wrong_password_are_told_apart(smtp, settings):
    settings.EMAIL_USE_TLS = True
    assert post().failure.cause == "encryption"
    smtp.stop()
    smtp.start(auth_require_tls=False)
    settings.EMAIL_USE_TLS, settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = False, "office", "wrong"
    mail = post()
    assert (mail.failure.cause, bool(mail.due_at)) == ("sign_in", True)


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("ConnectionRefusedError: [Errno 111] Connection refused", "Il server di posta non è raggiungibile."),
        ("SMTPRecipientsRefused: {'a@example.com': (550, b'5.1.1 No\\nuser')}", "550 5.1.1 No user"),
        ("SMTPSenderRefused: (553, b\"5.7.1 It isn't you\", 'a@example.com')", "553 5.7.1 It isn&#x27;t you"),
        ("SMTPAuthenticationError: (535, b'5.7.8 Wrong')", "nome utente e password"),
        ("KeyError: 'fault'", "amministratore"),
    ],
)
def test_the_office_reads_plain_words_also_for_errors_that_an_earlier_release_stored(desk, stored, shown):
    Mail.objects.create(to=ADDRESS, subject="One", error=stored)
    page = desk.get(reverse("office:mail"), headers={"accept-language": "it"}).text
    assert shown in page
    assert stored.partition(":")[0] not in page


@pytest.mark.parametrize(
    ("user", "given", "sender"),
    [
        ("office@firm.example", "", "office@firm.example"),
        ("apikey", "", "sizing@example.com"),
        ("office@firm.example", "other@firm.example", "other@firm.example"),
    ],
)
def test_the_sender_is_the_smtp_user_unless_one_is_given(smtp, settings, monkeypatch, user, given, sender):
    monkeypatch.setenv("NBS_SMTP_USER", user)
    monkeypatch.setenv("NBS_MAIL_FROM", given)
    settings.DEFAULT_FROM_EMAIL = environment.mail_sender("NBS", "https://example.com")
    post()
    assert smtp.messages[0]["From"] == f"NBS <{sender}>"


def test_a_server_may_take_longer_to_confirm_than_to_answer_a_command(smtp, settings):
    settings.EMAIL_TIMEOUT, smtp.confirm_after_s = 1, 1.3
    assert post().sent_at
    assert outbox.CLAIM.total_seconds() > conversation.CONFIRM_S >= 600  # RFC 5321 §4.5.3.2.6


def test_a_server_that_never_confirms_gets_two_copies_and_the_office_is_told(smtp, monkeypatch, desk):
    monkeypatch.setattr(conversation, "CONFIRM_S", 0.5)
    smtp.confirm_after_s = 30
    mail = post()
    for _ in range(3):
        try_again()
    assert (fresh(mail).attempts, fresh(mail).due_at) == (2, None)
    assert "It may have arrived" in desk.get(reverse("office:mail")).text


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        # IDNA 2003 makes fass.de of the first, and gives the second another sigma.
        ("info@faß.de", "info@xn--fa-hia.de"),
        ("info@βόλος.com", "info@xn--nxasmm1c.com"),
        ("info@Bücher.example", "info@xn--bcher-kva.example"),
        ("info@straße.example", f"info@xn--{'straße'.encode('punycode').decode()}.example"),
    ],
)
def test_a_domain_keeps_its_own_letters(client, smtp, typed, sent):
    send(client, drafts.create(rail_sheet()), email=typed)
    outbox.send_next()
    assert [(message["To"], message["Envelope-To"]) for message in smtp.messages] == [(sent, sent)]


@pytest.mark.parametrize("address", ["müller@example.com", "ınfo@example.com", "info@a\u200db.example"])
def test_an_address_that_mail_cannot_carry_is_refused_and_never_altered(client, smtp, address):
    assert "email" in send(client, drafts.create(rail_sheet()), email=address).context["form"].errors
    mail = post(address)
    assert (mail.due_at, bool(mail.error), smtp.messages) == (None, True, [])


def test_an_unforeseen_fault_is_recorded_and_tried_again(smtp, monkeypatch):
    monkeypatch.setattr(conversation, "send", lambda _message: {}["fault"])
    mail = post()
    assert mail.error.startswith("KeyError")
    assert mail.due_at


@pytest.mark.parametrize("name", ["NBS_SMTP_USER", "NBS_SMTP_PASSWORD"])
def test_a_credential_that_cannot_be_sent_stops_the_start_without_being_shown(monkeypatch, name):
    monkeypatch.setenv(name, "caffè")
    with pytest.raises(SystemExit, match=name) as stopped:
        environment.smtp_credential(name)
    assert "caff" not in str(stopped.value)


def test_the_servers_own_name_is_checked_and_keeps_its_letters(monkeypatch):
    monkeypatch.setenv("NBS_SMTP_HOST", "mail.faß.de")
    assert environment.smtp_host() == "mail.xn--fa-hia.de"
    monkeypatch.setenv("NBS_SMTP_HOST", "smtp..example.com")
    with pytest.raises(SystemExit, match="NBS_SMTP_HOST"):
        environment.smtp_host()
