from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from calculator.submissions.models import Report, Submission, name_of


class Note(models.Model):
    """An internal note. It is in this package so that no customer's page, mail or report can import it."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="+")
    engineer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    text = models.TextField()
    at = models.DateTimeField(default=timezone.now)
    once = models.UUIDField(unique=True, null=True, blank=True)

    def __str__(self) -> str:
        return f"note {self.pk}"

    @property
    def who(self) -> str:
        """The author's name."""
        return name_of(self.engineer)


class Recheck(models.Model):
    """What today's program and catalogue say of an approved report. See `calculator.office.recheck`."""

    class Outcome(models.TextChoices):  # the gravest first
        FAILS = "fails", _("Would fail today")
        UNSIZABLE = "no_result", _("Cannot be sized")
        OTHER_PARTS = "other_parts", _("Needs other parts today")

    report = models.OneToOneField(Report, models.CASCADE, primary_key=True, related_name="recheck")
    stamp = models.CharField(max_length=16)  # of the program and the catalogue
    checked_at = models.DateTimeField()
    outcome = models.CharField(max_length=12, choices=Outcome, blank=True, db_index=True)  # empty: all is well
    codes = models.JSONField(default=list)  # when they change, the finding is open again
    reasons = models.JSONField(default=dict)  # by language
    dealt_with_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"recheck of report {self.pk}"

    @property
    def reason_lines(self) -> list[str]:
        """The reasons in the active language."""
        lines: list[str] = self.reasons.get(get_language()) or self.reasons.get(settings.LANGUAGE_CODE, [])
        return lines
