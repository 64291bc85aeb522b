"""A whole axis: a rail sheet and a screw sheet under one header."""

from collections.abc import Iterator
from typing import Annotated, Literal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from calculator.sizing.errors import FieldError
from calculator.sizing.paths import SheetData
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.schema import Label, Line, Section
from calculator.sizing.screw.sheet import OpenScrewSheet
from calculator.sizing.sheet import DutySheet, driven_by_hand_error

HEADER = ("company", "project")


class Link(Section):
    """A fingerprint of each group of values, as the rail sheet gave it when the screw sheet last took it over."""

    cycle: Line = ""
    lengths: Line = ""
    position: Line = ""
    life: Line = ""


class AxisSheet(DutySheet):
    kind: Literal["axis"]
    rail: Annotated[RailSheet, Label(_("Linear rail"))]
    screw: Annotated[OpenScrewSheet, Label(_("Ball screw"))] = OpenScrewSheet()
    link: Link = Link()

    def problems(self) -> Iterator[FieldError]:
        if self.duty == "manual":
            yield driven_by_hand_error()
        for prefix, part in (("rail", self.rail), ("screw", self.screw)):
            for name in ("duty", "environment"):
                if vars(part)[name] not in (None, vars(self)[name]):
                    yield FieldError(
                        f"{prefix}.{name}", gettext("This holds for the whole axis. Give it once, at the top.")
                    )
        if self.rail.drive and self.rail.drive.is_described:
            message = gettext("This axis has a ball screw. Size another drive on a rail sheet of its own.")
            yield FieldError("rail.drive.kind" if self.rail.drive.kind else "rail.drive.pulley_diameter_mm", message)

    @model_validator(mode="before")
    @classmethod
    def _with_one_header(cls, data: object) -> object:
        """A saved rail or screw sheet can be put in whole: its header moves to the top, if that has none."""
        if not isinstance(data, dict):
            return data
        whole: SheetData = {"rail": {}} | data
        for kind in ("rail", "screw"):
            if isinstance(whole.get(kind), dict):
                part = whole[kind] = {"kind": kind} | whole[kind]
                whole |= {
                    name: part.pop(name)
                    for name in (*HEADER, "duty", "environment")
                    if name in part and name not in whole
                }
        return whole
