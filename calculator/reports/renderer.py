"""HTML to PDF in a warm child process of low priority, so that a report never holds up other people's pages."""

import atexit
import logging
import os
import subprocess
import sys
from collections.abc import Callable
from multiprocessing import Pipe
from threading import BoundedSemaphore, Lock, Timer

from django.utils.translation import gettext as _

from calculator.reports import render_worker
from common.refusals import TryLaterError

log = logging.getLogger(__name__)

MOST_WAITING = 3  # of a web worker's 8 threads, counting the one whose PDF is being made
TIMEOUT_S = 60.0
RENDERS_PER_CHILD = 200  # then a fresh one, which gives back whatever memory has crept
INSTALL_LINE = "apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-noto-core fonts-noto-cjk"


class _Child:
    def __init__(self) -> None:
        self.connection, theirs = Pipe()
        self.renders = 0
        with theirs:
            # -P keeps this folder's modules from hiding a library's. Without Pango, WeasyPrint prints a banner.
            self.process = subprocess.Popen(
                [sys.executable, "-P", render_worker.__file__, str(theirs.fileno())],
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
            )

    def ask(self, html: str, timeout_s: float) -> tuple[str, bytes | str, list[str]]:
        # Killing the child ends a blocked send as well as a blocked receive.
        watchdog = Timer(timeout_s, self.process.kill)
        watchdog.daemon = True
        watchdog.start()
        self.renders += 1
        try:
            self.connection.send(html)
            answer: tuple[str, bytes | str, list[str]] = self.connection.recv()
        finally:
            watchdog.cancel()
        return answer

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        self.connection.close()


class Renderer:
    def __init__(self, timeout_s: float = TIMEOUT_S) -> None:
        self.timeout_s = timeout_s
        self._begin()

    def _begin(self) -> None:
        self._child: _Child | None = None
        self._places = BoundedSemaphore(MOST_WAITING)
        self._turn = Lock()

    @property
    def pid(self) -> int | None:
        return self._child.process.pid if self._child else None

    def render(self, make_html: Callable[[], str]) -> bytes:
        """Return the PDF, or raise `TryLaterError`. The HTML is made only if there is a place in the queue."""
        if not self._places.acquire(blocking=False):
            raise TryLaterError(_("Many reports are being made just now. Try again in a few seconds."), retry_after_s=5)
        try:
            html = make_html()
            with self._turn:
                outcome, content, warnings = self._ask(html)
        finally:
            self._places.release()
        for warning in warnings:
            log.warning("WeasyPrint: %s", warning)
        if isinstance(content, bytes):
            return content
        log.error("No PDF was made: %s: %s", outcome, content)
        if outcome == render_worker.NO_LIBRARY:
            message = _("PDF reports need the Pango library, which this server lacks. Install it with: %(line)s")
            raise TryLaterError(message % {"line": INSTALL_LINE}, retry_after_s=600)
        raise TryLaterError(_("The report could not be made just now. Nothing is lost: try again."))

    def _ask(self, html: str) -> tuple[str, bytes | str, list[str]]:
        if self._child and (self._child.process.poll() is not None or self._child.renders >= RENDERS_PER_CHILD):
            self.stop()
        outcome = render_worker.FAILED
        try:
            self._child = self._child or _Child()
            outcome, content, warnings = self._child.ask(html, self.timeout_s)
        except (EOFError, OSError) as error:
            return outcome, f"the renderer died, timed out or did not start ({type(error).__name__})", []
        finally:
            # Also after an interruption: a late answer must never be taken for the next customer's report.
            if outcome != render_worker.DONE:
                self.stop()
        return outcome, content, warnings

    def stop(self) -> None:
        """End the child process, if there is one."""
        if child := self._child:
            self._child = None
            child.stop()

    def disown(self) -> None:
        """Forget the child after a fork: it is the parent's, and must still end with the parent."""
        if self._child:
            self._child.connection.close()
        self._begin()


shared = Renderer()
atexit.register(shared.stop)
os.register_at_fork(after_in_child=shared.disown)
