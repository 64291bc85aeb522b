"""Showing a step, and the live answer to what is typed in it."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculator.reports.kinds import presentation_of
from calculator.sheets import drafts, tabs
from calculator.sheets.bindings import FieldBinding, RowsBinding, Texts
from calculator.sheets.field_notes import current_presets, notes_for
from calculator.sheets.forms import StepForm
from calculator.sheets.kinds import UNFINISHED
from calculator.sheets.models import Draft
from calculator.sheets.pasting.posted import pending_pastes
from calculator.sheets.status import Status, assess
from calculator.sheets.steps import Data, FormStep
from calculator.sheets.views.base import draft_page, page_context, posted_texts, step_of
from calculator.sheets.views.buttons import submit
from calculator.sizing.paths import value_at

_SIZING = Lock()


@require_safe
@draft_page
def edit(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Redirect to the draft's first step."""
    return redirect("sheets:step", draft.key, draft.form.start.slug)


@require_http_methods(["GET", "HEAD", "POST"])
@draft_page
def step(request: HttpRequest, draft: Draft, step: str) -> HttpResponse:
    """Show a step, or save it."""
    page = step_of(draft, step)
    return submit(request, draft, page) if request.method == "POST" else _page(request, draft, page)


@require_POST
@draft_page
def live(request: HttpRequest, draft: Draft, step: str) -> HttpResponse:
    """Save what is typed, and answer with the panel and the notes. The fields themselves are never sent back."""
    with drafts.changing(draft) as draft:
        page = step_of(draft, step)
        texts = posted_texts(request, draft, page)
        bindings, tab = draft.form.bindings(page), tabs.Tab.posted(texts)
        if tabs.is_overtaken(draft, tab):
            return HttpResponse(status=204)
        saved = tabs.save(draft, bindings, texts, tab)
    with _one_at_a_time():
        status = assess(draft)
        current = [binding for binding in bindings if binding not in saved.behind]
        context = _panel(draft, page, status, with_drawing=texts.get("drawing") != "no") | {
            "notes": notes_for(page, current, texts, status, strict=bool(texts.get("check")), renamed=saved.renamed),
            "pressed": current_presets(page, status.known),
            "behind": saved.behind,
            "outdated": texts.get("prefix", page.prefix) != page.prefix,
        }
        return render(request, "sheets/form/live.html", context)


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Let one thread calculate at a time, or all would finish late. None waits long behind a large sheet."""
    has_turn = _SIZING.acquire(timeout=0.3)
    try:
        yield
    finally:
        if has_turn:
            _SIZING.release()


def _page(request: HttpRequest, draft: Draft, step: FormStep) -> HttpResponse:
    bindings, status = draft.form.bindings(step), assess(draft)
    if step is UNFINISHED and status.result:
        return redirect("sheets:result", draft.key)
    texts = _stored_texts(request.GET.dict(), bindings, status.typed)
    errors, is_checked = status.errors_in(step), "check" in request.GET
    # A half-filled row is wrong at once. An empty field is not, until the customer tries to go on.
    strict = is_checked or any(error.binding and error.path != error.binding.path for error in errors)
    notes = notes_for(step, bindings, texts, status, strict=strict, renamed={})
    wrong = [name for name in texts if name in notes and notes[name].errors] if is_checked else []
    pasted = pending_pastes(request, [each for each in bindings if isinstance(each, RowsBinding)], texts)
    focus = request.GET.get("focus") or next(iter(wrong), "")
    context = page_context(request, draft, status, step.slug) | _panel(draft, step, status)
    context |= {
        "form": StepForm(draft.form, step, texts, notes, status.known, focus, pasted),
        "tab": tabs.Tab.opened(bindings, texts),
        "strict": strict,
        "errors": errors if is_checked else [],
    }
    return render(request, "sheets/unfinished.html" if step is UNFINISHED else "sheets/step.html", context)


def _panel(draft: Draft, step: FormStep, status: Status, *, with_drawing: bool = True) -> dict[str, object]:
    presentation = presentation_of(draft.kind)
    figures = presentation.live_figures(status.known, status.result) if with_drawing else []
    return {
        "draft": draft,
        "step": step,
        "status": status,
        "result": status.result,
        "diagram": [diagram] if step.diagram and (diagram := step.diagram(step.own(status.known))) else [],
        "figures": [figure for figure in figures if figure.is_under(step.prefix)],
        "drawing_first": presentation.draws_all_axes,  # the verdicts of all its axes would push it out of sight
        "conflicts": list(tabs.conflicts(draft, step)),
    }


def _stored_texts(query: Texts, bindings: list[FieldBinding], typed: Data) -> dict[str, str]:
    """Return the fields' texts for the stored data.

    The address may ask for blank rows: ?masses=3 shows at least three, and ?blank:masses=1 puts a blank one second.
    """
    texts: dict[str, str] = {}
    for binding in bindings:
        value, count = value_at(typed, binding.path), query.get(binding.path, "")[:3]
        if isinstance(binding, RowsBinding) and count.isdecimal():
            rows = list(value or [])
            for gap in query.get(f"blank:{binding.path}", "").split():
                if gap.isdecimal() and len(rows) < binding.most:
                    rows.insert(int(gap[:3]), {})
            texts |= binding.texts(rows, int(count))
        else:
            texts |= binding.texts(value)
    return texts
