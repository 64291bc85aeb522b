"""A gunicorn worker in which a slow client holds up nobody else.

gunicorn's own reads and writes without a time limit in the threads that run the site, and waits in its accept loop for
each client to close. Here every connection has a thread that only talks to the client. The site runs in a few others,
each with its database connection, and is handed whole requests.
"""

import socket
import time
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication

from gunicorn import util
from gunicorn.workers.gthread import TConn, ThreadWorker

from common.bodies import MAX_UPLOAD_BYTES, Body

SITE_THREADS = 8
CONNECTIONS = 400  # with a file each, within the usual limit of 1024 descriptors
SILENCE_S = 60
SLOWEST_BYTES_PER_S = 500


class Worker(ThreadWorker):  # type: ignore[misc]
    """Needs `keepalive` 0, and as many `threads` as `worker_connections`."""

    def load_wsgi(self) -> None:
        super().load_wsgi()
        self.site: WSGIApplication = self.wsgi  # type: ignore[has-type]
        self.site_threads = ThreadPoolExecutor(SITE_THREADS, "site")
        self.wsgi = self._receive

    def handle(self, conn: TConn) -> None:
        try:
            conn.init()
            conn.parser.unreader.sock = Paced(conn.sock)
            super().handle(conn)
        finally:
            # What a refused request still sends is dropped, or the client would see a reset and not the answer.
            util.close_graceful(conn.sock, max_drain=MAX_UPLOAD_BYTES)

    def finish_request(self, conn: TConn, handled: Future[None]) -> None:
        """In the accept loop, which must not wait."""
        self.nr_conns -= 1

    def _receive(self, environ: dict[str, Any], start_response: StartResponse) -> Iterable[bytes]:
        with closing(Body(environ)):
            environ["nbs.arrived_s"] = time.monotonic()
            environ["gunicorn.socket"].settimeout(SILENCE_S)  # for the answer
            return self.site_threads.submit(self._answer, environ, start_response).result()

    def _answer(self, environ: dict[str, Any], start_response: StartResponse) -> Iterable[bytes]:
        answer: Any = self.site(environ, start_response)
        if isinstance(answer, environ["wsgi.file_wrapper"]):
            return answer  # type: ignore[no-any-return]
        with closing(answer):  # here, since a streamed answer reads the database
            return [b"".join(answer)]


class Paced:
    """The reading side of a socket. A client that falls silent or only trickles counts as gone."""

    def __init__(self, sock: socket.socket) -> None:
        self.sock, self.deadline_s = sock, time.monotonic() + SILENCE_S

    def recv(self, size: int) -> bytes:
        self.sock.settimeout(max(self.deadline_s - time.monotonic(), 0.001))
        try:
            data = self.sock.recv(size)
        except TimeoutError:
            return b""
        self.deadline_s = min(self.deadline_s + len(data) / SLOWEST_BYTES_PER_S, time.monotonic() + SILENCE_S)
        return data
