"""A machine gains or loses its third axis."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from calculator.sheets import axis_names, drafts
from calculator.sheets.models import Draft
from calculator.sheets.views.home import create


@require_POST
def add_axis(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Add a third axis, with the requirements of the second."""
    with drafts.changing(draft) as draft:
        if len(axes := _axes(draft)) < 3:
            draft.data = draft.data | {"axes": [*axes, {"requirements": axes[-1].get("requirements", {})}]}
    return redirect("sheets:step", draft.key, "axis-3")


@require_POST
def remove_axis(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Copy the sheet without its third axis. The original keeps what was typed for it."""
    axes, names = _axes(draft)[:2], axis_names.columns(draft.data)[:2]
    steps = []
    for step in draft.data.get("steps", []):
        if "to_mm" not in step:
            steps.append(step)
        elif to_mm := {name: mm for name, mm in step["to_mm"].items() if name in names}:
            steps.append(step | {"to_mm": to_mm})
    copy = create(request, draft.data | {"axes": axes, "steps": steps})
    return redirect("sheets:step", copy.key, "axis-2")


def _axes(draft: Draft) -> list[dict[str, object]]:
    if draft.kind != "machine":
        raise Http404
    axes = draft.data.get("axes") or []
    return [*axes, *[{}] * (2 - len(axes))]
