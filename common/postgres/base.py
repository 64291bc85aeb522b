"""No setting of libpq or of the server limits a wait: a frozen server's kernel still acknowledges every packet.

So when an answer is late, a second connection asks whether the server is working on it. Slow work is waited for.
"""

import math
import threading
import time
from collections.abc import Mapping
from typing import Any, Self, TypeVar

import psycopg
from django.core.signals import request_finished, request_started
from django.db.backends.postgresql import base
from django.dispatch import receiver
from psycopg.abc import PQGen
from psycopg.errors import ConnectionTimeout

LATE_S = 2
PROBE_S = 3
LONGEST_IN_A_REQUEST_S = 15  # even if the server is working, or waiting for a lock

T = TypeVar("T")


class _Request(threading.local):
    arrived_s: float | None = None  # None in a command and in the mail sender


_request = _Request()


@receiver(request_started)
def _started(environ: Mapping[str, Any], **kwargs: Any) -> None:
    _request.arrived_s = environ.get("nbs.arrived_s", time.monotonic())


@receiver(request_finished)
def _finished(**kwargs: Any) -> None:
    _request.arrived_s = None


class SilenceError(psycopg.OperationalError):
    pass


class _Probe(psycopg.Connection[Any]):
    def wait(self, gen: PQGen[T], *args: Any, **kwargs: Any) -> T:
        return super().wait(_within(gen, PROBE_S), *args, **kwargs)


class Connection(psycopg.Connection[Any]):
    parameters: dict[str, Any]
    # Requests that were already queueing then are refused at once, or each would wait its own turn in vain.
    found_silent_s = -math.inf

    @classmethod
    def connect(cls, conninfo: str = "", **parameters: Any) -> Self:
        if _request.arrived_s is not None and _request.arrived_s < cls.found_silent_s:
            raise SilenceError("The database does not answer.")
        try:
            connection = super().connect(conninfo, **parameters)
        except ConnectionTimeout:
            cls.found_silent_s = time.monotonic()
            raise
        connection.parameters = parameters
        return connection

    def wait(self, gen: PQGen[T], *args: Any, **kwargs: Any) -> T:
        try:
            return super().wait(self._watched(gen), *args, **kwargs)
        except SilenceError:
            self.close()
            raise

    def _watched(self, gen: PQGen[T]) -> PQGen[T]:
        """psycopg resumes a wait ten times a second, with nothing ready if nothing has come."""
        began_s = heard_s = time.monotonic()
        was_idle = False
        try:
            wanted = next(gen)
            while True:
                if ready := (yield wanted):
                    heard_s, was_idle = time.monotonic(), False
                elif time.monotonic() - heard_s > LATE_S:
                    if _request.arrived_s is not None and time.monotonic() - began_s > LONGEST_IN_A_REQUEST_S:
                        raise SilenceError("The database takes too long.")
                    # Idle once, it may just have answered.
                    if (is_idle := self._is_idle()) and was_idle:
                        raise SilenceError("The connection to the database is lost.")
                    heard_s, was_idle = time.monotonic(), is_idle
                wanted = gen.send(ready)
        except StopIteration as done:
            return done.value  # type: ignore[no-any-return]

    def _is_idle(self) -> bool:
        """Whether the server says that it is doing nothing for this connection."""
        query = "SELECT 1 FROM pg_stat_activity WHERE pid = %s AND state NOT LIKE 'idle%%'"
        parameters: dict[str, Any] = {**self.parameters, "connect_timeout": PROBE_S, "autocommit": True}
        try:
            probe = _Probe.connect(**parameters)
            try:
                return probe.execute(query, [self.info.backend_pid]).fetchone() is None
            finally:
                probe.close()
        except (ConnectionTimeout, SilenceError):
            Connection.found_silent_s = time.monotonic()
            raise SilenceError("The database does not answer.") from None
        except psycopg.OperationalError:  # a refusal, such as "too many clients", says nothing about this connection
            return False


def _within(gen: PQGen[T], seconds: float) -> PQGen[T]:
    deadline_s = time.monotonic() + seconds
    try:
        wanted = next(gen)
        while (ready := (yield wanted)) or time.monotonic() < deadline_s:
            wanted = gen.send(ready)
    except StopIteration as done:
        return done.value  # type: ignore[no-any-return]
    raise SilenceError


class _Driver:
    """psycopg, with our connection."""

    connect = Connection.connect

    def __getattr__(self, name: str) -> Any:
        return getattr(psycopg, name)


class DatabaseWrapper(base.DatabaseWrapper):
    Database = _Driver()  # type: ignore[assignment]
