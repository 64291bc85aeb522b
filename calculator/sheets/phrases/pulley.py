"""A pitch diameter, from a pulley or a pinion as it is sold: "GT2 20T", "m2 z20" or "40 mm/rev"."""

import re
from math import cos, pi, radians

from django.utils.translation import gettext as _

from calculator.sheets.phrases.quantities import amount, text_at
from calculator.sheets.steps import Data, ParsedValue
from calculator.sizing.drive.standards import BELT_PITCH_MM
from calculator.sizing.paths import number_at
from common.formats import figure
from common.numbers import NumberError

_PER_TURN = re.compile(r"(.+?) ?/ ?(?:rev|r|turn|u|giro|vuelta)\.?", re.IGNORECASE)
_TEETH = re.compile(r"(?<![\w.,])(?:z ?=? ?([0-9]{1,4})|([0-9]{1,4})[ -]?(?:t|teeth|tooth|denti|dientes))(?!\w)")
_MODULE = re.compile(r"(?:m|mod|module|modulo|módulo)\.? ?=? ?([0-9]{1,2}(?:[.,][0-9]{1,2})?)")
_PITCHES_MM = {name.casefold(): mm for name, mm in BELT_PITCH_MM.items()}
_PITCHES_MM |= {f"gt{name[0]}": mm for name, mm in _PITCHES_MM.items() if name == "2gt"}
_PITCHES_MM |= {name.removeprefix("htd"): mm for name, mm in _PITCHES_MM.items()}
_OFFERED = ("GT2", "HTD5M", "T5", "m1", "m2")


def diameter(drive: Data) -> ParsedValue | None:
    """Return the pitch diameter that the text stands for. Teeth alone take the pitch of the sheet's belt or rack."""
    text = text_at(drive, "pulley_diameter_mm")
    if per_turn := _PER_TURN.fullmatch(text):
        return _from_travel(amount(per_turn[1], "mm", text))
    found = _TEETH.search(text.casefold())
    if not found:
        return None
    teeth, profile = int(found[1] or found[2]), _TEETH.sub("", text.casefold(), count=1).strip(" ,;-/")
    if module := _MODULE.fullmatch(profile):
        pitch_mm = _rack_pitch_mm(float(module[1].replace(",", ".")), drive)
    elif profile:
        pitch_mm = _PITCHES_MM.get(re.sub("[ -]", "", profile).replace(",", "."), 0)
    else:
        pitch_mm = _PITCHES_MM.get(text_at(drive, "belt_profile").casefold()) or number_at(drive, "belt_pitch_mm") or 0
        pitch_mm = pitch_mm or _rack_pitch_mm(number_at(drive, "module_mm") or 0, drive)
    if pitch_mm <= 0:
        message = _("Teeth alone give no diameter. Which is the belt's profile, or the rack's module?")
        raise NumberError(message, tuple(f"{each} {teeth}T" for each in _OFFERED))
    return _from_travel(teeth * pitch_mm)


def tooth_count(drive: Data) -> ParsedValue | None:
    """Return the teeth in "20T" or "GT2 20T". A profile or a module in the text must be that of the sheet."""
    text = text_at(drive, "teeth")
    if not (found := _TEETH.search(text.casefold())):
        return None
    teeth = int(found[1] or found[2])
    if found[0] != text.casefold():
        try:
            as_typed, on_sheet = (diameter(drive | {"pulley_diameter_mm": each}) for each in (text, found[0]))
        except NumberError:
            as_typed = on_sheet = None
        if as_typed is None or as_typed != on_sheet:
            message = _("Give the belt's profile or the rack's module in its own field, and the teeth here.")
            raise NumberError(message, (str(teeth),))
    return ParsedValue(teeth)


def _rack_pitch_mm(module_mm: float, drive: Data) -> float:
    return pi * module_mm / cos(radians(number_at(drive, "helix_angle_deg") or 0))


def _from_travel(travel_mm: float) -> ParsedValue:
    how = _("%(travel)s mm for each turn") % {"travel": figure(travel_mm, 5)}
    return ParsedValue(float(f"{travel_mm / pi:.6g}"), how)
