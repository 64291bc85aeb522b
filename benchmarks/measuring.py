"""Timing, and the table of results."""

import os
import statistics
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.client import Client
from tests.processes.site import Site, children
from tests.processes.visitors import Visitor

Job = Callable[[], object]
Benchmark = Callable[[Site], None]
BENCHMARKS: dict[str, Benchmark] = {}
HEALTH_SAMPLES = 100


def benchmark(function: Benchmark) -> Benchmark:
    """Make the function a part of `make bench`, under its own name."""
    BENCHMARKS[function.__name__] = function
    return function


def time_ms(job: Job) -> float:
    """Return how long the job takes."""
    start = time.perf_counter()
    job()
    return 1000 * (time.perf_counter() - start)


def medians_ms(*jobs: Job, runs: int, warm_up: int = 3) -> list[float]:
    """Return the median time of each job. They take turns, so that a busy machine slows them all."""
    rounds = [[time_ms(job) for job in jobs] for _run in range(warm_up + runs)]
    return [statistics.median(times) for times in zip(*rounds[warm_up:], strict=True)]


def health_ms(site: Site, samples: int = HEALTH_SAMPLES) -> list[float]:
    """Return the times of so many requests for `/healthz`."""
    client = Client(Visitor(site))
    return [time_ms(lambda: client.ask("/healthz")) for _sample in range(samples)]


def against_health(
    site: Site, work: str, job: Job, *, most: float | None, runs: int = 50, before: Job = lambda: None
) -> float:
    """Print a row for a job that may take `most` times as long as `/healthz`. `before` each run is not timed."""
    client, times, healths = Client(Visitor(site)), [], []
    for _run in range(-3, runs):
        before()
        times.append(time_ms(job))
        healths += [time_ms(lambda: client.ask("/healthz")) for _sample in range(max(1, HEALTH_SAMPLES // runs))]
    taken = statistics.median(times[3:])
    ratio_row(work, taken, statistics.median(healths), most=most)
    return taken


def peak_mb(site: Site) -> float:
    """Return the largest resident size that any worker has had."""
    statuses = (Path(f"/proc/{pid}/status").read_text() for pid in children(site.server.pid))
    return max(int(status.partition("VmHWM:")[2].split()[0]) for status in statuses) / 1024


def processor_ms(site: Site, job: Job) -> float:
    """Return the processor time that the server's workers spend while the job runs, to about 10 ms."""

    def used_ms() -> float:
        stats = (Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in children(site.server.pid))
        return 1000 * sum(int(stat[11]) + int(stat[12]) for stat in stats) / os.sysconf("SC_CLK_TCK")

    before_ms = used_ms()
    job()
    return used_ms() - before_ms


def restart(site: Site) -> None:
    """Start new workers, whose peak memory owes nothing to earlier benchmarks."""
    site.kill()
    site.serve("--no-mail")


def heading() -> None:
    """Print the head of the table."""
    print("| Work | Goal | Measured | Times | Met |\n|---|---|---|---|---|")


def row(work: str, goal: str, measured: str, times: str, *, met: bool | None) -> None:
    """Print a row of the table. `met` is None where the row has no goal."""
    verdict = {True: "yes", False: "**no**", None: ""}[met]
    print(f"| {work} | {goal} | {measured} | {times} | {verdict} |", flush=True)


def ratio_row(work: str, taken_ms: float, base_ms: float, *, most: float | None, base: str = "") -> None:
    """Print a time as a multiple of `/healthz`, or of the `base` named. Without `most` the row has no goal."""
    ratio, of = taken_ms / base_ms, f" × {base}".rstrip()
    goal, met = (f"≤ {most:g}{of}", ratio <= most) if most else ("", None)
    measured = f"{ratio:.{2 if ratio < 10 else 1 if ratio < 100 else 0}f}{of}"
    row(work, goal, measured, f"{ms(taken_ms)} / {ms(base_ms)}", met=met)


def ms(value: float) -> str:
    """Return a time as text, with its unit."""
    return f"{value:.1f} ms" if value < 100 else f"{value:.0f} ms"
