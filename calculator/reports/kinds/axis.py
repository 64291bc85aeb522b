from collections.abc import Mapping
from typing import Any

from calculator.reports.kinds import AssemblyPresentation
from calculator.sizing.axis.kind import KIND


class AxisPresentation(AssemblyPresentation):
    def parts(self, data: Mapping[str, Any]) -> Mapping[str, str]:
        return {"rail.": "rail", "screw.": "screw"}


PRESENTATION = AxisPresentation(KIND)
