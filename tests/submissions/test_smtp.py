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

MENDABLE = [
    ("MAIL", "530 5.7.0 Must issue a STARTTLS command first"),
    ("MAIL", "550 Not you"),
    ("RCPT", "530 Access denied"),
    ("RCPT", "553 5.7.1 <sizing@localhost>: Sender address rejected: not owned by user office"),
    ("RCPT", "553 5.1.8 Domain does not exist"),
    ("RCPT", "553 sorry, that domain isn't in my list of allowed rcpthosts"),
    ("RCPT", "554 5.7.1 Accesso negato"),
    ("RCPT", "554 Relay access denied"),
    ("RCPT", "550 Sender verify failed"),
    ("DATA", "451 4.3.0 Try again later"),
    ("DATA", "530 5.7.0 Authentication required"),
    ("DATA", "554 5.2.252 SendAsDenied"),
]
FINAL = [
    ("MAIL", "552 5.3.4 Message size exceeds fixed limit"),
    ("RCPT", "550 5.1.1 Recipient address rejected: User unknown in relay recipient table"),
    ("RCPT", "550 <sender@relay.example> is unknown"),
    ("RCPT", "553 5.1.3 Bad mailbox name"),
    ("DATA", "552 5.3.4 Message too big"),
    ("DATA", "554 5.7.1 Message rejected as spam"),
    ("DATA", "550 No"),
]


def post(to=ADDRESS):
    mail = Mail.objects.create(to=to, subject="One", body="x")
    outbox.send_next()
    return fresh(mail)


def try_again():
    Mail.objects.exclude(due_at=None).update(due_at=timezone.now())
    outbox.send_next()


@pytest.mark.parametrize(("step", "reply"), MENDABLE + FINAL)
def test_a_refusal_is_tried_again_only_if_a_setting_or_time_can_mend_it(smtp, step, reply):
    smtp.replies = {step: reply}
    assert reply[:3] in post().error
    smtp.replies = {}
    try_again()
    assert len(smtp.messages) == ((step, reply) in MENDABLE)


def test_a_server_may_take_longer_to_confirm_than_to_answer_a_command(smtp, settings):
    settings.EMAIL_TIMEOUT, smtp.confirm_after_s = 2, 2.5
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


@pytest.mark.browser
@pytest.mark.django_db(transaction=True)
def test_the_browser_leaves_the_domain_as_it_was_typed(page):
    page.goto(reverse("submissions:lost_link"))
    page.get_by_label("E-mail").press_sequentially("info@straße.example")
    assert page.get_by_label("E-mail").input_value() == "info@straße.example"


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
