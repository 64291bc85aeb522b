import secrets
import uuid

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower, Upper
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculator.sheets.models import Draft
from calculator.sizing import kinds
from calculator.submissions import mail_failures
from common.access import OFFICE_GROUP


def new_token() -> str:
    """Return the secret of a new private link."""
    return secrets.token_urlsafe(24)


def engineers() -> models.QuerySet[User]:
    """Return the active members of the technical office."""
    return User.objects.filter(is_active=True, groups__name=OFFICE_GROUP)


def name_of(engineer: User) -> str:
    """Return an engineer's name, or else the user name."""
    return engineer.get_full_name() or engineer.get_username()


class State(models.TextChoices):
    SUBMITTED = "submitted", pgettext_lazy("state of a sheet", "Submitted")
    IN_REVIEW = "in_review", pgettext_lazy("state of a sheet", "In review")
    WAITING = "waiting", pgettext_lazy("state of a sheet", "Waiting for the customer")
    APPROVED = "approved", pgettext_lazy("state of a sheet", "Approved")
    DECLINED = "declined", pgettext_lazy("state of a sheet", "Declined")
    ANSWERED = "answered", pgettext_lazy("state of an enquiry", "Answered")


OPEN_STATES = (State.SUBMITTED, State.IN_REVIEW, State.WAITING)


class EnquiryKind(models.TextChoices):
    """The kinds of submission that are no sheet. Their one revision has a sheet's header, and nothing to size."""

    QUESTION = "question", pgettext_lazy("kind of enquiry", "Question")
    PARTS = "parts", _("List of parts")


class QuotationState(models.TextChoices):
    ASKED = "asked", _("Quotation wanted")
    SENT = "sent", _("Quotation sent")
    ACCEPTED = "accepted", _("Quotation accepted")
    DECLINED = "declined", _("Quotation declined")
    OUTDATED = "outdated", _("Quotation outdated")


QUOTATION_TO_DO = (QuotationState.ASKED, QuotationState.OUTDATED)


class ReferenceCounter(models.Model):
    """The last number given in a year. A row and not a sequence, so that a failed submission leaves no gap."""

    year = models.PositiveSmallIntegerField(primary_key=True)
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return str(self.year)


class Submission(models.Model):
    reference = models.CharField(max_length=20, unique=True)
    # The secret of the private link.
    token = models.CharField(max_length=32, unique=True, default=new_token, editable=False)
    kind = models.CharField(max_length=20)
    language = models.CharField(max_length=8)  # the customer's
    state = models.CharField(max_length=12, choices=State, default=State.SUBMITTED)
    assignee = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.PROTECT)
    revision_number = models.PositiveIntegerField(default=1)
    # Counts the history's entries, so that a decision made on an old page is noticed.
    version = models.PositiveIntegerField(default=0)
    submitted_at = models.DateTimeField(default=timezone.now, db_index=True)
    changed_at = models.DateTimeField(default=timezone.now)
    erased_at = models.DateTimeField(null=True, blank=True)
    # The number of the last report that was issued, even if a restore has lost it.
    last_report = models.PositiveIntegerField(default=0)
    # What the customer last had as the answer, to say whether an approval changes it. None: not recorded.
    known_product = models.TextField(null=True, blank=True)  # noqa: DJ001
    # The customer wrote, and the office has not dealt with the message.
    unanswered = models.BooleanField(default=False, db_index=True)

    quotation = models.CharField(max_length=8, choices=QuotationState, blank=True, db_index=True)
    quantity = models.PositiveIntegerField(null=True, blank=True)  # sets of the parts list
    needed_by = models.DateField(null=True, blank=True)

    # The queue's copy of the newest revision and its result: see summary.py.
    company = models.CharField(max_length=200, blank=True)
    contact = models.CharField(max_length=200, blank=True)
    email = models.CharField(max_length=200, blank=True)
    project = models.CharField(max_length=200, blank=True)
    product = models.TextField(blank=True)
    passes = models.BooleanField(null=True)  # None: it does not size
    unfinished = models.BooleanField(default=False)  # the newest revision has never sized
    fails = models.JSONField(default=list)
    warnings = models.JSONField(default=list)
    search = models.TextField(blank=True)
    catalogue_stamp = models.CharField(max_length=64, blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["state", "submitted_at"], name="submission_queue"),
            models.Index(Lower("company"), models.F("id"), name="submission_company"),
            models.Index(Upper("email"), name="submission_email"),
        ]
        constraints = [
            models.CheckConstraint(name="submission_state_is_known", condition=Q(state__in=State.values)),
            models.CheckConstraint(
                name="submission_has_engineer_once_taken",
                # A sheet goes on waiting for the customer when its engineer leaves the office.
                condition=Q(state__in=[State.SUBMITTED, State.WAITING], assignee=None)
                | (~Q(state=State.SUBMITTED) & Q(assignee__isnull=False)),
            ),
        ]

    def __str__(self) -> str:
        return self.reference

    @property
    def is_open(self) -> bool:
        """Whether the office has still to decide."""
        return self.state in OPEN_STATES

    @property
    def is_sheet(self) -> bool:
        """Whether it is a sheet, and not a question or a list of parts."""
        return self.kind not in EnquiryKind.values

    @property
    def kind_label(self) -> str:
        """The name of the kind of sheet or enquiry."""
        return str(kinds.get(self.kind).label if self.is_sheet else EnquiryKind(self.kind).label)

    @property
    def assignee_name(self) -> str:
        """The name of the sheet's engineer, if it has one."""
        return name_of(self.assignee) if self.assignee else ""

    @property
    def verdict_label(self) -> str:
        """The result in a word or two."""
        if not self.is_sheet:
            return ""
        if self.unfinished:
            return gettext("Unfinished")
        return {True: gettext("Passes"), False: gettext("Fails"), None: gettext("Cannot be sized")}[self.passes]

    @property
    def fail_labels(self) -> list[str]:
        """The names of the failed checks."""
        return [kinds.code_label(self.kind, code) for code in self.fails]

    @property
    def warning_labels(self) -> list[str]:
        """The names of the warnings."""
        return [kinds.code_label(self.kind, code) for code in self.warnings]

    @property
    def private_path(self) -> str:
        """The path of the customer's page."""
        return reverse("submissions:status", args=[self.token])

    @property
    def office_path(self) -> str:
        """The path of the office's page."""
        return reverse("office:review", args=[self.reference])

    def assign(self, engineer: User | None) -> None:
        """Give the sheet to an engineer, or to nobody. A waiting or closed sheet keeps its state."""
        self.assignee = engineer
        if self.state in (State.SUBMITTED, State.IN_REVIEW):
            self.state = State.IN_REVIEW if engineer else State.SUBMITTED

    def stop_waiting(self) -> None:
        """Put a sheet that waits for the customer back into review, or into the queue if nobody has it."""
        if self.state == State.WAITING:
            self.state = State.IN_REVIEW if self.assignee_id else State.SUBMITTED

    def newest(self) -> "Revision":
        """Return the newest revision."""
        return self.revisions.get(number=self.revision_number)

    def frozen_report(self) -> "Report | None":
        """Return the report in force while the sheet is approved, but not while it is in review again."""
        return self.report_in_force() if self.state == State.APPROVED else None

    def report_in_force(self) -> "Report | None":
        """Return the report that is neither superseded nor withdrawn, if there is one."""
        return self.reports.filter(superseded_at=None).first()


class Revision(models.Model):
    """The inputs at one time. Number 1 is the customer's original."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    data = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["submission", "number"], name="revision_number_once")]

    def __str__(self) -> str:
        return f"revision {self.number}"


class DraftLink(models.Model):
    """Ties a draft to the submission that it became or corrects."""

    draft = models.OneToOneField(Draft, models.CASCADE, related_name="link")
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="draft_links")
    # What a correction started from.
    base = models.ForeignKey(Revision, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"draft {self.draft_id} of submission {self.submission_id}"


class Action(models.TextChoices):
    SUBMITTED = "submitted", _("Sent to the technical office")
    KEYED_IN = "keyed_in", _("Keyed in from paper")
    TAKEN = "taken", _("Taken for review")
    RELEASED = "released", _("Put back in the queue")
    HANDED_OVER = "handed_over", _("Handed to a colleague")
    RESUMED = "resumed", _("Review resumed")
    REVISED = "revised", _("Inputs corrected")
    CHOSEN = "chosen", _("Product changed")
    ASKED = "asked", _("Question to the customer")
    ANSWERED = "answered", _("Message from the customer")
    WROTE = "wrote", _("Message from the technical office")
    REPLIED = "replied", _("Answer from the technical office")
    SETTLED = "settled", _("Message dealt with")
    QUOTATION_ASKED = "quotation_asked", _("Quotation wanted")
    QUOTATION_SENT = "quotation_sent", _("Quotation sent")
    QUOTATION_ACCEPTED = "quote_accepted", _("Quotation accepted")
    QUOTATION_DECLINED = "quote_declined", _("Quotation declined")
    QUOTATION_OUTDATED = "quote_outdated", _("Quotation outdated")
    NOT_QUOTED = "not_quoted", _("Request for a quotation closed")
    ATTACHED = "attached", _("Drawing attached")
    DETACHED = "detached", _("Drawing removed")
    APPROVED = "approved", pgettext_lazy("state of a sheet", "Approved")
    DECLINED = "declined", pgettext_lazy("state of a sheet", "Declined")
    REOPENED = "reopened", _("Opened for a new version")
    KEPT = "kept", _("Closed without a new version")
    VERSION_LOST = "version_lost", _("Opened again after a backup was restored")
    LINK_REPLACED = "link_replaced", _("Private link replaced")
    LINK_RENEWED = "link_renewed", _("Private link replaced after a backup was restored")
    ERASED = "erased", _("Personal data erased")


# With each of these, the office has dealt with what the customer wrote before.
OFFICE_REPLIES = (
    Action.ASKED,
    Action.WROTE,
    Action.REPLIED,
    Action.SETTLED,
    Action.APPROVED,
    Action.DECLINED,
    Action.REOPENED,
    Action.KEPT,
)


class Event(models.Model):
    """One entry of a sheet's history. The customer sees them all: internal notes are the office's own model."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="events")
    number = models.PositiveIntegerField()
    action = models.CharField(max_length=16, choices=Action)
    # None: the customer.
    engineer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    text = models.TextField(blank=True)
    revision_number = models.PositiveIntegerField()
    at = models.DateTimeField(default=timezone.now)
    # Names the form that was sent, so that sending it twice acts once.
    once = models.UUIDField(null=True, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["submission", "number"], name="event_number_once"),
            models.UniqueConstraint(fields=["submission", "once"], name="event_form_once"),
        ]

    def __str__(self) -> str:
        return self.action

    @property
    def who(self) -> str:
        """The name that the history shows."""
        if self.engineer:
            return name_of(self.engineer)
        return gettext("Customer") if self.is_by_customer else gettext("Technical office")

    @property
    def is_by_customer(self) -> bool:
        """Whether the customer made the change, and not an engineer or the program."""
        by_program = (Action.LINK_RENEWED, Action.VERSION_LOST, Action.RELEASED, Action.QUOTATION_OUTDATED)
        return not self.engineer_id and self.action not in by_program

    @property
    def made_revision(self) -> bool:
        """Whether the change made a new revision."""
        return self.action in (Action.REVISED, Action.CHOSEN)


class StoredFile(models.Model):
    file = models.FileField(unique=True)
    sha256 = models.CharField(max_length=64)
    size_bytes = models.PositiveIntegerField()

    class Meta:
        abstract = True


class Attachment(StoredFile):
    """A drawing. It belongs to a draft until that is sent."""

    draft = models.ForeignKey(Draft, models.CASCADE, null=True, blank=True, related_name="attachments")
    submission = models.ForeignKey(Submission, models.CASCADE, null=True, blank=True, related_name="attachments")
    name = models.CharField(max_length=140)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                name="attachment_has_one_owner",
                condition=Q(draft=None, submission__isnull=False) | Q(draft__isnull=False, submission=None),
            ),
            models.UniqueConstraint(fields=["draft", "sha256"], name="attachment_once_in_draft"),
            models.UniqueConstraint(fields=["submission", "sha256"], name="attachment_once_in_submission"),
        ]

    def __str__(self) -> str:
        return f"attachment {self.pk}"

    @property
    def can_be_shown(self) -> bool:
        """Whether a page can show the file as a picture. The name's ending was checked against the content."""
        return self.name.lower().endswith((".pdf", ".png", ".jpg", ".jpeg"))


class Report(StoredFile):
    """What an approval froze: one version. The file is the PDF, until the personal data is erased."""

    file = models.FileField(blank=True)
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="reports")
    number = models.PositiveIntegerField(default=1)
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    # JSON with the inputs and the product's ratings. Text, because PostgreSQL's jsonb reorders keys.
    result = models.TextField()
    # The same text in the site's other languages, by their codes. Version 1.0 froze only the customer's.
    translations = models.JSONField(default=dict)
    # The text of the parts list (CSV), by language: see parts_lists.py.
    parts_lists = models.JSONField(default=dict)
    engineer_name = models.CharField(max_length=320)
    remarks = models.TextField(blank=True)
    override_reason = models.TextField(blank=True)
    chosen = models.TextField(blank=True)  # the products that `choice_reason` is about
    choice_reason = models.TextField(blank=True)
    approved_at = models.DateTimeField()
    # None: it is in force. Without a later version, it was withdrawn.
    superseded_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["file"], condition=~Q(file=""), name="report_file_once"),
            models.UniqueConstraint(fields=["submission", "number"], name="report_number_once"),
            models.UniqueConstraint(fields=["submission"], condition=Q(superseded_at=None), name="report_one_in_force"),
        ]

    def __str__(self) -> str:
        return f"report {self.pk}"

    @property
    def file_stem(self) -> str:
        """The name of its downloads, without the ending."""
        return self.submission.reference + (f"-v{self.number}" if self.number > 1 else "")


class Document(StoredFile):
    """A frozen PDF other than a report, such as a quotation."""

    name = models.CharField(max_length=40)  # of its download, without the ending

    def __str__(self) -> str:
        return self.name


class Mail(models.Model):
    """The outbox. A message is stored with the change that causes it, and sent afterwards."""

    key = models.UUIDField(default=uuid.uuid4, editable=False)  # for the Message-ID
    submission = models.ForeignKey(Submission, models.CASCADE, null=True, blank=True, related_name="mails")
    report = models.ForeignKey(Report, models.SET_NULL, null=True, blank=True, related_name="+")  # to attach
    document = models.ForeignKey(Document, models.SET_NULL, null=True, blank=True, related_name="+")  # likewise
    to = models.CharField(max_length=254)
    subject = models.TextField()
    body = models.TextField()  # emptied once sent: it holds private links
    created_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveIntegerField(default=0)
    # None: sent, or given up.
    due_at = models.DateTimeField(null=True, blank=True, default=timezone.now, db_index=True)
    sent_at = models.DateTimeField(null=True, blank=True, db_index=True)
    error = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.CheckConstraint(name="mail_is_not_due_once_sent", condition=Q(sent_at=None) | Q(due_at=None))
        ]

    def __str__(self) -> str:
        return f"mail {self.pk}"

    @property
    def failure(self) -> mail_failures.MailFailure | None:
        """Why the last attempt failed, if it did."""
        return mail_failures.read(self.error) if self.error else None


class Withdrawal(models.Model):
    """Something that was erased or revoked, and that no restore may bring back. It holds nothing personal."""

    class Of(models.TextChoices):
        SHEET = "sheet"
        LINK = "link"
        DRAFT = "draft"
        DRAWING = "drawing"
        MAIL = "mail"
        REPORT = "report"  # superseded or withdrawn: it is kept, but never in force again

    of = models.CharField(max_length=8, choices=Of)
    key = models.CharField(max_length=100)
    at = models.DateTimeField(default=timezone.now)
    # For a sheet or its link: the engineer's user name, unless the customer did it, and the link that followed.
    by = models.CharField(max_length=150, blank=True)
    token = models.CharField(max_length=32, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["of", "key"], name="withdrawal_once")]

    def __str__(self) -> str:
        return f"withdrawal {self.pk}"

    @classmethod
    def note(cls, of: Of, rows: models.QuerySet[models.Model]) -> None:
        """Record that the rows must not come back. Call it before deleting them."""
        keys = rows.values_list(cls.key_field(of), flat=True)
        Withdrawal.objects.bulk_create([Withdrawal(of=of, key=str(key)) for key in keys], ignore_conflicts=True)

    @classmethod
    def key_field(cls, of: Of) -> str:
        """Return the field that identifies such a row across a restore."""
        return "file" if of in (cls.Of.DRAWING, cls.Of.REPORT) else "key"


class Restore(models.Model):
    """This database came from a backup, so the files that it does not name may be older than itself."""

    sweep_from = models.DateTimeField()

    def __str__(self) -> str:
        return f"restore {self.pk}"
