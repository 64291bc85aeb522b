"""Numbers in an imported table. Unlike a typed one, a doubtful cell can be settled by the rest of its file."""

import re
import unicodedata

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

_SIGNS = str.maketrans("−–’", "--'")


def readings(text: str, unit: str = "") -> dict[str, float]:
    """What the text is with a decimal point, and what with a decimal comma, by that mark.

    >>> readings("19,4"), readings("21.400"), readings("21 400 N", "N")
    ({',': 19.4}, {'.': 21.4, ',': 21400.0}, {'.': 21400.0, ',': 21400.0})
    """
    # Not NFKC: it would turn 10³ into 103.
    text = " ".join(unicodedata.normalize("NFC", text).translate(_SIGNS).split()).removesuffix(unit).strip()
    found = {}
    for mark, group in (".,", ",."):
        whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+"
        pattern = rf"[+-]?(?:(?:{whole})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]{{1,2}})?"
        if len(text) <= 40 and re.fullmatch(pattern, text):
            found[mark] = float(re.sub(f"[{group} ']", "", text).replace(mark, "."))
    return found


def the_number(text: str, found: dict[str, float]) -> float:
    """The one value among the readings of a text."""
    if not found:
        raise ValidationError(_("“%(text)s” is not a number.") % {"text": text[:40]})
    if len(set(found.values())) > 1:
        message = _(
            "“%(text)s” can be read in two ways, since its mark may be for decimals or for thousands. "
            "Write %(whole)s for the large number, or %(decimal)s for the small one."
        )
        whole = f"{max(found.values(), key=abs):.0f}"
        decimal = re.sub(r"([.,][0-9]{3})", r"\g<1>0", text.strip())
        raise ValidationError(message % {"text": text.strip(), "whole": whole, "decimal": decimal})
    return next(iter(found.values()))
