"""A machine's steps give positions by the axes' names. They stay with their axis, whatever is typed for its name."""

from collections.abc import Collection
from typing import Any

from calculator.sheets.steps import Data
from calculator.sizing.machine.sheet import LONGEST_NAME, MAX_AXES
from calculator.sizing.paths import Changes


def names_of(data: Data) -> list[str]:
    axes = _rows(data, "axes")
    return [str(axis.get("name") or "") for axis in [*axes, {}, {}][: min(max(len(axes), 2), MAX_AXES)]]


def columns(data: Data) -> list[str]:
    """One for each axis, in its place, and then any other that a step has, so that nothing is dropped unseen."""
    moved = _moved(data)
    return list(dict.fromkeys([*_keys(names_of(data), moved), *sorted(filter(None, moved))]))


def renamed(index: int, before: Any, _after: Any, data: Data) -> Changes:
    """While a name is missing or taken, the positions wait under the axis's number."""
    names, moved = names_of(data), _moved(data)
    olds = _keys([str(before or "") if place == index else name for place, name in enumerate(names)], moved)
    others = moved - {*olds}
    news = {old: old for old in olds}
    # Its own name first, since giving that up may free it for a namesake.
    for place in sorted(range(len(names)), key=lambda place: place != index):
        taken = {*(new for old, new in news.items() if old != olds[place]), *(others if olds[place] in moved else ())}
        news[olds[place]] = names[place] if _is_usable(names[place]) and names[place] not in taken else _number(place)
    return {
        f"steps.{row}.to_mm": {news.get(name, name): mm for name, mm in to_mm.items()}
        for row, step in enumerate(_rows(data, "steps"))
        if (to_mm := step.get("to_mm")) and any(news.get(name, name) != name for name in to_mm)
    }


def _keys(names: list[str], moved: Collection[str]) -> list[str]:
    keys: list[str] = []
    for place, name in enumerate(names):
        waits = _number(place) in moved or not _is_usable(name) or name in keys
        keys.append(_number(place) if waits else name)
    return keys


def _number(place: int) -> str:
    return f"({place + 1})"


def _is_usable(name: str) -> bool:
    return 0 < len(name) <= LONGEST_NAME and "." not in name


def _moved(data: Data) -> set[str]:
    return {name for step in _rows(data, "steps") if isinstance(step.get("to_mm"), dict) for name in step["to_mm"]}


def _rows(data: Data, key: str) -> list[Data]:
    rows = data.get(key)
    return [row for row in rows if isinstance(row, dict)] if isinstance(rows, list) else []
