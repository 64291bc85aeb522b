from argparse import ArgumentParser
from contextlib import suppress

from django.core.management.base import BaseCommand, CommandError
from django.http import Http404
from django.utils import timezone

from calculator.submissions import references, transitions
from calculator.submissions.history import ConflictError
from calculator.submissions.models import Submission
from common.bootstrap import ensure_database


class Command(BaseCommand):
    help = "Make up for what a restore could not know, as on a new machine."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--last-reference", metavar="NBS-YEAR-NUMBER", help="new sheets are numbered after it")
        parser.add_argument(
            "--replace-links", action="store_true", help="close every private link, and mail each customer a new one"
        )

    def handle(self, *args: object, last_reference: str | None, replace_links: bool, **options: object) -> None:
        if last_reference is None and not replace_links:
            raise CommandError("Give --last-reference, --replace-links or both.", returncode=2)
        last = None if last_reference is None else _parse_reference(last_reference)
        ensure_database()
        if last:
            references.go_past(*last)
            self.stdout.write(f"The next reference is {references.upcoming()}.")
        if replace_links:
            sheets = list(Submission.objects.filter(erased_at=None))
            for submission in sheets:
                with suppress(ConflictError, Http404):  # erased or replaced just now
                    transitions.renew_link(submission)
            self.stdout.write(f"Links replaced: {len(sheets)}. The new ones are mailed once the site runs.")


def _parse_reference(reference: str) -> tuple[int, int]:
    this_year = timezone.localdate().year
    with suppress(ValueError):
        year, number = references.read(reference)
        if year <= this_year:
            return year, number
    raise CommandError(
        f"--last-reference: give one that the site may have given, like NBS-{this_year}-00123.", returncode=2
    )
