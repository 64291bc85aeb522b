"""Formulas with italics, subscripts and exponents. A result holds them as plain text, and WeasyPrint has no MathML."""

import re
from collections.abc import Callable
from functools import lru_cache
from html import escape

from django.utils.html import format_html
from django.utils.safestring import SafeString

from calculator.sizing.result import Check, WorkingLine
from common.formats import SUPERSCRIPT

# A name is a letter with its subscript: "Pm", "C0a", "as req". `\w` would take in raised digits.
_NAME = r"[A-Za-zα-ωΔ][A-Za-z0-9α-ωà-ÿ]*(?: (?:max|min|req)\b(?!\())?"
_NAMES = re.compile(_NAME)
# Results of the first release also have words and units in their formulas: "number of rails", "50 km".
_NAME_OR_WORDS = re.compile(rf"(?<=\d )km\b|{_NAME}(?: {_NAME})*")
_BEFORE_ITS_VALUE = re.compile(rf"(?:^|(?<=; )){_NAME}(?= [=≤≥])")
_EXPLAINED = re.compile(rf"(?:^|(?<=\. ))((?:{_NAME}, )*{_NAME}):")
_POWER = re.compile(r"\^(?:\(([^()]*)\)|(\d+(?:[.,]\d+)?|<var>.*?</var>))")
_UPRIGHT = re.compile(r"max|min|sin|cos|tan|π|km|[a-zà-ÿ]{4,}.*")
_WITHOUT_SUBSCRIPT = {"DN", "EA", "PS", "pv", "Sn"}  # products of two figures
# In a sentence these are words or units in one of our languages.
_ALSO_WORDS = {"a", "as", "di", "e", "Es", "i", "Le", "le", "lo", "m", "N", "ne", "s", "se", "so", "Te", "u"}


@lru_cache(maxsize=1024)
def typeset(formula: str) -> SafeString:
    """Return a formula, or a lone symbol, as markup.

    >>> typeset("P max^(1/3)")
    '<var>P</var><sub>max</sub><sup>1/3</sup>'
    """
    return _with(_NAME_OR_WORDS, formula, lambda found: _symbol(found[0]))


def typeset_figures(text: str) -> SafeString:
    """Return a formula with its figures put in as markup. Only names before a value are symbols: the rest are units."""
    return _with(_BEFORE_ITS_VALUE, text, lambda found: _symbol(found[0]))


def typeset_line(line: WorkingLine) -> SafeString:
    """Return a formula and its figures as one equation, which names its result once."""
    name, _sign, right = line.formula.partition(" = ")
    if line.figures.startswith(f"{name} = ") and " = " not in right:
        return format_html("{} = {}", typeset(line.formula), typeset_figures(line.figures.removeprefix(f"{name} = ")))
    return format_html("{} → {}", typeset(line.formula), typeset_figures(line.figures))


def typeset_legend(check: Check) -> SafeString:
    """Return a check's legend as markup, with the symbols in its sentences typeset."""
    explained = {name for names in _EXPLAINED.findall(check.legend) for name in names.split(", ")}
    used = {name for line in check.working for name in _NAMES.findall(line.formula)}

    def marked(found: re.Match[str]) -> str:
        name, after = found[0], check.legend[found.end() :][:1]
        is_explained = name in explained and after in (":", ",") and len(name) < 5
        is_used = name in used | explained and name not in _ALSO_WORDS and after not in ("'", "’")
        return _symbol(name) if is_explained or is_used or re.fullmatch(r"[A-Z]\d\w*", name) else name

    return _with(_NAMES, check.legend, marked)


def _with(names: re.Pattern[str], text: str, marked: Callable[[re.Match[str]], str]) -> SafeString:
    pieces, end = [], 0
    for found in names.finditer(text):
        pieces += [escape(text[end : found.start()]), marked(found)]
        end = found.end()
    return SafeString(_POWER.sub(_raised, "".join([*pieces, escape(text[end:])])))


def _raised(power: re.Match[str]) -> str:
    """A whole number is raised as the rules write theirs, which keeps its meaning in copied text."""
    exponent = power[1] or power[2] or ""
    return exponent.translate(SUPERSCRIPT) if exponent.isdecimal() else f"<sup>{exponent}</sup>"


def _symbol(name: str) -> str:
    if _UPRIGHT.fullmatch(name) or not _NAMES.fullmatch(name):
        return name
    stem, _space, bound = name.partition(" ")
    length = 2 if stem in _WITHOUT_SUBSCRIPT or stem.startswith("Δ") else 1
    subscript = ",".join(filter(None, (stem[length:], bound)))
    return f"<var>{stem[:length]}</var>" + (f"<sub>{subscript}</sub>" if subscript else "")
