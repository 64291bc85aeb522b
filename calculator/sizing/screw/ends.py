"""The machined ends of one screw, as its drawing shows them."""

from typing import Literal

from calculator.engine.screw_ends import runout_um
from calculator.engine.screw_shaft import ENDS
from calculator.sizing.screw.bearings import Bearing, lock_thread_mm
from calculator.sizing.screw.machining import DriveEnd, Groove, Keyway, MachinedEnd, Machining
from calculator.sizing.screw.ranking import ScrewCase
from catalog.models import ScrewEnd
from catalog.text import plain

# NBS gives its ends no fits. These are SNR's for like units, and ours for the precision bearings.
_UNIT_FIT, _BEARING_FIT, _DRIVE_FIT, _GROOVE_FIT = "j6", "h5", "h7", "h10"
_BEARING_RA_UM, _BEARING_FORM_UM = 0.4, 2.5


def machining_of(case: ScrewCase, order_code: str | None) -> Machining | None:
    """Return the machined ends; None unless they are for listed supports, one of them fixed."""
    sheet, nut, held, needs = case.sheet, case.nut, case.supports, ENDS[case.sheet.mounting.ends]
    if sheet.screw.machining not in (None, "supports") or not held.fixed or (needs.supported and not held.supported):
        return None
    if "screw_short" in case.fails or nut.lacks_hand(sheet):
        return None
    far = held.fixed if needs.fixed == 2 else held.supported
    flange: Literal["first", "second"] = "second" if sheet.mounting.flange_faces == "far" else "first"
    return Machining(
        designation=nut.designation,
        order_code=order_code,
        nominal_diameter_mm=nut.nominal_diameter_mm,
        root_diameter_mm=nut.root_diameter_mm,
        lead_mm=nut.lead_mm,
        hand=sheet.screw.hand,
        precision_class=case.conditions.precision.name,
        quantity=sheet.screw.quantity,
        total_length_mm=case["L"],
        thread_length_mm=None if any(end.assumed for end in held.ends) else case["L"] - case["Le"],
        nut_length_mm=nut.length_mm,
        flange_faces=flange if nut.flange_diameter_mm else None,
        first=_end(case, held.fixed, driven=True),
        second=far and _end(case, far, driven=False),
    )


def form_of(case: ScrewCase, bearing: Bearing, *, driven: bool) -> str:
    """Return SNR's name for the end."""
    keyed = driven and case.sheet.screw.keyway and bearing.end.keyed_form
    return keyed or bearing.end.form


def shoulder_ring_mm(case: ScrewCase, bearing: Bearing) -> float | None:
    """Return the diameter of the ring that a bearing needs where the root is too thin a shoulder."""
    least_mm = bearing.end.min_shoulder_diameter_mm
    return least_mm if least_mm and least_mm > case.nut.root_diameter_mm else None


def _end(case: ScrewCase, bearing: Bearing, *, driven: bool) -> MachinedEnd:
    row, lengths, lock_nut, precise = bearing.end, bearing.lengths, bearing.lock_nut, not bearing.is_unit
    drive = _drive_end(case, row) if driven else None
    journal_um, drive_um, shoulder_um = runout_um(
        diameter_mm=case.nut.nominal_diameter_mm,
        precision=case.conditions.precision.name,
        journal_mm=row.journal_length_mm or 0,
        drive_mm=drive.length_mm if drive else 0,
    )
    groove = None
    if row.groove_diameter_mm and row.groove_width_mm:
        groove = Groove(
            diameter_mm=row.groove_diameter_mm,
            fit=row.groove_fit or _GROOVE_FIT,
            width_mm=row.groove_width_mm,
            position_mm=row.groove_position_mm,
        )
    return MachinedEnd(
        side="fixed" if row.side == "fixed" else "supported",
        support=bearing.designation,
        bearing=row.bearing,
        lock_nut=lock_nut.designation if lock_nut else row.lock_nut,
        circlip=row.circlip,
        form=form_of(case, bearing, driven=driven),
        length_mm=lengths.end_mm if driven else lengths.journal_mm,
        length_assumed=lengths.assumed,
        journal_diameter_mm=row.journal_diameter_mm,
        journal_fit=row.journal_fit or (_BEARING_FIT if precise else _UNIT_FIT),
        journal_length_mm=row.journal_length_mm,
        thread=f"M{plain(lock_nut.thread_diameter_mm)}x{plain(lock_nut.thread_pitch_mm)}" if lock_nut else row.thread,
        thread_length_mm=lock_thread_mm(lock_nut) if lock_nut else row.thread_length_mm,
        drive=drive,
        is_driven=driven,
        groove=groove,
        shoulder_ring_mm=shoulder_ring_mm(case, bearing),
        max_fillet_mm=row.max_fillet_mm,
        roughness_ra_um=_BEARING_RA_UM if precise else None,
        form_tolerance_um=_BEARING_FORM_UM if precise else None,
        journal_runout_um=journal_um,
        drive_runout_um=drive_um if driven else None,
        shoulder_runout_um=shoulder_um,
        note=row.note_text,
    )


def _drive_end(case: ScrewCase, row: ScrewEnd) -> DriveEnd | None:
    if not (row.drive_diameter_mm and row.drive_length_mm):
        return None
    # NBS prints no keyway: its end takes that of SNR's form F2 on the same diameter.
    like = (
        e
        for e in case.conditions.catalogue.all(ScrewEnd)
        if (e.keyed_form, e.drive_diameter_mm) == ("F2", row.drive_diameter_mm)
    )
    keyed, keyway = row if row.maker == "SNR" else next(like, row), None
    sizes_mm = keyed.keyway_width_mm, keyed.keyway_depth_mm, keyed.keyway_length_mm
    if case.sheet.screw.keyway and all(sizes_mm) and (sizes_mm[2] or 0) < row.drive_length_mm:
        keyway = Keyway.model_validate(dict(zip(Keyway.model_fields, sizes_mm, strict=True)))
    return DriveEnd(
        diameter_mm=row.drive_diameter_mm, fit=row.drive_fit or _DRIVE_FIT, length_mm=row.drive_length_mm, keyway=keyway
    )
