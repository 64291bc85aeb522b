"""The form of "Calculation for NBS ball screws"."""

from dataclasses import replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine.screw_shaft import ENDS
from calculator.sheets.kinds import Form, Starter, duty, guide, motor
from calculator.sheets.kinds.header import COMPANY
from calculator.sheets.phrases import accuracy
from calculator.sheets.steps import Data, Field, FormStep, Group, ProductPicker, Rows
from calculator.sizing.paths import number_at
from calculator.sizing.plausibility.screw import total_share_percent
from calculator.sizing.screw.kind import KIND
from calculator.sizing.screw.sheet import Enquiry
from common.formats import figure


def step_words(row: Data, data: Data) -> str:
    """The speed in its other unit; under the last row, also the sum of the shares."""
    lead_mm, rpm, m_min = number_at(data, "screw.lead_mm"), number_at(row, "speed_rpm"), number_at(row, "speed_m_min")
    said = []
    if 0 in (rpm, m_min):
        said.append(gettext("At rest: it counts for the hours and the static safety."))
    elif lead_mm and rpm:
        said.append(gettext("That is %(speed)s m/min.") % {"speed": figure(rpm * lead_mm / 1000)})
    elif lead_mm and m_min:
        said.append(gettext("That is %(speed)s rpm.") % {"speed": figure(1000 * m_min / lead_mm, 4)})
    elif rpm and not data.get("nut"):
        said.append(gettext("The lead is open: give this speed in m/min."))
    if row is (data.get("cycle") or [None])[-1] and (total := total_share_percent(data)):
        said.append(gettext("The shares add up to %(sum)s %%.") % {"sum": figure(total, 4)})
    return " ".join(said)


SCREW = FormStep(
    "screw",
    _("Screw"),
    intro=guide.UNITS_HINT,
    groups=[
        Group(
            _("Parameters"),
            [
                Field("screw.nominal_diameter_mm", blank=_("any"), help=_("Left empty, the smallest that passes.")),
                Field("screw.lead_mm", blank=_("any"), help=_("Left empty, give the cycle's speeds in m/min.")),
                "screw.hand",
                Field(
                    "screw.max_deviation_um",
                    help=_("Or a class, such as C5. From 50 µm, or C7, the thread is rolled; below, it is ground."),
                    phrase=accuracy.deviation,
                    filled_by="duty",
                    duty_column="screw_deviation_um",
                ),
                Field(
                    "screw.total_length_mm", blank=_("from the stroke"), help=_("From end to end, as it is ordered.")
                ),
                Field(
                    "screw.stroke_mm",
                    blank=_("not given"),
                    help=_("With it, each screw gets the length that it needs."),
                ),
                Field("screw.quantity", help=_("Screws that each carry the loads given.")),
                Field("screw.flange_cut", blank=_("D, if it has a flange")),
            ],
        ),
        Group(
            _("Mounting"),
            [
                Field("mounting.ends", pictures={name: f"img/ends-{name}.svg" for name in ENDS}),
                Field(
                    "mounting.free_length_mm",
                    blank=_("from the total or the stroke"),
                    help=_("Between the bearings, or from the bearing to the free end."),
                ),
                "mounting.position",
                "mounting.rotating",
                "notes.mounting",
            ],
        ),
        Group(
            _("Supports and machined ends"),
            [
                Field(
                    "mounting.support_series", blank=_("the first that lasts"), help=_("Each has its own machined end.")
                ),
                Field("screw.machining", blank=_("machined for the supports")),
                Field("screw.drawing_number", help=_("Attach the drawing when you send the sheet.")),
                "screw.keyway",
                Field("screw.overrun_mm", blank="10"),
                Field("mounting.flange_faces", blank=_("the driven end")),
                Field("mounting.bracket_length_mm", blank=_("not given"), help=_("If it is longer than the nut.")),
            ],
            folded=True,
        ),
        Group(
            _("Heat and rigidity"),
            [
                Field("mounting.temperature_rise_k", blank=_("not given"), help=_("Of the screw, over the machine.")),
                Field("mounting.bearing_rigidity_n_um", blank=_("left out")),
                Field("mounting.housing_rigidity_n_um", blank=_("left out")),
            ],
            folded=True,
        ),
    ],
)

CYCLE = FormStep(
    "cycle",
    _("Working cycle"),
    groups=[
        Group(
            _("Steps of the cycle"),
            [Rows("cycle", _("Step %(number)s"), _("Add a step"), step_words, least=3), "notes.cycle"],
            intro=_(
                "F is the whole axial load, with weight, friction and inertia. Give one speed: n in rpm or v in m/min. "
                "Give the share q of the time, or on every step its time t. The acceleration a (negative when slowing "
                "down) and the effect serve only the motor's torque, and may stay as they are."
            ),
        ),
        Group(
            _("Peaks"),
            [
                Field(
                    "requirements.max_static_load_n",
                    blank=_("the cycle's largest"),
                    help=_("The most that can ever act, as in a crash or when clamping."),
                ),
                Field(
                    "drive.top_speed_m_min",
                    blank=_("the cycle's highest"),
                    help=_("Give it if the steps hold mean speeds."),
                ),
                Field("drive.cycle_time_s", blank=_("not given"), help=_("With its pauses.")),
            ],
        ),
        duty.STOPS,
    ],
)

SEALS_AND_SIZES = (
    Field("screw.seals", help=_("VFE and VFK nuts have them only on request."), filled_by="duty"),
    guide.preferred("requirements.min_diameter_mm"),
    guide.preferred("requirements.max_slenderness"),
)
_BESIDE_THE_GEAR = (
    motor.EFFICIENCY,
    Field("drive.moving_mass_kg", blank=_("left out"), help=_("For the motor's inertia, and for the stops.")),
    Field("drive.holding_load_n", blank=_("the most at rest"), help=_("Unless the screw is level.")),
)
MOTOR = motor.step(
    motor.groups("requirements.max_speed_rpm", more=_BESIDE_THE_GEAR, title=_("Gear, losses, mass and brake"))
)
REQUIREMENTS = FormStep(
    "screw-requirements",
    _("Requirements"),
    groups=[
        Group(
            _("Life and safety"),
            [
                guide.LIFE_H,
                Field("requirements.life_mrev", blank=_("not given"), help=_("In millions.")),
                Field(
                    "requirements.life_km",
                    blank=_("not given"),
                    help=_(
                        "Every life that you give must be reached. NBS names as typical: general machines 150 to 250 "
                        "km, machine tools 250, measuring machines 250 to 350, aircraft equipment 30."
                    ),
                ),
                guide.by_duty(
                    "requirements.static_safety",
                    "screw_static_safety",
                    help=_("Transport: 1 to 1.3, with shocks 2 to 3. Positioning: 1 to 1.5, with shocks 2.5 to 7."),
                ),
                guide.by_duty(
                    "requirements.preload",
                    "screw_preload",
                    help=_("P0, P1: none. P2 to P4 are stiffer and wear sooner. P3 and P4 need a double nut."),
                ),
            ],
        ),
        Group(
            _("Accuracy, nut and limits"),
            [
                Field("screw.max_position_error_um", blank=_("not given"), help=_("The screw's lead error alone.")),
                Field("requirements.max_backlash_mm", blank=_("not given"), help=_("Only class P0 has play.")),
                Field("requirements.nut_kind", blank=_("any")),
                Field("requirements.max_nut_diameter_mm", blank=_("any")),
                Field("requirements.max_nut_length_mm", blank=_("any")),
                Field("requirements.max_sag_mm", blank=_("1/1000 of the free length")),
                Field("requirements.temperature_c", blank=_("not given")),
                Field("requirements.life_strokes", blank=_("not given"), help=_("Out and back are two.")),
            ],
            folded=True,
        ),
        Group(
            _("Seals, rigidity and preferred sizes"),
            [
                *SEALS_AND_SIZES,
                Field("requirements.max_deflection_um", blank=_("any")),
                Field("requirements.guide_deflection_um", blank=_("left out")),
            ],
            folded=True,
        ),
        Group(
            _("Factors"),
            [
                Field(
                    "requirements.load_factor", help=_("If empty, it follows from the top speed. Raise it for shocks.")
                ),
                "requirements.hardness_factor",
                Field("requirements.reliability_percent", help=_("The share of like parts that must reach the life.")),
                Field("requirements.preload_n", blank=_("by the class")),
            ],
            folded=True,
        ),
        Group(
            _("Check a particular nut"),
            [
                ProductPicker(
                    "nut", KIND.designations, help=_("Of NBS or another maker. Left empty, a nut is recommended.")
                )
            ],
            folded=True,
        ),
        Group(
            _("For a quotation"),
            [f"enquiry.{name}" for name in Enquiry.model_fields],
            intro=_("This goes to the technical office. It does not change the choice."),
            folded=True,
        ),
        guide.NOTES,
    ],
)

STARTERS = (
    Starter(
        "feed-axis",
        _("Feed axis"),
        _("A ground, preloaded screw that cuts slowly and returns fast."),
        {
            "project": {"name": _("Feed axis")},
            "duty": "machining",
            "environment": "chips",
            "screw": {"lead_mm": 10, "total_length_mm": 1100},
            "mounting": {"ends": "fixed-supported"},
            "cycle": [
                {"name": _("Roughing"), "load_n": 4500, "speed_rpm": 60, "q_percent": 30},
                {"name": _("Finishing"), "load_n": 1500, "speed_rpm": 150, "q_percent": 55},
                {"name": _("Rapid traverse"), "load_n": 500, "speed_rpm": 2000, "q_percent": 15},
            ],
            "requirements": {"life_h": 20000, "max_static_load_n": 9000},
        },
        "img/ends-fixed-supported.svg",
    ),
    Starter(
        "lifting-screw",
        _("Lifting screw"),
        _("An upright screw that raises a load and holds it."),
        {
            "project": {"name": _("Lifting screw")},
            "duty": "handling",
            "environment": "normal",
            "screw": {"lead_mm": 10, "stroke_mm": 600},
            "mounting": {"ends": "fixed-supported", "position": "vertical"},
            "cycle": [
                {"name": _("Raising"), "load_n": 2000, "speed_m_min": 6, "q_percent": 20},
                {"name": _("Holding"), "load_n": 1960, "speed_m_min": 0, "q_percent": 65, "load_acts": "drives"},
                {"name": _("Lowering"), "load_n": 1920, "speed_m_min": 8, "q_percent": 15, "load_acts": "drives"},
            ],
            "requirements": {"life_h": 10000, "max_static_load_n": 4000, "max_speed_rpm": 3000},
        },
        "img/mounting-vertical.svg",
    ),
)

EXAMPLE = {
    "project": {"name": _("Example: pressing slide")},
    "duty": "pressing",
    "environment": "normal",
    "screw": {"lead_mm": 10, "total_length_mm": 1200},
    "mounting": {"ends": "fixed-supported", "free_length_mm": 1130},
    "cycle": [
        {"name": _("Pressing"), "load_n": 3000, "speed_rpm": 200, "q_percent": 30},
        {"name": _("Rapid traverse"), "load_n": 600, "speed_rpm": 1500, "q_percent": 70},
    ],
    "requirements": {"life_h": 20000, "max_static_load_n": 6000},
}

FORM = Form(
    KIND,
    summary=_("Ball screws and nuts: life, critical speed, buckling, torque, support units and the order code."),
    picture="img/kind-screw.svg",
    steps=(COMPANY, duty.asked_first(SCREW), CYCLE, replace(MOTOR, fold=MOTOR.title), REQUIREMENTS),
    example=EXAMPLE,
    starters=STARTERS,
)
