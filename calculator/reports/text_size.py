"""How much room a customer's text takes, before anything has laid it out."""

import textwrap
from unicodedata import east_asian_width


def columns(text: str) -> int:
    """In widths of an ordinary letter, on the generous side.

    >>> columns("rail"), columns("MW"), columns("精密")
    (4, 4, 4)
    """
    return sum(2 if letter in "MWmw@%" or east_asian_width(letter) in "WF" else 1 for letter in text)


def fits(text: str, most_columns: int) -> bool:
    return "\n" not in text and columns(text) <= most_columns


def lines(text: str, most_columns: int) -> int:
    """
    >>> lines("Rigidity and thermal growth", 19)
    2
    """
    return len(textwrap.wrap(str(text), most_columns))
