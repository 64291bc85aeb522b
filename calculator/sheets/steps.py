"""How a kind of sheet declares its steps. Labels, symbols, units, bounds and choices come from the schema.

Paths are relative to the step's prefix, and so is the data that the callbacks get. That data may be unfinished, and
may hold text where a number belongs: read it with `number_at`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from django_stubs_ext import StrOrPromise

from calculator.reports.figures_and_tables import Figure
from calculator.sheets.drive_choice import DriveChoice
from calculator.sizing.paths import Changes, SheetData, value_at
from common.numbers import NumberError

Data = SheetData


@dataclass(frozen=True)
class ParsedValue:
    """The value that a phrase stands for, or that is proposed for an empty field."""

    value: float
    how: str = ""  # it was worked out, in words
    extras: Mapping[str, str] = field(default_factory=dict)  # stored beside the phrase, for the report


class PendingError(NumberError):
    """The value depends on another, which is missing or wrong."""


@dataclass(frozen=True, eq=False)
class Field:
    """One field. A bare path stands for a `Field` with nothing else."""

    path: str
    help: StrOrPromise = ""
    blank: StrOrPromise = ""  # what an empty field means, where the schema has no default to show
    choices: Callable[[], Mapping[str, StrOrPromise]] | None = None  # in place of the schema's
    pictures: Mapping[str, str] = field(default_factory=dict)  # a static file for each choice
    captions: Mapping[str, StrOrPromise] = field(default_factory=dict)  # a few more words under a picture
    words: Callable[[Data], str] | None = None  # a line under the field that follows what is typed
    autocomplete: str = "off"
    within: StrOrPromise = ""  # its group's name, for a field whose label occurs twice
    # Both get the field's section as it was typed, and may raise NumberError. See `calculator.sheets.phrases`.
    phrase: Callable[[Data], ParsedValue | None] | None = None  # reads a text that is no number
    proposal: Callable[[Data], ParsedValue | None] | None = None  # fills the empty field
    # Gets the old value and the changed sheet. Returns the other changes that the new value needs.
    on_change: Callable[[object, Data], Changes] | None = None
    inherited: bool = False  # sizing fills it when it is empty, so a typed default is stored too
    # What fills it on a sheet that can have a duty. "" for `duty_column` means that only sizing knows the value.
    filled_by: Literal["duty", "environment"] | None = None
    duty_column: str = ""
    of_whole_sheet: bool = False  # its path does not take the step's prefix
    is_wanted: Callable[[Data], bool] | None = None  # gets the whole sheet; if not, the empty field is folded away
    changes_fields: bool = False  # of pictures: choosing one shows the page again, with the fields that then apply
    applies: Callable[[Data], bool] | None = None  # where it does not, the field appears only to show an error


@dataclass(frozen=True, eq=False)
class Rows:
    """A list of the sheet, with a column for each field of its rows."""

    path: str
    row_title: StrOrPromise  # "Force %(number)s"
    add: StrOrPromise  # the button's text
    words: Callable[[Data, Data], str] | None = None  # of a row and the sheet: what the row means
    least: int = 1  # rows shown on an empty sheet
    has_ticked_loads: bool = False  # the rows are steps of a cycle, which loads refer to by name
    keys: Sequence[str] | None = None  # of the rows' `to_mm`, where that is a mapping


@dataclass(frozen=True, eq=False)
class ProductPicker:
    """The product to check: a designation, or ratings."""

    path: str
    designations: Callable[[], Sequence[str]]
    help: StrOrPromise = ""


Item = str | Field | Rows | ProductPicker


@dataclass(frozen=True, eq=False)
class Preset:
    """A picture that sets several fields."""

    key: str
    label: StrOrPromise
    picture: str
    values: Mapping[str, float]


@dataclass(frozen=True)
class Tile:
    """A picture that chooses a drive."""

    choice: DriveChoice
    label: StrOrPromise
    picture: str
    is_chosen: bool


@dataclass(frozen=True)
class StandardValues:
    """A button that fills fields with usual values. None empties a field."""

    label: str
    values: Changes


@dataclass(frozen=True, eq=False)
class Group:
    """Fields under one heading."""

    title: StrOrPromise
    items: Sequence[Item]
    intro: StrOrPromise = ""
    folded: bool = False  # closed until it holds a value or an error
    template: str = ""  # advice under the fields
    presets: Sequence[Preset] = ()
    current_preset: Callable[[Data], str] | None = None  # the key of the one that the data matches
    preset_words: Callable[[Data], str] | None = None  # a line under the pictures
    tiles: Callable[[Data], Iterable[Tile]] | None = None
    offers: Callable[[Data], Iterable[StandardValues]] | None = None
    offers_title: StrOrPromise = ""
    applies: Callable[[Data], bool] | None = None  # as for a field

    def applies_to(self, data: Data, item: Field | None = None) -> bool:
        """Return whether the group, or one of its fields, is asked for on this sheet."""
        return all(test(data) for test in (self.applies, item and item.applies) if test)

    @property
    def of_whole_sheet(self) -> bool:
        """Whether it asks what holds for all parts of a sheet. The step of a part leaves it out."""
        return any(isinstance(item, Field) and item.of_whole_sheet for item in self.items)


@dataclass(frozen=True, eq=False)
class FormStep:
    """One page of the form."""

    slug: str
    title: StrOrPromise
    groups: Sequence[Group]
    intro: StrOrPromise = ""
    picture: str = ""  # a static drawing of what the symbols measure
    picture_text: StrOrPromise = ""
    diagram: Callable[[Data], Figure | None] | None = None  # of what is typed, in the picture's place
    optional: bool = False  # "Next" never leads to it
    fold: StrOrPromise = ""  # one title for several steps, which "Next" skips until one is opened or holds a value
    # By path: where sizing takes the value from if the field is empty. The result's `understood` sheet has it.
    inherited: Mapping[str, StrOrPromise] = field(default_factory=dict)
    prefix: str = ""
    applies: Callable[[Data], bool] | None = None  # where it does not, the step is listed only to show an error

    def under(self, prefix: str) -> "FormStep":
        """Return the same step for a sheet that stands inside another at `prefix`, such as "rail."."""
        own_groups = [group for group in self.groups if not group.of_whole_sheet]
        return replace(self, prefix=prefix + self.prefix, groups=own_groups)

    def tiles(self, data: Data) -> list[Tile]:
        """Return the drives that the step offers for a sheet."""
        return [tile for group in self.groups if group.tiles for tile in group.tiles(self.own(data))]

    @property
    def may_stay_empty(self) -> bool:
        """Whether a sheet is finished without it, as it is without a drive or a motor."""
        return bool(self.applies) or self.chooses_the_drive

    @property
    def chooses_the_drive(self) -> bool:
        """Whether it asks "What drives it?"."""
        return any(group.tiles for group in self.groups)

    def own(self, data: Data) -> Data:
        """Return the part of the sheet that the step's paths are relative to."""
        return value_at(data, self.prefix) or {}


def no_break(text: str) -> str:
    """Return the text with no-break spaces, which keep a symbol, its figure and its unit on one line."""
    return text.replace(" ", "\u00a0")
