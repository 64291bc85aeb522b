"""What goes with a block: rail length, order code, mounting data and lubrication."""

from collections.abc import Iterator
from itertools import groupby
from math import nan

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import OPTION_NOT_LISTED, WarningType
from calculator.sizing.facts import fact
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.replacements import replacement_facts
from calculator.sizing.guide.result import RailCut
from calculator.sizing.guide.selection import Order
from calculator.sizing.rail import accessories, length
from calculator.sizing.rail.blocks import preload_rows
from calculator.sizing.rail.sheet import USUAL_OVERRUN_MM, RailOrder, RailSheet
from calculator.sizing.result import Fact, FactGroup, Notice, Part
from catalog.codes import BlockCode, RailCode, RailSystemCode
from catalog.models import Block, BlockFigures, Rail, RailPreload
from catalog.precision import RAIL_PRECISION
from catalog.snapshot import Snapshot
from common.formats import exact, floored

_STANDARD = RailOrder()
PRELOAD_NOT_LISTED = WarningType("preload_not_listed", gettext_noop("Preload not listed"))
RATIO_MISSING = WarningType("ratio_missing", gettext_noop("Direction ratios unknown"))
LENGTH_MISSING = WarningType("length_missing", gettext_noop("Length unknown"))
JOINTED_RAIL = WarningType("jointed_rail", gettext_noop("Jointed rail"))
OVERRUN = WarningType("overrun", gettext_noop("Little overrun"))
END_DISTANCE = WarningType("end_distance", gettext_noop("End distance"))


def order_of(sheet: RailSheet, case: GuideCase, catalogue: Snapshot) -> Order:
    """Return what to order with a block, and the facts for mounting it."""
    product, options = case.carriage.product, sheet.order or _STANDARD
    cut = length.cut_of(sheet, case)
    if isinstance(product, Block) and cut:
        preload = catalogue.derived(preload_rows).get((product.size, sheet.requirements.preload))
        return _nbs(sheet, options, product, preload, cut)
    warnings = list(_other_maker(product, case, cut) if product else ())
    if options.has_accessories:
        warnings.append(OPTION_NOT_LISTED(_("NBS's accessories fit only its own blocks, so none are listed.")))
    return Order(
        rail_length_mm=cut.length_mm if cut else options.rail_length_mm,
        facts=[
            *([FactGroup(key="rail", title=_("Rail"), facts=_cut_facts(cut))] if cut else []),
            *replacement_facts(catalogue, product),
        ],
        warnings=warnings,
        more={"rail": cut},
    )


def _nbs(sheet: RailSheet, options: RailOrder, block: Block, preload: RailPreload | None, cut: RailCut) -> Order:
    rail, asked, layout, length_mm = block.rail, sheet.requirements, sheet.layout, cut.length_mm
    code = RailSystemCode(block.series, block.size, layout.blocks_per_rail, asked.preload, asked.precision, length_mm)
    warnings = [*_jointed(cut, rail.max_length_mm), *_long_ends(cut, rail), *accessories.warnings(options, rail, cut)]
    if preload is None or preload.parallelism_tolerance_um is None:
        message = _(
            "NBS lists no mounting tolerances for size %(size)s with preload %(preload)s. "
            "Choose a lighter preload, or ask the technical office."
        )
        warnings.append(PRELOAD_NOT_LISTED(message, size=block.size, preload=asked.preload))
    spares = [
        fact("block_code", _("Block alone"), str(BlockCode(block.series, block.size, asked.precision, asked.preload))),
        fact("rail_code", _("Rail alone"), str(RailCode(block.size, length_mm, asked.precision))),
        *_cut_facts(cut),
    ]
    words = _("Rail with its %(count)s × %(block)s") % {"count": layout.blocks_per_rail, "block": block.designation}
    part = Part(
        description="; ".join([words, *_beside_the_code(cut, rail)]),
        order_code=str(code),
        quantity=layout.rails,
        family=block.family,
        designation=block.designation,
        note=" ".join(filter(None, (block.note_text, rail.note_text))),
        note_is_aside=bool(block.note or rail.note) and block.note_is_aside() and rail.note_is_aside(),
    )
    return Order(
        order_code=str(code),
        order_words=", ".join(code.meanings()),
        rail_length_mm=length_mm,
        parts=[part, *accessories.parts(sheet, options, rail, cut)],
        facts=[
            FactGroup(key="rail", title=_("Rail and spare parts"), facts=spares),
            _mounting(sheet, rail, preload),
            _precision(asked.precision),
            _lubrication(),
        ],
        warnings=warnings,
        more={"rail": cut, "precision_class": asked.precision},
    )


def overrun_warnings(sheet: RailSheet, case: GuideCase, rail_length_mm: float | None) -> Iterator[Notice]:
    """Yield a warning where the rail holds the travel, but with little to spare."""
    spare_mm = round(((rail_length_mm or nan) - length.swept_mm(sheet, case.carriage)) / 2 - sheet.buffer_mm, 6)
    if 0 <= spare_mm < USUAL_OVERRUN_MM:
        message = _(
            "The rail has only %(spare)s mm to spare at each end, and a block that runs off loses its balls. "
            "Ask for 10 mm of spare travel, or fit stops."
        )
        yield OVERRUN(message, spare=floored(spare_mm))


def _other_maker(block: BlockFigures, case: GuideCase, cut: RailCut | None) -> Iterator[Notice]:
    if block.lateral_rating_ratio is None or block.lift_off_rating_ratio is None:
        message = _(
            "The maker gives no ratings for sideways or lifting loads, so they are taken as equal to the downward one. "
            "Have the maker confirm this."
        )
        yield RATIO_MISSING(message)
    if case.travel_room_mm is None:
        message = _("The block's length is not known. Check the block spacing and the rail's length yourself.")
        yield LENGTH_MISSING(message)
    if cut:
        yield from _jointed(cut, block.rail_max_length_mm)


def _cut_facts(cut: RailCut) -> list[Fact]:
    first_mm, second_mm = cut.end_distances_mm
    is_even = first_mm == second_mm
    return [
        fact("rail_length_mm", _("Rail length"), cut.length_mm, "mm"),
        fact("hole_pitch_mm", _("Rail hole pitch"), cut.pitch_mm, "mm"),
        fact("holes", _("Holes in each rail"), cut.holes),
        fact("end_distance_mm", _("End distance") if is_even else _("End distance at −x"), first_mm, "mm"),
        *([] if is_even else [fact("second_end_distance_mm", _("End distance at +x"), second_mm, "mm")]),
        *([fact("pieces", _("Pieces, from −x"), _pieces(cut), "mm")] if len(cut.pieces_mm) > 1 else []),
    ]


def _pieces(cut: RailCut) -> str:
    runs = ((exact(mm), len(list(alike))) for mm, alike in groupby(cut.pieces_mm))
    return " + ".join(f"{count} × {length}" if count > 1 else length for length, count in runs)


def _beside_the_code(cut: RailCut, rail: Rail) -> Iterator[str]:
    """What the order code has no place for."""
    first, second = map(exact, cut.end_distances_mm)
    if set(cut.end_distances_mm) != {rail.end_distance_mm}:
        yield _("end distances %(first)s and %(second)s mm") % {"first": first, "second": second}
    if len(cut.pieces_mm) > 1:
        yield _("jointed from %(pieces)s mm") % {"pieces": _pieces(cut)}


def _jointed(cut: RailCut, longest_mm: float) -> Iterator[Notice]:
    if cut.length_mm > longest_mm:
        message = _(
            "The rail is %(length)s mm long, and one piece is at most %(longest)s mm. Order it as a jointed rail of "
            "%(pieces)s mm, and mount the pieces in their marked order. The technical office confirms the cuts."
        )
        yield JOINTED_RAIL(message, length=exact(cut.length_mm), longest=exact(longest_mm), pieces=_pieces(cut))


def _long_ends(cut: RailCut, rail: Rail) -> Iterator[Notice]:
    if (end_mm := max(cut.end_distances_mm)) > rail.hole_pitch_mm - rail.counterbore_diameter_mm / 2:
        message = _(
            "An end distance of %(end)s mm cuts a stock rail at or beyond its next hole. "
            "Change the length or the end distance, or ask the technical office."
        )
        yield END_DISTANCE(message, end=exact(end_mm))


def _mounting(sheet: RailSheet, rail: Rail, preload: RailPreload | None) -> FactGroup:
    facts = []
    if sheet.layout.rails > 1:
        per_500_um = preload.height_tolerance_um_per_500_mm if preload else None
        height_um = per_500_um and per_500_um * sheet.layout.width_mm / (sheet.layout.rails - 1) / 500
        parallelism_um = preload.parallelism_tolerance_um if preload else None
        facts += [
            fact("parallelism_um", _("Parallelism of the rails"), parallelism_um, "µm"),
            fact("height_tolerance_um", _("Height difference of neighbouring rails"), height_um, "µm", floored),
        ]
    clearance = f"{exact(preload.clearance_min_um)} … {exact(preload.clearance_max_um)}" if preload else None
    facts += [
        fact("clearance_um", _("Radial clearance"), clearance, "µm"),
        fact("rail_shoulder_mm", _("Shoulder height at the rail"), rail.rail_shoulder_mm, "mm"),
        fact("block_shoulder_mm", _("Shoulder height at the block"), rail.block_shoulder_mm, "mm"),
        fact("max_fillet_mm", _("Maximum fillet"), rail.max_fillet_mm, "mm"),
        fact("bolt", _("Bolt"), rail.bolt),
        fact("bolt_torque_8_8_nm", _("Bolt torque, class 8.8"), rail.bolt_torque_8_8_nm, "N·m"),
        fact("bolt_torque_12_9_nm", _("Bolt torque, class 12.9"), rail.bolt_torque_12_9_nm, "N·m"),
    ]
    return FactGroup(key="mounting", title=_("Mounting"), facts=facts)


def _precision(name: str) -> FactGroup:
    limits = RAIL_PRECISION[name]
    both_ways = limits.upper_mm == -limits.lower_mm
    tolerance = f"±{exact(limits.upper_mm)}" if both_ways else f"{exact(limits.upper_mm)} / {exact(limits.lower_mm)}"
    facts = [
        fact("precision", _("Precision class"), name),
        fact("tolerance_mm", _("Tolerance of height and width"), tolerance, "mm"),
        fact("height_difference_mm", _("Height difference of the blocks on a rail"), limits.height_difference_mm, "mm"),
    ]
    return FactGroup(key="precision", title=_("Precision (NBS §6)"), facts=facts)


def _lubrication() -> FactGroup:
    facts = [
        fact("grease", _("Grease"), _("Lithium soap, NLGI 2: K2K for light loads, KP2K for heavy ones")),
        fact("oil", _("Oil"), _("VG 32 to 68 at medium speed, VG 100 to 320 when slow and heavy")),
    ]
    return FactGroup(key="lubrication", title=_("Lubrication (NBS §13)"), facts=facts)
