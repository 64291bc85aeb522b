"""What every kind of result has. Figures are not rounded; texts are in the language active when it was sized."""

from collections.abc import Sequence
from math import inf
from typing import Annotated, Any, ClassVar, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, PlainSerializer, model_validator

from calculator.sizing.paths import Changes
from calculator.sizing.schema import FORMAT, with_value
from calculator.sizing.sheet import Sheet

# People read "rpm". Programs were given "1/min" in the first release, and still are.
Unit = Annotated[
    str,
    AfterValidator(lambda unit: "rpm" if unit == "1/min" else unit),
    PlainSerializer(lambda unit: "1/min" if unit == "rpm" else unit, return_type=str),
]
Source = Literal["duty", "environment", "speed", "limits"]

_RELEASED_FITS = {"spacing", "span_short", "stroke", "rail_short", "end_distance", "screw_short", "nut_size"}
_RELEASED_FITS |= {"backlash", "temperature", "motor_speed"}
MOTOR_FAILS = frozenset({"motor_speed", "motor_torque", "motor_curve", "motor_rms"})
# The codes of the checks of a belt, a rack, a trapezoidal screw and a handwheel. No other guide would pass them.
DRIVE_CHECKS = frozenset(
    {"belt_teeth", "belt_slack", "belt_tension", "shaft_load", "belt_stretch", "belt_frequency", "rack_force"}
    | {"self_locking", "nut_pressure", "nut_pv", "screw_critical_speed", "screw_buckling", "screw_sag", "hand_force"}
)


class Output(BaseModel):
    # A NaN must stop here, loudly, and never reach a page.
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, json_schema_serialization_defaults_required=True)


class Notice(Output):
    code: str
    message: str


class WorkingLine(Output):
    """One line of a check's working."""

    formula: str
    figures: str  # the same with the figures put in, and what comes out


class Check(Output):
    code: str
    title: str
    source: str  # the catalogue's section, or that the rule is ours
    working: list[WorkingLine]
    legend: str = ""  # what its symbols mean, where the sheet and the catalogue do not say
    value: float | None  # None: unlimited
    sense: Literal[">=", "<="]
    limit: float | None  # None: nothing was asked
    unit: Unit
    passes: bool
    is_fit: bool = False  # it only asks whether things fit, and has no margin
    failure: str = ""  # why it fails, as the verdict says it

    @model_validator(mode="before")
    @classmethod
    def _as_released(cls, data: object) -> object:
        """A stored result may be older than `is_fit`."""
        if isinstance(data, dict) and "is_fit" not in data:
            return data | {"is_fit": data.get("code") in _RELEASED_FITS}
        return data


class Fact(Output):
    key: str
    label: str
    value: float | str | None
    text: str  # for people: rounded, with its unit


class FactGroup(Output):
    key: str
    title: str
    facts: list[Fact]


class Part(Output):
    description: str
    order_code: str
    quantity: int
    family: str = ""  # with the designation, the product's page in the catalogue
    designation: str = ""
    note: str = ""  # the catalogue's doubt or correction
    note_is_aside: bool = False  # it touches no figure that the result rests on


class ProductRecord(Output):
    """The catalogue's row as it was when the sheet was sized."""

    family: str
    maker: str
    edition: str
    note: str
    note_is_aside: bool = False  # it touches no figure that the result rests on
    retired: bool
    row: dict[str, Any]


class FilledValue(Output):
    """A value that sizing took for a blank of the sheet."""

    path: str
    label: str
    value: bool | float | str
    text: str  # for people: with its unit
    source: Source
    origin: str  # the source in words: "from the sort of machine: machining"


class Candidate(Output):
    designation: str
    passes: bool
    fails: list[str]
    misses: list[str] = []  # the codes of the preferences that it does not meet. Empty for one that fails
    life_km: float | None
    life_h: float | None
    static_safety: float | None
    # Of a guide, where the maker gives them.
    height_mm: float | None = None
    width_mm: float | None = None
    flanged: bool | None = None
    life_at_least: bool = False  # the life is only a safe bound: choosing the product may show a longer one

    @property
    def fails_only_motor(self) -> bool:
        """Whether it would pass with a stronger or faster motor."""
        return bool(self.fails) and MOTOR_FAILS.issuperset(self.fails)

    @property
    def distance(self) -> tuple[float, float]:
        """Sorts those that fail, the nearest to passing first."""
        return len(self.fails), -(inf if self.life_km is None else self.life_km)


class Selected(Candidate):
    order_code: str | None  # None for another maker's product, or one given by its ratings
    order_words: str
    product: ProductRecord | None
    checks: list[Check]
    preferences: list[Check] = []  # they order the products that pass, and fail none
    unchecked: list[str] = []  # in words: what a pass does not cover, for want of a figure
    needs_shoulders: bool = False  # it passes only if clamped against shoulders, which the sheet leaves open
    facts: list[FactGroup]
    parts: list[Part]

    @property
    def fails_only_drive(self) -> bool:
        """Whether it would pass with a better drive, or with that and a better motor."""
        failing = {check.code for check in self.checks if not check.passes}
        return bool(failing & DRIVE_CHECKS) and failing <= DRIVE_CHECKS | MOTOR_FAILS


class Result(Output):
    has_static_safety: ClassVar[bool] = True  # without one, its null means "none" and not "unlimited"

    format: int = FORMAT
    kind: str
    verdict: str
    selected: Selected | None
    nearest: Selected | None  # when nothing is selected: the candidate that comes nearest to passing
    recommended: str | None
    smallest: str | None = None  # what would be recommended without the preferences
    reason: str = ""  # why that product is recommended, in one sentence. The verdict has it too
    next_size: str | None = None  # where the selected product passes by less than 10 %: one with more in reserve
    candidates: Sequence[Candidate]
    warnings: list[Notice]
    assumptions: list[Notice]
    filled: list[FilledValue] = []
    edition: str
    sheet: Sheet

    @property
    def shown(self) -> Selected | None:
        """The selected product, or else the nearest."""
        return self.selected or self.nearest

    @property
    def driven(self) -> Selected | None:
        """The product whose motor requirements are given: the selected one, or one that only motor or drive stops."""
        nearest = self.nearest
        return self.selected or (
            nearest if nearest and (nearest.fails_only_motor or nearest.fails_only_drive) else None
        )

    @property
    def understood(self) -> Sheet:
        """The sheet to show as the inputs: with the values that sizing filled in, where a kind does that."""
        sheet = self.sheet
        for each in self.filled:
            sheet = with_value(sheet, each.path, each.value)
        return sheet

    @property
    def passes(self) -> bool:
        """Whether every component has a product that passes."""
        return all(result.selected and result.selected.passes for _prefix, result in self.components())

    @property
    def is_life_in_hours(self) -> bool:
        """Whether the life that decides was asked for in hours."""
        return bool(self.shown and any(check.code == "life" and check.unit == "h" for check in self.shown.checks))

    @property
    def km_per_hour(self) -> float | None:
        """To give other lives in hours too. None where the life was not asked for in hours, or is unlimited."""
        shown = self.shown
        if self.is_life_in_hours and shown and shown.life_km and shown.life_h:
            return shown.life_km / shown.life_h
        return None

    @property
    def is_large(self) -> bool:
        """Whether the sheet takes so long to size that advice must not size it again and again."""
        return any(part.is_large for _prefix, part in self.components() if part is not self)

    @property
    def has_rough_lives(self) -> bool:
        """Whether any candidate's life is only a safe bound."""
        return any(candidate.life_at_least for candidate in self.candidates)

    @property
    def parts(self) -> list[Part]:
        """What to order."""
        return [part for _prefix, result in self.components() if result.selected for part in result.selected.parts]

    def components(self) -> list[tuple[str, "Result"]]:
        """Return each result that selects one product, with the prefix of its paths in the sheet.

        Mostly just this one.
        """
        return [("", self)]

    def with_component(self, prefix: str, part: "Result") -> "Result":
        """Return a copy with another result for one component."""
        return self.model_copy(update={prefix.rstrip("."): part}) if prefix else part

    def choosing(self, path: str, product: object) -> Changes:
        """Return the changes that name another product at `path`, or none, and leave the machine as it is."""
        parts = (part for prefix, part in self.components() if prefix + part.sheet.product_key == path)
        kept = next((part.kept_for_another_product() for part in parts), {})
        prefix = path[: path.rfind(".") + 1]
        return {prefix + inner: value for inner, value in kept.items()} | {path: product}

    def kept_for_another_product(self) -> Changes:
        """Return the changes that spell out what the sheet leaves to the product that it names."""
        return {}


class Finding(Output):
    """What the report says of a choice: the load that costs most life, and the load in reserve."""

    code: Literal["main_load", "main_step", "reserve"]
    message: str
    value: float | None
    field: str = ""
    is_minor: bool = False  # true, but of no use to a reader: reports leave it out


class Tip(Output):
    code: str
    message: str
    changes: Changes
    warnings: list[str] = []  # the codes of those that it adds


class Curve(Output):
    """Life against one input."""

    field: str
    symbol: str
    unit: str
    current: float
    points: list[tuple[float, float]]  # the input, life in km
    required_km: float | None
    km_per_hour: float | None = None  # where the life was asked for in hours


class Advice(Output):
    findings: list[Finding] = []
    tips: list[Tip] = []
    curves: list[Curve] = []
    note: str = ""  # why there are no tips, where that needs saying
