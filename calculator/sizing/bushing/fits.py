"""Fits and lubricant (NBS chapter 2, §1.2 and §1.3)."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.bushing import nippon
from calculator.sizing.bushing.sheet import BushingOrder
from calculator.sizing.core.notices import OPTION_NOT_LISTED, WarningType
from calculator.sizing.facts import fact
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.result import Fact, FactGroup, Notice
from catalog.models import Bushing, OtherBushing
from common.formats import exact

OIL_ABOVE_M_S = 1.0  # ours: where NBS's top band of speeds begins
_MANDREL_UNDER_MM = 0.1
# KH's housing bore, by clearance and housing.
_KH_BORES = {
    ("normal", "steel"): "H7",
    ("normal", "light_metal"): "K7",
    ("reduced", "steel"): "H6",
    ("reduced", "light_metal"): "K6",
}
# Working clearance by shaft diameter. NBS prints no unit; that it is µm is ours.
_KB_CLEARANCES = {12: "≤ +19", 16: "−1 … +19", 20: "−1 … +22"}
_KB_CLEARANCES |= dict.fromkeys((25, 30), "−1 … +24") | dict.fromkeys((40, 50), "−2 … +29")
_SLIT_CLEARANCES = {20: "H6: +17 … +43; JS6: +9 … +35; K6: +5 … +30; M6: −2 … +23"}
SHAFT_FIT = WarningType("shaft_fit", gettext_noop("Shaft tolerance"))


def facts(asked: BushingOrder, case: GuideCase) -> Iterator[FactGroup]:
    """Yield the fits and the lubricant of a bushing."""
    bushing = case.carriage.product
    if isinstance(bushing, OtherBushing) and (classes := nippon.shaft_classes(bushing)):
        yield FactGroup(key="fits", title=_("Fits"), facts=[fact("shaft_fit", _("Shaft tolerance"), classes[0])])
    if isinstance(bushing, Bushing):
        yield FactGroup(key="fits", title=_("Fits (NBS chapter 2, §1.3)"), facts=list(_fits(asked, bushing)))
        yield _lubrication(case.conditions.loading.cycle.top_speed_m_s)


def _shaft_class(asked: BushingOrder, bushing: Bushing) -> str:
    return "j5" if (bushing.series, asked.clearance) == ("KH", "reduced") else "h6"


def _fits(asked: BushingOrder, bushing: Bushing) -> Iterator[Fact]:
    yield fact("shaft_fit", _("Shaft tolerance"), _shaft_class(asked, bushing))
    if bushing.outer_diameter_mm is None:  # it comes in its housing
        return
    bore, clearance, size = None, None, int(bushing.shaft_diameter_mm)
    if bushing.series == "KH":
        bore = _KH_BORES[asked.clearance, asked.housing]
    elif bushing.series == "KB" and size in _KB_CLEARANCES:
        bore, clearance = "H6 (H7)", _KB_CLEARANCES[size]
    elif bushing.series in ("KBS", "KBO") and size in _KB_CLEARANCES:
        bore, clearance = _("H6, JS6, K6 or M6, from loose to tight; M6 can preload"), _SLIT_CLEARANCES.get(size)
    yield fact("housing_bore_mm", _("Housing bore"), bushing.outer_diameter_mm, "mm")
    yield fact("housing_fit", _("Housing tolerance"), bore)
    if clearance:
        yield fact("clearance_um", _("Working clearance"), clearance, "µm")
    if bushing.kind == "bushing":
        words = _(
            "Press on the outer rim, without blows, with a flat mandrel of %(diameter)s mm. "
            "Hold a loose fit with a circlip, lock nut or cover."
        )
        mandrel_mm = round(bushing.outer_diameter_mm - _MANDREL_UNDER_MM, 6)
        yield fact("fitting", _("Fitting"), words % {"diameter": exact(mandrel_mm)})


def _lubrication(speed_m_s: float) -> FactGroup:
    lubricant = (
        _("Thin oil, for this high speed")
        if speed_m_s > OIL_ABOVE_M_S
        else _("Lithium soap grease of grade 2, as for medium speed and horizontal travel")
    )
    facts = [
        fact("lubricant", _("Lubricant"), lubricant),
        fact("corrosion", _("In corrosive surroundings"), _("Add protection against corrosion")),
        fact("interval", _("Relubrication interval"), None),
    ]
    return FactGroup(key="lubrication", title=_("Lubrication (NBS chapter 2, §1.2)"), facts=facts)


def warnings(asked: BushingOrder, case: GuideCase) -> Iterator[Notice]:
    """Yield a warning where the shaft or the clearance does not suit the bushing."""
    bushing, shaft = case.carriage.product, case.carriage.shaft
    classes: tuple[str, ...] = ()
    if isinstance(bushing, OtherBushing):
        classes = nippon.shaft_classes(bushing)
    elif isinstance(bushing, Bushing):
        if asked.clearance == "reduced" and bushing.series != "KH":
            yield OPTION_NOT_LISTED(_("NBS lists fits for a reduced clearance only for the series KH."))
        # NBS sells its chromed h7 shafts for its own bushings.
        classes = ("h6", "h7") if _shaft_class(asked, bushing) == "h6" else ("j5",)
    if classes and shaft.tolerance_class not in classes:
        message = _(
            "This bushing's fit needs a shaft of class %(asked)s, and %(shaft)s is %(has)s. "
            "Choose another series, or ask the technical office."
        )
        yield SHAFT_FIT(message, asked=classes[0], shaft=shaft.designation, has=shaft.tolerance_class)
