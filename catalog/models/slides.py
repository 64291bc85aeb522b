"""Nippon Bearing's slides, actuators and slide screws."""

from math import radians

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.fields import Count, Measure, ShortText
from catalog.models.base import NotedRow, Product, below

_EDITION = "No. 172S"
_MOMENTS = ("roll_moment_nm", "pitch_moment_nm", "yaw_moment_nm")


class Slide(Product):
    """A table, or a set of ways. Ratings and mass are of the whole: never of one roller or one pair of rails."""

    family, maker, fixture, first_edition = "slides", "NB", "nb_slides", _EDITION
    ordered = {"permitted_load_n": "static_rating_n"}

    series = ShortText(_("Series"))
    kind = ShortText(
        _("Kind"), choices=[("table", _("slide table")), ("way", _("slide way")), ("gonio", _("gonio way"))]
    )
    size = Count(_("Size"))
    rolling_element = ShortText(_("Rolling element"), choices=[("ball", _("ball")), ("roller", _("roller"))])
    stainless = models.BooleanField(_("Stainless"))
    anti_creep = models.BooleanField(_("Cage cannot creep"))
    height_mm = Measure(_("Height"), null=True)
    width_mm = Measure(_("Width"), null=True)
    length_mm = Measure(_("Length"))
    stroke_mm = Measure(_("Stroke"), null=True)
    usable_stroke_percent = Measure(_("Usable share of the stroke"), null=True, least=1, most=100)
    swing_deg = Measure(_("Swing, end to end"), null=True, most=180)
    radius_mm = Measure(_("Radius to the centre of rotation"), null=True, least=1)
    rollers = Count(_("Rollers in a cage"), null=True, least=2)
    roller_diameter_mm = Measure(_("Roller diameter"), null=True)
    roller_pitch_mm = Measure(_("Roller pitch"), null=True)
    rating_basis = ShortText(
        _("Ratings are for"), choices=[("set", _("the whole set")), ("unit", _("the whole table"))]
    )
    rating_distance_km = Measure(_("Distance that C is rated for"), least=1)
    dynamic_rating_n = Measure(_("Dynamic rating C"), null=True, least=1)
    static_rating_n = Measure(_("Static rating C0"), null=True, least=1)
    permitted_load_n = Measure(_("Permitted load"), null=True, least=1)
    roll_moment_nm = Measure(_("Roll moment M0x"), null=True)
    pitch_moment_nm = Measure(_("Pitch moment M0z"), null=True)
    yaw_moment_nm = Measure(_("Yaw moment M0y"), null=True)
    lateral_rating_ratio = Measure(_("Lateral rating ratio"), null=True, least=0.05, most=5)
    lift_off_rating_ratio = Measure(_("Lift-off rating ratio"), null=True, least=0.05, most=5)
    max_temperature_c = Measure(_("Highest temperature"), null=True, most=1000)
    mass_kg = Measure(_("Mass"), null=True)

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Slide"), _("Slide tables, slide ways and gonio ways")
        constraints = [*Product.Meta.constraints, below("slide", "permitted_load_n", "static_rating_n")]

    def clean(self) -> None:
        super().clean()
        needed = ["swing_deg", "radius_mm"] if self.kind == "gonio" else ["stroke_mm"]
        if self.kind != "table":
            needed += ["stroke_mm"] if self.has_studded_rollers else ["rollers", "roller_pitch_mm"]
        if self.has_centre_rail:
            needed.append("width_mm")
        if empty := [name for name in needed if self.value(name) is None]:
            raise ValidationError(dict.fromkeys(empty, _("This kind of slide cannot be sized without this figure.")))
        if self.kind == "way" and (self.stroke_mm or 0) >= 2 * (self.length_mm or 1e9):
            raise ValidationError({"stroke_mm": _("At twice the length, no cage would be left between the rails.")})

    @property
    def is_rated(self) -> bool:
        needed = ("dynamic_rating_n", "static_rating_n", *(_MOMENTS if self.kind == "table" else ()))
        return all(self.value(name) for name in needed)

    @property
    def has_centre_rail(self) -> bool:
        """SVW: three rails side by side, so the maker sets the distance between the cages."""
        return self.series.upper().startswith("SVW")

    @property
    def has_studded_rollers(self) -> bool:
        """NV, for which no roller pitch is listed."""
        return self.kind == "way" and self.anti_creep

    @property
    def full_stroke_mm(self) -> float:
        """From end to end. A gonio way's is the arc at its radius."""
        return radians(self.swing_deg or 0) * (self.radius_mm or 0) if self.kind == "gonio" else self.stroke_mm or 0

    @property
    def usable_stroke_mm(self) -> float:
        return self.full_stroke_mm * (self.usable_stroke_percent or 100) / 100


class Actuator(Product):
    """A model in one grade. The guide's ratings, seal friction and mass are of one block; the factors of all."""

    family, maker, fixture, first_edition = "actuators", "NB", "nb_actuators", _EDITION

    model = ShortText(_("Model"))
    size = Count(_("Size"))
    lead_mm = Measure(_("Lead"), least=0.1)
    grade = ShortText(_("Precision class"), choices=[("H", "H"), ("P", "P")])
    block_code = ShortText(_("Block code"))
    blocks = Count(_("Number of blocks"), most=2)
    block_length = ShortText(
        _("Body"),
        choices=[("long", pgettext_lazy("block body", "long")), ("short", pgettext_lazy("block body", "short"))],
    )
    dynamic_rating_n = Measure(_("Dynamic rating C"), least=1)
    static_rating_n = Measure(_("Static rating C0"), least=1)
    pitch_moment_nm = Measure(_("Pitch moment M0z"))
    yaw_moment_nm = Measure(_("Yaw moment M0y"))
    roll_factor_per_mm = Measure(_("Moment factor, roll"), most=10)
    pitch_factor_per_mm = Measure(_("Moment factor, pitch"), most=10)
    yaw_factor_per_mm = Measure(_("Moment factor, yaw"), most=10)
    lateral_rating_ratio = Measure(_("Lateral rating ratio"), least=0.05, most=5)
    screw_diameter_mm = Measure(_("Screw diameter"), least=1)
    screw_dynamic_rating_n = Measure(_("Dynamic rating of the screw Ca"), least=1)
    screw_static_rating_n = Measure(_("Static rating of the screw C0a"), least=1)
    bearing = ShortText(_("Bearing"))
    bearing_dynamic_rating_n = Measure(_("Dynamic rating of the bearing Cb"), least=1)
    bearing_static_rating_n = Measure(_("Static rating of the bearing C0b"), least=1)
    seal_friction_n = Measure(_("Seal friction"), least=0)
    block_mass_kg = Measure(_("Mass of a block"))
    block_mass_with_cover_kg = Measure(_("Mass of a block, with cover"))
    repeatability_um = Measure(_("Repeatability"))
    backlash_um = Measure(_("Backlash"), least=0)
    starting_torque_nm = Measure(_("Starting torque"))
    short_stroke_mm = Measure(_("Short stroke, up to"), null=True)
    max_temperature_c = Measure(_("Highest temperature"), most=1000)

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Actuator"), _("Actuators")
        constraints = [
            *Product.Meta.constraints,
            models.UniqueConstraint(
                fields=["model", "grade"],
                name="actuator_model_grade",
                violation_error_message=_("Another actuator has this model and precision class."),
            ),
        ]

    def lengths(self) -> "list[ActuatorLength]":
        rails = ActuatorLength.objects.filter(model=self.model).order_by("rail_length_mm")
        return [rail for rail in rails if rail.is_made_for(self)]

    def cautions(self) -> list[str]:
        if self.lengths():
            return []
        return [_("%(model)s cannot be sized until its lengths are added.") % {"model": self.model}]


class ActuatorLength(NotedRow):
    """A model on one rail. The stroke is from damper to damper; the inertia is of screw and blocks, at the screw."""

    family, fixture = "actuator_lengths", "nb_actuator_lengths"
    key_columns = ("model", "rail_length_mm")
    ordered = {"stroke_mm": "rail_length_mm", "rail_length_mm": "overall_length_mm"}

    model = ShortText(_("Model"))
    rail_length_mm = Count(_("Rail length"), most=99_999)
    overall_length_mm = Measure(_("Overall length"))
    stroke_mm = Measure(_("Stroke"))
    max_speed_m_s = Measure(_("Maximum speed"), null=True, most=20)
    grade_p = models.BooleanField(_("Made in class P"))
    mass_kg = Measure(_("Mass"))
    mass_with_cover_kg = Measure(_("Mass, with cover"))
    inertia_kg_m2 = Measure(_("Inertia"), least=1e-9, most=1)
    inertia_with_cover_kg_m2 = Measure(_("Inertia, with cover"), least=1e-9, most=1)

    class Meta:
        verbose_name, verbose_name_plural = _("Actuator length"), _("Actuator lengths")
        constraints = [
            models.UniqueConstraint(fields=["model", "rail_length_mm"], name="actuatorlength_key"),
            below("actuatorlength", "stroke_mm", "rail_length_mm"),
            below("actuatorlength", "rail_length_mm", "overall_length_mm"),
        ]

    @classmethod
    def filed_under(cls) -> str:
        return "NB"

    def is_made_for(self, actuator: Actuator) -> bool:
        """Return whether the actuator is made with this rail."""
        return self.model == actuator.model and (self.grade_p or actuator.grade != "P")


class SlideScrew(Product):
    """A friction drive on a plain shaft. Its dynamic rating is for a million turns."""

    family, maker, fixture, first_edition = "slide_screws", "NB", "nb_slide_screws", _EDITION
    ordered = {"shaft_diameter_mm": "width_mm"}

    series = ShortText(_("Series"))
    shaft_diameter_mm = Measure(_("Shaft diameter"), least=1)
    lead_mm = Measure(_("Lead"), least=0.1)
    height_mm = Measure(_("Height"))
    width_mm = Measure(_("Width"))
    length_mm = Measure(_("Length"))
    dynamic_rating_n = Measure(_("Dynamic rating C"), least=1)
    max_thrust_n = Measure(_("Maximum thrust"), least=1)
    max_adjusting_torque_nm = Measure(_("Maximum torque of the adjusting bolts"))
    max_temperature_c = Measure(_("Highest temperature"), most=1000)
    mass_kg = Measure(_("Mass"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Slide screw"), _("Slide screws")
        constraints = [*Product.Meta.constraints, below("slidescrew", "shaft_diameter_mm", "width_mm")]
