"""Whether a catalogue's note casts doubt on a result."""

import re

_ASIDES = re.compile(
    r"\b(mass(es)?|tolerance|dimension|clearance|hole spacings?|spelling|limit of [A-Z]|P is half)\b"
    r"|(through|mounting|rows of) holes|takes M[0-9]|bolt hole's",
    re.I,
)
_SIZED_WITH = re.compile(r"rat(ing|ed)|moment|load|length|speed|temperature|pitch|root|journal|lock nut|ask the", re.I)


def is_aside(note: str) -> bool:
    """Of the note as it is stored, not translated. One that is not understood, as the office's may be, counts.

    >>> is_aside("Mass is below that of KBL 30."), is_aside("Mass and rating are doubtful."), is_aside("Controllare C0")
    (True, False, False)
    """
    return bool(_ASIDES.search(note)) and not _SIZED_WITH.search(note)
