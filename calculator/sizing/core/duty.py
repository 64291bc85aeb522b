"""How the sort of machine and its environment fill the blanks of a sheet, and what they add to its result."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import WarningType
from calculator.sizing.inputs import Entry
from calculator.sizing.result import FilledValue, Notice, Source
from calculator.sizing.schema import field_at, is_given, label_of, with_value
from calculator.sizing.sheet import DUTY, ENVIRONMENT, DutySheet, Sheet
from catalog.models import Duty
from catalog.snapshot import Snapshot

S = TypeVar("S", bound=Sheet)
PROTECTION = WarningType("protection", gettext_noop("Cover needed"))


class Default(NamedTuple):
    """A value for a blank of the sheet. None fills nothing. The last key of its path must be in `FILLED_KEYS`."""

    path: str
    value: bool | float | str | None
    source: Source = "duty"


def duty_of(sheet: Sheet, catalogue: Snapshot) -> Duty | None:
    """Return the row of the sheet's duty, if it has one."""
    name = sheet.duty if isinstance(sheet, DutySheet) else None
    return catalogue.derived(_duties)[name] if name else None


def environment_of(sheet: Sheet) -> str:
    """Return where the machine works: "normal" unless the sheet says otherwise."""
    return (sheet.environment if isinstance(sheet, DutySheet) else None) or "normal"


def fill(sheet: S, defaults: Iterable[Default]) -> tuple[S, list[Default]]:
    """Return the sheet with its blanks filled, and the defaults that were taken. A typed value always wins."""
    taken = []
    for default in defaults:
        if default.value not in (None, "") and not is_given(sheet, default.path):
            sheet = with_value(sheet, default.path, default.value)
            taken.append(default)
    return sheet, taken


def described(sheet: Sheet, defaults: Iterable[Default]) -> Iterator[FilledValue]:
    """Yield each default that was taken, in words."""
    for path, value, source in defaults:
        info = field_at(type(sheet), path)
        label = info and label_of(info)
        assert label
        assert value is not None
        shown = float(f"{value:.4g}") if isinstance(value, float) else value
        text = Entry(path, "", label, shown, given=False).text_with_unit
        origin = _origin(sheet, source)
        yield FilledValue(path=path, label=str(label.text), value=value, text=text, source=source, origin=origin)


def warnings(sheet: Sheet) -> Iterator[Notice]:
    """Yield the warning that the environment adds."""
    if environment_of(sheet) in ("chips", "wet"):
        yield PROTECTION(_("Seals alone do not keep chips or liquids out. Cover any screw or round shaft."))


def unchecked(sheet: Sheet) -> list[str]:
    """Return, in words, what the environment asks for and no rule checks."""
    environment = environment_of(sheet)
    if environment == "wet":
        return [_("corrosion")]
    return [_("particles and grease")] if environment == "clean_room" else []


def _origin(sheet: Sheet, source: Source) -> str:
    if source == "speed":
        return _("from the top speed")
    if source == "limits":
        return _("from the accuracy that you asked for")
    if source == "environment":
        return _("from the environment: %(name)s") % {"name": ENVIRONMENT.choices[environment_of(sheet)]}
    assert isinstance(sheet, DutySheet)
    return _("from the sort of machine: %(name)s") % {"name": DUTY.choices[sheet.duty]}


def _duties(catalogue: Snapshot) -> dict[str, Duty]:
    return {row.duty: row for row in catalogue.all(Duty)}
