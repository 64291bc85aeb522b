"""Who is told what by mail. Call these inside the transaction that makes the change.

Anybody can submit a sheet in another's address. So mail to a customer repeats nothing that a customer typed, unless
an engineer who has read the sheet sends it: that names the project.
"""

from collections.abc import Mapping

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import translation

from calculator.submissions.models import Document, Mail, Report, Submission, engineers
from common import firm
from common.bidi import without_bidi_controls

MAX_LINKS = 200


def compose(template: str, language: str, context: Mapping[str, object]) -> tuple[str, str]:
    """Return the subject and the body. The template's first line is the subject."""
    with translation.override(language):
        text = render_to_string(f"mail/{template}.txt", {"site": settings.SITE_URL, **firm.context(), **context})
    subject, _, body = without_bidi_controls(text).strip().partition("\n")
    return " ".join(subject.split()), f"{body.strip()}\n"


def enqueue(
    template: str, to: str, language: str, context: Mapping[str, object], **about: Submission | Report | Document | None
) -> None:
    """Put one mail in the outbox."""
    subject, body = compose(template, language, context)
    Mail.objects.create(to=to, subject=subject, body=body, **about)


def to_customer(
    template: str, submission: Submission, *, attach: Report | Document | None = None, **context: object
) -> None:
    """Mail the sheet's address, if it has one."""
    if submission.email:  # a paper sheet may have none
        context["submission"] = submission
        attached = {"document" if isinstance(attach, Document) else "report": attach}
        enqueue(template, submission.email, submission.language, context, submission=submission, **attached)


def to_office(template: str, submission: Submission, **context: object) -> None:
    """Mail the sheet's engineer, or else the office's address, or else every engineer."""
    addresses = engineers().exclude(email="").values_list("email", flat=True)
    own = list(addresses.filter(pk=submission.assignee_id)) if submission.assignee_id else []
    context["submission"] = submission
    for address in dict.fromkeys(own or settings.OFFICE_EMAILS or addresses):
        enqueue(template, address, settings.OFFICE_LANGUAGE, context, submission=submission)


def address_changed(submission: Submission, old_address: str) -> None:
    """Send the link to the sheet's new address, and tell the old one."""
    to_customer("link", submission)
    if old_address:
        enqueue("address_changed", old_address, submission.language, {"submission": submission}, submission=submission)


def lost_links(address: str) -> None:
    """Mail an address the links of its sheets, if it has any."""
    found = Submission.objects.filter(email__iexact=address).order_by("-submitted_at")[:MAX_LINKS]
    # PostgreSQL takes “ı” for “i”, though they make different domains.
    if own := [submission for submission in found if submission.email.lower() == address.lower()]:
        enqueue("lost_links", own[0].email, own[0].language, {"submissions": own}, submission=own[0])
