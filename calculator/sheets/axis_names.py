"""A machine's steps give positions by the axes' names. They stay with their axis, whatever is typed for its name."""

from collections.abc import Collection

from calculator.sheets.bindings import as_rows
from calculator.sheets.steps import Data
from calculator.sizing.machine.sheet import LONGEST_NAME, MAX_AXES
from calculator.sizing.paths import Changes


def names_of(data: Data) -> list[str]:
    """Return the name of each axis, "" where it has none. A machine has at least two."""
    axes = as_rows(data.get("axes"))[:MAX_AXES]
    return [str(axis.get("name") or "") for axis in axes] + [""] * (2 - len(axes))


def columns(data: Data) -> list[str]:
    """Return the key in `to_mm` of each axis, and then any other key that a step has, so that none is hidden."""
    used = _used_keys(data)
    return list(dict.fromkeys([*_keys(names_of(data), used), *sorted(filter(None, used))]))


def positions_after_renaming(index: int, old_name: object, data: Data) -> Changes:
    """Return the changes that keep the steps' positions with an axis that was renamed.

    While its name is missing or taken, the positions are stored under the axis's number.
    """
    names, used = names_of(data), _used_keys(data)
    old_keys = _keys([*names[:index], str(old_name or ""), *names[index + 1 :]], used)
    new_keys = {old: old for old in old_keys}
    # The renamed axis goes first, because its old name may become free for another axis.
    for place in sorted(range(len(names)), key=lambda place: place != index):
        old = old_keys[place]
        taken = {new for other, new in new_keys.items() if other != old}
        if old in used:
            taken |= used - {*old_keys}
        new_keys[old] = names[place] if _is_usable(names[place]) and names[place] not in taken else _number(place)
    changes: Changes = {}
    for row, step in enumerate(as_rows(data.get("steps"))):
        to_mm = step.get("to_mm") or {}
        if any(new_keys.get(key, key) != key for key in to_mm):
            changes[f"steps.{row}.to_mm"] = {new_keys.get(key, key): mm for key, mm in to_mm.items()}
    return changes


def _keys(names: list[str], used: Collection[str]) -> list[str]:
    keys: list[str] = []
    for place, name in enumerate(names):
        is_numbered = _number(place) in used or not _is_usable(name) or name in keys
        keys.append(_number(place) if is_numbered else name)
    return keys


def _number(place: int) -> str:
    return f"({place + 1})"


def _is_usable(name: str) -> bool:
    return 0 < len(name) <= LONGEST_NAME and "." not in name


def _used_keys(data: Data) -> set[str]:
    return {key for step in as_rows(data.get("steps")) if isinstance(step.get("to_mm"), dict) for key in step["to_mm"]}
