"""The load on every block through the cycle, as charts and as tables."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from math import floor, log10

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculator.reports.chart import Axis, Series, is_flat, line_chart, linear_scale
from calculator.reports.figures_and_tables import Figure, Table, TableColumn, TableRow
from calculator.reports.guide.hardware import number_ranges
from calculator.reports.guide.steps import load_charts, step_tables
from calculator.reports.motor import motor_figures
from calculator.sizing.facts import life_unit, reached
from calculator.sizing.guide.labels import move_label
from calculator.sizing.guide.result import BlockResult, GuideResult, GuideSelected, PhaseLoad, PhaseResult
from common.drawing.canvas import LINE_HEIGHT, Canvas, text_width
from common.formats import figure
from common.svg import ACCENT, INK, MUTED, RULE

_MOST_NAMED_LINES = 6


def _stage(phase: PhaseResult) -> str:
    return {
        "accel": pgettext("phase, 6 letters", "accel."),
        "constant": pgettext("phase, 6 letters", "const."),
        "decel": pgettext("phase, 6 letters", "decel."),
        "pause": pgettext("phase, 6 letters", "pause"),
    }[phase.stage]


def _moves(result: GuideResult) -> list[tuple[str, int]]:
    """Each move's name, and how many phases it has."""
    return [(move_label(move), len(list(run))) for move, run in groupby(phase.move for phase in result.phases)]


def _force(newtons: float, largest_n: float) -> str:
    """Digits far below the largest load are noise."""
    decimals = max(0, 2 - floor(log10(largest_n))) if largest_n > 0 else 0
    return figure(newtons if abs(newtons) >= 1000 else round(newtons, decimals), 4)


def _mean_n(load: PhaseLoad) -> float:
    return load.p_n if load.mean_load_n is None else load.mean_load_n


def _peak_n(load: PhaseLoad) -> float:
    return load.p_n if load.peak_load_n is None else load.peak_load_n


def _has_phase_means(shown: GuideSelected) -> bool:
    """A result that was frozen without them is shown as it was approved: with P in the middle of each phase."""
    return all(load.mean_load_n is not None for load in shown.blocks[0].phases.values())


def _has_peaks(shown: GuideSelected) -> bool:
    """Whether any load changes within a phase."""
    return any(_peak_n(load) > 1.001 * _mean_n(load) for block in shown.blocks for load in block.phases.values())


def guide_charts(result: GuideResult, noun: str) -> list[Figure]:
    """Return the charts of the loads, and those of a belt's motor."""
    shown = result.shown
    of_loads = load_charts if result.has_steps else _load_charts
    figures = list(of_loads(result, shown, noun)) if shown else []
    if shown and shown.motor and (belt := result.sheet.drive):
        cycle_s = 60 / result.cycles_per_min
        figures += motor_figures(shown.motor, shown.motor_steps, drive=belt, cycle_s=cycle_s)
    return figures


def _load_charts(result: GuideResult, shown: GuideSelected, noun: str) -> Iterator[Figure]:
    names = [phase.name for phase in result.phases if phase.time_s]
    loads = [[way(block.phases[name]) for name in names for way in (_mean_n, _peak_n)] for block in shown.blocks]
    if not all(map(is_flat, loads)):
        yield _cycle_chart(result, shown, noun)
    if not all(map(is_flat, zip(*loads, strict=True))):
        yield _each_block_chart(result, shown)


def _cycle_chart(result: GuideResult, shown: GuideSelected, noun: str) -> Figure:
    # A triangular profile has no phase of constant speed.
    phases = [phase for phase in result.phases if phase.time_s]
    alike: dict[tuple[float, ...], list[int]] = {}
    for block in shown.blocks:
        loads = tuple(float(f"{_mean_n(block.phases[phase.name]):.5g}") for phase in phases)
        alike.setdefault(loads, []).append(block.number)
    series = []
    for loads, numbers in alike.items():
        is_critical = shown.critical_block in numbers
        is_named = is_critical or len(alike) <= _MOST_NAMED_LINES
        series.append(Series(f"{noun} {number_ranges(numbers)}" if is_named else "", _as_steps(loads), is_critical))
    caption = _("In the middle of each phase. The thick line is the critical one.")
    if _has_phase_means(shown):
        caption = _("Each phase's mean. The thick line is the critical one.")
    if _has_peaks(shown):
        peaks = [_peak_n(shown.blocks[shown.critical_block - 1].phases[phase.name]) for phase in phases]
        name = _("%(block)s: peak") % {"block": f"{noun} {shown.critical_block}"}
        series.append(Series(name, _as_steps(peaks)))
    bands = [(float(index), index + 1.0, _stage(phase)) for index, phase in enumerate(phases)]
    title = _("Load through the cycle")
    strokes = "   |   ".join(name for name, _count in _moves(result)).replace(" ", "\N{NO-BREAK SPACE}")
    across = Axis(strokes, bands=bands)
    svg = line_chart(title, across, Axis("P [N]"), series)
    return Figure("cycle", title, svg, caption)


def _as_steps(loads: Sequence[float]) -> list[tuple[float, float]]:
    return [(float(index + edge), load) for index, load in enumerate(loads) for edge in (0, 1)]


def _each_block_chart(result: GuideResult, shown: GuideSelected) -> Figure:
    """A panel for each block, where it stands in the plan, and all to one scale."""
    # A spline's mean can be above its peak, as the two weigh the torque differently.
    means_n = [_mean_n(load) for block in shown.blocks for load in block.phases.values()]
    canvas, scale = Canvas(), linear_scale([shown.peak_load_n, *means_n], steps=4)
    columns, rows = sorted({block.x_mm for block in shown.blocks}), sorted({block.z_mm for block in shown.blocks})
    top_text = scale.text(scale.ticks[-1])
    left, top = text_width(top_text) + 8, 18
    width, height = (canvas.width - left) / len(columns), (canvas.height - top - 6) / len(rows)
    canvas.text(complex(text_width("P [N]") / 2 + 2, 9), "P [N]", colour=MUTED)
    tall = height - LINE_HEIGHT - 6
    for row in range(len(rows)):
        foot = top + height * (row + 1)
        for text, y in (("0", foot - 2), (top_text, foot - tall + 2)):
            canvas.text(complex(left - 4 - text_width(text) / 2, y), text, colour=MUTED)
    for block in shown.blocks:
        foot_left = complex(left + width * columns.index(block.x_mm), top + height * (rows.index(block.z_mm) + 1))
        loads = [block.phases[phase.name] if phase.time_s else None for phase in result.phases]
        bars = [(scale.share(_mean_n(load)), scale.share(_peak_n(load))) if load else (0.0, 0.0) for load in loads]
        levels = scale.share(block.mean_load_n), scale.share(block.peak_load_n)
        is_critical = block.number == shown.critical_block
        _draw_panel(canvas, foot_left, complex(width - 8, -tall), result.phases, bars, levels, is_critical=is_critical)
        name = f"{block.number} *" if is_critical else str(block.number)
        canvas.text(foot_left + complex((width - 8) / 2, -tall - 7), name, bold=is_critical)
    title = _("Loads in plan view")
    caption = _(
        "Filled bars: forward phases. Open bars: return phases. Dashed line: mean. Solid line: peak. * Critical."
    )
    if _has_peaks(shown):
        caption += " " + _("A bar is the phase's mean, and its whisker the phase's peak.")
    return Figure("each-block", title, canvas.svg(title), caption, in_pdf=False)


def _draw_panel(
    canvas: Canvas,
    foot: complex,
    size: complex,
    cycle: Sequence[PhaseResult],
    phases: Sequence[tuple[float, float]],
    levels: tuple[float, float],
    *,
    is_critical: bool,
) -> None:
    """Each phase, and the whole cycle, as its mean and its peak: in shares of the panel's height."""

    def at(across: float, up: float) -> complex:
        return foot + complex(across * size.real, up * size.imag)

    loads, (mean, peak) = [load for load, _peak in phases], levels
    canvas.polygons([[at(0, 0), at(1, 0), at(1, 1), at(0, 1)]], faint=True, stroke=RULE, stroke_width=0.6)
    # A gap of a quarter of a place stands between two moves.
    moves = list(dict.fromkeys(phase.move for phase in cycle))
    pitch = 0.92 / (len(cycle) + len(moves) / 4 - 0.25)
    starts = [0.05 + pitch * (index + moves.index(phase.move) / 4) for index, phase in enumerate(cycle)]
    wide, colour = 0.78 * pitch, ACCENT if is_critical else "#8d99a6"
    bars = [[at(x, 0), at(x, up), at(x + wide, up), at(x + wide, 0)] for x, up in zip(starts, loads, strict=True)]
    for back, fill in ((False, colour), (True, "#fff")):
        own = [bar for bar, phase in zip(bars, cycle, strict=True) if (phase.direction < 0) == back]
        canvas.polygons(own, faint=True, fill=fill, stroke=colour)
    whiskers = [
        [at(x + wide / 2, low), at(x + wide / 2, high), at(x + 0.22 * wide, high), at(x + 0.78 * wide, high)]
        for x, (low, high) in zip(starts, phases, strict=True)
        if high > 1.001 * low
    ]
    if whiskers:
        canvas.lines(whiskers, faint=True, stroke=colour)
    canvas.lines([[at(0, mean), at(1, mean)]], faint=True, stroke=INK, stroke_dasharray="4 2")
    canvas.lines([[at(0, peak), at(1, peak)]], faint=True, stroke=INK, stroke_width=1.3)


def guide_tables(result: GuideResult, noun: str) -> list[Table]:
    """Return the tables of the loads, the moments and the phases."""
    shown = result.shown
    if not shown:
        return []
    if result.has_steps:
        return step_tables(result, shown, noun)
    loads = _load_table(result, shown, noun), *_component_tables(result, shown, noun)
    return [*loads, *_moment_tables(result, shown), _phase_table(result, shown)]


def _rows(shown: GuideSelected, lines_of: Callable[[BlockResult], list[list[str]]]) -> list[TableRow]:
    """Blocks with equal figures share a row. A second line has their peaks."""
    alike: dict[tuple[tuple[str, ...], ...], list[int]] = {}
    for block in shown.blocks:
        alike.setdefault(tuple(map(tuple, lines_of(block))), []).append(block.number)
    rows = []
    for (first, *peaks), numbers in alike.items():
        name, is_critical = number_ranges(numbers), shown.critical_block in numbers
        rows.append(TableRow([f"{name}\N{NO-BREAK SPACE}*" if is_critical else name, *first], is_critical))
        rows += [TableRow([_("%(block)s: peak") % {"block": name}, *cells]) for cells in peaks]
    return rows


def _by_phase(result: GuideResult, block: BlockResult, cell: Callable[[PhaseLoad], str]) -> list[str]:
    return [cell(block.phases[phase.name]) if phase.time_s else "–" for phase in result.phases]


def _load_lines(result: GuideResult, shown: GuideSelected, block: BlockResult) -> list[list[str]]:
    largest_n = shown.mean_load_n if _has_phase_means(shown) else shown.peak_load_n
    summary = _force(block.mean_load_n, largest_n), _force(block.peak_load_n, shown.peak_load_n)
    means = _by_phase(result, block, lambda load: _force(_mean_n(load), largest_n))
    peaks = _by_phase(result, block, lambda load: _force(_peak_n(load), shown.peak_load_n))
    has_peaks = any(_peak_n(load) > 1.001 * _mean_n(load) for load in block.phases.values())
    return [
        [reached(block.life_km and block.life_km / life_unit(result.km_per_hour)[1]), *summary, *means],
        *([["", "", "", *peaks]] if has_peaks else []),
    ]


def _load_note(result: GuideResult, shown: GuideSelected) -> str:
    if not _has_phase_means(shown):
        return _(
            "* Critical. A phase's figure is for its middle, with all of that stroke's loads on. Mean and peak allow "
            "for part-time loads and for the whole travel. All are before the load factor and preload."
        )
    note = _(
        "* Critical. A phase's figure is its own mean. The whole cycle's mean Pm follows from them as in the check of "
        "the life, with the distances d = %(distances)s mm. All are before the load factor and preload."
    ) % {"distances": "; ".join(figure(phase.distance_mm, 4) for phase in result.phases if phase.distance_mm)}
    if _has_peaks(shown):
        note += " " + _("A phase's peak is the worst that can happen in it, with the loads of q = 0.")
    return note


def _load_table(result: GuideResult, shown: GuideSelected, noun: str) -> Table:
    columns = [
        TableColumn(noun, numeric=False),
        TableColumn(_("Life"), life_unit(result.km_per_hour)[0]),
        TableColumn(_("Mean")),
        TableColumn(_("Peak")),
    ]
    return Table(
        _("Equivalent load P and life"),
        [*columns, *(TableColumn(_stage(phase)) for phase in result.phases)],
        _rows(shown, lambda block: _load_lines(result, shown, block)),
        _load_note(result, shown),
        [
            ("", 2),
            (_("Whole cycle") + " [N]", 2),
            *((f"{name} [N]", count) for name, count in _moves(result)),
        ],
    )


def _component_tables(result: GuideResult, shown: GuideSelected, noun: str) -> list[Table]:
    """None where the blocks carry moments alone."""
    forces_n = (n for block in shown.blocks for load in block.phases.values() for n in (load.py_n, load.pz_n))
    if max(map(abs, forces_n), default=0) < 1e-9:
        return []

    def cell(load: PhaseLoad) -> str:
        return f"{_force(load.py_n, shown.peak_load_n)} / {_force(load.pz_n, shown.peak_load_n)}"

    note = _("Py above 0 presses towards the base, and below 0 lifts off. Pz acts sideways.")
    if _has_peaks(shown):
        note += " " + _("They are for the middle of the phase with every load on, whatever its q: not a running load.")
    columns = [TableColumn(noun, numeric=False), *(TableColumn(_stage(phase)) for phase in result.phases)]
    rows = _rows(shown, lambda block: [_by_phase(result, block, cell)])
    groups = [("", 1), *((f"{name} [N]", count) for name, count in _moves(result))]
    return [Table(_("Components Py / Pz"), columns, rows, note, groups)]


def _moment_tables(result: GuideResult, shown: GuideSelected) -> list[Table]:
    """Without them, P could not be retraced where the blocks carry moments."""
    largest_nm = max((abs(nm) for each in shown.block_moments_nm.values() for nm in each.values()), default=0)
    rows = [
        TableRow(
            [f"M{axis}", *(_force(nm[phase.name], largest_nm) if phase.time_s else "–" for phase in result.phases)]
        )
        for axis, nm in shown.block_moments_nm.items()
    ]
    columns = [TableColumn(_("Moment"), numeric=False), *(TableColumn(_stage(phase)) for phase in result.phases)]
    groups = [("", 1), *((f"{name} [N·m]", count) for name, count in _moves(result))]
    note = _("In the middle of each phase, with every load on.")
    return [Table(_("Moments that add to P"), columns, rows, note, groups)] if largest_nm > 1e-9 else []


def _phase_table(result: GuideResult, shown: GuideSelected) -> Table:
    rows = []
    for phase in (phase for phase in result.phases if phase.time_s):
        drive = shown.drive.phases[phase.name]
        motion = (phase.distance_mm, phase.time_s, phase.acceleration_m_s2)
        forces = (_force(force_n, shown.drive.peak_force_n) for force_n in (drive.mean_force_n, drive.peak_force_n))
        rows.append(TableRow([phase.label, *(figure(value, 4) for value in motion), *forces]))
    columns = [TableColumn(_("Phase"), numeric=False), TableColumn(_("Distance"), "mm"), TableColumn(_("Time"), "s")]
    columns += [
        TableColumn(_("Acceleration"), "m/s²"),
        TableColumn(_("Mean drive force"), "N"),
        TableColumn(_("Peak drive force"), "N"),
    ]
    return Table(_("Motion and drive force"), columns, rows)
