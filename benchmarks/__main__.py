"""`make bench`: every speed goal, on a throwaway PostgreSQL and the real server. Name benchmarks to run only those."""

import os
import pkgutil
import platform
import sys
import tempfile
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path

import django

from benchmarks.measuring import BENCHMARKS, heading
from tests.processes.postgres import Cluster
from tests.processes.site import Site


def main(names: list[str]) -> None:
    """Run the benchmarks with these names, or all of them, and print the table."""
    with ExitStack() as stack:
        cluster = Cluster()
        stack.callback(cluster.remove)
        site = Site(Path(stack.enter_context(tempfile.TemporaryDirectory())), DATABASE_URL=cluster.new_database())
        stack.callback(site.kill)
        os.environ.update(site.env, DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        # In reverse, so that the office's 100,000 sheets come after the customer's pages.
        for module in reversed(list(pkgutil.iter_modules([str(Path(__file__).parent)]))):
            if module.name != "__main__":
                import_module(f"benchmarks.{module.name}")
        if unknown := [name for name in names if name not in BENCHMARKS]:
            sys.exit(f"No benchmark is called {', '.join(unknown)}. There are: {' '.join(BENCHMARKS)}")

        site.add_engineer()
        site.serve("--no-mail")
        version = site.sql("SHOW server_version")[0][0].split()[0]
        machine = f"{os.cpu_count()} cores, {platform.machine()}"
        print(f"{machine}, Python {platform.python_version()}, PostgreSQL {version}\n")
        heading()
        for name in names or BENCHMARKS:
            BENCHMARKS[name](site)


main(sys.argv[1:])
