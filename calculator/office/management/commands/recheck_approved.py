from django.core.management.base import BaseCommand

from calculator.office import recheck
from common.bootstrap import ensure_database


class Command(BaseCommand):
    help = "Size all approved sheets again now, and print those that would fail today."

    def handle(self, *args: object, **options: object) -> None:
        """Check every pending report, and print the findings that nobody has dealt with."""
        ensure_database()
        while recheck.pending().exists():
            recheck.check_some()
        for found in recheck.findings().filter(dealt_with_at=None).order_by("report").iterator():
            self.stdout.write(f"{found.report.submission.reference}: {'; '.join(found.reason_lines)}")
