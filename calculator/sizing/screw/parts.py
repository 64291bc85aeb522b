"""What to order for one screw."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.engine.screw_shaft import ENDS
from calculator.sizing.facts import fact
from calculator.sizing.result import Fact, Part
from calculator.sizing.screw.bearings import Bearing
from calculator.sizing.screw.ends import form_of, shoulder_ring_mm
from calculator.sizing.screw.ranking import ScrewCase
from catalog.codes import NutCode, ScrewCode, ScrewSystemCode
from catalog.models import OtherNut, Product
from catalog.models.screws import RADIAL_HEADING
from catalog.text import plain
from common.formats import exact

# THK's permissible axial load confirms a support unit's "radial" figure within 11 %.
_RADIAL_CONFIRMED_SHARE = 0.85
# That end carries no axial load.
_UNUSED_AT_SUPPORTED_END = (
    "bearing",
    "axial_dynamic_rating_n",
    "axial_static_rating_n",
    "radial_dynamic_rating_n",
    "radial_static_rating_n",
)


def order_code(case: ScrewCase) -> ScrewSystemCode | None:
    """Return the code of screw and nut assembled; None for what cannot be ordered from NBS."""
    nut, sheet = case.nut, case.sheet
    if not nut.own or nut.lacks_hand(sheet) or nut.lacks_preload(sheet):
        return None
    return ScrewSystemCode.of(
        nut.own,
        hand=sheet.screw.hand,
        precision=case.conditions.precision.name,
        length_mm=case["L"],
        preload=sheet.requirements.preload,
        flange_cut=sheet.screw.flange_cut,
    )


def parts_of(case: ScrewCase, code: ScrewSystemCode | None, *, drawn: bool) -> Iterator[Part]:
    """Yield the parts. Screw and nut each have a line, so that nothing is counted twice."""
    row, quantity, needs = case.nut.product, case.sheet.screw.quantity, ENDS[case.sheet.mounting.ends]
    if isinstance(row, OtherNut):
        yield _part(_("SNR screw with its nut; see the fields of SNR's order code"), row, quantity)
    elif row and code:
        screw = ScrewCode.of(row, hand=code.hand, precision=code.precision, length_mm=code.length_mm)
        nut = NutCode.of(row, hand=code.hand, preload=code.preload, flange_cut=code.flange_cut)
        yield Part(description=_screw_words(case, drawn=drawn), order_code=str(screw), quantity=quantity)
        asks_for_seals = case.nut.has_no_seals and case.sheet.screw.seals
        yield _part(
            _("Ball nut; ask for seals in the order") if asks_for_seals else _("Ball nut"), row, quantity, str(nut)
        )
    else:
        return
    if fixed := case.supports.fixed:
        yield from _fixed_end(case, fixed, needs.fixed * quantity)
    if supported := case.supports.supported:
        aside = supported.product.note_is_aside(unused=_UNUSED_AT_SUPPORTED_END)
        yield _part(_("Support unit, supported end"), supported.product, needs.supported * quantity, aside=aside)


def _screw_words(case: ScrewCase, *, drawn: bool) -> str:
    screw = case.sheet.screw
    if screw.machining == "none":
        return _("Ball screw, ends unmachined")
    if screw.machining == "drawing":
        # The number comes last in every language, where erasing a customer looks for it.
        return " ".join((_("Ball screw, ends to your drawing"), screw.drawing_number)).strip()
    return _("Ball screw, ends to the machining drawing") if drawn else _("Ball screw, ends to be agreed")


def _fixed_end(case: ScrewCase, fixed: Bearing, ends: int) -> Iterator[Part]:
    words = _("Support unit, fixed end") if fixed.is_unit else _("Bearing cartridge, fixed end")
    words = _("Screw bearing, in pairs, fixed end") if fixed.pieces > 1 else words
    is_confirmed = case["Fb"] / case["Fb max"] <= _RADIAL_CONFIRMED_SHARE
    aside = is_confirmed and fixed.product.note_is_aside(unused=[RADIAL_HEADING])
    yield _part(words, fixed.product, fixed.pieces * ends, aside=aside)
    if fixed.lock_nut:
        yield _part(_("Precision lock nut"), fixed.lock_nut, ends)
    if ring_mm := shoulder_ring_mm(case, fixed):
        words = _("Ground shoulder ring, made to the drawing")
        yield Part(description=words, order_code=f"Ø{plain(fixed.product.bore_mm)}/Ø{plain(ring_mm)}", quantity=ends)


def _part(description: str, row: Product, quantity: int, code: str = "", *, aside: bool = False) -> Part:
    return Part(
        description=description,
        order_code=code or row.designation,
        quantity=quantity,
        family=row.family,
        designation=row.designation,
        note=row.note_text,
        note_is_aside=aside or row.note_is_aside(),
    )


def snr_code_fields(case: ScrewCase) -> Iterator[Fact]:
    """Yield the fields of SNR's order code, one by one: SNR prints the separators only in pictures."""
    row, sheet, precision, held = case.nut.product, case.sheet, case.conditions.precision, case.supports
    if not isinstance(row, OtherNut):
        return
    needs = ENDS[sheet.mounting.ends]
    ends = [*[held.fixed] * needs.fixed, *[held.supported] * needs.supported]
    fields = (
        (_("Product"), "BSC"),
        (_("Nominal diameter"), exact(row.nominal_diameter_mm)),
        (_("Lead"), exact(row.lead_mm)),
        (_("Thread hand"), {"right": "D (R)", "left": "G (L)"}[sheet.screw.hand]),
        (_("Nut"), row.series),
        (_("Circuits"), row.circuits),
        (_("Flange"), _("A or B: ask SNR") if row.flanged else "Z"),
        (_("Precision class"), precision.name.replace("C", "T")),
        (_("Thread"), "R" if precision.rolled else "G"),
        (_("Preload class"), sheet.requirements.preload.removeprefix("P")),
        (_("Total length"), plain(case["L"])),
        (_("Right end"), _snr_end(case, ends[0], driven=True)),
        (_("Left end"), _snr_end(case, ends[1], driven=False) if len(ends) > 1 else "0"),
        (_("Grease"), _("0 (standard)")),
        (_("Test report"), _("0 (none)")),
    )
    for number, (label, value) in enumerate(fields, 1):
        yield fact(f"snr_{number}", f"{number} {label}", value)


def _snr_end(case: ScrewCase, bearing: Bearing | None, *, driven: bool) -> str:
    machining = case.sheet.screw.machining
    if machining == "none" or machining == "drawing" or bearing is None:
        return "0" if machining == "none" else "X"
    end, words = bearing.end, f"{form_of(case, bearing, driven=driven)} Ø{plain(bearing.end.journal_diameter_mm)}"
    return words if end.form_size in (None, end.journal_diameter_mm) else f"{words} ({bearing.designation})"
