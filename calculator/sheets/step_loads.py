"""Keeps each load with its steps of the cycle while the steps are renamed.

A sheet links a load to steps by their names, and names change with every key pressed. So each browser tab remembers
the name that each row of its table was last stored under, and the loads of that name follow the row.

* A step without loads that gets another step's name shares that step's loads, but only while it has the name.
* A step with loads needs a name that no step with other loads has. Until it has one, it is stored as "feed (2)".
* The name of a removed step stays ticked, so the sheet has no result until the load is ticked again.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculator.sheets.bindings import RowsBinding, Texts, as_rows
from calculator.sheets.steps import Data
from calculator.sizing.paths import Changes

_LONGEST_STEM = 50  # leaves room for " (100)" in a step's name


@dataclass
class StepNames:
    """What a tab remembers of its table of steps. Rows are the form's row numbers, as text for JSON."""

    stored: dict[str, str] = field(default_factory=dict)  # by row
    sharing: list[str] = field(default_factory=list)  # rows that have loads only through another step's name


@dataclass(frozen=True)
class Renaming:
    names: StepNames
    texts: dict[str, str]  # the name fields that are stored otherwise than they were typed
    changes: Changes  # the loads' new ticks


def ticked_loads(data: Data, prefix: str = "") -> Iterator[tuple[str, Data]]:
    """Yield the path and the row of each load that acts only in some steps, in a sheet of any kind."""
    for key in ("masses", "forces", "moments"):
        for index, row in enumerate(as_rows(data.get(key))):
            if row.get("during"):
                yield f"{prefix}{key}.{index}", row
    if rail := data.get("rail"):
        yield from ticked_loads(rail, "rail.")
    for index, axis in enumerate(as_rows(data.get("axes"))):
        yield from ticked_loads(axis, f"axes.{index}.")


def typed_names(binding: RowsBinding, texts: Texts) -> dict[str, str]:
    """Return the name in each row of the table that is not blank."""
    return {str(index): row.get("name", "") for index, row in binding.filled(texts).items()}


def rename(binding: RowsBinding, texts: Texts, before: StepNames, old_rows: Collection[str], data: Data) -> Renaming:
    """Return the names to store for the typed steps, and the ticks that keep every load in its own steps.

    `old_rows` had a name when the page was loaded. Any other row is a new step, which keeps the loads that it shares.
    """
    ticks = {path: row["during"] for path, row in ticked_loads(data)}
    loads_of: defaultdict[str, set[str]] = defaultdict(set)
    for path, during in ticks.items():
        for name in filter(None, during):
            loads_of[name].add(path)
    typed = typed_names(binding, texts)
    owners = {row: name for row, name in before.stored.items() if loads_of[name] and row not in before.sharing}
    moving = {row: old for row, old in owners.items() if typed.get(row, old) != old}
    unchanged = {row: name for row, name in before.stored.items() if typed.get(row) == name}
    staying = {name for row, name in owners.items() if row not in moving}
    staying |= {name for row, name in unchanged.items() if row not in old_rows}
    freed = {*moving.values()} - staying

    taken: dict[str, set[str]] = {name: set() for name in unchanged.values()}
    taken |= {name: loads for name, loads in loads_of.items() if loads and name not in freed}
    names = dict(typed)
    for row, old in moving.items():
        names[row] = _free_name(binding, int(row), typed[row], loads_of[old], taken)
        taken[names[row]] = loads_of[old]

    changes: Changes = {}
    for path, during in ticks.items():
        new = []
        for name in during:
            new += [] if name in freed else [name]
            new += [names[row] for row, old in moving.items() if old == name]
        if new != during:
            changes[f"{path}.during"] = list(dict.fromkeys(new))
    owned = {names.get(row, old) for row, old in owners.items()}
    # A step that shared a name keeps its loads for good once no other step has that name.
    sharing = [row for row, name in names.items() if row not in owners and (name in owned or row not in unchanged)]
    sharing = [row for row in sharing if taken.get(names[row])]
    replaced = {f"{binding.path}.{row}.name": name for row, name in names.items() if name != typed[row]}
    return Renaming(StepNames(before.stored | names, sharing), replaced, changes)


def stored_as(name: str) -> str:
    """Return the sentence that explains a name which was not stored as it was typed."""
    return _("Saved as “%(name)s”, so that its loads stay with this step alone.") % {"name": name}


def _free_name(binding: RowsBinding, index: int, typed: str, loads: set[str], taken: Mapping[str, set[str]]) -> str:
    """Return the typed name if only steps with the same loads have it, and otherwise that name with a number."""
    name = stem = typed or binding.row_title(index)
    while taken.get(name, loads) != loads:
        index += 1
        name = f"{stem[:_LONGEST_STEM]} ({index})"
    return name
