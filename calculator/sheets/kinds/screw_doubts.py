"""Values of a screw sheet that are legal but unlikely, and what a step of the cycle means in words."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.sheets.kinds.doubting import length_doubts
from calculator.sheets.kinds.motor import motor_doubts
from calculator.sheets.steps import Data, Doubt, number_at
from common.formats import exact, figure


def screw_doubts(data: Data) -> Iterator[Doubt]:
    yield from length_doubts(data, "screw.nominal_diameter_mm", 2, 300)
    yield from length_doubts(data, "screw.lead_mm", 0.3, 300)
    for path in ("screw.total_length_mm", "mounting.free_length_mm"):
        yield from length_doubts(data, path, 20, 15_000)
    yield from length_doubts(data, "screw.stroke_mm", 3, 15_000)
    yield from _cycle(data)
    yield from motor_doubts(data)
    if (number_at(data, "requirements.life_h") or 100) < 100:
        yield Doubt("requirements.life_h", _("That is a very short life. One shift for a year is about 2000 h."))
    if (number_at(data, "requirements.life_mrev") or 0) >= 1e6:
        yield Doubt("requirements.life_mrev", _("The life is in millions of revolutions: type 1 for one million."))
    for path in ("nut.dynamic_rating_n", "nut.static_rating_n"):
        if (number_at(data, path) or 200) < 200:
            yield Doubt(path, _("That is a very low rating. If you meant kilonewtons, type “kN” after it."))


def _cycle(data: Data) -> Iterator[Doubt]:
    rows = data.get("cycle") or []
    for index, row in enumerate(rows):
        if abs(number_at(row, "load_n") or 0) > 1e6:
            yield Doubt(f"cycle.{index}.load_n", _("That is the weight of more than 100 tonnes. Is it right?"))
        if (number_at(row, "speed_rpm") or 0) > 10_000:
            yield Doubt(f"cycle.{index}.speed_rpm", _("That is very fast for a ball screw. Is it right?"))
        if (speed := number_at(row, "speed_m_min") or 0) > 200:
            message = _("That is very fast for a ball screw. If you meant mm/min, type “%(value)s mm/min”.")
            yield Doubt(f"cycle.{index}.speed_m_min", message % {"value": exact(speed)})
    if 0 < _share_percent(data) <= 1.001:
        yield Doubt("cycle", _("The shares are in per cent, and add up to 1 at most. Type 30 for 0.3."))


def _share_percent(data: Data) -> float:
    return sum(number_at(row, "q_percent") or 0 for row in data.get("cycle") or [])


def step_words(row: Data, data: Data) -> str:
    """The speed in its other unit; under the last row, also the sum of the shares."""
    lead_mm, rpm, m_min = number_at(data, "screw.lead_mm"), number_at(row, "speed_rpm"), number_at(row, "speed_m_min")
    said = []
    if 0 in (rpm, m_min):
        said.append(_("At rest: it counts for the hours and the static safety."))
    elif lead_mm and rpm:
        said.append(_("That is %(speed)s m/min.") % {"speed": figure(rpm * lead_mm / 1000)})
    elif lead_mm and m_min:
        said.append(_("That is %(speed)s rpm.") % {"speed": figure(1000 * m_min / lead_mm, 4)})
    elif rpm and not data.get("nut"):
        said.append(_("The lead is open: give this speed in m/min."))
    if row is (data.get("cycle") or [None])[-1] and (total := _share_percent(data)):
        said.append(_("The shares add up to %(sum)s %%.") % {"sum": figure(total, 4)})
    return " ".join(said)
