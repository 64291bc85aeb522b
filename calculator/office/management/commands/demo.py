from django.conf import settings
from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError
from django.db import transaction
from django.urls import reverse

from calculator.office import samples
from calculator.office.accounts import add_engineer
from calculator.submissions.models import Submission
from common.bootstrap import ensure_database
from common.refusals import TryLaterError

USERNAME = "demo"


class Command(BaseCommand):
    help = "Fill an empty installation with sample sheets in every state, and print a generated sign-in."

    def handle(self, *args: object, **options: object) -> None:
        """Make the samples and print their links."""
        ensure_database()
        try:
            with transaction.atomic():
                if Submission.objects.exists() or User.objects.filter(username=USERNAME).exists():
                    raise CommandError("This installation is not empty. Set NBS_DATA_DIR to a new folder for the demo.")
                engineer, password = add_engineer(USERNAME, "office@example.com", "Sample engineer")
                drafts = samples.fill(engineer)
        except TryLaterError as error:
            raise CommandError(error.message) from None
        self.stdout.write("The customers' side:")
        for draft in drafts:
            self.show("Draft", draft.kind, reverse("sheets:edit", args=[draft.key]))
        for sheet in Submission.objects.order_by("pk"):
            self.show(sheet.get_state_display(), sheet.kind, sheet.private_path)
        self.stdout.write(f"\nSign in at {settings.SITE_URL}/office/\nUsername: {USERNAME}\nPassword: {password}")

    def show(self, state: str, kind: str, path: str) -> None:
        """Print the link of one sample."""
        self.stdout.write(f"  {state:25} {kind:8} {settings.SITE_URL}{path}")
