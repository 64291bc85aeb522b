"""What can hold one end of a screw: a support unit, a cartridge or a pair of bearings, each with its machined end."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calculator.sizing.screw.nuts import Nut
from catalog.models import LockNut, OtherNut, ScrewBearing, ScrewEnd, ScrewSupport, SnrScrewSupport
from catalog.snapshot import Snapshot

# The makers rate none of their units up to this bore. They serve up to this peak.
SMALL_BORE_MM, SMALL_PEAK_N = 8, 500.0
# Dynamic rating and permissible load: as NBS prints them, and those of the smaller bearing that THK fits.
DOUBTED: dict[object, tuple[float, float]] = {("BK 20", 18_300, 9700): (12_700.0, 7550.0)}
# NBS prints no limit, but a journal much thinner than its screw does not hold the end fixed.
_LEAST_BORE_SHARE = 0.5
_LOCK_NUT_SERIES = "YSF"


class EndLengths(NamedTuple):
    end_mm: float
    journal_mm: float
    seat_mm: float
    assumed: bool


@dataclass(frozen=True, eq=False)
class Bearing:
    """None stands for what the maker does not say."""

    product: ScrewSupport | SnrScrewSupport | ScrewBearing
    end: ScrewEnd
    lengths: EndLengths
    dynamic_rating_n: float | None = None
    max_load_n: float | None = None
    static_rating_n: float | None = None
    preload_n: float = 0.0
    max_speed_rpm: float | None = None
    lock_nut: LockNut | None = None  # where it is a part of its own
    doubted: bool = False

    @property
    def designation(self) -> str:
        """The product's designation."""
        return self.product.designation

    @property
    def is_unit(self) -> bool:
        """Whether it is a support unit with its own housing."""
        return not isinstance(self.product, ScrewBearing)

    @property
    def pieces(self) -> int:
        """Loose bearings go in pairs."""
        return 2 if isinstance(self.product, ScrewBearing) and self.product.kind == "bearing" else 1


def units_for(nut: Nut, catalogue: Snapshot) -> Iterator[Bearing]:
    """Yield the units of the nut's maker that are listed for its screw, and whose journal fits in the root."""
    snr = isinstance(nut.product, OtherNut)
    for end in catalogue.all(ScrewEnd):
        listed = end.screw_diameter_mm == nut.nominal_diameter_mm and nut.lead_mm in (end.leads or [nut.lead_mm])
        if not listed or (end.maker == "SNR") != snr or end.journal_diameter_mm >= nut.root_diameter_mm:
            continue
        unit = catalogue.find(SnrScrewSupport, end.support) if snr else catalogue.find(ScrewSupport, end.support)
        if unit and not unit.retired:
            yield _unit(unit, end, catalogue)


def _unit(unit: ScrewSupport | SnrScrewSupport, end: ScrewEnd, catalogue: Snapshot) -> Bearing:
    lengths = _printed(end) or like_end(catalogue, end.side, end.journal_diameter_mm)
    if unit.side == "supported":
        return Bearing(unit, end, lengths)
    rating_n, small_n = unit.axial_dynamic_rating_n, SMALL_PEAK_N if unit.bore_mm <= SMALL_BORE_MM else None
    if isinstance(unit, SnrScrewSupport):
        return Bearing(unit, end, lengths, rating_n, small_n, unit.axial_static_rating_n)
    # The figure that NBS calls radial is THK's permissible static axial load.
    load_n = unit.radial_dynamic_rating_n
    if safer := DOUBTED.get((unit.designation, rating_n, load_n)):
        return Bearing(unit, end, lengths, *safer, doubted=True)
    return Bearing(unit, end, lengths, rating_n, load_n or small_n)


def bearing_sets_for(nut: Nut, catalogue: Snapshot) -> Iterator[Bearing]:
    """Yield NBS's cartridges and loose pairs, by bore. Only the single bearing is rated."""
    ends = [end for end in catalogue.all(ScrewEnd) if end.maker == "NBS" and end.screw_diameter_mm is None]
    for row in sorted(catalogue.active(ScrewBearing), key=lambda row: (row.bore_mm, row.bearing_count or 3)):
        one = catalogue.find(ScrewBearing, row.bearing or row.designation)
        end = next((end for end in ends if row.designation in (end.support, end.bearing)), None)
        fits = _LEAST_BORE_SHARE * nut.nominal_diameter_mm <= row.bore_mm < nut.root_diameter_mm
        if not (fits and end and one and one.dynamic_rating_n and one.static_rating_n and one.max_dynamic_axial_load_n):
            continue
        if lock_nut := _lock_nut(row.bore_mm, catalogue):
            pairs = (row.bearing_count or 2) / 2
            yield Bearing(
                row,
                end,
                _room_for(row, lock_nut, catalogue),
                dynamic_rating_n=pairs**0.7 * one.dynamic_rating_n,
                max_load_n=pairs * one.max_dynamic_axial_load_n,
                static_rating_n=pairs * one.static_rating_n,
                preload_n=pairs * (one.preload_n or 0),
                max_speed_rpm=one.grease_speed_rpm,
                lock_nut=lock_nut,
            )


def lock_thread_mm(lock_nut: LockNut) -> float:
    """Return the length of thread that a lock nut needs."""
    return lock_nut.width_mm + 2 * lock_nut.thread_pitch_mm


def like_end(catalogue: Snapshot, side: str, bore_mm: float) -> EndLengths:
    """Return the lengths of NBS's BK or BF unit with the next bore up, for an end without printed lengths."""
    like = [
        (end.journal_diameter_mm, lengths)
        for end in catalogue.all(ScrewEnd)
        if (end.maker, end.side) == ("NBS", side) and end.support.startswith("B") and (lengths := _printed(end))
    ]
    _bore, lengths = min((each for each in like if each[0] >= bore_mm), default=max(like))
    return lengths._replace(assumed=True)


def _printed(end: ScrewEnd) -> EndLengths | None:
    if not (end.end_length_mm and end.journal_length_mm):
        return None
    seat_mm = end.groove_position_mm or end.journal_length_mm - (end.thread_length_mm or 0)
    return EndLengths(end.end_length_mm, end.journal_length_mm, seat_mm, assumed=False)


def _room_for(row: ScrewBearing, lock_nut: LockNut, catalogue: Snapshot) -> EndLengths:
    """A cartridge of four bearings is longer than the journal of any unit of its bore."""
    like, thread_mm = like_end(catalogue, "fixed", row.bore_mm), lock_thread_mm(lock_nut)
    journal_mm = max(like.journal_mm, (row.dimensions_mm.get("H") or 2 * (row.width_mm or 0)) + thread_mm)
    return EndLengths(like.end_mm - like.journal_mm + journal_mm, journal_mm, journal_mm - thread_mm, assumed=True)


def _lock_nut(bore_mm: float, catalogue: Snapshot) -> LockNut | None:
    fitting = (nut for nut in catalogue.active(LockNut) if nut.thread_diameter_mm == bore_mm)
    return min(fitting, key=lambda nut: (nut.series != _LOCK_NUT_SERIES, nut.thread_pitch_mm), default=None)
