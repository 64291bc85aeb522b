"""The one validation: data → a typed sheet, or errors that name the field and say what to type."""

import difflib
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from django.utils.translation import gettext as _
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calculator.sizing import kinds
from calculator.sizing.errors import WHOLE_SHEET, FieldError, SheetError
from calculator.sizing.schema import BY_NAME, BY_RATINGS, FORMAT, SMALLEST, Section, section_at
from calculator.sizing.sheet import Sheet
from common.formats import exact

MAX_ERRORS = 1000
S = TypeVar("S", bound=Section)


def validate(data: object) -> Sheet:
    """Return the typed sheet of JSON data, or raise a `SheetError`."""
    if not isinstance(data, dict):
        raise SheetError(FieldError(WHOLE_SHEET, _("A sheet is a JSON object, in curly brackets.")))
    version = data.get("format")
    if isinstance(version, int | float) and version > FORMAT:
        message = _(
            "This sheet is in a newer format than this version can read (format %(format)s). Update the program."
        )
        raise SheetError(FieldError("format", message % {"format": FORMAT}))
    kind = data.get("kind")
    if kind not in kinds.NAMES:
        raise SheetError(FieldError("kind", _("Give one of: %(choices)s.") % {"choices": ", ".join(kinds.NAMES)}))
    schema = kinds.get(kind).sheet
    try:
        return validate_section(schema, data)
    except SheetError as error:
        raise error.naming(lambda path: schema.part_at(data, path)) from None


def refuse_unoffered(kind: str) -> None:
    """Raise an error if new sheets of this kind are not taken here."""
    if not kinds.is_offered(kind):
        message = _("This kind of sheet is not offered here. Give one of: %(choices)s.")
        raise SheetError(FieldError("kind", message % {"choices": ", ".join(each.name for each in kinds.offered())}))


def validate_section(schema: type[S], data: object) -> S:
    """Return the data as this schema, or raise a `SheetError`."""
    try:
        return schema.model_validate(data)
    except ValidationError as error:
        details = error.errors(include_url=False)[:MAX_ERRORS]
        raise SheetError(*(found for detail in details for found in _explain(schema, detail))) from None


def _explain(schema: type[Section], detail: ErrorDetails) -> Iterator[FieldError]:
    path = [str(part) for part in detail["loc"] if part not in (BY_NAME, BY_RATINGS)]
    if detail["type"] == "problems":
        for problem in detail["ctx"]["problems"]:
            yield FieldError(".".join([*path, problem.field]), problem.message)
    elif detail["type"] == "extra_forbidden":
        yield FieldError(".".join(path), _unknown_key(section_at(schema, ".".join(path[:-1])), path[-1]))
    else:
        yield FieldError(".".join(path) or WHOLE_SHEET, message_for(detail))


def _unknown_key(section: type[Section] | None, key: str) -> str:
    known = list(section.model_fields) if section else []
    typed = key[:40].strip().lower()
    # A key without its unit (l1, speed) is the commonest slip, and too short to look like the full key.
    nearest = [name for name in known if name.startswith(f"{typed}_")] or difflib.get_close_matches(
        typed, known, 1, 0.5
    )
    if nearest:
        return _("Unknown key. Did you mean “%(key)s”?") % {"key": nearest[0]}
    return _("Unknown key. The keys here are: %(keys)s.") % {"keys": ", ".join(known)}


def message_for(detail: Mapping[str, Any]) -> str:
    """Return one of pydantic's errors in plain words."""
    context: dict[str, Any] = detail.get("ctx", {})
    match detail["type"]:
        case "missing":
            return _("This value is needed.")
        case _ if detail.get("input", "") is None:
            return _("Give a value in place of null, or leave the key out.")
        case "greater_than_equal" if context["ge"] == SMALLEST and detail["input"] <= 0:
            return _("Give a number above 0.")
        case "greater_than_equal":
            return _("Give %(limit)s or more.") % {"limit": exact(context["ge"])}
        case "less_than_equal":
            return _("Give %(limit)s or less.") % {"limit": exact(context["le"])}
        case "finite_number":
            return _("Give a finite number.")
        case "float_type":
            return _("Give a number, without quotation marks.")
        case "int_type" | "int_parsing":
            return _("Give a whole number.")
        case "bool_type" | "bool_parsing":
            return _("Give true or false.")
        case "literal_error":
            choices = context["expected"].replace(" or ", ", ").replace("'", "")
            return _("Give one of: %(choices)s.") % {"choices": choices}
        case "string_type" | "string_unicode":
            return _("Give text, in quotation marks.")
        case "string_too_long" | "too_long" if isinstance(detail.get("input"), str):
            return _("Use at most %(limit)s characters.") % {"limit": context["max_length"]}
        case "unprintable":
            return _("Remove the control characters from this text.")
        case "string_too_short" | "too_short" if isinstance(detail.get("input"), str):
            return _("This value is needed.")
        case "too_long":
            return _("Give at most %(limit)s rows.") % {"limit": context["max_length"]}
        case "too_short":
            return _("Give at least one row.")
        case "list_type":
            return _("Give a list, in square brackets.")
        case "model_type" | "dict_type":
            return _("Give an object, in curly brackets.")
    return _("This value cannot be used here.")
