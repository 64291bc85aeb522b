"""A life in years, with shifts and days, in any of the site's languages."""

import re
from decimal import ROUND_CEILING

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.sheets.phrases.quantities import amount, rounded, text_at, without_accents
from calculator.sheets.steps import Data, ParsedValue
from calculator.sizing.schema import HOURS_A_YEAR
from common.formats import exact
from common.numbers import NumberError

SHIFT_H, DAYS_A_YEAR, WEEKS_A_YEAR = 8, 250, 52
_UNITS = {
    "years": "year years y yr yrs anno anni ano anos",
    "shifts": "shift shifts turno turni turnos",
    "days": "day days d giorno giorni gg dia dias",
    "hours": "hour hours h ora ore hora horas",
    "weeks": "week settimana semana",
}
_COUNTS = (
    "one un uno una",
    "two due dos",
    "three tre tres",
    "four quattro cuatro",
    "five cinque cinco",
    "six sei seis",
    "seven sette siete",
    "eight otto ocho",
    "nine nove nueve",
    "ten dieci diez",
)
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_COUNT_OF = {word: count for count, words in enumerate(_COUNTS, 1) for word in words.split()}
_FILLERS = re.compile("a|al|all|alla|and|at|con|da|de|di|durante|e|each|en|for|in|l|la|of|on|per|por|su|with|y")
# What a unit may be counted in: "5 days a week".
_PERIODS = {"years": (), "shifts": ("days",), "days": ("weeks", "years"), "hours": ("days",)}
_TOKEN = re.compile(r"(?P<number>\d+(?:[.,]\d+)?)|[^\W\d]+|[^\s,;/×'’]")


def hours(requirements: Data) -> ParsedValue | None:
    """Return the hours of a life typed in years, or None for another text."""
    text = text_at(requirements, "life_h")
    if not {_UNIT_OF.get(without_accents(token[0])) for token in _TOKEN.finditer(text)} & {"years", "shifts", "days"}:
        return None
    counts, periods = _terms(text)
    if "years" not in counts:
        raise _unclear()
    if not counts.keys() & {"shifts", "hours"}:
        options = (ngettext("%(count)s shift", "%(count)s shifts", count) % {"count": count} for count in (1, 2, 3))
        raise NumberError(_("How many shifts a day?"), tuple(f"{text}, {option}" for option in options))
    day_h, days = counts.get("shifts", 1) * counts.get("hours", SHIFT_H), counts.get("days", DAYS_A_YEAR)
    if periods.get("days", "weeks" if days <= 7 else "years") == "weeks":
        days *= WEEKS_A_YEAR
    # "2 shifts of 7 h" is clear, but not "2 shifts, 7 h a day".
    if day_h > 24 or days > 366 or ("shifts" in counts and "hours" in periods):
        raise _unclear()
    figures = {"years": exact(counts["years"]), "days": exact(days), "hours": exact(day_h)}
    how = _("years × days × hours: %(years)s × %(days)s × %(hours)s") % figures
    return ParsedValue(
        rounded(counts["years"] * days * day_h, ROUND_CEILING, 6), how, {HOURS_A_YEAR: f"{days * day_h:g}"}
    )


def _terms(text: str) -> tuple[dict[str, float], dict[str, str]]:
    """Return each unit's count, and its period where one is named. An unknown word raises NumberError."""
    counts: dict[str, float] = {}
    periods: dict[str, str] = {}
    count, unit = None, ""
    for token in _TOKEN.finditer(text):
        word = without_accents(token[0])
        if count is not None:
            unit = _UNIT_OF.get(word, "")
            if unit not in _PERIODS or unit in counts:
                raise _unclear()
            counts[unit], count = count, None
        elif token["number"] or word in _COUNT_OF:
            count = _COUNT_OF.get(word) or amount(word, "", text, token.start())
        elif _FILLERS.fullmatch(word):
            continue
        elif _UNIT_OF.get(word) in _PERIODS.get(unit, ()) and unit not in periods:
            periods[unit] = _UNIT_OF[word]
        else:
            raise _unclear()
    if count is not None:
        raise _unclear()
    return counts, periods


def _unclear() -> NumberError:
    return NumberError(_("Type hours, or a life such as “8 years, 2 shifts” or “5 years, 10 h a day, 220 days”."))
