"""Dotted paths into a sheet's data, the same ones that errors name."""

from typing import Any

_MOST_PARTS = 3  # a list of parts, such as a machine's axes, grows as far as a path into it needs
# A sheet as JSON data, or a part of one. It may be unfinished or wrong, so no schema can type it.
SheetData = dict[str, Any]
Changes = dict[str, Any]  # the new values by their paths

_NESTED = (dict, list)


def value_at(data: object, path: str) -> Any:
    """Return the value at a path, or None where it leads nowhere."""
    for name in filter(None, path.split(".")):
        if isinstance(data, list) and name.isdecimal() and int(name) < len(data):
            data = data[int(name)]
        elif isinstance(data, dict):
            data = data.get(name)
        else:
            return None
    return data


def number_at(data: SheetData, path: str) -> float | None:
    """Return the number at `path`, or None for anything that is not safe to calculate with."""
    value = value_at(data, path)
    return value if isinstance(value, int | float) and abs(value) < 1e15 else None


def copied(data: Any) -> Any:
    """Return a deep copy of JSON data, much quicker than `copy.deepcopy`."""
    if isinstance(data, dict):
        return {key: copied(value) if isinstance(value, _NESTED) else value for key, value in data.items()}
    return [copied(value) for value in data] if isinstance(data, list) else data


def with_changes(data: SheetData, changes: Changes) -> SheetData:
    """Return a copy with each path set to its value. None removes the key."""
    copy: SheetData = copied(data)
    for path, value in changes.items():
        *parents, last = path.split(".")
        place: Any = copy
        for name, following in zip(parents, [*parents[1:], last], strict=False):
            if isinstance(place, list):
                place += [{} for _missing in range(len(place), min(int(name) + 1, _MOST_PARTS))]
                place = place[int(name)]
            else:
                if place.get(name) is None:  # null is a blank
                    place[name] = [] if following.isdecimal() else {}
                place = place[name]
        if isinstance(place, list):  # an item keeps its place, so that the other paths still hold
            place[int(last)] = copied(value)
        elif value is None:
            place.pop(last, None)
        else:
            place[last] = copied(value)
    return copy
