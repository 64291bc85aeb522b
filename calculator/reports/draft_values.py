"""Reading sheet data that may be unfinished, or hold text where a number belongs."""

from collections.abc import Iterable

from calculator.sizing.paths import SheetData, value_at


def amount(data: SheetData, path: str) -> float:
    """Return the number at `path` without its sign, or 0 for anything that cannot be drawn."""
    value = value_at(data, path)
    return abs(value) if isinstance(value, int | float) and 1e-9 < abs(value) < 1e15 else 0.0


def choice(data: SheetData, path: str, among: Iterable[str]) -> str:
    """Return the value at `path` if it is among these names, or ""."""
    value = value_at(data, path)
    return next((name for name in among if name == value), "")


def rows(data: SheetData, name: str) -> list[SheetData]:
    """Return the rows of a list, with an empty row in place of a wrong one."""
    found = data.get(name)
    return [row if isinstance(row, dict) else {} for row in found] if isinstance(found, list) else []
