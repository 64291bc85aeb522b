"""Another maker's part beside an NBS product, figure by figure."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import ceil

from django.utils.translation import gettext as _

from catalog.columns import head, shown
from catalog.models import Product

MOST_DIFFERENCES = 2  # beyond that, the parts around it are a new design


@dataclass(frozen=True)
class FigurePair:
    """One figure of both parts. None is a figure that the catalogue does not give."""

    label: str
    unit: str
    theirs: object
    ours: object

    @property
    def texts(self) -> tuple[str, str]:
        return shown(self.theirs), shown(self.ours)

    @property
    def known(self) -> bool:
        return self.theirs is not None and self.ours is not None

    @property
    def equal(self) -> bool:
        return self.known and self.theirs == self.ours

    @property
    def differs(self) -> bool:
        return self.known and self.theirs != self.ours

    @property
    def numbers(self) -> tuple[float, float] | None:
        """Their figure and ours, if both are numbers."""
        if isinstance(self.theirs, int | float) and isinstance(self.ours, int | float):
            return self.theirs, self.ours
        return None

    @property
    def lower_by(self) -> float:
        """The share by which our figure is below theirs, or 0."""
        theirs, ours = self.numbers or (1, 1)
        return max(0, 1 - ours / theirs)

    @property
    def lower(self) -> bool:
        return self.lower_by > 0


@dataclass(frozen=True)
class Replacement:
    product: Product
    dimensions: list[FigurePair]  # those that decide whether it bolts on
    envelope: list[FigurePair]  # those that only need room
    ratings: list[FigurePair]
    losses: list[str] = field(default_factory=list)  # what only the other maker's part can do

    @property
    def drop_in(self) -> bool:
        return all(dimension.equal for dimension in self.dimensions)

    @property
    def differences(self) -> int:
        return sum(dimension.differs for dimension in self.dimensions)

    @property
    def needs_room(self) -> bool:
        """Whether its length may differ in a drop-in."""
        return any(figure.label == _("Length") for figure in self.envelope)

    @property
    def weaker(self) -> bool:
        return any(rating.lower for rating in self.ratings)

    @property
    def shortfall(self) -> str:
        """The lower ratings in a sentence, or ""."""
        lower = [
            f"{rating.label} −{ceil(round(100 * rating.lower_by, 6))}\xa0%" for rating in self.ratings if rating.lower
        ]
        message = _("%(designation)s has lower printed ratings than the part it replaces: %(ratings)s.")
        return message % {"designation": self.product.designation, "ratings": "; ".join(lower)} if lower else ""


def comparer(theirs: Product) -> Callable[[str, object], FigurePair]:
    """Return a function that pairs a column of their product with our figure."""

    def compare(name: str, ours: object) -> FigurePair:
        column, value = head(type(theirs), name), theirs.value(name)
        return FigurePair(column.text, column.unit, None if value == "" else value, None if ours == "" else ours)

    return compare
