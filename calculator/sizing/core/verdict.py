"""A result's answer in one or two sentences."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import WarningType
from calculator.sizing.result import Notice, Selected
from calculator.sizing.sheet import Sheet

NO_LIFE = WarningType("no_life", gettext_noop("Life not checked"))


def sentence(selected: Selected | None, nearest: Selected | None, recommended: str | None, reason: str = "") -> str:
    """Return the verdict. `reason` is a sentence that says why the recommended product comes first."""
    if selected is None:
        if nearest is None:
            return _(
                "The catalogue has no product of the kind asked for. Widen the choice, or ask the technical office."
            )
        if nearest.fails_only_motor:
            return _motor_is_the_limit(nearest)
        if nearest.fails_only_drive:
            return _drive_is_the_limit(nearest)
        message = _("No product passes. The nearest is %(name)s, which is stopped by: %(reasons)s.")
        return message % {"name": nearest.designation, "reasons": _reasons(nearest)}
    names = {"name": selected.designation, "recommended": recommended}
    if selected.fails_only_motor:
        said = [_motor_is_the_limit(selected)]
    elif selected.fails_only_drive:
        said = [_drive_is_the_limit(selected)]
    elif not selected.passes:
        said = [_("%(name)s does not pass: %(reasons)s.") % (names | {"reasons": _reasons(selected)})]
    elif selected.needs_shoulders:
        said = [_("%(name)s passes every check, if rails and blocks are clamped against shoulders.") % names]
    else:
        said = [_("%(name)s passes every check.") % names]
    if recommended and recommended != selected.designation and recommended not in reason:
        said.append(_("We recommend %(recommended)s.") % names)
    if recommended and reason:
        said.append(reason)
    if left_out := unchecked(selected):
        said.append(not_checked(left_out))
    return " ".join(said)


def unchecked(selected: Selected) -> list[str]:
    """Return, in words, what a pass does not cover."""
    left_out = [*([_("the life, as none was asked for")] if life_warning(selected) else []), *selected.unchecked]
    return sorted(left_out, key=lambda words: words != the_notes())


def not_checked(left_out: list[str]) -> str:
    """Return the sentence that lists what a pass does not cover."""
    return _("Not checked: %(what)s.") % {"what": "; ".join(left_out)}


def the_notes() -> str:
    """Return the words for a sheet's notes in that list. They come first."""
    return _("the notes")


def notes(sheet: Sheet) -> list[str]:
    """Return those words if the sheet has a note: no rule reads what the customer writes."""
    return [the_notes()] if sheet.has_notes else []


def without_notes(verdict: str) -> str:
    """Return a verdict without those words."""
    alone = not_checked([the_notes()])
    start = alone.removesuffix(".")
    return verdict.replace(f" {alone}", "").replace(f"{start}; ", start.removesuffix(the_notes()))


def life_warning(shown: Selected | None) -> list[Notice]:
    """Return a warning if no life was asked for."""
    if shown and any(check.code == "life" and check.limit is None for check in shown.checks):
        return [NO_LIFE(_("No life was asked for, so none was checked. Give the life that you need."))]
    return []


def _motor_is_the_limit(shown: Selected) -> str:
    message = _("The motor is the limit. %(name)s passes every other check, but needs more from it: %(reasons)s.")
    return message % {"name": shown.designation, "reasons": _reasons(shown)}


def _drive_is_the_limit(shown: Selected) -> str:
    message = _("The drive is the limit. %(name)s passes its own checks, but the drive fails: %(reasons)s.")
    return message % {"name": shown.designation, "reasons": _reasons(shown)}


def _reasons(selected: Selected) -> str:
    # A result that an earlier release stored has no failing sentences.
    return "; ".join(check.failure or check.title for check in selected.checks if not check.passes)
