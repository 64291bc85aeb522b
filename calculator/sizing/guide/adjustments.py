"""The changes that a designer can make to any guide. Each lists its settings from the least change up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import ceil, floor

from django.utils.translation import gettext as _

from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.paths import Changes
from common.formats import exact

REACH = 3  # a dimension or a ramp is tried up to this many times its value
STEPS = 60
_MOST_ROOM_MM = 400  # more than the longest bushing and its support take
_NEEDS_SPAN = frozenset({"span_short"})


@dataclass(frozen=True)
class Adjustment:
    code: str
    settings: list[Changes]
    wording: Callable[[Changes], str]  # the change as an order, without a full stop
    tightens: frozenset[str] = frozenset()  # rules that only get worse, the further it goes


def larger_mm(now_mm: float, most_mm: float = float("inf")) -> list[int]:
    """Return round figures above a dimension. A tiny one is tried up to where any block fits."""
    top_mm = min(max(REACH * now_mm, 300), most_mm)
    step_mm = next(step for step in (5, 10, 50, 100, 1000, 10_000, 100_000) if (top_mm - now_mm) / step <= 4 * STEPS)
    return list(range((floor(now_mm / step_mm) + 1) * step_mm, floor(top_mm) + 1, step_mm))


def spread(sheet: GuideSheet, *, most_l1_mm: float = float("inf")) -> Iterator[Adjustment]:
    """Yield the adjustments that increase L1, L2, or both."""
    layout = sheet.layout
    l1_mm = larger_mm(layout.length_mm, most_l1_mm) if layout.blocks_per_rail > 1 else []
    l2_mm = larger_mm(layout.width_mm) if layout.width_mm else []

    def one(symbol: str, now_mm: float) -> Callable[[Changes], str]:
        message = _("Increase %(symbol)s from %(old)s to %(new)s mm")
        return lambda changes: message % {"symbol": symbol, "old": exact(now_mm), "new": exact(*changes.values())}

    def both(changes: Changes) -> str:
        message = _("Increase L1 to %(l1)s mm and L2 to %(l2)s mm")
        return message % {"l1": exact(changes["layout.l1_mm"]), "l2": exact(changes["layout.l2_mm"])}

    yield Adjustment("l1", [{"layout.l1_mm": mm} for mm in l1_mm], one("L1", layout.length_mm), _NEEDS_SPAN)
    yield Adjustment("l2", [{"layout.l2_mm": mm} for mm in l2_mm], one("L2", layout.width_mm))
    if l1_mm and l2_mm:
        picks = [(l1_mm[(len(l1_mm) - 1) * i // STEPS], l2_mm[(len(l2_mm) - 1) * i // STEPS]) for i in range(STEPS + 1)]
        yield Adjustment("l1_and_l2", [{"layout.l1_mm": l1, "layout.l2_mm": l2} for l1, l2 in picks], both, _NEEDS_SPAN)


def one_more(sheet: GuideSheet, message: str) -> Adjustment:
    """Return the adjustment that adds a block to each rail."""
    count = sheet.layout.blocks_per_rail + 1
    # A second block needs an L1 too.
    lengths = [{"layout.l1_mm": mm} for mm in larger_mm(0)] if count == 2 else [{}]
    settings = [{"layout.blocks_per_rail": count} | length for length in lengths] if count <= 5 else []

    def wording(changes: Changes) -> str:
        return message % {"count": count, "l1": exact(changes.get("layout.l1_mm", sheet.layout.length_mm))}

    return Adjustment("more_blocks", settings, wording)


def longer_span(span_mm: float, tightens: frozenset[str]) -> Adjustment:
    """Return the adjustment that lengthens a shaft's span."""

    def wording(changes: Changes) -> str:
        message = _("Lengthen the span from %(old)s to %(new)s mm")
        return message % {"old": exact(span_mm), "new": exact(changes["shaft.span_mm"])}

    settings = [{"shaft.span_mm": mm} for mm in larger_mm(span_mm, span_mm + _MOST_ROOM_MM)]
    return Adjustment("span", settings, wording, tightens)


def gentler_ramps(sheet: GuideSheet) -> Adjustment:
    """Return the adjustment that lengthens the ramps, while the top speed and the cycle rate are still reached."""
    motion, settings = sheet.motion, []
    for tenths in range(11, 10 * REACH + 1):
        up_s, down_s = (
            ceil(round(time_s * tenths * 100, 6)) / 1000 for time_s in (motion.accel_time_s, motion.decel_time_s)
        )
        cycle = motion.model_copy(update={"accel_time_s": up_s, "decel_time_s": down_s}).cycle()
        if cycle.falls_short or cycle.most_per_min < (motion.cycles_per_min or 0):
            break
        settings.append({"motion.accel_time_s": up_s, "motion.decel_time_s": down_s})

    def wording(changes: Changes) -> str:
        up_s, down_s = changes.values()
        return _("Accelerate in %(up)s s and brake in %(down)s s") % {"up": exact(up_s), "down": exact(down_s)}

    return Adjustment("ramps", settings, wording)


def drive_to_centre(sheet: GuideSheet) -> Adjustment:
    """Return the adjustment that moves the drive towards the centre of mass."""
    layout, carried, settings = sheet.layout, [mass for mass in sheet.masses if not mass.counterweight], []
    if total_kg := sum(mass.kg for mass in carried):
        dy_mm = sum(mass.kg * mass.y_mm for mass in carried) / total_kg - layout.h1_mm
        dz_mm = sum(mass.kg * mass.z_mm for mass in carried) / total_kg - layout.h2_mm
        settings = [
            {"layout.h1_mm": round(layout.h1_mm + dy_mm * i / 20), "layout.h2_mm": round(layout.h2_mm + dz_mm * i / 20)}
            for i in range(1, 21)
        ]

    def wording(changes: Changes) -> str:
        h1_mm, h2_mm = changes.values()
        message = _("Move the drive towards the centre of mass, to h1 = %(h1)s mm and h2 = %(h2)s mm")
        return message % {"h1": exact(h1_mm), "h2": exact(h2_mm)}

    return Adjustment("drive", settings, wording)
