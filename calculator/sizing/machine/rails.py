"""The rails of one axis of a machine: a rail system whose loads come from the whole stack."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Any, Self

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import guide, stack, worse_helix
from calculator.engine.arrays import Floats
from calculator.engine.frame import G_M_S2
from calculator.engine.loads import Load, Loads
from calculator.engine.motion import Cycle
from calculator.sizing.core.notices import assumption
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.guide.conditions import Conditions, along, conditions_of, geometry_of
from calculator.sizing.guide.labels import AMOUNTS, load_name
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.sheet import BUFFER_BY_HAND_MM, Mass
from calculator.sizing.machine.sheet import MachineForce, MachineLoad, MachineMass, MachineSheet, MachineTool
from calculator.sizing.rail.kind import Rails
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.result import Notice
from calculator.sizing.schema import MAX_LENGTH_MM
from calculator.sizing.stops import Stops
from calculator.sizing.validation import validate_section
from catalog.snapshot import Snapshot


class StackedAxis:
    """One axis of a machine. Its rail sheet has a row for each load on it. Of those rows only the amounts count, so
    that advice can vary them; where and when a load acts is the machine's to say.
    """

    def __init__(self, machine: MachineSheet, index: int, cycles: list[Cycle] | None = None) -> None:
        self.machine, self.index, self.axis = machine, index, machine.axes[index]
        self.loads, self.cycles = machine.loads_on(index), cycles or machine.cycles()
        self.stages = [axis.stage() for axis in machine.axes]

    @cached_property
    def hanging(self) -> dict[int, int]:
        """By row, the later axis of each counterweight that this one carries as a plain mass."""
        rows = enumerate(self.loads.items())
        owners = {row: int(path.split(".")[1]) for row, (path, load) in rows if _is_counterweight(load)}
        return {row: owner for row, owner in owners.items() if owner > self.index}

    @cached_property
    def _carried_by(self) -> Floats:
        def count(path: str) -> int:
            if path.startswith("axes."):
                return int(path.split(".")[1]) + 1
            return 0 if getattr(self.loads[path], "fixed_to", "") == "base" else len(self.stages)

        carried_by = (np.arange(len(self.stages))[:, None] < [count(path) for path in self.loads]).astype(float)
        for row, owner in self.hanging.items():
            carried_by[owner, row] = -1
        return carried_by

    @cached_property
    def _given_mm(self) -> Floats:
        points = [[getattr(load, f"{axis}_mm", 0.0) for axis in "xyz"] for load in self.loads.values()]
        given_mm = np.array(points, dtype=float).reshape(-1, 3)
        for row, owner in self.hanging.items():  # it passes the same heights as its rope's end, the other way
            given_mm[row] += self.stages[owner].stroke_mm * self.stages[owner].frame[0]
        return given_mm

    def sheet(self, pose_mm: Floats) -> RailSheet:
        """Return the axis in its own frame with the machine in this pose, and every load on."""
        frame = self.stages[self.index].frame
        at = stack.points_mm(
            self.stages, self.index, given_mm=self._given_mm, carried_by=self._carried_by, at_mm=pose_mm
        )
        lists: dict[str, list[dict[str, Any]]] = {name: [] for name in AMOUNTS}
        points_mm = at.T.round(6).clip(-MAX_LENGTH_MM, MAX_LENGTH_MM).tolist()
        for number, (load, point_mm) in enumerate(zip(self.loads.values(), points_mm, strict=True)):
            place = dict(zip(("x_mm", "y_mm", "z_mm"), point_mm, strict=True))
            if isinstance(load, MachineMass):
                on_rope = {"counterweight": True} if load.counterweight and number not in self.hanging else {}
                lists["masses"].append({"name": load.name, "kg": load.kg, **place, **on_rope})
                continue
            own = int(np.abs(column := frame[:, "xyz".index(load.axis)]).argmax())
            row, sign = {"name": load.name, "axis": "xyz"[own]}, float(column[own])
            if isinstance(load, MachineForce):
                lists["forces"].append({**row, "n": sign * load.n, **place})
            else:
                lists["moments"].append({**row, "nm": sign * load.nm})
        sections = {"layout", "motion", "requirements", "stops", "order", "block", "drive"}
        given = self.axis.model_dump(exclude_unset=True, include=sections)
        given |= self.machine.model_dump(exclude_none=True, include={"duty", "environment", "avoid_warnings"})
        if tool := self.machine.tool_point:
            given["tool_point"] = self._farthest(tool)
        given["layout"] |= dict(zip(("alpha_deg", "beta_deg"), stack.mounting_deg(frame), strict=True))
        if not self.axis.own_drive:
            given.pop("drive", None)
        return validate_section(RailSheet, {"kind": "rail", **given, **lists})

    def _farthest(self, tool: MachineTool) -> dict[str, float]:
        """The tool in this axis's frame at mid-stroke, with the later axes where it is farthest from the blocks."""
        ends_mm = [(0.0, each.stroke_mm) for each in self.stages]
        ends_mm[self.index] = (self.stages[self.index].stroke_mm / 2,) * 2
        points_mm = stack.points_mm(
            self.stages,
            self.index,
            given_mm=np.array([[tool.x_mm, tool.y_mm, tool.z_mm]]),
            carried_by=np.ones((len(self.stages), 1)),
            at_mm=np.array(list(product(*ends_mm))).T,
        )[:, :, 0].T
        farthest_mm = points_mm[np.linalg.norm(points_mm, axis=1).argmax()].round(6).clip(-MAX_LENGTH_MM, MAX_LENGTH_MM)
        return dict(zip(("x_mm", "y_mm", "z_mm"), farthest_mm.tolist(), strict=True))

    def loading(self, sheet: RailSheet) -> guide.Loading:
        """Return the loads on the blocks, for this axis's rail sheet or a changed copy of it."""
        return self._loading(sheet, self._cycles_with(sheet))

    def other_stops(self, sheet: RailSheet) -> Iterator[tuple[float, guide.Loading]]:
        """Yield the deceleration and the loads on the blocks in each stop that another axis takes part in.

        An emergency stop brakes all axes at once. A buffer stops only its own.
        """
        cycles, emergency_m_s2, cases = self._cycles_with(sheet), {}, []
        for index, (axis, stage) in enumerate(zip(self.machine.axes, self.stages, strict=True)):
            stops, speed_m_s = axis.stops or Stops(), cycles[index].fastest_m_s
            if self.machine.duty == "manual" and not stops.buffer_stroke_mm:
                stops = stops.model_copy(update={"buffer_stroke_mm": BUFFER_BY_HAND_MM})
            emergency_m_s2[index] = stops.emergency_m_s2(speed_m_s)
            cases.append({index: stops.buffer_m_s2(speed_m_s, G_M_S2 * float(stage.frame[0, 2]))})
        for case in (emergency_m_s2, *cases):
            if any(m_s2 for index, m_s2 in case.items() if index != self.index):
                braked = [stack.braking(cycle, case.get(index, 0.0)) for index, cycle in enumerate(cycles)]
                yield max(case.values()), self._loading(sheet, braked)

    def _loading(self, sheet: RailSheet, cycles: list[Cycle]) -> guide.Loading:
        rows = Loads.of(list(self._rows(sheet, cycles[self.index])), cycles[self.index])
        return worse_helix.loading_of(
            geometry_of(sheet, travel=float(sheet.layout.moving == "rails")),
            lambda geometry: stack.loading_of(self.stages, cycles, self.index, geometry, rows, self._carried_by),
        )

    def worst_pose_mm(self, loading: guide.Loading, shown: Carriages) -> Floats:
        """Return where the axes stand under the peak load of the block that is shown, if any."""
        if not shown:
            return np.zeros(len(self.stages))
        ratings = shown.ratings
        weights = guide.weights_of(ratings, loading.moment_axes)

        def most_n(components: Floats) -> Floats:
            load_n: Floats = weights.equivalent_n(components.sum(-1)[:, None])[0].max(-1).T
            return load_n

        load_n = np.max([most_n(each) for each in loading.every_components], 0)  # (phase, place)
        for place, phases, wrench, _timing in loading.standing:
            components = loading.summed_on_the_blocks(wrench)
            load_n[phases, place] = np.maximum(load_n[phases, place], most_n(components)[:, 0])
        phase, place = divmod(int((load_n >= load_n.max() * (1 - 1e-9)).argmax()), load_n.shape[1])
        pose_mm: Floats = stack.positions_mm(self.stages, self.cycles)[:, place, phase].round(6) + 0.0
        return pose_mm

    def _cycles_with(self, sheet: RailSheet) -> list[Cycle]:
        move = sheet.motion.model_dump(include={"speed_m_s", "accel_time_s", "decel_time_s", "s_curve_percent"})
        if (limits := self.axis.motion.model_copy(update=move)).__dict__ == self.axis.motion.__dict__:
            return self.cycles
        axes = [each.model_copy(update={"motion": limits}) if each is self.axis else each for each in self.machine.axes]
        return self.machine.model_copy(update={"axes": axes}).cycles()

    def _rows(self, sheet: RailSheet, cycle: Cycle) -> Iterator[Load]:
        frame = self.stages[self.index].frame
        for load, row, at_mm in zip(self.loads.values(), sheet.loads().values(), self._given_mm.tolist(), strict=True):
            jogged = isinstance(load, MachineMass)
            acts = [
                not load.during or (jogged if p.move == stack.REACH else p.step in load.during) for p in cycle.phases
            ]
            force_n, moment_nm = (
                tuple(along(getattr(row, "axis", ""), getattr(row, key, 0.0)) @ frame) for key in ("n", "nm")
            )
            kg, on_rope = (row.kg, row.counterweight) if isinstance(row, Mass) else (0.0, False)
            yield Load(acts, kg, on_rope, force_n, moment_nm, at_mm)


def _is_counterweight(load: MachineLoad) -> bool:
    return isinstance(load, MachineMass) and load.counterweight


class AxisRails(Rails):
    """Rails whose loads come from the whole stack."""

    def __init__(self, axis: StackedAxis, sheet: RailSheet, catalogue: Snapshot | None = None) -> None:
        super().__init__(sheet, catalogue)
        self.axis = axis

    def with_sheet(self, sheet: RailSheet) -> Self:
        return type(self)(self.axis, sheet, self.catalogue)

    @cached_property
    def loading(self) -> guide.Loading:
        return self.axis.loading(self.sheet)

    @cached_property
    def conditions(self) -> Conditions:
        """The loading and the factors, with the loads in the stops of the other axes."""
        own = conditions_of(self.sheet, self.loading, self.duty)
        return replace(own, other_stops=tuple(self.axis.other_stops(self.sheet)))

    def load_name(self, path: str, *, named: bool = True) -> str:
        """Return the load with the machine's own number and sign, and not those of this axis's frame."""
        in_machine = dict(zip(self.sheet.loads(), self.axis.loads, strict=True))
        return load_name(self.axis.machine.data(), in_machine[path], named=named)

    def own_assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        yield from super().own_assumptions(case)
        message = _(
            "A machine can be jogged where its cycle never goes. So peaks also cover every axis at either end and at "
            "its hardest acceleration, with all masses on, and the forces and moments that act in every step."
        )
        yield assumption("reach", message)
        if self.conditions.other_stops:
            message = _(
                "The blocks also take the stops of the other axes: an emergency stop of all at once, and each buffer "
                "on its own. A screw takes only the stops of its own axis."
            )
            yield assumption("other_stops", message)
        if self.axis.hanging:
            message = _(
                "The axes below a counterweight carry it as a mass. It is taken to hang at the x and y where its rope "
                "pulls, and to pass the same heights the other way."
            )
            yield assumption("counterweight_below", message)
        if self.sheet.tool_point:
            message = _(
                "Each axis's deflection is its own share, with the tool as far from its blocks as it can go. The "
                "shares of the axes add up at the tool."
            )
            yield assumption("tool_point", message)
        if not self.axis.machine.steps:
            message = _(
                "No steps are given, so all axes go to their far ends together, in a straight line, at the pace of the "
                "slowest. Life and RMS torque are for that. Where the axes move one after another, give steps."
            )
            yield assumption("together", message)
