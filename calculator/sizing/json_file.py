"""A saved sheet's bytes → data, refusing what would be misread in silence."""

import json
from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.sizing.errors import WHOLE_SHEET, FieldError, NotJsonError, SheetError, TooLargeError

MAX_BYTES = 256 * 1024
MAX_DEPTH = 8


class _WithRepeats(dict[str, object]):
    repeated: list[str]


def read_json(content: bytes, *, max_bytes: int = MAX_BYTES, outer_levels: int = 0) -> object:
    """Return a file's data. It may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.

    A file that holds several sheets may be larger, and deeper by the `outer_levels` around them.
    """
    if len(content) > max_bytes:
        raise TooLargeError(FieldError(WHOLE_SHEET, _("A sheet may be 256 KB at most.")))
    try:
        text = content.decode(json.detect_encoding(content))
        data = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        message = _("The text in line %(line)s is not UTF-8. Save the file as UTF-8.")
        raise NotJsonError(FieldError(WHOLE_SHEET, message % {"line": line})) from None
    except json.JSONDecodeError as error:
        message = _("This is not JSON: reading stopped at line %(line)s, column %(column)s.")
        raise NotJsonError(FieldError(WHOLE_SHEET, message % {"line": error.lineno, "column": error.colno})) from None
    except RecursionError:
        raise SheetError(_too_deep(())) from None
    if faults := list(_faults(data, (), MAX_DEPTH + outer_levels)):
        raise SheetError(*faults[:100])
    return data


def _integer(digits: str) -> float:
    # As a float, a number with hundreds of digits reaches its field's own error.
    return int(digits) if len(digits) < 19 else float(digits)


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    plain = dict(pairs)
    if len(plain) == len(pairs):
        return plain
    marked = _WithRepeats(plain)
    marked.repeated = [key for key, times in Counter(key for key, _value in pairs).items() if times > 1]
    return marked


def _faults(data: object, path: tuple[str, ...], max_depth: int) -> Iterator[FieldError]:
    if len(path) > max_depth:
        yield _too_deep(path)
        return
    if isinstance(data, _WithRepeats):
        for key in data.repeated:
            yield FieldError(".".join((*path, key)), _("This key is given twice. Keep one."))
    children = data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ()
    for name, child in children:
        if isinstance(child, dict | list):
            yield from _faults(child, (*path, str(name)), max_depth)


def _too_deep(path: tuple[str, ...]) -> FieldError:
    return FieldError(path[0] if path else WHOLE_SHEET, _("This is nested deeper than any sheet."))
