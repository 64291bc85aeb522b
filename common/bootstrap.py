"""Setting the database up on first use, and after an upgrade."""

import fcntl
import pkgutil
from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

_LOCK_ID = 0x4E4253


def ensure_database() -> None:
    """Migrate, and bring the catalogue up to the shipped one. Safe in several processes at once."""
    try:
        with _alone():
            if _needs_migrating():
                call_command("migrate", verbosity=0, interactive=False)
            call_command("load_catalogue", verbosity=0)
    except OperationalError as error:
        raise CommandError(f"The database cannot be used. Check DATABASE_URL and that it runs. {error}") from error


def _needs_migrating() -> bool:
    """By the files' names where they settle it: importing every migration takes a twentieth of a cold start."""
    applied = MigrationRecorder(connection).applied_migrations()
    if all(migration in applied for migration in _migration_names()):
        return False
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def _migration_names() -> Iterator[tuple[str, str]]:
    for app in apps.get_app_configs():
        yield from ((app.label, module.name) for module in pkgutil.iter_modules([f"{app.path}/migrations"]))


@contextmanager
def _alone() -> Iterator[None]:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_LOCK_ID])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_LOCK_ID])
    else:
        with (settings.DATA_DIR / "setup.lock").open("w") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            yield
