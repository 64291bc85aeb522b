"""The preload and accuracy tables, laid out for a product's page."""

from django.utils.translation import gettext as _

from catalog.columns import MISSING, SpecCell, SpecTable, shown, table_of
from catalog.models import (
    ACCURACY_CLASSES,
    PRELOAD_CLASSES,
    Actuator,
    ActuatorLength,
    BallNut,
    Block,
    LeadAccuracy,
    Rail,
    RailPreload,
)
from catalog.precision import RAIL_PRECISION
from catalog.snapshot import Snapshot


def of_guide(product: Block | Rail, snapshot: Snapshot) -> list[SpecTable]:
    """Return the tables of preloads and precision classes for a block or a rail."""
    preloads = [row for row in snapshot.all(RailPreload) if row.size == product.size]
    preloads.sort(key=lambda row: PRELOAD_CLASSES.index(row.preload_class))
    columns = [name for name in RailPreload.columns() if name != "size"]
    heads = [
        SpecCell(_("Precision class")),
        SpecCell(_("Tolerance of height and width"), True, unit="mm"),
        SpecCell(_("Height difference between the blocks of a rail"), True, unit="mm"),
    ]
    rows = [
        [
            SpecCell(name),
            SpecCell(shown([row.lower_mm, row.upper_mm]), True),
            SpecCell(shown(row.height_difference_mm), True),
        ]
        for name, row in RAIL_PRECISION.items()
    ]
    return [
        table_of(_("Preload and mounting tolerances"), preloads, columns),
        SpecTable(_("Precision classes"), heads, rows),
    ]


def of_actuator(product: Actuator, snapshot: Snapshot) -> list[SpecTable]:
    """Return the table of an actuator's lengths."""
    rails = [rail for rail in snapshot.all(ActuatorLength) if rail.is_made_for(product)]
    rails.sort(key=lambda rail: rail.rail_length_mm)
    names = [name for name in ActuatorLength.columns() if name not in ("model", "grade_p", "note", "doubtful_columns")]
    notes = [f"{rail.rail_length_mm} mm: {rail.note_text}" for rail in rails if rail.note]
    remark = " ".join([_("The stroke is from damper to damper. The inertia is that of screw and blocks."), *notes])
    return [table_of(_("Lengths"), rails, names, remark)] if rails else []


def of_screw(product: BallNut, snapshot: Snapshot) -> list[SpecTable]:
    """Return the tables of lead accuracy."""
    rows = sorted(snapshot.all(LeadAccuracy), key=lambda row: ACCURACY_CLASSES.index(row.accuracy_class))
    classes = list({row.accuracy_class: row for row in rows}.values())
    banded = {
        (row.travel_over_mm, row.travel_up_to_mm, row.accuracy_class): row
        for row in rows
        if row.travel_over_mm is not None
    }
    names = list(dict.fromkeys(key[2] for key in banded))

    def limits(row: LeadAccuracy | None) -> SpecCell:
        return SpecCell(
            f"±{shown(row.mean_travel_deviation_um)} / {shown(row.travel_variation_um)}" if row else MISSING, True
        )

    by_band = [
        [SpecCell(f"{shown(over)} – {shown(up_to)}"), *(limits(banded.get((over, up_to, name))) for name in names)]
        for over, up_to in sorted({key[:2] for key in banded})
    ]
    return [
        table_of(_("Lead accuracy"), classes, ["accuracy_class", "e300_um", "e2pi_um", "travel_error_per_300mm_um"]),
        SpecTable(
            _("Lead accuracy by travel"),
            [SpecCell(_("Travel"), unit="mm"), *(SpecCell(name, True, unit="µm") for name in names)],
            by_band,
            _("Mean travel deviation, then travel variation. C7 and C10 have only an error for each 300 mm."),
        ),
    ]
