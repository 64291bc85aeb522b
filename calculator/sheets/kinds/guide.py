"""The steps of a guide's sheet."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.engine.motion import move
from calculator.sheets.kinds import cycle, directions, drive, duty
from calculator.sheets.kinds.header import COMPANY
from calculator.sheets.phrases import life, motion, plate
from calculator.sheets.schema_steps import adapt_steps
from calculator.sheets.steps import Data, Field, FormStep, Group, Preset, ProductPicker, Rows
from calculator.sizing.drive.sheet import DriveSection
from calculator.sizing.guide.gravity import mounting
from calculator.sizing.kinds import Kind
from calculator.sizing.paths import number_at, value_at
from calculator.sizing.schema import field_at, label_of, section_at
from calculator.sizing.sheet import DutySheet
from common.formats import figure


def _mounting(key: str, label: StrOrPromise, alpha_deg: float, beta_deg: float) -> Preset:
    angles = {"layout.alpha_deg": alpha_deg, "layout.beta_deg": beta_deg}
    return Preset(key, label, f"img/mounting-{key}.svg", angles)


def by_duty(path: str, column: str, help: StrOrPromise = "") -> Field:
    """Return a field that the sort of machine fills, from a column of the table of duties."""
    return Field(path, help, filled_by="duty", duty_column=column)


def preferred(path: str) -> Field:
    """Return a field that overrules a preference of the sort of machine."""
    return Field(path, _("It guides the choice, and fails no product."), _("by the sort of machine"))


def _is_pushed(data: Data) -> bool:
    return not _is_driven(data) or value_at(data, "requirements.max_push_n") is not None


def _is_driven(data: Data) -> bool:
    return data.get("duty") != "manual"


def _ramp(name: str, *, help: StrOrPromise = "", blank: StrOrPromise = "") -> Field:
    def words(data: Data) -> str:
        speed, time_s = number_at(data, "motion.speed_m_s"), number_at(data, f"motion.{name}")
        return f"a = {figure(speed / time_s)} m/s²" if speed and time_s else ""

    read = partial(motion.ramp_time, name)
    return Field(f"motion.{name}", help, blank, words=words, phrase=read, proposal=read, is_wanted=_is_driven)


def _stroke_words(data: Data) -> str:
    speed, up_s, down_s, stroke_mm = (
        number_at(data, f"motion.{name}") for name in (motion.SPEED, motion.ACCEL, motion.DECEL, motion.STROKE)
    )
    if not (speed and up_s and down_s and stroke_mm):
        return ""
    phases = move("", from_mm=0, to_mm=stroke_mm, speed_m_s=speed, accel_time_s=up_s, decel_time_s=down_s)
    return gettext("One stroke takes %(time)s s.") % {"time": figure(sum(phase.time_s for phase in phases))}


def _speed_words(data: Data) -> str:
    speed = number_at(data, "motion.speed_m_s")
    return gettext("That is %(speed)s m/min.") % {"speed": figure(speed * 60)} if speed else ""


UNITS_HINT = _("You can type a unit after any number, such as 0.4 m or 12 in.")

MOUNTING = Group(
    _("Mounting"),
    [
        Field("layout.alpha_deg", help=_("Above 0 lifts the side at +z.")),
        Field("layout.beta_deg", help=_("Above 0 lowers the end at +x.")),
    ],
    presets=[
        _mounting("level", pgettext_lazy("mounting", "Level"), 0, 0),
        _mounting("wall", pgettext_lazy("mounting", "Wall"), 90, 0),
        _mounting("ceiling", pgettext_lazy("mounting", "Ceiling"), 180, 0),
        _mounting("vertical", pgettext_lazy("mounting", "Vertical"), 0, -90),
        _mounting("inclined", pgettext_lazy("mounting", "Inclined"), 0, -30),
    ],
    current_preset=mounting,
    preset_words=directions.gravity_words,
)

DRIVE = Group(
    _("Where the drive pulls"),
    ["layout.h1_mm", "layout.h2_mm"],
    intro=_("Where the screw, belt, rack or hand pulls, measured from the origin. It takes all force along x."),
)

TWIN_DRIVES_AND_FRICTION = Group(
    _("Twin drives and friction"),
    [
        Field(
            "layout.drive_spacing_mm",
            blank=_("one drive"),
            help=_("For two drives, one on each side of h2, as on a gantry."),
        ),
        Field(
            "layout.friction_coefficient",
            blank=_("as for rolling guides"),
            help=_("For the drive force. Left empty it is 0.005; slideways have 0.1 to 0.2."),
        ),
    ],
    folded=True,
)


HEIGHTS = Group(
    _("Where y = 0 is"),
    [
        Field(
            "layout.heights_from",
            help=_(
                "This holds for every y and for h1. From the table's face, the block's own height is added for you."
            ),
            pictures={name: f"img/heights-{name}.svg" for name in ("blocks", "table")},
        )
    ],
)


def layout_step(
    title: StrOrPromise = "", *, along: StrOrPromise = "", across: StrOrPromise = "", moving: StrOrPromise = ""
) -> FormStep:
    """Return the layout step. The arguments are the texts that name the rails or the shafts."""
    fields: list[str | Field] = [
        Field("layout.l1_mm", help=along, proposal=plate.along),
        Field("layout.l2_mm", help=across, proposal=plate.across),
        Field("layout.plate", help=_("No spacings yet? Give a size such as 300 × 200 mm, and they are proposed.")),
        Field("layout.moving", help=moving),
        "layout.rails",
        "layout.blocks_per_rail",
    ]
    return FormStep(
        "layout",
        _("Layout"),
        [
            MOUNTING,
            Group(title or _("Layout"), fields),
            HEIGHTS,
            DRIVE,
            TWIN_DRIVES_AND_FRICTION,
            FIXING,
        ],
        UNITS_HINT,
    )


LOADS = FormStep(
    "loads",
    _("Loads"),
    intro=_(
        "Measure from the middle of the pattern of L1 and L2: x along the travel, y from the base towards the table, "
        "z across."
    ),
    groups=[
        Group(
            _("Masses"),
            [Rows("masses", _("Mass %(number)s"), _("Add a mass"), directions.mass_words)],
            intro=_("All that moves, the table too, each at its centre of gravity."),
        ),
        Group(
            _("Forces"),
            [Rows("forces", _("Force %(number)s"), _("Add a force"), directions.force_words)],
            intro=_(
                "Outside forces, without weights. A force that presses the table onto the guide is a negative Fy. "
                "q is the share of the travel in which it acts; give its start only if you know the timing."
            ),
            folded=True,
        ),
        Group(
            _("Moments"),
            [Rows("moments", _("Moment %(number)s"), _("Add a moment"), directions.moment_words)],
            intro=_(
                "Only pure moments, by the right-hand rule. Those of the forces and masses are worked out for you."
            ),
            folded=True,
        ),
        Group(_("Notes"), ["notes.masses", "notes.forces"], folded=True),
    ],
)


def loads_step(intro: StrOrPromise, *, masses: StrOrPromise = "") -> FormStep:
    """Return the loads step with another introduction, for a kind with another origin."""
    first, *others = LOADS.groups
    return replace(LOADS, intro=intro, groups=[replace(first, intro=masses or first.intro), *others])


MOTION_LIMITS = [
    Field("motion.stroke_mm", words=_stroke_words, phrase=motion.stroke, proposal=motion.stroke),
    Field(
        "motion.speed_m_s",
        help=_("Or the stroke's time, such as “in 1.5 s”."),
        words=_speed_words,
        phrase=motion.speed,
        proposal=motion.speed,
        is_wanted=_is_driven,
    ),
    _ramp(motion.ACCEL, help=_("Or an acceleration, such as 1 m/s² or 0.5 g.")),
    _ramp(motion.DECEL, blank=_("as for accelerating")),
]
MOTION = FormStep(
    "motion",
    _("Kinematics"),
    intro=_("A cycle is a forward and a return stroke. Each speeds up, runs at top speed and slows down."),
    picture="img/motion.svg",
    picture_text=_("Speed over time: it rises to v during ta, and falls to zero during td. The area is the stroke."),
    groups=[
        Group(
            _("Motion"),
            [
                *MOTION_LIMITS,
                Field(
                    "motion.cycles_per_min",
                    blank=_("no pause"),
                    help=_("Out and back is one. It turns the life in km into hours."),
                ),
            ],
        ),
        cycle.STEPS,
        cycle.S_CURVE,
        duty.STOPS,
    ],
    diagram=cycle.diagram,
)

LIFE_H = Field(
    "requirements.life_h", blank=_("not given"), help=_("Or type it as “8 years, 2 shifts”."), phrase=life.hours
)
LIFE = [
    LIFE_H,
    Field("requirements.life_km", blank=_("not given"), help=_("Every life that you give must be reached.")),
    by_duty(
        "requirements.static_safety", "rail_static_safety", _("1 to 2 at rest, 2 to 4 when moving, 3 to 5 with shocks.")
    ),
]
CONDITIONS = [
    Field("requirements.temperature_c"),
    Field(
        "requirements.load_factor",
        blank=_("by the speed"),
        help=_(
            "1 to 1.5 up to 15 m/min without shocks; 1.5 to 2 up to 60 m/min or with light shocks; 2 to 3.5 beyond."
        ),
    ),
]
CLASSES = [
    by_duty("requirements.preload", "rail_preload"),
    by_duty("requirements.precision", "rail_precision", _("From normal (N) to the finest (UP).")),
]
ROOM = Group(
    _("Room"),
    [
        Field("requirements.max_height_mm", blank=_("any"), help=_("From the rail's foot to the block's top.")),
        Field("requirements.max_block_width_mm", blank=_("any")),
        Field("requirements.max_block_length_mm", blank=_("any"), help=_("With its oil tank, if it has one.")),
        Field("requirements.max_rail_length_mm", blank=_("any")),
        preferred("requirements.min_size"),
    ],
    folded=True,
)
ACCURACY = Group(
    _("Accuracy"),
    [
        Field("requirements.max_height_tolerance_um", blank=_("any")),
        Field("requirements.max_height_difference_um", blank=_("any")),
    ],
    intro=_("With the precision class left empty, you get the coarsest that meets both."),
    folded=True,
)
MAX_DEFLECTION = Field(
    "requirements.max_deflection_um", blank=_("any"), help=_("Twice the estimate must stay within it.")
)
PUSHING = Group(_("Pushing by hand"), [Field("requirements.max_push_n", blank=_("100, if moved by hand"))], folded=True)
FIXING = Group(
    _("Side fixing"),
    [Field("layout.side_fixing", blank=_("not decided"))],
    intro=_("Bolts slip long before the balls are harmed. A shoulder is a machined edge to clamp against."),
    folded=True,
)
FACTORS = Group(
    _("Reliability and contact factor"),
    [
        Field("requirements.reliability_percent", help=_("The share of like parts that must reach the life.")),
        Field(
            "requirements.contact_factor",
            blank=_("by the layout"),
            help=_("Left empty, the maker's own value is used."),
        ),
    ],
    folded=True,
)
TOOL_POINT = Group(
    _("Rigidity: deflection at the tool point"),
    [
        Field("tool_point.x_mm", help=_("At mid-stroke.")),
        "tool_point.y_mm",
        "tool_point.z_mm",
        "tool_point.fixed_to",
        MAX_DEFLECTION,
    ],
    intro=_("Give a point, measured like a load, to get an estimate of how far the blocks let it move."),
    folded=True,
)
NOTES = Group(_("Notes"), ["notes.requirements"], folded=True)


def requirements_step(
    kind: Kind,
    *,
    conditions: StrOrPromise = "",
    advice: str = "",
    check: StrOrPromise = "",
    check_help: StrOrPromise = "",
    order: Group | None = None,
    choices: Sequence[str | Field] = (),
) -> FormStep:
    """Return the requirements step, in the words for the kind's product.

    `advice` is a template under the conditions. `choices` replace the preload and precision classes.
    """
    classes = choices or CLASSES
    asks_contact = (info := field_at(kind.sheet, "requirements.contact_factor")) and label_of(info)
    picker = ProductPicker(
        kind.sheet.product_key, kind.designations, check_help or _("Left empty, one is recommended.")
    )
    groups = [
        Group(_("Life and safety"), LIFE),
        Group(
            conditions or _("Working conditions"), ["requirements.block_kind", *CONDITIONS, *classes], template=advice
        ),
        ROOM,
        ACCURACY,
        TOOL_POINT,
        replace(PUSHING, applies=_is_pushed),
        *([order] if order else []),
        FACTORS if asks_contact else replace(FACTORS, title=_("Reliability")),
        Group(check or _("Check a particular product"), [picker], folded=True),
        NOTES,
    ]
    return FormStep("requirements", _("Requirements"), groups)


def steps(kind: Kind, *own: FormStep) -> list[FormStep]:
    """Return the guide's steps, adapted to the kind's schema.

    A step in `own` replaces the one with its slug, or else goes before the requirements.
    """
    by_slug = {step.slug: step for step in (COMPANY, layout_step(), LOADS, MOTION, *own)}
    if issubclass(kind.sheet, DutySheet):
        by_slug["layout"] = duty.asked_first(by_slug["layout"], may_be_by_hand=True)
    last = by_slug.pop("requirements", None) or requirements_step(kind)
    if section_at(kind.sheet, "drive") is DriveSection:
        by_slug["drive"] = by_slug.pop("drive") if "drive" in by_slug else drive.step(["belt"])
        by_slug["motor"] = drive.MOTOR
    return adapt_steps([*by_slug.values(), last], kind.sheet)
