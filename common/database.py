"""The time limit for SQL statements on PostgreSQL: web requests have one, and commands have none."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.signals import request_started
from django.db import connection, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.dispatch import receiver

STATEMENT_TIMEOUT_MS = 15_000


class _ThreadState(threading.local):
    serves_requests = False


_thread = _ThreadState()


@receiver(request_started)
def _mark_thread(**_details: object) -> None:
    _thread.serves_requests = True


@receiver(connection_created)
def _limit_statements(connection: BaseDatabaseWrapper, **_details: object) -> None:
    # Not an option of the connection, because PgBouncer refuses those.
    if connection.vendor == "postgresql" and _thread.serves_requests:
        with connection.cursor() as cursor:
            cursor.execute("SET statement_timeout = %s", [STATEMENT_TIMEOUT_MS])


@contextmanager
def long_transaction() -> Iterator[None]:
    """Open a transaction without a time limit, even if the database or a pooled connection has one."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SET LOCAL statement_timeout = 0")
        yield
