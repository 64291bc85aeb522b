import logging
import signal
import threading
import time
from argparse import ArgumentParser
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import Error, connection

from calculator.submissions import housekeeping, outbox

log = logging.getLogger(__name__)

PAUSE_S = 1


class Command(BaseCommand):
    help = "Send stored mail and do the housekeeping, until stopped. Several may run at once."
    requires_system_checks = []  # they would load every page of the site

    def add_arguments(self, parser: ArgumentParser) -> None:
        """Declare the arguments."""
        parser.add_argument("--once", action="store_true", help="send what is due, tidy up, and stop")

    def handle(self, *args: object, once: bool, **options: object) -> None:
        """Run every job once, or until a signal stops it."""
        self.stopping = threading.Event()
        self.failing: set[str] = set()
        if once:
            done = [self.attempt(job) for job in (self.send_due, *housekeeping.JOBS)]
            if not all(done):
                raise CommandError("Not everything was done. The log above says why.")
            return
        for stop in (signal.SIGTERM, signal.SIGINT):
            signal.signal(stop, lambda *_: self.stopping.set())
        self.keep_sending(self.stopping)

    def keep_sending(self, stopping: threading.Event) -> None:
        """Send mail and run the jobs until `stopping` is set. `serve` runs this in a thread of each worker."""
        self.stopping, self.failing = stopping, set()
        due_s = dict.fromkeys(housekeeping.JOBS, 0.0)
        while not self.stopping.is_set():
            if self.attempt(self.send_due):
                for job, every_s in housekeeping.JOBS.items():
                    if time.monotonic() >= due_s[job]:
                        due_s[job] = time.monotonic() + every_s
                        self.attempt(job)
            self.stopping.wait(PAUSE_S)

    def send_due(self) -> None:
        """Send all mail that is due."""
        while True:
            sent = outbox.send_next()
            with suppress(OSError):  # a full disk must not stop the mail
                (settings.DATA_DIR / "sender.alive").touch()  # for a health check
            if not sent or self.stopping.is_set():
                return

    def attempt(self, job: Callable[[], None]) -> bool:
        """Run a job and return whether it succeeded. An error that lasts is logged once."""
        try:
            job()
        except Exception as error:
            if job.__name__ not in self.failing:
                log.exception("%s failed and will be tried again.", job.__name__)
            self.failing.add(job.__name__)
            if isinstance(error, Error):
                connection.close()
            return False
        if job.__name__ in self.failing:
            self.failing.remove(job.__name__)
            log.info("%s works again.", job.__name__)
        return True
