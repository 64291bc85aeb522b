"""The office's messages, and requests for a quotation. Neither changes a sheet's state."""

from datetime import date

from calculator.submissions import emails
from calculator.submissions.history import Actor, locked, record
from calculator.submissions.models import Action, Quotation, Submission


def write(submission: Submission, actor: Actor, *, message: str) -> None:
    """The office writes without waiting for an answer."""
    with locked(submission, actor) as submission:
        record(submission, Action.WROTE, actor, message)
        emails.to_customer("message", submission, text=message)


def settle(submission: Submission, actor: Actor) -> None:
    """The customer's message needs no written answer."""
    with locked(submission, actor) as submission:
        if submission.unanswered:
            record(submission, Action.SETTLED, actor)


def ask_for_quotation(submission: Submission, actor: Actor, *, quantity: int, needed_by: date | None) -> None:
    with locked(submission, actor) as submission:
        submission.quotation, submission.quantity, submission.needed_by = Quotation.ASKED, quantity, needed_by
        record(submission, Action.QUOTATION_ASKED, actor)
        emails.to_office("office_quotation", submission)


def quotation_sent(submission: Submission, actor: Actor) -> None:
    with locked(submission, actor) as submission:
        if submission.quotation == Quotation.ASKED:
            submission.quotation = Quotation.SENT
            record(submission, Action.QUOTATION_SENT, actor)
