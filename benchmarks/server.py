"""Pages and the API, on the real server."""

import json
import random
import re
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks import sheets
from benchmarks.client import Client, Typist
from benchmarks.measuring import medians_ms, ms, row
from calculator.reports.pdf import report_html
from calculator.reports.stamp import Stamp
from calculator.sizing import service
from tests.helpers import rail_sheet
from tests.processes.site import Site, children
from tests.processes.visitors import Visitor

CROWD, CROWD_S = 50, 30


def api(site: Site) -> None:
    client, body = Client(Visitor(site)), json.dumps(sheets.paper())
    size, health = medians_ms(lambda: client.ask("/api/v1/size", body), lambda: client.ask("/healthz"), runs=300)
    baseline = f"`/healthz` {ms(health)}: {size / health:.1f} ×"
    met = size <= 6 * health
    row("`POST /api/v1/size`, the full paper sheet", "≤ 6 × `/healthz`", ms(size), baseline, met=met)


def pages(site: Site) -> None:
    typist = Typist(Visitor(site), sheets.paper(), "loads", "masses.0.x_mm")
    live, result, home = medians_ms(
        typist.type, lambda: typist.client.ask(f"{typist.draft}result/"), lambda: typist.client.ask("/"), runs=40
    )
    row("The live panel, with drawing", "≤ 50 ms", ms(live), f"home page {ms(home)}", met=live <= 50)
    row("The result page, with tips", "≤ 150 ms", ms(result), f"home page {ms(home)}", met=result <= 150)


def pdfs(site: Site) -> None:
    from weasyprint import HTML

    client, sheet = Client(Visitor(site)), sheets.paper()
    result = service.size_data(sheet | {"project": {"name": "Axis 0"}})
    html = report_html(result, Stamp.preliminary(result))
    new, alone = medians_ms(lambda: client.new_pdf(sheet), lambda: HTML(string=html).write_pdf(), runs=9)
    baseline = f"WeasyPrint alone {ms(alone)}: {new / alone:.2f} ×"
    row("A new PDF", "≤ 1.5 s, ≤ 1.2 × WeasyPrint", ms(new), baseline, met=new <= min(1500, 1.2 * alone))
    body = json.dumps(sheet)
    (again,) = medians_ms(lambda: client.ask("/api/v1/report", body), runs=50)
    row("The same PDF again", "≤ 30 ms", ms(again), f"a new one {ms(new)}", met=again <= 30)


def large_sheets(site: Site) -> None:
    client = Client(Visitor(site))
    bodies = [json.dumps(sheet) for sheet in (sheets.largest(), sheets.many_rows(), sheets.paper())]
    largest, many, paper = medians_ms(*(lambda body=body: client.ask("/api/v1/size", body) for body in bodies), runs=15)
    statuses = (Path(f"/proc/{pid}/status").read_text() for pid in children(site.server.pid))
    peak_mb = max(int(kb) for status in statuses for kb in re.findall(r"VmHWM:\s*(\d+)", status)) / 1024
    measured = f"{ms(largest)}, {peak_mb:.0f} MB for the whole worker"
    met = largest <= 1000 and peak_mb <= 300
    row("150 loads, 20 blocks, moving rails", "≤ 1 s, ≤ 300 MB", measured, f"paper sheet {ms(paper)}", met=met)
    # The part-time rule has a slice for each row and a row in each slice.
    allowed, baseline = (150 / 18) ** 2, f"18 loads {ms(paper)}: {many / paper:.1f} ×"
    row(
        "150 loads on 4 blocks",
        f"≤ {allowed:.0f} × (the rows squared)",
        ms(many),
        baseline,
        met=many <= allowed * paper,
    )


def crowd(site: Site) -> None:
    typists = [Typist(Visitor(site), rail_sheet(), "layout", "layout.l1_mm") for _ in range(CROWD)]
    (alone,) = medians_ms(typists[0].type, runs=30)
    end, errors = time.monotonic() + CROWD_S, []

    def keep_typing(number: int) -> list[float]:
        pauses, times = random.Random(number), []
        while time.monotonic() < end:
            time.sleep(pauses.uniform(0.5, 1.5))
            try:
                times += medians_ms(typists[number].type, runs=1, warm_up=0)
            except (OSError, RuntimeError) as error:
                errors.append(error)
        return times

    def keep_fetching() -> int:
        client, made = Client(Visitor(site)), 0
        while time.monotonic() < end:
            try:
                made += bool(client.new_pdf(rail_sheet()))
            except (OSError, RuntimeError) as error:
                errors.append(error)
                time.sleep(1)
        return made

    with ThreadPoolExecutor(CROWD + 2) as pool:
        fetchers = [pool.submit(keep_fetching) for _ in range(2)]
        times = [taken for each in pool.map(keep_typing, range(CROWD)) for taken in each]
    slow, made = statistics.quantiles(times, n=20)[-1], sum(fetcher.result() for fetcher in fetchers)
    measured = f"{ms(slow)}; {len(times)} pages, {made} PDFs, {len(errors)} errors"
    work, goal = f"{CROWD} customers typing while 2 fetch new PDFs", "95 % ≤ 300 ms, no error"
    row(work, goal, measured, f"one alone {ms(alone)}", met=slow <= 300 and not errors)


def cold_start(site: Site) -> None:
    body = json.dumps(sheets.paper())
    size, imports = medians_ms(
        lambda: site.manage("size", "-", "--json", input=body),
        lambda: subprocess.run(
            [sys.executable, "-c", "import django.db.models, numpy, psycopg, pydantic.main"], check=True
        ),
        runs=7,
        warm_up=1,
    )
    row("`manage.py size`, cold", "≤ 1.5 s", ms(size), f"importing the libraries {ms(imports)}", met=size <= 1500)
