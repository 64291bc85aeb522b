"""Order codes of Nippon Bearing's slides and actuators. A slide screw goes by its designation."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _

from catalog.codes.base import Code, after
from catalog.models import Actuator, ActuatorLength, Slide
from common.formats import exact

LARGEST_UP_SIZE = 9


def _precision_meaning(grade: str) -> str:
    return _("precision class %(name)s") % {"name": grade}


@dataclass(frozen=True)
class SlideCode(Code):
    """SVS2150-26Z, or SVS2150-26Z-UP. Only straight ways come in other classes than H."""

    table = Slide

    slide: Slide
    precision: str = "H"

    def __str__(self) -> str:
        return "-".join(self.words())

    def words(self) -> list[str]:
        return [self.slide.designation, *([self.precision] if self.precision != "H" else [])]

    def meanings(self) -> list[str]:
        what = {
            "table": _("one complete table"),
            "way": _("one set of three rails and two cages")
            if self.slide.has_centre_rail
            else _("one set of four rails and two cages"),
            "gonio": _("one set of four curved rails and two cages"),
        }[self.slide.kind]
        return [what, _precision_meaning(self.precision)][: len(self.words())]

    @classmethod
    def read(cls, folded: str, product: Slide) -> Self | None:
        m = after([product.designation], "U?P", folded) if product.kind == "way" else None
        return cls(product, m[0]) if m else None

    def objections(self, product: Slide) -> list[str]:
        if self.precision == "UP" and product.size > LARGEST_UP_SIZE:
            return [_("This size is not made in class UP.")]
        return []


@dataclass(frozen=True)
class ActuatorCode(Code):
    """BG3310A-400H/A0, and a C after that for a cover."""

    table = Actuator

    actuator: Actuator
    rail_length_mm: int
    cover: bool = False

    @classmethod
    def example(cls, actuator: Actuator) -> Self | None:
        """Return a code to show on the actuator's page, or None if it has no rail."""
        return next((cls(actuator, rail.rail_length_mm) for rail in actuator.lengths()), None)

    def __str__(self) -> str:
        return f"{self.designation}/A0{'C' * self.cover}"

    @property
    def designation(self) -> str:
        return f"{self.actuator.model}-{self.rail_length_mm}{self.actuator.grade}"

    def words(self) -> list[str]:
        return [self.actuator.model, str(self.rail_length_mm), self.actuator.grade, "A0", *["C"] * self.cover]

    def meanings(self) -> list[str]:
        actuator = self.actuator
        blocks = {
            (1, "long"): _("one long block"),
            (2, "long"): _("two long blocks"),
            (1, "short"): _("one short block"),
            (2, "short"): _("two short blocks"),
        }[actuator.blocks, actuator.block_length]
        model = {"size": actuator.size, "lead": exact(actuator.lead_mm), "blocks": blocks}
        return [
            _("size %(size)s, lead %(lead)s mm, %(blocks)s") % model,
            _("rail of %(length)s mm") % {"length": self.rail_length_mm},
            _precision_meaning(actuator.grade),
            _("basic motor bracket (check that it suits your motor)"),
            *[_("with cover")] * self.cover,
        ]

    @classmethod
    def read(cls, folded: str, product: Actuator) -> Self | None:
        m = after([product.model], f"(?P<length>[1-9][0-9]{{1,4}}){product.grade}(?:/?A[0O](?P<cover>C)?)?", folded)
        return cls(product, int(m["length"]), bool(m["cover"])) if m else None

    def objections(self, product: Actuator) -> list[str]:
        rails = product.lengths()
        return [] if self.rail_length_mm in {rail.rail_length_mm for rail in rails} else [self.not_made(rails)]

    @staticmethod
    def not_made(rails: Sequence[ActuatorLength]) -> str:
        """Return the message for a rail length that is not made."""
        message = _("In this precision class the model is made on rails of %(lengths)s mm.")
        return message % {"lengths": "; ".join(str(rail.rail_length_mm) for rail in rails)}
