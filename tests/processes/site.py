"""An installation as an operator has it: real commands and a real server, on loopback."""

import os
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from pathlib import Path

import psycopg
import requests

from tests.processes.postgres import free_port

MANAGE = [sys.executable, str(Path(__file__).parents[2] / "manage.py")]


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return value


def children(pid):
    found = (path.read_text().split() for path in Path(f"/proc/{pid}/task").glob("*/children"))
    return [int(child) for pids in found for child in pids]


class Site:
    def __init__(self, folder, **settings):
        self.data, self.log_path = folder / "data", folder / "server.log"
        self.data.mkdir(parents=True, exist_ok=True)
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("NBS_", "DJANGO_", "DATABASE_URL"))}
        self.env = inherited | {"NBS_DATA_DIR": str(self.data), "NBS_RATE_LIMITS": "off"} | settings
        self.port, self.processes, self.password = free_port(), [], None
        self.url = f"http://127.0.0.1:{self.port}"

    def manage(self, *arguments, check=True, **options):
        done = subprocess.run(
            [*MANAGE, *map(str, arguments)], env=self.env, capture_output=True, text=True, timeout=300, **options
        )
        assert not check or done.returncode == 0, done.stderr
        return done

    def add_engineer(self):
        self.password = self.manage("add_engineer", "engineer", "office@example.com").stdout.split()[-1]

    def spawn(self, command):
        with self.log_path.open("a") as log:
            self.processes.append(
                subprocess.Popen(command, env=self.env, stdout=log, stderr=log, start_new_session=True)
            )
        return self.processes[-1]

    def serve(self, *arguments, wrapper=()):
        self.server = self.spawn([*wrapper, *MANAGE, "serve", "--port", str(self.port), *arguments])
        wait_for(lambda: self.health() == 200 or self.server.poll() is not None)
        assert self.server.poll() is None, self.log
        return self

    def health(self):
        with suppress(requests.RequestException), requests.Session() as session:
            session.trust_env = False
            return session.get(f"{self.url}/healthz", timeout=20).status_code

    def kill(self):
        """SIGKILL for every process that this site started."""
        while self.processes:
            process = self.processes.pop()
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        wait_for(lambda: self.health() is None)

    @property
    def log(self):
        return self.log_path.read_text()

    def sql(self, query):
        url = self.env.get("DATABASE_URL")
        with closing(
            psycopg.connect(url, autocommit=True) if url else sqlite3.connect(self.data / "nbs.sqlite3", timeout=30)
        ) as connection:
            return connection.execute(query).fetchall()
