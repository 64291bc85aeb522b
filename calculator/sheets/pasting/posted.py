"""Pasted rows in a posted step. They go into its fields at once, or wait on the page for the customer's answer."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.contrib import messages
from django.http import HttpRequest

from calculator.sheets.bindings import RowsBinding, Texts
from calculator.sheets.pasting.options import MOST_CHARACTERS, PasteOption, paste_options
from calculator.sheets.pasting.table import PasteError

_SESSION_KEY = "pasted"


@dataclass(frozen=True)
class PendingPaste:
    """Pasted text that was refused, or that the customer has to confirm."""

    text: str
    at: str  # the field that it was pasted into, as row and column: "2.x_mm"
    at_title: str
    options: list[PasteOption] = field(default_factory=list)
    error: str = ""


@dataclass
class PasteOutcome:
    applied: list[PasteOption] = field(default_factory=list)
    pending_key: str = ""  # for the step's address, if text waits


def apply_pasted(request: HttpRequest, lists: Sequence[RowsBinding], texts: dict[str, str]) -> PasteOutcome | None:
    """Put what was pasted into `texts`, and return the outcome, or None if nothing was pasted.

    Text that has to wait goes into the session, so that the page can be shown after a redirect, and Back works.
    """
    outcome, waiting, was_pasted = PasteOutcome(), {}, False
    for binding in lists:
        text, at = texts.get(f"paste:{binding.path}", ""), _field_pasted_into(binding, texts)
        if not (text if at else text.strip("\t\r\n ;\ufeff")):
            continue
        was_pasted, answer = True, texts.get(f"read:{binding.path}")
        if answer == "nothing":
            continue
        options = _pending(binding, lists, texts, text, at).options
        chosen = [each for each in options if each.id == answer or (len(options) == 1 and each.is_certain)]
        if chosen:
            texts |= chosen[0].texts
            outcome.applied.append(chosen[0])
            messages.info(request, " ".join(part.message for part in chosen[0].parts))
        else:
            waiting[binding.path] = [text[:MOST_CHARACTERS], at]
    if waiting:
        outcome.pending_key = secrets.token_hex(4)
        request.session[_SESSION_KEY] = {outcome.pending_key: waiting}
    elif was_pasted:
        request.session.pop(_SESSION_KEY, None)
    return outcome if was_pasted else None


def pending_pastes(request: HttpRequest, lists: Sequence[RowsBinding], texts: Texts) -> Mapping[str, PendingPaste]:
    """Return the pasted text that waits for this page, by the path of its list."""
    key = request.GET.get("pasted")
    waiting = request.session.get(_SESSION_KEY, {}).get(key, {}) if key else {}
    return {each.path: _pending(each, lists, texts, *waiting[each.path]) for each in lists if each.path in waiting}


def _pending(binding: RowsBinding, lists: Sequence[RowsBinding], texts: Texts, text: str, at: str) -> PendingPaste:
    place = at.removeprefix(f"{binding.path}."), binding.title_at(at) if at else ""
    try:
        return PendingPaste(text, *place, options=paste_options(binding, lists, texts, text, at))
    except PasteError as error:
        return PendingPaste(text, *place, error=str(error))


def _field_pasted_into(binding: RowsBinding, texts: Texts) -> str:
    """Return the field's name: that of now, or that from before the text had to wait."""
    names = (texts.get("paste_at", ""), f"{binding.path}.{texts.get(f'aim:{binding.path}')}")
    return next((name for name in names if name.rpartition(".")[2] in binding.columns and binding.cell_at(name)), "")
