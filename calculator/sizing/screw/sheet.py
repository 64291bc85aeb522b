"""The ball screw sheet. The Open… classes let an axis leave out what its rail sheet works out."""

from collections.abc import Iterator
from math import fsum
from typing import Annotated, Literal

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from pydantic import Field, Tag

from calculator.sizing.errors import FieldError
from calculator.sizing.schema import (
    BY_NAME,
    BY_RATINGS,
    MAX_FORCE_N,
    MAX_LENGTH_MM,
    NAME_OR_RATINGS,
    SMALLEST,
    WHOLE,
    Label,
    Line,
    Paragraph,
    Section,
    positive,
    signed,
)
from calculator.sizing.sheet import Reliability, Sheet
from common.formats import exact

MAX_STEPS = 100
MAX_SIZE_MM = 1e4
MAX_SPEED = 1e6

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
_TOTAL_LENGTH = Label(_("Total length"), "L", "mm")
_CYCLE = Label(_("Working cycle"))


class OpenScrew(Section):
    nominal_diameter_mm: Annotated[float | None, positive(MAX_SIZE_MM), _DIAMETER] = None
    lead_mm: Annotated[float | None, positive(MAX_SIZE_MM), _LEAD] = None
    hand: Annotated[
        Literal["right", "left"],
        Label(_("Hand of the thread"), choices={"right": _("right-hand"), "left": _("left-hand")}),
    ] = "right"
    max_deviation_um: Annotated[float, positive(1e6), Label(_("Largest deviation in 300 mm"), "e300", "µm")] = 50
    total_length_mm: Annotated[float | None, positive(MAX_LENGTH_MM), _TOTAL_LENGTH] = None
    quantity: Annotated[int, Field(ge=1, le=1_000_000), WHOLE, Label(_("Quantity"))] = 1
    flange_cut: Annotated[
        Literal["N", "S", "D"] | None,
        Label(_("Flange cut"), choices={"N": _("N: no cut"), "S": _("S: single cut"), "D": _("D: double cut")}),
    ] = None


class Screw(OpenScrew):
    total_length_mm: Annotated[float, positive(MAX_LENGTH_MM), _TOTAL_LENGTH]


class OpenMounting(Section):
    ends: Annotated[EndsName, ENDS] = "fixed-supported"
    free_length_mm: Annotated[float | None, positive(MAX_LENGTH_MM), Label(_("Free length"), "l", "mm")] = None
    position: Annotated[Literal["horizontal", "vertical", "inclined"], POSITION] = "horizontal"
    rotating: Annotated[
        Literal["screw", "nut"], Label(_("What rotates"), choices={"screw": _("the screw"), "nut": _("the nut")})
    ] = "screw"
    temperature_rise_k: Annotated[float | None, Field(ge=0, le=250), Label(_("Temperature rise"), "ΔT", "K")] = None
    bearing_rigidity_n_um: Annotated[
        float | None, positive(1e9), Label(_("Rigidity of the bearings"), "Kb", "N/µm")
    ] = None
    housing_rigidity_n_um: Annotated[
        float | None, positive(1e9), Label(_("Rigidity of the housings"), "Kh", "N/µm")
    ] = None


class Mounting(OpenMounting):
    ends: Annotated[EndsName, ENDS]


class CycleStep(Section):
    name: Annotated[Line, Label(_("Name"))] = ""
    load_n: Annotated[float, signed(MAX_FORCE_N), Label(_("Axial load"), "F", "N")]
    speed_rpm: Annotated[float | None, Field(ge=0, le=MAX_SPEED), Label(_("Turning speed"), "n", "1/min")] = None
    speed_m_min: Annotated[float | None, Field(ge=0, le=MAX_SPEED), Label(_("Travel speed"), "v", "m/min")] = None
    q_percent: Annotated[float, Field(ge=0, le=100), Label(_("Share of the time"), "q", "%")]
    # These two serve the motor's torque only. The load must already hold the force that accelerates the masses.
    acceleration_m_s2: Annotated[float | None, signed(1e9), Label(_("Acceleration"), "a", "m/s²")] = None
    load_acts: Annotated[
        Literal["resists", "drives"],
        Label(_("Effect on the screw"), choices={"resists": _("resists it"), "drives": _("drives it")}),
    ] = "resists"

    def problems(self) -> Iterator[FieldError]:
        if self.speed_rpm is None and self.speed_m_min is None:
            yield FieldError("speed_rpm", gettext("Give the speed in 1/min or in m/min. A pause has the speed 0."))
        elif self.speed_rpm is not None and self.speed_m_min is not None:
            yield FieldError("speed_rpm", gettext("Give the speed in 1/min or in m/min, not both."))


class Requirements(Section):
    life_h: Annotated[float | None, positive(1e12), Label(_("Required life in hours"), "Lh", "h")] = None
    life_mrev: Annotated[float | None, positive(1e12), Label(_("Required life in revolutions"), "L10", "10⁶")] = None
    life_km: Annotated[float | None, positive(1e12), Label(_("Required life in travel"), "Lkm", "km")] = None
    max_static_load_n: Annotated[
        float | None, Field(ge=0, le=MAX_FORCE_N), Label(_("Largest static load"), "F0", "N")
    ] = None
    static_safety: Annotated[float, positive(1000), Label(_("Least static safety factor"), "as")] = 2
    preload: Annotated[Literal["P0", "P1", "P2", "P3", "P4"], Label(_("Preload class"))] = "P0"
    preload_n: Annotated[float | None, Field(ge=0, le=MAX_FORCE_N), Label(_("Preload force"), "Pr", "N")] = None
    load_factor: Annotated[float, Field(ge=1, le=100), Label(_("Load factor"), "fw")] = 1
    hardness_factor: Annotated[float, positive(1), Label(_("Hardness factor"), "fH")] = 0.98
    reliability_percent: Reliability = 90
    max_speed_rpm: Annotated[float | None, positive(MAX_SPEED), Label(_("Top speed of the motor"), "nM", "1/min")] = (
        None
    )


class Drive(Section):
    top_speed_m_min: Annotated[float | None, positive(MAX_SPEED), Label(_("Top travel speed"), "v max", "m/min")] = None
    moving_mass_kg: Annotated[float | None, Field(ge=0, le=1e10), Label(_("Moving mass"), "m", "kg")] = None
    gear_ratio: Annotated[float, Field(ge=0.001, le=10_000), Label(_("Gear ratio, motor to screw"), "z")] = 1
    gear_efficiency: Annotated[float, Field(ge=0.01, le=1), Label(_("Efficiency of the gear"), "ηt")] = 1


class Notes(Section):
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
    dn_limit: Annotated[float | None, positive(1e9), Label(_("Speed limit d·n"), unit="mm/min")] = None

    def problems(self) -> Iterator[FieldError]:
        if self.ball_diameter_mm is None and self.root_diameter_mm is None:
            yield FieldError("ball_diameter_mm", gettext("Give the ball diameter or the root diameter."))
        for name in ("ball_diameter_mm", "root_diameter_mm"):
            if (getattr(self, name) or 0) >= self.nominal_diameter_mm:
                yield FieldError(name, gettext("Give less than the nominal diameter."))


NutChoice = Annotated[Annotated[Line, Tag(BY_NAME)] | Annotated[NutRatings, Tag(BY_RATINGS)], NAME_OR_RATINGS]


class OpenScrewSheet(Sheet):
    product_key = "nut"

    kind: Literal["screw"] = "screw"
    screw: Annotated[OpenScrew, Label(_("Parameters"))] = OpenScrew()
    mounting: Annotated[OpenMounting, Label(_("Mounting"))] = OpenMounting()
    cycle: Annotated[list[CycleStep], Field(max_length=MAX_STEPS), _CYCLE] = []
    requirements: Annotated[Requirements, Label(_("Requirements"))] = Requirements()
    drive: Annotated[Drive, Label(_("Drive"))] = Drive()
    notes: Annotated[Notes, Label(_("Notes"))] = Notes()
    nut: Annotated[NutChoice | None, Label(_("Nut to check"))] = None

    @property
    def share_percent(self) -> float:
        return fsum(step.q_percent for step in self.cycle)

    def problems(self) -> Iterator[FieldError]:
        if self.share_percent > 100 + 1e-9:
            message = gettext("The shares add up to %(sum)s %%. Bring them down to 100 %% or less.")
            yield FieldError("cycle", message % {"sum": exact(self.share_percent)})
        if self.cycle and sum((s.speed_rpm or s.speed_m_min or 0) * s.q_percent for s in self.cycle) < SMALLEST:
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
    def free_length_mm(self) -> float:
        return self.mounting.free_length_mm or self.screw.total_length_mm
