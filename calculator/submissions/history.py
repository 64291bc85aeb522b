"""What every transition shares: the lock on the sheet, the checks under it, and the entry in its history."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.dispatch import Signal
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.submissions import search_text
from calculator.submissions.models import OFFICE_REPLIES, Action, Event, Submission

recorded = Signal()  # with the locked `submission` and the `action`, inside the transaction


class ConflictError(Exception):
    """The change was not made. The message says why, for whoever asked for it."""


class RepeatedError(Exception):
    """The same form was sent before, and its change was made."""


@dataclass(frozen=True)
class Actor:
    """Who makes a change, and from which page."""

    engineer: User | None = None  # None: the customer
    seen: int | None = None  # the version that the page showed
    once: UUID | None = None


CUSTOMER = Actor()


@contextmanager
def locked(submission: Submission, actor: Actor) -> Iterator[Submission]:
    """Yield the sheet as it is now, locked in a transaction. Lock a sheet before any of its drafts."""
    with transaction.atomic():
        fresh = Submission.objects.select_for_update().get(pk=submission.pk)
        if not actor.engineer and fresh.token != submission.token:
            raise Http404  # the link was revoked while the request was under way
        require_unchanged(fresh, actor)
        yield fresh


def require_unchanged(submission: Submission, actor: Actor) -> None:
    """Raise if the form is a repeat, or the sheet is erased or has changed since the actor's page was made."""
    if actor.once and submission.events.filter(once=actor.once).exists():
        raise RepeatedError
    if submission.erased_at:
        raise ConflictError(_("The personal data of this sheet was erased. It takes no more changes."))
    if actor.seen is not None and actor.seen != submission.version:
        last = submission.events.latest("number")
        message = _("Nothing was saved: the sheet changed after you opened it (%(who)s: %(what)s). Look at it again.")
        raise ConflictError(message % {"who": last.who, "what": last.get_action_display()})


def require_open(submission: Submission) -> None:
    """Raise ConflictError if the sheet is closed."""
    if not submission.is_open:
        raise ConflictError(_("This sheet is closed and takes no more changes."))


def require_free(submission: Submission, actor: Actor) -> None:
    """Raise ConflictError if the sheet is closed or another engineer has it."""
    require_open(submission)
    if actor.engineer and submission.assignee not in (None, actor.engineer):
        message = _("%(engineer)s is working on this sheet. Take it over before you change it.")
        raise ConflictError(message % {"engineer": submission.assignee_name})


def take_if_free(submission: Submission, actor: Actor) -> None:
    """Check `require_free`, and give a sheet that nobody has to the engineer who changes it."""
    require_free(submission, actor)
    if actor.engineer and not submission.assignee:
        submission.assign(actor.engineer)
        record(submission, Action.TAKEN, Actor(actor.engineer))


def record(submission: Submission, action: Action, actor: Actor, text: str = "") -> Event:
    """Save the locked sheet, and return the new entry in its history."""
    if action in OFFICE_REPLIES:
        submission.unanswered = False
    submission.search = search_text.with_words(submission.search, text)
    submission.version += 1
    submission.changed_at = timezone.now()
    submission.save()
    event = submission.events.create(
        number=submission.version,
        action=action,
        engineer=actor.engineer,
        text=text,
        revision_number=submission.revision_number,
        at=submission.changed_at,
        once=actor.once,
    )
    recorded.send(Submission, submission=submission, action=action)
    return event
