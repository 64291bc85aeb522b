"""What an engineer would prefer among the blocks that pass, for a sort of machine. All of it is ours."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine import drive
from calculator.engine.arrays import Floats
from calculator.engine.frame import G_M_S2
from calculator.sizing.core.rule import RuleSet, preference
from calculator.sizing.core.symbols import Input, Symbol, Unless
from calculator.sizing.guide.stops import drive_force_n
from calculator.sizing.rail.length import LoadedBlocks
from catalog.models import Block

LONG_STROKE_MM = 1000


def _size_factor(data: LoadedBlocks) -> float | None:
    """None where the sheet's own least size takes the duty's place."""
    duty = data.conditions.duty
    return duty.rail_size_factor if duty and data.sheet.requirements.min_size is None else None


def _moving_mass_kg(data: LoadedBlocks) -> float:
    return data.conditions.loading.drives * drive.moving_mass_kg(data.conditions.loading)


def _size_for_the_stroke(data: LoadedBlocks) -> float | None:
    return 20 if _size_factor(data) and data.sheet.motion.stroke_mm > LONG_STROKE_MM else None


def _is_short(data: LoadedBlocks) -> Floats:
    return np.array([isinstance(b.product, Block) and b.product.body == "short" for b in data.carriages], dtype=float)


def _lacks_tolerances(data: LoadedBlocks) -> Floats:
    asked = data.sheet.requirements
    return np.array([asked.min_size is None and asked.preload in b.unlisted_preloads for b in data.carriages], float)


_SIZE = Input[LoadedBlocks](
    "size", "size of the rail", "", lambda d: np.where((s := d.carriages.column("size")), s, np.nan)
)
_MOVED = Symbol("W", "what is moved", "kg")
_USUAL_SIZE = Symbol("size min", "size that is usual for it")
_SMALL = _("is small for this sort of machine")

PREFERENCES = RuleSet[LoadedBlocks](
    preference(
        "short_block",
        _("A short block has two bolts, and little stiffness against tilting"),
        label=_("Short block"),
        lacks=_("has a short body"),
        limits=[Unless(Input("short", "whether the body is short", "", _is_short))],
    ),
    preference(
        "rail_small",
        _("Usual rail size for this sort of machine"),
        label=_("Small rail"),
        lacks=_SMALL,
        inputs=[
            Input("kr", "size factor of the duty", "", _size_factor),
            Input("m", "moving mass", "kg", _moving_mass_kg),
            Input("Fx max", "peak drive force", "N", lambda data: drive_force_n(data, crash=True).max(1)),
            Input("g", "gravity", "m/s²", lambda data: G_M_S2),
        ],
        working=[_MOVED.equals("max(m; Fx max / g)"), _USUAL_SIZE.equals("min(kr·W^(1/3); 55)")],
        limits=[
            _SIZE.at_least(_USUAL_SIZE),
            _SIZE.at_least(Input("sizeS", "least size for a long stroke", "", _size_for_the_stroke)),
            _SIZE.at_least(Input("size req", "least size asked for", "", lambda d: d.sheet.requirements.min_size)),
        ],
        legend=_(
            "Machines of one sort keep their proportions, so the size grows with the cube root of what is moved, W. "
            "kr: the factor of this sort. sizeS: the least size for a stroke over 1000 mm."
        ),
    ),
    preference(
        "preload_unlisted",
        _("NBS lists no mounting tolerances for this size in this preload"),
        lacks=_("has no mounting tolerances in this preload"),
        limits=[Unless(Input("unlisted", "whether its tolerances are not listed", "", _lacks_tolerances))],
        misses_as="rail_small",
    ),
)
