"""The customer's pages and PDFs."""

import json
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor

from benchmarks import sheets
from benchmarks.client import Client, Typist
from benchmarks.measuring import against_health, benchmark, health_ms, ratio_row, row, time_ms
from tests.helpers import rail_sheet
from tests.processes.site import Site
from tests.processes.visitors import Visitor

CROWD, CROWD_S = 50, 30


@benchmark
def live(site: Site) -> None:
    for name, sheet in (("two loads", sheets.two_loads()), ("the full paper sheet", sheets.paper())):
        typist = Typist(Visitor(site), sheet, "loads", "masses.0.x_mm")
        against_health(site, f"The live panel, {name}", typist.type, most=8)


@benchmark
def result(site: Site) -> None:
    for name, sheet in (("two loads", sheets.two_loads()), ("the full paper sheet", sheets.paper())):
        typist = Typist(Visitor(site), sheet, "loads", "masses.0.x_mm")
        work = f"A result page never seen before, {name}"
        against_health(site, work, typist.result, before=typist.type, most=20, runs=25)
        work = f"The same with its tips, curves and comparison, {name}"
        against_health(site, work, typist.whole_result, before=typist.type, most=None, runs=9)


@benchmark
def pdfs(site: Site) -> None:
    client = Client(Visitor(site))
    for name, sheet in (("two loads", sheets.two_loads()), ("the full paper sheet", sheets.paper())):
        against_health(site, f"A new rail PDF, {name}", lambda sheet=sheet: client.new_pdf(sheet), most=300, runs=9)
    body = json.dumps(sheets.paper())
    against_health(site, "The same PDF again", lambda: client.ask("/api/v1/report", body), most=None)


@benchmark
def crowd(site: Site) -> None:
    typists = [Typist(Visitor(site), rail_sheet(), "layout", "layout.l1_mm") for _ in range(CROWD)]
    for typist in typists[:10]:
        typist.type()
    # Before and after: among the crowd, `/healthz` would wait in the same queue.
    healths = health_ms(site)
    end, errors = time.monotonic() + CROWD_S, []

    def keep_typing(number: int) -> list[float]:
        pauses, times = random.Random(number), []
        while time.monotonic() < end:
            time.sleep(pauses.uniform(0.5, 1.5))
            try:
                times.append(time_ms(typists[number].type))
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
    work = f"{CROWD} customers typing while 2 fetch new PDFs"
    ratio_row(f"{work}, 95th percentile", slow, statistics.median(healths + health_ms(site)), most=50)
    row(work, "no error", f"{len(errors)} errors in {len(times)} panels and {made} PDFs", "", met=not errors)
