"""Numbers in place of the names of steps and axes. Loads and moves refer to those names, so they cannot just go."""

import re
from collections.abc import Mapping
from typing import Any

from calculator.sizing.paths import value_at

_SAYS_NOTHING = 2  # letters, as in "X" or "Y2"


def numbered(data: Any, sheet: Any) -> Any:
    """`data` is the sheet itself, or its result."""
    names = (row.get("name") for path in ("steps", "motion.steps", "rail.motion.steps") for row in _rows(sheet, path))
    steps = {name: f"#{number}" for number, name in enumerate(dict.fromkeys(filter(None, names)), 1)}
    axes = {
        name: name if len(name) <= _SAYS_NOTHING else f"({number})"
        for number, axis in enumerate(_rows(sheet, "axes"), 1)
        if (name := axis.get("name"))
    }
    return _replaced(data, "", steps, axes)


def _rows(sheet: Any, path: str) -> list[dict[str, Any]]:
    rows = value_at(sheet, path)
    return [row for row in rows if isinstance(row, dict)] if isinstance(rows, list) else []


def _replaced(data: Any, path: str, steps: Mapping[str, str], axes: Mapping[str, str]) -> Any:
    if isinstance(data, list):
        return [_replaced(each, path, steps, axes) for each in data]
    if isinstance(data, dict) and path.endswith(".to_mm"):
        return {axes.get(name, "?"): mm for name, mm in data.items()}
    if isinstance(data, dict):
        return {key: _replaced(value, f"{path}.{key}", steps, axes) for key, value in data.items()}
    if not (isinstance(data, str) and data):
        return data
    if path.endswith((".during", ".phases.step")) or re.search(r"^(\.sheet)?\.steps\.name$|motion\.steps\.name$", path):
        return steps.get(data, "?")
    if path.endswith(".axes.name"):
        return axes[data]
    if path.endswith((".phases.label", ".motor_steps.name")):
        return _within(data, steps, before=r"(?<=\d )")
    return _within(data, axes, before=r"(?<!\w)") if path.endswith((".verdict", ".message", ".description")) else data


def _within(text: str, names: Mapping[str, str], *, before: str) -> str:
    pattern = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    return re.sub(rf"{before}({pattern})(?!\w)", lambda found: names[found[1]], text) if names else text
