"""Column types whose limits hold in forms, in imports and in the database alike."""

import json
import math
from collections.abc import Sequence
from typing import Any, Never, TypeAlias, TypedDict, TypeVar, Unpack

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from common.formats import exact

NUMBER = r"[1-9][0-9]{0,2}(\.[0-9]+)?"

_ST = TypeVar("_ST", contravariant=True)
_GT = TypeVar("_GT", covariant=True)


TableField: TypeAlias = "models.Field[Never, object]"
Letters = dict[str, Any]  # numbers, words or lists of them, by the letter of a drawing


class _FieldOptions(TypedDict, total=False):
    null: bool
    blank: bool
    default: object
    help_text: StrOrPromise
    choices: Sequence[tuple[str, StrOrPromise]]
    validators: Sequence[RegexValidator]


class _Bounded(models.Field[_ST, _GT]):
    """A number within limits. The upper one also keeps out NaN, which PostgreSQL sorts above every number."""

    least: float
    most: float

    def __init__(
        self,
        verbose_name: StrOrPromise,
        *,
        least: float | None = None,
        most: float | None = None,
        **options: Unpack[_FieldOptions],
    ) -> None:
        self.least = self.least if least is None else least
        self.most = self.most if most is None else most
        options.setdefault("blank", options.get("null", False))
        super().__init__(verbose_name, **options)

    def deconstruct(self) -> tuple[str, str, Sequence[object], dict[str, object]]:
        name, path, args, kwargs = super().deconstruct()
        return name, path, args, {**kwargs, "least": self.least, "most": self.most}

    def db_check(self, connection: BaseDatabaseWrapper) -> str:
        return f"{connection.ops.quote_name(str(self.column))} BETWEEN {self.least} AND {self.most}"

    def validate(self, value: float | None, model_instance: models.Model | None) -> None:
        super().validate(value, model_instance)
        if value is not None and not self.least <= value <= self.most:
            limits = {"least": exact(self.least), "most": exact(self.most)}
            raise ValidationError(_("Give a number from %(least)s to %(most)s.") % limits)


class Measure(_Bounded[_ST, _GT], models.FloatField[_ST, _GT]):
    """A number, above zero unless `least` says otherwise."""

    least, most = 0.0001, 100_000_000


class Count(_Bounded[_ST, _GT], models.IntegerField[_ST, _GT]):
    least, most = 1, 999


class ShortText(models.CharField[_ST, _GT]):
    """A short text: never empty unless `blank`, and one of its `choices` if it has any."""

    def __init__(self, verbose_name: StrOrPromise, *, max_length: int = 60, **options: Unpack[_FieldOptions]) -> None:
        super().__init__(verbose_name, max_length=max_length, **options)

    def db_check(self, connection: BaseDatabaseWrapper) -> str | None:
        column = connection.ops.quote_name(str(self.column))
        if self.choices:
            values = [value for value, _label in self.flatchoices] + [""] * self.blank
            return "{} IN ({})".format(column, ", ".join("'{}'".format(value.replace("'", "''")) for value in values))
        return None if self.blank else f"{column} <> ''"


Text = ShortText  # the name that released migrations use


def list_of(pattern: str, message: StrOrPromise) -> RegexValidator:
    """Return a validator for a text that lists values with semicolons between them."""
    return RegexValidator(rf"\A{pattern}(;{pattern})*\Z", message)


def figures_in(text: str, separator: str = ";") -> tuple[float, ...]:
    """Return the numbers that a text lists."""
    return tuple(map(float, text.split(separator))) if text else ()


class Lettered(models.Field[Letters, Letters]):
    """Figures under the letters of the catalogue's drawing. Stored as text, because jsonb would reorder them."""

    def __init__(self, verbose_name: StrOrPromise, *, blank: bool = True, default: object = dict) -> None:
        super().__init__(verbose_name, blank=blank, default=default)

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str, *_context: object) -> object:
        return json.loads(value)

    def get_prep_value(self, value: object) -> str:
        return json.dumps(value or {}, separators=(",", ":"), ensure_ascii=False, allow_nan=False)

    def value_to_string(self, obj: models.Model) -> str:
        return self.get_prep_value(self.value_from_object(obj))

    def to_python(self, value: object) -> Letters:
        try:
            figures = json.loads(value or "{}") if isinstance(value, str) else {} if value is None else value
        except (ValueError, RecursionError):
            figures = None
        if not isinstance(figures, dict) or not all(_is_word(k) and _is_figure(v) for k, v in figures.items()):
            raise ValidationError(_('Write letters and figures as JSON, like {"L1":31.5,"S1":"M6"}.'))
        return figures


def _is_word(value: object) -> bool:
    return isinstance(value, str) and 0 < len(value) <= 60 and value.isprintable()


def _is_figure(value: object, depth: int = 2) -> bool:
    if isinstance(value, list):
        return depth > 0 and 0 < len(value) <= 10 and all(_is_figure(item, depth - 1) for item in value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return abs(value) < 1e6 and math.isfinite(value)
    return _is_word(value)
