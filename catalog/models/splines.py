"""Nippon Bearing's ball splines and rotary bushings: what slides and turns on one shaft."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.fields import Count, Lettered, Measure, ShortText, list_of
from catalog.models.base import Product, below

_EDITION = "No. 172S"
_SHAPES = [
    ("cylindrical", pgettext_lazy("shape", "cylindrical")),
    ("flanged", pgettext_lazy("shape", "flanged")),
    ("block", pgettext_lazy("shape", "block")),
]
# Columns that hold a shaft's section, in the order of the file.
SECTION = ("shaft_root_diameter_mm", "shaft_i_mm4", "shaft_z_mm3", "shaft_ip_mm4", "shaft_zp_mm3")


def _require(row: Product, *names: str) -> None:
    if empty := [name for name in names if row.value(name) is None]:
        raise ValidationError(dict.fromkeys(empty, _("A product of this kind cannot be sized without this figure.")))


class Spline(Product):
    """A nut, with the figures of its solid, ground shaft."""

    family, maker, fixture, first_edition = "splines", "NB", "nb_splines", _EDITION
    unused_columns = ("mass_kg", "dimensions_mm")
    ordered = {"shaft_root_diameter_mm": "shaft_diameter_mm", "shaft_diameter_mm": "outer_diameter_mm"}

    series = ShortText(_("Series"))
    kind = ShortText(
        _("Kind"),
        choices=[
            ("spline", _("ball spline")),
            ("rotary", _("rotary ball spline")),
            ("stroke", _("stroke ball spline")),
        ],
    )
    shape = ShortText(_("Shape"), choices=_SHAPES)
    size = ShortText(_("Size"))
    stainless = models.BooleanField(_("Stainless"))
    shaft_diameter_mm = Measure(_("Shaft diameter"), least=1)
    outer_diameter_mm = Measure(_("Outer diameter"), null=True)
    length_mm = Measure(_("Length"))
    flange_diameter_mm = Measure(_("Flange diameter"), null=True)
    bolt_circle_mm = Measure(_("Bolt circle"), null=True)
    dynamic_rating_n = Measure(_("Dynamic rating C"), least=1)
    static_rating_n = Measure(_("Static rating C0"), least=1)
    dynamic_torque_nm = Measure(_("Dynamic torque rating CT"))
    static_torque_nm = Measure(_("Static torque rating C0T"))
    moment_single_nm = Measure(_("Permitted moment, one nut"))
    moment_pair_nm = Measure(_("Permitted moment, two touching"), null=True)
    moment_factor_single_per_mm = Measure(_("Moment factor E, one"), null=True, most=100)
    moment_factor_pair_per_mm = Measure(_("Moment factor E, two touching"), null=True, most=100)
    bearing_dynamic_rating_n = Measure(_("Crossed rollers' dynamic rating CR"), null=True, least=1)
    bearing_static_rating_n = Measure(_("Crossed rollers' static rating C0R"), null=True, least=1)
    max_speed_rpm = Measure(_("Top rotation speed"), null=True, least=1)
    max_stroke_mm = Measure(_("Longest stroke"), null=True)
    shaft_root_diameter_mm = Measure(_("Shaft's root diameter"), null=True)
    shaft_i_mm4 = Measure(_("Second moment of area I"), null=True)
    shaft_z_mm3 = Measure(_("Section modulus Z"), null=True)
    shaft_ip_mm4 = Measure(_("Polar moment of area Ip"), null=True)
    shaft_zp_mm3 = Measure(_("Polar section modulus Zp"), null=True)
    mass_kg = Measure(_("Mass"))
    shaft_mass_kg_per_m = Measure(_("Shaft's mass per metre"))
    max_shaft_length_mm = Measure(_("Longest shaft"), least=1)
    max_temperature_c = Measure(_("Highest temperature"), most=1000)
    preload_classes = ShortText(
        _("Preload classes"),
        validators=[list_of("(standard|T1|T2)", _("Give standard, T1 or T2, with semicolons between them."))],
    )
    precision_classes = ShortText(
        _("Precision classes"), validators=[list_of("(high|P)", _("Give high or P, with a semicolon between them."))]
    )
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Ball spline"), _("Ball splines")
        constraints = [
            *Product.Meta.constraints,
            below("spline", "shaft_root_diameter_mm", "shaft_diameter_mm"),
            below("spline", "shaft_diameter_mm", "outer_diameter_mm"),
        ]

    def clean(self) -> None:
        super().clean()
        if self.kind == "spline" or any(self.value(name) for name in SECTION):
            _require(self, *SECTION)
        if self.kind == "rotary":
            _require(self, "outer_diameter_mm", "bearing_dynamic_rating_n", "bearing_static_rating_n", "max_speed_rpm")
        if self.kind == "stroke":
            _require(self, "max_stroke_mm")

    def lacks(self, *, preload: str, precision: str) -> list[str]:
        """Return those of these classes that the spline is not made in."""
        asked = ((preload, self.preload_classes), (precision, self.precision_classes))
        return [name for name, listed in asked if name not in listed.split(";")]


class RotaryBushing(Product):
    family, maker, fixture, first_edition = "rotary_bushings", "NB", "nb_rotary_bushings", _EDITION
    unused_columns = ("mass_kg", "flange_diameter_mm", "bolt_circle_mm", "dimensions_mm")
    ordered = {"shaft_diameter_mm": "outer_diameter_mm"}

    series = ShortText(_("Series"))
    kind = ShortText(_("Kind"), choices=[("stroke", _("limited stroke")), ("rotary", _("endless stroke"))])
    shape = ShortText(_("Shape"), choices=_SHAPES)
    shaft_diameter_mm = Measure(_("Shaft diameter"), least=1)
    outer_diameter_mm = Measure(_("Outer diameter"), null=True)
    length_mm = Measure(_("Length"))
    flange_diameter_mm = Measure(_("Flange diameter"), null=True)
    bolt_circle_mm = Measure(_("Bolt circle"), null=True)
    ball_rows = Count(_("Ball rows"), null=True)
    dynamic_rating_n = Measure(_("Dynamic rating C"), least=1)
    static_rating_n = Measure(_("Static rating C0"), least=1)
    rating_basis = ShortText(_("C is rated for"), choices=[("mrev", _("a million turns")), ("50km", "50 km")])
    pitch_factor = Measure(_("Pitch diameter over shaft diameter"), null=True, least=1, most=2)
    moment_factor_single_per_mm = Measure(_("Moment factor E, one"), null=True, most=100)
    moment_factor_pair_per_mm = Measure(_("Moment factor E, two touching"), null=True, most=100)
    max_stroke_mm = Measure(_("Longest stroke"), null=True)
    max_speed_rpm = Measure(_("Top rotation speed"), null=True, least=1)
    max_speed_m_min = Measure(_("Top speed"), null=True)
    dn_limit = Measure(_("DN limit, with grease"), null=True, least=1)
    max_temperature_c = Measure(_("Highest temperature"), most=1000)
    shaft_tolerance = ShortText(_("Shaft tolerance"), blank=True)
    mass_kg = Measure(_("Mass"), null=True)
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Rotary bushing"), _("Stroke and rotary bushings")
        constraints = [*Product.Meta.constraints, below("rotarybushing", "shaft_diameter_mm", "outer_diameter_mm")]

    def clean(self) -> None:
        super().clean()
        if self.rating_basis == "mrev" or self.dn_limit:
            _require(self, "pitch_factor")
        if self.kind == "stroke":
            _require(self, "max_stroke_mm")

    @property
    def comes_with_shaft(self) -> bool:
        """FR and FRA are fitted to their shaft at the works."""
        return self.series.upper() in ("FR", "FRA")
