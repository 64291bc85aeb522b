"""One conversation with the mail server."""

import smtplib
from contextlib import suppress

import idna
from django.core.mail import EmailMessage
from django.core.mail.backends.smtp import EmailBackend

# RFC 5321 §4.5.3.2.6: a server may work on a message for ten minutes, and has mostly delivered it by then.
CONFIRM_S = 600
TRANSFER_S = 180


class UnconfirmedError(OSError):
    """The server got the whole message and never answered. It may well have delivered it."""


class MessageTooLargeError(OSError):
    """The message is larger than the server says that it takes."""


def ascii_address(address: str) -> str:
    """Return the address with its domain in ASCII, by IDNA 2008. Raises ValueError where there is no such form.

    Django follows IDNA 2003, which takes straße.example for strasse.example: another owner's domain.
    """
    mailbox, _, domain = address.rpartition("@")
    if not mailbox.isascii():
        raise ValueError("The address has letters before the @ that mail cannot carry.")
    return address if domain.isascii() else f"{mailbox}@{idna.encode(domain, uts46=True).decode()}"


def send(message: EmailMessage) -> None:
    """Send one message over a connection of its own."""
    server = _LongWaitBackend()
    try:
        server.open()
        assert server.connection
        _check_size(server.connection, message)
        server.send_messages([message])
    finally:
        # The server has the message by now, or never will: a failed QUIT must not send it twice.
        with suppress(OSError):
            server.close()


def _check_size(connection: smtplib.SMTP, message: EmailMessage) -> None:
    """Compare with the limit that the server announces (RFC 1870), as its refusal may not say why."""
    connection.ehlo_or_helo_if_needed()
    limit = connection.esmtp_features.get("size", "")
    content = message.message().as_bytes()
    if limit.isdecimal() and 0 < int(limit) < len(content) + content.count(b"\n"):  # lines are sent with CR LF
        raise MessageTooLargeError(f"The server takes {limit} bytes.")


class _LongWaitSmtp(smtplib.SMTP):
    """smtplib has one time-out for every step. This waits longer for the transfer and for its confirmation."""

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


class _LongWaitSmtpOverTls(_LongWaitSmtp, smtplib.SMTP_SSL):
    pass


class _LongWaitBackend(EmailBackend):
    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _LongWaitSmtpOverTls if self.use_ssl else _LongWaitSmtp
