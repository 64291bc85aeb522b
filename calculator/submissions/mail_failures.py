"""Why a mail was not sent, in words for the office.

`Mail.error` holds the name of the exception and its text. The cause is read from that, so that it is translated when
it is shown, and is found for the rows of earlier releases too. The server's wording never decides anything.
"""

import re
import smtplib
from dataclasses import dataclass

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _


class MailCause(TextChoices):
    CONNECTION = "connection", _("The mail server cannot be reached.")
    ENCRYPTION = "encryption", _("No secure connection to the mail server could be made. Check the mail settings.")
    SIGN_IN = "sign_in", _("The mail server did not accept our user name and password.")
    BUSY = "busy", _("The mail server cannot take the message just now.")
    REFUSED = "refused", _("The mail server refused the message. Check the addresses, the settings and our quota.")
    RECIPIENT = "recipient", _("The recipient's address does not exist or takes no mail.")
    TOO_LARGE = "too_large", _("The message is too large for the mail server.")
    ADDRESS = "address", _("Mail cannot be sent to an address that is written like this.")
    UNCONFIRMED = "unconfirmed", _("The server did not confirm the message. It may have arrived.")
    REPORT = "report", _("The report that goes with the message cannot be read.")
    OTHER = "other", _("The message could not be sent. Ask your administrator to look at the server's log.")


# Trying again cannot help with these.
FINAL_CAUSES = (MailCause.RECIPIENT, MailCause.TOO_LARGE, MailCause.ADDRESS)

# By the start of the exception's name.
_EXCEPTIONS = {
    ("Connection", "Timeout", "BrokenPipe", "gaierror", "SMTPConnect", "SMTPServerDisconnected"): MailCause.CONNECTION,
    ("OSError: [Errno 101]", "OSError: [Errno 113]"): MailCause.CONNECTION,  # no route to the network or the host
    ("SSL", "SMTPNotSupported"): MailCause.ENCRYPTION,
    ("SMTPException",): MailCause.SIGN_IN,  # smtplib's error for a server that has no sign-in by password
    ("MessageTooLarge",): MailCause.TOO_LARGE,
    ("ValueError", "Unicode", "IDNA", "InvalidCodepoint"): MailCause.ADDRESS,
    ("Unconfirmed",): MailCause.UNCONFIRMED,
    ("TryLater", "Storage"): MailCause.REPORT,
}
# Status codes of RFC 3463 and RFC 7505. A bare 550 or 552 is also used for the sender and for the sender's quota.
_RECIPIENT_STATUSES = ("5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.1.10", "5.2.1")
_SIZE_STATUSES = ("5.2.3", "5.3.4")
_SIGN_IN_CODES = ("530", "534", "535", "538")  # RFC 4954
_REPLY = re.compile(r"SMTP\w+: (\d{3}) (.*)", re.DOTALL)
_REPLY_AS_TUPLE = re.compile(r"""SMTP\w+: .*?\((\d{3}), b?(?:'((?:\\.|[^'])*)|"([^"]*))""")  # earlier releases


@dataclass(frozen=True)
class MailFailure:
    cause: MailCause
    reply: str = ""  # the mail server's own answer, if there was one


def stored_text(error: Exception) -> str:
    """Return what `Mail.error` keeps of an exception."""
    match error:
        case smtplib.SMTPRecipientsRefused():
            text = _reply_text(*next(iter(error.recipients.values())))
        case smtplib.SMTPResponseException():
            text = _reply_text(error.smtp_code, error.smtp_error)
        case _:
            text = str(error)
    return f"{type(error).__name__}: {text}".replace("\0", "")[:500]


def read(stored: str) -> MailFailure:
    """Return the failure that a `Mail.error` stands for."""
    if found := _REPLY.match(stored) or _REPLY_AS_TUPLE.match(stored):
        code, words = found[1], " ".join("".join(found.groups("")[1:]).replace("\\n", " ").split())
        at_recipient = stored.startswith("SMTPRecipientsRefused")
        return MailFailure(_cause_of_reply(code, words.partition(" ")[0], at_recipient), f"{code} {words}")
    causes = (cause for names, cause in _EXCEPTIONS.items() if stored.startswith(names))
    return MailFailure(next(causes, MailCause.OTHER))


def _cause_of_reply(code: str, status: str, at_recipient: bool) -> MailCause:
    if not code.startswith("5"):
        return MailCause.BUSY
    if code in _SIGN_IN_CODES:
        return MailCause.SIGN_IN
    if at_recipient and status in _RECIPIENT_STATUSES:
        return MailCause.RECIPIENT
    return MailCause.TOO_LARGE if status in _SIZE_STATUSES else MailCause.REFUSED


def _reply_text(code: int, words: bytes | str) -> str:
    return f"{code} {words.decode(errors='replace') if isinstance(words, bytes) else words}"
