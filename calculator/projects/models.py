from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from calculator.sheets.models import Draft, new_key
from calculator.sizing.paths import SheetData, with_changes
from calculator.submissions.models import Submission

MOST_SHEETS = 50
MOST_VARIANTS = 4
MOST_QUANTITY = 1000  # of a sheet, and of machines. Their product is the most that a quotation takes
NAME_LENGTH = 95  # two names must fit into a sheet's project name
SEPARATOR = " · "


class CustomerProject(models.Model):
    """Sheets under one company header. Whoever holds its key may open it."""

    key = models.CharField(max_length=32, unique=True, default=new_key, editable=False)
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    # {"company": …}, as in a sheet, so that erasure finds projects and drafts with the same search.
    data = models.JSONField(default=dict)
    machines = models.PositiveIntegerField(default=1)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    # The last sending. The office gets copies, so the project stays open.
    sent_at = models.DateTimeField(null=True, blank=True)
    sent_digest = models.CharField(max_length=64, blank=True)  # of what was sent
    sent_link = models.CharField(max_length=100, blank=True)  # the path of the private page
    sender = models.CharField(max_length=32, blank=True)  # identifies the only session that is shown that link

    def __str__(self) -> str:
        return f"project {self.pk}"

    def get_absolute_url(self) -> str:
        """Return the path of the project's page."""
        return reverse("projects:page", args=[self.key])

    @property
    def title(self) -> str:
        """The name, or a stand-in for it."""
        return self.name or _("Project without a name")

    def kept_sheets(self) -> "models.QuerySet[ProjectSheet]":
        """Return the sheets that are not removed, with their drafts. Variants follow one another."""
        return self.sheets.filter(is_removed=False).select_related("draft")

    def with_header(self, data: SheetData, sheet_name: str) -> SheetData:
        """Return a sheet's data with this project's company, and both names as its project name."""
        name = SEPARATOR.join(filter(None, (self.name, sheet_name)))
        return with_changes(data, {"company": self.data.get("company"), "project.name": name})


class ProjectSheet(models.Model):
    """A draft's place in a project."""

    project = models.ForeignKey(CustomerProject, models.CASCADE, related_name="sheets")
    draft = models.OneToOneField(Draft, models.CASCADE, related_name="project_sheet")
    name = models.CharField(max_length=NAME_LENGTH)
    quantity = models.PositiveIntegerField(default=1)  # in one machine
    group = models.PositiveIntegerField()  # variants of one another have the same number
    is_built = models.BooleanField(default=True)  # the variant to build, which alone counts
    is_removed = models.BooleanField(default=False)  # it can be put back for as long as the project is kept
    # What the project's page shows of the result, and a hash of all that it rests on: see cards.py.
    card = models.TextField(blank=True)
    card_key = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ["group", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "group"], condition=Q(is_built=True, is_removed=False), name="one_variant_is_built"
            )
        ]

    def __str__(self) -> str:
        return f"sheet {self.pk} of project {self.project_id}"

    def variants(self) -> "models.QuerySet[ProjectSheet]":
        """Return the sheets of its group that are not removed."""
        return self.project.kept_sheets().filter(group=self.group)


class SentProject(models.Model):
    """Submissions that were sent as one. The private link of each opens the page of all."""

    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    machines = models.PositiveIntegerField()

    def __str__(self) -> str:
        return f"sent project {self.pk}"

    @property
    def title(self) -> str:
        """The name, or a stand-in for it."""
        return self.name or _("Project without a name")


class SentSheet(models.Model):
    """A submission's place in a project."""

    project = models.ForeignKey(SentProject, models.CASCADE, related_name="sheets")
    submission = models.OneToOneField(Submission, models.CASCADE, related_name="sent_sheet")
    quantity = models.PositiveIntegerField()  # in one machine

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"sheet {self.pk} of sent project {self.project_id}"

    @property
    def name(self) -> str:
        """The sheet's own name. It is read from the submission, so erasing that erases it."""
        return self.submission.project.removeprefix(self.project.name + SEPARATOR) or self.submission.kind_label
