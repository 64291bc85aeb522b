"""A slide screw as the result describes it, and what to know when using it."""

from collections.abc import Iterator
from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import BRAKE, NO_LOAD, WarningType, assumption
from calculator.sizing.core.ranking import Case
from calculator.sizing.facts import fact, finite, product_record
from calculator.sizing.guide import notices
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.labels import load_name
from calculator.sizing.guide.unit import part, unchecked_cold
from calculator.sizing.result import FactGroup, Notice, Part
from calculator.sizing.slide_screw.result import SlideScrewSelected
from calculator.sizing.slide_screw.rules import LoadedSlideScrews
from calculator.sizing.slide_screw.sheet import SPARE_LENGTH_MM, SlideScrewSheet
from catalog.models import SlideScrew
from catalog.text import plain
from common.formats import ceiled, exact, figure, floored

# What a guide's sheet says that holds here too.
_WARNINGS = {"speed_not_reached", "rope_slack"}
_ASSUMPTIONS = {"ramps", "cycle_rate", "counterweight", "s_curve"}
SlideScrewCase = Case[SlideScrew, LoadedSlideScrews]
SLIPS = WarningType("slips", gettext_noop("Slips"))
SAG = WarningType("sag", gettext_noop("Sag"))


def selected(case: SlideScrewCase) -> SlideScrewSelected:
    """Return all that the result says of a slide screw."""
    nut, permitted_m_s = case.product, case["nk"] * case["Ph"] / 60_000
    sizes = {"diameter": exact(nut.shaft_diameter_mm), "lead": exact(nut.lead_mm)}
    facts = [
        fact("thrust_n", _("Thrust to set"), case["F"], "N", ceiled),
        fact("max_thrust_n", _("Maximum thrust"), nut.max_thrust_n, "N"),
        fact("torque_nm", _("Maximum torque of the adjusting bolts"), nut.max_adjusting_torque_nm, "N·m"),
        fact("dynamic_rating_n", _("Dynamic rating C"), nut.dynamic_rating_n, "N"),
        fact("top_speed_rpm", _("Maximum speed"), case["n max"], "rpm", lambda rpm: ceiled(rpm, 4)),
        fact("mean_speed_rpm", _("Mean speed, with the pauses"), case["nm"], "rpm", figure),
        fact("permitted_speed_m_s", _("Permitted travel speed"), permitted_m_s, "m/s", floored),
        fact("shaft_diameter_mm", _("Shaft diameter"), nut.shaft_diameter_mm, "mm"),
        fact("free_length_mm", _("Free length"), case["l"], "mm"),
        fact("mass_kg", _("Mass"), nut.mass_kg, "kg"),
    ]
    return SlideScrewSelected(
        designation=nut.designation,
        passes=not case.fails,
        fails=case.fails,
        life_km=finite(case["L"]),
        life_h=finite(case["Lh"]),
        life_mrev=finite(case["L10"]),
        static_safety=None,
        order_code=nut.designation,
        order_words=_("for a shaft of %(diameter)s mm, lead %(lead)s mm; the shaft is ordered apart") % sizes,
        product=product_record(nut),
        checks=case.checks(),
        unchecked=unchecked_cold(case["T"]),
        facts=[FactGroup(key="slide_screw", title=_("Slide screw"), facts=facts)],
        parts=[part(_("Slide screw"), nut.designation, nut), _shaft(case)],
        thrust_n=case["F"],
        mean_speed_rpm=case["nm"],
        top_speed_rpm=case["n max"],
        critical_speed_rpm=case["nc"],
        permitted_speed_rpm=case["nk"],
        permitted_speed_m_s=permitted_m_s,
    )


def _shaft(case: SlideScrewCase) -> Part:
    """Our tables name no shaft for a slide screw, and give no tolerance or hardness for one."""
    words = _(
        "Plain shaft, %(length)s mm between its bearings. Add the bearing seats and the drive end, and ask Nippon "
        "Bearing for its tolerance and hardness"
    )
    size = f"Ø{plain(case.product.shaft_diameter_mm)}"
    return Part(description=words % {"length": exact(case["l"])}, order_code=size, quantity=1)


def sheet_warnings(c: Conditions) -> Iterator[Notice]:
    """Yield those warnings of a guide's sheet that hold here too."""
    yield from (each for each in notices.sheet_warnings(c) if each.code in _WARNINGS)
    yield from notices.idle_loads(c, partial(load_name, c.sheet.data()))


def warnings(case: SlideScrewCase, shown: SlideScrewSelected) -> Iterator[Notice]:
    """Yield what to look out for with this slide screw."""
    if case["δ max"] / 2 < case["δ"] <= case["δ max"]:
        message = _("The shaft sags by %(sag)s mm, over 1/1000 of its length. Take a thicker one, or stiffer ends.")
        yield SAG(message, sag=ceiled(case["δ"]))
    if not shown.thrust_n:
        yield NO_LOAD(_("Nothing loads the slide screw. Add the moving mass, and the forces that act on it."))
    message = _(
        "A slide screw drives by friction and slips, so it is not for exact positioning. The life holds only if its "
        "thrust is set no higher than %(thrust)s N."
    )
    yield SLIPS(message, thrust=ceiled(shown.thrust_n))
    if case.ranking.data.conditions.loading.gravity_along_m_s2:
        message = _("This axis is not level. Fit a brake that holds the load itself: a braked shaft can still slip.")
        yield BRAKE(message)
    if shown.product and shown.product.retired:
        yield notices.retired()


def assumptions(sheet: SlideScrewSheet, c: Conditions) -> Iterator[Notice]:
    """Yield what the method assumes."""
    yield from (each for each in notices.assumptions(c, None) if each.code in _ASSUMPTIONS)
    message = _(
        "Springs hold the set thrust at all times, so the life takes the peak thrust, with no mean and no load "
        "factor. Part-time loads count in full. Those of q = 0 are left out: under them the drive slips."
    )
    yield assumption("peak", message)
    message = _(
        "Nippon Bearing's two examples are of a level axis on a fixed–supported shaft. Gravity along the travel, the "
        "friction from outside forces, other ends, buckling, sag and the stroke are added to its method."
    )
    yield assumption("method", message)
    yield assumption("guide", _("A separate guide carries the table. Neither it nor the motor's torque is sized here."))
    if sheet.mounting.free_length_mm is None:
        message = _("No free length was given: the stroke and %(spare)s mm are taken.")
        yield assumption("free_length", message, spare=SPARE_LENGTH_MM)
