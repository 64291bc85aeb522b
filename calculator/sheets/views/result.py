"""The result page, the changes made from it with one click, and the downloads."""

from urllib.parse import urlencode

from django.contrib import messages
from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculator.reports.dxf import NoDrawingError, dxf_response
from calculator.reports.parts import parts_response
from calculator.reports.pdf import pdf_response, render_pdf
from calculator.reports.stamp import Stamp
from calculator.sheets import comparison, drafts, files
from calculator.sheets.kinds import UNFINISHED
from calculator.sheets.models import Draft
from calculator.sheets.status import assess, phrases
from calculator.sheets.views.base import draft_page, offered_form, page_context
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import Changes, value_at, with_changes
from calculator.sizing.result import Result
from common import ratelimit


@require_safe
@draft_page
def result(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Show the result page.

    Advice and comparisons take many sizings, so the page's script fetches them afterwards, with `later`.
    Without scripts, a link asks for the `whole` page.
    """
    later = request.GET.get("later")
    if later is not None and later != str(draft.version):
        return HttpResponse(status=409)  # the page shows an earlier state of the sheet
    status = assess(draft)
    if status.result is None:
        return _unfinished(request, draft)
    comparisons = comparison.comparisons(status.result, dict(request.GET.lists()))
    context: dict[str, object] = {"draft": draft, "result": status.result, "comparisons": comparisons}
    context["has_better"] = any(part.recommended and not part.passes for _prefix, part in status.result.components())
    if later or "whole" in request.GET:
        context |= _advice(draft, status.result)
    if later:
        return render(request, "sheets/result/later.html", context)
    undo = _verified(draft, request.GET.get("undo", ""))
    context |= page_context(request, draft, status, "result") | {
        "undo": request.GET["undo"] if undo is not None else "",
        "is_comparing": any(each.path in request.GET for each in comparisons),
        "replacements": comparison.replacements(status.result),
        "phrases": phrases(draft),
        "choose_url": reverse("sheets:choose", args=[draft.key]),
        "later_url": _address_with(request, later=draft.version),
        "whole_url": _address_with(request, whole=1),
    }
    return render(request, "sheets/result.html", context)


def _advice(draft: Draft, sized: Result) -> dict[str, object]:
    advice = service.advise(sized)
    findings = [each for each in advice.findings if not each.is_minor]
    return {
        "advice": advice,
        "findings": findings,
        "tips": [(tip, _signed(draft, tip.changes)) for tip in advice.tips],
        "has_no_advice": not (findings or advice.tips or advice.note or advice.curves),
    }


def _address_with(request: HttpRequest, **more: int) -> str:
    return f"{request.path}?{urlencode({**dict(request.GET.lists()), **more}, doseq=True)}"


@require_POST
@draft_page
def choose(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Put the chosen product into the sheet."""
    path, _sign, designation = request.POST.get("choose", "").partition("=")
    binding = next((binding for binding in draft.form.products() if binding.path == path), None)
    if binding is None:
        raise Http404
    with drafts.changing(draft) as draft:
        product, now = binding.cell.value(designation), assess(draft).result
        undo = _change(request, draft, now.choosing(path, product) if now else {path: product})
    return _back_to_result(draft, undo)


@require_POST
@draft_page
def apply(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Apply a tip or an undo: exactly the change that the page offered, and only to the sheet that it showed."""
    undo = None
    with drafts.changing(draft) as draft:
        changes = _verified(draft, request.POST.get("change", ""))
        if changes is None:
            message = _(
                "The sheet has changed since that page was shown, so nothing was applied. This is its result now."
            )
            messages.warning(request, message)
        else:
            undo = _change(request, draft, changes)
    return _back_to_result(draft, undo)


@require_safe
@draft_page
def pdf(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Download the preliminary report."""
    try:
        sized = drafts.sized(draft)
    except SheetError:
        return _unfinished(request, draft)
    ratelimit.spend(request, "pdf")
    stamp = Stamp.preliminary(sized)
    return pdf_response(render_pdf(sized, stamp), stamp.reference)


@require_safe
@draft_page
def dxf(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Download a drawing as DXF."""
    try:
        sized = drafts.sized(draft)
        return dxf_response(sized, Stamp.preliminary(sized), request.GET.get("drawing"))
    except NoDrawingError as error:
        messages.warning(request, error.message)
        return redirect("sheets:result", draft.key)
    except SheetError:
        return _unfinished(request, draft)


@require_safe
@draft_page
def parts(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Download the parts list as CSV."""
    try:
        sized = drafts.sized(draft)
    except SheetError:
        return _unfinished(request, draft)
    return parts_response(sized, Stamp.preliminary(sized).reference)


@require_safe
@draft_page
def file(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Download the sheet as JSON, finished or not."""
    name = slugify(value_at(draft.data, "project.name") or "")[:60] or f"{draft.kind}-sheet"
    headers = {"Content-Disposition": content_disposition_header(as_attachment=True, filename=f"{name}.json")}
    return HttpResponse(files.written(draft.data), content_type="application/json", headers=headers)


@require_http_methods(["GET", "HEAD", "POST"])
@draft_page
def action(request: HttpRequest, draft: Draft, kind: str, name: str) -> HttpResponse:
    """Run one of a kind's own `Form.actions`."""
    if view := offered_form(kind, draft).actions.get(name):
        return view(request, draft)
    raise Http404


def _unfinished(request: HttpRequest, draft: Draft) -> HttpResponse:
    messages.warning(request, _("The sheet has no result yet."))
    return redirect("sheets:step", draft.key, UNFINISHED.slug)


def _change(request: HttpRequest, draft: Draft, changes: Changes) -> Changes | None:
    """Change a locked draft if the outcome can be sized, and return the changes that would undo it."""
    data = with_changes(draft.data, changes)
    try:
        service.size_data(data)
    except SheetError as error:
        messages.error(request, _("Nothing was changed. %(reason)s") % {"reason": error.errors[0].message})
        return None
    undo = {path: value_at(draft.data, path) for path in changes} if data != draft.data else None
    draft.data = data
    return undo


def _back_to_result(draft: Draft, undo: Changes | None) -> HttpResponse:
    query = f"?{urlencode({'undo': _signed(draft, undo)})}" if undo else ""
    return HttpResponseRedirect(reverse("sheets:result", args=[draft.key]) + query)


def _signed(draft: Draft, changes: Changes) -> str:
    return signing.dumps(changes, salt=_salt(draft), compress=True)


def _verified(draft: Draft, token: str) -> Changes | None:
    try:
        return dict(signing.loads(token, salt=_salt(draft)))
    except signing.BadSignature:
        return None


def _salt(draft: Draft) -> str:
    return f"sheet change {draft.key} {draft.version}"
