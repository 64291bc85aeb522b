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
from dataclasses import dataclass, field
from typing import Any

from calculator.sheets.models import Draft
from calculator.sheets.slots import Slot, Texts
from calculator.sizing.paths import value_at, with_changes

TABS_REMEMBERED = 12


@dataclass(frozen=True)
class Tab:
    """One loaded page of the form."""

    id: str
    seen: Mapping[str, str]  # the fingerprint of each slot's value when the page was made
    count: int = 0  # the page's script numbers its requests

    @classmethod
    def opened(cls, draft: Draft, slots: Iterable[Slot]) -> "Tab":
        seen = {slot.own_path: fingerprint(slot, value_at(draft.data, slot.path)) for slot in slots}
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
class Saved:
    changed: list[Slot] = field(default_factory=list)
    behind: list[Slot] = field(default_factory=list)  # the tab shows an older value, and has not touched it


def fingerprint(slot: Slot, value: Any) -> str:
    """Alike for values that look alike in the form, in any language."""
    return _digest(slot.value(slot.texts(value)))


def is_overtaken(draft: Draft, tab: Tab) -> bool:
    """Whether a later request of this tab has arrived first."""
    return any(record["id"] == tab.id and record["count"] >= tab.count for record in draft.tabs)


def merge(draft: Draft, slots: Iterable[Slot], texts: Texts, tab: Tab) -> Saved:
    """Call it on a locked draft."""
    unknown: dict[str, Any] = {"seen": tab.seen, "count": 0}
    record = next((record for record in draft.tabs if record["id"] == tab.id), unknown)
    saved, sent = Saved(), {}
    for slot in slots:
        value, stored = slot.value(texts), value_at(draft.data, slot.path)
        theirs = fingerprint(slot, stored)
        seen = record["seen"].get(slot.own_path, theirs)
        # What is not sent, such as radio buttons of which none is picked, is untouched.
        sent[slot.own_path] = mine = fingerprint(slot, value) if slot.cells(texts) else seen
        if mine == theirs:
            continue
        if mine == seen:
            saved.behind.append(slot)
            continue
        if theirs != seen:
            draft.typed.setdefault(slot.path, []).append(stored)
        _store(draft, slot, value)
        saved.changed.append(slot)
    latest = {"id": tab.id, "count": max(tab.count, record["count"]), "seen": sent}
    draft.tabs = [latest, *(other for other in draft.tabs if other["id"] != tab.id)][:TABS_REMEMBERED]
    return saved


def settle(draft: Draft, slot: Slot, rival_mark: str, outcome: str) -> None:
    """End a clash on a locked draft: "keep" the value, "take" its rival, or for rows have "both"."""
    stored = value_at(draft.data, slot.path)
    for rival in draft.typed.get(slot.path, []):
        if fingerprint(slot, rival) == rival_mark:
            draft.typed[slot.path].remove(rival)
            if outcome == "both" and isinstance(stored, list) and isinstance(rival, list):
                stored = stored + [row for row in rival if row not in stored]
            _store(draft, slot, rival if outcome == "take" else stored)
            return


def _store(draft: Draft, slot: Slot, value: Any) -> None:
    draft.data = with_changes(draft.data, {slot.path: value})
    parent = slot.path
    while (parent := parent.rpartition(".")[0]) and value_at(draft.data, parent) == {}:
        draft.data = with_changes(draft.data, {parent: None})
    rivals = {fingerprint(slot, rival): rival for rival in draft.typed.pop(slot.path, [])}
    rivals.pop(fingerprint(slot, value), None)
    if rivals:
        draft.typed[slot.path] = list(rivals.values())


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]
