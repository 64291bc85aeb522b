"""Designations and numbers as text that no language changes."""

import json
import re
import unicodedata

_SAME = str.maketrans({",": ".", "×": "X", "*": "X", "⁄": "/"})


def fold(text: str) -> str:
    """Return a designation or an order code without case, spaces and hyphens: `sna-25` gives `SNA25`."""
    if text.isascii() and text.isalnum():  # most of the catalogue's thousands of names
        return text.upper()
    return re.sub(r"[^\w./]|_", "", unicodedata.normalize("NFKC", text).upper().translate(_SAME))


def plain(number: float) -> str:
    """Return a number for a code or a file: with a point, and without grouping or trailing zeros."""
    return f"{number:.15g}"


def as_written(value: object) -> str:
    """Return a value as the table's file has it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict):
        return json.dumps(value, separators=(",", ":"), ensure_ascii=False) if value else ""
    return plain(value) if isinstance(value, float) else "" if value is None else str(value)
