"""Every button of a step saves it first, and then does its own job."""

from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.i18n import set_language

from calculator.sheets import drafts, tabs
from calculator.sheets.bindings import FieldBinding, RowsBinding
from calculator.sheets.kinds import REVIEW
from calculator.sheets.models import Draft
from calculator.sheets.navigation import Navigation
from calculator.sheets.pasting.posted import PendingPaste, is_pasted, take
from calculator.sheets.phrases import storage
from calculator.sheets.status import assess
from calculator.sheets.steps import Data, FormStep, ParsedValue
from calculator.sheets.views.base import posted

MOST_CONVERSIONS = 8


@dataclass(frozen=True)
class Again:
    """The step is shown again, because pasted rows wait."""

    query: dict[str, str]  # as in the step's address
    waiting: dict[str, PendingPaste]  # by list


def submit(request: HttpRequest, draft: Draft, step: FormStep) -> HttpResponse | Again:
    bindings = draft.form.bindings(step)
    lists = [binding for binding in bindings if isinstance(binding, RowsBinding)]
    texts = posted(request, draft, step)
    settings = dict(parse_qsl(texts.get("set", "")))
    texts |= {name: text for name, text in settings.items() if name in texts}
    pasted = [binding for binding in lists if is_pasted(binding, texts)]
    waiting = {binding.path: rows for binding in pasted if (rows := take(request, binding, texts))}
    if removed := texts.get("remove"):
        texts = {name: text for name, text in texts.items() if not name.startswith(f"{removed}.")}
    query: dict[str, object] = {binding.path: len(binding.indices(texts)) for binding in lists}
    query["focus"] = next(iter(settings), "")
    for binding in lists:
        count = len(binding.indices(texts))
        if texts.get("add") == binding.path:
            query |= {binding.path: count + 1, "focus": _first_field(binding, count)}
        elif removed and binding.indices([removed]):
            query["focus"] = _first_field(binding, min(binding.indices([removed])[0], max(count - 1, 0)))
            # Without any field, the list would count as not sent.
            texts[_first_field(binding, binding.indices([removed])[0])] = ""
    # Blank rows are not stored. On the page they stay, so that the next column pasted meets the same rows.
    for binding in pasted:
        filled = binding.filled(texts)
        gaps = [str(index) for index in range(max(filled, default=0)) if index not in filled]
        query[f"blank:{binding.path}"] = " ".join(gaps)

    with drafts.changing(draft) as draft:
        saved = tabs.merge(draft, bindings, texts, tabs.Tab.posted(texts))
        path, _space, verdict = texts.get("settle", "").partition(" ")
        for clashed in (binding for binding in bindings if binding.path == path):
            tabs.resolve_conflict(draft, clashed, *verdict.partition(" ")[::2])
    _tell(request, saved, texts, storage.as_typed(draft))
    if waiting:
        return Again({name: str(value) for name, value in query.items()}, waiting)
    if "go" in texts and not pasted:
        return HttpResponseRedirect(_onward(draft, step, texts["go"], saved.changed))
    response = set_language(request) if "language" in texts else HttpResponseRedirect("")
    response.status_code = 302
    response["Location"] = step_url(draft, step.slug, **query, check=texts.get("check") and "language" in texts)
    return response


def step_url(draft: Draft, slug: str, /, **query: object) -> str:
    given = urlencode({name: int(value) if value is True else value for name, value in query.items() if value})
    return reverse("sheets:step", args=[draft.key, slug]) + (f"?{given}" if given else "")


def _onward(draft: Draft, step: FormStep, go: str, changed: list[FieldBinding]) -> str:
    """`go` is "next", "skip", "result", "file", "send", or a step's slug with maybe a field after a space."""
    slug, _space, field = go.partition(" ")
    if any(binding.path in draft.typed for binding in changed):
        return step_url(draft, step.slug)
    if slug in draft.form.pages:
        return step_url(draft, slug, check=bool(field), focus=field)
    if slug == "file":
        return reverse("sheets:file", args=[draft.key])
    if slug == "send":
        return reverse("submissions:send", args=[draft.key])
    status = assess(draft)
    if status.errors_in(step) and slug != "skip":
        return step_url(draft, step.slug, check=True)
    if slug == "result" or step is REVIEW:
        return reverse("sheets:result", args=[draft.key])
    return step_url(draft, Navigation(draft, status, step.slug).next)


def _first_field(binding: RowsBinding, index: int) -> str:
    return f"{binding.path}.{index}.{next(iter(binding.columns))}"


def _tell(request: HttpRequest, saved: tabs.SaveOutcome, texts: dict[str, str], typed: Data) -> None:
    """What the live panel would have said, for a browser without it."""
    read = [
        f"{texts[name].strip()} = {understood}"
        for binding in saved.changed
        for name, cell in binding.cells(texts).items()
        if (understood := cell.understood(texts[name]))
    ]
    read += [
        f"{texts[binding.path].strip()} = {binding.cell.in_words(found.value)}"
        for binding in saved.changed
        if isinstance(found := storage.parsed(binding, typed), ParsedValue) and texts[binding.path].strip()
    ]
    if read:
        listed = "; ".join(read[:MOST_CONVERSIONS]) + ("; …" if read[MOST_CONVERSIONS:] else "")
        messages.info(request, _("Understood as: %(values)s") % {"values": listed})
    if saved.behind:
        message = _("These were changed in another tab, and its newer values were kept: %(fields)s.")
        messages.warning(request, message % {"fields": "; ".join(binding.title for binding in saved.behind)})
