"""What a rail sheet works out for the screw sheet, and whether the screw sheet has kept up with it."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from math import ceil
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine.frame import G_M_S2
from calculator.sizing import kinds
from calculator.sizing.axis import duty
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.result import Drive, GuideSelected
from calculator.sizing.paths import value_at
from calculator.sizing.rail.result import RailResult
from calculator.sizing.rail.sheet import RailSheet

# Room for the longest single nut and some overrun, and for the two machined ends.
NUT_ROOM_MM, ENDS_MM = 150, 120
GROUP_LABELS = {
    "cycle": gettext_lazy("working cycle"),
    "lengths": gettext_lazy("lengths"),
    "position": gettext_lazy("position"),
    "life": gettext_lazy("required life"),
}

# For each group of `Link`, the paths in the screw sheet and their values. None: the rail sheet asks nothing.
Groups = dict[str, dict[str, Any]]


def size_rail(sheet: RailSheet) -> RailResult:
    try:
        result = kinds.get("rail").size(sheet)
    except SheetError as error:
        raise error.under("rail.") from None
    assert isinstance(result, RailResult)
    return result


def worked_out(rail: RailResult) -> Groups:
    sheet, asked, drive = rail.sheet, rail.sheet.requirements, _block(rail).drive
    free_mm = 10 * ceil((sheet.motion.stroke_mm + NUT_ROOM_MM) / 10)
    slope = abs(duty.gravity_along_m_s2(sheet)) / G_M_S2
    static_n = max(drive.peak_force_n, duty.holding_force_n(sheet))
    cycle = duty.cycle_of(rail, _working_drive(rail))
    return {
        "cycle": {
            "cycle": cycle,
            "requirements.max_static_load_n": max(duty.tidy_load_n(static_n), *(s["load_n"] for s in cycle)),
            "drive.top_speed_m_min": duty.tidy(60 * rail.top_speed_m_s),
            "drive.moving_mass_kg": duty.tidy(max(duty.moving_mass_kg(sheet, stroke) for stroke in duty.STROKES)),
        },
        "lengths": {"mounting.free_length_mm": free_mm, "screw.total_length_mm": free_mm + ENDS_MM},
        "position": {"mounting.position": "horizontal" if not slope else "vertical" if slope == 1 else "inclined"},
        "life": {
            "requirements.life_km": asked.life_km,
            "requirements.life_h": asked.life_h,
            "requirements.reliability_percent": asked.reliability_percent,
        },
    }


def _block(rail: RailResult) -> GuideSelected:
    if rail.shown is None:
        message = _("The screw's loads need a block, for its friction. Allow any kind of block, or name one.")
        raise SheetError(FieldError("rail.requirements.block_kind", message))
    return rail.shown


def _working_drive(rail: RailResult) -> Drive:
    """The same block's drive forces without the loads of q = 0."""
    sheet, block = rail.sheet, _block(rail)
    forces = [force for force in sheet.forces if force.q_percent]
    if len(forces) == len(sheet.forces):
        return block.drive
    changes = {"forces": forces, "block": sheet.block or block.designation}
    return _block(size_rail(sheet.model_copy(update=changes))).drive


def fingerprint(values: Mapping[str, Any]) -> str:
    """Without the steps' names, which change with the language."""
    steps = [{key: value for key, value in step.items() if key != "name"} for step in values.get("cycle") or ()]
    # The form and the database may each turn 15.0 into 15.
    text = json.dumps(json.loads(json.dumps({**values, "cycle": steps}), parse_int=float), sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def differing(screw: Any, groups: Groups) -> Iterator[str]:
    """The groups in which a screw sheet's data has values of its own."""
    for name, values in groups.items():
        own = {path: given for path in values if (given := value_at(screw, path)) is not None}
        if fingerprint(values | own) != fingerprint(values):
            yield name


def outdated(link: Mapping[str, Any], groups: Groups) -> list[str]:
    return [name for name, values in groups.items() if link.get(name) and link[name] != fingerprint(values)]


def acknowledged(groups: Groups, names: Iterable[str]) -> dict[str, Any]:
    """The changes to an axis sheet that keep the screw's own values, and note the rail's as seen."""
    return {f"link.{name}": fingerprint(groups[name]) for name in names}


def followed(groups: Groups, names: Iterable[str]) -> dict[str, Any]:
    """The changes to an axis sheet that write these groups into its screw sheet."""
    taken = {name: groups[name] for name in names}
    changes = {f"screw.{path}": value for values in taken.values() for path, value in values.items()}
    return changes | acknowledged(groups, taken)


def in_words(names: Iterable[str]) -> str:
    return ", ".join(str(GROUP_LABELS[name]) for name in names)
