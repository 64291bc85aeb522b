"""One conversation with the mail server, and what its refusals mean."""

import re
import smtplib
from contextlib import suppress

import idna
from django.core.mail import EmailMessage
from django.core.mail.backends.smtp import EmailBackend

# RFC 5321 §4.5.3.2.6: a server may work on a message for ten minutes, and has mostly delivered it by then.
CONFIRM_S = 600
TRANSFER_S = 180

_STATUS = re.compile(r"(?<![\d.])5\.(\d{1,3}\.\d{1,3})(?!\.?\d)")  # RFC 3463
_ADDRESS = re.compile(r"\S*@\S*")
_OUR_SIDE = re.compile(
    r"sender|relay|authenticat|starttls|rcpthosts|send ?as|not verified|mail from|from (address|header|domain)"
    r"|client host|\bhelo\b|\b(spf|dkim|dmarc)\b",
    re.IGNORECASE,
)


class UnconfirmedError(OSError):
    """The server got the whole message and never answered. It may well have delivered it."""


def ascii_address(address: str) -> str:
    """Django follows IDNA 2003, which takes straße.example for strasse.example: another owner's domain.

    Raises ValueError where there is no such form.
    """
    mailbox, _, domain = address.rpartition("@")
    if not mailbox.isascii():
        raise ValueError("The address has letters before the @ that mail cannot carry.")
    return address if domain.isascii() else f"{mailbox}@{idna.encode(domain, uts46=True).decode()}"


def send(message: EmailMessage) -> None:
    server = _Backend()
    try:
        server.open()
        server.send_messages([message])
    finally:
        # The server has the message by now, or never will: a failed goodbye must not send it twice.
        with suppress(OSError):
            server.close()


def refused_for_good(error: Exception) -> bool:
    """A refusal of this recipient or this message. A password, sender or relay can be mended, and the mail must go."""
    match error:
        case smtplib.SMTPRecipientsRefused():
            # At this step, "policy" nearly always means that we may not relay.
            return all(_final(code, words, ours=("7.",)) for code, words in error.recipients.values())
        case smtplib.SMTPDataError():
            return _final(error.smtp_code, error.smtp_error)
        case smtplib.SMTPSenderRefused():
            return error.smtp_code == 552  # the size, which is announced together with the sender
    return False


def _final(code: int, reply: bytes | str, ours: tuple[str, ...] = ()) -> bool:
    if code < 500 or code in {530, 534, 535, 538}:  # RFC 4954: sign in first
        return False
    words = _ADDRESS.sub("", reply.decode(errors="replace") if isinstance(reply, bytes) else reply)
    status = found[1] if (found := _STATUS.search(words)) else ""
    if status in {"1.1", "1.2", "1.3", "1.6", "1.10"}:
        return True  # no such recipient, even "in relay recipient table"
    return not (status in {"1.7", "1.8"} or status.startswith(ours) or _OUR_SIDE.search(words))


class _Patient(smtplib.SMTP):
    """smtplib has one time-out for every step. This one waits longer from the message on."""

    handed_over = transferring = False

    def getreply(self) -> tuple[int, bytes]:
        if self.transferring:
            self.transferring, self.handed_over = False, True
            self._wait(CONFIRM_S)
        code, words = super().getreply()
        if code == 354:
            self.transferring = True
            self._wait(TRANSFER_S)
        return code, words

    def data(self, msg: "bytes | str") -> tuple[int, bytes]:  # type: ignore[override]
        try:
            return super().data(msg)
        except smtplib.SMTPServerDisconnected as error:
            if self.handed_over:
                raise UnconfirmedError("The server did not confirm the message. It may have arrived.") from error
            raise
        finally:
            self._wait(self.timeout)

    def _wait(self, seconds: float) -> None:
        if self.sock:
            self.sock.settimeout(seconds)


class _PatientOverTls(_Patient, smtplib.SMTP_SSL):
    pass


class _Backend(EmailBackend):
    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _PatientOverTls if self.use_ssl else _Patient
