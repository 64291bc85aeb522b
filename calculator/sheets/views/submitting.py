"""Every button of a step saves it first, and then does its own job."""

from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.i18n import set_language

from calculator.sheets import drafts, kinds, saving
from calculator.sheets.models import Draft
from calculator.sheets.pasting.taking import Waiting, is_pasted, take
from calculator.sheets.slots import RowsSlot, Slot
from calculator.sheets.status import assess
from calculator.sheets.steps import Step
from calculator.sheets.views.base import posted

MOST_CONVERSIONS = 8


@dataclass(frozen=True)
class Again:
    """The step is shown again, because pasted rows wait."""

    query: dict[str, str]  # as in the step's address
    waiting: dict[str, Waiting]  # by list


def submit(request: HttpRequest, draft: Draft, step: Step) -> HttpResponse | Again:
    slots = kinds.get(draft.kind).slots(step)
    lists = [slot for slot in slots if isinstance(slot, RowsSlot)]
    texts = posted(request, draft, step)
    settings = dict(parse_qsl(texts.get("set", "")))
    texts |= {name: text for name, text in settings.items() if name in texts}
    pasted = [slot for slot in lists if is_pasted(slot, texts)]
    waiting = {slot.path: rows for slot in pasted if (rows := take(request, slot, texts))}
    if removed := texts.get("remove"):
        texts = {name: text for name, text in texts.items() if not name.startswith(f"{removed}.")}
    query: dict[str, object] = {slot.path: len(slot.indices(texts)) for slot in lists}
    query["focus"] = next(iter(settings), "")
    for slot in lists:
        count = len(slot.indices(texts))
        if texts.get("add") == slot.path:
            query |= {slot.path: count + 1, "focus": _first_field(slot, count)}
        elif removed and slot.indices([removed]):
            query["focus"] = _first_field(slot, min(slot.indices([removed])[0], max(count - 1, 0)))
            # Without any field, the list would count as not sent.
            texts[_first_field(slot, slot.indices([removed])[0])] = ""
    # Blank rows are not stored. On the page they stay, so that the next column pasted meets the same rows.
    for slot in pasted:
        filled = slot.filled(texts)
        gaps = [str(index) for index in range(max(filled, default=0)) if index not in filled]
        query[f"blank:{slot.path}"] = " ".join(gaps)

    with drafts.changing(draft) as draft:
        saved = saving.merge(draft, slots, texts, saving.Tab.posted(texts))
        path, _space, verdict = texts.get("settle", "").partition(" ")
        for clashed in (slot for slot in slots if slot.path == path):
            saving.settle(draft, clashed, *verdict.partition(" ")[::2])
    _tell(request, saved, texts)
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


def _onward(draft: Draft, step: Step, go: str, changed: list[Slot]) -> str:
    """`go` is "next", "result", "file", or a step's slug with maybe a field after a space."""
    slugs = list(kinds.get(draft.kind).pages)
    slug, _space, field = go.partition(" ")
    if any(slot.path in draft.typed for slot in changed):
        return step_url(draft, step.slug)
    if slug in slugs:
        return step_url(draft, slug, check=bool(field), focus=field)
    if slug == "file":
        return reverse("sheets:file", args=[draft.key])
    if assess(draft).errors_in(step):
        return step_url(draft, step.slug, check=True)
    if slug == "result" or step is kinds.REVIEW:
        return reverse("sheets:result", args=[draft.key])
    return step_url(draft, slugs[slugs.index(step.slug) + 1])


def _first_field(slot: RowsSlot, index: int) -> str:
    return f"{slot.path}.{index}.{next(iter(slot.columns))}"


def _tell(request: HttpRequest, saved: saving.Saved, texts: dict[str, str]) -> None:
    """What the live panel would have said, for a browser without it."""
    read = [
        f"{texts[name].strip()} = {understood}"
        for slot in saved.changed
        for name, cell in slot.cells(texts).items()
        if (understood := cell.understood(texts[name]))
    ]
    if read:
        listed = "; ".join(read[:MOST_CONVERSIONS]) + ("; …" if read[MOST_CONVERSIONS:] else "")
        messages.info(request, _("Understood as: %(values)s") % {"values": listed})
    if saved.behind:
        message = _("These were changed in another tab, and its newer values were kept: %(fields)s.")
        messages.warning(request, message % {"fields": "; ".join(slot.title for slot in saved.behind)})
