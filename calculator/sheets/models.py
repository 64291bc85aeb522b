import secrets

from django.conf import settings
from django.db import models


def new_key() -> str:
    return secrets.token_urlsafe(24)


class Draft(models.Model):
    """A sheet being filled in. Whoever holds its key may open it, unless it is an engineer's."""

    key = models.CharField(max_length=32, unique=True, default=new_key, editable=False)
    kind = models.CharField(max_length=20)
    # In the sheet format, but maybe unfinished.
    data = models.JSONField(default=dict)
    # By step: what was typed and cannot go into `data` yet. While there is any, the draft has no result.
    typed = models.JSONField(default=dict)
    # Counts saves, so that a stale tab is noticed.
    version = models.PositiveIntegerField(default=1)
    editor = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.CASCADE)
    # The reference of the submitted sheet that this draft corrects.
    revises = models.CharField(max_length=20, blank=True)
    # Once sent to the office, a draft no longer changes.
    sent_at = models.DateTimeField(null=True, blank=True)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    def __str__(self) -> str:
        return f"{self.kind} draft {self.pk}"
