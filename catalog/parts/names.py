"""Finds the codes in a line: by the makers' grammars, and by the names in the catalogue."""

import re
from dataclasses import replace

from catalog import codes, models, trade_names
from catalog.parts import words
from catalog.parts.grammars import GRAMMARS, Grammar
from catalog.parts.lines import BALL_SCREWS, TRAPEZOIDAL, PartKind, PartLine
from catalog.snapshot import Snapshot
from catalog.text import fold

_TABLES: tuple[type[models.Product], ...] = (
    *(models.Block, models.Rail, models.BallNut, models.ScrewSupport, models.Bushing, models.Shaft),
    *(models.ShaftSupport, models.MakersBlock, models.OtherBlock, models.OtherNut, models.SnrScrewSupport),
    *(models.OtherBushing, models.OtherShaft, models.OtherShaftSupport),
)
_KINDS = {  # by a product's kind, or else its family
    "blocks": PartKind.BLOCK,
    "rails": PartKind.RAIL,
    "nuts": PartKind.BALL_NUT,
    models.ScrewSupport.family: PartKind.SCREW_SUPPORT,
    "bushings": PartKind.BUSHING,
    "flanged bushing": PartKind.FLANGED_BUSHING,
    "housed unit": PartKind.HOUSED_BUSHING,
    "supported-rail unit": PartKind.HOUSED_BUSHING,
    "shafts": PartKind.SHAFT,
    "shaft_supports": PartKind.SHAFT_SUPPORT,
    "support rail": PartKind.SUPPORTED_RAIL,
    "shaft on support rail": PartKind.SUPPORTED_RAIL,
}
_SIZE_COLUMNS = ("size", "nominal_diameter_mm", "shaft_diameter_mm", "diameter_mm")
_WORD = re.compile(r"[A-Z0-9]+(?:\.\d+)?")
_MOST_WORDS = 4

Span = tuple[int, int]


def size_of(product: models.Product) -> float | None:
    """Return the figure of a product that a parts list calls its size."""
    if product.family == models.ScrewSupport.family:  # BF 12 goes with BK 12, and has a bore of 10 mm
        return float(re.sub(r"\D", "", product.designation) or 0)
    return next(filter(None, map(product.number, _SIZE_COLUMNS)), None)


def line_of(product: models.Product) -> PartLine:
    """Return what a product's name alone says."""
    kind = _KINDS.get(str(product.value("kind"))) or _KINDS.get(product.family)
    return PartLine(kind, size_of(product), product.number("lead_mm"), name=product.designation, product=product)


def order_code(text: str, snapshot: Snapshot) -> PartLine | None:
    """Return what a text says if it is an NBS order code. A bushing's is read as a name."""
    parsed = codes.read(fold(text).removeprefix("NBS"), snapshot)
    if not parsed or not (line := line_of(parsed.products[0])).kind:
        return None
    line = replace(line, code=parsed.code, doubts=tuple(parsed.objections))
    match parsed.code:
        case codes.RailSystemCode(length_mm=length_mm, blocks=blocks):
            return replace(line, kind=PartKind.RAIL_WITH_BLOCKS, length_mm=length_mm, blocks_per_rail=blocks)
        case codes.ScrewSystemCode(length_mm=length_mm) | codes.ScrewCode(length_mm=length_mm):
            return replace(line, kind=PartKind.BALL_SCREW, length_mm=length_mm)
        case codes.RailCode() | codes.ShaftCode() | codes.SupportRailCode() as code:
            return replace(line, length_mm=code.length_mm)
        case codes.BushingCode(seal_suffix="", oil_hole=False):
            return None
    return line


def take_codes(text: str, snapshot: Snapshot) -> tuple[list[PartLine], str]:
    """Return what each code in a line says, in their order, and the line with a mark in place of each."""
    found: dict[Span, PartLine] = {}

    def is_free(span: Span) -> bool:
        return all(span[1] <= start or end <= span[0] for start, end in found)

    for grammar in GRAMMARS:
        for match in grammar.regex.finditer(text):
            if is_free(match.span()) and (not grammar.is_weak or _is_meant(grammar, match, list(found.values()))):
                found[match.span()] = _read(grammar, match, snapshot)
    for span, line in _catalogue_names(text, snapshot):
        if is_free(span):
            found[span] = line
    for start, end in sorted(found, reverse=True):
        text = f"{text[:start]}{words.CODE}{text[end:]}"
    return [found[span] for span in sorted(found)], text


def _is_meant(grammar: Grammar, match: re.Match[str], earlier: list[PartLine]) -> bool:
    text, kind = match.string, grammar.kind
    if kind == PartKind.BALL_SCREW:
        is_named = any(line.kind in BALL_SCREWS and line.name[0].isalpha() for line in earlier)
        return (
            words.noun(text) != PartKind.BELT and any(words.NOUNS[k].search(text) for k in BALL_SCREWS) and not is_named
        )
    if kind in TRAPEZOIDAL:
        is_screw = words.SCREW.search(text) or words.NUT.search(text) or words.NOUNS[kind].search(text)
        return bool(is_screw or match["lead"]) and "TORX" not in text
    return words.noun(text) == kind or (
        kind == PartKind.BUSHING and (match[0] == text or bool(words.BEARING.search(text)))
    )


def _read(grammar: Grammar, match: re.Match[str], snapshot: Snapshot) -> PartLine:
    groups = {name: text or "" for name, text in match.groupdict().items()}
    figures = {name: float(groups[name]) for name in ("size", "lead", "length", "blocks") if groups.get(name)}
    is_long = bool(groups.get("long"))
    groups |= {"size": groups.get("size", "").lstrip("0"), "long": "L" * is_long, "double": "W" * is_long}
    kind = PartKind.BLOCK if groups.get("block") else grammar.kind
    name = groups.get("name") or match[0]
    is_left = kind in BALL_SCREWS and re.match(r"(?:[A-Z]{3,4}|\d?)L[ -]?\d", name)
    precision = words.PRECISION.search(match[0]) if kind in BALL_SCREWS else None
    return PartLine(
        kind,
        figures.get("size"),
        figures.get("lead"),
        figures.get("length"),
        blocks_per_rail=int(figures.get("blocks", 0)) or None,
        name=name,
        like=grammar.like.format_map(groups),
        series=grammar.series.format_map(groups),
        product=snapshot.named(name, models.MakersBlock) if kind == PartKind.BLOCK else None,
        precision=precision[0] if precision else "",
        options=frozenset(["left"] if is_left else []),
    )


def _catalogue_names(text: str, snapshot: Snapshot) -> list[tuple[Span, PartLine]]:
    """The runs of words that are a product's name or a trade name, the longest first."""
    known, found = snapshot.derived(_products_by_name), []
    parts = list(_WORD.finditer(text))
    for index, first in enumerate(parts):
        for last in reversed(parts[index : index + _MOST_WORDS]):
            written = text[first.start() : last.end()]
            name = written.replace(" ", "").replace("-", "")
            if not (product := known.get(name)):
                continue
            line = line_of(product)
            # "KB 1 2" is not KB 12, and "KH 10 26" is KH1026 only because the catalogue writes it so.
            if set(re.findall(r"(?<=\d)[ -](\d+)(?![\dLR])", written)) - set(re.findall(r"\d+", product.designation)):
                continue
            # "R 25" or "SM 10" among other words may be anything.
            if len(re.sub("[^A-Z]", "", name)) < 3 and len(parts) > _MOST_WORDS and not words.noun(text):
                continue
            is_trade_name = product.maker == "NBS" and name in trade_names.by_name(snapshot)
            is_trade_name = is_trade_name and name not in map(fold, product.names())
            line = replace(line, name=written, product=None if is_trade_name else product)
            found.append(((first.start(), last.end()), line))
    return found


def _products_by_name(snapshot: Snapshot) -> dict[str, models.Product]:
    found: dict[str, models.Product] = {}
    for table in _TABLES:
        for product in snapshot.all(table):
            for name in map(fold, product.names()):
                for spelling in (name, fold(product.maker) + name, name + "UU" * (product.family == "bushings")):
                    found.setdefault(spelling, product)
    for name, leads in trade_names.by_name(snapshot).items():
        if isinstance(leads[0].product, _TABLES):
            found.setdefault(name, leads[0].product)
    return found
