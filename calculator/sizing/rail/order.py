"""What goes with a block: rail length, order code, mounting data and lubrication."""

from collections.abc import Iterator
from math import ceil

from django.utils.translation import gettext as _

from calculator.sizing.checks import fact, notice
from calculator.sizing.guide.judging import Case, Order
from calculator.sizing.rail.blocks import preload_rows
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.result import FactGroup, Notice, Part
from catalog.codes import BlockCode, RailCode, RailSystemCode
from catalog.models import Block, BlockFigures, Rail, RailPreload
from catalog.precision import RAIL_PRECISION
from catalog.snapshot import Snapshot
from common.formats import exact, floored


def rail_length_mm(*, covers_mm: float, pitch_mm: float, end_mm: float) -> float:
    """The smallest k · pitch + 2 · end distance that is long enough."""
    return max(ceil(round((covers_mm - 2 * end_mm) / pitch_mm, 9)), 0) * pitch_mm + 2 * end_mm


def order_of(sheet: RailSheet, case: Case, catalogue: Snapshot) -> Order:
    product = case.carriage.product
    if isinstance(product, Block):
        preload = catalogue.derived(preload_rows).get((product.size, sheet.requirements.preload))
        return _nbs(sheet, product, preload, case.travel_room_mm or 0.0)
    return _other_maker(product, case.travel_room_mm) if product else Order()


def _nbs(sheet: RailSheet, block: Block, preload: RailPreload | None, covers_mm: float) -> Order:
    rail, asked, layout = block.rail, sheet.requirements, sheet.layout
    length_mm = rail_length_mm(covers_mm=covers_mm, pitch_mm=rail.hole_pitch_mm, end_mm=rail.end_distance_mm)
    code = RailSystemCode(block.series, block.size, layout.blocks_per_rail, asked.preload, asked.precision, length_mm)
    warnings = list(_jointed(length_mm, rail.max_length_mm))
    if preload is None or preload.parallelism_tolerance_um is None:
        message = _(
            "NBS lists no mounting tolerances for size %(size)s with preload %(preload)s. "
            "Choose a lighter preload, or ask the technical office."
        )
        warnings.append(notice("preload_not_listed", message, size=block.size, preload=asked.preload))
    spares = [
        fact("block_code", _("Block alone"), str(BlockCode(block.series, block.size, asked.precision, asked.preload))),
        fact("rail_code", _("Rail alone"), str(RailCode(block.size, length_mm, asked.precision))),
        fact("rail_length_mm", _("Rail length"), length_mm, "mm"),
        fact("hole_pitch_mm", _("Rail hole pitch"), rail.hole_pitch_mm, "mm"),
        fact("end_distance_mm", _("End distance"), rail.end_distance_mm, "mm"),
    ]
    part = Part(
        description=_("Rail with its %(count)s × %(block)s")
        % {"count": layout.blocks_per_rail, "block": block.designation},
        order_code=str(code),
        quantity=layout.rails,
        family=block.family,
        designation=block.designation,
        note=" ".join(filter(None, (block.note_text, rail.note_text))),
    )
    return Order(
        order_code=str(code),
        order_words=", ".join(code.meanings()),
        rail_length_mm=length_mm,
        parts=[part],
        facts=[
            FactGroup(key="rail", title=_("Rail and spare parts"), facts=spares),
            _mounting(sheet, rail, preload),
            _precision(asked.precision),
            _lubrication(),
        ],
        warnings=warnings,
    )


def _other_maker(block: BlockFigures, covers_mm: float | None) -> Order:
    warnings, length_mm = [], None
    if block.lateral_rating_ratio is None or block.lift_off_rating_ratio is None:
        message = _(
            "The maker gives no ratings for sideways or lifting loads, so they are taken as equal to the downward one. "
            "Have the maker confirm this."
        )
        warnings.append(notice("ratio_missing", message))
    if covers_mm is None:
        message = _("The block's length is not known. Check the block spacing and the rail's length yourself.")
        warnings.append(notice("length_missing", message))
    else:
        length_mm = rail_length_mm(
            covers_mm=covers_mm, pitch_mm=block.rail_hole_pitch_mm, end_mm=block.rail_end_distance_mm
        )
        warnings += _jointed(length_mm, block.rail_max_length_mm)
    return Order(rail_length_mm=length_mm, warnings=warnings)


def _jointed(length_mm: float, longest_mm: float) -> Iterator[Notice]:
    if length_mm > longest_mm:
        message = _(
            "The rail is %(length)s mm long, and one piece is at most %(longest)s mm. "
            "Order it as a jointed rail, and agree the joints with the technical office."
        )
        yield notice("jointed_rail", message, length=exact(length_mm), longest=exact(longest_mm))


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
