"""Erasing a customer's personal data on request. The figures of a sheet stay, without anything that was written."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from calculator.office.models import Note
from calculator.reports import cache as recent_reports
from calculator.sheets.models import Draft
from calculator.sizing import kinds
from calculator.sizing.schema import Section, field_at
from calculator.submissions import files, outbox, summary
from calculator.submissions.history import Actor, locked, record
from calculator.submissions.models import Action, Attachment, Mail, Report, Revision, State, Submission, new_token
from calculator.submissions.opening import open_data


def sheets_of(address: str) -> QuerySet[Submission]:
    """Those that name the address for either department, in any revision."""
    naming = Revision.objects.filter(_names(address)).values("submission")
    return Submission.objects.filter(pk__in=naming).order_by("submitted_at")


def drafts_of(address: str) -> QuerySet[Draft]:
    """Those that belong to no submitted sheet."""
    return Draft.objects.filter(_names(address), link=None)


@transaction.atomic
def erase_unsent(address: str) -> None:
    """What holds the address outside the submitted sheets."""
    _delete_drafts(drafts_of(address))
    outbox.forget(Mail.objects.filter(to__iexact=address).exclude(due_at__isnull=False, submission__isnull=False))
    transaction.on_commit(recent_reports.forget_all)


def erase(submission: Submission, engineer: User) -> None:
    """Also closes the sheet, its private link and its drafts."""
    actor = Actor(engineer)
    with locked(submission, actor) as submission:
        _delete_drafts(Draft.objects.filter(link__submission=submission))
        outbox.forget(submission.mails.all())
        files.delete(submission.attachments.all())
        files.delete(Report.objects.filter(submission=submission))
        Note.objects.filter(submission=submission).delete()
        submission.events.update(text="")
        schema = kinds.get(submission.kind).sheet
        for revision in submission.revisions.all():
            revision.data = _without_writing(schema, revision.data | {"company": {}})
            revision.save()
        summary.apply(submission, open_data(submission.newest().data))
        if submission.is_open:
            submission.state, submission.assignee = State.DECLINED, engineer
        submission.token, submission.erased_at = new_token(), timezone.now()
        record(submission, Action.ERASED, actor)
        transaction.on_commit(recent_reports.forget_all)


def _names(address: str) -> Q:
    return Q(data__company__technical__email__iexact=address) | Q(data__company__purchasing__email__iexact=address)


def _delete_drafts(drafts: QuerySet[Draft]) -> None:
    files.delete(Attachment.objects.filter(draft__in=drafts))
    drafts.delete()


def _without_writing(schema: type[Section], data: Any, path: str = "") -> Any:
    """A name can be typed into any free text, so all of it goes. Choices and designations stay."""
    if isinstance(data, list):
        return [_without_writing(schema, row, path) for row in data]
    if not isinstance(data, dict):
        return data
    return {
        name: _without_writing(schema, value, f"{path}{name}.")
        for name, value in data.items()
        if not (isinstance(value, str) and _is_free_text(schema, path + name))
    }


def _is_free_text(schema: type[Section], path: str) -> bool:
    field = field_at(schema, path)
    return field is None or field.annotation in (str, str | None)
