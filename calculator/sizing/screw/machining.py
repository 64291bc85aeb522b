"""What the end-machining drawing shows. None or "" is a value that the maker does not print: never draw a guess."""

from typing import Literal

from calculator.sizing.result import Output


class Keyway(Output):
    width_mm: float
    depth_mm: float
    length_mm: float


class Groove(Output):
    """For the circlip."""

    diameter_mm: float
    fit: str
    width_mm: float
    position_mm: float | None  # from the shoulder to the outer flank


class DriveEnd(Output):
    diameter_mm: float
    fit: str
    length_mm: float
    keyway: Keyway | None


class MachinedEnd(Output):
    """From the shoulder outwards: the journal, whose outer part is the lock nut's thread, then the drive end."""

    side: Literal["fixed", "supported"]
    support: str
    bearing: str
    lock_nut: str  # "included", a designation, or empty
    circlip: str
    form: str  # SNR's: F1, S2
    length_mm: float | None  # from the shoulder to the tip
    length_assumed: bool  # True: not printed, and taken from a like unit for the total length alone
    journal_diameter_mm: float
    journal_fit: str
    journal_length_mm: float | None
    thread: str  # M25x1.5
    thread_length_mm: float | None
    drive: DriveEnd | None  # None at a supported end, at a second fixed end, and where none is printed
    is_driven: bool
    groove: Groove | None
    shoulder_ring_mm: float | None  # the least diameter of a ground ring, where the root is too thin a shoulder
    max_fillet_mm: float | None
    roughness_ra_um: float | None
    form_tolerance_um: float | None
    # Run-out (ISO 3408-3).
    journal_runout_um: float
    drive_runout_um: float | None
    shoulder_runout_um: float
    note: str  # the catalogue's doubt or correction


class Machining(Output):
    designation: str  # of the nut
    order_code: str | None  # None for SNR's nuts
    nominal_diameter_mm: float
    root_diameter_mm: float
    lead_mm: float
    hand: Literal["right", "left"]
    precision_class: str
    quantity: int
    total_length_mm: float
    thread_length_mm: float | None  # None where an end's length is not known
    nut_length_mm: float | None
    flange_faces: Literal["first", "second"] | None  # None: the nut has no flange
    first: MachinedEnd  # the driven end
    second: MachinedEnd | None  # None: a free end
