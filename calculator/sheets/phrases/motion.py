"""A ramp as an acceleration, and the top speed as a stroke's time. Speeds are rounded up and ramp times down."""

import re
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR
from math import sqrt

from django.utils.translation import gettext as _

from calculator.sheets.phrases.quantities import amount, amount_with_unit, rounded, text_at
from calculator.sheets.steps import Data, ParsedValue, PendingError
from calculator.sizing.paths import number_at
from common.formats import ceiled, exact
from common.numbers import NumberError

SPEED, ACCEL, DECEL, STROKE = "speed_m_s", "accel_time_s", "decel_time_s", "stroke_mm"
_THE_STROKE = r"(?:(?:this|the|one|a|questa|la|una|esta) +)?(?:stroke|corsa|carrera)"
_MOVE = re.compile(rf"(?:(?:{_THE_STROKE}|(?P<length>[.,]?\d.*?)) +)?(?:in|en) +(?P<time>[.,]?\d.*)", re.IGNORECASE)


@dataclass(frozen=True)
class _Move:
    length_mm: float | None  # None: the stroke
    time_s: float


@dataclass(frozen=True)
class _Ramp:
    """A ramp that takes `time_s` + `s_per_m_s` · v."""

    time_s: float = 0
    s_per_m_s: float = 0


def speed(motion: Data) -> ParsedValue | None:
    """Return the speed for “in 1.5 s” in its own field, or, if that is empty, for “1.2 m in 1.5 s” in the stroke's."""
    move = _move(motion)
    if move is None:
        return None
    length_mm = move.length_mm or _stroke_mm(motion)
    up, down = (_other(motion, name) for name in (ACCEL, DECEL))
    # T = s / v + (ta + td) / 2
    length_m, fixed_s, per_m_s = length_mm / 1000, (up.time_s + down.time_s) / 2, (up.s_per_m_s + down.s_per_m_s) / 2
    least_s = fixed_s + sqrt(fixed_s**2 + 4 * per_m_s * length_m)
    if move.time_s < least_s * (1 - 1e-9):
        message = _("With these ramps the move takes at least %(time)s s. Give that, or harder ramps.")
        raise NumberError(message % {"time": ceiled(least_s)})
    rest_s = move.time_s - fixed_s
    speed_m_s = 2 * length_m / (rest_s + sqrt(max(rest_s**2 - 4 * per_m_s * length_m, 0)))
    how = _("%(length)s mm in %(time)s s") % {"length": exact(length_mm), "time": exact(move.time_s)}
    return ParsedValue(rounded(speed_m_s, ROUND_CEILING), how)


def ramp_time(name: str, motion: Data) -> ParsedValue | None:
    """Return a ramp's time for a typed acceleration, or the time proposed for an empty field.

    An empty braking time is that of accelerating. If both are empty, each is a third of the stroke's given time.
    """
    is_empty = motion.get(name) is None
    if is_empty and name == DECEL and motion.get(ACCEL) is None and not _is_timed(motion):
        raise PendingError("")
    ramp = _other(motion, name) if is_empty and (name == DECEL or _has_thirds(motion)) else _own(motion, name)
    if ramp is None:
        return None
    time_s = rounded(ramp.s_per_m_s * _speed_m_s(motion), ROUND_FLOOR) if ramp.s_per_m_s else ramp.time_s
    if not is_empty:
        return ParsedValue(time_s)
    return ParsedValue(time_s, _("a third of the stroke's time") if _has_thirds(motion) else _("as for accelerating"))


def stroke(motion: Data) -> ParsedValue | None:
    """Return the length in “1.2 m in 1.5 s”, typed in its own field or, if that is empty, in the speed's."""
    if motion.get(STROKE) is None:
        try:
            move = _read_move(text_at(motion, SPEED))
        except NumberError:
            raise PendingError("") from None
    else:
        move = _read_move(text_at(motion, STROKE))
        if move and motion.get(SPEED) is not None:
            raise NumberError(_("The top speed sets the stroke's time. Empty it, or give the stroke alone."))
    return ParsedValue(move.length_mm) if move and move.length_mm else None


def _read_move(text: str) -> _Move | None:
    found = _MOVE.fullmatch(text)
    if found is None:
        return None
    length_mm = amount(found["length"], "mm", text, found.start("length")) if found["length"] else None
    return _Move(length_mm, amount(found["time"], "s", text, found.start("time")))


def _move(motion: Data) -> _Move | None:
    if motion.get(SPEED) is not None:
        text = text_at(motion, SPEED)
        return _Move(None, time_s) if (time_s := amount_with_unit(text, "s")) else _read_move(text)
    try:
        return _read_move(text_at(motion, STROKE))
    except NumberError:
        raise PendingError("") from None


def _is_timed(motion: Data) -> bool:
    try:
        return _move(motion) is not None
    except NumberError:
        return True


def _has_thirds(motion: Data) -> bool:
    return motion.get(ACCEL) is None and motion.get(DECEL) is None and _is_timed(motion)


def _own(motion: Data, name: str) -> _Ramp | None:
    acceleration_m_s2 = amount_with_unit(text_at(motion, name), "m/s²")
    return _Ramp(s_per_m_s=1 / acceleration_m_s2) if acceleration_m_s2 else None


def _other(motion: Data, name: str) -> _Ramp:
    """Return a ramp that another field depends on. Its errors are shown at its own field."""
    try:
        if _has_thirds(motion) and (move := _move(motion)):
            return _Ramp(rounded(move.time_s / 3, ROUND_FLOOR))
        name = ACCEL if motion.get(name) is None else name
        time_s = number_at(motion, name) or 0
        if ramp := _Ramp(time_s) if time_s > 0 else _own(motion, name):
            return ramp
    except NumberError:
        pass
    raise PendingError(_("It is worked out once the ramps are given.") if motion.get(ACCEL) is None else "")


def _speed_m_s(motion: Data) -> float:
    try:
        timed = speed(motion)
    except NumberError:
        raise PendingError("") from None
    speed_m_s = timed.value if timed else number_at(motion, SPEED) or 0
    if speed_m_s <= 0:
        raise PendingError(_("It is worked out once the top speed is given."))
    return speed_m_s


def _stroke_mm(motion: Data) -> float:
    stroke_mm = number_at(motion, STROKE) or 0
    if stroke_mm <= 0:
        raise PendingError(_("It is worked out once the stroke is given."))
    return stroke_mm
