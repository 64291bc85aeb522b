"""The transitions that turn a draft into a submission or into its next revision."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import Changes, SheetData, value_at, with_changes
from calculator.submissions import comparison, drawings, emails, files, references, summary
from calculator.submissions.history import (
    Actor,
    ConflictError,
    RepeatedError,
    locked,
    record,
    require_free,
    take_if_free,
)
from calculator.submissions.models import Action, Attachment, DraftLink, QuotationState, Submission
from calculator.submissions.stored_sheets import OpenedSheet, open_data


def prepare(
    draft: Draft, *, header: Changes, attach: Sequence[Attachment] = (), detach: int = 0, base: int = 0
) -> None:
    """Save the header and the drawings of the send page in the draft, whether or not it is then sent."""
    with _locked_unsent(draft) as draft:
        # A page from before a rebase has the old header, which would undo the other person's changes to it.
        outdated = base and DraftLink.objects.filter(draft=draft).exclude(base__number=base).exists()
        if not outdated and (data := with_changes(draft.data, header)) != draft.data:
            _save(draft, data)
        files.delete(draft.attachments.filter(pk=detach))
        earlier = Attachment.objects.filter(submission__draft_links__draft=draft)
        for row in drawings.new_rows([*earlier, *draft.attachments.all()], attach):
            row.draft = draft
            row.save()


def submit(
    draft: Draft,
    *,
    language: str,
    message: str = "",
    sender: str = "",
    quantity: int | None = None,
    needed_by: date | None = None,
    with_mail: bool = True,
) -> Submission:
    """Return a new submission made from the draft. With a quantity, it asks for a quotation too.

    An engineer's draft is a paper sheet, and is in that engineer's review at once.
    """
    with _locked_unsent(draft) as draft:
        opened, actor = sendable(draft), Actor(draft.editor)
        submission = Submission(reference=references.take(), kind=draft.kind, language=language)
        summary.apply(submission, opened)
        submission.unfinished = opened.result is None
        # A customer who sent paper has seen no result, and knows only a product that the paper names.
        submission.known_product = "" if draft.editor and not _names_a_product(opened) else submission.product
        if quantity:
            submission.quotation, submission.quantity, submission.needed_by = QuotationState.ASKED, quantity, needed_by
        record(submission, Action.KEYED_IN if draft.editor else Action.SUBMITTED, actor, message)
        original = submission.revisions.create(number=1, data=opened.data)
        DraftLink.objects.create(draft=draft, submission=submission, base=original)
        _close(draft, submission, sender)
        take_if_free(submission, actor)
        if with_mail:
            emails.to_customer("received", submission)
        if with_mail and not draft.editor:
            emails.to_office("office_submitted", submission)
    return submission


def start_correction(submission: Submission, editor: User | None) -> Draft:
    """Return a draft of the newest revision. The same person gets the same draft again."""
    actor = Actor(editor)
    with locked(submission, actor) as submission:
        take_if_free(submission, actor)
        base = submission.newest()
        if begun := Draft.objects.filter(link__base=base, editor=editor, sent_at=None).first():
            return begun
        draft = drafts.create(base.data, editor=editor, revises=submission.reference)
        DraftLink.objects.create(draft=draft, submission=submission, base=base)
        return draft


def correct(draft: Draft, *, message: str = "", sender: str = "") -> None:
    """Save a correction as the next revision. Raises ConflictError if the sheet has a newer one than its base."""
    actor = Actor(draft.editor)
    with locked(link_of(draft).submission, actor) as submission, _locked_unsent(draft) as draft:
        require_free(submission, actor)
        if draft.link.base.number != submission.revision_number:
            raise ConflictError(_("Nothing was saved: the sheet changed while you were correcting it."))
        opened = sendable(draft)
        edited = comparison.edits(open_data(draft.link.base.data), opened)
        added = drawings.new_rows(list(submission.attachments.all()), list(draft.attachments.all()))
        if not edited and not added:
            raise ConflictError(_("You have not changed anything yet."))
        take_if_free(submission, actor)
        if not draft.editor:
            submission.stop_waiting()
            submission.unanswered |= bool(message)
        if edited:
            add_revision(submission, opened, Action.REVISED, actor, message)
        if added:
            lines = [row.name for row in added] + ([message] if message and not edited else [])
            record(submission, Action.ATTACHED, actor, "\n".join(lines))
        files.delete(draft.attachments.exclude(pk__in=[row.pk for row in added]))
        _close(draft, submission, sender)
        if not draft.editor:
            emails.to_office("office_corrected", submission)


def rebase(draft: Draft) -> Draft:
    """Return the correction with its edits applied to the newest revision. The sheet itself does not change."""
    with locked(link_of(draft).submission, Actor(draft.editor)) as submission, _locked_unsent(draft) as draft:
        link, newest = draft.link, submission.newest()
        if link.base != newest:
            merged = comparison.merge(
                base=open_data(link.base.data), mine=sendable(draft), theirs=open_data(newest.data)
            )
            _save(draft, merged)
            link.base = newest
            link.save()
        return draft


def separate(draft: Draft) -> Draft:
    """Return a correction as a new draft of its own, for when its sheet was closed meanwhile."""
    with _locked_unsent(draft) as draft:
        new = drafts.create(draft.data, editor=draft.editor)
        draft.attachments.update(draft=new)
        draft.delete()
        return new


def sendable(draft: Draft) -> OpenedSheet:
    """Return the draft as it would be sent, finished or not. Raises SheetError while two tabs disagree on a value."""
    try:
        result = drafts.sized(draft)
    except SheetError as error:
        if draft.typed:
            raise
        return OpenedSheet(draft.data, errors=error.errors)
    return OpenedSheet(result.sheet.data(), result.sheet, result)


def link_of(draft: Draft) -> DraftLink:
    """Return the draft's link to its submission. Raises Http404."""
    # One query: a draft whose link is revoked meanwhile must not give away the new link.
    return get_object_or_404(DraftLink.objects.select_related("submission", "base"), draft=draft)


def add_revision(submission: Submission, opened: OpenedSheet, action: Action, actor: Actor, text: str) -> None:
    """Save the next revision of a locked sheet."""
    old_address = submission.email
    submission.revision_number += 1
    submission.revisions.create(number=submission.revision_number, data=opened.data)
    summary.apply(submission, opened)
    submission.catalogue_stamp, submission.unfinished = "", opened.result is None
    if not actor.engineer and not submission.report_in_force():
        submission.known_product = submission.product
    record(submission, action, actor, text)
    if submission.email.lower() != old_address.lower():
        emails.address_changed(submission, old_address)


@contextmanager
def _locked_unsent(draft: Draft) -> Iterator[Draft]:
    with transaction.atomic():
        fresh = get_object_or_404(Draft.objects.select_for_update(), pk=draft.pk)
        if fresh.sent_at:
            raise RepeatedError
        yield fresh


def _names_a_product(opened: OpenedSheet) -> bool:
    parts = opened.result.components() if opened.result else []
    return any(value_at(opened.data, prefix + part.sheet.product_key) for prefix, part in parts)


def _save(draft: Draft, data: SheetData) -> None:
    draft.data = data
    draft.version += 1
    draft.save()


def _close(draft: Draft, submission: Submission, sender: str) -> None:
    draft.attachments.update(draft=None, submission=submission)
    draft.sent_at, draft.sender = timezone.now(), sender
    draft.version += 1
    draft.save()
