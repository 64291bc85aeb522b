"""After a restore: doing again what must never be undone. References stay given, and what was closed stays closed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.utils import timezone

from calculator.backups.memory import REPLACING, RIGHTS, Memory, sheet_key
from calculator.office import erasure
from calculator.sheets.models import Draft
from calculator.sizing.paths import value_at, with_changes
from calculator.submissions import files, outbox, references, summary, transitions
from calculator.submissions.history import Actor, record
from calculator.submissions.housekeeping import ORPHAN_AGE
from calculator.submissions.models import Action, Attachment, Mail, Report, Restore, State, Submission, Withdrawal
from calculator.submissions.stored_sheets import open_data

_BATCH = 500


@dataclass
class Carried:
    """References and user names, for whoever restores."""

    knows_since: bool = False  # the replaced database had followed the backup's installation past the backup
    next_reference: str = ""
    lost: list[str] = field(default_factory=list)
    erased: list[str] = field(default_factory=list)
    relinked: list[str] = field(default_factory=list)
    reports_lost: list[str] = field(default_factory=list)
    accounts: list[str] = field(default_factory=list)
    accounts_back: list[str] = field(default_factory=list)


def carry_over(memory: Memory, *, made_at: datetime) -> Carried:
    """In the restore's transaction."""
    restored = Submission.objects.values_list("pk", "reference", "submitted_at")
    sheets = {sheet_key(reference, at): pk for pk, reference, at in restored}
    joined = {*User.objects.values_list("date_joined", flat=True)} & {row["date_joined"] for row in memory.accounts}
    related = bool(joined or sheets.keys() & memory.sheets.keys() or not (sheets or User.objects.exists()))
    times = [row["changed_at"] for row in memory.sheets.values()] + [each.at for each in memory.withdrawals]
    carried = Carried(
        knows_since=related and not memory.damaged and any(at > made_at for at in times),
        lost=sorted(row["reference"] for key, row in memory.sheets.items() if key not in sheets),
    )
    for counter in memory.counters:
        references.go_past(counter["year"], counter["last"])
    carried.next_reference = references.upcoming()
    if joined:
        _accounts(memory, carried)
    _withdraw_again(memory, sheets, carried)
    _versions(memory, sheets, carried)
    _mark_sent(memory)
    # Without a sheet of its own, this database may only be a trial, and the files those of a site that still runs.
    Restore.objects.create(sweep_from=timezone.now() + (0 if memory.sheets else 1) * ORPHAN_AGE)
    return carried


def _withdraw_again(memory: Memory, sheets: dict[str, int], carried: Carried) -> None:
    in_backup = {(each.of, each.key): each for each in Withdrawal.objects.all()}
    newer = [new for new in memory.withdrawals if (old := in_backup.get((new.of, new.key))) is None or old.at < new.at]
    Withdrawal.objects.bulk_create(
        newer, _BATCH, update_conflicts=True, unique_fields=["of", "key"], update_fields=["at", "by", "token"]
    )
    for rows in _withdrawn(Draft.objects.all(), Withdrawal.Of.DRAFT):
        erasure.delete_drafts(rows)
    for rows in _withdrawn(Attachment.objects.all(), Withdrawal.Of.DRAWING):
        files.delete(rows)
    for rows in _withdrawn(Mail.objects.all(), Withdrawal.Of.MAIL):
        outbox.forget(rows)
    # Erasures first: an erased sheet has no link to replace.
    for each in Withdrawal.objects.filter(of__in=[Withdrawal.Of.SHEET, Withdrawal.Of.LINK]).order_by("-of", "key"):
        submission = Submission.objects.filter(pk=sheets.get(each.key, 0), erased_at=None).first()
        if submission and each.of == Withdrawal.Of.SHEET:
            _erase(submission, each, memory)
            carried.erased.append(submission.reference)
        elif submission and not submission.events.filter(action__in=REPLACING, at__gte=each.at).exists():
            _relink(submission, each, memory.sheets.get(each.key, {}).get("email", submission.email))
            carried.relinked.append(submission.reference)


def _versions(memory: Memory, sheets: dict[str, int], carried: Carried) -> None:
    """A version's number is never given twice, and what was superseded does not come back into force."""
    behind = set()
    restored = dict(Submission.objects.values_list("pk", "last_report"))
    for key, number in memory.last_reports.items():
        if key in sheets and restored[sheets[key]] < number:
            Submission.objects.filter(pk=sheets[key]).update(last_report=number)
            behind.add(sheets[key])
    for rows in _withdrawn(Report.objects.filter(superseded_at=None), Withdrawal.Of.REPORT):
        behind |= set(rows.values_list("submission", flat=True))
        rows.update(superseded_at=timezone.now())
    for pk in sorted(behind):
        if submission := Submission.objects.filter(pk=pk, erased_at=None).first():
            carried.reports_lost.append(submission.reference)
            if submission.state == State.APPROVED and not submission.report_in_force():
                submission.state = State.IN_REVIEW
                record(submission, Action.VERSION_LOST, Actor())


def _withdrawn(rows: QuerySet[Any], of: Withdrawal.Of) -> Iterator[QuerySet[Any]]:
    keys = list(Withdrawal.objects.filter(of=of).values_list("key", flat=True))
    for start in range(0, len(keys), _BATCH):
        yield rows.filter(**{f"{Withdrawal.key_field(of)}__in": keys[start : start + _BATCH]})


def _erase(submission: Submission, withdrawal: Withdrawal, memory: Memory) -> None:
    # Version 1.0 did not note the unsent drafts that it erased with a customer.
    paths = (f"company.{department}.email" for department in ("technical", "purchasing"))
    addresses = {value_at(revision.data, path) for path in paths for revision in submission.revisions.all()}
    for address in filter(None, addresses):
        gone = {*erasure.drafts_of(address).values_list("key", flat=True)} - memory.drafts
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
    """One who joined after the backup comes back as a name for the history, and cannot sign in."""
    return User.objects.get_or_create(
        username=username, defaults={"is_active": False, "password": make_password(None)}
    )[0]


def _accounts(memory: Memory, carried: Carried) -> None:
    """Rights are only ever taken away. Accounts are matched by when they were made, which a new name leaves alone."""
    known = {row["date_joined"]: row for row in memory.accounts}
    for user in User.objects.order_by("username"):
        if (last := known.get(user.date_joined)) is None:
            if user.is_active:
                carried.accounts_back.append(user.username)
            continue
        if user.last_login and user.last_login > (last["last_login"] or user.date_joined):
            continue  # the backup is the newer of the two, as on a standby machine
        changes = {name: False for name in RIGHTS if getattr(user, name) > last[name]}
        changes |= {name: last[name] for name in ("password", "email") if getattr(user, name) != last[name]}
        kept = [row["group__name"] for row in memory.memberships if row["user__date_joined"] == user.date_joined]
        left = [] if memory.damaged else list(user.groups.exclude(name__in=kept))
        if changes or left:
            User.objects.filter(pk=user.pk).update(**changes)
            user.groups.remove(*left)
            carried.accounts.append(user.username)


def _mark_sent(memory: Memory) -> None:
    """Mail that was waiting at the backup, and has gone since, must not go twice."""
    sent = {row["key"]: row["sent_at"] for row in memory.sent_mail}
    for pk, key in list(Mail.objects.filter(sent_at=None).values_list("pk", "key")):
        if key in sent:
            Mail.objects.filter(pk=pk).update(sent_at=sent[key], due_at=None, body="", error="")
