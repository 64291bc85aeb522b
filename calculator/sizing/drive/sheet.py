"""A guide's `drive` section: a toothed belt, a rack or a trapezoidal screw, with its motor or handwheel."""

from collections.abc import Iterator, Mapping
from math import cos, isclose, pi, radians
from typing import Annotated, Literal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from pydantic import Field

from calculator.engine.trapezoidal import Thread
from calculator.sizing.drive.standards import BELT_PITCH_MM, BeltProfile
from calculator.sizing.errors import FieldError
from calculator.sizing.motor.sheet import MotorSpeed, Transmission
from calculator.sizing.schema import MAX_FORCE_N, MAX_LENGTH_MM, WHOLE, AsTyped, Label, label_of, positive, signed
from calculator.sizing.screw.sheet import ENDS, EndsName
from common.formats import exact, figure

DriveKind = Literal["belt", "rack", "trapezoidal"]
DRIVE_KINDS: Mapping[DriveKind, StrOrPromise] = {
    "belt": _("toothed belt"),
    "rack": _("rack and pinion"),
    "trapezoidal": _("trapezoidal screw"),
}
_WHEEL = ("teeth", "pulley_diameter_mm", "shaft_inertia_kg_m2", "service_factor", "efficiency")
# The keys that only some kinds take. None is a sheet that gives a pulley and does not say what runs on it.
KEYS_BY_KIND: Mapping[DriveKind | None, tuple[str, ...]] = {
    None: ("pulley_diameter_mm", "shaft_inertia_kg_m2", "efficiency"),
    "belt": (
        *("belt_profile", "belt_pitch_mm", *_WHEEL, "belt_width_mm", "belt_length_mm", "tooth_force_n_cm"),
        *("teeth_in_mesh", "max_tension_n", "belt_stiffness_n", "belt_kg_m", "pretension_n"),
        *("max_stretch_mm", "min_frequency_hz", "max_shaft_load_n"),
    ),
    "rack": (
        *("module_mm", *_WHEEL, "pressure_angle_deg", "helix_angle_deg", "separating_towards", "helix_towards"),
        *("pinion_x_mm", "pinion_fixed_to", "max_feed_force_n"),
    ),
    "trapezoidal": (
        *("nominal_diameter_mm", "lead_mm", "pitch_mm", "flank_angle_deg", "thread_friction", "collar_friction"),
        *("collar_diameter_mm", "nut_length_mm", "max_pressure_n_mm2", "max_pv_n_mm2_m_min", "ends"),
        *("free_length_mm", "must_self_lock"),
    ),
}
HANDWHEEL_KEYS = ("handwheel_diameter_mm", "max_hand_force_n")
_GEAR_KEYS = ("gear_ratio", "gear_efficiency", "coupling_inertia_kg_m2", "drag_torque_nm", "efficiency", "as_typed")
# A handwheel replaces these.
MOTOR_KEYS = (*(key for key in Transmission.model_fields if key not in _GEAR_KEYS), "max_speed_rpm")
FLANK_ANGLE_DEG, THREAD_FRICTION = 30, 0.2  # the friction is Accu's figure for breaking away
SAME_WITHIN = 0.01  # two figures that say the same thing may differ by this share

Side = Literal["+y", "-y", "+z", "-z"]
_SIDES = {"+y": _("+y (away from the base)"), "-y": _("−y (towards the base)"), "+z": "+z", "-z": "−z"}
Size = Annotated[float | None, Field(ge=0.01, le=1e4)]
Length = Annotated[float | None, positive(MAX_LENGTH_MM)]
Pull = Annotated[float | None, positive(MAX_FORCE_N)]
Amount = Annotated[float | None, positive(1e6)]
Teeth = Annotated[int, Field(ge=1, le=10_000), WHOLE]
Friction = Annotated[float | None, Field(ge=0, le=1)]


def foreign_keys(kind: DriveKind | None) -> set[str]:
    """Return the keys that a drive of this kind must not have."""
    return {key for keys in KEYS_BY_KIND.values() for key in keys} - {*KEYS_BY_KIND[kind]}


class DriveSection(Transmission):
    """The drive of a sheet that has no ball screw."""

    kind: Annotated[DriveKind | None, Label(_("Type of drive"), choices=DRIVE_KINDS)] = None
    teeth: Annotated[Teeth | None, Label(_("Teeth of pulley or pinion"), "zp")] = None
    pulley_diameter_mm: Annotated[
        float | None, positive(1e4), Label(_("Pitch diameter of pulley or pinion"), "dp", "mm")
    ] = None
    shaft_inertia_kg_m2: Annotated[
        float | None, Field(ge=0, le=1e6), Label(_("Inertia of pulleys or pinion"), "Js", "kg·m²")
    ] = None
    service_factor: Annotated[float | None, Field(ge=1, le=100), Label(_("Service factor"), "fs")] = None

    belt_profile: Annotated[BeltProfile | None, Label(_("Belt profile"), choices={"2GT": "2GT (GT2)"})] = None
    belt_pitch_mm: Annotated[Size, Label(_("Belt pitch"), "t", "mm")] = None
    belt_width_mm: Annotated[Size, Label(_("Belt width"), "b", "mm")] = None
    belt_length_mm: Annotated[Length, Label(_("Belt length, from clamp to clamp"), "Lb", "mm")] = None
    tooth_force_n_cm: Annotated[Amount, Label(_("Specific tooth force"), "Fsp", "N/cm")] = None
    teeth_in_mesh: Annotated[Teeth | None, Label(_("Teeth in mesh"), "ze")] = None
    max_tension_n: Annotated[Pull, Label(_("Permitted belt tension"), unit="N")] = None
    belt_stiffness_n: Annotated[Pull, Label(_("Specific spring rate of the belt"), "EA", "N")] = None
    belt_kg_m: Annotated[float | None, Field(ge=0, le=1000), Label(_("Mass of the belt"), unit="kg/m")] = None
    pretension_n: Annotated[Pull, Label(_("Pre-tension in each span"), "Fv", "N")] = None
    max_stretch_mm: Annotated[Length, Label(_("Maximum belt stretch"), unit="mm")] = None
    min_frequency_hz: Annotated[Amount, Label(_("Minimum natural frequency"), unit="Hz")] = None
    max_shaft_load_n: Annotated[Pull, Label(_("Permitted load on the pulley's shaft"), unit="N")] = None

    module_mm: Annotated[Size, Label(_("Normal module"), "mn", "mm")] = None
    pressure_angle_deg: Annotated[float | None, Field(ge=10, le=35), Label(_("Pressure angle"), "αn", "°")] = None
    helix_angle_deg: Annotated[float | None, Field(ge=0, le=45), Label(_("Helix angle"), "βh", "°")] = None
    separating_towards: Annotated[Side | None, Label(_("The teeth push the table towards"), choices=_SIDES)] = None
    helix_towards: Annotated[
        Side | None, Label(_("When driving towards +x, the helix pushes the table towards"), choices=_SIDES)
    ] = None
    pinion_x_mm: Annotated[
        float | None, signed(MAX_LENGTH_MM), Label(_("Position of the pinion along the travel"), "x", "mm")
    ] = None
    pinion_fixed_to: Annotated[
        Literal["table", "base"] | None,
        Label(_("The pinion"), choices={"table": _("moves with the table"), "base": _("stands still")}),
    ] = None
    max_feed_force_n: Annotated[Pull, Label(_("Permitted feed force"), unit="N")] = None

    nominal_diameter_mm: Annotated[Size, Label(_("Nominal diameter"), "d", "mm")] = None
    lead_mm: Annotated[Size, Label(_("Lead"), "Ph", "mm")] = None
    pitch_mm: Annotated[Size, Label(_("Thread pitch"), "P", "mm")] = None
    flank_angle_deg: Annotated[float | None, Field(ge=0, le=60), Label(_("Thread angle"), "αf", "°")] = None
    thread_friction: Annotated[Friction, Label(_("Friction coefficient of the thread"), "μ")] = None
    collar_friction: Annotated[Friction, Label(_("Friction coefficient of the thrust washer"), "μc")] = None
    collar_diameter_mm: Annotated[Size, Label(_("Mean diameter of the thrust washer"), "Dc", "mm")] = None
    nut_length_mm: Annotated[Size, Label(_("Length of the nut"), "ln", "mm")] = None
    max_pressure_n_mm2: Annotated[Amount, Label(_("Permitted pressure in the nut"), unit="N/mm²")] = None
    max_pv_n_mm2_m_min: Annotated[Amount, Label(_("Permitted pv value"), unit="N/mm²·m/min")] = None
    ends: Annotated[EndsName | None, ENDS] = None
    free_length_mm: Annotated[Length, Label(_("Free length"), "l", "mm")] = None
    must_self_lock: Annotated[bool, Label(_("Must be self-locking"), choices={True: _("yes"), False: _("no")})] = False

    handwheel_diameter_mm: Annotated[Size, Label(_("Diameter of the handwheel"), "Dh", "mm")] = None
    max_hand_force_n: Annotated[Pull, Label(_("Maximum force at the handwheel"), unit="N")] = None
    max_speed_rpm: MotorSpeed = None
    as_typed: AsTyped = {}

    @property
    def is_described(self) -> bool:
        """Whether it gives a drive at all."""
        return bool(self.kind or self.pulley_diameter_mm)

    @property
    def tooth_pitch_mm(self) -> float:
        """From one tooth of a belt or a rack to the next, along the travel; 0 where it is not known."""
        if self.module_mm:
            return pi * self.module_mm / cos(radians(self.helix_angle_deg or 0))
        return BELT_PITCH_MM[self.belt_profile] if self.belt_profile else self.belt_pitch_mm or 0

    @property
    def pitch_diameter_mm(self) -> float:
        """Of the pulley or the pinion: from its teeth, or else as given."""
        return self.teeth * self.tooth_pitch_mm / pi if self.teeth else self.pulley_diameter_mm or 0

    @property
    def wheel_teeth(self) -> int:
        """The teeth of the pulley or the pinion: as given, or else from its diameter."""
        return self.teeth or round(pi * self.pitch_diameter_mm / self.tooth_pitch_mm)

    @property
    def thread(self) -> Thread:
        """A trapezoidal screw for the engine. With one start, its pitch is its lead."""
        return Thread(
            diameter_mm=self.nominal_diameter_mm or 0,
            lead_mm=self.lead_mm or 0,
            pitch_mm=self.pitch_mm or self.lead_mm or 0,
            flank_angle_deg=FLANK_ANGLE_DEG if self.flank_angle_deg is None else self.flank_angle_deg,
            friction=THREAD_FRICTION if self.thread_friction is None else self.thread_friction,
            collar_friction=self.collar_friction or 0,
            collar_diameter_mm=self.collar_diameter_mm or 0,
        )

    @classmethod
    def label(cls, key: str) -> Label:
        """Return the label of one of its fields."""
        label = label_of(cls.model_fields[key])
        assert label
        return label

    def problems(self) -> Iterator[FieldError]:
        yield from super().problems()
        fields = type(self).model_fields
        given = [key for key, value in self if value != fields[key].default]
        if misplaced := list(self._misplaced(given)):
            yield from misplaced
        elif self.kind == "belt":
            yield from list(self._belt_problems()) or self._wheel_problems()
        elif self.kind == "rack":
            yield from list(self._rack_problems()) or self._wheel_problems()
        elif self.kind == "trapezoidal":
            yield from list(self._missing("nominal_diameter_mm", "lead_mm")) or self._thread_problems()
        elif given and not self.pulley_diameter_mm:
            message = gettext(
                "Give this to have the motor sized. For a ball screw, empty these fields and size the screw."
            )
            yield FieldError("pulley_diameter_mm", message)

    def too_short_for(self, stroke_mm: float) -> Iterator[FieldError]:
        """Yield an error for a belt or a screw that is shorter than the stroke. Paths start at `drive`."""
        for key, length_mm in (("belt_length_mm", self.belt_length_mm), ("free_length_mm", self.free_length_mm)):
            if length_mm and length_mm < stroke_mm:
                message = gettext("This is shorter than the stroke of %(stroke)s mm.")
                yield FieldError(f"drive.{key}", message % {"stroke": exact(stroke_mm)})

    def _misplaced(self, given: list[str]) -> Iterator[FieldError]:
        foreign = foreign_keys(self.kind)
        for key in given:
            if key in foreign:
                owners = " / ".join(str(name) for kind, name in DRIVE_KINDS.items() if key in KEYS_BY_KIND[kind])
                message = gettext("This belongs to another drive: %(drive)s. Choose that drive, or leave this out.")
                yield FieldError(key, message % {"drive": owners})
            elif key in MOTOR_KEYS and self.handwheel_diameter_mm:
                yield FieldError(key, gettext("A handwheel replaces the motor. Leave out one of the two."))
        if self.max_hand_force_n:
            yield from self._missing("handwheel_diameter_mm")

    def _missing(self, *keys: str) -> Iterator[FieldError]:
        values = dict(self)
        return (FieldError(key, gettext("This value is needed.")) for key in keys if values[key] is None)

    def _belt_problems(self) -> Iterator[FieldError]:
        if not self.tooth_pitch_mm:
            yield FieldError("belt_profile", gettext("Give the belt's profile, or its pitch."))
        elif self.belt_pitch_mm and not isclose(self.belt_pitch_mm, self.tooth_pitch_mm, rel_tol=SAME_WITHIN):
            message = gettext("This profile has a pitch of %(pitch)s mm. Correct one of the two, or leave this out.")
            yield FieldError("belt_pitch_mm", message % {"pitch": exact(self.tooth_pitch_mm)})

    def _rack_problems(self) -> Iterator[FieldError]:
        yield from self._missing("module_mm", "separating_towards")
        if self.helix_towards and self.separating_towards and self.helix_towards[1] == self.separating_towards[1]:
            message = gettext("The helix pushes along the teeth, at a right angle to the way they push the table.")
            yield FieldError("helix_towards", message)
        elif self.helix_towards and self.helix_angle_deg is None:
            yield from self._missing("helix_angle_deg")

    def _wheel_problems(self) -> Iterator[FieldError]:
        given_mm, diameter_mm = self.pulley_diameter_mm, self.pitch_diameter_mm
        if not diameter_mm:
            yield FieldError("teeth", gettext("Give the number of teeth, or the pitch diameter."))
        elif given_mm and abs(given_mm - diameter_mm) > SAME_WITHIN * diameter_mm:
            message = gettext(
                "These teeth give a pitch diameter of %(diameter)s mm, not %(given)s mm. Correct them, or leave the "
                "diameter out."
            )
            yield FieldError("teeth", message % {"diameter": figure(diameter_mm, 4), "given": exact(given_mm)})
        elif self.wheel_teeth < 2:
            message = gettext("A pulley or a pinion cannot be this small.")
            yield FieldError("teeth" if self.teeth else "pulley_diameter_mm", message)
        elif (self.teeth_in_mesh or 0) > self.wheel_teeth:
            message = gettext("The pulley has only %(teeth)s teeth.")
            yield FieldError("teeth_in_mesh", message % {"teeth": self.wheel_teeth})

    def _thread_problems(self) -> Iterator[FieldError]:
        thread = self.thread
        starts = thread.lead_mm / thread.pitch_mm
        if not self.pitch_mm and thread.lead_mm > thread.diameter_mm / 4:
            message = gettext("A lead this long has several starts. Give the pitch: Tr 8 × 8 (P2) has 2 mm.")
            yield FieldError("pitch_mm", message)
        elif not isclose(starts, round(starts), rel_tol=SAME_WITHIN):
            yield FieldError("pitch_mm", gettext("The lead must be the pitch times the number of starts."))
        elif thread.root_mm < thread.diameter_mm / 4:
            yield FieldError("pitch_mm", gettext("A thread this deep leaves almost no core. Check pitch and diameter."))
        elif thread.lead_angle_deg + thread.friction_angle_deg > 89:
            yield FieldError("lead_mm", gettext("With this lead and this friction the screw jams. Check both."))
        if self.collar_friction or self.collar_diameter_mm:
            yield from self._missing("collar_friction", "collar_diameter_mm")
