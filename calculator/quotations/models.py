from decimal import Decimal
from functools import cached_property

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy

from calculator.projects.models import SentProject
from calculator.quotations import money
from calculator.submissions.models import Document, Submission, name_of


class Price(models.Model):
    """A row of the price list. It is not in the catalogue, so that no public page, search or API can read it."""

    class Unit(models.TextChoices):
        PIECE = "piece", pgettext_lazy("unit of a price", "piece")
        METRE = "metre", pgettext_lazy("unit of a price", "metre")

    key = models.CharField(max_length=100, unique=True)  # the code, folded
    code = models.CharField(max_length=100)
    price = models.DecimalField(max_digits=12, decimal_places=4)
    unit = models.CharField(max_length=5, choices=Unit, default=Unit.PIECE)
    cutting = models.DecimalField(max_digits=12, decimal_places=4, null=True, blank=True)  # for each piece
    machining = models.DecimalField(max_digits=12, decimal_places=4, null=True, blank=True)  # for both ends
    delivery_days = models.PositiveSmallIntegerField(null=True, blank=True)
    currency = models.CharField(max_length=3)  # the firm's at the import. A price in another is not used
    is_sample = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.code


class QuotationCounter(models.Model):
    """The last number that a quotation took in a year."""

    year = models.PositiveSmallIntegerField(primary_key=True)
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return str(self.year)


class Quotation(models.Model):
    """Its lines and terms change only while it is a draft."""

    class Status(models.TextChoices):
        DRAFT = "draft", pgettext_lazy("state of a quotation", "Draft")
        ISSUED = "issued", pgettext_lazy("state of a quotation", "Issued")
        ACCEPTED = "accepted", pgettext_lazy("state of a quotation", "Accepted")
        DECLINED = "declined", pgettext_lazy("state of a quotation", "Declined")
        REPLACED = "replaced", pgettext_lazy("state of a quotation", "Replaced")

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="quotations")
    # With a project, it is for all the project's sheets, and `submission` gives the address.
    project = models.ForeignKey(SentProject, models.CASCADE, null=True, blank=True, related_name="+")
    status = models.CharField(max_length=8, choices=Status, default=Status.DRAFT)
    number = models.CharField(max_length=32, blank=True)
    version = models.PositiveIntegerField(default=0)  # counts the saves, so that one from an old page is noticed
    # What the lines were made from: each sheet's parts by its reference, and the sets that were asked for.
    parts = models.JSONField(default=dict)
    sets = models.PositiveIntegerField(default=1)
    currency = models.CharField(max_length=3)
    has_sample_prices = models.BooleanField(default=False)
    discount_percent = models.DecimalField(max_digits=5, decimal_places=2, default=Decimal(0))
    vat_percent = models.DecimalField(max_digits=5, decimal_places=2, null=True, blank=True)
    valid_until = models.DateField()
    terms = models.TextField(blank=True)
    engineer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    document = models.OneToOneField(Document, models.SET_NULL, null=True, blank=True, related_name="+")
    issued_at = models.DateTimeField(null=True, blank=True, db_index=True)
    decided_at = models.DateTimeField(null=True, blank=True)
    outdated_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["number"], condition=~Q(number=""), name="quotation_number_once"),
            models.UniqueConstraint(fields=["submission"], condition=Q(status="draft"), name="quotation_one_draft"),
            models.CheckConstraint(
                name="quotation_has_number_once_issued",
                condition=Q(status="draft", number="") | (~Q(status="draft") & ~Q(number="")),
            ),
        ]

    def __str__(self) -> str:
        return self.number or f"draft quotation {self.pk}"

    @classmethod
    def covering(cls, submission: Submission) -> "models.QuerySet[Quotation]":
        """Return the quotations for a submission or for its project, newest first."""
        projects = SentProject.objects.filter(sheets__submission=submission)
        return Quotation.objects.filter(Q(submission=submission) | Q(project__in=projects))

    def sheets(self) -> models.QuerySet[Submission]:
        """Return the submissions that it is for, in the order in which to lock them."""
        own = Q(sent_sheet__project=self.project_id) if self.project_id else Q(pk=self.submission_id)
        return Submission.objects.filter(own, erased_at=None).order_by("pk")

    @cached_property
    def all_lines(self) -> "list[QuotationLine]":
        """The lines, in order."""
        return list(self.lines.all())

    @property
    def unpriced(self) -> int:
        """The number of lines without a price, which no total includes."""
        return sum(line.unit_price is None for line in self.all_lines)

    @property
    def totals(self) -> money.Totals | None:
        """The totals of the priced lines. None if there are none."""
        amounts = [line.amount for line in self.all_lines if line.amount is not None]
        if not amounts:
            return None
        return money.totals(sum(amounts, Decimal(0)), self.discount_percent, self.vat_percent or Decimal(0))

    @property
    def engineer_name(self) -> str:
        """The name of whoever issued it, or last saved the draft."""
        return name_of(self.engineer)

    @property
    def why_closed(self) -> str:
        """Why the customer cannot accept or decline it, or "" if they can."""
        if self.status != self.Status.ISSUED:
            return gettext("This quotation is closed.")
        if self.outdated_at:
            return gettext("The parts have changed since this quotation. Ask us for a new one.")
        if self.valid_until < timezone.localdate():
            return gettext("This quotation has expired. Ask us for a new one.")
        return ""


class QuotationLine(models.Model):
    quotation = models.ForeignKey(Quotation, models.CASCADE, related_name="lines")
    order_code = models.CharField(max_length=100, blank=True)
    description = models.TextField(blank=True)
    quantity = models.PositiveBigIntegerField()
    unit_price = models.DecimalField(max_digits=14, decimal_places=2, null=True, blank=True)  # None: no price
    delivery_days = models.PositiveSmallIntegerField(null=True, blank=True)
    has_machined_ends = models.BooleanField(default=False)
    remark = models.TextField(blank=True)  # for the office alone: how the price came about

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"line {self.pk} of quotation {self.quotation_id}"

    @property
    def amount(self) -> Decimal | None:
        """Quantity times price. None without a price."""
        return None if self.unit_price is None else self.quantity * self.unit_price
