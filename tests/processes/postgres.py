"""A throwaway PostgreSQL cluster on loopback, which a test may stop and start."""

import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import psycopg


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def binaries():
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return found and Path(found).parent


class Cluster:
    def __init__(self):
        self.folder, self.port, self.made = Path(tempfile.mkdtemp(prefix="nbs-pg-")), free_port(), 0
        self.user = "postgres" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "--auth=trust", "--username=nbs", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync")
        self.start()

    def _run(self, program, *arguments, check=True):
        command = [binaries() / program, "-D", self.folder / "data", *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder, check=check, stdout=subprocess.DEVNULL, timeout=90)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder}"
        self._run("pg_ctl", "start", "--wait", "--log", self.folder / "log", "-o", options)

    def crash(self):
        self._run("pg_ctl", "stop", "--mode=immediate", check=False)

    def remove(self):
        self.crash()
        shutil.rmtree(self.folder)

    def new_database(self, like=None):
        """Its URL. `like` is the URL of a database to copy."""
        self.made += 1
        server = f"postgres://nbs@127.0.0.1:{self.port}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(
                f"CREATE DATABASE nbs{self.made} TEMPLATE {like.rpartition('/')[2] if like else 'template0'}"
            )
        return f"{server}/nbs{self.made}"
