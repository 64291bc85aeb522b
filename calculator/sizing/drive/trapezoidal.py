"""A trapezoidal screw with a sliding nut. As a shaft it follows a ball screw's rules, with its own root."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from calculator.engine import screw_shaft
from calculator.engine.arrays import Floats
from calculator.engine.motor import cylinder_inertia_kg_m2
from calculator.engine.trapezoidal import Thread
from calculator.sizing.core.notices import BRAKE, WarningType
from calculator.sizing.core.rule import Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.drive.base import DriveDescription, Driven
from calculator.sizing.drive.described import PEAK_FORCE, DescribedDrive, blank, drive_input
from calculator.sizing.drive.result import TrapezoidalResult
from calculator.sizing.drive.sheet import FLANK_ANGLE_DEG, THREAD_FRICTION
from calculator.sizing.facts import fact, finite
from calculator.sizing.motor import rules as motor
from calculator.sizing.motor.torque import Torques
from calculator.sizing.result import FactGroup, Notice
from common.formats import ceiled, exact, figure, floored

PRESSURE_N_MM2 = 5  # Bhandari, example 6.4
ENDS = "fixed-supported"
# Rules of thumb. The pv values are in N/mm²·m/min.
CREEPS_ABOVE_DEG, HIGH_PV, BRONZE_PV = 2.5, 80, 21
CREEPS = WarningType("creeps", gettext_noop("Screw may creep"))
PV_HIGH = WarningType("pv_high", gettext_noop("Nut runs hot"))
_PV_UNIT = "N/mm²·m/min"


def _free_length_mm(drive: DescribedDrive) -> float:
    return drive.section.free_length_mm or drive.cycle.stroke_mm + 150


def _of_thread(name: str, meaning: str, unit: str, read: Callable[[Thread], float]) -> Input[Driven]:
    return drive_input(name, meaning, unit, lambda d: read(d.section.thread))


def _of_ends(name: str, meaning: str, read: Callable[[screw_shaft.Ends], float]) -> Input[Driven]:
    return drive_input(name, meaning, "", lambda d: read(screw_shaft.ENDS[d.section.ends or ENDS]))


def _largest_n(drive: DescribedDrive, way: int) -> Floats:
    """The largest load in motion that resists (+1) or drives (−1); 0 if none does."""
    largest_n: Floats = (way * drive.cycle.force_n[:, drive.cycle.step_top_mm_s > 0]).max(1, initial=0)
    return largest_n


def _driving_n(drive: DescribedDrive) -> Floats:
    driving_n = _largest_n(drive, -1)
    return np.where(driving_n > 0, driving_n, np.nan)


def _hottest_step(drive: DescribedDrive) -> tuple[Floats, Floats]:
    """The load in N and the top speed in m/min of the step in which their product is largest."""
    load_n, speed_m_min = np.abs(drive.cycle.force_n), 0.06 * drive.cycle.step_top_mm_s
    step = (load_n * speed_m_min).argmax(1)
    return load_n[np.arange(len(step)), step], speed_m_min[step]


def _locking_angle_deg(drive: DescribedDrive) -> float | None:
    return drive.section.thread.locking_angle_deg if drive.section.must_self_lock else None


def _sag_limit_mm(drive: DescribedDrive) -> float | None:
    return None if drive.cycle.is_vertical else _free_length_mm(drive) / 1000


_DIAMETER = _of_thread("d0", "nominal diameter", "mm", lambda t: t.diameter_mm)
_PITCH = _of_thread("Pt", "pitch of the thread", "mm", lambda t: t.pitch_mm)
_FLANK = _of_thread("d2", "pitch diameter", "mm", lambda t: t.flank_mm)
_ROOT = _of_thread("d3", "root diameter", "mm", lambda t: t.root_mm)
_FLANK_ANGLE = _of_thread("αf", "angle between the flanks", "°", lambda t: t.flank_angle_deg)
_FRICTION = _of_thread("μt", "friction in the thread", "", lambda t: t.friction)
_LEAD_ANGLE = _of_thread("λt", "lead angle", "°", lambda t: t.lead_angle_deg)
_LOCKING_ANGLE = drive_input("λt max", "lead angle up to which it locks", "°", _locking_angle_deg)
_FREE_LENGTH = drive_input("lf", "free length", "mm", _free_length_mm)
_NUT_LENGTH = drive_input("ln", "length of the nut", "mm", lambda d: d.section.nut_length_mm)
_PRESSURE = Symbol("pn", "pressure on the flanks", "N/mm²")
_MAX_PRESSURE = drive_input("pn max", "allowed", "N/mm²", lambda d: d.section.max_pressure_n_mm2 or PRESSURE_N_MM2)
_PV = Symbol("pv", "pressure times sliding speed", _PV_UNIT)
_SPEED = Symbol("nk", "permitted speed", "rpm")
_LOAD = Symbol("Fk", "permitted buckling load", "N")
_SAG = Symbol("δs", "sag under the screw's own weight", "mm")
_RAISING = Symbol("Mu", "torque against the largest load that resists", "N·m")
_LOWERING = Symbol("Ml", "torque with the largest load that drives", "N·m")
_FLANK_LINE = _FLANK.explained_as("d0 − Pt / 2")
_LEAD_ANGLE_LINE = _LEAD_ANGLE.explained_as("atan(Ph / (π·d2))")

# A shaft of the guide may have a critical speed too, so these three rules have codes of their own.
RULES = (
    Rule[Driven](
        "self_locking",
        _("Lead angle for self-locking"),
        label=_("Not self-locking"),
        source=_("Bhandari, Design of Machine Elements; the friction of at most 0.1 is ours"),
        inputs=[_DIAMETER, _PITCH, _FRICTION, _FLANK_ANGLE, motor.LEAD],
        working=[_FLANK_LINE, _LEAD_ANGLE_LINE, _LOCKING_ANGLE.explained_as("atan(min(μt; 0.1) / cos(αf / 2))")],
        limits=[_LEAD_ANGLE.at_most(_LOCKING_ANGLE)],
        legend=_("Pt: thread pitch. d2: pitch diameter. μt: friction in the thread. αf: thread angle. Angles in °."),
        is_fit=True,
    ),
    Rule[Driven](
        "nut_pressure",
        _("Pressure in the nut"),
        label=_("Nut pressure"),
        source="Accu",
        inputs=[PEAK_FORCE, _DIAMETER, _PITCH, _NUT_LENGTH],
        working=[_FLANK_LINE, _PRESSURE.equals("Fd / (π·d2·ln / 2)", show=ceiled)],
        limits=[_PRESSURE.at_most(_MAX_PRESSURE)],
        legend=_("Fd: peak drive force. Pt: thread pitch. d2: pitch diameter. ln: length of the nut."),
    ),
    Rule[Driven](
        "nut_pv",
        _("Pressure times sliding speed (pv)"),
        label=_("pv of the nut"),
        source="Accu",
        inputs=[
            *(_FLANK, _NUT_LENGTH, motor.LEAD),
            drive_input("Fpv", "load in the step with the largest pv", "N", lambda d: _hottest_step(d)[0]),
            drive_input("vpv", "top speed in that step", "m/min", lambda d: _hottest_step(d)[1]),
        ],
        working=[_LEAD_ANGLE_LINE, _PV.equals("Fpv / (π·d2·ln / 2) · vpv / sin(λt)", show=ceiled)],
        limits=[_PV.at_most(drive_input("pv max", "pv allowed", _PV_UNIT, lambda d: d.section.max_pv_n_mm2_m_min))],
        legend=_("Fpv, vpv: load and top speed, in m/min, of the step with the largest pv. λt: lead angle in °."),
        always_shown=True,
    ),
    Rule[Driven](
        "screw_critical_speed",
        _("Permitted critical speed of the screw"),
        label=_("Critical speed"),
        fails_as="critical_speed",
        source=_("NBS's rule for a ball screw"),
        inputs=[
            *(_DIAMETER, _PITCH, _FREE_LENGTH),
            _of_thread("ac", "clearance at the crest", "mm", lambda t: t.crest_clearance_mm),
            _of_ends("fkn", "speed factor of the ends", lambda ends: ends.speed_factor),
        ],
        working=[_ROOT.explained_as("d0 − Pt − 2·ac"), _SPEED.equals("0.8 · 10⁷·fkn·d3 / lf²", show=floored)],
        limits=[_SPEED.at_least(motor.TOP_SPEED)],
        legend=_("d3: root diameter. lf: free length. fkn: factor of the ends."),
    ),
    Rule[Driven](
        "screw_buckling",
        _("Permitted buckling load"),
        label=_("Buckling"),
        fails_as="buckling",
        source=_("NBS's rule for a ball screw"),
        inputs=[_ROOT, _FREE_LENGTH, _of_ends("fkp", "buckling factor of the ends", lambda ends: ends.buckling_factor)],
        working=[_LOAD.equals("0.5 · 10⁴·fkp·d3⁴ / lf²", show=floored)],
        limits=[_LOAD.at_least(PEAK_FORCE)],
    ),
    Rule[Driven](
        "screw_sag",
        _("Sag of the screw under its own weight"),
        label=_("Sag"),
        fails_as="sag",
        source=_("Beam theory"),
        inputs=[_DIAMETER, _ROOT, _FREE_LENGTH, _of_ends("kf", "sag factor of the ends", lambda ends: ends.sag_factor)],
        working=[
            Symbol("w0", "weight of the screw", "N/mm").equals("7850 · 9.80665 · π·d0² / (4·10⁹)"),
            Symbol("I3", "second moment of area", "mm⁴").equals("π·d3⁴ / 64"),
            _SAG.equals("w0·lf⁴ / (kf·206000·I3)", show=ceiled),
        ],
        limits=[_SAG.at_most(drive_input("δs max", "sag allowed", "mm", _sag_limit_mm))],
        legend=_("w0: weight per length. I3: second moment of area. kf: factor of the ends."),
    ),
)


class TrapezoidalScrew(DescribedDrive):
    kind, own_rules = "trapezoidal", RULES
    torque_inputs = (
        *(_FLANK, _FRICTION, _FLANK_ANGLE, motor.LEAD),
        _of_thread("μc", "friction of the thrust washer", "", lambda t: t.collar_friction),
        _of_thread("Dc", "mean diameter of the thrust washer", "mm", lambda t: t.collar_diameter_mm),
        drive_input("Fu", "largest load that resists", "N", lambda d: _largest_n(d, 1)),
        drive_input("Fl", "largest load that drives", "N", _driving_n),
    )
    torque_lines = (
        _LEAD_ANGLE_LINE,
        Symbol("ρt", "friction angle", "°").equals("atan(μt / cos(αf / 2))"),
        _RAISING.equals("Fu·(d2·tan(ρt + λt) + μc·Dc) / 2000", show=ceiled),
        _LOWERING.equals("Fl·(d2·tan(ρt − λt) + μc·Dc) / 2000"),
    )

    @cached_property
    def lead_mm(self) -> Floats:
        """The screw's lead."""
        return np.full(len(self.carriages), self.section.thread.lead_mm)

    @cached_property
    def torques(self) -> Torques:
        """The motor's duty. The friction of thread and washer is put as an efficiency each way."""
        thread = self.section.thread
        without_loss_nm = thread.lead_mm / 6280
        efficiency = without_loss_nm / thread.torque_nm_per_n(lowering=False)
        back_efficiency = -thread.torque_nm_per_n(lowering=True) / without_loss_nm
        inertia_kg_m2 = cylinder_inertia_kg_m2(diameter_mm=thread.diameter_mm, length_mm=_free_length_mm(self))
        return replace(
            self.torques_with(back_efficiency=back_efficiency, shaft_kg_m2=inertia_kg_m2),
            cycle=replace(self.cycle, holding_n=None) if thread.locks else self.cycle,
            drive=self.section.model_copy(update={"efficiency": efficiency}),
            rest_efficiency=max(back_efficiency, 0),
        )

    def blanks(self) -> Mapping[str, str]:
        """Return what is taken for the thread, the nut's limit and the mounting."""
        taken: dict[str, float | str] = {
            "flank_angle_deg": FLANK_ANGLE_DEG,
            "thread_friction": THREAD_FRICTION,
            "collar_friction": 0,
            "max_pressure_n_mm2": PRESSURE_N_MM2,
            "ends": ENDS,
            "free_length_mm": _free_length_mm(self),
        }
        return {key: blank(key, value) for key, value in taken.items()}

    def warnings(self, figures: Mapping[str, float]) -> Iterator[Notice]:
        """Yield the need for a brake, a lock that vibration may undo, and a nut that runs hot."""
        thread, is_level = self.section.thread, self.cycle.holding_n is None
        angle = figure(thread.lead_angle_deg)
        if not (thread.locks or is_level):
            message = gettext(
                "With a lead angle of %(angle)s° this screw does not lock itself once it is greased and run in: "
                "without power this axis can drop. Fit a brake, or take a finer lead."
            )
            yield BRAKE(message, angle=angle)
        is_relied_on = self.section.must_self_lock or not is_level
        if thread.locks and is_relied_on and thread.lead_angle_deg > CREEPS_ABOVE_DEG:
            message = gettext(
                "The screw locks itself at rest, but its lead angle of %(angle)s° is above %(limit)s°, so vibration "
                "can undo the lock. Where a creeping load is a danger, fit a brake."
            )
            yield CREEPS(message, angle=angle, limit=exact(CREEPS_ABOVE_DEG))
        if not self.section.max_pv_n_mm2_m_min and figures[_PV.name] > HIGH_PV:
            message = gettext(
                "The nut's pv value is %(pv)s N/mm²·m/min, and greased bronze takes about %(usual)s in steady duty. "
                "Give the maker's limit, or take a longer nut or a longer lead."
            )
            yield PV_HIGH(message, pv=ceiled(figures[_PV.name]), usual=BRONZE_PV)

    def describe_drive(self, figures: Mapping[str, float]) -> DriveDescription:
        """Return the screw's figures, its specification, and what could not be checked."""
        thread = self.section.thread
        screw = TrapezoidalResult(
            lead_angle_deg=thread.lead_angle_deg,
            efficiency=thread.efficiency,
            torque_nm=figures[_RAISING.name],
            lowering_torque_nm=finite(figures[_LOWERING.name]),
            self_locking=thread.locks,
            pressure_n_mm2=finite(figures[_PRESSURE.name]),
            pv_n_mm2_m_min=finite(figures[_PV.name]),
            permitted_speed_rpm=figures[_SPEED.name],
            permitted_load_n=figures[_LOAD.name],
            free_length_mm=_free_length_mm(self),
        )
        unchecked = [gettext("the nut's wear, the screw's supports and the strength of its core")]
        if screw.pressure_n_mm2 is None:
            unchecked.insert(0, gettext("the nut's pressure and pv value (give its length)"))
        elif not self.section.max_pv_n_mm2_m_min:
            unchecked.insert(0, gettext("the nut's pv value (give the permitted one)"))
        return DriveDescription(
            keys={"trapezoidal": screw},
            facts=[_facts(screw)],
            parts=[self.specified(self._specification(screw, figures))],
            unchecked=unchecked,
        )

    def _specification(self, screw: TrapezoidalResult, figures: Mapping[str, float]) -> Iterator[str]:
        section, thread = self.section, self.section.thread
        size = f"{exact(thread.diameter_mm)} × {exact(thread.lead_mm)}"
        if thread.pitch_mm != thread.lead_mm:
            size += f" (P{exact(thread.pitch_mm)})"
        if thread.flank_angle_deg == FLANK_ANGLE_DEG:
            yield gettext("Trapezoidal screw Tr %(size)s") % {"size": size}
        else:
            message = gettext("Lead screw %(size)s, thread angle %(angle)s°")
            yield message % {"size": size, "angle": exact(thread.flank_angle_deg)}
        message = (
            gettext("free length %(length)s mm")
            if section.free_length_mm
            else gettext("free length about %(length)s mm")
        )
        yield message % {"length": exact(screw.free_length_mm)}
        yield str(section.label("ends").choices[section.ends or ENDS])
        if section.nut_length_mm:
            yield gettext("nut %(length)s mm long") % {"length": exact(section.nut_length_mm)}
        words = {"force": ceiled(figures[PEAK_FORCE.name]), "speed": ceiled(figures[motor.TOP_SPEED.name])}
        yield gettext("for up to %(force)s N and %(speed)s rpm") % words


def _facts(screw: TrapezoidalResult) -> FactGroup:
    lowering_nm, lowering = screw.lowering_torque_nm, None
    if lowering_nm is not None:
        message = gettext("%(torque)s N·m, to drive the load down")
        if lowering_nm <= 0:
            message = gettext("%(torque)s N·m, to hold the load back")
        lowering = message % {"torque": ceiled(abs(lowering_nm))}
    rows = (
        ("lead_angle_deg", gettext("Lead angle"), f"{figure(screw.lead_angle_deg)}°", "", figure),
        ("efficiency", gettext("Efficiency of the thread"), screw.efficiency, "", floored),
        ("self_locking", gettext("Self-locking"), gettext("yes") if screw.self_locking else gettext("no"), "", figure),
        ("torque_nm", gettext("Torque against the load"), screw.torque_nm, "N·m", ceiled),
        ("lowering_torque_nm", gettext("Torque when the load drives"), lowering, "", figure),
        ("pressure_n_mm2", gettext("Pressure in the nut"), screw.pressure_n_mm2, "N/mm²", ceiled),
        ("pv_n_mm2_m_min", gettext("Pressure times sliding speed (pv)"), screw.pv_n_mm2_m_min, _PV_UNIT, ceiled),
        ("permitted_speed_rpm", gettext("Permitted critical speed"), screw.permitted_speed_rpm, "rpm", floored),
        ("permitted_load_n", gettext("Permitted buckling load"), screw.permitted_load_n, "N", floored),
    )
    facts = [fact(*row) for row in rows if row[2] is not None]
    return FactGroup(key="trapezoidal", title=gettext("Trapezoidal screw"), facts=facts)
