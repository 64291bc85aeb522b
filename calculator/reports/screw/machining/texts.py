"""What the drawing says in words."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.reports.screw.machining.profile import ends_of, is_provisional
from calculator.reports.workshop import Listing
from calculator.sizing.screw.machining import MachinedEnd, Machining
from common.formats import exact


def end_title(number: int, end: MachinedEnd | None) -> str:
    """Return a title such as "End 1: fixed side, BK 25"."""
    sides = {"fixed": _("fixed side"), "supported": _("supported side")}
    words = f"{sides[end.side]}, {end.support}" if end else _("free end")
    name = _("End %(number)s") % {"number": number}
    return f"{name}: {words}"


def listings(screw: Machining) -> list[Listing]:
    """Return the data of the screw, and of each end."""
    ends = [
        _listing(end_title(number, end), _end(end) if end else {_("End machining"): _("cut square")})
        for number, end in enumerate((screw.first, screw.second), start=1)
    ]
    return [_listing(_("Ball screw"), _screw(screw)), *ends]


def cautions(screw: Machining) -> Iterator[str]:
    """Yield what must be settled, or at least read, before machining."""
    if any(any(_missing(end)) for end in ends_of(screw)):
        yield _(
            "Do not machine yet: the maker does not print all values, and the technical office supplies them. "
            "What is dashed in red or marked ? is not to scale."
        )
    yield from dict.fromkeys(f"{end.support}: {end.note}" for end in ends_of(screw) if end.note)


def notes(screw: Machining) -> Iterator[str]:
    """Yield the general notes and tolerances."""
    yield _("In mm. Figures in brackets are for reference. The nut is only indicated.")
    yield _("Run-out to ISO 3408-3. Datum A is the ball thread; B and C are the bearing journals.")
    yield _(
        "The catalogue gives no chamfers, undercuts or general tolerances. Unless the technical office says "
        "otherwise: ISO 2768-m; chamfers 0.5 × 45°; undercut DIN 509-E at each shoulder."
    )
    if any(end.side == "fixed" for end in ends_of(screw)):
        yield _("Likewise the lock nut thread: right-handed, 6g, with its undercut (DIN 76-B) inside its length.")
    if screw.first.drive and screw.first.drive.keyway:
        yield _("Likewise the keyway: DIN 6885 form A, in the middle of the drive end.")


def _listing(title: str, entries: dict[str, str]) -> Listing:
    return Listing(title, [(label, text) for label, text in entries.items() if text])


def _amount(value: float | None, pattern: str = "{} mm") -> str:
    return "" if value is None else pattern.format(exact(value))


def _screw(screw: Machining) -> dict[str, str]:
    total, towards = _amount(screw.total_length_mm), _("towards end %(number)s")
    return {
        _("Order code"): screw.order_code or "",
        _("Nut"): screw.designation,
        _("Quantity"): exact(screw.quantity),
        _("Diameter × lead"): f"{exact(screw.nominal_diameter_mm)} × {exact(screw.lead_mm)} mm",
        _("Root diameter"): _amount(round(screw.root_diameter_mm, 2)),
        _("Thread hand"): _("right-handed") if screw.hand == "right" else _("left-handed"),
        _("Precision class"): screw.precision_class,
        _("Total length"): _("%(length)s, provisional") % {"length": total} if is_provisional(screw) else total,
        _("Length of the ball thread"): _amount(screw.thread_length_mm) or _from_the_office(),
        _("The nut's flange faces"): {"first": towards % {"number": 1}, "second": towards % {"number": 2}, None: ""}[
            screw.flange_faces
        ],
    }


def _end(end: MachinedEnd) -> dict[str, str]:
    lock_nut = _("comes with the support") if end.lock_nut == "included" else end.lock_nut
    by_shaft = _("for a shaft of %(size)s") % {"size": _amount(end.journal_diameter_mm)}
    entries = {
        _("End form"): end.form,
        _("Bearing"): end.bearing,
        _("Lock nut"): lock_nut or (_from_the_office() if end.side == "fixed" else ""),
        _("Circlip"): end.circlip or (by_shaft if end.groove else ""),
        _("Ground ring at the shoulder"): _amount(end.shoulder_ring_mm, "Ø ≥ {} mm"),
        _("Maximum fillet radius"): _amount(end.max_fillet_mm),
        _("Roughness of the journal"): _amount(end.roughness_ra_um, "Ra {} µm"),
        _("Form of journal and shoulder"): _amount(end.form_tolerance_um, "{} µm"),
    }
    return entries | {_("From the technical office"): ", ".join(_missing(end))}


def _missing(end: MachinedEnd) -> Iterator[str]:
    is_fixed = end.side == "fixed"
    lacks = {
        _("Journal length"): end.journal_length_mm is None,
        _("Journal fit"): not end.journal_fit,
        _("Lock nut thread"): is_fixed and not end.thread,
        _("Length of the lock nut thread"): is_fixed and end.thread_length_mm is None,
        _("Drive end"): end.is_driven and end.drive is None,
        _("Drive end fit"): end.drive is not None and not end.drive.fit,
        _("Place of the groove"): not is_fixed and (end.groove is None or end.groove.position_mm is None),
        _("Groove fit"): end.groove is not None and not end.groove.fit,
        _("Width of the ring"): end.shoulder_ring_mm is not None,
    }
    return (label[0].lower() + label[1:] for label, is_lacking in lacks.items() if is_lacking)


def _from_the_office() -> str:
    return _("from the technical office")
