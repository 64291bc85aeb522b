"""The processor time and the memory that large sheets take, in every kind."""

import statistics
import time
from pathlib import Path

from benchmarks import large_sheets
from benchmarks.client import sizing
from benchmarks.measuring import benchmark, ms, peak_mb, processor_ms, restart, row
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from tests.processes.site import Site

# Steps with an S-curve, and part-time loads: the two ends of the limit on work, and none.
_AT_THE_LIMIT = ((100, 10), (10, 100), (100, 0))


@benchmark
def ten_times_usual(site: Site) -> None:
    """Measure the processor time for 30 loads and 20 steps through the API."""
    usual = large_sheets.of_every_kind(loads=3, steps=2)
    for kind, sheet in large_sheets.ten_times_usual().items():
        jobs = sizing(site, sheet), sizing(site, usual[kind])
        taken_ms, usual_ms = (statistics.median(processor_ms(site, job) for _run in range(5)) for job in jobs)
        work = f"API, 30 loads and 20 steps: {kind.replace('_', ' ')}"
        row(work, "≤ 500 ms", ms(taken_ms), f"3 loads and 2 steps {ms(usual_ms)}", met=taken_ms <= 500)


@benchmark
def largest(site: Site) -> None:
    """Measure the worst kind among the largest sheets: to size it through the API, for its advice, and to refuse it."""
    restart(site)
    Path("/proc/self/clear_refs").write_text("5")  # forgets this process's peak memory
    sized_ms, advised_ms, refused_ms = [], [], []
    for steps, part_time in _AT_THE_LIMIT:
        for kind, sheet in large_sheets.largest(steps=steps, part_time=part_time).items():
            sized_ms.append((processor_ms(site, sizing(site, sheet)), kind))
            result, start = service.size_data(sheet), time.process_time()
            service.advise(result)
            advised_ms.append((1000 * (time.process_time() - start), kind))
    own_mb = int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024
    _worst_row("API, the largest sheets of every kind", sized_ms, peak_mb(site))
    _worst_row("Their findings and tips", advised_ms, own_mb)
    for sheet in large_sheets.largest(steps=100, part_time=100).values():
        start = time.process_time()
        try:
            service.size_data(sheet)
        except SheetError:
            refused_ms.append(1000 * (time.process_time() - start))
    row("Refusing a sheet beyond the limit on work", "", ms(max(refused_ms)), f"{len(refused_ms)} kinds", met=None)


def _worst_row(work: str, times_ms: list[tuple[float, str]], memory_mb: float) -> None:
    worst_ms, kind = max(times_ms)
    met = worst_ms <= 3000 and memory_mb <= 500
    row(work, "≤ 3 s, ≤ 500 MB", f"{ms(worst_ms)}, {memory_mb:.0f} MB", f"slowest: {kind.replace('_', ' ')}", met=met)
