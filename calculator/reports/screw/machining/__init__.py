"""The end-machining drawing: the whole screw, each end enlarged, and what the workshop needs in words."""

from collections.abc import Sequence

from calculator.reports.screw.machining import ends, overall, texts
from calculator.reports.screw.machining.profile import ends_of
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing.screw.machining import Machining
from calculator.sizing.screw.result import ScrewResult


def machining_of(result: ScrewResult) -> WorkshopDrawing | None:
    """Return the drawing for the selected nut, or None. A nut that is only nearest to passing gets none."""
    if result.selected is None or result.selected.machining is None:
        return None
    return drawing_of(result.selected.machining, [] if result.passes else [result.verdict])


def drawing_of(screw: Machining, failures: Sequence[str] = ()) -> WorkshopDrawing:
    """Return the drawing of a machined screw, with the `failures` as its first cautions."""
    drive = screw.first.drive
    return WorkshopDrawing(
        overall=overall.overall_view(screw),
        details=[ends.end_view(screw, end, number) for number, end in enumerate(ends_of(screw), start=1)],
        sections=[ends.keyway_view(drive.diameter_mm, drive.keyway)] if drive and drive.keyway else [],
        listings=texts.listings(screw),
        cautions=[*failures, *texts.cautions(screw)],
        notes=list(texts.notes(screw)),
    )
