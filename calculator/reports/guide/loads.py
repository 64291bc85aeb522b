"""The load on every block through the cycle, as charts and as tables."""

from collections.abc import Sequence
from math import floor, log10

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculator.reports.chart import Axis, Series, line_chart, linear_scale
from calculator.reports.exhibits import Column, Figure, Row, Table
from calculator.reports.guide.machine import in_runs
from calculator.sizing.checks import reached
from calculator.sizing.guide.result import BlockResult, GuideResult, GuideSelected
from common.drawing.canvas import LINE_HEIGHT, Canvas, text_width
from common.formats import figure
from common.svg import ACCENT, INK, MUTED, RULE

_MOST_NAMED_LINES = 6


def _stages() -> list[str]:
    """Short, for the three phases of a stroke."""
    return [
        pgettext("phase, 6 letters", "accel."),
        pgettext("phase, 6 letters", "const."),
        pgettext("phase, 6 letters", "decel."),
    ]


def _force(newtons: float, largest_n: float) -> str:
    """Digits far below the largest load are noise."""
    decimals = max(0, 2 - floor(log10(largest_n))) if largest_n > 0 else 0
    return figure(newtons if abs(newtons) >= 1000 else round(newtons, decimals), 4)


def charts_of(result: GuideResult, noun: str) -> list[Figure]:
    shown = result.shown
    return [_cycle_chart(result, shown, noun), _each_block_chart(result, shown)] if shown else []


def _cycle_chart(result: GuideResult, shown: GuideSelected, noun: str) -> Figure:
    # A triangular profile has no phase of constant speed.
    phases = [(phase, stage) for phase, stage in zip(result.phases, _stages() * 2, strict=True) if phase.distance_mm]
    alike: dict[tuple[float, ...], list[int]] = {}
    for block in shown.blocks:
        loads = tuple(float(f"{block.phases[phase.name].p_n:.5g}") for phase, _stage in phases)
        alike.setdefault(loads, []).append(block.number)
    series = []
    for loads, numbers in alike.items():
        is_critical = shown.critical_block in numbers
        points = [(float(index + edge), load) for index, load in enumerate(loads) for edge in (0, 1)]
        is_named = is_critical or len(alike) <= _MOST_NAMED_LINES
        series.append(Series(f"{noun} {in_runs(numbers)}" if is_named else "", points, is_critical))
    bands = [(float(index), index + 1.0, stage) for index, (_phase, stage) in enumerate(phases)]
    title = _("Load through the cycle")
    strokes = "   |   ".join([_("Forward stroke"), _("Return stroke")]).replace(" ", "\N{NO-BREAK SPACE}")
    across = Axis(strokes, bands=bands)
    svg = line_chart(title, across, Axis("P [N]"), series)
    return Figure("cycle", title, svg, _("In the middle of each phase. The thick line is the critical one."))


def _each_block_chart(result: GuideResult, shown: GuideSelected) -> Figure:
    """A panel for each block, where it stands in the plan, and all to one scale."""
    canvas, scale = Canvas(), linear_scale([shown.peak_load_n, *(block.peak_load_n for block in shown.blocks)], steps=4)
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
        loads = [block.phases[phase.name].p_n if phase.distance_mm else 0 for phase in result.phases]
        shares = [scale.share(load) for load in (*loads, block.mean_load_n, block.peak_load_n)]
        is_critical = block.number == shown.critical_block
        _draw_panel(canvas, foot_left, complex(width - 8, -tall), shares, is_critical=is_critical)
        name = f"{block.number} *" if is_critical else str(block.number)
        canvas.text(foot_left + complex((width - 8) / 2, -tall - 7), name, bold=is_critical)
    title = _("Each one, placed as in the plan")
    caption = _("Bars: the six phases, with the return hollow. Dashed line: mean. Solid line: peak. * Critical.")
    return Figure("each-block", title, canvas.svg(title), caption)


def _draw_panel(canvas: Canvas, foot: complex, size: complex, shares: Sequence[float], *, is_critical: bool) -> None:
    def at(across: float, up: float) -> complex:
        return foot + complex(across * size.real, up * size.imag)

    *loads, mean, peak = shares
    canvas.polygons([[at(0, 0), at(1, 0), at(1, 1), at(0, 1)]], faint=True, stroke=RULE, stroke_width=0.6)
    starts = [0.05 + 0.148 * index + 0.04 * (index // 3) for index in range(len(loads))]
    bars = [[at(x, 0), at(x, up), at(x + 0.115, up), at(x + 0.115, 0)] for x, up in zip(starts, loads, strict=True)]
    colour = ACCENT if is_critical else "#8d99a6"
    canvas.polygons(bars[:3], faint=True, fill=colour, stroke=colour)
    canvas.polygons(bars[3:], faint=True, fill="#fff", stroke=colour)
    canvas.lines([[at(0, mean), at(1, mean)]], faint=True, stroke=INK, stroke_dasharray="4 2")
    canvas.lines([[at(0, peak), at(1, peak)]], faint=True, stroke=INK, stroke_width=1.3)


def tables_of(result: GuideResult, noun: str) -> list[Table]:
    shown = result.shown
    return (
        [_load_table(result, shown, noun), _component_table(result, shown, noun), _phase_table(result, shown)]
        if shown
        else []
    )


def _row(shown: GuideSelected, block: BlockResult, cells: Sequence[str]) -> Row:
    is_critical = block.number == shown.critical_block
    return Row([f"{block.number}\N{NO-BREAK SPACE}*" if is_critical else str(block.number), *cells], is_critical)


def _load_table(result: GuideResult, shown: GuideSelected, noun: str) -> Table:
    def cells(block: BlockResult) -> list[str]:
        loads = [_force(block.phases[p.name].p_n, shown.peak_load_n) if p.distance_mm else "–" for p in result.phases]
        summary = [_force(load, shown.peak_load_n) for load in (block.mean_load_n, block.peak_load_n)]
        return [reached(block.life_km), *summary, *loads, figure(block.x_mm, 5), figure(block.z_mm, 5)]

    columns = [Column(noun, numeric=False), Column(_("Life"), "km"), Column(_("Mean")), Column(_("Peak"))]
    return Table(
        _("Equivalent load P and life"),
        [*columns, *map(Column, _stages() * 2), Column("x"), Column("z")],
        [_row(shown, block, cells(block)) for block in shown.blocks],
        _(
            "* Critical. A phase's figure is for its middle, with all of that stroke's loads on. Mean and peak allow "
            "for part-time loads and for the whole travel. All are before the load factor and preload."
        ),
        [
            ("", 2),
            (_("Whole cycle") + " [N]", 2),
            (_("Forward stroke") + " [N]", 3),
            (_("Return stroke") + " [N]", 3),
            (_("Position") + " [mm]", 2),
        ],
    )


def _component_table(result: GuideResult, shown: GuideSelected, noun: str) -> Table:
    def cells(block: BlockResult) -> list[str]:
        loads = [block.phases[phase.name] if phase.distance_mm else None for phase in result.phases]
        peak_n = shown.peak_load_n
        return [f"{_force(each.py_n, peak_n)} / {_force(each.pz_n, peak_n)}" if each else "–" for each in loads]

    return Table(
        _("Components Py / Pz"),
        [Column(noun, numeric=False), *map(Column, _stages() * 2)],
        [_row(shown, block, cells(block)) for block in shown.blocks],
        _("Py above 0 presses towards the base, and below 0 lifts off. Pz acts sideways."),
        [("", 1), (_("Forward stroke") + " [N]", 3), (_("Return stroke") + " [N]", 3)],
    )


def _phase_table(result: GuideResult, shown: GuideSelected) -> Table:
    rows = []
    for phase in (phase for phase in result.phases if phase.distance_mm):
        drive = shown.drive.phases[phase.name]
        motion = (phase.distance_mm, phase.time_s, phase.acceleration_m_s2)
        forces = (_force(force_n, shown.drive.peak_force_n) for force_n in (drive.mean_force_n, drive.peak_force_n))
        rows.append(Row([phase.label, *(figure(value, 4) for value in motion), *forces]))
    columns = [Column(_("Phase"), numeric=False), Column(_("Distance"), "mm"), Column(_("Time"), "s")]
    columns += [
        Column(_("Acceleration"), "m/s²"),
        Column(_("Mean drive force"), "N"),
        Column(_("Peak drive force"), "N"),
    ]
    return Table(_("Motion and drive force"), columns, rows)
