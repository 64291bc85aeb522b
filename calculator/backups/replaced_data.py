"""What the database knows before a restore replaces it, and the backup does not."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from django.contrib.auth.models import User
from django.db import DatabaseError, transaction
from django.db.models import Model, QuerySet

from calculator.quotations.models import Quotation, QuotationCounter
from calculator.sheets.models import Draft
from calculator.submissions.models import Action, Event, Mail, ReferenceCounter, Submission, Withdrawal

LINK_ACTIONS = (Action.LINK_REPLACED, Action.LINK_RENEWED)
RIGHTS = ("is_active", "is_staff", "is_superuser")
QUOTATION_COLUMNS = ("number", "issued_at", "status", "decided_at", "outdated_at")
Row = dict[str, Any]


def sheet_key(reference: str, submitted_at: datetime) -> str:
    """Return a key that no other installation has given. The same reference may exist there too."""
    return f"{reference} {submitted_at.astimezone(UTC).isoformat()}"


@dataclass
class ReplacedData:
    counters: list[Row] = field(default_factory=list)
    quotation_counters: list[Row] = field(default_factory=list)
    quotations: list[Row] = field(default_factory=list)  # those that were issued
    sheets: dict[str, Row] = field(default_factory=dict)  # by `sheet_key`
    withdrawals: list[Withdrawal] = field(default_factory=list)
    last_reports: dict[str, int] = field(default_factory=dict)  # by `sheet_key`
    drafts: set[str] = field(default_factory=set)
    sent_mail: list[Row] = field(default_factory=list)
    accounts: list[Row] = field(default_factory=list)
    memberships: list[Row] = field(default_factory=list)
    damaged: bool = False

    def read(self, rows: QuerySet[Model], *columns: str, in_every_version: bool = True) -> list[Row]:
        """Return these columns, or nothing if they cannot be read: the database may be older, or damaged."""
        try:
            with transaction.atomic():
                return list(rows.values(*columns))
        except DatabaseError:
            self.damaged |= in_every_version
            return []


def read_replaced_data() -> ReplacedData:
    """Return what the present database knows of references, links, erasures, mail and accounts."""
    replaced = ReplacedData()
    read = replaced.read
    replaced.counters = read(ReferenceCounter.objects.all(), "year", "last")
    replaced.quotation_counters = read(QuotationCounter.objects.all(), "year", "last", in_every_version=False)
    replaced.quotations = read(Quotation.objects.exclude(number=""), *QUOTATION_COLUMNS, in_every_version=False)
    replaced.drafts = {row["key"] for row in read(Draft.objects.all(), "key")}
    replaced.sent_mail = read(Mail.objects.exclude(sent_at=None), "key", "sent_at")
    replaced.accounts = read(User.objects.all(), "date_joined", "last_login", "password", "email", *RIGHTS)
    replaced.memberships = read(User.groups.through.objects.all(), "user__date_joined", "group__name")
    sheets = read(Submission.objects.all(), "id", "reference", "submitted_at", "changed_at", "token", "email")
    replaced.sheets = {sheet_key(row["reference"], row["submitted_at"]): row for row in sheets}

    # Erased sheets and replaced links are in the history. They become withdrawals too, as a backup may lack the sheet.
    stored = read(Withdrawal.objects.all(), "of", "key", "at", "by", "token", in_every_version=False)
    noted = [Withdrawal(**row) for row in stored]
    keys = {row["id"]: key for key, row in replaced.sheets.items()}
    issued = read(Submission.objects.filter(last_report__gt=0), "id", "last_report", in_every_version=False)
    replaced.last_reports = {keys[row["id"]]: row["last_report"] for row in issued if row["id"] in keys}
    events = Event.objects.filter(action__in=[Action.ERASED, *LINK_ACTIONS])
    for event in read(events, "submission_id", "action", "at", "engineer__username"):
        if key := keys.get(event["submission_id"]):
            of = Withdrawal.Of.SHEET if event["action"] == Action.ERASED else Withdrawal.Of.LINK
            by, token = event["engineer__username"] or "", replaced.sheets[key]["token"]
            noted.append(Withdrawal(of=of, key=key, at=event["at"], by=by, token=token))
    newest = {(each.of, each.key): each for each in sorted(noted, key=lambda each: each.at)}
    replaced.withdrawals = list(newest.values())
    return replaced
