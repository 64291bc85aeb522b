"""Erasing a customer's personal data on request. The figures of a sheet stay, without anything that was written."""

import json

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from calculator.office.models import Note
from calculator.reports import cache as recent_reports
from calculator.sheets.models import Draft
from calculator.submissions import anonymisation, files, outbox, summary, versions
from calculator.submissions.history import Actor, locked, record
from calculator.submissions.models import (
    Action,
    Attachment,
    Mail,
    Report,
    Revision,
    State,
    Submission,
    Withdrawal,
    new_token,
)
from calculator.submissions.stored_sheets import open_newest


def sheets_of(address: str) -> QuerySet[Submission]:
    """Those that name the address for either department, in any revision."""
    naming = Revision.objects.filter(_names(address)).values("submission")
    return Submission.objects.filter(pk__in=naming).order_by("submitted_at")


def drafts_of(address: str) -> QuerySet[Draft]:
    """Those that belong to no submitted sheet."""
    return Draft.objects.filter(_names(address), link=None)


@transaction.atomic
def erase_unsent(address: str) -> list[str]:
    """What holds the address outside the submitted sheets. Returns the files that go with the commit."""
    _forget(Mail.objects.filter(to__iexact=address).exclude(due_at__isnull=False, submission__isnull=False))
    transaction.on_commit(recent_reports.forget_all)
    return delete_drafts(drafts_of(address))


def erase(submission: Submission, engineer: User) -> list[str]:
    """Also closes the sheet, its private link and its drafts. Returns the files that go with the commit."""
    actor = Actor(engineer)
    with locked(submission, actor) as submission:
        _forget(submission.mails.all())
        names = delete_drafts(Draft.objects.filter(link__submission=submission))
        names += files.delete(submission.attachments.all())
        names += [name for report in submission.reports.all() if (name := _erase_report(report))]
        Note.objects.filter(submission=submission).delete()
        submission.events.update(text="")
        for revision in submission.revisions.all():
            revision.data = anonymisation.sheet_data(anonymisation.without_unread(revision.data))
            revision.save()
        summary.apply(submission, open_newest(submission))
        submission.known_product, submission.unanswered, submission.quotation = "", False, ""
        if submission.is_open:
            versions.supersede(submission)
            submission.state, submission.assignee = State.DECLINED, engineer
        submission.token, submission.erased_at = new_token(), timezone.now()
        record(submission, Action.ERASED, actor)
        transaction.on_commit(recent_reports.forget_all)
    return names


def delete_drafts(drafts: QuerySet[Draft]) -> list[str]:
    names = files.delete(Attachment.objects.filter(draft__in=drafts))
    Withdrawal.note(Withdrawal.Of.DRAFT, drafts)
    drafts.delete()
    return names


def _erase_report(report: Report) -> str:
    """The PDF cannot be edited, and goes. The result stays: sizing again could give another product."""

    def bare(result: str) -> str:
        return json.dumps(anonymisation.result_data(json.loads(result)))

    Report.objects.filter(pk=report.pk).update(
        result=bare(report.result),
        translations={language: bare(result) for language, result in report.translations.items()},
        size_bytes=0,
        **dict.fromkeys(("remarks", "override_reason", "chosen", "choice_reason", "file", "sha256"), ""),
    )
    pdf = str(report.file.name)
    transaction.on_commit(lambda: files.discard(pdf))
    return pdf


def _forget(mails: QuerySet[Mail]) -> None:
    Withdrawal.note(Withdrawal.Of.MAIL, mails)
    outbox.forget(mails)


def _names(address: str) -> Q:
    return Q(data__company__technical__email__iexact=address) | Q(data__company__purchasing__email__iexact=address)
