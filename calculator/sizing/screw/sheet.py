"""The ball screw sheet. The Open… classes let an axis leave out what its rail sheet works out."""

from collections.abc import Iterator
from math import fsum
from typing import Annotated, Literal

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from pydantic import Field, Tag

from calculator.engine.screw_shaft import ENDS as MOUNTINGS
from calculator.sizing.errors import FieldError
from calculator.sizing.motor.sheet import MotorSpeed, Transmission
from calculator.sizing.paths import Changes
from calculator.sizing.schema import (
    BY_NAME,
    BY_RATINGS,
    MAX_FORCE_N,
    MAX_LENGTH_MM,
    NAME_OR_RATINGS,
    SMALLEST,
    WHOLE,
    AsTyped,
    Label,
    Line,
    Paragraph,
    Section,
    positive,
    signed,
)
from calculator.sizing.sheet import DutySheet, Reliability, driven_by_hand_error
from calculator.sizing.stops import STOPS, Stops
from common.formats import exact

MAX_STEPS = 100
MAX_SIZE_MM = 1e4
MAX_SPEED = 1e6
USUAL_RISE_K = 2.0

EndsName = Literal["fixed-supported", "supported-supported", "fixed-fixed", "fixed-free"]
ENDS = Label(
    _("End mounting"),
    choices={
        "fixed-supported": _("fixed–supported"),
        "supported-supported": _("supported–supported"),
        "fixed-fixed": _("fixed–fixed"),
        "fixed-free": _("fixed–free"),
    },
)
POSITION = Label(
    pgettext_lazy("of a screw", "Position"),
    choices={"horizontal": _("horizontal"), "vertical": _("vertical"), "inclined": _("inclined")},
)
_DIAMETER = Label(_("Nominal diameter"), "d0", "mm")
_LEAD = Label(_("Lead"), "Ph", "mm")
_CYCLE = Label(_("Working cycle"))


class OpenScrew(Section):
    nominal_diameter_mm: Annotated[float | None, positive(MAX_SIZE_MM), _DIAMETER] = None
    lead_mm: Annotated[float | None, positive(MAX_SIZE_MM), _LEAD] = None
    hand: Annotated[
        Literal["right", "left"],
        Label(_("Thread hand"), choices={"right": _("right-hand"), "left": _("left-hand")}),
    ] = "right"
    max_deviation_um: Annotated[float, positive(1e6), Label(_("Maximum deviation in 300 mm"), "e300", "µm")] = 50
    total_length_mm: Annotated[float | None, positive(MAX_LENGTH_MM), Label(_("Total length"), "L", "mm")] = None
    stroke_mm: Annotated[float | None, positive(MAX_LENGTH_MM), Label(_("Stroke"), "s", "mm")] = None
    max_position_error_um: Annotated[
        float | None, positive(1e6), Label(_("Positioning accuracy over the stroke, ±"), unit="µm")
    ] = None
    quantity: Annotated[int, Field(ge=1, le=1_000_000), WHOLE, Label(_("Quantity"))] = 1
    flange_cut: Annotated[
        Literal["N", "S", "D"] | None,
        Label(_("Flange cut"), choices={"N": _("N: no cut"), "S": _("S: single cut"), "D": _("D: double cut")}),
    ] = None
    machining: Annotated[
        Literal["supports", "drawing", "none"] | None,
        Label(
            _("Ends of the screw"),
            choices={
                "supports": _("machined for the supports"),
                "drawing": _("to my own drawing"),
                "none": _("unmachined"),
            },
        ),
    ] = None
    drawing_number: Annotated[Line, Label(_("Number of your drawing"))] = ""
    keyway: Annotated[bool, Label(_("Keyway in the drive end"))] = True
    seals: Annotated[
        bool | None, Label(_("Order the nut with seals"), choices={True: _("yes"), False: _("no")}, rare=True)
    ] = None
    overrun_mm: Annotated[
        float | None, Field(ge=0, le=MAX_LENGTH_MM), Label(_("Spare travel at each end"), unit="mm", rare=True)
    ] = None
    as_typed: AsTyped = {}


class Screw(OpenScrew):
    def problems(self) -> Iterator[FieldError]:
        if not (self.total_length_mm or self.stroke_mm):
            yield FieldError("total_length_mm", gettext("This value is needed, unless you give the stroke."))


class OpenMounting(Section):
    ends: Annotated[EndsName, ENDS] = "fixed-supported"
    free_length_mm: Annotated[float | None, positive(MAX_LENGTH_MM), Label(_("Free length"), "l", "mm")] = None
    position: Annotated[Literal["horizontal", "vertical", "inclined"], POSITION] = "horizontal"
    rotating: Annotated[
        Literal["screw", "nut"], Label(_("What rotates"), choices={"screw": _("the screw"), "nut": _("the nut")})
    ] = "screw"
    support_series: Annotated[
        Literal["BK", "FK", "EK", "FD", "FQ", "AC"] | None,
        Label(
            _("Support at the fixed end"),
            choices={
                "BK": _("BK: block unit"),
                "FK": _("FK: flanged unit"),
                "EK": _("EK: low block unit"),
                "FD": _("FD: cartridge of two bearings"),
                "FQ": _("FQ: cartridge of four bearings"),
                "AC": _("AC: a pair of bearings, in your own housing"),
            },
        ),
    ] = None
    flange_faces: Annotated[
        Literal["driven", "far"] | None,
        Label(_("The nut's flange faces"), choices={"driven": _("the driven end"), "far": _("the far end")}),
    ] = None
    bracket_length_mm: Annotated[
        float | None, positive(MAX_SIZE_MM), Label(_("Length of the nut's bracket"), unit="mm")
    ] = None
    temperature_rise_k: Annotated[float | None, Field(ge=0, le=250), Label(_("Temperature rise"), "ΔT", "K")] = None
    bearing_rigidity_n_um: Annotated[float | None, positive(1e9), Label(_("Bearing rigidity"), "Kb", "N/µm")] = None
    housing_rigidity_n_um: Annotated[float | None, positive(1e9), Label(_("Housing rigidity"), "Kh", "N/µm")] = None

    @property
    def pre_tension_k(self) -> float:
        """The temperature rise that the screw is stretched for. Only two fixed ends can stretch it."""
        if MOUNTINGS[self.ends].fixed < 2:
            return 0.0
        return USUAL_RISE_K if self.temperature_rise_k is None else self.temperature_rise_k


class Mounting(OpenMounting):
    ends: Annotated[EndsName, ENDS]


class CycleStep(Section):
    name: Annotated[Line, Label(_("Name"))] = ""
    load_n: Annotated[float, signed(MAX_FORCE_N), Label(_("Axial load"), "F", "N")]
    speed_rpm: Annotated[float | None, Field(ge=0, le=MAX_SPEED), Label(_("Rotational speed"), "n", "rpm")] = None
    speed_m_min: Annotated[float | None, Field(ge=0, le=MAX_SPEED), Label(_("Travel speed"), "v", "m/min")] = None
    q_percent: Annotated[float | None, Field(ge=0, le=100), Label(_("Share of the time"), "q", "%")] = None
    # These two serve the motor's torque only. The load must already hold the force that accelerates the masses.
    acceleration_m_s2: Annotated[float | None, signed(1e9), Label(_("Acceleration"), "a", "m/s²")] = None
    load_acts: Annotated[
        Literal["resists", "drives"],
        Label(_("Effect on the screw"), choices={"resists": _("resists it"), "drives": _("drives it")}),
    ] = "resists"
    time_s: Annotated[float | None, Field(ge=0, le=1e9), Label(_("Time"), "t", "s")] = None

    def problems(self) -> Iterator[FieldError]:
        if self.speed_rpm is None and self.speed_m_min is None:
            yield FieldError("speed_rpm", gettext("Give the speed in rpm or in m/min. A pause has the speed 0."))
        elif self.speed_rpm is not None and self.speed_m_min is not None:
            yield FieldError("speed_rpm", gettext("Give the speed in rpm or in m/min, not both."))
        if (self.q_percent is None) == (self.time_s is None):
            yield FieldError("q_percent", gettext("Give the share in % or the time in s: one of the two."))


class ScrewRequirements(Section):
    life_h: Annotated[float | None, positive(1e12), Label(_("Required life in hours"), "Lh", "h")] = None
    life_mrev: Annotated[float | None, positive(1e12), Label(_("Required life in revolutions"), "L10", "10⁶")] = None
    life_km: Annotated[float | None, positive(1e12), Label(_("Required life in travel"), "Lkm", "km")] = None
    life_strokes: Annotated[float | None, positive(1e15), Label(_("Required life in strokes"))] = None
    max_static_load_n: Annotated[
        float | None, Field(ge=0, le=MAX_FORCE_N), Label(_("Maximum static load"), "F0", "N")
    ] = None
    static_safety: Annotated[float, positive(1000), Label(_("Minimum static safety factor"), "as")] = 2
    preload: Annotated[Literal["P0", "P1", "P2", "P3", "P4"], Label(_("Preload class"))] = "P0"
    preload_n: Annotated[float | None, Field(ge=0, le=MAX_FORCE_N), Label(_("Preload force"), "Pr", "N")] = None
    load_factor: Annotated[float | None, Field(ge=1, le=100), Label(_("Load factor"), "fw")] = None
    hardness_factor: Annotated[float, positive(1), Label(_("Hardness factor"), "fH")] = 0.98
    reliability_percent: Reliability = 90
    max_speed_rpm: MotorSpeed = None
    temperature_c: Annotated[float | None, Field(ge=-273, le=250), Label(_("Working temperature"), "T", "°C")] = None
    max_sag_mm: Annotated[float | None, positive(MAX_LENGTH_MM), Label(_("Maximum sag of the screw"), unit="mm")] = None
    max_backlash_mm: Annotated[float | None, Field(ge=0, le=100), Label(_("Maximum backlash"), unit="mm")] = None
    nut_kind: Annotated[
        Literal["flanged", "cylindrical", "din"] | None,
        Label(
            _("Nut type"),
            choices={"flanged": _("with a flange"), "cylindrical": _("cylindrical"), "din": "DIN 69051"},
        ),
    ] = None
    max_nut_diameter_mm: Annotated[
        float | None, positive(MAX_SIZE_MM), Label(_("Maximum diameter of the nut, with its flange"), unit="mm")
    ] = None
    max_nut_length_mm: Annotated[
        float | None, positive(MAX_SIZE_MM), Label(_("Maximum length of the nut"), unit="mm")
    ] = None
    max_deflection_um: Annotated[
        float | None, positive(1e6), Label(_("Maximum deflection along the travel"), unit="µm", rare=True)
    ] = None
    guide_deflection_um: Annotated[
        float | None, Field(ge=0, le=1e12), Label(_("Deflection of the guide along the travel"), unit="µm", rare=True)
    ] = None
    min_diameter_mm: Annotated[
        float | None, Field(ge=0, le=MAX_SIZE_MM), Label(_("Smallest screw diameter to prefer"), unit="mm", rare=True)
    ] = None
    max_slenderness: Annotated[
        float | None, positive(1e6), Label(_("Largest free length to prefer, in diameters"), rare=True)
    ] = None
    as_typed: AsTyped = {}


class ScrewDrive(Transmission):
    top_speed_m_min: Annotated[
        float | None, positive(MAX_SPEED), Label(_("Maximum travel speed"), "v max", "m/min")
    ] = None
    moving_mass_kg: Annotated[float | None, Field(ge=0, le=1e10), Label(_("Moving mass"), "m", "kg")] = None
    holding_load_n: Annotated[
        float | None, Field(ge=0, le=MAX_FORCE_N), Label(_("Load that the brake holds"), unit="N")
    ] = None
    cycle_time_s: Annotated[float | None, positive(1e9), Label(_("Cycle time"), unit="s")] = None


Pieces = Annotated[int | None, Field(ge=1, le=10**9), WHOLE]
Weeks = Annotated[float | None, positive(1000)]


class Enquiry(Section):
    """For the technical office. None of it changes the choice."""

    job_title: Annotated[Line, Label(_("Your job title"))] = ""
    production: Annotated[
        Literal["one-off", "series"] | None,
        Label(_("One-off or series"), choices={"one-off": _("one-off"), "series": _("series production")}),
    ] = None
    delivery_weeks: Annotated[Weeks, Label(_("Delivery, in weeks"))] = None
    pieces_per_year: Annotated[Pieces, Label(_("Pieces a year"))] = None
    batch_size: Annotated[Pieces, Label(_("Pieces in a batch"))] = None
    batch_delivery_weeks: Annotated[Weeks, Label(_("Delivery of a batch, in weeks"))] = None
    purpose: Annotated[
        Literal["new", "improvement", "cost"] | None,
        Label(
            _("Purpose"), choices={"new": _("new design"), "improvement": _("improvement"), "cost": _("cost reduction")}
        ),
    ] = None
    present_price: Annotated[Line, Label(_("Today's price"))] = ""
    repeatability_um: Annotated[float | None, positive(1e6), Label(_("Repeatability, ±"), unit="µm")] = None
    environment: Annotated[Paragraph, Label(_("Environment"))] = ""


class ScrewNotes(Section):
    cycle: Annotated[Paragraph, Label(_("Notes on the cycle"))] = ""
    mounting: Annotated[Paragraph, Label(_("Notes on the mounting"))] = ""
    requirements: Annotated[Paragraph, Label(_("Notes on the requirements"))] = ""


class NutRatings(Section):
    """A nut that is in no catalogue of ours."""

    name: Annotated[Line, Label(_("Name"))] = ""
    nominal_diameter_mm: Annotated[float, positive(MAX_SIZE_MM), _DIAMETER]
    lead_mm: Annotated[float, positive(MAX_SIZE_MM), _LEAD]
    dynamic_rating_n: Annotated[float, positive(MAX_FORCE_N), Label(_("Dynamic load rating"), "Ca", "N")]
    static_rating_n: Annotated[float, positive(MAX_FORCE_N), Label(_("Static load rating"), "C0a", "N")]
    ball_diameter_mm: Annotated[float | None, positive(MAX_SIZE_MM), Label(_("Ball diameter"), "Dw", "mm")] = None
    root_diameter_mm: Annotated[float | None, positive(MAX_SIZE_MM), Label(_("Root diameter"), "d2", "mm")] = None
    stiffness_n_per_um: Annotated[float | None, positive(1e9), Label(_("Stiffness"), "K", "N/µm")] = None
    dn_limit: Annotated[float | None, positive(1e9), Label(_("DN limit"), unit="mm/min")] = None
    length_mm: Annotated[float | None, positive(MAX_SIZE_MM), Label(_("Length"), "Ln", "mm")] = None

    def problems(self) -> Iterator[FieldError]:
        if self.ball_diameter_mm is None and self.root_diameter_mm is None:
            yield FieldError("ball_diameter_mm", gettext("Give the ball diameter or the root diameter."))
        for name in ("ball_diameter_mm", "root_diameter_mm"):
            if (getattr(self, name) or 0) >= self.nominal_diameter_mm:
                yield FieldError(name, gettext("Give less than the nominal diameter."))


NutChoice = Annotated[Annotated[Line, Tag(BY_NAME)] | Annotated[NutRatings, Tag(BY_RATINGS)], NAME_OR_RATINGS]


class OpenScrewSheet(DutySheet):
    product_key = "nut"

    kind: Literal["screw"] = "screw"
    screw: Annotated[OpenScrew, Label(_("Parameters"))] = OpenScrew()
    mounting: Annotated[OpenMounting, Label(_("Mounting"))] = OpenMounting()
    cycle: Annotated[list[CycleStep], Field(max_length=MAX_STEPS), _CYCLE] = []
    requirements: Annotated[ScrewRequirements, Label(_("Requirements"))] = ScrewRequirements()
    drive: Annotated[ScrewDrive, Label(_("Drive"))] = ScrewDrive()
    stops: Annotated[Stops | None, STOPS] = None
    enquiry: Annotated[Enquiry, Label(_("Enquiry"))] = Enquiry()
    notes: Annotated[ScrewNotes, Label(_("Notes"))] = ScrewNotes()
    nut: Annotated[NutChoice | None, Label(_("Nut to check"))] = None

    @property
    def has_notes(self) -> bool:
        return super().has_notes or bool(self.enquiry.environment.strip())

    def shares_percent(self) -> list[float]:
        """Return each step's share of the time."""
        cycle_s = self.cycle_time_s or 1
        return [step.q_percent or 100 * (step.time_s or 0) / cycle_s for step in self.cycle]

    @property
    def share_percent(self) -> float:
        """The shares of all steps together."""
        return fsum(self.shares_percent())

    @property
    def cycle_time_s(self) -> float | None:
        """The time of one cycle, if it is known."""
        return self.drive.cycle_time_s or fsum(step.time_s or 0 for step in self.cycle) or None

    def problems(self) -> Iterator[FieldError]:
        if self.duty == "manual":
            yield driven_by_hand_error()
        timed = [step.time_s is not None for step in self.cycle]
        if any(timed) and not all(timed):
            message = gettext("Another step has a time. Give a time on all of them, or a share on all.")
            yield from (FieldError(f"cycle.{index}.time_s", message) for index, has in enumerate(timed) if not has)
            return
        if any(timed) and self.share_percent > 100 + 1e-9:
            yield FieldError(
                "drive.cycle_time_s", gettext("The steps take longer than this. Give more, or leave it empty.")
            )
            return
        if self.share_percent > 100 + 1e-9:
            message = gettext("The shares add up to %(sum)s %%. Bring them down to 100 %% or less.")
            yield FieldError("cycle", message % {"sum": exact(self.share_percent)})
        steps = zip(self.cycle, self.shares_percent(), strict=True)
        if self.cycle and sum((step.speed_rpm or step.speed_m_min or 0) * share for step, share in steps) < SMALLEST:
            yield FieldError("cycle", gettext("This cycle never moves. Give a step a speed and a share above 0."))
        total_mm, free_mm = self.screw.total_length_mm, self.mounting.free_length_mm
        if total_mm and free_mm and free_mm > total_mm:
            message = gettext("The free length cannot be above the total length of %(total)s mm.")
            yield FieldError("mounting.free_length_mm", message % {"total": exact(total_mm)})


class ScrewSheet(OpenScrewSheet):
    kind: Literal["screw"]
    screw: Annotated[Screw, Label(_("Parameters"))]
    mounting: Annotated[Mounting, Label(_("Mounting"))]
    cycle: Annotated[list[CycleStep], Field(min_length=1, max_length=MAX_STEPS), _CYCLE]

    @property
    def free_length_mm(self) -> float | None:
        """The free length as given, or else the total length."""
        return self.mounting.free_length_mm or self.screw.total_length_mm

    @property
    def travel_mm(self) -> float:
        """The stroke, or else the most that it can be."""
        return self.screw.stroke_mm or self.free_length_mm or 0

    @property
    def buffer_stroke_mm(self) -> float:
        """The stroke of the buffer at each end; 0 without one."""
        return (self.stops and self.stops.buffer_stroke_mm) or 0.0

    def in_travel(self, lead_mm: float) -> Changes:
        """Return the changes that turn this lead's rpm into m/min and its revolutions into km, which suit any lead."""
        changes: Changes = {}
        for index, step in enumerate(self.cycle):
            if step.speed_rpm is not None:
                speed_m_min = float(f"{step.speed_rpm * lead_mm / 1000:.12g}")
                changes |= {f"cycle.{index}.speed_rpm": None, f"cycle.{index}.speed_m_min": speed_m_min}
        if life_mrev := self.requirements.life_mrev:
            life_km = max(life_mrev * lead_mm, self.requirements.life_km or 0)
            changes |= {"requirements.life_mrev": None, "requirements.life_km": life_km}
        return changes

    def problems(self) -> Iterator[FieldError]:
        yield from super().problems()
        if self.stops:
            yield from self._stop_problems(self.stops)
        if self.requirements.life_strokes and not self.screw.stroke_mm:
            yield FieldError("screw.stroke_mm", gettext("A life in strokes needs the stroke."))
        if not (self.screw.total_length_mm or MOUNTINGS[self.mounting.ends].fixed):
            message = gettext("With no fixed end, no table says how long the drive end is. Give the total length.")
            yield FieldError("screw.total_length_mm", message)

    def _stop_problems(self, stops: Stops) -> Iterator[FieldError]:
        if stops.is_given and self.drive.moving_mass_kg is None:
            yield FieldError("drive.moving_mass_kg", gettext("The load in a stop needs the moving mass."))
        lead_mm, top_m_s = self.screw.lead_mm or 0, None
        if lead_mm or not any(step.speed_rpm for step in self.cycle):
            speeds_m_min = [step.speed_m_min or (step.speed_rpm or 0) * lead_mm / 1000 for step in self.cycle]
            top_m_s = max(self.drive.top_speed_m_min or 0, *speeds_m_min) / 60
        yield from stops.buffer_problems(top_m_s)
