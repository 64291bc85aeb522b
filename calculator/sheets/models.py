import secrets
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import models

if TYPE_CHECKING:
    from calculator.sheets.kinds import Form


def new_key() -> str:
    """Return a secret key for the address of a draft."""
    return secrets.token_urlsafe(24)


class Draft(models.Model):
    """A sheet being filled in. Whoever holds its key may open it, unless it is an engineer's."""

    key = models.CharField(max_length=32, unique=True, default=new_key, editable=False)
    kind = models.CharField(max_length=20)
    # In the sheet format, but maybe unfinished, and with text where a number could not be read.
    data = models.JSONField(default=dict)
    # By path: conflicting values from other tabs, until one is picked. While there is any, the draft has no result.
    typed = models.JSONField(default=dict)
    # What the latest browser tabs last sent, to tell a tab's own edits from what it merely still shows.
    tabs = models.JSONField(default=list)
    # What was typed for the drives that are not chosen now. See `calculator.sheets.drive_choice`.
    set_aside = models.JSONField(default=dict, db_default={})
    # Counts changes, so that a stale page is noticed.
    version = models.PositiveIntegerField(default=1)
    editor = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.CASCADE)
    # The reference of the submitted sheet that this draft corrects.
    revises = models.CharField(max_length=20, blank=True)
    # Once sent to the office, a draft no longer changes.
    sent_at = models.DateTimeField(null=True, blank=True)
    # Identifies the session that sent it. Only that session is redirected to the private link.
    sender = models.CharField(max_length=32, blank=True, default="", editable=False)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    def __str__(self) -> str:
        return f"{self.kind} draft {self.pk}"

    @property
    def form(self) -> "Form":
        """The form for the draft's kind and data."""
        from calculator.sheets.kinds import form_of  # loaded late: the command sizes without any form

        return form_of(self.kind).for_sheet(self.data)
