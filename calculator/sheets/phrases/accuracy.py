"""A lead accuracy class for the deviation in 300 mm."""

import re
from decimal import ROUND_HALF_UP

from django.utils.translation import gettext as _

from calculator.sheets.phrases.quantities import rounded, text_at
from calculator.sheets.steps import Data, ParsedValue
from calculator.sizing.screw.precision import classes
from catalog import snapshot
from common.numbers import NumberError


def deviation(screw: Data) -> ParsedValue | None:
    """Return the deviation of a class such as "C7", or None for another text."""
    found = re.fullmatch(r"(?:(?:class|classe|clase) +)?C ?(\d+)", text_at(screw, "max_deviation_um"), re.IGNORECASE)
    if found is None:
        return None
    deviations_um = {each.name: each.e300_um for each in snapshot.current().derived(classes)}
    if (name := f"C{found[1]}") not in deviations_um:
        raise NumberError(_("Give one of: %(choices)s.") % {"choices": ", ".join(deviations_um)})
    return ParsedValue(rounded(deviations_um[name], ROUND_HALF_UP, 12))
