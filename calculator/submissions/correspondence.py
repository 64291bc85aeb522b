"""The office's messages, and requests for a quotation. Neither changes a sheet's state."""

from datetime import date

from calculator.submissions import emails
from calculator.submissions.history import Actor, locked, record
from calculator.submissions.models import Action, QuotationState, Submission


def write(submission: Submission, actor: Actor, *, message: str) -> None:
    """Send the customer a message that needs no answer."""
    with locked(submission, actor) as submission:
        record(submission, Action.WROTE, actor, message)
        emails.to_customer("message", submission, text=message)


def mark_dealt_with(submission: Submission, actor: Actor) -> None:
    """Record that the customer's message needs no written answer."""
    with locked(submission, actor) as submission:
        if submission.unanswered:
            record(submission, Action.SETTLED, actor)


def ask_for_quotation(submission: Submission, actor: Actor, *, quantity: int, needed_by: date | None) -> None:
    """Record the customer's request for a quotation, and tell the office."""
    with locked(submission, actor) as submission:
        submission.quotation, submission.quantity, submission.needed_by = QuotationState.ASKED, quantity, needed_by
        record(submission, Action.QUOTATION_ASKED, actor)
        emails.to_office("office_quotation", submission)


def quotation_sent(submission: Submission, actor: Actor) -> None:
    """Record that the office has sent the quotation."""
    with locked(submission, actor) as submission:
        if submission.quotation == QuotationState.ASKED:
            submission.quotation = QuotationState.SENT
            record(submission, Action.QUOTATION_SENT, actor)
