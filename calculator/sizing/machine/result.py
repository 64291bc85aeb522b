"""The result of a machine. It selects nothing itself: each axis's rails and screw do."""

from typing import Literal, Self

from django.utils.translation import gettext as _
from pydantic import computed_field

from calculator.sizing.axis.screw import as_asked
from calculator.sizing.core.assembly import Assembly
from calculator.sizing.guide import advice, findings
from calculator.sizing.guide.result import Shift
from calculator.sizing.guide.variations import Variations
from calculator.sizing.machine.rails import AxisRails, StackedAxis
from calculator.sizing.machine.sheet import MachineSheet
from calculator.sizing.motor.result import Motor
from calculator.sizing.motor.tips import with_fastest_move
from calculator.sizing.rail.result import RailResult
from calculator.sizing.result import Advice, Finding, Output, Part, Result
from calculator.sizing.screw.result import ScrewResult


class MachineAxisResult(Output):
    name: str
    rail: RailResult  # its sheet shows the axis in that pose with every load on. Sized alone, it gives other figures
    screw: ScrewResult | None
    motor: Motor | None  # of the screw, belt or rack
    own_mass_kg: float | None = None  # of its rails, blocks and screws, where the axis below was sized with them
    riser_mm: float | None = None  # these two are as in an axis's result
    deflection_um: Shift | None = None
    pose_mm: list[float]  # where each axis stands under this one's peak load
    peak_from: Literal["cycle", "reach"]


class MachineResult(Assembly):
    kind: Literal["machine"] = "machine"
    axes: list[MachineAxisResult]
    sheet: MachineSheet

    @computed_field
    @property
    def parts(self) -> list[Part]:
        """The parts of all axes, each with its axis's name."""
        return [
            part.model_copy(update={"description": f"{self.axis_at(prefix).name} · {part.description}"})
            for prefix, result in self.components()
            for part in result.parts
        ]

    @property
    def understood(self) -> MachineSheet:
        """Each axis with the drive that it uses. A screw has what the rails gave it, but for its long cycle."""
        screws = (axis.screw and axis.screw.sheet.model_copy(update={"cycle": []}) for axis in self.axes)
        axes = [
            axis.model_copy(update={"screw": screw, "drive": axis.own_drive})
            for axis, screw in zip(self.sheet.axes, screws, strict=True)
        ]
        return self.sheet.model_copy(update={"axes": axes})

    @property
    def loaded(self) -> MachineSheet:
        """The sheet with the masses that sizing added."""
        sheet = self.sheet
        for index, axis in enumerate(self.axes):
            sheet = sheet.carrying(index, axis.own_mass_kg)
        return sheet

    def axis_at(self, prefix: str) -> MachineAxisResult:
        """Return the axis of a component's prefix."""
        return self.axes[_index(prefix)]

    def components(self) -> list[tuple[str, Result]]:
        both = (
            (f"axes.{i}.{inner}", part)
            for i, a in enumerate(self.axes)
            for inner, part in (("", a.rail), ("screw.", a.screw))
        )
        return [(prefix, part) for prefix, part in both if part]

    def with_component(self, prefix: str, part: Result) -> Self:
        old = self.axis_at(prefix)
        axes = [axis.model_copy(update={part.kind: part}) if axis is old else axis for axis in self.axes]
        return self.model_copy(update={"axes": axes})

    def as_asked(self) -> list[tuple[str, Result]]:
        def opened(prefix: str, part: Result) -> Result:
            own = self.sheet.axes[_index(prefix)].own_screw
            return as_asked(part, own) if own and isinstance(part, ScrewResult) else part

        return [(prefix, opened(prefix, part)) for prefix, part in self.components()]

    def findings_on(self, prefix: str, part: Result) -> list[Finding]:
        if not isinstance(part, RailResult):
            return [_by_step_name(each, part) for each in super().findings_on(prefix, part)]
        return findings.findings(Variations(AxisRails(StackedAxis(self.loaded, _index(prefix)), part.sheet), part))

    def advice_on(self, prefix: str, part: Result) -> Advice:
        if not isinstance(part, RailResult):
            said = super().advice_on(prefix, part)
            return said.model_copy(update={"findings": [_by_step_name(each, part) for each in said.findings]})
        said = advice.advise(Variations(AxisRails(StackedAxis(self.loaded, _index(prefix)), part.sheet), part))
        return with_fastest_move(said, self.axis_at(prefix).screw, part.sheet.motion)

    def path_of(self, prefix: str, field: str) -> str:
        rail, index = self.axis_at(prefix).rail, _index(prefix)
        if field not in rail.sheet.loads():
            return prefix + field
        path = dict(zip(rail.sheet.loads(), self.loaded.loads_on(index), strict=True))[field]
        return path if path in self.sheet.loads_on(index) else "own_masses"


def _by_step_name(finding: Finding, screw: Result) -> Finding:
    """A screw numbers the rows of its own cycle, which are not the machine's steps. Their names have those numbers."""
    if finding.code != "main_load" or not (isinstance(screw, ScrewResult) and screw.shown):
        return finding
    step = screw.shown.steps[_index(finding.field)]
    words = {"step": step.name, "percent": round(step.wear_percent)}
    return finding.model_copy(update={"message": _("“%(step)s” uses up %(percent)s %% of the life.") % words})


def _index(prefix: str) -> int:
    return int(prefix.split(".")[1])
