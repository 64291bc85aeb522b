"""The motor's limits, the same for every drive. The torque's working is that of the step that needs most."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.expression import Values
from calculator.sizing.core.rule import OURS, Rule
from calculator.sizing.core.symbols import Formula, Input, Symbol
from calculator.sizing.drive.base import Driven
from calculator.sizing.motor.torque import Torques
from common.formats import ceiled, floored

Data = TypeVar("Data", bound=Driven)


def _input(name: str, meaning: str, unit: str, read: Callable[[Torques], Values | None]) -> Input[Driven]:
    return Input(name, meaning, unit, lambda data: read(data.drive.torques))


LEAD = Input[Driven]("Ph", "lead", "mm", lambda data: data.drive.lead_mm)
TOP_SPEED = Input[Driven]("n max", "top speed of the screw or pulley", "rpm", lambda data: data.drive.top_speed_rpm)
GEAR = _input("z", "gear ratio", "", lambda t: t.drive.gear_ratio)
SHAFT_INERTIA = _input("Js", "inertia of the screw or pulley", "kg·m²", lambda t: t.shaft_kg_m2)
PRELOAD_DRAG = _input("Mp", "drag of the nut's preload", "N·m", lambda t: t.hardest.preload_drag_nm)
SPIN_UP = _input("α", "angular acceleration", "rad/s²", lambda t: t.hardest.spin_up_rad_s2)
SHAFT_TORQUE = _input("Ms", "torque at the screw or pulley", "N·m", lambda t: t.hardest.shaft_nm)
TORQUE = _input("M", "peak torque of the motor", "N·m", lambda t: t.hardest.motor_nm)
RMS = _input("Mrms", "RMS torque of the motor", "N·m", lambda t: t.rms_nm)
_TORQUE_INPUTS = (
    _input("F", "force along the motion", "N", lambda t: t.hardest.force_n),
    _input("moves", "whether the axis moves", "", lambda t: t.hardest.moves),
    _input("a", "acceleration", "m/s²", lambda t: t.hardest.acceleration_m_s2),
    _input("Md", "drag of bearings and seals", "N·m", lambda t: t.hardest.drag_nm),
    _input("η", "efficiency of the drive", "", lambda t: t.efficiency),
    _input("ηb", "efficiency when the load drives", "", lambda t: t.back_efficiency),
    _input("ηr", "share of the load that is held at rest", "", lambda t: t.rest_efficiency),
    _input("ηt", "efficiency of the gear", "", lambda t: t.drive.gear_efficiency),
    _input("Jr", "inertia of the rotor", "kg·m²", lambda t: t.drive.rotor_inertia_kg_m2 or 0),
    _input("Jc", "inertia of coupling, gear and brake", "kg·m²", lambda t: t.drive.coupling_inertia_kg_m2 or 0),
)
_SPEED = Symbol("nM", "top speed of the motor", "rpm")
_MAX_SPEED = _input("nM max", "speed that the motor can reach", "rpm", lambda t: t.max_motor_rpm)
_MAX_TORQUE = _input(
    "M max",
    "peak torque that the motor has, over its safety factor",
    "N·m",
    lambda t: t.drive.motor_peak_torque_nm and t.drive.motor_peak_torque_nm / t.drive.safety,
)
_MAX_RMS = _input(
    "Mrms max",
    "continuous torque that the motor has at its mean speed",
    "N·m",
    lambda t: t.drive.continuous_nm(t.drive.gear_ratio * t.mean_rpm),
)
_STEP_SPEED = _input("nstep", "highest motor speed in a step", "rpm", lambda t: t.tightest and t.tightest.speed_rpm)
_STEP_TORQUE = _input("Mstep", "torque that this step needs", "N·m", lambda t: t.tightest and t.tightest.needs_nm)
_CURVE_TORQUE = _input("Mcurve", "torque that the motor has in it", "N·m", lambda t: t.tightest and t.tightest.has_nm)
_MARGIN = _input("SM", "torque margin", "", lambda t: t.tightest and t.tightest.margin)
_CURVE = Rule[Driven](
    "motor_curve",
    _("Torque margin to the motor's curve"),
    label=_("Motor curve"),
    source=OURS,
    inputs=[_STEP_TORQUE, _CURVE_TORQUE],
    working=[_MARGIN.explained_as("Mcurve / Mstep", show=floored, beside=[_STEP_SPEED])],
    limits=[_MARGIN.at_least(_input("SM req", "safety factor", "", lambda t: t.tightest and t.drive.safety))],
    legend=_(
        "In the step with the least margin. nstep: its highest motor speed. Mstep: its torque. Mcurve: the curve's "
        "lowest torque at its speeds, which in a ramp start from rest."
    ),
)


def motor_rules(first_lines: Sequence[Formula] = (), *, inputs: Sequence[Input[Data]] = ()) -> tuple[Rule[Data], ...]:
    """Return the rules of speed, peak torque, curve and RMS torque. A drive adds lines on its lead or inertia."""
    speed = Rule[Data](
        "motor_speed",
        _("Motor speed"),
        source="NBS §2.3",
        inputs=[GEAR, TOP_SPEED],
        working=[_SPEED.equals("z·n max", show=ceiled)],
        limits=[_SPEED.at_most(_MAX_SPEED)],
    )
    peak = Rule[Data](
        "motor_torque",
        _("Peak torque"),
        source=_("NBS §3; inertia and drag are beyond the catalogue's method"),
        inputs=[LEAD, GEAR, SHAFT_INERTIA, PRELOAD_DRAG, *_TORQUE_INPUTS, *inputs],
        working=[
            *first_lines,
            SPIN_UP.explained_as("2000·π·a / Ph", when="α != 0"),
            SHAFT_TORQUE.explained_as("F·Ph / (6280·η) + Md + Mp + Js·α", when="moves·(F ≥ 0)"),
            SHAFT_TORQUE.explained_as("F·Ph·ηb / 6280 + Md + Mp + Js·α", when="moves·(F < 0)"),
            SHAFT_TORQUE.explained_as("F·Ph / 6280", when="(moves == 0)·(ηr == 1)"),
            SHAFT_TORQUE.explained_as("F·Ph·max(ηb; 0) / 6280", when="(moves == 0)·(ηr < 1)"),
            TORQUE.explained_as("|Ms / (z·ηt) + (Jr + Jc)·z·α|", show=ceiled, when="Ms > 0"),
            TORQUE.explained_as("|Ms / z + (Jr + Jc)·z·α|", show=ceiled, when="Ms ≤ 0"),
        ],
        limits=[TORQUE.at_most(_MAX_TORQUE)],
        legend=_(
            "In the step that needs most. Ms: torque at the screw or pulley. Js: the screw's inertia. Mp: drag of the "
            "preload. ηb: efficiency when the load drives."
        ),
        always_shown=True,
    )
    rms = Rule[Data](
        "motor_rms",
        _("RMS torque"),
        source=OURS,
        working=[RMS.explained_as("√(Σ M²·q)", show=ceiled)],
        limits=[RMS.at_most(_MAX_RMS)],
        always_shown=True,
    )
    return speed, peak, _CURVE, rms
