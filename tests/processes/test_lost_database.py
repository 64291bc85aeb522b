"""A PostgreSQL that is cut off, slow or behind PgBouncer. `Site.health` gives None after 20 s."""

import ctypes
import select
import shutil
import socket
import struct
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psycopg
import pytest

from tests.processes.postgres import free_port
from tests.processes.site import wait_for
from tests.processes.test_failures import refusal
from tests.processes.visitors import Visitor

pytestmark = pytest.mark.processes
SO_ATTACH_FILTER, SO_DETACH_FILTER = 26, 27
DROP_EVERY_PACKET = ctypes.create_string_buffer(struct.pack("HBBI", 0x06, 0, 0, 0))  # the BPF program "return 0"


class Cable:
    """A relay on loopback. Once it is cut, its sockets acknowledge no packet, like those of a lost machine."""

    def __init__(self, to_port):
        self.listener, self.to_port = socket.create_server(("127.0.0.1", 0)), to_port
        self.port, self.sockets = self.listener.getsockname()[1], [self.listener]
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while True:
                ends = self.listener.accept()[0], socket.create_connection(("127.0.0.1", self.to_port))
                self.sockets.append(ends[0])
                threading.Thread(target=self._relay, args=ends, daemon=True).start()

    def _relay(self, near, far):
        with near, far, suppress(OSError):
            while data := (source := select.select([near, far], [], [])[0][0]).recv(65536):
                (far if source is near else near).sendall(data)

    def _set(self, option, value):
        for each in self.sockets:
            with suppress(OSError):  # closed by now
                each.setsockopt(socket.SOL_SOCKET, option, value)

    def cut(self):
        self._set(SO_ATTACH_FILTER, struct.pack("HP", 1, ctypes.addressof(DROP_EVERY_PACKET)))

    def mend(self):
        self._set(SO_DETACH_FILTER, 0)


@pytest.fixture
def cable(cluster):
    cable = Cable(cluster.port)
    with cable.listener:
        yield cable
        cable.listener.shutdown(socket.SHUT_RDWR)


@pytest.fixture
def pgbouncer(cluster):
    """The port of a PgBouncer in transaction mode, which allows less than session mode does."""
    program = shutil.which("pgbouncer") or shutil.which("/usr/sbin/pgbouncer")
    assert program, "PgBouncer is missing: apt-get install pgbouncer"
    port, users, config = free_port(), cluster.folder / "users.txt", cluster.folder / "pgbouncer.ini"
    users.write_text('"nbs" ""\n')
    config.write_text(
        f"[databases]\n* = host=127.0.0.1 port={cluster.port}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
        f"auth_type = trust\nauth_file = {users}\npool_mode = transaction\n"
    )
    with subprocess.Popen([program, "--quiet", config], user=cluster.user) as process:
        try:
            wait_for(lambda: is_listening(port))
            yield port
        finally:
            process.kill()


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def reach_through(site, cluster, port):
    """Returns the database's direct URL."""
    direct = site.env["DATABASE_URL"]
    site.env["DATABASE_URL"] = direct.replace(f":{cluster.port}/", f":{port}/")
    return direct


def test_a_lost_server_is_a_503_for_a_whole_queue_of_requests_and_passes(new_site, cluster, cable):
    site = new_site("postgres")
    reach_through(site, cluster, cable.port)
    customer = Visitor(site.serve("--workers", "1"))
    draft = customer.begin()
    cable.cut()
    with ThreadPoolExecutor(65) as pool:
        page = pool.submit(refusal, lambda: customer.get(f"{draft}layout/"))
        assert set(pool.map(lambda _: site.health(), range(64))) == {503}
        assert "just now" in page.result()
    cable.mend()
    assert site.health() == 200
    customer.finds_whole(customer.send(draft, "Afterwards"))
    wait_for(lambda: len(list(site.data.glob("mail/*.eml"))) == 2)  # the sender lives too


def test_behind_pgbouncer_the_site_works_and_no_time_limit_cuts_off_a_long_job(new_site, cluster, pgbouncer, tmp_path):
    site = new_site("postgres")
    direct = reach_through(site, cluster, pgbouncer)
    site.env["DATABASE_URL"] += "?disable_server_side_cursors=true"

    def sql(query):
        with psycopg.connect(direct, autocommit=True) as connection:
            cursor = connection.execute(query)
            return cursor.description and cursor.fetchall()

    sent = Visitor(site.serve("--workers", "1")).submit("Pooled")
    assert sent.reference in Visitor(site).sign_in().get("/office/sheets.csv").text
    site.kill()

    # The limit holds for new connections only, so the pool's old ones are ended.
    sql(f"ALTER DATABASE {direct.rpartition('/')[2]} SET statement_timeout = '1s'")
    ours = "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
    sql(f"SELECT pg_terminate_backend(pid) {ours}")
    is_late = f"SELECT 1 {ours} AND wait_event_type = 'Lock' AND now() - query_start > '1.2 s'"
    archive = tmp_path / "backup.zip"
    for command in (["setup"], ["backup", archive], ["restore", archive, "--overwrite"]):
        with ThreadPoolExecutor() as pool, psycopg.connect(direct) as blocker:
            blocker.execute("LOCK TABLE django_migrations")
            job = pool.submit(site.manage, *command)
            wait_for(lambda job=job: sql(is_late) or job.done())
            assert not job.done(), job.result()
            blocker.commit()
            job.result()
    assert sql("SELECT reference FROM submissions_submission") == [(sent.reference,)]
