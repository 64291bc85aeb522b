from django.utils.translation import gettext_lazy as _

from calculator.sizing import kinds
from calculator.sizing.core import assembly
from calculator.sizing.machine import sizing
from calculator.sizing.machine.result import MachineResult
from calculator.sizing.machine.sheet import MachineSheet

KIND = kinds.Kind(
    label=_("Machine"),
    title=_("Calculation for a machine of stacked axes"),
    sheet=MachineSheet,
    result=MachineResult,
    size=sizing.size,
    findings=assembly.findings,
    advise=assembly.advise,
    fail_labels={**kinds.get("screw").fail_labels, **kinds.get("rail").fail_labels},
    part_name=lambda result, prefix: result.axis_at(prefix).name,
)
