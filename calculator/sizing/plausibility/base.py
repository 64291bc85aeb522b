"""An unusual value, and the checks that every kind of sheet uses."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from calculator.sizing.paths import SheetData, number_at, value_at
from common import numbers
from common.formats import exact, figure


@dataclass(frozen=True)
class UnusualValue:
    """A value that is valid but unlikely. It never stops the sizing."""

    path: str
    message: str
    remedy: tuple[str, str] | None = None  # the text of a button, and what it puts into the field
    axis: str = ""  # its name, in a machine

    def under(self, prefix: str) -> "UnusualValue":
        """Return the same for a sheet that stands inside another at `prefix`."""
        return replace(self, path=prefix + self.path)


def row_paths(data: SheetData, *lists: str) -> list[str]:
    """Return the path of each row of these lists."""
    return [f"{path}.{index}" for path in lists for index in range(len(value_at(data, path) or []))]


def check_length(data: SheetData, path: str, least_mm: float, most_mm: float) -> Iterator[UnusualValue]:
    """Yield a length outside its usual range."""
    value = number_at(data, path)
    if value and abs(value) < least_mm:
        message = _("%(value)s mm is very little. If you meant metres, type “%(value)s m”.")
        yield UnusualValue(path, message % {"value": exact(value)})
    elif value and abs(value) > most_mm:
        yield UnusualValue(path, _("That is %(metres)s m. Is it right?") % {"metres": figure(value / 1000)})


def check_motor(data: SheetData) -> Iterator[UnusualValue]:
    """Yield an inertia that was probably meant in kg·cm², and a gear ratio that was probably meant the other way."""
    for path in ("drive.rotor_inertia_kg_m2", "drive.coupling_inertia_kg_m2"):
        if (inertia := number_at(data, path) or 0) >= 0.05:
            message = _("That suits a very large motor. If you meant kg·cm², type “%(value)s kg·cm²”.")
            yield UnusualValue(path, message % {"value": exact(inertia)})
    if 0 < (ratio := number_at(data, "drive.gear_ratio") or 0) < 1:
        inverse = numbers.show(float(f"{1 / ratio:.4g}"))
        message = _("With a ratio below 1, the motor turns slower than the screw or pulley. Is the gear a reduction?")
        yield UnusualValue("drive.gear_ratio", message, (_("Yes, %(ratio)s : 1") % {"ratio": inverse}, inverse))
