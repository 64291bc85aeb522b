"""What the database knows before a restore replaces it, and the backup does not."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from django.contrib.auth.models import User
from django.db import DatabaseError, transaction
from django.db.models import QuerySet

from calculator.sheets.models import Draft
from calculator.submissions.models import Action, Event, Mail, ReferenceCounter, Submission, Withdrawal

REPLACING = (Action.LINK_REPLACED, Action.LINK_RENEWED)
RIGHTS = ("is_active", "is_staff", "is_superuser")
Row = dict[str, Any]


def sheet_key(reference: str, submitted_at: datetime) -> str:
    """The reference alone will not do: another installation has given it to someone else."""
    return f"{reference} {submitted_at.astimezone(UTC).isoformat()}"


@dataclass
class Memory:
    counters: list[Row] = field(default_factory=list)
    sheets: dict[str, Row] = field(default_factory=dict)  # by `sheet_key`
    withdrawals: list[Withdrawal] = field(default_factory=list)
    last_reports: dict[str, int] = field(default_factory=dict)  # by `sheet_key`
    drafts: set[str] = field(default_factory=set)
    sent_mail: list[Row] = field(default_factory=list)
    accounts: list[Row] = field(default_factory=list)
    memberships: list[Row] = field(default_factory=list)
    damaged: bool = False

    def read(self, rows: QuerySet[Any], *columns: str, since_1_0: bool = True) -> list[Row]:
        """Columns are named, as the database may be of an older version. A restore must also replace a broken one."""
        try:
            with transaction.atomic():
                return list(rows.values(*columns))
        except DatabaseError:
            self.damaged |= since_1_0
            return []


def recall() -> Memory:
    memory = Memory()
    read = memory.read
    memory.counters = read(ReferenceCounter.objects.all(), "year", "last")
    memory.drafts = {row["key"] for row in read(Draft.objects.all(), "key")}
    memory.sent_mail = read(Mail.objects.exclude(sent_at=None), "key", "sent_at")
    memory.accounts = read(User.objects.all(), "date_joined", "last_login", "password", "email", *RIGHTS)
    memory.memberships = read(User.groups.through.objects.all(), "user__date_joined", "group__name")
    sheets = read(Submission.objects.all(), "id", "reference", "submitted_at", "changed_at", "token", "email")
    memory.sheets = {sheet_key(row["reference"], row["submitted_at"]): row for row in sheets}

    # Those of sheets and links stand in the history. They are noted too, to outlast a backup that lacks the sheet.
    noted = [
        Withdrawal(**row) for row in read(Withdrawal.objects.all(), "of", "key", "at", "by", "token", since_1_0=False)
    ]
    keys = {row["id"]: key for key, row in memory.sheets.items()}
    issued = read(Submission.objects.filter(last_report__gt=0), "id", "last_report", since_1_0=False)
    memory.last_reports = {keys[row["id"]]: row["last_report"] for row in issued if row["id"] in keys}
    events = Event.objects.filter(action__in=[Action.ERASED, *REPLACING])
    for event in read(events, "submission_id", "action", "at", "engineer__username"):
        if key := keys.get(event["submission_id"]):
            of = Withdrawal.Of.SHEET if event["action"] == Action.ERASED else Withdrawal.Of.LINK
            by, token = event["engineer__username"] or "", memory.sheets[key]["token"]
            noted.append(Withdrawal(of=of, key=key, at=event["at"], by=by, token=token))
    newest = {(each.of, each.key): each for each in sorted(noted, key=lambda each: each.at)}
    memory.withdrawals = list(newest.values())
    return memory
