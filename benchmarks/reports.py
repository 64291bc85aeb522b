"""The processor time and the memory that the report of the largest sheets takes."""

import json
import os
from pathlib import Path

from benchmarks import large_sheets
from benchmarks.client import Client
from benchmarks.measuring import benchmark, restart, row
from calculator.sizing.paths import SheetData
from tests.processes.site import Site, children
from tests.processes.visitors import Visitor


def with_longest_texts(sheet: SheetData) -> SheetData:
    """Return a copy in which every load and step has the longest name, and each mass acts in many steps."""
    copy: SheetData = json.loads(json.dumps(sheet))
    guide = copy.get("rail", copy)
    steps = guide.get("steps") or guide.get("motion", {}).get("steps") or guide.get("cycle") or []
    for number, step in enumerate(steps):
        step["name"] = str(number).ljust(60, "W")
    masses = [mass for part in guide.get("axes", [guide]) for mass in part.get("masses", [])]
    for load in [*masses, *guide.get("forces", []), *guide.get("moments", [])]:
        load["name"] = "W" * 200
    for mass in masses if steps else []:
        mass["during"] = [step["name"] for step in steps[::2]]
    return copy


@benchmark
def largest_reports(site: Site) -> None:
    """Measure the worst kind among the largest sheets: sizing and PDF through the API, on workers just started."""
    measured = []
    for kind, sheet in large_sheets.largest(steps=100, part_time=0).items():
        restart(site)
        client = Client(Visitor(site))
        before_s = {worker: _usage(worker)[0] for worker in children(site.server.pid)}
        client.ask("/api/v1/report", json.dumps(with_longest_texts(sheet)))
        worker = next(pid for pid in before_s if children(pid))
        usages = [_usage(pid) for pid in (worker, *children(worker))]
        measured.append((sum(s for s, _mb in usages) - before_s[worker], sum(mb for _s, mb in usages), kind))
    (time_s, _mb, kind), memory_mb = max(measured), max(mb for _s, mb, _kind in measured)
    work, met = "The report of the largest sheets, worker and renderer together", time_s <= 15 and memory_mb <= 500
    row(work, "≤ 15 s, ≤ 500 MB", f"{time_s:.1f} s, {memory_mb:.0f} MB", f"slowest: {kind.replace('_', ' ')}", met=met)


def _usage(pid: int) -> tuple[float, float]:
    """A process's processor time so far in s, and its peak memory in MB."""
    stat = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    peak_kb = Path(f"/proc/{pid}/status").read_text().partition("VmHWM:")[2].split()[0]
    return (int(stat[11]) + int(stat[12])) / os.sysconf("SC_CLK_TCK"), int(peak_kb) / 1024
