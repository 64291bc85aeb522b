"""A toothed belt. Both of its ends pull on the table, so the pre-tension does not reach the blocks."""

from collections.abc import Iterator, Mapping
from math import nan

from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.notices import WarningType
from calculator.sizing.core.rule import Rule
from calculator.sizing.core.symbols import Symbol
from calculator.sizing.drive import pulley
from calculator.sizing.drive.base import DriveDescription, Driven
from calculator.sizing.drive.described import PEAK_FORCE, DescribedDrive, blank, drive_input
from calculator.sizing.drive.result import BeltResult
from calculator.sizing.facts import fact, finite
from calculator.sizing.result import FactGroup, Notice
from common.formats import ceiled, exact, figure, floored

MOST_TEETH_IN_MESH = 12
BELT_RINGS = WarningType("belt_rings", gettext_noop("Belt vibrates"))


def _length_mm(drive: DescribedDrive) -> float:
    return drive.section.belt_length_mm or 2 * drive.cycle.stroke_mm + 500


def _teeth_in_mesh(drive: DescribedDrive) -> int:
    return min(drive.section.teeth_in_mesh or drive.section.wheel_teeth // 2, MOST_TEETH_IN_MESH)


_GIVEN_PRETENSION = drive_input("Fv0", "pre-tension that the sheet gives", "N", lambda d: d.section.pretension_n or 0)
_PRETENSION = Symbol("Fv", "pre-tension in each span", "N")
_CAPACITY = Symbol("Ft max", "force that the teeth in mesh carry", "N")
_TENSION = Symbol("Fbt", "highest tension in the belt", "N")
_SHAFT_LOAD = Symbol("Fw", "load on the pulley's shaft", "N")
_STRETCH = Symbol("Δx", "stretch under the peak force", "mm")
_FREQUENCY = Symbol("f0", "natural frequency", "Hz")
_SPRING = Symbol("cb", "spring rate of both spans", "N/mm").equals("4·EA / Lb")
_SPRING_INPUTS = (
    drive_input("EA", "specific spring rate", "N", lambda d: d.section.belt_stiffness_n),
    drive_input("Lb", "length of the belt", "mm", _length_mm),
)
_ELATECH, _SIEGLING = _("Elatech's catalogue"), _("Siegling, Calculation methods")
_SPRING_LEGEND = _("cb: spring rate with the table in the middle, where it is least. Lb: length of the belt.")

RULES = (
    Rule[Driven](
        "belt_teeth",
        _("Force that the belt's teeth carry"),
        label=_("Belt teeth"),
        source=_ELATECH,
        inputs=[
            *(PEAK_FORCE, pulley.SERVICE_FACTOR),
            drive_input("Fsp", "specific tooth force", "N/cm", lambda d: d.section.tooth_force_n_cm),
            drive_input("ze", "teeth in mesh that count", "", _teeth_in_mesh),
            drive_input("bw", "width of the belt", "mm", lambda d: d.section.belt_width_mm),
        ],
        working=[pulley.NEEDED_FORCE, _CAPACITY.equals("Fsp·ze·bw / 10", show=floored)],
        limits=[_CAPACITY.at_least(pulley.NEEDED_FORCE.symbol)],
        legend=_("Fd: peak drive force. fs: service factor. ze: teeth in mesh, at most 12. bw: width of the belt."),
    ),
    Rule[Driven](
        "belt_slack",
        _("Pre-tension of the belt"),
        label=_("Slack belt"),
        source=_ELATECH,
        inputs=[pulley.SERVICE_FACTOR, _GIVEN_PRETENSION, PEAK_FORCE],
        working=[_PRETENSION.equals("Fv0", when="Fv0 > 0"), _PRETENSION.equals("fs·Fd", when="Fv0 == 0")],
        limits=[_PRETENSION.at_least(PEAK_FORCE)],
        legend=_("Fv: pre-tension in each span. Fv0: as given. Fd: peak drive force. fs: service factor."),
        is_fit=True,
    ),
    Rule[Driven](
        "belt_tension",
        _("Highest belt tension"),
        label=_("Belt tension"),
        source=_SIEGLING,
        inputs=[PEAK_FORCE, pulley.SERVICE_FACTOR],
        earlier=[_PRETENSION],
        working=[_TENSION.equals("Fv + fs·Fd", show=ceiled)],
        limits=[_TENSION.at_most(drive_input("Fbt max", "tension allowed", "N", lambda d: d.section.max_tension_n))],
        always_shown=True,
    ),
    Rule[Driven](
        "shaft_load",
        _("Load on the pulley's shaft"),
        label=_("Pulley's shaft"),
        source=_("Siegling, Calculation methods; adding the drive force is our upper bound"),
        inputs=[PEAK_FORCE],
        earlier=[_PRETENSION],
        working=[_SHAFT_LOAD.equals("2·Fv + Fd", show=ceiled)],
        limits=[_SHAFT_LOAD.at_most(drive_input("Fw max", "load allowed", "N", lambda d: d.section.max_shaft_load_n))],
        always_shown=True,
    ),
    Rule[Driven](
        "belt_stretch",
        _("Belt stretch"),
        source=_("Our own model: two spans as springs"),
        inputs=[PEAK_FORCE, *_SPRING_INPUTS],
        working=[_SPRING, _STRETCH.equals("Fd / cb", show=ceiled)],
        limits=[_STRETCH.at_most(drive_input("Δx max", "stretch allowed", "mm", lambda d: d.section.max_stretch_mm))],
        legend=_SPRING_LEGEND,
        always_shown=True,
    ),
    Rule[Driven](
        "belt_frequency",
        _("Natural frequency on the belt"),
        label=_("Belt frequency"),
        source=_("Our own model: two spans as springs"),
        inputs=[drive_input("mv", "moving mass", "kg", lambda d: d.cycle.moving_mass_kg or nan)],
        earlier=[_SPRING.symbol],
        working=[_FREQUENCY.equals("√(1000·cb / mv) / (2·π)", show=floored)],
        limits=[
            _FREQUENCY.at_least(drive_input("f0 min", "least allowed", "Hz", lambda d: d.section.min_frequency_hz))
        ],
        legend=_("mv: moving mass."),
        always_shown=True,
    ),
)


class Belt(pulley.PulleyDrive):
    kind, own_rules = "belt", RULES
    torque_lines = (pulley.DIAMETER.explained_as("zp·tb / π"), pulley.LEAD_LINE)
    torque_inputs = (pulley.TEETH, drive_input("tb", "pitch of the belt", "mm", lambda d: d.section.tooth_pitch_mm))

    @property
    def shaft_kg_m2(self) -> float:
        """The inertia of the pulleys, and of the belt that runs round them."""
        belt_kg = (self.section.belt_kg_m or 0) * _length_mm(self) / 1000
        return super().shaft_kg_m2 + belt_kg * (self.section.pitch_diameter_mm / 2000) ** 2

    def blanks(self) -> Mapping[str, str]:
        """Return what is taken for the belt's length and mass, and for the teeth in mesh."""
        taken = {"belt_length_mm": _length_mm(self), "teeth_in_mesh": _teeth_in_mesh(self), "belt_kg_m": 0}
        return {**super().blanks(), **{key: blank(key, value) for key, value in taken.items()}}

    def warnings(self, figures: Mapping[str, float]) -> Iterator[Notice]:
        """Yield a warning where a ramp is shorter than one swing of the table on its belt."""
        yield from super().warnings(figures)
        frequency_hz, ramp_s = figures[_FREQUENCY.name], self.cycle.shortest_ramp_s
        if ramp_s * frequency_hz < 1:
            message = gettext(
                "The table swings on its belt at %(frequency)s Hz. A ramp of %(ramp)s s is shorter than one swing, so "
                "it will overshoot. Lengthen the ramps to %(period)s s, or take a stiffer belt."
            )
            words = {"frequency": figure(frequency_hz), "ramp": figure(ramp_s), "period": ceiled(1 / frequency_hz)}
            yield BELT_RINGS(message, **words)

    def describe_drive(self, figures: Mapping[str, float]) -> DriveDescription:
        """Return the belt's figures, its specification, and what could not be checked."""
        belt = BeltResult(
            pitch_diameter_mm=self.section.pitch_diameter_mm,
            length_mm=_length_mm(self),
            tooth_capacity_n=finite(figures[_CAPACITY.name]),
            pretension_n=figures[_PRETENSION.name],
            tension_n=figures[_TENSION.name],
            shaft_load_n=figures[_SHAFT_LOAD.name],
            stretch_mm=finite(figures[_STRETCH.name]),
            frequency_hz=finite(figures[_FREQUENCY.name]),
        )
        rows = (
            ("pitch_diameter_mm", gettext("Pitch diameter"), belt.pitch_diameter_mm, "mm", lambda mm: figure(mm, 4)),
            ("tooth_capacity_n", gettext("Force that the belt's teeth carry"), belt.tooth_capacity_n, "N", floored),
            ("pretension_n", gettext("Pre-tension in each span"), belt.pretension_n, "N", ceiled),
            ("tension_n", gettext("Highest belt tension"), belt.tension_n, "N", ceiled),
            ("shaft_load_n", gettext("Load on the pulley's shaft"), belt.shaft_load_n, "N", ceiled),
            ("stretch_mm", gettext("Belt stretch"), belt.stretch_mm, "mm", ceiled),
            ("frequency_hz", gettext("Natural frequency on the belt"), belt.frequency_hz, "Hz", floored),
        )
        facts = [fact(*row) for row in rows if row[2] is not None]
        return DriveDescription(
            keys={"belt": belt},
            facts=[FactGroup(key="belt", title=gettext("Toothed belt"), facts=facts)],
            parts=[self.specified(self._specification(belt, figures[pulley.NEEDED_FORCE.symbol.name]))],
            unchecked=list(self._unchecked(belt)),
        )

    def _specification(self, belt: BeltResult, needed_n: float) -> Iterator[str]:
        section = self.section
        profile = section.belt_profile or gettext("with a pitch of %(pitch)s mm") % {
            "pitch": exact(section.tooth_pitch_mm)
        }
        yield gettext("Toothed belt %(profile)s, open-ended") % {"profile": profile}
        if section.belt_width_mm:
            yield gettext("%(width)s mm wide") % {"width": exact(section.belt_width_mm)}
        length = gettext("%(length)s mm long") if section.belt_length_mm else gettext("about %(length)s mm long")
        yield length % {"length": exact(belt.length_mm)}
        message = gettext("for %(force)s N on its teeth and a tension of %(tension)s N")
        yield message % {"force": ceiled(needed_n), "tension": ceiled(belt.tension_n)}
        message = gettext("pulley with %(teeth)s teeth, pitch diameter %(diameter)s mm, for a shaft load of %(load)s N")
        diameter = figure(belt.pitch_diameter_mm, 4)
        yield message % {"teeth": section.wheel_teeth, "diameter": diameter, "load": ceiled(belt.shaft_load_n)}

    def _unchecked(self, belt: BeltResult) -> Iterator[str]:
        section = self.section
        if belt.tooth_capacity_n is None:
            yield gettext("the belt's teeth (give its width and specific tooth force)")
        if not section.max_tension_n:
            yield gettext("the belt's tension (give the permitted one)")
        if not section.max_shaft_load_n:
            yield gettext("the load on the pulley's shaft (give the permitted one)")
        if belt.stretch_mm is None:
            yield gettext("the belt's stretch and natural frequency (give its specific spring rate)")
        elif section.min_frequency_hz and belt.frequency_hz is None:
            yield gettext("the natural frequency (give the moving mass)")
        yield gettext("the belt's life, its clamps and the smallest pulley allowed")
