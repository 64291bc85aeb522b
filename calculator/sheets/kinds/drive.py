"""The step "What drives it?": the choice, and the fields of the chosen drive."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.drive_choice import HAND_FORCE_N, NONE, PULLEY, PUSHED, SCREW, DriveChoice, chosen
from calculator.sheets.kinds import directions, motor
from calculator.sheets.phrases import pulley
from calculator.sheets.steps import Data, Field, FormStep, Group, StandardValues, Tile
from calculator.sizing.drive import standards
from calculator.sizing.drive.sheet import DRIVE_KINDS, KEYS_BY_KIND
from calculator.sizing.paths import value_at
from calculator.sizing.plausibility.belt import pulley_speed_rpm
from common.formats import exact, figure

WITHOUT_A_SCREW = (*DRIVE_KINDS, PUSHED)
EVERY_DRIVE = (SCREW, *WITHOUT_A_SCREW)
_NAMES: dict[str, StrOrPromise] = dict([(SCREW, _("ball screw")), *DRIVE_KINDS.items()])
_HANDWHEELS = {
    "trapezoidal": _("Handwheel on a trapezoidal screw"),
    "rack": _("Handwheel on a pinion"),
    "belt": _("Handwheel on a belt's pulley"),
}
_NOT_GIVEN, _NOT_CHECKED = _("not given"), _("not checked")


def has(*drives: str) -> Callable[[Data], bool]:
    """Return a test of whether a sheet has one of these drives."""
    return lambda data: chosen(data).drive in drives


def has_motor(data: Data) -> bool:
    """Return whether the sheet has a motor under `drive`."""
    choice = chosen(data)
    return choice.has_drive_section and not choice.handwheel


def _drive_tiles(offered: Sequence[str], data: Data) -> Iterator[Tile]:
    now = chosen(data)
    for drive, name in _NAMES.items():
        if drive in offered:
            yield Tile(DriveChoice(drive), name, f"img/drive-{drive}.svg", now == DriveChoice(drive))
    by_hand = list(_hand_tiles(offered, data))
    first = next((tile for tile in by_hand if tile.choice.drive == now.drive), by_hand[0])
    yield Tile(first.choice, _("by hand"), "img/drive-handwheel.svg", now.is_by_hand)
    yield Tile(DriveChoice(NONE), _("not now"), "img/drive-none.svg", now.drive == NONE)


def _hand_tiles(offered: Sequence[str], data: Data) -> Iterator[Tile]:
    now = chosen(data)
    if PUSHED in offered:
        yield Tile(DriveChoice(PUSHED), pgettext_lazy("by hand", "pushed"), "img/drive-pushed.svg", now.drive == PUSHED)
    for drive, name in _HANDWHEELS.items():
        if drive in offered:
            choice = DriveChoice(drive, handwheel=True)
            yield Tile(choice, name, f"img/drive-{drive}.svg", now == choice)


def _pulley_speed_words(data: Data) -> str:
    rpm = pulley_speed_rpm(data, value_at(data, "drive.belt_profile"))
    return gettext("The pulley turns at up to %(speed)s rpm.") % {"speed": figure(rpm)} if rpm else ""


def published_belt(belt: standards.ListedBelt, rpm: float | None) -> Data:
    """Return a maker's figures as keys of `drive`."""
    return {
        "belt_profile": belt.belt_profile,
        "belt_width_mm": belt.belt_width_mm,
        "tooth_force_n_cm": belt.tooth_force_at(rpm),
        "max_tension_n": belt.max_tension_n,
        "belt_stiffness_n": belt.belt_stiffness_n,
    }


def _published_belts(data: Data) -> Iterator[StandardValues]:
    for belt in standards.LISTED_BELTS:
        figures = published_belt(belt, pulley_speed_rpm(data, belt.belt_profile))
        yield StandardValues(belt.name, {f"drive.{key}": value for key, value in figures.items()})


def _standard_sizes(data: Data) -> Iterator[StandardValues]:
    drive = chosen(data).drive
    if drive == "trapezoidal":
        for diameter_mm, pitch_mm in standards.THREADS_MM:
            values = {"drive.pitch_mm": None, "drive.nominal_diameter_mm": diameter_mm, "drive.lead_mm": pitch_mm}
            yield StandardValues(f"Tr {diameter_mm} × {exact(pitch_mm)}", values)
    elif drive == "rack":
        yield from (StandardValues(f"m {exact(mm)}", {"drive.module_mm": mm}) for mm in standards.MODULES_MM)
        straight, helical = ({"drive.helix_angle_deg": angle} for angle in standards.HELIX_ANGLES_DEG)
        yield StandardValues(gettext("straight teeth"), straight)
        yield StandardValues(gettext("helical, 19°31′42″"), helical)


def _field(key: str, help: StrOrPromise = "", blank: StrOrPromise = "") -> Field:
    """Return a field that appears only with the drives that take its key."""
    drives = [kind or PULLEY for kind, keys in KEYS_BY_KIND.items() if key in keys]
    return Field(f"drive.{key}", help, blank, applies=has(*drives))


_ADVICE = (
    Group(
        _("Ball screw"),
        [],
        _("Nothing more is needed: the screw, its supports and the motor's torque are worked out from the guide."),
        applies=has(SCREW),
    ),
    Group(
        _("Pushing by hand"),
        [],
        _("The result gives the force that it takes. Under Layout, h1 and h2 are now the place of the handle."),
        applies=has(PUSHED),
    ),
    Group(
        _("Belt or rack?"),
        [],
        _("This sheet gives a pulley, but not what runs on it. Choose belt or rack above: your values are kept."),
        applies=has(PULLEY),
    ),
)
_SIZE = Group(
    _("Size"),
    [
        _field("belt_profile"),
        _field("module_mm"),
        replace(_field("teeth"), phrase=pulley.tooth_count),
        _field("belt_width_mm", blank=_NOT_GIVEN),
        replace(
            _field("separating_towards", _("From the rack towards the pinion, if the pinion moves with the table.")),
            words=directions.rack_words,
        ),
        _field("helix_angle_deg", blank="0"),
        _field("nominal_diameter_mm"),
        _field("lead_mm", _("Travel for one turn.")),
        _field("pitch_mm", _("Only for a thread with several starts."), _("as the lead")),
        _field("ends", blank=_("fixed – supported")),
        _field("must_self_lock", _("Yes, if the load must stay up without a brake.")),
    ],
    _("We do not sell this drive. You get a line of specification to take to a supplier."),
    offers=_standard_sizes,
    offers_title=_("Usual sizes:"),
)
_HANDWHEEL = Group(
    _("Handwheel"),
    [Field("drive.handwheel_diameter_mm"), Field("drive.max_hand_force_n", blank=str(HAND_FORCE_N))],
    applies=lambda data: chosen(data).handwheel,
)
_DATASHEET = Group(
    _("From the maker's datasheet"),
    [
        replace(
            _field("tooth_force_n_cm", _("For one tooth and 1 cm of width, at the pulley's top speed."), _NOT_CHECKED),
            words=_pulley_speed_words,
        ),
        _field("max_tension_n", blank=_NOT_CHECKED),
        _field("belt_stiffness_n", _("It gives the stretch and the natural frequency."), _NOT_GIVEN),
        _field("max_feed_force_n", _("For this rack with this pinion."), _NOT_CHECKED),
        _field("nut_length_mm", _("It gives the pressure in the thread."), _NOT_CHECKED),
        _field("max_pressure_n_mm2", blank="5"),
        _field("max_pv_n_mm2_m_min", _("Greased bronze takes about 21 in steady duty."), _NOT_CHECKED),
    ],
    _("A check that lacks its figure is named in the verdict as not checked."),
    offers=lambda data: _published_belts(data) if chosen(data).drive == "belt" else (),
    offers_title=_("Published figures, only for these very belts. Give the teeth first:"),
)
_DETAILS = Group(
    _("More about the drive"),
    [
        _field("belt_pitch_mm", blank=_("by the profile")),
        replace(_field("pulley_diameter_mm", blank=_("by the teeth")), phrase=pulley.diameter),
        _field("service_factor", _("Left empty: 1.5 for a belt, 2 for a level rack, 3 for any other rack.")),
        _field("shaft_inertia_kg_m2", blank=_("left out")),
        _field("belt_length_mm", blank=_("2 × stroke + 500")),
        _field("belt_kg_m", blank=_("left out")),
        _field("teeth_in_mesh", _("At most 12 count."), _("half the teeth")),
        _field("pretension_n", blank=_("service factor × force")),
        _field("max_stretch_mm", blank=_NOT_GIVEN),
        _field("min_frequency_hz", blank=_NOT_GIVEN),
        _field("max_shaft_load_n", blank=_NOT_GIVEN),
        _field("pressure_angle_deg", blank="20"),
        _field("helix_towards", blank=_("the worse way")),
        _field("pinion_x_mm", blank="0"),
        _field("pinion_fixed_to", blank=_("moves with the table")),
        _field("free_length_mm", blank=_("stroke + 150")),
        _field("flank_angle_deg", _("Trapezoidal 30°, Acme 29°, square 0°."), "30"),
        _field("thread_friction", _("When breaking away. A greased nut that has run in has about 0.1."), _("0.2")),
        _field("collar_friction", _("Only for a plain washer in place of a rolling bearing."), _("left out")),
        _field("collar_diameter_mm", blank=_("left out")),
    ],
    folded=True,
)


def choice_step(offered: Sequence[str], *named_by: str, more: Sequence[Group] = ()) -> FormStep:
    """Return the step with only the choice. `named_by` are the paths that store it; they show only their errors."""
    stored = [Field(path, applies=lambda _data: False) for path in named_by]
    groups = [
        Group(_("What drives it?"), stored, tiles=partial(_drive_tiles, offered)),
        Group(
            _("How is it moved by hand?"),
            [],
            tiles=partial(_hand_tiles, offered),
            applies=lambda data: chosen(data).is_by_hand,
        ),
        *_ADVICE,
        *more,
    ]
    return FormStep("drive", _("Drive"), groups, _("You can change your mind: what you type for each drive is kept."))


def step(offered: Sequence[str], *named_by: str, more: Sequence[Group] = ()) -> FormStep:
    """Return the step with the choice among the `offered` drives, and the fields of all but the ball screw."""
    return choice_step(offered, "drive.kind", *named_by, more=[_SIZE, _HANDWHEEL, _DATASHEET, _DETAILS, *more])


MOTOR = motor.step(
    motor.groups(
        "drive.max_speed_rpm",
        has_motor=has_motor,
        has_gear=has(*DRIVE_KINDS, PULLEY),
        more=[_field("efficiency", blank=motor.EFFICIENCY.blank)],
    ),
    has(*DRIVE_KINDS, PULLEY),
)
