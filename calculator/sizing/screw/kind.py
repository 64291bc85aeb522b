from django.utils.translation import gettext_lazy as _

from calculator.kinds import Kind
from calculator.sizing.screw import advice, sizing
from calculator.sizing.screw.labels import CODE_LABELS
from calculator.sizing.screw.result import ScrewResult
from calculator.sizing.screw.sheet import ScrewSheet
from catalog.models import BallNut, OtherNut

KIND = Kind(
    label=_("Ball screw"),
    title=_("Calculation for NBS ball screws"),
    product=_("Nut"),
    catalogue=(BallNut, OtherNut),
    sheet=ScrewSheet,
    result=ScrewResult,
    size=sizing.size,
    findings=advice.findings,
    advise=advice.advise,
    code_labels=CODE_LABELS,
)
