"""What a rail sheet works out for the screw sheet, and whether the screw sheet has kept up with it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator import kinds
from calculator.engine.frame import G_M_S2, gravity_m_s2
from calculator.sizing.axis import duty, marks
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.result import Drive, GuideSelected
from calculator.sizing.paths import value_at
from calculator.sizing.rail.result import RailResult
from calculator.sizing.rail.sheet import RailSheet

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
    slope = _slope(sheet)
    static_n = max(drive.peak_force_n, drive.holding_force_n)
    cycle = duty.cycle_of(rail, _working_drive(rail))
    return {
        "cycle": {
            "cycle": cycle,
            "requirements.max_static_load_n": max(duty.tidy_load_n(static_n), *(s["load_n"] for s in cycle)),
            "drive.top_speed_m_min": duty.tidy(60 * rail.top_speed_m_s),
            "drive.moving_mass_kg": duty.tidy(drive.moving_mass_kg),
        },
        # Each candidate has lengths of its own, so following the rails means leaving them open.
        "lengths": {"mounting.free_length_mm": None, "screw.total_length_mm": None},
        "position": {"mounting.position": "horizontal" if not slope else "vertical" if slope == 1 else "inclined"},
        "life": {
            "requirements.life_km": asked.life_km,
            "requirements.life_h": asked.life_h,
            "requirements.reliability_percent": asked.reliability_percent,
        },
    }


def inherited(rail: RailResult) -> dict[str, Any]:
    """What the screw always takes from the rails as they are now, unless it has its own. None: nothing."""
    asked, drive = rail.sheet.requirements, _block(rail).drive
    return {
        "requirements.load_factor": asked.load_factor,
        "requirements.temperature_c": asked.temperature_c if "temperature_c" in asked.model_fields_set else None,
        "drive.holding_load_n": duty.tidy_load_n(drive.holding_force_n) if _slope(rail.sheet) else None,
    }


def _slope(sheet: RailSheet) -> float:
    return float(abs(gravity_m_s2(alpha_deg=sheet.layout.alpha_deg, beta_deg=sheet.layout.beta_deg)[0]) / G_M_S2)


def _block(rail: RailResult) -> GuideSelected:
    if rail.shown is None:
        message = _("The screw's loads need a block, for its friction. Allow any kind of block, or name one.")
        raise SheetError(FieldError("rail.requirements.block_kind", message))
    return rail.shown


def _working_drive(rail: RailResult) -> Drive:
    """The same block's drive forces without the loads of q = 0."""
    sheet, block = rail.sheet, _block(rail)
    loads = {name: [load for load in getattr(sheet, name) if load.q_percent] for name in ("forces", "moments")}
    if all(len(kept) == len(getattr(sheet, name)) for name, kept in loads.items()):
        return block.drive
    changes = loads | {"block": sheet.block or block.designation}
    return _block(size_rail(sheet.model_copy(update=changes))).drive


def _own(screw: Any, values: Mapping[str, Any]) -> dict[str, Any]:
    """A group as the screw sheet's data has it, with the rails' values in its gaps."""
    return {path: value if (own := value_at(screw, path)) is None else own for path, value in values.items()}


def differing(screw: Any, groups: Groups) -> Iterator[str]:
    """The groups in which a screw sheet's data has values of its own."""
    return (name for name, values in groups.items() if not marks.alike(name, _own(screw, values), values))


def outdated(sheet: Mapping[str, Any], groups: Groups) -> list[str]:
    """The groups that the rails have changed since the screw took them over, in an axis sheet's data."""
    link, screw, stroke_mm = sheet.get("link") or {}, sheet.get("screw"), value_at(sheet, "rail.motion.stroke_mm")
    return [
        name
        for name, values in groups.items()
        if link.get(name)
        and not marks.is_current(name, link[name], own=_own(screw, values), now=values, stroke_mm=stroke_mm)
    ]


def acknowledged(groups: Groups, names: Iterable[str]) -> dict[str, Any]:
    """The changes to an axis sheet that keep the screw's own values, and note the rail's as seen."""
    return {f"link.{name}": marks.of(name, groups[name]) for name in names}


def followed(groups: Groups, names: Iterable[str]) -> dict[str, Any]:
    """The changes to an axis sheet that write these groups into its screw sheet."""
    taken = {name: groups[name] for name in names}
    changes = {f"screw.{path}": value for values in taken.values() for path, value in values.items()}
    return changes | acknowledged(groups, taken)


def in_words(names: Iterable[str]) -> str:
    return ", ".join(str(GROUP_LABELS[name]) for name in names)
