"""Whether the bolts alone hold a block against its side load. They slip long before the balls dent (ours)."""

import re
from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from calculator.engine import duty
from calculator.sizing.core.notices import WarningType
from calculator.sizing.core.rule import FULL_USAGE, OURS, Rule
from calculator.sizing.core.symbols import Input
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.rules import listed
from calculator.sizing.guide.stops import stop_loadings
from calculator.sizing.rail.length import LoadedBlocks
from calculator.sizing.result import Notice
from catalog.models import Rail
from common.formats import ceiled, floored

FRICTION = 0.1
SIDE_FIXING = WarningType("side_fixing", gettext_noop("Shoulders needed"))


def grip_n(rail: Rail) -> float | None:
    """Return the side force that two bolts of class 8.8 hold: 2 · 0.1 · T / (0.2·d). None for an unknown thread."""
    thread = re.match(r"M([1-9][0-9]*(?:\.[0-9]+)?)", rail.bolt)
    return 1000 * rail.bolt_torque_8_8_nm / float(thread[1]) if thread else None


def side_load_n(data: LoadedBlocks) -> float:
    """Return the peak of |Pz| + 0.1 · the lifting Py on any block, with crashes and stops."""
    loading = data.conditions.loading
    plus, minus = np.zeros((2, 1, 2 + len(loading.moment_axes)))
    plus[0, 1], minus[0, :2] = 1, (FRICTION, 1)
    loadings = (loading, *stop_loadings(data.sheet, data.conditions))
    return max(float(each.peak_n(duty.Weights(plus, minus)).max()) for each in loadings)


def needs_shoulders(data: LoadedBlocks, case: GuideCase) -> bool:
    """Return whether the bolts would slip, on a sheet that does not say what holds the blocks sideways."""
    grip = case.carriage.bolt_grip_n
    if grip is None or data.sheet.layout.side_fixing:
        return False
    return data.once(side_load_n, reads_loads=False) > grip * FULL_USAGE


def warnings(data: LoadedBlocks, case: GuideCase) -> Iterator[Notice]:
    """Yield the warning for a block that needs shoulders."""
    if needs_shoulders(data, case):
        message = gettext(
            "A block takes %(load)s N sideways, and its bolts hold only about %(grip)s N. Clamp rails and blocks "
            "against shoulders, and say so in the layout."
        )
        load_n = data.once(side_load_n, reads_loads=False)
        yield SIDE_FIXING(message, load=ceiled(load_n), grip=floored(case.carriage.bolt_grip_n or 0))


_LOAD = Input[LoadedBlocks]("Fz max", "side load on a block", "N", lambda d: d.once(side_load_n, reads_loads=False))
RULE = Rule[LoadedBlocks](
    "bolt_slip",
    _("Side load on the bolts"),
    label=_("Bolts slip"),
    source=OURS,
    limits=[_LOAD.at_most(listed("Fg", "grip of two bolts", "N", "bolt_grip_n"))],
    legend=_(
        "Fz max: the peak side load on a block, plus a tenth of what lifts it. Fg: what two bolts hold by friction."
    ),
    is_asked=lambda data: data.sheet.layout.side_fixing == "bolts",
)
