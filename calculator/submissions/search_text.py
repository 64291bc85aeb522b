"""The text that the queue searches: one line from the sheet, and one with the words of all messages and notes.

Both are in the column `Submission.search`, so that one index serves them.
"""

import unicodedata


def fold(text: str) -> str:
    """Return the text without case or accents, for searching. SQLite cannot do that by itself."""
    return "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign)).casefold()


def with_sheet(search: str, text: str) -> str:
    """Return the search text with a new line for the sheet.

    >>> with_sheet("old\\nkept", "Città  Nuova")
    'citta nuova\\nkept'
    """
    _sheet, line_end, written = search.partition("\n")
    return " ".join(fold(text).split()) + line_end + written


def with_words(search: str, text: str) -> str:
    """Return the search text with the words of a message or a note, each once."""
    sheet, _line_end, written = search.partition("\n")
    words = dict.fromkeys([*written.split(), *fold(text).split()])
    return f"{sheet}\n{' '.join(words)}" if words else sheet
