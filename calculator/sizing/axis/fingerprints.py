"""The fingerprints in an axis sheet's `link`: what the rails gave when the screw last took it over.

A cycle is recorded by what it means to a screw, so that cutting it into other steps changes nothing.
"""

import hashlib
import json
from collections.abc import Mapping
from math import ceil, isclose
from typing import Any

Group = Mapping[str, Any]
# Less than this is rounding, or another way of working the same cycle out.
_ALIKE = 0.002
_PEAKS = ("requirements.max_static_load_n", "drive.top_speed_m_min", "drive.moving_mass_kg")


def of(name: str, values: Group) -> str | None:
    """Return the fingerprint of a group. Lengths need none: each is checked against the stroke."""
    if name == "cycle":
        return " ".join(f"{figure:.6g}" for figure in meaning(values))
    return None if name == "lengths" else _hashed(values)


def meaning(values: Group) -> list[float]:
    """Return the peaks, then the mean speed, cubic mean load, RMS load, largest load and hardest acceleration."""
    steps = [step for step in values.get("cycle") or () if isinstance(step, dict)]
    load, speed, share, acceleration = (
        [_size(step.get(key)) for step in steps] for key in ("load_n", "speed_m_min", "q_percent", "acceleration_m_s2")
    )
    travel = [v * q / 100 for v, q in zip(speed, share, strict=True)]
    return [
        *(_size(values.get(path)) for path in _PEAKS),
        sum(travel),
        (sum(f**3 * way for f, way in zip(load, travel, strict=True)) / (sum(travel) or 1)) ** (1 / 3),
        sum(f**2 * q / 100 for f, q in zip(load, share, strict=True)) ** 0.5,
        max(load, default=0),
        max(acceleration, default=0),
    ]


def alike(name: str, one: Group, other: Group) -> bool:
    """Return whether two states of a group mean the same to a screw."""
    return _close(meaning(one), meaning(other)) if name == "cycle" else one == other


def is_current(name: str, fingerprint: str, *, own: Group, now: Group, stroke_mm: float) -> bool:
    """Return whether a group still follows the rails. `own` is as the screw has it, `now` as the rails give it."""
    if name == "lengths":
        # The first release wrote in lengths that followed from the stroke alone.
        free_mm = 10 * ceil((stroke_mm + 150) / 10)
        return fingerprint == _hashed({"mounting.free_length_mm": free_mm, "screw.total_length_mm": free_mm + 120})
    if alike(name, own, now) or fingerprint == _hashed(now):
        return True
    if name != "cycle":
        return False
    if " " in fingerprint:
        return _close(_figures(fingerprint), meaning(now))
    # The first release's hash of a cycle tells only whether the screw still has those very steps. If it has steps of
    # its own, they stand as long as they ask no less than the rails.
    pairs = zip(meaning(own), meaning(now), strict=True)
    return fingerprint != _hashed(own) and all(have >= (1 - _ALIKE) * need for have, need in pairs)


def _close(one: list[float], other: list[float]) -> bool:
    return len(one) == len(other) and all(isclose(a, b, rel_tol=_ALIKE) for a, b in zip(one, other, strict=True))


def _figures(fingerprint: str) -> list[float]:
    try:
        return [float(word) for word in fingerprint.split()]
    except ValueError:
        return []


def _size(value: object) -> float:
    """A draft may hold text where a number belongs."""
    return abs(value) if isinstance(value, int | float) and abs(value) < 1e15 else 0.0


def _hashed(values: Group) -> str:
    """As the first release wrote it: never change this. The steps' names are left out, since they are translated."""
    steps = [{key: value for key, value in step.items() if key != "name"} for step in values.get("cycle") or ()]
    # The form and the database may each turn 15.0 into 15.
    text = json.dumps(json.loads(json.dumps({**values, "cycle": steps}), parse_int=float), sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:12]
