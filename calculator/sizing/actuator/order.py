"""What to order for an actuator, and what to know when using it."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.actuator.actuators import ActuatorCarriage
from calculator.sizing.actuator.sheet import ActuatorSheet
from calculator.sizing.core.notices import BRAKE, SHORT_STROKE, WarningType, assumption
from calculator.sizing.facts import fact, finite, product_record
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.selection import Order
from calculator.sizing.guide.unit import no_example, part, unchecked_cold
from calculator.sizing.motor import notices as motor
from calculator.sizing.result import FactGroup, Notice
from catalog.codes import ActuatorCode
from common.formats import exact

# For each part, the symbols of its life, its static safety, and its mean and peak load.
_PARTS = {
    "guide": ("Lg", "fg", "Pm", "P max"),
    "screw": ("Ls", "fs", "Fam", "Fa max"),
    "bearing": ("Lb", "fb", "Fam", "Fa max"),
}
_KEYS = ("life_km", "static_safety", "mean_load_n", "peak_load_n")
SPEED_NOT_LISTED = WarningType("speed_not_listed", gettext_noop("Maximum speed not listed"))
DOUBTFUL_FIGURE = WarningType("doubtful_figure", gettext_noop("Doubtful figure"))


def order_of(case: GuideCase) -> Order:
    """Return what to order, with the figures of guide, screw and bearing."""
    carriage = case.carriage
    assert isinstance(carriage, ActuatorCarriage)
    actuator, rail, record = carriage.product, carriage.rail, product_record(carriage.product)
    code, note = ActuatorCode(actuator, rail.rail_length_mm, carriage.cover), f"{record.note} {rail.note_text}".strip()
    row = rail.row() | record.row | {"note": f"{actuator.note} {rail.note}".strip()}
    row["doubtful_columns"] = ";".join([*actuator.doubts, *rail.doubts])
    aside = record.note_is_aside and rail.note_is_aside()
    facts = [
        fact("rail_length_mm", _("Rail length"), rail.rail_length_mm, "mm"),
        fact("overall_length_mm", _("Overall length"), rail.overall_length_mm, "mm"),
        fact("max_stroke_mm", _("Longest stroke allowed"), carriage.max_stroke_mm, "mm"),
        fact("max_speed_m_s", _("Maximum speed"), rail.max_speed_m_s, "m/s"),
        fact("lead_mm", _("Lead"), actuator.lead_mm, "mm"),
        fact("blocks", _("Number of blocks"), actuator.blocks),
        fact("repeatability_um", _("Repeatability"), actuator.repeatability_um, "µm", lambda um: f"±{exact(um)}"),
        fact("backlash_um", _("Backlash"), actuator.backlash_um, "µm"),
        fact("starting_torque_nm", _("Starting torque"), actuator.starting_torque_nm, "N·m"),
        fact("mass_kg", _("Mass"), rail.mass_with_cover_kg if carriage.cover else rail.mass_kg, "kg"),
    ]
    return Order(
        order_code=str(code),
        order_words=", ".join(code.meanings()),
        rail_length_mm=rail.rail_length_mm,
        parts=[part(_("Actuator"), str(code), actuator)],
        facts=[FactGroup(key="actuator", title=_("Actuator"), facts=facts)],
        warnings=list(_warnings(case, carriage)),
        unchecked=unchecked_cold(case["T"]),
        more={
            **{name: dict(zip(_KEYS, (finite(case[s]) for s in own), strict=True)) for name, own in _PARTS.items()},
            "product": record.model_copy(update={"note": note, "note_is_aside": aside, "row": row}),
            "cover": carriage.cover,
            "max_stroke_mm": carriage.max_stroke_mm,
            "permitted_speed_m_s": carriage.max_speed_m_s,
        },
    )


def _warnings(case: GuideCase, carriage: ActuatorCarriage) -> Iterator[Notice]:
    if carriage.rail.max_speed_m_s is None:
        message = _("No maximum speed is listed for this length. That of the next longer rail is taken: %(speed)s m/s.")
        if not carriage.max_speed_m_s:
            message = _("No maximum speed is listed for this length or a longer one, so it cannot pass.")
        yield SPEED_NOT_LISTED(message % {"speed": exact(carriage.max_speed_m_s)})
    elif not carriage.rail.note_is_aside():
        message = _(
            "The catalogue's figures for this length, such as its maximum speed of %(speed)s m/s, are doubtful. "
            "Have Nippon Bearing confirm them before you order."
        )
        yield DOUBTFUL_FIGURE(message, speed=exact(carriage.max_speed_m_s))
    short_mm, cycle = carriage.product.short_stroke_mm, case.conditions.loading.cycle
    if short_mm and cycle.range_mm <= short_mm:
        message = _("Up to a stroke of %(stroke)s mm, Nippon Bearing asks to be consulted about this actuator.")
        yield SHORT_STROKE(message, stroke=exact(short_mm))
    if case.conditions.loading.gravity_along_m_s2:
        yield BRAKE(_("A ball screw does not lock itself: without power this axis will drop. Fit a brake."))


def assumptions(sheet: ActuatorSheet) -> Iterator[Notice]:
    """Yield what the method assumes."""
    yield no_example()
    message = _(
        "Both strokes count, and every moment by its size. The moment ratings are C0 over the maker's moment factors. "
        "Each block's friction is 0.005 of its load, plus its seals."
    )
    yield assumption("loads", message)
    message = _(
        "The motor is sized as for a ball screw, with the listed inertia of screw and blocks, and with the listed "
        "starting torque as a steady drag."
    )
    yield from (assumption("inertia", message), *motor.assumptions(sheet.drive))
