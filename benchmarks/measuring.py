"""Timing, and the table of results."""

import statistics
import time
from collections.abc import Callable


def medians_ms(*jobs: Callable[[], object], runs: int, warm_up: int = 3) -> list[float]:
    """The jobs take turns, so that a work and its baseline meet the same noise."""
    times: list[list[float]] = [[] for _ in jobs]
    for run in range(warm_up + runs):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            if run >= warm_up:
                taken.append(1000 * (time.perf_counter() - start))
    return [statistics.median(taken) for taken in times]


def heading() -> None:
    print("| Work | Goal | Measured | Baseline | Met |\n|---|---|---|---|---|")


def row(work: str, goal: str, measured: str, baseline: str, *, met: bool) -> None:
    print(f"| {work} | {goal} | {measured} | {baseline} | {'yes' if met else '**no**'} |", flush=True)


def ms(value: float) -> str:
    return f"{value:.1f} ms" if value < 100 else f"{value:.0f} ms"
