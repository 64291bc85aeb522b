"""What a restore must not undo: references that were given, erasures, replaced links and lost rights."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import TypeVar

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.db.models import Model, QuerySet
from django.forms import model_to_dict
from django.utils import timezone

from calculator.backups.replaced_data import LINK_ACTIONS, RIGHTS, ReplacedData, sheet_key
from calculator.office import erasure
from calculator.projects.models import CustomerProject
from calculator.quotations import numbering
from calculator.quotations.models import Quotation
from calculator.sheets.models import Draft
from calculator.sizing.paths import value_at, with_changes
from calculator.submissions import files, outbox, references, summary, transitions
from calculator.submissions.history import Actor, record
from calculator.submissions.housekeeping import ORPHAN_AGE
from calculator.submissions.models import (
    Action,
    Attachment,
    Mail,
    QuotationState,
    Report,
    Restore,
    State,
    Submission,
    Withdrawal,
)
from calculator.submissions.stored_sheets import open_data

_BATCH = 500
M = TypeVar("M", bound=Model)


@dataclass
class RestoreSummary:
    """What `restore` tells the operator: lists of references and user names."""

    knows_later_changes: bool = False  # the replaced database is the same installation's, and newer
    next_reference: str = ""
    lost: list[str] = field(default_factory=list)
    erased: list[str] = field(default_factory=list)
    relinked: list[str] = field(default_factory=list)
    reports_lost: list[str] = field(default_factory=list)
    quotations_lost: list[str] = field(default_factory=list)
    accounts: list[str] = field(default_factory=list)
    accounts_back: list[str] = field(default_factory=list)


def apply_later_changes(replaced: ReplacedData, *, made_at: datetime) -> RestoreSummary:
    """Repeat the later changes on the restored data, and return what was done. Call it in the restore's transaction."""
    restored = Submission.objects.values_list("pk", "reference", "submitted_at")
    sheets = {sheet_key(reference, at): pk for pk, reference, at in restored}
    joined = {*User.objects.values_list("date_joined", flat=True)} & {row["date_joined"] for row in replaced.accounts}
    related = bool(joined or sheets.keys() & replaced.sheets.keys() or not (sheets or User.objects.exists()))
    times = [row["changed_at"] for row in replaced.sheets.values()] + [each.at for each in replaced.withdrawals]
    outcome = RestoreSummary(
        knows_later_changes=related and not replaced.damaged and any(at > made_at for at in times),
        lost=sorted(row["reference"] for key, row in replaced.sheets.items() if key not in sheets),
    )
    for counter in replaced.counters:
        references.go_past(counter["year"], counter["last"])
    outcome.next_reference = references.upcoming()
    if joined:
        _keep_account_changes(replaced, outcome)
    _keep_quotations(replaced, outcome)
    _withdraw_again(replaced, sheets, outcome)
    _keep_report_versions(replaced, sheets, outcome)
    _mark_sent(replaced)
    # Without a sheet of its own, this database may only be a trial, and the files those of a site that still runs.
    Restore.objects.create(sweep_from=timezone.now() + (0 if replaced.sheets else 1) * ORPHAN_AGE)
    return outcome


def _withdraw_again(replaced: ReplacedData, sheets: dict[str, int], outcome: RestoreSummary) -> None:
    in_backup = {(each.of, each.key): each for each in Withdrawal.objects.all()}
    newer = []
    for withdrawal in replaced.withdrawals:
        known = in_backup.get((withdrawal.of, withdrawal.key))
        if known is None or known.at < withdrawal.at:
            newer.append(withdrawal)
    Withdrawal.objects.bulk_create(
        newer, _BATCH, update_conflicts=True, unique_fields=["of", "key"], update_fields=["at", "by", "token"]
    )
    for projects in _withdrawn(CustomerProject.objects.all(), Withdrawal.Of.DRAFT):
        erasure.delete_projects(projects)
    for drafts in _withdrawn(Draft.objects.all(), Withdrawal.Of.DRAFT):
        erasure.delete_drafts(drafts)
    for drawings in _withdrawn(Attachment.objects.all(), Withdrawal.Of.DRAWING):
        files.delete(drawings)
    for mails in _withdrawn(Mail.objects.all(), Withdrawal.Of.MAIL):
        outbox.forget(mails)
    # Erasures first: an erased sheet has no link to replace.
    for each in Withdrawal.objects.filter(of__in=[Withdrawal.Of.SHEET, Withdrawal.Of.LINK]).order_by("-of", "key"):
        submission = Submission.objects.filter(pk=sheets.get(each.key, 0), erased_at=None).first()
        if submission and each.of == Withdrawal.Of.SHEET:
            _erase(submission, each, replaced)
            outcome.erased.append(submission.reference)
        elif submission and not submission.events.filter(action__in=LINK_ACTIONS, at__gte=each.at).exists():
            _relink(submission, each, replaced.sheets.get(each.key, {}).get("email", submission.email))
            outcome.relinked.append(submission.reference)


def _keep_report_versions(replaced: ReplacedData, sheets: dict[str, int], outcome: RestoreSummary) -> None:
    """A version's number is never given twice, and what was superseded does not come back into force."""
    behind = set()
    restored = dict(Submission.objects.values_list("pk", "last_report"))
    for key, number in replaced.last_reports.items():
        if key in sheets and restored[sheets[key]] < number:
            Submission.objects.filter(pk=sheets[key]).update(last_report=number)
            behind.add(sheets[key])
    for rows in _withdrawn(Report.objects.filter(superseded_at=None), Withdrawal.Of.REPORT):
        behind |= set(rows.values_list("submission", flat=True))
        rows.update(superseded_at=timezone.now())
    for pk in sorted(behind):
        if submission := Submission.objects.filter(pk=pk, erased_at=None).first():
            outcome.reports_lost.append(submission.reference)
            if submission.state == State.APPROVED and not submission.report_in_force():
                submission.state = State.IN_REVIEW
                record(submission, Action.VERSION_LOST, Actor())


def _keep_quotations(replaced: ReplacedData, outcome: RestoreSummary) -> None:
    """A number is never given twice, and a quotation that was decided, replaced or outdated does not open again."""
    for counter in replaced.quotation_counters:
        numbering.go_past(counter["year"], counter["last"])
    restored = {(each.number, each.issued_at): each for each in Quotation.objects.exclude(number="")}
    for row in sorted(replaced.quotations, key=lambda row: row["issued_at"]):
        if (quotation := restored.get((row["number"], row["issued_at"]))) is None:
            outcome.quotations_lost.append(row["number"])
            continue
        state = ""
        if quotation.status == Quotation.Status.ISSUED != row["status"]:
            quotation.status, quotation.decided_at = row["status"], row["decided_at"]
            # What replaced it may be lost. Then the office must write it again.
            state = row["status"] if row["decided_at"] else QuotationState.OUTDATED
        if row["outdated_at"] and not quotation.outdated_at:
            quotation.outdated_at, state = row["outdated_at"], QuotationState.OUTDATED
        if state:
            quotation.save()
            quotation.sheets().update(quotation=state)


def _withdrawn(rows: QuerySet[M], of: Withdrawal.Of) -> Iterator[QuerySet[M]]:
    keys = list(Withdrawal.objects.filter(of=of).values_list("key", flat=True))
    for start in range(0, len(keys), _BATCH):
        yield rows.filter(**{f"{Withdrawal.key_field(of)}__in": keys[start : start + _BATCH]})


def _erase(submission: Submission, withdrawal: Withdrawal, replaced: ReplacedData) -> None:
    # An older database has no record of the unsent drafts that were erased with a customer.
    paths = (f"company.{department}.email" for department in ("technical", "purchasing"))
    addresses = {value_at(revision.data, path) for path in paths for revision in submission.revisions.all()}
    for address in filter(None, addresses):
        gone = {*erasure.drafts_of(address).values_list("key", flat=True)} - replaced.drafts
        erasure.delete_drafts(Draft.objects.filter(key__in=gone, updated_at__lt=withdrawal.at))
    erasure.erase(submission, _engineer(withdrawal.by))
    submission.events.filter(action=Action.ERASED).update(at=withdrawal.at)
    Submission.objects.filter(pk=submission.pk).update(erased_at=withdrawal.at)


def _relink(submission: Submission, withdrawal: Withdrawal, address: str) -> None:
    actor = Actor(_engineer(withdrawal.by) if withdrawal.by else None)
    # The address may have been a stranger's, who could otherwise ask for the new link at /lost-link/.
    if address != submission.email and submission.is_open:
        data = with_changes(submission.newest().data, {summary.HEADER["email"]: address or None})
        submission.revision_number += 1
        submission.revisions.create(number=submission.revision_number, data=data)
        summary.apply(submission, open_data(data))
        record(submission, Action.REVISED, actor)
    transitions.close_link(submission, withdrawal.token)
    event = record(submission, Action.LINK_REPLACED, actor)
    submission.events.filter(pk=event.pk).update(at=withdrawal.at)


def _engineer(username: str) -> User:
    """Return the engineer. One who joined after the backup is added for the history, and cannot sign in."""
    return User.objects.get_or_create(
        username=username, defaults={"is_active": False, "password": make_password(None)}
    )[0]


def _keep_account_changes(replaced: ReplacedData, outcome: RestoreSummary) -> None:
    """Rights are only ever taken away. Accounts are matched by when they were made, which a new name leaves alone."""
    known = {row["date_joined"]: row for row in replaced.accounts}
    for user in User.objects.order_by("username"):
        if (last := known.get(user.date_joined)) is None:
            if user.is_active:
                outcome.accounts_back.append(user.username)
            continue
        if user.last_login and user.last_login > (last["last_login"] or user.date_joined):
            continue  # the backup is the newer of the two, as on a standby machine
        restored = model_to_dict(user, [*RIGHTS, "password", "email"])
        changes = {name: False for name in RIGHTS if restored[name] and not last[name]}
        changes |= {name: last[name] for name in ("password", "email") if restored[name] != last[name]}
        kept = [row["group__name"] for row in replaced.memberships if row["user__date_joined"] == user.date_joined]
        left = [] if replaced.damaged else list(user.groups.exclude(name__in=kept))
        if changes or left:
            User.objects.filter(pk=user.pk).update(**changes)
            user.groups.remove(*left)
            outcome.accounts.append(user.username)


def _mark_sent(replaced: ReplacedData) -> None:
    """Mail that was waiting at the backup, and has gone since, must not go twice."""
    sent = {row["key"]: row["sent_at"] for row in replaced.sent_mail}
    for pk, key in list(Mail.objects.filter(sent_at=None).values_list("pk", "key")):
        if key in sent:
            Mail.objects.filter(pk=pk).update(sent_at=sent[key], due_at=None, body="", error="")
