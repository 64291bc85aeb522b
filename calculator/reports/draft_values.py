"""Reading sheet data that may be unfinished, or hold text where a number belongs."""

from collections.abc import Iterable
from typing import Any

from calculator.sizing.paths import value_at


def amount(data: Any, path: str) -> float:
    """Unsigned, and 0 for anything that cannot be drawn."""
    value = value_at(data, path)
    return abs(value) if isinstance(value, int | float) and 1e-9 < abs(value) < 1e15 else 0.0


def choice(data: Any, path: str, among: Iterable[str]) -> str:
    """Empty for anything else."""
    value = value_at(data, path)
    return next((name for name in among if name == value), "")


def steps(data: Any) -> list[Any]:
    rows = value_at(data, "cycle")
    return rows if isinstance(rows, list) else []
