"""What all catalogue tables share, the version stamp and the change log."""

import re
import uuid
from collections.abc import Collection
from functools import cache
from typing import Any, ClassVar, Self, TypeVar

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models import F, Q, Value
from django.db.models.functions import Replace, Upper
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext
from django_stubs_ext import StrOrPromise

from catalog.fields import Lettered, ShortText, TableField
from catalog.text import as_written, fold

NBS_EDITION = "01.07.12"
NOTE_CONTEXT = "catalogue note"
DOUBTS = "doubtful_columns"
NO_DOUBT = "none"  # in that column: the note puts no figure in doubt
_NAME = re.compile(r"[A-Za-z0-9]+(?:[ ./+-][A-Za-z0-9]+)*")
_INCHES = re.compile(r"(?:[0-9]{1,2}(?:\.[0-9]+)?|(?:[0-9]+[ -])?[0-9]+/[0-9]+)?")
_M = TypeVar("_M", bound=models.Model)


class Version(models.Model):
    """One row. Its stamp is random, so a rolled-back change can never be mistaken for a later one."""

    stamp = models.CharField(max_length=32)

    def __str__(self) -> str:
        return self.stamp

    @staticmethod
    def renew() -> None:
        """Tell every process that the catalogue has changed. Writers queue on this row until they commit."""
        row = Version(pk=1, stamp=uuid.uuid4().hex)
        Version.objects.bulk_create([row], update_conflicts=True, update_fields=["stamp"], unique_fields=["id"])


class Change(models.Model):
    """One row of one table, changed once."""

    class Action(models.TextChoices):
        ADDED = "added", _("Added")
        CHANGED = "changed", _("Changed")
        RETIRED = "retired", _("Retired")
        RESTORED = "restored", _("Restored")

    UPGRADE = "(upgrade)"  # as `who`; no account can have this name

    at = models.DateTimeField(auto_now_add=True)
    who = models.CharField(max_length=200)
    source = models.CharField(max_length=200, blank=True)  # the imported file
    family = models.CharField(max_length=30)
    maker = models.CharField(max_length=30)
    designation = models.CharField(max_length=80)
    action = models.CharField(max_length=10, choices=Action)
    cells = models.JSONField(default=list)  # [column, old, new] as the export writes them

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.designation} {self.action}"


class Shipment(models.Model):
    """A shipped table as it was last loaded. A stored value that differs from it is the office's."""

    fixture = models.CharField(max_length=60, primary_key=True)
    text = models.TextField()
    row_count = models.IntegerField()  # of stored rows with an origin
    withheld = models.JSONField(default=list)  # [origin, column] of each correction that the office has yet to judge

    def __str__(self) -> str:
        return self.fixture


class StampedQuerySet(models.QuerySet[_M]):
    def update(self, **values: object) -> int:
        if "note" in values and issubclass(self.model, NotedRow):
            values.setdefault(DOUBTS, "")
        with transaction.atomic():
            Version.renew()
            return super().update(**values)


class CatalogueRow(models.Model):
    """A row of a catalogue table. Every write renews the version stamp, or workers would size with old figures."""

    family: ClassVar[str]
    fixture: ClassVar[str]
    key_columns: ClassVar[tuple[str, ...]]
    extra_columns: ClassVar[tuple[str, ...]] = ()  # stored, but not in the table's file
    ordered: ClassVar[dict[str, str]] = {}  # columns that must stay below another

    # The row's key in the fixture. It outlives a renaming, so that loading does not bring the old name back.
    origin = models.CharField(max_length=80, unique=True, null=True, editable=False)  # noqa: DJ001

    objects: ClassVar[models.Manager[Self]] = StampedQuerySet.as_manager()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        values = [value for value in map(self.value, self.key_columns) if value is not None]
        return " ".join(map(as_written, values))

    def save(self, *args: Any, **kwargs: Any) -> None:
        with transaction.atomic():
            Version.renew()
            super().save(*args, **kwargs)

    @property
    def key(self) -> tuple[object, ...]:
        """The values that identify this row in its table, without case and spacing."""
        return tuple(fold(value) if isinstance(value, str) else value for value in map(self.value, self.key_columns))

    def value(self, column: str) -> object:
        """Return the value of a column, or None if the table has no such column."""
        return getattr(self, column, None)

    def number(self, column: str) -> float | None:
        """Return the number in a column, or None if it holds none."""
        value = self.value(column)
        return value if isinstance(value, int | float) else None

    def clean(self) -> None:
        for small, large in self.ordered.items():
            lower, upper = self.number(small), self.number(large)
            if lower is not None and upper is not None and lower >= upper:
                raise ValidationError({small: _("This must be less than %(column)s.") % {"column": large}})

    @classmethod
    def filed_under(cls) -> str:
        """Return the maker in the table's address and in its log."""
        return "NBS"

    @classmethod
    def filed_as(cls) -> str:
        """Return the family in the table's address and in its log."""
        return cls.family

    def cautions(self) -> list[str]:
        """Return warnings about values that are allowed, but may be mistakes."""
        return []

    @classmethod
    def columns(cls, *, extra: bool = False) -> dict[str, TableField]:
        """Return the table's columns by name, in the order of its file."""
        fields = {field.name: field for field in cls._meta.fields if field.name not in {"id", "origin"}}
        last = ("note", DOUBTS, "edition", "retired")
        names = [name for name in fields if name not in last] + [name for name in last if name in fields]
        return {name: fields[name] for name in names if extra or name not in cls.extra_columns}

    @classmethod
    def field(cls, column: str) -> TableField:
        """Return the model field of a column."""
        field = cls._meta.get_field(column)
        assert isinstance(field, models.Field)
        return field

    def row(self, *, extra: bool = False) -> dict[str, object]:
        """Return the values by column name, ready for JSON."""
        values = {name: self.value(name) for name in _column_names(type(self), extra)}
        return {name: str(value) if isinstance(value, CatalogueRow) else value for name, value in values.items()}


@cache
def _column_names(table: type[CatalogueRow], extra: bool) -> list[str]:
    return list(table.columns(extra=extra))  # cached, because every result holds a row


class NotedRow(CatalogueRow):
    """A row with a note, and with the columns that the note puts in doubt.

    An empty `doubtful_columns` means that nobody has classed the note. Then any figure may be in doubt.
    """

    unused_columns: ClassVar[tuple[str, ...]] = ("mass_kg",)  # no check rests on these
    used_letters: ClassVar[tuple[str, ...]] = ()  # the exceptions, where `dimensions_mm` is among them
    other_doubts: ClassVar[dict[str, StrOrPromise]] = {}  # what a note may doubt besides a column, with its label

    note = models.TextField(_("Note"), blank=True, max_length=2000)
    doubtful_columns = ShortText(
        _("Figures in doubt"),
        blank=True,
        max_length=500,
        help_text=_(
            "The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. "
            "If this is empty, the note counts as a doubt about every figure."
        ),
    )

    class Meta:
        abstract = True

    @property
    def note_text(self) -> str:
        """The note in the active language. One that the office wrote or changed stays as it is."""
        return self.note and pgettext(NOTE_CONTEXT, self.note)

    @property
    def doubts(self) -> list[str]:
        """The columns in doubt. One letter of a lettered column is written like `dimensions_mm.H`."""
        return [name for name in self.doubtful_columns.split(";") if name not in ("", NO_DOUBT)]

    def note_is_aside(self, *, unused: Collection[str] = ()) -> bool:
        """Return whether the note doubts no figure that a result rests on. `unused` adds to `unused_columns`."""
        if not self.doubtful_columns:
            return not self.note
        return all(name in unused or self._is_unused(name) for name in self.doubts)

    def _is_unused(self, name: str) -> bool:
        column, _dot, letter = name.partition(".")
        if column == "dimensions_mm" and self.used_letters and letter in ("", *self.used_letters):
            return False
        return column in self.unused_columns

    def clean(self) -> None:
        super().clean()
        self.doubtful_columns = tidy_doubts(self.doubtful_columns)
        if self.doubts and not self.note:
            raise ValidationError({DOUBTS: _("Say in the note why these figures are in doubt, or empty this field.")})
        columns = {name: field for name, field in self.columns().items() if name not in ("note", DOUBTS)}
        known = [*columns, *self.other_doubts]
        for name in self.doubts:
            column, _dot, letter = name.partition(".")
            if column not in known or (letter and not isinstance(columns.get(column), Lettered)):
                message = _("“%(text)s” is none of these: %(names)s.")
                raise ValidationError({DOUBTS: message % {"text": name[:40], "names": ", ".join([NO_DOUBT, *known])}})


def tidy_doubts(text: str) -> str:
    """Return a list of doubtful columns as it is stored: sorted, in lower case and with semicolons."""
    names = set()
    for name in re.findall(r"[^\s;,]+", text):
        column, dot, letter = name.partition(".")
        names.add(column.lower() + dot + letter)
    return ";".join(sorted(names))


class Product(NotedRow):
    key_columns: ClassVar[tuple[str, ...]] = ("designation",)
    extra_columns: ClassVar[tuple[str, ...]] = ("edition", "retired")
    maker: ClassVar[str] = "NBS"
    first_edition: ClassVar[str] = NBS_EDITION
    needs_maker = False  # another maker's product has this name too

    designation = ShortText(_("Designation"))
    edition = ShortText(_("Catalogue edition"))
    retired = models.BooleanField(_("Retired"), default=False)

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(
                Upper(Replace(Replace("designation", Value(" ")), Value("-"))),
                name="%(class)s_designation",
                violation_error_message=_("Another product has this designation."),
            )
        ]

    def get_absolute_url(self) -> str:
        return reverse("catalog:product", args=[self.family, self.name])

    @property
    def name(self) -> str:
        """The designation, with the maker where another product of the family has the same one."""
        return f"{self.maker} {self.designation}" if self.needs_maker else self.designation

    def names(self) -> list[str]:
        """Return all names that are printed for the product, the designation first."""
        return [self.designation]

    @classmethod
    def stem(cls, folded: str) -> str:
        """Return a name without the options that change no figure."""
        return folded

    def version_named(self, folded: str) -> Self:
        """Return the version of this product that has this name."""
        return self

    def default_edition(self) -> str:
        """Return the edition of a product that is stored without one."""
        return self.first_edition

    @classmethod
    def filed_under(cls) -> str:
        return cls.maker

    def clean(self) -> None:
        super().clean()
        # Both become part of order codes, and the designation part of an address.
        for name in ("designation", "series"):
            if (text := self.value(name)) and not _NAME.fullmatch(str(text)):
                raise ValidationError({name: _("Use letters and digits, with one of . / - + or a space between them.")})
        if not _INCHES.fullmatch(str(self.value("inch_size") or "")):
            message = _("Write it like 1-1/4. A spreadsheet may have made a date of it: format the column as text.")
            raise ValidationError({"inch_size": message})


def below(model: str, small: str, large: str) -> models.CheckConstraint:
    """Return the database constraint that one column is less than another."""
    return models.CheckConstraint(condition=Q(**{f"{small}__lt": F(large)}), name=f"{model}_{small}")
