"""Other makers' blocks, bushings, shafts and supports, in tables where the maker is a column."""

import copy
import re
from typing import ClassVar, Self

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Value
from django.db.models.functions import Replace, Upper
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.fields import Count, Lettered, Measure, ShortText, TableField
from catalog.models.base import Product, below
from catalog.models.guides import BlockFigures
from catalog.models.shafts import BUSHING_KINDS, SHAFT_KINDS, SUPPORT_KINDS, WIDTH_LETTERS, check_bore
from catalog.text import fold

EVERY_MAKER = "OTHER"  # in place of a maker: all of a table's
NO_EDITION = "–"
MAKER_NAME = re.compile(r"(?=.{2,30}$)[A-Za-z][A-Za-z0-9]*(?:[ -][A-Za-z0-9]+)*")

# Nippon Bearing's limits by material, in °C.
_RESIN_C, _STEEL_C, _STAINLESS_C, _SEALED_STAINLESS_C = 80.0, 110.0, 140.0, 120.0
_SEALS = re.compile(r"([0-9][SGRWL]*)(UU?)")
_PRECISION_AND_FINISH = re.compile(r"((?<!O)P)?(SK|LF|SB|SC)?$")
_CLASS_AND_LENGTH = re.compile(r"(?:[FGH][4-9])?X[0-9.]+(?=(?:PD)?$)")


class MakersProduct(Product):
    """A product whose maker is data. Two makers may use one designation; the first in the catalogue keeps it bare."""

    key_columns: ClassVar[tuple[str, ...]] = ("designation", "maker")
    extra_columns: ClassVar[tuple[str, ...]] = ("maker", "edition", "retired")
    shipped_maker: ClassVar[str] = "NB"  # of the rows of a file that names none
    first_edition: ClassVar[str] = "No. 172S"
    needs_maker = True  # until the snapshot has seen that nothing earlier has its name

    maker = ShortText(_("Maker"), max_length=30, default="NB")

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(
                Upper("maker"),
                Upper(Replace(Replace("designation", Value(" ")), Value("-"))),
                name="%(class)s_designation",
                violation_error_message=_("Another product has this designation."),
            )
        ]

    def __str__(self) -> str:
        return str(self.designation)

    @classmethod
    def filed_under(cls) -> str:
        return cls.shipped_maker

    @classmethod
    def columns(cls, *, extra: bool = False) -> dict[str, TableField]:
        columns = super().columns(extra=extra)
        return dict(sorted(columns.items(), key=lambda column: column[0] != "maker"))

    def default_edition(self) -> str:
        return self.first_edition if self.maker == self.shipped_maker else NO_EDITION

    def clean(self) -> None:
        super().clean()
        if not MAKER_NAME.fullmatch(self.maker) or fold(self.maker) in self.reserved_makers():
            message = _("Give the maker's name in letters and digits. These names are taken: %(names)s.")
            raise ValidationError({"maker": message % {"names": ", ".join(self.reserved_makers())}})

    @classmethod
    def reserved_makers(cls) -> tuple[str, ...]:
        return "NBS", EVERY_MAKER


class MakersBlock(MakersProduct, BlockFigures):
    family, fixture, shipped_maker = "blocks", "other_blocks", EVERY_MAKER
    extra_columns = ("edition", "retired")

    maker = ShortText(_("Maker"), max_length=30)
    source = ShortText(_("Source"), max_length=200, blank=True)

    class Meta(MakersProduct.Meta):
        verbose_name, verbose_name_plural = _("Another maker's block"), _("Other makers' blocks")

    @classmethod
    def reserved_makers(cls) -> tuple[str, ...]:
        return *super().reserved_makers(), "NB"  # its blocks have their own table


class OtherBushing(MakersProduct):
    """One row holds the ratings of all the versions of a bushing."""

    family, fixture = "bushings", "nb_bushings"
    unused_columns = ("mass_kg", "ball_rows", "tolerances_um", "dimensions_mm")
    used_letters = WIDTH_LETTERS
    ordered = {"shaft_diameter_mm": "outer_diameter_mm"}
    VERSIONS = (
        "steel_cage_designation",
        "resin_cage_designation",
        "stainless_designation",
        "stainless_resin_designation",
        "self_aligning_designation",
    )

    series = ShortText(_("Series"))
    kind = ShortText(_("Kind"), choices=BUSHING_KINDS)
    open = models.BooleanField(_("Open type"))
    self_aligning = models.BooleanField(_("Self-aligning"))
    seal_suffix = ShortText(_("Suffix for seals"), blank=True)
    shaft_diameter_mm = Measure(_("Shaft diameter"), least=1)
    outer_diameter_mm = Measure(_("Outer diameter"), null=True)
    length_mm = Measure(_("Length"))
    ball_rows = Count(_("Ball rows"), null=True)
    opening_angle_deg = Measure(_("Opening angle"), null=True, most=180)
    dynamic_rating_n = Measure(_("Dynamic rating C"), least=1)
    static_rating_n = Measure(_("Static rating C0"), least=1)
    mass_kg = Measure(_("Mass"), null=True)
    inch_size = ShortText(_("Size in inches"), blank=True)
    build = ShortText(
        _("Build"),
        blank=True,
        choices=[
            ("single", pgettext_lazy("bushing build", "single")),
            ("long", pgettext_lazy("bushing build", "long")),
            ("double", pgettext_lazy("bushing build", "double")),
            ("triple", pgettext_lazy("bushing build", "triple")),
        ],
    )
    adjustable = models.BooleanField(_("Adjustable clearance"), default=False)
    flange_shape = ShortText(
        _("Flange shape"),
        blank=True,
        choices=[
            ("round", pgettext_lazy("flange", "round")),
            ("square", pgettext_lazy("flange", "square")),
            ("two flats", pgettext_lazy("flange", "two flats")),
        ],
    )
    flange_position = ShortText(
        _("Flange position"),
        blank=True,
        choices=[
            ("end", pgettext_lazy("flange", "at the end")),
            ("pilot", pgettext_lazy("flange", "behind a pilot")),
            ("centre", pgettext_lazy("flange", "in the centre")),
            ("intermediate", pgettext_lazy("flange", "intermediate")),
        ],
    )
    static_moment_nm = Measure(_("Static moment M0"), null=True)
    moment_factor_per_mm = Measure(_("Moment factor E1"), null=True, most=10)
    lift_off_rating_ratio = Measure(_("Lift-off rating ratio"), null=True, least=0.05, most=5)
    max_temperature_c = Measure(_("Highest temperature"), most=1000)
    max_speed_m_s = Measure(_("Top speed"), null=True, most=100)
    steel_cage_designation = ShortText(_("With a steel cage"), blank=True)
    resin_cage_designation = ShortText(_("With a resin cage"), blank=True)
    stainless_designation = ShortText(_("Stainless, with a stainless cage"), blank=True)
    stainless_resin_designation = ShortText(_("Stainless, with a resin cage"), blank=True)
    self_aligning_designation = ShortText(_("Self-aligning version"), blank=True)
    dimensions_mm = Lettered(_("Dimensions"))
    tolerances_um = Lettered(_("Tolerances"))

    version = ""  # the column of VERSIONS that a copy stands for
    order_suffix = ""  # the precision and finish that a copy was called with

    class Meta(MakersProduct.Meta):
        verbose_name, verbose_name_plural = _("Another maker's bushing"), _("Other makers' bushings")
        constraints = [
            *MakersProduct.Meta.constraints,
            below("otherbushing", "shaft_diameter_mm", "outer_diameter_mm"),
        ]

    @property
    def stainless(self) -> bool:
        names = self.stainless_designation, self.stainless_resin_designation
        return self.version.startswith("stainless") or self.designation in names

    @property
    def topball(self) -> bool:
        return self.maker == "NB" and self.series.startswith(("TK", "TW"))

    def _versions(self) -> dict[str, str]:
        return {column: str(name) for column in self.VERSIONS if (name := self.value(column))}

    def names(self) -> list[str]:
        printed = [self.designation, *self._versions().values()]
        sealed = [_with_seals(name, self.seal_suffix) for name in printed if self.seal_suffix]
        return list(dict.fromkeys([*printed, *sealed]))

    @classmethod
    def stem(cls, folded: str) -> str:
        return _PRECISION_AND_FINISH.sub("", _SEALS.sub(r"\1", folded), count=1)

    def version_named(self, folded: str) -> Self:
        """A copy with the version's designation and temperature limit."""
        stem, version = self.stem(folded), copy.copy(self)
        printed = self._versions()
        version.version = next((column for column, name in printed.items() if self.stem(fold(name)) == stem), "")
        version.designation = printed.get(version.version, self.designation)
        if self.seal_suffix and (seals := _SEALS.search(folded)):
            version.designation = _with_seals(version.designation, seals[2])
        if (ending := _PRECISION_AND_FINISH.search(folded)) and not fold(version.designation).endswith(ending[0]):
            version.order_suffix = "".join(f"-{word}" for word in ending.groups() if word)
        version.self_aligning |= version.version == "self_aligning_designation"
        if self.maker == "NB" and version.version:
            version.max_temperature_c = version._limit_c(self)
        return version

    def _limit_c(self, row: Self) -> float:
        """The row's own limit is that of its first designation, and the office may have changed it."""
        is_first = row.value(self.version) == row.designation
        if self.version == "stainless_designation" and "U" in self.designation:
            return min(row.max_temperature_c, _SEALED_STAINLESS_C) if is_first else _SEALED_STAINLESS_C
        limits_c = {"steel_cage_designation": _STEEL_C, "stainless_designation": _STAINLESS_C}
        return row.max_temperature_c if is_first else limits_c.get(self.version, _RESIN_C)


def _with_seals(name: str, suffix: str) -> str:
    head, hyphen, tail = name.partition("-")
    return name if head.endswith(suffix) else f"{head}{suffix}{hyphen}{tail}"


class OtherShaft(MakersProduct):
    family, fixture = "shafts", "nb_shafts"
    unused_columns = ("mass_kg_per_m",)
    ordered = {"inner_diameter_mm": "diameter_mm", "min_length_mm": "max_length_mm"}

    series = ShortText(_("Series"))
    kind = ShortText(_("Kind"), choices=SHAFT_KINDS)
    steel = ShortText(_("Steel"))
    stainless = models.BooleanField(_("Stainless"))
    chromed = models.BooleanField(_("Chromed"))
    diameter_mm = Measure(_("Diameter"), least=1)
    inch_size = ShortText(_("Size in inches"), blank=True)
    inner_diameter_mm = Measure(_("Inner diameter"), null=True)
    tolerance_class = ShortText(_("Tolerance class"))
    hardness_min_hrc = Measure(_("Least hardness"), least=40, most=75)
    max_roughness_ra_um = Measure(_("Roughness Ra"), null=True)
    mass_kg_per_m = Measure(_("Mass per metre"), null=True)
    min_length_mm = Measure(_("Shortest piece"), null=True, least=1)
    max_length_mm = Measure(_("Longest piece"), null=True, least=1)
    hole_pitch_mm = Measure(_("Pitch of the tapped holes"), null=True, least=1)
    thread = ShortText(_("Thread"), blank=True)
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(MakersProduct.Meta):
        verbose_name, verbose_name_plural = _("Another maker's shaft"), _("Other makers' shafts")
        constraints = [*MakersProduct.Meta.constraints, below("othershaft", "inner_diameter_mm", "diameter_mm")]

    def clean(self) -> None:
        super().clean()
        check_bore(self.kind, self.inner_diameter_mm)

    @classmethod
    def stem(cls, folded: str) -> str:
        """SNS25h5×576 is an SNS25."""
        return _CLASS_AND_LENGTH.sub("", folded)


class OtherShaftSupport(MakersProduct):
    family, fixture = "shaft_supports", "nb_shaft_supports"

    series = ShortText(_("Series"))
    kind = ShortText(_("Kind"), choices=[*SUPPORT_KINDS, ("flanged end support", _("flanged end support"))])
    shaft_diameter_mm = Measure(_("Shaft diameter"), least=1)
    inch_size = ShortText(_("Size in inches"), blank=True)
    centre_height_mm = Measure(_("Centre height"), null=True)
    max_length_mm = Measure(_("Longest piece"), null=True, least=1)
    mass_kg = Measure(_("Mass"), null=True)
    mass_kg_per_m = Measure(_("Mass per metre"), null=True)
    material = ShortText(_("Material"), blank=True)
    mounting_bolt = ShortText(_("Bolt"), blank=True)
    matching_unit = ShortText(_("Matching unit"), blank=True)
    matching_shaft = ShortText(_("Matching shaft"), blank=True)
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(MakersProduct.Meta):
        verbose_name, verbose_name_plural = _("Another maker's shaft support"), _("Other makers' shaft supports")
