"""The limit on the work that one address can give a worker process at a time.

Each address has its own queues. Only the first requests of a queue run, so the other threads stay free for other
addresses. Many quick requests pass, while a few slow ones fill the queue. A client that waits for each answer before
it sends the next request never finds a queue.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from weakref import WeakValueDictionary

from django.conf import settings

MAX_WAIT_S = 5
# How many requests of one address run at once. With separate queues, a firm's program does not delay its people.
PLACES = {"pages": 2, "api": 1, "reports": 1, "static": 1}

_queues: WeakValueDictionary[tuple[str, str], threading.Semaphore] = WeakValueDictionary()  # only those in use
_queues_lock = threading.Lock()


@contextmanager
def turn(address: str, path: str) -> Iterator[bool]:
    """Wait for this request's turn. Yields False if the address's earlier requests take over `MAX_WAIT_S`."""
    if not settings.RATE_LIMITS or path == "/healthz":
        yield True
        return
    name = _queue_name(path)
    with _queues_lock:
        queue = _queues.setdefault((address, name), threading.Semaphore(PLACES[name]))
    has_turn = queue.acquire(timeout=MAX_WAIT_S)
    try:
        yield has_turn
    finally:
        if has_turn:
            queue.release()


def _queue_name(path: str) -> str:
    if path.endswith((".pdf", "/report")):
        return "reports"
    if path.startswith("/api/"):
        return "api"
    return "static" if path.startswith("/static/") else "pages"
