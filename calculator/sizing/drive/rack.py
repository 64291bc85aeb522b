"""A rack and pinion. Its teeth also load the blocks: `mesh_of` hands them to the engine."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine.rack import Mesh
from calculator.engine.stack import DIRECTIONS
from calculator.sizing.core.notices import assumption
from calculator.sizing.core.rule import Rule
from calculator.sizing.core.symbols import Symbol
from calculator.sizing.drive import pulley
from calculator.sizing.drive.base import DriveDescription, Driven
from calculator.sizing.drive.described import PEAK_FORCE, blank, drive_input
from calculator.sizing.drive.result import RackResult
from calculator.sizing.drive.sheet import DriveSection
from calculator.sizing.facts import fact
from calculator.sizing.motor.sheet import Transmission
from calculator.sizing.result import FactGroup, Notice
from common.formats import ceiled, exact, figure

PRESSURE_ANGLE_DEG = 20


def mesh_of(section: Transmission | None, *, travel: float) -> Mesh | None:
    """Return a rack's mesh, or None for another drive. `travel` is that of a load on the table."""
    if not (isinstance(section, DriveSection) and section.separating_towards):
        return None
    across = "z" if section.separating_towards[1] == "y" else "y"
    ways = [section.helix_towards] if section.helix_towards else [f"+{across}", f"-{across}"]
    return Mesh(
        pressure_angle_deg=section.pressure_angle_deg or PRESSURE_ANGLE_DEG,
        helix_angle_deg=section.helix_angle_deg or 0,
        separating=DIRECTIONS[section.separating_towards],
        helix=tuple(DIRECTIONS[way] for way in (ways if section.helix_angle_deg else ways[:1])),
        x_mm=section.pinion_x_mm or 0,
        travel=travel - (section.pinion_fixed_to == "base"),
    )


_HELIX_ANGLE = drive_input("βh", "helix angle", "°", lambda d: d.section.helix_angle_deg or 0)
_PRESSURE_ANGLE = drive_input("αn", "pressure angle", "°", lambda d: d.section.pressure_angle_deg or PRESSURE_ANGLE_DEG)
_SEPARATING = Symbol("Fr", "force that separates the teeth", "N")
_HELIX = Symbol("Fa", "force along the teeth", "N")
_NEEDED = pulley.NEEDED_FORCE.symbol

RULE = Rule[Driven](
    "rack_force",
    _("Feed force on the rack"),
    label=_("Rack force"),
    source=_("Gear statics, and the maker's limit"),
    inputs=[PEAK_FORCE, pulley.SERVICE_FACTOR, _PRESSURE_ANGLE, _HELIX_ANGLE],
    working=[
        _SEPARATING.equals("Fd·tan(αn) / cos(βh)", show=ceiled),
        _HELIX.equals("Fd·tan(βh)", show=ceiled),
        pulley.NEEDED_FORCE,
    ],
    limits=[_NEEDED.at_most(drive_input("Ft max", "feed force allowed", "N", lambda d: d.section.max_feed_force_n))],
    legend=_("Fd: peak drive force. fs: service factor. Fr separates the teeth, and Fa acts along them. Angles in °."),
    always_shown=True,
)


class Rack(pulley.PulleyDrive):
    kind, own_rules = "rack", (RULE,)
    torque_lines = (pulley.DIAMETER.explained_as("mn·zp / cos(βh)"), pulley.LEAD_LINE)
    torque_inputs = (pulley.TEETH, _HELIX_ANGLE, drive_input("mn", "module", "mm", lambda d: d.section.module_mm))

    def blanks(self) -> Mapping[str, str]:
        """Return what is taken for the angles and for the pinion's place."""
        taken = {"pressure_angle_deg": PRESSURE_ANGLE_DEG, "helix_angle_deg": 0, "pinion_x_mm": 0}
        return {**super().blanks(), **{key: blank(key, value) for key, value in taken.items()}}

    def assumptions(self) -> Iterator[Notice]:
        """Yield how the teeth load the blocks."""
        message = gettext(
            "The teeth push the table sideways in every phase, and the loads on the guide include that. Their forces "
            "follow from the drive force without the guide's friction."
        )
        yield assumption("rack", message)
        if self.section.helix_angle_deg and not self.section.helix_towards:
            yield assumption("helix", gettext("The way in which the helix pushes is not given, so the worse counts."))
        yield from super().assumptions()

    def describe_drive(self, figures: Mapping[str, float]) -> DriveDescription:
        """Return the forces of the teeth, the specification, and what could not be checked."""
        rack = RackResult(
            pitch_diameter_mm=self.section.pitch_diameter_mm,
            separating_force_n=figures[_SEPARATING.name],
            helix_force_n=figures[_HELIX.name],
        )
        facts = [
            fact("pitch_diameter_mm", gettext("Pitch diameter"), rack.pitch_diameter_mm, "mm", lambda d: figure(d, 4)),
            fact("separating_force_n", gettext("Peak separating force"), rack.separating_force_n, "N", ceiled),
        ]
        if self.section.helix_angle_deg:
            facts.append(fact("helix_force_n", gettext("Peak force along the teeth"), rack.helix_force_n, "N", ceiled))
        unchecked = (
            [] if self.section.max_feed_force_n else [gettext("the rack's teeth (give the permitted feed force)")]
        )
        unchecked.append(gettext("the teeth's life, backlash, a preloaded or sprung pinion and the gearbox's bearings"))
        return DriveDescription(
            keys={"rack": rack},
            facts=[FactGroup(key="rack", title=gettext("Rack and pinion"), facts=facts)],
            parts=[self.specified(self._specification(figures))],
            unchecked=unchecked,
        )

    def _specification(self, figures: Mapping[str, float]) -> Iterator[str]:
        section = self.section
        message = gettext("Rack and pinion, module %(module)s, pressure angle %(angle)s°")
        yield message % {"module": exact(section.module_mm or 0), "angle": exact(figures[_PRESSURE_ANGLE.name])}
        if section.helix_angle_deg:
            yield gettext("helix angle %(angle)s°") % {"angle": exact(section.helix_angle_deg)}
        else:
            yield gettext("straight teeth")
        message = gettext("pinion with %(teeth)s teeth, pitch diameter %(diameter)s mm")
        yield message % {"teeth": section.wheel_teeth, "diameter": figure(section.pitch_diameter_mm, 4)}
        message = gettext("for a stroke of %(stroke)s mm and a feed force of %(force)s N")
        yield message % {"stroke": exact(self.cycle.stroke_mm), "force": ceiled(figures[_NEEDED.name])}
