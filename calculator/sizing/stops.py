"""The section of a sheet for an emergency stop and an end stop. Guides and screws share it."""

from collections.abc import Iterator
from typing import Annotated

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.sizing.errors import FieldError
from calculator.sizing.schema import MAX_LENGTH_MM, Label, Section, positive
from common.formats import floored

Distance = Annotated[float | None, positive(MAX_LENGTH_MM)]
STOPS = Label(_("Emergency stop and end stop"), rare=True)


class Stops(Section):
    emergency_decel_m_s2: Annotated[
        float | None, positive(1e6), Label(_("Deceleration in an emergency stop"), "a", "m/s²", rare=True)
    ] = None
    emergency_distance_mm: Annotated[Distance, Label(_("Distance of an emergency stop"), "s", "mm", rare=True)] = None
    buffer_stroke_mm: Annotated[Distance, Label(_("Stroke of the end buffer"), "sb", "mm", rare=True)] = None
    buffer_speed_m_s: Annotated[
        float | None, positive(1000), Label(_("Speed at the end buffer"), "vb", "m/s", rare=True)
    ] = None
    static_safety: Annotated[float, positive(1000), Label(_("Minimum static safety in a stop"), rare=True)] = 2

    @property
    def is_given(self) -> bool:
        """Whether it gives an emergency stop or a buffer."""
        return bool(self.emergency_decel_m_s2 or self.emergency_distance_mm or self.buffer_stroke_mm)

    def problems(self) -> Iterator[FieldError]:
        if self.emergency_decel_m_s2 and self.emergency_distance_mm:
            message = gettext("Give the deceleration or the distance of the emergency stop, not both.")
            yield FieldError("emergency_distance_mm", message)

    def buffer_problems(self, top_speed_m_s: float | None, *, has_buffer: bool = False) -> Iterator[FieldError]:
        """Yield the faults between the buffer and the rest of the sheet, with their paths in the sheet."""
        if self.buffer_speed_m_s and not (self.buffer_stroke_mm or has_buffer):
            yield FieldError("stops.buffer_stroke_mm", gettext("A speed at the buffer needs the buffer's stroke."))
        if top_speed_m_s and (self.buffer_speed_m_s or 0) > top_speed_m_s * (1 + 1e-9):
            message = gettext("This is faster than the maximum speed allows. Give %(most)s m/s or less, or raise that.")
            yield FieldError("stops.buffer_speed_m_s", message % {"most": floored(top_speed_m_s, 4)})

    def emergency_m_s2(self, speed_m_s: float) -> float:
        """Return the deceleration of an emergency stop from the top speed; 0 without one."""
        if self.emergency_distance_mm:
            return 500 * speed_m_s**2 / self.emergency_distance_mm
        return self.emergency_decel_m_s2 or 0.0

    def buffer_m_s2(self, speed_m_s: float, gravity_along_m_s2: float) -> float:
        """Return the peak deceleration on a spring buffer, which is twice the mean; 0 without one."""
        if not self.buffer_stroke_mm:
            return 0.0
        return 1000 * (self.buffer_speed_m_s or speed_m_s) ** 2 / self.buffer_stroke_mm + abs(gravity_along_m_s2)
