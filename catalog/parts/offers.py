"""The NBS part for each line. It has the line's size and lead, or there is none."""

import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace

from django.db.models import TextChoices
from django.utils.translation import get_language, gettext_lazy, pgettext_lazy
from django.utils.translation import gettext as _

from catalog import codes, models, replacements, trade_names
from catalog.codes.shafts import always_sealed
from catalog.parts.lines import BALL_SCREWS, BUSHINGS, CUT_TO_LENGTH, GUIDES, TRAPEZOIDAL, PartKind, PartLine
from catalog.parts.names import size_of
from catalog.parts.reading import read_line
from catalog.snapshot import Snapshot
from catalog.text import fold
from common.formats import exact

MOST_LINES = 500
LONGEST_LINE = 300
_TABLES: dict[PartKind | None, type[models.Product]] = {
    **dict.fromkeys(GUIDES, models.Block),
    **dict.fromkeys(BALL_SCREWS, models.BallNut),
    **dict.fromkeys(BUSHINGS, models.Bushing),
    PartKind.RAIL: models.Rail,
    PartKind.SCREW_SUPPORT: models.ScrewSupport,
    PartKind.SHAFT: models.Shaft,
    PartKind.SHAFT_SUPPORT: models.ShaftSupport,
    PartKind.SUPPORTED_RAIL: models.ShaftSupport,
}


class Fit(TextChoices):
    OWN = "own", gettext_lazy("NBS part")
    DROP_IN = "drop_in", gettext_lazy("Drop-in")
    EQUIVALENT = "equivalent", pgettext_lazy("fit of a part", "Equivalent")
    CHECK = "check", gettext_lazy("Needs a check")
    CHANGES = "changes", gettext_lazy("Needs changes")
    NOT_SOLD = "not_sold", gettext_lazy("Not sold by NBS")
    NOT_UNDERSTOOD = "not_understood", gettext_lazy("Not understood")


@dataclass(frozen=True)
class Offer:
    """For a rail with blocks the product is the block, and for a ball screw the nut."""

    product: models.Product
    order_code: str | None  # None while the length is missing
    blocks_per_rail: int | None = None  # in the order code


@dataclass(frozen=True)
class ListedPart:
    text: str
    read: PartLine
    fit: Fit
    offer: Offer | None
    notes: tuple[str, ...]  # what differs, or why nothing is offered; the gravest first


@dataclass(frozen=True)
class _Match:
    product: models.Product
    fit: Fit
    notes: tuple[str, ...] = ()


def offers_for(lines: Iterable[str], snapshot: Snapshot) -> list[ListedPart]:
    """Return what each line means and the NBS part for it, in the lines' order and the active language."""
    return [_listed(text, snapshot) for text in lines]


def _listed(text: str, snapshot: Snapshot) -> ListedPart:
    if len(text) > LONGEST_LINE:
        line = PartLine(doubts=(_("The line is longer than %(limit)d characters.") % {"limit": LONGEST_LINE},))
    else:
        line = read_line(text, snapshot)
    if line.kind is None:
        return ListedPart(text, line, Fit.NOT_UNDERSTOOD, None, line.doubts)
    if line.kind in TRAPEZOIDAL or line.kind == PartKind.BELT:
        note = _("NBS does not sell belts, trapezoidal screws or their nuts.")
        return ListedPart(text, line, Fit.NOT_SOLD, None, (note, *line.doubts))
    # A "12 mm linear rail" may be a profile rail, a miniature one or a round shaft.
    if not line.size or (line.kind in BALL_SCREWS and not line.lead_mm) or (line.kind in GUIDES and not line.name):
        note = _("The size is not clear. Give the maker's code, or the diameter and a screw's lead.")
        return ListedPart(text, line, Fit.NOT_UNDERSTOOD, None, (note, *line.doubts))
    match = _match(line, snapshot)
    if match is None or not _is_of_size(match.product, line):
        note = _("NBS has no such part of this size and form. Another size needs a new design: ask an engineer.")
        return ListedPart(text, line, Fit.NOT_SOLD, None, (note, *line.doubts))
    code, remarks = (line.code, []) if line.code else _code(line, match.product)
    is_short = code is None and line.kind in CUT_TO_LENGTH
    notes = [
        *([] if match.fit == Fit.OWN else _not_interchangeable(line.kind)),
        *line.doubts,
        *([_("Give the length to get the order code.")] if is_short else []),
        *match.notes,
        *remarks,
    ]
    blocks = code.blocks if isinstance(code, codes.RailSystemCode) else None
    offer = Offer(match.product, None if is_short else str(code or match.product.designation), blocks)
    return ListedPart(text, line, match.fit, offer, tuple(notes))


def _is_of_size(product: models.Product, line: PartLine) -> bool:
    is_of_hand = "left" not in line.options or not isinstance(product, models.BallNut) or product.left_hand
    return (
        (size_of(product), product.number("lead_mm")) == (line.size, line.lead_mm)
        and is_of_hand
        and not product.retired
    )


def _not_interchangeable(kind: PartKind | None) -> list[str]:
    if kind == PartKind.RAIL:
        return [_("Another maker's blocks do not run on this rail. Replace the blocks too.")]
    if kind in GUIDES:
        return [_("This block does not run on another maker's rail. Replace the rail too.")]
    if kind == PartKind.BALL_NUT:
        return [_("This nut does not run on another maker's screw. Replace the screw too.")]
    return [_("Screw and nut are replaced together: those of different makers do not mix.")] * (kind in BALL_SCREWS)


def _match(line: PartLine, snapshot: Snapshot) -> _Match | None:
    """By the best knowledge there is: the part's own figures, a trade name, a part like it, or the size alone."""
    if line.product and line.product.maker == "NBS":
        return _Match(line.product, Fit.OWN)
    if line.product:
        return _compared(line.product, snapshot, is_itself=True)
    for lead in trade_names.by_name(snapshot).get(fold(line.name), []):
        if isinstance(lead.product, _TABLES[line.kind]):
            notes = (lead.equivalent.note_text, _("The ratings were not compared."))
            return _Match(lead.product, Fit.EQUIVALENT, tuple(filter(None, notes)))
    if line.like and (like := snapshot.named(line.like, models.OtherBushing)):
        return _compared(like, snapshot, is_itself=False)
    candidates = snapshot.derived(_by_size).get((_TABLES[line.kind], line.size), [])
    if line.kind == PartKind.SHAFT:
        wanted = ("stainless" in line.options, "chromed" in line.options and "stainless" not in line.options)
        found = [
            p for p in candidates if p.value("kind") == "solid" and (p.value("stainless"), p.value("chromed")) == wanted
        ]
    elif line.kind == PartKind.RAIL:
        found = candidates if line.series else []
    else:
        found = [p for series in line.series.split() for p in candidates if p.designation.split()[0] == series]
        found = [p for p in found if _is_of_size(p, line) and p.value("kind") != "support rail"]
    note = _("Only the size was compared. Check the other dimensions and the ratings on the product's page.")
    return _Match(found[0], Fit.CHECK, (note,)) if found else None


def _by_size(snapshot: Snapshot) -> dict[tuple[type[models.Product], float | None], list[models.Product]]:
    found: dict[tuple[type[models.Product], float | None], list[models.Product]] = {}
    for table in set(_TABLES.values()):
        for product in snapshot.active(table):
            found.setdefault((table, size_of(product)), []).append(product)
    return found


def _comparisons(_snapshot: Snapshot) -> dict[Hashable, _Match | None]:
    return {}


def _compared(theirs: models.Product, snapshot: Snapshot, *, is_itself: bool) -> _Match | None:
    """Kept for each product and language, since a comparison takes longer than reading the line."""
    kept, key = snapshot.derived(_comparisons), (type(theirs), theirs.pk, theirs.designation, is_itself, get_language())
    if key not in kept:
        best = replacements.best_of_same_size(theirs, snapshot)
        kept[key] = _described(best, theirs, is_itself=is_itself) if best else None
    return kept[key]


def _described(best: replacements.Replacement, theirs: models.Product, *, is_itself: bool) -> _Match:
    notes = []
    for text, figures in ((_("Mounting dimensions"), best.dimensions), (_("Other dimensions"), best.envelope)):
        changes = [f"{pair.label} {' → '.join(pair.texts)} {pair.unit}".strip() for pair in figures if pair.differs]
        notes += [f"{text}: {'; '.join(changes)}."] if changes else []
    if unknown := [pair.label for pair in best.dimensions if not pair.known]:
        notes.append(_("Not compared: %(names)s.") % {"names": "; ".join(unknown)})
    match = _Match(best.product, Fit.CHANGES if best.differences else Fit.CHECK)
    if is_itself:
        notes += [*best.losses, best.shortfall]
        return replace(match, fit=Fit.DROP_IN if best.drop_in else match.fit, notes=tuple(filter(None, notes)))
    basis = _("Your part was taken to measure as Nippon Bearing's %(name)s.") % {"name": theirs.designation}
    return replace(match, notes=(*notes, basis, _("The ratings were not compared.")))


def _code(line: PartLine, product: models.Product) -> tuple[codes.Code | None, list[str]]:
    """The order code, and what it assumes. There is none without a length, or where the designation serves."""
    code: codes.Code | None = None
    length_mm, hand, remarks = line.length_mm, "left" if "left" in line.options else "right", []
    match product:
        case models.Block() if line.kind == PartKind.BLOCK:
            code = codes.BlockCode(product.series, product.size, "N", "P0")
        case models.Block() if length_mm:
            code = codes.RailSystemCode(product.series, product.size, line.blocks_per_rail or 1, "P0", "N", length_mm)
            remarks += (
                [] if line.blocks_per_rail else [_("The number of blocks is not clear: one on each rail was taken.")]
            )
        case models.Rail() if length_mm:
            code = codes.RailCode(product.size, length_mm, "N")
        case models.BallNut() if line.kind == PartKind.BALL_NUT:
            code = codes.NutCode.of(product, hand=hand, preload="P0")
        case models.BallNut() if length_mm:
            precision = line.precision or "C7"
            code = codes.ScrewSystemCode.of(product, hand=hand, precision=precision, length_mm=length_mm, preload="P0")
            remarks.append(
                _("The code is for class %(name)s, with one nut and without machined ends.") % {"name": precision}
            )
        case models.Bushing():
            has_seals = not line.name or re.search("UU|PP|LL|WW|2[LR]S", line.name)
            code = codes.BushingCode.of(product, sealed=bool(has_seals) or always_sealed(product))
        case models.Shaft() if length_mm:
            code = codes.ShaftCode(product.designation, length_mm)
            if product.max_length_mm and length_mm > product.max_length_mm:
                remarks.append(
                    _("One piece is at most %(longest)s mm long.") % {"longest": exact(product.max_length_mm)}
                )
        case models.ShaftSupport() if length_mm:
            code = codes.SupportRailCode.of(product, length_mm)
    if code and line.kind in GUIDES | BALL_SCREWS:
        remarks.append(_("The standard version was taken. Tell us if you need preload or a higher precision."))
    if "stainless" in line.options and not product.value("stainless"):
        remarks.insert(0, _("It is not stainless."))
    return code, [*(code.objections(product) if code else []), *remarks]
