"""Dotted paths into a sheet's data, the same ones that errors name."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any


def value_at(data: Any, path: str) -> Any:
    """None where the path leads nowhere."""
    for name in filter(None, path.split(".")):
        if isinstance(data, list) and name.isdecimal() and int(name) < len(data):
            data = data[int(name)]
        elif isinstance(data, dict):
            data = data.get(name)
        else:
            return None
    return data


def with_changes(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy with each path set to its value. None removes the key."""
    copy = deepcopy(dict(data))
    for path, value in changes.items():
        *parents, last = path.split(".")
        place: Any = copy
        for name in parents:
            place = place[int(name)] if isinstance(place, list) else place.setdefault(name, {})
        if value is None:
            place.pop(last, None)
        else:
            place[last] = deepcopy(value)
    return copy
