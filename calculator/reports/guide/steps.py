"""The loads of a cycle that is given step by step: against time, and which step uses up the life."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from django.utils.translation import gettext as _

from calculator.reports.chart import Axis, Mark, Series, is_flat, line_chart
from calculator.reports.figures_and_tables import Figure, Table, TableColumn, TableRow
from calculator.sizing.facts import life_unit, reached
from calculator.sizing.guide.result import GuideResult, GuideSelected, PhaseResult
from common.formats import figure

MOST_ROWS = 12


@dataclass(frozen=True)
class _StepLoads:
    """The loads are those of the critical block, but for the peak, which is that of any."""

    label: str
    time_s: float
    distance_mm: float
    mean_n: float | None
    peak_n: float
    wear_percent: float
    drive_n: float


def load_charts(result: GuideResult, shown: GuideSelected, noun: str) -> Iterator[Figure]:
    """Yield the chart of the load against time, unless it would be flat."""
    lasting, own = [phase for phase in result.phases if phase.time_s], shown.blocks[shown.critical_block - 1].phases
    spans = list(pairwise(accumulate((phase.time_s for phase in lasting), initial=0.0)))
    means_n, peaks_n = [own[phase.name].mean_load_n or 0.0 for phase in lasting], [_peak_n(shown, [p]) for p in lasting]

    def stairs(loads_n: Sequence[float]) -> list[tuple[float, float]]:
        return [(time_s, load_n) for span, load_n in zip(spans, loads_n, strict=True) for time_s in span]

    series = [Series(f"{noun} {shown.critical_block}", stairs(means_n), emphasis=True)]
    if any(peak_n > 1.02 * mean_n for peak_n, mean_n in zip(peaks_n, means_n, strict=True)):
        series.append(Series(_("Peak of any"), stairs(peaks_n)))
    worst = max(range(len(lasting)), key=lambda index: shown.wear_percent[lasting[index].name])
    marks = [Mark(sum(spans[worst]) / 2, means_n[worst], lasting[worst].move_label[:24])] if shown.life_km else []
    title = _("Load through the cycle")
    svg = line_chart(title, Axis(_("Time [s]")), Axis("P [N]"), series, marks=marks)
    if not is_flat([*means_n, *peaks_n]):
        yield Figure("cycle", title, svg, _("The critical one's mean in each phase. The ring is where it wears most."))


def step_tables(result: GuideResult, shown: GuideSelected, noun: str) -> list[Table]:
    """Return the table of the steps, and that of the blocks."""
    return [_step_table(result, shown), _block_table(result, shown, noun)]


def _peak_n(shown: GuideSelected, phases: Sequence[PhaseResult]) -> float:
    return max(block.phases[phase.name].peak_load_n or 0.0 for block in shown.blocks for phase in phases)


def _step(shown: GuideSelected, label: str, phases: Sequence[PhaseResult]) -> _StepLoads:
    own, distance_mm = shown.blocks[shown.critical_block - 1].phases, sum(phase.distance_mm for phase in phases)
    wear = sum((own[phase.name].mean_load_n or 0.0) ** shown.exponent * phase.distance_mm for phase in phases)
    return _StepLoads(
        label,
        sum(phase.time_s for phase in phases),
        distance_mm,
        (wear / distance_mm) ** (1 / shown.exponent) if distance_mm else None,
        _peak_n(shown, phases),
        sum(shown.wear_percent[phase.name] for phase in phases),
        max(shown.drive.phases[phase.name].peak_force_n for phase in phases),
    )


def _steps(result: GuideResult, shown: GuideSelected) -> list[_StepLoads]:
    """Of a long cycle, those that wear most and those with the peaks. The others are taken together."""
    runs = [list(run) for _move, run in groupby(result.phases, lambda phase: phase.move)]
    steps = [_step(shown, run[0].move_label, run) for run in runs]
    if len(steps) <= MOST_ROWS:
        return steps
    peaks = [max(steps, key=lambda step: step.peak_n), max(steps, key=lambda step: step.drive_n)]
    kept = sorted(steps, key=lambda step: (step not in peaks, -step.wear_percent))[: MOST_ROWS - 1]
    others = [phase for step, run in zip(steps, runs, strict=True) if step not in kept for phase in run]
    label = _("The other %(count)s steps") % {"count": len(steps) - len(kept)}
    return [*(step for step in steps if step in kept), _step(shown, label, others)]


def _step_table(result: GuideResult, shown: GuideSelected) -> Table:
    steps = _steps(result, shown)
    most = max(step.wear_percent for step in steps)
    rows = [
        TableRow(
            [
                step.label,
                *(figure(value, 4) if value else "–" for value in (step.time_s, step.distance_mm, step.mean_n)),
                figure(round(step.wear_percent, 1)) if step.distance_mm else "–",
                *(figure(round(force_n, 1), 4) for force_n in (step.peak_n, step.drive_n)),
            ],
            marked=step.wear_percent == most > 0,
        )
        for step in steps
    ]
    columns = [TableColumn(_("Step"), numeric=False), TableColumn(_("Time"), "s"), TableColumn(_("Distance"), "mm")]
    columns += [TableColumn(_("Mean"), "N"), TableColumn(_("Life used"), "%"), TableColumn(_("Peak"), "N")]
    note = _(
        "The mean P and the life used are those of the critical one, and Pm follows from the means and the distances. "
        "The peak is that of any. Loads are before the load factor and preload."
    )
    return Table(_("Which step uses up the life"), [*columns, TableColumn(_("Peak drive force"), "N")], rows, note)


def _block_table(result: GuideResult, shown: GuideSelected, noun: str) -> Table:
    unit, unit_km = life_unit(result.km_per_hour)
    deciding = shown.critical_block, max(shown.blocks, key=lambda block: block.peak_load_n).number
    columns = [
        TableColumn(noun, numeric=False),
        TableColumn(_("Life"), unit),
        TableColumn(_("Mean"), "N"),
        TableColumn(_("Peak"), "N"),
    ]
    rows = [
        TableRow(
            [
                str(block.number),
                reached(block.life_km and block.life_km / unit_km),
                *(figure(round(value, 1), 4) for value in (block.mean_load_n, block.peak_load_n)),
                *(figure(value, 5) for value in (block.x_mm, block.z_mm)),
            ],
            marked=block.number == shown.critical_block,
            is_minor=len(shown.blocks) > MOST_ROWS and block.number not in deciding,
        )
        for block in shown.blocks
    ]
    return Table(_("Equivalent load P and life"), [*columns, TableColumn("x", "mm"), TableColumn("z", "mm")], rows)
