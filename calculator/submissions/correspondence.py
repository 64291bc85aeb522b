"""The office's messages, and requests for a quotation. Neither changes a sheet's state."""

from datetime import date

from calculator.submissions import emails
from calculator.submissions.history import Actor, locked, record
from calculator.submissions.models import QUOTATION_TO_DO, Action, QuotationState, Submission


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


def close_request(submission: Submission, actor: Actor) -> None:
    """Take a wanted or outdated quotation off the queue without issuing one."""
    with locked(submission, actor) as submission:
        if submission.quotation in QUOTATION_TO_DO:
            submission.quotation = ""
            record(submission, Action.NOT_QUOTED, actor)
