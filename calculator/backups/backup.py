"""Taking a backup while the site runs."""

import hashlib
import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from calculator.backups.archive import (
    FORMAT,
    MANIFEST,
    BackupError,
    Manifest,
    file_entry,
    models_at,
    named_files,
    table_entry,
)
from common.database import long_transaction

TRIES = 3


def write_backup(path: Path) -> tuple[Manifest, set[str]]:
    """Write the archive, whole or not at all. Returns its manifest, and the files that the storage has lost."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            for _ in range(TRIES):
                file.seek(0)
                file.truncate()
                manifest, missing = _write(file)
                # A file may be erased between the snapshot and its turn. The next snapshot no longer names it.
                if not missing or missing <= named_files(models_at(manifest["migrations"])):
                    break
            file.flush()
            os.fsync(descriptor)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return manifest, missing


def _write(target: IO[bytes]) -> tuple[Manifest, set[str]]:
    with ZipFile(target, "w", ZIP_DEFLATED, compresslevel=3) as archive:
        with _snapshot():
            loader = MigrationLoader(connection)
            applied = sorted(key for key in loader.applied_migrations if key in loader.graph.nodes)
            if not applied:
                raise BackupError("This database is empty. Check DATABASE_URL and NBS_DATA_DIR.")
            if set(loader.applied_migrations) - set(loader.graph.nodes):
                raise BackupError("The database is from a newer version. Take the backup with that version.")
            every = models_at(applied)
            tables = {model._meta.db_table: _write_table(archive, model) for model in every}
            names = named_files(every)
        files = {name: digest for name in sorted(names) if (digest := _write_file(archive, name))}
        manifest = Manifest(
            format=FORMAT, made_at=timezone.now().isoformat(), migrations=applied, tables=tables, files=files
        )
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return manifest, names - files.keys()


@contextmanager
def _snapshot() -> Iterator[None]:
    """Read every table as of one moment, without holding up those who write."""
    if connection.vendor == "postgresql":
        # Inside a transaction they work behind a pooler too, and a large table then need not fit into memory.
        connection.settings_dict["DISABLE_SERVER_SIDE_CURSORS"] = False
        with long_transaction(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def _write_table(archive: ZipFile, model: type[models.Model]) -> int:
    count = 0
    with archive.open(table_entry(model._meta.db_table), "w", force_zip64=True) as entry:
        for row in model._base_manager.order_by("pk").values().iterator():
            # str, and not Django's encoder, which cuts times to milliseconds.
            entry.write(json.dumps(row, default=str).encode() + b"\n")
            count += 1
    return count


def _write_file(archive: ZipFile, name: str) -> str | None:
    try:
        source = default_storage.open(name)
    except FileNotFoundError:
        return None
    digest = hashlib.sha256()
    with source, archive.open(file_entry(name), "w") as entry:
        for chunk in source.chunks():
            digest.update(chunk)
            entry.write(chunk)
    return digest.hexdigest()
