"""What rails and bushings must pass beyond the working cycle: a stop, and a push by hand. All of it is ours."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine import drive, guide
from calculator.engine.arrays import Floats
from calculator.engine.frame import G_M_S2
from calculator.sizing.core.rule import OURS, Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.guide import handover, rules
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.loads import Loaded, LoadedCarriages, without_noise
from calculator.sizing.guide.sheet import DutyGuideSheet
from calculator.sizing.stops import Stops
from common.formats import ceiled, floored

LoadedOnDuty = LoadedCarriages[DutyGuideSheet]
_NO_STOPS = Stops()


def stop_loadings(sheet: DutyGuideSheet, c: Conditions) -> list[guide.Loading]:
    """Return the loads in the harder of the sheet's two stops, if any, and in those of a machine's other axes."""
    own_m_s2 = _own_deceleration_m_s2(sheet, c)
    own = [c.loading.in_a_stop(own_m_s2)] if own_m_s2 else []
    return own + [loading for _m_s2, loading in c.other_stops]


def unchecked(c: Conditions) -> list[str]:
    """Return, in words, what the check of a stop leaves out."""
    has_rope = c.loading.rows.counterweight.any()
    if has_rope and isinstance(c.sheet, DutyGuideSheet) and _own_deceleration_m_s2(c.sheet, c) > G_M_S2:
        return [gettext("the jerk of the counterweight's rope, which goes slack in a stop")]
    return []


def drive_force_n(data: Loaded, *, crash: bool) -> Floats:
    """Return the largest force on all drives together, as (carriage, phase). `crash` counts the loads of q = 0."""
    loading = data.conditions.loading
    friction_n = loading.cycle.direction * handover.friction_n(data.conditions, data.carriages, data.loads)[1]
    extremes_n = loading.drives * data.once(_with_crashes_n if crash else _without_crashes_n, reads_loads=False)
    force_n: Floats = np.abs(extremes_n[:, None] + friction_n).max(0)
    return force_n


def _with_crashes_n(data: Loaded) -> Floats:
    return np.array(drive.extremes_n(data.conditions.loading, crash=True))


def _without_crashes_n(data: Loaded) -> Floats:
    return np.array(drive.extremes_n(data.conditions.loading, crash=False))


def _deceleration_m_s2(sheet: DutyGuideSheet, c: Conditions) -> float:
    return max([_own_deceleration_m_s2(sheet, c), *(m_s2 for m_s2, _loading in c.other_stops)])


def _own_deceleration_m_s2(sheet: DutyGuideSheet, c: Conditions) -> float:
    stops, speed_m_s = sheet.stops or _NO_STOPS, c.loading.cycle.fastest_m_s
    return max(stops.emergency_m_s2(speed_m_s), stops.buffer_m_s2(speed_m_s, c.loading.gravity_along_m_s2))


def _stop_load_n(data: LoadedOnDuty) -> Floats | None:
    weights = guide.weights_of(data.carriages.ratings, data.conditions.loading.moment_axes)
    peaks_n = [loading.peak_n(weights).max((1, 2)) for loading in stop_loadings(data.sheet, data.conditions)]
    return without_noise(np.max(peaks_n, 0)) if peaks_n else None


def _push_n(data: LoadedOnDuty) -> Floats:
    loading = data.conditions.loading
    is_steady = [phase.stage == "constant" for phase in loading.cycle.phases]
    if any(is_steady):
        push_n: Floats = drive_force_n(data, crash=False)[:, is_steady].max(1)
    else:  # a machine's axis that no step moves can still be pushed
        friction_n = handover.friction_n(data.conditions, data.carriages, data.loads)[1].max(1)
        push_n = loading.drives * drive.holding_force_n(loading) + friction_n
    return push_n


_DECELERATION = Input[LoadedOnDuty](
    "aS", "deceleration in the harder stop", "m/s²", lambda data: _deceleration_m_s2(data.sheet, data.conditions)
)
_LOAD = Input[LoadedOnDuty]("PS", "peak load in a stop", "N", lambda data: data.once(_stop_load_n, reads_loads=False))
_ASKED = Input[LoadedOnDuty](
    "asS req", "static safety asked for in a stop", "", lambda d: max((d.sheet.stops or _NO_STOPS).static_safety, 1)
)
_SAFETY = Symbol("asS", "static safety factor in a stop")
_LOAD_LINE = _LOAD.explained_as("Σ P(aS)", show=ceiled, beside=[_DECELERATION])
_PUSH = Input("Fh", "force to push it by hand", "N", _push_n)
_MOST_PUSH = Input[LoadedOnDuty]("Fh max", "push allowed", "N", lambda data: data.sheet.requirements.max_push_n)
PUSH_LIMIT = _PUSH.at_most(_MOST_PUSH)

STOP_RULE = Rule[LoadedOnDuty](
    "stop_safety",
    _("Static safety in a stop"),
    source=OURS,
    inputs=[rules.CONTACT, rules.STATIC_RATING],
    working=[_LOAD_LINE, _SAFETY.equals("fc·C0 / PS", show=floored)],
    limits=[_SAFETY.at_least(_ASKED)],
    legend=_(
        "aS: the deceleration of the emergency stop or at the buffer, whichever is harder. PS: the peak load then."
    ),
    is_asked=lambda data: _deceleration_m_s2(data.sheet, data.conditions),
)
SOFT_SHAFT_STOP_RULE = replace(
    STOP_RULE,
    inputs=[*STOP_RULE.inputs, rules.HARDNESS],
    working=[_LOAD_LINE, _SAFETY.equals("fH·fc·C0 / PS", show=floored)],
)
PUSH_RULE = Rule[LoadedOnDuty](
    "push_force",
    _("Force to push by hand"),
    source=OURS,
    limits=[PUSH_LIMIT],
    legend=_("Fh: the largest force at steady speed, with weight, friction and seals."),
    is_fit=True,
    is_asked=lambda data: data.sheet.requirements.max_push_n,
)
