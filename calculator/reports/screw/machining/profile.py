"""An end's outline. What the maker does not print is given a size only to be seen, and a pen that says so."""

from dataclasses import dataclass

from calculator.sizing.screw.machining import DriveEnd, MachinedEnd, Machining
from common.drawing.canvas import Point
from common.drawing.view import Pen, View

_ROOT_PER_PITCH = 0.613  # the depth of an ISO metric thread


def ends_of(screw: Machining) -> list[MachinedEnd]:
    """Return the ends that are machined."""
    return [end for end in (screw.first, screw.second) if end]


def is_provisional(screw: Machining) -> bool:
    """Return whether the total length rests on an end whose length is not printed."""
    return any(end.length_assumed for end in ends_of(screw))


@dataclass(frozen=True)
class Profile:
    """Places run outwards from the shoulder, which is at x = `shoulder`; `way` is -1 where that is to the left."""

    end: MachinedEnd
    shoulder: float = 0
    way: int = 1

    def at(self, place: float, diameter: float = 0) -> Point:
        """Return the point on the upper edge, or on the lower edge for a negative diameter."""
        return complex(self.shoulder + self.way * place, diameter / 2)

    @property
    def has_drive(self) -> bool:
        return self.end.drive is not None or self.end.is_driven

    @property
    def drive_diameter(self) -> float:
        return self.end.drive.diameter_mm if self.end.drive else 0.8 * self.end.journal_diameter_mm

    @property
    def journal(self) -> float:
        """The length of the journal, in mm."""
        end = self.end
        if end.journal_length_mm:
            return end.journal_length_mm
        if end.length_mm is None:
            return (end.thread_length_mm or 0) + end.journal_diameter_mm * (2 if end.side == "fixed" else 0.7)
        return end.length_mm - (end.drive.length_mm if end.drive else 0.3 * end.length_mm * self.has_drive)

    @property
    def length(self) -> float:
        """The length of the whole end, in mm."""
        end = self.end
        if end.drive or not self.has_drive:
            return self.journal + (end.drive.length_mm if end.drive else 0)
        return max(end.length_mm or 0, self.journal * 1.3)

    @property
    def is_known(self) -> bool:
        """Whether `length` is the maker's."""
        return self.end.journal_length_mm is not None and self.has_drive == (self.end.drive is not None)

    @property
    def groove(self) -> tuple[float, float] | None:
        """Its inner and outer flank."""
        if (groove := self.end.groove) is None:
            return None
        outer = groove.position_mm or 0.85 * self.journal
        return outer - groove.width_mm, outer

    @property
    def seat(self) -> float:
        """Where the bearing's seat ends."""
        if self.groove:
            return self.groove[0]
        return self.journal - (self.end.thread_length_mm or 0.25 * self.journal * (self.end.side == "fixed"))

    def draw(self, view: View) -> None:
        """Draw the end's steps, groove, thread and keyway."""
        end, diameter = self.end, self.end.journal_diameter_mm
        is_placed = end.journal_length_mm is not None
        if end.groove and self.groove:
            is_placed &= end.groove.position_mm is not None
            self._step(view, *self.groove, end.groove.diameter_mm, is_placed)
            self._step(view, self.groove[1], self.journal, diameter, is_placed)
        elif self.seat < self.journal:
            is_placed &= end.thread_length_mm is not None
            self._step(view, self.seat, self.journal, diameter, is_placed)
            self._thread_root(view)
        self._step(view, 0, self.seat, diameter, is_placed)
        if self.has_drive:
            self._step(view, self.journal, self.length, self.drive_diameter, self.is_known)
        if end.drive:
            self._keyway(view, end.drive)

    def _keyway(self, view: View, drive: DriveEnd) -> None:
        if keyway := drive.keyway:
            middle = self.at(self.length - drive.length_mm / 2)
            corner = complex(keyway.length_mm - keyway.width_mm, keyway.width_mm) / 2
            corners = (-corner, corner.conjugate(), corner, -corner.conjugate())
            view.outline(*(middle + each for each in corners), fill="#fff", bulges=(0, 1, 0, 1))

    def _step(self, view: View, start: float, stop: float, diameter: float, is_known: bool) -> None:
        view.box(stop - start, diameter, at=self.at((start + stop) / 2), pen=Pen.OUTLINE if is_known else Pen.NOT_GIVEN)

    def _thread_root(self, view: View) -> None:
        if pitch := self.end.thread.partition("x")[2]:
            root = self.end.journal_diameter_mm - 2 * _ROOT_PER_PITCH * float(pitch)
            for side in (root, -root):
                view.line(self.at(self.seat, side), self.at(self.journal, side), pen=Pen.THIN)
