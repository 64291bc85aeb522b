from argparse import ArgumentParser
from collections.abc import Callable
from contextlib import suppress

from django.core.management.base import BaseCommand, CommandError
from django.http import Http404
from django.utils import timezone

from calculator.quotations import numbering
from calculator.submissions import references, transitions
from calculator.submissions.history import ConflictError
from calculator.submissions.models import Submission
from common.bootstrap import ensure_database


class Command(BaseCommand):
    help = "Make up for what a restore could not know, as on a new machine."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--last-reference", metavar="NBS-YEAR-NUMBER", help="new sheets are numbered after it")
        parser.add_argument("--last-quotation", metavar="NBS-Q-YEAR-NUMBER", help="likewise for quotations")
        parser.add_argument(
            "--replace-links", action="store_true", help="close every private link, and mail each customer a new one"
        )

    def handle(
        self,
        *args: object,
        last_reference: str | None,
        last_quotation: str | None,
        replace_links: bool,
        **options: object,
    ) -> None:
        if last_reference is None and last_quotation is None and not replace_links:
            raise CommandError("Give --last-reference, --last-quotation or --replace-links.", returncode=2)
        last = _parse(last_reference, references.read, "--last-reference", "NBS")
        last_quoted = _parse(last_quotation, numbering.read, "--last-quotation", "NBS-Q")
        ensure_database()
        if last:
            references.go_past(*last)
            self.stdout.write(f"The next reference is {references.upcoming()}.")
        if last_quoted:
            numbering.go_past(*last_quoted)
            self.stdout.write(f"Quotations are numbered after {last_quotation}.")
        if replace_links:
            sheets = list(Submission.objects.filter(erased_at=None))
            for submission in sheets:
                with suppress(ConflictError, Http404):  # erased or replaced just now
                    transitions.renew_link(submission)
            self.stdout.write(f"Links replaced: {len(sheets)}. The new ones are mailed once the site runs.")


def _parse(text: str | None, read: Callable[[str], tuple[int, int]], flag: str, prefix: str) -> tuple[int, int] | None:
    if text is None:
        return None
    this_year = timezone.localdate().year
    with suppress(ValueError):
        year, number = read(text)
        if year <= this_year:
            return year, number
    raise CommandError(f"{flag}: give one that the site may have given, like {prefix}-{this_year}-00123.", returncode=2)
