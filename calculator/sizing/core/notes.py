"""Whether a catalogue's note casts doubt on a result."""

import re

from catalog.notes import sentences

# Sentences that name a figure of the sizing, but state a fact or settle their own question.
_SETTLED = re.compile(
    r"Kept as printed\.$|Sold with |Not made with seals|The ratings, length and mass are those of one block"
    r"|One rail is at most|The (stainless|carbon steel) rail is made up to|Only the .* screw is listed"
    r"|Aluminium table and bed"  # the sizing itself warns away from room temperature
    r"|Preload T2 is unclear"  # it is not offered
    r"|Static rating is below the dynamic one(; the ratio trends|, as in every)"
    r"|THK gives .* the lower ratio is kept|One inch figure is misprinted|Mass is about that of"
)
_ASIDES = re.compile(
    r"\b(mass(es)?|heavier|tolerance|dimensions?|clearance|hole spacings?|spelling|limit of [A-Z]|P is half)\b"
    r"|(through|mounting|rows of|mm) holes|takes M[0-9]|bolt hole's|column letters|ball row count"
    r"|screw torque|M[0-9] screws|screws are printed",
    re.I,
)
_SIZED_WITH = re.compile(
    r"rat(ing|ed|io\b)|moment|load|length|speed|temperature|pitch|root|journal|lock nut|ask the", re.I
)
_OF_A_RATING = re.compile(r"\bratings\b")
_RADIAL = "The radial figure is doubtful"
# THK's permissible axial load confirms a support unit's "radial" figure within 11 %.
RADIAL_CONFIRMED_SHARE = 0.85


def doubts(note: str) -> list[str]:
    """Of the note as it is stored, not translated. What is not understood, as the office's words may be, counts."""
    return [
        sentence
        for sentence in sentences(note)
        if not _SETTLED.match(sentence) and (_SIZED_WITH.search(sentence) or not _ASIDES.search(sentence))
    ]


def is_aside(note: str) -> bool:
    """
    >>> is_aside("Mass is below that of KBL 30."), is_aside("Mass and rating are doubtful."), is_aside("Controllare C0")
    (True, False, False)
    """
    return not doubts(note)


def is_aside_at_fixed_end(note: str, *, load_share: float) -> bool:
    """`load_share` is the peak load over the permissible one, and NaN where that is not known."""
    return all(each.startswith(_RADIAL) and load_share <= RADIAL_CONFIRMED_SHARE for each in doubts(note))


def is_aside_at_supported_end(note: str) -> bool:
    """It carries no axial load, so its ratings are not used."""
    return all(_OF_A_RATING.search(each) for each in doubts(note))
