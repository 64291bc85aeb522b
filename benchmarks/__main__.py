"""`make bench`: every speed goal, on a throwaway PostgreSQL and the real server. Name benchmarks to run only those."""

import os
import platform
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

import django

from benchmarks.measuring import heading
from tests.processes.postgres import Cluster
from tests.processes.site import Site


def main() -> None:
    with ExitStack() as stack:
        cluster = Cluster()
        stack.callback(cluster.remove)
        site = Site(Path(stack.enter_context(tempfile.TemporaryDirectory())), DATABASE_URL=cluster.new_database())
        stack.callback(site.kill)
        site.add_engineer()
        site.serve("--no-mail")
        os.environ.update(site.env, DJANGO_SETTINGS_MODULE="config.settings", OPENBLAS_NUM_THREADS="1")
        django.setup()

        from benchmarks import office, server, solver

        version = site.sql("SHOW server_version")[0][0].split()[0]
        print(
            f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, PostgreSQL {version}\n"
        )
        heading()
        for alone in (solver.rails, solver.screws):
            if alone.__name__ in sys.argv[1:] or not sys.argv[1:]:
                alone()
        served = (
            server.api,
            server.pages,
            server.pdfs,
            server.large_sheets,
            server.crowd,
            server.cold_start,
            office.queue,
        )
        for benchmark in served:
            if benchmark.__name__ in sys.argv[1:] or not sys.argv[1:]:
                benchmark(site)


main()
