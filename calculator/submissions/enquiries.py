"""Questions and lists of parts: submissions that have no sheet."""

from collections.abc import Sequence
from datetime import date, timedelta

from django.contrib.auth.models import User
from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sizing.paths import Changes, with_changes
from calculator.submissions import drawings, emails, files, intake, references, summary, transitions
from calculator.submissions.history import Actor, ConflictError, locked, record
from calculator.submissions.models import Action, Attachment, EnquiryKind, QuotationState, State, Submission
from calculator.submissions.stored_sheets import OpenedSheet
from catalog import snapshot
from catalog.parts import ListedPart, offers_for

_REPEAT_WITHIN = timedelta(hours=1)


@transaction.atomic
def submit(
    actor: Actor,
    *,
    header: Changes,
    language: str,
    message: str,
    lines: Sequence[str] = (),
    needed_by: date | None = None,
    attach: Sequence[Attachment] = (),
) -> Submission:
    """Return a new question, or with lines, a list of parts to quote for. A form that is sent twice makes one."""
    reference = references.take()  # first: its lock makes the second click of a double click wait
    recent = Submission.objects.filter(submitted_at__gt=timezone.now() - _REPEAT_WITHIN, erased_at=None)
    if actor.once and (repeated := recent.filter(events__once=actor.once).first()):
        transaction.set_rollback(True)
        return repeated
    kind = EnquiryKind.PARTS.value if lines else EnquiryKind.QUESTION.value
    data = with_changes({"kind": kind, "lines": list(lines)}, header)
    submission = Submission(reference=reference, kind=kind, language=language)
    summary.apply(submission, OpenedSheet(data))
    if lines:
        submission.quotation, submission.needed_by = QuotationState.ASKED, needed_by
    record(submission, Action.SUBMITTED, actor, message)
    submission.revisions.create(number=1, data=data)
    for row in drawings.new_rows([], attach):
        row.submission = submission
        row.save()
    emails.to_customer("enquiry_received", submission)
    emails.to_office("office_enquiry", submission)
    return submission


def listed_parts(submission: Submission) -> list[ListedPart]:
    """Return the lines of a list of parts, each with today's offer. Other submissions have none."""
    if submission.kind != EnquiryKind.PARTS:
        return []
    return offers_for(submission.newest().data.get("lines", []), snapshot.current())


def reply(submission: Submission, actor: Actor, *, reply: str) -> None:
    """Mail the answer, and close the enquiry as answered."""
    with locked(submission, actor) as submission:
        if submission.is_sheet:
            raise ConflictError(_("A sheet is approved or declined, not answered."))
        transitions.bring_into_review(submission, Actor(actor.engineer))
        submission.state = State.ANSWERED
        if submission.quotation == QuotationState.ASKED:
            submission.quotation = ""
        record(submission, Action.REPLIED, actor, reply)
        emails.to_customer("replied", submission, text=reply)


def start_sheet(submission: Submission, engineer: User, kind: str) -> Draft:
    """Return the engineer's new draft, with the enquiry's header and copies of its attachments."""
    data = submission.newest().data
    header = {section: data[section] for section in ("company", "project") if section in data}
    draft = drafts.create(form_of(kind).sheet(header), editor=engineer)
    for attachment in submission.attachments.all():
        with files.open_checked(attachment) as content, drawings.stored([File(content, attachment.name)]) as rows:
            intake.prepare(draft, header={}, attach=rows)
    return draft
