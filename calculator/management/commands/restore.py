from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from calculator.backups.archive import BackupError
from calculator.backups.restoring import restore_backup


class Command(BaseCommand):
    help = "Restore a backup into SQLite or PostgreSQL, whichever it came from. Stop the site first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("archive", metavar="BACKUP.zip", type=Path)
        parser.add_argument("--overwrite", action="store_true", help="replace the data that this installation has")

    def handle(self, *args: Any, archive: Path, overwrite: bool, **options: Any) -> None:
        try:
            manifest = restore_backup(archive, overwrite=overwrite)
        except (BackupError, OSError, DatabaseError) as error:
            raise CommandError(str(error)) from None
        rows, files = sum(manifest["tables"].values()), len(manifest["files"])
        self.stdout.write(f"Restored {rows} rows and {files} files, as of {manifest['made_at'][:19]} UTC.")
