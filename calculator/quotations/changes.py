"""The changes of a quotation, each one transaction: draft → issued → accepted, declined or replaced."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import timedelta
from functools import partial

from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.projects.models import SentProject, SentSheet
from calculator.quotations import documents, lines, numbering
from calculator.quotations.models import Price, Quotation, QuotationLine
from calculator.submissions import emails, files
from calculator.submissions.history import Actor, ConflictError, RepeatedError, locked, record, require_unchanged
from calculator.submissions.models import Action, Document, EnquiryKind, QuotationState, State, Submission
from common import firm

VALID_FOR = timedelta(days=30)
Status = Quotation.Status


def start(submission: Submission, actor: Actor, *, whole_project: bool = False) -> Quotation:
    """Return the submission's draft quotation. A new one has today's prices, and the terms of the last one."""
    assert actor.engineer
    with locked(submission, actor) as submission:
        if draft := Quotation.covering(submission).filter(status=Status.DRAFT).first():
            return draft
        project = SentProject.objects.filter(sheets__submission=submission).first() if whole_project else None
        quotation = Quotation(
            submission=submission,
            project=project,
            sets=project.machines if project else _sets(submission),
            currency=firm.currency(),
            has_sample_prices=Price.objects.filter(is_sample=True).exists(),
            valid_until=timezone.localdate() + VALID_FOR,
            engineer=actor.engineer,
        )
        if last := Quotation.covering(submission).first():
            quotation.discount_percent, quotation.vat_percent = last.discount_percent, last.vat_percent
            quotation.terms = last.terms
        quotation.parts = _parts(quotation)
        quotation.save()
        _store(quotation, lines.first_lines(quotation))
        return quotation


def save(quotation: Quotation, actor: Actor, *, terms: Mapping[str, object], edited: Sequence[QuotationLine]) -> None:
    """Store a draft's lines and terms. Raises ConflictError if it was saved after this copy's `version`."""
    with locked(quotation.submission, Actor(actor.engineer)):
        if not _unchanged(quotation).update(version=quotation.version + 1, engineer=actor.engineer, **terms):
            raise ConflictError(_("Nothing was saved: this quotation changed after you opened it."))
        _store(quotation, edited)


def discard(quotation: Quotation, actor: Actor) -> None:
    """Delete a draft."""
    with locked(quotation.submission, Actor(actor.engineer)):
        Quotation.objects.filter(pk=quotation.pk, status=Status.DRAFT).delete()


def require_ready(quotation: Quotation) -> None:
    """Raise ConflictError if the draft cannot be issued as it is."""
    if quotation.parts != _parts(quotation) or quotation.currency != firm.currency():
        raise ConflictError(
            _("The parts or the currency changed after this draft was begun. Discard it and start again.")
        )
    if quotation.totals is None:
        raise ConflictError(_("No line has a price yet."))
    if quotation.vat_percent is None:
        raise ConflictError(_("Give the rate of VAT, or 0 for none."))
    if quotation.valid_until < timezone.localdate():
        raise ConflictError(_("Valid until") + ": " + _("This date has passed."))


def issue(quotation: Quotation, actor: Actor) -> None:
    """Number the draft, freeze its PDF and mail it. It replaces the open quotations for the same sheets."""
    assert actor.engineer
    require_unchanged(quotation.submission, actor)
    require_ready(quotation)
    # The PDF prints the number, and is made without a lock. A kill before the commit leaves only the draft.
    number, quotation.engineer = numbering.take(), actor.engineer
    stored = files.store(Document, ContentFile(documents.pdf_of(quotation, number)))
    try:
        with _locked_sheets(quotation, quotation.submission, actor) as (submission, others):
            if not _unchanged(quotation).exists():
                raise ConflictError(_("Nothing was saved: this quotation changed after you opened it."))
            require_ready(quotation)
            earlier = Quotation.objects.filter(submission__in=[submission, *others], status=Status.ISSUED)
            (earlier if quotation.project_id else earlier.filter(project=None)).update(status=Status.REPLACED)
            quotation.document = Document.objects.create(name=number, **stored)
            quotation.status, quotation.number, quotation.issued_at = Status.ISSUED, number, timezone.now()
            quotation.save()
            if submission.kind == EnquiryKind.PARTS and submission.is_open:
                submission.state, submission.assignee = State.ANSWERED, submission.assignee or actor.engineer
            _record_on([submission, *others], QuotationState.SENT, Action.QUOTATION_SENT, actor, number)
            emails.to_customer("quotation", submission, attach=quotation.document, quotation=quotation)
    except (ConflictError, RepeatedError):
        # Not on a database error: the commit may have gone through before the connection broke.
        files.discard(stored["file"])
        raise


def decide(quotation: Quotation, submission: Submission, actor: Actor, *, accepts: bool, message: str = "") -> None:
    """Record the customer's decision, made on this submission's page, and tell the office."""
    with _locked_sheets(quotation, submission, actor) as (submission, others):
        quotation = Quotation.objects.get(pk=quotation.pk)
        if quotation.why_closed:
            raise ConflictError(quotation.why_closed)
        quotation.status, quotation.decided_at = Status.ACCEPTED if accepts else Status.DECLINED, timezone.now()
        quotation.save()
        state = QuotationState.ACCEPTED if accepts else QuotationState.DECLINED
        action = Action.QUOTATION_ACCEPTED if accepts else Action.QUOTATION_DECLINED
        submission.unanswered = True  # so that it stands in the queue until an engineer has dealt with it
        _record_on([submission, *others], state, action, actor, f"{quotation.number}\n{message}".strip())
        emails.to_office("office_decision", submission, quotation=quotation)


def outdate_on_other_parts(submission: Submission, action: Action) -> None:
    """Mark the open and accepted quotations of a locked sheet as outdated, if its parts are no longer theirs."""
    if action not in (Action.REVISED, Action.CHOSEN, Action.APPROVED, Action.DECLINED):
        return
    current = Quotation.covering(submission).filter(status__in=[Status.ISSUED, Status.ACCEPTED], outdated_at=None)
    for quotation in current:
        if quotation.parts.get(submission.reference) == lines.parts_of(submission):
            continue
        Quotation.objects.filter(pk=quotation.pk).update(outdated_at=timezone.now())
        state = "" if submission.state == State.DECLINED else QuotationState.OUTDATED
        _record_on([submission], state, Action.QUOTATION_OUTDATED, Actor(), quotation.number)
        # After the commit: to lock a project's other sheets now could be the wrong order.
        others = quotation.sheets().exclude(pk=submission.pk).exclude(quotation=QuotationState.ASKED)
        transaction.on_commit(partial(others.update, quotation=QuotationState.OUTDATED))


def erase(submission: Submission) -> list[str]:
    """Delete the PDFs, lines and texts of a locked submission's quotations. Return the files that go with the commit.

    The numbers, dates and outcomes stay. A project's quotation goes with any of its sheets, as it names them all.
    """
    quotations = Quotation.covering(submission)
    quotations.filter(status=Status.DRAFT).delete()
    QuotationLine.objects.filter(quotation__in=quotations).delete()
    quotations.filter(status=Status.ISSUED).update(status=Status.REPLACED)
    quotations.update(terms="")
    return files.delete(Document.objects.filter(pk__in=quotations.values("document")))


@contextmanager
def _locked_sheets(
    quotation: Quotation, submission: Submission, actor: Actor
) -> Iterator[tuple[Submission, list[Submission]]]:
    """Yield this submission and the others that the quotation is for, all locked."""
    with transaction.atomic():
        sheets = list(quotation.sheets().select_for_update(of=["self"]))
        with locked(submission, actor) as submission:
            yield submission, [sheet for sheet in sheets if sheet != submission]


def _record_on(sheets: Sequence[Submission], state: str, action: Action, actor: Actor, text: str) -> None:
    for sheet in sheets:
        sheet.quotation = state
        record(sheet, action, actor, text)


def _sets(submission: Submission) -> int:
    """How many of a sheet's axes were asked for, or else how many its project has."""
    sent = SentSheet.objects.filter(submission=submission).first()
    return submission.quantity or (sent.quantity * sent.project.machines if sent else 1)


def _parts(quotation: Quotation) -> dict[str, list[str]]:
    return {sheet.reference: lines.parts_of(sheet) for sheet in quotation.sheets()}


def _unchanged(quotation: Quotation) -> QuerySet[Quotation]:
    return Quotation.objects.filter(pk=quotation.pk, version=quotation.version, status=Status.DRAFT)


def _store(quotation: Quotation, new_lines: Sequence[QuotationLine]) -> None:
    quotation.lines.all().delete()
    for line in new_lines:
        line.quotation = quotation
    QuotationLine.objects.bulk_create(new_lines)
