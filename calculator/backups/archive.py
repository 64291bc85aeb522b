"""The archive's layout."""

from collections.abc import Iterable
from typing import TypedDict

from django.apps.registry import Apps
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

FORMAT = 1
MANIFEST = "manifest.json"
# Their rows are of no use on another day or machine.
_SKIPPED_TABLES = {"django_session", "common_ratecounter", "submissions_restore"}


class BackupError(Exception):
    pass


class Manifest(TypedDict):
    format: int
    made_at: str
    migrations: list[tuple[str, str]]  # the schema that the rows have
    tables: dict[str, int]  # rows
    files: dict[str, str]  # SHA-256


def table_entry(table: str) -> str:
    """Return the path of a table's rows in the archive."""
    return f"tables/{table}.jsonl"


def file_entry(name: str) -> str:
    """Return the path of a stored file in the archive."""
    return f"files/{name}"


def models_at(migrations: Iterable[tuple[str, str]]) -> list[type[models.Model]]:
    """Return the models as these migrations left them, whichever version of the program runs."""
    apps: Apps = MigrationLoader(connection).project_state(list(migrations)).apps
    return [
        model for model in apps.get_models(include_auto_created=True) if model._meta.db_table not in _SKIPPED_TABLES
    ]


def named_files(tables: Iterable[type[models.Model]]) -> set[str]:
    """Return the names of the stored files that these tables' rows refer to."""
    names: set[str] = set()
    for model in tables:
        for field in model._meta.fields:
            if isinstance(field, models.FileField):
                names.update(filter(None, model._base_manager.values_list(field.name, flat=True)))
    return names
