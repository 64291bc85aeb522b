"""Numbers in place of the names of steps and axes. Loads and moves refer to those names, so they cannot just go."""

import re
from collections.abc import Mapping

from pydantic import JsonValue

from calculator.sizing.paths import SheetData, value_at

_LONGEST_KEPT_NAME = 2  # letters: "X" or "Y2" names nobody


def numbered(data: JsonValue, sheet: SheetData) -> JsonValue:
    """Return `data`, which is the sheet or its result, with numbers for the names of the sheet's steps and axes."""
    steps: dict[str, str] = {}
    for path in ("steps", "motion.steps", "rail.motion.steps"):
        for row in _rows(sheet, path):
            if name := row.get("name"):
                steps.setdefault(name, f"#{len(steps) + 1}")
    axes = {}
    for number, axis in enumerate(_rows(sheet, "axes"), 1):
        if name := axis.get("name"):
            axes[name] = name if len(name) <= _LONGEST_KEPT_NAME else f"({number})"
    return _replaced(data, "", steps, axes)


def _rows(sheet: SheetData, path: str) -> list[SheetData]:
    rows = value_at(sheet, path)
    return [row for row in rows if isinstance(row, dict)] if isinstance(rows, list) else []


def _replaced(data: JsonValue, path: str, steps: Mapping[str, str], axes: Mapping[str, str]) -> JsonValue:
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
