"""Saves a step so that two browser tabs on one draft lose nothing.

A tab writes only what it has changed since it was loaded or last saved. If another tab has changed the same value
meanwhile, both values are kept, and the draft has no result until the customer picks one.
"""

import hashlib
import json
import re
import secrets
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from calculator.sheets import step_loads
from calculator.sheets.bindings import FieldBinding, ReviewLine, RowsBinding, Texts
from calculator.sheets.cells import UNSTORABLE
from calculator.sheets.models import Draft
from calculator.sheets.phrases.storage import as_typed, editing
from calculator.sheets.step_loads import StepNames
from calculator.sheets.steps import FormStep
from calculator.sizing.paths import value_at, with_changes

TABS_REMEMBERED = 12


@dataclass(frozen=True)
class Tab:
    """One loaded page of the form."""

    id: str
    seen: Mapping[str, str]  # the fingerprint of each binding's value when the page was made or last saved
    count: int = 0  # the page's script numbers its requests
    steps: StepNames = field(default_factory=StepNames)

    @classmethod
    def opened(cls, bindings: Sequence[FieldBinding], texts: Texts) -> "Tab":
        """Return the tab for a new page that shows these texts."""
        seen = {binding.own_path: _digest(binding.value(texts)) for binding in bindings}
        table = _steps_table(bindings)
        return cls(secrets.token_hex(8), seen, 0, StepNames(step_loads.typed_names(table, texts) if table else {}))

    @classmethod
    def posted(cls, post: Texts) -> "Tab":
        """Return the tab that a page's hidden fields describe."""
        seen = dict(re.findall(r"\b([a-z0-9_.]{1,80})=([0-9a-f]{16})\b", post.get("seen", "")))
        count = post.get("count", "")[:9]
        names = {row: UNSTORABLE.sub("", name) for row in map(str, range(200)) if (name := post.get(f"was:{row}"))}
        tab_id = _digest(post.get("tab") or secrets.token_hex(8))
        return cls(tab_id, seen, int(count) if count.isdecimal() else 0, StepNames(names))

    @property
    def seen_text(self) -> str:
        """The fingerprints, for a hidden field."""
        return " ".join(f"{path}={mark}" for path, mark in self.seen.items())


@dataclass
class SaveOutcome:
    changed: list[FieldBinding] = field(default_factory=list)
    behind: list[FieldBinding] = field(default_factory=list)  # the tab shows an older value, and has not touched it
    renamed: dict[str, str] = field(default_factory=dict)  # by field: the name that a step was stored under instead


@dataclass(frozen=True)
class TabConflict:
    """Two tabs' values for one binding, in words."""

    title: str
    latest: list[ReviewLine]
    earlier: list[ReviewLine]
    id: str
    rows: bool  # both are lists, so both can be kept


def is_overtaken(draft: Draft, tab: Tab) -> bool:
    """Return whether a later request of this tab has arrived first."""
    return any(record["id"] == tab.id and record["count"] >= tab.count for record in draft.tabs)


def save(
    draft: Draft, bindings: Sequence[FieldBinding], texts: Texts, tab: Tab, replaced_rows: Iterable[int] = ()
) -> SaveOutcome:
    """Write a tab's changes into a locked draft, and return what was changed.

    `replaced_rows` were pasted over whole. They are new steps, which get their loads by name.
    """
    last, outcome = _as_last_saved(draft, tab), SaveOutcome()
    with editing(draft):
        table, renaming = _steps_table(bindings), None
        if table:
            forgotten = set(map(str, replaced_rows))
            known = {row: name for row, name in last.steps.stored.items() if row not in forgotten}
            renaming = step_loads.rename(table, texts, replace(last.steps, stored=known), tab.steps.stored, draft.data)
            texts = {**texts, **renaming.texts}
        sent = {binding.own_path: _save_binding(draft, binding, texts, last, outcome) for binding in bindings}
        steps = last.steps
        if renaming and table not in outcome.behind:
            draft.data = with_changes(draft.data, renaming.changes)
            steps, outcome.renamed = renaming.names, renaming.texts
    record = {"id": tab.id, "seen": sent, "count": max(tab.count, last.count), "steps": vars(steps)}
    draft.tabs = [record, *(other for other in draft.tabs if other["id"] != tab.id)][:TABS_REMEMBERED]
    return outcome


def conflicts(draft: Draft, step: FormStep) -> Iterator[TabConflict]:
    """Yield the values of a step that two tabs disagree on."""
    typed = as_typed(draft) if draft.typed else {}
    for binding in draft.form.bindings(step):
        value = value_at(typed, binding.path)
        for other in draft.typed.get(binding.path, []):
            mark = f"{binding.path} {_fingerprint(binding, other)}"
            both_are_lists = isinstance(other, list) and isinstance(value, list)
            yield TabConflict(binding.title, binding.lines(value), binding.lines(other), mark, both_are_lists)


def resolve_conflict(draft: Draft, binding: FieldBinding, mark: str, choice: str) -> None:
    """End a conflict on a locked draft: "keep" the latest value, "take" the earlier one, or keep the rows of "both"."""
    stored = value_at(as_typed(draft), binding.path)
    for other in draft.typed.get(binding.path, []):
        if _fingerprint(binding, other) == mark:
            draft.typed[binding.path].remove(other)
            if choice == "both" and isinstance(stored, list) and isinstance(other, list):
                stored = stored + [row for row in other if row not in stored]
            with editing(draft):
                _store(draft, binding, other if choice == "take" else stored)
            return


def _as_last_saved(draft: Draft, tab: Tab) -> Tab:
    for record in draft.tabs:
        if record["id"] == tab.id:
            return Tab(tab.id, record["seen"], record["count"], StepNames(**record.get("steps", {})))
    return replace(tab, count=0)


def _steps_table(bindings: Iterable[FieldBinding]) -> RowsBinding | None:
    return next((each for each in bindings if isinstance(each, RowsBinding) and each.rows.has_ticked_loads), None)


def _save_binding(draft: Draft, binding: FieldBinding, texts: Texts, last: Tab, outcome: SaveOutcome) -> str:
    """Store the binding's value if this tab has changed it. Return the fingerprint of what the tab shows."""
    value, stored = binding.value(texts), value_at(draft.data, binding.path)
    mine = _digest(value)
    theirs = mine if value == stored else _fingerprint(binding, stored)
    seen = last.seen.get(binding.own_path, theirs)
    if value is None and not binding.cells(texts):
        mine = seen  # not sent, such as radio buttons of which none is picked
    if mine == theirs:
        return mine
    if mine == seen:
        outcome.behind.append(binding)
        return mine
    if theirs != seen:
        draft.typed.setdefault(binding.path, []).append(stored)
    _store(draft, binding, value)
    outcome.changed.append(binding)
    return mine


def _store(draft: Draft, binding: FieldBinding, value: object) -> None:
    before = value_at(draft.data, binding.path)
    draft.data = with_changes(draft.data, {binding.path: value})
    if on_change := binding.cell.spec.on_change:
        draft.data = with_changes(draft.data, on_change(before, draft.data))
    parent = binding.path
    while (parent := parent.rpartition(".")[0]) and value_at(draft.data, parent) == {}:
        if parent.rpartition(".")[2].isdecimal():
            break  # a part in a list keeps its place
        draft.data = with_changes(draft.data, {parent: None})
    if others := {_fingerprint(binding, other): other for other in draft.typed.pop(binding.path, [])}:
        others.pop(_fingerprint(binding, value), None)
    if others:
        draft.typed[binding.path] = list(others.values())


def _fingerprint(binding: FieldBinding, value: object) -> str:
    """Return a digest that is equal for values which look alike in the form, in any language."""
    return _digest(binding.value(binding.texts(value)))


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]
