"""After a decision: opening the sheet again for a new version of its report. No issued report ever changes."""

from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.submissions import emails, summary
from calculator.submissions.history import Actor, ConflictError, locked, record, require_free
from calculator.submissions.intake import add_revision
from calculator.submissions.models import Action, State, Submission, Withdrawal
from calculator.submissions.stored_sheets import open_data, open_newest


def reopen(submission: Submission, actor: Actor) -> None:
    """Take a closed sheet back into review. The last version stays in force until the next decision."""
    with locked(submission, actor) as submission:
        if submission.is_open:
            return
        if submission.state == State.APPROVED:
            submission.known_product = submission.product  # which version 1.0 did not record
        submission.state, submission.assignee = State.IN_REVIEW, actor.engineer
        summary.apply(submission, open_newest(submission))
        record(submission, Action.REOPENED, actor)
        emails.to_customer("reopened", submission, report=submission.report_in_force())


def keep(submission: Submission, actor: Actor) -> None:
    """End a new review without a new version: the sheet is approved again, with that version's inputs."""
    with locked(submission, actor) as submission:
        require_free(submission, actor)
        if (report := submission.report_in_force()) is None:
            raise ConflictError(_("No version of the report is in force."))
        # An address that was corrected meanwhile must not turn back into the wrong one.
        newest = submission.newest().data
        data = report.revision.data | {"company": newest.get("company", {})}
        if data != newest:
            add_revision(submission, open_data(data), Action.REVISED, Actor(actor.engineer), "")
        submission.state, submission.assignee = State.APPROVED, actor.engineer
        summary.apply(submission, replace(open_newest(submission), data=data))
        submission.known_product = submission.product
        record(submission, Action.KEPT, actor)
        emails.to_customer("kept", submission, report=report)


def supersede(submission: Submission) -> None:
    """End the version in force of a locked sheet, if it has one."""
    in_force = submission.reports.filter(superseded_at=None)
    Withdrawal.note(Withdrawal.Of.REPORT, in_force.exclude(file=""))
    in_force.update(superseded_at=timezone.now())
