from django.db import models


class RateCounter(models.Model):
    """One client's uses of one action in one hour. In the database, so that all workers share it."""

    key = models.CharField(max_length=64, primary_key=True)
    uses = models.PositiveIntegerField()
    expires_s = models.BigIntegerField(db_index=True)

    def __str__(self) -> str:
        return self.key


class SavedFirm(models.Model):
    """The one row with what the head has set. The logo is in it too, and so in every backup. See `common.firm`."""

    details = models.JSONField(default=dict)

    def __str__(self) -> str:
        return "firm"
