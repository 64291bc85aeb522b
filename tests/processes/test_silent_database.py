"""A PostgreSQL that keeps its connections open and says nothing. `Site.health` gives None after 20 s."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import psycopg
import pytest

from tests.processes.site import children, wait_for
from tests.processes.test_failures import refusal
from tests.processes.visitors import Visitor

pytestmark = pytest.mark.processes


@contextmanager
def frozen(pids):
    def tell(sign):
        for pid in pids:
            with suppress(ProcessLookupError):
                os.kill(pid, sign)

    tell(signal.SIGSTOP)
    try:
        yield
    finally:
        tell(signal.SIGCONT)


def test_a_frozen_server_is_a_503_for_a_whole_queue_of_requests_and_passes(new_site, cluster):
    site = new_site("postgres").serve("--workers", "1")
    customer = Visitor(site)
    draft = customer.begin()
    postmaster = int((cluster.folder / "data" / "postmaster.pid").read_text().split()[0])
    with frozen([postmaster]), frozen(children(postmaster)), ThreadPoolExecutor(49) as pool:
        page = pool.submit(refusal, lambda: customer.get(f"{draft}layout/"))
        assert set(pool.map(lambda _: site.health(), range(48))) == {503}
        assert "cannot store or read data just now" in page.result()
    assert site.health() == 200
    customer.finds_whole(customer.send(draft, "Afterwards"))
    wait_for(lambda: len(list(site.data.glob("mail/*.eml"))) == 2)  # the sender lives too


def test_a_connection_that_is_lost_without_a_word_is_replaced(new_site):
    site = new_site("postgres").serve("--workers", "1", "--no-mail")
    ours = site.sql("SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()")
    with frozen([pid for (pid,) in ours]):
        assert (bool(ours), site.health()) == (True, 200)


def test_a_server_that_is_only_slow_is_waited_for(new_site):
    site = new_site("postgres").serve("--workers", "1", "--no-mail")
    waiting = "SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND now() - query_start > '5 s'"
    with ThreadPoolExecutor() as pool, psycopg.connect(site.env["DATABASE_URL"]) as blocker:
        blocker.execute("LOCK TABLE django_migrations")
        health = pool.submit(site.health)
        wait_for(lambda: site.sql(waiting))
        blocker.commit()
        assert health.result() == 200
