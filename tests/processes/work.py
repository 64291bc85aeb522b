"""Customers and an engineer at work in the background, and what must be true of the data afterwards."""

import hashlib
import threading
import time
from contextlib import contextmanager

import requests

from tests.processes.visitors import Visitor


class Work:
    """Notes each submission and approval that the site confirmed, and each status that it refused with."""

    def __init__(self, site):
        self.site, self.confirmed, self.refusals, self.faults = site, [], [], []
        self.stopping, self.has_approved = threading.Event(), threading.Event()

    @property
    def approvals(self):
        return sum(sent.approved for sent in self.confirmed)

    @contextmanager
    def running(self, name="Run"):
        self.stopping.clear()
        self.has_approved.clear()
        engineer = Visitor(self.site).sign_in()
        jobs = [(Visitor(self.site), self._submit, f"{name} {n}") for n in range(2)] + [(engineer, self._approve, "")]
        threads = [threading.Thread(target=self._repeat, args=job) for job in jobs]
        for thread in threads:
            thread.start()
        try:
            yield self
        finally:
            self.stopping.set()
            self.has_approved.set()
            for thread in threads:
                thread.join()
        assert self.faults == []

    def _repeat(self, visitor, job, name):
        for turn in range(1000):
            if self.stopping.is_set():
                return
            try:
                job(visitor, f"{name}.{turn}")
            except requests.RequestException as error:
                if error.response is not None:
                    self.refusals.append(error.response.status_code)
                time.sleep(0.1)
            except Exception as error:
                self.faults.append(error)
                return

    def _submit(self, customer, company):
        self.confirmed.append(sent := customer.send(customer.begin(), company))
        sent.reference = customer.reference(sent)
        # The PDF process has a low priority, and under full load its start would take most of the test's time.
        self.has_approved.wait()

    def _approve(self, engineer, _name):
        # An approval that was cut off may have gone through: each sheet gets one try.
        sent = next((s for s in self.confirmed if s.reference and not s.tried), None)
        if sent is None:
            time.sleep(0.1)
        else:
            sent.tried = True
            engineer.approve(sent)
            self.has_approved.set()


def assert_nothing_is_half_there(site):
    halves = site.sql("""
        SELECT reference FROM submissions_submission s
        WHERE NOT EXISTS (SELECT 1 FROM submissions_revision WHERE submission_id = s.id AND number = s.revision_number)
           OR NOT EXISTS (SELECT 1 FROM submissions_attachment WHERE submission_id = s.id)
           OR version <> (SELECT count(*) FROM submissions_event WHERE submission_id = s.id)
           OR (state = 'approved') <> EXISTS (SELECT 1 FROM submissions_report WHERE submission_id = s.id)
           OR (SELECT count(*) FROM submissions_mail WHERE submission_id = s.id)
              <> CASE state WHEN 'approved' THEN 3 ELSE 2 END
    """)
    assert halves == []
    numbers = sorted(int(reference[-5:]) for (reference,) in site.sql("SELECT reference FROM submissions_submission"))
    assert numbers == list(range(1, len(numbers) + 1))
    for table in ("submissions_attachment", "submissions_report"):
        for name, sha256 in site.sql(f"SELECT file, sha256 FROM {table}"):
            assert hashlib.sha256((site.data / "files" / name).read_bytes()).hexdigest() == sha256
