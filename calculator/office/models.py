from django.conf import settings
from django.db import models
from django.utils import timezone

from calculator.submissions.models import Submission, name_of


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
