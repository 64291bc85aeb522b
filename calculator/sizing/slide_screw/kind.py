from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine.screw_shaft import ENDS
from calculator.sizing.core.sizer import size
from calculator.sizing.core.tips import first_tip, reserve
from calculator.sizing.guide.adjustments import gentler_ramps
from calculator.sizing.guide.findings import scaled
from calculator.sizing.kinds import Kind
from calculator.sizing.paths import Changes
from calculator.sizing.result import Advice, Finding, Selected, Tip
from calculator.sizing.screw.sheet import ENDS as ENDS_LABEL
from calculator.sizing.slide_screw.result import SlideScrewResult
from calculator.sizing.slide_screw.rules import RULES
from calculator.sizing.slide_screw.sheet import SlideScrewSheet
from calculator.sizing.slide_screw.sizer import SlideScrews
from catalog import snapshot
from catalog.models import SlideScrew


def findings(result: SlideScrewResult) -> list[Finding]:
    """Return the load in reserve."""
    shown, catalogue = result.shown, snapshot.current()
    nut = catalogue.find(SlideScrew, shown.designation) if shown else None
    if not (shown and nut and shown.life_km):
        return []
    return [
        reserve(nut.designation, lambda by: not SlideScrews(scaled(result.sheet, by), catalogue).rank([nut]).passes[0])
    ]


def _tips(result: SlideScrewResult) -> Iterator[Tip]:
    """What lets the sheet pass, or else lets a thinner shaft do."""

    def diameter_mm(shown: Selected | None) -> float:
        return float(shown.product.row["shaft_diameter_mm"]) if shown and shown.product else 0.0

    def helps(after: Selected) -> bool:
        return not result.passes or diameter_mm(after) < diameter_mm(result.selected)

    ramps, names = gentler_ramps(result.sheet), list(ENDS)
    stiffer: list[tuple[str, Changes]] = [
        (gettext("Mount the shaft %(ends)s") % {"ends": ENDS_LABEL.choices[ends]}, {"mounting.ends": ends})
        for ends in names[names.index(result.sheet.mounting.ends) + 1 :]
    ]
    yield from first_tip(result, "ends", stiffer, helps=helps)
    yield from first_tip(result, "ramps", ((ramps.wording(each), each) for each in ramps.settings), helps=helps)


KIND = Kind(
    label=_("Slide screw"),
    title=_("Calculation for Nippon Bearing slide screws"),
    product=_("Slide screw"),
    maker="NB",
    catalogue=(SlideScrew,),
    sheet=SlideScrewSheet,
    result=SlideScrewResult,
    size=lambda sheet: size(SlideScrews(sheet)),
    findings=findings,
    advise=lambda result: Advice(findings=findings(result), tips=list(_tips(result))),
    fail_labels=RULES.labels,
)
