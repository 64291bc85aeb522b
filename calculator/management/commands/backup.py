from argparse import ArgumentParser
from pathlib import Path

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from calculator.backups.archive import BackupError
from calculator.backups.backup import write_backup


class Command(BaseCommand):
    help = "Write the database and its files to one archive. The site may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("archive", metavar="BACKUP.zip", type=Path)
        parser.add_argument("--overwrite", action="store_true", help="replace an archive of that name")

    def handle(self, *args: object, archive: Path, overwrite: bool, **options: object) -> None:
        if archive.exists() and not overwrite:
            raise CommandError(f"{archive} exists. Choose another name, or add --overwrite.")
        try:
            manifest, missing = write_backup(archive)
        except (BackupError, OSError, OperationalError) as error:
            raise CommandError(f"No backup was written. {error}") from None
        self.stdout.write(f"{archive}: {sum(manifest['tables'].values())} rows and {len(manifest['files'])} files.")
        if missing:
            raise CommandError(f"The storage lacks these files, so the backup does too: {', '.join(sorted(missing))}")
