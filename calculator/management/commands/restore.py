from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from calculator.backups.archive import BackupError
from calculator.backups.later_changes import RestoreSummary
from calculator.backups.restore import restore_backup

NO_RECORD_WARNING = """
This database had no record of the time after the backup. If the site went on after it, then references that it
gave will be given again, links that it replaced work again, and customers that it erased are back.
Before you let customers in:
  nbs-sizing after_restore --last-reference NBS-YEAR-NUMBER   the last one given, or one well past it
  nbs-sizing after_restore --last-quotation NBS-Q-YEAR-NUMBER likewise for quotations
  nbs-sizing after_restore --replace-links                    mails each customer a new link, and closes the old
  /office/erase/                                              erase again whoever has asked for it since
  /admin/                                                     deactivate the engineers who have left since"""


class Command(BaseCommand):
    help = "Restore a backup into SQLite or PostgreSQL, whichever it came from. Stop the site first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("archive", metavar="BACKUP.zip", type=Path)
        parser.add_argument("--overwrite", action="store_true", help="replace the data that this installation has")

    def handle(self, *args: object, archive: Path, overwrite: bool, **options: object) -> None:
        try:
            manifest, outcome = restore_backup(archive, overwrite=overwrite)
        except BackupError as error:
            raise CommandError(str(error)) from None
        except (OSError, DatabaseError) as error:
            raise CommandError(f"Nothing was restored. {error}") from None
        rows, files = sum(manifest["tables"].values()), len(manifest["files"])
        self.stdout.write(f"Restored {rows} rows and {files} files, as of {manifest['made_at'][:19]} UTC.")
        for line in _summary_lines(outcome):
            self.stdout.write(line)


def _summary_lines(outcome: RestoreSummary) -> Iterator[str]:
    for title, names in {
        "Erased since, and erased again": outcome.erased,
        "Links that were replaced since, and stay so": outcome.relinked,
        "Accounts that keep their later password or lesser rights": outcome.accounts,
        "Accounts that only the backup has. Deactivate those that were deleted on purpose": outcome.accounts_back,
        "Sheets whose later report or withdrawal is not in the backup. Decide on them again": outcome.reports_lost,
        "Quotations that are not in the backup. Their customers still have the PDF": outcome.quotations_lost,
        "Sheets that are not in the backup, and are gone. Tell their customers": outcome.lost,
    }.items():
        if names:
            yield f"{title}: {', '.join(names)}"
    yield f"The next reference is {outcome.next_reference}."
    if not outcome.knows_later_changes:
        yield NO_RECORD_WARNING
