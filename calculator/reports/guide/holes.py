"""The hole patterns that rails and blocks need in the parts that they are bolted to."""

import re
from dataclasses import dataclass
from itertools import accumulate, pairwise, product

from django.utils.translation import gettext as _

from calculator.reports.workshop import Listing
from calculator.sizing.guide.result import GuideSelected, RailCut
from calculator.sizing.result import Result
from common.drawing.canvas import Point
from common.drawing.view import Pen, View
from common.formats import exact

MOST_HOLES = 1000  # of a rail
# ISO 273, medium series: by the thread's diameter, in mm.
_CLEARANCE_MM = {3: 3.4, 4: 4.5, 5: 5.5, 6: 6.6, 8: 9, 10: 11, 12: 13.5, 14: 15.5, 16: 17.5}
_THREAD = re.compile(r"M([0-9]+)(?:x([0-9]+(?:\.[0-9]+)?))?", re.IGNORECASE)


@dataclass(frozen=True)
class HolePatterns:
    """All is read from the result, so that an approved one is drawn as it was frozen."""

    selected: GuideSelected
    cut: RailCut
    rail_thread_mm: int
    block_thread_mm: int
    thread_depth_mm: float | None
    across_mm: float
    along_mm: float | None  # a short block has one row of holes
    rails_move: bool

    @property
    def rails_z_mm(self) -> list[float]:
        return sorted({block.z_mm for block in self.selected.blocks})

    @property
    def dot(self) -> float:
        """One unit of the page, in mm."""
        xs = [block.x_mm for block in self.selected.blocks]
        reach_mm = max(2 * max(xs) + (self.selected.length_mm or 0), 2 * self.rails_z_mm[-1])
        return min(max(reach_mm, 200) / 500, self.cut.pitch_mm / 70)

    def views(self) -> list[View]:
        """Return the view of the rails' holes, and that of the blocks' holes."""
        base, table = _("Base"), _("Table plate")
        under_rails, on_blocks = (table, base) if self.rails_move else (base, table)
        return [self._rails(under_rails), self._blocks(on_blocks)]

    def _rails(self, part: str) -> View:
        """x runs from the rails' first end, which is the one at −x."""
        view, cut = View(_("%(part)s: tapped holes for the rails") % {"part": part}, 1 / self.dot), self.cut
        width, zs = self.selected.rail_width_mm or 0.0, self.rails_z_mm
        xs = [cut.end_distances_mm[0] + number * cut.pitch_mm for number in range(cut.holes)]
        joints = list(accumulate(cut.pieces_mm, initial=0.0))
        for z in zs:
            for start, end in pairwise(joints):
                view.box(end - start, width, at=complex((start + end) / 2, z), pen=Pen.ADJACENT, fill="none")
            view.line(complex(-8 * view.dot, z), complex(cut.length_mm + 8 * view.dot, z), pen=Pen.CENTRE)
            for x in xs:
                _hole(view, complex(x, z), self.rail_thread_mm)
        low, high = 1j * zs[0], 1j * zs[-1]
        view.across(low, xs[0] + low, -1)
        view.across(xs[-1] + low, cut.length_mm + low, -1)
        if cut.holes > 1:
            view.across(xs[0] + low, xs[-1] + low, -2, f"{cut.holes - 1} × {exact(cut.pitch_mm)} = <>")
        view.across(low, cut.length_mm + low, -3)
        for start, end in pairwise(joints if len(joints) > 2 else ()):
            view.across(start + high, end + high, 2)
        for one, other in pairwise(zs):
            view.upright(1j * one, 1j * other, -1)
        label = f"{len(zs) * cut.holes} × M{self.rail_thread_mm}"
        view.text(xs[0] + high + 1j * (width / 2 + 10 * view.dot), label, centred=False)
        return view

    def _blocks(self, part: str) -> View:
        """About the middle of the blocks' pattern."""
        view = View(_("%(part)s: through holes for the blocks") % {"part": part}, 1 / self.dot)
        length, width, zs = self.selected.length_mm or 0.0, self.selected.width_mm or 0.0, self.rails_z_mm
        xs, diameter = sorted({block.x_mm for block in self.selected.blocks}), _CLEARANCE_MM[self.block_thread_mm]
        rows = (-self.along_mm / 2, self.along_mm / 2) if self.along_mm else (0.0,)
        offsets = [complex(x, side * self.across_mm / 2) for x in rows for side in (-1, 1)]
        for centre in (complex(x, z) for x, z in product(xs, zs)):
            view.box(length, width, at=centre, pen=Pen.ADJACENT, fill="none")
            _cross(view, centre, length / 2, width / 2)
            for offset in offsets:
                _hole(view, centre + offset, diameter)
        _cross(view, 0, xs[-1] + length / 2, zs[-1] + width / 2)
        last = complex(xs[-1], zs[-1])
        view.upright(last + offsets[-2], last + offsets[-1], 1)
        if self.along_mm:
            view.across(last + offsets[1], last + offsets[3], 1)
        for one, other in pairwise(xs):
            view.across(complex(one, zs[0]), complex(other, zs[0]), -1)
        for one, other in pairwise(zs):
            view.upright(complex(xs[0], one), complex(xs[0], other), -1)
        label = f"{len(xs) * len(zs) * len(offsets)} × Ø{exact(diameter)}"
        view.text(complex(xs[0] - length / 2, zs[-1] + width / 2 + 42 * view.dot), label, centred=False)
        return view

    def listing(self) -> Listing:
        """Return the order code and the mounting data."""
        facts = {fact.key: fact for group in self.selected.facts for fact in group.facts}
        keys = (
            "bolt",
            "parallelism_um",
            "height_tolerance_um",
            "rail_shoulder_mm",
            "block_shoulder_mm",
            "max_fillet_mm",
        )
        depth = [(_("Depth of that thread"), f"{exact(self.thread_depth_mm)} mm")] if self.thread_depth_mm else []
        entries = [
            (_("Order code"), f"{len(self.rails_z_mm)} × {self.selected.order_code}"),
            (_("Height from base to table"), f"{exact(self.selected.height_mm or 0)} mm"),
            (_("Thread in the block"), f"M{self.block_thread_mm}"),
            *depth,
            *((facts[key].label, facts[key].text) for key in keys if key in facts),
        ]
        return Listing(_("Rails and blocks"), entries)

    def notes(self) -> list[str]:
        """Return the notes for the workshop."""
        notes = [
            _(
                "The holes are on the layer OUTLINE; rails and blocks are only indicated. Tapped holes are drawn at "
                "the thread's nominal diameter: choose their depth for your material. Through holes follow ISO 273, "
                "medium series. The rails' first end, on the left, is the one at −x."
            )
        ]
        if not self.along_mm:
            notes.append(
                _("This short block has no hole spacing along the rail. Its two holes are drawn in the middle.")
            )
        if len(self.cut.pieces_mm) > 1:
            notes.append(_("The technical office confirms the cuts. The joints do not move any hole."))
        return notes


def find_hole_patterns(result: Result, *, rails_move: bool) -> HolePatterns | None:
    """Return the patterns of a selected NBS block whose holes are all in the catalogue, or None."""
    selected = result.selected
    if not isinstance(selected, GuideSelected) or not (selected.product and (cut := selected.rail) and cut.bolt):
        return None
    row = selected.product.row
    bolt, thread = _THREAD.match(cut.bolt), _THREAD.match(row["thread"])
    is_known = row["hole_spacing_along_mm"] or row["body"] == "short"
    if not (bolt and thread and int(thread[1]) in _CLEARANCE_MM and is_known) or cut.holes > MOST_HOLES:
        return None
    depth_mm = float(thread[2]) if thread[2] else None
    spacings_mm = row["hole_spacing_across_mm"], row["hole_spacing_along_mm"]
    return HolePatterns(selected, cut, int(bolt[1]), int(thread[1]), depth_mm, *spacings_mm, rails_move)


def _hole(view: View, at: Point, diameter: float) -> None:
    view.circle(diameter, at=at, fill="none")


def _cross(view: View, at: Point, half_length: float, half_width: float) -> None:
    for arm in (half_length + 4 * view.dot, 1j * (half_width + 4 * view.dot)):
        view.line(at - arm, at + arm, pen=Pen.CENTRE)
