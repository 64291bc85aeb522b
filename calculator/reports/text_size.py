"""Estimates of the room that a customer's text takes on the page."""

import textwrap
from unicodedata import east_asian_width


def columns(text: str) -> int:
    """Return the text's width in ordinary letters, on the generous side.

    >>> columns("rail"), columns("MW"), columns("精密")
    (4, 4, 4)
    """
    return sum(2 if letter in "MWmw@%" or east_asian_width(letter) in "WF" else 1 for letter in text)


def fits(text: str, most_columns: int) -> bool:
    """Return whether the text fits on one line of this width."""
    return "\n" not in text and columns(text) <= most_columns


def lines(text: str, most_columns: int) -> int:
    """Return how many lines of this width the text needs.

    >>> lines("Rigidity and thermal growth", 19)
    2
    """
    return len(textwrap.wrap(str(text), most_columns))
