"""A project's page."""

import itertools
import json

from benchmarks.client import Client
from benchmarks.measuring import against_health, benchmark
from calculator.sheets.kinds import form_of
from tests.processes.site import Site
from tests.processes.visitors import Visitor

SHEETS = 20


@benchmark
def project(site: Site) -> None:
    forms = itertools.cycle(form_of(kind) for kind in ("machine", "axis", "rail", "screw", "bushing"))
    sheets = []
    for number, form in zip(range(1, SHEETS + 1), forms, strict=False):
        sheets.append({"name": f"Axis {number}", "group": number, "sheet": form.sheet(form.example)})
    visitor, saved = Visitor(site), json.dumps({"kind": "project", "sheets": sheets})
    paths = [visitor.post("/project/open/", files={"sheet": saved})]
    client = Client(visitor)

    def show() -> None:
        assert client.ask(paths[-1]).count(b"<article") == SHEETS

    def open_file() -> None:
        paths.append(visitor.post("/project/open/", files={"sheet": saved}))

    against_health(site, f"A project of {SHEETS} sheets of five kinds", show, most=30, runs=25)
    against_health(site, "The same when every sheet must be sized first", show, before=open_file, most=None, runs=3)
