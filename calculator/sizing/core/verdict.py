"""A result's answer in one or two sentences."""

from django.utils.translation import gettext as _

from calculator.sizing.facts import notice
from calculator.sizing.result import Check, Notice, Selected
from common.formats import ceiled, figure, floored


def sentence(
    selected: Selected | None, nearest: Selected | None, recommended: str | None, *, smallest: bool = True
) -> str:
    """`smallest` is false where a smaller product passes too, but not on standard supports."""
    if selected is None:
        if nearest is None:
            return _(
                "The catalogue has no product of the kind asked for. Widen the choice, or ask the technical office."
            )
        message = _("No product passes. The nearest is %(name)s, which is stopped by: %(reasons)s.")
        return message % {"name": nearest.designation, "reasons": _reasons(nearest)}
    names = {"name": selected.designation, "recommended": recommended}
    if not selected.passes:
        said = [_("%(name)s does not pass: %(reasons)s.") % (names | {"reasons": _reasons(selected)})]
    elif selected.designation != recommended:
        said = [_("%(name)s passes every check.") % names]
    elif smallest:
        said = [_("%(name)s is the smallest product that passes every check.") % names]
    else:
        said = [_("%(name)s is the smallest product that passes every check on standard supports.") % names]
    if recommended and recommended != selected.designation:
        words = (
            _("The smallest product that passes is %(recommended)s.")
            if smallest
            else _("We recommend %(recommended)s.")
        )
        said.append(words % names)
    if left_out := unchecked(selected):
        said.append(_("Not checked: %(what)s.") % {"what": "; ".join(left_out)})
    return " ".join(said)


def unchecked(selected: Selected) -> list[str]:
    return [*([_("the life, as none was asked for")] if life_warning(selected) else []), *selected.unchecked]


def life_warning(shown: Selected | None) -> list[Notice]:
    if shown and any(check.code == "life" and check.limit is None for check in shown.checks):
        return [notice("no_life", _("No life was asked for, so none was checked. Give the life that you need."))]
    return []


def _reasons(selected: Selected) -> str:
    return "; ".join(_reason(check) for check in selected.checks if not check.passes)


def _reason(check: Check) -> str:
    # An abbreviation such as RMS keeps its capitals.
    rule = check.title if check.title[:2].isupper() else check.title[:1].lower() + check.title[1:]
    if check.value is None or check.limit is None:
        return rule
    low = check.sense == ">="
    message = (
        _("%(rule)s (%(value)s, at least %(limit)s needed)")
        if low
        else _("%(rule)s (%(value)s, at most %(limit)s allowed)")
    )
    value = (floored if low else ceiled)(check.value)
    return message % {
        "rule": rule,
        "value": f"{value} {check.unit}".strip(),
        "limit": f"{figure(check.limit, 5)} {check.unit}".strip(),
    }
