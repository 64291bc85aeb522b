"""A motor's curve as datasheets print it: in rows or in columns, with units in the headings or below them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from calculator.sheets.bindings import RowsBinding
from calculator.sheets.pasting.layouts import ListRows
from calculator.sheets.pasting.table import Row, is_numeric
from calculator.sheets.phrases.quantities import without_accents
from common import numbers

# In the order in which they are tried: "continuous torque" holds "torque".
_WORDS = {
    "continuous_nm": re.compile(r"\b(cont|rated|nominal|s1\b|mc\b)"),
    "torque_nm": re.compile(r"\b(torque|peak|pull|coppia|picco|par\b|pico|drehmoment|m$|t$)"),
    "speed_rpm": re.compile(r"\b(speed|freq|frec|pulse|velocit|velocid|drehzahl|n$)"),
}
_SHARED = re.compile(r"(?i)\b(?:torque|coppia|speed|in|en|max|pull|out|peak|rated|continuous)\b")
_BRACKETS = re.compile(r"(.*?)[\[(](.*)[\])]")


def is_curve(binding: RowsBinding) -> bool:
    """Return whether the list is a motor's curve."""
    return binding.path.endswith(".torque_curve")


def as_table(rows: list[Row]) -> list[Row]:
    """Return the points one in each row, under headings that `split_headings` knows. Other text stays as it is."""
    if all(len(row) == 1 for row in rows):
        rows = _split([row[0] for row in rows])
    filled = [row for row in rows if any(row)]
    if len(filled) > 1 and all(len(row) > 2 and is_numeric(row[2]) and not is_numeric(row[0]) for row in filled):
        rows = filled = [list(column) for column in zip_longest(*filled, fillvalue="")]
    above = [row for row in filled[: _first_point(filled)] if sum(map(bool, row)) > 1]
    if not above or len(above) > 2:
        return rows
    # Units may stand in a second row.
    parts = zip_longest(*above, fillvalue="")
    headings = [_heading(f"{name} ({unit[0].strip('[]()')})" if any(unit) else name) for name, *unit in parts]
    return [headings, *rows[rows.index(above[-1]) + 1 :]]


def readings(pasted: ListRows) -> Iterator[ListRows]:
    """Yield the rows as they are. Pulse rates are yielded once for each usual number of pulses in a turn."""
    speeds = [row.get("speed_rpm", "") for row in pasted.rows]
    if not (is_curve(pasted.binding) and any(map(numbers.is_pulse_rate, speeds))):
        yield pasted
        return
    for count in numbers.PULSES_PER_TURN:
        rows = [
            row | {"speed_rpm": f"{speed} @ {count}/rev"} if numbers.is_pulse_rate(speed) else row
            for row, speed in zip(pasted.rows, speeds, strict=True)
        ]
        yield replace(pasted, rows=rows, is_certain=False)


def _split(lines: list[str]) -> list[Row]:
    """Text from a PDF has spaces between its columns, and a CSV file has commas beside decimal points."""
    points = [line for line in lines if is_numeric(line)]
    for delimiter, fits in (
        (r"\s*,\s*", r"[0-9.]+(,\s*[0-9]*\.?[0-9]+){1,2}"),
        (r"\s+", r"[0-9.,]+(\s+[0-9.,]+){1,2}"),
    ):
        # Without a decimal mark, "1,5" or "1 500" may be one number.
        has_decimals = any(re.search("[.,]", re.sub(delimiter, "", line)) for line in points)
        if len(points) > 1 and has_decimals and all(re.fullmatch(fits, line) for line in points):
            return [re.split(delimiter, re.sub(r"\s+(?=[\[(])", "", line)) for line in lines]
    return [[line] for line in lines]


def _first_point(rows: list[Row]) -> int:
    return next((place for place, row in enumerate(rows) if sum(map(is_numeric, row)) > 1), 0)


def _heading(text: str) -> str:
    """Return a heading as "key (unit)", or unchanged if any word that may be a unit is not understood."""
    text = " ".join(text[:100].split())
    if bracketed := _BRACKETS.fullmatch(text):
        name, unit = bracketed[1].strip(), bracketed[2]
    else:
        starts = [0, *(found.end() for found in re.finditer("[ ,/_]+", text))]
        start = next((start for start in starts if _key_by_unit(text[start:])), len(text))
        name, unit = text[:start].strip(" ,/_"), text[start:]
        words = re.findall(r"[^\W_]+", without_accents(name))
        if not unit and not all(_key_by_name(word) or _SHARED.fullmatch(word) for word in words):
            return text
    key = _key_by_name(without_accents(name)) if name else _key_by_unit(unit)
    return f"{key} ({unit})" if key else text


def _key_by_name(name: str) -> str:
    return next((key for key, words in _WORDS.items() if words.search(name)), "")


def _key_by_unit(unit: str) -> str:
    if numbers.has_unit(f"1 {unit}", "rpm") or numbers.is_pulse_rate(f"1 {unit}"):
        return "speed_rpm"
    return "torque_nm" if numbers.has_unit(f"1 {unit}", "N·m") else ""
