"""Designations and numbers as text that no language changes."""

import re
import unicodedata

_SAME = str.maketrans({",": ".", "×": "X", "*": "X", "⁄": "/"})


def fold(text: str) -> str:
    """What is left of a designation or an order code however it is typed: `sna-25` gives `SNA25`."""
    if text.isascii() and text.isalnum():  # most of the catalogue's thousands of names
        return text.upper()
    return re.sub(r"[^\w./]|_", "", unicodedata.normalize("NFKC", text).upper().translate(_SAME))


def plain(number: float) -> str:
    """A number for a code or a file: a point, no grouping, no trailing zero."""
    return f"{number:.15g}"
