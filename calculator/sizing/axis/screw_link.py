"""What a rail sheet works out for the screw sheet, and whether the screw sheet has kept up with it."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.sizing import kinds
from calculator.sizing.axis import fingerprints
from calculator.sizing.axis.handover import Groups as Groups
from calculator.sizing.axis.handover import Handover, handover_of
from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.result import DriveForces, GuideSelected
from calculator.sizing.paths import Changes, SheetData, value_at, with_changes
from calculator.sizing.rail.result import RailResult
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.validation import validate_section

GROUP_LABELS = {
    "cycle": gettext_lazy("working cycle"),
    "lengths": gettext_lazy("lengths"),
    "position": gettext_lazy("position"),
    "life": gettext_lazy("required life"),
}


def size_rail(sheet: RailSheet) -> RailResult:
    """Return the rails' result. Errors stand under "rail."."""
    try:
        result = kinds.get("rail").size(sheet)
    except SheetError as error:
        raise error.under("rail.") from None
    assert isinstance(result, RailResult)
    return result


def handover(rail: RailResult) -> Handover:
    """Return what the rails hand to their screw."""
    return handover_of(rail, _block(rail).drive, working=_working_drive(rail))


def worked_out(rail: RailResult) -> Groups:
    """Return the values that the rails give the screw, by group."""
    return handover(rail).groups()


def _block(rail: RailResult) -> GuideSelected:
    if rail.shown is None:
        message = _("The screw's loads need a block, for its friction. Allow any kind of block, or name one.")
        raise SheetError(FieldError("rail.requirements.block_kind", message))
    return rail.shown


def _working_drive(rail: RailResult) -> DriveForces:
    """The same block's drive forces without the loads of q = 0."""
    sheet, block = rail.sheet, _block(rail)
    forces, moments = [f for f in sheet.forces if f.q_percent], [m for m in sheet.moments if m.q_percent]
    if len(forces) + len(moments) == len(sheet.forces) + len(sheet.moments):
        return block.drive
    changes = {"forces": forces, "moments": moments, "block": sheet.block or block.designation}
    return _block(size_rail(sheet.model_copy(update=changes))).drive


def _own(screw: object, values: Changes) -> Changes:
    """A group as the screw sheet's data has it, with the rails' values in its gaps."""
    return {path: value if (own := value_at(screw, path)) is None else own for path, value in values.items()}


def differing(screw: object, groups: Groups) -> Iterator[str]:
    """Yield the groups in which a screw sheet's data has values of its own."""
    return (name for name, values in groups.items() if not fingerprints.alike(name, _own(screw, values), values))


def outdated(sheet: SheetData, groups: Groups) -> list[str]:
    """Return the groups that the rails have changed since the screw took them over, in an axis sheet's data."""
    link, screw, stroke_mm = sheet.get("link") or {}, sheet.get("screw"), value_at(sheet, "rail.motion.stroke_mm")
    return [
        name
        for name, values in groups.items()
        if link.get(name)
        and not fingerprints.is_current(name, link[name], own=_own(screw, values), now=values, stroke_mm=stroke_mm)
    ]


def acknowledged(groups: Groups, names: Iterable[str]) -> Changes:
    """Return the changes to an axis sheet that keep the screw's own values, and note the rail's as seen."""
    return {f"link.{name}": fingerprints.of(name, groups[name]) for name in names}


def followed(groups: Groups, names: Iterable[str]) -> Changes:
    """Return the changes to an axis sheet that write these groups into its screw sheet."""
    taken = {name: groups[name] for name in names}
    changes = {f"screw.{path}": value for values in taken.values() for path, value in values.items()}
    return changes | acknowledged(groups, taken)


def with_screw_following(sheet: AxisSheet, rail: RailResult, changes: Changes) -> Changes:
    """Return the changes, and those that let a screw which has kept up with the rails follow them."""
    if not (sheet.link.cycle and any(path.startswith("rail.") for path in changes)):
        return changes
    data = with_changes(sheet.data(), changes)
    own = {*differing(data.get("screw"), worked_out(rail))}
    groups = worked_out(size_rail(sheet.for_part(validate_section(RailSheet, data["rail"]))))
    return changes | followed(groups, (name for name in outdated(data, groups) if name not in own))


def in_words(names: Iterable[str]) -> str:
    """Return the groups' names as a translated list."""
    return ", ".join(str(GROUP_LABELS[name]) for name in names)
