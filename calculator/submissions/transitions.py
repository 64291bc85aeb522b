"""The changes of a submitted sheet, each one transaction. intake.py has those from drafts, approval.py the last.

submitted → in review ⇄ waiting for the customer → approved or declined

versions.py leads from there back into review.
"""

from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from calculator.sheets.models import Draft
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import value_at, with_changes
from calculator.submissions import drawings, emails, files, versions
from calculator.submissions.history import (
    Actor,
    ConflictError,
    locked,
    record,
    require_free,
    require_open,
    take_if_free,
)
from calculator.submissions.intake import add_revision
from calculator.submissions.models import (
    OPEN_STATES,
    Action,
    Attachment,
    Mail,
    State,
    Submission,
    Withdrawal,
    engineers,
    name_of,
    new_token,
)
from calculator.submissions.stored_sheets import open_data

link_replaced = Signal()  # with `submission` and `actor`, inside the transaction


def take(submission: Submission, actor: Actor) -> None:
    """Give the sheet to the actor, also from a colleague: `actor.seen` proves that the page named who had it."""
    with locked(submission, actor) as submission:
        require_open(submission)
        if submission.assignee != actor.engineer:
            submission.assign(actor.engineer)
            record(submission, Action.TAKEN, actor)


def hand_over(submission: Submission, actor: Actor, *, colleague: User) -> None:
    """Give the sheet to a colleague. A closed one too, as the customer's messages go to the sheet's engineer."""
    assert actor.engineer
    with locked(submission, actor) as submission:
        if submission.is_open:
            require_free(submission, actor)
        if submission.assignee != colleague:
            submission.assign(colleague)
            record(submission, Action.HANDED_OVER, actor, name_of(colleague))
            emails.to_office("office_handed_over", submission, engineer=name_of(actor.engineer))


def release(submission: Submission, actor: Actor) -> None:
    """Put a sheet that is in review back in the queue."""
    with locked(submission, actor) as submission:
        require_free(submission, actor)
        if submission.state == State.IN_REVIEW:
            submission.assign(None)
            record(submission, Action.RELEASED, actor)


def release_sheets_of_former_engineers() -> None:
    """Put back in the queue the open sheets of those who were deactivated or have left the office's group."""
    taken = Submission.objects.filter(state__in=OPEN_STATES, assignee__isnull=False)
    left_behind = taken.exclude(assignee__in=engineers())
    if not left_behind.exists():  # the usual case, which needs no lock
        return
    with transaction.atomic():
        for submission in left_behind.order_by("pk").select_for_update():
            submission.assign(None)
            record(submission, Action.RELEASED, Actor())


def resume(submission: Submission, actor: Actor) -> None:
    """Stop waiting, as when the customer has answered by telephone."""
    with locked(submission, actor) as submission:
        bring_into_review(submission, actor)


def choose(submission: Submission, actor: Actor, *, path: str, designation: str) -> None:
    """Save a revision with another product. An empty designation goes back to the recommended one."""
    with locked(submission, actor) as submission:
        take_if_free(submission, actor)
        before = open_data(submission.newest().data)
        components = before.result.components() if before.result else []
        if not before.result or path not in [prefix + part.sheet.product_key for prefix, part in components]:
            raise ConflictError(_("This product cannot be chosen here."))
        if (value_at(before.data, path) or "") == designation:
            return
        after = open_data(with_changes(before.data, before.result.choosing(path, designation or None)))
        if after.errors:
            raise SheetError(*after.errors)
        add_revision(submission, after, Action.CHOSEN, actor, designation)


def ask(submission: Submission, actor: Actor, *, question: str) -> None:
    """Send the customer a question, and wait for the answer."""
    with locked(submission, actor) as submission:
        take_if_free(submission, actor)
        submission.state = State.WAITING
        record(submission, Action.ASKED, actor, question)
        emails.to_customer("question", submission, text=question)


def answer(submission: Submission, actor: Actor, *, text: str, attach: Sequence[Attachment] = ()) -> None:
    """Record the customer's message and drawings, in any state, and tell the office."""
    with locked(submission, actor) as submission:
        submission.unanswered = True
        submission.stop_waiting()
        record(submission, Action.ANSWERED, actor, text)
        _attach(submission, Actor(), attach)
        emails.to_office("office_answered", submission)


def attach(submission: Submission, actor: Actor, *, rows: Sequence[Attachment]) -> None:
    """Attach an engineer's drawings."""
    with locked(submission, actor) as submission:
        _attach(submission, actor, rows)


def detach(submission: Submission, actor: Actor, *, detach: int) -> None:
    """Delete one drawing."""
    with locked(submission, actor) as submission:
        if submission.is_open:
            take_if_free(submission, actor)
        if row := submission.attachments.filter(pk=detach).first():
            Withdrawal.note(Withdrawal.Of.DRAWING, submission.attachments.filter(pk=detach))
            files.delete(submission.attachments.filter(pk=detach))
            record(submission, Action.DETACHED, actor, row.name)


def decline(submission: Submission, actor: Actor, *, grounds: str) -> None:
    """Close the sheet as declined. That withdraws the version in force."""
    with locked(submission, actor) as submission:
        bring_into_review(submission, Actor(actor.engineer))
        withdrawn = submission.report_in_force()
        versions.supersede(submission)
        submission.state, submission.quotation = State.DECLINED, ""
        record(submission, Action.DECLINED, actor, grounds)
        emails.to_customer("declined", submission, text=grounds, withdrawn=withdrawn)


def replace_link(submission: Submission, actor: Actor) -> None:
    """Revoke the private link, and the customer's drafts that lead to it. The new one goes to the sheet's address."""
    with locked(submission, actor) as submission:
        close_link(submission, new_token())
        record(submission, Action.LINK_REPLACED, actor)
        link_replaced.send(Submission, submission=submission, actor=actor)
        emails.to_customer("link_replaced", submission)


def renew_link(submission: Submission) -> None:
    """Replace the link of a restored sheet, as it may have been revoked after the backup."""
    with locked(submission, Actor()) as submission:
        close_link(submission, new_token())
        record(submission, Action.LINK_RENEWED, Actor())
        emails.to_customer("link_replaced", submission)


def close_link(submission: Submission, token: str) -> None:
    """Set a new token on a locked sheet, which the caller saves. Unsent mail to the customer gets the new link."""
    old_path, submission.token = submission.private_path, token
    leading_to_it = Draft.objects.filter(link__submission=submission, editor=None)
    Withdrawal.note(Withdrawal.Of.DRAFT, leading_to_it)
    leading_to_it.delete()
    for mail in Mail.objects.filter(sent_at=None, to__iexact=submission.email, body__contains=old_path):
        Mail.objects.filter(pk=mail.pk, sent_at=None).update(body=mail.body.replace(old_path, submission.private_path))


def bring_into_review(submission: Submission, actor: Actor) -> None:
    """Bring a locked sheet into review before a decision, with each step in the history."""
    take_if_free(submission, Actor(actor.engineer))
    if submission.state == State.WAITING:
        submission.stop_waiting()
        record(submission, Action.RESUMED, actor)


def _attach(submission: Submission, actor: Actor, rows: Sequence[Attachment]) -> None:
    if fresh := drawings.new_rows(list(submission.attachments.all()), rows):
        for row in fresh:
            row.submission = submission
            row.save()
        record(submission, Action.ATTACHED, actor, "\n".join(row.name for row in fresh))
