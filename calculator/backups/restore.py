"""Restoring a backup: check it, then swap the database in one transaction, committed once the files are there."""

import hashlib
import json
import os
import zlib
from datetime import datetime
from itertools import islice
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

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
from calculator.backups.later_changes import RestoreSummary, apply_later_changes
from calculator.backups.replaced_data import read_replaced_data
from common.bootstrap import ensure_database
from common.database import long_transaction

# An installation that was only started has rows in these tables, and in no others.
_FILLED_BY_SETUP = ("auth_group", "auth_permission", "axes_", "catalog_", "common_", "django_")
_CATALOGUE_EDITS = "catalog_change"


def restore_backup(path: Path, *, overwrite: bool) -> tuple[Manifest, RestoreSummary]:
    """Replace the database and the files by the archive's. Raises `BackupError`, and then nothing has changed."""
    try:
        with ZipFile(path) as archive:
            manifest = _verified_manifest(archive)
            if not overwrite and (used := _tables_with_data()):
                raise BackupError(f"This installation has data (in {used[0]}). To replace all of it, add --overwrite.")
            # One transaction: a restore that is cut off must not forget what was erased and revoked.
            with connection.constraint_checks_disabled(), long_transaction():
                replaced = read_replaced_data()
                _restore_database(archive, manifest)
                ensure_database()  # migrates an older backup
                _defer_constraints()
                outcome = apply_later_changes(replaced, made_at=datetime.fromisoformat(manifest["made_at"]))
                connection.check_constraints()
                _restore_files(archive, manifest)
    except (BadZipFile, zlib.error, EOFError) as error:
        raise BackupError(f"{path} is damaged or is no backup: {error}. Nothing was changed.") from None
    return manifest, outcome


def _verified_manifest(archive: ZipFile) -> Manifest:
    if MANIFEST not in archive.namelist():
        raise BadZipFile("it has no manifest")
    manifest: Manifest = json.loads(archive.read(MANIFEST))
    known = MigrationLoader(None).graph.nodes
    if manifest["format"] > FORMAT or any((app, name) not in known for app, name in manifest["migrations"]):
        raise BackupError("This backup is from a newer version. Upgrade first. Nothing was changed.")
    manifest["migrations"] = [(app, name) for app, name in manifest["migrations"]]
    expected = {*map(table_entry, manifest["tables"]), *map(file_entry, manifest["files"])}
    if missing := expected.difference(archive.namelist()):
        raise BadZipFile(f"{min(missing)} is missing")
    for table, count in manifest["tables"].items():
        with archive.open(table_entry(table)) as entry:
            if sum(1 for _ in entry) != count:
                raise BadZipFile(f"{table} lacks rows")
    for name, sha256 in manifest["files"].items():
        if hashlib.sha256(archive.read(file_entry(name))).hexdigest() != sha256:
            raise BadZipFile(f"{name} has changed")
    return manifest


def _own_tables() -> list[str]:
    ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)} | {"django_migrations"}
    return [table for table in connection.introspection.table_names() if table in ours]


def _tables_with_data() -> list[str]:
    used = []
    with connection.cursor() as cursor:
        for table in _own_tables():
            if table == _CATALOGUE_EDITS or not table.startswith(_FILLED_BY_SETUP):
                cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1")
                used += [table] * len(cursor.fetchall())
    return used


def _restore_files(archive: ZipFile, manifest: Manifest) -> None:
    wanted = named_files(apps.get_models())  # not those that were erased since
    for name, sha256 in manifest["files"].items():
        if name not in wanted:
            continue
        if default_storage.exists(name):
            with default_storage.open(name) as present:
                if hashlib.sha256(present.read()).hexdigest() == sha256:
                    continue
            default_storage.delete(name)
        with archive.open(file_entry(name)) as entry:
            default_storage.save(name, File(entry))
    if manifest["files"]:
        os.sync()


def _restore_database(archive: ZipFile, manifest: Manifest) -> None:
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for table in _own_tables():
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)}{cascade}")
        executor = MigrationExecutor(connection)
        plan = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
        wanted = [(step, back) for step, back in plan if (step.app_label, step.name) in manifest["migrations"]]
        executor.migrate(manifest["migrations"], plan=wanted)
        _defer_constraints()
        every = [model for model in models_at(manifest["migrations"]) if model._meta.db_table in manifest["tables"]]
        for model in every:
            _restore_table(archive, model)
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), every):
            cursor.execute(statement)


def _defer_constraints() -> None:
    """A migration that adds a foreign key leaves it immediate until the commit, and tables come in any order."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")


def _restore_table(archive: ZipFile, model: type[models.Model]) -> None:
    with connection.cursor() as cursor:
        # A migration may have put rows there.
        cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
    for field in model._meta.fields:
        if isinstance(field, models.DateField):
            field.auto_now = field.auto_now_add = False
    with archive.open(table_entry(model._meta.db_table)) as entry:
        while rows := [model(**json.loads(line)) for line in islice(entry, 500)]:
            model._base_manager.bulk_create(rows)
