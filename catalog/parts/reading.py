"""Reads one line of a parts list. What has two readings is left unread: a wrong size is worse than none."""

import re
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalog.parts import names, words
from catalog.parts.lines import BALL_SCREWS, BUSHINGS, CUT_TO_LENGTH, GUIDES, TRAPEZOIDAL, PartKind, PartLine
from catalog.snapshot import Snapshot

LARGEST_SIZE_MM = 50  # of a part without a code; a larger figure is a length
LONGEST_MM = 100_000
_MOUNTED = {PartKind.SCREW_SUPPORT, PartKind.SHAFT_SUPPORT, PartKind.HOUSED_BUSHING, PartKind.SUPPORTED_RAIL}
_FIRST_PAIR = re.compile(r"(\d\d?)( ?)X( ?)(?=\d)")


class _DoubtError(Exception):
    """The line is not understood, for the reason given."""


@dataclass(frozen=True)
class _Phrase:
    """A stretch of a line between words such as "with" and "for"."""

    text: str  # without its quantities
    codes: list[PartLine]
    quantities: set[int]
    is_purpose: bool  # it follows "for"

    def names_a(self, kind: PartKind) -> bool:
        return any(code.kind == kind for code in self.codes) or bool(words.NOUNS[kind].search(self.text))


def read_line(text: str, snapshot: Snapshot) -> PartLine:
    """Return what a line says. If it is not understood, the kind is None and `doubts` says why."""
    text = words.tidy(text)
    quantities, bare = words.take_quantities(text)
    if len(quantities) < 2 and (line := names.order_code(bare, snapshot)):
        return replace(line, quantity=min(quantities, default=None) or None)
    try:
        return _read(*names.take_codes(text, snapshot))
    except _DoubtError as doubt:
        return PartLine(doubts=(str(doubt),))


def _read(codes: list[PartLine], text: str) -> PartLine:
    if not codes:
        text = _with_diameter_marked(text)
    phrases = _phrases(text, codes)
    main = next((phrase for phrase in phrases if phrase.codes or _names_a_part(phrase.text)), phrases[0])
    line = _named_part(main, phrases, text)
    own = [phrase for phrase in phrases if not phrase.is_purpose]
    if line.kind in GUIDES:
        line, main = _guide(line, main, own)
    own_text = " , ".join(phrase.text for phrase in own)
    options = {name for name, pattern in words.OPTIONS.items() if pattern.search(own_text)}
    line = replace(line, options=line.options | options)
    line = _with_dimensions(line, main, own_text if line.size or line.kind not in BUSHINGS else text)
    if len(main.quantities) > 1 or 0 in main.quantities:
        line = _doubting(line, _("The quantity is not clear."))
    else:
        line = replace(line, quantity=min(main.quantities, default=None))
    named = [code for phrase in own for code in phrase.codes]
    others = len(named) > 1 and any(not _are_akin(code.kind, line.kind) for code in named)
    others = others or (len(named) > 1 and line.kind in BUSHINGS and len({code.kind for code in named}) > 1)
    has_more = any(words.ACCESSORY.search(phrase.text) or words.MOUNT.search(phrase.text) for phrase in own[1:])
    is_pair = line.kind == PartKind.SCREW_SUPPORT and (len(codes) > 1 or re.search("K.*F", line.name))
    if others or has_more or is_pair:
        line = _doubting(line, _("The line names further parts, which are not included. Give each a line of its own."))
    return line


def _with_diameter_marked(text: str) -> str:
    """At the start of a line, "8x300" is a diameter and a length, and "4x 300" a quantity and a length."""
    pair = _FIRST_PAIR.match(text)
    if pair and not pair[2] + pair[3] and int(pair[1]) >= 8:
        small = [mm for mm in words.measures_mm(text[pair.end() :]) if mm <= LARGEST_SIZE_MM]
        if not small or re.match(r"\d+X\d+X\d", text):
            return f"DIA {text}"
    return text


def _phrases(text: str, codes: list[PartLine]) -> list[_Phrase]:
    first, mark, rest = text.partition(words.CODE)
    text = first + mark + words.NEXT_PART.sub(" + ", rest)
    pieces, remaining, phrases = ["", *words.JOINT.split(text)], iter(codes), []
    for joint, piece in zip(pieces[::2], pieces[1::2], strict=True):
        quantities, bare = words.take_quantities(piece.strip())
        its_codes = [next(remaining) for _mark in range(piece.count(words.CODE))]
        phrases.append(_Phrase(bare, its_codes, quantities, joint in words.PURPOSE))
    return phrases


def _names_a_part(text: str) -> bool:
    return any(find(text) for find in (words.noun, words.ACCESSORY.search, words.MOUNT.search, words.NUT.search))


def _are_akin(one: PartKind | None, other: PartKind | None) -> bool:
    return one == other or any({one, other} <= group for group in (GUIDES, BALL_SCREWS, TRAPEZOIDAL, BUSHINGS))


def _named_part(main: _Phrase, phrases: list[_Phrase], text: str) -> PartLine:
    """The line's part, by its code or else by its words."""
    noun = words.noun(main.text) or (words.noun(text) if words.MOUNT.search(main.text) else None)
    codes = [code for phrase in phrases for code in phrase.codes]
    is_nut = bool(words.NUT.search(main.text))
    fitting = [c for c in codes if _are_akin(c.kind, noun) or (is_nut and c.kind in BALL_SCREWS | TRAPEZOIDAL)]
    line = next(iter(main.codes or fitting), PartLine(noun))
    is_mount = words.MOUNT.search(main.text) and line.kind not in _MOUNTED and not (line.kind in BUSHINGS and noun)
    if words.ACCESSORY.search(main.text) or is_mount:
        raise _DoubtError(_("This seems to be an accessory or another part that is not in the NBS catalogue."))
    is_other_rod = line.kind == PartKind.SHAFT and words.NOT_A_SHAFT.search(main.text)
    is_other_block = line.kind in GUIDES and not line.name and not re.search("LINEA[RL]", text)
    if line.kind is None or main.is_purpose or is_other_rod or is_other_block:
        raise _DoubtError(_("No part was recognised. Give the maker's code, or the kind of part with its size."))
    akin = [code for code in codes if _are_akin(code.kind, line.kind)]
    sizes, leads = {code.size for code in akin} - {None}, {code.lead_mm for code in akin} - {None}
    long_parts = [code for phrase in phrases if not phrase.is_purpose for code in phrase.codes if code not in akin]
    shares_length = line.kind in CUT_TO_LENGTH | BALL_SCREWS and any(code.kind in CUT_TO_LENGTH for code in long_parts)
    forms = {bool(code.series) for code in akin if code.kind in GUIDES}  # a miniature beside a full-size rail
    if max(len(sizes), len(leads), len(forms)) > 1 or shares_length or words.CHOICE.search(text):
        raise _DoubtError(_("The line names several parts or sizes. Give each a line of its own."))
    if line.kind == PartKind.SUPPORTED_RAIL and line.name and not words.NOUNS[PartKind.RAIL].search(main.text):
        is_unit = words.BEARING.search(main.text) or words.NOUNS[PartKind.BLOCK].search(main.text)
        return replace(line, kind=PartKind.HOUSED_BUSHING, name=f"{line.name}UU", product=None) if is_unit else line
    return line


def _guide(line: PartLine, main: _Phrase, phrases: list[_Phrase]) -> tuple[PartLine, _Phrase]:
    """A block, a rail or both, and the phrase that has their quantity."""
    codes = [code for phrase in phrases for code in phrase.codes if code.kind in GUIDES]
    blocks = [code for code in codes if code.kind == PartKind.BLOCK]
    if len({code.name for code in blocks}) > 1:
        raise _DoubtError(_("The line names several parts or sizes. Give each a line of its own."))
    line = replace(next(iter(blocks), line), length_mm=max((code.length_mm or 0 for code in codes), default=0) or None)
    with_block = [phrase for phrase in phrases if phrase.names_a(PartKind.BLOCK)]
    if not with_block:
        return line, main
    has_rail_code = (bool(blocks) and len(blocks) < len(codes)) or main not in with_block
    # "Rail block" and "linear guide carriage" are blocks.
    only_block = len(phrases) == 1 and words.NOUNS[PartKind.BLOCK].search(main.text)
    has_rail_word = not only_block and any(words.RAIL.search(phrase.text) for phrase in phrases)
    shortest_rail_mm = 100 if only_block else LARGEST_SIZE_MM
    has_length = line.length_mm or any(mm >= shortest_rail_mm for p in phrases for mm in words.measures_mm(p.text))
    if not (has_rail_code or has_rail_word or has_length):
        return replace(line, kind=PartKind.BLOCK, blocks_per_rail=None), main
    main = next((phrase for phrase in phrases if phrase.names_a(PartKind.RAIL)), main)
    counts = {count for phrase in with_block if phrase is not main for count in phrase.quantities}
    if len(counts) == 1 and len(main.quantities) < 2:
        per_rail, rest = divmod(min(counts), min(main.quantities, default=1) or 1)
        is_for_each = any(re.search(r"\b(?:EACH|CIASCUN[AO]|OGNI|CADA)\b", phrase.text) for phrase in phrases)
        is_unclear = rest or per_rail == 1 < min(counts)  # "2 rails with 2 blocks" may have two on each
        line = replace(line, blocks_per_rail=min(counts) if is_for_each else None if is_unclear else per_rail)
    return replace(line, kind=PartKind.RAIL_WITH_BLOCKS), main


def _with_dimensions(line: PartLine, main: _Phrase, text: str) -> PartLine:
    steps, text = words.take_lead(text)
    measures = words.measures_mm(text)
    shortest_mm = LARGEST_SIZE_MM + 1 if line.size is None else max(LARGEST_SIZE_MM, 2 * line.size)
    lengths = {mm for mm in measures if mm >= shortest_mm} | {line.length_mm or 0} - {0}
    if line.size is None:
        small = [mm for mm in measures if mm < shortest_mm]
        line = _sized_by_words(line, small, lengths, text)
    elif line.kind not in BALL_SCREWS | TRAPEZOIDAL | {PartKind.SCREW_SUPPORT}:
        near = [mm for mm in words.measures_mm(main.text) if line.size / 2 <= mm <= line.size * 1.5]
        if near and line.size not in near:
            raise _DoubtError(_("The code and the dimensions in the line do not agree."))
    if line.kind in BALL_SCREWS | TRAPEZOIDAL:
        line = _screw(line, main, steps, text, has_length=bool(lengths))
    if line.kind not in CUT_TO_LENGTH or (line.size is None and words.LARGE_DIAMETER.search(text)):
        return replace(line, length_mm=None)
    if len(lengths) > 1 or max(lengths, default=0) > LONGEST_MM:
        return _doubting(replace(line, length_mm=None), _("The length is not clear."))
    return replace(line, length_mm=min(lengths, default=None))


def _sized_by_words(line: PartLine, small: list[float], lengths: set[float], text: str) -> PartLine:
    """A part without a code. Its size is the one small figure, or the first of bore × outside × length."""
    is_triple = line.kind in BUSHINGS and re.search(r"\d(?:MM)? ?X ?\d+(?:MM)? ?X ?\d", text)
    may_be_length = words.SAYS_LENGTH.search(text) and not lengths and line.kind != PartKind.BELT
    may_be_outside = words.SAYS_OUTSIDE.search(text) and line.kind in BUSHINGS | _MOUNTED
    # "Rod 4 x 300" may be four rods.
    may_be_count = small and small[0] < 6 and re.search(rf"(?<!DIA )\b{small[0]:g} ?X", text)
    is_clear = is_triple or (len(small) == 1 and not (may_be_length or may_be_outside or may_be_count))
    is_too_large = words.LARGE_DIAMETER.search(text)
    is_short_rod = line.kind == PartKind.SHAFT and not lengths and "DIA" not in text and max(small, default=0) > 30
    # A screw support's figure may be the screw's diameter or the bore.
    if is_too_large or is_short_rod or words.BARE_FRACTION.search(text) or line.kind == PartKind.SCREW_SUPPORT:
        is_clear = False
    if line.kind == PartKind.BUSHING:
        forms = {"housed": (PartKind.HOUSED_BUSHING, "SC"), "flanged": (PartKind.FLANGED_BUSHING, "KBF")}
        forms |= {"open": (PartKind.BUSHING, "KBO")}
        kind, series = next((form for name, form in forms.items() if name in line.options), (line.kind, "KB"))
        line = replace(line, kind=kind, series="SBR" if {"housed", "open"} <= line.options else series)
    usual = {PartKind.SHAFT_SUPPORT: "SK", PartKind.SUPPORTED_RAIL: "SBR"} | dict.fromkeys(BALL_SCREWS, "VFU VFK VFE")
    series = line.series or (usual.get(line.kind, "") if line.kind else "")
    return replace(line, size=small[0] if is_clear and small else None, series=series)


def _screw(line: PartLine, main: _Phrase, steps: dict[str, float], text: str, *, has_length: bool) -> PartLine:
    """A screw or its nut alone, with the lead and the precision class."""
    is_nut = words.NUT.search(main.text) and not has_length
    if line.kind in TRAPEZOIDAL:
        # With several starts, the pitch is not the lead.
        starts = re.search(r"\b(\d)[ -]?(?:START|PRINCIPI|ENTRADAS)", text)
        lead_mm = steps.get("LEAD") or steps.get("AVANCE") or steps.get("PASSO") or steps.get("PASO")
        lead_mm = line.lead_mm or lead_mm or (steps.get("PITCH", 0) * int(starts[1]) if starts else None) or None
        return replace(line, kind=PartKind.TRAPEZOIDAL_NUT if is_nut else line.kind, lead_mm=lead_mm)
    leads = {*steps.values(), line.lead_mm or 0} - {0}
    if len(leads) > 1:
        raise _DoubtError(_("The code and the dimensions in the line do not agree."))
    precision = words.PRECISION.search(text)
    is_screw = has_length or words.SCREW.search(text) or line.kind == PartKind.BALL_SCREW or line.precision
    kind = PartKind.BALL_SCREW if is_screw and not is_nut else PartKind.BALL_NUT
    return replace(
        line, kind=kind, lead_mm=min(leads, default=None), precision=precision[0] if precision else line.precision
    )


def _doubting(line: PartLine, doubt: str) -> PartLine:
    return replace(line, doubts=(*line.doubts, doubt))
