"""How much room a customer's text takes, before anything has laid it out."""

from unicodedata import east_asian_width


def columns(text: str) -> int:
    """In widths of an ordinary letter, on the generous side.

    >>> columns("rail"), columns("MW"), columns("精密")
    (4, 4, 4)
    """
    return sum(2 if letter in "MWmw@%" or east_asian_width(letter) in "WF" else 1 for letter in text)


def fits(text: str, most_columns: int) -> bool:
    return "\n" not in text and columns(text) <= most_columns
