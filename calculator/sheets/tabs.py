"""Saving a step, so that two tabs on one draft lose nothing.

A tab writes only what it has changed since it was loaded or last saved. If another tab has changed the same thing
meanwhile, the other value is kept as a rival, and the draft has no result until the customer picks one.
"""

import hashlib
import json
import re
import secrets
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from calculator.sheets.bindings import FieldBinding, Texts
from calculator.sheets.models import Draft
from calculator.sheets.phrases.storage import as_typed, editing
from calculator.sizing.paths import value_at, with_changes

TABS_REMEMBERED = 12


@dataclass(frozen=True)
class Tab:
    """One loaded page of the form."""

    id: str
    seen: Mapping[str, str]  # the fingerprint of each binding's value when the page was made
    count: int = 0  # the page's script numbers its requests

    @classmethod
    def opened(cls, draft: Draft, bindings: Iterable[FieldBinding]) -> "Tab":
        typed = as_typed(draft)
        seen = {binding.own_path: fingerprint(binding, value_at(typed, binding.path)) for binding in bindings}
        return cls(secrets.token_hex(8), seen)

    @classmethod
    def posted(cls, post: Texts) -> "Tab":
        seen, count = dict(re.findall(r"\b([a-z0-9_.]{1,80})=([0-9a-f]{16})\b", post.get("seen", ""))), 0
        with suppress(ValueError):
            count = int(post.get("count", "")[:9])
        return cls(_digest(post.get("tab") or secrets.token_hex(8)), seen, count)

    @property
    def seen_text(self) -> str:
        return " ".join(f"{path}={mark}" for path, mark in self.seen.items())


@dataclass
class SaveOutcome:
    changed: list[FieldBinding] = field(default_factory=list)
    behind: list[FieldBinding] = field(default_factory=list)  # the tab shows an older value, and has not touched it


def fingerprint(binding: FieldBinding, value: Any) -> str:
    """Alike for values that look alike in the form, in any language."""
    return _digest(binding.value(binding.texts(value)))


def is_overtaken(draft: Draft, tab: Tab) -> bool:
    """Whether a later request of this tab has arrived first."""
    return any(record["id"] == tab.id and record["count"] >= tab.count for record in draft.tabs)


def merge(draft: Draft, bindings: Iterable[FieldBinding], texts: Texts, tab: Tab) -> SaveOutcome:
    """Call it on a locked draft."""
    with editing(draft):
        return _merged(draft, bindings, texts, tab)


def _merged(draft: Draft, bindings: Iterable[FieldBinding], texts: Texts, tab: Tab) -> SaveOutcome:
    last = next((Tab(**record) for record in draft.tabs if record["id"] == tab.id), replace(tab, count=0))
    saved, sent = SaveOutcome(), {}
    for binding in bindings:
        value, stored = binding.value(texts), value_at(draft.data, binding.path)
        theirs = fingerprint(binding, stored)
        seen = last.seen.get(binding.own_path, theirs)
        # What is not sent, such as radio buttons of which none is picked, is untouched.
        mine = seen if not binding.cells(texts) else theirs if value == stored else fingerprint(binding, value)
        sent[binding.own_path] = mine
        if mine == theirs:
            continue
        if mine == seen:
            saved.behind.append(binding)
            continue
        if theirs != seen:
            draft.typed.setdefault(binding.path, []).append(stored)
        _store(draft, binding, value)
        saved.changed.append(binding)
    latest = asdict(Tab(tab.id, sent, max(tab.count, last.count)))
    draft.tabs = [latest, *(other for other in draft.tabs if other["id"] != tab.id)][:TABS_REMEMBERED]
    return saved


def resolve_conflict(draft: Draft, binding: FieldBinding, rival_mark: str, outcome: str) -> None:
    """End a clash on a locked draft: "keep" the value, "take" its rival, or for rows have "both"."""
    stored = value_at(as_typed(draft), binding.path)
    for rival in draft.typed.get(binding.path, []):
        if fingerprint(binding, rival) == rival_mark:
            draft.typed[binding.path].remove(rival)
            if outcome == "both" and isinstance(stored, list) and isinstance(rival, list):
                stored = stored + [row for row in rival if row not in stored]
            with editing(draft):
                _store(draft, binding, rival if outcome == "take" else stored)
            return


def _store(draft: Draft, binding: FieldBinding, value: Any) -> None:
    before, draft.data = value_at(draft.data, binding.path), with_changes(draft.data, {binding.path: value})
    if follow := binding.cell.spec.follow:
        draft.data = with_changes(draft.data, follow(before, value, draft.data))
    parent = binding.path
    while (parent := parent.rpartition(".")[0]) and value_at(draft.data, parent) == {}:
        if parent.rpartition(".")[2].isdecimal():
            break  # a part in a list keeps its place
        draft.data = with_changes(draft.data, {parent: None})
    rivals = {fingerprint(binding, rival): rival for rival in draft.typed.pop(binding.path, [])}
    rivals.pop(fingerprint(binding, value), None)
    if rivals:
        draft.typed[binding.path] = list(rivals.values())


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]
