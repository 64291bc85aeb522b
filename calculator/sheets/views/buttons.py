"""The buttons of a step. Each saves the step first, and then does its own job."""

from collections.abc import Sequence
from urllib.parse import parse_qsl, urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.i18n import set_language

from calculator.sheets import drafts, drive_choice, step_loads, tabs
from calculator.sheets.bindings import FieldBinding, RowsBinding, Texts
from calculator.sheets.kinds import UNFINISHED
from calculator.sheets.models import Draft
from calculator.sheets.navigation import Navigation
from calculator.sheets.pasting.posted import PasteOutcome, apply_pasted
from calculator.sheets.phrases import storage
from calculator.sheets.status import assess
from calculator.sheets.steps import Data, FormStep, ParsedValue
from calculator.sheets.views.base import posted_texts
from calculator.sizing import kinds

MOST_CONVERSIONS = 8


def submit(request: HttpRequest, draft: Draft, step: FormStep) -> HttpResponse:
    """Save a posted step, and redirect to the page that its button asks for."""
    bindings = draft.form.bindings(step)
    lists = [binding for binding in bindings if isinstance(binding, RowsBinding)]
    texts = posted_texts(request, draft, step)
    settings = dict(parse_qsl(texts.get("set") or texts.get("choose", "")))
    texts |= {name: text for name, text in settings.items() if name in texts}
    pasted = apply_pasted(request, lists, texts)
    query: dict[str, object] = {"focus": next(iter(settings), "")}
    for binding in lists:
        query |= _add_or_remove_row(binding, texts)
        if pasted:
            # Blank rows are not stored. On the page they stay, so that the next column pasted meets the same rows.
            filled = binding.filled(texts)
            gaps = [str(index) for index in range(max(filled, default=0)) if index not in filled]
            query |= {f"blank:{binding.path}": " ".join(gaps), "pasted": pasted.pending_key}

    with drafts.changing(draft) as draft:
        saved = tabs.save(draft, bindings, texts, tabs.Tab.posted(texts), _replaced_steps(pasted))
        path, mark, choice, *_rest = [*texts.get("settle", "").split(), "", "", ""]
        if path in draft.typed and (disputed := draft.form.binding_at(path)):
            tabs.resolve_conflict(draft, disputed, mark, choice)
        _add_messages(request, saved, texts, storage.as_typed(draft))
        if "drive" in texts:
            _choose_drive(request, draft, step, texts["drive"])
    if "go" in texts and not pasted:
        return HttpResponseRedirect(_destination(draft, step, texts["go"], saved.changed))
    response = set_language(request) if "language" in texts else HttpResponseRedirect("")
    response.status_code = 302
    response["Location"] = _step_url(draft, step.slug, **query, check=texts.get("check") and "language" in texts)
    return response


def _choose_drive(request: HttpRequest, draft: Draft, step: FormStep, key: str) -> None:
    """Change a locked draft to the drive of the tile that was pressed, or say why that cannot be done."""
    choice = next((tile.choice for tile in step.tiles(draft.data) if tile.choice.key == key), None)
    if choice is None:
        return
    new_kind = draft.kind
    if draft.kind in ("rail", "axis"):
        new_kind = "axis" if choice.drive == drive_choice.SCREW else "rail"
    if draft.typed:
        messages.warning(request, _("Two tabs changed the same value. Open the sheet and say which is right."))
    elif new_kind != draft.kind and draft.revises:
        messages.warning(request, _("A sheet that was sent cannot gain or lose its ball screw. Start a new sheet."))
    elif new_kind != draft.kind and not kinds.is_offered(new_kind):
        messages.warning(request, _("This site does not offer that kind of sheet."))
    else:
        drive_choice.switch(draft, step.prefix, choice)


def _add_or_remove_row(binding: RowsBinding, texts: dict[str, str]) -> dict[str, object]:
    """Take a removed row out of the texts. Return the query that shows the rows, with the focus in the right one."""
    count, row = len(binding.indices(texts)), texts.get("remove")
    if texts.get("add") == binding.path:
        return {binding.path: count + 1, "focus": f"{binding.path}.{count}.{binding.first_column}"}
    if removed := binding.indices([f"{row}.{binding.first_column}"]):
        texts |= {f"{row}.{column}": "" for column in binding.columns}
        focus = max(min(removed[0], count - 2), 0)
        return {binding.path: max(count - 1, 0), "focus": f"{binding.path}.{focus}.{binding.first_column}"}
    return {binding.path: count}


def _replaced_steps(pasted: PasteOutcome | None) -> list[int]:
    """Return the steps whose name and values were pasted together. A name alone only renames its step."""
    replaced: list[int] = []
    for option in pasted.applied if pasted else ():
        for part in option.parts:
            if part.binding.rows.has_ticked_loads and "name" in part.cells and len(part.cells) > 1:
                replaced += range(part.first, part.first + len(part.rows))
    return replaced


def _step_url(draft: Draft, slug: str, /, **query: object) -> str:
    given = urlencode({name: int(value) if value is True else value for name, value in query.items() if value})
    return reverse("sheets:step", args=[draft.key, slug]) + (f"?{given}" if given else "")


def _destination(draft: Draft, step: FormStep, go: str, changed: Sequence[FieldBinding]) -> str:
    """Return the address for `go`: "next", "skip", "result", "file", "send", "project", or a step and maybe a field."""
    slug, _space, field = go.partition(" ")
    if any(binding.path in draft.typed for binding in changed):
        return _step_url(draft, step.slug)
    if slug in draft.form.pages:
        return _step_url(draft, slug, check=bool(field), focus=field)
    if slug == "file":
        return reverse("sheets:file", args=[draft.key])
    if slug == "send":
        return reverse("submissions:send", args=[draft.key])
    if slug == "project":
        return reverse("projects:of_sheet", args=[draft.key])
    status = assess(draft)
    if status.errors_in(step) and slug != "skip":
        return _step_url(draft, step.slug, check=True)
    following = "result" if slug == "result" else Navigation(draft, status, step.slug).next
    if following != "result":
        return _step_url(draft, following)
    return reverse("sheets:result", args=[draft.key]) if status.result else _step_url(draft, UNFINISHED.slug)


def _add_messages(request: HttpRequest, saved: tabs.SaveOutcome, texts: Texts, typed: Data) -> None:
    """Say what the live panel would have said, for a browser without scripts."""
    conversions = []
    for binding in saved.changed:
        for name, cell in binding.cells(texts).items():
            if understood := cell.understood(texts[name]):
                conversions.append(f"{texts[name].strip()} = {understood}")
        if isinstance(found := storage.parsed(binding, typed), ParsedValue) and texts[binding.path].strip():
            conversions.append(f"{texts[binding.path].strip()} = {binding.cell.in_words(found.value)}")
    if conversions:
        listed = "; ".join(conversions[:MOST_CONVERSIONS]) + ("; …" if conversions[MOST_CONVERSIONS:] else "")
        messages.info(request, _("Understood as: %(values)s") % {"values": listed})
    for name in list(saved.renamed.values())[:MOST_CONVERSIONS]:
        messages.warning(request, step_loads.stored_as(name))
    if saved.behind:
        message = _("These were changed in another tab, and its newer values were kept: %(fields)s.")
        messages.warning(request, message % {"fields": "; ".join(binding.title for binding in saved.behind)})
