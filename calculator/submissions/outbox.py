"""Sending stored mail. Any number of senders may run: a message is claimed before it is sent."""

import logging
import os
import time
from contextlib import suppress
from datetime import datetime, timedelta
from email.utils import format_datetime, parseaddr
from pathlib import Path

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import Error, connection
from django.db.models import Q, QuerySet
from django.utils import timezone

from calculator.submissions import files, mail_failures, smtp
from calculator.submissions.mail_failures import FINAL_CAUSES, MailCause
from calculator.submissions.models import Mail
from common import firm

log = logging.getLogger(__name__)

# Longer than a conversation with the mail server can take. Only a sender that died lets it run out.
CLAIM = timedelta(seconds=smtp.TRANSFER_S + smtp.CONFIRM_S, minutes=7)
RETRY_AFTER_S = (5, 15, 30, 60, 120, 300, 900)
GIVE_UP_AFTER = timedelta(days=5)
LATE_AFTER = timedelta(minutes=5)


def send_next() -> bool:
    """Try to send the message that is due first. Return False if none is due."""
    mail = (
        Mail.objects.filter(due_at__lte=timezone.now())
        .select_related("submission", "report")
        .order_by("due_at")
        .first()
    )
    if mail is None:
        return False
    unclaimed = Mail.objects.filter(pk=mail.pk, attempts=mail.attempts, sent_at=None)
    mail.attempts += 1
    if unclaimed.update(attempts=mail.attempts, due_at=timezone.now() + CLAIM, error=""):
        try:
            _deliver(mail)
        except Exception as error:  # whatever it is, the office must see it
            _failed(mail, error)
        else:
            _sent(mail)
    return True


def stuck() -> QuerySet[Mail]:
    """Return the unsent mail that has failed, or that no sender has picked up."""
    return Mail.objects.filter(~Q(error="") | Q(created_at__lt=timezone.now() - LATE_AFTER), sent_at=None)


def retry(mails: QuerySet[Mail]) -> None:
    """Make messages due now, except those that a sender has claimed, which clears the error."""
    mails.filter(sent_at=None).exclude(error="").update(due_at=timezone.now())


def forget(mails: QuerySet[Mail]) -> None:
    """Delete messages, with their copies in the mail folder."""
    for mail in mails:
        _written_copy(mail).unlink(missing_ok=True)
    mails.delete()


def sweep_copies(*, after: datetime, before: datetime) -> None:
    """Delete the messages written between two times that have no record, as after a restore."""
    if written := set(Path(settings.MAIL_DIR).glob("[0-9]*-*.eml")):
        for path in written - {_written_copy(mail) for mail in Mail.objects.only("key")}:
            with suppress(FileNotFoundError):  # another sweeper was quicker
                if after.timestamp() < path.stat().st_mtime < before.timestamp():
                    path.unlink()


def _written_copy(mail: Mail) -> Path:
    """Where a message goes when there is no mail server."""
    return Path(settings.MAIL_DIR) / f"{mail.pk:06}-{mail.key.hex[:8]}.eml"


def _deliver(mail: Mail) -> None:
    message = _message(mail)
    if not settings.EMAIL_HOST:
        path = _written_copy(mail)
        path.parent.mkdir(mode=0o700, exist_ok=True)
        path.write_bytes(message.message().as_bytes())
        log.info("No mail server is set (NBS_SMTP_HOST), so mail %s was written to %s", mail.pk, path)
        return
    smtp.send(message)
    log.info("Mail %s was sent.", mail.pk)


def _message(mail: Mail) -> EmailMessage:
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    headers = {
        # The same on every attempt, so that a receiver can drop a repeat.
        "Message-ID": f"<{mail.key.hex}@{domain}>",
        "Date": format_datetime(mail.created_at),
        "Auto-Submitted": "auto-generated",
    }
    to = [smtp.ascii_address(mail.to)]
    message = EmailMessage(
        mail.subject, mail.body, firm.mail_sender(), to=to, reply_to=settings.OFFICE_EMAILS[:1], headers=headers
    )
    if mail.report:
        with files.open_checked(mail.report) as pdf:
            message.attach(f"{mail.report.file_stem}.pdf", pdf.read(), "application/pdf")
    if mail.document:
        with files.open_checked(mail.document) as pdf:
            message.attach(f"{mail.document.name}.pdf", pdf.read(), "application/pdf")
    return message


def _sent(mail: Mail) -> None:
    """Mark the message as sent. Wait for a database that is restarting, or the message would go out again."""
    deadline = time.monotonic() + CLAIM.total_seconds()
    while True:
        try:
            Mail.objects.filter(pk=mail.pk).update(sent_at=timezone.now(), due_at=None, body="", error="")
            return
        except Error:
            if time.monotonic() > deadline:
                raise
            connection.close()
            time.sleep(1)


def _failed(mail: Mail, error: Exception) -> None:
    now, text = timezone.now(), mail_failures.stored_text(error)
    cause, earlier_cause = mail_failures.read(text).cause, mail_failures.read(mail.error).cause
    unconfirmed_twice = cause == earlier_cause == MailCause.UNCONFIRMED  # each further try may be one more copy
    final = cause in FINAL_CAUSES or unconfirmed_twice or now - mail.created_at > GIVE_UP_AFTER
    wait = timedelta(seconds=RETRY_AFTER_S[min(mail.attempts, len(RETRY_AFTER_S)) - 1])
    Mail.objects.filter(pk=mail.pk, sent_at=None).update(due_at=None if final else now + wait, error=text)
    # The server's own words often repeat the address: the office may see them, the log may not.
    name = type(error).__name__
    if isinstance(error, OSError) and error.errno and cause == MailCause.OTHER:
        name = os.strerror(error.errno)
    log.warning("Mail %s failed (%s) and %s.", mail.pk, name, "is given up" if final else "will be retried")
