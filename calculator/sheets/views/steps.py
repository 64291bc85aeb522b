"""Showing a step, and the live answer to what is typed in it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import Lock
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculator import kinds
from calculator.sheets import drafts, tabs
from calculator.sheets.bindings import FieldBinding, RowsBinding, Texts
from calculator.sheets.field_notes import conflicts, current_presets, notes_for
from calculator.sheets.forms import StepForm
from calculator.sheets.kinds import REVIEW
from calculator.sheets.models import Draft
from calculator.sheets.pasting.posted import PendingPaste
from calculator.sheets.status import Status, assess, summary
from calculator.sheets.steps import Data, FormStep
from calculator.sheets.views.base import draft_page, frame, posted, step_of
from calculator.sheets.views.buttons import submit
from calculator.sizing.paths import value_at

_TURN = Lock()


@require_safe
@draft_page
def edit(request: HttpRequest, draft: Draft) -> HttpResponse:
    return redirect("sheets:step", draft.key, draft.form.start.slug)


@require_http_methods(["GET", "HEAD", "POST"])
@draft_page
def step(request: HttpRequest, draft: Draft, step: str) -> HttpResponse:
    page = step_of(draft, step)
    if request.method != "POST":
        return _page(request, draft, page, request.GET.dict(), {})
    outcome = submit(request, draft, page)
    if isinstance(outcome, HttpResponse):
        return outcome
    draft.refresh_from_db()
    return _page(request, draft, page, outcome.query, outcome.waiting)


@require_POST
@draft_page
def live(request: HttpRequest, draft: Draft, step: str) -> HttpResponse:
    """Keeps what is typed, and answers with the panel and the notes. The fields themselves are never sent back."""
    with drafts.changing(draft) as draft:
        page = step_of(draft, step)
        texts = posted(request, draft, page)
        tab = tabs.Tab.posted(texts)
        if tabs.is_overtaken(draft, tab):
            return HttpResponse(status=204)
        saved = tabs.merge(draft, draft.form.bindings(page), texts, tab)
    with _in_turn():
        status = assess(draft)
        context = _panel(draft, page, status) | {
            "notes": notes_for(draft, page, texts, status, strict=bool(texts.get("check")), skip=saved.behind),
            "pressed": current_presets(page, status.known),
            "behind": saved.behind,
            "outdated": texts.get("prefix", page.prefix) != page.prefix,
        }
        return render(request, "sheets/form/live.html", context)


@contextmanager
def _in_turn() -> Iterator[None]:
    """Threads that calculate at once all finish late. Nobody waits long behind a large sheet, though."""
    has_turn = _TURN.acquire(timeout=0.3)
    try:
        yield
    finally:
        if has_turn:
            _TURN.release()


def _page(
    request: HttpRequest, draft: Draft, step: FormStep, query: Texts, waiting: Mapping[str, PendingPaste]
) -> HttpResponse:
    form, status = draft.form, assess(draft)
    texts = _stored(query, draft.form.bindings(step), status.typed)
    errors = status.errors_in(step)
    # A half-filled row is wrong at once. An empty field is not, until the customer tries to go on.
    strict = "check" in request.GET or any(error.binding and error.path != error.binding.path for error in errors)
    notes = notes_for(draft, step, texts, status, strict=strict)
    wrong = [name for name in texts if name in notes and notes[name].errors] if "check" in request.GET else []
    focus = request.GET.get("focus") or next(iter(wrong), "")
    context = frame(request, draft, status, step.slug) | _panel(draft, step, status)
    context |= {
        "form": StepForm(form, step, texts, notes, status.known, focus, waiting),
        "tab": tabs.Tab.opened(draft, form.bindings(step)),
        "strict": strict,
        "errors": errors if "check" in request.GET else [],
    }
    if step is REVIEW:
        return render(request, "sheets/review.html", context | {"summary": summary(draft, status)})
    return render(request, "sheets/step.html", context)


def _panel(draft: Draft, step: FormStep, status: Status) -> dict[str, Any]:
    presentation = kinds.get(draft.kind).presentation
    figures = presentation.live_figures(status.known, status.result)
    return {
        "draft": draft,
        "step": step,
        "status": status,
        "result": status.result,
        "diagram": [diagram] if step.diagram and (diagram := step.diagram(step.own(status.known))) else [],
        "figures": [figure for figure in figures if figure.is_under(step.prefix)],
        "drawing_first": presentation.draws_all_axes,  # the verdicts of all its axes would push it out of sight
        "conflicts": list(conflicts(draft, step)),
    }


def _stored(query: Texts, bindings: list[FieldBinding], typed: Data) -> dict[str, str]:
    """The draft as texts. The address may ask for blank rows.

    ?masses=3 shows at least three, and ?blank:masses=1 puts a blank one second.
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
