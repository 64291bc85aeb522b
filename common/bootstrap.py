"""Setting the database up on first use, and after an upgrade."""

import fcntl
import pkgutil
from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.conf import settings
from django.core.management import CommandError, call_command
from django.core.management.sql import emit_post_migrate_signal
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from common.database import long_transaction

_LOCK_ID = 0x4E4253


def ensure_database() -> None:
    """Migrate, and bring the catalogue up to the shipped one. Safe in several processes at once."""
    try:
        with _setup_lock():
            if not _all_migrations_applied():
                _migrate()
            call_command("load_catalogue", verbosity=0)
    except OperationalError as error:
        raise CommandError(f"The database cannot be used. Check DATABASE_URL and that it runs. {error}") from error


def _all_migrations_applied() -> bool:
    """Compare file names only: importing every migration would slow each command's start."""
    applied = MigrationRecorder(connection).applied_migrations()
    for app in apps.get_app_configs():
        modules = pkgutil.iter_modules([f"{app.path}/migrations"])
        if any((app.label, module.name) not in applied for module in modules):
            return False
    return True


def _migrate() -> None:
    def check_rows(step: str, *_details: object) -> None:
        # PostgreSQL alters no table while checks of its rows are pending, and there is no commit between migrations.
        if step == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    executor = MigrationExecutor(connection, check_rows)
    if executor.migration_plan(targets := executor.loader.graph.leaf_nodes()):
        executor.migrate(targets)
        emit_post_migrate_signal(0, False, connection.alias)  # permissions for new tables


@contextmanager
def _setup_lock() -> Iterator[None]:
    if connection.vendor == "postgresql":
        # The lock belongs to the transaction: behind a pooler, one of the session could stay on another connection.
        with long_transaction(), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK_ID])
            yield
    else:
        with (settings.DATA_DIR / "setup.lock").open("w") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            yield
