"""What all pages of a draft share."""

from collections.abc import Callable
from functools import wraps

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from calculator.sheets import drafts
from calculator.sheets.kinds import Form, form_of
from calculator.sheets.models import Draft
from calculator.sheets.navigation import Navigation
from calculator.sheets.status import Status
from calculator.sheets.steps import FormStep
from calculator.sizing import kinds

View = Callable[..., HttpResponse]
_NAMING_A_FIELD = ("add", "remove", "paste_at")


def draft_page(view: View) -> View:
    """Decorate a view so that it gets the draft for its key, stays private, and redirects once the draft is sent."""

    @wraps(view)
    def guarded(request: HttpRequest, key: str, **kwargs: str) -> HttpResponse:
        draft = drafts.open_draft(request, key)
        try:
            response = _sent(request, draft) if draft.sent_at else view(request, draft, **kwargs)
        except drafts.SentError:
            response = _sent(request, draft)
        response["X-Robots-Tag"] = "noindex, nofollow"
        return response

    return never_cache(guarded)


def offered_form(kind: str, draft: Draft | None = None) -> Form:
    """Return the form of a kind on offer or of the draft's own kind, or raise Http404."""
    if kinds.is_offered(kind) or (draft and draft.kind == kind):
        return form_of(kind)
    raise Http404


def step_of(draft: Draft, slug: str) -> FormStep:
    """Return the draft's step with this slug, or raise Http404."""
    if step := draft.form.pages.get(slug):
        return step
    raise Http404


def posted_texts(request: HttpRequest, draft: Draft, step: FormStep) -> dict[str, str]:
    """Return the posted texts by field name.

    If another tab has meanwhile made the sheet a part of an axis, the names get the step's new prefix.
    """
    # Ticks share one name.
    texts = {name: "\n".join(sent) if name.endswith(".during") else sent[-1] for name, sent in request.POST.lists()}
    then = texts.get("prefix", step.prefix)
    if then == step.prefix:
        return texts

    def now(name: str) -> str:
        job, colon, path = name.rpartition(":")
        path = step.prefix + path.removeprefix(then)
        return job + colon + path if draft.form.binding_at(path) else name

    return {now(name): now(text) if name in _NAMING_A_FIELD else text for name, text in texts.items()}


def page_context(request: HttpRequest, draft: Draft, status: Status, page: str) -> dict[str, object]:
    """Return the context of the heading, the row of steps, and what the kinds add to this page."""
    form = draft.form
    context: dict[str, object] = {"draft": draft, "result": status.result, "page": page}
    extras = []
    for kind in kinds.every():
        for extra in form_of(kind.name).extras if kind is form.kind or kinds.is_offered(kind.name) else ():
            if draft.kind in extra.kinds and page in extra.pages:
                own = extra.context(draft, status.result) if extra.context else {}
                extras.append(render_to_string(extra.template, {**context, **own}, request))
    return context | {
        "kind": form.kind,
        "status": status,
        "navigation": Navigation(draft, status, page),
        "extras": extras,
        "draft_days": settings.DRAFT_DAYS,
    }


def _sent(request: HttpRequest, draft: Draft) -> HttpResponse:
    if "HX-Request" in request.headers:
        return render(request, "sheets/form/sent.html", {"draft": draft})
    if request.method == "POST":
        messages.warning(request, _("This sheet was already sent, so your last change was not stored."))
    return redirect("submissions:send", draft.key)
