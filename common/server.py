"""A gunicorn worker in which a slow client holds up nobody else.

gunicorn's own worker reads and writes without a time limit in the threads that run the site, and waits in its accept
loop for each client to close. Here every connection has a thread that only talks to the client, and waits in its
address's queue. The site runs in a few other threads, each with its database connection, and gets whole requests.
"""

import socket
import time
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import closing
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.http import HttpResponseBase
from gunicorn import util
from gunicorn.workers.gthread import TConn, ThreadWorker

from common import queues, ratelimit
from common.bodies import MAX_UPLOAD_BYTES, RequestBody
from common.refusals import QUEUE_STATUS_KEY

SITE_THREADS = 8
CONNECTIONS = 400  # with a file each, within the usual limit of 1024 descriptors
MAX_QUEUE_S = 10  # for a free thread of the site: when the database is lost, each request holds one for seconds
SILENCE_S = 60
SLOWEST_BYTES_PER_S = 500


class Worker(ThreadWorker):
    """Needs `keepalive` 0, and as many `threads` as `worker_connections`."""

    def load_wsgi(self) -> None:
        """Load the site, and put the queues in front of it."""
        super().load_wsgi()
        self.site: WSGIApplication = self.wsgi  # type: ignore[has-type]
        self.site_threads = ThreadPoolExecutor(SITE_THREADS, "site")
        self.wsgi = self._receive

    def handle(self, conn: TConn) -> None:
        """Serve one connection, in its own thread."""
        try:
            conn.init()
            conn.parser.unreader.sock = PacedSocket(conn.sock)
            super().handle(conn)
        finally:
            # What a refused request still sends is dropped, or the client would see a reset and not the answer.
            util.close_graceful(conn.sock, max_drain=MAX_UPLOAD_BYTES)

    def finish_request(self, conn: TConn, handled: Future[None]) -> None:
        """Count the connection as closed. This runs in the accept loop, which must not wait."""
        self.nr_conns -= 1

    def _receive(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        client = ratelimit.client_network(environ)
        with closing(RequestBody(environ)), queues.turn(client, environ["PATH_INFO"]) as has_turn:
            environ["gunicorn.socket"].settimeout(SILENCE_S)  # for the answer
            if has_turn:
                answer = self.site_threads.submit(self._answer, environ, start_response)
                wait([answer], MAX_QUEUE_S)
                if not answer.cancel():  # only one that has not started can be cancelled
                    return answer.result()
            # A refusal needs no database, so this thread can make it.
            environ[QUEUE_STATUS_KEY] = 503 if has_turn else 429
            return self._answer(environ, start_response)

    def _answer(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        response = self.site(environ, start_response)
        if not isinstance(response, HttpResponseBase):  # a file, which gunicorn sends by itself
            return response
        with closing(response):  # in this thread, since a streamed answer reads the database
            return [b"".join(response)]


class PacedSocket:
    """The reading side of a socket. A client that falls silent or only trickles counts as gone."""

    def __init__(self, sock: socket.socket) -> None:
        self.sock, self.deadline_s = sock, time.monotonic() + SILENCE_S

    def recv(self, size: int) -> bytes:
        """Return the next bytes, or none if the client is too slow."""
        self.sock.settimeout(max(self.deadline_s - time.monotonic(), 0.001))
        try:
            data = self.sock.recv(size)
        except TimeoutError:
            return b""
        self.deadline_s = min(self.deadline_s + len(data) / SLOWEST_BYTES_PER_S, time.monotonic() + SILENCE_S)
        return data
