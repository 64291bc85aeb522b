"""Writes down what this version stores and offers, for all later ones to be tested against."""

import json
import os
import sys
import tempfile
from pathlib import Path

import django

from tests.processes.site import Site
from tests.processes.visitors import Visitor


def record(folder, scratch):
    site = Site(scratch)
    site.manage("demo")
    site.manage("backup", folder / "backup.zip")
    try:
        visitor = Visitor(site.serve("--no-mail"))
        for kind, key in site.sql("SELECT kind, max(key) FROM sheets_draft WHERE sent_at IS NULL GROUP BY kind"):
            (folder / f"sheet-{kind}.json").write_bytes(visitor.get(f"/sheet/{key}/sheet.json").content)
    finally:
        site.kill()

    os.environ.update(site.env, DJANGO_SETTINGS_MODULE="config.settings")
    django.setup()
    from tests.compatibility import surface

    (folder / "openapi.json").write_text(json.dumps(surface.openapi(), separators=(",", ":")) + "\n")
    (folder / "commands.json").write_text(json.dumps(surface.commands(), indent=1) + "\n")


if __name__ == "__main__":
    target = Path(__file__).parent / "releases" / sys.argv[1]
    target.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as temporary:
        record(target, Path(temporary))
