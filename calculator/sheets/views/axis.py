"""From a rail sheet to a whole axis and back, and keeping the screw in step with the rails."""

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculator.sheets import drafts, drive_choice
from calculator.sheets.models import Draft
from calculator.sizing.axis import screw_link
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import SheetData, with_changes
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.result import Result
from calculator.sizing.validation import validate_section
from common import ratelimit


@require_POST
def add_screw(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Turn a rail draft into an axis. It stays the same draft, so there is no second rail sheet that could differ."""
    with drafts.changing(draft) as draft:
        # A sheet that the office holds keeps its kind.
        if draft.kind == "rail" and not draft.revises:
            if draft.typed or not _worked_out(drive_choice.as_axis(draft.data)):
                return redirect("sheets:result", draft.key)
            drive_choice.switch(draft, "", drive_choice.DriveChoice(drive_choice.SCREW))
    _check_is_axis(draft)
    return redirect("sheets:result", draft.key)


@require_POST
def follow(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Copy values from the rails to the screw. `take` is "changed", "all", or "none" to keep the screw's own."""
    _check_is_axis(draft)
    if (take := request.POST.get("take")) not in ("changed", "all", "none"):
        raise BadRequest("The form names no button.")
    with drafts.changing(draft) as draft:
        if groups := _worked_out(draft.data):
            names = list(groups) if take == "all" else screw_link.outdated(draft.data, groups)
            if take == "none":
                draft.data = with_changes(draft.data, screw_link.acknowledged(groups, names))
                messages.success(request, _("The screw keeps its own values."))
            elif names:
                draft.data = with_changes(draft.data, screw_link.followed(groups, names))
                message = _("The screw has taken its %(what)s from the rail sheet.")
                messages.success(request, message % {"what": screw_link.in_words(names)})
        else:
            messages.warning(request, _("Nothing was changed, because the rail sheet has no result yet."))
    page = request.POST.get("page", "")
    is_step = page in draft.form.pages
    return redirect("sheets:step", draft.key, page) if is_step else redirect("sheets:result", draft.key)


@require_POST
def rails_alone(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Copy the rail sheet into a new draft. The axis stays, with all that was typed for its screw."""
    _check_is_axis(draft)
    ratelimit.spend(request, "draft")
    copy = drafts.create(drive_choice.as_rail_sheet(draft.data), editor=draft.editor)
    messages.info(request, _("This is a copy of the rail sheet alone. It is not linked to the axis."))
    return redirect("sheets:result", copy.key)


def link_state(draft: Draft, result: Result | None) -> dict[str, object]:
    """Return the context of the notice that compares the screw's values with the rails'."""
    groups = screw_link.worked_out(result.rail) if isinstance(result, AxisResult) else _worked_out(draft.data)
    if not groups:
        return {"waiting": True}
    return {
        "outdated": screw_link.in_words(screw_link.outdated(draft.data, groups)),
        "linked": bool(draft.data.get("link")),
        "differing": screw_link.in_words(screw_link.differing(draft.data.get("screw"), groups)),
    }


def _worked_out(data: SheetData) -> screw_link.Groups:
    """Return the screw's values as the rails give them, or none while the rail sheet has no result."""
    try:
        sheet = validate_section(RailSheet, drive_choice.as_rail_sheet(data))
        return screw_link.worked_out(screw_link.size_rail(sheet))
    except SheetError:
        return {}


def _check_is_axis(draft: Draft) -> None:
    if draft.kind != "axis":
        raise Http404
