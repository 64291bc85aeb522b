"""Erasing a customer's personal data on request. A sheet's figures stay, and all its free text goes."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from calculator.office.models import Note, Recheck
from calculator.projects.models import CustomerProject, SentProject
from calculator.quotations import changes as quotations
from calculator.reports.cache import clear_report_cache
from calculator.sheets.models import Draft
from calculator.sizing.paths import SheetData, value_at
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

_ADDRESS_PATHS = ("company.technical.email", "company.purchasing.email")


@dataclass(frozen=True)
class Findings:
    """Everything that holds a customer's data."""

    sheets: list[Submission]  # those that were asked for
    related: list[Submission]  # others with an address or the person of one of those, such as copies that were sent
    drafts: list[Draft]  # unsent ones with such an address or person
    projects: list[CustomerProject]  # likewise. Their drafts are not among `drafts`


def find(who: str) -> Findings:
    """Return what is stored for an e-mail address or for a sheet's reference.

    A copy keeps the header that its sheet had at the time, so the headers of all revisions are searched for.
    """
    if "@" in who:
        sheets, matches = _sheets_matching([_has_address(who)]), [_has_address(who)]
    else:
        sheets, matches = list(Submission.objects.filter(reference=who.upper(), erased_at=None)), []
    for revision in Revision.objects.filter(submission__in=sheets):
        matches += [match for match in _same_customer(revision.data) if match not in matches]
    if not matches:
        return Findings(sheets, [], [], [])
    related = [sheet for sheet in _sheets_matching(matches) if sheet not in sheets]
    drafts = Draft.objects.filter(reduce(or_, matches), sent_at=None).exclude(link__submission__in=sheets)
    projects = CustomerProject.objects.filter(reduce(or_, matches) | Q(sheets__draft__in=drafts)).distinct()
    lone_drafts = drafts.filter(project_sheet=None)
    return Findings(sheets, related, list(lone_drafts.order_by("updated_at")), list(projects.order_by("updated_at")))


def drafts_of(address: str) -> QuerySet[Draft]:
    """Return the drafts with this address that belong to no submitted sheet."""
    return Draft.objects.filter(_has_address(address), link=None)


@transaction.atomic
def erase_unsent(drafts: Sequence[Draft], address: str = "", projects: Sequence[CustomerProject] = ()) -> list[str]:
    """Delete drafts, projects, and the mail to an address. Return the files that are deleted with the commit."""
    _forget(Mail.objects.filter(to__iexact=address).exclude(due_at__isnull=False, submission__isnull=False))
    transaction.on_commit(clear_report_cache)
    names = delete_projects(CustomerProject.objects.filter(pk__in=[project.pk for project in projects]))
    return names + delete_drafts(Draft.objects.filter(pk__in=[draft.pk for draft in drafts], sent_at=None))


def erase(submission: Submission, engineer: User) -> list[str]:
    """Erase and close a sheet, with its private link and drafts. Return the files that are deleted with the commit."""
    actor = Actor(engineer)
    with locked(submission, actor) as submission:
        _forget(submission.mails.all())
        names = delete_drafts(Draft.objects.filter(link__submission=submission))
        names += files.delete(submission.attachments.all())
        names += [name for report in submission.reports.all() if (name := _erase_report(report))]
        names += quotations.erase(submission)
        Note.objects.filter(submission=submission).delete()
        SentProject.objects.filter(sheets__submission=submission).update(name="")
        Recheck.objects.filter(report__submission=submission).delete()
        submission.events.update(text="")
        submission.search = ""
        for revision in submission.revisions.all():
            if submission.is_sheet:
                revision.data = anonymisation.sheet_data(anonymisation.without_unread(revision.data))
            else:
                revision.data = {"kind": submission.kind}  # a list's lines are free text too
            revision.save()
        summary.apply(submission, open_newest(submission))
        submission.known_product, submission.unanswered, submission.quotation = "", False, ""
        if submission.is_open:
            versions.supersede(submission)
            submission.state, submission.assignee = State.DECLINED, engineer
        submission.token, submission.erased_at = new_token(), timezone.now()
        record(submission, Action.ERASED, actor)
        transaction.on_commit(clear_report_cache)
    return names


def delete_drafts(drafts: QuerySet[Draft]) -> list[str]:
    """Delete drafts so that no restore brings them back. Return the files that are deleted with the commit."""
    names = files.delete(Attachment.objects.filter(draft__in=drafts))
    Withdrawal.note(Withdrawal.Of.DRAFT, drafts)
    drafts.delete()
    return names


def delete_projects(projects: QuerySet[CustomerProject]) -> list[str]:
    """Delete projects with their drafts and mail, as `delete_drafts` does. Return the files that go with the commit."""
    for project in projects.select_for_update():
        _forget(Mail.objects.filter(body__contains=project.get_absolute_url()))
    names = delete_drafts(Draft.objects.filter(project_sheet__project__in=projects))
    Withdrawal.note(Withdrawal.Of.DRAFT, projects)  # its key is as unique as a draft's
    projects.delete()
    return names


def _erase_report(report: Report) -> str:
    """Erase one version and return its PDF's name. The result stays, as sizing again could give another product."""

    def bare(result: str) -> str:
        return json.dumps(anonymisation.result_data(json.loads(result)))

    Report.objects.filter(pk=report.pk).update(
        result=bare(report.result),
        translations={language: bare(result) for language, result in report.translations.items()},
        parts_lists={},  # a screw's line can hold the customer's drawing number
        size_bytes=0,
        **dict.fromkeys(("remarks", "override_reason", "chosen", "choice_reason", "file", "sha256"), ""),
    )
    pdf = str(report.file.name)
    transaction.on_commit(lambda: files.discard(pdf))
    return pdf


def _forget(mails: QuerySet[Mail]) -> None:
    Withdrawal.note(Withdrawal.Of.MAIL, mails)
    outbox.forget(mails)


def _sheets_matching(matches: list[Q]) -> list[Submission]:
    revisions = Revision.objects.filter(reduce(or_, matches))
    return list(Submission.objects.filter(pk__in=revisions.values("submission")).order_by("submitted_at"))


def _has_address(address: str) -> Q:
    return Q(data__company__technical__email__iexact=address) | Q(data__company__purchasing__email__iexact=address)


def _same_customer(data: SheetData) -> Iterator[Q]:
    for path in _ADDRESS_PATHS:
        if address := value_at(data, path):
            yield _has_address(address)
    # A paper sheet may have no address.
    company, person = value_at(data, "company.name"), value_at(data, "company.technical.person")
    if company and person:
        yield Q(data__company__name__iexact=company, data__company__technical__person__iexact=person)
