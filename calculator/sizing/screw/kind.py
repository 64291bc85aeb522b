from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.sizer import size
from calculator.sizing.kinds import Kind
from calculator.sizing.screw import advice, preferences, rules
from calculator.sizing.screw.result import ScrewResult
from calculator.sizing.screw.sheet import ScrewSheet
from calculator.sizing.screw.sizer import BallScrews
from catalog.models import BallNut, OtherNut

KIND = Kind(
    label=_("Ball screw"),
    title=_("Calculation for NBS ball screws"),
    product=_("Nut"),
    catalogue=(BallNut, OtherNut),
    sheet=ScrewSheet,
    result=ScrewResult,
    size=lambda sheet: size(BallScrews(sheet)),
    findings=advice.findings,
    advise=advice.advise,
    fail_labels={**rules.RULES.labels, **preferences.RULES.labels},
)
