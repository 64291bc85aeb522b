"""One address floods the API and the live panel, with the limits on. Others ask for pages meanwhile."""

import json
import statistics
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from benchmarks import sheets
from benchmarks.client import Client, Typist
from benchmarks.measuring import benchmark, ms, row, time_ms
from tests.helpers import rail_sheet
from tests.processes.site import Site
from tests.processes.visitors import Visitor

CONNECTIONS, FLOOD_S = 32, 12
FLOODER = {"X-Forwarded-For": "192.0.2.1"}


def _large_sheet() -> dict[str, object]:
    """Return a rail sheet with 30 part-time loads."""
    forces = [{"axis": "xyz"[n % 3], "n": 40 + n, "x_mm": 5 * n, "y_mm": 60, "q_percent": 10 + n} for n in range(30)]
    return rail_sheet(forces=forces)


@benchmark
def flood(shared: Site) -> None:
    settings = shared.env | {"NBS_RATE_LIMITS": "on", "NBS_PROXY_COUNT": "1"}
    site = Site(shared.data.parent, **settings)
    try:
        site.serve("--no-mail")
        body = json.dumps(_large_sheet())
        clients = [Client(Visitor(site)) for _ in range(CONNECTIONS)]
        typists = [Typist(Visitor(site), _large_sheet(), "layout", "layout.l1_mm") for _ in range(CONNECTIONS)]
        for client in (*clients, *(typist.client for typist in typists)):
            client.headers |= FLOODER
        _flood(site, "the API", [partial(client.ask, "/api/v1/size", body) for client in clients])
        _flood(site, "the live panel", [typist.type for typist in typists])

        answers = _repeat(partial(clients[0].ask, "/api/v1/size", json.dumps(sheets.paper())), _timer())
        measured = f"{answers['refused']} refused, {answers['answered']} answered"
        row(f"One sheet after another for {FLOOD_S} s", "none refused", measured, "", met=not answers["refused"])
    finally:
        site.kill()


def _timer() -> threading.Event:
    """Return an event that is set after `FLOOD_S`."""
    is_over = threading.Event()
    threading.Timer(FLOOD_S, is_over.set).start()
    return is_over


def _repeat(job: Callable[[], object], is_over: threading.Event) -> Counter[str]:
    answers: Counter[str] = Counter()
    while not is_over.is_set():
        try:
            job()
            answers["answered"] += 1
        except RuntimeError:
            answers["refused"] += 1
    return answers


def _flood(site: Site, target: str, jobs: list[Callable[[], object]]) -> None:
    other = Typist(Visitor(site), sheets.two_loads(), "loads", "masses.0.x_mm")
    probes = {"`/healthz`": partial(other.client.ask, "/healthz"), "another visitor's result page": other.result}
    quiet_ms = {name: statistics.median(time_ms(probe) for _ in range(9)) for name, probe in probes.items()}
    times: dict[str, list[float]] = {name: [] for name in probes}
    is_over = _timer()
    with ThreadPoolExecutor(len(jobs)) as pool:
        floods = [pool.submit(_repeat, job, is_over) for job in jobs]
        while not is_over.is_set():
            for name, probe in probes.items():
                times[name].append(time_ms(probe))  # a refusal ends the benchmark
            time.sleep(0.1)
    answers = sum((each.result() for each in floods), Counter())
    work = f"{len(jobs)} connections of one address flood {target}"
    row(work, "", f"{answers['answered']} answered, {answers['refused']} refused", "", met=None)
    for name, taken in times.items():
        medians = f"{ms(statistics.median(taken))} / {ms(quiet_ms[name])}"
        row(f"Meanwhile, {name}", "slowest ≤ 2 s", f"slowest {ms(max(taken))}", medians, met=max(taken) <= 2000)
