from django.utils.translation import gettext_lazy as _

from calculator.sizing import kinds
from calculator.sizing.axis import sizing
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.core import assembly

KIND = kinds.Kind(
    label=_("Whole axis"),
    title=_("Calculation for an axis: NBS linear rails and ball screw"),
    sheet=AxisSheet,
    result=AxisResult,
    size=sizing.size,
    findings=assembly.findings,
    advise=assembly.advise,
    fail_labels={**kinds.get("screw").fail_labels, **kinds.get("rail").fail_labels},
)
