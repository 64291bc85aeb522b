"""Values of a screw sheet that are legal but unlikely."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.sizing.paths import SheetData, number_at
from calculator.sizing.plausibility.base import UnusualValue, check_length, check_motor
from common.formats import exact


def check_screw(data: SheetData) -> Iterator[UnusualValue]:
    """Yield the unusual values of a screw sheet."""
    yield from check_length(data, "screw.nominal_diameter_mm", 2, 300)
    yield from check_length(data, "screw.lead_mm", 0.3, 300)
    for path in ("screw.total_length_mm", "mounting.free_length_mm"):
        yield from check_length(data, path, 20, 15_000)
    yield from check_length(data, "screw.stroke_mm", 3, 15_000)
    yield from _check_cycle(data)
    yield from check_motor(data)
    if (number_at(data, "requirements.life_h") or 100) < 100:
        yield UnusualValue("requirements.life_h", _("That is a very short life. One shift for a year is about 2000 h."))
    if (number_at(data, "requirements.life_mrev") or 0) >= 1e6:
        yield UnusualValue(
            "requirements.life_mrev", _("The life is in millions of revolutions: type 1 for one million.")
        )
    for path in ("nut.dynamic_rating_n", "nut.static_rating_n"):
        if (number_at(data, path) or 200) < 200:
            yield UnusualValue(path, _("That is a very low rating. If you meant kilonewtons, type “kN” after it."))


def _check_cycle(data: SheetData) -> Iterator[UnusualValue]:
    rows = data.get("cycle") or []
    for index, row in enumerate(rows):
        if abs(number_at(row, "load_n") or 0) > 1e6:
            yield UnusualValue(f"cycle.{index}.load_n", _("That is the weight of more than 100 tonnes. Is it right?"))
        if (number_at(row, "speed_rpm") or 0) > 10_000:
            yield UnusualValue(f"cycle.{index}.speed_rpm", _("That is very fast for a ball screw. Is it right?"))
        if (speed := number_at(row, "speed_m_min") or 0) > 200:
            message = _("That is very fast for a ball screw. If you meant mm/min, type “%(value)s mm/min”.")
            yield UnusualValue(f"cycle.{index}.speed_m_min", message % {"value": exact(speed)})
    if 0 < total_share_percent(data) <= 1.001:
        yield UnusualValue("cycle", _("The shares are in per cent, and add up to 1 at most. Type 30 for 0.3."))


def total_share_percent(data: SheetData) -> float:
    """Return the sum of the time shares of the cycle's steps."""
    return sum(number_at(row, "q_percent") or 0 for row in data.get("cycle") or [])
